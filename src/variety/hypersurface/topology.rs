//! What the degree and the weights alone say of a quasi-smooth hypersurface.

use num_bigint::BigInt;

/// The largest rank of the primitive cohomology.
pub const LARGEST_RANK: f64 = 2000.0;

/// The dimensions of the Jacobian ring in the degrees kd − Σw, where each weight w divides the degree d.
pub fn primitive_hodge_numbers(weights: &[u32], degree: u32) -> Vec<usize> {
    let degree = degree as usize;
    let count = weights.len();
    // The Hilbert series of the Jacobian ring, shifted by Σw, is the product of the T^w + T^(2w) + … + T^(d−w).
    let mut dimensions = vec![0; count * degree];
    dimensions[0] = 1;
    for weight in weights.iter().map(|&weight| weight as usize) {
        let product = |i: usize| {
            let powers = (weight..degree.min(i + 1)).step_by(weight);
            powers.map(|power| dimensions[i - power]).sum()
        };
        dimensions = (0..dimensions.len()).map(product).collect();
    }
    (1..count).map(|k| dimensions[k * degree]).collect()
}

/// A power sum of the L-polynomial, from the number of points over the field of this `size`.
pub fn power_sum_from_count(points: BigInt, size: &BigInt, dimension: usize) -> BigInt {
    let projective_space: BigInt = (0..=dimension as u32).map(|i| size.pow(i)).sum();
    let excess = points - projective_space;
    if dimension % 2 == 1 { -excess } else { excess }
}

/// A variety of this dimension.
pub fn noun(dimension: usize) -> String {
    match dimension {
        2 => "surface".into(),
        3 => "threefold".into(),
        4 => "fourfold".into(),
        _ => format!("{dimension}-fold"),
    }
}
