//! The resultant as the solution of a linear system, and that system's condition number.
//!
//! U·F + V·G = R is linear in the coefficients of U and V. With their leading ones fixed as lc G and
//! -lc F, the powers between the highest and the constant give a square system: the paper's (78).

use super::{Centred, Effect, RelativeError};

/// A square matrix, by rows. A crate for this would double the build of a program that only counts.
type Matrix = Vec<Vec<f64>>;

/// The system for one pair of rows, the constant terms first.
struct System {
    matrix: Matrix,
    /// The columns of the two fixed coefficients.
    fixed: Vec<[f64; 2]>,
}

impl System {
    fn new(f: &[f64], g: &[f64]) -> Self {
        let (m, n) = (f.len() - 1, g.len() - 1);
        let entry = |p: &[f64], power: usize, shift: usize| {
            power.checked_sub(shift).and_then(|i| p.get(i)).copied().unwrap_or(0.0)
        };
        // The columns are u₀ … u(n-2), then v₀ … v(m-2).
        let row = |power| {
            let of_u = (0..n - 1).map(|j| entry(f, power, j));
            of_u.chain((0..m - 1).map(|j| entry(g, power, j))).collect()
        };
        let fixed = |power| [entry(f, power, n - 1), entry(g, power, m - 1)];
        let powers = 1..m + n - 1;
        Self { matrix: powers.clone().map(row).collect(), fixed: powers.map(fixed).collect() }
    }
}

/// The relative error of R = f₀u₀ + g₀v₀, where the solution errs as in the paper's (85).
pub(super) fn effect(p: &Centred) -> Effect {
    let ([f, f_radii], [g, g_radii]) = (p.to_doubles(), p.derivative().to_doubles());
    let (m, n) = (f.len() - 1, g.len() - 1);
    let result = |size, magnification| Effect {
        errors: vec![RelativeError::new(0, size, false)],
        magnification: Some(magnification),
    };
    if n == 0 {
        return result(g_radii[0] / g[0].abs(), [1.0; 2]);
    }
    let (system, radii) = (System::new(&f, &g), System::new(&f_radii, &g_radii));
    let Some(inverse) = inverse(system.matrix.clone()) else {
        return result(f64::INFINITY, [f64::INFINITY; 2]);
    };
    let ([one, infinity], [inverse_one, inverse_infinity]) =
        (norms(&system.matrix), norms(&inverse));

    let right = || system.fixed.iter().map(|[u, v]| v * f[m] - u * g[n]);
    let right_errors = system.fixed.iter().zip(&radii.fixed).map(|([u, v], [du, dv])| {
        (dv * f[m].abs() + v.abs() * f_radii[m]) + (du * g[n].abs() + u.abs() * g_radii[n])
    });
    let x: Vec<f64> =
        inverse.iter().map(|row| row.iter().zip(right()).map(|(a, b)| a * b).sum()).collect();
    // ‖Δx‖ ≈ ‖A⁻¹‖(‖ΔA‖‖x‖ + ‖Δb‖), which unlike (85) also holds for b = 0.
    let x_error = inverse_infinity
        * (norms(&radii.matrix)[1] * largest(x.iter().copied()) + largest(right_errors));
    let (u, u_error) = if n == 1 { (g[n], g_radii[n]) } else { (x[0], x_error) };
    let v = x[n - 1];
    let error =
        f[0].abs() * u_error + f_radii[0] * u.abs() + g[0].abs() * x_error + g_radii[0] * v.abs();
    result(error / (f[0] * u + g[0] * v).abs(), [one * inverse_one, infinity * inverse_infinity])
}

/// By Gaussian elimination with partial pivoting; `None` if a pivot is 0.
fn inverse(mut rows: Matrix) -> Option<Matrix> {
    let len = rows.len();
    for (i, row) in rows.iter_mut().enumerate() {
        row.extend((0..len).map(|j| f64::from(i == j)));
    }
    let eliminate = |others: &mut [Vec<f64>], pivot: &[f64], k: usize| {
        for row in others {
            let factor = row[k] / pivot[k];
            row[k..].iter_mut().zip(&pivot[k..]).for_each(|(x, y)| *x -= factor * y);
        }
    };
    for k in 0..len {
        let best = (k..len).rev().max_by(|&i, &j| rows[i][k].abs().total_cmp(&rows[j][k].abs()));
        rows.swap(k, best?);
        let (pivot, below) = rows[k..].split_first_mut().filter(|(pivot, _)| pivot[k] != 0.0)?;
        eliminate(below, pivot, k);
    }
    for k in (0..len).rev() {
        let (pivot, above) = rows[..=k].split_last_mut()?;
        eliminate(above, pivot, k);
    }
    let divided = |(k, row): (usize, &Vec<f64>)| row[len..].iter().map(|x| x / row[k]).collect();
    Some(rows.iter().enumerate().map(divided).collect())
}

/// The 1-norm and the ∞-norm: the largest sum of sizes in a column, and in a row.
fn norms(matrix: &Matrix) -> [f64; 2] {
    let columns = (0..matrix.len()).map(|j| matrix.iter().map(|row| row[j].abs()).sum());
    [largest(columns), largest(matrix.iter().map(|row| row.iter().map(|x| x.abs()).sum()))]
}

fn largest(values: impl Iterator<Item = f64>) -> f64 {
    values.map(f64::abs).fold(0.0, f64::max)
}
