//! The tables that the page has given its worker.
//!
//! After each call into the library the worker asks `take_missing`. If that names a table, the call's result is void:
//! the worker has the page fetch the table, passes it to `supply`, and calls again.

use std::cell::{Cell, RefCell};

use crate::error::{Error, Result};

thread_local! {
    /// The name and the text of each.
    static SUPPLIED: RefCell<Vec<(String, &'static str)>> = const { RefCell::new(Vec::new()) };
    static MISSING: Cell<Option<&'static str>> = const { Cell::new(None) };
}

/// Keeps a table for the life of the thread.
pub fn supply(name: String, text: String) {
    SUPPLIED.with_borrow_mut(|tables| tables.push((name, text.leak())));
}

/// A table that was wanted, and was not there, since this was last asked.
pub fn take_missing() -> Option<&'static str> {
    MISSING.take()
}

pub(super) fn text(name: &'static str) -> Result<&'static str> {
    SUPPLIED.with_borrow(
        |tables| match tables.iter().find(|(known, _)| known == name) {
            Some(&(_, text)) => Ok(text),
            None => {
                MISSING.set(Some(name));
                Err(Error::internal(format!("the table '{name}' is not loaded")))
            }
        },
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_table_is_missing_until_it_is_supplied() {
        assert_eq!(take_missing(), None);
        assert!(text("squares").is_err());
        assert_eq!(take_missing(), Some("squares"));
        assert_eq!(take_missing(), None);

        supply("squares".into(), "1 4 9".into());
        assert_eq!(text("squares"), Ok("1 4 9"));
        assert_eq!(take_missing(), None);
        assert!(text("cubes").is_err());
    }
}
