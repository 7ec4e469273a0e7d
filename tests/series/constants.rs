//! Irrational coefficients and ends.

use std::f64::consts::{E, LN_2, PI, SQRT_2};

use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use zerocount::{Basis, Engine, Error, Policy, Series, Tier, Undecided, Verdict};

use crate::testing::seeded;

/// In order, with their nearest doubles.
const NUMBERS: [(&str, f64); 9] = [
    ("-pi", -PI),
    ("-sqrt(2)", -SQRT_2),
    ("-1/2", -0.5),
    ("0", 0.0),
    ("log(2)", LN_2),
    ("2^(1/3)", 1.259_921_049_894_873_2),
    ("(1+sqrt(5))/2", 1.618_033_988_749_895),
    ("2", 2.0),
    ("exp(1)", E),
];

fn series(text: &str) -> Series {
    text.parse().unwrap()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn roots_on_irrational_sides_are_placed(
        roots in proptest::collection::vec([0..5_usize, 0..5], 1..4),
        sides in proptest::array::uniform2([0..5_usize, 0..5]),
    ) {
        const PLACES: [&str; 5] = ["-sqrt(3)", "-1", "0", "sqrt(2)", "1+sqrt(2)"];
        let sides = sides.map(|[a, b]| [a.min(b), a.max(b)]);
        // With the conjugates of its square roots, each root makes a factor with rational parts.
        let mut counts = [0; 3];
        let mut text = String::new();
        for [re, im] in roots {
            let images = |k: usize| [&[-1.732, 1.732][..], &[-1.0], &[0.0], &[1.414, -1.414], &[2.414, -0.414]][k];
            let names = |k: usize| [&["-sqrt(3)", "sqrt(3)"][..], &["-1"], &["0"], &["sqrt(2)", "-sqrt(2)"], &["1+sqrt(2)", "1-sqrt(2)"]][k];
            for (x, a) in images(re).iter().zip(names(re)) {
                for (y, b) in images(im).iter().zip(names(im)) {
                    let signs = |x: f64, [lo, hi]: [usize; 2]| [x - images(lo)[0], images(hi)[0] - x];
                    let [across, up] = [signs(*x, sides[0]), signs(*y, sides[1])];
                    let least = across.into_iter().chain(up).fold(1.0, f64::min);
                    // A root on an irrational side is recognised at a corner or on an axis.
                    let is_known = |x: f64, signs: [f64; 2]| x == 0.0 || signs.contains(&0.0);
                    if least == 0.0 && !(is_known(*x, across) && is_known(*y, up)) {
                        return Ok(());
                    }
                    counts[usize::from(least <= 0.0) + usize::from(least < 0.0)] += 1;
                    text += &format!("(z - ({a}) - i*({b}))");
                }
            }
        }
        let [re, im] = sides.map(|[lo, hi]| format!("[{},{}]", PLACES[lo], PLACES[hi]));
        let found = Engine::default().rectangle(series(&text), &re, &im)?.into_value();
        prop_assert_eq!([found.inside(), found.on(), found.outside()], counts);
    }

    #[test]
    fn planted_roots_are_found_up_to_the_ends(
        roots in subsequence(&NUMBERS[..], 1..6),
        ends in subsequence(&NUMBERS[..], 1..3),
        (open, close) in (select(&["[", "("][..]), select(&["]", ")"][..])),
    ) {
        let (engine, [start, end]) = (Engine::default(), [ends[0], ends[ends.len() - 1]]);
        let f = series(&roots.iter().map(|(root, _)| format!("(x - ({root}))")).collect::<String>());
        let range = format!("{open}{},{}{close}", start.0, end.0);
        let is_in = |&x: &f64| (start.1 < x || (start.1 == x && open == "[")) && (x < end.1 || (end.1 == x && close == "]"));
        let expected: Vec<f64> = roots.iter().map(|root| root.1).filter(is_in).collect();
        prop_assert_eq!(engine.count(&f, &range)?.into_value(), expected.len());
        prop_assert_eq!(engine.kinds(&f, &range)?.value().crossings(), expected.len());
        prop_assert_eq!(&engine.roots(&f, &range)?.value().iter().map(|root| root.value()).collect::<Vec<_>>(), &expected);
        let signs = engine.signs(&f, series("x - sin(1)"), &range)?.into_value();
        prop_assert_eq!(signs.positive(), expected.iter().filter(|&&x| x > 0.85).count());
        for (zero, x) in engine.locate(&f, &range, 8)?.value().iter().zip(&expected) {
            let [from, to] = [zero.from(), zero.to()].map(|end| end.unwrap().to_f64());
            prop_assert!(from <= *x && *x <= to && to - from < 2e-7);
        }
        prop_assert_eq!(engine.disk(&f, 1)?.value().inside(), Some(roots.iter().filter(|root| root.1.abs() < 1.0).count()));
        prop_assert_eq!(engine.half_plane(&f)?.value().left(), Some(roots.iter().filter(|root| root.1 < 0.0).count()));
        for (root, (_, x)) in engine.complex_roots(&f)?.value().iter().zip(&roots) {
            prop_assert!((root.value()[0] - x).abs() <= x.abs() * 1e-15 && root.value()[1] == 0.0);
        }
    }
}

#[test]
fn counts_that_need_many_bits_or_an_identity() {
    for (text, range, count) in [
        ("(x - pi)^2 + 1e-900", "(-inf,inf)", 0),
        ("(x - pi)^2 - 1e-900", "(-inf,inf)", 2),
        ("(x - pi)^2 - exp(-3000)", "(pi,inf)", 1),
        ("(x - pi)^2 (x - 1)^2", "[0,3]", 1),
        ("(x^2 - x - 1)^2", "[(1-sqrt(5))/2,(1+sqrt(5))/2)", 1),
        ("x^4 - 10x^2 + 1", "[sqrt(3)-sqrt(2),sqrt(3)+sqrt(2)]", 2),
        ("x^2 - 1000003", "(0,sqrt(1000003^3)/1000003)", 0),
        ("x^2 - 2 + 1e-300", "[sqrt(2),2]", 0),
        ("x - 2", "[sqrt(2)^2,sqrt(4)]", 1),
        ("x^2 - [1,2]", "[sqrt(2),pi]", 1),
        ("x^2 - [1,2]", "(sqrt(2),pi]", 0),
        ("x^2 - [1,2]", "(-pi,-sqrt(2)]", 1),
        ("(sin(1)^2 + cos(1)^2 - 1)x^2 + x - 1", "[0,9]", 1),
        ("(x - i pi)(x - 1)", "(-inf,inf)", 1),
    ] {
        assert_eq!(
            Engine::default().count(series(text), range).unwrap().into_value(),
            count,
            "{text} in {range}"
        );
    }
    let nodes: String = (1..=40).map(|k| format!("(x - cos({k}))")).collect();
    assert_eq!(Engine::default().count(series(&nodes), ..).unwrap().into_value(), 40);
    let family = Series::of_intervals(Basis::Bernstein, [(-2, -1), (-2, -1), (-1, 0)]).unwrap();
    assert_eq!(Engine::default().count(family, "[sqrt(2),sqrt(2)]").unwrap().into_value(), 1);
}

#[test]
fn an_end_is_rounded_outward() {
    let (engine, f) = (Engine::default(), series("x - [0,9]"));
    assert_eq!(
        engine.interval_zeros(&f, "(sqrt(2),pi]").unwrap().into_value(),
        [[SQRT_2.next_down(), PI.next_up()]]
    );
    let zeros = engine.locate(&f, "(1 - exp(-200),pi]", 5).unwrap().into_value();
    assert_eq!(
        [zeros[0].from(), zeros[0].to()].map(|end| end.unwrap().to_string()),
        ["0.99999", "3.1416"]
    );
    let zeros = engine.locate(series("x - 1 - exp(-200)"), .., 3).unwrap().into_value();
    assert_eq!([zeros[0].from(), zeros[0].to()].map(|end| end.unwrap().to_string()), ["1", "1.01"]);
    let beside_a_tie = |sign| {
        engine.roots(series(&format!("x - 1 - 2^-53 {sign} exp(-200)")), ..).unwrap().value()[0]
            .value()
    };
    assert_eq!([beside_a_tie("+"), beside_a_tie("-")], [1.0, 1_f64.next_up()]);
}

#[test]
fn symmetry_keeps_roots_on_a_boundary() {
    let engine = Engine::default();
    assert_eq!(
        engine.half_plane(series("(s^2 + pi)(s^2 - sqrt(2))(s + 1)")).unwrap().value().on(),
        Some(2)
    );
    assert_eq!(engine.disk(series("z^2 - 2cos(1)z + 1"), 1).unwrap().value().on(), Some(2));
    assert_eq!(engine.disk(series("z^2 - (2 + exp(-300))z + 1"), 1).unwrap().value().on(), Some(0));
}

#[test]
fn rectangles_and_families_between_irrational_ends() {
    let engine = Engine::default();
    let counts = |text, re, im| {
        let found = engine.rectangle(series(text), re, im).unwrap().into_value();
        [found.inside(), found.on(), found.outside()]
    };
    assert_eq!(counts("(z - pi)(z^2 + sqrt(2))(z - 5)", "[-1,4]", "[0,2]"), [1, 1, 2]);
    assert_eq!(
        counts("(z - 3)(z - 3.2 - i)(z - 1 - i)", "[1,pi]", "[-sqrt(2),sqrt(2)]"),
        [1, 1, 1]
    );
    assert_eq!(counts("z^2 - 2", "[sqrt(2),3]", "[-1,1]"), [0, 1, 1]);
    assert_eq!(counts("(z - pi)(z - 4)(z + 1)", "[pi,inf)", "[-1,1]"), [1, 1, 1]);
    let verdict = |range| engine.definite_in(series("x^2 - [2,3]"), range).unwrap().into_value();
    assert_eq!(verdict("[0,pi]"), Verdict::Same(1));
    assert!(matches!(verdict("[0,pi/2]"), Verdict::Varies(_)));
    for (range, count) in [
        ("[0,sqrt(3)]", 1),
        ("[0,sqrt(2))", 0),
        ("[sqrt(2),2]", 1),
        ("(sqrt(3),2]", 0),
        ("(-sqrt(2),sqrt(3)]", 1),
    ] {
        assert_eq!(verdict(range), Verdict::Same(count), "{range}");
    }
    for range in ["[0,sqrt(3))", "[0,sqrt(2)]", "(sqrt(2),2]", "[sqrt(3),2]"] {
        let Verdict::Varies(members) = verdict(range) else { panic!("{range}") };
        let [first, other] = members.map(|p| engine.count(&p, range).unwrap().into_value());
        assert_ne!(first, other, "{range}");
    }
}

#[test]
fn a_common_root_at_an_open_end_needs_no_sign() {
    for (p, q, range, expected) in [
        ("x^2 - 2", "x - sqrt(2)", "(sqrt(2),2]", [0, 0]),
        ("x^2 - 2", "x - sqrt(2)", "[-2,sqrt(2))", [0, 1]),
        ("(x - pi)(x - 4)", "x - pi", "(pi,4]", [1, 0]),
        ("(x - 1)(x - 2)", "x - sin(1)^2 - cos(1)^2", "(1,3)", [1, 0]),
    ] {
        let signs = Engine::default().signs(series(p), series(q), range).unwrap().into_value();
        assert_eq!([signs.positive(), signs.negative()], expected, "{p} in {range}");
    }
}

#[test]
fn a_leading_coefficient_that_is_secretly_zero_is_no_factor() {
    let f = series("(4^(1/4) + i*sqrt(2))((4^(1/4))^2 - 2)z^2 + ((4^(1/4))^2 + 2)(z - 1)");
    assert_eq!(Engine::default().count(f, ..).map(drop), Err(Undecided::Constants.into()));
}

#[test]
fn roots_near_the_circle_are_told_from_those_on_it() {
    let inside = |text| Engine::default().disk(series(text), 1).map(|roots| roots.value().inside());
    assert_eq!(inside("z^100 - exp(i)"), Err(Undecided::Constants.into()));
    assert_eq!(inside("z^9 - exp(i)(1 - 1e-100)"), Ok(Some(9)));
    assert_eq!(inside("z^9 - exp(i)(1 + 1e-500)"), Ok(Some(0)));
}

#[test]
fn what_no_enclosure_settles_is_undecided() {
    let (engine, open) = (Engine::default(), Err(Error::Undecided(Undecided::Constants)));
    assert_eq!(engine.count(series("(x - pi)^2"), ..).map(drop), open);
    assert_eq!(engine.count(series("x - sin(1)^2 - cos(1)^2"), 1..).map(drop), open);
    assert_eq!(engine.disk(series("z - exp(i)"), 1).map(drop), open);
    assert_eq!(engine.enclose(series("(x - pi)^2")).unwrap().value()[0].roots(), 2);
    let limited =
        |policy: Policy| Engine::new(policy).count(series("(x - pi)^2 + 1e-60"), ..).unwrap_err();
    assert_eq!(limited(Policy::default().max_tier(Tier::F64)), Undecided::Tier(Tier::F64).into());
    assert_eq!(limited(Policy::default().max_bits(150)), Undecided::Bits(150).into());
}
