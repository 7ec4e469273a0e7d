//! Families in Bernstein's basis, and its rows.

use std::ops::RangeBounds;

use num_traits::{Signed, Zero};
use proptest::collection::vec;
use proptest::prelude::*;
use zerocount::{Basis, Engine, IntoNumber, Number, Rows, Series};

use crate::reference::{Q, binomial, domain, q, range, variable};
use crate::testing::seeded;

/// Whether some member vanishes where the variable of the basis is t.
fn may_vanish(intervals: &[(i64, i64)], t: &Q) -> bool {
    let (n, mut sums) = (intervals.len() - 1, [Q::zero(), Q::zero()]);
    for (k, &(lo, hi)) in intervals.iter().enumerate() {
        let weight = binomial(n, k) * t.pow(k as i32) * (q(1, 1) - t).pow((n - k) as i32);
        let [a, b] = [lo, hi].map(|end| q(end, 1) * &weight);
        sums[0] += a.clone().min(b.clone());
        sums[1] += a.max(b);
    }
    !sums[0].is_positive() && !sums[1].is_negative()
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn the_zeros_are_where_a_member_vanishes(
        intervals in vec((-4..5_i64, prop_oneof![Just(0), 0..3_i64]).prop_map(|(lo, width)| (lo, lo + width)), 1..6),
        domain in domain(Basis::Bernstein),
        range in range(),
    ) {
        if intervals.iter().all(|(lo, hi)| lo == hi) {
 return Ok(());
}
        let f = Series::of_intervals(Basis::Bernstein, intervals.clone())?.on_domain(&domain[0], &domain[1])?;
        let (engine, [offset, scale]) = (Engine::default(), variable(Basis::Bernstein, &domain));
        let zeros = engine.interval_zeros(&f, &range)?.into_value();
        prop_assert_eq!(engine.count(&f, &range)?.into_value(), zeros.len());
        prop_assert_eq!(engine.locate(&f, &range, 3)?.value().len(), zeros.len());
        prop_assert!(zeros.windows(2).all(|pair| pair[0][1] < pair[1][0]));
        // The grid, and the doubles just inside and just outside each end.
        let beside = zeros.as_flattened().iter().filter(|x| x.is_finite()).flat_map(|&x| [x - 1e-9, x + 1e-9]);
        for x in (-40..40).map(|k| f64::from(k) / 8.0).chain(beside) {
            let exact = x.into_number()?;
            if range.contains(&exact) {
                let is_listed = zeros.iter().any(|[from, to]| (*from..=*to).contains(&x));
                prop_assert_eq!(is_listed, may_vanish(&intervals, &(exact.to_ratio() * &scale + &offset)), "at {}", x);
            }
        }
    }

    #[test]
    fn rows_have_the_answers_of_their_series(
        (width, doubles) in (2..15_usize).prop_flat_map(|width| (Just(width), vec(prop_oneof![9 => -1.0..1.0, 1 => (-1..2).prop_map(f64::from)], 9 * width))),
        basis in prop::sample::select(&[Basis::Bernstein, Basis::Bernstein, Basis::Chebyshev][..]),
        domain in prop_oneof![3 => Just(None), 1 => Just(Some([1, -1].map(Number::from)))],
        range in prop::sample::select(&["[0,1]", "(0,1)", "(1/3,1]", "[0,0.5]", "[-1,1]", "(0,pi/4)"][..]),
    ) {
        let (engine, rows) = (Engine::default(), Rows::new(&doubles, width)?.in_basis(basis, domain.as_ref())?);
        let (counts, table) = (engine.count_rows(rows, range)?, engine.roots_of_rows(rows, range)?);
        for (i, row) in doubles.chunks(width).enumerate().filter(|(_, row)| row.iter().any(|&c| c != 0.0)) {
            let f = Series::new(basis, row)?;
            let f = if let Some([start, end]) = &domain { f.on_domain(start, end)? } else { f };
            let roots = engine.in_powers(&f)?.to_polynomial().unwrap().roots(range)?;
            prop_assert_eq!((counts[i].clone()?, table.roots(i)?), (roots.len(), &roots[..]));
        }
    }
}

#[test]
fn zeros_at_the_end_raise_the_degree() {
    let roots = |c: &[i32]| {
        Engine::default().roots(Series::new(Basis::Bernstein, c).unwrap(), ..).unwrap().into_value()
    };
    let values = |c: &[i32]| roots(c).iter().map(|root| root.value()).collect::<Vec<_>>();
    assert_eq!((values(&[1, -1]), values(&[1, -1, 0])), (vec![0.5], vec![1.0 / 3.0, 1.0]));
}

#[test]
fn unbounded_zeros_meet_at_infinity() {
    let (f, engine) =
        (Series::of_intervals(Basis::Bernstein, [(2, 3), (2, 3)]).unwrap(), Engine::default());
    assert_eq!(
        engine.interval_zeros(&f, ..).unwrap().into_value(),
        [[f64::NEG_INFINITY, -2.0], [3.0, f64::INFINITY]]
    );
    assert_eq!(engine.count_projective(&f, ..).unwrap().into_value(), 1);
}
