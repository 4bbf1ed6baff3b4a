//! Elliptic curves: the Weierstrass equation of a curve of genus 1, and its group law.

mod batch;
mod jacobian;
mod law;
mod model;
mod weierstrass;

pub use batch::Batch;
pub use law::Point;
pub use model::EllipticModel;
pub use weierstrass::Weierstrass;
