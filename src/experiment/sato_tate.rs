//! The distribution of the trace on USp(2g), which a generic curve of genus g follows (Katz and Sarnak).

use std::f64::consts::{PI, TAU};
use std::sync::OnceLock;

/// Past this genus the density is drawn as the normal one, whose first 2g + 1 moments it shares.
const LARGEST_GENUS: usize = 8;
const FOURIER_TERMS: usize = 64;
/// Nodes of the quadrature for Bessel's integral: more than its greatest argument and order.
const NODES: usize = 160;

/// The density at `x` of the normalised trace of a generic curve of this genus, to about four decimal places.
///
/// ```
/// let semicircle = zetascope::experiment::sato_tate_density(1, 0.0);
/// assert!((semicircle - 1.0 / std::f64::consts::PI).abs() < 1e-12);
/// ```
pub fn sato_tate_density(genus: usize, x: f64) -> f64 {
    static SERIES: [OnceLock<Vec<f64>>; LARGEST_GENUS + 1] =
        [const { OnceLock::new() }; LARGEST_GENUS + 1];
    let edge = 2.0 * genus as f64;
    match genus {
        _ if x.abs() >= edge => 0.0,
        1 => (4.0 - x * x).sqrt() / TAU,
        ..=LARGEST_GENUS => {
            let frequency = |k: usize| k as f64 * PI / edge;
            let series = SERIES[genus].get_or_init(|| {
                (1..=FOURIER_TERMS)
                    .map(|k| mean_wave(genus, frequency(k)))
                    .collect()
            });
            let waves: f64 = (1..)
                .zip(series)
                .map(|(k, c)| c * (frequency(k) * x).cos())
                .sum();
            ((0.5 + waves) / edge).max(0.0)
        }
        _ => (-x * x / 2.0).exp() / TAU.sqrt(),
    }
}

/// The mean of cos(t·trace). By Weyl's integration formula it is det(J_(i−j)(2t) − (−1)^j·J_(i+j)(2t)), for 1 ≤ i, j ≤ g.
fn mean_wave(genus: usize, t: f64) -> f64 {
    let angles = || (0..NODES).map(|k| TAU * k as f64 / NODES as f64);
    let bessel = |n: usize| {
        angles()
            .map(|angle| (n as f64 * angle - 2.0 * t * angle.sin()).cos())
            .sum::<f64>()
            / NODES as f64
    };
    let (bessel, sign): (Vec<f64>, _) = ((0..=2 * genus).map(bessel).collect(), |n: usize| {
        1.0 - 2.0 * (n % 2) as f64
    });
    let entry = |i: usize, j: usize| {
        sign(j.saturating_sub(i)) * bessel[i.abs_diff(j)] - sign(j) * bessel[i + j]
    };
    let mut rows: Vec<Vec<f64>> = (1..=genus)
        .map(|i| (1..=genus).map(|j| entry(i, j)).collect())
        .collect();
    let mut determinant = 1.0;
    for column in 0..genus {
        let largest = (0..rows.len())
            .max_by(|&a, &b| rows[a][column].abs().total_cmp(&rows[b][column].abs()))
            .unwrap_or(0);
        let pivot = rows.remove(largest);
        determinant *= sign(largest) * pivot[column];
        for row in &mut rows {
            let ratio = row[column] / pivot[column];
            row.iter_mut()
                .zip(&pivot)
                .for_each(|(a, b)| *a -= ratio * b);
        }
    }
    determinant
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The moments are those of Kedlaya and Sutherland, *Hyperelliptic curves, L-polynomials, and random matrices*.
    #[test]
    fn the_moments_are_the_published_ones() {
        for (genus, moments) in [
            (1, [1, 1, 2, 5]),
            (2, [1, 1, 3, 14]),
            (3, [1, 1, 3, 15]),
            (8, [1, 1, 3, 15]),
            (20, [1, 1, 3, 15]),
        ] {
            for (power, expected) in (0..).step_by(2).zip(moments) {
                let term = |i| {
                    f64::from(i).powi(power)
                        * 1e-3f64.powi(power + 1)
                        * sato_tate_density(genus, f64::from(i) * 1e-3)
                };
                let moment: f64 = (-8000..=8000).map(term).sum();
                assert!(
                    (moment - f64::from(expected)).abs() < 0.01,
                    "genus {genus}, moment {power}: {moment}"
                );
            }
        }
    }
}
