//! Whether the number of real roots is the same for all members.

use proptest::prelude::*;
use zerocount::{Engine, IntervalPolynomial, Verdict};

use crate::reference::*;
use crate::testing::seeded;

/// Checks the witnesses exactly, or the count on sampled members, and gives the common count.
pub fn checked(verdict: &Verdict, f: &IntervalPolynomial) -> Option<usize> {
    match verdict {
        Verdict::Same(count) => {
            let samples = if f.degree() < Some(10) { 24 } else { 0 };
            assert!(members(f, samples).iter().all(|p| real_roots(p) == Some(*count)), "{f}");
            Some(*count)
        }
        Verdict::Varies(pair) => {
            assert!(pair.iter().all(|p| is_member(p, f)), "{f}");
            assert_ne!(real_roots(&row(&pair[0])), real_roots(&row(&pair[1])), "{f}");
            None
        }
    }
}

fn common_count(text: &str) -> Option<usize> {
    let f = parse(text);
    checked(Engine::default().definite(&f).unwrap().value(), &f)
}

#[test]
fn terui_and_sasakis_examples() {
    assert_eq!(common_count("x^3 - x^2 + [0.14814701,0.14814901]"), None);
    let tolerance = "[-1e-4,1e-4]";
    let errors: String = (0..5).map(|k| format!(" + {tolerance}x^{k}")).collect();
    assert_eq!(common_count(&format!("x^5 + 4x^4 + 6.401x^3 - 20x^2 + 5x + 1{errors}")), Some(3));
}

#[test]
fn the_zero_sets_of_the_family_and_its_derivative_may_meet() {
    assert_eq!(common_count("x^2 + [-3,3]x + [-2,-1/100]"), Some(2));
    assert_eq!(common_count("x^2 + [-9,-2.01]x + [0.5,1]"), Some(2));
}

#[test]
fn a_double_root_in_one_corner_only_is_found() {
    assert_eq!(common_count("x^2 + [-9,-2]x + [0.5,1]"), None);
    assert_eq!(common_count("(x^2 - 2)^2 + [0,1]"), None);
    assert_eq!(common_count("(x^2 - 2)^2 + [1e-60,1]"), Some(0));
}

#[test]
fn a_change_hidden_inside_an_edge_is_found() {
    assert_eq!(common_count("(x - 1)^3 - 1e-40 x + [-1,2]"), None);
}

#[test]
fn roots_of_odd_multiplicity_need_not_change_the_count() {
    assert_eq!(common_count("(x^2 - 2)^3 + [-1,1]"), Some(2));
    assert_eq!(common_count("x^3 + [0,1]x + [-1,1]"), Some(1));
    assert_eq!(common_count("(x - 1)^3 + [0,1]x + [0,1]"), Some(1));
}

#[test]
fn roots_may_pass_through_zero_and_infinity() {
    assert_eq!(common_count("x^4 + [0,1]x^2"), Some(1));
    assert_eq!(common_count("x^2 + [-1,1]x"), None);
    assert_eq!(common_count("[0,1]x^2 + 1"), Some(0));
    assert_eq!(common_count("[0,1]x^3 + x + 1"), Some(1));
    assert_eq!(common_count("[0,1e-9]x^2 + x + 1"), None);
    assert_eq!(common_count("[-1,1]x"), None);
}

#[test]
fn changes_may_cancel_exactly() {
    // At the constant 0, two roots are born at -1 just as two die at 1.
    assert_eq!(common_count("x(x^2 - 1)^2 + [-0.01,0.01]"), Some(3));
    assert_eq!(common_count("x(x^2 - 1)^2 + [0,0.01]x^2 + [0,0.01]"), Some(3));
    assert_eq!(common_count("x(x^2 - 1)^2 + [-0.01,0]x^2 + [0,0.01]"), None);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn verdicts_hold_for_the_members(f in small_family(prop::collection::vec(-4..4_i64, 1..7), 1)) {
        checked(Engine::default().definite(&f).unwrap().value(), &f);
    }

    /// Double roots at a corner or on an edge, where changes often cancel.
    #[test]
    fn verdicts_hold_round_multiple_roots(
        roots in prop::collection::vec((-3..=3_i64, 1..4_usize), 1..4),
        errors in prop::collection::vec((0..6_usize, -1..=0_i64, 0..=1_i64), 1..3),
    ) {
        let planted = roots.iter().map(|&(re, times)| Planted { re: ratio(re, 1), im: ratio(0, 1), times });
        let mut ends: Vec<_> = row(&with_roots(&planted.collect::<Vec<_>>())).into_iter().map(|c| (c.clone(), c)).collect();
        for (k, below, above) in errors {
            let k = k % ends.len();
            ends[k].0 += ratio(below, 100);
            ends[k].1 += ratio(above, 100);
        }
        let f = IntervalPolynomial::new(ends).unwrap();
        checked(Engine::default().definite(&f).unwrap().value(), &f);
    }
}

#[test]
fn roots_that_reach_or_pass_the_ends_of_a_range() {
    let count = |text: &str, range: &str| match Engine::default()
        .definite_in(parse(text), range)
        .unwrap()
        .into_value()
    {
        Verdict::Same(count) => Some(count),
        Verdict::Varies(_) => None,
    };
    assert_eq!(count("x - [1,2]", "[1,2]"), Some(1));
    assert_eq!(count("x - [1,2]", "(1,2]"), None);
    assert_eq!(count("x - [1,2]", "(2,3)"), Some(0));
    assert_eq!(count("x - [1,3]", "[2,2]"), None);
    assert_eq!(count("x - [1,3]", "(2,2)"), Some(0));
    assert_eq!(count("[-1,1]x^2 + 9x - 9", "[0,2]"), Some(1));
    // One root leaves just as the other comes.
    assert_eq!(count("x^3 - x + [-0.1,0.1]", "[-1,1)"), Some(2));
    assert_eq!(count("x^3 - x + [-0.1,0.1]", "[-1,1]"), None);
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn verdicts_on_a_range_hold_for_the_members(
        f in small_family(prop::collection::vec(-4..4_i64, 1..6), 2),
        (start, width, brackets) in (-4..4, 0..5, prop::sample::select(vec!["[]", "()", "[)", "(]"])),
    ) {
        let range = format!("{}{start}/2,{}/2{}", &brackets[..1], start + width, &brackets[1..]);
        let count = |p: Row| zerocount::Polynomial::new(p).unwrap().count(&range).ok();
        match Engine::default().definite_in(&f, &range).unwrap().into_value() {
            Verdict::Same(same) => prop_assert!(members(&f, 40).into_iter().all(|p| count(p) == Some(same))),
            Verdict::Varies(pair) => {
                prop_assert!(pair.iter().all(|p| is_member(p, &f)));
                prop_assert_ne!(count(row(&pair[0])), count(row(&pair[1])));
            }
        }
    }
}
