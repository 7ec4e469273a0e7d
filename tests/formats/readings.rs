//! An input with two fair readings gets one of them, and a note on how to choose the other.

use super::*;

#[test]
fn a_note_says_what_was_assumed() {
    let cases: [(&str, &[&str], &str); 20] = [
        ("0,1,2\n-2,0,1\n", &["2x^2 + x", "x^2 - 2"], "--header"),
        ("1,2,3\n4,5,\n", &["3x^2 + 2x + 1", "5x + 4"], "empty cells at the ends"),
        (",0,1,2\n0.5,-2,0,1\n", &["0.5: x^2 - 2"], "--no-header"),
        ("0,-2,1\n1,1,1\n", &["x^2 - 2x", "x^2 + x + 1"], "--columns 2-"),
        ("1\n0\n-2\n\n1\n1\n", &["x^4 + x^3 - 2x^2 + 1"], "--blocks"),
        ("# p\n1\n2\n# q\n3\n4\n", &["4x^3 + 3x^2 + 2x + 1"], "--blocks"),
        ("x^3 - 3*x\n + 5\n", &["x^3 - 3x", "5"], "line 2 is read as a polynomial of its own"),
        ("x^3 +\n5\n", &["x^3 + 5"], "line 2 is read as the rest"),
        ("1,2,3\n4,5,6\n7,8", &["3x^2 + 2x + 1", "6x^2 + 5x + 4", "8x + 7"], "cut off"),
        ("1 2.0e+01\n1 3.0", &["20x + 1", "3x + 1"], "line 2 is the last"),
        ("1.00e+01\n2.00e+01\n3.0", &["3x^2 + 20x + 10"], "line 3 is the last"),
        ("coeffs\n\"[-2, 1]\"\n\"[1, 3]\"\n", &["[1,3]x + [-2,1]"], "interval"),
        ("id,a0,a1\n# 1,1,1\n2,1,1\n", &["2: x + 1"], "line 2 is skipped as a comment"),
        ("a0,a1\n1,1\n,\n2,1\n", &["x + 1", "x + 2"], "line 3 has only empty cells"),
        ("p\n\"[-2, 1]\"\n\"[-3, 1]\"\n", &["[-3,1]x + [-2,1]"], "interval"),
        ("a0,a1\n,\n2,1\n", &["x + 2"], "line 2 has only empty cells"),
        ("a0,a1,id\n#1,1,a\n-2,1,#b\n", &["#b: x - 2"], "line 2 is skipped as a comment"),
        ("#1,-6,1\n#2,4,1\n", &[], "--columns 2-"),
        ("#1,-6,1\np,4,1\nq,5,1\n", &["p: x + 4", "q: x + 5"], "line 1 is skipped"),
        ("sri\n0\n2\n2\n0 1\n2 1\n1 5\n", &["x^2 + 1"], "raise the number of terms"),
    ];
    check_noted(ASCENDING, &cases);
    let pairs = binary::npy("i1", "(2, 2)", &[1, 2, 3, 4]);
    assert_eq!(read(&pairs, ASCENDING), ["2x + 1", "4x + 3"]);
    assert!(notes(&pairs, ASCENDING).contains("(1, 2, 2)"));
}

#[test]
fn a_plain_input_gets_no_note() {
    for input in [
        "1,2,3\n4,5,6",
        "1.25,2.5\n4,5\n\n",
        "a0,a1,a2\n1,2,3\n4,5,\n,,\n",
        "1\n0\n-2\n\n",
        "1,2,3\n-6,1,1\n4,-5,1\n",
        "1,2\n1,0,1\n4,-5,1\n",
        "#1,2,3\n4,5,6\n#7,8,9\n",
        "a0,a1\n# 1,2\n#so, then\n3,4\n",
        "1,x,x^2\n1,2,3\n",
        "{\"coeffs\": [1, 2], \"order\": 1, \"border\": \"red\", \"window\": [0, 5]}\n",
        "x^2 - 2\n-x + 1\n",
        "+x^2 - 2\n+x + 1\n",
        "x^3 +\n  5\n",
        "sri 0 2 2 0 1 2 1 ! 1 5\n",
    ] {
        assert_eq!(notes(input, ASCENDING), "", "{input}");
    }
}

#[test]
fn blank_lines_can_part_the_polynomials() {
    check(
        Options { blocks: true, ..DESCENDING },
        &[
            ("1\n0\n-2\n\n\n1\n0\n-1\n", &["x^2 - 2", "x^2 - 1"]),
            ("power,coefficient\n2,1\n0,-2\n\n2,1\n", &["x^2 - 2", "x^2"]),
            ("1 0\n0 -2\n\n1 1\n", &["x^3 - 2", "x + 1"]),
            ("x^3 - 3*x # so far\n + 5\n\nx\n", &["x^3 - 3x + 5", "x"]),
            ("[1 0\n0 -2]\n", &["x^3 - 2"]),
        ],
    );
}
