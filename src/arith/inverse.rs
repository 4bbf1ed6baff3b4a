//! Inverses of units, one at a time and in bulk.

use num_bigint::BigInt;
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
        let inverse = match self.p().to_u32() {
            Some(p) => self.inverse_modulo_small_prime(x, p)?,
            None if self.valuation(x) > 0 => return None,
            None => self.pow(x, &(self.field().order() - 2u32)),
        };
        Some(self.lift_inverse(x, inverse))
    }

    /// From an inverse modulo p, by Newton's iteration.
    fn lift_inverse(&self, x: &[u32], mut inverse: Element) -> Element {
        for _ in newton_precisions(self.precision()) {
            inverse = self.mul(&inverse, &self.sub(&self.int(2), &self.mul(x, &inverse)));
        }
        inverse
    }

    fn inverse_modulo_small_prime(&self, x: &[u32], p: u32) -> Option<Element> {
        let word = |c: &BigInt| c.mod_floor(&p.into()).to_u64().expect("it is below p");
        let residues = self
            .coordinates(x)
            .into_iter()
            .map(|c| word(&c.into()))
            .collect();
        let modulus = self.field().modulus.iter().map(word).collect();
        let coordinates: Vec<_> = euclid(residues, modulus, p.into())?
            .into_iter()
            .map(Into::into)
            .collect();
        Some(self.element(&coordinates))
    }

    /// The inverses of all elements of an array, for one inversion and three products each, by a tree of halves.
    pub fn inverses(&self, array: &[u32]) -> Option<Vec<u32>> {
        let width = self.width();
        let count = array.len() / width;
        match count {
            0 => return Some(Vec::new()),
            1 => return self.inverse(array).map(Element::into_vec),
            _ => {}
        }
        let (low, rest) = array.split_at(count / 2 * width);
        let (high, odd) = rest.split_at(low.len());
        let inverses = self.inverses(&[&self.pointwise(low, high), odd].concat())?;
        let (of_pairs, of_odd) = inverses.split_at(low.len());
        let of_low = self.pointwise(of_pairs, high);
        let of_high = self.pointwise(of_pairs, low);
        Some([&of_low, &of_high, of_odd].concat())
    }

    fn residue_inverse(&self, residue: &[u32]) -> Option<Element> {
        if let (&[x], Some(modulus)) = (residue, self.characteristic().to_u64()) {
            return word_inverse(x.into(), modulus).map(|inverse| self.int(inverse as i64));
        }
        if let Some(p) = self.p().to_u32() {
            let base = self.base();
            let modulo_p = divide_limbs(&mut Element::from_slice(residue), p.into());
            let first = base.int(word_inverse(modulo_p, p.into())? as i64);
            return Some(self.embed(&base.lift_inverse(residue, first)));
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

/// A remainder in Euclid's algorithm, which is `cofactor`·x.
struct Remainder {
    value: Vec<u64>,
    cofactor: Vec<u64>,
}

/// The inverse of `x` modulo `modulus` in F_p\[a\], for p below 2^32, by Euclid's algorithm.
fn euclid(x: Vec<u64>, modulus: Vec<u64>, p: u64) -> Option<Vec<u64>> {
    let n = modulus.len() - 1;
    let degree = |r: &[u64]| r.iter().rposition(|&c| c != 0);
    let add_multiple = |target: &mut [u64], factor: u64, source: &[u64]| {
        for (sum, c) in target.iter_mut().zip(source) {
            *sum = (*sum + factor * c) % p;
        }
    };
    let mut larger = Remainder {
        value: modulus,
        cofactor: vec![0; n],
    };
    let mut smaller = Remainder {
        value: x,
        cofactor: vec![0; n],
    };
    smaller.cofactor[0] = 1;
    loop {
        let top = degree(&smaller.value)?;
        let inverse = word_inverse(smaller.value[top], p)?;
        if top == 0 {
            return Some(smaller.cofactor.iter().map(|c| c * inverse % p).collect());
        }
        while let Some(shift) = degree(&larger.value).and_then(|d| d.checked_sub(top)) {
            let factor = p - larger.value[shift + top] * inverse % p;
            add_multiple(&mut larger.value[shift..], factor, &smaller.value[..=top]);
            add_multiple(&mut larger.cofactor[shift..], factor, &smaller.cofactor);
        }
        std::mem::swap(&mut larger, &mut smaller);
    }
}
