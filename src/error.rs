//! Refusals: why a request has no answer.

use serde::{Deserialize, Serialize};

/// The kind of cause behind a refusal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ErrorCode {
    /// The text is not a polynomial equation that can be read.
    Syntax,
    /// No field, no such field, a bad modulus, or a denominator divisible by p.
    Field,
    /// The equation defines no variety that has a zeta function here.
    Geometry,
    /// The named method is unknown or does not apply.
    Method,
    /// Past a stated limit, or estimated past the memory or time budget.
    Limit,
    /// A self-check failed.
    Internal,
}

/// A refusal, with a message that names the cause and what to do.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct Error {
    /// The kind of cause.
    pub code: ErrorCode,
    /// The cause and the remedy, in plain sentences.
    pub message: String,
    /// The faulty part of the equation, as a half-open range of Unicode scalar values.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub span: Option<[usize; 2]>,
    /// The whole equation with the fault mended, where a fix is evident.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fix: Option<String>,
    /// Whether the time budget alone is in the way, so that `Request::unlimited_time` would start the job.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub over_time_budget: bool,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// The cause, without the advice that follows it.
    pub(crate) fn first_sentence(&self) -> String {
        match self.message.split_once(". ") {
            Some((cause, _)) => format!("{cause}."),
            None => self.message.clone(),
        }
    }

    /// A refusal with no place in the text.
    pub fn new(code: ErrorCode, message: impl Into<String>) -> Self {
        Self {
            code,
            message: message.into(),
            span: None,
            fix: None,
            over_time_budget: false,
        }
    }

    pub(crate) fn geometry(message: impl Into<String>) -> Self {
        Self::new(ErrorCode::Geometry, message)
    }

    pub(crate) fn limit(message: impl Into<String>) -> Self {
        Self::new(ErrorCode::Limit, message)
    }

    /// A failed self-check; `fault` completes "A self-check failed: …".
    pub(crate) fn internal(fault: impl std::fmt::Display) -> Self {
        Self::new(
            ErrorCode::Internal,
            format!(
                "A self-check failed: {fault}. This is a bug in Zetascope: please report it with the request."
            ),
        )
    }
}
