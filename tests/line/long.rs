//! The routes for long, sparse and wide-ranging polynomials, against the other method.

use std::sync::Arc;

use proptest::prelude::*;
use zerocount::{Method, Polynomial, RandomFamily, Tier};

use crate::inputs::{engine, range};
use crate::testing::seeded;

fn of_terms(terms: impl IntoIterator<Item = (usize, i32, i32)>) -> Polynomial {
    let terms: Vec<_> = terms.into_iter().map(|(k, c, e)| format!("({c}e{e})x^{k}")).collect();
    terms.join("+").parse().unwrap()
}

fn coefficient() -> impl Strategy<Value = i32> {
    prop_oneof![-999..0, 1..1000]
}

proptest! {
    #![proptest_config(seeded(4))]

    #[test]
    fn long_chains_need_no_more_than_pairs_of_doubles(degree in 800..1500_usize, seed: u64) {
        let f = RandomFamily::new(degree, 100, "0.1").unwrap().sample(seed, 0);
        let answer = engine(Method::Sturm).count(&f, ..).unwrap();
        prop_assert_eq!(*answer.value(), f.count(..).unwrap());
        prop_assert!(answer.proof().bits() <= 102);
    }

    #[test]
    fn so_do_those_of_sparse_polynomials(terms in prop::collection::vec((1..300_usize, coefficient()), 8)) {
        let p = of_terms(terms.into_iter().chain([(0, 700), (300, -400)]).map(|(k, c)| (k, c, 0)));
        let answer = engine(Method::Sturm).count(&p, ..).unwrap();
        prop_assert_eq!(*answer.value(), p.count(..).unwrap());
        prop_assert!(answer.proof().bits() <= 102);
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn sizes_may_be_of_any_spread(
        terms in prop::collection::vec((coefficient(), -100..100), 2..30),
        (base, slope, spread) in (-500..500, -9..9, prop::sample::select(&[0, 0, 1, 3][..])),
        range in range(),
    ) {
        let sized = |(k, (c, e))| (k, c, base + slope * (k as i32) * (slope % 2) + e * spread);
        let p = of_terms(terms.into_iter().enumerate().map(sized));
        let roots = engine(Method::Subdivision).roots(&p, &range).unwrap().into_value();
        for method in [Method::Sturm, Method::Auto] {
            prop_assert_eq!(*engine(method).count(&p, &range).unwrap().value(), roots.len());
        }
    }
}

#[test]
fn roots_of_very_different_sizes_get_chains_of_their_own() {
    let p: Polynomial = "(x^2 - 2e-9000)(x^3 - x + 0.1)(x^4 + 1e9000)(x + 1e7000)".parse().unwrap();
    let answer = engine(Method::Sturm).count(&p, ..).unwrap();
    assert_eq!((*answer.value(), answer.proof().tier()), (6, Tier::F64));
    let p: Polynomial = "(x^2 - 2e-9000)(3x - 1)^2 (x^4 + 1e9000)(x + 1e7000)".parse().unwrap();
    let answer = engine(Method::Sturm).count(&p, ..).unwrap();
    assert_eq!((*answer.value(), answer.proof().bits()), (4, 53));
    // The small terms decide whether the double root of the large ones splits.
    for (text, count) in [("(x - 1)^2 x + 1e-900", 1), ("(x - 1)^2 x - 1e-900", 3)] {
        let p: Polynomial = text.parse().unwrap();
        assert_eq!(*engine(Method::Sturm).count(&p, ..).unwrap().value(), count);
    }
}

#[test]
fn spare_threads_change_no_answer_and_no_record() {
    let factors: String =
        (-110..100).map(|k| format!("(7x - {})", 3 * k + 1).replace("- -", "+ ")).collect();
    let p: Polynomial = format!("{factors}(x^200 + x + 3) + 1").parse().unwrap();
    let f = RandomFamily::new(900, 100, "0.1").unwrap().sample(1, 0);
    let [alone, sturm] = [Method::Auto, Method::Sturm].map(engine);
    let [shared, shared_sturm] =
        [&alone, &sturm].map(|e| e.clone().with_spare_threads(Arc::new(3.into())));
    assert_eq!(shared.count(&p, ..).unwrap(), alone.count(&p, ..).unwrap());
    assert_eq!(shared.roots(&p, ..).unwrap(), alone.roots(&p, ..).unwrap());
    assert_eq!(shared_sturm.count(&f, ..).unwrap(), sturm.count(&f, ..).unwrap());
}
