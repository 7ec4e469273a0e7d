//! The `repr` of numpy's series in other bases, such as `Chebyshev([0., 1.], domain=[0., 2.])`.

use super::coefficient::number;
use super::row::Row;
use super::{Order, Stated};
use crate::format::expression::{self, without_prompt};
use crate::format::fault::{offset_in, quoted};
use crate::format::{Context, Fault, Parsed, range};
use crate::{Basis, Number, Series};

const CLASSES: [(&str, Basis); 5] = [
    ("Chebyshev", Basis::Chebyshev),
    ("Legendre", Basis::Legendre),
    ("Hermite", Basis::Hermite),
    ("HermiteE", Basis::HermiteE),
    ("Laguerre", Basis::Laguerre),
];

/// The basis of the class that the text calls, after any `p =` or `numpy.`, and what follows `([`.
fn call(text: &str) -> Option<(Basis, &str)> {
    let (before, rest) = without_prompt(text).split_once('(')?;
    let is_name = |name: &str| name.trim().chars().all(|c| c.is_alphanumeric() || "_.".contains(c));
    let (assigned, path) = before.split_once('=').unwrap_or(("", before));
    let class = path.trim().rsplit('.').next().filter(|_| is_name(assigned) && is_name(path))?;
    let basis = CLASSES.iter().find(|(name, _)| *name == class)?.1;
    Some((basis, rest.trim_start().strip_prefix('[')?))
}

pub(super) fn is_call(text: &str) -> bool {
    call(text).is_some()
}

/// `None` if the text is no such call.
pub(super) fn read(text: &str, context: &mut Context) -> Option<Parsed<Series>> {
    call(text).map(|(basis, arguments)| series(text, basis, arguments, context))
}

fn series(text: &str, basis: Basis, arguments: &str, context: &mut Context) -> Parsed<Series> {
    let start = offset_in(text, arguments);
    let never_closed = || Fault::new(start - 1, "this `[` is never closed");
    let (items, mut rest) = arguments.split_once(']').ok_or_else(never_closed)?;
    let (mut row, items) = (Row::default(), items.trim_end());
    for item in items.strip_suffix(',').unwrap_or(items).split(',').map(str::trim) {
        let at = offset_in(text, item);
        match number(item, context, at) {
            Ok(number) => row.push((number, None), at)?,
            Err(_) => {
                let constant = expression::any_number(item, context);
                row.push_constant(constant.map_err(|fault| fault.shifted(at))?, at)?
            }
        }
    }
    let usual = [if basis == Basis::Laguerre { 0 } else { -1 }, 1].map(Number::from);
    let (mut domain, mut window) = (usual.clone(), usual);
    while rest.trim() != ")" {
        let unread = || {
            let cause =
                "is not read; only `domain=[a, b]`, `window=[a, b]`, `symbol` and `)` may follow";
            Fault::new(offset_in(text, rest), format!("{} {cause}", quoted(rest.trim())))
        };
        let argument = rest.trim_start().strip_prefix(',').and_then(|rest| rest.split_once('='));
        let (key, value) = argument.ok_or_else(unread)?;
        let ends = match key.trim() {
            "domain" => &mut domain,
            "window" => &mut window,
            "symbol" => {
                rest = &value[value.find([',', ')']).ok_or_else(unread)?..];
                continue;
            }
            _ => return Err(unread()),
        };
        let (list, after) = value.split_at(value.find(']').ok_or_else(unread)? + 1);
        *ends =
            range::domain(list, context).map_err(|fault| fault.shifted(offset_in(text, list)))?;
        rest = after;
    }
    // numpy maps the domain to its window. These are the two x that it maps to -1 and 1.
    let ([d0, d1], [w0, w1]) = (domain.map(|x| x.to_rational()), window.map(|t| t.to_rational()));
    let slope = (d1 - &d0) / (w1 - &w0);
    let domain = [-1, 1].map(|t| Number::from_rational((t - w0.clone()) * &slope + &d0));
    Stated { basis: Some(basis), domain: Some(&domain) }
        .list(row.finish(Order::Ascending, start)?, start)
}
