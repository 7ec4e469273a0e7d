//! Margins, gains and short witnesses, against the plain references.

use std::ops::{Bound, RangeBounds};
use std::time::Duration;

use num_rational::BigRational;
use proptest::prelude::*;
use zerocount::{
    Engine, IntervalPolynomial, Margin, Number, Policy, Polynomial, Region, Tier, Tolerance,
    Verdict,
};

use crate::reference::*;
use crate::testing::seeded;

fn ends(margin: &Margin) -> [String; 2] {
    [margin.from(), margin.to()].map(Number::to_string)
}

fn widened(f: impl AsRef<IntervalPolynomial>, kind: Tolerance, by: &Number) -> IntervalPolynomial {
    if kind == Tolerance::Absolute { f.as_ref().widen(by, 0) } else { f.as_ref().widen(0, by) }
        .unwrap()
}

fn is_stationary(p: &Row) -> bool {
    p.first().is_some_and(|c| *c != ratio(0, 1))
        && is_schur_stable(&p.iter().rev().cloned().collect())
}

type Reference = fn(&Row) -> bool;

fn regions() -> [(Region, Reference); 3] {
    [
        (Region::disk(1).unwrap(), is_schur_stable),
        (Region::outside_disk(1).unwrap(), is_stationary),
        (Region::left_half_plane(), is_hurwitz_stable),
    ]
}

#[test]
fn margins_that_are_known() {
    let margin = |text: &str, region: &Region, kind, digits| {
        ends(Engine::default().stability_margin(parse(text), region, kind, digits).unwrap().value())
    };
    let [(disk, _), (outside, _), (left, _)] = &regions();
    assert_eq!(
        margin("z - 0.5", disk, Tolerance::Relative, 20),
        ["0.33333333333333333333", "0.33333333333333333334"]
    );
    assert_eq!(margin("(z - 0.99)^12", disk, Tolerance::Absolute, 3), ["7.69e-26", "7.7e-26"]);
    assert_eq!(margin("1 - [0.4,0.5]z", outside, Tolerance::Absolute, 1), ["0.2", "0.3"]);
    assert_eq!(margin("7", left, Tolerance::Absolute, 3), ["6.99", "7"]);
    assert_eq!(margin("z - 1", disk, Tolerance::Absolute, 3), ["0", "0"]);
    assert_eq!(margin("[0,1]s^2 + s + 1", left, Tolerance::Absolute, 3), ["0", "0"]);
    assert_eq!(margin("[0,1]s^2 + s + 1", left, Tolerance::Relative, 3), ["0.999", "1"]);
}

#[test]
fn a_multiple_root_or_one_at_an_end_has_no_margin() {
    let margin = |text: &str, range: &str, kind| {
        ends(Engine::default().count_margin(parse(text), range, kind, 3).unwrap().value())
    };
    assert_eq!(margin("(x - 1)^3 (x + 2)", "(-inf,inf)", Tolerance::Relative), ["0", "0"]);
    assert_eq!(margin("x - 1", "(1,2)", Tolerance::Absolute), ["0", "0"]);
    assert_eq!(margin("x^2", "[-1,1]", Tolerance::Absolute), ["0", "0"]);
    assert_eq!(margin("x^2", "[-1,1]", Tolerance::Relative), ["0.999", "1"]);
    assert_eq!(margin("x - 1", "(1,1)", Tolerance::Absolute), ["0.999", "1"]);
    assert_eq!(margin("x^2 (x - 2)", "[1,3]", Tolerance::Absolute), ["0.225", "0.226"]);
    assert_eq!(margin("x - [0,1]", "[0,1]", Tolerance::Absolute), ["0", "1e-100"]);
}

#[test]
fn witnesses_are_as_short_as_the_intervals_allow() {
    for (region, is_stable) in regions() {
        let f = Polynomial::from_doubles(&[0.3, -1.7, 0.1, 0.7])
            .unwrap()
            .as_ref()
            .widen(0, "2^-53")
            .unwrap();
        let found = Engine::default().stability(&f, &region).unwrap().into_value();
        assert_eq!(found.witness(), Some(&"0.7z^3 + 0.1z^2 - 1.7z + 0.3".parse().unwrap()));
        assert!(!is_stable(&row(found.witness().unwrap())));
    }
}

#[test]
fn a_verdict_outlives_the_policy() {
    // The counts would take a corner with roots on the circle.
    let in_f64 = Engine::new(Policy::default().max_tier(Tier::F64));
    let found = in_f64.disk(parse("(z - 3.3)(z^2 + 1) + [0,0.5]"), 1).unwrap().into_value();
    assert!(!found.is_stable() && found.witness().is_some() && found.inside().is_none());
    // These verdicts take no time, but their witnesses do.
    let no_time = Engine::new(Policy::default().timeout(Duration::ZERO));
    let found = no_time.disk(parse("[0,1]z^30 + z + 0.5"), 1).unwrap().into_value();
    assert!(!found.is_stable() && found.witness().is_none());
    assert!(matches!(
        no_time.definite(parse("[-1,1]x + [-1,1]")).unwrap().value(),
        Verdict::Varies(_)
    ));
}

fn stable_for(region: usize) -> impl Strategy<Value = Polynomial> {
    let root = move |(re, im): (i64, i64)| match region {
        0 => Planted { re: ratio(re - 4, 8), im: ratio(im, 8), times: 1 },
        1 => Planted {
            re: ratio(re + 4, 4) * ratio(1 - 2 * (im % 2), 1),
            im: ratio(im, 4),
            times: 1,
        },
        _ => Planted { re: ratio(-re, 4), im: ratio(im, 2), times: 1 },
    };
    prop::collection::vec((1..8_i64, 0..6_i64).prop_map(root), 1..4)
        .prop_map(|roots| with_roots(&roots))
}

fn tolerance() -> impl Strategy<Value = Tolerance> {
    prop_oneof![Just(Tolerance::Absolute), Just(Tolerance::Relative)]
}

proptest! {
    #![proptest_config(seeded(90))]

    #[test]
    fn a_margin_parts_the_stable_families_from_the_others(
        (region, p) in (0..3_usize).prop_flat_map(|region| (Just(region), stable_for(region))),
        kind in tolerance(),
        digits in 1..6_u32,
    ) {
        let (region, is_stable) = &regions()[region];
        let margin = Engine::default().stability_margin(&p, region, kind, digits).unwrap().into_value();
        let (from, to) = (margin.from().to_ratio(), margin.to().to_ratio());
        prop_assert!(from < to && (&to - &from) * ratio(10, 1).pow(digits as i32 - 1) <= from);
        let by_chain = Engine::new(Policy::default().method(zerocount::Method::Sturm));
        let kept = widened(&p, kind, margin.from());
        prop_assert!(by_chain.stability(&kept, region).unwrap().value().is_stable());
        prop_assert!(members(&kept, 6).iter().all(is_stable));
        let witness = margin.witness().unwrap();
        prop_assert!(is_member(witness, &widened(&p, kind, margin.to())) && !is_stable(&row(witness)));
    }

    #[test]
    fn a_margin_parts_the_families_that_keep_their_count(
        lower in prop::collection::vec(-9..9, 1..6),
        kind in tolerance(),
    ) {
        let p = Polynomial::new(lower.into_iter().chain([3])).unwrap();
        let margin = Engine::default().count_margin(&p, .., kind, 3).unwrap().into_value();
        let (count, witness) = (p.count(..).unwrap(), margin.witness().unwrap());
        prop_assert_ne!(real_roots(&row(witness)), Some(count));
        if margin.to() != margin.from() {
            let kept = widened(&p, kind, margin.from());
            prop_assert_eq!(Engine::default().definite(&kept).unwrap().into_value(), Verdict::Same(count));
            prop_assert!(members(&kept, 8).iter().all(|member| real_roots(member) == Some(count)));
            prop_assert!(is_member(witness, &widened(&p, kind, margin.to())));
        }
    }

    #[test]
    fn the_stretches_hold_just_the_stable_gains(
        (region, p) in (0..3_usize).prop_flat_map(|region| (Just(region), stable_for(region))),
        q in prop::collection::vec(-3..4, 1..6),
        shift in -2..3_i64,
    ) {
        let (region, is_stable) = &regions()[region];
        let q = Polynomial::new(q).unwrap();
        let at = |p: &Polynomial, gain: &BigRational| -> Row {
            let term = |p: &Polynomial, k| row(p).get(k).cloned().unwrap_or_default();
            (0..=p.degree().max(q.degree()).unwrap()).map(|k| term(p, k) + term(&q, k) * gain).collect()
        };
        let p = Polynomial::new(at(&p, &ratio(shift, 1))).unwrap();
        let stretches = Engine::default().stable_gains(&p, &q, region, 12).unwrap().into_value();
        let ends = stretches.iter().flat_map(|stretch| [stretch.start_bound(), stretch.end_bound()]);
        let beside = ends.flat_map(|end| match end {
            Bound::Excluded(x) => [-1, 1].map(|side| x.to_ratio() + ratio(side, 1_000_003)).to_vec(),
            _ => Vec::new(),
        });
        for gain in (-40..40).map(|i| ratio(13 * i * i * i + 1, 1009)).chain(beside) {
            let is_listed = stretches.iter().any(|stretch| stretch.contains(&zerocount::IntoNumber::into_number(&gain).unwrap()));
            prop_assert_eq!(is_listed, is_stable(&at(&p, &gain)), "{} in {:?}", gain, stretches);
        }
    }
}
