//! Polynomials as expressions that read back as the same polynomial.

use std::fmt;

use crate::{IntervalPolynomial, Polynomial};

/// Prints an expression in `x`, exactly, the highest power first.
impl fmt::Display for IntervalPolynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(degree) = self.degree() else { return f.write_str("0") };
        for (power, (lower, upper)) in self.coefficients().enumerate().rev() {
            let is_point = lower == upper;
            if is_point && lower.is_zero() {
                continue;
            }
            let negative = is_point && lower.is_negative();
            f.write_str(match (power == degree, negative) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            })?;
            if is_point {
                let size = if negative { -lower } else { lower }.to_string();
                match size.as_str() {
                    "1" if power > 0 => {}
                    _ if power > 0 && size.contains('/') => write!(f, "({size})")?,
                    _ => f.write_str(&size)?,
                }
            } else {
                write!(f, "[{lower},{upper}]")?;
            }
            match power {
                // An interval alone could be taken for a list of two coefficients.
                0 if degree > 0 || is_point => {}
                1 => f.write_str("x")?,
                _ => write!(f, "x^{power}")?,
            }
        }
        Ok(())
    }
}

/// Prints an expression in `x`, exactly, the highest power first.
impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_ref().fmt(f)
    }
}
