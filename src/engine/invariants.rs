//! The report's invariants, from an exact L-polynomial.

use num_bigint::BigInt;

use crate::variety::Variety;
use crate::zeta::{WeilShape, cyclotomic_multiplicities, newton_slopes};
use crate::{Slope, SurfaceInvariants};

pub fn newton_polygon(shape: &WeilShape, polynomial: &[BigInt]) -> Vec<Slope> {
    newton_slopes(shape, polynomial).into_iter().map(|(slope, multiplicity)| Slope { slope, multiplicity }).collect()
}

/// The hyperplane class is the one curve that the primitive cohomology leaves out.
pub fn surface(variety: &Variety, shape: &WeilShape, polynomial: &[BigInt]) -> Option<SurfaceInvariants> {
    (matches!(variety, Variety::Hypersurface(_)) && shape.weight() == 2).then(|| {
        let [rational, geometric] = cyclotomic_multiplicities(shape, polynomial);
        // A K3 surface of height h has the least slope 1 − 1/h, h times.
        let height = (shape.hodge[0] == 1).then(|| match newton_slopes(shape, polynomial)[0] {
            ([1, 1], _) => "infinite".to_owned(),
            (_, multiplicity) => multiplicity.to_string(),
        });
        SurfaceInvariants { picard_bound: rational + 1, geometric_picard_bound: geometric + 1, height }
    })
}
