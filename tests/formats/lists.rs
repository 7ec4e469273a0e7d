//! Lists of numbers as other languages print them.

use super::*;

#[test]
fn each_way_to_write_one_list() {
    for input in [
        "np.array([-2, 0, 1])\n",
        "Out[2]: array([-2.,  0.,\n        1.],\n      dtype=float32)\n",
        "p = torch.tensor([-2., 0., 1.])",
        "{-2, 0, 1}\n",
        "Out[1]= {-2.`20., 0, 0.1*^1}\n",
        "(-2, 0, 1)\n",
        "p <- c(-2, 0, 1)\n",
        "c(-2L, 0L, 1L)\n",
        "Rational{Int64}[-2//1, 0, 1]\n",
        "p = 1×3\n\n  -2  0  1\n",
        "p = 3×1\n  -2\n   0\n   1\n",
        "[1] -2  0  1\n",
        "%3 = [-2, 0, 1]~\n",
        "Float64[-2.0, 0.0, 1.0]\n",
        "[-4//2, 0, 0x1p0]\n",
        "[[-2], [0], [1]]\n",
        "[[-2, 0, 1]]\n",
        "3-element Vector{Int64}:\n -2\n  0\n  1\n",
        "1×3 Matrix{Float64}:\n -2.0  0.0  1.0\n",
        "-0x1p+1 0x0p+0 0x1.0p+0\n",
    ] {
        check(ASCENDING, &[(input, &["x^2 - 2"])]);
    }
}

#[test]
fn what_would_change_a_list_is_refused() {
    check(
        ASCENDING,
        &[
            ("np.array([1, 2, 3])[::-1]\n", &["! more follows"]),
            ("np.array([[1, 2, 3], [4, 5, 6]]).T\n", &["! more follows"]),
            ("np.array([1.5, 2, 3], dtype=int)\n", &["! whole numbers"]),
            ("[[1 2 3] [4 5 6]]\n", &["! nested"]),
            ("[[2, 6], [-3, 3], 1]\n", &["! nested"]),
            ("array([[1, 2],\n       [3, 4]])\n", &["! nested"]),
            ("[1] 1 2\n[4] 3\n", &["! 2:2 2 numbers stand before"]),
            ("[1] 1 NA 3\n", &["! missing"]),
            ("array([1.+0.j, 2.+1.j])\n", &["! complex"]),
            ("[1.+0.j 2.+1.j]\n", &["! complex"]),
            ("p = 1×2\n10³ ×\n  -2  1\n", &["! scale factor"]),
            (" (-2+0j)  (0+0j)  (1+0j)\n", &["! complex"]),
            ("p =\n\n   1.0e+03 *\n\n   -2.0000         0    0.0010\n\n", &["! scale factor"]),
            ("# name: p\n# type: matrix\n# rows: 3\n# columns: 1\n 1\n 2\n", &["! announces 3"]),
        ],
    );
    check(PLAIN, &[("x = 2×3\nx - 1\n", &["x - 6", "x - 1"])]);
    check(PLAIN, &[("{-2, 0, 1}", &["! --order"]), ("array([1, 2])", &["! --order"])]);
}
