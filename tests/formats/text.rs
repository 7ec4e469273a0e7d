//! Expressions, vectors, and the forms of FLINT and MPSolve.

use zerocount::files::Format;

use super::*;

#[test]
fn expression_files() {
    check(
        PLAIN,
        &[
            ("7\n", &["7"]),
            ("7\n-1\nx - 1 # one root\n", &["7", "-1", "x - 1"]),
            ("x^2.5\nsin(x)\nx\n", &["! 1:3", "! 2:1", "x"]),
            (
                "Poly(x**2 - 2, x,domain='R')\nPoly(x**2 + 1, x, domain=ZZ)\n",
                &["x^2 - 2", "x^2 + 1"],
            ),
            ("Poly([1, 0, -2, 0], x)\n", &["x^3 - 2x"]),
            (
                "Polynomial([-2.,  0.,  1.], domain=[-1.,  1.], window=[-1.,  1.], symbol='x')\n",
                &["x^2 - 2"],
            ),
            ("-2*(x1*(x1-1))\nx_1^2 - 2\nlambda**2 + 1\n", &["-2x^2 + 2x", "x^2 - 2", "x^2 + 1"]),
            ("[-1.0, 1.0]_com + [-2.0, 2.0]_com*x^2\n", &["[-2,2]x^2 + [-1,1]"]),
            ("interval(1, 2)*x^2 - interval(2, 3)\n", &["[1,2]x^2 + [-3,-2]"]),
            ("f[s_] := s^2 - 2.70961*^-6\n", &["x^2 - 0.00000270961"]),
            ("0x1.8p+1*x^2 - 0x1.0000000000000p+1\n", &["3x^2 - 2"]),
            ("1 - 0.2z^-1\n1/q^2 - 2 + q^2/1000\n", &["x - 0.2", "0.001x^4 - 2x^2 + 1"]),
            ("1.232(1)x^2 - 1\n", &["! uncertainty"]),
            ("%1 = x^2 - 2\n", &["x^2 - 2"]),
            ("[1,2]x + [3,4]\n", &["[1,2]x + [3,4]"]),
            ("[1, 2] + [3, 4]x\n", &["[3,4]x + [1,2]"]),
            ("{x + 1}^2\n", &["x^2 + 2x + 1"]),
            ("x - 1\n", &["x - 1"]),
            ("1 - x\n", &["-x + 1"]),
            ("x -1\n", &["x - 1"]),
            ("2 x\n", &["2x"]),
            ("[1,2]\n", &["! one interval or two coefficients"]),
            ("# nothing\n", &[]),
        ],
    );
    check(ASCENDING, &[("x^2 - 2\n1 - x\n", &["x^2 - 2", "-x + 1"]), ("x\n", &["x"])]);
}

#[test]
fn an_order_does_not_turn_pastes_into_tables() {
    check(
        DESCENDING,
        &[
            ("Polynomial([-2, 0, 1])\n", &["x^2 - 2"]),
            ("lambda**2 - 2\n", &["x^2 - 2"]),
            ("x_1^2 - 2\n", &["x^2 - 2"]),
            ("interval(1, 2)*x + 0x1p-1\n", &["[1,2]x + 0.5"]),
            ("Out[3]= -2 + x^2\n", &["x^2 - 2"]),
            ("x\n0\nx^3-2\n", &["x^3 - 2"]),
            ("x\n0\n1\n2\n", &["x + 2"]),
        ],
    );
}

#[test]
fn a_named_variable() {
    check(PLAIN, &[("x2 - 1\n", &["! --variable x2"])]);
    let named = |name| Options { variable: Some(name), ..PLAIN };
    check(
        named("x2"),
        &[
            ("x2 - 1\nx^2\nx23\n", &["x - 1", "! second variable", "! operator"]),
            ("id,poly\na,3x2\n", &["a: 3x"]),
        ],
    );
    check(named("_Z"), &[("_Z^2 - 2\n", &["x^2 - 2"])]);
    check(named("rate"), &[(r#"{"poly": "2rate - 1"}"#, &["2x - 1"]), ("rate\n", &["x"])]);
}

#[test]
fn negative_powers_are_refused_where_signs_matter() {
    check(
        PLAIN,
        &[
            (r#"{"poly":"x","sign_of":"1 + 1/x"}"#, &["! signs"]),
            ("poly,sign_of\nx,1 + 1/x", &["! signs"]),
        ],
    );
    check(Options { keeps_signs: true, ..PLAIN }, &[("1 + 1/x", &["! signs"])]);
    assert!(PLAIN.polynomial("1 + 1/x").is_err());
}

#[test]
fn msolve_files() {
    check(
        PLAIN,
        &[
            ("x\n0\nx^3-2\n", &["x^3 - 2"]),
            ("x2\r\n0\r\n1/3*x2\r\n-2,\r\n", &["(1/3)x - 2"]),
            ("x,y\n0\nx^2-1,\ny-1\n", &["! 1:1 only an msolve file in one variable"]),
            ("x\n65521\nx^3-2\n", &["! 2:1 real roots need the characteristic 0"]),
            ("x\n0\nx^2-1,\nx-1\n", &["! 3:6 this is a system"]),
            ("x\n7\nx^2\n", &["x", "7", "x^2"]),
        ],
    );
}

#[test]
fn vectors() {
    check(PLAIN, &[("[1 0 -2]", &["! --order"])]);
    check(
        DESCENDING,
        &[
            ("[1 0 -2]\n[1, -3]\n", &["x^2 - 2", "x - 3"]),
            ("[1,2]", &["x + 2"]),
            ("p = [1; 0; -2]'; % a column\n", &["x^2 - 2"]),
            ("[ 1.  0. -2.]", &["x^2 - 2"]),
            ("[1 0 ... % more\r\n -1/2]", &["x^2 - 0.5"]),
            ("[\n 1,\n 0,\n -2\n]\n", &["x^2 - 2"]),
            ("[1 2; 3 nan]", &["x + 2", "! 1:9 `nan`"]),
            ("[1 2 3\n4 5 6]", &["! 2:1 this line could be a new row"]),
            ("[1. 2. 3. ... 7. 8. 9.]", &["! `...` is not a number"]),
            ("[1. 2. 3. ...\n 7. 8. 9.]", &["! NumPy left out"]),
            ("[1 2; 3 4]'", &["! transposed"]),
            ("[[1,2],[3,4]]", &["! nested lists"]),
            ("[1 2 3\n[1 2]\n", &["! never closed", "x + 2"]),
            ("[1,,2,3]", &["! missing"]),
        ],
    );
}

#[test]
fn flint_strings() {
    assert_eq!(read(sample("flint.txt"), PLAIN), ["x^2 - 2", "-3x + 0.5"]);
    check(
        PLAIN,
        &[("2  1 1\n3  1 1\n", &["x + 1", "! says 3 coefficients"]), ("2 1 1\n", &["! --order"])],
    );
    check(ASCENDING, &[("2  1 1\n", &["! --format flint or --format table"])]);
    check(Options { format: Some(Format::Table), ..ASCENDING }, &[("2  1 1\n", &["x^2 + x + 2"])]);
}

#[test]
fn mpsolve_files() {
    assert_eq!(read(sample("old.pol"), PLAIN), ["(1/3)x^2 - 2/3"]);
    assert_eq!(read(sample("new.pol"), PLAIN), ["x^5 - 1/3"]);
    check(
        PLAIN,
        &[
            ("dri\n0\n1\n1\n2\n3\n4\n", &["2x + 1"]),
            ("srf\n15\n9\n2\n9\n10e-1600\n0\n0.1\n5\n5\n", &["1e-1599x^9 + 0.1"]),
            ("srq 0 2 2\n0 1 3\n2 -1 1\n", &["-x^2 + 1/3"]),
            ("degree = 1;\nreal; Precision=64;\n0.1\n1\n", &["x + 0.1"]),
            ("uri\n0\n5\n", &["! user-defined"]),
            ("Secular;\nDegree=1;\n", &["! secular"]),
            ("dri\n0\n2\n1\n2\n", &["! the file ends"]),
            ("Degree=1;\nReal;\n1 2 3\n", &["! more numbers"]),
            ("sri 0 2 2 2 1 2 1", &["! given twice"]),
            ("sri 0 2 1 3 1", &["! above the stated degree"]),
            ("dri 0 99999999 1", &["! above the limit"]),
        ],
    );
}

#[test]
fn a_line_past_the_limit_fails_alone() {
    let long = io::repeat(b'1').take(130 << 20);
    let found = read_from(Cursor::new("x\n").chain(long).chain(Cursor::new("\r\nx^\n")), PLAIN);
    assert_eq!(found.len(), 3);
    assert!(found[1].starts_with("! 2:0") && found[1].contains("128 MiB"), "{}", found[1]);
    assert!(found[2].starts_with("! 3:3"), "{}", found[2]);
}
