//! Values and roots in pairs of doubles, for coefficients of any sizes, at a cost linear in the
//! number of terms.

use rug::{Float, Rational};

use super::sweep::Stretch;
use crate::Result;
use crate::arith::simd::{Kernel, Plain, Vector, dispatch};
use crate::arith::{DoubleDouble, Sign, Tangent, U, Wide, bound, pow2, times_power};
use crate::exact::ZPoly;
use crate::prover::Prover;

/// Enough to halve a stretch of many octaves down to one double.
const MOST_STEPS: usize = 100;

/// The nonzero terms of a polynomial that is not zero.
pub(super) struct Terms(Vec<(usize, Wide<DoubleDouble>)>);

/// The polynomial y → p(xy)/2^exponent at y = 1.
pub(super) struct AtPoint {
    pub tangent: Tangent<Plain<1>>,
    pub exponent: i64,
    /// The mean of the powers, weighted by the sizes of their terms.
    middle: f64,
}

impl Terms {
    pub fn new(p: &ZPoly) -> Self {
        Self(p.terms().map(|(power, c)| (power, Wide::pair_of(c))).collect())
    }

    /// For an x within 3u² of the point meant.
    pub fn at(&self, x: Wide<DoubleDouble>) -> AtPoint {
        dispatch(Sums { terms: &self.0, x })
    }

    /// About p(x) for x > 0, if its sign is certain.
    pub fn value(&self, x: &Rational) -> Option<Float> {
        let (digits, shift) =
            Float::with_val(128, x).to_integer_exp().filter(|(n, _)| !n.is_zero())?;
        let x = Wide::pair_of(&digits);
        let AtPoint { tangent, exponent, .. } =
            self.at(Wide { exponent: x.exponent + i64::from(shift), ..x });
        let [Plain([value]), Plain([error])] = tangent.value;
        let shift = i32::try_from(exponent).ok().filter(|shift| shift.abs() < 1 << 29)?;
        (value.abs() > error).then(|| Float::with_val(53, value) << shift)
    }

    /// A narrow interval round the one root in a stretch of positive numbers, strictly within it.
    pub fn narrowed(&self, stretch: &Stretch, prover: &Prover) -> Result<Option<[Rational; 2]>> {
        let [mut lo, mut hi] =
            [&stretch.lo, &stretch.hi].map(|x| Wide::of_float(&Float::with_val(53, x)));
        let (degree, mut x) = (self.0.last().map_or(0, |term| term.0), middle(lo, hi));
        for _ in 0..MOST_STEPS {
            prover.check()?;
            let AtPoint { tangent, middle: power, .. } = self.at(x.into());
            let ([Plain([value]), Plain([error])], Plain([slope])) =
                (tangent.value, tangent.slope[0]);
            // Newton's step for p/xᵐ, which is far flatter than p.
            let next = x * Wide::new(1.0 - value / (slope - power * value), 0);
            let root = tangent.root(degree);
            if root.are_sharp() != 0 || value.abs() <= error || (value / slope).abs() < 4.0 * U {
                let Some(root) = root.lane(0) else { break };
                let exact = |x: f64| Rational::from_f64(x).unwrap_or_default();
                let (centre, radius) = (exact(root.head) + exact(root.tail), exact(root.radius));
                let near = [centre.clone() - &radius, centre + radius]
                    .map(|y| (y * exact(x.mantissa)) << x.exponent as isize);
                return Ok((stretch.lo < near[0] && near[1] < stretch.hi).then_some(near));
            }
            *(if Sign::of(value) == stretch.signs[0] { &mut lo } else { &mut hi }) = x;
            x = if next.mantissa > 0.0 && lo < next && next < hi { next } else { middle(lo, hi) };
        }
        Ok(None)
    }
}

/// About the geometric mean.
fn middle(lo: Wide, hi: Wide) -> Wide {
    let Wide { mantissa, exponent } = lo * hi;
    Wide::new((mantissa * pow2(exponent.rem_euclid(2))).sqrt(), exponent.div_euclid(2))
}

/// A kernel so that the compiler may use the CPU's fused instructions.
struct Sums<'a> {
    terms: &'a [(usize, Wide<DoubleDouble>)],
    x: Wide<DoubleDouble>,
}

impl Kernel for Sums<'_> {
    type Output = AtPoint;

    #[inline(always)]
    fn run<V: Vector>(self) -> AtPoint {
        // The sums count in units of 2^top, in which one of their terms is at least 1.
        let (mut value, mut slope, mut sizes) = (DoubleDouble::default(), 0.0, [0.0; 3]);
        let (mut reached, mut power, mut top) = (0, Wide::ONE.into(), Wide::ZERO.exponent);
        for &(i, coefficient) in self.terms {
            (power, reached) = (times_power(power, self.x, i - reached), i);
            let exponent = coefficient.exponent + power.exponent;
            if exponent > top + 100 {
                let factor = pow2((top - exponent).max(-600));
                (value, slope, sizes) =
                    (value.scaled(factor), slope * factor, sizes.map(|size| size * factor));
                top = exponent;
            } else if exponent < top - 300 {
                continue;
            }
            let scaled = coefficient.mantissa.scaled(pow2(exponent - top));
            value = value.plus_product(scaled, power.mantissa);
            let (term, i) = (scaled.head * power.mantissa.head, i as f64);
            slope += i * term;
            sizes = [
                sizes[0] + term.abs(),
                sizes[1] + i * term.abs(),
                sizes[2] + i * (i - 1.0) * term.abs(),
            ];
        }
        // Term i has the error of x i times, and that of i products: 10u²·i. Its coefficient and
        // the sums add at most 16u² for each term. The floor covers what was skipped or scaled away.
        let (len, floor) = (self.terms.len() as f64, pow2(-200));
        let second_order = (11.0 * sizes[1] + 17.0 * (len + 1.0) * sizes[0]) * U * U;
        let value_error =
            bound!("terms-value", second_order) + bound!("terms-tail", 1.01 * U * value.head.abs());
        // A term of the slope lacks two tails and meets two products, and then the sum.
        let slope_error = bound!("terms-slope", (len + 5.0) * U * sizes[1]);
        let one = |x: f64| Plain([x]);
        let tangent = Tangent {
            x: one(1.0),
            value: [value.head, value_error + floor].map(one),
            slope: [slope, slope_error + floor].map(one),
            curvature: one(sizes[2] / 2.0 + floor),
        };
        AtPoint { tangent, exponent: top, middle: sizes[1] / sizes[0] }
    }
}
