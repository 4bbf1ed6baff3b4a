//! Diagonal equations, by Jacobi sums (Weil, *Numbers of solutions of equations in finite fields*).
//!
//! With λ for the eigenvalue of each tuple of characters, the equation a₁x₁^n₁ + … + a_r·x_r^n_r = b has
//! q^(r−1) − (−1)^r·Σ λ solutions if b ≠ 0, and q^(r−1) + (−1)^r·(q − 1)·Σ λ if b = 0.

mod bounds;
mod equation;
mod estimate;
mod gamma;
mod jacobi_sums;
mod steps;

pub use equation::DiagonalEquation;
use jacobi_sums::JacobiSums;
use num_bigint::BigInt;
pub use steps::CHECK;

use crate::algebra::exact::ExactPolynomial;
use crate::algebra::integer_poly;
use crate::algebra::multivariate::Multivariate;
use crate::arith::Ring;
use crate::error::Result;
use crate::method::shared::{Job, Offer, Outcome, Plan};
use crate::observer::Observer;
use crate::variety::Variety;

/// The polynomial of one orbit of Jacobi sums.
pub struct OrbitPolynomial {
    /// Its inverse roots have absolute value q^(weight/2).
    pub weight: u32,
    pub polynomial: Vec<BigInt>,
}

/// For a smooth projective curve or hypersurface. Other diagonal equations are solution sets, which call `polynomials`.
pub fn plan<'a>(job: &Job<'a>) -> Offer<'a> {
    let form = match job.variety {
        Variety::Curve(curve) if curve.singular_points.is_empty() => Some((&curve.projective, 3)),
        Variety::Hypersurface(hypersurface) => {
            Some((&hypersurface.polynomial, hypersurface.variables.len()))
        }
        _ => None,
    };
    let is_short = |(form, variables): &(&ExactPolynomial, usize)| {
        form.without_multiples_of(&job.field.p).terms.len() == *variables
    };
    let equation = form
        .filter(is_short)
        .map(|(form, variables)| {
            Multivariate::from_exact(&Ring::new(job.field, 1), variables, form)
        })
        .filter(Multivariate::is_homogeneous)
        .and_then(|form| DiagonalEquation::recognise(&form))
        .ok_or("it needs a diagonal equation, in which each variable has one term")?;
    Ok(Plan::without_matrix(equation.cost()?, move |observer| {
        let factors = polynomials(&equation, observer)?;
        let product = factors.iter().fold(vec![1.into()], |product, factor| {
            integer_poly::mul(&product, &factor.polynomial)
        });
        Ok(Outcome::polynomial(product).with_checks(factors.first().map(|_| CHECK)))
    }))
}

/// The polynomials whose inverse roots are the eigenvalues λ.
pub fn polynomials(
    equation: &DiagonalEquation,
    observer: &mut Observer,
) -> Result<Vec<OrbitPolynomial>> {
    // The characters, in orbits under Frobenius and under conjugation.
    let orbits = equation.orbits();
    observer.show(steps::characters(equation, &orbits));

    // The Gauss sums, as values of the p-adic gamma function.
    observer.stage(steps::GAMMA);
    let ring = equation.ring.with_precision(bounds::digits(equation));
    let gamma = gamma::at_fractions(
        ring.base(),
        equation.level(),
        &mut observer.during(estimate::GAMMA_SPAN),
    );
    observer.show(steps::gamma(ring.base(), &gamma));

    // The Jacobi sums, and their polynomials over Z.
    observer.stage(steps::SUMS);
    let sums = JacobiSums::new(equation, &ring, &gamma);
    let mut found = Vec::new();
    for (done, orbit) in orbits.iter().enumerate() {
        observer
            .during(estimate::SUMS_SPAN)
            .done(done, orbits.len());
        found.push(OrbitPolynomial {
            weight: orbit.weight(),
            polynomial: sums.polynomial(orbit)?,
        });
    }
    observer.show(steps::polynomials(
        found.iter().map(|orbit| &orbit.polynomial),
    ));
    Ok(found)
}
