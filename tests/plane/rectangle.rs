//! Planted roots against rectangles on the same grid, so that many lie on sides and corners.

use std::cmp::Ordering;
use std::ops::Bound::{Included, Unbounded};

use num_rational::BigRational;
use proptest::prelude::*;
use zerocount::{Engine, Method, Policy, Range};

use crate::reference::*;
use crate::testing::seeded;

type Side = [Option<BigRational>; 2];

fn side() -> impl Strategy<Value = Side> {
    let ends = (prop::option::weighted(0.85, -6..6_i64), prop::option::weighted(0.85, 0..7_i64));
    ends.prop_map(|(start, width)| {
        [start, width.map(|width| start.unwrap_or(0) + width)]
            .map(|end| end.map(|end| ratio(end, 5)))
    })
}

/// Greater between the ends.
fn place(x: &BigRational, [start, end]: &Side) -> Ordering {
    let inward = [start.as_ref().map(|start| x.cmp(start)), end.as_ref().map(|end| end.cmp(x))];
    inward.into_iter().flatten().fold(Ordering::Greater, Ordering::min)
}

#[test]
fn a_root_whose_imaginary_part_underflows_is_not_taken_for_real() {
    let roots = Engine::default()
        .rectangle(parse("(x - 1e-300)^2 + 1e-1400"), .., 0..)
        .unwrap()
        .into_value();
    assert_eq!([roots.inside(), roots.on(), roots.outside()], [1, 0, 1]);
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn planted_roots_are_counted(roots in planted(5), re in side(), im in side()) {
        let mut expected = [0; 3];
        for root in &roots {
            for y in [root.im.clone(), -&root.im].iter().cycle().take(root.roots()) {
                expected[(1 - place(&root.re, &re).min(place(y, &im)) as i32) as usize] += 1;
            }
        }
        let [re, im] = [re, im].map(|side| side.map(|end| end.map_or(Unbounded, Included)));
        let [re, im] = [re, im].map(|[start, end]| Range::new(start, end).unwrap());
        for method in [Method::Auto, Method::Sturm] {
            let engine = Engine::new(Policy::default().method(method));
            let found = engine.rectangle(with_roots(&roots), &re, &im).unwrap().into_value();
            prop_assert_eq!([found.inside(), found.on(), found.outside()], expected);
        }
    }
}
