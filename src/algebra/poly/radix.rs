//! Expansion in powers of a fixed polynomial, by divide and conquer.

use super::{Divisor, Poly};

/// The powers s, s², s⁴, … of a base s with unit leading coefficient and positive degree.
pub struct Radix {
    squares: Vec<Divisor>,
}

impl Radix {
    /// For expansions of up to `digits` digits.
    pub fn new(base: &Poly, digits: usize) -> Self {
        let mut squares = vec![Divisor::new(base)];
        while 1 << squares.len() < digits {
            let last = squares[squares.len() - 1].poly();
            squares.push(Divisor::new(&(last * last)));
        }
        Self { squares }
    }

    /// The first `count` digits of `poly` in base s, lowest first, as one array with deg s coefficients for each.
    pub fn digits(&self, poly: &Poly, count: usize) -> Vec<u32> {
        let mut words =
            Vec::with_capacity(count * self.squares[0].poly().degree() * poly.ring.width());
        self.push_digits(poly, count, &mut words);
        words
    }

    fn push_digits(&self, poly: &Poly, count: usize, words: &mut Vec<u32>) {
        let degree = self.squares[0].poly().degree();
        if poly.len() <= degree || count == 0 {
            words.extend(poly.padded(count * degree));
            return;
        }
        let level = (count - 1).max(1).ilog2() as usize;
        let (high, low) = self.squares[level].div_rem(poly);
        self.push_digits(&low, 1 << level, words);
        self.push_digits(&high, count - (1 << level), words);
    }

    /// Σ `digits[i]`·`base`^i, for any polynomials.
    pub fn assemble(mut digits: Vec<Poly>, base: &Poly) -> Poly {
        let mut power = base.clone();
        while digits.len() > 1 {
            digits = digits
                .chunks(2)
                .map(|pair| match pair {
                    [low, high] => high * &power + low,
                    _ => pair[0].clone(),
                })
                .collect();
            if digits.len() > 1 {
                power = &power * &power;
            }
        }
        digits.pop().unwrap_or_else(|| Poly::zero(&base.ring))
    }
}
