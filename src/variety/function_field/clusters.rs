//! The part of a fibre's cohomology that extends over a tame place, from the clusters of the roots of f.
//!
//! The discs that the Newton polygons of f single out form a tree, and the curve's reduction is a double cover of it.
//! So H¹ is made of one curve for each disc, and of the cover's loops: a sign for each disc with an even number of
//! roots, less one for each disc that splits in two (Dokchitser, Dokchitser, Maistret and Morgan, *Arithmetic of
//! hyperelliptic curves over local fields*). Discs that inertia moves are reached by a rational Puiseux substitution.

use num_integer::Integer;

use super::model::odd_part;
use crate::algebra::{Bivariate, Poly, ResidueField};
use crate::arith::Element;

/// A summand of the invariants of inertia, induced from the field of `right`, which has `degree` over F_q.
#[derive(Clone, Debug)]
pub struct Piece {
    pub degree: usize,
    /// A square-free h of degree 3 or more, for H¹ of Y² = h(X); or a constant, for its quadratic character.
    pub right: Poly,
    /// 1 or −1.
    pub multiplicity: i64,
}

/// The dimensions of the cohomology that extends over a place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dimensions {
    /// Of weight 1: twice the abelian rank.
    pub abelian: usize,
    /// Of weight 0: the toric rank.
    pub toric: usize,
}

impl Dimensions {
    /// Nothing extends.
    pub const ZERO: Self = Self {
        abelian: 0,
        toric: 0,
    };

    /// From the pieces at a place of this degree.
    pub fn of_pieces(pieces: &[Piece], degree: usize) -> Self {
        let mut abelian = 0;
        let mut toric = 0;
        for piece in pieces {
            if piece.right.degree() == 0 {
                toric += piece.degree as i64 * piece.multiplicity;
            } else {
                let genus = (piece.right.degree() - 1) / 2;
                abelian += piece.degree * 2 * genus;
            }
        }
        Self {
            abelian: abelian / degree,
            toric: toric as usize / degree,
        }
    }

    pub fn total(self) -> usize {
        self.abelian + self.toric
    }
}

/// The pieces of y² = `right` at a finite place, or at infinity for `None`. `None` if the place is wild.
pub fn invariants(right: &Bivariate, prime: Option<&Poly>) -> Option<Vec<Piece>> {
    let local = match prime {
        None => right.map(|row| row.reversed(right.degree_in_x().next_multiple_of(2) + 1)),
        Some(prime) => {
            let (extended, root) = extend(right, prime);
            let inner =
                Poly::monomial(extended.ring(), 1) + &Poly::constant(extended.ring(), &root);
            extended.map(|row| row.compose(&inner))
        }
    };
    let mut pieces = Vec::new();
    add_discs(&local, None, prime.map_or(1, Poly::degree), &mut pieces)?;
    Some(pieces)
}

/// f over the field of a root of `prime`, and that root.
fn extend(f: &Bivariate, prime: &Poly) -> (Bivariate, Element) {
    let field = ResidueField::new(prime);
    let rows = f.rows().iter().map(|row| field.embed(row)).collect();
    (Bivariate::new(&field.ring, rows), field.root())
}

/// A side of the Newton polygon of f: the roots numbered from `first` to `last` have the valuation u/v.
struct Side {
    first: usize,
    last: usize,
    /// The orders in t of the coefficients of x^`first` and x^`last`.
    first_height: i64,
    last_height: i64,
    /// In lowest terms, with v > 0.
    u: i64,
    v: i64,
}

impl Side {
    fn ending_at(f: &Bivariate, last: usize) -> Option<Self> {
        let height = |i: usize| f.row(i).order().map(|order| order as i64);
        let last_height = height(last)?;
        let chords =
            (0..last).filter_map(|i| Some((i, height(i)? - last_height, (last - i) as i64)));
        let (first, rise, run) = chords.min_by(|(_, rise, run), (_, other_rise, other_run)| {
            (rise * other_run).cmp(&(other_rise * run))
        })?;
        let common = rise.gcd(&run);
        Some(Self {
            first,
            last,
            first_height: last_height + rise,
            last_height,
            u: rise / common,
            v: run / common,
        })
    }

    /// The polynomial in X = x^v/t^u whose coefficients lie on the side.
    fn residual(&self, f: &Bivariate) -> Poly {
        let degree = (self.last - self.first) as i64 / self.v;
        let coefficients = (0..=degree).map(|k| {
            let row = f.row(self.first + (k * self.v) as usize);
            row.coefficient((self.first_height - k * self.u) as usize)
        });
        Poly::from_coefficients(f.ring(), coefficients)
    }

    /// The a for which Y² = X^a·(the residual polynomial) is the quotient of the disc's curve by inertia, if any.
    fn power_in_quotient(&self) -> Option<usize> {
        let fits = |&a: &i64| {
            (self.first as i64 - a * self.v).is_even() && (self.first_height + a * self.u).is_even()
        };
        (0..2).find(fits).map(|a| a as usize)
    }
}

/// Adds the discs around 0 and all within them, for the `inner` smallest roots of f, or for all of them.
///
/// `None` if one of them is wild.
fn add_discs(
    f: &Bivariate,
    inner: Option<usize>,
    degree: usize,
    pieces: &mut Vec<Piece>,
) -> Option<()> {
    let ring = f.ring();
    let mut count = inner.unwrap_or(f.degree_in_y());
    while count > 1 {
        let side = Side::ending_at(f, count)?;
        if ring.is_zero(&ring.int(side.v)) {
            return None;
        }
        let residual = side.residual(f);
        let parts = residual.squarefree_parts();
        let odd = odd_part(&residual, &parts);

        // A loop for an even disc within another, less one if the cover splits over the disc.
        let has_parent = inner.is_some() || count < f.degree_in_y();
        let splits = odd.degree() == 0;
        let multiplicity = i64::from(has_parent) - i64::from(splits);
        if count.is_even() && side.last_height.is_even() && multiplicity != 0 {
            pieces.push(Piece {
                degree,
                right: Poly::constant(ring, &residual.leading()),
                multiplicity,
            });
        }
        if let Some(power) = side.power_in_quotient() {
            let right = odd.shifted(power);
            if right.degree() > 2 {
                pieces.push(Piece {
                    degree,
                    right,
                    multiplicity: 1,
                });
            }
        }

        for (part, roots) in parts.into_iter().filter(|(_, roots)| *roots > 1) {
            for (prime, _) in part.factor() {
                let centred = centred(f, &prime, &side)?;
                add_discs(&centred, Some(roots), degree * prime.degree(), pieces)?;
            }
        }
        count = side.first;
    }
    Some(())
}

/// Puts c^α·t^v for t and c^β·t^u·(1 + x) for x, where c is a root of `prime` and βv − αu = 1, and drops an even power of t.
fn centred(f: &Bivariate, prime: &Poly, &Side { u, v, .. }: &Side) -> Option<Bivariate> {
    let (f, root) = extend(f, prime);
    let ring = f.ring();
    let alpha = (0..v).find(|alpha| (1 + alpha * u) % v == 0)?;
    let beta = (1 + alpha * u) / v;
    let power = |exponent: i64| {
        let power = ring.pow(&root, &exponent.unsigned_abs().into());
        if exponent < 0 {
            ring.inverse(&power)
        } else {
            Some(power)
        }
    };
    let scale_of_t = power(alpha)?;
    let scale_of_x = power(beta)?;
    // An even power of t that keeps every exponent positive.
    let offset = 2 * f.degree_in_y() as i64 * u.abs();
    let new_x = Bivariate::new(ring, vec![Poly::constant(ring, &scale_of_x); 2]);
    let mut result = Bivariate::new(ring, Vec::new());
    for (i, row) in f.rows().iter().enumerate().rev() {
        let scaled = ring.pointwise(row.words(), &ring.powers(&scale_of_t, row.len()));
        let row = Poly::new(ring, scaled)
            .inflated(v as usize)
            .shifted((offset + u * i as i64) as usize);
        result = result * &new_x + &Bivariate::new(ring, vec![row]);
    }
    let order = result.rows().iter().filter_map(Poly::order).min()?;
    let even_order = order - order % 2;
    Some(result.map(|row| row.slice(even_order..row.len())))
}
