//! The SIMD lanes of both methods, on every instruction set, against exact chains.

use proptest::collection::vec;
use proptest::prelude::*;
use rug::Rational;

use crate::arith::simd::on_every_backend;
use crate::exact::{Germ, ZPoly, exact_chain};
use crate::prover::Prover;
use crate::testing::seeded;
use crate::{Engine, Method, Number, Policy, Polynomial, Range, Table1Row};

proptest! {
    #![proptest_config(seeded(1500))]

    /// A double root is opened or closed by about as little as the lanes' error bounds, so that a
    /// bound that was too small would show.
    #[test]
    fn nearly_double_roots_are_counted_exactly(
        cofactor in prop_oneof![vec(-50..50, 0..7), vec(-50..50, 7..40), vec(Just(50), 7..40)],
        root in -3000..3000_i64,
        closeness in 0..50_u32,
        sign in -1..=1,
        (lo, width) in (-40..40_i64, 1..80_i64),
    ) {
        let prover = Prover::unlimited();
        let cofactor: ZPoly = cofactor.into_iter().chain([50]).collect();
        let mut pair = [root * root, -2048 * root, 1 << 20].map(|c| i128::from(c) << closeness);
        pair[0] += i128::from(sign);
        let p = cofactor.times(&pair.into_iter().collect(), &prover).unwrap();
        let ends = [lo, lo + width].map(|x| Rational::from((x, 10)));
        let points = [Germ::above(&ends[0]), Germ::below(&ends[1])];
        let v = exact_chain(&p, &p.derivative(), &points, u64::MAX, &prover).unwrap().unwrap().variations;

        let p = Polynomial::from_numbers(p.coefficients().iter().map(|c| Number::from_rational(c.into())).collect());
        let [start, end] = ends.map(|x| std::ops::Bound::Excluded(Number::from_rational(x)));
        let range = Range::new(start, end).unwrap();
        on_every_backend(|| {
            for method in [Method::Sturm, Method::Subdivision] {
                let count = Engine::new(Policy::default().method(method)).count(&p, &range).unwrap();
                assert_eq!(count.into_value() as i64, v[0] - v[1], "{method}");
            }
        });
    }
}

#[test]
fn every_instruction_set_gives_the_same_counts_at_degree_300() {
    let row = Table1Row::ALL[4];
    for f in (0..20).map(|index| row.family().sample(3, index)) {
        let mut counts = Vec::new();
        on_every_backend(|| {
            for method in [Method::Sturm, Method::Subdivision] {
                counts.push(
                    Engine::new(Policy::default().method(method))
                        .count(&f, row.range())
                        .unwrap()
                        .into_value(),
                );
            }
        });
        assert_eq!(counts, [counts[0]; 6]);
    }
}
