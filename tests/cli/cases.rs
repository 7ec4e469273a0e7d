//! Recorded cases, whose answers were computed with PARI and FLINT.

use serde_json::json;

use crate::{json, run};

/// Checks the cases that have these arguments under each method, and says how many there were.
fn check(file: &[u8], args: &[&str]) -> usize {
    let mut cases = json(file);
    cases.retain(|case| case["args"] == json!(args));
    let records: String = cases.iter().map(|case| format!("{}\n", case["input"])).collect();
    for method in ["auto", "sturm", "subdivision"] {
        let answers =
            json(&run(&[args, &["--json", "--method", method]].concat(), &records).stdout);
        assert_eq!(answers.len(), cases.len());
        for (case, answer) in cases.iter().zip(answers) {
            for (key, expected) in case["expect"].as_object().unwrap() {
                assert_eq!(&answer[key], expected, "{key} of {} by {method}", case["id"]);
            }
        }
    }
    cases.len()
}

#[test]
fn the_cases_that_the_paper_excludes() {
    let file = include_bytes!("../data/edges.jsonl");
    assert_eq!(check(file, &["count"]), 875);
    assert_eq!(check(file, &["count", "--projective"]), 18);
}

#[test]
fn kinds_and_signs() {
    assert_eq!(check(include_bytes!("../data/kinds.jsonl"), &["count", "--kinds"]), 153);
    assert_eq!(check(include_bytes!("../data/signs.jsonl"), &["signs"]), 153);
}

#[test]
fn roots_as_doubles() {
    assert_eq!(check(include_bytes!("../data/roots.jsonl"), &["roots"]), 296);
}

#[test]
fn outside_the_disk_and_in_rectangles() {
    let file = include_bytes!("../data/more-regions.jsonl");
    let mut calls: Vec<Vec<String>> = json(file)
        .iter()
        .map(|case| serde_json::from_value(case["args"].clone()).unwrap())
        .collect();
    calls.sort();
    calls.dedup();
    let checked =
        calls.iter().map(|args| check(file, &args.iter().map(String::as_str).collect::<Vec<_>>()));
    assert_eq!(checked.sum::<usize>(), 156);
}
