//! Equations that are homogeneous for some weights of the variables.

use num_integer::Integer;

use super::cutter::{Cut, Cutter};
use crate::solutions::locus::Locus;

/// If a variable v has weight ±1, scaling moves each point with v ≠ 0 to exactly one with v = 1.
pub fn by_scaling(cutter: &Cutter, locus: &Locus) -> Cut {
    let unit = |weights: Vec<i64>| weights.iter().rposition(|weight| weight.abs() == 1);
    let Some(v) = gradings(locus)
        .unwrap_or_default()
        .into_iter()
        .find_map(unit)
    else {
        return Ok(None);
    };
    Ok(Some(
        cutter.cut(&locus.chart(v)).times_torus() + cutter.cut(&locus.hyperplane(v)),
    ))
}

/// Primitive vectors that span the weights for which every equation is homogeneous. `None` if they grow too large.
fn gradings(locus: &Locus) -> Option<Vec<Vec<i64>>> {
    const LARGEST_WEIGHT: i64 = 1 << 20;
    let count = locus.variables();
    let mut basis: Vec<Vec<i64>> = (0..count)
        .map(|i| (0..count).map(|j| i64::from(i == j)).collect())
        .collect();
    for equation in locus.equations() {
        let (first, _) = equation.terms().next()?;
        for (monomial, _) in equation.terms() {
            let excess = |weights: &[i64]| {
                (0..count)
                    .map(|v| weights[v] * (i64::from(monomial[v]) - i64::from(first[v])))
                    .sum::<i64>()
            };
            let Some(place) = basis.iter().position(|weights| excess(weights) != 0) else {
                continue;
            };
            let pivot = basis.remove(place);
            for weights in &mut basis {
                let own = excess(weights);
                let combined: Vec<i64> = weights
                    .iter()
                    .zip(&pivot)
                    .map(|(w, v)| w * excess(&pivot) - v * own)
                    .collect();
                let content = combined.iter().fold(0, |content, w| content.gcd(w));
                *weights = combined.iter().map(|w| w / content).collect();
            }
            if basis
                .iter()
                .flatten()
                .any(|weight| weight.abs() > LARGEST_WEIGHT)
            {
                return None;
            }
        }
    }
    Some(basis)
}
