//! Reduction at the branch points (Proposition 3.3).
//!
//! The form w·b·dx/r^(ℓ+1) is d(v·b/r^ℓ) + u·b·dx/r^ℓ, where v·(R − ℓ) = w/r′ modulo r for the residue R = M/r′.
//! R is diagonal in a basis over Z_q, with the exponents a/e for eigenvalues (Propositions 2.14 and 3.13), so each step
//! is a change of basis and divisions by the ℓ − a/e. Each is exact for a form that differs by a multiple of p^N.

use std::ops::Range;

use num_integer::Integer;

use super::model::{Bundle, Model};
use crate::algebra::{Divisor, Matrix, Poly, PolyMatrix};
use crate::arith::{LinearMap, pieces};
use crate::error::{Error, Result};
use crate::method::shared::denominators::Denominators;
use crate::observer::Observer;

/// An eigenvalue a/e of the residue, and the places of its eigenvectors.
struct Exponent {
    numerator: u64,
    denominator: u64,
    places: Range<usize>,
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
        let (ring, r, shape) = (model.ring(), &model.branch_locus, model.shape());
        let (rank, rho, len, slope) = (
            shape.rank,
            r.degree(),
            r.degree() + shape.top_weight,
            r.derivative(),
        );
        let fault =
            || Error::internal("the exponents of the connection are not those of a tame cover");
        let (by_r, inverse_slope) = (
            Divisor::with_reach(r, len + rho),
            slope.inverse_modulo(r).ok_or_else(fault)?,
        );
        let residue = model
            .connection
            .map(|entry| entry * &inverse_slope)
            .expanded(r, rho);

        let (size, mut exponents, mut vectors, mut loss) = (rank * rho, Vec::new(), Vec::new(), 0);
        let mut eigenvalues = Vec::new();
        let fractions = (1..=rank as u64)
            .filter(|&e| !e.is_multiple_of(shape.p))
            .flat_map(|e| (0..e).map(move |a| (a, e)));
        for (numerator, denominator) in fractions.filter(|(a, e)| a.gcd(e) == 1) {
            if eigenvalues.len() >= size {
                break;
            }
            let value = ring.mul(
                &ring.int(numerator as i64),
                &ring
                    .inverse(&ring.int(denominator as i64))
                    .ok_or_else(fault)?,
            );
            let mut shifted = residue.clone();
            (0..size).for_each(|i| ring.sub_assign(&mut shifted[(i, i)], &value));
            let (mut kernel, lost) = shifted.left_kernel();
            if numerator == 0 {
                // This puts the multiples of b_0 first.
                kernel.echelonise(rho);
            }
            let places = eigenvalues.len()..eigenvalues.len() + kernel.rows();
            eigenvalues.resize(places.end, value);
            vectors.extend(kernel.words());
            exponents.extend((!places.is_empty()).then_some(Exponent {
                numerator,
                denominator,
                places,
            }));
            loss = loss.max(lost);
        }
        let vectors = Matrix::new(ring, eigenvalues.len(), size, vectors);
        let coordinates = Some(&vectors)
            .filter(|vectors| vectors.rows() == size)
            .and_then(Matrix::inverse)
            .ok_or_else(fault)?;

        let as_rows = PolyMatrix::from_fn(ring, size, rank, |k, i| {
            Poly::new(
                ring,
                &vectors.row(k)[i * rho * ring.width()..][..rho * ring.width()],
            )
        });
        let (connected, mut shares) = (&as_rows * &model.connection, Vec::new());
        for (k, i) in (0..size).flat_map(|k| (0..rank).map(move |i| (k, i))) {
            let excess = &connected[(k, i)] - &(&as_rows[(k, i)] * &slope).scale(&eigenvalues[k]);
            shares.extend((by_r.div_rem(&excess).0 + &as_rows[(k, i)].derivative()).padded(len));
        }
        let entrywise = |a: usize| {
            by_r.div_rem(
                &(Poly::monomial(ring, a) - &(by_r.reduce(&inverse_slope.shifted(a)) * &slope)),
            )
            .0
            .padded(len)
        };
        Ok(Self {
            len,
            rank,
            branch_points: rho,
            exponents,
            to_eigenbasis: PolyMatrix::identity(ring, rank)
                .map(|one| one * &inverse_slope)
                .expanded(r, len)
                * &coordinates,
            from_eigenbasis: Matrix::new(ring, size, rank * len, shares),
            entrywise: Matrix::new(ring, len, len, (0..len).flat_map(entrywise).collect()),
            loss,
        })
    }

    /// The residues of the x^a·b_i·dx/r for a < ρ, as rows: their parts with exponent 0 (Proposition 3.13).
    pub fn residues(&self) -> Matrix {
        let (rho, count) = (self.branch_points, self.exponents[0].places.len());
        Matrix::from_fn(
            self.to_eigenbasis.ring(),
            self.rank * rho,
            count,
            |row, j| &self.to_eigenbasis[(row / rho * self.len + row % rho, j)],
        )
    }

    /// For use in `bundle`, on poles up to ℓ = `order`.
    pub fn prepare(self, bundle: &Bundle, order: usize) -> PreparedReduction {
        let (ring, len, rho) = (bundle.branch_locus.ring(), self.len, self.branch_points);
        let [entries, coordinates] = [len, rho].map(|each| bundle.skipped * each..self.rank * each);
        let maps = [
            self.to_eigenbasis
                .block(entries.clone(), coordinates.clone()),
            self.from_eigenbasis.block(coordinates.clone(), entries),
            self.entrywise,
        ];
        let divisions = self
            .exponents
            .into_iter()
            .filter(|e| e.places.end > coordinates.start)
            .map(|e| {
                let places = e.places.start.saturating_sub(coordinates.start)
                    ..e.places.end - coordinates.start;
                (
                    Denominators::new(ring, e.denominator - e.numerator, e.denominator, order),
                    places,
                )
            });
        PreparedReduction {
            len,
            coordinates: coordinates.len(),
            order,
            maps: maps
                .map(|matrix| LinearMap::new(ring, matrix.convert(ring).words(), matrix.columns())),
            divisions: divisions.collect(),
        }
    }
}

pub struct PreparedReduction {
    len: usize,
    /// The number of eigencoordinates.
    coordinates: usize,
    order: usize,
    maps: [LinearMap; 3],
    divisions: Vec<(Denominators, Range<usize>)>,
}

impl PreparedReduction {
    /// From rows w of forms w·b·dx/r^(`order`+1) to rows u of forms u·b·dx/r in their classes.
    pub fn reduce(&self, forms: &PolyMatrix, observer: &mut Observer) -> Result<PolyMatrix> {
        let (ring, [to_eigenbasis, from_eigenbasis, entrywise]) = (forms.ring(), &self.maps);
        let (width, row) = (ring.width(), self.coordinates * ring.width());
        let mut numerators: Vec<u32> = forms
            .entries()
            .iter()
            .flat_map(|entry| entry.padded(self.len))
            .collect();
        for k in (0..self.order).rev() {
            let mut coordinates = to_eigenbasis.apply(&numerators);
            for (denominators, places) in &self.divisions {
                let part = places.start * width..places.end * width;
                let quotients = denominators
                    .divide(&mut pieces(&coordinates, row, part.clone(), part.len()), k)?;
                for (form, quotient) in coordinates
                    .chunks_exact_mut(row)
                    .zip(quotients.chunks_exact(part.len()))
                {
                    form[part.clone()].copy_from_slice(quotient);
                }
            }
            numerators = entrywise.apply(&numerators);
            ring.add_assign(&mut numerators, &from_eigenbasis.apply(&coordinates));
            observer.progress(1.0 - k as f64 / self.order as f64);
        }
        let mut entries = numerators.chunks_exact(self.len * width);
        Ok(forms.map(|_| Poly::new(ring, entries.next().unwrap_or_default())))
    }
}
