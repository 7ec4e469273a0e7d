//! Stability of interval polynomials. Every witness is checked exactly.

use proptest::prelude::*;
use zerocount::{DiskCount, Engine, HalfPlaneCount, IntervalPolynomial, Policy, Polynomial, Tier};

use crate::reference::*;
use crate::testing::seeded;

fn check(
    f: &IntervalPolynomial,
    stable: bool,
    witness: Option<&Polynomial>,
    is_stable: fn(&Row) -> bool,
) {
    assert_eq!(witness.is_some(), !stable && !f.is_ordinary(), "{f}");
    if let Some(witness) = witness {
        assert!(is_member(witness, f) && !is_stable(&row(witness)), "{witness} for {f}");
    } else if !f.is_ordinary() {
        assert!(members(f, 24).iter().all(is_stable), "{f}");
    }
}

pub fn checked_disk(f: &IntervalPolynomial) -> DiskCount {
    let answer = Engine::default().disk(f, 1).unwrap().into_value();
    check(f, answer.is_stable(), answer.witness(), is_schur_stable);
    answer
}

pub fn checked_half_plane(f: &IntervalPolynomial) -> HalfPlaneCount {
    let answer = Engine::default().half_plane(f).unwrap().into_value();
    check(f, answer.is_stable(), answer.witness(), is_hurwitz_stable);
    answer
}

#[test]
fn stable_corners_do_not_make_a_stable_family_in_the_disk() {
    let f = parse("z^4 + [-17/8,17/8]z^3 + 3/2 z^2 - 1/3");
    assert!(members(&f, 2).iter().all(is_schur_stable));
    assert!(!checked_disk(&f).is_stable());
}

#[test]
fn a_corner_on_the_circle_is_told_from_one_just_inside() {
    for (top, stable) in [("1", false), ("0.999999999999999999999999999999", true)] {
        let f = parse(&format!("z^2 + [-0.5,0.5]z + [0.2,{top}]"));
        assert_eq!(checked_disk(&f).is_stable(), stable);
    }
}

#[test]
fn a_root_that_grazes_the_circle_inside_an_edge_is_found() {
    // Without the cubic term this is (z² + 1)(z² - 1/2), and that term moves ±i along the circle.
    let f = parse("z^4 + [-0.3,0.4]z^3 + 1/2 z^2 - 1/2");
    assert_eq!(checked_disk(&f).witness(), Some(&"z^4 + 1/2 z^2 - 1/2".parse().unwrap()));
    let wider = Engine::default().disk(f, "1.000000000000000000000000000001").unwrap();
    assert!(wider.value().is_stable());
}

#[test]
fn a_leading_interval_may_hold_zero() {
    assert!(!checked_disk(&parse("[0,1]z^3 + 1e-30")).is_stable());
    assert_eq!(checked_disk(&parse("[-1,1]z^2")).witness().unwrap().degree(), None);
    assert!(!checked_half_plane(&parse("[-1,1]s^0")).is_stable());
    assert!(!checked_half_plane(&parse("[-1,1]s + [1,2]")).is_stable());
    let dropping = checked_half_plane(&parse("[0,1]s^3 + [3,4]s^2 + [3,4]s + [1,2]"));
    assert!(dropping.is_stable() && dropping.left().is_none());
}

#[test]
fn unstable_families_have_counts_when_no_root_can_cross() {
    assert_eq!(checked_disk(&parse("z^2 + [-2.6,-2.4]z + [0.9,1.1]")).outside(), Some(1));
    assert_eq!(checked_disk(&parse("z + [0.9,2]")).outside(), None);
    assert_eq!(checked_disk(&parse("z^2 + [-1,1]z + [1.00000000000000001,2]")).outside(), Some(2));
    let a = checked_half_plane(&parse("s^3 + [-1,1]s^2 + [-3,-2]s"));
    assert_eq!([a.left(), a.on(), a.right()], [Some(1); 3]);
}

#[test]
fn the_witness_is_a_member_at_any_radius() {
    let f = parse("z^2 + [-1,1]z + [3,4.5]");
    assert!(Engine::default().disk(&f, "2.2").unwrap().value().is_stable());
    let answer = Engine::default().disk(&f, 2).unwrap().into_value();
    let witness = answer.witness().unwrap();
    assert!(is_member(witness, &f) && row(witness)[0] >= ratio(4, 1));
}

#[test]
fn zero_exclusion_takes_the_precision_it_needs() {
    let f = parse("2z^300 + [-0.5,0.5]z^170 + [0,0.4]z^33 + [0.1,1]");
    let in_f64 = Engine::new(Policy::default().max_tier(Tier::F64));
    assert!(in_f64.disk(f, 1).unwrap().value().is_stable());
    // At z = 1 the centre is 1e-24, and the 13 errors add up.
    for (tolerance, stable) in [("7.6e-26", true), ("7.7e-26", false)] {
        let f = parse("(z - 0.99)^12").widen(tolerance, 0).unwrap();
        assert_eq!(checked_disk(&f).is_stable(), stable);
    }
}

fn with_lead(
    lower: std::ops::Range<i64>,
    lead: std::ops::Range<i64>,
) -> impl Strategy<Value = Vec<i64>> {
    (prop::collection::vec(lower, 0..6), lead)
        .prop_map(|(lower, lead)| [lower, vec![lead]].concat())
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn disk_answers_hold_for_the_members(f in small_family(with_lead(-4..4, -1..12), 4)) {
        if let Some(inside) = checked_disk(&f).inside() {
            for member in members(&f, 12) {
                let own = Engine::default().disk(Polynomial::new(member).unwrap(), 1).unwrap();
                prop_assert_eq!(own.value().inside(), Some(inside));
            }
        }
    }

    #[test]
    fn half_plane_answers_hold_for_the_members(f in small_family(with_lead(-2..12, -1..3), 2)) {
        if let Some(left) = checked_half_plane(&f).left() {
            for member in members(&f, 12) {
                let own = Engine::default().half_plane(Polynomial::new(member).unwrap()).unwrap();
                prop_assert_eq!(own.value().left(), Some(left));
            }
        }
    }
}

#[test]
fn a_dominant_term_settles_a_long_family_but_a_tie_does_not() {
    let disk = |text: &str| {
        Engine::default().disk(text.parse::<IntervalPolynomial>().unwrap(), 1).unwrap().into_value()
    };
    assert_eq!(disk("x^20000 + [-0.1,0.1]").inside(), Some(20_000));
    assert_eq!(disk("x^3 - [3,4]x + 1").inside(), Some(1));
    assert!(!checked_disk(&"x^2 + [-1,0.5]".parse().unwrap()).is_stable());
}
