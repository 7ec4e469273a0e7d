//! An exact rational number that allocates only when it must.

mod convert;
mod display;

use std::cmp::Ordering;
use std::ops::Neg;
use std::sync::{Arc, OnceLock};

use num_bigint::BigInt;
use num_rational::{BigRational, Ratio};
use rug::integer::Order;
use rug::ops::Pow;
use rug::{Float, Integer, Rational};

pub use self::convert::IntoNumber;
use crate::arith::tens::{MOST_TENS, divided, times_power_of_ten};
use crate::arith::{Sign, Wide};

/// An exact rational number.
///
/// A double stands for its exact binary value and text for its exact decimal value, so `0.1` and
/// `"0.1"` differ. It prints as a decimal if it has one, else as a fraction.
///
/// ```
/// use zerocount::Number;
///
/// let tenth: Number = "0.1".parse()?;
/// assert!(tenth < Number::try_from(0.1)?);
/// assert_eq!("2/6".parse::<Number>()?.to_string(), "1/3");
/// # Ok::<(), zerocount::Error>(())
/// ```
#[derive(Clone)]
pub struct Number(Repr);

#[derive(Clone, PartialEq)]
enum Repr {
    /// Finite.
    Double(f64),
    /// ±digits · 10^exponent, with digits ≠ 0 and |exponent| ≤ [`MOST_TENS`].
    Decimal {
        negative: bool,
        exponent: i8,
        digits: u64,
    },
    /// In lowest terms, with denominator > 0.
    Fraction {
        denominator: u32,
        numerator: i64,
    },
    Big(Arc<Big>),
}

struct Big {
    exact: Rational,
    /// The nearest double, once it was needed. Finding it takes longer than most uses of it.
    approx: OnceLock<f64>,
}

impl PartialEq for Big {
    fn eq(&self, other: &Self) -> bool {
        self.exact == other.exact
    }
}

impl Number {
    pub(crate) const ZERO: Self = Self(Repr::Double(0.0));

    /// The exact value of a double that is known to be finite.
    #[inline]
    pub(crate) fn finite(x: f64) -> Self {
        debug_assert!(x.is_finite());
        Self(Repr::Double(x))
    }

    /// ±digits · 10^exponent. The caller limits the exponent, since the power may be expanded.
    #[inline(always)]
    pub(crate) fn decimal(negative: bool, digits: u64, exponent: i32) -> Self {
        if digits == 0 {
            Self::ZERO
        } else if exponent.unsigned_abs() <= MOST_TENS {
            Self(Repr::Decimal { negative, exponent: exponent as i8, digits })
        } else {
            Self::from_rational(decimal_value(negative, digits, exponent))
        }
    }

    pub(crate) fn from_rational(value: Rational) -> Self {
        match (value.numer().to_i64(), value.denom().to_u32()) {
            (Some(n), Some(1)) if n.unsigned_abs() <= 1 << 53 => Self::finite(n as f64),
            (Some(numerator), Some(denominator)) => Self(Repr::Fraction { denominator, numerator }),
            _ => Self(Repr::Big(Arc::new(Big { exact: value, approx: OnceLock::new() }))),
        }
    }

    pub(crate) fn to_rational(&self) -> Rational {
        match self.0 {
            Repr::Double(x) => Rational::from_f64(x).unwrap_or_default(),
            Repr::Decimal { negative, exponent, digits } => {
                decimal_value(negative, digits, exponent.into())
            }
            Repr::Fraction { denominator, numerator } => Rational::from((numerator, denominator)),
            Repr::Big(ref big) => big.exact.clone(),
        }
    }

    /// The value as a fraction of machine integers, not always in lowest terms, if that is cheap.
    #[inline]
    pub(crate) fn small_fraction(&self) -> Option<(i64, u64)> {
        match self.0 {
            Repr::Double(x) => (x.abs() < 9e18 && x as i64 as f64 == x).then_some((x as i64, 1)),
            Repr::Decimal { negative, exponent, digits } => {
                let power = 10_i64.checked_pow(exponent.unsigned_abs().into())?;
                let n = i64::try_from(digits).ok()? * if negative { -1 } else { 1 };
                if exponent < 0 {
                    Some((n, power as u64))
                } else {
                    Some((n.checked_mul(power)?, 1))
                }
            }
            Repr::Fraction { denominator, numerator } => Some((numerator, denominator.into())),
            Repr::Big(_) => None,
        }
    }

    /// A double within three roundings of the value, unless that overflows or underflows.
    #[inline]
    pub(crate) fn approx(&self) -> f64 {
        match self.0 {
            Repr::Double(x) => x,
            Repr::Decimal { negative, exponent, digits } => {
                let [x, _] = times_power_of_ten([digits as f64, 0.0], exponent.into());
                f64::from_bits(x.to_bits() | u64::from(negative) << 63)
            }
            Repr::Fraction { denominator, numerator } => numerator as f64 / f64::from(denominator),
            Repr::Big(ref big) => {
                *big.approx.get_or_init(|| Float::with_val(53, &big.exact).to_f64())
            }
        }
    }

    /// The same with no overflow or underflow.
    pub(crate) fn wide(&self) -> Wide {
        match &self.0 {
            Repr::Big(big) if big.exact.is_integer() => Wide::of_integer(big.exact.numer()),
            Repr::Big(big) => Wide::of_float(&Float::with_val(53, &big.exact)),
            _ => Wide::new(self.approx(), 0),
        }
    }

    /// Whether [`approx`](Self::approx) is plainly exact.
    #[inline]
    pub(crate) fn is_double(&self) -> bool {
        matches!(
            self.0,
            Repr::Double(_) | Repr::Decimal { exponent: 0, digits: ..=0x20_0000_0000_0000, .. }
        )
    }

    /// What [`approx`](Self::approx) leaves out, to within [`TAIL_ERROR`](crate::arith::tens::TAIL_ERROR)
    /// of the number, if that is tame.
    #[inline]
    pub(crate) fn tail(&self) -> f64 {
        let signed =
            |negative: bool, x: f64| f64::from_bits(x.to_bits() ^ u64::from(negative) << 63);
        let split = |n: u64| match n >> 53 {
            0 => [n as i64 as f64, 0.0],
            _ => [n as f64, (i128::from(n) - n as f64 as i128) as f64],
        };
        match self.0 {
            Repr::Double(_) => 0.0,
            Repr::Decimal { negative, exponent, digits } => {
                signed(negative, times_power_of_ten(split(digits), exponent.into())[1])
            }
            Repr::Fraction { denominator, numerator } => signed(
                numerator < 0,
                divided(split(numerator.unsigned_abs()), denominator.into())[1],
            ),
            Repr::Big(ref big) => (Float::with_val(128, &big.exact) - self.approx()).to_f64(),
        }
    }

    /// The 64-bit words that the value holds on the heap.
    pub(crate) fn heap_words(&self) -> u64 {
        let Repr::Big(big) = &self.0 else { return 0 };
        let value = &big.exact;
        (value.numer().significant_digits::<u64>() + value.denom().significant_digits::<u64>())
            as u64
    }

    #[inline]
    pub(crate) fn sign(&self) -> Sign {
        match self.0 {
            Repr::Double(x) => Sign::of(x),
            Repr::Decimal { negative, .. } => Sign::nonzero(!negative),
            Repr::Fraction { numerator, .. } => numerator.cmp(&0).into(),
            Repr::Big(ref big) => big.exact.cmp0().into(),
        }
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        self.sign().is_zero()
    }

    #[inline]
    pub(crate) fn is_negative(&self) -> bool {
        self.sign() == Sign::Negative
    }

    #[inline]
    pub(crate) fn is_positive(&self) -> bool {
        self.sign() == Sign::Positive
    }

    /// The nearest double; infinite if the number is too large for one.
    pub fn to_f64(&self) -> f64 {
        match self.0 {
            Repr::Double(x) => x,
            // Both operands are doubles, so there is one rounding.
            Repr::Decimal { exponent: -22..=22, digits: ..=0x20_0000_0000_0000, .. } => {
                self.approx()
            }
            _ => {
                let value = self.to_rational();
                let (mut x, direction) =
                    Float::with_val_round(53, &value, rug::float::Round::Nearest);
                if x.get_exp().is_some_and(|exponent| exponent < f64::MIN_EXP) {
                    // A subnormal has fewer bits: round once, to a multiple of 2⁻¹⁰⁷⁴.
                    x.subnormalize_round(f64::MIN_EXP, direction, rug::float::Round::Nearest);
                }
                x.to_f64()
            }
        }
    }

    /// The exact value.
    pub fn to_ratio(&self) -> BigRational {
        let convert = |n: &Integer| {
            let sign =
                if n.is_negative() { num_bigint::Sign::Minus } else { num_bigint::Sign::Plus };
            BigInt::from_slice(sign, &n.to_digits::<u32>(Order::Lsf))
        };
        let value = self.to_rational();
        Ratio::new_raw(convert(value.numer()), convert(value.denom()))
    }
}

fn decimal_value(negative: bool, digits: u64, exponent: i32) -> Rational {
    let digits = if negative { -Integer::from(digits) } else { Integer::from(digits) };
    let power = Integer::from(10).pow(exponent.unsigned_abs());
    if exponent < 0 { Rational::from((digits, power)) } else { Rational::from(digits * power) }
}

impl Ord for Number {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.0 == other.0 {
            return Ordering::Equal;
        }
        let (a, b) = (self.approx(), other.approx());
        // Each is within 2⁻⁵¹ of its value, relatively, or within 2⁻¹⁰⁷⁴; an infinity fails the test.
        if (a - b).abs() > (a.abs() + b.abs()) * 1e-15 + 1e-300 {
            return a.total_cmp(&b);
        }
        match self.small_fraction().zip(other.small_fraction()) {
            Some(((a, b), (c, d))) => {
                (i128::from(a) * i128::from(d)).cmp(&(i128::from(c) * i128::from(b)))
            }
            None => self.to_rational().cmp(&other.to_rational()),
        }
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Number {}

impl Neg for Number {
    type Output = Self;

    fn neg(self) -> Self {
        match self.0 {
            Repr::Double(x) => Self::finite(-x),
            Repr::Decimal { negative, exponent, digits } => {
                Self(Repr::Decimal { negative: !negative, exponent, digits })
            }
            _ => Self::from_rational(-self.to_rational()),
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::poly::APPROX_ERROR;
    use crate::testing::seeded;

    #[test]
    fn prints_exactly() {
        let printed =
            |negative, digits, exponent| Number::decimal(negative, digits, exponent).to_string();
        assert_eq!(printed(true, 1250, -3), "-1.25");
        assert_eq!(printed(false, 12, 3), "12000");
        assert_eq!(printed(false, 12, -5), "0.00012");
        assert_eq!(printed(false, 12, -400), "1.2e-399");
        assert_eq!(Number::finite(-0.375).to_string(), "-0.375");
        assert_eq!(Number::finite(-0.0).to_string(), "0");
        assert_eq!(Number::from_rational((-2, 6).into()).to_string(), "-1/3");
    }

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn approximations_keep_their_bound(negative: bool, digits: u64, exponent in -60..60) {
            let number = Number::decimal(negative, digits, exponent);
            let approx = Number::finite(number.approx()).to_rational();
            let allowed = approx.clone().abs() * Number::finite(APPROX_ERROR).to_rational();
            prop_assert!((approx - number.to_rational()).abs() <= allowed);
        }

        #[test]
        fn to_f64_rounds_as_the_standard_library_does(
            digits in prop_oneof![1..1000_u64, any::<u64>()],
            exponent in prop_oneof![-345..-300, -30..30, 285..310],
        ) {
            let nearest: f64 = format!("{digits}e{exponent}").parse().unwrap();
            prop_assert_eq!(Number::decimal(false, digits, exponent).to_f64(), nearest);
        }
    }
}
