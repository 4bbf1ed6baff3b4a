//! The way from a diagonal hypersurface to the given one: coordinates, a pencil, and a value of t.

use super::bounds::Bounds;
use super::pencil::{Pencil, Shear};
use crate::algebra::exact::{Constant, ExactPolynomial};
use crate::arith::{Element, Field, Ring};
use crate::method::shared::{Job, Obstacle};

pub struct Path<'a> {
    /// That of the hypersurface. The pencil's may be smaller.
    pub field: &'a Field,
    pub p: u64,
    pub variables: &'a [String],
    /// The hypersurface, in the typed coordinates.
    fibre: ExactPolynomial,
    /// The change of coordinates that comes first.
    pub shears: Vec<Shear>,
    pub pencil: Pencil,
    /// The value of t, if the pencil is the typed family; otherwise it is 1.
    pub at: Option<Constant>,
    /// Whether the hypersurface was typed as a fibre of a family, followed or not.
    pub has_typed_family: bool,
    /// Whether a pencil through the fibre is taken over F_p if it can be.
    descends: bool,
    pub bounds: Bounds,
}

impl<'a> Path<'a> {
    /// Along the typed family if that is a suitable pencil, and otherwise along one with `fibre` at t = 1.
    pub fn new(
        job: &Job<'a>,
        fibre: ExactPolynomial,
        variables: &'a [String],
        p: u64,
        digits: u32,
    ) -> Self {
        // A Weierstrass equation stays over F_q, so that `auto` prefers the methods with the customary basis.
        let is_double_cover = job
            .variety
            .curve()
            .is_some_and(|curve| curve.covers.iter().any(|cover| cover.degree == 2));
        let descends = !is_double_cover;
        let mut pencil = pencil_through(job.field, &fibre, descends);
        let mut at = None;
        if let Some(family) = job.family
            && !pencil.is_constant()
            && let Some(typed) = Pencil::typed(job.field, family, variables.len(), fibre.degree())
        {
            pencil = typed.descended();
            at = Some(family.at.clone());
        }
        Self {
            field: job.field,
            p,
            variables,
            fibre,
            shears: Vec::new(),
            bounds: Bounds::new(&pencil, p, digits),
            pencil,
            at,
            has_typed_family: job.family.is_some(),
            descends,
        }
    }

    /// Changes coordinates if the monomial basis is none on the fibre (Assumption 3.15).
    pub fn suit_basis(&mut self) -> Result<(), Obstacle> {
        if self.pencil.basis_suits(self.field, &self.fibre) {
            return Ok(());
        }
        let (shears, changed) = self
            .pencil
            .find_coordinates(self.field, &self.fibre)
            .ok_or("no coordinates were found in which the monomial basis is one")?;
        self.shears = shears;
        self.pencil = pencil_through(self.field, &changed, self.descends);
        self.at = None;
        Ok(())
    }

    /// The Teichmüller lift of the value of t.
    pub fn point(&self, ring: &Ring) -> Element {
        match &self.at {
            Some(at) => ring.teichmuller(&at.to_ring(ring)),
            None => ring.one(),
        }
    }

    /// The field that holds the pencil and the value of t.
    pub fn point_field(&self) -> &Field {
        match &self.at {
            Some(at) if !at.is_rational() => self.field,
            _ => &self.pencil.field,
        }
    }
}

fn pencil_through(field: &Field, fibre: &ExactPolynomial, descends: bool) -> Pencil {
    let pencil = Pencil::through(field, fibre);
    if descends { pencil.descended() } else { pencil }
}
