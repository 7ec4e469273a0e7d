//! |p - T| and |p′ - T′| for the exponential, the fixed-point and the Bernstein models, and the values
//! that narrow a root, against exact arithmetic.

use rand::RngExt;
use rug::{Float, Integer, Rational};

use super::bernstein::{Bernstein, TOP};
use super::cluster::cells_round_cluster;
use super::local::LocalModel;
use super::model::{Cell, Model};
use super::terms::Terms;
use super::weights::Weights;
use crate::arith::exactly::*;
use crate::arith::simd::on_every_backend;
use crate::arith::{Mag, Wide, pow2};
use crate::exact::ZPoly;
use crate::prover::Prover;

/// Of about `bits` bits, and ending in ones, which truncation loses the most of.
fn integer(bits: u32, random: &mut Random) -> Integer {
    let leading =
        Integer::from(random.random_range(1_u64 << 52..33 << 47)) << bits.saturating_sub(53);
    (leading - u32::from(bits > 53)) * sign(random) as i32
}

fn exact(p: &[Integer]) -> Exact {
    p.iter().map(Rational::from).collect()
}

/// p(start + width·t).
fn composed(p: &[Rational], start: &Rational, width: &Rational) -> Exact {
    let line = [start.clone(), width.clone()];
    p.iter()
        .rev()
        .fold(Vec::new(), |sum, c| plus(&product(&sum, &line), 1, std::slice::from_ref(c)))
}

/// The exponentials are irrational, so they are taken to 400 bits; the bounds are above 2⁻¹⁰⁰.
#[test]
fn an_exponential_model_keeps_its_bounds() {
    on_every_backend(|| {
        each_case(300, |random| {
            let (x, octave, gap) = (
                mantissa(random),
                random.random_range(-3..3),
                [1, 7, 100][random.random_range(0..3)],
            );
            let coefficient = |k: i64| {
                let size = (octave as f64 + x.log2()) * (k * gap) as f64;
                integer((2000.0 - size) as u32 - random.random_range(0..4), random)
            };
            let p = (0..3).map(coefficient).collect::<ZPoly>().inflated(gap as usize);
            let mut weights = Weights::new(&p);
            weights.weigh(x, octave);
            let (centre, top) = (q(x) << octave as isize, weights.top as isize);
            let (sum, enclosure) =
                (value(&exact(p.coefficients()), &centre) >> top, weights.value());
            assert!(enclosure.lo() <= sum && sum <= enclosure.hi());

            let radius = pow2(-[0, 1, 2, 30][random.random_range(0..4)]) / gap as f64;
            let model = weights.model(radius).unwrap();
            let taylor: Exact = model.t.iter().copied().map(q).collect();
            for t in [-1.0, 1.0] {
                let mut truth = [Float::new(400), Float::new(400)];
                for (i, c) in p.terms() {
                    let z = Float::with_val(400, radius) * (i as i64 - model.middle);
                    let weight = (rug::ops::Pow::pow(centre.clone(), i as u32) * c) >> top;
                    let term = Float::with_val(400, &z * t).exp() * weight;
                    truth[1] += term.clone() * z;
                    truth[0] += term;
                }
                for (k, taylor) in [taylor.clone(), derivative(&taylor)].iter().enumerate() {
                    assert_within(
                        truth[k].to_rational().unwrap() - value(taylor, &q(t)),
                        model.tails[k] + model.noise[k],
                    );
                }
            }
        });
    });
}

#[test]
fn a_dominant_term_is_not_outweighed_by_a_hair() {
    each_case(100, |random| {
        // Truncated, the other two terms together fall short of the first.
        let others = [integer(300, random).abs(), integer(300, random).abs()];
        let p: ZPoly = [1 - others[0].clone() - &others[1]].into_iter().chain(others).collect();
        assert_eq!(Weights::new(&p).dominant_sign(0, 0), None);
    });
}

fn random_cell(random: &mut Random, shift: i64) -> Cell {
    let depth = [0, 1, 1, 3, 40][random.random_range(0..5)];
    Cell { index: random.random_range(0..1_u64 << depth).into(), shift: shift - depth }
}

fn assert_models(model: &Model, p: &[Rational], cell: &Cell) {
    let truth = composed(p, &cell.start(), &(q(1.0) << cell.shift as isize));
    let truth: Exact = truth.into_iter().map(|c| c >> model.unit as isize).collect();
    assert_within_mag(norm(&plus(&truth, -1, &exact(&model.row))), model.error);
}

#[test]
fn a_sparse_model_keeps_its_bound() {
    each_case(100, |random| {
        let mut row = vec![Integer::ZERO; 17];
        row[16] = integer(random.random_range(100..200), random);
        let depth = [6, 40][random.random_range(0..2)];
        let cell = Cell {
            index: random.random_range(34..1_u64 << depth).into(),
            shift: random.random_range(-50..5),
        };
        let model =
            Model::of(&row, &cell, random.random_range(60..400), &Prover::unlimited()).unwrap();
        assert_models(&model, &exact(&row), &cell);
    });
}

#[test]
fn the_cells_round_a_cluster_hold_its_roots() {
    let (prover, mut found) = (&Prover::unlimited(), 0);
    each_case(500, |random| {
        // Beside a cut, or on it, a root is the first to fall outside.
        let (depth, centre) =
            (random.random_range(30..150), q(f64::from(random.random_range(0..=4)) / 4.0));
        let offset = q(double(random, 3)) >> depth;
        let mut roots: Exact = (0..random.random_range(2..5))
            .map(|_| (q(double(random, 2)) >> depth) + &offset + &centre)
            .collect();
        roots.push(q(double(random, 2)) << random.random_range(45..200));
        let p = roots.iter().fold(vec![q(1.0)], |p, root| product(&p, &[-root.clone(), q(1.0)]));
        let p = crate::family::to_zpoly(&p, prover).unwrap();
        let model = Model::of(
            p.coefficients(),
            &Cell { index: 0.into(), shift: 0 },
            random.random_range(200..900),
            prover,
        );
        let Some(cells) = cells_round_cluster(&model.unwrap(), prover).unwrap() else { return };
        let holds = |cell: &Cell, root: &Rational| {
            (q(0.0)..=q(1.0)).contains(&((root - cell.start()) >> cell.shift as isize))
        };
        for root in roots.iter().filter(|&root| (q(0.0)..=q(1.0)).contains(root)) {
            assert!(cells.iter().any(|cell| holds(cell, root)));
        }
        found += 1;
    });
    assert!(found > 300, "{found}");
}

#[test]
fn a_fixed_point_model_keeps_its_bound() {
    let prover = &Prover::unlimited();
    each_case(1500, |random| {
        let len = if random.random_ratio(1, 10) { 40 } else { random.random_range(1..5) };
        let row: Vec<_> =
            (0..len).map(|_| integer(random.random_range(200..400), random)).collect();
        let (p, shift) = (exact(&row), random.random_range(-20..20));
        let cell = random_cell(random, shift);
        let mut model = Model::of(&row, &cell, random.random_range(60..200), prover).unwrap();
        assert_models(&model, &p, &cell);
        if random.random() {
            model.coarsen(random.random_range(1..40));
            assert_models(&model, &p, &cell);
        }
        let local = random_cell(random, 0);
        assert_models(&model.restricted(&local, prover).unwrap(), &p, &cell.part(&local));
    });
}

#[test]
fn a_model_is_beyond_the_roots_only_if_no_error_can_turn_a_sign() {
    let mut beyond = 0;
    each_case(500, |random| {
        let (len, error) = (random.random_range(1..4), Mag::pow2(100));
        let row: Vec<_> = (0..len).map(|_| integer(random.random_range(97..110), random)).collect();
        let (model, degree) = (Model { row, error, unit: 0 }, len - random.random_range(0..2));
        if model.is_beyond_roots(degree) {
            let sign = model.row[0].cmp0() as i32;
            let at = |k: usize| model.row.get(k).map_or(q(0.0), Rational::from);
            assert!((0..=degree).all(|k| at(k) * sign > error.to_rational()));
            beyond += 1;
        }
    });
    assert!(beyond > 50, "{beyond}");
}

/// Σ bᵢ·C(m, i)·tⁱ(1 - t)^(m - i) has the coefficients `p`.
fn bernstein_coefficients(p: &[Rational]) -> Exact {
    let choose = |n: usize, k: usize| Integer::from(n).binomial(k as u32);
    let coefficient =
        |i: usize| (0..=i).map(|k| p[k].clone() * choose(i, k) / choose(p.len() - 1, k)).sum();
    (0..p.len()).map(coefficient).collect()
}

#[test]
fn a_bernstein_model_and_its_halves_keep_their_bounds() {
    on_every_backend(|| {
        each_case(200, |random| {
            let len = if random.random_ratio(1, 10) { 30 } else { random.random_range(2..5) };
            let row: Vec<_> = (0..len).map(|_| integer(200, random)).collect();
            let model = Model { row, error: Mag::pow2(100), unit: 0 };
            let (mut bernstein, _) = Bernstein::of(&model, len - 1, &Prover::unlimited()).unwrap();
            let mut p = exact(&model.row);
            let top = bernstein_coefficients(&p)
                .iter()
                .map(|b| Mag::of_float(&Float::with_val(53, b)).exponent())
                .max()
                .unwrap();
            // The model's own error is at its steepest as the highest power.
            let mut error = [vec![q(0.0); len - 1], vec![model.error.to_rational()]].concat();
            p.iter_mut().chain(&mut error).for_each(|c| *c <<= (TOP - top) as isize);
            for _ in 0..4 {
                for (b, &[rounded, bound]) in
                    bernstein_coefficients(&p).into_iter().zip(&bernstein.row)
                {
                    assert_within(b - q(rounded), bound);
                }
                assert_within(value(&error, &q(1.0)), bernstein.errors[0]);
                assert_within(value(&derivative(&error), &q(1.0)), bernstein.errors[1]);
                if random.random() {
                    // With no error to inherit, the halving's own is all that is allowed for.
                    bernstein.row.iter_mut().for_each(|[_, bound]| *bound = 0.0);
                    p = from_bernstein(&bernstein.row);
                }
                let is_right = random.random_ratio(3, 4);
                let [left, right] = bernstein.halves();
                bernstein = if is_right { right } else { left };
                [p, error] =
                    [p, error].map(|p| composed(&p, &q(f64::from(is_right) / 2.0), &q(0.5)));
            }
        });
    });
}

fn from_bernstein(row: &[[f64; 2]]) -> Exact {
    let (mut differences, m): (Exact, _) = (row.iter().map(|b| q(b[0])).collect(), row.len() - 1);
    let coefficient = |k: usize| {
        let c = differences[0].clone() * Integer::from(m).binomial(k as u32);
        differences = differences.windows(2).map(|pair| pair[1].clone() - &pair[0]).collect();
        c
    };
    (0..=m).map(coefficient).collect()
}

#[test]
fn a_local_value_has_the_right_sign_or_none() {
    let mut certain = 0;
    each_case(2000, |random| {
        // The value at t is a few units of the lowest word in use, or far more.
        let (t, bits) = (
            random.random_range(u64::MAX / 2..=u64::MAX),
            [50, 110, 300][random.random_range(0..3)],
        );
        let mut row: Vec<_> =
            (0..random.random_range(2..6)).map(|_| integer(bits, random)).collect();
        let x = Rational::from(t) >> 64_u32;
        let unit = q(1.0) << if bits == 300 { 128_u32 } else { 0 };
        let target =
            unit * q(random.random_range(-6.0..6.0) * pow2(random.random_range(0..2) * 40));
        let shortfall: Rational = target - value(&exact(&row), &x);
        row[0] += shortfall.round().numer();
        let truth = value(&exact(&row), &x);
        let model = Model { row, error: Mag::ZERO, unit: 0 };
        if let Some(found) = LocalModel::new(&Cell { index: 0.into(), shift: 0 }, &model).value(t) {
            assert_eq!(found.sign(), truth.cmp0().into());
            certain += 1;
        }
    });
    assert!(certain > 900, "{certain}");
}

#[test]
fn the_sums_of_the_terms_keep_their_bounds() {
    each_case(1000, |random| {
        let (digits, gap) = (integer(300, random).abs(), [1, 1, 40][random.random_range(0..3)]);
        let x = Rational::from(&digits) >> 299_u32;
        let mut row: Vec<_> = (0..random.random_range(2..4))
            .map(|_| integer([300, 301, 40][random.random_range(0..3)], random))
            .collect();
        if random.random() {
            let cancelled =
                value(&exact(row.iter().collect::<ZPoly>().inflated(gap).coefficients()), &x);
            row[0] -= cancelled.round().numer();
        }
        let p = ZPoly::new(row).inflated(gap);
        let at = Terms::new(&p)
            .at(Wide { exponent: Wide::pair_of(&digits).exponent - 299, ..Wide::pair_of(&digits) });
        let (p, tangent) = (exact(p.coefficients()), at.tangent);
        let scaled = |y: Rational| y >> at.exponent as isize;
        assert_within(scaled(value(&p, &x)) - q(last(tangent.value[0])), last(tangent.value[1]));
        assert_within(
            scaled(value(&derivative(&p), &x) * &x) - q(last(tangent.slope[0])),
            last(tangent.slope[1]),
        );
        assert_within(
            scaled(value(&derivative(&derivative(&p)), &x) * x.square() / 2),
            1.001 * last(tangent.curvature),
        );
    });
}
