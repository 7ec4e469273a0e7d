//! Polynomials as numpy, SymPy, PARI and Julia construct and show them.

use super::call::{Kind, arguments, list};
use super::mixed::Mixed;
use super::name::{is_letter, split_name};
use super::terms::{Term, Terms};
use super::{any_number, expression, number};
use crate::format::fault::{offset_in, quoted};
use crate::format::limits::{MAX_DEGREE, TOKEN_COST, degree_too_high};
use crate::format::{Context, Fault, Parsed};

/// Reads the arguments of a call, which are `inner` in `text`.
pub(super) fn constructed(
    text: &str,
    inner: &str,
    kind: Kind,
    context: &mut Context,
) -> Parsed<Mixed> {
    let mut arguments = arguments(inner);
    let first = arguments.next().unwrap_or(inner);
    let (mut variable, mut domain, mut window) = (None, None, None);
    for argument in arguments {
        let (key, value) = argument.split_once('=').unwrap_or(("", argument));
        let value = value.trim().trim_matches(['\'', '"']);
        let name = value.strip_prefix(':').filter(|_| kind == Kind::Ascending).unwrap_or(value);
        let is_name = split_name(name).is_some_and(|(_, rest)| rest.is_empty());
        match (key.trim(), list(value)) {
            // `poly1d([1, 2], True)` has these roots, and a modulus changes the meaning too.
            ("" | "symbol" | "variable", _) if is_name && name != "True" && variable.is_none() => {
                variable = Some(name)
            }
            ("domain", None)
                if ["ZZ", "QQ", "RR", "Z", "Q", "R", "EX", "CC", "ZZ_I", "QQ_I"]
                    .contains(&value) => {}
            ("domain", Some(ends)) if kind == Kind::Ascending => domain = Some(ends),
            ("window", Some(ends)) if kind == Kind::Ascending => window = Some(ends),
            _ => {
                let cause = "could change the polynomial, and is not read";
                return Err(Fault::new(
                    offset_in(text, argument),
                    format!("{} {cause}", quoted(argument)),
                ));
            }
        }
    }
    let at = offset_in(text, first);
    let Some(items) = list(first) else {
        return match domain.or(window) {
            None => expression(text, first, false, variable, context),
            Some(_) => Err(Fault::new(at, "expected a list of coefficients")),
        };
    };
    if kind == Kind::Sympy && variable.is_none() {
        let message = "this does not say which coefficient comes first; write Poly([...], x) for \
                       the highest power, or Polynomial([...]) for the constant term";
        return Err(Fault::new(at, message));
    }
    let mut coefficients = each(text, items, coefficient, context)?;
    if kind == Kind::Ascending {
        coefficients.reverse();
    }
    if domain.or(window).is_some() {
        let mut ends = |ends: Option<&str>| match ends {
            Some(ends) => {
                each(text, ends, |end, context| number(end, context).map(Terms::constant), context)
            }
            None => Ok([-1, 1].map(|end| Terms::constant(end.into())).into()),
        };
        let (domain, window) = (ends(domain)?, ends(window)?);
        if !domain.iter().map(Terms::number).eq(window.iter().map(Terms::number)) {
            if coefficients.iter().any(|c| !c.others.is_empty()) {
                let message = "a domain needs rational coefficients here; paste repr(p.convert())";
                return Err(Fault::new(at, message));
            }
            let rational = coefficients.into_iter().map(|c| c.rational).collect();
            return mapped(rational, domain, window, context, at).map(Mixed::from);
        }
    }
    let (mut terms, mut parts) = (Vec::new(), Vec::new());
    for (c, power) in coefficients.into_iter().rev().zip(0..) {
        let raised = |c: Terms| c.0.into_iter().map(move |term| Term { power, ..term });
        terms.extend(raised(c.rational));
        parts.extend(c.others.into_iter().map(|(unit, c)| (unit, Terms(raised(c).collect()))));
    }
    match parts.is_empty() {
        true => Ok(Terms(terms).into()),
        false => Mixed::sum(terms, parts, &mut context.budget, at),
    }
}

/// A number, which may be complex as numpy's `1.+2.j` is.
fn coefficient(text: &str, context: &mut Context) -> Parsed<Mixed> {
    match number(text, context) {
        Ok(number) => Ok(Terms::constant(number).into()),
        Err(_) => Mixed::of_constant(&any_number(text, context)?, &mut context.budget, 0),
    }
}

/// Reads each of the `items` of a list in `text`.
fn each<T>(
    text: &str,
    items: &str,
    reader: fn(&str, &mut Context) -> Parsed<T>,
    context: &mut Context,
) -> Parsed<Vec<T>> {
    let items = items.trim_end();
    let read = |(i, item): (usize, &str)| {
        let at = offset_in(text, item);
        context.budget.spend(TOKEN_COST, at)?;
        match i > MAX_DEGREE {
            true => Err(degree_too_high(at)),
            false => reader(item, context).map_err(|fault| fault.shifted(at)),
        }
    };
    items.strip_suffix(',').unwrap_or(items).split(',').enumerate().map(read).collect()
}

/// The polynomial with `descending` coefficients in t, where t runs over the window as x runs over
/// the domain.
fn mapped(
    descending: Vec<Terms>,
    domain: Vec<Terms>,
    window: Vec<Terms>,
    context: &mut Context,
    at: usize,
) -> Parsed<Terms> {
    let (Ok([d0, d1]), Ok([w0, w1])) = (<[_; 2]>::try_from(domain), <[_; 2]>::try_from(window))
    else {
        return Err(Fault::new(at, "a domain or a window has two ends"));
    };
    let budget = &mut context.budget;
    let minus_d0 = d0.negated(budget, at)?;
    let length = d1.plus(minus_d0.clone(), budget, at)?;
    let scale = w1.plus(w0.clone().negated(budget, at)?, budget, at)?;
    let scale = scale.times(length.reciprocal(budget, at)?, budget, at)?;
    let t = Terms::variable().plus(minus_d0, budget, at)?.times(scale, budget, at)?;
    let t = t.plus(w0, budget, at)?;
    descending
        .into_iter()
        .try_fold(Terms::default(), |sum, c| sum.times(t.clone(), budget, at)?.plus(c, budget, at))
}

/// Whether `above` holds just the exponents of the line `below`, as `print(numpy.poly1d(...))` and
/// the displays of algebra systems set them.
pub(in crate::format) fn are_exponents(above: &str, below: &str) -> bool {
    let mut below = below.chars().chain(std::iter::repeat(' '));
    let (mut is_after_base, mut has_digits) = (false, false);
    let fits = above.trim_end().chars().all(|top| {
        let bottom = below.next().unwrap_or(' ');
        if top == ' ' {
            is_after_base = is_letter(bottom) || bottom == ')';
            return true;
        }
        has_digits = true;
        top.is_ascii_digit() && is_after_base && bottom == ' '
    });
    fits && has_digits
}
