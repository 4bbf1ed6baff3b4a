//! How a command ended.

use zetascope::{Error, ErrorCode};

/// From best to worst, each with its exit code.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Answered = 0,
    Refused = 2,
    Internal = 3,
}

impl Status {
    pub fn of<T>(outcome: &Result<T, Error>) -> Self {
        outcome
            .as_ref()
            .map_or_else(Self::of_error, |_| Self::Answered)
    }

    pub fn of_error(error: &Error) -> Self {
        if error.code == ErrorCode::Internal {
            Self::Internal
        } else {
            Self::Refused
        }
    }
}
