//! A plane curve, and the smooth curve that it is a model of.

use num_bigint::BigInt;

use super::plane::singular_points;
use super::{Ambient, CHARTS, CyclicCover, Equation, Normalisation, SingularPoint};
use crate::algebra::Bivariate;
use crate::algebra::exact::ExactPolynomial;
use crate::arith::{Field, Ring};
use crate::error::{Error, Result};
use crate::zeta::power_sums;

/// No method comes near this genus, and past it the singular points alone take seconds.
const LARGEST_GENUS: usize = 1000;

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
    /// Those of the projective curve.
    pub singular_points: Vec<SingularPoint>,
    /// Whether the model is singular in the affine plane, or in the projective plane if it was typed there.
    pub singular: bool,
    /// The maximal order, unless the curve is a cyclic cover.
    pub normalisation: Option<Normalisation>,
}

impl Curve {
    pub fn new(equation: &Equation) -> Result<Self> {
        let (field, mut variables) = (&equation.field, equation.variables.clone());
        let affine = equation.ambient == Ambient::AffinePlane;
        let mut projective = equation.polynomial.clone();
        if affine {
            let degree = projective.without_multiples_of(&field.p).degree();
            projective
                .terms
                .retain(|exponents, _| exponents.iter().sum::<u32>() <= degree);
            projective = projective.homogenised();
            variables.extend(
                ["z", "w", "h"]
                    .map(String::from)
                    .into_iter()
                    .find(|name| !equation.variables.contains(name)),
            );
        }
        let reduced = projective.without_multiples_of(&field.p);
        if let Some(v) = (0..3).find(|&v| {
            reduced.degree() > 1 && reduced.terms.keys().all(|exponents| exponents[v] > 0)
        }) {
            return Err(Error::geometry(format!(
                "The curve is reducible: {} is a factor of the equation. Divide it out, and ask for one component at a time.",
                variables[v]
            )));
        }

        let mut covers = Vec::new();
        for chart in CHARTS {
            let typed = if affine && chart[2] == 2 {
                &equation.polynomial
            } else {
                &projective
            };
            let names = [chart[0], chart[1]].map(|v| variables[v].clone());
            covers.extend(
                CyclicCover::recognise(field, &typed.select(&chart[..2]), names)?
                    .map(|cover| (cover, chart)),
            );
            // An affine equation that is a cover as it stands is not looked at from other charts.
            if affine && chart == CHARTS[1] && !covers.is_empty() {
                break;
            }
        }
        if let Some(genus) = covers
            .first()
            .map(|(cover, _)| cover.genus())
            .filter(|&genus| genus > LARGEST_GENUS)
        {
            return Err(Error::limit(format!(
                "The job is too large: the curve has genus {genus}, and the limit is {LARGEST_GENUS}. Try a smaller degree."
            )));
        }
        let residue_field = Ring::new(field, 1);
        let (genus, singular_factor, fibres, chart, normalisation) = match covers.first() {
            Some((cover, chart)) => (
                cover.genus(),
                cover.singular_factor(),
                cover.singular_fibres(),
                *chart,
                None,
            ),
            None => {
                let (smooth, chart) =
                    Normalisation::of_form(&residue_field, &reduced, &variables, affine)?;
                (
                    smooth.genus(),
                    smooth.singular_factor(),
                    smooth.singular_fibres(),
                    chart,
                    Some(smooth),
                )
            }
        };
        let singular_points =
            singular_points(&residue_field, &reduced, chart, &fibres, &variables, affine);
        let singular = singular_points.iter().any(|point| point.finite || !affine);
        let covers = covers.into_iter().map(|(cover, _)| cover).collect();
        Ok(Self {
            field: field.clone(),
            projective,
            variables,
            genus,
            covers,
            singular_factor,
            singular_points,
            singular,
            normalisation,
        })
    }

    /// The curve with this affine equation over F_q, lifted by least residues.
    pub fn of_model(model: &Bivariate) -> Result<Self> {
        let (field, variables) = (model.ring().field().clone(), vec!["u".into(), "v".into()]);
        Self::new(&Equation {
            field,
            ambient: Ambient::AffinePlane,
            variables,
            polynomial: model.to_exact(),
            family: None,
        })
    }

    /// The degree of the plane curve.
    pub fn degree(&self) -> usize {
        self.projective.degree() as usize
    }

    pub fn description(&self) -> String {
        let has_cover =
            |test: fn(usize) -> bool| self.covers.iter().any(|cover| test(cover.degree));
        let quadratic = has_cover(|r| r == 2)
            || self
                .normalisation
                .as_ref()
                .is_some_and(|smooth| smooth.order.rank() == 2);
        let kind = match self.genus {
            0 => "rational curve".into(),
            1 => "curve of genus 1".into(),
            genus if quadratic || genus == 2 => format!("hyperelliptic curve of genus {genus}"),
            genus if has_cover(|r| r > 2) => format!("superelliptic curve of genus {genus}"),
            genus if self.singular_points.is_empty() => {
                format!(
                    "smooth plane curve of degree {} and genus {genus}",
                    self.degree()
                )
            }
            genus => format!("curve of genus {genus}"),
        };
        if self.singular {
            format!("singular model of a {kind}")
        } else {
            kind
        }
    }

    /// A model without p-th powers, or quadratic in one variable, or in genus 3 a smooth quartic, if this one is less plain.
    pub fn plain_model(&self) -> Option<Self> {
        if let Some(deflated) = self.deflated() {
            return deflated.plain_model().or(Some(deflated));
        }
        let smooth = self
            .normalisation
            .as_ref()
            .filter(|smooth| self.genus > 0 && smooth.order.rank() > 2)?;
        let quadratic = (self.genus == 1 || !self.singular_points.is_empty())
            .then(|| smooth.quadratic_model())
            .flatten();
        self.birational(quadratic)
            .or_else(|| (self.genus == 3).then(|| self.projected_model())?)
    }

    /// For an equation in the p-th power of x or of y, the one with that power for a variable. It has the same points.
    fn deflated(&self) -> Option<Self> {
        let (p, form) = (
            u32::try_from(&self.field.p).ok()?,
            self.projective.modulo(&self.field.p),
        );
        let v = (0..2).find(|&v| {
            self.genus > 0 && form.terms.keys().all(|exponents| exponents[v] % p == 0)
        })?;
        let lower = |(mut exponents, c): (Vec<u32>, _)| {
            exponents[v] /= p;
            (exponents, c)
        };
        let equation: ExactPolynomial = form.select(&[0, 1]).terms.into_iter().map(lower).collect();
        self.birational(Some(Bivariate::from_exact(
            &Ring::new(&self.field, 1),
            &equation,
        )))
    }

    /// For a singular model of a curve that is not hyperelliptic, one of degree g + 1, whose singularities are usually nodes.
    pub fn projected_model(&self) -> Option<Self> {
        let smooth = self
            .normalisation
            .as_ref()
            .filter(|_| self.genus > 2 && !self.singular_points.is_empty())?;
        self.birational(smooth.canonical_projection())
    }

    /// The image of this curve under a map, if the map is birational. In genus 1 an isogeny is as good.
    ///
    /// By Riemann and Hurwitz, a separable map that keeps a genus above 1 has degree 1; an inseparable one changes no count.
    fn birational(&self, image: Option<Bivariate>) -> Option<Self> {
        Self::of_model(&image?)
            .ok()
            .filter(|image| image.genus == self.genus)
    }

    /// The k-th power sum of the smooth curve's L-polynomial, from the number of points of the plane curve over F_(q^k).
    pub fn power_sum(&self, k: usize, plane_points: u128) -> BigInt {
        BigInt::from(self.field.order().pow(k as u32)) + 1
            - plane_points
            - &power_sums(&self.singular_factor, k)[k - 1]
    }
}

/// ∏ (1 − T^d) over the degrees d of `smooth`, divided by the same over `plane`: the places and the points below them.
pub fn euler_factor(smooth: &[usize], plane: &[usize]) -> Vec<BigInt> {
    let mut series =
        vec![BigInt::ZERO; smooth.iter().sum::<usize>() - plane.iter().sum::<usize>() + 1];
    series[0] = 1.into();
    for &degree in smooth {
        (degree..series.len())
            .rev()
            .for_each(|i| series[i] = &series[i] - &series[i - degree]);
    }
    for &degree in plane {
        (degree..series.len()).for_each(|i| series[i] = &series[i] + &series[i - degree]);
    }
    series
}
