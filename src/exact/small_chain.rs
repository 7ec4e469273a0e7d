//! Sturm's chain for real-rooted polynomials whose quotients are all short, as those of the classical orthogonal
//! ones are. Without their contents its elements are then no longer than the polynomial.

use std::sync::{Mutex, PoisonError};

use rug::{Integer, Rational};

use super::{Germ, Span, ZPoly};
use crate::Result;
use crate::arith::{Sign, bit_length};
use crate::prover::Prover;

/// Any other chain has a longer quotient than this within a few steps.
const MOST_BITS: u32 = 160;

/// A step is cut into parts of about this size.
const PART_BITS: usize = 1 << 18;

/// So many parts are worth starting a thread for.
const SHARED_FROM: usize = 8;

/// content · f(k+1) = (slope · x + offset) · f(k) - scale · f(k-1), with a positive content and scale.
struct Step {
    slope: Integer,
    offset: Integer,
    scale: Integer,
    content: Integer,
}

/// The number of roots in each span, which are all simple. `None` unless each quotient is short, and
/// all roots are real: then each degree falls by one, and the leading coefficients have one sign.
pub(crate) fn count_by_small_chain(
    p: &ZPoly,
    spans: &[Span],
    prover: &mut Prover,
) -> Result<Option<Vec<usize>>> {
    let slope = p.derivative();
    let [mut a, mut b] = [p, &slope].map(|f| f.coefficients().to_vec());
    let mut steps = Vec::new();
    while b.len() > 1 {
        prover.check_size(a.len(), a[0].significant_bits().into())?;
        let Some(step) = divide(&mut a, &b, prover)? else { return Ok(None) };
        steps.push(step);
        (a, b) = (b, a);
    }
    let variations = |end: &Option<Rational>, inward: Sign| -> Result<usize> {
        let Some(x) = end else { return Ok(if inward == Sign::Positive { p.degree() } else { 0 }) };
        let mut signs = vec![p.sign_beside(&Germ { x: x.clone(), side: inward }, prover)?];
        signs.extend(signs_from_second([p, &slope], &steps, x, prover)?);
        // A later element that vanishes stands between opposite signs.
        signs.retain(|sign| !sign.is_zero());
        Ok(signs.windows(2).filter(|pair| pair[0] != pair[1]).count())
    };
    let count = |span: &Span| {
        Ok(variations(&span.lo, Sign::Positive)? - variations(&span.hi, Sign::Negative)?)
    };
    spans.iter().map(count).collect::<Result<_>>().map(Some)
}

/// Replaces `a` by the next element after it and `b`, which is one shorter.
fn divide(a: &mut Vec<Integer>, b: &[Integer], prover: &mut Prover) -> Result<Option<Step>> {
    let m = b.len() - 1;
    let slope = Rational::from((&a[m + 1], &b[m]));
    let offset = (&a[m] - slope.clone() * &b[m - 1]) / &b[m];
    let scale = slope.denom().clone().lcm(offset.denom());
    let [slope, offset] = [slope, offset].map(|c| (c * &scale).into_numer_denom().0);
    if [&slope, &offset, &scale].iter().any(|c| c.significant_bits() > MOST_BITS) {
        return Ok(None);
    }
    a.truncate(m);
    let negated = -scale.clone();
    let combine = |i: usize, c: &mut Integer| {
        *c *= &negated;
        *c += &offset * &b[i];
        if i > 0 {
            *c += &slope * &b[i - 1];
        }
    };
    let mut leading = a[m - 1].clone();
    combine(m - 1, &mut leading);
    if leading.cmp0() != b[m].cmp0() {
        return Ok(None);
    }

    let parts = b.iter().map(bit_length).sum::<usize>().div_ceil(PART_BITS);
    let (len, are_heavy) = (m.div_ceil(parts), parts >= SHARED_FROM);
    // Each part starts from the common factor of those that are done, which spares it most gcds.
    let common = Mutex::new(leading.abs());
    let common = || common.lock().unwrap_or_else(PoisonError::into_inner);
    prover.share(a.chunks_mut(len).enumerate(), are_heavy, |(k, part), _| {
        let mut factor = common().clone();
        for (i, c) in (k * len..).zip(part) {
            combine(i, c);
            if factor != 1 && !c.is_divisible(&factor) {
                factor.gcd_mut(c);
            }
        }
        common().gcd_mut(&factor);
        Ok(())
    })?;
    let content = common().clone();
    if content != 1 {
        prover.share(a.chunks_mut(len), are_heavy, |part, _| {
            part.iter_mut().for_each(|c| c.div_exact_mut(&content));
            Ok(())
        })?;
    }
    Ok(Some(Step { slope, offset, scale, content }))
}

/// The signs at x of all elements but the first, from the values of the first two.
fn signs_from_second(
    first: [&ZPoly; 2],
    steps: &[Step],
    x: &Rational,
    prover: &Prover,
) -> Result<Vec<Sign>> {
    // Each value is times the denominator to the element's degree.
    let [mut before, mut value] = first.map(|f| f.homogeneous_value(x));
    let (mut signs, square) = (vec![value.cmp0().into()], x.denom().clone().square());
    for Step { slope, offset, scale, content } in steps {
        prover.check()?;
        let quotient = Integer::from(slope * x.numer()) + offset * x.denom();
        let next =
            (quotient * &value - before * scale).div_exact(&Integer::from(content * &square));
        before = std::mem::replace(&mut value, next);
        signs.push(value.cmp0().into());
    }
    Ok(signs)
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::AtomicUsize;

    use proptest::prelude::*;
    use rand::RngExt;

    use super::*;
    use crate::arith::exactly::each_case;
    use crate::sturm::tests::{exact_index, nonzero, product};
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(600))]

        #[test]
        fn counts_are_exact(roots in prop::collection::vec(-8..8_i32, 1..6), other in nonzero(2, 3), lo in -9..9, width in 1..9) {
            let p = roots.into_iter().fold(other, |p, root| product(&p, &[-root, 2].into_iter().collect()));
            let spans = [Span::between((lo, 2), (lo + width, 2)), Span::LINE];
            if let Some(counts) = count_by_small_chain(&p, &spans, &mut Prover::unlimited()).unwrap() {
                let ends = [[Germ::above((lo, 2)), Germ::below((lo + width, 2))], [Germ::above(-99), Germ::below(99)]];
                prop_assert_eq!(counts, ends.map(|ends| exact_index(&p, &p.derivative(), &ends) as usize));
            }
        }
    }

    #[test]
    fn a_step_in_parts_leaves_no_content() {
        let spare = AtomicUsize::new(2);
        each_case(60, |random| {
            // Long terms make several parts, and a few of them lack a factor of the others.
            let (m, bits) =
                (random.random_range(1..70), [0, 70, 100_000][random.random_range(0..3)]);
            let factors = [0, 1, 2].map(|_| {
                Integer::from(random.random::<u128>() >> random.random_range(0..127) | 1)
                    << random.random_range(0..70_u32)
            });
            let mut number = |bits: u32| (Integer::from(random.random::<i64>()) << bits) + 1_u32;
            let mut next: Vec<_> = (0..m).map(|_| number(bits)).collect();
            let mut b: Vec<_> = (0..m).map(|_| number(bits)).collect();
            b.push(next[m - 1].clone());
            for factor in factors {
                let lacking = random.random_range(0..2 * m);
                (0..m).filter(|&i| i != lacking).for_each(|i| next[i] *= &factor);
            }
            // a = (2x + 3) b - next.
            let term = |row: &[Integer], i: usize| row.get(i).cloned().unwrap_or_default();
            let before =
                |i: usize| term(&b, i.wrapping_sub(1)) * 2 + term(&b, i) * 3 - term(&next, i);
            let mut a: Vec<Integer> = (0..m + 2).map(before).collect();
            let prover = &mut Prover::unlimited().with_spare(Some(&spare));
            let step = divide(&mut a, &b, prover).unwrap().unwrap();
            assert_eq!(step.content, next.iter().fold(Integer::new(), Integer::gcd));
            assert_eq!(a.into_iter().map(|c| c * &step.content).collect::<Vec<_>>(), next);
        });
    }

    #[test]
    fn laguerres_chain_is_small() {
        let term = |k: u32| {
            Integer::from(200).binomial(k) * (k + 1..=200).map(Integer::from).product::<Integer>()
        };
        let (p, spans) = ((0..=200).map(term).collect::<ZPoly>().mirrored(), [Span::positive()]);
        assert_eq!(
            count_by_small_chain(&p, &spans, &mut Prover::unlimited()).unwrap(),
            Some(vec![200])
        );
    }
}
