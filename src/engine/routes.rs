//! The varieties that a method may be run on in place of the one typed: over a subfield, or in a plainer model.

use crate::arith::log2;
use crate::error::{Error, Result};
use crate::input::Problem;
use crate::method::{Job, Precision};
use crate::variety::{Curve, Descent, Variety};

/// The most bits in p^precision. The tables of a ring grow as their square.
const MOST_PRECISION_BITS: f64 = 40_000.0;
/// The greatest genus for which a model of degree g + 1 is looked for.
const LARGEST_PROJECTED_GENUS: usize = 9;

/// In order: the variety as typed; the same over a subfield, if there is one; other models of the last of those.
pub struct Routes<'a> {
    problem: &'a Problem,
    varieties: Vec<Variety>,
    descent: Option<Descent>,
    /// Whether the model of degree g + 1 has been looked for.
    projected: bool,
}

impl<'a> Routes<'a> {
    /// A precision that the user chose is that of a matrix over Z_q, so it rules out a subfield.
    pub fn new(problem: &'a Problem) -> Result<Self> {
        let mut varieties = vec![Variety::new(&problem.equation)?];
        let descent = problem
            .precision
            .is_none()
            .then(|| Descent::new(&problem.equation))
            .flatten();
        varieties.extend(
            descent
                .as_ref()
                .map(|descent| Variety::new(&descent.equation))
                .transpose()?,
        );
        let mut routes = Self {
            problem,
            varieties,
            descent,
            projected: false,
        };
        routes.add_model(Curve::plain_model);
        Ok(routes)
    }

    /// Adds a model that is costly to find, for when a method has failed on the others.
    pub fn widen(&mut self) {
        if !std::mem::replace(&mut self.projected, true) {
            self.add_model(|curve| {
                (4..=LARGEST_PROJECTED_GENUS)
                    .contains(&curve.genus)
                    .then(|| curve.projected_model())?
            });
        }
    }

    fn add_model(&mut self, find: impl Fn(&Curve) -> Option<Curve>) {
        let model = self.original(usize::MAX).curve().and_then(find);
        self.varieties.extend(model.map(Variety::Curve));
    }

    pub fn typed(&self) -> &Variety {
        &self.varieties[0]
    }

    /// The user's own equation, over the field of a route.
    pub fn original(&self, route: usize) -> &Variety {
        &self.varieties[route.min(self.descent.is_some().into())]
    }

    pub fn descent(&self, route: usize) -> Option<&Descent> {
        self.descent.as_ref().filter(|_| route > 0)
    }

    /// Sentences on how a route differs from the request.
    pub fn notes(&self, route: usize) -> Vec<String> {
        let model = self.varieties[route]
            .curve()
            .filter(|_| route > self.descent.is_some().into())
            .map(|curve| {
                let text = curve
                    .projective
                    .select(&[0, 1])
                    .to_text(&curve.variables[..2], &curve.field.generator);
                format!(
                    "The method ran on a plainer model with the same zeta function: {text} = 0."
                )
            });
        self.descent(route)
            .map(Descent::note)
            .into_iter()
            .chain(model)
            .collect()
    }

    /// The job of each route, with `extra` more digits than should prove the answer.
    pub fn jobs(&self, extra: u32) -> Result<Vec<Job<'_>>> {
        (0..self.varieties.len())
            .map(|route| self.job(route, extra))
            .collect()
    }

    fn job(&self, route: usize, extra: u32) -> Result<Job<'_>> {
        let (variety, equation) = (
            &self.varieties[route],
            self.descent(route)
                .map_or(&self.problem.equation, |descent| &descent.equation),
        );
        let (field, shape) = (&equation.field, variety.shape());
        let refuse_past_limit = |digits: f64| {
            let bits = digits * log2(&field.p);
            let message = format!(
                "The precision is too large: p^{digits:.0} has {bits:.0} bits, and the limit is {MOST_PRECISION_BITS}. Try a smaller precision, field or degree."
            );
            if bits > MOST_PRECISION_BITS {
                Err(Error::limit(message))
            } else {
                Ok(())
            }
        };
        // The characteristic polynomial is computed to about this many digits, whatever the precision of the matrix.
        refuse_past_limit(
            (shape.degree() * shape.weight() * self.problem.equation.field.degree()) as f64 / 4.0,
        )?;
        let precision = match self.problem.precision {
            Some(digits) => refuse_past_limit(digits.into()).map(|()| Precision::Chosen(digits))?,
            None => Precision::Proving(shape.least_precision() + extra),
        };
        let is_as_typed = std::ptr::eq(variety, self.original(route));
        Ok(Job {
            variety,
            field,
            precision,
            family: equation.family.as_ref().filter(|_| is_as_typed),
            is_as_typed,
        })
    }
}
