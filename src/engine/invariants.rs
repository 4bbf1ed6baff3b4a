//! The report's invariants, from an exact L-polynomial.

use num_bigint::BigInt;

use crate::variety::{FunctionFieldCurve, Place, Variety};
use crate::zeta::{WeilShape, cyclotomic_degree, multiplicity_of_q, newton_slopes};
use crate::{BadFibre, FunctionFieldInvariants, Slope, SurfaceInvariants};

pub fn newton_polygon(shape: &WeilShape, polynomial: &[BigInt]) -> Vec<Slope> {
    newton_slopes(shape, polynomial).into_iter().map(|(slope, multiplicity)| Slope { slope, multiplicity }).collect()
}

/// The hyperplane class is the one curve that the primitive cohomology leaves out.
pub fn surface(variety: &Variety, shape: &WeilShape, polynomial: &[BigInt]) -> Option<SurfaceInvariants> {
    (matches!(variety, Variety::Hypersurface(_)) && shape.weight() == 2).then(|| {
        let (rational, geometric) = (multiplicity_of_q(shape, polynomial), cyclotomic_degree(shape, polynomial));
        // A K3 surface of height h has the least slope 1 − 1/h, h times.
        let height = (shape.hodge[0] == 1).then(|| match newton_slopes(shape, polynomial)[0] {
            ([1, 1], _) => "infinite".to_owned(),
            (_, multiplicity) => multiplicity.to_string(),
        });
        SurfaceInvariants { picard_bound: rational + 1, geometric_picard_bound: geometric + 1, height }
    })
}

pub fn function_field(curve: &FunctionFieldCurve, polynomial: Option<&[BigInt]>) -> FunctionFieldInvariants {
    let fibre = |place: &Place| BadFibre {
        place: place.prime.as_ref().map_or_else(|| "infinity".into(), |prime| prime.format(&curve.variables[2])),
        degree: place.degree(),
        reduction: place.kind.clone(),
        conductor_exponent: place.conductor,
    };
    let leading = polynomial.and_then(<[BigInt]>::last);
    FunctionFieldInvariants {
        minimal_model: curve.model_text(),
        conductor_degree: curve.conductor_degree(),
        sign: leading.map(|leading| if *leading < BigInt::ZERO { -1 } else { 1 }).or(curve.shape().sign),
        bad_fibres: curve.bad_places().map(fibre).collect(),
    }
}
