//! Rust's operators, and sums and products of iterators.

use super::arithmetic::{product, quotient};
use super::number::{Complex, copied};
use crate::arithmetic::{Difference, Head, Operation, Parts, Product, Quotient, Sum};
use crate::operand::{Source, Storage};
use crate::{Float, Operand};
use core::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

const ZERO: Parts<'static> = Parts::special(Head::zero(false));

#[inline(always)]
fn by_parts<O: Operation>([a, b]: [Parts; 2], [c, d]: [Parts; 2], bits: u64) -> Complex {
    Complex { re: Float::compute::<O>(a, c, bits), im: Float::compute::<O>(b, d, bits) }
}

/// The operation on real parts, beside an imaginary part that stays.
#[inline(always)]
fn on_real_part<O: Operation>(a: Parts, c: Parts, im: Parts, bits: u64) -> Complex {
    Complex { re: Float::compute::<O>(a, c, bits), im: copied(im, bits) }
}

/// Each operator, given its result for two complex operands, a real one on the right, and one on the left. A
/// real operand has no imaginary part, not even a zero, which would turn an infinity into NaN.
macro_rules! operator {
    ($trait:ident $method:ident $assigning:ident $assign:ident,
        |$z:ident, $x:ident, $bits:ident| $complex:expr, $right:expr, $left:expr) => {
        operator!(@complex $trait $method $complex; Complex, Complex; Complex, &Complex; &Complex, Complex; &Complex, &Complex);
        operator!(@right $trait $method |$z, $x, $bits| $right; Complex, &Complex);
        operator!(@left $trait $method |$z, $x, $bits| $left;
            Float, Complex; Float, &Complex; &Float, Complex; &Float, &Complex;
            i32, Complex; i32, &Complex; f64, Complex; f64, &Complex);

        impl<T> $assigning<T> for Complex
        where
            for<'a> &'a Complex: $trait<T, Output = Complex>,
        {
            #[inline]
            fn $assign(&mut self, other: T) {
                *self = $trait::$method(&*self, other);
            }
        }
    };
    (@complex $trait:ident $method:ident $result:expr; $($left:ty, $right:ty);+) => {$(
        impl $trait<$right> for $left {
            type Output = Complex;
            #[inline]
            fn $method(self, other: $right) -> Complex {
                $result(self.view(), other.view(), self.bits().max(other.bits()))
            }
        }
    )+};
    (@right $trait:ident $method:ident |$z:ident, $x:ident, $bits:ident| $result:expr; $($left:ty),+) => {$(
        impl<T: Operand<Float>> $trait<T> for $left {
            type Output = Complex;
            #[inline]
            fn $method(self, other: T) -> Complex {
                other.with(|$x, own| {
                    let ($z, $bits) = (self.view(), self.bits().max(own));
                    $result
                })
            }
        }
    )+};
    (@left $trait:ident $method:ident |$z:ident, $x:ident, $bits:ident| $result:expr; $($left:ty, $right:ty);+) => {$(
        impl $trait<$right> for $left {
            type Output = Complex;
            #[inline]
            fn $method(self, other: $right) -> Complex {
                Source::<Float>::with(&self, |$x, own| {
                    let ($z, $bits) = (other.view(), other.bits().max(own));
                    $result
                })
            }
        }
    )+};
}

operator!(Add add AddAssign add_assign, |z, x, bits| by_parts::<Sum>,
    on_real_part::<Sum>(z[0], x, z[1], bits), on_real_part::<Sum>(x, z[0], z[1], bits));
operator!(Sub sub SubAssign sub_assign, |z, x, bits| by_parts::<Difference>,
    on_real_part::<Difference>(z[0], x, z[1], bits),
    on_real_part::<Difference>(x, z[0], z[1].negated_if(true), bits));
operator!(Mul mul MulAssign mul_assign, |z, x, bits| product,
    by_parts::<Product>(z, [x, x], bits), by_parts::<Product>([x, x], z, bits));
operator!(Div div DivAssign div_assign, |z, x, bits| quotient,
    by_parts::<Quotient>(z, [x, x], bits), quotient([x, ZERO], z, bits));

impl Neg for Complex {
    type Output = Complex;
    fn neg(self) -> Complex {
        Complex { re: -self.re, im: -self.im }
    }
}

impl Neg for &Complex {
    type Output = Complex;
    fn neg(self) -> Complex {
        -self.clone()
    }
}

macro_rules! folds {
    ($($trait:ident $method:ident $step:expr, $empty:expr, $item:ty;)+) => {$(
        /// Each step is rounded. With no item it is exact, and of the least precision.
        #[allow(clippy::extra_unused_lifetimes, reason = "the items may be references")]
        impl<'a> core::iter::$trait<$item> for Complex {
            fn $method<I: Iterator<Item = $item>>(mut items: I) -> Complex {
                match items.next() {
                    Some(first) => items.fold(Complex::clone(&first), $step),
                    None => copied($empty, 1).into(),
                }
            }
        }
    )+};
}

folds! {
    Sum sum Add::add, ZERO, Complex;
    Sum sum Add::add, ZERO, &'a Complex;
    Product product Mul::mul, Parts::ONE, Complex;
    Product product Mul::mul, Parts::ONE, &'a Complex;
}
