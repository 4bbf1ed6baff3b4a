//! An approximate matrix of Frobenius, and a lattice on which it has no denominators.

use crate::algebra::Matrix;

/// The matrix F of the σ-semilinear p-power Frobenius. Column j is the image of basis element j.
#[derive(Clone, Debug, PartialEq)]
pub struct FrobeniusMatrix {
    /// p^`shift`·F, modulo p^(precision + `shift`).
    pub scaled: Matrix,
    /// The least exponent that clears the denominators.
    pub shift: u32,
}

impl FrobeniusMatrix {
    /// From p^`shift`·F, of which at least `precision` + `shift` digits are right. Any rectangle of F will do.
    pub fn new(scaled: &Matrix, shift: u32, precision: u32) -> Self {
        let ring = scaled.ring();
        debug_assert!(ring.precision() >= precision + shift);
        let (mut scaled, common) = (scaled.clone(), ring.valuation(scaled.words()).min(shift));
        assert!(ring.divide_by_p_power(scaled.words_mut(), common));
        Self {
            scaled: scaled.convert(&ring.with_precision(precision + shift - common)),
            shift: shift - common,
        }
    }

    /// F is right modulo p to this power.
    pub fn precision(&self) -> u32 {
        self.scaled.ring().precision() - self.shift
    }

    /// Frobenius on the least stable lattice Λ that contains the basis, or `None` if no digit of that is known.
    ///
    /// If p^c·Λ lies in the span of the basis, the change of basis costs exactly c digits.
    pub fn on_stable_lattice(&self) -> Option<Matrix> {
        let (ring, size, shift) = (self.scaled.ring(), self.scaled.rows(), self.shift);
        if shift == 0 {
            return Some(self.scaled.clone());
        }
        let times_powers = |matrix: &Matrix, exponent: &dyn Fn(usize, usize) -> u32| {
            let ring = matrix.ring();
            let most = (0..size * size)
                .map(|k| exponent(k / size, k % size))
                .max()
                .unwrap_or(0) as usize;
            let powers = ring.powers(&ring.times_p_power(&ring.one(), 1), most + 1);
            let power = |i, j| &powers[exponent(i, j) as usize * ring.width()..][..ring.width()];
            matrix.with_words(ring.pointwise(
                matrix.words(),
                Matrix::from_fn(ring, size, size, power).words(),
            ))
        };
        // The lattice so far is spanned by the columns of `frame`, the j-th divided by p^depths[j].
        let (mut frame, mut depths) = (Matrix::identity(ring, size), vec![0; size]);
        loop {
            let deepest = depths[0];
            if deepest >= self.precision() {
                return None;
            }
            // The next lattice contains the basis and is no deeper than this, so later digits do not change it.
            let coarse = ring.with_precision(deepest + shift + 1);
            let lattice = times_powers(&frame.convert(&coarse), &|_, j| deepest - depths[j]);
            let images = self.scaled.convert(&coarse) * &lattice.frobenius();
            let smith = times_powers(&lattice, &|_, _| shift)
                .beside(&images)
                .smith_form();
            let grown: Vec<u32> = smith
                .valuations
                .iter()
                .map(|valuation| deepest + shift - valuation)
                .collect();
            if grown == depths {
                let left = smith.left.convert(ring);
                let conjugate = &left * &self.scaled * &left.inverse()?.frobenius();
                let mut matrix = times_powers(&conjugate, &|i, j| deepest + depths[i] - depths[j]);
                let integral = ring.divide_by_p_power(matrix.words_mut(), deepest + shift);
                return integral
                    .then(|| matrix.convert(&ring.with_precision(self.precision() - deepest)));
            }
            (frame, depths) = (smith.left.inverse()?, grown);
        }
    }
}
