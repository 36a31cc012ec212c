//! Dense matrices over the integers and the rationals.

use flint3_sys::*;

use crate::cost::{self, Call, Cost, Size};
use crate::{Fraction, Integer, RatPoly};

macro_rules! matrix {
    ($(#[$doc:meta])* $name:ident($raw:ty) of $entry:ty: $init:ident, $clear:ident, $at:ident) => {
        $(#[$doc])*
        pub struct $name($raw);

        impl $name {
            /// # Panics
            /// If it would have more than 2^30 entries, rows or columns.
            pub fn zero(rows: usize, columns: usize) -> $name {
                let entries = rows.max(1).saturating_mul(columns.max(1)) as u64;
                let _call = cost::begin(Cost::linear, entries.saturating_mul(2));
                assert!(entries <= 1 << 30, "matrix too large");
                let mut raw = <$raw>::default();
                // SAFETY: `init` makes a valid matrix of this bounded size.
                unsafe { $init(&mut raw, rows as i64, columns as i64) };
                $name(raw)
            }

            pub fn from_fn(rows: usize, columns: usize, mut entry: impl FnMut(usize, usize) -> $entry) -> $name {
                let mut matrix = $name::zero(rows, columns);
                for row in 0..rows {
                    for column in 0..columns {
                        matrix[(row, column)] = entry(row, column);
                    }
                }
                matrix
            }

            pub fn rows(&self) -> usize {
                self.0.r as usize
            }

            pub fn columns(&self) -> usize {
                self.0.c as usize
            }

            /// The words of all entries.
            fn words(&self) -> u64 {
                let row = |row| (0..self.columns()).map(move |column| self[(row, column)].words());
                (0..self.rows()).flat_map(row).sum()
            }

            fn address(&self, (row, column): (usize, usize)) -> *mut $entry {
                assert!(row < self.rows() && column < self.columns(), "index out of range");
                // SAFETY: owned, and the indices are in range.
                unsafe { $at(&self.0, row as i64, column as i64).cast() }
            }
        }

        impl std::ops::Index<(usize, usize)> for $name {
            type Output = $entry;
            fn index(&self, at: (usize, usize)) -> &$entry {
                // SAFETY: the entry is valid while the matrix is borrowed; its wrapper is transparent.
                unsafe { &*self.address(at) }
            }
        }

        impl std::ops::IndexMut<(usize, usize)> for $name {
            fn index_mut(&mut self, at: (usize, usize)) -> &mut $entry {
                // SAFETY: as for `index`, and the borrow is exclusive.
                unsafe { &mut *self.address(at) }
            }
        }

        impl Drop for $name {
            fn drop(&mut self) {
                // SAFETY: owned, and never used again.
                unsafe { $clear(&mut self.0) }
            }
        }
    };
}

matrix! {
    /// A matrix of integers.
    IntMatrix(fmpz_mat_struct) of Integer: fmpz_mat_init, fmpz_mat_clear, fmpz_mat_entry
}
matrix! {
    /// A matrix of fractions.
    RatMatrix(fmpq_mat_struct) of Fraction: fmpq_mat_init, fmpq_mat_clear, fmpq_mat_entry
}

impl IntMatrix {
    /// An LLL-reduced basis of the lattice that the rows of `[identity | self]` span.
    pub fn reduced_with_identity(&self) -> IntMatrix {
        let rows = self.rows();
        let mut lattice = IntMatrix::from_fn(rows, rows + self.columns(), |row, column| {
            column
                .checked_sub(rows)
                .map_or_else(|| i64::from(row == column).into(), |c| self[(row, c)].clone())
        });
        let mut settings = fmpz_lll_struct::default();
        if rows > 1 {
            let _call = Cost::gcd(lattice.words()).repeated(rows as u64).begin();
            // SAFETY: owned; the identity block makes the rows independent, and no transform is asked for.
            unsafe {
                fmpz_lll_context_init(
                    &mut settings,
                    0.75,
                    0.51,
                    rep_type_Z_BASIS,
                    gram_type_APPROX,
                );
                // Doubles nearly always suffice, and the check of the full routine costs more than they do.
                if fmpz_lll_d(&mut lattice.0, std::ptr::null_mut(), &settings) == -1 {
                    fmpz_lll(&mut lattice.0, std::ptr::null_mut(), &settings);
                }
            }
        }
        lattice
    }
}

impl RatMatrix {
    fn is_square(&self) -> bool {
        self.rows() == self.columns()
    }

    /// An elimination whose result has so many entries, each the size of a minor.
    fn begin_elimination(&self, entries: usize) -> Call {
        let steps = self.rows().min(self.columns()) as u64;
        let minor = (self.words() / self.rows().max(self.columns()).max(1) as u64).div_ceil(2);
        let size = self.words().saturating_add(minor.saturating_mul(entries as u64));
        Cost { bytes: Cost::linear(size).bytes, ..Cost::product(self.words()).repeated(steps) }
            .begin()
    }

    /// The reduced row echelon form, and the rank.
    pub fn rref(&self) -> (RatMatrix, usize) {
        let mut result = RatMatrix::zero(self.rows(), self.columns());
        let pivots = self.rows().min(self.columns());
        let _call = self.begin_elimination(pivots * (self.columns() - pivots));
        // SAFETY: owned and fresh, with equal shapes.
        let rank = unsafe { fmpq_mat_rref(&mut result.0, &self.0) };
        (result, rank as usize)
    }

    /// `None` unless the shapes fit.
    pub fn mul(&self, other: &RatMatrix) -> Option<RatMatrix> {
        if self.columns() != other.rows() {
            return None;
        }
        let mut result = RatMatrix::zero(self.rows(), other.columns());
        // Each entry of a factor takes part in a row or a column of products.
        let work = self.words().saturating_mul(other.columns() as u64);
        let work = work.saturating_add(other.words().saturating_mul(self.rows() as u64));
        let bytes = Cost::product(work / self.columns().max(1) as u64).bytes;
        let _call = Cost { bytes, ..Cost::product(work) }.begin();
        // SAFETY: owned and fresh; the shapes fit.
        unsafe { fmpq_mat_mul(&mut result.0, &self.0, &other.0) };
        Some(result)
    }

    /// `None` unless the matrix is square.
    pub fn determinant(&self) -> Option<Fraction> {
        let _call = self.begin_elimination(1);
        // SAFETY: owned and fresh; the matrix is square.
        self.is_square().then(|| Fraction::made_by(|out| unsafe { fmpq_mat_det(out, &self.0) }))
    }

    /// `None` unless the matrix is square.
    pub fn characteristic_polynomial(&self) -> Option<RatPoly> {
        let _call = self.begin_elimination(self.rows());
        // SAFETY: owned and fresh; the matrix is square.
        self.is_square().then(|| RatPoly::made_by(|out| unsafe { fmpq_mat_charpoly(out, &self.0) }))
    }
}
