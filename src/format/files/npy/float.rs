//! The floating-point types that Rust lacks.

use rug::Rational;

use crate::{Error, Number, Result};

/// The value of an IEEE binary16.
pub fn half(bits: u64) -> f64 {
    let (exponent, fraction) = (bits >> 10 & 31, bits & 1023);
    let units = if exponent == 0 { fraction } else { (1024 + fraction) << (exponent - 1) };
    let size = if exponent == 31 { f64::NAN } else { units as f64 / f64::from(1 << 24) };
    if bits >> 15 == 1 { -size } else { size }
}

/// A long double. The file does not tell its layout, so it is taken for this machine's, as numpy
/// takes it: x87's 80 bits and padding, or IEEE binary128.
pub fn long_double(bits: u128, size: usize) -> Result<Number> {
    decode(bits, size == 12 || cfg!(any(target_arch = "x86", target_arch = "x86_64")))
}

fn decode(bits: u128, is_x87: bool) -> Result<Number> {
    // x87 stores the leading bit of the significand, and binary128 implies it.
    let (stored, point) = if is_x87 { (64, 63) } else { (112, 112) };
    let (exponent, is_negative) =
        ((bits >> stored) as i32 & 0x7fff, bits >> (stored + 15) & 1 == 1);
    let leading = u128::from(exponent != 0) << point;
    let significand = bits & ((1 << stored) - 1) | if is_x87 { 0 } else { leading };
    if significand & 1 << point != leading {
        return Err(Error::invalid(
            "these long doubles are of another machine; save them as float64",
        ));
    }
    if exponent == 0x7fff {
        return Err(Error::invalid(
            "a coefficient is NaN or infinite; coefficients must be finite",
        ));
    }
    let size = Rational::from(significand) << (exponent.max(1) - 16383 - point);
    Ok(Number::from_rational(if is_negative { -size } else { size }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_long_doubles_are_exact() {
        let value = |text: &str| text.parse::<Number>();
        let padding = 0xabcd << 96;
        assert_eq!(decode(padding | 0xc000_c000_0000_0000_0001, true), value("-(3 + 2^-62)"));
        assert_eq!(decode(0xc000_8000 << 96 | 1, false), value("-(3 + 2^-111)"));
        assert_eq!(decode(1, true), value("2^-16445"));
        assert_eq!(decode(1, false), value("2^-16494"));
        assert!(decode(0x7fff << 112, false).is_err() && decode(0x4000 << 64, true).is_err());
    }
}
