//! The smooth affine model f(x, y) = 0 over Z_q, whose missing points are disjoint sections.
//!
//! A polynomial in x and y is the list of its coefficients of 1, y, y², ….

use crate::algebra::Poly;
use crate::arith::Ring;
use crate::variety::{ArtinSchreierModel, Curve, CyclicCover};

enum Source<'a> {
    /// y² = f(x) for odd p.
    Kummer(&'a CyclicCover),
    ArtinSchreier(ArtinSchreierModel),
    Plane,
}

pub struct Model<'a> {
    curve: &'a Curve,
    source: Source<'a>,
    /// x and y have poles within these multiples of one divisor H on the missing points.
    pub weights: [usize; 2],
    /// The weighted degree of f.
    pub degree: usize,
}

impl<'a> Model<'a> {
    /// The model, or the obstacle.
    pub fn of(curve: &'a Curve) -> Result<Self, String> {
        let degree = curve
            .projective
            .without_multiples_of(&curve.field.p)
            .degree() as usize;
        let double = |source, branch_degree: usize| {
            let weights = if branch_degree % 2 == 1 {
                [2, branch_degree]
            } else {
                [1, branch_degree / 2]
            };
            Ok(Self {
                curve,
                source,
                weights,
                degree: 2 * weights[1],
            })
        };
        if let Some(cover) = curve.covers.iter().find(|cover| cover.degree == 2) {
            let branch_points = cover
                .reduction
                .parts
                .iter()
                .filter(|(_, e)| e % 2 != 0)
                .map(|(f, _)| f.degree());
            double(Source::Kummer(cover), branch_points.sum())
        } else if let Some(model) = ArtinSchreierModel::of(curve) {
            let branch_degree = model.f.degree().max(2 * model.h.degree());
            double(Source::ArtinSchreier(model), branch_degree)
        } else if degree > 1 && 2 * curve.genus == (degree - 1) * (degree - 2) {
            Ok(Self::plane(curve))
        } else {
            Err(
                "it needs a hyperelliptic equation, or a smooth plane curve of degree 2 or more"
                    .into(),
            )
        }
    }

    /// The chart z = 1 of a smooth plane curve.
    pub fn plane(curve: &'a Curve) -> Self {
        let degree = curve
            .projective
            .without_multiples_of(&curve.field.p)
            .degree() as usize;
        Self {
            curve,
            source: Source::Plane,
            weights: [1, 1],
            degree,
        }
    }

    pub fn is_plane(&self) -> bool {
        matches!(self.source, Source::Plane)
    }

    /// Whether the customary basis x^i·dx/2y is one of H¹.
    pub fn has_kedlaya_basis(&self) -> bool {
        matches!(self.source, Source::Kummer(_)) && self.weights[0] == 2
    }

    /// The degree of the divisor H.
    pub fn missing_degree(&self) -> usize {
        if self.is_plane() {
            self.degree
        } else {
            2 / self.weights[0]
        }
    }

    /// The least k with H¹(O(k·H)) = 0. The form dx/f_y has the divisor (k − 1)·H.
    pub fn nonspecial(&self) -> usize {
        self.degree
            .saturating_sub(self.weights[0] + self.weights[1])
    }

    pub fn weight(&self, [i, j]: [usize; 2]) -> usize {
        i * self.weights[0] + j * self.weights[1]
    }

    /// The exponents of x and y up to this weight, by rising weight.
    pub fn monomials(&self, weight: usize) -> Vec<[usize; 2]> {
        let row = |j| (0..=(weight - j * self.weights[1]) / self.weights[0]).map(move |i| [i, j]);
        let mut monomials: Vec<_> = (0..=weight / self.weights[1]).flat_map(row).collect();
        monomials.sort_by_key(|&m| self.weight(m));
        monomials
    }

    /// The monomials whose multiples of dx/f_y span the integral H¹.
    pub fn numerators(&self) -> Vec<[usize; 2]> {
        // For y² = f(x) and odd p, the forms x^i·y·dx/2y are exact.
        let mut monomials = self.monomials(2 * self.nonspecial());
        monomials.retain(|m| m[1] == 0 || !matches!(self.source, Source::Kummer(_)));
        monomials
    }

    /// f over `ring`. It does not depend on the precision.
    pub fn lift(&self, ring: &Ring) -> Vec<Poly> {
        match &self.source {
            Source::Kummer(cover) => {
                let lift = cover.lift(ring);
                let odd: Vec<_> = lift
                    .parts
                    .into_iter()
                    .filter(|(_, e)| e % 2 != 0)
                    .map(|(f, _)| f)
                    .collect();
                vec![
                    -&Poly::product(ring, &odd).scale(&lift.constant),
                    Poly::zero(ring),
                    Poly::one(ring),
                ]
            }
            Source::ArtinSchreier(model) => vec![
                -&model.f.convert(ring),
                model.h.convert(ring),
                Poly::one(ring),
            ],
            Source::Plane => self.plane_lift(ring),
        }
    }

    /// The terms of top degree are lifted factor by factor, so that a tangent at infinity stays one.
    fn plane_lift(&self, ring: &Ring) -> Vec<Poly> {
        let (field, d) = (ring.with_precision(1), self.degree);
        let by_y = self.curve.projective.select(&[0, 1]).coefficients_in(1);
        let row = |j: usize| {
            by_y.get(j)
                .map_or_else(|| Poly::zero(&field), |c| c.to_poly(0, &field))
        };
        let top = Poly::from_coefficients(&field, (0..=d).map(|j| row(j).coefficient(d - j)));
        let factors: Vec<_> = top
            .factor()
            .iter()
            .map(|(g, e)| g.convert(ring).pow(*e))
            .collect();
        let top = Poly::product(ring, &factors).scale(&ring.convert(&field, &top.leading()));
        (0..=d)
            .map(|j| row(j).slice(0..d - j).convert(ring) + &top.slice(j..j + 1).shifted(d - j))
            .collect()
    }

    /// The names of x and y.
    pub fn variables(&self) -> [String; 2] {
        match &self.source {
            Source::Kummer(cover) => cover.variables.clone(),
            Source::ArtinSchreier(model) => model.variables.clone(),
            Source::Plane => [0, 1].map(|v| self.curve.variables[v].clone()),
        }
    }

    /// dx/f_y, in the notation of the report.
    pub fn form_text(&self) -> String {
        let [x, y] = self.variables();
        match &self.source {
            Source::Kummer(cover) if cover.is_squarefree() => {
                format!("d{x}/2{}", cover.root_text())
            }
            Source::Kummer(_) => format!("d{x}/2{y}"),
            Source::ArtinSchreier(_) => format!("d{x}/(2{y} + h)"),
            Source::Plane => format!("d{x}/f_{y}"),
        }
    }

    /// The sentence that says what the basis refers to.
    pub fn note(&self) -> Option<String> {
        let [x, y] = self.variables();
        match &self.source {
            Source::Kummer(cover) => (!cover.is_squarefree()).then(|| {
                let right = -&self.lift(&Ring::new(&self.curve.field, 1))[0];
                format!(
                    "The basis is on the smooth model {y}^2 = {} of the curve.",
                    right.format(&x)
                )
            }),
            Source::ArtinSchreier(model) => model.note(),
            Source::Plane => Some(format!(
                "In the basis, f({x}, {y}) is the equation lifted by least residues, with its terms of top degree lifted factor by factor."
            )),
        }
    }
}

/// f_x and f_y.
pub fn gradient(f: &[Poly]) -> [Vec<Poly>; 2] {
    [
        f.iter().map(Poly::derivative).collect(),
        (1..)
            .zip(&f[1..])
            .map(|(j, row)| row.scale_int(j))
            .collect(),
    ]
}
