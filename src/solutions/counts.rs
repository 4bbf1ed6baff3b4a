//! The numbers of solutions over the first extensions, and the check of a zeta function against them.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use super::decomposition::{Classes, Projective, Typed};
use super::tally::Tally;
use crate::error::{Error, Result};
use crate::observer::Observer;

/// The most extensions that are counted unless more are asked for: ten, and over F_2 those up to 4096 elements.
pub fn usual_extensions(q: &BigInt) -> usize {
    if *q == 2.into() { 12 } else { 10 }
}

/// Entry k − 1 is the count over F_(q^k).
#[derive(Default)]
pub struct Counts {
    pub affine: Vec<BigInt>,
    /// Empty if nothing is counted in a projective space.
    pub projective: Vec<BigInt>,
}

/// For each extension, the classes by which it is counted; and the enumerations that those need.
pub struct Schedule<'a> {
    by_extension: Vec<&'a Classes>,
    pub tally: Tally,
}

impl<'a> Schedule<'a> {
    /// Takes extensions, each by the cheapest of `ways`, up to the `most` and for as long as `affords(k, seconds so far)`.
    pub fn new(ways: &[&'a Classes], most: usize, affords: impl Fn(usize, f64) -> bool) -> Self {
        let mut schedule = Self {
            by_extension: Vec::new(),
            tally: Tally::default(),
        };
        for k in 1..=most {
            match cheapest(ways, k)
                .filter(|(_, tally)| affords(k, schedule.tally.seconds() + tally.seconds()))
            {
                Some((classes, tally)) => {
                    schedule.by_extension.push(classes);
                    schedule.tally.merge(tally);
                }
                None => break,
            }
        }
        schedule
    }

    pub fn extensions(&self) -> usize {
        self.by_extension.len()
    }

    pub fn run(mut self, typed: &Typed, observer: &mut Observer) -> Result<Counts> {
        self.tally.run(observer)?;
        let q = typed.q();
        let mut counts = Counts::default();
        for (k, classes) in (1..).zip(&self.by_extension) {
            counts.affine.push(self.tally.count(&classes.affine, &q, k));
            counts.projective.extend(
                classes
                    .projective
                    .as_ref()
                    .map(|class| self.tally.count(class, &q, k)),
            );
        }
        if typed.projective == Projective::Weighted {
            counts.projective = base_of_cone(&counts.affine, &q);
        }
        Ok(counts)
    }
}

/// The way with the least enumeration over F_(q^`k`).
pub fn cheapest<'a>(ways: &[&'a Classes], k: usize) -> Option<(&'a Classes, Tally)> {
    let tallies = ways
        .iter()
        .filter_map(|&classes| Some((classes, Tally::of(&classes.both(), k)?)));
    tallies.min_by(|(_, a), (_, b)| a.seconds().total_cmp(&b.seconds()))
}

/// By Hilbert's Theorem 90, each point of a weighted projective space has q − 1 points above it. The origin has none below.
fn base_of_cone(cone: &[BigInt], q: &BigInt) -> Vec<BigInt> {
    let base = |(k, count): (u32, &BigInt)| {
        let units = q.pow(k) - 1;
        if count.is_multiple_of(&units) && units > 1.into() {
            count / units
        } else {
            (count - 1) / units
        }
    };
    (1..).zip(cone).map(base).collect()
}

/// Compares `counts` with plain enumeration of the typed equations, past the first `counted` extensions and for at most
/// `seconds`. Gives the names of the checks that ran.
pub fn check_by_enumeration(
    typed: &Typed,
    counts: &Counts,
    counted: usize,
    mut seconds: f64,
) -> Result<Vec<String>> {
    let uncut = typed.uncut();
    let q = typed.q();
    let mut checks = Vec::new();
    for k in counted + 1..=counts.affine.len() {
        let Some(mut tally) =
            Tally::of(&uncut.both(), k).filter(|tally| tally.seconds() <= seconds)
        else {
            break;
        };
        seconds -= tally.seconds();
        Observer::unwatched(|observer| tally.run(observer))?;
        let agrees = |class, counts: &[BigInt]| tally.count(class, &q, k) == counts[k - 1];
        let size = q.pow(k as u32);
        if !agrees(&uncut.affine, &counts.affine)
            || uncut
                .projective
                .as_ref()
                .is_some_and(|class| !agrees(class, &counts.projective))
        {
            return Err(Error::internal(format!(
                "the number of solutions disagrees with a direct count over F_{size}"
            )));
        }
        checks.push(size);
    }
    Ok(match &checks[..] {
        [] => Vec::new(),
        [only] => vec![format!("direct count of the solutions over F_{only}")],
        [first, .., last] => vec![format!(
            "direct counts of the solutions over F_{first} to F_{last}"
        )],
    })
}

/// The count over F_(q^k) is Σ d·B_d over the divisors d of k, where B_d is the number of closed points of degree d.
pub fn check_closed_points(counts: &[BigInt]) -> Result<()> {
    let mut of_exact_degree = counts.to_vec();
    for d in 1..=counts.len() {
        let points = of_exact_degree[d - 1].clone();
        if points.is_negative() || !points.is_multiple_of(&d.into()) {
            return Err(Error::internal(
                "the numbers of solutions are those of no set of closed points",
            ));
        }
        for multiple in of_exact_degree.iter_mut().skip(2 * d - 1).step_by(d) {
            *multiple -= &points;
        }
    }
    Ok(())
}
