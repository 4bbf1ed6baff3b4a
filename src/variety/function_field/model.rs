//! The model y² = D(t)·f(x, t) with D square-free, and f monic in x and as small as scaling x can make it.
//!
//! A `Bivariate` here has t for its first variable and x for its second.

use super::Weights;
use crate::algebra::{Bivariate, Poly, PolyMatrix};
use crate::error::{Error, Result};

/// The largest degrees in x and of the discriminant.
const LARGEST_DEGREE: usize = 14;
const LARGEST_DISCRIMINANT: usize = 1200;

#[derive(Clone, Debug)]
pub struct Model {
    /// D.
    pub twist: Poly,
    /// f. It has no second term unless p divides its degree.
    pub monic: Bivariate,
    /// The resultant of f and ∂f/∂x.
    pub discriminant: Poly,
}

/// The f with y² = f, from the coefficients of 1, y and perhaps y².
pub fn right_side(in_y: &[Bivariate]) -> Result<Bivariate> {
    let ring = in_y[0].ring();
    refuse_large(
        in_y.iter().map(Bivariate::degree_in_y).max().unwrap_or(0),
        0,
    )?;
    refuse_large(
        0,
        in_y.iter().map(Bivariate::degree_in_x).max().unwrap_or(0),
    )?;
    let common = in_y
        .iter()
        .rev()
        .skip(1)
        .fold(in_y[in_y.len() - 1].clone(), |common, c| {
            if common.degree_in_y() == 0 {
                common
            } else {
                common.gcd(c)
            }
        });
    if common.degree_in_y() > 0 {
        return Err(reducible());
    }
    Ok(match in_y {
        [c, b, a] => {
            let leading = a.row(0);
            let scale = if a.degree_in_y() == 0 && leading.len() == 1 {
                ring.mul_int(leading.words(), 2)
            } else {
                ring.int(2)
            };
            let reciprocal = ring.inverse(&ring.mul(&scale, &scale)).expect("p is odd");
            (b * b - &(a * c).map(|row| row.scale_int(4))).map(|row| row.scale(&reciprocal))
        }
        // An equation that is linear in y defines the x-line, as y² = x does.
        _ => Bivariate::new(ring, vec![Poly::zero(ring), Poly::one(ring)]),
    })
}

fn reducible() -> Error {
    Error::geometry(
        "The curve is reducible over the algebraic closure of F_q(t). Ask for one component at a time.",
    )
}

fn refuse_large(degree: usize, discriminant: usize) -> Result<()> {
    if degree <= LARGEST_DEGREE && discriminant <= LARGEST_DISCRIMINANT {
        return Ok(());
    }
    Err(Error::limit(format!(
        "The curve over F_q(t) is too large: the limits are degree {LARGEST_DEGREE} in x, and degree {LARGEST_DISCRIMINANT} for the discriminant."
    )))
}

/// Row i is x^i·∂f/∂x modulo f, for a monic f.
pub fn jacobian_matrix(monic: &Bivariate) -> PolyMatrix {
    let (ring, degree) = (monic.ring(), monic.degree_in_y());
    let x = Bivariate::new(ring, vec![Poly::zero(ring), Poly::one(ring)]);
    let next = |row: &Bivariate| Some((row * &x).pseudo_div_rem(monic).1);
    let rows: Vec<Bivariate> = std::iter::successors(Some(monic.derivative_in_y()), next)
        .take(degree)
        .collect();
    PolyMatrix::from_fn(ring, degree, degree, |i, j| rows[i].row(j))
}

/// The resultant of a monic f and ∂f/∂x.
pub fn discriminant(monic: &Bivariate) -> Poly {
    jacobian_matrix(monic).determinant()
}

impl Model {
    pub fn new(typed: &Bivariate) -> Result<Self> {
        let (ring, degree) = (typed.ring(), typed.degree_in_y());
        refuse_large(degree, 0)?;
        if degree == 0 {
            return Err(reducible());
        }
        let jacobian = (degree == 4 && ring.inverse(&ring.int(3)).is_some())
            .then(|| jacobian_of_quartic(typed));
        let (mut twist, mut rows) = monic_form(jacobian.as_ref().unwrap_or(typed));
        let degree = rows.len() - 1;
        let weight = (0..degree)
            .map(|i| rows[i].degree().div_ceil(degree - i))
            .max()
            .unwrap_or(0);
        refuse_large(0, weight * degree * (degree - 1))?;

        // Where π^k divides the coefficient of x^(n−k) for every k, put π·x for x.
        while let Some(factor) = common_scale(&rows) {
            (0..degree).for_each(|i| rows[i] = rows[i].quotient(&factor.pow(degree - i)));
            twist = twist * &factor.pow(degree % 2);
        }
        let odd_parts: Vec<Poly> = twist
            .squarefree_parts()
            .into_iter()
            .filter(|(_, e)| e % 2 == 1)
            .map(|(f, _)| f)
            .collect();
        let (twist, monic) = (
            Poly::product(ring, &odd_parts).scale(&twist.leading()),
            Bivariate::new(ring, rows),
        );
        let discriminant = discriminant(&monic);
        if discriminant.is_zero() {
            return Err(Error::geometry(
                "The curve is singular: written as y^2 = f(x, t), its f has a repeated root in x, from a square factor or an inseparable one. Divide out a square factor, or try another prime.",
            ));
        }
        Ok(Self {
            twist,
            monic,
            discriminant,
        })
    }

    /// n, the degree in x.
    pub fn degree(&self) -> usize {
        self.monic.degree_in_y()
    }

    pub fn genus(&self) -> usize {
        (self.degree() - 1) / 2
    }

    /// Whether f = x³ + a·x + b with p > 3, so that Kodaira's types follow from the discriminant.
    pub fn is_short_weierstrass(&self) -> bool {
        self.degree() == 3 && *self.twist.ring().p() > 3u32.into()
    }

    /// D·f.
    pub fn right_side(&self) -> Bivariate {
        self.monic.map(|row| row * &self.twist)
    }

    /// The terms of f that are largest at infinity, with 1 put for t.
    pub fn leading_form(&self) -> Poly {
        let (ring, degree, weights) = (self.twist.ring(), self.degree(), self.weights());
        let term = |i: usize| match (degree - i) % weights.of_x[1] {
            0 => self
                .monic
                .row(i)
                .coefficient(weights.degree_bound(degree - i)),
            _ => ring.zero(),
        };
        Poly::from_coefficients(ring, (0..=degree).map(term))
    }

    pub fn weights(&self) -> Weights {
        Weights::new(self)
    }
}

/// A twist and the coefficients of a monic polynomial, with no second term if that can be had.
fn monic_form(typed: &Bivariate) -> (Poly, Vec<Poly>) {
    let (ring, degree, content) = (typed.ring(), typed.degree_in_y(), typed.content());
    let content = content.scale(&typed.row(degree).leading());
    let leading = typed.row(degree).quotient(&content);
    let mut rows: Vec<Poly> = (0..degree)
        .map(|i| typed.row(i).quotient(&content) * &leading.pow(degree - 1 - i))
        .collect();
    rows.push(Poly::one(ring));
    if let Some(reciprocal) = ring.inverse(&ring.int(-(degree as i64))) {
        let shift = rows[degree - 1].scale(&reciprocal);
        for first in 0..degree {
            (first..degree)
                .rev()
                .for_each(|i| rows[i] = &rows[i] + &(&rows[i + 1] * &shift));
        }
    }
    (content * &leading.pow((degree - 1) % 2), rows)
}

/// A polynomial of positive degree whose k-th power divides the coefficient of x^(n−k) for every k.
fn common_scale(rows: &[Poly]) -> Option<Poly> {
    let (ring, degree) = (rows[0].ring(), rows.len() - 1);
    let mut common = rows[..degree]
        .iter()
        .fold(Poly::zero(ring), |common, row| common.gcd(row));
    for (i, row) in rows[..degree]
        .iter()
        .enumerate()
        .filter(|(_, row)| !row.is_zero())
    {
        (common.degree() > 0).then_some(())?;
        let deep: Vec<Poly> = row
            .squarefree_parts()
            .into_iter()
            .filter(|&(_, e)| e >= degree - i)
            .map(|(f, _)| f)
            .collect();
        common = common.gcd(&Poly::product(ring, &deep));
    }
    (common.degree() > 0).then_some(common)
}

/// x³ − 27·I·x − 27·J for the invariants of a binary quartic: the Jacobian, which has the same L-function.
fn jacobian_of_quartic(quartic: &Bivariate) -> Bivariate {
    let ring = quartic.ring();
    let sum = |terms: &[(i64, &[usize])]| {
        let term = |&(c, factors): &(i64, &[usize])| {
            factors
                .iter()
                .fold(Poly::from_ints(ring, &[-27 * c]), |product, &i| {
                    product * &quartic.row(i)
                })
        };
        terms
            .iter()
            .map(term)
            .fold(Poly::zero(ring), |sum, term| sum + &term)
    };
    let i = sum(&[(12, &[4, 0]), (-3, &[3, 1]), (1, &[2, 2])]);
    let j = sum(&[
        (72, &[4, 2, 0]),
        (9, &[3, 2, 1]),
        (-27, &[4, 1, 1]),
        (-27, &[3, 3, 0]),
        (-2, &[2, 2, 2]),
    ]);
    Bivariate::new(ring, vec![j, i, Poly::zero(ring), Poly::one(ring)])
}
