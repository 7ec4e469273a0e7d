//! What the fuzz targets share.

use std::io::{self, Read};

use zerocount::files::{Content, Format, Mark, Options, Order, Reader, write_record};
use zerocount::{Basis, IntervalPolynomial, Series};

/// Gives its bytes a few at a time, as a slow pipe does.
struct Trickle(io::Cursor<Vec<u8>>, usize);

impl Read for Trickle {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = buffer.len().min(self.1);
        self.0.read(&mut buffer[..len])
    }
}

fn contents(data: &[u8], step: usize, options: Options) -> Vec<(u64, Option<Content>)> {
    let reader = Reader::new(Trickle(io::Cursor::new(data.to_vec()), step), options);
    let records =
        reader.flatten().flat_map(|chunk| (0..chunk.records()).map(move |i| chunk.record(i)));
    // Each record may use up a budget of its own, and the time limit is for one polynomial.
    records.take(6).map(|record| (record.number, record.content.ok())).collect()
}

/// Whether printing stays far inside the limits of reading.
pub fn is_quick_to_print(f: &IntervalPolynomial) -> bool {
    let is_short =
        |x: zerocount::Number| x.to_ratio().numer().bits() + x.to_ratio().denom().bits() < 5000;
    f.degree() < Some(50)
        && f.coefficients().all(|(lower, upper)| is_short(lower) && is_short(upper))
}

/// Reads `data` as one of `formats` or with detection. Its last byte chooses the options.
pub fn read(data: &[u8], formats: &[Format]) {
    let [data @ .., flags, choice] = data else { return };
    let (flags, choice) = (usize::from(*flags), usize::from(*choice));
    let options = Options {
        format: formats.get(choice % (formats.len() + 1)).copied(),
        order: [Some(Order::Ascending), None, Some(Order::Descending)][choice / 4 % 3],
        decimal: [None, None, Some(Mark::Point), Some(Mark::Comma)][choice / 16 % 4],
        doubles: choice & 64 != 0,
        header: flags % 8 == 1,
        no_header: flags % 8 == 3,
        columns: ["2-", "c,a", "3-1"].get(flags / 8 % 8).copied().filter(|_| flags > 127),
        blocks: flags & 64 != 0,
        variable: (flags % 8 == 5).then_some("x2"),
        basis: (flags % 8 == 7).then_some([Basis::Bernstein, Basis::Chebyshev][choice % 2]),
        ..Options::default()
    };
    let whole = contents(data, usize::MAX, options);

    // How the input arrives must not matter. Only detection, and the search for the rest of a
    // line-based record, look at what has arrived so far.
    let looks_ahead = matches!(
        options.format,
        None | Some(Format::Table | Format::Csv | Format::Tsv | Format::Expression | Format::Jsonl)
    );
    if choice & 128 != 0 {
        let trickled = contents(data, 16 + data.len() / 9, options);
        // Long constants are equal only to themselves, so the texts are compared.
        let is_alike = || trickled == whole || format!("{trickled:?}") == format!("{whole:?}");
        assert!(looks_ahead || data.iter().any(|&byte| byte < 9) || is_alike());
    }

    let first = whole.into_iter().find_map(|(_, content)| content);
    let first = first.as_ref().and_then(|content| content.polynomial.plain());
    if let Some(f) = first.filter(|f| is_quick_to_print(f)) {
        let mut line = String::new();
        write_record(&mut line, 1, f);
        let again = contents(line.as_bytes(), usize::MAX, Options::default());
        assert_eq!(again, [(1, Some(Series::from(f.clone()).into()))]);
    }
}
