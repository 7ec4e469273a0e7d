//! A connected piece of a zero set.

use super::size::Size;

/// An end of a piece.
#[derive(Clone)]
pub(super) struct End {
    pub negative: bool,
    /// |x|; `None` is infinity.
    pub size: Option<Size>,
}

/// A connected piece of the zero set.
pub(super) struct Piece {
    pub from: End,
    /// `None` if the piece is the point `from`.
    pub to: Option<End>,
    /// Of the root, for an ordinary polynomial.
    pub multiplicity: usize,
}

impl End {
    pub fn positive(size: Option<Size>) -> Self {
        Self { negative: false, size }
    }

    pub fn is_same_rational(&self, other: &Self) -> bool {
        let [a, b] = [self, other].map(|end| end.size.as_ref().and_then(Size::exact));
        a.zip(b).is_some_and(|(a, b)| a == b && (self.negative == other.negative || a.is_zero()))
    }
}

impl Piece {
    pub fn mirrored(self) -> Self {
        let negated = |end: End| End { negative: true, ..end };
        match self.to {
            Some(to) => Self { from: negated(to), to: Some(negated(self.from)), ..self },
            None => Self { from: negated(self.from), ..self },
        }
    }
}
