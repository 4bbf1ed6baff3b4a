//! Operators and powers, written once for every type with a product.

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

/// `base` to a positive power under an associative `product`; `None` for the exponent 0.
pub fn power_by_squaring<T: Clone>(
    base: &T,
    exponent: usize,
    mut product: impl FnMut(&T, &T) -> T,
) -> Option<T> {
    let top_bit = exponent.checked_ilog2()?;
    let mut power = base.clone();
    for bit in (0..top_bit).rev() {
        power = product(&power, &power);
        if exponent >> bit & 1 == 1 {
            power = product(&power, base);
        }
    }
    Some(power)
}
