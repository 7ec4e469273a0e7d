//! The certificate against exact chains.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use super::basis::Basis;
use super::chain::run_chain;
use super::ladder::Ladder;
use super::plan::Plan;
use super::signs::ChainSigns;
use crate::arith::Mag;
use crate::exact::{Germ, ZPoly, exact_chain};
use crate::prover::Prover;
use crate::testing::seeded;

pub(crate) fn ends() -> Vec<Germ> {
    vec![Germ::above(-1), Germ::below(1)]
}

pub(crate) fn exact_index(f0: &ZPoly, f1: &ZPoly, points: &[Germ]) -> i64 {
    let v =
        exact_chain(f0, f1, points, u64::MAX, &Prover::unlimited()).unwrap().unwrap().variations;
    v[0] - v[1]
}

pub(crate) fn product(a: &ZPoly, b: &ZPoly) -> ZPoly {
    a.times(b, &Prover::unlimited()).unwrap()
}

pub(crate) fn nonzero(most: usize, size: i64) -> impl Strategy<Value = ZPoly> {
    vec(-size..=size, 1..=most).prop_map(ZPoly::from_iter).prop_filter("zero", |p| !p.is_zero())
}

/// What the chain says when nobody checks it.
fn unchecked_index(p: &ZPoly, plan: &Plan) -> Option<i64> {
    let (prover, points) = (Prover::unlimited(), ends());
    let first = [0, 1].map(|i| p.sign_beside(&points[i], &prover).unwrap());
    let mut signs = ChainSigns::new(&points, &first, p.degree() + 1, Some(200));
    run_chain(([p, &p.derivative()], Mag::ZERO), Basis::Monomial, plan, &mut signs, &prover)
        .unwrap()?;
    signs.variations().map(|v| v[0] - v[1])
}

#[test]
fn at_a_coarse_precision_the_certificate_accepts_no_wrong_chain() {
    // A nearly double root, whose two roots are real or not.
    let inputs = (nonzero(5, 9), -9_i64..=9, 0..14_u32, -1_i64..=1, 6..22_u32);
    let mut runner = TestRunner::new(seeded(1));
    let (mut wrong, mut accepted) = (0, 0);
    for _ in 0..seeded(6000).cases {
        let (cofactor, root, closeness, sign, bits) =
            inputs.new_tree(&mut runner).unwrap().current();
        let pair =
            [((root * root) << closeness) + sign, (-20 * root) << closeness, 100 << closeness];
        let p = product(&cofactor, &pair.into_iter().collect());
        let (truth, plan) = (exact_index(&p, &p.derivative(), &ends()), Plan::whole(bits));
        wrong += usize::from(unchecked_index(&p, &plan).is_some_and(|index| index != truth));

        let mut prover = Prover::unlimited();
        let mut ladder =
            Ladder::new([p.clone(), p.derivative()], Basis::Monomial, ends(), &prover).unwrap();
        ladder.run(&plan, &mut prover).unwrap();
        if let Some(v) = ladder.variations {
            assert_eq!(v[0] - v[1], truth, "{p:?} at {bits} bits");
            accepted += 1;
        }
    }
    assert!(wrong > 100 && accepted > 300, "{wrong} wrong chains, {accepted} accepted");
}

#[test]
fn terui_and_sasaki_example_2_drops_its_small_leading_term() {
    let mut prover = Prover::unlimited();
    // 1000·P(2x), so that [-1, 1] stands for [-2, 2].
    let p = ZPoly::from_iter([1000, 5000, -20_000, 6401, 4000, 1000]).scaled(1, &prover).unwrap();
    let plan = Plan { small: Some(Mag::new(1e-4)), ..Plan::default() };
    let mut ladder =
        Ladder::new([p.clone(), p.derivative()], Basis::Monomial, ends(), &prover).unwrap();
    ladder.run(&plan, &mut prover).unwrap();
    assert_eq!(ladder.variations.map(|v| v[0] - v[1]), Some(3));
    // P₂ loses -x³/2500, so the degrees are 5, 4, 2, 1, 0.
    assert_eq!((prover.proof.coefficients_rewritten, prover.proof.steps), (1, 3));
}
