//! Enclosures against values at far more bits.

use proptest::prelude::*;
use rug::ops::Pow;
use rug::{Float, Rational};

use super::{Constant, Encloser, Function};
use crate::testing::seeded;

const BITS: u32 = 2000;

/// A constant and its value, or `None` where it is refused.
type Pair = Option<(Constant, Float)>;

fn applied(function: Function, (x, value): (Constant, Float)) -> Pair {
    let constant = x.apply(function, &mut 0).ok()?;
    let value = match function {
        Function::Pi => Float::with_val(BITS, rug::float::Constant::Pi),
        Function::Whole => value,
        Function::Reciprocal => value.recip(),
        Function::Root(k) => value.abs().root(k),
        Function::Exp => value.exp(),
        Function::Log => value.ln(),
        Function::Sin => value.sin(),
        Function::Cos => value.cos(),
        Function::Tan => value.tan(),
    };
    Some((constant, value))
        .filter(|(_, value)| value.get_exp().is_none_or(|exponent| exponent < 100))
}

fn pair() -> impl Strategy<Value = Pair> {
    use Function::{Cos, Exp, Log, Pi, Reciprocal, Root, Sin, Tan, Whole};
    let rational =
        (-70..70, prop::sample::select(&[1, 1, 2, 3, 12, 60][..])).prop_map(|ratio: (i32, i32)| {
            Some((Rational::from(ratio).into(), Float::with_val(BITS, Rational::from(ratio))))
        });
    rational.prop_recursive(5, 16, 2, |inner| {
        let function = prop::sample::select(vec![Pi, Whole, Reciprocal, Root(2), Root(2), Root(3), Exp, Log, Sin, Cos, Tan]);
        let both = || (inner.clone(), inner.clone()).prop_map(|(a, b)| a.zip(b));
        let product = |((a, x), (b, y)): ((Constant, Float), (Constant, Float))| Some((a.times(&b).ok()?, x * y));
        prop_oneof![
            3 => (function.clone(), inner.clone()).prop_map(|(function, x)| applied(function, x?)),
            1 => (function, inner.clone()).prop_map(move |(function, x)| applied(function, product((applied(Pi, x.clone()?)?, x?))?)),
            1 => both().prop_map(|pairs| pairs.map(|((a, x), (b, y))| (a.plus(&b), x + y))),
            1 => both().prop_map(move |pairs| product(pairs?)),
            1 => inner.clone().prop_map(move |x| product((x.clone()?, x?))),
        ]
    })
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn enclosures_hold_the_value(pair in pair(), bits in 20..400_u32) {
        let Some((constant, value)) = pair else { return Ok(()) };
        let [lo, hi] = Encloser::new(bits).ends(&constant).unwrap();
        // The value has errors of its own, which a root can raise to their cube root.
        let slack = Rational::from(2).pow(-500);
        prop_assert!(lo - &slack <= value && value <= hi + slack);
    }
}
