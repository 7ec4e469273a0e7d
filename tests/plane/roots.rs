//! All complex roots as doubles.

use proptest::prelude::*;
use rug::{Float, Rational};
use serde_json::Value;
use zerocount::{Engine, Error, Policy, Polynomial, Rows, Tier};

use super::testing::seeded;

/// The true real and imaginary part, and the multiplicity.
type True = (Float, Float, usize);

fn assert_found(p: &Polynomial, mut expected: Vec<True>) {
    let found = Engine::default().complex_roots(p).unwrap().into_value();
    let values: Vec<_> = found.iter().map(|root| root.value()).collect();
    assert!(values.is_sorted() && values.iter().all(|&[re, im]| values.contains(&[re, -im])));
    assert_eq!(found.len(), expected.len(), "{p:?}");
    for root in found {
        let [re, im] = root.value();
        let is_it = |(x, y, times): &True| {
            let is_near = (x.clone() - re).hypot(&(y.clone() - im)) <= x.clone().hypot(y) >> 50;
            is_near && y.is_zero() == (im == 0.0) && *times == root.multiplicity()
        };
        let place = expected.iter().position(is_it);
        expected.swap_remove(place.unwrap_or_else(|| panic!("{root:?} is no root of {p:?}")));
    }
}

#[test]
fn the_recorded_cases() {
    let cases = include_str!("../data/roots.jsonl")
        .lines()
        .map(|line| serde_json::from_str::<Value>(line).unwrap());
    let mut checked = 0;
    for case in cases.filter(|case| case["expect"]["complex"].is_array()) {
        let text = |value: &Value| value.as_str().unwrap().to_owned();
        let p = match case["input"]["coeffs"].as_array() {
            Some(coefficients) => Polynomial::new(coefficients.iter().map(text)).unwrap(),
            None => text(&case["input"]["poly"]).parse().unwrap(),
        };
        let part = |value: &Value| Float::with_val(200, Float::parse(text(value)).unwrap());
        let root =
            |root: &Value| (part(&root[0]), part(&root[1]), root[2].as_u64().unwrap() as usize);
        assert_found(&p, case["expect"]["complex"].as_array().unwrap().iter().map(root).collect());
        checked += 1;
    }
    assert_eq!(checked, 101);
}

proptest! {
    #![proptest_config(seeded(150))]

    /// Equal roots, pairs that are nearly real, and sizes far beyond what is tame.
    #[test]
    fn planted_roots_are_found(
        roots in prop::collection::vec((-9..=9, -3..=3, prop_oneof![4 => Just(0), 1 => 0..80_i32]), 1..10),
        scale in prop_oneof![3 => Just(0), 1 => -300..300_i32],
    ) {
        let (mut factors, mut planted) = (Vec::new(), Vec::<[Rational; 2]>::new());
        for (re, im, closeness) in roots {
            let (re, im): (Rational, Rational) = (Rational::from((re, 3)) << scale, Rational::from((im, 7)) << (scale - closeness));
            if im.is_zero() {
                factors.push(format!("(x - ({re}))"));
            } else {
                factors.push(format!("((x - ({re}))^2 + ({im})^2)"));
                planted.push([re.clone(), -im.clone()]);
            }
            planted.push([re, im]);
        }
        planted.sort();
        let root = |equal: &[[Rational; 2]]| (Float::with_val(200, &equal[0][0]), Float::with_val(200, &equal[0][1]), equal.len());
        assert_found(&factors.concat().parse().unwrap(), planted.chunk_by(|a, b| a == b).map(root).collect());
    }
}

#[test]
fn roots_of_unity_stay_in_f64_and_a_double_root_does_not() {
    let engine = Engine::new(Policy::default().max_tier(Tier::F64));
    let p: Polynomial = "x^500 - 1".parse().unwrap();
    assert_eq!(engine.complex_roots(&p).unwrap().value().len(), 500);
    let root = |k: u32| {
        let turns = Float::with_val(200, k) / 250_u32;
        (turns.clone().cos_pi(), turns.sin_pi(), 1)
    };
    assert_found(&p, (0..500).map(root).collect());

    let rows = Rows::new(&[4.0, 0.0, 1.0, 1.0, 2.0, 1.0, 0.0, 1.0, 1.0, 3.0, 0.0, 0.0], 3).unwrap();
    let table = engine.complex_roots_of_rows(rows);
    assert_eq!(table.roots(0).unwrap(), [[0.0, -2.0], [0.0, 2.0]]);
    assert!(matches!(table.roots(1), Err(Error::Undecided(_))));
    assert_eq!(table.roots(2).unwrap(), [[-1.0, 0.0], [0.0, 0.0]]);
    assert!(table.roots(3).unwrap().is_empty());
}
