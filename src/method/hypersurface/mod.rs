//! The methods for smooth projective hypersurfaces.

pub mod deformation;
pub mod quadric;
