use super::*;

#[test]
fn a_bad_record_fails_alone_and_keeps_its_id() {
    check(
        PLAIN,
        &[
            ("{\"coeffs\":[1,\n{\"coeffs\":[1,2]}", &["! 1:14 the record ends early", "2x + 1"]),
            (r#"{"coeffs":[1,[3,2]],"id":"a"}"#, &["a: ! 1:14 this interval is empty"]),
            (r#"{"id":"a","coeffs":[1,NaN]}"#, &["a: ! 1:23 `NaN` is not a finite"]),
            (r#"{"id":"a","poly":"x^2 + y"}"#, &["a: ! 1:25 `y` is a second variable"]),
            (r#"{"coeffs":[1,null]}"#, &["! 1:14 `null` is not a number"]),
            (r#"{"coeffs":[1,"1,5"]}"#, &["! 1:15 `1,5` is not a number"]),
            (r#"{"coeffs":[1 2]}"#, &["! 1:14 expected `,`"]),
            (r#"{"coeffs":[1.2.3]}"#, &["! expected"]),
            (r#"{"coeffs":[[1,2,3]]}"#, &["! a pair"]),
            (r#"{"coeffs":[1],"poly":"x"}"#, &["! twice"]),
            (r#"{"coeffs":[1],"range":[0,1]}"#, &["! a range in double quotes"]),
            (r#"{"coefs":[1]}"#, &["! needs the key"]),
            (r#"{"poly":"x"}{"poly":"x"}"#, &["! one record a line"]),
            (r#"{"Poly":"x","RANGE":"[0,1]","score":NaN,}"#, &["x on [0,1]"]),
        ],
    );
}

#[test]
fn doubles_rounds_decimals_but_not_fractions() {
    let options = Options { doubles: true, ..PLAIN };
    let tenth = "0.1000000000000000055511151231257827021181583404541015625";
    check(
        options,
        &[
            (
                r#"{"coeffs":[0.1,"1/3",9007199254740993]}"#,
                &[&format!("9007199254740992x^2 + (1/3)x + {tenth}")],
            ),
            (r#"{"coeffs":[1e-400,1],"range":"(0,0.1]"}"#, &[&format!("x on (0,{tenth}]")]),
            (r#"{"coeffs":[1e400]}"#, &["! too large for a double"]),
        ],
    );
}

#[test]
fn arrays_and_indented_records_are_read_too() {
    assert_eq!(read(sample("array.json"), PLAIN), ["a: x^2 - 2", "x - 1"]);
    check(
        PLAIN,
        &[
            (
                "{\n \"poly\": \"x\",\n \"id\": \"}\\\"\"\n}\n{\n \"poly\": \"y^\"\n}\n",
                &["}\": x", "! 6:13 the text ends"],
            ),
            (
                r#"[{"poly":"x"},7,[1,2],{"poly":"x^"}]"#,
                &["x", "! 1:15 expected a JSON record", "! 1:17", "! 1:34"],
            ),
            (r#"[{"poly":"x"},"#, &["x", "! never closed"]),
            ("[]", &[]),
            ("{\"coeffs\":[-2,0,1],\"more\":[\n{\"x\":1}\n]}", &["x^2 - 2"]),
            ("{\"coeffs\":[-2,0\n,1]}\n{\"poly\":\"x\"}\n", &["x^2 - 2", "x"]),
            ("{\"poly\":\"x\"}\n{\"runs\":[\n{\"poly\":\"x^2\"}\n]}\n", &["x", "! needs the key"]),
        ],
    );
}
