//! Multiplication by powers of t, of polynomials that are held by their quotients and remainders by s.

use crate::algebra::{Divisor, Matrix, Poly};
use crate::arith::{Ring, pieces};

/// `quotient`·s + `remainder`, for the monic s.
pub struct Division {
    pub quotient: Poly,
    remainder: Poly,
}

impl Division {
    pub fn new(poly: &Poly, by_s: &Divisor) -> Self {
        let (quotient, remainder) = by_s.div_rem(poly);
        Self {
            quotient,
            remainder,
        }
    }

    pub fn multiply_by_t(&mut self, s: &Poly) {
        let top = self.remainder.coefficient(s.degree() - 1);
        self.remainder = self.remainder.shifted(1) - &s.scale(&top);
        self.quotient = self.quotient.shifted(1) + &Poly::constant(s.ring(), &top);
    }
}

/// Multiplies expansions in base s by powers of t.
pub struct Shifter {
    ring: Ring,
    degree: usize,
    /// Row i is the remainder and then the quotient of t^(deg s + i) by s.
    table: Matrix,
}

impl Shifter {
    /// For steps of up to `most`.
    pub fn new(s: &Poly, most: usize) -> Self {
        let ring = s.ring();
        let degree = s.degree();
        let rows = most.min(degree);
        let mut power = Division {
            quotient: Poly::zero(ring),
            remainder: Poly::monomial(ring, degree - 1),
        };
        let mut words = Vec::new();
        for _ in 0..rows {
            power.multiply_by_t(s);
            words.extend(power.remainder.padded(degree));
            words.extend(power.quotient.padded(rows));
        }
        Self {
            ring: ring.clone(),
            degree,
            table: Matrix::new(ring, rows, degree + rows, words),
        }
    }

    /// The `digits` times t^`exponent`. The top digits have room for the result.
    pub fn shift(&self, digits: &[u32], exponent: usize) -> Vec<u32> {
        let mut digits = digits.to_vec();
        for done in (0..exponent).step_by(self.table.rows()) {
            self.shift_within_table(&mut digits, self.table.rows().min(exponent - done));
        }
        digits
    }

    fn shift_within_table(&self, digits: &mut [u32], step: usize) {
        let ring = &self.ring;
        let digit_words = self.degree * ring.width();
        let step_words = step * ring.width();
        let table = self.table.block(0..step, 0..self.degree + step);
        let tops = pieces(
            digits,
            digit_words,
            digit_words - step_words..digit_words,
            step_words,
        );
        let divided_tops = ring.matrix_product(
            (digits.len() / digit_words, step, self.degree + step),
            &tops,
            table.words(),
        );

        let mut carry = &vec![0; step_words][..];
        for (digit, divided) in digits
            .chunks_exact_mut(digit_words)
            .zip(divided_tops.chunks_exact(digit_words + step_words))
        {
            let (remainder, quotient) = divided.split_at(digit_words);
            digit.copy_within(..digit_words - step_words, step_words);
            digit[..step_words].copy_from_slice(carry);
            ring.add_assign(digit, remainder);
            carry = quotient;
        }
    }
}
