use num_bigint::BigInt;
use num_integer::Integer;

use super::*;
use crate::algebra::{Matrix, integer_poly};
use crate::arith::{Field, Ring};

fn integers(values: &[i64]) -> Vec<BigInt> {
    values.iter().map(|&value| value.into()).collect()
}

/// A product of factors 1 − uT + QT², with its traces u.
fn random_weil_polynomial(
    rng: &mut fastrand::Rng,
    square: i64,
    factors: usize,
) -> (Vec<BigInt>, Vec<i64>) {
    let bound = (4 * square).isqrt();
    let traces: Vec<i64> = (0..factors).map(|_| rng.i64(-bound..=bound)).collect();
    let polynomial = traces.iter().fold(integers(&[1]), |product, u| {
        integer_poly::mul(&product, &integers(&[1, -u, square]))
    });
    (polynomial, traces)
}

fn reduce(polynomial: &[BigInt], p: u32, digits: impl Fn(usize) -> u32) -> Vec<Congruence> {
    let congruence = |k: usize| {
        let modulus = BigInt::from(p).pow(digits(k));
        Congruence {
            residue: polynomial[k].mod_floor(&modulus).into_parts().1,
            modulus: modulus.into_parts().1,
        }
    };
    (1..polynomial.len()).map(congruence).collect()
}

#[test]
fn the_circle_test_finds_the_angles_and_rejects_near_misses() {
    let mut rng = fastrand::Rng::with_seed(1);
    for (p, weight) in [(2u32, 1), (7, 1), (3, 2), (101, 1), (5, 3)] {
        let shape = WeilShape::new(&Field::prime(p), vec![0; weight + 1]);
        let square = i64::from(p).pow(weight as u32);
        for factors in 0..25 {
            let (polynomial, traces) = random_weil_polynomial(&mut rng, square, factors);
            let angles = angles_on_weil_circle(&shape, &polynomial).unwrap();
            let mut found: Vec<i64> = angles
                .iter()
                .map(|angle| (2.0 * (square as f64).sqrt() * angle.cos()).round() as i64)
                .collect();
            let mut expected = traces.repeat(2);
            found.sort_unstable();
            expected.sort_unstable();
            assert_eq!(found, expected);
            let just_outside = integers(&[1, (4 * square).isqrt() + 1, square]);
            let complex_traces = integers(&[1, 0, 2 * square + 1, 0, square * square]);
            for bad in [just_outside, complex_traces, integers(&[1, 0, square + 1])] {
                assert_eq!(
                    angles_on_weil_circle(&shape, &integer_poly::mul(&polynomial, &bad)),
                    None
                );
            }
        }
    }
}

#[test]
fn the_least_precision_recovers_and_less_never_lies() {
    let mut rng = fastrand::Rng::with_seed(2);
    for (p, genus) in [(2u32, 5), (3, 9), (5, 2), (101, 3), (13, 1)].repeat(10) {
        let shape = WeilShape::new(&Field::prime(p), vec![genus; 2]);
        let (polynomial, _) = random_weil_polynomial(&mut rng, p.into(), genus);
        for digits in 0..=shape.least_precision() {
            match recover(&shape, &reduce(&polynomial, p, |_| digits)).unwrap() {
                Recovery::Exact {
                    polynomial: found, ..
                } => assert_eq!(found, polynomial),
                Recovery::Partial(estimates) => {
                    assert!(digits < shape.least_precision());
                    for (e, a) in estimates.iter().zip(&polynomial) {
                        assert!(
                            e.low <= *a
                                && *a <= e.high
                                && (a - &e.residue).is_multiple_of(&e.modulus)
                        );
                    }
                }
            }
        }
    }
}

#[test]
fn the_sign_is_determined_in_even_weight() {
    let shape = WeilShape::new(&Field::prime(7u32), vec![1, 19, 1]);
    assert_eq!(shape.least_precision(), 4);
    let (even_part, _) = random_weil_polynomial(&mut fastrand::Rng::with_seed(3), 49, 10);
    for root in [7, -7] {
        let polynomial = integer_poly::mul(&even_part, &integers(&[1, root]));
        let found = recover(&shape, &reduce(&polynomial, 7, |k| k as u32 + 2)).unwrap();
        assert!(matches!(found, Recovery::Exact { polynomial: found, .. } if found == polynomial));
    }
}

#[test]
fn a_wrong_digit_is_an_error() {
    let shape = WeilShape::new(&Field::prime(101u32), vec![1, 1]);
    assert!(recover(&shape, &reduce(&integers(&[1, 3, 101]), 101, |_| 2)).is_ok());
    assert!(recover(&shape, &reduce(&integers(&[1, 104, 101]), 101, |_| 2)).is_err());
    assert!(recover(&shape, &reduce(&integers(&[1, 3, 202]), 101, |_| 2)).is_err());
}

#[test]
fn denominators_cost_the_depth_of_the_stable_lattice() {
    // The companion matrix of x² − 3x + 5, conjugated by diag(1, 25), times 25.
    let ring = Ring::new(&Field::prime(5u32), 8);
    let scaled = Matrix::from_fn(&ring, 2, 2, |i, j| ring.int([[0, -3125], [1, 75]][i][j]));
    let frobenius = FrobeniusMatrix::new(&scaled, 2, 5);
    let found = congruences(&frobenius, &WeilShape::new(ring.field(), vec![1, 1])).unwrap();
    assert_eq!(found, reduce(&integers(&[1, -3, 5]), 5, |_| 3));
}

#[test]
fn base_change_keeps_the_point_counts() {
    let shape = |p: u32| WeilShape::new(&Field::prime(p), vec![3, 3]);
    let (polynomial, _) = random_weil_polynomial(&mut fastrand::Rng::with_seed(4), 3, 3);
    let over_cubes: Vec<_> = point_counts(&shape(3), &polynomial, 12)
        .into_iter()
        .skip(2)
        .step_by(3)
        .collect();
    assert_eq!(
        point_counts(&shape(27), &base_change(&polynomial, 3), 4),
        over_cubes
    );
}
