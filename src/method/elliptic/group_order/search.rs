//! Shanks's search for the members of an arithmetic progression that kill a point.

use std::ops::ControlFlow;

use num_bigint::BigInt;

use super::estimate::{BABY_STEPS, GIANT_STEPS};
use crate::method::elliptic::abscissas::{Abscissas, entry};
use crate::method::elliptic::trace::Witness;
use crate::observer::Observer;
use crate::variety::elliptic::{Batch, Point, Weierstrass};

/// Up to this many candidates are tried one by one.
const FEW_CANDIDATES: u64 = 256;
/// Points that share one inversion.
const BATCH: u64 = 1024;

/// The integers `first` + k·`step`, for k < `count`.
pub struct Candidates {
    pub first: BigInt,
    pub step: BigInt,
    pub count: u64,
}

impl Candidates {
    /// The traces that the witness allows; or all, if its order is too small for the search.
    pub fn narrowed(self, witness: &Witness, observer: &mut Observer) -> Self {
        let curve = witness.curve;
        let points = Progression {
            curve,
            start: witness.times_order(&self.first),
            stride: curve.multiple(&witness.point, &(&self.step * witness.sign)),
            count: self.count,
        };
        let zeros = if self.count <= FEW_CANDIDATES {
            Some(points.zeros_one_by_one())
        } else {
            points.first_zeros(observer)
        };
        match zeros.as_deref() {
            None => self,
            Some([]) => Self { count: 0, ..self },
            Some([k]) => Self {
                first: self.first + &self.step * k,
                step: self.step,
                count: 1,
            },
            Some([k, next, ..]) => Self {
                first: self.first + &self.step * k,
                step: self.step * (next - k),
                count: (self.count - 1 - k) / (next - k) + 1,
            },
        }
    }
}

/// The points `start` + k·`stride`, for k < `count`.
struct Progression<'a> {
    curve: &'a Weierstrass,
    start: Point,
    stride: Point,
    count: u64,
}

impl Progression<'_> {
    fn nth(&self, k: u64) -> Point {
        self.curve
            .add(&self.start, &self.curve.multiple(&self.stride, &k.into()))
    }

    /// The k whose point is the origin.
    fn zeros_one_by_one(&self) -> Vec<u64> {
        let points = Batch::progression(self.curve, &self.start, &self.stride, self.count as usize);
        let numbered = (0..).zip(points.abscissas());
        numbered
            .filter_map(|(k, x)| x.is_none().then_some(k))
            .collect()
    }

    /// The first two of them, by baby steps and giant steps; `None` if the stride has small order.
    fn first_zeros(&self, observer: &mut Observer) -> Option<Vec<u64>> {
        let reach = (self.count / 2).isqrt();
        let table = baby_steps(
            self.curve,
            &self.stride,
            reach,
            &mut observer.during(BABY_STEPS),
        )?;

        // A giant step lands on the k in the middle of 2·reach + 1, and x does not tell j·stride from −j·stride.
        let span = 2 * reach + 1;
        let giant_steps = Progression {
            curve: self.curve,
            start: self.nth(reach),
            stride: Some(self.curve.multiple(&self.stride, &span.into())?),
            count: self.count.div_ceil(span),
        };
        let mut zeros = Vec::new();
        giant_steps.walk(&mut observer.during(GIANT_STEPS), |i, x| {
            let middle = i * span + reach;
            let mut try_offset = |j: u64| {
                for k in [middle - j, middle + j] {
                    if k < self.count && !zeros.contains(&k) && self.nth(k).is_none() {
                        zeros.push(k);
                    }
                }
            };
            match x {
                Some(_) => table.find(x).for_each(try_offset),
                None => try_offset(0),
            }
            if zeros.len() < 2 {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        });
        zeros.sort_unstable();
        Some(zeros)
    }

    /// Shows `visit` each k in order with the x of its point, or `None` for the origin, until it breaks.
    fn walk(
        &self,
        observer: &mut Observer,
        mut visit: impl FnMut(u64, Option<&[u32]>) -> ControlFlow<()>,
    ) {
        let len = self.count.min(BATCH);
        let leap = self.curve.multiple(&self.stride, &len.into());
        let mut batch = Batch::progression(self.curve, &self.start, &self.stride, len as usize);
        for done in (0..self.count).step_by(len as usize) {
            if done > 0 {
                batch = batch.translated(&leap);
            }
            for (k, x) in (done..self.count).zip(batch.abscissas()) {
                if visit(k, x).is_break() {
                    return;
                }
            }
            observer.progress(done as f64 / self.count as f64);
        }
    }
}

/// The multiples j·`point` for 1 ≤ j ≤ `reach`; `None` if one of them is the origin.
fn baby_steps(
    curve: &Weierstrass,
    point: &Point,
    reach: u64,
    observer: &mut Observer,
) -> Option<Abscissas> {
    let multiples = Progression {
        curve,
        start: point.clone(),
        stride: point.clone(),
        count: reach,
    };
    let mut entries = Vec::with_capacity(reach as usize);
    multiples.walk(observer, |k, x| {
        if x.is_none() {
            return ControlFlow::Break(());
        }
        entries.push(entry(k + 1, x));
        ControlFlow::Continue(())
    });
    (entries.len() as u64 == reach).then(|| Abscissas::new(entries))
}
