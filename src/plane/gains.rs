//! The values of K for which p + K·q is stable.
//!
//! A circle is mapped to the imaginary axis. Stability can then change only where a root passes
//! through 0 or infinity, or a pair through the axis. By Orlando's formula, the last Hurwitz
//! determinant but one vanishes just where two roots add up to 0, and there p + K·q is unstable.

use rug::{Integer, Rational};

use super::Shape;
use crate::exact::{ZPoly, shift_by_one};
use crate::family::{Property, simplest_between, stretched, to_polynomial, to_zpoly};
use crate::line::locate;
use crate::prover::Prover;
use crate::{Number, Polynomial, Range, Result};

/// The coefficients of p and of q, equally many.
type Pencil = [Vec<Integer>; 2];

/// The open stretches in order, with their ends rounded inward; `None` is infinite. Not both of `p`
/// and `q` are zero.
pub(crate) fn stable_stretches(
    [p, q]: [&Polynomial; 2],
    shape: &Shape,
    digits: u32,
    prover: &mut Prover,
) -> Result<Vec<[Option<Number>; 2]>> {
    prover.use_exact()?;
    let pencil = against_axis([p, q], shape, prover)?;
    let coefficient = |k: usize| pencil.iter().map(|row| &row[k]).collect::<ZPoly>();
    let outer = coefficient(0).times(&coefficient(pencil[0].len() - 1), prover)?;
    let critical = outer.times(&hurwitz_polynomial(&pencil, prover)?, prover)?;
    if critical.is_zero() {
        return Ok(Vec::new());
    }
    let critical = to_polynomial(critical.coefficients().iter().map(Rational::from).collect());
    let roots = locate(critical.as_ref(), &Range::default(), digits, prover)?;
    let ends: Vec<_> = [None]
        .into_iter()
        .chain(roots.into_iter().flat_map(|root| root.ends))
        .chain([None])
        .collect();
    let mut stretches = Vec::new();
    for stretch in ends.as_chunks().0 {
        let gain = match stretch.each_ref().map(|end| end.as_ref().map(Number::to_rational)) {
            [Some(from), Some(to)] => simplest_between(from, to),
            [Some(from), None] => from.floor() + 1,
            [None, to] => to.unwrap_or_default().ceil() - 1,
        };
        let member = pencil[0].iter().zip(&pencil[1]).map(|(a, b)| gain.clone() * b + a);
        if !Shape::LeftHalfPlane.fails_for(&to_polynomial(member.collect()), prover)? {
            stretches.push(stretch.clone());
        }
    }
    Ok(stretches)
}

/// A pencil whose members of full degree are stable in the left half-plane just when those of the
/// given one are in `shape`.
fn against_axis(given: [&Polynomial; 2], shape: &Shape, prover: &Prover) -> Result<Pencil> {
    let len = given.iter().map(|p| p.coefficients().len()).fold(0, usize::max);
    // The table of one member holds as many numbers, each up to as many times as long.
    prover.check_size(len, 64 * len as u64)?;
    let mut both = Vec::new();
    for p in given {
        let mut row: Vec<Rational> = p.coefficients().map(|c| c.to_rational()).collect();
        row.resize(len, Rational::new());
        both.extend(match shape {
            Shape::Circle { radius, .. } => stretched(row, &radius.to_rational(), prover)?,
            Shape::LeftHalfPlane => row,
        });
    }
    let mut first = to_zpoly(&both, prover)?.primitive(prover)?.into_coefficients();
    first.resize(2 * len, Integer::ZERO);
    let second = first.split_off(len);
    let mut pencil = [first, second];
    if let &Shape::Circle { is_outside, .. } = shape {
        for row in &mut pencil {
            if is_outside {
                row.reverse();
            }
            // z = 1 + 2/(s - 1) takes the left half-plane to the inside of the circle.
            shift_by_one(row, prover)?;
            row.iter_mut().enumerate().for_each(|(k, c)| *c <<= k);
            row.reverse();
            mirror(row);
            shift_by_one(row, prover)?;
            mirror(row);
        }
    }
    Ok(pencil)
}

fn mirror(row: &mut [Integer]) {
    row.iter_mut().skip(1).step_by(2).for_each(|c| *c *= -1);
}

/// The determinant of order n - 1 as a polynomial in K, from its values at n whole numbers. It is 0
/// too if an earlier determinant always is, since then no member is stable.
fn hurwitz_polynomial([p, q]: &Pencil, prover: &Prover) -> Result<ZPoly> {
    let degree = p.len() - 1;
    let (mut nodes, mut values, mut zeros) = (Vec::new(), Vec::new(), vec![0; degree + 1]);
    let mut gains = (0_i64..).map(|i| if i % 2 == 0 { -i / 2 } else { i / 2 + 1 });
    while let Some(gain) = gains.next().filter(|_| nodes.len() < degree.max(1)) {
        let member: Vec<Integer> = p.iter().zip(q).map(|(a, b)| a.clone() + b * gain).collect();
        match hurwitz_determinant(&member, prover)? {
            Ok(value) => {
                nodes.push(gain);
                values.push(value);
            }
            // The determinant of an order has at most that degree in K.
            Err(order) if zeros[order] == order => return Ok(ZPoly::default()),
            Err(order) => zeros[order] += 1,
        }
    }
    // Newton's divided differences, which are whole for a polynomial over the integers.
    for gap in 1..nodes.len() {
        prover.check()?;
        for i in (gap..nodes.len()).rev() {
            values[i] = Integer::from(&values[i] - &values[i - 1]) / (nodes[i] - nodes[i - gap]);
        }
    }
    nodes.into_iter().zip(values).rev().try_fold(ZPoly::default(), |sum, (node, value)| {
        Ok(sum.times(&[-node, 1].into_iter().collect(), prover)?.minus(&ZPoly::new(vec![-value])))
    })
}

/// By Routh's table without fractions, whose rows start with the determinants. Or the order of one
/// that is 0 and would have to divide.
fn hurwitz_determinant(p: &[Integer], prover: &Prover) -> Result<Result<Integer, usize>> {
    let degree = p.len() - 1;
    let [mut above, mut row] =
        [0, 1].map(|first| p.iter().rev().skip(first).step_by(2).cloned().collect::<Vec<_>>());
    let mut determinants = vec![Integer::from(1); 2];
    for order in 1..degree {
        determinants.push(row[0].clone());
        let divisor = &determinants[order - 1];
        if order + 1 == degree {
            break;
        } else if divisor.is_zero() {
            return Ok(Err(order - 2));
        }
        prover.check_size(degree, 2 * u64::from(row[0].significant_bits()))?;
        let entry = |j: usize| {
            let below = row.get(j).unwrap_or(&Integer::ZERO).clone() * &above[0];
            (Integer::from(&row[0] * &above[j]) - below).div_exact(divisor)
        };
        let next = (1..above.len()).map(entry).collect();
        above = std::mem::replace(&mut row, next);
    }
    Ok(Ok(determinants.pop().unwrap_or_default()))
}
