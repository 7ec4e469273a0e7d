//! Products of i, a square root and powers of atoms.

use std::fmt;

use rug::{Integer, Rational};

use super::atom::{Atom, MAX_BITS, Refusal};

/// The order puts the real ones first, and keeps their order among the imaginary ones.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Monomial {
    pub is_imaginary: bool,
    /// The number under the square root: positive, and no square.
    pub(super) radicand: Option<Integer>,
    /// Distinct atoms in order, with powers that are not 0.
    pub(super) atoms: Vec<(Atom, i32)>,
}

impl From<Atom> for Monomial {
    fn from(atom: Atom) -> Self {
        Self { is_imaginary: false, radicand: None, atoms: vec![(atom, 1)] }
    }
}

impl Monomial {
    pub const ONE: Self = Self { is_imaginary: false, radicand: None, atoms: Vec::new() };
    pub const I: Self = Self { is_imaginary: true, radicand: None, atoms: Vec::new() };

    /// √n for n > 0, with the squares of small numbers moved into the factor.
    pub(super) fn square_root(mut n: Integer) -> (Self, Integer) {
        let mut factor = Integer::from(1);
        for k in 2..1000_u32 {
            if n < k * k || n.significant_bits() > 1 << 12 {
                break;
            }
            while n.is_divisible_u(k * k) {
                n.div_exact_u_mut(k * k);
                factor *= k;
            }
        }
        match n.is_perfect_square() {
            true => (Self::ONE, factor * n.sqrt()),
            false => (Self { radicand: Some(n), ..Self::ONE }, factor),
        }
    }

    /// Without its factor i.
    pub fn real(&self) -> Self {
        Self { is_imaginary: false, ..self.clone() }
    }

    /// The product, as a monomial and its factor.
    pub fn times(&self, other: &Self) -> Result<(Self, Rational), Refusal> {
        let (mut product, factor) = match (&self.radicand, &other.radicand) {
            (Some(a), Some(b)) => {
                let common = Integer::from(a.gcd_ref(b));
                let (root, factor) = Self::square_root(Integer::from(a * b) / &common / &common);
                (root, factor * common)
            }
            (a, b) => {
                (Self { radicand: a.as_ref().or(b.as_ref()).cloned(), ..Self::ONE }, 1.into())
            }
        };
        let is_negated = self.is_imaginary && other.is_imaginary;
        let factor = Rational::from(if is_negated { -factor } else { factor });
        product.is_imaginary = self.is_imaginary != other.is_imaginary;
        product.atoms = [&self.atoms[..], &other.atoms].concat();
        product.atoms.sort_by(|a, b| a.0.cmp(&b.0));
        product.atoms.dedup_by(|next, kept| {
            kept.1 += if next.0 == kept.0 { next.1 } else { 0 };
            next.0 == kept.0
        });
        product.reduced(factor)
    }

    /// The reciprocal, if the enclosure of each atom shows that it is not 0.
    pub(super) fn reciprocal(&self) -> Option<(Self, Rational)> {
        let inverse =
            |(atom, power): &(Atom, i32)| atom.is_nonzero().then(|| (atom.clone(), -power));
        let atoms = self.atoms.iter().map(inverse).collect::<Option<_>>()?;
        let square = self.radicand.clone().unwrap_or(1.into());
        let factor = Rational::from((if self.is_imaginary { -1 } else { 1 }, square));
        Self { atoms, ..self.clone() }.reduced(factor).ok()
    }

    /// Brings the power of each k-th root of a rational between 0 and k, from one step outside.
    fn reduced(mut self, mut factor: Rational) -> Result<(Self, Rational), Refusal> {
        for (atom, power) in &mut self.atoms {
            match atom.as_rational_root() {
                Some((base, k)) if *power >= k => (*power, factor) = (*power - k, factor * base),
                Some((base, k)) if *power < 0 => (*power, factor) = (*power + k, factor / base),
                _ => {}
            }
        }
        self.atoms.retain(|(_, power)| *power != 0);
        if self.bits() > MAX_BITS { Err(Refusal::Size) } else { Ok((self, factor)) }
    }

    /// About |log₂| of each of its factors, summed. It is at least the size of each power.
    pub fn bits(&self) -> u64 {
        let atoms =
            self.atoms.iter().map(|(atom, power)| atom.bits() * u64::from(power.unsigned_abs()));
        atoms.sum::<u64>() + self.radicand.as_ref().map_or(0, |n| n.significant_bits().into())
    }

    /// About the words that it takes to hold.
    pub fn words(&self) -> u64 {
        let radicand = self.radicand.as_ref().map_or(0, Integer::significant_digits::<u64>);
        (2 * self.atoms.len() + radicand) as u64
    }
}

impl fmt::Display for Monomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let root = self.radicand.iter().map(|n| format!("sqrt({n})"));
        let atoms = self.atoms.iter().map(|(atom, power)| match power {
            1 => atom.to_string(),
            _ => format!("{atom}^{power}"),
        });
        let factors: Vec<_> =
            root.chain(atoms).chain(self.is_imaginary.then(|| "i".into())).collect();
        f.write_str(&factors.join("*"))
    }
}
