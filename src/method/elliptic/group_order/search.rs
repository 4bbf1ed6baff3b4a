//! Shanks's search for the members of an arithmetic progression that kill a point.

use num_bigint::BigInt;

use super::weierstrass::{Batch, Point, Weierstrass};
use crate::observer::Observer;

/// Up to this many candidates are tried one by one.
const FEW_CANDIDATES: u64 = 256;
/// Points that share one inversion.
const BATCH: u64 = 1024;
/// The low bits of a table entry hold its multiplier, and the others a hash of its x.
const INDEX_BITS: u32 = 24;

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
        let (start, stride) = (
            curve.multiple(point, &(&self.first + offset)),
            curve.multiple(point, &self.step),
        );
        let solutions = if self.count <= FEW_CANDIDATES {
            let sums = std::iter::successors(Some(start), |sum| Some(curve.add(sum, &stride)));
            Some(
                (0..self.count)
                    .zip(sums)
                    .filter_map(|(k, sum)| sum.is_none().then_some(k))
                    .collect(),
            )
        } else {
            solve(curve, &start, &stride, self.count, observer)
        };
        match solutions.as_deref() {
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

/// The first two k < `count` with `start` + k·`stride` = 0, or `None` if `stride` has small order.
fn solve(
    curve: &Weierstrass,
    start: &Point,
    stride: &Point,
    count: u64,
    observer: &mut Observer,
) -> Option<Vec<u64>> {
    let reach = (count / 2).isqrt();
    let (mut table, mut small_order) = (Vec::with_capacity(reach as usize), false);
    walk(
        curve,
        stride,
        stride,
        reach,
        &mut observer.part(0.0, 0.5),
        |j, x| {
            small_order |= x.is_none();
            table.extend(x.map(|x| hash(x) | (j + 1)));
            !small_order
        },
    );
    table.sort_unstable();
    // A giant step lands on the k in the middle of 2·reach + 1, and x does not tell j·stride from −j·stride.
    let span = 2 * reach + 1;
    let [giant, half] = [span, reach].map(|k| curve.multiple(stride, &k.into()));
    if small_order || giant.is_none() {
        return None;
    }
    let mut solutions = Vec::new();
    walk(
        curve,
        &curve.add(start, &half),
        &giant,
        count.div_ceil(span),
        &mut observer.part(0.5, 1.0),
        |i, x| {
            let (middle, key) = (i * span + reach, x.map(hash));
            let matches = key.map_or(&[0][..], |key| {
                &table[table.partition_point(|&entry| entry < key)..]
            });
            let offsets = matches
                .iter()
                .take_while(|&&entry| key.is_none_or(|key| (entry ^ key) >> INDEX_BITS == 0))
                .map(|entry| entry % (1 << INDEX_BITS));
            for k in offsets
                .flat_map(|j| [middle - j, middle + j])
                .filter(|&k| k < count)
            {
                if !solutions.contains(&k)
                    && curve
                        .add(start, &curve.multiple(stride, &k.into()))
                        .is_none()
                {
                    solutions.push(k);
                }
            }
            solutions.len() < 2
        },
    );
    solutions.sort_unstable();
    Some(solutions)
}

fn hash(x: &[u32]) -> u64 {
    x.iter().fold(0u64, |hash, &limb| {
        (hash.rotate_left(29) ^ u64::from(limb)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    }) >> INDEX_BITS
        << INDEX_BITS
}

/// Shows `visit` each i < `count` with the x of `start` + i·`step`, in order, until it returns false.
fn walk(
    curve: &Weierstrass,
    start: &Point,
    step: &Point,
    count: u64,
    observer: &mut Observer,
    mut visit: impl FnMut(u64, Option<&[u32]>) -> bool,
) {
    let width = curve.ring.width();
    // The last points visited, none the origin, and the multiple of `step` that carries them to the next as many.
    let (mut batch, mut leap, mut done) = (None::<Batch>, None, 0);
    while done < count {
        let len = batch
            .as_ref()
            .map_or(0, |batch| (batch.x.len() / width) as u64);
        match batch
            .as_ref()
            .zip(leap.as_ref())
            .and_then(|(batch, leap)| curve.add_to_batch(batch, leap))
        {
            Some(mut next) => {
                if !(done..count)
                    .zip(next.x.chunks_exact(width))
                    .all(|(i, x)| visit(i, Some(x)))
                {
                    return;
                }
                if let Some(previous) = batch.filter(|_| len < BATCH) {
                    next = Batch {
                        x: [previous.x, next.x].concat(),
                        y: [previous.y, next.y].concat(),
                    };
                    leap = curve.add(&leap, &leap);
                }
                (batch, done) = (Some(next), done + len);
            }
            None => {
                let point = curve.add(start, &curve.multiple(step, &done.into()));
                if !visit(done, point.as_ref().map(|[x, _]| &x[..])) {
                    return;
                }
                (batch, leap, done) = (
                    point.map(|[x, y]| Batch {
                        x: x.into_vec(),
                        y: y.into_vec(),
                    }),
                    step.clone(),
                    done + 1,
                );
            }
        }
        observer.progress(done as f64 / count as f64);
    }
}
