//! Ordinary series.

use std::time::{Duration, Instant};

use proptest::collection::vec;
use proptest::prelude::*;
use zerocount::{Basis, Engine, Error, Method, Policy, Polynomial, Series, Tier};

use crate::reference::{Q, domain, in_powers, q, range};
use crate::testing::seeded;

const BASES: [Basis; 7] = [
    Basis::Monomial,
    Basis::Chebyshev,
    Basis::Legendre,
    Basis::Hermite,
    Basis::HermiteE,
    Basis::Laguerre,
    Basis::Bernstein,
];

fn series(basis: Basis, coefficients: &[Q], [start, end]: &[Q; 2]) -> Series {
    Series::new(basis, coefficients).unwrap().on_domain(start, end).unwrap()
}

/// Small whole numbers give multiple roots, and roots at the ends.
fn coefficients(most: usize) -> impl Strategy<Value = Vec<Q>> {
    let whole = |size: i64, most| vec((-size..=size).prop_map(|n| q(n, 1)), 1..most);
    prop_oneof![
        whole(1, 9),
        whole(3, most),
        vec((any::<i32>(), 1..30_i64).prop_map(|(n, d)| q(n.into(), d)), 1..most)
    ]
}

/// The product of two Chebyshev series.
fn times(a: &[Q], b: &[Q]) -> Vec<Q> {
    let mut row = vec![q(0, 1); a.len() + b.len() - 1];
    for (i, j) in (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| (i, j))) {
        [i + j, i.abs_diff(j)].iter().for_each(|&k| row[k] += &a[i] * &b[j] / q(2, 1));
    }
    row
}

/// Factors with roots that are multiple, very close, or at and beside ±1 and 0.
fn hard_chebyshev() -> impl Strategy<Value = Vec<Q>> {
    let root = (-3..=3_i64, -1..=1_i64, 3..80)
        .prop_map(|(half, side, depth)| q(half, 2) + q(side, 1) * q(1, 2).pow(depth));
    (coefficients(14), vec(root, 0..4))
        .prop_map(|(c, roots)| roots.into_iter().fold(c, |c, root| times(&c, &[-root, q(1, 1)])))
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn every_question_has_the_answer_of_the_conversion(
        (basis, domain) in prop::sample::select(&BASES[..]).prop_flat_map(|basis| (Just(basis), domain(basis))),
        coefficients in coefficients(10),
        range in range(),
    ) {
        let (f, p, engine) = (series(basis, &coefficients, &domain), in_powers(basis, &coefficients, &domain), Engine::default());
        prop_assert_eq!(&engine.in_powers(&f)?, p.as_ref());
        macro_rules! same {
            ($($question:ident($($argument:expr),*)),*) => {$(
                let [own, expected] = [engine.$question(&f $(, $argument)*), engine.$question(&p $(, $argument)*)];
                prop_assert_eq!(own.map(|a| a.into_value()), expected.map(|a| a.into_value()), "{}", stringify!($question));
            )*};
        }
        let other: Polynomial = "2x - 1".parse()?;
        same!(count(&range), count_projective(&range), kinds(&range), roots(&range), interval_zeros(&range), locate(&range, 6));
        same!(signs(&other, &range), complex_roots(), disk(1), half_plane(), definite(), enclose());
    }

    #[test]
    fn chebyshev_series_take_irrational_ends(
        coefficients in prop_oneof![coefficients(20), hard_chebyshev()],
        has_root in any::<bool>(),
        domain in domain(Basis::Chebyshev),
        range in prop::sample::select(&[
            "[0,sqrt(2)/2]", "(-sqrt(2)/2,1)", "[-pi,exp(-1))", "(-inf,-1-exp(-200)]", "(1/2-exp(-200),sqrt(2))", "[-1+exp(-50),inf)",
        ][..]),
    ) {
        let coefficients = if has_root { times(&coefficients, &[0, 0, 1].map(|c| q(c, 1))) } else { coefficients };
        let (f, engine) = (series(Basis::Chebyshev, &coefficients, &domain), Engine::default());
        let p = engine.in_powers(&f)?;
        prop_assume!(p.degree().is_some());
        prop_assert_eq!(engine.count(&f, range)?.into_value(), engine.count(&p, range)?.into_value());
        prop_assert_eq!(engine.roots(&f, range)?.into_value(), engine.roots(&p, range)?.into_value());
        prop_assert_eq!(engine.locate(&f, range, 2)?.into_value(), engine.locate(&p, range, 2)?.into_value());
    }

    #[test]
    fn chebyshev_series_agree_with_the_conversion(
        coefficients in prop_oneof![coefficients(40), hard_chebyshev()],
        domain in domain(Basis::Chebyshev),
        range in range(),
        digits in 1..19_u32,
    ) {
        let (f, engine) = (series(Basis::Chebyshev, &coefficients, &domain), Engine::default());
        let p = engine.in_powers(&f)?;
        if p.degree().is_none() {
            return Ok(());
        }
        prop_assert_eq!(engine.count(&f, &range)?.into_value(), p.count(&range)?);
        prop_assert_eq!(engine.roots(&f, &range)?.into_value(), engine.roots(&p, &range)?.into_value());
        prop_assert_eq!(engine.locate(&f, &range, digits)?.into_value(), engine.locate(&p, &range, digits)?.into_value());
    }
}

#[test]
fn a_long_chebyshev_series_stays_in_f64() {
    let in_f64 = Engine::new(Policy::default().max_tier(Tier::F64));
    let term = |k: usize| i32::from(k == 1501);
    let roots = in_f64
        .roots(Series::new(Basis::Chebyshev, (0..1502).map(term)).unwrap(), ..)
        .unwrap()
        .into_value();
    assert_eq!((roots.len(), roots[750].value()), (1501, 0.0));
    for (k, root) in roots.iter().rev().enumerate() {
        assert!(
            (root.value() - ((k as f64 + 0.5) * std::f64::consts::PI / 1501.0).cos()).abs() < 1e-15
        );
    }
    let f = Series::new(Basis::Chebyshev, (1..200).map(|k| f64::from(k * k).sin()))
        .unwrap()
        .on_domain("0.1", 7)
        .unwrap();
    let by_chains = Engine::new(Policy::default().method(Method::Sturm));
    assert_eq!(
        in_f64.roots(&f, "(1/3,inf)").unwrap().value(),
        by_chains.roots(&f, "(1/3,inf)").unwrap().value()
    );
}

#[test]
fn few_digits_and_irrational_ends_need_no_conversion() {
    let f = Series::new(Basis::Chebyshev, (0..=1500).map(|k| i32::from(k == 1500))).unwrap();
    let zeros =
        Engine::new(Policy::default().max_tier(Tier::F64)).locate(&f, .., 3).unwrap().into_value();
    assert_eq!(zeros.len(), 1500);
    assert!(zeros.windows(2).all(|pair| pair[0].to() < pair[1].from()));
    assert_eq!(zeros[750].from(), Some(&"0.00104".parse().unwrap()));
    let count = Engine::new(Policy::default().max_bits(128)).count(&f, "[0,sqrt(2)/2]");
    assert_eq!(count.unwrap().into_value(), 375);
}

#[test]
fn sums_at_an_end_keep_to_the_time_limit() {
    let terms = (0..60_000).map(|k| q(if k % 2 == 0 { -1 } else { 1 }, 1_000_000_000 + k / 2));
    let f = Series::new(Basis::Chebyshev, terms).unwrap();
    let (start, limit) = (Instant::now(), Duration::from_secs(1));
    let count = Engine::new(Policy::default().timeout(limit)).count(&f, "[0.999999999999,1]");
    assert!(
        count.is_err_and(|error| matches!(error, Error::Undecided(_)))
            && start.elapsed() < 10 * limit
    );
}

#[test]
fn a_root_at_an_end_or_a_rounding_away_needs_no_conversion() {
    let in_f64 = Engine::new(Policy::default().max_tier(Tier::F64));
    for (offset, count) in [("0", 2), ("1e-17", 0), ("-1e-17", 2)] {
        // Its other roots, where T₄₀₀ and T₃₉₈ meet, are further from the ends than 10⁻⁵.
        let term = |k| match k {
            0 => offset,
            398 => "1",
            400 => "-1",
            _ => "0",
        };
        let f = Series::new(Basis::Chebyshev, (0..=400).map(term)).unwrap();
        let roots = in_f64.roots(&f, -1..=1).unwrap().into_value();
        let at_ends = roots.iter().filter(|root| root.value().abs() == 1.0).count();
        assert_eq!((roots.len(), at_ends), (398 + count, count));
    }
}

#[test]
fn what_is_not_supported_is_named() {
    let cause = |result: zerocount::Result<Series>| result.unwrap_err().to_string();
    assert!(
        cause(Series::of_intervals(Basis::Legendre, [(1, 2), (1, 1)])).contains("legendre basis")
    );
    assert!(
        cause(Series::of_intervals(Basis::Monomial, [(1, 2), (1, 1)]).unwrap().on_domain(0, 1))
            .contains("with a domain")
    );
    assert!(
        cause(Series::new(Basis::Chebyshev, [1, 1]).unwrap().on_domain(2, "2.0"))
            .contains("single point")
    );
    let family = Series::of_intervals(Basis::Bernstein, [(1, 2), (-1, 1)]).unwrap();
    assert!(Engine::default().disk(&family, 1).unwrap_err().to_string().contains("bernstein"));
}
