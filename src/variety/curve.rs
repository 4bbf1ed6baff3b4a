//! A plane curve, and the smooth curve that it is a model of.

use num_bigint::BigInt;

use super::{Ambient, CyclicCover, Equation};
use crate::algebra::exact::ExactPolynomial;
use crate::arith::Field;
use crate::error::{Error, ErrorCode, Result};
use crate::zeta::power_sums;

/// An absolutely irreducible plane curve over F_q, with its lift as typed.
#[derive(Debug)]
pub struct Curve {
    pub field: Field,
    /// The closure in the projective plane. An affine equation gets a third variable, last.
    pub projective: ExactPolynomial,
    /// The names of the three variables.
    pub variables: Vec<String>,
    /// The genus of the smooth model.
    pub genus: usize,
    /// The ways in which the equation is a cyclic cover of a coordinate line; first comes the way it was typed.
    pub covers: Vec<CyclicCover>,
    /// h(T), with Z(plane curve) = h(T)·Z(smooth curve).
    pub singular_factor: Vec<BigInt>,
    /// Whether the model is singular in the affine plane, or in the projective plane if it was typed there.
    pub singular: bool,
}

impl Curve {
    pub fn new(equation: &Equation) -> Result<Self> {
        let (field, mut variables) = (&equation.field, equation.variables.clone());
        let affine = equation.ambient == Ambient::AffinePlane;
        let mut projective = equation.polynomial.clone();
        if affine {
            let degree = projective.without_multiples_of(&field.p).degree();
            projective.terms.retain(|exponents, _| exponents.iter().sum::<u32>() <= degree);
            projective = projective.homogenised();
            variables
                .extend(["z", "w", "h"].map(String::from).into_iter().find(|name| !equation.variables.contains(name)));
        }
        let reduced = projective.without_multiples_of(&field.p);
        if let Some(v) =
            (0..3).find(|&v| reduced.degree() > 1 && reduced.terms.keys().all(|exponents| exponents[v] > 0))
        {
            return Err(Error::geometry(format!(
                "The curve is reducible: {} is a factor of the equation. Divide it out, and ask for one component at a time.",
                variables[v]
            )));
        }

        let mut covers = Vec::new();
        for places in [[0, 1], [1, 0], [0, 2], [2, 0], [1, 2], [2, 1]].iter().take(if affine { 2 } else { 6 }) {
            let chart = if affine { &equation.polynomial } else { &projective }.select(places);
            covers.extend(CyclicCover::recognise(field, &chart, places.map(|v| variables[v].clone()))?);
        }
        let Some(cover) = covers.first() else {
            return Err(Error::new(
                ErrorCode::Method,
                "No method applies: the curve is neither hyperelliptic nor superelliptic.",
            ));
        };
        let (genus, singular_factor, degree) = (cover.genus(), cover.singular_factor(), reduced.degree() as usize);
        let singular =
            if affine { !cover.is_squarefree() } else { 2 * genus < (degree - 1) * degree.saturating_sub(2) };
        Ok(Self { field: field.clone(), projective, variables, genus, covers, singular_factor, singular })
    }

    pub fn description(&self) -> String {
        let has_cover = |test: fn(usize) -> bool| self.covers.iter().any(|cover| test(cover.degree));
        let kind = match self.genus {
            0 => "rational curve".into(),
            1 => "curve of genus 1".into(),
            genus if has_cover(|r| r == 2) => format!("hyperelliptic curve of genus {genus}"),
            genus if has_cover(|r| r > 2) => format!("superelliptic curve of genus {genus}"),
            genus => format!("plane curve of genus {genus}"),
        };
        if self.singular { format!("singular model of a {kind}") } else { kind }
    }

    /// The k-th power sum of the smooth curve's L-polynomial, from the number of points of the plane curve over F_(q^k).
    pub fn power_sum(&self, k: usize, plane_points: u128) -> BigInt {
        BigInt::from(self.field.order().pow(k as u32)) + 1 - plane_points - &power_sums(&self.singular_factor, k)[k - 1]
    }
}

/// ∏ (1 − T^d) over the degrees d of `smooth`, divided by the same over `plane`: the places and the points below them.
pub fn euler_factor(smooth: &[usize], plane: &[usize]) -> Vec<BigInt> {
    let mut series = vec![BigInt::ZERO; smooth.iter().sum::<usize>() - plane.iter().sum::<usize>() + 1];
    series[0] = 1.into();
    for &degree in smooth {
        (degree..series.len()).rev().for_each(|i| series[i] = &series[i] - &series[i - degree]);
    }
    for &degree in plane {
        (degree..series.len()).for_each(|i| series[i] = &series[i] + &series[i - degree]);
    }
    series
}
