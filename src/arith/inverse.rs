//! Inverses of units, one at a time and in bulk.

use num_integer::Integer;
use num_traits::ToPrimitive;

use super::limbs::{divide_limbs, from_limbs, to_limbs};
use super::{Element, Ring, newton_precisions};

impl Ring {
    /// 1/x, or `None` if p divides x.
    pub fn inverse(&self, x: &[u32]) -> Option<Element> {
        if self.is_zero(&x[self.limbs()..]) {
            return self.residue_inverse(&x[..self.limbs()]);
        }
        let mut inverse = match self.p().to_u32() {
            Some(p) => {
                let residues = self
                    .coordinates(x)
                    .iter()
                    .map(|c| (c % p).to_u64().unwrap_or(0))
                    .collect();
                let modulus = self
                    .field()
                    .modulus
                    .iter()
                    .map(|c| c.mod_floor(&p.into()).to_u64().unwrap_or(0))
                    .collect();
                let coordinates: Vec<_> = euclid(residues, modulus, p.into())?
                    .into_iter()
                    .map(Into::into)
                    .collect();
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

    /// The inverses of all elements of an array, for one inversion and three products each, by a tree of halves.
    pub fn inverses(&self, array: &[u32]) -> Option<Vec<u32>> {
        let (width, count) = (self.width(), array.len() / self.width());
        if count <= 1 {
            return if count == 0 {
                Some(Vec::new())
            } else {
                self.inverse(array).map(Element::into_vec)
            };
        }
        let (low, rest) = array.split_at(count / 2 * width);
        let (high, odd) = rest.split_at(low.len());
        let inverses = self.inverses(&[&self.pointwise(low, high), odd].concat())?;
        let (of_pairs, of_odd) = inverses.split_at(low.len());
        Some(
            [
                &self.pointwise(of_pairs, high),
                &self.pointwise(of_pairs, low),
                of_odd,
            ]
            .concat(),
        )
    }

    fn residue_inverse(&self, residue: &[u32]) -> Option<Element> {
        if let (&[x], Some(modulus)) = (residue, self.characteristic().to_u64()) {
            return word_inverse(x.into(), modulus).map(|inverse| self.int(inverse as i64));
        }
        if let Some(p) = self.p().to_u32() {
            let (base, mut rest) = (self.base(), Element::from_slice(residue));
            let first = base.int(word_inverse(divide_limbs(&mut rest, p.into()), p.into())? as i64);
            let improve =
                |z: Element, _| base.mul(&z, &base.sub(&base.int(2), &base.mul(residue, &z)));
            return Some(
                self.embed(
                    &newton_precisions(self.precision())
                        .into_iter()
                        .fold(first, improve),
                ),
            );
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
            for (target, source) in [
                (&mut larger.0, &smaller.0[..=top]),
                (&mut larger.1, &smaller.1[..]),
            ] {
                target[shift..]
                    .iter_mut()
                    .zip(source)
                    .for_each(|(t, s)| *t = (*t + factor * s) % p);
            }
        }
        std::mem::swap(&mut larger, &mut smaller);
    }
}
