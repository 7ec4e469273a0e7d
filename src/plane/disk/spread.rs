//! How far the members' values lie from the centre's, along a piece of the unit circle.
//!
//! A member's value at z is c(z) + Σ δₖzᵏ, for the centre c and |δₖ| ≤ rₖ. None is 0 if some
//! direction d has d·c(z) > Σ rₖ|d·zᵏ|.

use super::zonogon::{Planar, Side, dot};
use crate::arith::{U, bound};
use crate::family::with_coefficient;
use crate::{IntervalPolynomial, Number, Polynomial};

/// The radii rₖ, for values that are divided by zᵐ.
pub(super) struct Spread {
    /// Each k and rₖ with rₖ > 0.
    terms: Vec<(usize, f64)>,
    /// The power m.
    middle: usize,
    /// Σ rₖ, Σ rₖ·(k + m) and Σ rₖ·(k - m)².
    sums: [f64; 3],
}

/// The values at z·e^(iφ) for |φ| ≤ h, where the centre's is near centre + sway·φ/h.
pub(super) struct Polygon {
    pub centre: Planar,
    pub sway: Planar,
    pub h: f64,
    /// rₖzᵏ⁻ᵐ.
    pub generators: Vec<Planar>,
}

fn times([a, b]: Planar, [c, d]: Planar) -> Planar {
    [a * c - b * d, a * d + b * c]
}

/// x·zᵏ.
fn times_power(mut x: Planar, mut z: Planar, mut k: usize) -> Planar {
    while k > 1 {
        x = if k % 2 == 1 { times(x, z) } else { x };
        (z, k) = (times(z, z), k / 2);
    }
    if k == 1 { times(x, z) } else { x }
}

impl Spread {
    pub fn new(radii: impl IntoIterator<Item = f64>, middle: usize) -> Self {
        let terms: Vec<_> = radii.into_iter().enumerate().filter(|&(_, r)| r > 0.0).collect();
        let sum =
            |weight: &dyn Fn(f64) -> f64| terms.iter().map(|&(k, r)| r * weight(k as f64)).sum();
        let m = middle as f64;
        let sums = [sum(&|_| 1.0), sum(&|k| k + m), sum(&|k| (k - m) * (k - m))];
        Self { terms, middle, sums }
    }

    /// No member's value is further from the centre's.
    pub fn width(&self) -> f64 {
        self.sums[0] * (1.0 + (self.terms.len() + 8) as f64 * 2.0 * U)
    }

    /// The generators at a point of the circle that is within 8u of `z`.
    pub fn generators(&self, z: Planar) -> Vec<Planar> {
        let (mut power, mut reached) = (times_power([1.0, 0.0], [z[0], -z[1]], self.middle), 0);
        let generator = |&(k, r): &(usize, f64)| {
            (power, reached) = (times_power(power, z, k - reached), k);
            power.map(|part| r * part)
        };
        self.terms.iter().map(generator).collect()
    }

    /// A lower bound on d·(centre + sway·φ/h) - Σ rₖ|d·wᵏ⁻ᵐ| at each w = z·e^(iφ) of the piece. The parts
    /// of d are at most 1, so |d| < 1.5. The caller leaves room for underflow.
    pub fn clearance(&self, Polygon { centre, sway, h, generators }: &Polygon, d: Planar) -> f64 {
        // With each e^(ifφ) replaced by 1 + ifφ the expression is concave in φ, so least at an end.
        let (mut support, across) = ([0.0; 2], [d[1], -d[0]]);
        for (&(k, _), &g) in self.terms.iter().zip(generators) {
            let (along, turn) = (dot(d, g), (k as f64 - self.middle as f64) * h * dot(across, g));
            support = [support[0] + (along + turn).abs(), support[1] + (along - turn).abs()];
        }
        let least = (dot(d, *sway) - support[0]).min(-dot(d, *sway) - support[1]);
        // That replacement errs by (fφ)²/2. Each factor z of a power brings 8u and a product's √5·u.
        let [total, moment, inertia] = self.sums;
        let turning = bound!("arc-turning", 0.76 * inertia * h * h);
        let lengthened = total + inertia * h;
        let drift = bound!("arc-powers", 16.0 * U * moment * (1.0 + self.reach() * h));
        // Each sum rounds at most n + 8 times.
        let sizes =
            [centre, sway].iter().map(|v| v[0].abs() + v[1].abs()).sum::<f64>() + lengthened;
        let rounding = bound!("arc-sums", 4.0 * U * (self.terms.len() + 8) as f64 * sizes);
        dot(d, *centre) + least - turning - drift - rounding
    }

    /// At least every |k - m|.
    fn reach(&self) -> f64 {
        self.terms.last().map_or(0, |&(k, _)| k).max(self.middle) as f64
    }

    /// The members of `f` whose values are the two ends of a side, and a point between them.
    pub fn on_side<'a>(
        &self,
        f: &'a IntervalPolynomial,
        generators: &[Planar],
        side: Side,
    ) -> impl Iterator<Item = Polynomial> + use<'a> {
        let mut is_upper = vec![false; f.lower().len()];
        for (&(k, _), &g) in self.terms.iter().zip(generators) {
            is_upper[k] = dot(side.normal, g) > 0.0;
        }
        let (free, share) = (self.terms[side.generator].0, ((side.position + 1.0) * 500.0) as u32);
        let nearer = share > 500;
        [Some(nearer), None, Some(!nearer)].into_iter().map(move |end| {
            let corner = f.corner(|k| if k == free { end == Some(true) } else { is_upper[k] });
            if end.is_some() {
                return corner;
            }
            let [lo, hi] = [f.lower(), f.upper()].map(|row| row.get(free).to_rational());
            let between = (hi - &lo) * share.min(1000) / 1000 + lo;
            with_coefficient(&corner, free, Number::from_rational(between))
        })
    }
}
