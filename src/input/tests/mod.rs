mod properties;
mod refusals;
mod scripts;
mod silent_faults;
mod spellings;
mod systems;

use crate::ErrorCode;
use crate::input::{invariants, read};
use crate::request::Request;

/// A request from its fields with ` @ ` between them: equation, p, modulus, at. p is 11 unless it is given.
fn request(fields: &str) -> Request {
    let mut fields = fields.split(" @ ");
    let mut next = |default| fields.next().unwrap_or(default).to_owned();
    let request = Request::new(next(""), next("11"));
    Request {
        modulus: next(""),
        at: next(""),
        ..request
    }
}

/// Every spelling has this echo, over the field of this size.
fn all_mean(echo: &str, size: u64, spellings: &[&str]) {
    let is_wrong = |spelling: &&str| {
        invariants::check(&request(spelling));
        let found =
            read(&request(spelling)).map(|problem| (problem.echo, problem.system.field.order()));
        (found != Ok((echo.to_owned(), size.into()))).then(|| format!("{spelling}: {found:?}"))
    };
    let wrong: Vec<String> = spellings.iter().filter_map(is_wrong).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

/// Each request is refused with `code`, and a message that holds the words beside it.
fn all_refused(code: ErrorCode, cases: &[(&str, &str)]) {
    let is_wrong = |(text, words): &(&str, &str)| match read(&request(text)) {
        Err(error) if error.code == code && error.message.contains(words) => None,
        other => Some(format!(
            "{text:.60}: {:?}",
            other.map(|problem| problem.echo)
        )),
    };
    let wrong: Vec<String> = cases.iter().filter_map(is_wrong).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

/// Each request is read, with a note that holds the words beside it.
fn all_noted(cases: &[(&str, &str)]) {
    for (text, words) in cases {
        let notes = read(&request(text))
            .unwrap_or_else(|error| panic!("{text}: {error}"))
            .notes;
        assert!(
            notes.iter().any(|note| note.contains(words)),
            "{text}: {notes:?}"
        );
    }
}
