//! Many points of a curve y² = x³ + ax + b, added all at once for one inversion.

use std::ops::Range;

use super::law::Point;
use super::weierstrass::Weierstrass;

/// Points by coordinates. The origin is written (0, 0), and marked.
#[derive(Clone)]
pub struct Batch<'a> {
    curve: &'a Weierstrass,
    x: Vec<u32>,
    y: Vec<u32>,
    is_origin: Vec<bool>,
}

/// The lines through pairs of points.
struct Chords {
    slopes: Vec<u32>,
    /// The x of their third points.
    x: Vec<u32>,
    /// The places of the pairs that have no chord, where the other two mean nothing.
    exceptions: Vec<usize>,
}

impl<'a> Batch<'a> {
    pub fn new(curve: &'a Weierstrass, points: impl IntoIterator<Item = Point>) -> Self {
        let mut batch = Self {
            curve,
            x: Vec::new(),
            y: Vec::new(),
            is_origin: Vec::new(),
        };
        for point in points {
            batch.is_origin.push(point.is_none());
            let [x, y] = batch.coordinates(point);
            batch.x.extend(x);
            batch.y.extend(y);
        }
        batch
    }

    /// `start` + k·`stride`, for k < `count`, which is positive.
    pub fn progression(
        curve: &'a Weierstrass,
        start: &Point,
        stride: &Point,
        count: usize,
    ) -> Self {
        let mut batch = Self::new(curve, [start.clone()]);
        let mut leap = stride.clone();
        while batch.len() < count {
            let wanted = batch.len().min(count - batch.len());
            let next = batch.slice(0..wanted).translated(&leap);
            batch.append(&next);
            leap = curve.add(&leap, &leap);
        }
        batch
    }

    pub fn len(&self) -> usize {
        self.is_origin.len()
    }

    pub fn point(&self, place: usize) -> Point {
        let words = self.words(place..place + 1);
        let coordinates = [self.x[words.clone()].into(), self.y[words].into()];
        (!self.is_origin[place]).then_some(coordinates)
    }

    /// The x of each point, or `None` for the origin.
    pub fn abscissas(&self) -> impl Iterator<Item = Option<&[u32]>> {
        let all = self.x.chunks_exact(self.curve.ring.width());
        all.zip(&self.is_origin)
            .map(|(x, &is_origin)| (!is_origin).then_some(x))
    }

    pub fn slice(&self, places: Range<usize>) -> Self {
        let words = self.words(places.clone());
        Self {
            curve: self.curve,
            x: self.x[words.clone()].to_vec(),
            y: self.y[words].to_vec(),
            is_origin: self.is_origin[places].to_vec(),
        }
    }

    pub fn translated(&self, by: &Point) -> Self {
        self.all_sums(&Self::new(self.curve, [by.clone()]))
    }

    /// All these points plus the first of `others`, then plus the second, and so on.
    pub fn all_sums(&self, others: &Self) -> Self {
        let mut stretched = Self::new(self.curve, []);
        for place in 0..others.len() {
            stretched.append(&others.slice(place..place + 1).repeated(self.len()));
        }
        self.repeated(others.len()).plus(&stretched)
    }

    /// The sums term by term.
    fn plus(&self, others: &Self) -> Self {
        let ring = &self.curve.ring;
        let Chords {
            slopes,
            x,
            exceptions,
        } = self.chords(others);
        let mut y = ring.pointwise(&slopes, &ring.sub(&self.x, &x));
        ring.sub_assign(&mut y, &self.y);
        let mut sums = Self {
            curve: self.curve,
            x,
            y,
            is_origin: vec![false; self.len()],
        };
        for place in exceptions {
            let (first, second) = (self.point(place), others.point(place));
            let sum = match first {
                Some(_) => self.curve.add(&first, &second),
                None => second,
            };
            sums.set(place, sum);
        }
        sums
    }

    fn chords(&self, others: &Self) -> Chords {
        let ring = &self.curve.ring;
        let mut runs = ring.sub(&others.x, &self.x);
        let mut exceptions = Vec::new();
        for (place, run) in runs.chunks_exact_mut(ring.width()).enumerate() {
            if self.is_origin[place] || others.is_origin[place] || ring.is_zero(run) {
                run.copy_from_slice(&ring.one());
                exceptions.push(place);
            }
        }
        let inverses = ring.inverses(&runs).expect("no run is zero");
        let slopes = ring.pointwise(&ring.sub(&others.y, &self.y), &inverses);
        let mut x = ring.pointwise(&slopes, &slopes);
        ring.sub_assign(&mut x, &self.x);
        ring.sub_assign(&mut x, &others.x);
        Chords {
            slopes,
            x,
            exceptions,
        }
    }

    fn repeated(&self, times: usize) -> Self {
        Self {
            curve: self.curve,
            x: self.x.repeat(times),
            y: self.y.repeat(times),
            is_origin: self.is_origin.repeat(times),
        }
    }

    fn append(&mut self, others: &Self) {
        self.x.extend(&others.x);
        self.y.extend(&others.y);
        self.is_origin.extend(&others.is_origin);
    }

    fn set(&mut self, place: usize, point: Point) {
        self.is_origin[place] = point.is_none();
        let [x, y] = self.coordinates(point);
        let words = self.words(place..place + 1);
        self.x[words.clone()].copy_from_slice(&x);
        self.y[words].copy_from_slice(&y);
    }

    fn coordinates(&self, point: Point) -> [crate::arith::Element; 2] {
        point.unwrap_or_else(|| [self.curve.ring.zero(), self.curve.ring.zero()])
    }

    fn words(&self, places: Range<usize>) -> Range<usize> {
        let width = self.curve.ring.width();
        places.start * width..places.end * width
    }
}
