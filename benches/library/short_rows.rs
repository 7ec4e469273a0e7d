//! The roots in [0, 1] of many short polynomials, beside the crate polycool, which proves nothing.

use std::hint::black_box;
use std::time::Instant;

use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};
use zerocount::{Engine, Rows};

use crate::Outcome;

const ROWS: usize = 20_000;

/// What polycool is asked for. Our roots are the nearest doubles, which is about 10⁻¹⁶.
const PEER_ERROR: f64 = 1e-12;

/// Prints one JSON object for coefficients that are uniform in [-1, 1], and one for roots that are
/// uniform in [0, 1].
pub fn beside_polycool(degree: usize, seconds: f64) -> Outcome<()> {
    let mut random = ChaCha8Rng::seed_from_u64(degree as u64);
    let uniform: Vec<f64> =
        (0..ROWS * (degree + 1)).map(|_| random.random_range(-1.0..1.0)).collect();
    let mut planted = Vec::new();
    for _ in 0..ROWS {
        let mut p = vec![1.0];
        for root in (0..degree).map(|_| random.random_range(0.0..1.0)) {
            p.insert(0, 0.0);
            (1..p.len()).for_each(|i| p[i - 1] -= root * p[i]);
        }
        planted.extend(p);
    }
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build()?;
    for (name, doubles) in [("random coefficients", uniform), ("random roots", planted)] {
        let (engine, rows) = (Engine::default(), Rows::new(&doubles, degree + 1)?);
        let peer = match degree {
            3 => |p: &[f64]| {
                polycool::Poly::<4>::new(array(p)).roots_between(0.0, 1.0, PEER_ERROR).len()
            },
            5 => |p: &[f64]| {
                polycool::Poly::<6>::new(array(p)).roots_between(0.0, 1.0, PEER_ERROR).len()
            },
            9 => |p: &[f64]| {
                polycool::Poly::<10>::new(array(p)).roots_between(0.0, 1.0, PEER_ERROR).len()
            },
            _ => return Err("the degree is 3, 5 or 9".into()),
        };
        let table = pool.install(|| engine.roots_of_rows(rows, 0..=1))?;
        let mut differing = 0;
        for (i, p) in doubles.chunks(degree + 1).enumerate() {
            differing += usize::from(table.roots(i)?.len() != peer(p));
        }
        let [theirs, roots, count] = pool.install(|| {
            best_in_turn(
                seconds,
                [
                    &|| _ = black_box(doubles.chunks(degree + 1).map(peer).sum::<usize>()),
                    &|| _ = black_box(engine.roots_of_rows(rows, 0..=1)),
                    &|| _ = black_box(engine.count_rows(rows, 0..=1)),
                ],
            )
        });
        println!(
            r#"{{"input": "{name}", "polycool": {theirs}, "roots": {roots}, "count": {count}, "differing": {differing}}}"#
        );
    }
    Ok(())
}

fn array<const N: usize>(p: &[f64]) -> [f64; N] {
    std::array::from_fn(|i| p[i])
}

/// The least seconds for one row of each run. They take turns, so that a slow spell favours none.
fn best_in_turn<const N: usize>(seconds: f64, runs: [&dyn Fn(); N]) -> [f64; N] {
    let (start, mut best) = (Instant::now(), [f64::INFINITY; N]);
    while best[0].is_infinite() || start.elapsed().as_secs_f64() < seconds {
        for (best, run) in best.iter_mut().zip(runs) {
            let pass = Instant::now();
            run();
            *best = best.min(pass.elapsed().as_secs_f64() / ROWS as f64);
        }
    }
    best
}
