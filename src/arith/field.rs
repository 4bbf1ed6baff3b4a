//! The description of a finite field and of its lift.

use num_bigint::{BigInt, BigUint};

/// F_q = F_p\[a\]/(m), and with it Z_q = Z_p\[a\]/(m).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Field {
    /// A prime.
    pub p: BigUint,
    /// The coefficients of m, constant term first: monic and irreducible modulo p. For F_p, m = a.
    pub modulus: Vec<BigInt>,
    /// The name that a is printed with.
    pub generator: String,
}

impl Field {
    pub fn prime(p: impl Into<BigUint>) -> Self {
        Self {
            p: p.into(),
            modulus: vec![0.into(), 1.into()],
            generator: "a".into(),
        }
    }

    /// n, where q = p^n.
    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    /// q.
    pub fn order(&self) -> BigUint {
        self.p.pow(self.degree() as u32)
    }
}
