//! The methods against each other, with roots on and near the boundary. `make agree` runs a million.

use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};
use rayon::prelude::*;
use zerocount::{Engine, IntervalPolynomial, Method, Policy, Polynomial, Region, Rows};

use crate::testing::seeded;

fn engines() -> [Engine; 3] {
    [Method::Sturm, Method::Auto, Method::Subdivision]
        .map(|method| Engine::new(Policy::default().method(method)))
}

/// A random polynomial times factors whose roots are on the boundary or a little off it. The
/// product is exact for some, and rounded for the rest.
fn strained(random: &mut ChaCha8Rng, on_circle: bool) -> Vec<f64> {
    let (most, is_whole) = ([4, 10, 30, 70][random.random_range(0..4)], random.random());
    let draw = |random: &mut ChaCha8Rng| match is_whole {
        true => f64::from(random.random_range(-8..=8)) / 4.0,
        false => random.random_range(-2.0..2.0),
    };
    let mut p: Vec<f64> =
        (0..random.random_range(0..most)).map(|_| draw(random)).chain([1.0]).collect();
    for _ in 0..random.random_range(0..4) {
        let off = f64::from(random.random_range(-1..=1)) * 0.5_f64.powi(random.random_range(8..56));
        let factor = match (on_circle, random.random_ratio(1, 5)) {
            (true, true) => [if random.random() { 1.0 } else { -1.0 } + off, 1.0, 0.0],
            (true, false) => [1.0 + off, draw(random), 1.0],
            (false, true) => [off, 1.0, 0.0],
            (false, false) => [draw(random).abs(), off, 1.0],
        };
        let term =
            |k: usize| (0..=k.min(2)).map(|j| factor[j] * p.get(k - j).unwrap_or(&0.0)).sum();
        p = (0..p.len() + 2).map(term).collect();
    }
    p
}

fn each_case(cases: u32, case: impl Fn(&mut ChaCha8Rng) + Sync) {
    (0..seeded(cases).cases)
        .into_par_iter()
        .for_each(|seed| case(&mut ChaCha8Rng::seed_from_u64(seed.into())));
}

fn assert_agree(f: &IntervalPolynomial, region: &Region) {
    let [by_chain, others @ ..] = engines().map(|engine| {
        let found = engine.stability(f, region).unwrap().into_value();
        (found.within(), found.on(), found.beyond(), found.is_stable())
    });
    assert_eq!(others, [by_chain; 2], "{f}");
}

#[test]
fn on_the_circle() {
    let disk = Region::disk(1).unwrap();
    each_case(1000, |random| {
        assert_agree(Polynomial::from_doubles(&strained(random, true)).unwrap().as_ref(), &disk)
    });
}

#[test]
fn at_the_axis() {
    each_case(300, |random| {
        let p = Polynomial::from_doubles(&strained(random, false)).unwrap();
        assert_agree(p.as_ref(), &Region::left_half_plane());
    });
}

#[test]
fn at_other_radii() {
    each_case(200, |random| {
        // The roots come within rounding of the circle.
        let (radius, p) = (
            [(9, 10), (7, 3), (1, 1 << 20), (1 << 30, 3)][random.random_range(0..4)],
            strained(random, true),
        );
        let shrink = f64::from(radius.1) / f64::from(radius.0);
        let p: Vec<f64> =
            p.iter().take(30).zip(0..).map(|(c, k)| c * shrink.powi(k)).chain([1e-280]).collect();
        let p = Polynomial::from_doubles(&p[..p.len() - usize::from(p[0] != 0.0)]).unwrap();
        assert_agree(
            p.as_ref(),
            &Region::outside_disk(format!("{}/{}", radius.0, radius.1)).unwrap(),
        );
    });
}

#[test]
fn for_families() {
    let regions =
        [Region::disk(1).unwrap(), Region::outside_disk("0.9").unwrap(), Region::left_half_plane()];
    each_case(150, |random| {
        let width = 0.5_f64.powi(random.random_range(2..12));
        let interval = |_| {
            let c = random.random_range(-1.0..1.0);
            [c, c + width * f64::from(u8::from(random.random_ratio(2, 3)))]
        };
        let f =
            IntervalPolynomial::from_doubles(&(0..14).map(interval).collect::<Vec<_>>()).unwrap();
        regions.iter().for_each(|region| assert_agree(&f, region));
    });
}

#[test]
fn short_rows_get_what_they_get_alone() {
    let regions =
        [Region::disk(1).unwrap(), Region::outside_disk("1.1").unwrap(), Region::left_half_plane()];
    each_case(20, |random| {
        let (width, [by_chain, engine, _]) = (random.random_range(2..=13), engines());
        let mut row = |i: usize| {
            strained(random, i.is_multiple_of(2)).into_iter().chain([0.5; 13]).take(width)
        };
        let doubles: Vec<f64> = (0..21).flat_map(&mut row).collect();
        for region in &regions {
            let answers = engine.stability_of_rows(Rows::new(&doubles, width).unwrap(), region);
            for (row, answer) in doubles.chunks(width).zip(answers) {
                let alone = by_chain.stability(Polynomial::from_doubles(row).unwrap(), region);
                assert_eq!(answer, alone.map(|answer| answer.into_value()), "{row:?}");
            }
        }
    });
}
