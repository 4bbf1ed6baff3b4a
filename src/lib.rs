//! Frobenius matrices and zeta functions of varieties over finite fields, by p-adic cohomology.

mod algebra;
mod arith;
pub mod batch;
mod error;
mod event;
mod input;
mod report;
mod request;
mod variety;

pub use error::{Error, ErrorCode};
pub use event::{Event, Step};
#[cfg(fuzzing)]
#[doc(hidden)]
pub use input::invariants::check_bytes as fuzz_reader;
pub use report::{Applicability, Check, Coefficient, Frobenius, Kind, Preview, Report, to_json};
pub use request::Request;

/// Answers a request, telling `observer` how the work goes.
pub fn compute(request: &Request, _observer: &mut dyn FnMut(Event)) -> Result<Report, Error> {
    let problem = input::read(request)?;
    Err(Error::new(ErrorCode::Method, format!("No method applies to {}.", problem.echo)))
}
