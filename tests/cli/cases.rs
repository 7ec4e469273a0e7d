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

#[test]
fn other_bases_and_coefficients() {
    let (bases, coefficients) =
        (include_bytes!("../data/bases.jsonl"), include_bytes!("../data/coefficients.jsonl"));
    assert_eq!([check(bases, &["count"]), check(bases, &["roots"])], [108, 100]);
    let questions = ["count", "roots", "disk", "half-plane"];
    assert_eq!(questions.map(|question| check(coefficients, &[question])), [84, 30, 60, 30]);
}

#[test]
fn no_command_ignores_a_basis_or_a_domain() {
    // T₂ + T₁/2 on [0, 4].
    let series = ["[0 0.5 1]", "--order", "ascending", "--basis", "chebyshev", "--domain", "0,4"];
    let commands: [&[&str]; 15] = [
        &["count", "--range", "[3,4]"],
        &["count", "--kinds", "--range", "[3,4]"],
        &["roots"],
        &["roots", "--complex"],
        &["signs", "--of", "x - 1"],
        &["locate"],
        &["disk"],
        &["half-plane"],
        &["enclose"],
        &["definite", "--range", "[3,4]"],
        &["rectangle", "--re", "[3,4]"],
        &["explain"],
        &["explain", "--disk"],
        &["plot"],
        &["plot", "--discs"],
    ];
    for command in commands {
        let [own, expected] =
            [&series[..], &["x^2/2 - 7x/4 + 1/2"]].map(|input| run(&[command, input].concat(), ""));
        assert!(own.status.success() && own.stdout == expected.stdout, "{command:?}");
    }
}

#[test]
fn the_rows_of_an_array_keep_their_basis() {
    // The file holds x² + 2⁻²⁴x - 2.
    for (command, basis, expected) in [
        ("count", "bernstein", "1"),
        ("count", "chebyshev", "0"),
        ("roots", "bernstein", "0.5857"),
        ("roots", "laguerre", "none"),
    ] {
        let output = run(
            &[command, "half.npy", "--order", "ascending", "--basis", basis, "--range", "[0,1]"],
            "",
        );
        assert!(crate::text(&output.stdout).starts_with(expected), "{command} {basis}");
    }
    let output = run(&["roots", "half.npy", "--order", "ascending", "--domain", "0,2"], "");
    assert!(crate::text(&output.stdout).starts_with("-0.4142"));
}

/// Each end of the answers to the cases with these arguments, beside the recorded one.
fn ends_beside_recorded(args: &[&str], key: &str) -> Vec<Vec<(f64, f64)>> {
    fn numbers(value: &serde_json::Value) -> Vec<f64> {
        match value {
            serde_json::Value::String(text) => vec![text.parse().unwrap()],
            serde_json::Value::Array(items) => items.iter().flat_map(numbers).collect(),
            ends => [&ends["from"], &ends["to"]].into_iter().flat_map(numbers).collect(),
        }
    }
    let mut cases = json(include_bytes!("../data/margins.jsonl"));
    cases.retain(|case| case["args"] == json!(args));
    let records: String = cases.iter().map(|case| format!("{}\n", case["input"])).collect();
    let answers = json(&run(&[args, &["--json"]].concat(), &records).stdout);
    assert!(answers.len() == cases.len() && cases.len() > 10);
    let pairs = answers.iter().zip(&cases).map(|(answer, case)| {
        let (found, recorded) = (numbers(&answer[key]), numbers(&case["expect"][key]));
        assert_eq!(found.len(), recorded.len(), "{}", case["id"]);
        found.into_iter().zip(recorded).collect()
    });
    pairs.collect()
}

#[test]
fn margins_and_gains() {
    for command in ["disk", "half-plane"] {
        for kind in ["absolute", "relative"] {
            for ends in ends_beside_recorded(&[command, "--margin", kind], "margin") {
                let [(from, least), (to, most)] = ends[..] else { panic!() };
                assert!(from <= most && least <= to && to <= 1.011 * from, "{ends:?}");
            }
        }
        for ends in ends_beside_recorded(&[command, "--parameter", "K"], "stable_for") {
            for (&(end, truth), inward) in ends.iter().zip([1.0, -1.0].into_iter().cycle()) {
                assert!(
                    end == truth || (0.0..1e-9 * truth.abs()).contains(&(inward * (end - truth)))
                );
            }
        }
    }
}

#[test]
fn a_parameter_must_enter_linearly() {
    let gains = |text: &str| {
        json(&run(&["disk", "--parameter", "K", "--json", "-e", text], "").stdout).remove(0)
    };
    for text in ["z + K/2", "2z = -K", "1 + \\frac{K}{2} z^-1", "z + (K + K)(z + 1/4) - 2K z"] {
        assert_eq!(gains(text)["stable_for"], json!([{"from": "-2", "to": "2"}]), "{text}");
    }
    for text in [
        "z + K^2",
        "z + K²",
        "z + K(K - 1)",
        "z + 1/(1 + K)",
        "z + 2^K",
        "z + cos(K)",
        "z + \\frac{1}{K + 1}",
    ] {
        assert!(gains(text)["error"].as_str().unwrap().ends_with("write p + K*q"), "{text}");
    }
    for text in ["z + 1", "z + [1,2]K", "z + sqrt(2)K", "[1, 2, K]", "Polynomial([K, 2])"] {
        assert!(gains(text)["error"].is_string(), "{text}");
    }
}
