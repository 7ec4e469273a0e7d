//! Expressions that take several lines.

use super::*;

#[test]
fn lines_that_need_each_other_are_joined() {
    check(
        PLAIN,
        &[
            ("x^3 - 3*x +\n  5\nx\n", &["x^3 - 3x + 5", "x"]),
            ("x^3 - # first\r\n# more\r\n3*\r\nx\r\n", &["x^3 - 3x"]),
            ("(x - 1)\n*(x + 1)\n", &["x^2 - 1"]),
            ("(x^2\n-2x\n+1)\nx\n", &["x^2 - 2x + 1", "x"]),
            ("x^2 ...\n- 2\n", &["x^2 - 2"]),
            ("x^2 \\\n- 2\n", &["x^2 - 2"]),
            ("p =\n\nx^2 - 2\n", &["x^2 - 2"]),
            ("Polynomial([-2.,\n0., 1.], domain=[-1, 1],\n  window=[-1, 1])\n", &["x^2 - 2"]),
            ("(x + 1\nx^2\n", &["! never closed", "x^2"]),
            ("x\n-----\nx^2\n", &["x", "! 2:", "x^2"]),
        ],
    );
}

#[test]
fn no_line_of_a_refused_polynomial_is_answered() {
    check(
        PLAIN,
        &[
            ("x^3 - y +\n 5\nx\n", &["! 1:7", "x"]),
            ("x^3 - 2.5.1\n + 5*x\n - 1\nx\n", &["! 1:", "x"]),
            ("x^3\n + sin(x)\n - 1\n", &["! 2:4"]),
            ("x^3 - (x\n   - 1\n", &["! never closed"]),
            ("x^3 +\n\n  5\n", &["! 1:6", "! 3:0 this seems to continue"]),
            ("x\n─ - 1\n2\nx\n", &["! 2:0 this fraction", "x"]),
            ("x    \n- - 1\n2    \n", &["! this fraction"]),
            (" 3\nx\n── - 4\n2\n", &["! 3:0 this fraction"]),
            (" 2   x\nx  + -\n     2\n", &["! this fraction"]),
            ("x   1\n─ + ─\n2   2\n", &["! this fraction"]),
            ("  2\n-x\n────\n 2\n", &["! this fraction"]),
            ("x + 1\n-----\n  2\n", &["! this fraction"]),
            ("   2\n1 x - 2\n", &["! poly1d"]),
            ("x\n 2\nx  - 2\nx^2\n", &["x", "! poly1d", "x^2"]),
        ],
    );
    check(ASCENDING, &[("foo^3 - 3*foo +\n 5\n", &["! not known"])]);
    let slowly = read_from(Trickle(Cursor::new("x^3 +\n  5\n".into())), PLAIN);
    assert!(slowly.len() == 2 && slowly.iter().all(|line| line.starts_with('!')), "{slowly:?}");
}

#[test]
fn the_end_of_a_chunk_parts_no_expression() {
    let found = read("x +\n 1 +\n 100000\n".repeat(40_000), PLAIN);
    assert!(found.len() == 40_000 && found.iter().all(|p| p == "x + 100001"));
}

#[test]
fn a_comment_in_an_argument_ends_with_its_line() {
    let chunk = Reader::for_argument("x^2 # square\n - 2", PLAIN).next().unwrap().unwrap();
    assert_eq!(describe(chunk.record(0)), "x^2 - 2");
}
