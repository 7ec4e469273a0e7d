//! The roots as doubles.

use crate::adapt::{Doubt, Nearest, Rounding, complex_roots, in_chebyshev_basis, on_line};
use crate::line::{nearest_roots, outward_zeros, roots_by_short_chain};
use crate::poly::Given;
use crate::prover::Prover;
use crate::{Answer, AsPolynomial, Engine, Error, IntoRange, Method, Number, Polynomial, Result};

/// One distinct root: a real one as `f64`, or a complex one as `[re, im]`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Root<T = f64> {
    value: T,
    multiplicity: usize,
}

impl<T: Copy> Root<T> {
    /// Where it is.
    pub fn value(&self) -> T {
        self.value
    }

    /// Its multiplicity.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    fn each(roots: Vec<(T, usize)>) -> Vec<Self> {
        roots.into_iter().map(|(value, multiplicity)| Self { value, multiplicity }).collect()
    }
}

impl Engine {
    /// Each distinct real root of `p` in `range`, in order, as the nearest double; of two, the even one.
    ///
    /// The bits are the same under every method and on every processor. Two roots that round to the
    /// same double are both listed, and one beyond the doubles' range becomes infinite or 0.
    ///
    /// ```
    /// use zerocount::{Engine, Polynomial};
    ///
    /// let p: Polynomial = "(x^2 - 2)(3x - 1)^2".parse()?;
    /// let roots = Engine::default().roots(&p, 0..)?.into_value();
    /// assert_eq!((roots[0].value(), roots[0].multiplicity()), (1.0 / 3.0, 2));
    /// assert_eq!((roots[1].value(), roots[1].multiplicity()), (2_f64.sqrt(), 1));
    /// # Ok::<(), zerocount::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`count`](Self::count), and [`Error::Invalid`] if `p` has an interval coefficient:
    /// ask for its [`interval_zeros`](Self::interval_zeros).
    pub fn roots(&self, p: impl AsPolynomial, range: impl IntoRange) -> Result<Answer<Vec<Root>>> {
        let (p, range) = (ordinary(p.given(), "interval zeros")?, range.into_real_range()?);
        if let (Given::Plain(p), Ok(range)) = (p, range.rational())
            && let Some(answer) = roots_by_short_chain(p, range, self.method())
        {
            return Ok(answer.map(Root::each));
        }
        let is_settled = |_: &_, doubt: &Doubt, _: &mut Prover| {
            let [lo, hi] =
                doubt.stretch.clone().map(|end| Number::from_rational(end).to_f64().to_bits());
            Ok(lo == hi || !doubt.is_root)
        };
        self.prove(|prover| {
            if let Some(roots) = in_chebyshev_basis((p, &range), &Nearest, prover)? {
                return Ok(Root::each(roots));
            }
            on_line((p, &range), Rounding { bits: 0, is_settled }, prover, |p, range, prover| {
                nearest_roots(p, range, prover)
            })
            .map(Root::each)
        })
    }

    /// Each interval zero of `f` in `range`, in order, as `[from, to]`: the nearest doubles outward,
    /// or infinities. For an ordinary polynomial these enclose the roots.
    ///
    /// ```
    /// use zerocount::{Engine, IntervalPolynomial};
    ///
    /// let f: IntervalPolynomial = "x^2 - [1,2]".parse()?;
    /// assert_eq!(Engine::default().interval_zeros(&f, 0..)?.into_value(), [[1.0, 2_f64.sqrt()]]);
    /// # Ok::<(), zerocount::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`count`](Self::count).
    pub fn interval_zeros(
        &self,
        f: impl AsPolynomial,
        range: impl IntoRange,
    ) -> Result<Answer<Vec<[f64; 2]>>> {
        let range = range.into_real_range()?;
        let is_settled = |zeros: &Vec<[f64; 2]>, doubt: &Doubt, _: &mut Prover| {
            Ok(!zeros
                .as_flattened()
                .iter()
                .any(|&end| end.try_into().is_ok_and(|end| doubt.holds(&end))))
        };
        self.prove(|prover| {
            on_line(
                (f.given(), &range),
                Rounding { bits: 0, is_settled },
                prover,
                |f, range, prover| outward_zeros(f, range, prover),
            )
        })
    }

    /// Each distinct complex root of `p` as `[re, im]`, within 2⁻⁵⁰ of its size, ordered by `re`
    /// and then by `im`.
    ///
    /// Just the real roots have `im` 0, and a real polynomial's others come as exact conjugates.
    /// Apart from that, a part beyond the doubles' range rounds as IEEE 754 says. The smaller part of
    /// a root may have few right digits.
    ///
    /// ```
    /// use zerocount::{Engine, Polynomial};
    ///
    /// let p: Polynomial = "(x^2 + 4)(x - 3)".parse()?;
    /// let roots = Engine::default().complex_roots(&p)?.into_value();
    /// let values: Vec<_> = roots.iter().map(|root| root.value()).collect();
    /// assert_eq!(values, [[0.0, -2.0], [0.0, 2.0], [3.0, 0.0]]);
    /// # Ok::<(), zerocount::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] for the zero polynomial, or an interval coefficient: for a family, ask
    /// [`enclose`](Self::enclose). [`Error::Undecided`] if the policy allows too little.
    pub fn complex_roots(&self, p: impl AsPolynomial) -> Result<Answer<Vec<Root<[f64; 2]>>>> {
        let p = ordinary(p.given(), "discs, with enclose")?;
        self.prove(|prover| {
            prover.proof.method = Method::Subdivision;
            complex_roots(p, prover).map(Root::each)
        })
    }
}

impl Polynomial {
    /// The distinct real roots in `range`: the values of [`Engine::roots`] under the default policy.
    ///
    /// # Errors
    /// As for [`Engine::roots`].
    pub fn roots(&self, range: impl IntoRange) -> Result<Vec<f64>> {
        Ok(Engine::default().roots(self, range)?.value().iter().map(Root::value).collect())
    }
}

fn ordinary<'a>(p: Given<'a>, instead: &str) -> Result<Given<'a>> {
    p.is_ordinary().then_some(p).ok_or_else(|| {
        Error::invalid(format!("an interval polynomial has no single roots; ask for its {instead}"))
    })
}
