//! Smith's discs.

use std::f64::consts::PI;

use num_complex::Complex64;
use num_rational::BigRational;
use num_traits::ToPrimitive;
use proptest::prelude::*;
use zerocount::{Cluster, Disc, Engine, IntervalPolynomial, Policy, Tier};

use crate::reference::*;
use crate::testing::seeded;

fn enclose(f: impl AsRef<IntervalPolynomial>) -> Vec<Cluster> {
    Engine::default().enclose(f).unwrap().into_value()
}

fn sizes(clusters: &[Cluster]) -> Vec<usize> {
    clusters.iter().map(Cluster::roots).collect()
}

/// Whether re + i·im is within `slack` of the disc.
fn is_near(disc: &Disc, re: &BigRational, im: &BigRational, slack: BigRational) -> bool {
    (disc.re().to_ratio() - re).pow(2) + (disc.im().to_ratio() - im).pow(2)
        <= (disc.radius().to_ratio() + slack).pow(2)
}

fn touch(a: &Disc, b: &Disc) -> bool {
    is_near(a, &b.re().to_ratio(), &b.im().to_ratio(), b.radius().to_ratio())
}

/// The clusters are disjoint, and each holds its number of `roots`.
fn assert_encloses(clusters: &[Cluster], roots: &[[BigRational; 2]]) {
    assert_eq!(sizes(clusters).iter().sum::<usize>(), roots.len());
    for (i, cluster) in clusters.iter().enumerate() {
        let discs = cluster.discs();
        let holds =
            |[re, im]: &&[BigRational; 2]| discs.iter().any(|d| is_near(d, re, im, ratio(0, 1)));
        assert_eq!(roots.iter().filter(holds).count(), cluster.roots(), "{clusters:?}");
        let mut earlier = clusters[..i].iter().flat_map(Cluster::discs);
        assert!(earlier.all(|other| discs.iter().all(|disc| !touch(disc, other))));
    }
}

/// Durand and Kerner's iteration.
fn approximate_roots(p: &Row) -> Vec<[BigRational; 2]> {
    let monic: Vec<f64> = p.iter().map(|c| (c / p.last().unwrap()).to_f64().unwrap()).collect();
    let mut z: Vec<_> = (1..p.len()).map(|k| Complex64::new(0.4, 0.9).powu(k as u32)).collect();
    for j in (0..z.len()).cycle().take(300 * z.len()) {
        let value = monic.iter().rev().fold(Complex64::ZERO, |sum, c| sum * z[j] + c);
        let product: Complex64 = (0..z.len()).filter(|&k| k != j).map(|k| z[j] - z[k]).product();
        z[j] -= value / product;
    }
    z.iter()
        .map(|z| [z.re, z.im].map(|x| ratio((x * 1e14).round() as i64, 100_000_000_000_000)))
        .collect()
}

fn listed(roots: &[Planted]) -> Vec<[BigRational; 2]> {
    let copies = |z: &Planted| {
        let pair = [[z.re.clone(), z.im.clone()], [z.re.clone(), -&z.im]];
        pair.into_iter().cycle().take(z.roots())
    };
    roots.iter().flat_map(copies).collect()
}

#[test]
fn a_circle_of_centres_gives_smaller_discs_than_the_roots_do() {
    // The central member's roots are 1 - 1e-6, 1, 1 + 1e-6 and -2.
    let f = parse("((x - 1)^2 - 1e-12)(x - 1)(x + 2) + [-1e-6,1e-6]");
    let plain_radius = 4.0 * 1e-6 / (1e-6 * 2e-6 * 3.0);
    let clusters = enclose(&f);
    assert_eq!(sizes(&clusters), [1, 3]);
    // Equations (30) and (31), with C = 1e-6 / 3.
    let c: f64 = 1e-6 / 3.0;
    let placed_radius = 4.0 * 3.0 * c / (3.0 * (2.0 * c).powf(2.0 / 3.0));
    for disc in clusters[1].discs() {
        assert!(disc.radius().to_f64() < placed_radius);
        assert!(disc.radius().to_f64() < plain_radius / 1e6);
    }
    members(&f, 2).iter().for_each(|p| assert_encloses(&clusters, &approximate_roots(p)));
}

#[test]
fn precision_rises_only_when_f64_leaves_roots_together() {
    let tier = |text: &str| Engine::default().enclose(parse(text)).unwrap().proof().tier();
    assert_eq!(tier("x^50 - x - 1"), Tier::F64);
    assert_eq!(tier("(x - 1e-400)(x - 1e400)(x^2 + 1)"), Tier::F64);
    assert_eq!(tier("(x - 1)^2 + 1e-40"), Tier::Mpfr);
    assert_eq!(tier("(x - 1)^2"), Tier::Exact);
    assert_eq!(sizes(&enclose(parse("x^40 - 2(1000x - 1)^2"))), [1; 40]);
}

#[test]
fn wilkinsons_roots_are_their_own_centres() {
    let clusters = enclose(parse(&(1..=40).map(|k| format!("(x - {k})")).collect::<String>()));
    let centres = clusters.iter().map(|c| format!("{} {}", c.discs()[0].re(), c.discs()[0].im()));
    assert!(centres.eq((1..=40).map(|k| format!("{k} 0"))));
}

#[test]
fn an_exact_multiple_root_has_one_disc() {
    let clusters = enclose(parse("x^3 (x - 1)^5 (x + 2)^2"));
    assert_eq!(sizes(&clusters), [2, 3, 5]);
    assert!(clusters.iter().all(|cluster| cluster.discs().len() == 1));
    assert_eq!(clusters[1].discs()[0].radius().to_string(), "0");
    assert_eq!(enclose(parse("5")), []);
}

#[test]
fn unbounded_roots_are_refused() {
    let error = Engine::default().enclose(parse("[0,1]x^2 + x + 1")).unwrap_err();
    assert_eq!(
        error.to_string(),
        "the leading interval, of x^2, holds 0, so the roots are unbounded"
    );
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn planted_roots_are_enclosed_under_every_policy(roots in planted(5), scale in prop_oneof![Just(0), -90..90]) {
        let factor = ratio(10, 1).pow(scale);
        let roots: Vec<_> = roots.into_iter().map(|z| Planted { re: z.re * &factor, im: z.im * &factor, ..z }).collect();
        let (p, mut listed) = (with_roots(&roots), listed(&roots));
        let any = Policy::default;
        for policy in [any().max_tier(Tier::F64), any().max_tier(Tier::Mpfr), any().max_bits(70), any()] {
            assert_encloses(Engine::new(policy).enclose(&p).unwrap().value(), &listed);
        }
        listed.sort();
        listed.dedup();
        prop_assert_eq!(enclose(&p).len(), listed.len());
    }

    #[test]
    fn the_roots_of_members_lie_in_the_clusters(roots in planted(3), places in 1..7) {
        let f = with_roots(&roots).as_ref().widen(ratio(1, 10).pow(places), 0).unwrap();
        prop_assume!(f.degree() > Some(1));
        let clusters = enclose(&f);
        members(&f, 8).iter().for_each(|p| assert_encloses(&clusters, &approximate_roots(p)));
    }
}

#[test]
fn an_interval_beyond_the_doubles_is_enclosed() {
    let f: IntervalPolynomial = "x^2 + [-1e400,1e400]x + 1".parse().unwrap();
    let clusters = Engine::default().enclose(&f).unwrap().into_value();
    assert_eq!(clusters.iter().map(|cluster| cluster.roots()).collect::<Vec<_>>(), [2]);
}

/// The denominator of a Butterworth low-pass filter with its edge at 0.05 of the Nyquist frequency,
/// in doubles that are each uncertain by one rounding.
fn butterworth(order: u32) -> IntervalPolynomial {
    let mut p = vec![Complex64::ONE];
    for k in 0..order {
        let angle = PI * f64::from(2 * k + order + 1) / f64::from(2 * order);
        let pole = Complex64::from_polar((0.025 * PI).tan(), angle);
        let root = (1.0 + pole) / (1.0 - pole);
        p.insert(0, Complex64::ZERO);
        (1..p.len()).for_each(|i| p[i - 1] = p[i - 1] - root * p[i]);
    }
    let p =
        zerocount::Polynomial::from_doubles(&p.iter().map(|c| c.re).collect::<Vec<_>>()).unwrap();
    p.as_ref().widen(0, "2^-53").unwrap()
}

#[test]
fn the_discs_of_a_filter_agree_with_its_verdict() {
    for (order, radius) in [(12, 1.0), (40, 2.5)] {
        let f = butterworth(order);
        assert!(Engine::default().disk(&f, radius).unwrap().value().is_stable());
        let clusters = enclose(&f);
        let discs: Vec<&Disc> = clusters.iter().flat_map(Cluster::discs).collect();
        for (i, disc) in discs.iter().enumerate() {
            assert!(disc.re().to_f64().hypot(disc.im().to_f64()) + disc.radius().to_f64() < radius);
            assert!(!discs[..i].contains(disc));
        }
        for member in members(&f, 3) {
            let roots = Engine::default()
                .complex_roots(zerocount::Polynomial::new(member).unwrap())
                .unwrap();
            let exact = |root: &zerocount::Root<[f64; 2]>| {
                root.value().map(|x| BigRational::from_float(x).unwrap())
            };
            assert_encloses(&clusters, &roots.value().iter().map(exact).collect::<Vec<_>>());
        }
    }
}
