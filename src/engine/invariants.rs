//! The report's invariants, from an exact L-polynomial.

use num_bigint::{BigInt, Sign};

use crate::algebra::integer_poly;
use crate::variety::count::{affine_points, elements};
use crate::variety::{Curve, FunctionFieldCurve, Place};
use crate::zeta::{
    WeilShape, cyclotomic_degree, honda_tate_exponent, multiplicity_of_q, newton_slopes,
};
use crate::{
    BadFibre, FunctionFieldInvariants, IsogenyFactor, JacobianInvariants, Points, Slope,
    SurfaceInvariants,
};

/// The largest field whose points are listed.
const LARGEST_LISTED_FIELD: u32 = 256;

/// Irreducible polynomials over Z, each with its multiplicity.
pub type Factorisation = Vec<(Vec<BigInt>, usize)>;

pub fn newton_polygon(shape: &WeilShape, polynomial: &[BigInt]) -> Vec<Slope> {
    let sides = newton_slopes(shape, polynomial).into_iter();
    sides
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
    factors: &Factorisation,
) -> JacobianInvariants {
    let genus = shape.degree() / 2;
    let sides = newton_polygon(shape, polynomial);
    let horizontal_side = sides.iter().find(|side| matches!(side.slope, [0, _]));
    let p_rank = horizontal_side.map_or(0, |side| side.multiplicity);
    let a_1 = &polynomial[1];
    let meets_weil_bound = a_1.magnitude().pow(2) == shape.field.order() * (4 * genus * genus);
    let isogeny_factors: Option<Vec<IsogenyFactor>> = factors
        .iter()
        .map(|(factor, multiplicity)| isogeny_factor(shape, factor, *multiplicity))
        .collect();
    JacobianInvariants {
        order: polynomial.iter().sum::<BigInt>().to_string(),
        p_rank,
        ordinary: p_rank == genus,
        supersingular: sides.len() == 1,
        maximal: meets_weil_bound && a_1.sign() == Sign::Plus,
        minimal: meets_weil_bound && a_1.sign() == Sign::Minus,
        label: label(shape, polynomial),
        isogeny_factors: isogeny_factors.unwrap_or_default(),
        group: None,
        order_factors: Vec::new(),
        unfactored: None,
        elliptic: None,
    }
}

/// The simple abelian variety whose L-polynomial is a power of `factor` (Honda and Tate), if that power is known.
fn isogeny_factor(
    shape: &WeilShape,
    factor: &[BigInt],
    multiplicity: usize,
) -> Option<IsogenyFactor> {
    let exponent = honda_tate_exponent(shape, factor, multiplicity)?;
    if !multiplicity.is_multiple_of(exponent) {
        return None;
    }
    let power = (1..exponent).fold(factor.to_vec(), |power, _| {
        integer_poly::mul(&power, factor)
    });
    Some(IsogenyFactor {
        dimension: power.len() / 2,
        multiplicity: multiplicity / exponent,
        label: label(shape, &power),
    })
}

/// g.q.c1_…_cg, as the LMFDB labels isogeny classes.
fn label(shape: &WeilShape, polynomial: &[BigInt]) -> String {
    let genus = polynomial.len() / 2;
    let codes: Vec<String> = polynomial[1..=genus].iter().map(letters).collect();
    format!("{genus}.{}.{}", shape.field.order(), codes.join("_"))
}

/// An integer in base 26, with a leading `a` for a minus sign.
fn letters(integer: &BigInt) -> String {
    let mut text = String::new();
    if integer.sign() == Sign::Minus {
        text.push('a');
    }
    for digit in integer.magnitude().to_radix_be(26) {
        text.push(char::from(b'a' + digit));
    }
    text
}

pub fn points(curve: &Curve) -> Option<Points> {
    let field = &curve.field;
    if field.order() > LARGEST_LISTED_FIELD.into() {
        return None;
    }
    Some(Points {
        coordinates: [curve.variables[0].clone(), curve.variables[1].clone()],
        elements: elements(field)
            .map(|element| element.to_text(&field.generator))
            .collect(),
        affine: affine_points(field, &curve.projective),
    })
}

/// For a surface in projective 3-space. The hyperplane class is the one curve that the primitive cohomology leaves out.
pub fn surface(shape: &WeilShape, polynomial: &[BigInt]) -> SurfaceInvariants {
    let is_k3 = shape.hodge[0] == 1;
    let height = if is_k3 {
        Some(k3_height(shape, polynomial))
    } else {
        None
    };
    SurfaceInvariants {
        picard_bound: multiplicity_of_q(shape, polynomial) + 1,
        geometric_picard_bound: cyclotomic_degree(shape, polynomial) + 1,
        height,
    }
}

/// A K3 surface of height h has the least slope 1 − 1/h, h times.
fn k3_height(shape: &WeilShape, polynomial: &[BigInt]) -> String {
    let least = &newton_polygon(shape, polynomial)[0];
    match least.slope {
        [1, 1] => "infinite".into(),
        _ => least.multiplicity.to_string(),
    }
}

pub fn function_field(
    curve: &FunctionFieldCurve,
    polynomial: Option<&[BigInt]>,
) -> FunctionFieldInvariants {
    let sign = match polynomial.and_then(<[BigInt]>::last) {
        Some(leading) if leading.sign() == Sign::Minus => Some(-1),
        Some(_) => Some(1),
        None => curve.shape().sign,
    };
    FunctionFieldInvariants {
        minimal_model: curve.model_text(),
        conductor_degree: curve.conductor_degree(),
        sign,
        bad_fibres: curve
            .bad_places()
            .map(|place| bad_fibre(curve, place))
            .collect(),
    }
}

fn bad_fibre(curve: &FunctionFieldCurve, place: &Place) -> BadFibre {
    let [_, _, t] = &curve.variables;
    BadFibre {
        place: match &place.prime {
            Some(prime) => prime.format(t),
            None => "infinity".into(),
        },
        degree: place.degree(),
        reduction: place.kind.clone(),
        conductor_exponent: place.conductor,
    }
}
