//! The constructors and coefficient lists of Sage, Magma, PARI and the LMFDB.

use super::syntax::{Expression, parse};
use super::token::Token;
use crate::error::Result;

pub fn polynomial(tokens: &[Token], text: &str, notes: &mut Vec<String>) -> Result<Expression> {
    parse(tokens, text, notes)
}
