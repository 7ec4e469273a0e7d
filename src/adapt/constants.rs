//! A polynomial whose coefficients are constants: its rational parts, and its enclosures.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use rug::Rational;

use crate::exact::gaussian::{Gaussian, from_pairs};
use crate::exact::over_common_denominator;
use crate::family::Member;
use crate::plane::smith::Balls;
use crate::poly::{Constant, Encloser, Monomial};
use crate::prover::Prover;
use crate::{IntervalPolynomial, Number, Result, Undecided};

/// The precision of the first enclosures.
pub(super) const FIRST_BITS: u32 = 128;

/// The rational polynomials that each real monomial multiplies, and its product with i.
pub(super) fn parts(p: &[Constant]) -> impl Iterator<Item = (Monomial, [Member; 2])> {
    let mut parts = BTreeMap::<_, [Vec<_>; 2]>::new();
    for (power, constant) in p.iter().enumerate() {
        for (monomial, factor) in constant.terms() {
            let both = parts.entry(monomial.real()).or_default();
            both[usize::from(monomial.is_imaginary)].push((power, factor));
        }
    }
    let row = |terms: Vec<(usize, &Rational)>| {
        let mut part = vec![Rational::new(); terms.last().map_or(0, |(power, _)| power + 1)];
        terms.into_iter().for_each(|(power, factor)| part[power] = factor.clone());
        part
    };
    parts.into_iter().map(move |(monomial, both)| (monomial, both.map(row)))
}

/// Applies a linear map to each of those pairs.
pub(super) fn map_parts(
    p: &[Constant],
    map: impl Fn([Member; 2]) -> Result<[Member; 2]>,
    prover: &Prover,
) -> Result<Vec<Constant>> {
    let (mut powers, mut bits) = (Vec::<Vec<_>>::new(), 0);
    for (mut monomial, both) in parts(p) {
        for (part, is_imaginary) in map(both)?.into_iter().zip([false, true]) {
            monomial.is_imaginary = is_imaginary;
            powers.resize(powers.len().max(part.len()), Vec::new());
            for (terms, factor) in powers.iter_mut().zip(part).filter(|(_, x)| !x.is_zero()) {
                bits += 1024
                    + u64::from(factor.numer().significant_bits())
                    + u64::from(factor.denom().significant_bits());
                terms.push((monomial.clone(), factor));
            }
        }
        prover.check_size(1, bits)?;
    }
    Ok(powers.into_iter().map(Constant::sum).collect())
}

/// Whether an enclosure shows that it is not 0. Its having terms does not.
pub(super) fn is_nonzero(c: &Constant) -> bool {
    c.parts().iter().any(|part| part.sign(&mut 0).is_some_and(Ordering::is_ne))
}

/// The real and the imaginary part of a multiple of `p`, if both can be rational. A real `p` is
/// multiplied by a positive number only.
pub(super) fn gaussian(p: &[Constant], prover: &Prover) -> Result<Option<Gaussian>> {
    let Some((first, _)) = p.last().and_then(|lead| lead.terms().first()) else { return Ok(None) };
    // What multiplies one monomial and its product with i, in each coefficient.
    let monomial = first.real();
    let share = |c: &Constant| {
        let terms = c.terms().iter().filter(|(own, _)| own.real() == monomial);
        Constant::sum(terms.map(|(own, factor)| {
            (if own.is_imaginary { Monomial::I } else { Monomial::ONE }, factor.clone())
        }))
    };
    let shares: Vec<_> = p.iter().map(share).collect();
    if shares != p {
        let (lead, lead_share) = (&p[p.len() - 1], &shares[p.len() - 1]);
        let is_alike = |(c, own): (&Constant, &Constant)| matches!((c.times(lead_share), own.times(lead)), (Ok(a), Ok(b)) if a == b);
        if p.iter().all(Constant::is_real)
            || !p.iter().zip(&shares).all(is_alike)
            || !is_nonzero(lead)
        {
            return Ok(None);
        }
    }
    let both: Vec<_> = shares
        .iter()
        .flat_map(Constant::parts)
        .filter_map(|part| part.rational().cloned())
        .collect();
    Ok(Some(from_pairs(&over_common_denominator(&both, prover)?.0)))
}

/// Whether the terms of p(x) all cancel.
pub(super) fn vanishes_at(
    p: impl DoubleEndedIterator<Item = Constant>,
    x: &Constant,
    prover: &Prover,
) -> Result<bool> {
    let mut value = Constant::default();
    for coefficient in p.rev() {
        prover.check_size(64 * value.terms().len(), value.bits())?;
        match value.times(x) {
            Ok(product) if product.terms().len() <= 256 => value = product.plus(&coefficient),
            _ => return Ok(false),
        }
    }
    Ok(value.is_zero())
}

/// The intervals that hold the real parts of the coefficients, and the imaginary parts.
pub(super) struct Enclosed([Vec<[Rational; 2]>; 2]);

impl Enclosed {
    pub fn new(p: &[Constant], encloser: &mut Encloser, prover: &Prover) -> Result<Self> {
        let (mut rows, mut bits) = ([Vec::new(), Vec::new()], 0);
        for constant in p {
            for (row, part) in rows.iter_mut().zip(constant.parts()) {
                let ends = encloser.ends(&part).ok_or(Undecided::Size)?;
                bits += u64::from(ends[0].numer().significant_bits())
                    + u64::from(ends[0].denom().significant_bits());
                prover.check_size(2, bits)?;
                row.push(ends);
            }
        }
        Ok(Self(rows))
    }

    /// The families of the real part and of the imaginary part, or of their derivatives.
    pub fn families(&self, is_derived: bool) -> [IntervalPolynomial; 2] {
        self.0.each_ref().map(|row| {
            let ends = |end: usize| {
                let terms = row.iter().enumerate().skip(is_derived.into());
                terms
                    .map(|(k, c)| {
                        Number::from_rational(c[end].clone() * if is_derived { k } else { 1 })
                    })
                    .collect()
            };
            IntervalPolynomial::from_ordered_numbers(ends(0), ends(1))
        })
    }

    /// The real and the imaginary part of the member in the middle.
    pub fn centre(&self) -> [Member; 2] {
        self.0
            .each_ref()
            .map(|row| row.iter().map(|[lo, hi]| Rational::from(lo + hi) >> 1).collect())
    }

    pub fn balls(&self) -> Balls {
        let radius = |[lo, hi]: &[Rational; 2]| Rational::from(hi - lo) >> 1;
        let radii =
            self.0[0].iter().zip(&self.0[1]).map(|(re, im)| radius(re) + radius(im)).collect();
        Balls { centre: self.centre(), radii, multiplicity: 1 }
    }
}

/// Runs `attempt` at ever more bits until it succeeds. It gives up at four times the bits in the
/// `input` and 2,048 more, beyond the `answer_bits` that the answer itself takes.
pub(super) fn at_growing_precision<T>(
    [input, answer_bits]: [u64; 2],
    prover: &mut Prover,
    mut attempt: impl FnMut(u32, &mut Prover) -> Result<Option<T>>,
) -> Result<T> {
    let (most, mut extra, mut bits) = ((2048 + 4 * input).min(1 << 16), 0, 0);
    while extra < most {
        extra = (4 * extra).clamp(FIRST_BITS.into(), most);
        bits = prover.next_bits(bits, (answer_bits + extra).try_into().unwrap_or(u32::MAX))?;
        prover.used_bits(bits);
        if let Some(value) = attempt(bits, prover)? {
            return Ok(value);
        }
    }
    Err(Undecided::Constants.into())
}

pub(super) fn most_bits<'a>(constants: impl IntoIterator<Item = &'a Constant>) -> u64 {
    constants.into_iter().map(Constant::bits).max().unwrap_or(0)
}
