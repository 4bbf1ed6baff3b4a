//! The part of a fibre's cohomology that extends over a tame place, from the clusters of the roots of f.
//!
//! The discs that the Newton polygons of f single out form a tree, and the curve's reduction is a double cover of it.
//! So H¹ is made of one curve for each disc, and of the cover's loops: a sign for each disc with an even number of
//! roots, less one for each disc that splits in two (Dokchitser, Dokchitser, Maistret and Morgan, *Arithmetic of
//! hyperelliptic curves over local fields*). Discs that inertia moves are reached by a rational Puiseux substitution.

use num_integer::Integer;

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

/// The dimensions of the invariants of weight 1 and of weight 0, at a place of this degree.
pub fn dimensions(pieces: &[Piece], degree: usize) -> [usize; 2] {
    let abelian = pieces
        .iter()
        .map(|piece| piece.degree * (piece.right.degree().saturating_sub(1) / 2 * 2))
        .sum();
    let signs = pieces.iter().filter(|piece| piece.right.degree() == 0);
    [
        abelian,
        signs
            .map(|piece| piece.degree as i64 * piece.multiplicity)
            .sum::<i64>() as usize,
    ]
    .map(|total| total / degree)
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
    let (ring, field) = (f.ring(), ResidueField::new(prime));
    let row = |row: &Poly| {
        field.reduce_all(
            &row.coefficients()
                .map(|c| Poly::constant(ring, c))
                .collect::<Vec<_>>(),
        )
    };
    (
        Bivariate::new(&field.ring, f.rows().iter().map(row).collect()),
        field.reduce(&Poly::monomial(ring, 1)),
    )
}

/// Adds the discs around 0 and all within them, for the `inner` smallest roots of f, or for all of them.
fn add_discs(
    f: &Bivariate,
    inner: Option<usize>,
    degree: usize,
    pieces: &mut Vec<Piece>,
) -> Option<()> {
    let (ring, order) = (f.ring(), |i: usize| {
        f.row(i).order().map(|order| order as i64)
    });
    let mut count = inner.unwrap_or(f.degree_in_y());
    while count > 1 {
        // The next side of the Newton polygon: the roots numbered from `first` to `count` have valuation u/v.
        let top = order(count)?;
        let sides = (0..count).filter_map(|i| Some((i, order(i)? - top, (count - i) as i64)));
        let (first, rise, run) = sides.min_by(|(_, a, b), (_, c, d)| (a * d).cmp(&(c * b)))?;
        let (u, v) = (rise / rise.gcd(&run), run / rise.gcd(&run));
        (!ring.is_zero(&ring.int(v))).then_some(())?;
        let residual = (0..=run / v).map(|k| {
            f.row(first + (k * v) as usize)
                .coefficient((top + rise - k * u) as usize)
        });
        let residual = Poly::from_coefficients(ring, residual);
        let parts = residual.squarefree_parts();
        let odd: Vec<Poly> = parts
            .iter()
            .filter(|(_, e)| e % 2 == 1)
            .map(|(part, _)| part.clone())
            .collect();
        let odd = Poly::product(ring, &odd).scale(&residual.leading());

        let has_parent = inner.is_some() || count < f.degree_in_y();
        let multiplicity = i64::from(has_parent) - i64::from(odd.degree() == 0);
        if count.is_multiple_of(2) && top % 2 == 0 && multiplicity != 0 {
            pieces.push(Piece {
                degree,
                right: Poly::constant(ring, &residual.leading()),
                multiplicity,
            });
        }
        // The quotient of the disc's curve by inertia, in the coordinate X = x^v/t^u.
        let power =
            (0..2).find(|a| (first as i64 - a * v) % 2 == 0 && (top + rise + a * u) % 2 == 0);
        let quotient = power
            .map(|a| odd.shifted(a as usize))
            .filter(|right| right.degree() > 2);
        pieces.extend(quotient.map(|right| Piece {
            degree,
            right,
            multiplicity: 1,
        }));

        for (part, roots) in parts.into_iter().filter(|(_, roots)| *roots > 1) {
            for (prime, _) in part.factor() {
                add_discs(
                    &centred(f, &prime, [u, v])?,
                    Some(roots),
                    degree * prime.degree(),
                    pieces,
                )?;
            }
        }
        count = first;
    }
    Some(())
}

/// Puts c^α·t^v for t and c^β·t^u·(1 + x) for x, where c is a root of `prime` and βv − αu = 1, and drops an even power of t.
fn centred(f: &Bivariate, prime: &Poly, [u, v]: [i64; 2]) -> Option<Bivariate> {
    let (f, root) = extend(f, prime);
    let (ring, alpha) = (f.ring(), (0..v).find(|alpha| (1 + alpha * u) % v == 0)?);
    let power = |exponent: i64| {
        let power = ring.pow(&root, &exponent.unsigned_abs().into());
        if exponent < 0 {
            ring.inverse(&power)
        } else {
            Some(power)
        }
    };
    let (for_t, for_x) = (power(alpha)?, power((1 + alpha * u) / v)?);
    let lift = 2 * f.degree_in_y() as i64 * u.abs();
    let (mut result, binomial) = (
        Bivariate::new(ring, Vec::new()),
        Bivariate::new(ring, vec![Poly::constant(ring, &for_x); 2]),
    );
    for (i, row) in f.rows().iter().enumerate().rev() {
        let row = Poly::new(
            ring,
            ring.pointwise(row.words(), &ring.powers(&for_t, row.len())),
        );
        result = result * &binomial
            + &Bivariate::new(
                ring,
                vec![
                    row.inflated(v as usize)
                        .shifted((lift + u * i as i64) as usize),
                ],
            );
    }
    let common = result.rows().iter().filter_map(Poly::order).min()? / 2 * 2;
    Some(result.map(|row| row.slice(common..usize::MAX)))
}
