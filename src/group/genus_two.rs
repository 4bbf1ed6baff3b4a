//! The Jacobian of a curve y² + h·y = f of genus 2, by Cantor's algorithm, in any characteristic.
//!
//! The model has just one place at infinity, of degree 1 or 2. Then a class has just one affine divisor of degree at most
//! 2 that holds no pair of opposite points, and Cantor's reduction finds it.

use super::law::Group;
use crate::algebra::Poly;
use crate::arith::Ring;
use crate::variety::{ArtinSchreierModel, Curve};

/// The values of x that are tried for the place at infinity. About half will do.
const MOST_TRIES: usize = 200;

pub struct GenusTwo {
    /// Of degree at most 3.
    h: Poly,
    /// Of degree at most 6.
    f: Poly,
}

/// The divisor u(x) = 0, y = v(x), for monic u and deg v < deg u (Mumford).
#[derive(Clone, PartialEq, Eq)]
pub struct Class {
    u: Poly,
    v: Poly,
}

impl GenusTwo {
    /// `None` unless the curve is quadratic in a variable, and some rational x has fewer than two points.
    pub fn of(curve: &Curve) -> Option<Self> {
        let typed = Self::as_typed(curve)?;
        let ring = typed.ring();
        let mut rng = fastrand::Rng::with_seed(0);
        let moved = (0..MOST_TRIES).map(|_| typed.sending_to_infinity(&ring.random(&mut rng, 1)));
        let unmoved = Self {
            h: typed.h.clone(),
            f: typed.f.clone(),
        };
        std::iter::once(unmoved)
            .chain(moved)
            .find_map(Self::with_one_place_at_infinity)
    }

    fn as_typed(curve: &Curve) -> Option<Self> {
        if let Some(ArtinSchreierModel { h, f, .. }) = ArtinSchreierModel::of(curve) {
            return Some(Self { h, f });
        }
        let cover = curve.covers.iter().find(|cover| cover.degree == 2)?;
        let ring = &Ring::new(&curve.field, 1);
        let odd_parts = cover
            .reduction
            .parts
            .iter()
            .filter(|(_, exponent)| exponent % 2 != 0);
        let f = odd_parts.fold(
            Poly::constant(ring, &cover.reduction.constant),
            |f, (part, _)| f * part,
        );
        Some(Self {
            h: Poly::zero(ring),
            f,
        })
    }

    fn ring(&self) -> &Ring {
        self.f.ring()
    }

    /// In the coordinate 1/(x − `centre`).
    fn sending_to_infinity(&self, centre: &[u32]) -> Self {
        let shift = Poly::monomial(self.ring(), 1) + &Poly::constant(self.ring(), centre);
        Self {
            h: self.h.compose(&shift).reversed(4),
            f: self.f.compose(&shift).reversed(7),
        }
    }

    /// If that place is a point, it is moved to y/x³ = 0, so that f has degree 5.
    fn with_one_place_at_infinity(self) -> Option<Self> {
        let ring = self.ring();
        match &ring.quadratic_roots(&self.h.coefficient(3), &self.f.coefficient(6))[..] {
            [] => Some(self),
            [root] => {
                let shift = Poly::constant(ring, root).shifted(3);
                Some(Self {
                    f: self.remainder_at(&shift),
                    h: self.h + &shift.scale_int(2),
                })
            }
            _ => None,
        }
    }

    /// f − h·v − v², which vanishes where y = v(x) meets the curve.
    fn remainder_at(&self, v: &Poly) -> Poly {
        &self.f - &(v * &(v + &self.h))
    }

    /// The sum of the divisors, without its pairs of opposite points.
    fn composed(&self, first: &Class, second: &Class) -> Class {
        let (common, e1, e2) = full_bezout(&first.u, &second.u);
        let crossed = &e1 * &first.u * &second.v + &(&e2 * &second.u * &first.v);
        if common.is_one() {
            let u = &first.u * &second.u;
            return Class {
                v: crossed.remainder(&u),
                u,
            };
        }
        let (cancelled, c1, c2) = full_bezout(&common, &(&first.v + &second.v + &self.h));
        let u = (&first.u * &second.u).quotient(&cancelled.pow(2));
        let numerator = c1 * &crossed + &(c2 * &(&first.v * &second.v + &self.f));
        Class {
            v: numerator.quotient(&cancelled).remainder(&u),
            u,
        }
    }

    fn reduced(&self, mut class: Class) -> Class {
        while class.u.degree() > 2 {
            let other = self.remainder_at(&class.v).quotient(&class.u);
            class.u = other.monic().expect("the curve is irreducible");
            class = self.opposite(&class);
        }
        class
    }
}

/// The monic gcd, and the cofactors of `a` and `b`, for a ≠ 0.
fn full_bezout(a: &Poly, b: &Poly) -> (Poly, Poly, Poly) {
    let (gcd, of_b) = b.bezout(a);
    let of_a = (&gcd - &(&of_b * b)).quotient(a);
    (gcd, of_a, of_b)
}

impl Group for GenusTwo {
    type Member = Class;

    fn zero(&self) -> Class {
        Class {
            u: Poly::one(self.ring()),
            v: Poly::zero(self.ring()),
        }
    }

    fn sum(&self, first: &Class, second: &Class) -> Class {
        self.reduced(self.composed(first, second))
    }

    fn opposite(&self, Class { u, v }: &Class) -> Class {
        Class {
            u: u.clone(),
            v: (-&(v + &self.h)).remainder(u),
        }
    }

    /// Part of the divisor of y − v(x), for a random cubic v.
    fn random(&self, rng: &mut fastrand::Rng) -> Class {
        let ring = self.ring();
        let has_point_at_infinity = self.f.degree() < 6;
        loop {
            let v = Poly::new(ring, ring.random(rng, 4));
            let factors = self.remainder_at(&v).factor().into_iter();
            let mut places: Vec<Poly> = factors
                .flat_map(|(place, times)| vec![place; times])
                .collect();
            rng.shuffle(&mut places);
            let mut u = Poly::one(ring);
            for place in places {
                if u.degree() + place.degree() <= 2 {
                    u = u * &place;
                }
            }
            if u.degree() == 2 || u.degree() == 1 && has_point_at_infinity {
                return Class {
                    v: v.remainder(&u),
                    u,
                };
            }
        }
    }

    fn key(&self, Class { u, v }: &Class) -> Vec<u32> {
        [u.padded(3), v.padded(2)].concat()
    }
}
