//! What holds for every request, for the property tests and the fuzz target.

use super::read;
use crate::request::Request;
use crate::{ErrorCode, batch};

/// Panics unless `request` is refused with a span inside its text, or is echoed as text that reads back the same.
pub fn check(request: &Request) {
    let problem = match read(request) {
        Ok(problem) => problem,
        Err(error) => {
            let [start, end] = error.span.unwrap_or_default();
            assert!(
                start <= end && end <= request.equation.chars().count(),
                "{error:?}"
            );
            return;
        }
    };
    let field = &problem.system.field;
    let echoed = Request {
        modulus: field.modulus_text().unwrap_or_default(),
        ..Request::new(&problem.echo, field.p.to_string())
    };
    let again = match read(&echoed) {
        Ok(again) => again,
        Err(error) => return assert_eq!(error.code, ErrorCode::Limit, "{}: {error}", problem.echo),
    };
    assert_eq!(again.echo, problem.echo);
    assert_eq!(again.system.field.modulus, field.modulus);
    assert_eq!(
        again.system.variables.len(),
        problem.system.variables.len(),
        "{}",
        problem.echo
    );
    let meaning = |problem: &super::Problem| {
        problem
            .equation
            .as_ref()
            .map(|equation| (equation.ambient, equation.polynomial.clone()))
    };
    assert_eq!(meaning(&again), meaning(&problem), "{}", problem.echo);
}

/// Reads `bytes` as a batch file, and as a request whose fields have a tab between them: equation, p, modulus, at.
pub fn check_bytes(bytes: &[u8]) {
    if let Ok(rows) = batch::Reader::new(bytes, &Request::default()) {
        assert!(
            rows.zip(1..)
                .all(|(row, number)| row.is_ok_and(|row| row.number == number))
        );
    }
    let text = String::from_utf8_lossy(bytes);
    let mut fields = text.split('\t');
    let mut next = |default| fields.next().unwrap_or(default).to_owned();
    let request = Request::new(next(""), next("7"));
    check(&Request {
        modulus: next(""),
        at: next(""),
        ..request
    });
}
