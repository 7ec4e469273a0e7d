//! No row is taken for a comment, and no label for a coefficient.

use super::*;

#[test]
fn a_row_with_data_is_never_dropped() {
    check(
        ASCENDING,
        &[
            (
                "id,a0,a1\n#1,-2,1\n# note\n%c,1,1\n//d,3,1\n",
                &["#1: x - 2", "%c: x + 1", "//d: x + 3"],
            ),
            ("id a0 a1\n#1 -2 1\n# 2 3 1\n", &["#1: x - 2"]),
            ("name,a,b\n#1,-2,1\n#2,1,1\n", &["#1: x - 2", "#2: x + 1"]),
            ("name;a;b\np;1;1\n#2;;1\n", &["p: x + 1", "#2: ! missing"]),
            ("id,poly\n#1,x^2 - 2\n", &["#1: x^2 - 2"]),
            ("#,a,b\n#1,-2,1\n2,1,1\n", &["#1: x - 2", "2: x + 1"]),
            ("no,coefficient\n#1,-2\n#2,1\n", &["x - 2"]),
            ("a0,a1\n#1,2\n3,4\n", &["4x + 3"]),
            ("a0,a1\n########,1\n4,1\n", &["! 2:1 `########`", "x + 4"]),
            ("####\t1\t1\n4\t-5\t1\n####\n", &["! 1:1 `####`", "x^2 - 5x + 4"]),
            ("1.0\n\"\"\n2.0\n", &["! 2:2 a coefficient is missing"]),
            ("\"\"\n1.0\n2.0\n", &["! missing"]),
            ("coefficient\n1.0\n2.0\n\"\"\n", &["! missing"]),
            ("lo,hi\n1,2\n,\n3,4\n", &["! 3:1 a coefficient is missing"]),
            ("1,2,3\n\"\",\"\",\"\"\n", &["3x^2 + 2x + 1", "! missing"]),
            ("poly\nx\n\"\"\n", &["x", "! no polynomial"]),
        ],
    );
}

#[test]
fn a_first_row_with_a_gap_is_no_header() {
    for gap in ["NaN", "", "NA", "n/a", "#N/A", "?", "-", "oops"] {
        let one = format!("name,a,b,c\nalpha,{gap},0,1\nbeta,1,0,1\n");
        let all = format!("name,a,b,c\nalpha,{gap},{gap},{gap}\nbeta,1,0,1\n");
        let bare = format!("{gap},0,1\n1,0,1\n");
        check(ASCENDING, &[(&one, &["alpha: ! 2:", "beta: x^2 + 1"])]);
        check(ASCENDING, &[(&all, &["alpha: ! 2:", "beta: x^2 + 1"])]);
        if !gap.is_empty() {
            check(ASCENDING, &[(&bare, &["! 1:1", "x^2 + 1"])]);
        }
    }
    check(ASCENDING, &[(",0,1\n1,0,1\n-6,1,1\n", &["! 1:1", "x^2 + 1", "x^2 + x - 6"])]);
    check(ASCENDING, &[(",5,1\n1,0,1\n", &["! 1:1 a coefficient is missing", "x^2 + 1"])]);
}

#[test]
fn labels_are_no_coefficients() {
    check(
        ASCENDING,
        &[
            ("index,a,b\n5,-2,1\n", &["x - 2"]),
            ("Filter ID,a,b\n5,-2,1\n", &["x - 2"]),
            ("Title,a,b\nid,x,1\np,1,-2\n", &["p: x - 2"]),
            ("No.;a;b\n5;-2;1\n", &["x - 2"]),
            ("Unnamed: 0,a0,a1\n5,-2,1\n", &["5: x - 2"]),
            ("\ta\tb\n0\t-2\t1\n", &["0: x - 2"]),
            ("n,a,b\n1,-2,1\n1,3,1\n", &["x - 2", "x + 3"]),
            ("name,a,b,Remarks\np,-2,1,checked twice\nq,1,1,\n", &["p: x - 2", "q: x + 1"]),
            ("name,a,b,Notes\np,-2,1,7\n", &["p: x - 2"]),
            (
                "kind,a,b,by,checked\nlow,-2,1,me,yes\nhigh,1,1,you,no\n",
                &["low: x - 2", "high: x + 1"],
            ),
            ("a,b,source\n-2,1,2nd run\n1,1,from a book\n", &["x - 2", "x + 1"]),
            ("# id a b\n1 -2 1\n2 1 1\n", &["1: x - 2", "2: x + 1"]),
            ("\"a0\" \"a1\"\n\"1\" -2 1\n", &["1: x - 2"]),
            ("...1,a,b\n3,-2,1\n8,1,1\n", &["3: x - 2", "8: x + 1"]),
            ("u,-2,1\nv,1,1\n", &["u: x - 2", "v: x + 1"]),
            ("-2,1,ok\n1,1,ok\n", &["x - 2", "x + 1"]),
            ("\"1\" -2 1\n\"2\" 1 1\n", &["1: x - 2", "2: x + 1"]),
            ("\"1\" -2\n\"2\" 1\n", &["x - 2"]),
            ("a_lo,a_hi,b_lo,b_hi\n1,2,3,4\n", &["[3,4]x + [1,2]"]),
            ("k,coefficient\n0,1\n2,1\n", &["x^2 + 1"]),
            ("i,coef\n3,1\n1,-2\n", &["x^3 - 2x"]),
            ("k,a_k\n0,1\n2,1\n", &["x^2 + 1"]),
            ("k,value\n0,-2\n1,0\n2,1\n", &["x^2 - 2"]),
            ("power,value\n0,1\n2,1\n", &["x^2 + 1"]),
            ("term,coefficient\nx^3,1\n1,-2\n", &["x^3 - 2"]),
            ("i,coefficient\n1,-2\n2,1\n", &["x - 2"]),
        ],
    );
    check(DESCENDING, &[("k,coefficient\n0,1\n2,1\n", &["! --order says otherwise"])]);
}

#[test]
fn coefficients_are_no_labels() {
    check(
        ASCENDING,
        &[
            ("a,b,c\n1,0,1\n2,0,1\n3,0,1\n", &["x^2 + 1", "x^2 + 2", "x^2 + 3"]),
            ("m,c,k\n1,0,1\n2,0,1\n", &["x^2 + 1", "x^2 + 2"]),
            ("a,b,c\n1,0,K\n", &["! `K` is not a number"]),
            ("alpha,beta,gamma\n1,0,pi\n", &["! `pi` is not a number"]),
            ("K,1,1\nK,2,1\n", &["! `K` is not a number"; 2]),
            ("exp(1),1,1\nlog(2),2,1\n", &["! is not a number"; 2]),
            ("\"1/2\",1,1\n\"3\",2,1\n", &["x^2 + x + 0.5", "x^2 + 2x + 3"]),
            ("My filters\n1 0 1\n2 0 1\n", &["x^2 + 1", "x^2 + 2"]),
            ("# name of filter\n1 0 1\n2 0 1\n", &["x^2 + 1", "x^2 + 2"]),
            ("id,a,b\np,2,3\nf1,1,1\nq,1,\n", &["p: 3x + 2", "f1: x + 1", "q: 1"]),
            ("a0,a1\n1,2,3\n", &["! more cells"]),
        ],
    );
}

#[test]
fn the_user_can_choose() {
    let columns = |list| Options { columns: Some(list), ..ASCENDING };
    let table = "name,a,b,c,weight\np,-2,0,1,9\n";
    for list in ["a,b,c", "2-4", "A-C", "2,b,4"] {
        check(columns(list), &[(table, &["p: x^2 - 2"])]);
    }
    check(columns("c-a"), &[(table, &["p: -2x^2 + 1"])]);
    check(columns("d"), &[(table, &["! no such column"])]);
    check(columns("a,2"), &[(table, &["! twice"])]);
    check(columns("b"), &[("id,a,b\np,1,-2\nq,1,1\n", &["x - 2"])]);
    check(columns("b1,b0"), &[("a0,a1,b0,b1\n1,2,3,4\n", &["! --order says otherwise"])]);
    check(columns("b0,b1"), &[("a0,a1,b0,b1\n1,2,3,4\n", &["4x + 3"])]);
    check(columns("2-"), &[("p,-2,1\n#2,1,1\n", &["p: x - 2", "#2: x + 1"])]);
    check(Options { header: true, ..ASCENDING }, &[("Title\n7,8,9\n-2,0,1\n", &["x^2 - 2"])]);
    check(
        Options { no_header: true, ..ASCENDING },
        &[("# a1 a0\n-2 1\n", &["x - 2"]), ("a,b\n-2,1\n", &["! not a number", "x - 2"])],
    );
}
