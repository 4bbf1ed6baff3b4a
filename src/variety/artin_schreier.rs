//! The smooth model y² + h(x)·y = f(x) of a double cover of the line in characteristic 2.

use super::Curve;
use crate::algebra::Poly;
use crate::algebra::exact::ExactPolynomial;
use crate::arith::Ring;

/// A model that is smooth in the affine plane, in which the radical of h divides f, and is x if it is linear.
///
/// Either deg h = g + 1 and deg f ≤ 2g + 2, with two points at infinity, or deg h ≤ g and deg f = 2g + 1, with one.
#[derive(Clone, Debug)]
pub struct ArtinSchreierModel {
    pub h: Poly,
    pub f: Poly,
    /// The names of x and y.
    pub variables: [String; 2],
    /// Whether the coordinates are other than those typed.
    pub changed: bool,
}

impl ArtinSchreierModel {
    /// The model of a curve in characteristic 2 whose equation is separable and quadratic in some variable.
    pub fn of(curve: &Curve) -> Option<Self> {
        if curve.field.p.bit(0) {
            return None;
        }
        let form = curve.projective.without_multiples_of(&curve.field.p);
        [[0, 1], [1, 0], [0, 2]]
            .into_iter()
            .find_map(|[x, y]| Self::in_coordinates(curve, &form, x, y))
    }

    /// The model from a·y² + b·y + c with b ≠ 0, where `x` and `y` are places among the variables of `form`.
    fn in_coordinates(curve: &Curve, form: &ExactPolynomial, x: usize, y: usize) -> Option<Self> {
        if form.degree_in(y) != 2 {
            return None;
        }
        let field = Ring::new(&curve.field, 1);
        let by_y = form.select(&[x, y]).coefficients_in(1);
        let [c, b, a] = [0, 1, 2].map(|j| by_y[j].to_poly(0, &field));
        if b.is_zero() {
            return None;
        }
        let (h, f) = normalise(b.clone(), &a * &c);
        let changed = !a.is_one() || h != b || f != c;
        let variables = [x, y].map(|v| curve.variables[v].clone());
        Some(Self {
            h,
            f,
            variables,
            changed,
        })
    }

    pub fn genus(&self) -> usize {
        let weight_of_y = self.h.degree().max(self.f.degree().div_ceil(2));
        weight_of_y.saturating_sub(1)
    }

    /// The sentence that names the model, if it is not the typed one.
    pub fn note(&self) -> Option<String> {
        if !self.changed {
            return None;
        }
        let [x, y] = &self.variables;
        let h = self.h.format(x);
        let f = self.f.format(x);
        Some(format!(
            "The basis is on the smooth model {y}^2 + ({h})*{y} = {f} of the curve."
        ))
    }
}

/// Lowers the poles of f/h² of even order, by adding polynomials to y, and blows up the singular points.
fn normalise(mut h: Poly, mut f: Poly) -> (Poly, Poly) {
    let field = h.ring().clone();
    let roots = SquareRoots::new(&field);
    while f.degree() > 2 * h.degree() && f.degree().is_multiple_of(2) {
        let (root_of_leading, _) = roots.split(&Poly::constant(&field, &f.leading()));
        let root_of_top_term = root_of_leading.shifted(f.degree() / 2);
        f = add_to_y(&h, f, &root_of_top_term);
    }
    while h.degree() > 0 {
        let radical = h.radical();
        let root_of_f = roots.modulo(&f, &radical);
        f = add_to_y(&h, f, &root_of_f);
        let singular = radical.gcd(&f.quotient(&radical));
        if singular.degree() > 0 {
            h = h.quotient(&singular);
            f = f.quotient(&(&singular * &singular));
        } else if radical.degree() == 1 {
            return (h.compose(&radical), f.compose(&radical));
        } else {
            break;
        }
    }
    (h, f)
}

/// The right side of y² + h·y = f, once y + s is put for y.
fn add_to_y(h: &Poly, f: Poly, s: &Poly) -> Poly {
    f + &((s + h) * s)
}

/// The inverse of σ on F_q.
struct SquareRoots {
    of_generator: Vec<u32>,
}

impl SquareRoots {
    fn new(field: &Ring) -> Self {
        let half_order = field.field().order() >> 1;
        let of_generator = field.pow(&field.generator(), &half_order).into_vec();
        Self { of_generator }
    }

    /// The square root of `f` modulo a square-free H.
    ///
    /// With H = H_0² + x·H_1², H_1 is a unit modulo H, and H_0/H_1 is a square root of x.
    fn modulo(&self, f: &Poly, modulus: &Poly) -> Poly {
        let (h_0, h_1) = self.split(modulus);
        let inverse = h_1
            .inverse_modulo(modulus)
            .expect("the modulus is square-free");
        let root_of_x = h_0 * &inverse;
        let (f_0, f_1) = self.split(&f.remainder(modulus));
        (f_1 * &root_of_x + &f_0).remainder(modulus)
    }

    /// The a and b with `poly` = a² + x·b².
    fn split(&self, poly: &Poly) -> (Poly, Poly) {
        let field = poly.ring();
        if poly.is_zero() {
            return (poly.clone(), poly.clone());
        }
        let roots = Poly::new(field, field.substitute(poly.words(), &self.of_generator));
        let every_other = |first| {
            let exponents = (first..roots.len()).step_by(2);
            Poly::from_coefficients(field, exponents.map(|i| roots.coefficient(i)))
        };
        (every_other(0), every_other(1))
    }
}
