//! Reduction at the branch points (Proposition 3.3).
//!
//! The form w·b·dx/r^(ℓ+1) is d(v·b/r^ℓ) + u·b·dx/r^ℓ, where v·(R − ℓ) = w/r′ modulo r for the residue R = M/r′.
//! R is diagonal in a basis over Z_q, with the exponents a/e for eigenvalues (Propositions 2.14 and 3.13), so each step
//! is a change of basis and divisions by the ℓ − a/e. Each is exact for a form that differs by a multiple of p^N.

use std::ops::Range;

use num_integer::Integer;

use super::model::{Bundle, Model};
use crate::algebra::{Divisor, Matrix, Poly, PolyMatrix};
use crate::arith::{Element, LinearMap, pieces};
use crate::error::{Error, Result};
use crate::method::shared::denominators::Denominators;
use crate::observer::Observer;

/// An eigenvalue a/e of the residue, and the places of its eigenvectors.
struct Exponent {
    numerator: u64,
    denominator: u64,
    value: Element,
    places: Range<usize>,
}

/// The eigenvectors of the residue, as rows, by exponent.
struct Eigenbasis {
    exponents: Vec<Exponent>,
    vectors: Matrix,
    /// The digits of the residue that they do not have.
    loss: u32,
}

impl Eigenbasis {
    /// For the residue as a matrix over Z_q, with ρ rows for each b_i. The e are at most D and prime to p.
    fn new(residue: &Matrix, rank: usize, p: u64) -> Self {
        let ring = residue.ring();
        let size = residue.rows();
        let denominators = (1..=rank as u64).filter(|&e| !e.is_multiple_of(p));
        let fractions = denominators.flat_map(|e| (0..e).map(move |a| (a, e)));

        let mut exponents = Vec::new();
        let mut words = Vec::new();
        let mut found = 0;
        let mut loss = 0;
        for (numerator, denominator) in fractions.filter(|(a, e)| a.gcd(e) == 1) {
            if found >= size {
                break;
            }
            let reciprocal = ring
                .inverse(&ring.int(denominator as i64))
                .expect("it is prime to p");
            let value = ring.mul_int(&reciprocal, numerator as i64);
            let mut shifted = residue.clone();
            for i in 0..size {
                ring.sub_assign(&mut shifted[(i, i)], &value);
            }
            let (mut kernel, lost) = shifted.left_kernel();
            loss = loss.max(lost);
            if numerator == 0 {
                // This puts the multiples of b_0 first.
                kernel.echelonise(size / rank);
            }
            if kernel.rows() > 0 {
                let places = found..found + kernel.rows();
                found = places.end;
                words.extend(kernel.words());
                exponents.push(Exponent {
                    numerator,
                    denominator,
                    value,
                    places,
                });
            }
        }
        Self {
            exponents,
            vectors: Matrix::new(ring, found, size, words),
            loss,
        }
    }

    /// For each eigenvector v with eigenvalue λ, the row v′ + (v·M − λ·r′·v)/r, with `len` coefficients for each b_i.
    fn shares(&self, model: &Model, by_r: &Divisor, len: usize) -> Matrix {
        let ring = model.ring();
        let rank = model.shape().rank;
        let slope = model.branch_locus.derivative();
        let entry_words = model.branch_locus.degree() * ring.width();
        let vectors = PolyMatrix::from_fn(ring, self.vectors.rows(), rank, |k, i| {
            Poly::new(ring, &self.vectors.row(k)[i * entry_words..][..entry_words])
        });
        let connected = &vectors * &model.connection;
        let mut words = Vec::new();
        for exponent in &self.exponents {
            for k in exponent.places.clone() {
                for i in 0..rank {
                    let v = &vectors[(k, i)];
                    let (quotient, _) =
                        by_r.div_rem(&(&connected[(k, i)] - &(v * &slope).scale(&exponent.value)));
                    words.extend((quotient + &v.derivative()).padded(len));
                }
            }
        }
        Matrix::new(ring, vectors.rows(), rank * len, words)
    }
}

/// The matrices of a step. A numerator has `len` coefficients for each b_i.
pub struct FiniteReduction {
    len: usize,
    rank: usize,
    branch_points: usize,
    exponents: Vec<Exponent>,
    /// From w to the eigencoordinates of w/r′.
    to_eigenbasis: Matrix,
    /// From the eigencoordinates of −v to their share of u.
    from_eigenbasis: Matrix,
    /// From one entry of w to its share (w − r′·(w/r′ mod r))/r of u.
    entrywise: Matrix,
    /// The digits of the model that the eigenspaces do not have.
    pub loss: u32,
}

impl FiniteReduction {
    pub fn new(model: &Model) -> Result<Self> {
        let not_tame =
            || Error::internal("the exponents of the connection are not those of a tame cover");
        let ring = model.ring();
        let shape = model.shape();
        let r = &model.branch_locus;
        let rho = r.degree();
        let len = rho + shape.top_weight;
        let by_r = Divisor::with_reach(r, len + rho);
        let slope = r.derivative();
        let inverse_slope = slope.inverse_modulo(r).ok_or_else(not_tame)?;

        let residue = model
            .connection
            .map(|entry| entry * &inverse_slope)
            .expanded(r, rho);
        let eigenbasis = Eigenbasis::new(&residue, shape.rank, shape.p);
        if eigenbasis.vectors.rows() != residue.rows() {
            return Err(not_tame());
        }
        let eigencoordinates = eigenbasis.vectors.inverse().ok_or_else(not_tame)?;
        let over_slope = PolyMatrix::identity(ring, shape.rank)
            .map(|one| one * &inverse_slope)
            .expanded(r, len);

        let mut entrywise = Vec::new();
        for a in 0..len {
            let cleared = by_r.reduce(&inverse_slope.shifted(a)) * &slope;
            let (quotient, _) = by_r.div_rem(&(Poly::monomial(ring, a) - &cleared));
            entrywise.extend(quotient.padded(len));
        }
        Ok(Self {
            len,
            rank: shape.rank,
            branch_points: rho,
            to_eigenbasis: over_slope * &eigencoordinates,
            from_eigenbasis: eigenbasis.shares(model, &by_r, len),
            entrywise: Matrix::new(ring, len, len, entrywise),
            loss: eigenbasis.loss,
            exponents: eigenbasis.exponents,
        })
    }

    /// The residues of the x^a·b_i·dx/r for a < ρ, as rows: their parts with exponent 0 (Proposition 3.13).
    pub fn residues(&self) -> Matrix {
        let rho = self.branch_points;
        let unramified = self.exponents[0].places.len();
        Matrix::from_fn(
            self.to_eigenbasis.ring(),
            self.rank * rho,
            unramified,
            |row, j| {
                let (i, a) = (row / rho, row % rho);
                &self.to_eigenbasis[(i * self.len + a, j)]
            },
        )
    }

    /// For use in `bundle`, on poles up to ℓ = `order`.
    pub fn prepare(self, bundle: &Bundle, order: usize) -> PreparedReduction {
        let ring = bundle.ring();
        let first = bundle.entries.first();
        let coefficients = first * self.len..self.rank * self.len;
        let coordinates = first * self.branch_points..self.rank * self.branch_points;
        let mut divisions = Vec::new();
        for Exponent {
            numerator,
            denominator,
            places,
            ..
        } in self.exponents
        {
            if places.end > coordinates.start {
                divisions.push(Division {
                    denominators: Denominators::new(
                        ring,
                        denominator - numerator,
                        denominator,
                        order,
                    ),
                    places: places.start.saturating_sub(coordinates.start)
                        ..places.end - coordinates.start,
                });
            }
        }
        let prepared =
            |matrix: Matrix| LinearMap::new(ring, matrix.convert(ring).words(), matrix.columns());
        PreparedReduction {
            len: self.len,
            coordinates: coordinates.len(),
            order,
            to_eigenbasis: prepared(
                self.to_eigenbasis
                    .block(coefficients.clone(), coordinates.clone()),
            ),
            from_eigenbasis: prepared(self.from_eigenbasis.block(coordinates, coefficients)),
            entrywise: prepared(self.entrywise),
            divisions,
        }
    }
}

/// The divisions by ℓ − a/e, and the eigencoordinates that they apply to.
struct Division {
    denominators: Denominators,
    places: Range<usize>,
}

/// The matrices of a `FiniteReduction`, on the entries of a bundle and at its precision.
pub struct PreparedReduction {
    len: usize,
    /// The number of eigencoordinates.
    coordinates: usize,
    order: usize,
    to_eigenbasis: LinearMap,
    from_eigenbasis: LinearMap,
    entrywise: LinearMap,
    divisions: Vec<Division>,
}

impl PreparedReduction {
    /// From rows w of forms w·b·dx/r^(`order`+1) to rows u of forms u·b·dx/r in their classes.
    pub fn reduce(&self, forms: &PolyMatrix, observer: &mut Observer) -> Result<PolyMatrix> {
        let ring = forms.ring();
        let width = ring.width();
        let form_words = self.coordinates * width;
        let mut numerators: Vec<u32> = forms
            .entries()
            .iter()
            .flat_map(|entry| entry.padded(self.len))
            .collect();
        for k in (0..self.order).rev() {
            let mut coordinates = self.to_eigenbasis.apply(&numerators);
            for Division {
                denominators,
                places,
            } in &self.divisions
            {
                let part = places.start * width..places.end * width;
                let quotients = denominators.divide(
                    &mut pieces(&coordinates, form_words, part.clone(), part.len()),
                    k,
                )?;
                for (form, quotient) in coordinates
                    .chunks_exact_mut(form_words)
                    .zip(quotients.chunks_exact(part.len()))
                {
                    form[part.clone()].copy_from_slice(quotient);
                }
            }
            numerators = self.entrywise.apply(&numerators);
            ring.add_assign(&mut numerators, &self.from_eigenbasis.apply(&coordinates));
            observer.left(k, self.order);
        }
        let entry_words = self.len * width;
        Ok(PolyMatrix::from_fn(
            ring,
            forms.rows(),
            forms.columns(),
            |i, j| {
                Poly::new(
                    ring,
                    &numerators[(i * forms.columns() + j) * entry_words..][..entry_words],
                )
            },
        ))
    }
}
