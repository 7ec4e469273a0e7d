//! Checks a list of doubles against the roots of a polynomial, in integers alone.

use std::cmp::Ordering;

use rug::{Integer, Rational};

/// A Sturm chain of a nonzero polynomial, the constant terms first.
pub struct Chain(Vec<Vec<Integer>>);

/// An end of an interval, and whether the interval holds it.
pub type End = (Rational, bool);

fn sign(p: &[Integer], x: &Rational) -> Ordering {
    let (mut value, mut power) = (Integer::new(), Integer::from(1));
    for c in p.iter().rev() {
        value = value * x.numer() + c * &power;
        power *= x.denom();
    }
    value.cmp0()
}

/// A positive multiple of the quotient, and one of the negated remainder.
fn divide(a: &[Integer], b: &[Integer]) -> [Vec<Integer>; 2] {
    let (mut rest, mut quotient, leading) = (a.to_vec(), Vec::new(), &b[b.len() - 1]);
    while rest.len() >= b.len() {
        let factor = rest.pop().unwrap() * leading.clone().signum();
        rest.iter_mut().chain(&mut quotient).for_each(|c| *c *= &*leading.as_abs());
        rest.iter_mut().rev().zip(b.iter().rev().skip(1)).for_each(|(x, y)| *x -= &factor * y);
        quotient.insert(0, factor);
    }
    rest.truncate(rest.iter().rposition(|c| !c.is_zero()).map_or(0, |i| i + 1));
    let content = -rest.iter().fold(Integer::new(), |content, c| content.gcd(c));
    [quotient, rest.into_iter().map(|c| c.div_exact(&content)).collect()]
}

impl Chain {
    pub fn new(p: &[Rational]) -> Self {
        let common = p.iter().fold(Integer::from(1), |common, c| common.lcm(c.denom()));
        let p = &p[..=p.iter().rposition(|c| !c.is_zero()).unwrap()];
        Self::of_integers(p.iter().map(|c| (c.clone() * &common).into_numer_denom().0).collect())
    }

    /// The chain is that of the square-free part, so that it also holds at a multiple root.
    fn of_integers(p: Vec<Integer>) -> Self {
        let mut next: Vec<_> = (1..p.len()).map(|i| p[i].clone() * i as u32).collect();
        let mut chain = vec![p];
        while !next.is_empty() {
            let [_, remainder] = divide(&chain[chain.len() - 1], &next);
            chain.push(std::mem::replace(&mut next, remainder));
        }
        match &chain[chain.len() - 1][..] {
            [_] => Self(chain),
            common => Self::of_integers(divide(&chain[0], common)[0].clone()),
        }
    }

    fn roots_between(&self, (lo, holds_lo): &End, (hi, holds_hi): &End) -> usize {
        let changes = |x: &Rational| {
            let signs: Vec<_> = self.0.iter().map(|p| sign(p, x)).filter(|s| s.is_ne()).collect();
            signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
        };
        let is_root = |x: &Rational| sign(&self.0[0], x).is_eq();
        changes(lo) - changes(hi) + usize::from(*holds_lo && is_root(lo))
            - usize::from(!holds_hi && is_root(hi))
    }

    /// A number above the size of every root.
    pub fn bound(&self) -> Rational {
        Rational::from(4) << self.0[0].iter().map(Integer::significant_bits).max().unwrap()
    }

    /// Whether the finite `doubles` are, in order, the nearest to the distinct roots between the ends.
    pub fn has_nearest(&self, doubles: &[f64], [start, end]: &[End; 2]) -> bool {
        let exact = |x: f64| Rational::from_f64(x).unwrap();
        let has_enough = |equal: &[f64]| {
            let (x, is_even) = (equal[0], equal[0].to_bits().is_multiple_of(2));
            let [lo, hi] =
                [x.next_down(), x.next_up()].map(|y| ((exact(x) + exact(y)) >> 1, is_even));
            let lo = if lo.0 > start.0 || (lo.0 == start.0 && !lo.1) { &lo } else { start };
            let hi = if hi.0 < end.0 || (hi.0 == end.0 && !hi.1) { &hi } else { end };
            let crosses = || sign(&self.0[0], &lo.0) as i8 * (sign(&self.0[0], &hi.0) as i8) < 0;
            lo.0 <= hi.0
                && (equal.len() == 1 && crosses() || self.roots_between(lo, hi) == equal.len())
        };
        doubles.is_sorted()
            && doubles.len() == self.roots_between(start, end)
            && doubles.chunk_by(|a, b| a == b).all(has_enough)
    }
}

#[test]
fn the_check_refuses_what_is_nearly_right() {
    let chain = Chain::new(&[-2, 0, 1].map(Rational::from));
    let (line, root) = ([-9, 9].map(|x| (Rational::from(x), false)), 2_f64.sqrt());
    assert!(chain.has_nearest(&[-root, root], &line));
    for wrong in [&[-root, root.next_down()][..], &[root], &[root, root], &[root, -root]] {
        assert!(!chain.has_nearest(wrong, &line));
    }
}
