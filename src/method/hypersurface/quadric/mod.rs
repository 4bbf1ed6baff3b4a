//! Smooth quadrics and hyperplanes, from a discriminant.
//!
//! Only a quadric of even dimension 2m has primitive cohomology. It has rank 1, and Frobenius is ±q^m according as
//! the two families of linear subspaces are defined over F_q or exchanged.

use crate::Event;
use crate::algebra::Matrix;
use crate::arith::{Element, Ring};
use crate::method::shared::plan::announce_column;
use crate::method::shared::{Cost, Job, Plan, Yield};
use crate::variety::{Hypersurface, Variety, terms_in};
use crate::zeta::FrobeniusMatrix;

const SOURCE: &str = "Weil, Numbers of solutions of equations in finite fields";

pub fn plan<'a>(job: &Job<'a>) -> Result<Plan<'a>, String> {
    let quadric = match job.variety {
        Variety::Hypersurface(hypersurface) if hypersurface.polynomial.degree() <= 2 => {
            hypersurface
        }
        _ => return Err("it needs a quadric or a hyperplane, in four or more variables".into()),
    };
    let (digits, rank, half) = (
        job.digits(0),
        job.variety.shape().degree(),
        quadric.dimension() as u32 / 2,
    );
    if rank == 1 && !job.field.p.bit(0) {
        return Ok(Plan::without_matrix(Cost::default(), move |observer| {
            let split = arf_invariant_vanishes(quadric);
            let text = format!("The form's Arf invariant is {}.", u8::from(!split));
            observer.step(
                "The Arf invariant",
                text,
                Vec::new(),
                "Arf, Untersuchungen über quadratische Formen",
            );
            let power = num_bigint::BigInt::from(quadric.field.order().pow(half));
            Ok(Yield::Polynomial(vec![1.into(), if split { -power } else { power }]).into())
        }));
    }
    Ok(Plan::for_matrix(Cost::default(), move |observer| {
        let ring = Ring::new(&quadric.field, digits);
        let basis = vec![format!("Ω/P^{}", half + 1); rank];
        observer.send(Event::Matrix {
            basis: basis.clone(),
            precision: digits,
        });
        let mut scaled = Matrix::zero(&ring, rank, rank);
        if rank == 0 {
            let text = "It has as many points as a projective space, and its primitive cohomology is zero.";
            observer.step(
                "No primitive cohomology",
                text,
                vec!["L(T) = 1".into()],
                SOURCE,
            );
        } else {
            let determinant = polar_form(quadric, &ring).determinant();
            let discriminant = if half % 2 == 0 {
                ring.neg(&determinant)
            } else {
                determinant
            };
            let text = "The class of Ω/P^k is a cycle divided by the square root of the discriminant D. So Frobenius is a power of p times √D/σ(√D), whose norm is 1 or −1 according as D is a square or not.";
            observer.step(
                "The discriminant",
                text,
                vec![format!("D = {}", ring.format(&discriminant))],
                SOURCE,
            );
            scaled.set(
                0,
                0,
                &ring.times_p_power(&root_ratio(&ring, &discriminant), half),
            );
            announce_column(observer, 0, &scaled, 0, digits);
        }
        Ok(Yield::Matrix(FrobeniusMatrix { scaled, shift: 0 }, basis).into())
    }))
}

/// The matrix of Q(x + y) − Q(x) − Q(y).
fn polar_form(quadric: &Hypersurface, ring: &Ring) -> Matrix {
    let upper = upper_triangle(quadric, ring);
    upper.transposed() + &upper
}

/// The upper triangular U with Q(x) = xᵀ·U·x.
fn upper_triangle(quadric: &Hypersurface, ring: &Ring) -> Matrix {
    let mut upper = Matrix::zero(ring, quadric.variables.len(), quadric.variables.len());
    for (monomial, c) in terms_in(ring, &quadric.polynomial) {
        let places: Vec<usize> = (0..monomial.len()).filter(|&v| monomial[v] > 0).collect();
        upper.set(places[0], places[places.len() - 1], &c);
    }
    upper
}

/// √D/σ(√D) for a unit D and odd p, where σ(√D) is the root of σ(D) that is √D^p modulo p.
fn root_ratio(ring: &Ring, discriminant: &[u32]) -> Element {
    let power = ring.pow(discriminant, &(ring.p() >> 1));
    let inverse = ring
        .inverse(&power)
        .expect("a smooth quadric has a unit discriminant");
    ring.mul(
        &inverse,
        &ring.principal_root(
            &ring
                .inverse(&ring.frobenius_defect(discriminant))
                .expect("it is 1 modulo p"),
            2,
        ),
    )
}

/// For p = 2: the signed determinant of a lift's polar form is a square times 1 + 4·Arf, and so is its norm.
fn arf_invariant_vanishes(quadric: &Hypersurface) -> bool {
    let ring = Ring::new(&quadric.field, 3);
    let determinant = polar_form(quadric, &ring).determinant();
    let discriminant = if quadric.variables.len() % 4 == 2 {
        ring.neg(&determinant)
    } else {
        determinant
    };
    ring.base().is_one(&ring.norm(&discriminant))
}
