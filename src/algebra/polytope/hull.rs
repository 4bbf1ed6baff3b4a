//! The facets of the convex hull of a few points.

use std::collections::BTreeSet;

use num_integer::Integer;

use super::Point;
use crate::algebra::monomials::{monomial_count, monomials};

/// The most hyperplanes that are tried.
const MOST_HYPERPLANES: f64 = 5e4;
/// The largest coefficient of a facet's form.
const LARGEST_COEFFICIENT: i128 = 1 << 16;

/// For each facet, the primitive form that vanishes on it and is positive inside. `None` if that is too much work.
///
/// The points have degree 1 and span the `dimension`.
pub fn facets(points: &[Point], dimension: usize) -> Option<Vec<Point>> {
    let corners = without_midpoints(points);
    let hyperplanes = monomial_count(corners.len() + 1 - dimension, dimension as u32);
    if hyperplanes > MOST_HYPERPLANES {
        return None;
    }
    let mut facets = BTreeSet::new();
    for choice in monomials(corners.len(), dimension as u32, 1) {
        let chosen = corners.iter().zip(choice).filter(|&(_, mark)| mark == 1);
        let form = form_through(&chosen.map(|(&corner, _)| corner).collect::<Vec<_>>())?;
        let is_above = corners.iter().any(|&corner| form.at(corner) > 0);
        let is_below = corners.iter().any(|&corner| form.at(corner) < 0);
        if is_above != is_below {
            facets.insert(if is_above { form } else { form * -1 });
        }
    }
    Some(facets.into_iter().collect())
}

/// The points that are not halfway between two others. Among them are the vertices.
fn without_midpoints(points: &[Point]) -> Vec<Point> {
    let all: BTreeSet<Point> = points.iter().copied().collect();
    let is_midpoint = |&point: &Point| {
        let mirrors = |&other: &Point| other != point && all.contains(&(point * 2 - other));
        points.iter().any(mirrors)
    };
    all.iter().copied().filter(|p| !is_midpoint(p)).collect()
}

/// The primitive form that vanishes at as many points as the dimension, or zero if they are dependent.
fn form_through(points: &[Point]) -> Option<Point> {
    let places = 0..=points.len();
    let cofactor = |omitted: usize| {
        let kept = places.clone().filter(|&place| place != omitted);
        let row = |point: &Point| kept.clone().map(|place| point.0[place].into()).collect();
        let minor = determinant(points.iter().map(row).collect())?;
        Some(if omitted % 2 == 1 { -minor } else { minor })
    };
    let cofactors: Vec<i128> = places.clone().map(cofactor).collect::<Option<_>>()?;
    let content = cofactors.iter().fold(0, |content, c| c.gcd(&content));
    let mut form = Point::default();
    for (coefficient, cofactor) in form.0.iter_mut().zip(cofactors) {
        let primitive = cofactor / content.max(1);
        if primitive.abs() > LARGEST_COEFFICIENT {
            return None;
        }
        *coefficient = primitive as i64;
    }
    Some(form)
}

/// By Bareiss's elimination. `None` on an overflow.
fn determinant(mut rows: Vec<Vec<i128>>) -> Option<i128> {
    let size = rows.len();
    let mut sign = 1;
    let mut previous = 1;
    for k in 0..size {
        let Some(pivot) = (k..size).find(|&i| rows[i][k] != 0) else {
            return Some(0);
        };
        if pivot != k {
            rows.swap(pivot, k);
            sign = -sign;
        }
        for i in k + 1..size {
            for j in k + 1..size {
                let kept = rows[i][j].checked_mul(rows[k][k])?;
                let taken = rows[i][k].checked_mul(rows[k][j])?;
                rows[i][j] = kept.checked_sub(taken)? / previous;
            }
        }
        previous = rows[k][k];
    }
    Some(sign * previous)
}
