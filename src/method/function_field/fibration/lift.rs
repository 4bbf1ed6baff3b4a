//! A lift to Z_q\[t\] whose bad fibres are those of the curve: none splits, and none comes in from infinity.
//!
//! Any lift will do when the discriminant is square-free. Otherwise Hensel's lemma solves Δ(f) = c·∏ s^e for the
//! coefficients of f, the factors s and the constant c together.

use crate::algebra::{Bivariate, Matrix, Poly};
use crate::arith::Ring;
use crate::variety::{FunctionFieldCurve, Place, discriminant};

/// y² = D(t)·f(x, t) over Z_q/p^N.
pub struct Lift {
    pub twist: Poly,
    pub monic: Bivariate,
    /// The monic polynomial that vanishes once at each finite bad fibre.
    pub radical: Poly,
}

/// Bad places of one type.
struct Stratum {
    order: usize,
    twisted: bool,
    cuspidal: bool,
}

/// The equation. Its unknowns are the s of the strata, then c, then the coefficients of f without their forced factors.
struct System {
    strata: Vec<Stratum>,
    degree: usize,
}

impl Stratum {
    /// The order of the coefficient of x^i that the type forces: that of b and of a, for the types II, III and IV.
    fn forced(&self, i: usize) -> usize {
        match (self.cuspidal, i) {
            (true, 0) => self.order.div_ceil(2),
            (true, 1) => self.order / 2,
            _ => 0,
        }
    }
}

impl System {
    fn product(&self, unknowns: &[Poly], exponent: impl Fn(&Stratum) -> usize) -> Poly {
        let powers: Vec<Poly> = self
            .strata
            .iter()
            .zip(unknowns)
            .map(|(stratum, s)| s.pow(exponent(stratum)))
            .collect();
        Poly::product(unknowns[0].ring(), &powers)
    }

    fn monic(&self, unknowns: &[Poly]) -> Bivariate {
        let ring = unknowns[0].ring();
        let row = |i| {
            &unknowns[self.strata.len() + 1 + i]
                * &self.product(unknowns, |stratum| stratum.forced(i))
        };
        Bivariate::new(
            ring,
            (0..self.degree).map(row).chain([Poly::one(ring)]).collect(),
        )
    }

    /// Δ(f) − c·∏ s^e, without the factors that both have by force.
    fn residual(&self, unknowns: &[Poly]) -> Poly {
        let [forced, free] = [true, false].map(|cuspidal| {
            self.product(unknowns, |s| s.order * usize::from(s.cuspidal == cuspidal))
        });
        discriminant(&self.monic(unknowns)).quotient(&forced)
            - &(free * &unknowns[self.strata.len()])
    }
}

/// `None` if the linearised equation is not onto, so that Hensel's lemma does not apply.
pub fn equisingular_lift(curve: &FunctionFieldCurve, ring: &Ring) -> Option<Lift> {
    let (model, weights, residues) = (
        &curve.model,
        curve.model.weights(),
        curve.model.twist.ring(),
    );
    let (mut system, mut unknowns) = (
        System {
            strata: Vec::new(),
            degree: model.degree(),
        },
        Vec::<Poly>::new(),
    );
    for Place {
        prime,
        order,
        twisted,
        nodes,
        ..
    } in curve.places.iter().cloned()
    {
        let cuspidal = nodes.is_none();
        match system
            .strata
            .iter()
            .position(|s| (s.order, s.twisted, s.cuspidal) == (order, twisted, cuspidal))
        {
            Some(i) => unknowns[i] = &unknowns[i] * &prime?,
            None => {
                system.strata.push(Stratum {
                    order,
                    twisted,
                    cuspidal,
                });
                unknowns.push(prime?);
            }
        }
    }
    // How many coefficients of each unknown may move.
    let mut freedoms: Vec<usize> = unknowns.iter().map(Poly::degree).chain([1]).collect();
    unknowns.push(Poly::constant(residues, &model.discriminant.leading()));
    for i in 0..system.degree {
        let forced = system.product(&unknowns, |stratum| stratum.forced(i));
        let fixed = model.is_short_weierstrass() && i == 2;
        freedoms.push(if fixed {
            0
        } else {
            (weights.degree_bound(system.degree - i) + 1).saturating_sub(forced.degree())
        });
        unknowns.push(model.monic.row(i).quotient(&forced));
    }
    let forced = system.product(&unknowns, |stratum| {
        stratum.order * usize::from(stratum.cuspidal)
    });
    let equations = weights.degree_bound(system.degree * (system.degree - 1)) + 1 - forced.degree();

    let mut unknowns: Vec<Poly> = unknowns
        .iter()
        .map(|unknown| unknown.convert(ring))
        .collect();
    if let (
        [
            Stratum {
                order: 1,
                cuspidal: false,
                ..
            },
        ],
        true,
    ) = (&system.strata[..], model.discriminant.len() == equations)
    {
        unknowns[0] = discriminant(&system.monic(&unknowns)).monic()?;
    } else {
        refine(&system, &mut unknowns, &freedoms, equations)?;
    }
    let twist = system
        .product(&unknowns, |stratum| stratum.twisted.into())
        .scale(&ring.convert(residues, &model.twist.leading()));
    Some(Lift {
        twist,
        monic: system.monic(&unknowns),
        radical: system.product(&unknowns, |_| 1),
    })
}

/// Solves the system one digit at a time, with its derivative modulo p.
fn refine(
    system: &System,
    unknowns: &mut [Poly],
    freedoms: &[usize],
    equations: usize,
) -> Option<()> {
    let ring = unknowns[0].ring().clone();
    let residues = ring.with_precision(1);
    let digit = |poly: Poly, place: u32| {
        let mut words = poly.words().to_vec();
        ring.divide_by_p_power(&mut words, place)
            .then(|| Poly::new(&ring, words).convert(&residues))
    };
    let (mut residual, mut columns) = (system.residual(unknowns), Vec::new());
    for (k, &freedom) in freedoms
        .iter()
        .enumerate()
        .filter(|(_, freedom)| **freedom > 0)
    {
        let mut moved = unknowns.to_vec();
        moved[k] += &Poly::new(&ring, ring.times_p_power(&ring.one(), 1));
        let derivative = digit(system.residual(&moved) - &residual, 1)?;
        columns.extend((0..freedom).flat_map(|j| derivative.shifted(j).padded(equations)));
    }
    let derivative = Matrix::new(&residues, freedoms.iter().sum(), equations, columns).transposed();
    let inverse = derivative.solve(&Matrix::identity(&residues, equations))?;
    for place in 1..ring.precision() {
        let correction = inverse.times_vector(&digit(residual, place)?.padded(equations));
        let mut correction = &ring.times_p_power(&ring.convert(&residues, &correction), place)[..];
        for (unknown, freedom) in unknowns.iter_mut().zip(freedoms) {
            *unknown -= &Poly::new(&ring, correction.split_off(..freedom * ring.width())?);
        }
        residual = system.residual(unknowns);
    }
    residual.is_zero().then_some(())
}
