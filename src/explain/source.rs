//! The polynomial that a chain is about, and how it and the chain's points come from the input.
//!
//! The algorithms work in t, which is x^k for the greatest k that the powers allow, and |x|^k for
//! L⁻ and U⁻. What is shown here is in x^k throughout.

use rug::{Float, Integer, Rational};

use super::chain::{Chain, Part};
use super::line::BOUND_NAMES;
use super::notation::power;
use crate::arith::Sign;
use crate::poly::BoundId;
use crate::trace::View;
use crate::{IntervalPolynomial, Number, Polynomial};

pub(super) struct ChainSource {
    name: &'static str,
    /// The name of what `coefficients` hold.
    symbol: &'static str,
    /// In t. Empty where they are not known.
    coefficients: Vec<Number>,
    /// Whether t = -x^k.
    is_mirrored: bool,
    stride: usize,
    /// How g comes from the named polynomial, unless it is that.
    reduction: Option<String>,
    /// The square-free factor h at hand, and whether the chain is of -h.
    factor: Option<(String, bool)>,
}

impl ChainSource {
    /// The input if it is ordinary. The only such chains of the disk are of a common factor.
    pub fn new(f: Option<&IntervalPolynomial>) -> Self {
        let name = if f.is_some() { "p" } else { "c" };
        let coefficients = f.map_or(Vec::new(), |f| f.lower().iter().collect());
        Self {
            name,
            symbol: name,
            coefficients,
            is_mirrored: false,
            stride: 1,
            reduction: None,
            factor: None,
        }
    }

    pub fn bound(f: Option<&IntervalPolynomial>, id: BoundId) -> Self {
        let coefficients = f.map_or(Vec::new(), |f| f.bound(id).coefficients().collect());
        let name = BOUND_NAMES[id];
        Self {
            name,
            symbol: name,
            coefficients,
            is_mirrored: id.half.is_negative(),
            ..Self::new(None)
        }
    }

    pub fn reduce(&mut self, lowest: usize, stride: usize) {
        if self.coefficients.is_empty() || (lowest, stride) == (0, 1) {
            return;
        }
        let sign = if self.is_mirrored && lowest % 2 == 1 { "-" } else { "" };
        let factor = if lowest > 0 { power("x", lowest) + " " } else { String::new() };
        self.reduction =
            Some(format!("{}(x) = {sign}{factor}g({})", self.name, power("x", stride)));
        self.coefficients =
            self.coefficients.iter().skip(lowest).step_by(stride).cloned().collect();
        self.is_mirrored &= stride % 2 == 1;
        (self.symbol, self.stride) = ("g", stride);
    }

    pub fn take_factor(&mut self, coefficients: Vec<Integer>, multiplicity: usize) {
        self.coefficients =
            coefficients.into_iter().map(|c| Number::from_rational(c.into())).collect();
        // h keeps a positive leading coefficient when it is mirrored.
        let degree = self.coefficients.len() - 1;
        let is_flipped = |i: usize| self.is_mirrored && (degree - i) % 2 == 1;
        let shown = self
            .coefficients
            .iter()
            .cloned()
            .enumerate()
            .map(|(i, c)| if is_flipped(i) { -c } else { c });
        let h = Polynomial::from_numbers(shown.collect());
        let line = format!(
            "{} has a square-free factor of multiplicity {multiplicity}: h(x) = {h}",
            self.symbol
        );
        self.factor = Some((line, is_flipped(0)));
    }

    /// The chain of a ladder whose f₀ has the given leading coefficient, and the factor by which
    /// that f₀ exceeds the one that the chain names.
    pub fn chain(
        &self,
        view: &View,
        leading: &Integer,
        points: &[(Rational, Sign)],
    ) -> (Chain, Option<Float>) {
        let points: Vec<_> = points.iter().map(|point| self.point(view, point)).collect();
        let parts = view.parts.iter().map(|&([from, to], sign)| {
            let span = ShownPoint::span(&points[from], &points[to]);
            if sign > 0 { Part { span, from, to } } else { Part { span, from: to, to: from } }
        });
        let factor = self.factor.as_ref().map(|(line, _)| line.clone());
        let folds = self.name == "p" && self.stride.is_multiple_of(2);
        let folding = folds.then(|| {
            format!(
                "Both x and -x give the same {}, so this chain serves both sides",
                power("x", self.stride)
            )
        });
        let chain = Chain {
            of: self.name.into(),
            definitions: self
                .reduction
                .iter()
                .cloned()
                .chain(folding)
                .chain(factor)
                .chain(self.pair(view))
                .collect(),
            variable: power("x", self.stride),
            points: points.iter().map(ShownPoint::name).collect(),
            attempts: Vec::new(),
            counts_roots: view.of_roots,
            parts: parts.collect(),
            is_replaced: false,
        };
        let mut terms = self.coefficients.iter().enumerate().filter(|(_, c)| !c.is_zero());
        let named_leading = match if view.is_outer { terms.next() } else { terms.next_back() } {
            Some((i, c)) => {
                Float::with_val(64, c.to_rational() << (view.shift as isize * i as isize))
            }
            None => return (chain, None),
        };
        (chain, Some(leading / named_leading))
    }

    /// Schelin's continuation of Gleyse's chain, or for a palindrome the chain of its last element.
    pub fn chebyshev_chain(is_palindrome: bool, is_divided: bool) -> Chain {
        let pair = match (is_palindrome, is_divided) {
            (true, false) => "The last explicit element c divides all others; f0 = c and f1 = c'",
            (true, true) => "f0 and f1 are that pair without its common factor, the next c",
            (false, false) => "f0 and f1 are the last explicit element and the next",
            (false, true) => "f0 and f1 are that pair without its common factor c",
        };
        Chain {
            of: if is_palindrome { "c" } else { "q" }.into(),
            definitions: vec![format!("{pair}, in Chebyshev's basis T")],
            variable: "x".into(),
            points: vec!["-1+".into(), "1-".into()],
            attempts: Vec::new(),
            counts_roots: is_palindrome,
            parts: vec![Part { span: "(-1, 1)".into(), from: 0, to: 1 }],
            is_replaced: false,
        }
    }

    /// What f₀ and f₁ are.
    fn pair(&self, view: &View) -> Vec<String> {
        let (symbol, sign) = match self.factor {
            Some((_, is_negated)) => ("h", if is_negated { "-" } else { "" }),
            None => (self.symbol, ""),
        };
        let size = match view.shift.unsigned_abs() {
            small @ ..=16 => (1 << small).to_string(),
            large => format!("2^{large}"),
        };
        let argument = match (view.is_outer, view.shift.signum()) {
            (false, 0) => "y".into(),
            (false, 1) => format!("{size} y"),
            (false, _) => format!("y/{size}"),
            (true, 0 | 1) => format!("{size}/y"),
            (true, _) => format!("1/({size} y)"),
        };
        let argument = format!("{}{argument}", if self.is_mirrored { "-" } else { "" });
        let degree = self.coefficients.iter().rposition(|c| !c.is_zero());
        let reversal = match degree {
            _ if !view.is_outer => String::new(),
            Some(degree) => power("y", degree) + " ",
            None => "y^n ".into(),
        };
        let f0 = format!("f0(y) = {sign}{reversal}{symbol}({argument})");
        match (view.of_roots, &self.factor) {
            (true, _) => vec![format!("{f0} and f1 = f0'")],
            (false, Some(_)) => vec![
                format!(
                    "{f0}, and f1 comes likewise from h' times the odd-multiplicity part of {}",
                    self.symbol
                ),
                format!(
                    "So the index is the minima of {} less its maxima, among the roots of h",
                    self.symbol
                ),
            ],
            (false, None) => vec![
                format!(
                    "f0 and f1 are {symbol} and {symbol}', less any factor that they share, in y where x = {argument}"
                ),
                format!(
                    "So the index counts distinct roots; the shared factor is the next {symbol}"
                ),
            ],
        }
    }

    /// A point of the ladder as a value of x^k.
    fn point(&self, view: &View, (y, side): &(Rational, Sign)) -> ShownPoint {
        let mirror = Sign::nonzero(!self.is_mirrored);
        let scaled = |t: Rational| (t << view.shift as isize) * mirror.value();
        match view.is_outer {
            false => {
                ShownPoint { infinity: Sign::Zero, value: scaled(y.clone()), side: *side * mirror }
            }
            true if y.is_zero() => {
                ShownPoint { infinity: *side * mirror, value: Rational::new(), side: Sign::Zero }
            }
            true => ShownPoint {
                infinity: Sign::Zero,
                value: scaled(y.clone().recip()),
                side: -*side * mirror,
            },
        }
    }
}

/// Just beside a number, or at infinity. The fields are in the order that sorts points.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct ShownPoint {
    infinity: Sign,
    value: Rational,
    side: Sign,
}

impl ShownPoint {
    fn value(&self) -> String {
        match self.infinity {
            Sign::Zero => Number::from_rational(self.value.clone()).to_string(),
            Sign::Positive => "inf".into(),
            Sign::Negative => "-inf".into(),
        }
    }

    fn name(&self) -> String {
        self.value() + ["-", "", "+"][(self.side.value() + 1) as usize]
    }

    /// What lies between two points.
    fn span(a: &Self, b: &Self) -> String {
        let (from, to) = (a.min(b), a.max(b));
        let (open, close) = (
            if from.side == Sign::Negative { '[' } else { '(' },
            if to.side == Sign::Positive { ']' } else { ')' },
        );
        format!("{open}{}, {}{close}", from.value(), to.value())
    }
}
