use super::{Poly, Radix};
use crate::algebra::Matrix;
use crate::arith::{Ring, sample_fields};

fn random_monic(ring: &Ring, rng: &mut fastrand::Rng, degree: usize) -> Poly {
    Poly::new(ring, ring.random(rng, degree)) + &Poly::monomial(ring, degree)
}

#[test]
fn division_and_radix_expansion_invert_multiplication() {
    let mut rng = fastrand::Rng::with_seed(1);
    for ring in sample_fields().iter().map(|field| Ring::new(field, 20)) {
        for (len, degree) in [(5, 9), (14, 3), (700, 2), (300, 130), (40, 1)] {
            let a = Poly::new(&ring, ring.random(&mut rng, len));
            let b = random_monic(&ring, &mut rng, degree);
            let (quotient, remainder) = a.div_rem(&b);
            assert!(remainder.len() <= degree);
            assert_eq!(quotient * &b + &remainder, a);
            let count = len.div_ceil(degree);
            let digits = Radix::new(&b, count).digits(&a, count);
            let digits = digits
                .chunks(degree * ring.width())
                .map(|d| Poly::new(&ring, d));
            assert_eq!(Radix::assemble(digits.collect(), &b), a);
            let x = ring.random(&mut rng, 1);
            assert_eq!(
                a.evaluate(&x),
                a.compose(&Poly::constant(&ring, &x)).coefficient(0)
            );
        }
    }
}

#[test]
fn factors_multiply_back_and_have_no_smaller_factor() {
    let mut rng = fastrand::Rng::with_seed(2);
    for ring in sample_fields().iter().map(|field| Ring::new(field, 1)) {
        for _ in 0..10 {
            let parts: Vec<_> = (0..4).map(|_| (rng.usize(1..9), rng.usize(1..7))).collect();
            let parts: Vec<_> = parts
                .into_iter()
                .map(|(degree, e)| random_monic(&ring, &mut rng, degree).pow(e))
                .collect();
            let f = Poly::product(&ring, &parts);
            let factors = f.factor();
            assert_eq!(
                Poly::product(
                    &ring,
                    &factors.iter().map(|(g, e)| g.pow(*e)).collect::<Vec<_>>()
                ),
                f
            );
            assert!(factors.iter().all(|(g, _)| g.is_irreducible()) && !f.is_irreducible());
            assert_eq!(
                f.roots().len(),
                factors.iter().filter(|(g, _)| g.degree() == 1).count()
            );
        }
    }
}

#[test]
fn irreducible_polynomials_are_as_many_as_gauss_counted() {
    let ring = Ring::new(&crate::arith::Field::prime(2u32), 1);
    let polynomials = (1024..2048)
        .map(|bits| Poly::from_ints(&ring, &(0..11).map(|i| bits >> i & 1).collect::<Vec<_>>()));
    assert_eq!(polynomials.filter(Poly::is_irreducible).count(), 99);
}

#[test]
fn resultant_is_the_determinant_of_multiplication() {
    let mut rng = fastrand::Rng::with_seed(3);
    for ring in sample_fields().iter().map(|field| Ring::new(field, 1)) {
        for len in 1..9 {
            let a = random_monic(&ring, &mut rng, 5);
            let b = Poly::new(&ring, ring.random(&mut rng, len));
            let rows: Vec<u32> = (0..5)
                .flat_map(|i| b.shifted(i).remainder(&a).padded(5))
                .collect();
            assert_eq!(
                a.resultant(&b),
                Matrix::new(&ring, 5, 5, rows).determinant()
            );
        }
    }
}

#[test]
fn coprime_factors_lift() {
    let mut rng = fastrand::Rng::with_seed(4);
    for ring in sample_fields().iter().map(|field| Ring::new(field, 13)) {
        let field = ring.with_precision(1);
        for _ in 0..8 {
            let a = random_monic(&ring, &mut rng, 4);
            let b = random_monic(&ring, &mut rng, 6);
            let coprime = a.convert(&field).gcd(&b.convert(&field)).is_one();
            assert_eq!(
                (&a * &b).lift_factor(&a.convert(&field)),
                coprime.then_some(a)
            );
        }
    }
}
