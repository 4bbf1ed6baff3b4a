//! From what a method found to the L-polynomial.

use num_bigint::BigInt;

use crate::error::Result;
use crate::method::{Outcome, Yield};
use crate::variety::Variety;
use crate::zeta::{self, Estimate, FrobeniusMatrix, Recovery};

pub fn recover(variety: &Variety, outcome: &Outcome) -> Result<Recovery> {
    if let Some(congruences) = &outcome.congruences {
        return zeta::recover(&variety.shape(), congruences);
    }
    match &outcome.found {
        Yield::Matrix { frobenius, .. } => from_matrix(variety, frobenius),
        Yield::Polynomial(polynomial) => Ok(exact(polynomial.clone())),
    }
}

/// Over F_q(t), where digits are dear, a search may prove a polynomial that the coefficients' own bounds leave open.
fn from_matrix(variety: &Variety, frobenius: &FrobeniusMatrix) -> Result<Recovery> {
    let shape = variety.shape();
    let congruences = zeta::congruences(frobenius, &shape)?;
    let recovery = zeta::recover(&shape, &congruences)?;
    if variety.function_field().is_some()
        && matches!(recovery, Recovery::Partial(_))
        && let Some(polynomial) = zeta::unique_weil_polynomial(&shape, &congruences)
    {
        return Ok(exact(polynomial));
    }
    Ok(recovery)
}

fn exact(polynomial: Vec<BigInt>) -> Recovery {
    Recovery::Exact {
        polynomial,
        spare_bits: 0,
    }
}

/// a_0, a_1, … as far as they are all determined.
pub fn known_coefficients(recovery: &Recovery) -> Vec<BigInt> {
    match recovery {
        Recovery::Exact { polynomial, .. } => polynomial.clone(),
        Recovery::Partial(estimates) => estimates.iter().map_while(Estimate::value).collect(),
    }
}
