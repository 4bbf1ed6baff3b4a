//! The equation y² + a₁xy + a₃y = x³ + a₂x² + a₄x + a₆ over F_q (Silverman, *The Arithmetic of Elliptic Curves*, III.1).

use crate::algebra::Poly;
use crate::arith::{Element, Ring};

#[derive(Clone, Debug)]
pub struct Weierstrass {
    pub ring: Ring,
    pub a1: Element,
    pub a2: Element,
    pub a3: Element,
    pub a4: Element,
    pub a6: Element,
}

impl Weierstrass {
    /// y² = x³ + ax + b.
    pub fn short(ring: &Ring, a: Element, b: Element) -> Self {
        Self {
            ring: ring.clone(),
            a1: ring.zero(),
            a2: ring.zero(),
            a3: ring.zero(),
            a4: a,
            a6: b,
        }
    }

    /// An isomorphic curve y² = x³ + ax + b, for p > 3.
    pub fn shortened(&self) -> Self {
        let ring = &self.ring;
        if [&self.a1, &self.a2, &self.a3]
            .iter()
            .all(|a| ring.is_zero(a))
        {
            return self.clone();
        }
        let [b2, b4, b6] = &self.b_invariants();
        let c6 = ring.sum_of_terms(&[(-1, &[b2, b2, b2]), (36, &[b2, b4]), (-216, &[b6])]);
        Self::short(ring, ring.mul_int(&self.c4(), -27), ring.mul_int(&c6, -54))
    }

    /// The h and f of y² + h(x)·y = f(x).
    pub fn sides(&self) -> [Poly; 2] {
        let ring = &self.ring;
        [
            Poly::new(ring, [&self.a3[..], &self.a1].concat()),
            Poly::new(
                ring,
                [&self.a6[..], &self.a4, &self.a2, &ring.one()].concat(),
            ),
        ]
    }

    /// b₂, b₄ and b₆.
    fn b_invariants(&self) -> [Element; 3] {
        let Self {
            ring,
            a1,
            a2,
            a3,
            a4,
            a6,
        } = self;
        [
            ring.sum_of_terms(&[(1, &[a1, a1]), (4, &[a2])]),
            ring.sum_of_terms(&[(1, &[a1, a3]), (2, &[a4])]),
            ring.sum_of_terms(&[(1, &[a3, a3]), (4, &[a6])]),
        ]
    }

    fn c4(&self) -> Element {
        let [b2, b4, _] = &self.b_invariants();
        self.ring.sum_of_terms(&[(1, &[b2, b2]), (-24, &[b4])])
    }

    pub fn j_invariant(&self) -> Element {
        let Self {
            ring,
            a1,
            a2,
            a3,
            a4,
            a6,
        } = self;
        let [b2, b4, b6] = &self.b_invariants();
        let b8 = &ring.sum_of_terms(&[
            (1, &[b2, a6]),
            (-1, &[a1, a3, a4]),
            (1, &[a2, a3, a3]),
            (-1, &[a4, a4]),
        ]);
        let discriminant = ring.sum_of_terms(&[
            (-1, &[b2, b2, b8]),
            (-8, &[b4, b4, b4]),
            (-27, &[b6, b6]),
            (9, &[b2, b4, b6]),
        ]);
        let inverse = &ring.inverse(&discriminant).expect("the curve is smooth");
        let c4 = &self.c4();
        ring.sum_of_terms(&[(1, &[c4, c4, c4, inverse])])
    }

    /// The quadratic twist, whose trace of Frobenius is the opposite. A short equation stays short.
    pub fn twist(&self) -> Self {
        let Self {
            ring,
            a1,
            a2,
            a3,
            a6,
            ..
        } = self;
        let d = &ring.quadratic_nonresidue();
        if !ring.p().bit(0) {
            return Self {
                a2: ring.sum_of_terms(&[(1, &[a2]), (1, &[d, a1, a1])]),
                a6: ring.sum_of_terms(&[(1, &[a6]), (1, &[d, a3, a3])]),
                ..self.clone()
            };
        }
        let [b2, b4, b6] = &self.b_invariants();
        Self {
            a2: ring.mul(d, b2),
            ..Self::short(
                ring,
                ring.sum_of_terms(&[(8, &[d, d, b4])]),
                ring.sum_of_terms(&[(16, &[d, d, d, b6])]),
            )
        }
    }

    /// The equation, in the notation of the report.
    pub fn format(&self) -> String {
        let [h, f] = self.sides();
        let middle = match h.format("x") {
            _ if h.is_zero() => String::new(),
            _ if h.is_one() => " + y".into(),
            text if text.contains('+') => format!(" + ({text})*y"),
            text => format!(" + {text}*y"),
        };
        format!("y^2{middle} = {}", f.format("x"))
    }
}
