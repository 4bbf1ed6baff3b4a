mod properties;
mod refusals;
mod spellings;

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
