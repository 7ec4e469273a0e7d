//! Ranges as text.

use std::cmp::Ordering;
use std::ops::Bound::{self, Excluded, Included};

use super::fault::offset_in;
use super::literal::split_sign;
use super::{Context, Fault, Parsed, expression};
use crate::poly::Constant;
use crate::{Number, Range, RealRange};

pub(super) fn range(text: &str, context: &mut Context) -> Parsed<RealRange> {
    let shape = |at| {
        Fault::new(at, "write a range with two ends in brackets, as in [0,2], (0,2] or (1/3,inf)")
    };
    let whole = text.trim();
    let start = offset_in(text, whole);
    let inner = whole.strip_prefix(['[', '(', ']']).ok_or_else(|| shape(start))?;
    let inner = inner.strip_suffix([']', ')', '[']).ok_or_else(|| shape(start + whole.len()))?;
    let mut ends = inner.split([',', ';']).map(str::trim);
    let (Some(lower), Some(upper), None) = (ends.next(), ends.next(), ends.next()) else {
        return Err(shape(start));
    };
    let mut bound = |end: &str, closed: bool, is_lower: bool| -> Parsed<Bound<Constant>> {
        let at = offset_in(text, end);
        let (negative, size) = split_sign(end);
        if ["inf", "infinity", "infty", "oo", "∞"]
            .iter()
            .any(|name| name.eq_ignore_ascii_case(size))
        {
            return match negative == is_lower {
                true => Ok(Bound::Unbounded),
                false => Err(Fault::new(at, "a range can start at -inf and end at inf only")),
            };
        }
        let x = expression::any_number(end, context).map_err(|fault| fault.shifted(at))?;
        if !x.is_real() {
            return Err(Fault::new(at, "the ends of a range must be real"));
        }
        Ok(if closed { Included(x) } else { Excluded(x) })
    };
    let lower = bound(lower, whole.starts_with('['), true)?;
    let upper = bound(upper, whole.ends_with(']'), false)?;
    if let (Some(lower), Some(upper)) = (rational(&lower), rational(&upper)) {
        return Range::new(lower, upper)
            .map(Into::into)
            .map_err(|error| Fault::new(start, error.to_string()));
    }
    if let (Included(a) | Excluded(a), Included(b) | Excluded(b)) = (&lower, &upper) {
        match b.plus(&a.negated()).sign(&mut 0) {
            Some(Ordering::Less) => {
                return Err(Fault::new(
                    start,
                    "this range starts above its end; put the lower end first",
                ));
            }
            None => {
                return Err(Fault::new(
                    start,
                    "the ends of this range cannot be told apart; write equal ends alike",
                ));
            }
            Some(_) => {}
        }
    }
    Ok(RealRange::irrational([lower, upper]))
}

fn rational(bound: &Bound<Constant>) -> Option<Bound<Number>> {
    let number = |x: &Constant| x.rational().cloned().map(Number::from_rational);
    Some(match bound {
        Included(x) => Included(number(x)?),
        Excluded(x) => Excluded(number(x)?),
        Bound::Unbounded => Bound::Unbounded,
    })
}

/// Reads `A,B`, with or without square brackets.
#[cfg(feature = "cli")]
pub(super) fn domain(text: &str, context: &mut Context) -> Parsed<[Number; 2]> {
    let inner = text.trim().strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    let mut ends = inner.unwrap_or(text).split([',', ';']);
    let (Some(start), Some(end), None) = (ends.next(), ends.next(), ends.next()) else {
        return Err(Fault::new(0, "write a domain with two ends, as in 0,10"));
    };
    let mut read =
        |end| expression::number(end, context).map_err(|fault| fault.shifted(offset_in(text, end)));
    let domain = [read(start)?, read(end)?];
    crate::poly::check_domain(&domain).map_err(|error| Fault::new(0, error.to_string()))?;
    Ok(domain)
}
