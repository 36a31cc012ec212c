//! Exponentials and Jordan forms of matrices.

use exactum::{Matrix, Number};
use exactum_flint::peer::{Ca, CaMatrix};
use fastrand::Rng;

use super::algebra::leading_digits;
use crate::formula::evaluate;
use crate::row::{Row, beside_ca};
use crate::system::{Exact, Function};

type Rows<T> = Vec<Vec<T>>;

trait Spectral: Exact {
    fn exp(rows: &Rows<Self>) -> Option<Rows<Self>>;
    /// The form alone is given, but the basis is found too.
    fn jordan_form(rows: &Rows<Self>) -> Option<Rows<Self>>;
}

fn rows_of(matrix: &Matrix) -> Rows<Number> {
    (0..matrix.rows())
        .map(|r| (0..matrix.rows()).map(|c| matrix[(r, c)].clone()).collect())
        .collect()
}

impl Spectral for Number {
    fn exp(rows: &Rows<Number>) -> Option<Rows<Number>> {
        Some(rows_of(&Matrix::from_rows(rows).ok()?.exp().ok()?))
    }
    fn jordan_form(rows: &Rows<Number>) -> Option<Rows<Number>> {
        Some(rows_of(&Matrix::from_rows(rows).ok()?.jordan_form().ok()?[1]))
    }
}

impl Spectral for Ca {
    fn exp(rows: &Rows<Ca>) -> Option<Rows<Ca>> {
        Some(CaMatrix::new(rows).exp()?.rows())
    }
    fn jordan_form(rows: &Rows<Ca>) -> Option<Rows<Ca>> {
        Some(CaMatrix::new(rows).jordan_form()?[1].rows())
    }
}

/// The size, and the diagonal of a Jordan form, which repeats; with none, the entries are random.
type Input = (usize, &'static [&'static str]);

fn matrix<T: Exact>(&(size, diagonal): &Input) -> Option<Rows<T>> {
    let mut rng = Rng::with_seed(size as u64);
    let mut rows = vec![vec![T::from(0); size]; size];
    if diagonal.is_empty() {
        rows.iter_mut().flatten().for_each(|entry| *entry = T::from(rng.i64(-4..=4)));
        return Some(rows);
    }
    for k in 0..size {
        rows[k][k] = evaluate(diagonal[k / 2 % diagonal.len()])?;
        if k % 2 == 1 {
            rows[k - 1][k] = T::from(1);
        }
    }
    for _ in 0..3 * size {
        let (j, step) = (rng.usize(..size), rng.usize(1..size));
        let k = (j + step) % size;
        rows[j] = rows[j].iter().zip(&rows[k]).map(|(a, b)| a.plus(b)).collect();
        rows.iter_mut().for_each(|row| row[k] = row[k].minus(&row[j]));
    }
    Some(rows)
}

fn exponential<T: Spectral>(input: &Input) -> Option<String> {
    leading_digits(&T::exp(&matrix(input)?)?[0][0].apply(Function::Re)?)
}

/// The count of the ones above the diagonal.
fn jordan_form<T: Spectral>(input: &Input) -> Option<usize> {
    let form = T::jordan_form(&matrix(input)?)?;
    (1..form.len()).map(|k| form[k - 1][k].is_zero().map(|is_zero| usize::from(!is_zero))).sum()
}

pub fn rows() -> Vec<Row> {
    let kinds: [(&str, &[&str], &[usize]); 3] = [
        ("random integers", &[], &[2, 3, 4, 6, 8]),
        ("rational blocks", &["2", "-1/2", "3"], &[4, 8]),
        ("radical blocks", &["sqrt(2)", "1 + sqrt(3)", "-1"], &[4, 8]),
    ];
    let mut rows = Vec::new();
    for (kind, diagonal, sizes) in kinds {
        for &size in sizes {
            let input: Input = (size, diagonal);
            rows.push(beside_ca!(format!("exp of {size}x{size} {kind}"), exponential, input));
            rows.push(beside_ca!(
                format!("Jordan form of {size}x{size} {kind}"),
                jordan_form,
                input
            ));
        }
    }
    rows.into_iter().map(|row| row.long_if(true)).collect()
}
