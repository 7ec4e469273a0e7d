use serde_json::json;

use super::*;

#[test]
fn expressions_as_people_write_them() {
    let cases = json(include_bytes!("../data/text.jsonl"));
    let input: String = cases.iter().map(|case| format!("{}\n", case["input"])).collect();
    let answers = json(&run(&["count", "--json"], &input).stdout);
    assert_eq!(answers.len(), cases.len());
    for (case, answer) in cases.iter().zip(answers) {
        assert_eq!(answer["count"], case["expect"]["count"], "{case}");
        assert_eq!(answer["error"].is_string(), case["expect"]["error"] == true, "{case}");
    }
}

#[test]
fn text_for_people() {
    insta::assert_snapshot!(transcript(&[
        (&["count", "x^2 + [-3,3]x + [2,6]"], ""),
        (&["count"], "x^2 - 2\n"),
        (&["count", "-x^2+1", "--range", "[-1,0]", "x^3-x", "-e", "-x", "-j2", "-e^2"], ""),
        (&["count", "header.csv", "-", "flint.txt"], "x\n"),
        (&["count", "--kinds", "(x-1)^2(x+2)"], ""),
        (&["count", "--projective", "[-1,1]x^2 - 1"], ""),
        (&["count", "intervals.npy", "--order", "ascending"], ""),
        (&["count", "x^2 - 0.2x + 0.01", "--doubles"], ""),
        (&["count", "x^2 + 0.01", "--tolerance", "0.01"], ""),
        (&["locate", "x - 1", "--relative-tolerance", "1/3"], ""),
        (&["locate", "(x-1)^2(x^2-2)", "--digits", "4"], ""),
        (&["locate", "--digits", "3"], "[0,1]x + 1\nx^2 + 1\n"),
        (&["signs", "x^3 - x", "--of", "-2x+1"], ""),
        (&["disk", "z^2 - 1/4", "--radius", "1/2"], ""),
        (&["half-plane", "s^3 + 2s^2 + s + 1"], ""),
        (&["definite", "x^3 - x", "--tolerance", "0.01"], ""),
    ]));
}

#[test]
fn json_has_the_fields_of_each_command() {
    let answer = |args: &[&str]| {
        let mut answer = json(&run(&[args, &["--json"]].concat(), "").stdout).remove(0);
        let fields = answer.as_object_mut().unwrap();
        assert_eq!(fields.remove("id"), Some(json!(1)));
        assert!(fields.remove("method").is_some() && fields.remove("tier").is_some());
        answer
    };
    let zeros = json!([{"from": "1.4", "to": "1.5", "multiplicity": 1}]);
    assert_eq!(
        answer(&["locate", "x^2-2", "--digits=2", "--range=(0,inf)"]),
        json!({"zeros": zeros})
    );
    assert_eq!(answer(&["locate", "[0,1]x+1"]), json!({"zeros": [{"from": "-inf", "to": "-1"}]}));
    assert_eq!(
        answer(&["disk", "2z-1"]),
        json!({"inside": 1, "on": 0, "outside": 0, "stable": true})
    );
    assert_eq!(answer(&["half-plane", "s+[0,1]"]), json!({"stable": false, "witness": ["0", "1"]}));
    assert_eq!(answer(&["definite", "x+[0,1]"]), json!({"verdict": "same", "count": 1}));
    assert_eq!(answer(&["definite", "x^2+[-1,1]"])["witnesses"].as_array().unwrap().len(), 2);
    let cluster = &answer(&["enclose", "2x-1"])["clusters"][0];
    let [re, im, radius] = ["re", "im", "radius"]
        .map(|key| cluster["discs"][0][key].as_str().unwrap().parse::<f64>().unwrap());
    assert!(cluster["roots"] == 1 && (re - 0.5).hypot(im) <= radius);
}

#[test]
fn ids_stay_text() {
    let ids = ["=1+1", "@a", "-x", "a,\"b\"\nc", "é\u{1b}"];
    let input: String =
        ids.iter().map(|id| format!("{}\n", json!({"id": id, "poly": "x"}))).collect();
    let answers = json(&run(&["count", "--json"], &input).stdout);
    assert!(answers.iter().map(|answer| &answer["id"]).eq(ids));
    let output = run(&["count", "--csv"], &input).stdout;
    let rows: Vec<String> =
        csv::Reader::from_reader(&*output).records().map(|row| row.unwrap()[0].into()).collect();
    assert_eq!(rows, ["'=1+1", "'@a", "'-x", ids[3], r"é\u{1b}"]);
    assert!(!run(&["count"], &input).stdout.contains(&0x1b));
}

#[test]
fn generated_polynomials_give_the_rows_of_table1() {
    let rows = json(&run(&["table1", "--samples", "5", "--seed", "2", "--json"], "").stdout);
    assert_eq!(rows.len(), 12);
    let family = run(&["generate", "--degree", "50", "--count", "5", "--seed", "12"], "").stdout;
    let answers = json(&run(&["count", "--json", "--range", "(-1000,1000)"], text(&family)).stdout);
    let counts: Vec<f64> = answers.iter().map(|answer| answer["count"].as_f64().unwrap()).collect();
    let mean = counts.iter().sum::<f64>() / 5.0;
    let variance = counts.iter().map(|count| (count - mean).powi(2)).sum::<f64>() / 4.0;
    for (row, method) in rows.iter().zip(["sturm", "subdivision"]) {
        assert_eq!((&row["method"], &row["paper_average"]), (&json!(method), &json!(3.6)));
        approx::assert_relative_eq!(row["average"].as_f64().unwrap(), mean);
        approx::assert_relative_eq!(
            row["standard_error"].as_f64().unwrap(),
            (variance / 5.0).sqrt(),
            epsilon = 1e-12
        );
    }
}

#[test]
fn statistics_and_completions() {
    let output = run(&["count", "--stats", "--method", "sturm"], "x^3 - 5x + 1\n0\n");
    let statistics = text(&output.stderr);
    for part in
        ["1 answered, 1 invalid, 0 undecided", "polynomials/s", "sturm 100%, subdivision 0%"]
    {
        assert!(statistics.contains(part), "{statistics}");
    }
    assert!(text(&run(&["completions", "bash"], "").stdout).contains("--relative-tolerance"));
}

/// `--method subdivision` asks each row alone.
#[test]
fn the_rows_of_an_array_get_in_runs_what_they_get_alone() {
    let mut rows: Vec<[f64; 4]> =
        (0..700).map(|k| [k % 7 - 3, k % 11 - 5, k % 13 - 6, k % 3].map(f64::from)).collect();
    rows.extend([
        [0.0; 4],
        [1.0, f64::NAN, 0.0, 1.0],
        [1.0, -3.0, 3.0, -1.0],
        [1e-300, 1.0, 1e300, 0.1],
    ]);
    let header =
        format!("{{'descr': '<f8', 'fortran_order': False, 'shape': ({}, 4)}}\n", rows.len());
    let mut bytes =
        [b"\x93NUMPY\x01\x00", &[header.len() as u8, 0][..], header.as_bytes()].concat();
    bytes.extend(rows.as_flattened().iter().flat_map(|c| c.to_le_bytes()));
    let file = concat!(env!("CARGO_TARGET_TMPDIR"), "/short-rows.npy");
    std::fs::write(file, bytes).unwrap();
    let answers = |options: &[&str]| {
        let call = [&["roots", file, "--json", "--order", "descending"], options].concat();
        let fields =
            |line: &Value| ["id", "roots", "multiplicities", "error"].map(|key| line[key].clone());
        json(&run(&call, "").stdout).iter().map(fields).collect::<Vec<_>>()
    };
    for options in [&["--range", "(-inf,inf)"], &["--range", "(0,1]"], &["--tolerance", "0.01"]] {
        assert_eq!(
            answers(options),
            answers(&[options, &["--method", "subdivision"][..]].concat())
        );
    }
    let complex = answers(&["--complex"]);
    assert_eq!(complex.len(), rows.len());
    assert_eq!(complex[702][1..3], [json!([[1.0, 0.0]]), json!([3])]);
    assert!(complex[700][3].is_string() && complex[701][3].is_string());
}
