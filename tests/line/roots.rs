//! The roots as doubles.

use std::ops::{Bound, RangeBounds};

use proptest::prelude::*;
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};
use rug::{Integer, Rational};
use zerocount::{
    Engine, Error, IntervalPolynomial, Method, Number, Policy, Polynomial, RandomFamily, Range,
    Rows, Table1Row, Tier,
};

use super::exact_roots::{Chain, End};
use super::inputs::{engine, moderate_family, polynomial, range};
use super::testing::seeded;

const METHODS: [Method; 3] = [Method::Auto, Method::Sturm, Method::Subdivision];

fn exact(x: &Number) -> Rational {
    x.to_ratio().to_string().parse().unwrap()
}

fn ends(range: &Range, chain: &Chain) -> [End; 2] {
    let far =
        [range.start_bound(), range.end_bound()].iter().fold(chain.bound(), |far, end| match end {
            Bound::Included(x) | Bound::Excluded(x) => far + exact(x).abs(),
            Bound::Unbounded => far,
        });
    [(range.start_bound(), -1), (range.end_bound(), 1)].map(|(end, side)| match end {
        Bound::Included(x) => (exact(x), true),
        Bound::Excluded(x) => (exact(x), false),
        Bound::Unbounded => (far.clone() * side, false),
    })
}

fn values(engine: &Engine, p: &Polynomial, range: &Range) -> Vec<f64> {
    engine.roots(p, range).unwrap().value().iter().map(|root| root.value()).collect()
}

fn assert_nearest(p: &Polynomial, range: &Range, roots: &[f64]) {
    let chain = Chain::new(&p.coefficients().map(|c| exact(&c)).collect::<Vec<_>>());
    assert!(chain.has_nearest(roots, &ends(range, &chain)), "{roots:?} for {p:?} on {range}");
}

/// A row of `len` doubles: plain, or with a root near a tie, near a double root or near an end.
fn hard_row(len: usize, random: &mut ChaCha8Rng) -> Vec<f64> {
    let tiny = |random: &mut ChaCha8Rng, bits| {
        random.random_range(-1.0..1.0) * 0.5_f64.powi(random.random_range(bits))
    };
    let times = |p: Vec<f64>, root: f64| {
        let at = |i: usize| p.get(i).copied().unwrap_or(0.0);
        (0..=p.len()).map(|i| at(i.wrapping_sub(1)) - root * at(i)).collect::<Vec<_>>()
    };
    let mut row = match random.random_range(0..10) {
        0 | 1 => {
            // b/a lies within 2⁻¹⁰⁶ of the midpoint m/2⁵⁴, if m·a = ±1 modulo 2⁵⁴.
            let a = Integer::from(random.random_range(1_u64 << 52..1 << 53) | 1);
            let inverse = a.clone().invert(&(Integer::from(1) << 54)).unwrap();
            let m = if inverse.get_bit(53) { inverse } else { (Integer::from(1) << 54) - inverse };
            let b: Integer = (m * &a + 1) >> 54;
            let rest = (2..len).map(|_| a.to_f64() * tiny(random, 60..130));
            [-b.to_f64(), a.to_f64()].into_iter().chain(rest).collect()
        }
        2 | 3 if len > 2 => {
            let root = [random.random_range(-1.0..2.0), 0.75, 1.0][random.random_range(0..3)];
            let cofactor = (2..len).map(|_| f64::from(random.random_range(1..9)) - 4.5).collect();
            times(times(cofactor, root), root + tiny(random, 10..60))
        }
        4 => {
            let end = [0.0, 1.0, -1.0 / 3.0][random.random_range(0..3)] + tiny(random, 45..60);
            times((1..len).map(|_| random.random_range(-1.0..1.0)).collect(), end)
        }
        5 => (1..len).fold(vec![1.0], |p, _| times(p, random.random_range(-0.5..1.5))),
        6 => (0..len).map(|_| f64::from(random.random_range(-3..=3))).collect(),
        7 => (0..len).map(|_| tiny(random, -30..30)).collect::<Vec<_>>(),
        _ => (0..len).map(|_| random.random_range(-1.0..1.0)).collect(),
    };
    if row.iter().all(|&c| c == 0.0) {
        row[0] = 1.0;
    }
    row
}

/// 10,000 rows, so ten million under `make agree`.
#[test]
fn short_rows_agree_with_exact_arithmetic() {
    let ranges: [Range; 3] =
        ["(-inf,inf)", "[0,1]", "(-1/3,3/2]"].map(|text| text.parse().unwrap());
    Engine::default().batch(&(0..seeded(100).cases).collect::<Vec<_>>(), |_, &case| {
        let mut random = ChaCha8Rng::seed_from_u64(case.into());
        let len =
            if case % 10 == 9 { random.random_range(8..=15) } else { random.random_range(2..=7) };
        let doubles: Vec<f64> = (0..100).flat_map(|_| hard_row(len, &mut random)).collect();
        let (rows, range) = (Rows::new(&doubles, len).unwrap(), &ranges[random.random_range(0..3)]);
        let engine = engine([Method::Auto, Method::Auto, Method::Subdivision][case as usize % 3]);
        let (table, counts) =
            (engine.roots_of_rows(rows, range).unwrap(), engine.count_rows(rows, range).unwrap());
        for (i, row) in doubles.chunks(len).enumerate() {
            let chain = Chain::new(
                &row.iter().map(|&c| Rational::from_f64(c).unwrap()).collect::<Vec<_>>(),
            );
            let roots = table.roots(i).unwrap();
            assert!(
                chain.has_nearest(roots, &ends(range, &chain)),
                "{roots:?} for {row:?} on {range}"
            );
            assert_eq!(counts[i], Ok(roots.len()), "{row:?} on {range}");
        }
    });
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn roots_are_the_nearest_doubles_under_every_method(p in polynomial(6), range in range()) {
        let p = Polynomial::new(p).unwrap();
        let roots = values(&Engine::default(), &p, &range);
        if roots.iter().all(|root| root.abs() < f64::MAX) {
            assert_nearest(&p, &range, &roots);
        }
        for method in METHODS {
            let found = engine(method).roots(&p, &range).unwrap().into_value();
            prop_assert!(found.iter().map(|root| root.value().to_bits()).eq(roots.iter().map(|root| root.to_bits())));
            let with_multiplicity = engine(method).kinds(&p, &range).unwrap().value().with_multiplicity();
            prop_assert_eq!(Some(found.iter().map(|root| root.multiplicity()).sum()), with_multiplicity);
        }
    }

    /// `locate` to 40 digits is checked against the reference elsewhere, and takes another route.
    #[test]
    fn interval_zeros_are_the_nearest_doubles_outward(
        f in prop_oneof![
            moderate_family(6).prop_map(|f| IntervalPolynomial::new(f).unwrap()),
            (1..80_usize, any::<u64>()).prop_map(|(n, seed)| RandomFamily::new(n, 100, "0.1").unwrap().sample(seed, 0)),
        ],
        range in range(),
        digits in 1..20_u32,
    ) {
        let engine = Engine::default();
        let (zeros, fine) = (engine.interval_zeros(&f, &range).unwrap(), engine.locate(&f, &range, 400).unwrap());
        let coarse = engine.locate(&f, &range, digits).unwrap().into_value();
        prop_assert_eq!([zeros.value().len(), coarse.len()], [fine.value().len(); 2]);
        for ((&[from, to], fine), coarse) in zeros.value().iter().zip(fine.value()).zip(&coarse) {
            for (double, end, decimal, side) in [(from, fine.from(), coarse.from(), 1), (-to, fine.to(), coarse.to(), -1)] {
                let (Some(end), Some(decimal)) = (end, decimal) else {
                    prop_assert_eq!(double, f64::NEG_INFINITY);
                    continue;
                };
                let [end, decimal]: [Rational; 2] = [end, decimal].map(|x| exact(x) * side);
                prop_assert!(double <= end && end < double.next_up());
                let unit = end.clone().abs() / Integer::from(Integer::u_pow_u(10, digits - 1));
                prop_assert!(decimal <= end && end - decimal <= unit);
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    /// These are narrowed on local models, or on the terms of a polynomial that is not tame.
    #[test]
    fn planted_roots_are_found_in_ill_conditioned_products(
        roots in prop::collection::vec((-300_i64..=300, 1_i64..=8), 3..60),
        (scale, is_even) in (prop_oneof![Just(0), -200..200], any::<bool>()),
    ) {
        let mut roots: Vec<Rational> = roots.into_iter().map(|root| Rational::from(root) << scale).collect();
        roots.extend(roots.clone().into_iter().filter(|_| is_even).map(|root| -root));
        let mut p = vec![Rational::from(1)];
        for root in &roots {
            p.insert(0, Rational::new());
            (1..p.len()).for_each(|i| p[i - 1] = p[i - 1].clone() - p[i].clone() * root);
        }
        let p = Polynomial::new(p.iter().map(|c| c.to_string().parse::<num_rational::BigRational>().unwrap())).unwrap();
        roots.sort();
        let expected = roots.chunk_by(|a, b| a == b).map(|equal| (equal[0].numer().to_f64() / equal[0].denom().to_f64(), equal.len()));
        let found = Engine::default().roots(&p, ..).unwrap().into_value();
        prop_assert_eq!(found.iter().map(|root| (root.value(), root.multiplicity())).collect::<Vec<_>>(), expected.collect::<Vec<_>>());
    }
}

/// Whole roots are divided out, also beside roots that are not whole and in xᵏ.
#[test]
fn whole_roots_keep_their_places_among_the_others() {
    for (variable, rest) in
        [("x", "1"), ("x", "(x - 7)^3 (2x - 41)^2 (x^2 - 900 - 2^-70)"), ("x^2", "x^2 - 20.5")]
    {
        let factors: String = (1..=40).map(|k| format!("({variable} - {k})")).collect();
        let p: Polynomial = format!("{factors}({rest})").parse().unwrap();
        for range in ["(-inf,inf)", "(2,37]"].map(|text| text.parse::<Range>().unwrap()) {
            assert_nearest(&p, &range, &values(&Engine::default(), &p, &range));
            let [by_chains, found] = [Method::Sturm, Method::Auto]
                .map(|method| engine(method).kinds(&p, &range).unwrap());
            assert_eq!(found.value(), by_chains.value());
            assert!(variable != "x" || found.proof().tier() == Tier::Exact);
        }
    }
}

#[test]
fn ties_go_to_the_even_double_and_extremes_round_as_ieee_says() {
    let next = 1_f64.next_up();
    for (text, expected) in [
        ("2^53 x - 2^53 - 1", vec![1.0]),
        ("2^53 x - 2^53 - 3", vec![next.next_up()]),
        ("(2^53 x - 2^53 - 1)(x^2 + 1) - 2^-400", vec![next]),
        ("(x - 1)(x - 1 - 2^-60)", vec![1.0, 1.0]),
        ("(2^1075 x - 1)(2^1075 x - 3)(2^1080 x + 1)", vec![-0.0, 0.0, 1e-323]),
        (
            "(x - 2^1024 + 2^970)(x - 2^1024 + 2^970 + 1)(x + 1e400)",
            vec![f64::NEG_INFINITY, f64::MAX, f64::INFINITY],
        ),
        ("x^3 (x^2 - 4e600)", vec![-2e300, 0.0, 2e300]),
    ] {
        for method in METHODS {
            let found = values(&engine(method), &text.parse().unwrap(), &Range::default());
            assert_eq!(format!("{found:?}"), format!("{expected:?}"), "{text} by {method}");
        }
    }
}

#[test]
fn ordinary_input_stays_in_f64() {
    let engine = Engine::new(Policy::default().max_tier(Tier::F64));
    let row = Table1Row::ALL[4];
    for index in 0..30 {
        let f = row.family().sample(5, index);
        let count = f.count(row.range()).unwrap();
        assert_eq!(engine.interval_zeros(&f, row.range()).unwrap().value().len(), count);
        assert_eq!(engine.locate(&f, row.range(), 16).unwrap().value().len(), count);
    }
    for text in ["x^2 - 3e200", "1e-300 x^41 - x^7 + 1e250", "x^3000 - 2"] {
        let p: Polynomial = text.parse().unwrap();
        assert_nearest(&p, &Range::default(), &values(&engine, &p, &Range::default()));
    }
}

#[test]
fn a_sparse_root_has_many_digits() {
    let p: Polynomial = "x^200000 - 2".parse().unwrap();
    let zeros = Engine::default().locate(&p, 0.., 40).unwrap().into_value();
    let root = rug::Float::with_val(400, 2).root(200_000);
    assert!(exact(zeros[0].from().unwrap()) < root && root < exact(zeros[0].to().unwrap()));
    assert!(exact(zeros[0].to().unwrap()) - exact(zeros[0].from().unwrap()) < 1.1e-39);
}

#[test]
fn a_failed_row_has_its_error_and_spares_the_others() {
    let mut doubles = [-4.0, 0.0, 1.0].repeat(3000);
    doubles[3..12].copy_from_slice(&[f64::NAN, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0, -6.0, 9.0]);
    doubles[8997] = f64::INFINITY;
    let rows = Rows::new(&doubles, 3).unwrap();
    let table = Engine::new(Policy::default().max_tier(Tier::F64)).roots_of_rows(rows, ..).unwrap();
    for i in 0..=3000 {
        match (i, table.roots(i)) {
            (1 | 2 | 2999 | 3000, found) => assert!(matches!(found, Err(Error::Invalid(_)))),
            (3, found) => assert!(matches!(found, Err(Error::Undecided(_)))),
            (_, found) => assert_eq!(found.unwrap(), [-2.0, 2.0]),
        }
    }
    let table = Engine::default().roots_of_rows(rows, ..).unwrap();
    assert_eq!(
        (table.roots(3).unwrap(), table.multiplicities(3).unwrap()),
        (&[1.0 / 3.0][..], &[2][..])
    );
    assert!(Rows::new(&doubles, 7).is_err() && Rows::new(&[], 0).is_err());
}
