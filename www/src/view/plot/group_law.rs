//! The group law on the plot of an elliptic curve: what a choice of one or two points shows.
//!
//! The report gives each point's coefficients on the generators, so a sum is a sum of coefficients.

use zetascope::{Points, Report};

/// A place in the report's list of affine points, or `None` for the point at infinity.
type Member = Option<usize>;

pub struct GroupLaw<'a> {
    points: &'a Points,
    logarithms: &'a [Vec<usize>],
    orders: Vec<usize>,
    is_over_prime_field: bool,
}

/// What is drawn and said for the chosen points.
#[derive(Default)]
pub struct Lesson {
    /// Places of the plane: the multiples of one point, or the third point on the line through two.
    pub ringed: Vec<[usize; 2]>,
    pub line: Vec<[usize; 2]>,
    /// Places of the plane, with their names.
    pub named: Vec<([usize; 2], &'static str)>,
    pub text: String,
}

impl<'a> GroupLaw<'a> {
    pub fn of(report: &'a Report) -> Option<Self> {
        let jacobian = report.jacobian.as_ref()?;
        let logarithms = &jacobian.elliptic.as_ref()?.logarithms;
        let orders = jacobian
            .group
            .as_ref()?
            .iter()
            .flat_map(|order| order.parse());
        let law = Self {
            points: report.points.as_ref()?,
            logarithms,
            orders: orders.collect(),
            is_over_prime_field: report.n == 1,
        };
        (!logarithms.is_empty()).then_some(law)
    }

    pub fn lesson(&self, chosen: &[usize]) -> Lesson {
        match *chosen {
            [first] => self.multiples(first),
            [first, second] => self.chord(first, second),
            _ => Lesson {
                text: "Click a point for its multiples, and a second one for their sum.".into(),
                ..Lesson::default()
            },
        }
    }

    pub fn name(&self, member: Member) -> String {
        let Some(point) = member else {
            return "O".into();
        };
        let [x, y] = self.points.affine[point].map(|place| &self.points.elements[place]);
        format!("({x}, {y})")
    }

    fn multiples(&self, point: usize) -> Lesson {
        /// The most that are written out.
        const MOST_LISTED: usize = 6;
        let multiples: Vec<usize> =
            std::iter::successors(Some(point), |&sum| self.sum(sum, point)).collect();
        let order = multiples.len() + 1;
        let mut text = format!("P = {} has order {order}: ", self.name(Some(point)));
        for (k, &multiple) in (1..=MOST_LISTED).zip(&multiples).skip(1) {
            text += &format!("{k}P = {}, ", self.name(Some(multiple)));
        }
        if multiples.len() > MOST_LISTED {
            text += "…, ";
        }
        Lesson {
            ringed: multiples
                .iter()
                .map(|&multiple| self.points.affine[multiple])
                .collect(),
            line: Vec::new(),
            named: vec![(self.points.affine[point], "P")],
            text: format!("{text}{order}P = O."),
        }
    }

    fn chord(&self, first: usize, second: usize) -> Lesson {
        let place = |point: usize| self.points.affine[point];
        let sum = self.sum(first, second);
        let third = sum.and_then(|sum| self.opposite(sum));
        let (line, other_name, sum_name) = if first == second {
            ("The tangent at P", "P", "2P")
        } else {
            ("The line through P and Q", "Q", "P + Q")
        };
        let mut named = vec![(place(first), "P"), (place(second), other_name)];
        named.extend(sum.map(|sum| (place(sum), sum_name)));
        let meeting = match third {
            Some(_) => format!(
                "meets the curve again at {}, the opposite of",
                self.name(third)
            ),
            None => "is vertical, so".into(),
        };
        let other = [Some(second), third]
            .into_iter()
            .flatten()
            .find(|&point| point != first);
        Lesson {
            ringed: third.map(place).into_iter().collect(),
            line: match (other, third) {
                (Some(other), _) => self.line(place(first), place(other)),
                (None, None) => self.line(place(first), [place(first)[0], place(first)[1] + 1]),
                (None, Some(_)) => Vec::new(),
            },
            named,
            text: format!("{line} {meeting} {sum_name} = {}.", self.name(sum)),
        }
    }

    /// The places of the line through two, over a prime field.
    fn line(&self, [x1, y1]: [usize; 2], [x2, y2]: [usize; 2]) -> Vec<[usize; 2]> {
        if !self.is_over_prime_field {
            return Vec::new();
        }
        let p = self.points.elements.len();
        (0..p)
            .map(|k| [(x1 + k * (x2 + p - x1)) % p, (y1 + k * (y2 + p - y1)) % p])
            .collect()
    }

    fn sum(&self, first: usize, second: usize) -> Member {
        self.find(|i| self.logarithms[first][i] + self.logarithms[second][i])
    }

    fn opposite(&self, point: usize) -> Member {
        self.find(|i| self.orders[i] - self.logarithms[point][i])
    }

    /// The point with this coefficient on each generator.
    fn find(&self, coefficient: impl Fn(usize) -> usize) -> Member {
        let wanted: Vec<usize> = (0..self.orders.len())
            .map(|i| coefficient(i) % self.orders[i])
            .collect();
        self.logarithms
            .iter()
            .position(|logarithm| *logarithm == wanted)
    }
}
