//! Methods and tiers by their names.

use std::str::FromStr;

use crate::{Error, Method, Result, Tier};

impl FromStr for Method {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        by_name(text, "method", [Self::Auto, Self::Sturm, Self::Subdivision], Self::name)
    }
}

impl FromStr for Tier {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        by_name(text, "tier", [Self::F64, Self::Mpfr, Self::Exact], Self::name)
    }
}

pub(crate) fn by_name<T: Copy, const N: usize>(
    text: &str,
    what: &str,
    all: [T; N],
    name: fn(T) -> &'static str,
) -> Result<T> {
    let wanted = text.trim().replace('_', "-");
    all.into_iter().find(|&one| name(one).eq_ignore_ascii_case(&wanted)).ok_or_else(|| {
        let names = all.map(name);
        Error::invalid(format!(
            "`{text}` is not a {what}; use {} or {}",
            names[..N - 1].join(", "),
            names[N - 1]
        ))
    })
}
