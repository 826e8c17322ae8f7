//! Rust's operators, comparisons, and sums and products of iterators.

use crate::arithmetic::{Difference, Head, Parts, Product, Quotient, Remainder, Sum};
use crate::operand::{Operand, Source, Storage};
use crate::{Float, Real};
use core::cmp::Ordering;
use core::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign,
};

macro_rules! operator {
    ([$($generic:tt)*] $type:ty: $trait:ident $method:ident $assigning:ident $assign:ident $operation:ident) => {
        impl<$($generic)* T: Operand<$type>> $trait<T> for $type {
            type Output = $type;
            #[inline]
            fn $method(self, other: T) -> $type {
                self.before::<$operation>(other)
            }
        }

        impl<$($generic)* T: Operand<$type>> $trait<T> for &$type {
            type Output = $type;
            #[inline]
            fn $method(self, other: T) -> $type {
                other.after::<$operation>(self.view(), self.bit_count())
            }
        }

        impl<$($generic)* T: Operand<$type>> $assigning<T> for $type {
            #[inline]
            fn $assign(&mut self, other: T) {
                self.assign::<$operation>(other);
            }
        }

        // With one integer type and one floating type on the left, a literal needs no suffix.
        operator!(@left [$($generic)*] $type: $trait $method $operation; i32, $type);
        operator!(@left [$($generic)*] $type: $trait $method $operation; i32, &$type);
        operator!(@left [$($generic)*] $type: $trait $method $operation; f64, $type);
        operator!(@left [$($generic)*] $type: $trait $method $operation; f64, &$type);
    };
    (@left [$($generic:tt)*] $type:ty: $trait:ident $method:ident $operation:ident; $left:ty, $right:ty) => {
        impl<$($generic)*> $trait<$right> for $left {
            type Output = $type;
            #[inline]
            fn $method(self, other: $right) -> $type {
                Source::<$type>::with(&self, |left, bits| other.after::<$operation>(left, bits))
            }
        }
    };
}

macro_rules! operators {
    ([$($generic:tt)*] $type:ty) => {
        operator!([$($generic)*] $type: Add add AddAssign add_assign Sum);
        operator!([$($generic)*] $type: Sub sub SubAssign sub_assign Difference);
        operator!([$($generic)*] $type: Mul mul MulAssign mul_assign Product);
        operator!([$($generic)*] $type: Div div DivAssign div_assign Quotient);
        operator!([$($generic)*] $type: Rem rem RemAssign rem_assign Remainder);

        impl<$($generic)*> Neg for $type {
            type Output = $type;
            #[inline]
            fn neg(mut self) -> $type {
                self.set_head(self.view().head.negated_if(true));
                self
            }
        }

        impl<$($generic)*> Neg for &$type {
            type Output = $type;
            #[inline]
            fn neg(self) -> $type {
                -Clone::clone(self)
            }
        }

        impl<$($generic)* T: Operand<$type>> PartialEq<T> for $type {
            #[inline]
            fn eq(&self, other: &T) -> bool {
                self.partial_cmp(other) == Some(Ordering::Equal)
            }
        }

        impl<$($generic)* T: Operand<$type>> PartialOrd<T> for $type {
            #[inline]
            fn partial_cmp(&self, other: &T) -> Option<Ordering> {
                other.with(|other, _| self.view().partial_cmp(other))
            }
        }

        operators!(@fold [$($generic)*] $type: Sum sum Parts::special(Head::zero(false)); $type);
        operators!(@fold [$($generic)*] $type: Sum sum Parts::special(Head::zero(false)); &'a $type);
        operators!(@fold [$($generic)*] $type: Product product Parts::ONE; $type);
        operators!(@fold [$($generic)*] $type: Product product Parts::ONE; &'a $type);
    };
    (@fold [$($generic:tt)*] $type:ty: $name:ident $method:ident $empty:expr; $item:ty) => {
        /// Each step is rounded. With no item it is exact, and of the least precision.
        #[allow(clippy::extra_unused_lifetimes, reason = "the items may be references")]
        impl<'a, $($generic)*> core::iter::$name<$item> for $type {
            fn $method<I: Iterator<Item = $item>>(mut items: I) -> $type {
                let copy = |x: Parts, bits| <$type>::build(bits, |target| target.copy(x));
                let Some(first) = items.next() else { return copy($empty, 1) };
                items.fold(first.with(copy), <$type>::before::<$name>)
            }
        }
    };
}

operators!([] Float);
operators!([const WORDS: usize,] Real<WORDS>);
