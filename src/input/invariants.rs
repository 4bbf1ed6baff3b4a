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
    let first = &problem.equation;
    match read(&problem.echoed()) {
        Ok(again) => {
            let second = &again.equation;
            assert_eq!(
                (&first.polynomial, first.ambient),
                (&second.polynomial, second.ambient),
                "{}",
                problem.echo
            );
            assert_eq!(first.field.modulus, second.field.modulus);
        }
        Err(error) => assert_eq!(error.code, ErrorCode::Limit, "{}: {error}", problem.echo),
    }
}

/// Reads `bytes` as a batch file, and as a request whose fields have | between them: equation, p, modulus, at.
pub fn check_bytes(bytes: &[u8]) {
    if let Ok(rows) = batch::Reader::new(bytes, &Request::default()) {
        assert!(
            rows.zip(1..)
                .all(|(row, number)| row.is_ok_and(|row| row.number == number))
        );
    }
    let text = String::from_utf8_lossy(bytes);
    let mut fields = text.split('|');
    let mut next = |default| fields.next().unwrap_or(default).to_owned();
    let request = Request::new(next(""), next("7"));
    check(&Request {
        modulus: next(""),
        at: next(""),
        ..request
    });
}
