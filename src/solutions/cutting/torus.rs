//! Hypersurfaces that are nondegenerate for their Newton polytope.

use super::cutter::{Cut, Cutter};
use crate::algebra::exact::Constant;
use crate::algebra::multivariate::Multivariate;
use crate::method::toric::TorusHypersurface;
use crate::solutions::class::{Class, Nature};
use crate::solutions::locus::{Locus, Space};

/// The part of an affine hypersurface where no coordinate is 0, and the rest.
pub fn nondegenerate(cutter: &Cutter, locus: &Locus) -> Cut {
    if locus.variables() < 3 {
        return Ok(None);
    }
    let Ok(hypersurface) = in_torus(cutter, locus, cutter.piece_seconds) else {
        return Ok(None);
    };
    let product = from_terms(locus, [(vec![1; locus.variables()], 1)]);
    let boundary = cutter.cut(&locus.and(&[&product]));
    Ok(Some(toric_class(locus, hypersurface) + boundary))
}

/// The `hypersurface` of a locus as a piece. Its own locus has one more coordinate, the reciprocal of their product.
pub fn toric_class(locus: &Locus, hypersurface: TorusHypersurface) -> Class {
    let count = locus.variables() + 1;
    let padded = |(monomial, c): (Vec<u32>, Constant)| ([monomial, vec![0]].concat(), c);
    let terms = locus.equations()[0]
        .to_exact()
        .terms
        .into_iter()
        .map(padded);
    let equation = Multivariate::from_exact(locus.ring(), count, &terms.collect());
    let wider = Locus::of(Space::Affine, equation);
    let reciprocal = from_terms(&wider, [(vec![1; count], 1), (vec![0; count], -1)]);
    Class::of_piece(&wider.and(&[&reciprocal]), Nature::Toric(hypersurface))
}

fn from_terms(locus: &Locus, terms: impl IntoIterator<Item = (Vec<u32>, i64)>) -> Multivariate {
    let exact = |(monomial, c): (Vec<u32>, i64)| (monomial, Constant::integer(c));
    let polynomial = terms.into_iter().map(exact).collect();
    Multivariate::from_exact(locus.ring(), locus.variables(), &polynomial)
}

/// The part of a locus where no coordinate is 0, if the method `toric` can do it in this time; or else why not.
pub fn in_torus(cutter: &Cutter, locus: &Locus, seconds: f64) -> Result<TorusHypersurface, String> {
    let equation = locus.only_equation().filter(|equation| equation.len() > 1);
    let equation = equation.ok_or("it needs one equation with two or more terms")?;
    let affords = |seconds: f64| cutter.effort.spend(seconds).is_ok();
    let hypersurface = TorusHypersurface::new(locus.ring().field(), &equation.to_exact(), affords)?;
    let cost = hypersurface.cost();
    if cost.seconds > seconds || !cost.fits_in_memory() {
        return Err("it would take too much time or memory".into());
    }
    Ok(hypersurface)
}
