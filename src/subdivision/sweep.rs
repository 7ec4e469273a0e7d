//! Turns what is known of consecutive pieces into roots and doubts.

use rug::Rational;

use crate::arith::Sign;
use crate::exact::Span;

/// An open interval, and the nonzero signs of the polynomial just inside its ends.
#[derive(Clone, Debug)]
pub(super) struct Stretch {
    pub lo: Rational,
    pub hi: Rational,
    pub signs: [Sign; 2],
}

impl Stretch {
    pub fn span(self) -> Span {
        Span::between(self.lo, self.hi)
    }
}

/// A stretch that holds exactly one root, which is simple.
pub(super) struct Crossing {
    pub stretch: Stretch,
    /// A narrower open interval round the root, strictly within the stretch.
    pub near: Option<[Rational; 2]>,
}

/// The outcome of a sweep. There is no other root.
#[derive(Default)]
pub(super) struct Findings {
    pub roots: Vec<Crossing>,
    pub doubts: Vec<Stretch>,
}

/// A point that is cheap to note, and is made exact only if it bounds a finding.
pub(super) trait Position {
    fn exact(&self) -> Rational;
}

/// Walks over the pieces that cover a stretch, from left to right.
pub(super) struct Sweep<'a, P> {
    whole: &'a Stretch,
    /// The last point with a certain sign; `None` is the start.
    last: Option<P>,
    sign: Sign,
    /// The sign of the slope at every root since then; `None` if there can be none.
    slope: Option<Sign>,
    doubtful: bool,
    findings: Findings,
}

impl<'a, P: Position> Sweep<'a, P> {
    pub fn new(whole: &'a Stretch) -> Self {
        Self {
            whole,
            last: None,
            sign: whole.signs[0],
            slope: None,
            doubtful: false,
            findings: Findings::default(),
        }
    }

    /// Notes the certain, nonzero `sign` at a point strictly inside the stretch.
    pub fn mark(&mut self, point: P, sign: Sign) {
        self.reach(sign, || point.exact());
        self.last = Some(point);
    }

    /// Notes a piece on which the slope has this sign at every root. Simple roots alternate in
    /// their slopes, so a run of such pieces holds at most one.
    pub fn crossing(&mut self, slope: Sign) {
        self.doubtful |= self.turns(slope);
        self.slope = Some(slope);
    }

    /// Whether a piece with this slope would differ from the one before, with no sign between them.
    pub fn turns(&self, slope: Sign) -> bool {
        self.slope == Some(-slope)
    }

    /// Notes a piece that could not be decided.
    pub fn doubt(&mut self) {
        self.doubtful = true;
    }

    pub fn is_doubtful(&self) -> bool {
        self.doubtful
    }

    /// The roots that were found so far.
    pub fn roots(&mut self) -> &mut [Crossing] {
        &mut self.findings.roots
    }

    pub fn finish(mut self) -> Findings {
        let whole = self.whole;
        self.reach(whole.signs[1], || whole.hi.clone());
        self.findings
    }

    fn reach(&mut self, sign: Sign, hi: impl FnOnce() -> Rational) {
        if self.doubtful || sign != self.sign {
            let lo = self.last.as_ref().map_or_else(|| self.whole.lo.clone(), P::exact);
            let stretch = Stretch { lo, hi: hi(), signs: [self.sign, sign] };
            if self.doubtful {
                self.findings.doubts.push(stretch);
            } else {
                self.findings.roots.push(Crossing { stretch, near: None });
            }
        }
        (self.sign, self.slope, self.doubtful) = (sign, None, false);
    }
}
