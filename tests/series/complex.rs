//! Complex coefficients, from planted roots.

use std::collections::BTreeMap;

use proptest::collection::vec;
use proptest::prelude::*;
use zerocount::{Basis, Engine, Series};

use crate::reference::q;
use crate::testing::seeded;

/// Roots in tenths, with their multiplicities. Many are real, conjugate or on the unit circle.
fn planted() -> impl Strategy<Value = BTreeMap<[i64; 2], usize>> {
    let part = || prop::sample::select(&[0, 0, 6, -6, 8, -8, 10, -10, 3, 25][..]);
    vec([part(), part()], 1..9).prop_map(|roots| {
        let mut counted = BTreeMap::new();
        roots.into_iter().for_each(|root| *counted.entry(root).or_default() += 1);
        counted
    })
}

fn expression(roots: &BTreeMap<[i64; 2], usize>) -> String {
    roots.iter().map(|([re, im], times)| format!("(z - ({re} + ({im})i)/10)^{times}")).collect()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_complex_rational_factor_is_split_off(roots in planted(), (rest, real, all) in prop::sample::select(&[
        ("(z - pi)", 1, 1),
        ("(z^2 - sqrt(2))(z^2 + pi)(2 + i)", 2, 4),
        ("(z - 1 - i pi)", 0, 1),
    ][..])) {
        let (f, engine) = (format!("{rest}{}", expression(&roots)).parse::<Series>()?, Engine::default());
        let real = real + roots.keys().filter(|[_, im]| *im == 0).count();
        prop_assert_eq!(engine.roots(&f, ..)?.value().len(), real);
        let found = engine.complex_roots(&f)?.into_value();
        prop_assert_eq!(found.len(), all + roots.len());
        prop_assert_eq!(found.iter().filter(|root| root.value()[1] == 0.0).count(), real);
        prop_assert_eq!(found.iter().map(|root| root.multiplicity()).sum::<usize>(), all + roots.values().sum::<usize>());
        let on = roots.iter().filter(|([re, im], _)| re * re + im * im == 100).map(|(_, times)| times).sum();
        prop_assert_eq!(engine.disk(&f, 1)?.value().on(), Some(on));
    }

    #[test]
    fn planted_roots_are_found(roots in planted(), lead in prop::sample::select(&["1", "i", "(2 - 3j)", "(pi + I)", "sqrt(2)"][..])) {
        let (f, engine) = (format!("{lead}{}", expression(&roots)).parse::<Series>()?, Engine::default());
        let by_sign = |size: fn([i64; 2]) -> i64| {
            [-1, 0, 1].map(|sign| Some(roots.iter().filter(|(z, _)| size(**z).signum() == sign).map(|(_, times)| times).sum()))
        };
        let disk = engine.disk(&f, 1)?.into_value();
        prop_assert_eq!([disk.inside(), disk.on(), disk.outside()], by_sign(|[re, im]| re * re + im * im - 100));
        let sides = engine.half_plane(&f)?.into_value();
        prop_assert_eq!([sides.left(), sides.on(), sides.right()], by_sign(|[re, _]| re));

        let place = |[re, im]: [i64; 2]| [re + 6, 10 - re, im, 25 - im].into_iter().min().unwrap();
        let rectangle = engine.rectangle(&f, "[-0.6,1]", "[0,2.5]")?.into_value();
        prop_assert_eq!([rectangle.outside(), rectangle.on(), rectangle.inside()].map(Some), by_sign(place));

        let real: Vec<_> = roots.iter().filter(|([_, im], _)| *im == 0).map(|([re, _], &times)| (*re as f64 / 10.0, times)).collect();
        prop_assert_eq!(engine.count(&f, ..)?.into_value(), real.len());
        let found: Vec<_> = engine.roots(&f, ..)?.value().iter().map(|root| (root.value(), root.multiplicity())).collect();
        prop_assert_eq!(found, real);

        let (found, clusters) = (engine.complex_roots(&f)?.into_value(), engine.enclose(&f)?.into_value());
        prop_assert_eq!((found.len(), clusters.len()), (roots.len(), roots.len()));
        for (&[re, im], &times) in &roots {
            let [x, y] = [re, im].map(|part| part as f64 / 10.0);
            let is_near = |[a, b]: [f64; 2]| (a - x).hypot(b - y) <= x.hypot(y) * 0.5_f64.powi(50) && (b == 0.0) == (im == 0);
            prop_assert!(found.iter().any(|root| is_near(root.value()) && root.multiplicity() == times));
            let holds = |disc: &zerocount::Disc| {
                (disc.re().to_ratio() - q(re, 10)).pow(2) + (disc.im().to_ratio() - q(im, 10)).pow(2) <= disc.radius().to_ratio().pow(2)
            };
            prop_assert!(clusters.iter().any(|cluster| cluster.roots() == times && cluster.discs().iter().any(holds)));
        }
    }
}

#[test]
fn a_root_beside_the_axis_is_not_real() {
    let f: Series = "(z - 1 - 1e-40i)(z - 1)".parse().unwrap();
    let roots = Engine::default().complex_roots(&f).unwrap().into_value();
    assert_eq!(roots[0].value(), [1.0, 0.0]);
    assert!(roots[1].value()[1] > 0.0);
}

#[test]
fn a_complex_series_is_converted_part_by_part() {
    // T₂ + i·T₁ + 2 is (2z - i)(z + i).
    let f = Series::of_complex(Basis::Chebyshev, [(2, 0), (0, 1), (1, 0)]).unwrap();
    let roots = Engine::default().complex_roots(&f).unwrap().into_value();
    assert_eq!([roots[0].value(), roots[1].value()], [[0.0, -1.0], [0.0, 0.5]]);
    assert!(Engine::default().kinds(&f, ..).unwrap_err().to_string().contains("complex"));
}

#[test]
fn a_root_that_underflows_stays_off_the_axis() {
    let least = 0_f64.next_up();
    for (text, expected) in [("x^2 + 1e-700", &[-least, least][..]), ("x + 1e-700i", &[-least])] {
        let roots = Engine::default().complex_roots(text.parse::<Series>().unwrap()).unwrap();
        assert_eq!(roots.value().iter().map(|root| root.value()[1]).collect::<Vec<_>>(), expected);
    }
}

#[test]
fn high_multiplicities_are_found() {
    let f: Series = "(z - 1 - i)^200 (z^100 + i z + 1)^2".parse().unwrap();
    let roots = Engine::default().complex_roots(&f).unwrap().into_value();
    assert_eq!(roots.iter().filter(|root| root.multiplicity() == 2).count(), 100);
    assert!(roots.iter().any(|root| (root.value(), root.multiplicity()) == ([1.0, 1.0], 200)));
}
