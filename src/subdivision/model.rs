//! Taylor models in fixed point, at any precision.

use rug::ops::{NegAssign, Pow};
use rug::{Float, Integer, Rational};

use crate::Result;
use crate::arith::{Mag, bit_length, bound, times_power};
use crate::exact::{ZPoly, shift_by_one};
use crate::prover::Prover;

/// The interval [index, index + 1] · 2^shift, for index ≥ 0.
#[derive(Clone)]
pub(super) struct Cell {
    pub index: Integer,
    pub shift: i64,
}

impl Cell {
    /// Its part that corresponds to `local` within [0, 1].
    pub fn part(&self, local: &Self) -> Self {
        let index =
            Integer::from(&self.index << local.shift.unsigned_abs() as usize) + &local.index;
        Self { index, shift: self.shift + local.shift }
    }

    fn end(&self) -> Mag {
        Mag::of_integer(&(self.index.clone() + 1)).shifted(self.shift)
    }

    pub fn start(&self) -> Rational {
        Rational::from(&self.index) << self.shift as isize
    }
}

/// p((index + t) · 2^shift) / 2^unit as a polynomial in t, up to an error polynomial.
pub(super) struct Model {
    /// Not empty. The order is whatever the precision leaves of it.
    pub row: Vec<Integer>,
    /// Bounds the 1-norm of the error polynomial, whose degree is at most that of p.
    pub error: Mag,
    pub unit: i64,
}

/// Above this order a model gets only the bits that it needs.
pub(super) const LONG: usize = 48;

/// From this order on, additions reach the octave of a cell for less than Horner's rule saves there.
/// Each bit of the index can take a shift, so deep cells are left to that rule.
const BY_OCTAVES: usize = 200;

/// Rounding is put off until this many spare bits have gathered.
const SPARE_BITS: i64 = 64;

impl Model {
    /// The model of an exact polynomial, to `bits` bits of its largest term on the cell.
    pub fn of(coefficients: &[Integer], cell: &Cell, bits: u32, prover: &Prover) -> Result<Self> {
        compose(coefficients, Mag::ZERO, cell, |largest| largest - i64::from(bits), prover)
    }

    /// The polynomial itself, as a model from 0 to 2^octave, unless that is large.
    pub fn exact(p: &ZPoly, octave: i64, prover: &Prover) -> Result<Option<Self>> {
        let degree = p.degree() as u64;
        if (p.bits() + octave.unsigned_abs() * degree).saturating_mul(degree) > 1 << 27 {
            return Ok(None);
        }
        // A value is computed to a few units, so one word more lets small ones show.
        let row = p.scaled(octave, prover)?.into_coefficients();
        let row = row.into_iter().map(|c| c << 64_u32).collect();
        Ok(Some(Self { row, error: Mag::ZERO, unit: octave.min(0) * degree as i64 - 64 }))
    }

    /// Whether there is no root from the start of the cell on: every Taylor coefficient of a
    /// polynomial of this degree has one sign there.
    pub fn is_beyond_roots(&self, degree: usize) -> bool {
        let error = bound!("model-beyond", self.error);
        let is_certain = |c: &Integer| {
            c.cmp0() == self.row[0].cmp0()
                && !c.is_zero()
                && Mag::pow2(bit_length(c) as i64 - 1) > error
        };
        self.row.len() == degree + 1 && self.row.iter().all(is_certain)
    }

    /// The model on a cell within [0, 1]. That cannot raise the 1-norm of the error.
    pub fn restricted(&self, local: &Cell, prover: &Prover) -> Result<Self> {
        if self.row.len() > BY_OCTAVES && (2..1 << 16).contains(&local.index) {
            let depth = local.index.significant_bits() - 1;
            let octave = Cell { index: 1.into(), shift: local.shift + i64::from(depth) };
            let rest =
                Cell { index: local.index.clone().keep_bits(depth), shift: -i64::from(depth) };
            return self.restricted(&octave, prover)?.restricted(&rest, prover);
        }
        let final_unit = |largest: i64| largest.min(self.error.exponent()) - 16;
        let model =
            compose(&self.row, bound!("model-inherited", self.error), local, final_unit, prover)?;
        Ok(Self { unit: self.unit + model.unit, ..model })
    }

    /// Drops the bits below 2^unit, and with them the terms of high order.
    pub fn coarsen(&mut self, unit: i64) {
        if unit > 0 {
            self.row.iter_mut().for_each(|c| truncate(c, unit));
            self.error = self.error.shifted(-unit)
                + bound!("model-coarsened", Mag::new(self.row.len() as f64));
            self.unit += unit;
            trim(&mut self.row);
        }
    }
}

/// About log₂ of the largest term on the cell.
pub(super) fn largest_term(coefficients: &[Integer], cell: &Cell) -> i64 {
    let rate = cell.end().log2();
    let sizes = coefficients.iter().enumerate().filter(|(_, c)| !c.is_zero());
    sizes.map(|(i, c)| bit_length(c) as i64 + (rate * i as f64) as i64).max().unwrap_or(0)
}

/// Horner's rule with x = (index + t) · 2^shift. Multiplying by x multiplies the 1-norm of an error by
/// at most the cell's end b, so the step of xⁱ may round to the final unit over bⁱ. `final_unit`
/// chooses that unit's exponent from the largest term's.
fn compose(
    coefficients: &[Integer],
    inherited: Mag,
    cell: &Cell,
    final_unit: impl FnOnce(i64) -> i64,
    prover: &Prover,
) -> Result<Model> {
    let (end, largest) = (cell.end(), largest_term(coefficients, cell));
    let (rate, final_unit) = (end.log2(), final_unit(largest));
    let growth = |i: usize| (rate * i as f64) as i64;

    // The highest terms may stay below the unit on the whole cell.
    let (mut coefficients, mut inherited) = (coefficients, inherited);
    while let [lower @ .., top] = coefficients
        && !lower.is_empty()
        && (top.is_zero() || bit_length(top) as i64 + growth(lower.len()) < final_unit - 8)
    {
        if !top.is_zero() {
            inherited = inherited
                + bound!("model-dropped-term", times_power(Mag::of_integer(top), end, lower.len()));
        }
        coefficients = lower;
    }

    let precision = (largest - final_unit + SPARE_BITS).unsigned_abs();
    if cell.index == 1 && coefficients.len() as u64 <= 4 * precision {
        prover.check_size(coefficients.len(), precision)?;
        return by_additions(coefficients, inherited, cell.shift, final_unit, prover);
    }

    let terms = coefficients.iter().filter(|c| !c.is_zero()).count();
    if 16 * terms <= coefficients.len() && cell.index >= 2 * coefficients.len() {
        return by_terms(coefficients, inherited, cell, final_unit, prover);
    }

    // The partial sum is row · 2^unit.
    let mut row = vec![Integer::new()];
    let mut unit = final_unit - growth(coefficients.len());
    let (mut error, mut term) = (Mag::ZERO, Integer::new());
    for (i, c) in coefficients.iter().enumerate().rev() {
        prover.check_size(row.len(), precision)?;
        times_linear(&mut row, &cell.index);
        (unit, error) = (unit + cell.shift, error * end);
        let spare = final_unit - growth(i) - unit;
        if spare >= SPARE_BITS || (i == 0 && spare > 0) {
            unit += spare;
            row.iter_mut().for_each(|c| truncate(c, spare));
            error = error + bound!("model-truncation", Mag::from_parts(row.len() as f64, unit));
        }
        if !c.is_zero() {
            rug::Assign::assign(&mut term, c << -unit as isize);
            row[0] += &term;
            error = error + bound!("model-coefficient", Mag::pow2(unit));
        }
        trim(&mut row);
    }
    Ok(Model { row, error: (error + inherited).shifted(-unit), unit })
}

/// The model on a whole octave, x = (1 + t) · 2^shift, where the order is hardly below the degree.
fn by_additions(
    coefficients: &[Integer],
    inherited: Mag,
    shift: i64,
    final_unit: i64,
    prover: &Prover,
) -> Result<Model> {
    // An error of 1 in each coefficient adds up to Σ ‖(1 + t)ⁱ‖₁ < 2^len.
    let spare = coefficients.len() as i64;
    let scaled =
        |(c, i): (&Integer, i64)| Integer::from(c << (shift * i + spare - final_unit) as isize);
    let mut row: Vec<_> = coefficients.iter().zip(0..).map(scaled).collect();
    shift_by_one(&mut row, prover)?;
    row.iter_mut().for_each(|c| truncate(c, spare));
    trim(&mut row);
    let error =
        bound!("model-additions", Mag::new(spare as f64 + 1.0)) + inherited.shifted(-final_unit);
    Ok(Model { row, error, unit: final_unit })
}

/// The model of a sparse polynomial, on a cell so short that each term's series halves at every order.
fn by_terms(
    coefficients: &[Integer],
    inherited: Mag,
    cell: &Cell,
    unit: i64,
    prover: &Prover,
) -> Result<Model> {
    // The cell starts at mantissa · 2^exponent.
    let length = cell.index.significant_bits();
    let (mantissa, exponent) =
        (Float::with_val(length, &cell.index) >> length, cell.shift + i64::from(length));
    let (mut row, mut roundings) = (vec![Integer::new()], 0);
    for (i, c) in coefficients.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
        let bits = (times_power(Mag::of_integer(c), cell.end(), i).exponent() - unit).max(0) + 4;
        prover.check_size(row.len() + 4, bits as u64)?;
        let (digits, place) = Float::with_val(bits as u32, (&mantissa).pow(i as u32))
            .to_integer_exp()
            .unwrap_or_default();
        let mut term = (digits * c) << (i64::from(place) + exponent * i as i64 - unit) as isize;
        // Each order is off by less than 2: by half the error of the last, and one rounding. Those
        // from the first that rounds to 0 add up to less than 4.
        for order in 0.. {
            if term.is_zero() {
                break;
            }
            prover.check_size(row.len(), bits as u64)?;
            row.resize(row.len().max(order + 1), Integer::ZERO);
            row[order] += &term;
            term = term * (i - order) as u64 / Integer::from(&cell.index * (order + 1) as u64);
            roundings += 2;
        }
        roundings += 4;
    }
    trim(&mut row);
    Ok(Model {
        row,
        error: bound!("model-terms", Mag::new(f64::from(roundings))) + inherited.shifted(-unit),
        unit,
    })
}

fn trim(row: &mut Vec<Integer>) {
    row.truncate(row.iter().rposition(|c| !c.is_zero()).unwrap_or(0) + 1);
}

/// row · (index + t).
fn times_linear(row: &mut Vec<Integer>, index: &Integer) {
    row.insert(0, Integer::new());
    for k in 1..row.len() {
        let (lower, upper) = row.split_at_mut(k);
        lower[k - 1] += &upper[0] * index;
    }
}

/// Divides by 2^bits, rounding towards 0 so that small coefficients vanish.
fn truncate(c: &mut Integer, bits: i64) {
    let negative = c.is_negative();
    c.abs_mut();
    *c >>= bits as usize;
    if negative {
        c.neg_assign();
    }
}
