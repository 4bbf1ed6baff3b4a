//! The report's invariants, from an exact L-polynomial.

use num_bigint::{BigInt, Sign};

use crate::algebra::integer_poly::mul;
use crate::variety::count::{affine_points, elements};
use crate::variety::{Curve, FunctionFieldCurve, Place, Variety};
use crate::zeta::{
    WeilShape, cyclotomic_degree, honda_tate_exponent, multiplicity_of_q, newton_slopes,
};
use crate::{
    BadFibre, FunctionFieldInvariants, IsogenyFactor, JacobianInvariants, Points, Slope,
    SurfaceInvariants,
};

/// The largest field whose points are listed.
const LARGEST_LISTED_FIELD: u32 = 256;

pub fn newton_polygon(shape: &WeilShape, polynomial: &[BigInt]) -> Vec<Slope> {
    newton_slopes(shape, polynomial)
        .into_iter()
        .map(|(slope, multiplicity)| Slope {
            slope,
            multiplicity,
        })
        .collect()
}

/// `factors` is empty if they are not known.
pub fn jacobian(
    shape: &WeilShape,
    polynomial: &[BigInt],
    factors: &[(Vec<BigInt>, usize)],
) -> JacobianInvariants {
    let (genus, slopes) = (shape.degree() / 2, newton_slopes(shape, polynomial));
    let p_rank = slopes
        .iter()
        .find(|([rise, _], _)| *rise == 0)
        .map_or(0, |&(_, multiplicity)| multiplicity);
    let extreme = polynomial[1].magnitude().pow(2) == shape.field.order() * (4 * genus * genus);
    let simple = |(factor, multiplicity): &(Vec<BigInt>, usize)| {
        let exponent =
            honda_tate_exponent(shape, factor, *multiplicity).filter(|e| multiplicity % e == 0)?;
        let own = (1..exponent).fold(factor.clone(), |power, _| mul(&power, factor));
        Some(IsogenyFactor {
            dimension: own.len() / 2,
            multiplicity: multiplicity / exponent,
            label: label(shape, &own),
        })
    };
    JacobianInvariants {
        order: polynomial.iter().sum::<BigInt>().to_string(),
        p_rank,
        ordinary: p_rank == genus,
        supersingular: slopes.len() == 1,
        maximal: extreme && polynomial[1].sign() == Sign::Plus,
        minimal: extreme && polynomial[1].sign() == Sign::Minus,
        label: label(shape, polynomial),
        isogeny_factors: factors
            .iter()
            .map(simple)
            .collect::<Option<_>>()
            .unwrap_or_default(),
    }
}

/// g.q.c1_…_cg, with each coefficient in base 26 and a leading `a` for a minus sign.
fn label(shape: &WeilShape, polynomial: &[BigInt]) -> String {
    let code = |c: &BigInt| {
        let digits = (c.sign() == Sign::Minus)
            .then_some(0)
            .into_iter()
            .chain(c.magnitude().to_radix_be(26));
        digits
            .map(|digit| char::from(b'a' + digit))
            .collect::<String>()
    };
    let genus = polynomial.len() / 2;
    format!(
        "{genus}.{}.{}",
        shape.field.order(),
        polynomial[1..=genus]
            .iter()
            .map(code)
            .collect::<Vec<_>>()
            .join("_")
    )
}

pub fn points(curve: &Curve) -> Option<Points> {
    (curve.field.order() <= LARGEST_LISTED_FIELD.into()).then(|| Points {
        coordinates: [0, 1].map(|v| curve.variables[v].clone()),
        elements: elements(&curve.field)
            .map(|element| element.to_text(&curve.field.generator))
            .collect(),
        affine: affine_points(&curve.field, &curve.projective),
    })
}

/// The hyperplane class is the one curve that the primitive cohomology leaves out.
pub fn surface(
    variety: &Variety,
    shape: &WeilShape,
    polynomial: &[BigInt],
) -> Option<SurfaceInvariants> {
    (matches!(variety, Variety::Hypersurface(_)) && shape.weight() == 2).then(|| {
        let (rational, geometric) = (
            multiplicity_of_q(shape, polynomial),
            cyclotomic_degree(shape, polynomial),
        );
        // A K3 surface of height h has the least slope 1 − 1/h, h times.
        let height = (shape.hodge[0] == 1).then(|| match newton_slopes(shape, polynomial)[0] {
            ([1, 1], _) => "infinite".to_owned(),
            (_, multiplicity) => multiplicity.to_string(),
        });
        SurfaceInvariants {
            picard_bound: rational + 1,
            geometric_picard_bound: geometric + 1,
            height,
        }
    })
}

pub fn function_field(
    curve: &FunctionFieldCurve,
    polynomial: Option<&[BigInt]>,
) -> FunctionFieldInvariants {
    let fibre = |place: &Place| BadFibre {
        place: place.prime.as_ref().map_or_else(
            || "infinity".into(),
            |prime| prime.format(&curve.variables[2]),
        ),
        degree: place.degree(),
        reduction: place.kind.clone(),
        conductor_exponent: place.conductor,
    };
    let leading = polynomial.and_then(<[BigInt]>::last);
    FunctionFieldInvariants {
        minimal_model: curve.model_text(),
        conductor_degree: curve.conductor_degree(),
        sign: leading
            .map(|leading| if *leading < BigInt::ZERO { -1 } else { 1 })
            .or(curve.shape().sign),
        bad_fibres: curve.bad_places().map(fibre).collect(),
    }
}
