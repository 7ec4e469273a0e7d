//! Error messages. After a change, review them with `cargo insta review`.

use super::*;

#[test]
fn faults_in_expressions() {
    insta::assert_snapshot!(transcript(&[
        (&["count", "x^2.5"], ""),
        (&["count", "([1,2]x + 1)*([1,2]x - 1)"], ""),
        (&["count", "[1,2]"], ""),
        (&["count", ""], ""),
        (&["count"], "x² − 2\n# comment\nx² + y\n2 ± 0.1x\nx2 + 1\nsin(x)\n(x + 1\nx - x\nx^3\n"),
        (&["count"], "x^99999999999\nx + 1e99999999999\n(x + 1)^999999\n"),
        (&["count"], &format!("x{} + ? {}\n", " + 1".repeat(20), " + 1".repeat(20))),
    ]));
}

#[test]
fn faults_in_files() {
    insta::assert_snapshot!(transcript(&[
        (&["count", "heder.csv"], ""),
        (&["count", "results/run1.jsonl", "old.pol"], ""),
        (&["count", "bare.csv"], ""),
        (&["count", "vectors.m"], ""),
        (&["count", "half.npy"], ""),
        (&["count", "."], ""),
        (&["count"], "id,a0,a1,note\n名前,1,n/a,\nb,1,2,\n"),
        (&["count", "--order", "ascending"], "1,5\n2,25\n"),
        (&["count"], "uri\n0\n5\n"),
        (&["count", "--json"], "{\"id\": \"a\", \"coeffs\": [1, [3, 2]]}\n{\"coeffs\": [0]}\n"),
        (&["count", "--csv"], "x +\n"),
        (&["signs", "x"], ""),
    ]));
}

#[test]
fn wrong_calls_and_tight_policies() {
    insta::assert_snapshot!(transcript(&[
        (&["count", "x", "--range", "[3,1]"], ""),
        (&["count", "x", "--range", "-1,1"], ""),
        (&["count", "x", "--tolerance", "-1"], ""),
        (&["count", "x^2", "-", "2"], ""),
        (&["disk", "x", "--radius", "0"], ""),
        (&["count", "x", "--timeout", "soon"], ""),
        (&["count", "(x^5 - 3x - 1)^2", "--max-tier", "f64"], ""),
        (&["count", "(x^5 - 3x - 1)^2", "x +", "--max-tier", "f64", "--json"], ""),
    ]));
}

#[test]
fn an_id_stays_text_in_every_output() {
    let output =
        |args: &[&str], id: &str| run(args, &format!(r#"{{"id":{id},"poly":"x"}}"#)).stdout;
    for id in ["-Infinity", "Infinity", "NaN"] {
        assert_eq!(json(&output(&["count", "--json"], id))[0]["id"], id);
    }
    assert_eq!(json(&output(&["count", "--json"], "-1.5"))[0]["id"], -1.5);
    let id = r#""a\uffff\u001b[2J\u009b\nb""#;
    assert!(text(&output(&["plot"], id)).contains(r"a\u{ffff}\u{1b}[2J\u{9b}\nb"));
    assert!(
        text(&output(&["count", "--csv"], id)).contains("\"a\\u{ffff}\\u{1b}[2J\\u{9b}\nb\",1,")
    );
}
