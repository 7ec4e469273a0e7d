//! Headers that could pass for comments, titles or data, and tables that run down their columns.

use super::*;

#[test]
fn a_header_in_a_comment() {
    for header in [
        "# id a b c",
        "# id, a, b, c",
        "# columns: id a b c",
        "## id;a;b;c",
        "# my run\n# id a b c\n# ------\n# units: none",
    ] {
        for row in ["7,-6,1,1", "7 -6 1 1", "7\t-6\t1\t1"] {
            check(ASCENDING, &[(&format!("{header}\n{row}\n"), &["7: x^2 + x - 6"])]);
        }
    }
    check(PLAIN, &[("# a0, a1, a2\n-6 1 1\n", &["x^2 + x - 6"])]);
    check(DESCENDING, &[("# a0, a1, a2\n-6 1 1\n", &["! --order says otherwise"])]);
    check_noted(
        ASCENDING,
        &[
            ("# x^2, x, 1\n1 1 -6\n", &["x^2 + x - 6"], "--order does not apply"),
            ("# Filter coefficients\n# by me\n-2 1\n3 1\n", &["x - 2", "x + 3"], ""),
            ("# title: a quadratic polynomial\n-6,1,1\n", &["x^2 + x - 6"], ""),
            ("# index of run\n#\n-6,1,1\n", &["x^2 + x - 6"], ""),
            ("# note: compare x1 x2\n-6,1,1\n", &["x^2 + x - 6"], ""),
            ("# Run 3, May 2024\n-2 1\n", &["x - 2"], ""),
        ],
    );
}

#[test]
fn a_header_beside_an_index() {
    let rows: &[&str] = &["0: x^2 + x - 6", "1: x^2 - 5x + 4"];
    for input in [
        "    1  2  3\n0  -6  1  1\n1   4 -5  1\n",
        " 1 2 3\n0 -6 1 1\n1 4 -5 1\n",
        " const linear quadratic\n0 -6 1 1\n1 4 -5 1\n",
        "const,linear,quadratic\n0,-6,1,1\n1,4,-5,1\n",
        "     a0  a1  a2\nrun\n0    -6   1   1\n1     4  -5   1\n",
        "      0   1   2\nrun\n0    -6   1   1\n1     4  -5   1\n",
    ] {
        check_noted(ASCENDING, &[(input, rows, "--no-header")]);
    }
    let rows: &[&str] = &["5: x^2 + x - 6", "2: x^2 - 5x + 4"];
    for input in [
        "   one  two  three\n5   -6    1      1\n2    4   -5      1\n",
        ",1,2,3\n5,-6,1,1\n2,4,-5,1\n",
    ] {
        check_noted(ASCENDING, &[(input, rows, "--no-header")]);
    }
    check(Options { header: true, ..ASCENDING }, &[("1,2,3\n5,-6,1,1\n2,4,-5,1\n", rows)]);
    check(ASCENDING, &[("0,1,2,remarks\n-6,1,1,ok\n", &["x^2 + x - 6"])]);
}

#[test]
fn a_line_that_may_be_a_header_gets_a_note() {
    check_noted(
        ASCENDING,
        &[
            ("1,2,3\n0,-6,1,1\n", &["3x^2 + 2x + 1", "x^3 + x^2 - 6x"], "--header"),
            ("\"1\",\"2\",\"3\"\n-6,1,1\n", &["3x^2 + 2x + 1", "x^2 + x - 6"], "--header"),
            ("1,2,3\n0.5,1,1\n", &["3x^2 + 2x + 1", "x^2 + x + 0.5"], "--header"),
            ("0.0,1.0,2.0\n-6,1,1\n", &["2x^2 + x", "x^2 + x - 6"], "--header"),
            ("2,1,0\n-6,1,1\n", &["x + 2", "x^2 + x - 6"], "--header"),
            ("one two\n5 -2 1\n", &["x^2 - 2x + 5"], "--columns 2-"),
        ],
    );
}

#[test]
fn a_title_is_no_header() {
    for title in ["Run 3, May 2024", "Polynomials, May 2024"] {
        let (named, bare) = (format!("{title}\nid,a0,a1\np,-2,1\n"), format!("{title}\n-6,1,1\n"));
        check(ASCENDING, &[(&named, &["p: x - 2"]), (&bare, &["x^2 + x - 6"])]);
    }
    check(PLAIN, &[("Coef 0, Coef 1\n-2,1\n", &["x - 2"])]);
}

#[test]
fn coefficients_down_the_columns_are_not_read_across() {
    let tables = [
        "power,p,q\n2,1,1\n0,-6,4\n1,1,-5\n",
        ",p,q\na0,-6,4\na1,1,-5\na2,1,1\n",
        "term,p,std.error\n(Intercept),-6,0.1\nI(x^2),1,0.3\nx,1,0.2\n",
    ];
    for table in tables {
        check(ASCENDING, &[(table, &["! run down the columns"])]);
        check(Options { columns: Some("p"), ..PLAIN }, &[(table, &["x^2 + x - 6"])]);
    }
    check(Options { columns: Some("power,q"), ..PLAIN }, &[(tables[0], &["x^2 - 5x + 4"])]);
    check(
        ASCENDING,
        &[
            ("k,re,im\n0,-6,0\n1,1,0\n", &["! complex"]),
            ("degree,a,b\n0,5,0\n1,-2,1\n", &["5", "x - 2"]),
            (",a,b\np0,-2,1\np1,1,1\n", &["p0: x - 2", "p1: x + 1"]),
            ("a,b,sign_of\n-2,1,x\n1,1,x^2\n", &["x - 2 signs of x", "x + 1 signs of x^2"]),
        ],
    );
    check_noted(ASCENDING, &[("power,a,b\n0,-2,1\n30,1,1\n", &["x - 2", "x + 1"], "exponents")]);
    check(
        DESCENDING,
        &[
            ("k,coefficient\n0,-6\n1,1\n2,1\n", &["! --order says otherwise"]),
            (",value\na0,-6\na1,1\n", &["! --order says otherwise"]),
            ("index,coefficient\n0,1\n1,-2\n", &["x - 2"]),
        ],
    );
}
