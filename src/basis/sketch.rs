//! A few rows that stand for many atoms: each is a sum of several atoms' values, with random signs.
//!
//! A sample of few more atoms than functions misses the corners, where what is left of a function is
//! largest. This *count sketch* (Clarkson and Woodruff, 2013) sees several times as many atoms, and
//! costs no more to factor.

use ndarray::{Array2, ArrayView2, s};

use super::block::BLOCK;
use super::sampling::{jitter, spread};
use super::{WeightedBasis, chunks};
use crate::linalg::{column, column_mut};
use crate::support::memory;
use crate::{Control, Result};

/// The atoms in a row. They are also the cost of its values, which stays below that of factoring it.
const ATOMS_PER_ROW: usize = 3;

pub(super) struct Sketch<'a> {
    pub basis: WeightedBasis<'a>,
    pub rows: usize,
    /// They are dealt out to the rows in turn.
    atoms: Vec<usize>,
    /// Each atom's sign, times the factor of [`super::Functions::equilibrate_rows`].
    signs: Vec<f64>,
}

impl<'a> Sketch<'a> {
    /// With so many `rows`, or one for each atom if those are fewer.
    pub(super) fn new(basis: WeightedBasis<'a>, rows: usize, control: &Control) -> Result<Self> {
        let atoms = spread(basis.measure.len(), ATOMS_PER_ROW * rows, 0);
        let sign = |k: usize| (jitter(k, 1) - 0.5).signum();
        let mut signs: Vec<f64> = (0..atoms.len()).map(sign).collect();
        if basis.functions.is_joined() {
            let all = Vec::from_iter(0..basis.functions.count());
            let mut values = memory::matrix(BLOCK.min(atoms.len()), all.len())?;
            for (atoms, signs) in atoms.chunks(BLOCK).zip(signs.chunks_mut(BLOCK)) {
                let mut values = values.slice_mut(s![..atoms.len(), ..]);
                basis.write_values(atoms, &all, values.view_mut(), control)?;
                basis.functions.equilibrate_rows(values.view_mut());
                // The first function was 1, so it is now the factor.
                (signs.iter_mut().zip(values.column(0))).for_each(|(sign, factor)| *sign *= factor);
            }
        }
        Ok(Self {
            basis,
            rows: rows.min(atoms.len()),
            signs,
            atoms,
        })
    }

    /// The sketch of the functions `columns`.
    pub(super) fn values(&self, columns: &[usize], control: &Control) -> Result<Array2<f64>> {
        let mut sums = memory::matrix(self.rows, columns.len())?;
        let mut values = memory::matrix(self.rows, columns.len())?;
        for (atoms, signs) in (self.atoms.chunks(self.rows)).zip(self.signs.chunks(self.rows)) {
            let mut values = values.slice_mut(s![..atoms.len(), ..]);
            (self.basis).write_values(atoms, columns, values.view_mut(), control)?;
            for k in 0..columns.len() {
                let terms = column(values.view(), k).iter().zip(signs);
                (column_mut(sums.view_mut(), k).iter_mut().zip(terms))
                    .for_each(|(sum, (value, sign))| *sum += sign * value);
            }
        }
        Ok(sums)
    }

    /// For each column of `weights`, the weighted sum of the rows of all functions.
    pub(super) fn weighted_sums(
        &self,
        weights: ArrayView2<f64>,
        control: &Control,
    ) -> Result<Vec<Vec<f64>>> {
        // The atoms over again for each column, so that one pass shares the sums among the threads.
        let signed = weights.columns().into_iter().flat_map(|weights| {
            (self.signs.iter().enumerate()).map(move |(k, sign)| sign * weights[k % self.rows])
        });
        let measure = &(self.basis.measure).part(&self.atoms.repeat(weights.ncols()), signed);
        let ranges: Vec<_> = chunks(&(0..measure.len()), self.atoms.len()).collect();
        WeightedBasis {
            measure,
            ..self.basis
        }
        .sums(&ranges, control)
    }
}
