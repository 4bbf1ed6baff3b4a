//! The units of Z_q: roots of unity, and roots of the units that are 1 modulo p.

use super::{Element, Ring, newton_precisions};

impl Ring {
    /// The Teichmüller lift: zero or the root of unity that is congruent to `x` modulo p.
    pub fn teichmuller(&self, x: &[u32]) -> Element {
        let order = self.field().order();
        let mut ring = self.with_precision(1);
        let mut lift = Element::from_vec(ring.convert(self, x));
        for precision in newton_precisions(self.precision()) {
            let fine = self.with_precision(precision);
            lift = fine.convert(&ring, &lift).into();
            // At a root of unity the derivative of x^q − x is q − 1.
            let inverse_slope = fine
                .inverse(&fine.big_int(&(&order - 1u32).into()))
                .expect("q − 1 is a unit");
            let value = fine.sub(&fine.pow(&lift, &order), &lift);
            lift = fine.sub(&lift, &fine.mul(&value, &inverse_slope));
            ring = fine;
        }
        lift
    }

    /// σ(x)/x^p for a unit x. It is 1 modulo p.
    pub fn frobenius_defect(&self, unit: &[u32]) -> Element {
        let inverse = self
            .inverse(&self.pow(unit, self.p()))
            .expect("it is a unit");
        self.mul(&self.frobenius(unit), &inverse)
    }

    /// The root that is 1 modulo p of an element that is, for an `index` prime to p.
    pub fn principal_root(&self, element: &[u32], index: u32) -> Element {
        let reciprocal = self
            .inverse(&self.int(index.into()))
            .expect("the index is prime to p");
        // Newton's iteration for the inverse z of the root needs no division.
        let mut z = self.one();
        for _ in newton_precisions(self.precision()) {
            let product = self.mul(element, &self.pow(&z, &index.into()));
            let defect = self.sub(&self.one(), &product);
            z = self.add(&z, &self.mul(&self.mul(&z, &defect), &reciprocal));
        }
        self.inverse(&z).expect("it is a unit")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::sample_fields;

    #[test]
    fn frobenius_is_the_pth_power_on_teichmuller_lifts() {
        for ring in sample_fields().iter().map(|field| Ring::new(field, 9)) {
            let x = ring.add(&ring.generator(), &ring.int(-1));
            let lift = ring.teichmuller(&x);
            assert!(
                ring.valuation(&ring.sub(&lift, &x)) > 0
                    && ring.is_one(&ring.frobenius_defect(&lift))
            );
            let root = ring.principal_root(&ring.frobenius_defect(&x), 23);
            assert_eq!(ring.pow(&root, &23u32.into()), ring.frobenius_defect(&x));
        }
    }
}
