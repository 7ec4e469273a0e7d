//! NumPy's `.npy` arrays of shape (n+1), (batch, n+1) or (batch, n+1, 2).

mod float;
mod header;

use super::chunk::MAX_ITEMS;
use super::lines::{BLOCK, Block, Lines};
use super::notes::Notes;
use super::{Id, Options, Order, Problem};
use crate::format::limits::{MAX_DEGREE, degree_too_high};
use crate::{Basis, IntervalPolynomial, Number, Polynomial, Series};
use float::{half, long_double};
pub(super) use header::MAGIC;
use header::{Header, Kind};

/// An array in Fortran order cannot stream, so its size is limited (512 MiB).
const MAX_FORTRAN_BYTES: usize = 1 << 29;

pub(super) struct Array {
    /// Its name in an archive.
    name: Option<String>,
    kind: Kind,
    /// The bytes of one number, or of one part of a complex one.
    size: usize,
    is_complex: bool,
    big_endian: bool,
    fortran: bool,
    pub rows: u64,
    len: usize,
    /// 2 for intervals and complex numbers, else 1.
    ends: usize,
    order: Order,
}

impl Array {
    /// Reads the header, and leaves the cursor at the numbers.
    pub fn open(
        lines: &mut Lines,
        name: Option<String>,
        options: &Options,
        notes: &mut Notes,
    ) -> Result<Self, Problem> {
        let Header { kind, size, is_complex, big_endian, fortran, shape } = Header::read(lines)?;
        let (rows, len, ends) = match *shape {
            [] => (1, 1, 1),
            [len @ 1..=u64::MAX] => (1, len, 1),
            [rows, len @ 1..=u64::MAX] => (rows, len, 1),
            [rows, len @ 1..=u64::MAX, 2] => (rows, len, 2),
            ref sides => {
                return Err(Problem::new(format!(
                    "this array has the shape {sides:?}; use (n+1), (batch, n+1) or, for intervals, (batch, n+1, 2)"
                )));
            }
        };
        if is_complex && ends == 2 {
            return Err(Problem::new(
                "intervals are not supported together with complex numbers; use the shape (batch, n+1)",
            ));
        }
        let ends = if is_complex { 2 } else { ends };
        if len - 1 > MAX_DEGREE as u64 {
            return Err(Problem::new(degree_too_high(0).message));
        }
        if len == 1 && rows > 1 {
            return Err(Problem::new(
                "this array has one column, which could be one polynomial or many constants; \
                 save one polynomial with the shape (n+1)",
            ));
        }
        if options.columns.is_some() {
            return Err(Problem::new(
                "--columns applies to tables only; save just the coefficients, as in numpy.save(file, a[:, 1:])",
            ));
        }
        let order = options.required_order("a .npy array")?;
        if let [rows @ 2..=u64::MAX, 2] = *shape {
            notes.add(format!(
                "an array of the shape ({rows}, 2) is read as {rows} polynomials of degree 1; \
                 save one interval polynomial with the shape (1, {rows}, 2)"
            ));
        }
        Ok(Self {
            name,
            kind,
            size,
            is_complex,
            big_endian,
            fortran,
            rows,
            len: len as usize,
            ends,
            order,
        })
    }

    /// In an archive, the array's name with the number of the row.
    #[inline]
    pub fn id(&self, row: u64) -> Option<Id> {
        let name = self.name.as_ref()?;
        Some(Id::Text(if self.rows == 1 { name.clone() } else { format!("{name}:{row}") }))
    }

    pub fn row_bytes(&self) -> usize {
        self.len * self.ends * self.size
    }

    /// The bytes of the next rows, each in C order, after `done` rows; none at the end.
    pub fn next_rows(&self, lines: &mut Lines, done: u64) -> Result<Block, Problem> {
        let left = (self.rows - done).min(MAX_ITEMS as u64) as usize;
        let cut_short =
            || Problem::new(format!("the file ends after {done} of its {} rows", self.rows));
        if done == 0 {
            lines.take();
        }
        if self.fortran {
            let total =
                usize::try_from(self.rows).unwrap_or(usize::MAX).saturating_mul(self.row_bytes());
            if total > MAX_FORTRAN_BYTES {
                return Err(Problem::new(
                    "an array in Fortran order is limited to 512 MiB; save numpy.ascontiguousarray of it",
                ));
            }
            lines.fill_to(total + usize::from(left == 0))?;
            if lines.buffer.len() < total {
                return Err(cut_short());
            }
            if left > 0 {
                let count = left.min(BLOCK.div_ceil(self.row_bytes()));
                return Ok(lines.block(self.gathered(&lines.buffer, done as usize, count)));
            }
            lines.buffer.drain(..total);
        }
        lines.fill_to(if left == 0 { 1 } else { self.row_bytes() })?;
        let rows = left.min(lines.buffer.len() / self.row_bytes());
        if left == 0 && !lines.buffer.is_empty() {
            return Err(Problem::new("more data follows the array; save one array a file"));
        }
        if left > 0 && rows == 0 {
            return Err(cut_short());
        }
        lines.cursor.at = rows * self.row_bytes();
        Ok(lines.take())
    }

    fn gathered(&self, data: &[u8], first: usize, count: usize) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(count * self.row_bytes());
        for row in first..first + count {
            for (i, end) in (0..self.len).flat_map(|i| (0..self.ends).map(move |end| (i, end))) {
                let at = self.size
                    * match self.is_complex {
                        true => 2 * (row + self.rows as usize * i) + end,
                        false => row + self.rows as usize * (i + self.len * end),
                    };
                bytes.extend_from_slice(&data[at..at + self.size]);
            }
        }
        bytes
    }

    pub fn read(&self, row: &[u8]) -> crate::Result<Series> {
        if !self.is_complex {
            return self.read_real(row).map(|f| Series::of_list(self.len, f));
        }
        if self.size > 8 {
            let mut numbers = self.long_doubles(row)?;
            self.make_ascending(&mut numbers);
            return Series::of_complex(
                Basis::Monomial,
                numbers.as_chunks().0.iter().map(|[re, im]| (re, im)),
            );
        }
        let mut doubles = Vec::new();
        self.append_doubles(row, &mut doubles);
        Series::of_complex(Basis::Monomial, doubles.as_chunks().0.iter().map(|&[re, im]| (re, im)))
    }

    fn long_doubles(&self, row: &[u8]) -> crate::Result<Vec<Number>> {
        let number = |bytes: &[u8]| {
            let append = |bits: u128, &byte: &u8| bits << 8 | u128::from(byte);
            let bits = if self.big_endian {
                bytes.iter().fold(0, append)
            } else {
                bytes.iter().rfold(0, append)
            };
            long_double(bits, self.size)
        };
        row.chunks_exact(self.size).map(number).collect()
    }

    fn read_real(&self, row: &[u8]) -> crate::Result<IntervalPolynomial> {
        // The usual array goes to its two rows of ends in one pass each.
        if (self.kind, self.size, self.big_endian, self.ends) == (Kind::Float, 8, false, 2) {
            let pairs = row.as_chunks::<8>().0.as_chunks::<2>().0;
            let ends = |end: usize| {
                let mut ends: Vec<f64> =
                    pairs.iter().map(|pair| f64::from_le_bytes(pair[end])).collect();
                if self.order == Order::Descending {
                    ends.reverse();
                }
                ends
            };
            return IntervalPolynomial::from_double_rows(ends(0), ends(1));
        }
        let bits = || self.bits(row);
        if self.size > 8 {
            return self.of_numbers(self.long_doubles(row)?);
        }
        let unused = 64 - 8 * self.size as u32;
        match self.kind {
            Kind::Unsigned => return self.of_numbers(bits().map(Number::from).collect()),
            Kind::Signed => {
                return self.of_numbers(
                    bits().map(|bits| ((bits << unused) as i64 >> unused).into()).collect(),
                );
            }
            Kind::Float | Kind::Boolean => {}
        }
        let mut doubles = Vec::new();
        self.append_doubles(row, &mut doubles);
        match self.ends {
            1 => Polynomial::from_doubles(&doubles).map(Into::into),
            _ => IntervalPolynomial::from_doubles(doubles.as_chunks().0),
        }
    }

    /// The length of a row, if it is an ordinary polynomial whose numbers are all doubles.
    pub fn width_in_doubles(&self) -> Option<usize> {
        (matches!(self.kind, Kind::Float | Kind::Boolean) && self.size <= 8 && self.ends == 1)
            .then_some(self.len)
    }

    /// Appends a row of floats or booleans, with the constant term first.
    pub fn append_doubles(&self, row: &[u8], doubles: &mut Vec<f64>) {
        let (start, bits) = (doubles.len(), self.bits(row));
        match (self.kind, self.size) {
            (Kind::Float, 8) if !self.big_endian => {
                doubles.extend(row.as_chunks().0.iter().map(|&x| f64::from_le_bytes(x)))
            }
            (Kind::Float, 8) => doubles.extend(bits.map(f64::from_bits)),
            (Kind::Float, 4) => {
                doubles.extend(bits.map(|bits| f64::from(f32::from_bits(bits as u32))))
            }
            (Kind::Float, _) => doubles.extend(bits.map(half)),
            _ => doubles.extend(bits.map(|bits| f64::from(bits != 0))),
        }
        self.make_ascending(&mut doubles[start..]);
    }

    /// Each number of a row, if it has up to 8 bytes.
    fn bits(&self, row: &[u8]) -> impl Iterator<Item = u64> {
        row.chunks_exact(self.size).map(|bytes| {
            let append = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
            if self.big_endian {
                bytes.iter().fold(0, append)
            } else {
                bytes.iter().rfold(0, append)
            }
        })
    }

    fn of_numbers(&self, mut numbers: Vec<Number>) -> crate::Result<IntervalPolynomial> {
        self.make_ascending(&mut numbers);
        let end = |end: usize| numbers.iter().skip(end).step_by(2).cloned().collect();
        match self.ends {
            1 => Ok(Polynomial::from_numbers(numbers).into()),
            _ => IntervalPolynomial::from_numbers(end(0), end(1)),
        }
    }

    fn make_ascending<T>(&self, values: &mut [T]) {
        match (self.order, self.ends) {
            (Order::Ascending, _) => {}
            (Order::Descending, 1) => values.reverse(),
            (Order::Descending, _) => values.as_chunks_mut::<2>().0.reverse(),
        }
    }
}
