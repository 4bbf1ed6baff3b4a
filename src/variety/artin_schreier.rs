//! The smooth model y² + h(x)·y = f(x) of a double cover of the line in characteristic 2.

use super::Curve;
use crate::algebra::Poly;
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
        let (field, reduced) = (
            Ring::new(&curve.field, 1),
            curve.projective.without_multiples_of(&curve.field.p),
        );
        [[0, 1], [1, 0], [0, 2]]
            .into_iter()
            .filter(|places| reduced.degree_in(places[1]) == 2)
            .find_map(|places| {
                let by_y = reduced.select(&places).coefficients_in(1);
                let [c, b, a] = [0, 1, 2].map(|j| by_y[j].to_poly(0, &field));
                let (h, f) = (!b.is_zero()).then(|| normalise(b.clone(), &a * &c))?;
                let changed = !a.is_one() || h != b || f != c;
                Some(Self {
                    h,
                    f,
                    variables: places.map(|v| curve.variables[v].clone()),
                    changed,
                })
            })
    }

    pub fn genus(&self) -> usize {
        self.h
            .degree()
            .max(self.f.degree().div_ceil(2))
            .saturating_sub(1)
    }

    /// The sentence that names the model, if it is not the typed one.
    pub fn note(&self) -> Option<String> {
        let [x, y] = &self.variables;
        self.changed.then(|| {
            let (h, f) = (self.h.format(x), self.f.format(x));
            format!("The basis is on the smooth model {y}^2 + ({h})*{y} = {f} of the curve.")
        })
    }
}

/// Lowers the poles of f/h² of even order, by adding polynomials to y, and blows up the singular points.
fn normalise(mut h: Poly, mut f: Poly) -> (Poly, Poly) {
    let (field, roots) = (h.ring().clone(), SquareRoots::new(h.ring()));
    let add_to_y = |f: Poly, h: &Poly, s: &Poly| f + &((s + h) * s);
    while f.degree() > 2 * h.degree() && f.degree().is_multiple_of(2) {
        let top = roots
            .split(&Poly::constant(&field, &f.leading()))
            .0
            .shifted(f.degree() / 2);
        f = add_to_y(f, &h, &top);
    }
    while h.degree() > 0 {
        // With H = H_0² + x·H_1² square-free, H_1 is a unit modulo H, and H_0/H_1 is a square root of x.
        let radical = h.radical();
        let ((h_0, h_1), (f_0, f_1)) = (roots.split(&radical), roots.split(&f.remainder(&radical)));
        let root_of_x = h_0
            * &h_1
                .inverse_modulo(&radical)
                .expect("the radical is square-free");
        f = add_to_y(f, &h, &(f_1 * &root_of_x + &f_0).remainder(&radical));
        let singular = radical.gcd(&f.quotient(&radical));
        if singular.degree() > 0 {
            (h, f) = (h.quotient(&singular), f.quotient(&(&singular * &singular)));
        } else if radical.degree() == 1 {
            return (h.compose(&radical), f.compose(&radical));
        } else {
            break;
        }
    }
    (h, f)
}

/// The inverse of σ on F_q.
struct SquareRoots {
    of_generator: Vec<u32>,
}

impl SquareRoots {
    fn new(field: &Ring) -> Self {
        Self {
            of_generator: field
                .pow(&field.generator(), &(field.field().order() >> 1))
                .into_vec(),
        }
    }

    /// The a and b with `poly` = a² + x·b².
    fn split(&self, poly: &Poly) -> (Poly, Poly) {
        let field = poly.ring();
        if poly.is_zero() {
            return (poly.clone(), poly.clone());
        }
        let roots = Poly::new(field, field.substitute(poly.words(), &self.of_generator));
        let part = |first| {
            Poly::from_coefficients(
                field,
                (first..roots.len())
                    .step_by(2)
                    .map(|i| roots.coefficient(i)),
            )
        };
        (part(0), part(1))
    }
}
