//! The eigenvalue of Frobenius on a subgroup that it fixes: the λ with (x^q, y^q) = λ·(x, y).

use crate::algebra::{Poly, QuotientRing};
use crate::error::{Error, Result};
use crate::variety::elliptic::Weierstrass;

/// The monic polynomial whose roots are the x of the points of order ℓ, for ℓ = 2 or 3.
pub fn small_torsion(curve: &Weierstrass, l: u32) -> Poly {
    let [_, cubic] = curve.sides();
    match l {
        2 => cubic,
        _ => first_division_polynomials(curve)[3]
            .monic()
            .expect("p is not 3"),
    }
}

/// The roots of `kernel` are the x of the subgroup.
pub fn on_subgroup(curve: &Weierstrass, l: u32, kernel: &Poly) -> Result<u32> {
    if l == 2 {
        return Ok(1);
    }
    let ring = &curve.ring;
    let q = ring.field().order();
    let [_, cubic] = curve.sides();
    let algebra = QuotientRing::new(kernel);
    let mut multiples = Multiples::new(curve, &algebra);

    let fall = algebra.reduce(&(Poly::monomial(ring, 1) - &algebra.power_of_x(&q)));
    let up_to_sign = (1..=l / 2)
        .find(|&k| multiples.falls_by(k as usize, &fall))
        .ok_or_else(|| {
            Error::internal(format!(
                "Frobenius has no eigenvalue on a subgroup of order {l}"
            ))
        })?;

    let has_right_sign = if l % 4 == 3 {
        // Dewaghe: by Gauss's lemma, Frobenius multiplies the product of the y of half the points by (λ/ℓ).
        let is_square = (1..l).any(|root| root * root % l == up_to_sign);
        is_square == ring.is_nonzero_square(&kernel.resultant(&cubic))
    } else {
        multiples.scales_y_by(up_to_sign as usize, &algebra.pow(&cubic, &(q >> 1)))
    };
    Ok(if has_right_sign {
        up_to_sign
    } else {
        l - up_to_sign
    })
}

/// The multiples of the generic point (x, y) of a subgroup, by division polynomials.
///
/// f_k is ψ_k for odd k, and ψ_k/2y for even k.
struct Multiples<'a> {
    algebra: &'a QuotientRing,
    /// (2y)².
    two_y_squared: Poly,
    f: Vec<Poly>,
    /// f_k².
    squares: Vec<Poly>,
    /// f_(k−1)·f_(k+1).
    neighbours: Vec<Poly>,
}

impl<'a> Multiples<'a> {
    fn new(curve: &Weierstrass, algebra: &'a QuotientRing) -> Self {
        let [_, cubic] = curve.sides();
        let first = first_division_polynomials(curve);
        Self {
            algebra,
            two_y_squared: algebra.reduce(&cubic.scale_int(4)),
            f: first.iter().map(|f| algebra.reduce(f)).collect(),
            squares: vec![Poly::zero(&curve.ring)],
            neighbours: vec![Poly::from_ints(&curve.ring, &[-1])],
        }
    }

    /// Whether the x of multiple k is x − `fall`. It is x − ψ_(k−1)·ψ_(k+1)/ψ_k².
    fn falls_by(&mut self, k: usize, fall: &Poly) -> bool {
        self.extend_to(k);
        let numerator = self.with_y(k + 1, &self.neighbours[k]);
        numerator == self.algebra.mul(fall, &self.with_y(k, &self.squares[k]))
    }

    /// Whether the y of multiple k is y·`factor`. It is y·f_(2k)/ψ_k⁴.
    fn scales_y_by(&mut self, k: usize, factor: &Poly) -> bool {
        self.extend_to(k + 1);
        let square = self.with_y(k, &self.squares[k]);
        self.even_term(k)
            == self
                .algebra
                .mul(factor, &self.algebra.mul(&square, &square))
    }

    /// From a product of two f whose indices have the parity of k, to that of the ψ.
    fn with_y(&self, k: usize, product: &Poly) -> Poly {
        match k % 2 {
            0 => self.algebra.mul(product, &self.two_y_squared),
            _ => product.clone(),
        }
    }

    /// Finds the squares and the neighbours up to k.
    fn extend_to(&mut self, k: usize) {
        for i in self.squares.len()..=k {
            if self.f.len() == i + 1 {
                let next = match i % 2 {
                    0 => self.odd_term(i / 2),
                    _ => self.even_term(i.div_ceil(2)),
                };
                self.f.push(next);
            }
            self.squares.push(self.algebra.mul(&self.f[i], &self.f[i]));
            self.neighbours
                .push(self.algebra.mul(&self.f[i - 1], &self.f[i + 1]));
        }
    }

    /// f_(2m).
    fn even_term(&self, m: usize) -> Poly {
        let Self {
            squares,
            neighbours,
            ..
        } = self;
        let difference =
            &neighbours[m + 1] * &squares[m - 1] - &(&neighbours[m - 1] * &squares[m + 1]);
        self.algebra.reduce(&difference)
    }

    /// f_(2m+1) = ψ_(m+2)·ψ_m³ − ψ_(m−1)·ψ_(m+1)³.
    fn odd_term(&self, m: usize) -> Poly {
        let product = |of_neighbours: usize, of_square: usize| {
            self.with_y(of_square, &self.neighbours[of_neighbours])
                * &self.with_y(of_square, &self.squares[of_square])
        };
        self.algebra
            .reduce(&(product(m + 1, m) - &product(m, m + 1)))
    }
}

/// f₀, …, f₄.
fn first_division_polynomials(curve: &Weierstrass) -> [Poly; 5] {
    let Weierstrass {
        ring, a4: a, a6: b, ..
    } = curve;
    let term = |integer, factors: &[_]| ring.sum_of_terms(&[(integer, factors)]);
    let third = [
        term(-1, &[a, a]),
        term(12, &[b]),
        term(6, &[a]),
        ring.zero(),
        ring.int(3),
    ];
    let fourth = [
        ring.sub(&term(-2, &[a, a, a]), &term(16, &[b, b])),
        term(-8, &[a, b]),
        term(-10, &[a, a]),
        term(40, &[b]),
        term(10, &[a]),
        ring.zero(),
        ring.int(2),
    ];
    [
        Poly::zero(ring),
        Poly::one(ring),
        Poly::one(ring),
        Poly::from_coefficients(ring, third),
        Poly::from_coefficients(ring, fourth),
    ]
}
