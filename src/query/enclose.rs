//! Discs that hold the complex roots of every member.

use crate::adapt;
use crate::family::Family;
use crate::plane::smith::{self, ExactDisc};
use crate::{Answer, AsPolynomial, Engine, Error, Number, Result};

/// A closed disc in the complex plane. Its three numbers are terminating decimals.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Disc {
    re: Number,
    im: Number,
    radius: Number,
}

impl Disc {
    /// The real part of the centre.
    pub fn re(&self) -> &Number {
        &self.re
    }

    /// The imaginary part of the centre.
    pub fn im(&self) -> &Number {
        &self.im
    }

    /// The radius.
    pub fn radius(&self) -> &Number {
        &self.radius
    }
}

/// A connected union of discs that touches no other cluster. See [`Engine::enclose`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cluster {
    discs: Vec<Disc>,
    roots: usize,
}

impl Cluster {
    fn new(discs: Vec<ExactDisc>) -> Self {
        let roots = discs.iter().map(|disc| disc.roots).sum();
        let convert = |ExactDisc { centre, radius, .. }| {
            let [re, im] = centre.map(Number::from_rational);
            Disc { re, im, radius: Number::from_rational(radius) }
        };
        Self { discs: discs.into_iter().map(convert).collect(), roots }
    }

    /// The discs. An exact multiple root has just one.
    pub fn discs(&self) -> &[Disc] {
        &self.discs
    }

    /// The number of roots, with multiplicity, that every member has in the union of the discs.
    pub fn roots(&self) -> usize {
        self.roots
    }
}

impl Engine {
    /// Encloses all complex roots of every member in Smith's discs, and groups the discs that
    /// touch. The clusters come from left to right.
    ///
    /// Each distinct root of an ordinary polynomial gets a cluster of its own, good to about six
    /// digits or more. If the policy forbids the precision for that, the clusters are wider and
    /// may hold several roots; they are proved all the same.
    ///
    /// ```
    /// use zerocount::{Engine, IntervalPolynomial};
    ///
    /// // (x - 1)²(x + 2), with an uncertain constant term.
    /// let f: IntervalPolynomial = "x^3 - 3x + [1.999,2.001]".parse()?;
    /// let clusters = Engine::default().enclose(&f)?.into_value();
    /// assert_eq!(clusters.iter().map(|c| c.roots()).collect::<Vec<_>>(), [1, 2]);
    /// assert!(clusters[0].discs()[0].radius().to_f64() < 0.001);
    /// # Ok::<(), zerocount::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] for the zero polynomial, and if the leading interval holds 0;
    /// [`Error::Undecided`] if time runs out.
    pub fn enclose(&self, f: impl AsPolynomial) -> Result<Answer<Vec<Cluster>>> {
        self.prove(|prover| {
            let clusters = adapt::enclose(f.given(), prover, |f, prover| {
                let family = Family::new(f)?;
                let degree = family.degree();
                if family.may_vanish(degree) {
                    return Err(Error::invalid(format!(
                        "the leading interval, of x^{degree}, holds 0, so the roots are unbounded"
                    )));
                }
                smith::enclose(&family, prover)
            })?;
            Ok(clusters.into_iter().map(Cluster::new).collect())
        })
    }
}
