//! An elliptic or hyperelliptic curve over F_q(t), with its bad fibres.

mod clusters;
mod count;
mod model;
mod places;
mod weights;

pub use model::{Model, discriminant, jacobian_matrix};
pub use places::Place;
pub use weights::Weights;

use super::Equation;
use super::count::elements;
use crate::algebra::exact::{Constant, ExactPolynomial};
use crate::algebra::{Bivariate, Poly};
use crate::arith::{Element, Field, Ring};
use crate::error::{Error, ErrorCode, Result};
use crate::zeta::WeilShape;

/// A curve y² = f(x, t) that is not constant, in odd characteristic.
#[derive(Clone, Debug)]
pub struct FunctionFieldCurve {
    pub field: Field,
    /// The names of x, y and t.
    pub variables: [String; 3],
    /// f as it was found, a polynomial in x over F_q\[t\].
    pub typed: Bivariate,
    pub model: Model,
    /// The finite places where the model is singular, by rising degree.
    pub places: Vec<Place>,
    /// The place at infinity, good or bad.
    pub infinity: Place,
}

/// The refusal of a curve that no method reaches; `cause` is a sentence.
fn unsupported(cause: impl std::fmt::Display) -> Error {
    Error::new(
        ErrorCode::Method,
        format!("No method applies to this curve over F_q(t). {cause}"),
    )
}

impl FunctionFieldCurve {
    pub fn new(equation: &Equation) -> Result<Self> {
        let field = &equation.field;
        if !field.p.bit(0) {
            return Err(unsupported(
                "In characteristic 2 it is not of the form y^2 = f(x, t). Choose an odd prime.",
            ));
        }
        let ring = Ring::new(field, 1);
        let polynomial = equation.polynomial.without_multiples_of(&field.p);
        let Some([x, y]) = [[0, 1], [1, 0]]
            .into_iter()
            .find(|&[_, y]| matches!(polynomial.degree_in(y), 1 | 2))
        else {
            return Err(unsupported(
                "The fibres must be elliptic or hyperelliptic: give an equation that is quadratic in one coordinate.",
            ));
        };
        let in_y: Vec<Bivariate> = polynomial
            .coefficients_in(y)
            .iter()
            .map(|c| Bivariate::from_exact(&ring, &c.select(&[2, x])))
            .collect();
        let mut typed = model::right_side(&in_y)?;
        let variables = [x, y, 2].map(|v| equation.variables[v].clone());
        let degree = typed.degree_in_y();
        if degree > 4 && typed.row(degree).len() > 1 && typed.row(0).len() == 1 {
            // With 1/x for x, the constant term becomes the leading one.
            let rows = (0..=degree.next_multiple_of(2)).rev().map(|i| typed.row(i));
            typed = Bivariate::new(&ring, rows.collect());
        }
        Self::of(field, variables, typed)
    }

    /// The curve y² = `typed`.
    pub fn of(field: &Field, variables: [String; 3], typed: Bivariate) -> Result<Self> {
        let model = Model::new(&typed)?;
        if model.genus() > 0 && model.twist.degree() == 0 && model.monic.degree_in_x() == 0 {
            return Err(Error::geometry(format!(
                "The curve is constant: a change of coordinates removes {}. Its L-function is then no polynomial but 1/(P(T)*P(q*T)), where P is the L-polynomial of a fibre. Give a value 'at' to compute P.",
                variables[2]
            )));
        }
        let places = places::finite(&model, &variables[2])?;
        let infinity = places::at_infinity(&model)?;
        let curve = Self {
            field: field.clone(),
            variables,
            typed,
            model,
            places,
            infinity,
        };
        // A constant part would extend over every place, and its holomorphic forms would have weight 0.
        let varies = curve.has_standard_forms()
            || curve
                .bad_places()
                .any(|place| place.invariants.abelian == 0);
        if varies || curve.fibres_differ() {
            return Ok(curve);
        }
        Err(unsupported(
            "Its Jacobian may have a constant factor, and then its L-function is no polynomial.",
        ))
    }

    /// Whether the forms x^i·dx/y, with their weights, give the connection simple poles only.
    pub fn has_standard_forms(&self) -> bool {
        let nodal = self.places.iter().all(|place| place.nodes.is_some());
        self.genus() == 0
            || self.model.is_short_weierstrass()
            || nodal && places::double_roots(&self.model.leading_form()).is_some()
    }

    /// The elements of F_q above which the model is smooth.
    pub fn good_points(&self) -> impl Iterator<Item = Element> {
        let bad = &self.model.discriminant * &self.model.twist;
        let ring = self.typed.ring();
        elements(&self.field)
            .map(|element| element.to_ring(ring))
            .filter(move |point| !ring.is_zero(&bad.evaluate(point)))
    }

    /// With t + `shift` for t.
    pub fn translated(&self, shift: &[u32]) -> Self {
        let ring = self.typed.ring();
        let inner = Poly::monomial(ring, 1) + &Poly::constant(ring, shift);
        let moved = |poly: &Poly| poly.compose(&inner);
        let mut curve = self.clone();
        curve.model = Model {
            twist: moved(&self.model.twist),
            monic: self.model.monic.map(moved),
            discriminant: moved(&self.model.discriminant),
        };
        curve.typed = self.typed.map(moved);
        for place in &mut curve.places {
            place.prime = place.prime.as_ref().map(moved);
        }
        curve
    }

    pub fn genus(&self) -> usize {
        self.model.genus()
    }

    pub fn description(&self) -> String {
        let genus = self.genus();
        let [_, _, t] = &self.variables;
        let kind = match genus {
            0 => "curve of genus 0".into(),
            1 if self.typed.degree_in_y() == 3 => "elliptic curve".into(),
            1 => "curve of genus 1".into(),
            _ => format!("hyperelliptic curve of genus {genus}"),
        };
        format!("{kind} over F_q({t})")
    }

    /// Those at infinity too.
    pub fn bad_places(&self) -> impl Iterator<Item = &Place> {
        self.places
            .iter()
            .chain([&self.infinity])
            .filter(|place| place.conductor > 0)
    }

    pub fn conductor_degree(&self) -> usize {
        self.bad_places()
            .map(|place| place.conductor * place.degree())
            .sum()
    }

    /// The degree is that of the conductor less 4g (Grothendieck, Ogg and Shafarevich).
    /// The Hodge numbers are right if the curve `has_standard_forms`. The sign is the product of the local root numbers, where those are known.
    pub fn shape(&self) -> WeilShape {
        let degree = self.conductor_degree().saturating_sub(4 * self.genus());
        let holomorphic = self.model.weights().holomorphic_forms().min(degree / 2);
        let hodge = vec![holomorphic, degree - 2 * holomorphic, holomorphic];
        WeilShape {
            sign: self.bad_places().map(|place| place.root_number).product(),
            ..WeilShape::new(&self.field, hodge)
        }
    }

    /// The minimal model, as a polynomial in x, y and t.
    pub fn model_polynomial(&self) -> ExactPolynomial {
        let right = self.model.right_side().map(|row| -row).to_exact();
        let mut polynomial: ExactPolynomial = right
            .terms
            .into_iter()
            .map(|(e, c)| (vec![e[1], 0, e[0]], c))
            .collect();
        polynomial.add_term(vec![0, 2, 0], Constant::integer(1));
        polynomial
    }

    /// The minimal model, in the notation of the report.
    pub fn model_text(&self) -> String {
        let [x, y, t] = &self.variables;
        let Model { twist, monic, .. } = &self.model;
        let right = monic
            .to_exact()
            .select(&[1, 0])
            .to_text(&[x, t], &self.field.generator);
        if twist.is_one() {
            format!("{y}^2 = {right}")
        } else {
            format!("{y}^2 = ({})*({right})", twist.format(t))
        }
    }
}
