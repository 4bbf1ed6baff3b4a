//! The arithmetic operators on references, written once for polynomials and matrices.

/// Derives `+` and `-` from `+=` and `-=`, and each operator with an owned left side from that on references.
macro_rules! derive_operators {
    ($type:ty) => {
        derive_operators!($type, Add, add, +=);
        derive_operators!($type, Sub, sub, -=);

        impl std::ops::Mul<&$type> for $type {
            type Output = $type;

            fn mul(self, other: &$type) -> $type {
                &self * other
            }
        }
    };
    ($type:ty, $trait:ident, $method:ident, $assign:tt) => {
        impl std::ops::$trait<&$type> for $type {
            type Output = $type;

            fn $method(mut self, other: &$type) -> $type {
                self $assign other;
                self
            }
        }

        impl std::ops::$trait<&$type> for &$type {
            type Output = $type;

            fn $method(self, other: &$type) -> $type {
                std::ops::$trait::$method(self.clone(), other)
            }
        }
    };
}
pub(super) use derive_operators;
