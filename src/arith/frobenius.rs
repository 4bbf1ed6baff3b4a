//! The Frobenius automorphism σ of Z_q, and substitution for the generator.

use super::{Element, Ring, newton_precisions, pieces};

impl Ring {
    /// σ of an element, or of each element of an array.
    pub fn frobenius(&self, array: &[u32]) -> Vec<u32> {
        if self.degree() == 1 {
            array.to_vec()
        } else {
            self.substitute(array, self.frobenius_image())
        }
    }

    /// σ(a): the root of the generator's minimal polynomial m that is a^p modulo p.
    pub fn frobenius_image(&self) -> &Element {
        self.0
            .frobenius_image
            .get_or_init(|| self.lift_frobenius_image())
    }

    /// By Newton's iteration, which doubles the precision at each step.
    fn lift_frobenius_image(&self) -> Element {
        let n = self.degree();
        let m = &self.field().modulus;
        let derivative: Vec<_> = (1..=n).map(|i| &m[i] * i).collect();
        let mut coarse = self.with_precision(1);
        let mut root = coarse.pow(&coarse.generator(), self.p());
        for precision in newton_precisions(self.precision()) {
            let fine = self.with_precision(precision);
            let slope = coarse.substitute(&coarse.element(&derivative), &root);
            let inverse = coarse
                .inverse(&slope)
                .expect("an irreducible polynomial over F_p is separable");
            root = fine.convert(&coarse, &root).into();
            let value = fine.add(
                &fine.pow(&root, &n.into()),
                &fine.substitute(&fine.element(&m[..n]), &root),
            );
            root = fine.sub(&root, &fine.mul(&value, &fine.convert(&coarse, &inverse)));
            coarse = fine;
        }
        root
    }

    /// Each element of `array`, as a polynomial in a, evaluated at `image` (Brent and Kung).
    ///
    /// With σ^k(a) for `image` this is σ^k.
    pub fn substitute(&self, array: &[u32], image: &[u32]) -> Vec<u32> {
        let n = self.degree();
        let width = self.width();
        let limbs = self.limbs();
        let count = array.len() / width;
        let baby = (n * count).isqrt().clamp(1, n);
        let powers = self.powers(image, baby + 1);
        let (babies, giant) = powers.split_at(baby * width);
        let block = |first: usize| {
            let coefficients = pieces(
                array,
                width,
                first * limbs..n.min(first + baby) * limbs,
                baby * limbs,
            );
            self.base()
                .matrix_product((count, baby, n), &coefficients, babies)
        };
        let horner = |higher: Vec<u32>, mut lower: Vec<u32>| {
            self.add_scaled(&mut lower, &higher, giant);
            lower
        };
        (0..n)
            .step_by(baby)
            .rev()
            .map(block)
            .reduce(horner)
            .unwrap_or_default()
    }

    /// The norm to Z/p^N, as an element of `base()`.
    pub fn norm(&self, x: &[u32]) -> Element {
        let norm = self.twisted_power(x, |a, b| self.mul(a, b).into_vec());
        Element::from_slice(&norm[..self.limbs()])
    }

    /// x·σ(x)⋯σ^(n−1)(x) for an array x with the given product, in about log n products.
    pub fn twisted_power(
        &self,
        x: &[u32],
        product: impl Fn(&[u32], &[u32]) -> Vec<u32>,
    ) -> Vec<u32> {
        let n = self.degree();
        if n == 1 {
            return x.to_vec();
        }
        // `power` has k factors and is followed by σ^k(a).
        let mut power = [x, self.frobenius_image()].concat();
        for bit in (0..n.ilog2()).rev() {
            let mut twisted = self.substitute(&power, &power[x.len()..]);
            power = product(&power[..x.len()], &twisted[..x.len()]);
            power.extend(twisted.drain(x.len()..));
            if n >> bit & 1 == 1 {
                twisted = self.frobenius(&power);
                power = product(x, &twisted[..x.len()]);
                power.extend(twisted.drain(x.len()..));
            }
        }
        power.truncate(x.len());
        power
    }
}
