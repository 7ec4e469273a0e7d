//! A vector type from the intrinsics of one instruction set. Whoever uses the macro sees to it that
//! the type reaches a kernel only on a CPU that has them.

macro_rules! vector {
    ($name:ident($raw:ty; $width:literal), $($operator:ident::$method:ident = $intrinsic:ident),*;
     $splat:ident, $load:ident, $store:ident, $mul_add:ident, $mul_sub:ident, $max:ident, $min:ident, $sqrt:ident,
     |$x:ident| $abs:expr, |$a:ident, $b:ident| $above:expr, |$then:ident, $otherwise:ident| $select:expr) => {
        #[derive(Clone, Copy)]
        struct $name($raw);

        $(impl std::ops::$operator for $name {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                // SAFETY: the CPU has the instruction.
                Self(unsafe { $intrinsic(self.0, other.0) })
            }
        })*

        impl $crate::arith::simd::Vector for $name {
            const WIDTH: usize = $width;
            const FUSED: bool = true;

            #[inline(always)]
            fn splat(x: f64) -> Self {
                // SAFETY: the CPU has the instruction.
                Self(unsafe { $splat(x) })
            }

            #[inline(always)]
            fn load(values: &[f64]) -> Self {
                // SAFETY: the CPU has the instruction, it needs no alignment, and slicing checks the length.
                Self(unsafe { $load(values[..$width].as_ptr()) })
            }

            #[inline(always)]
            fn store(self, values: &mut [f64]) {
                // SAFETY: as for `load`.
                unsafe { $store(values[..$width].as_mut_ptr(), self.0) }
            }

            #[inline(always)]
            fn mul_add(self, b: Self, c: Self) -> Self {
                // SAFETY: the CPU has the instruction.
                Self(unsafe { $mul_add(self.0, b.0, c.0) })
            }

            #[inline(always)]
            fn mul_sub(self, b: Self, c: Self) -> Self {
                // SAFETY: the CPU has the instruction.
                Self(unsafe { $mul_sub(self.0, b.0, c.0) })
            }

            #[inline(always)]
            fn fused_mul_sub(self, b: Self, c: Self) -> Self {
                self.mul_sub(b, c)
            }

            #[inline(always)]
            fn sqrt(self) -> Self {
                // SAFETY: the CPU has the instruction.
                Self(unsafe { $sqrt(self.0) })
            }

            #[inline(always)]
            fn abs(self) -> Self {
                let $x = self.0;
                // SAFETY: the CPU has the instructions.
                Self(unsafe { $abs })
            }

            #[inline(always)]
            fn max(self, other: Self) -> Self {
                // SAFETY: the CPU has the instruction.
                Self(unsafe { $max(self.0, other.0) })
            }

            #[inline(always)]
            fn min(self, other: Self) -> Self {
                // SAFETY: the CPU has the instruction.
                Self(unsafe { $min(self.0, other.0) })
            }

            #[inline(always)]
            fn if_above(self, other: Self, then: Self, otherwise: Self) -> Self {
                let ($a, $b, $then, $otherwise) = (self.0, other.0, then.0, otherwise.0);
                // SAFETY: the CPU has the instructions.
                Self(unsafe { $select })
            }

            #[inline(always)]
            fn above(self, other: Self) -> u8 {
                let ($a, $b) = (self.0, other.0);
                // SAFETY: the CPU has the instructions.
                unsafe { $above }
            }
        }
    };
}

pub(super) use vector;
