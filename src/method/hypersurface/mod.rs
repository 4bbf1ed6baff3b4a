//! The methods for smooth projective and weighted hypersurfaces.

pub mod deformation;
pub mod diagonal;
pub mod quadric;
mod smooth;
pub mod toric;
