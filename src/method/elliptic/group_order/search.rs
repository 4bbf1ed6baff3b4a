//! Shanks's search for the members of an arithmetic progression that kill a point.

use std::ops::ControlFlow;

use num_bigint::BigInt;

use super::estimate::{BABY_STEPS, GIANT_STEPS};
use super::weierstrass::{Batch, Point, Weierstrass};
use crate::observer::Observer;

/// Up to this many candidates are tried one by one.
const FEW_CANDIDATES: u64 = 256;
/// Points that share one inversion.
const BATCH: u64 = 1024;
/// The low bits of a table entry hold its multiplier, and the others a hash of its x.
const INDEX_BITS: u32 = 24;
const INDEX_MASK: u64 = (1 << INDEX_BITS) - 1;

/// The integers `first` + k·`step`, for k < `count`.
pub struct Candidates {
    pub first: BigInt,
    pub step: BigInt,
    pub count: u64,
}

impl Candidates {
    /// Those N with (N + `offset`)·`point` = 0; or all, if the point's order is too small for the search.
    pub fn narrowed(
        self,
        curve: &Weierstrass,
        point: &Point,
        offset: &BigInt,
        observer: &mut Observer,
    ) -> Self {
        let points = Progression {
            curve,
            start: curve.multiple(point, &(&self.first + offset)),
            stride: curve.multiple(point, &self.step),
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
        let mut zeros = Vec::new();
        let mut point = self.start.clone();
        for k in 0..self.count {
            if point.is_none() {
                zeros.push(k);
            }
            point = self.curve.add(&point, &self.stride);
        }
        zeros
    }

    /// The first two of them, by baby steps and giant steps; `None` if the stride has small order.
    fn first_zeros(&self, observer: &mut Observer) -> Option<Vec<u64>> {
        let reach = (self.count / 2).isqrt();
        let table = BabySteps::new(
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
                Some(x) => table.multipliers(x).for_each(try_offset),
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
        let curve = self.curve;
        let width = curve.ring.width();
        // The last points visited, none the origin, and the multiple of the stride that carries them to the next as many.
        let mut batch: Option<Batch> = None;
        let mut leap: Point = None;
        let mut done = 0;
        while done < self.count {
            if let (Some(last), Some(by)) = (batch.take(), &leap)
                && let Some(next) = curve.add_to_batch(&last, by)
            {
                for (k, x) in (done..self.count).zip(next.x.chunks_exact(width)) {
                    if visit(k, Some(x)).is_break() {
                        return;
                    }
                }
                let len = (next.x.len() / width) as u64;
                done += len;
                if len < BATCH {
                    batch = Some(last.followed_by(next));
                    leap = curve.add(&leap, &leap);
                } else {
                    batch = Some(next);
                }
            } else {
                let point = self.nth(done);
                if visit(done, point.as_ref().map(|[x, _]| &x[..])).is_break() {
                    return;
                }
                done += 1;
                batch = point.map(Batch::single);
                leap = self.stride.clone();
            }
            observer.progress(done as f64 / self.count as f64);
        }
    }
}

/// The multiples j·P for 1 ≤ j ≤ reach, sorted by the hash of their x.
struct BabySteps(Vec<u64>);

impl BabySteps {
    /// `None` if one of them is the origin.
    fn new(
        curve: &Weierstrass,
        point: &Point,
        reach: u64,
        observer: &mut Observer,
    ) -> Option<Self> {
        let multiples = Progression {
            curve,
            start: point.clone(),
            stride: point.clone(),
            count: reach,
        };
        let mut table = Vec::with_capacity(reach as usize);
        multiples.walk(observer, |k, x| match x {
            Some(x) => {
                table.push(hash(x) | (k + 1));
                ControlFlow::Continue(())
            }
            None => ControlFlow::Break(()),
        });
        if (table.len() as u64) < reach {
            return None;
        }
        table.sort_unstable();
        Some(Self(table))
    }

    /// The j whose multiple may have this x.
    fn multipliers(&self, x: &[u32]) -> impl Iterator<Item = u64> {
        let key = hash(x);
        let from_key = &self.0[self.0.partition_point(|&entry| entry < key)..];
        let matching = from_key
            .iter()
            .take_while(move |&entry| entry & !INDEX_MASK == key);
        matching.map(|entry| entry & INDEX_MASK)
    }
}

/// Fibonacci hashing, with the low bits left clear.
fn hash(x: &[u32]) -> u64 {
    const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    let mix = |hash: u64, &limb: &u32| {
        (hash.rotate_left(29) ^ u64::from(limb)).wrapping_mul(GOLDEN_RATIO)
    };
    x.iter().fold(0, mix) & !INDEX_MASK
}
