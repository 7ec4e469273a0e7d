//! Stored records must keep their meaning: `records.jsonl` may gain lines, but none may change.

use super::{read, write_record};
use crate::IntoRange;
use crate::format::Context;
use crate::format::files::{Content, Id};

fn record(line: &str) -> (Option<Id>, Content) {
    let mut id = None;
    let content = read(line, &mut id, &mut Context::default()).unwrap();
    (id, content)
}

#[test]
fn stored_records_keep_their_meaning() {
    let text = |id: &str| Some(Id::Text(id.into()));
    let expected = [
        (text("a"), "x^2 + [-3,3]x + [2,6]", Some("(-6,6)"), None),
        (text("b"), "x^2 + [-3,3]x + [2,6]", None, None),
        (text("c"), "x^2 - 2", None, Some("x + 1/3")),
        (None, "-2500x^3 + 123456789012345678901234567890x^2 + 1e-400x + 1/10", None, None),
        (Some(Id::Number("17".into())), "-x/3 + [0.5,1.5]", None, Some("x - 1")),
        (text("café \"1\""), "x^2 - 2", None, None),
    ]
    .map(|(id, polynomial, range, sign_of)| {
        let range = range.map(|range| range.into_real_range().unwrap());
        let sign_of = sign_of.map(|q| q.parse().unwrap());
        (id, Content { polynomial: polynomial.parse().unwrap(), range, sign_of, gain: None })
    });
    let stored = include_str!("../../../../tests/data/formats/records.jsonl");
    assert_eq!(stored.lines().map(record).collect::<Vec<_>>(), expected);
}

#[test]
fn records_are_written_in_the_stored_form() {
    let f = "1e-30x^4 + [-0.05,120]x^3 - x/3 + 2.50".parse().unwrap();
    let mut line = String::new();
    write_record(&mut line, 7, &f);
    assert_eq!(line, "{\"id\":7,\"coeffs\":[2.5,\"-1/3\",0,[-0.05,120],1e-30]}\n");
    assert_eq!(record(&line).1.polynomial.plain(), Some(&f));
}
