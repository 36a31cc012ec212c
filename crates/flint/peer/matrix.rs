//! Calcium's matrices.

use std::mem::MaybeUninit;

use flint3_sys::*;

use super::{Ca, context, known, roots_found_by};

/// A square matrix.
pub struct CaMatrix(ca_mat_struct);

impl CaMatrix {
    fn zero(size: usize) -> CaMatrix {
        let size = i64::from(u16::try_from(size).expect("a matrix that fits in memory"));
        let mut raw = MaybeUninit::<ca_mat_struct>::zeroed();
        // SAFETY: `ca_mat_init` makes a valid object, which may be moved.
        unsafe {
            ca_mat_init(raw.as_mut_ptr(), size, size, context());
            CaMatrix(raw.assume_init())
        }
    }

    fn size(&self) -> usize {
        self.0.r as usize
    }

    fn entry(&self, row: usize, column: usize) -> *mut ca_struct {
        self.0.entries.wrapping_add(row * self.0.stride as usize + column)
    }

    /// # Panics
    /// If the rows do not make a square.
    pub fn new(rows: &[Vec<Ca>]) -> CaMatrix {
        let result = CaMatrix::zero(rows.len());
        for (r, row) in rows.iter().enumerate() {
            assert_eq!(row.len(), rows.len(), "the matrix must be square");
            for (c, value) in row.iter().enumerate() {
                // SAFETY: owned and fresh; the place is inside the matrix.
                unsafe { ca_set(result.entry(r, c), &value.0, context()) };
            }
        }
        result
    }

    pub fn rows(&self) -> Vec<Vec<Ca>> {
        // SAFETY: owned; the place is inside the matrix.
        let row = |r| (0..self.size()).map(|c| unsafe { Ca::copied(self.entry(r, c)) }).collect();
        (0..self.size()).map(row).collect()
    }

    pub fn determinant(&self) -> Ca {
        // SAFETY: owned and fresh; the matrix is square.
        Ca::made_by(|out| unsafe { ca_mat_det(out, &self.0, context()) })
    }

    /// `None` unless the matrix is proved invertible.
    pub fn inverse(&self) -> Option<CaMatrix> {
        let mut result = CaMatrix::zero(self.size());
        // SAFETY: owned and fresh; both are square and of one size.
        known(unsafe { ca_mat_inv(&mut result.0, &self.0, context()) })?.then_some(result)
    }

    /// The exponential, if Calcium finds it.
    pub fn exp(&self) -> Option<CaMatrix> {
        let mut result = CaMatrix::zero(self.size());
        // SAFETY: owned and fresh; both are square and of one size.
        (unsafe { ca_mat_exp(&mut result.0, &self.0, context()) } != 0).then_some(result)
    }

    /// The basis and the Jordan form, if Calcium finds them.
    pub fn jordan_form(&self) -> Option<[CaMatrix; 2]> {
        let [mut basis, mut form] = [(); 2].map(|()| CaMatrix::zero(self.size()));
        // SAFETY: owned and fresh; all three are square and of one size.
        let found = unsafe { ca_mat_jordan_form(&mut form.0, &mut basis.0, &self.0, context()) };
        (found != 0).then_some([basis, form])
    }

    /// The eigenvalues, each as often as its multiplicity, if Calcium finds them.
    pub fn eigenvalues(&self) -> Option<Vec<Ca>> {
        // SAFETY: owned and fresh; the matrix is square, with as many eigenvalues as rows.
        roots_found_by(self.size(), |values, multiplicities| unsafe {
            ca_mat_eigenvalues(values, multiplicities, &self.0, context())
        })
    }
}

impl Drop for CaMatrix {
    fn drop(&mut self) {
        // SAFETY: owned, and never used again.
        unsafe { ca_mat_clear(&mut self.0, context()) }
    }
}
