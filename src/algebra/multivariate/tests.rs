//! Seeded properties of factoring and of Gröbner bases.

use super::polynomial::Monomial;
use super::*;
use crate::arith::{Element, Field, Ring};

fn fields() -> [Ring; 5] {
    let four = Field {
        modulus: vec![1.into(), 1.into(), 1.into()],
        ..Field::prime(2u32)
    };
    [
        Field::prime(2u32),
        Field::prime(3u32),
        four,
        Field::prime(7u32),
        Field::prime(1_000_003u32),
    ]
    .map(|field| Ring::new(&field, 1))
}

/// Of positive degree.
fn random(ring: &Ring, variables: usize, degree: u32, rng: &mut fastrand::Rng) -> Multivariate {
    loop {
        let mut polynomial = Multivariate::new(ring, variables, []);
        for _ in 0..rng.usize(2..8) {
            let mut monomial = Monomial::from_elem(0, variables);
            (0..rng.u32(0..=degree)).for_each(|_| monomial[rng.usize(..variables)] += 1);
            polynomial.add_term(monomial, ring.random(rng, 1).into());
        }
        if polynomial.degree() > 0 {
            return polynomial;
        }
    }
}

fn ample() -> Effort {
    Effort::new(60.0)
}

#[test]
fn the_factors_of_a_product_are_those_of_its_parts() {
    let mut rng = fastrand::Rng::with_seed(1);
    for ring in fields().iter().cycle().take(150) {
        let variables = rng.usize(2..=4);
        let [f, g] = [3, 2].map(|degree| random(ring, variables, degree, &mut rng));
        let product = (0..rng.u32(1..=3)).fold(f.clone(), |product, _| product * &g);
        let factors = product.irreducible_factors(&ample()).unwrap();
        let of_parts = [f, g]
            .map(|part| part.irreducible_factors(&ample()).unwrap())
            .concat();
        assert!(
            factors.iter().all(|factor| of_parts.contains(factor)),
            "{product:?}"
        );
        assert!(
            of_parts.iter().all(|factor| factors.contains(factor)),
            "{product:?}"
        );

        let mut rest = product;
        for factor in &factors {
            rest = rest
                .exact_quotient(factor, &ample())
                .unwrap()
                .expect("a factor divides");
            while let Some(quotient) = rest.exact_quotient(factor, &ample()).unwrap() {
                rest = quotient;
            }
        }
        assert!(rest.is_unit());
    }
}

#[test]
fn a_norm_form_is_irreducible_until_the_field_grows() {
    let ring = Ring::new(&Field::prime(3u32), 1);
    let zero = Multivariate::new(&ring, 3, []);
    let [x, y, z] = [0, 1, 2].map(|variable| zero.variable(variable));
    let u = &x * &y + &z;
    let v = &z * &z + &x + &zero.int(1);
    let norm = &u * &u + &(&v * &v);
    let count_over = |degree| {
        Extension::of_degree(&ring, degree, &ample())
            .unwrap()
            .embed(&norm)
            .irreducible_factors(&ample())
            .unwrap()
            .len()
    };
    assert_eq!([1, 2, 3].map(count_over), [1, 2, 1]);
}

#[test]
fn a_basis_decides_membership_and_does_not_depend_on_the_generators() {
    let mut rng = fastrand::Rng::with_seed(2);
    for ring in fields().iter().cycle().take(100) {
        let [f, g, a, b] = [3, 2, 1, 2].map(|degree| random(ring, 3, degree, &mut rng));
        let combination = &f * &a + &(&g * &b);
        let order = Order {
            eliminated: rng.usize(0..3),
        };
        let basis = Basis::new(&[f.clone(), g.clone()], order, &ample()).unwrap();
        assert!(basis.reduce(&combination, &ample()).unwrap().is_zero());
        let other = Basis::new(&[combination, &f + &(&g * &a), g], order, &ample()).unwrap();
        assert_eq!(basis.polynomials(), other.polynomials());
    }
}

#[test]
fn the_closed_points_are_zeros_and_include_every_rational_one() {
    let mut rng = fastrand::Rng::with_seed(3);
    let ring = Ring::new(&Field::prime(5u32), 1);
    let is_zero_at = |f: &Multivariate, point: &[Element]| {
        point
            .iter()
            .enumerate()
            .fold(f.clone(), |f, (i, value)| f.at(i, value))
            .is_zero()
    };
    let mut finite = 0;
    for _ in 0..60 {
        let system = [2, 2, 3].map(|degree| random(&ring, 3, degree, &mut rng));
        let Some(points) = closed_points(&system, &ample()).unwrap() else {
            continue;
        };
        finite += 1;
        assert!(points.iter().all(|point| {
            system
                .iter()
                .all(|f| is_zero_at(&point.embed(f), &point.coordinates))
        }));
        let grid = (0..125).map(|n| [n, n / 5, n / 25].map(|digit| ring.int(digit)));
        let rational = grid
            .filter(|point| system.iter().all(|f| is_zero_at(f, point)))
            .count();
        assert_eq!(
            points.iter().filter(|point| point.degree() == 1).count(),
            rational
        );
    }
    assert!(finite > 30);
}

#[test]
fn a_hard_system_exhausts_its_effort() {
    let ring = &fields()[4];
    let mut rng = fastrand::Rng::with_seed(4);
    let system: Vec<_> = (0..6)
        .map(|_| {
            random(ring, 6, 4, &mut rng) * &random(ring, 6, 4, &mut rng)
                + &random(ring, 6, 3, &mut rng)
        })
        .collect();
    assert!(Basis::new(&system, Order::GRADED, &Effort::new(0.01)).is_err());
}
