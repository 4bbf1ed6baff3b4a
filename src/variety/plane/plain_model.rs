//! A simpler plane model of the same curve over F_q, from its differentials.
//!
//! The differentials that vanish at enough random points leave a pencil or a net. A pencil of degree 2 makes the curve
//! quadratic over a line. Otherwise the net maps it onto a plane curve of degree g + 1: a smooth quartic in genus 3.

use super::Normalisation;
use super::relation::polynomial_relation;
use crate::algebra::{Bivariate, Poly};
use crate::arith::Element;

/// The values of x that are tried for each point that is needed.
const TRIES_PER_POINT: usize = 30;

impl Normalisation {
    /// A model A(x)·y² + B(x)·y + C(x), if the curve is elliptic or hyperelliptic and has enough rational points.
    pub fn quadratic_model(&self) -> Option<Bivariate> {
        let field = self.equation.ring();
        let functions = Functions::new(&self.equation);
        let net = self.cut_down(self.adjoints(), if self.genus() > 2 { 3 } else { 2 })?;
        if let [a, b, c] = &functions.embed(net.clone())[..] {
            // On a hyperelliptic curve a net of differentials is 1, u and u², and maps onto a conic.
            linear_relation(
                &[(a, a), (a, b), (a, c), (b, b), (b, c), (c, c)].map(|(a, b)| functions.mul(a, b)),
            )?;
        }
        let [top, bottom] = functions.embed(self.cut_down(net, 2)?).try_into().ok()?;
        // One of x and y is not a function of u = top/bottom, and so has degree 2 over it.
        let monomials = [
            vec![Poly::monomial(field, 1)],
            vec![Poly::zero(field), Poly::one(field)],
            vec![Poly::one(field)],
        ];
        let [x, y, one] = functions
            .embed(monomials.map(|rows| Bivariate::new(field, rows)).into())
            .try_into()
            .ok()?;
        let quadratic_over_u = |coordinate: &Bivariate, degree_in_u: usize| {
            let powers_of_u = functions.forms([&top, &bottom], degree_in_u);
            let relation = |degree| {
                functions.relation(&functions.forms([coordinate, &one], degree), &powers_of_u)
            };
            let is_function_of_u = relation(1).is_some();
            if is_function_of_u { None } else { relation(2) }
        };
        let model = quadratic_over_u(&x, self.equation.degree_in_y())
            .or_else(|| quadratic_over_u(&y, self.equation.degree_in_x()))?;
        Some(model.primitive_part())
    }

    /// The image under a net of differentials, if it has degree g + 1, for a curve that is not hyperelliptic.
    ///
    /// The caller checks that the map is birational, by the genus of the image.
    pub fn canonical_projection(&self) -> Option<Bivariate> {
        let field = self.equation.ring();
        let functions = Functions::new(&self.equation);
        let degree = self.genus() + 1;
        let [x, y, z] = functions
            .embed(self.cut_down(self.adjoints(), 3)?)
            .try_into()
            .ok()?;
        let one = Bivariate::new(field, vec![Poly::one(field)]);
        let mut monomials = Vec::new();
        for (j, power_of_y) in functions.forms([&y, &one], degree).iter().enumerate() {
            for form in functions.forms([&x, &z], degree - j) {
                monomials.push(functions.mul(&form, power_of_y));
            }
        }
        let coefficients = linear_relation(&monomials)?;
        let mut rest = &coefficients[..];
        let mut rows = Vec::new();
        for j in 0..=degree {
            let (row, later) = rest.split_at((degree + 1 - j) * field.width());
            rows.push(Poly::new(field, row));
            rest = later;
        }
        Some(Bivariate::new(field, rows))
    }

    /// The A for which A·dx/Q_y is regular, or in genus 1 has at most simple poles above infinity.
    ///
    /// These forms are the x^a·b_i^∨·dx, for the dual basis under the trace. By Euler's lemma the functional φ with
    /// φ(1) = 0 is the trace against Σ φ(ω_k)·y^(D−1−k)/Q_y.
    fn adjoints(&self) -> Vec<Bivariate> {
        let order = &self.order;
        let allowed_pole = usize::from(self.genus() == 1);
        let mut adjoints = Vec::new();
        for i in 1..order.rank() {
            for a in 0..order.weights[i] + allowed_pole - 1 {
                let rows = (1..order.rank())
                    .rev()
                    .map(|k| order.equation_basis[(k, i)].shifted(a));
                adjoints.push(Bivariate::new(order.ring(), rows.collect()));
            }
        }
        adjoints
    }

    /// The combinations of `forms` that vanish at random smooth points, until `dimension` of them are left.
    fn cut_down(&self, mut forms: Vec<Bivariate>, dimension: usize) -> Option<Vec<Bivariate>> {
        let field = self.equation.ring();
        let mut rng = fastrand::Rng::with_seed(0);
        for _ in 0..TRIES_PER_POINT * forms.len() {
            if forms.len() <= dimension {
                break;
            }
            let x = field.random(&mut rng, 1);
            let fibre = self.equation.at_x(&x);
            let is_simple = |y: &Element| !field.is_zero(&fibre.derivative().evaluate(y));
            let Some(y) = fibre.roots().into_iter().find(is_simple) else {
                continue;
            };
            let Some((place, inverse)) = forms
                .iter()
                .enumerate()
                .find_map(|(i, form)| Some((i, field.inverse(&form.evaluate(&x, &y))?)))
            else {
                continue;
            };
            let pivot = forms.remove(place);
            for form in &mut forms {
                let factor = field.mul(&form.evaluate(&x, &y), &inverse);
                *form -= &pivot.map(|row| row.scale(&factor));
            }
        }
        (forms.len() == dimension).then_some(forms)
    }
}

/// Arithmetic in the function field, on polynomials in x and Y = c·y, for the leading coefficient c of the equation.
struct Functions {
    leading: Poly,
    /// The monic equation of Y.
    monic: Bivariate,
}

impl Functions {
    fn new(equation: &Bivariate) -> Self {
        let degree = equation.degree_in_y();
        let leading = equation.row(degree);
        let rows = (0..degree)
            .map(|j| leading.pow(degree - 1 - j) * &equation.row(j))
            .chain([Poly::one(equation.ring())]);
        Self {
            monic: Bivariate::new(equation.ring(), rows.collect()),
            leading,
        }
    }

    /// Polynomials in x and y, all times one power of c.
    fn embed(&self, polynomials: Vec<Bivariate>) -> Vec<Bivariate> {
        let top = polynomials
            .iter()
            .map(Bivariate::degree_in_y)
            .max()
            .unwrap_or(0);
        let embed = |f: &Bivariate| {
            let rows = f.rows().iter().enumerate();
            let scaled = rows.map(|(j, row)| self.leading.pow(top - j) * row);
            Bivariate::new(f.ring(), scaled.collect())
        };
        polynomials.iter().map(embed).collect()
    }

    fn mul(&self, a: &Bivariate, b: &Bivariate) -> Bivariate {
        (a * b).pseudo_div_rem(&self.monic).1
    }

    /// Coefficients c_ij with Σ c_ij·`of_y[j]`·`of_x[i]` = 0, as the polynomial Σ c_ij·x^i·y^j.
    fn relation(&self, of_y: &[Bivariate], of_x: &[Bivariate]) -> Option<Bivariate> {
        let field = self.monic.ring();
        let mut products = Vec::new();
        for a in of_y {
            products.extend(of_x.iter().map(|b| self.mul(a, b)));
        }
        let coefficients = linear_relation(&products)?;
        let rows = coefficients.chunks(of_x.len() * field.width());
        Some(Bivariate::new(
            field,
            rows.map(|row| Poly::new(field, row)).collect(),
        ))
    }

    /// The a^i·b^(`degree` − i), by rising i.
    fn forms(&self, pair: [&Bivariate; 2], degree: usize) -> Vec<Bivariate> {
        let one = Bivariate::new(self.monic.ring(), vec![Poly::one(self.monic.ring())]);
        let [a, b] = pair.map(|base| {
            std::iter::successors(Some(one.clone()), |power| Some(self.mul(power, base)))
                .take(degree + 1)
                .collect::<Vec<_>>()
        });
        a.iter()
            .zip(b.iter().rev())
            .map(|(a, b)| self.mul(a, b))
            .collect()
    }
}

/// The coefficients of a linear relation over F_q, as an array.
fn linear_relation(functions: &[Bivariate]) -> Option<Vec<u32>> {
    let vectors: Vec<&[Poly]> = functions.iter().map(Bivariate::rows).collect();
    let relation = polynomial_relation(&vectors, 0)?;
    Some(relation.iter().flat_map(|c| c.padded(1)).collect())
}
