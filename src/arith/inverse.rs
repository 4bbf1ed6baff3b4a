//! Inverses of units.

use num_integer::Integer;
use num_traits::ToPrimitive;

use super::limbs::{from_limbs, to_limbs};
use super::{Element, Ring, newton_precisions};

impl Ring {
    /// 1/x, or `None` if p divides x.
    pub fn inverse(&self, x: &[u32]) -> Option<Element> {
        if self.is_zero(&x[self.limbs()..]) {
            return self.residue_inverse(&x[..self.limbs()]);
        }
        let mut inverse = match self.p().to_u32() {
            Some(p) => {
                let residues = self.coordinates(x).iter().map(|c| (c % p).to_u64().unwrap_or(0)).collect();
                let modulus =
                    self.field().modulus.iter().map(|c| c.mod_floor(&p.into()).to_u64().unwrap_or(0)).collect();
                let coordinates: Vec<_> = euclid(residues, modulus, p.into())?.into_iter().map(Into::into).collect();
                self.element(&coordinates)
            }
            None if self.valuation(x) > 0 => return None,
            None => self.pow(x, &(self.field().order() - 2u32)),
        };
        for _ in newton_precisions(self.precision()) {
            inverse = self.mul(&inverse, &self.sub(&self.int(2), &self.mul(x, &inverse)));
        }
        Some(inverse)
    }

    /// The inverses of all elements of an array, for one inversion and three products each.
    pub fn inverses(&self, array: &[u32]) -> Option<Vec<u32>> {
        let width = self.width();
        let (mut result, mut product) = (Vec::with_capacity(array.len()), self.one());
        for x in array.chunks_exact(width) {
            result.extend_from_slice(&product);
            product = self.mul(&product, x);
        }
        let mut inverse = self.inverse(&product)?;
        for (before, x) in result.chunks_exact_mut(width).zip(array.chunks_exact(width)).rev() {
            before.copy_from_slice(&self.mul(before, &inverse));
            inverse = self.mul(&inverse, x);
        }
        Some(result)
    }

    fn residue_inverse(&self, residue: &[u32]) -> Option<Element> {
        if let (&[x], Some(modulus)) = (residue, self.characteristic().to_u64()) {
            return word_inverse(x.into(), modulus).map(|inverse| self.int(inverse as i64));
        }
        let inverse = from_limbs(residue).modinv(self.characteristic())?;
        Some(self.embed(&to_limbs(&inverse, self.limbs())))
    }
}

/// For a modulus below 2^32.
fn word_inverse(x: u64, modulus: u64) -> Option<u64> {
    let bezout = (x as i64).extended_gcd(&(modulus as i64));
    (bezout.gcd == 1).then(|| bezout.x.rem_euclid(modulus as i64) as u64)
}

/// The inverse of `x` modulo `modulus` in F_p\[a\], for p below 2^32, by Euclid's algorithm.
fn euclid(x: Vec<u64>, modulus: Vec<u64>, p: u64) -> Option<Vec<u64>> {
    let n = modulus.len() - 1;
    let degree = |r: &[u64]| r.iter().rposition(|&c| c != 0);
    // Each pair is (r, u) with r = u·x.
    let (mut larger, mut smaller) = ((modulus, vec![0; n]), (x, vec![0; n]));
    smaller.1[0] = 1;
    loop {
        let top = degree(&smaller.0)?;
        let inverse = word_inverse(smaller.0[top], p)?;
        if top == 0 {
            return Some(smaller.1.iter().map(|c| c * inverse % p).collect());
        }
        while let Some(shift) = degree(&larger.0).and_then(|d| d.checked_sub(top)) {
            let factor = p - larger.0[shift + top] * inverse % p;
            for (target, source) in [(&mut larger.0, &smaller.0[..=top]), (&mut larger.1, &smaller.1[..])] {
                target[shift..].iter_mut().zip(source).for_each(|(t, s)| *t = (*t + factor * s) % p);
            }
        }
        std::mem::swap(&mut larger, &mut smaller);
    }
}
