//! Files that pandas, Polars, numpy, SymPy, R and Octave wrote. Most hold the same three rows. Of
//! the Parquet, Feather and pandas pickle files only the start is kept.

use super::*;

const ROWS: &[&str] = &["x^2 - 2", "x^2 + 1", "x^2 + x - 6"];

/// Each of the names, with what it must give. Ids are not compared.
const FILES: [(&str, &[&str]); 29] = [
    (
        "pd-numbered.csv pd-named-index.csv pd-reset.csv pd-level.csv pd-thrice.csv pd-axis.csv \
         pd-multi.csv pd-dates.csv pd-spaces.txt pd-print.txt pd-print-numbered.txt pd-lists.csv \
         pd-arrays.csv pd.csv.gz polars.csv np-header.csv np-print2.txt np-repr2.txt one.npz \
         saved.npz native-order.npy records.jsonl.gz sympy-matrix.txt r-csv.csv r-matrix.csv \
         r-matrix.txt r-commas.csv r-tabs.tsv r-twice.csv r-twice-bare.csv r-names.txt \
         r-print-frame.txt r-print-matrix.txt oct-ascii.txt oct.csv oct-disp.txt oct-mat2str.txt",
        ROWS,
    ),
    (
        "pd-series.csv np-list.txt r-vector.csv r-vector.txt r-vector-bare.csv r-dput.txt",
        &["x^2 - 2"],
    ),
    ("pd-sparse.csv oct-col.txt bool.npy", &["x^2 + 1"]),
    ("np-f32.txt np-str.txt", &["x^16 - 2"]),
    ("np-poly1d-repr.txt", &["x^30 - 2"]),
    ("np-even.txt", &["100000x^9 + 1e-9x - 2"]),
    ("np-even2.txt", &["123456.789x^7 + 1.23456789e-9x - 2.46913578"]),
    ("np-wrap2.txt", &["100000x^9 + 1e-9x - 2", "100000x^9 + 1e-9x + 2"]),
    ("two.npz", &["x^2 - 2", "! `names`", "x^2 - 2", "x^2 + 1", "x^2 + x - 6"]),
    ("r-csv2.csv", &["0.5x^2 - 1", "0.5x^2 + 0.5", "0.5x^2 + 0.5x - 3"]),
    ("r-na.csv", &["! missing", "x^2 + 1", "x^2 + x - 6"]),
    ("r-subset.txt", &["x^2 + x - 6", "x^2 - 2"]),
    ("r-print-long.txt", &["x^40 - 2", "x^2 + 1"]),
    ("r-dput-long.txt", &["x^40 - 2"]),
    ("oct-all.txt", &["x^2 - 2", "x^2 + 1", "x^2 + x - 6", "x^2 - 2", "x^2 + 1"]),
    (
        "oct-odd.txt",
        &[
            "! string",
            "! range",
            "! complex",
            "x^2 - 2",
            "5",
            "! sparse",
            "! int8",
            "x^2 - 2",
            "x^2 + 1",
            "x^2 - 2",
        ],
    ),
    ("oct-scaled.txt", &["! scale factor"]),
    ("oct-wide.txt", &["! splits"]),
    ("pd-print-wide.txt r-print-wide.txt", &["! blocks of columns"]),
    ("pd-print-series.txt", &["! series"]),
    ("np-complex.txt", &["! complex"]),
    ("np-cut.txt", &["! in full", "! in full"]),
    ("np-poly1d.txt sympy-pretty.txt", &["! above their line"]),
    ("frame.parquet", &["! Parquet"]),
    ("pd.feather", &["! Feather"]),
    ("pd.pkl p0.pkl", &["! pickle"]),
    ("pd.csv.zip", &["! zip archive"]),
    ("r.rds", &["! binary R"]),
    ("oct.bin", &["! binary Octave"]),
];

fn written(name: &str, options: Options) -> Vec<String> {
    let without_id = |line: String| match line.find("! ") {
        Some(at) => line[at..].to_owned(),
        None => line.rsplit(": ").next().unwrap().to_owned(),
    };
    read(sample(&format!("written/{name}")), options).into_iter().map(without_id).collect()
}

#[test]
fn each_file_gives_what_was_saved() {
    for (names, expected) in FILES {
        for name in names.split(' ') {
            let found = written(name, ASCENDING);
            assert!(fits(&found, expected), "{name}: {found:?}");
        }
    }
    assert_eq!(written("pd-nohead.csv", Options { columns: Some("2-"), ..ASCENDING }), ROWS);
    assert_eq!(written("pd-series-bare.csv", Options { header: true, ..ASCENDING }), ["x^2 - 2"]);
}

#[test]
fn the_arrays_of_an_archive_keep_their_names() {
    let found = read(sample("written/two.npz"), ASCENDING);
    assert_eq!([&found[0], &found[3]], ["p: x^2 - 2", "batch:2: x^2 + 1"]);
}
