//! Names the error bounds, so that `make mutants` can weaken each in turn and see a test fail.

/// The value of an error bound: a double, a vector or a `Mag`. In the unit tests,
/// `ZEROCOUNT_MUTANT=name*factor` multiplies the bound of that name.
macro_rules! bound {
    ($name:literal, $value:expr) => {{
        let value = $value;
        #[cfg(test)]
        let value = $crate::arith::mutation::mutated($name, value);
        value
    }};
}

pub(crate) use bound;

#[cfg(test)]
pub(crate) trait Scalable {
    fn times(self, factor: f64) -> Self;
}

#[cfg(test)]
impl<T: super::double_double::Fused> Scalable for T {
    #[inline(always)]
    fn times(self, factor: f64) -> Self {
        self * T::constant(factor)
    }
}

#[cfg(test)]
impl Scalable for super::Mag {
    fn times(self, factor: f64) -> Self {
        self * Self::new(factor)
    }
}

#[cfg(test)]
#[inline(always)]
pub(crate) fn mutated<T: Scalable>(name: &str, value: T) -> T {
    static MUTANT: std::sync::LazyLock<Option<(String, f64)>> = std::sync::LazyLock::new(|| {
        let text = std::env::var("ZEROCOUNT_MUTANT").ok()?;
        let (name, factor) = text.split_once('*').expect("name*factor");
        Some((name.into(), factor.parse().expect("a factor")))
    });
    match &*MUTANT {
        Some((mutant, factor)) if mutant == name => value.times(*factor),
        _ => value,
    }
}
