//! Bases, domains, and complex or irrational coefficients.

use zerocount::Basis;

use super::binary::npy;
use super::*;

const CHEBYSHEV: Options = Options { basis: Some(Basis::Chebyshev), ..ASCENDING };

#[test]
fn constants_in_expressions() {
    check(
        PLAIN,
        &[
            ("z^2 + (1+2i)z - 3j", &["monomial [-3*i, 1+2*i, 1]"]),
            ("i^2 - 2\nI^2 - 2\nπ^2 - 2\nf(pi) = pi^2 - 2\ny = j^2 - 2", &["x^2 - 2"; 5]),
            ("j^2 - pi", &["monomial [-pi, 0, 1]"]),
            ("z = i*z^2", &["monomial [0, 1, -i]"]),
            (
                "x = sqrt(8)\nx = 2√2\nx = \\frac{4}{\\sqrt{2}}\nx - 2^1.5\nx - 4Cos[Pi/4]",
                &["monomial [-2*sqrt(2), 1]"; 5],
            ),
            ("p(x) = 2exp(1)x - ln(2)", &["monomial [-log(2), 2*exp(1)]"]),
            (
                "(x - sqrt(2))(x + sqrt(2))\nx^2 - sqrt(4)\nx^2 - (2^(1/3))^3\nx^2 + 2exp(i pi)\nx^2 - 1/sin(pi/6)\n(x - i)(x + i) - 3",
                &["x^2 - 2"; 6],
            ),
            ("x/(1 + sqrt(2)) - 1/(1 + i)", &["monomial [-1/2+1/2*i, -1+sqrt(2)]"]),
            ("1 - pi/z", &["monomial [-pi, 1]"]),
            ("j^2 + i", &["! second variable"]),
            ("x - log(-1)\nx - sqrt(1 - pi)\nx - (-8)^(1/3)\nx - sin(i)", &["! no real value"; 4]),
            (
                "x - tan(pi/2)\nx - log(0)\nx/(pi - pi + 0i)",
                &["! no finite value", "! no finite value", "! by zero"],
            ),
            ("x/(sin(1)^2 + cos(1)^2 - 1)", &["! cannot be told from 0"]),
            ("x - exp(1e7)\nx - sin(1e400)\nx - pi^9999999", &["! beyond the limits"; 3]),
            ("x - cos(x)", &["! function of the variable"]),
            ("x - sqrt 2", &["! in brackets"]),
            ("x - 1/2pi", &["! above or below"]),
            ("[1,2]x + pi\nx + [1,2]i", &["! intervals are not supported"; 2]),
            ("[1,pi]x + 1", &["! must be rational"]),
            (&format!("x - {}2{}", "sin(".repeat(201), ")".repeat(201)), &["! nested deeper"]),
            ("(x - pi - exp(1))^9999", &["! expands"]),
        ],
    );
}

#[test]
fn records() {
    check(
        PLAIN,
        &[
            (
                r#"{"coeffs": [{"re": "1/2", "im": -1}, "(1+2j)", {"im": "pi"}, "sqrt(2)/2", "2^(1/2)", "2^-1", 1]}"#,
                &["monomial [1/2-i, 1+2*i, pi*i, 1/2*sqrt(2), sqrt(2), 1/2, 1]"],
            ),
            (
                r#"{"coeffs": [{"re": 1, "im": 0}, "1+0i"], "range": "(0,pi/2]"}"#,
                &["x + 1 on (0,1/2*pi]"],
            ),
            (
                r#"{"domain": [4, "1/2"], "coeffs": [1, 2, 0], "basis": "Bernstein"}"#,
                &["bernstein [1, 2] of 3 on [4, 0.5]"],
            ),
            (
                r#"{"coeffs": [1, 2], "basis": "legendre", "sign_of": [0, 0, 1]}"#,
                &["legendre [1, 2] signs of legendre [0, 0, 1]"],
            ),
            (r#"{"poly": "x + 1", "domain": "QQ"}"#, &["x + 1"]),
            (r#"{"coeffs": [1, 2], "basis": "chebyshev", "domain": "0 1"}"#, &["! two ends"]),
            (r#"{"coeffs": [1, 2], "basis": "chebychev"}"#, &["! is not a basis"]),
            (r#"{"coeffs": [1, 2], "basis": "hermite", "domain": [1, 1]}"#, &["! single point"]),
            (
                r#"{"coeffs": [1, 2], "basis": "hermite", "domain": [0, "pi"]}"#,
                &["! must be rational"],
            ),
            (
                r#"{"coeffs": [[1, 2], 2], "basis": "laguerre"}"#,
                &["! not supported in the laguerre basis"],
            ),
            (r#"{"poly": "x + 1", "basis": "chebyshev"}"#, &["! needs a list"]),
            (r#"{"coeffs": [[1, 2], "i"]}"#, &["! intervals are not supported"]),
            (r#"{"coeffs": [{"re": 1, "imag": 2}]}"#, &["! write a complex coefficient"]),
            (r#"{"coeffs": [{"re": "i"}]}"#, &["! write a complex coefficient"]),
            (r#"{"coeffs": [1, 1], "range": "[pi,3]"}"#, &["! starts above"]),
            (r#"{"coeffs": [1, 1], "range": "[0,i]"}"#, &["! must be real"]),
        ],
    );
}

#[test]
fn no_format_ignores_a_basis() {
    for text in [
        "[1 2 3]",
        "1,2,3",
        "1\n2\n3",
        "a0,a1,a2\n1,2,3",
        "coeffs\n\"[1, 2, 3]\"",
        r#"{"coeffs":[1,2,3]}"#,
        "Chebyshev;Real;Degree=2;\n1 2 3",
    ] {
        assert_eq!(read(text, CHEBYSHEV), ["chebyshev [1, 2, 3]"], "{text}");
    }
    assert_eq!(read("3  1 2 3", Options { order: None, ..CHEBYSHEV }), ["chebyshev [1, 2, 3]"]);
    let bernstein = Options { basis: Some(Basis::Bernstein), ..DESCENDING };
    assert_eq!(read(npy("|i1", "(3,)", &[0, 2, 3]), bernstein), ["bernstein [3, 2] of 3"]);
    check(
        CHEBYSHEV,
        &[
            (r#"{"coeffs": [1, 2], "basis": "monomial"}"#, &["2x + 1"]),
            ("x^2 - 2", &["! needs a list"]),
            ("poly\nx^2 - 2", &["! needs a list"]),
            ("x\n0\nx^2 - 2", &["! needs a list"]),
            ("dri 0 1 1 2", &["! in the monomial basis"]),
        ],
    );
}

#[test]
fn complex_files() {
    for text in [
        "Degree=1;\n1 -2\n3 0",
        "Degree=1;Complex;Sparse;\n1 3 0\n0 1 -2",
        "dci 0 1\n1 -2 3 0",
        "scq 0 1 2\n0 2 2 -4 2\n1 3 1 0 1",
    ] {
        assert_eq!(read(text, PLAIN), ["monomial [1-2*i, 3]"], "{text}");
    }
    check(PLAIN, &[("Degree=2;\n1 2 3", &["! without `Real;`"])]);
    let doubles = [1.0, -2.0, 3.0, 0.0].map(f64::to_le_bytes).concat();
    assert_eq!(read(npy("<c16", "(2,)", &doubles), ASCENDING), ["monomial [1-2*i, 3]"]);
    assert_eq!(read(npy("<c16", "(2,)", &doubles), DESCENDING), ["monomial [3, 1-2*i]"]);
    let singles = [1.0, 2.0, 3.0, 0.0, 5.0, 6.0, 7.0, 0.0].map(f32::to_be_bytes).concat();
    assert_eq!(
        read(npy(">c8", "(2, 2)", &singles), ASCENDING),
        ["monomial [1+2*i, 3]", "monomial [5+6*i, 7]"]
    );
    let mut fortran = npy(">c8", "(2, 2)", &singles);
    let flag = fortran.windows(5).position(|word| word == b"False").unwrap();
    fortran[flag..][..5].copy_from_slice(b"True ");
    assert_eq!(read(fortran, ASCENDING), ["monomial [1+2*i, 5+6*i]", "7x + 3"]);
    assert!(
        read(npy("<c16", "(1, 1, 2)", &doubles), ASCENDING)[0]
            .contains("intervals are not supported")
    );
}

#[test]
fn keys_and_names_that_change_the_meaning() {
    check(
        PLAIN,
        &[
            (
                r#"{"coeffs": [1, 2], "basis": "legendre", "window": [-1.0, 1]}"#,
                &["legendre [1, 2]"],
            ),
            (r#"{"coeffs": [1, 2], "basis": "legendre", "window": [0, 1]}"#, &["! `window`"]),
            (r#"{"window": [0, 1, 2], "coeffs": [1, 2], "domain": [0, 1]}"#, &["! `window`"]),
            (r#"[{"a0": 1, "a1": 2}]"#, &["! to_csv"]),
            (
                "c0,c1,basis,domain\n1,2,legendre,\"[0,4]\"\n1,2,,\n1,2,other,\n1,2,,3\n",
                &["legendre [1, 2] on [0, 4]", "2x + 1", "! is not a basis", "! two ends"],
            ),
            ("poly,basis\nx,hermite\n", &["! needs a list"]),
            ("x,1,basis\n1,2,hermite\n", &["! names powers"]),
        ],
    );
    check_noted(
        PLAIN,
        &[
            (
                "{\"coeffs\": [1]}\n{\"coeffs\": [1, -2], \"Order\" : \"descending\"}\n",
                &["1", "-2x + 1"],
                "line 2 has a key for the order",
            ),
            ("T0,T1\n1,2\n", &["2x + 1"], "--basis"),
            ("a0,a1,domain\n1,2,QQ\n", &["2x + 1"], "not read: `domain`"),
        ],
    );
    check_noted(CHEBYSHEV, &[("T0,T1\n1,2\n", &["chebyshev [1, 2]"], "")]);
    check(
        CHEBYSHEV,
        &[
            ("x^2,x,1\n1,0,2\n", &["! names powers"]),
            ("term,coef\nx,1\n1,2\n", &["! names powers"]),
        ],
    );
    let found = read(npy("i1", "(3,)", &[1, 2, 3]), Options { columns: Some("2-"), ..ASCENDING });
    assert!(fits(&found, &["! tables only"]), "{found:?}");
}

#[test]
fn series_as_numpy_shows_them() {
    check(
        PLAIN,
        &[
            (
                "Chebyshev([1., 2.], domain=[0., 4.],\n  window=[-1.,  1.], symbol='x')\n",
                &["chebyshev [1, 2] on [0, 4]"],
            ),
            ("p = np.polynomial.HermiteE([1, 2])\n", &["hermite-e [1, 2]"]),
            ("Laguerre([1., 2.], domain=[0., 1.], window=[0., 1.])\n", &["laguerre [1, 2]"]),
            ("Laguerre([1., 2.], domain=[2., 5.])\n", &["laguerre [1, 2] on [-1, 5]"]),
            ("Legendre([1, 2]) + 1\nLegendre([1, 2], [0, 1])\n", &["! is not read"; 2]),
            ("Legendre([1, 2], window=[1, 1])\n", &["! single point"]),
            ("Polynomial([-2.+0.j, 1.+0.j])\n", &["x - 2"]),
            ("Polynomial([1.-2.j, 0.+0.j, 3. +1.j])\n", &["monomial [1-2*i, 0, 3+i]"]),
        ],
    );
}
