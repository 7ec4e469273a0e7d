//! The basis and the domain that the user or a record gives to its coefficients.

use crate::format::{Context, Fault, Parsed, range};
use crate::poly::Frame;
use crate::{Basis, Number, Series};

/// The value of `--domain`: exactly, and as `--doubles` reads it.
#[derive(Debug)]
pub struct Domain([[Number; 2]; 2]);

impl Domain {
    /// It is needed until the process ends, and this way the options can be copied.
    pub(super) fn kept(text: &str) -> Result<&'static Self, String> {
        let read = |doubles| range::domain(text, &mut Context { doubles, ..Context::default() });
        let exact = read(false).map_err(|fault| fault.message)?;
        // Ends that doubles cannot tell apart are refused with each polynomial.
        let doubles = read(true).unwrap_or([Number::ZERO; 2]);
        Ok(Box::leak(Box::new(Self([exact, doubles]))))
    }

    pub(super) fn ends(&self, doubles: bool) -> &[Number; 2] {
        &self.0[usize::from(doubles)]
    }
}

/// What a list of coefficients belongs to.
#[derive(Clone, Copy, Default)]
pub(in crate::format) struct Stated<'a> {
    pub basis: Option<Basis>,
    pub domain: Option<&'a [Number; 2]>,
}

impl Stated<'_> {
    /// The polynomial with this list of coefficients, which stands at `at`.
    #[inline]
    pub fn list(self, list: Series, at: usize) -> Parsed<Series> {
        if self.basis.is_none() && self.domain.is_none() {
            return Ok(list);
        }
        list.in_frame(self.basis.unwrap_or_default(), self.domain)
            .map_err(|error| Fault::new(at, error.to_string()))
    }

    /// The expression, unless the basis or the domain would be lost on it.
    #[inline]
    pub fn expression(self, expression: Series, at: usize) -> Parsed<Series> {
        let frame = Frame::new(self.basis.unwrap_or_default(), self.domain);
        let what = match frame.basis {
            _ if frame.is_plain() => return Ok(expression),
            Basis::Monomial => "a domain".into(),
            basis => format!("the {basis} basis"),
        };
        Err(Fault::new(
            at,
            format!(
                "an expression is in powers of its variable; {what} needs a list of coefficients"
            ),
        ))
    }
}
