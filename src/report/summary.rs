//! The one plain sentence that an answer opens with.

use num_bigint::BigInt;

use super::{Kind, Report, Solutions};

fn counted(count: &str, noun: &str) -> String {
    match count {
        "1" => format!("1 {noun}"),
        _ => format!("{count} {noun}s"),
    }
}

impl Solutions {
    /// Such as "18 solutions (x, y)".
    fn affine_phrase(&self) -> String {
        let solutions = counted(&self.affine.counts[0], "solution");
        match &self.variables[..] {
            [only] => format!("{solutions} {only}"),
            several => format!("{solutions} ({})", several.join(", ")),
        }
    }

    fn projective_count(&self) -> Option<&str> {
        Some(self.projective.as_ref()?.counts.first()?)
    }

    /// The points of the projective closure that are no solutions.
    fn at_infinity(&self) -> Option<String> {
        let closure: BigInt = self
            .projective_count()
            .filter(|_| !self.homogeneous)?
            .parse()
            .ok()?;
        Some((closure - self.affine.counts[0].parse::<BigInt>().ok()?).to_string())
    }

    /// The solutions, with what else the typed equations have in a projective space.
    fn phrase(&self) -> String {
        let affine = self.affine_phrase();
        match (self.projective_count(), self.at_infinity()) {
            (Some(points), None) => format!(
                "{affine}, which make {} of projective space",
                counted(points, "point")
            ),
            (_, Some(infinite)) if infinite != "0" => format!(
                "{affine}, and {} at infinity",
                counted(&infinite, "more point")
            ),
            _ => affine,
        }
    }
}

impl Report {
    /// The number of points over F_q and what was counted, such as "19 points: 18 solutions (x, y), and 1 at infinity."
    ///
    /// `None` if the report has no count.
    pub fn summary(&self) -> Option<String> {
        let noun = if self.kind == Kind::Curve {
            "curve"
        } else {
            "variety"
        };
        let (points, solutions) = match (self.point_counts.first(), &self.solutions) {
            (Some(points), Some(solutions)) => (points, solutions),
            (Some(points), None) => {
                return Some(format!(
                    "{} on the smooth {noun}.",
                    counted(points, "point")
                ));
            }
            (None, solutions) => {
                return solutions
                    .as_ref()
                    .map(|solutions| format!("{}.", solutions.phrase()));
            }
        };
        let is_smooth_count = solutions.projective_count() == Some(points);
        let points = counted(points, "point");
        Some(match solutions.at_infinity() {
            Some(infinite) if is_smooth_count => {
                let infinite = if infinite == "0" { "none" } else { &infinite };
                format!(
                    "{points}: {}, and {infinite} at infinity.",
                    solutions.affine_phrase()
                )
            }
            None if is_smooth_count => format!(
                "{points} of projective space, from {}.",
                solutions.affine_phrase()
            ),
            _ => format!(
                "{points} on the smooth {noun}. As typed there are {}.",
                solutions.phrase()
            )
            .replace("there are 1 solution", "there is 1 solution"),
        })
    }
}
