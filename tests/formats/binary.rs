//! NumPy's arrays, and the binary files that are refused by name.

use zerocount::{Number, Polynomial};

use super::*;

pub fn npy(descr: &str, shape: &str, data: &[u8]) -> Vec<u8> {
    let header = format!("{{'descr': '{descr}', 'fortran_order': False, 'shape': {shape}, }}\n");
    [b"\x93NUMPY\x01\x00", &(header.len() as u16).to_le_bytes()[..], header.as_bytes(), data]
        .concat()
}

#[test]
fn arrays_that_numpy_saved() {
    for name in ["intervals.npy", "fortran.npy"] {
        assert_eq!(read(sample(name), ASCENDING), ["x^2 + [-3,3]x + [2,6]", "x^2 - 2"]);
        assert_eq!(read(sample(name), DESCENDING), ["[2,6]x^2 + [-3,3]x + 1", "-2x^2 + 1"]);
        assert_eq!(
            read_from(Trickle(Cursor::new(sample(name))), ASCENDING),
            read(sample(name), ASCENDING)
        );
    }
    assert_eq!(read(sample("half.npy"), ASCENDING), ["x^2 + 5.9604644775390625e-8x - 2"]);
}

#[test]
fn stored_numbers_are_taken_exactly() {
    let tenth = Polynomial::new([Number::try_from(f64::from(0.1_f32)).unwrap()]).unwrap();
    assert_eq!(read(npy("<f4", "(1,)", &0.1_f32.to_le_bytes()), ASCENDING), [tenth.to_string()]);
    assert_eq!(read(npy("<u8", "(1,)", &[255; 8]), ASCENDING), [u64::MAX.to_string()]);
    assert_eq!(read(npy("|i1", "(2, 2)", &[255, 1, 0, 128]), ASCENDING), ["x - 1", "-128x"]);
}

#[test]
fn every_spelling_of_a_real_type() {
    let doubles = [-2.0, 1.0].map(f64::to_ne_bytes).concat();
    for descr in ["=f8", "f8", "|f8", "d", "=d", "float64", "double", "float"] {
        assert_eq!(read(npy(descr, "(2,)", &doubles), ASCENDING), ["x - 2"], "{descr}");
    }
    for descr in ["b", "int8", ">i1", "byte"] {
        assert_eq!(read(npy(descr, "(0x2L, )", &[254, 1]), ASCENDING), ["x - 2"], "{descr}");
    }
    assert_eq!(read(npy(">H", "()", &[1, 0]), ASCENDING), ["256"]);
    assert_eq!(read(npy("?", "(3,)", &[1, 0, 2]), ASCENDING), ["x^2 + 1"]);
    let header = format!(
        "{{u\"shape\" : (2 ,),\n# 'descr': 1\n'fortran_order':True,'descr':'i1'}}{}",
        " ".repeat(70_000)
    );
    let len = (header.len() as u32).to_le_bytes();
    assert_eq!(
        read([b"\x93NUMPY\x02\x00", &len[..], header.as_bytes(), &[254, 1]].concat(), ASCENDING),
        ["x - 2"]
    );
    let one = if cfg!(target_arch = "x86_64") { 0x3fff_8000_u128 << 48 } else { 0x3fff << 112 };
    let ones = [one, one].map(u128::to_le_bytes).concat();
    assert_eq!(read(npy("<f16", "(2,)", &ones), ASCENDING), ["x + 1"]);
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packed = Vec::new();
    flate2::read::GzEncoder::new(bytes, Default::default()).read_to_end(&mut packed).unwrap();
    packed
}

#[test]
fn gzip_holds_any_format() {
    for name in ["intervals.npy", "header.csv", "records.jsonl", "old.pol", "written/two.npz"] {
        let (plain, (head, tail)) =
            (read(sample(name), ASCENDING), (&sample(name)[..20], &sample(name)[20..]));
        let joined = [gzip(head), gzip(tail)].concat();
        assert_eq!(read(gzip(&sample(name)), ASCENDING), plain);
        assert_eq!(read_from(Trickle(Cursor::new(joined)), ASCENDING), plain);
    }
}

#[test]
fn packed_files_stream_and_a_cut_is_an_error() {
    let text: String = (1..100_000).map(|i| format!("{i},1000001\n")).collect();
    let packed = gzip(format!("a0,a1\n{text}").as_bytes());
    let mut found = read(&packed[..packed.len() / 2], PLAIN);
    assert!(found.pop().unwrap().contains("cut short"));
    assert!(
        found.len() > 10_000 && found.iter().zip(1..).all(|(p, i)| *p == format!("1000001x + {i}"))
    );

    let archive = sample("written/two.npz");
    let found = read(&archive[..archive.len() - 200], ASCENDING);
    assert!(found[0] == "p: x^2 - 2" && found.last().unwrap().starts_with('!'), "{found:?}");
}

#[test]
fn other_arrays_and_files_are_refused_with_the_cause() {
    let nan = [1.0, f64::NAN].map(f64::to_le_bytes).concat();
    for (bytes, cause) in [
        (npy("<f8", "(2,)", &nan), "NaN"),
        (npy("<c16", "(1,)", &nan), "NaN"),
        (npy("|O", "(1,)", &[]), "pickled"),
        (npy("|i1", "(1, 2, 3)", &[1; 6]), "shape"),
        (npy("|i1", "(3, 1)", &[1; 3]), "one column"),
        (npy("|i1", "(18446744073709551615, 2)", &[1; 3]), "ends after 1 of"),
        (npy("|i1", "(2,)", &[1; 3]), "more data"),
        (npy("|i1", "(99999999999,)", &[]), "limit"),
        (b"\x93NUMPY\x01\x00\xff".to_vec(), "damaged"),
        (npy("<M8[s]", "(1,)", &[1; 8]), "other than numbers"),
        (b"PK\x03\x04rest".to_vec(), "save the sheet as CSV"),
        (b"%%MatrixMarket matrix array real general\n2 1\n1\n2\n".to_vec(), "Matrix Market"),
        (b"\x1f\x8b\x08\x00".to_vec(), "compressed"),
        (vec![0; 100], "not text"),
    ] {
        let found = read(bytes, ASCENDING).pop().unwrap();
        assert!(found.starts_with('!') && found.contains(cause), "{found}");
    }
    assert!(read(sample("half.npy"), PLAIN)[0].contains("--order"));
}
