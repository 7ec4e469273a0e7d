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

fn by_name<T: Copy>(text: &str, what: &str, all: [T; 3], name: fn(T) -> &'static str) -> Result<T> {
    all.into_iter().find(|&one| name(one).eq_ignore_ascii_case(text.trim())).ok_or_else(|| {
        let [a, b, c] = all.map(name);
        Error::invalid(format!("`{text}` is not a {what}; use {a}, {b} or {c}"))
    })
}
