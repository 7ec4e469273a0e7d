use num_rational::Ratio;
use proptest::prelude::*;

use crate::testing::seeded;
use crate::{IntervalPolynomial, IntoNumber, Number, Polynomial, Range, Series};

fn read(text: &str) -> String {
    text.parse::<IntervalPolynomial>().map_or_else(|error| format!("! {error}"), |f| f.to_string())
}

#[test]
fn reads_what_people_and_programs_write() {
    for (text, expected) in [
        ("x² − 2", "x^2 - 2"),
        ("-x**2+1", "-x^2 + 1"),
        ("(s-1)^2(s+2)", "x^3 - 3x + 2"),
        ("x^2/4 = 1/9", "0.25x^2 - 1/9"),
        ("1/3x - 2^-2", "(1/3)x - 0.25"),
        ("1.0 E-30*x^2 - .5·x", "1e-30x^2 - 0.5x"),
        ("2e3λ + 1.5×10⁻²", "2000x + 0.015"),
        ("e^2 + 2e - 3", "x^2 + 2x - 3"),
        ("x^2+-3x", "x^2 - 3x"),
        ("x.^2 - 2.*x == 0", "x^2 - 2x"),
        ("p := x^2 - 2;", "x^2 - 2"),
        ("%12 = x^2 - 2", "x^2 - 2"),
        ("f(t) = t^2 - 2", "x^2 - 2"),
        ("y = x^2 - 2e0", "x^2 - 2"),
        ("x = x^2", "-x^2 + x"),
        ("y = 2e0", "x - 2"),
        ("x(x) = 4", "x^2 - 4"),
        ("Poly(x**2 - 2, x, domain='ZZ')", "x^2 - 2"),
        ("Eq(x**2, 2)", "x^2 - 2"),
        (r"$x^{10} - \frac{1}{3} \cdot \left(x + 3\right)$", "x^10 - (1/3)x - 1"),
        ("2[x - (1 - x)]", "4x - 2"),
        ("x - x", "0"),
        ("(3x/2 - 2x^3)^3", "-8x^9 + 18x^7 - 13.5x^5 + 3.375x^3"),
        ("(x^1000000 + 1)(x^1000000 - 1)", "x^2000000 - 1"),
    ] {
        assert_eq!(read(text), expected, "{text}");
    }
}

#[test]
fn reads_what_other_programs_print() {
    for (text, expected) in [
        (
            "Polynomial([-2.,  0.,  1.], domain=[-1.,  1.], window=[-1.,  1.], symbol='x')",
            "x^2 - 2",
        ),
        ("Polynomial([-2., 0.,\n 1.], domain=[0., 4.], window=[-1.,  1.])", "0.25x^2 - x - 1"),
        ("p = np.polynomial.Polynomial([1, 2], domain=[0, 1])", "4x - 1"),
        ("Polynomial([1//2, 3], :s)", "3x + 0.5"),
        ("Polynomial(1.0 - 2.0*x^2)", "-2x^2 + 1"),
        ("Out[3]: poly1d([ 1,  0, -2])", "x^2 - 2"),
        ("Poly([1, 2], x)", "x + 2"),
        ("Polrev([1, 2])", "2x + 1"),
        ("Poly([1,2]*x + [3,4], x)", "[1,2]x + [3,4]"),
        ("sp.Poly(freq**2 - 2, freq,domain=QQ)", "x^2 - 2"),
        ("Poly(x2 - 2, x2)", "x - 2"),
        ("-2*(x1*(x1-1))", "-2x^2 + 2x"),
        ("x2^2 = x2", "x^2 - x"),
        ("x1 = x1^2", "-x^2 + x"),
        ("lambda = 2 - lambda**2", "x^2 + x - 2"),
        (r"\omega_{0}^2 - 2\omega_{0}", "x^2 - 2x"),
        (r"\[Mu]^2 - 1.5`20.*^2", "x^2 - 150"),
        ("x₁² - x₁", "x^2 - x"),
        ("f[s_] := s^2 - 2.5*^-6", "x^2 - 0.0000025"),
        ("f := t -> t^2 - 2;", "x^2 - 2"),
        ("x ↦ -2.0 + 1.0·x²", "x^2 - 2"),
        ("g(rate) = rate^2 - 2", "x^2 - 2"),
        ("0x1.8p+1*x^2 - 0X.4P-1 + 0x", "3x^2 - 0.125"),
        ("interval(1, 2)x - Interval[{2, 3}]", "[1,2]x + [-3,-2]"),
        ("[1.0, 2.0]_com_NG*x + 3.56?1_dac", "[1,2]x + [3.55,3.57]"),
        ("1 - 0.5z^-1", "x - 0.5"),
        ("(1 - z⁻¹)^2 (2/z + [1,1])", "x^3 - 3x + 2"),
        ("(x^3 - x^2)/x", "x - 1"),
        ("1 + [1,2]/z^2", "x^2 + [1,2]"),
        ("x^2 + ...\n 2x \\\n - 1", "x^2 + 2x - 1"),
        ("2(3)x + 0.5(3)^2", "6x + 4.5"),
    ] {
        assert_eq!(read(text), expected, "{text}");
    }
    assert!(Series::parse_signed("1 - 1/x").unwrap_err().to_string().contains("signs"));
}

#[test]
fn the_left_side_is_dropped_only_if_it_is_a_name() {
    let series = |text: &str| text.parse::<Series>().map(|f| format!("{f:?}"));
    for (text, same) in [
        ("x = π", "x - pi"),
        ("x = 2π - 1", "x - 2pi + 1"),
        ("pi = x^2", "pi - x^2"),
        ("π = x", "pi - x"),
        ("z = exp(i*pi/3)", "z - exp(i*pi/3)"),
        ("z == 1+i", "z - 1 - i"),
        ("i == z^2", "i - z^2"),
        (r"x = \frac{1}{2}", "x - 1/2"),
        (r"x = 2 \cdot 3", "x - 6"),
        ("x = 0x1p3", "x - 8"),
        ("x = interval(1, 2)", "x - [1,2]"),
        ("z := 1+i", "1 + x"),
        ("I := z^2", "z^2"),
        ("I(z) = z^2", "z^2"),
        ("p = i^2 - 2", "x^2 - 2"),
        ("y = j² - 2", "x^2 - 2"),
        ("p = (i - 1)(i + 1)", "x^2 - 1"),
        ("p = i^2 - pi", "x^2 - pi"),
        ("f = π^2 - 2", "x^2 - 2"),
    ] {
        assert_eq!(series(text), Ok(series(same).unwrap()), "{text}");
    }
    for text in
        ["z = 1+i", "z = 1+2j", "s = 2i", "z = (1+i)^2", "x = π^2", "i = z^2", "I = z^2", "PI = s"]
    {
        assert!(series(text).unwrap_err().to_string().contains("`==` for the equation"), "{text}");
    }
}

#[test]
fn reads_intervals() {
    for (text, expected) in [
        ("x^2 - [1,4]", "x^2 + [-4,-1]"),
        ("-2x([1,2]x + [1/3,1])", "[-4,-2]x^2 + [-2,-2/3]x"),
        ("(1 ± 0.01)x + [1.5 +/- 0.25]", "[0.99,1.01]x + [1.25,1.75]"),
        ("x - 2 ± 0.5 + [+/- 1]x^2", "[-1,1]x^2 + x + [-2.5,-1.5]"),
        ("3.56?1x + 3.56?", "[3.55,3.57]x + [3.555,3.565]"),
        ("3.56?1e2x + 10?2d", "[355,357]x + [8,10]"),
        ("-10?1u + x", "x + [-10,-9]"),
        ("x - 10?1u", "x + [-11,-10]"),
        ("x/[2,4]", "[0.25,0.5]x"),
        ("[1,2]x - [1,2]x", "[-1,1]x"),
        ("[2,2](x + 1)", "2x + 2"),
        ("[1,2]x^0", "[1,2]x^0"),
    ] {
        assert_eq!(read(text), expected, "{text}");
    }
}

#[test]
fn refuses_with_the_cause_and_the_column() {
    for (text, column, cause) in [
        ("[1,2](x+1)", 6, "not independent"),
        ("(x+1)/[1,2]", 6, "not independent"),
        ("([1,2]x+1)^2", 11, "not independent"),
        ("([1,2]x + 1)*([1,2]x - 1)", 13, "not independent"),
        ("[1,2]", 1, "one interval or two coefficients"),
        ("2 ± 0.1x", 3, "which coefficient"),
        ("x + (1 +- 0.1)", 8, "two ways"),
        ("x-10?1u", 3, "sign or a subtraction"),
        ("x/2x", 4, "above or below"),
        ("x^2^3", 4, "two ways"),
        ("e^2+2e-3", 6, "variable or part of the number"),
        ("x2 + 1", 2, "operator is missing"),
        ("x2 = x", 2, "operator is missing"),
        ("1 000x", 3, "operator is missing"),
        ("1,5x", 2, "with a point"),
        ("x² + y", 6, "second variable"),
        ("x^-1", 2, "negative power"),
        ("1/(x + 1)", 2, "divides by a sum"),
        ("1 + [-1,1]z^-1", 12, "must not hold 0"),
        ("1/2z + 1/z", 4, "above or below"),
        ("x^2000000 + 1/x", 14, "degree is above"),
        ("1.232(1)x^2 - 1", 6, "uncertainty"),
        ("x[2]^2 - 1", 2, "index"),
        ("x2*(x2 - 1)", 2, "--variable x2"),
        ("x^3 + x2", 8, "operator is missing"),
        ("x_1 + x_2", 7, "second variable"),
        ("ax^2 - 1", 1, "not known"),
        ("0x10 + x", 3, "operator is missing"),
        ("[1,2]_ill*x", 6, "`_ill`"),
        ("Chebyshev([1, 2, 3])", 1, "function"),
        ("Poly([1, 0, -2])", 6, "which coefficient"),
        ("Poly(x**2 - 2, y)", 6, "second variable"),
        ("poly1d([1, 2], True)", 16, "could change"),
        ("Polynomial([1., 2., ..., 8.])", 21, "no meaning"),
        ("   2\n1 x - 2", 4, "poly1d"),
        ("x^2.5", 3, "whole number"),
        ("[2,1]x", 1, "empty"),
        ("sin(x) = x", 1, "function"),
        ("Sin(x) = x", 1, "function"),
        ("x + nan", 5, "not a finite number"),
        ("(x + 1", 1, "never closed"),
        ("x + 1/0", 6, "by zero"),
        ("Poly(x**2 + 1, x, modulus=2)", 19, "could change"),
        ("x^99999999999", 2, "degree is above"),
        ("x + 1e99999999999", 5, "exponent is beyond"),
        ("(x+1)^99999", 6, "expands"),
        ("x + 9^999999999", 6, "expands"),
        ("(-1)^10000000000", 5, "expands"),
    ] {
        let message = read(text);
        assert!(message.starts_with(&format!("! column {column}: ")), "{text}: {message}");
        assert!(message.contains(cause), "{text}: {message}");
    }
}

#[test]
fn nests_to_the_limit_on_a_small_stack() {
    let nested = |depth| read(&format!("{}x{}", "(".repeat(depth), ")".repeat(depth)));
    assert_eq!(nested(10_000), "x");
    assert!(nested(10_001).contains("nested deeper"));
}

#[test]
fn the_budget_allows_real_use_and_stops_the_rest() {
    let degree = |text: &str| text.parse::<Polynomial>().map(|p| p.degree().unwrap());
    let factors = |n: i32| (1..=n).map(|root| format!("(x-{root})")).collect::<String>();
    assert_eq!(degree("(x + 1)^10000"), Ok(10_000));
    assert_eq!(degree(&factors(500)), Ok(500));
    for text in
        [factors(50_000), "(x+2)^99999".into(), "(x^2+x+2)^99999".into(), "1e999999 + ".repeat(999)]
    {
        assert!(degree(&text).unwrap_err().to_string().contains("expands"));
    }
}

#[test]
fn reads_numbers_and_ranges() {
    assert_eq!("−2^-3".parse(), Number::try_from(-0.125));
    for text in ["", "x", "2024-01-02", "[1,2]", "1 2"] {
        assert!(text.parse::<Number>().is_err(), "{text}");
    }
    let range = |text: &str| text.parse::<Range>().map(|range| range.to_string()).ok();
    assert_eq!(range(" ( 1/3 , +∞ ] ").as_deref(), Some("(1/3,inf)"));
    assert_eq!(range("]-oo; 1e3]").as_deref(), Some("(-inf,1000]"));
    for text in ["0,1", "[3,1]", "[inf,1]", "[1,2,3]", "[", "[,]"] {
        assert_eq!(range(text), None, "{text}");
    }
}

fn any_number() -> impl Strategy<Value = Number> {
    prop_oneof![
        (-2..3_i32).prop_map(Number::from),
        (any::<bool>(), any::<u64>(), -60..60).prop_map(|(s, d, e)| Number::decimal(s, d, e)),
        (any::<i64>(), 1..i64::MAX).prop_map(|(n, d)| Ratio::new(n, d).into_number().unwrap()),
        any::<f64>().prop_filter_map("finite", |x| x.into_number().ok()),
    ]
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn printing_then_parsing_is_the_identity(
        ends in prop::collection::vec((any_number(), prop::option::of(any_number())), 0..8),
    ) {
        let f = IntervalPolynomial::new(ends.into_iter().map(|(a, b)| {
            let b = b.unwrap_or(a.clone());
            (a.clone().min(b.clone()), a.max(b))
        }))?;
        prop_assert_eq!(&f.to_string().parse::<IntervalPolynomial>()?, &f);
        for (lower, upper) in f.coefficients() {
            prop_assert_eq!(&lower.to_string().parse::<Number>()?, &lower);
            let range = Range::new(std::ops::Bound::Excluded(lower), std::ops::Bound::Included(upper))?;
            prop_assert_eq!(range.to_string().parse::<Range>()?, range);
        }
    }

    #[test]
    fn widening_equals_the_expression_for_it(
        c in "-?[1-9][0-9]{0,10}(e-?[0-9]|/7)?",
        [a, r] in prop::array::uniform2("[0-9]{1,9}(e-[0-9]|/3)?"),
    ) {
        let widened = c.parse::<IntervalPolynomial>()?.widen(&*a, &*r)?;
        let size = c.trim_start_matches('-');
        prop_assert_eq!(widened, format!("{c} ± ({a} + ({r})({size}))").parse()?);
    }

    #[test]
    fn products_equal_the_schoolbook_ones(
        a in prop::collection::vec(prop_oneof![-1..2_i64, any::<i64>()], 1..40),
        b in prop::collection::vec(prop_oneof![-1..2_i64, any::<i64>()], 1..40),
    ) {
        let mut expected = vec![num_bigint::BigInt::ZERO; a.len() + b.len()];
        for (i, &x) in a.iter().enumerate() {
            for (j, &y) in b.iter().enumerate() {
                expected[i + j] += i128::from(x) * i128::from(y);
            }
        }
        let (a, b) = (Polynomial::new(a)?, Polynomial::new(b)?);
        prop_assert_eq!(format!("(({a})/6)(({b})/35)*210").parse::<Polynomial>()?, Polynomial::new(expected)?);
        prop_assert_eq!(read(&format!("(({a})/3)^3")), read(&format!("({a})({a})({a})/27")));
    }
}
