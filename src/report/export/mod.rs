//! A report for other programs: LaTeX, and code that rebuilds the variety, states the answer and tests it.

mod latex;
mod magma;
mod pari;
mod sage;
mod script;

use script::Script;

use super::Report;

/// A language that a report can be written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A fragment that needs `amsmath` and `amssymb`.
    Latex,
    /// A script for SageMath.
    Sage,
    /// A script for Magma.
    Magma,
    /// A script for PARI/GP.
    Pari,
}

impl Report {
    /// The report in another language. A script rebuilds the field and the variety, states the answer, and confirms
    /// as much of it as its system can in a few seconds.
    ///
    /// ```
    /// let report = zetascope::compute(&zetascope::Request::new("y^2 = x^3 + x + 1", "5"), &mut |_| {})?;
    /// assert!(report.export(zetascope::Format::Pari).contains("L = 1 + 3*T + 5*T^2;"));
    /// # Ok::<(), zetascope::Error>(())
    /// ```
    pub fn export(&self, format: Format) -> String {
        match format {
            Format::Latex => latex::write(self),
            Format::Sage => sage::write(&Script::new(self)),
            Format::Magma => magma::write(&Script::new(self)),
            Format::Pari => pari::write(&Script::new(self)),
        }
    }
}
