//! The factor by which the zeta functions of a plane curve and of its smooth model differ.

use num_bigint::BigInt;

/// ∏ (1 − T^d) over the degrees d of `smooth`, divided by the same over `plane`: the places and the points below them.
pub fn euler_factor(smooth: &[usize], plane: &[usize]) -> Vec<BigInt> {
    let degree = smooth.iter().sum::<usize>() - plane.iter().sum::<usize>();
    let mut series = vec![BigInt::ZERO; degree + 1];
    series[0] = 1.into();
    for &d in smooth {
        for i in (d..=degree).rev() {
            series[i] = &series[i] - &series[i - d];
        }
    }
    for &d in plane {
        for i in d..=degree {
            series[i] = &series[i] + &series[i - d];
        }
    }
    series
}
