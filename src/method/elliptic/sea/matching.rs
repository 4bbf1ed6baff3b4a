//! Atkin's match and sort: baby steps and giant steps through the traces that the residues allow.
//!
//! By the Chinese remainder theorem such a trace is a fixed integer, plus one term for each prime that leaves a choice,
//! plus a multiple of the modulus. Each is a *digit*. Some make the baby steps, and the others the giant steps.

use num_bigint::BigInt;
use num_integer::Integer;

use super::residues::{Residues, modulo};
use crate::arith::{Field, log2};
use crate::error::Result;
use crate::method::elliptic::abscissas::{Abscissas, entry};
use crate::method::elliptic::trace::{MOST_POINTS, Witness, Witnesses, no_single_order};
use crate::observer::Observer;
use crate::variety::elliptic::{Batch, Point};

/// About this many points share one inversion.
const BATCH: usize = 1024;
/// A point that gives more matches than this has too small an order to be of use.
const MOST_MATCHES: usize = 1024;

pub struct Search<'a> {
    field: &'a Field,
    /// Those that leave one residue.
    certain: Vec<&'a Residues>,
    /// Those of the others that shorten the search.
    uncertain: Vec<&'a Residues>,
}

/// One of the integers `unit`·m, for m among `multipliers`. With each m comes −m.
struct Digit {
    unit: BigInt,
    multipliers: Vec<i64>,
}

/// The sums of one value of each digit, numbered with the first digit running fastest.
#[derive(Default)]
struct Sums(Vec<Digit>);

impl<'a> Search<'a> {
    pub fn new(field: &'a Field, known: &'a [Residues]) -> Self {
        let (certain, mut others): (Vec<_>, Vec<_>) =
            known.iter().partition(|r| r.traces.len() == 1);
        let looseness = |r: &Residues| r.choice_bits() / r.modulus_bits();
        others.sort_by(|a, b| looseness(a).total_cmp(&looseness(b)));
        let mut search = Self {
            field,
            certain,
            uncertain: Vec::new(),
        };
        for residues in others {
            let before = search.bits();
            search.uncertain.push(residues);
            if search.bits() >= before {
                search.uncertain.pop();
            }
        }
        search
    }

    /// log₂ of the number of sums that it goes through.
    pub fn bits(&self) -> f64 {
        let choices: f64 = self.uncertain.iter().map(|r| r.choice_bits()).sum();
        choices + (2.0 * self.reach() + 1.0).log2()
    }

    fn used(&self) -> impl Iterator<Item = &Residues> {
        self.certain.iter().chain(&self.uncertain).copied()
    }

    /// The most multiples of the modulus that are needed: |t| ≤ 2√q, and every other term is at most half the modulus.
    fn reach(&self) -> f64 {
        /// Far above the rounding of the logarithms.
        const MARGIN_BITS: f64 = 1e-6;
        let modulus_bits: f64 = self.used().map(Residues::modulus_bits).sum();
        let radius_bits = 1.0 + self.field.degree() as f64 * log2(&self.field.p) / 2.0;
        let terms = self.uncertain.len() + 1;
        ((radius_bits - modulus_bits + MARGIN_BITS).exp2() + terms as f64 / 2.0).floor()
    }

    /// A few integers, among which is the trace.
    pub fn matches(
        &self,
        witnesses: &mut Witnesses,
        observer: &mut Observer,
    ) -> Result<Vec<BigInt>> {
        let modulus: BigInt = self.used().map(|r| BigInt::from(r.l)).product();
        let sum: BigInt = self
            .certain
            .iter()
            .map(|r| Digit::of(r, &modulus).value(0))
            .sum();
        let half = &modulus / 2u32;
        let base = (sum + &half).mod_floor(&modulus) - half;
        let (babies, giants) = self.divide_digits(&modulus);
        (0..MOST_POINTS)
            .find_map(|_| meet(&witnesses.draw(), &base, &babies, &giants, observer))
            .ok_or_else(no_single_order)
    }

    /// Since x does not tell a point from its opposite, half of the baby steps are left out.
    fn divide_digits(&self, modulus: &BigInt) -> (Sums, Sums) {
        let wanted = (self.bits() / 2.0 + 0.5).exp2();
        let mut babies = Sums::default();
        let mut giants = Sums::default();
        let mut digits: Vec<Digit> = self
            .uncertain
            .iter()
            .map(|r| Digit::of(r, modulus))
            .collect();
        digits.sort_by_key(|digit| std::cmp::Reverse(digit.len()));
        for digit in digits {
            if (babies.len() * digit.len()) as f64 <= wanted {
                babies.0.push(digit);
            } else {
                giants.0.push(digit);
            }
        }

        let reach = self.reach() as u64;
        let baby_reach = reach.min((wanted / babies.len() as f64 / 2.0) as u64);
        let span = babies.push_range(modulus, baby_reach);
        giants.push_range(&(modulus * span), (reach + span / 2) / span);
        if let Some(longest) = babies.0.iter_mut().max_by_key(|digit| digit.len()) {
            longest.multipliers.retain(|&m| m >= 0);
        }
        (babies, giants)
    }
}

/// Every `base` ± baby + giant that the witness allows, and perhaps a few more; `None` if there are too many.
fn meet(
    witness: &Witness,
    base: &BigInt,
    babies: &Sums,
    giants: &Sums,
    observer: &mut Observer,
) -> Option<Vec<BigInt>> {
    let mut entries = Vec::with_capacity(babies.len());
    babies.walk(witness, None, &mut observer.nth_part(0, 2), |index, x| {
        entries.push(entry(index as u64, x));
    });
    let table = Abscissas::new(entries);

    let mut pairs = Vec::new();
    let start = witness.times_order(base);
    giants.walk(witness, start, &mut observer.nth_part(1, 2), |giant, x| {
        let room = MOST_MATCHES - pairs.len();
        pairs.extend(table.find(x).take(room).map(|baby| (baby as usize, giant)));
    });
    if pairs.len() == MOST_MATCHES {
        return None;
    }
    let traces = |(baby, giant)| {
        let centre = base + giants.value(giant) * witness.sign;
        [&centre + babies.value(baby), centre - babies.value(baby)]
    };
    Some(pairs.into_iter().flat_map(traces).collect())
}

impl Digit {
    /// The least integers that have these residues modulo ℓ, and are 0 modulo the other primes of `modulus`.
    fn of(residues: &Residues, modulus: &BigInt) -> Self {
        let unit = modulus / residues.l;
        let l = i64::from(residues.l);
        let inverse = i64::from(modulo(unit.magnitude(), residues.l))
            .extended_gcd(&l)
            .x;
        let centred = |&t: &u32| (i64::from(t) * inverse + l / 2).rem_euclid(l) - l / 2;
        Self {
            unit,
            multipliers: residues.traces.iter().map(centred).collect(),
        }
    }

    fn len(&self) -> usize {
        self.multipliers.len()
    }

    fn value(&self, place: usize) -> BigInt {
        &self.unit * self.multipliers[place]
    }

    /// Its values times the point.
    fn points<'a>(&self, witness: &Witness<'a>) -> Batch<'a> {
        let curve = witness.curve;
        let stride = curve.multiple(&witness.point, &self.unit);
        let place = |m: &i64| m.unsigned_abs() as usize;
        let count = self.multipliers.iter().map(place).max().unwrap_or(0) + 1;
        let multiples = Batch::progression(curve, &None, &stride, count);
        let point = |m: &i64| match multiples.point(place(m)) {
            point if *m < 0 => curve.negative(&point),
            point => point,
        };
        Batch::new(curve, self.multipliers.iter().map(point))
    }
}

impl Sums {
    fn len(&self) -> usize {
        self.0.iter().map(Digit::len).product()
    }

    /// Adds digits for the multiples of `unit` up to ±`reach` or a little more, and says how many those are.
    fn push_range(&mut self, unit: &BigInt, reach: u64) -> u64 {
        if reach == 0 {
            return 1;
        }
        let low_reach = if reach < BATCH as u64 / 4 {
            reach
        } else {
            reach.isqrt()
        };
        self.0.push(Digit {
            unit: unit.clone(),
            multipliers: (-(low_reach as i64)..=low_reach as i64).collect(),
        });
        let span = 2 * low_reach + 1;
        span * self.push_range(&(unit * span), (reach + low_reach) / span)
    }

    fn value(&self, mut index: usize) -> BigInt {
        let mut sum = BigInt::ZERO;
        for digit in &self.0 {
            sum += digit.value(index % digit.len());
            index /= digit.len();
        }
        sum
    }

    /// Shows `visit` the number of each sum, with the x of `start` plus that multiple of the point.
    fn walk(
        &self,
        witness: &Witness,
        start: Point,
        observer: &mut Observer,
        mut visit: impl FnMut(usize, Option<&[u32]>),
    ) {
        let mut inner = Batch::new(witness.curve, [start]);
        let mut outer = Batch::new(witness.curve, [None]);
        for digit in &self.0 {
            if inner.len().pow(2) < self.len() && inner.len() < BATCH {
                inner = inner.all_sums(&digit.points(witness));
            } else {
                outer = outer.all_sums(&digit.points(witness));
            }
        }
        let run = BATCH.div_ceil(inner.len());
        for first in (0..outer.len()).step_by(run) {
            let points = inner.all_sums(&outer.slice(first..outer.len().min(first + run)));
            for (index, x) in (first * inner.len()..).zip(points.abscissas()) {
                visit(index, x);
            }
            observer.done(first, outer.len());
        }
    }
}
