//! Coordinates in which no node lies on the line at infinity.

use num_bigint::BigInt;
use num_integer::Integer;

use super::layers::{dimension, multiples, stacked, start};
use crate::algebra::exact::{Constant, ExactPolynomial};
use crate::algebra::{Matrix, Poly, Unramified};
use crate::arith::Ring;
use crate::variety::Nodes;

/// The line ℓ = z + αx + βy, after a reordering of the variables.
pub struct Line {
    pub places: [usize; 3],
    /// α and β, as polynomials over F_q in a root w of `modulus`.
    slopes: [Poly; 2],
    modulus: Poly,
}

impl Line {
    /// A rational line that misses the nodes, as there is if q exceeds their number; failing that, one over an extension.
    pub fn avoiding(nodes: &Nodes, field: &Ring, p: u64) -> Self {
        let count = p
            .saturating_pow(field.degree() as u32)
            .min(nodes.factor.len() as u64);
        let element = |index: u64| {
            let digits =
                std::iter::successors(Some(index), |rest| Some(rest / p)).take(field.degree());
            field.element(
                &digits
                    .map(|rest| BigInt::from(rest % p))
                    .collect::<Vec<_>>(),
            )
        };
        for index in 0..count * count {
            let [alpha, beta] = [index % count, index / count].map(element);
            for places in [[0, 1, 2], [0, 2, 1], [1, 2, 0]] {
                let line = linear_form(field, places, [&alpha, &beta, &field.one()]);
                if !nodes.points.iter().any(|node| node.lies_on(&line)) {
                    let slopes = [alpha, beta].map(|slope| Poly::constant(field, &slope));
                    return Self {
                        places,
                        slopes,
                        modulus: Poly::monomial(field, 1),
                    };
                }
            }
        }
        // No node is on z + wx + w²y if w has degree 3 or more over the field of each.
        let degree = (3..)
            .find(|k| nodes.points.iter().all(|node| node.degree().gcd(k) == 1))
            .unwrap_or(3);
        let mut rng = fastrand::Rng::with_seed(0);
        let draw =
            || Poly::new(field, field.random(&mut rng, degree)) + &Poly::monomial(field, degree);
        let modulus = std::iter::repeat_with(draw)
            .find(Poly::is_irreducible)
            .expect("the draws never end");
        Self {
            places: [0, 1, 2],
            slopes: [1, 2].map(|k| Poly::monomial(field, k)),
            modulus,
        }
    }

    /// The degree over F_q of the line's field.
    pub fn degree(&self) -> usize {
        self.modulus.degree()
    }

    /// Whether ℓ is z itself.
    pub fn is_axis(&self) -> bool {
        self.slopes.iter().all(Poly::is_zero)
    }
}

fn linear_form(ring: &Ring, places: [usize; 3], coefficients: [&[u32]; 3]) -> ExactPolynomial {
    let term = |(v, c)| {
        (
            (0..3).map(|i| u32::from(i == v)).collect(),
            Constant::from_ring(ring, c),
        )
    };
    places.into_iter().zip(coefficients).map(term).collect()
}

/// The coordinates x, y and ℓ, over the line's extension of Z_q.
pub struct Chart {
    pub extension: Unramified,
    places: [usize; 3],
    /// z = ℓ − αx − βy.
    z: ExactPolynomial,
}

impl Chart {
    pub fn new(line: &Line, ground: &Ring) -> Self {
        let extension = Unramified::new(&line.modulus.convert(ground));
        let slope = |slope: &Poly| {
            extension
                .embed_poly(&-&slope.convert(ground))
                .evaluate(&extension.root)
        };
        let ([alpha, beta], ring) = (line.slopes.each_ref().map(slope), &extension.ring);
        Self {
            z: linear_form(ring, [0, 1, 2], [&alpha, &beta, &ring.one()]),
            places: line.places,
            extension,
        }
    }

    /// A form over Z_q in the new coordinates.
    pub fn apply(&self, form: &ExactPolynomial) -> ExactPolynomial {
        let Self {
            extension,
            places,
            z,
        } = self;
        let embed = |c: Constant| {
            Constant::from_ring(
                &extension.ring,
                &extension.embed(&c.to_ring(extension.ground())),
            )
        };
        let form: ExactPolynomial = form
            .select(places)
            .terms
            .into_iter()
            .map(|(m, c)| (m, embed(c)))
            .collect();
        form.substitute(2, z, extension.ring.field())
    }

    /// The monomials of this degree in x, y and z, as rows in the new coordinates.
    pub fn monomials(&self, degree: usize) -> Matrix {
        let (ring, one) = (
            &self.extension.ring,
            ExactPolynomial::constant(Constant::integer(1), 3),
        );
        let powers =
            std::iter::successors(Some(one), |power| Some(power.mul(&self.z, ring.field())));
        let layer = |(t, power)| {
            multiples(&power, ring, t, degree).block(start(t)..dimension(t), 0..dimension(degree))
        };
        let mut layers: Vec<_> = (0..=degree).rev().zip(powers).map(layer).collect();
        layers.reverse();
        stacked(&layers)
    }

    /// A matrix over the extension as one over `ring`, which is Z_q to fewer digits, if it lies there.
    pub fn descend(&self, matrix: &Matrix, ring: &Ring) -> Option<Matrix> {
        let (extension, size) = (&self.extension, matrix.rows() * matrix.columns());
        let words = extension.coefficients(matrix.convert(&extension.ring).words());
        let parts = Matrix::new(extension.ground(), size, extension.degree(), words).convert(ring);
        ring.is_zero(parts.block(0..size, 1..extension.degree()).words())
            .then(|| Matrix::new(ring, matrix.rows(), matrix.columns(), parts.column(0)))
    }
}
