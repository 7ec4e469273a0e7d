//! Complex doubles with an exponent that neither overflows nor underflows.

use std::ops::{Add, Mul, Neg, Sub};

use rug::Float;

use super::{Mag, pow2, split};

/// One step of the scale, in bits. It is coarse so that most operands share a scale.
const STEP: i64 = 256;

/// The number (re + i·im) · 2^(256 · scale). Unlike two [`Wide`](super::Wide) parts, it is added and
/// multiplied without taking an exponent apart.
///
/// With u = 2⁻⁵³, a product is within √5·u·|ab| of the true one and a sum within u·|a + b|, as for
/// plain doubles. Underflow in the lesser part adds at most 2⁻⁶⁰⁰ of the operands' size.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Complex {
    /// |re| + |im| is between 2⁻²⁰⁰ and 2²⁰⁰, except in `ZERO` and after a division by zero.
    re: f64,
    im: f64,
    scale: i64,
}

impl Complex {
    pub const ZERO: Self = Self { re: 0.0, im: 0.0, scale: i64::MIN / 1024 };
    pub const ONE: Self = Self { re: 1.0, im: 0.0, scale: 0 };

    #[inline]
    pub fn new(re: f64, im: f64) -> Self {
        Self::scaled(re, im, 0)
    }

    #[inline]
    fn scaled(re: f64, im: f64, scale: i64) -> Self {
        let in_range = (pow2(-200)..=pow2(200)).contains(&(re.abs() + im.abs()));
        if in_range { Self { re, im, scale } } else { Self::rescaled(re, im, scale) }
    }

    #[cold]
    fn rescaled(re: f64, im: f64, scale: i64) -> Self {
        let size = re.abs() + im.abs();
        if size == 0.0 {
            Self::ZERO
        } else if size.is_finite() {
            let steps = (split(size).1 + STEP / 2).div_euclid(STEP);
            let half = pow2(-steps * STEP / 2);
            Self { re: re * half * half, im: im * half * half, scale: scale + steps }
        } else {
            Self { re: f64::NAN, im: f64::NAN, scale: 0 }
        }
    }

    /// 2^exponent.
    pub fn pow2(exponent: i64) -> Self {
        Self::scaled(pow2(exponent.rem_euclid(STEP)), 0.0, exponent.div_euclid(STEP))
    }

    /// About 2^log2 · e^(i·angle).
    pub fn from_polar(log2: f64, angle: f64) -> Self {
        let modulus = (log2 - log2.floor()).exp2();
        Self::new(modulus * angle.cos(), modulus * angle.sin()) * Self::pow2(log2.floor() as i64)
    }

    /// Rounds `x` to 53 bits.
    pub fn from_real(x: &Float) -> Self {
        let (mantissa, exponent) = x.to_f64_exp();
        Self::new(mantissa, 0.0) * Self::pow2(exponent.into())
    }

    /// Rounds each part to 53 bits.
    pub fn from_floats([re, im]: &[Float; 2]) -> Self {
        Self::from_real(re) + Self::from_real(im) * Self::new(0.0, 1.0)
    }

    /// The exact real and imaginary parts, if they are in MPFR's range.
    pub fn to_floats(self) -> [Float; 2] {
        let shift = (self.scale * STEP).clamp(i32::MIN.into(), i32::MAX.into()) as i32;
        [self.re, self.im].map(|part| Float::with_val(53, part) << shift)
    }

    /// The real and imaginary parts as doubles, which may overflow or underflow.
    pub fn to_doubles(self) -> [f64; 2] {
        let half = pow2(self.scale.clamp(-7, 7) * STEP / 2);
        [self.re * half * half, self.im * half * half]
    }

    pub fn is_zero(self) -> bool {
        self.re == 0.0 && self.im == 0.0
    }

    pub fn is_finite(self) -> bool {
        self.re.is_finite() && self.im.is_finite()
    }

    /// An upper bound on the modulus. The computed one is within 3u, and the margin is 8u.
    #[inline]
    pub fn abs_up(self) -> Mag {
        self.abs_times(1.0 + 4.0 * f64::EPSILON)
    }

    /// A lower bound on the modulus of a finite number.
    #[inline]
    pub fn abs_down(self) -> Mag {
        self.abs_times(1.0 - 4.0 * f64::EPSILON)
    }

    #[inline]
    fn abs_times(self, factor: f64) -> Mag {
        let modulus = (self.re * self.re + self.im * self.im).sqrt();
        Mag::from_parts(modulus * factor, self.scale * STEP)
    }

    /// |re| + |im|, rounded: a cheap measure of size.
    #[inline]
    pub fn norm1(self) -> Self {
        Self { re: self.re.abs() + self.im.abs(), im: 0.0, scale: self.scale }
    }

    /// ⌊log₂(|re| + |im|)⌋; a huge negative number for zero.
    #[inline]
    pub fn exponent(self) -> i64 {
        ((self.re.abs() + self.im.abs()).to_bits() >> 52) as i64 - 1023 + self.scale * STEP
    }

    /// About 1/self; not finite for zero.
    #[inline]
    pub fn recip(self) -> Self {
        let factor = 1.0 / (self.re * self.re + self.im * self.im);
        Self::scaled(self.re * factor, -self.im * factor, -self.scale)
    }

    #[inline]
    fn add_across_scales(self, other: Self) -> Self {
        let (big, small) = if self.scale > other.scale { (self, other) } else { (other, self) };
        // Four steps down, a number is below 2⁻⁶²⁴ of the other and is dropped.
        let steps = big.scale - small.scale;
        let factor = if steps < 4 { pow2(-steps * STEP) } else { 0.0 };
        Self::scaled(big.re + small.re * factor, big.im + small.im * factor, big.scale)
    }
}

impl From<Mag> for Complex {
    fn from(x: Mag) -> Self {
        let mantissa = x.shifted(-x.exponent()).to_f64();
        if mantissa == 0.0 || mantissa.is_infinite() {
            return Self::new(mantissa, 0.0);
        }
        Self::new(mantissa, 0.0) * Self::pow2(x.exponent())
    }
}

impl Neg for Complex {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { re: -self.re, im: -self.im, scale: self.scale }
    }
}

impl Add for Complex {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        if self.scale != other.scale {
            return self.add_across_scales(other);
        }
        Self::scaled(self.re + other.re, self.im + other.im, self.scale)
    }
}

impl Sub for Complex {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Complex {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        let re = self.re * other.re - self.im * other.im;
        let im = self.re * other.im + self.im * other.re;
        Self::scaled(re, im, self.scale + other.scale)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use rug::Rational;

    use super::*;
    use crate::testing::seeded;

    fn exact(z: Complex) -> [Rational; 2] {
        z.to_floats().map(|part| part.to_rational().unwrap())
    }

    fn square([re, im]: [Rational; 2]) -> Rational {
        re.square() + im.square()
    }

    /// Whether `computed` is within `roundings` · u of `[re, im]`, relatively.
    fn is_close(computed: Complex, [re, im]: [Rational; 2], roundings: u32) -> bool {
        let [a, b] = exact(computed);
        square([a - &re, b - &im]) <= (square([re, im]) * roundings.pow(2)) >> 106
    }

    fn any_size() -> impl Strategy<Value = Complex> {
        let part = || prop_oneof![-1.0..1.0, any::<f64>().prop_map(|x| x / 4.0)];
        (part(), part(), prop_oneof![Just(0), -3000..3000_i64])
            .prop_map(|(re, im, shift)| Complex::new(re, im) * Complex::pow2(shift))
    }

    #[test]
    fn division_by_zero_stays_visible() {
        let undefined = Complex::ZERO.recip();
        assert!(!(undefined + Complex::pow2(5000)).is_finite());
        assert_eq!((undefined * Complex::ZERO).abs_up(), Mag::INFINITY);
    }

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn operations_keep_their_bounds(x in any_size(), y in any_size()) {
            let ([a, b], [c, d]) = (exact(x), exact(y));
            prop_assert!(is_close(x + y, [a.clone() + &c, b.clone() + &d], 2));
            let product = [a.clone() * &c - b.clone() * &d, a * d + b * c];
            prop_assert!(is_close(x * y, product, 3));
            prop_assert!(square(exact(x.abs_down().into())) <= square(exact(x)));
            prop_assert!(square(exact(x.abs_up().into())) >= square(exact(x)));
        }
    }
}
