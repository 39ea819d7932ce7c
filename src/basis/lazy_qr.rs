//! Pivoted QR of the values of many functions, of which few are independent.
//!
//! Only candidates for the next pivots are tabulated. What is left of every function is estimated
//! from its moments under random weights that are orthogonal to the pivots so far.

use ndarray::{Array2, ArrayViewMut2};

use super::sketch::Sketch;
use crate::linalg::{PivotedQr, column, gemm_threaded, norm};
use crate::support::{memory, sort::ascending};
use crate::{Control, Result};

/// The random weights behind each estimate. Six put a squared length within a factor of 3 or so.
const PROBES: usize = 6;
/// A step's pivots are at least this share of its first, so that the order stays near that of full pivoting.
const STEP_RANGE: f64 = 0.05;

/// The fields of [`PivotedQr`] that rank the columns.
pub(super) struct Pivots {
    pub order: Vec<usize>,
    pub pivots: Vec<f64>,
    pub remainder: f64,
}

/// Factors the `sketch`, until no function has more than `floor` times the longest left.
pub(super) fn pivots(sketch: &Sketch, floor: f64, control: &Control) -> Result<Pivots> {
    let constant = sketch.values(&[0], control)?;
    let (rows, mut first) = (sketch.rows, norm(column(constant.view(), 0)));
    let mut blocks = vec![constant / first];
    let mut found = Pivots {
        order: vec![0],
        pivots: vec![1.0],
        remainder: 0.0,
    };
    let mut width = rows;
    while found.order.len() < rows {
        let lengths = estimate_lengths(sketch, &blocks, control)?;
        let mut candidates = ascending(lengths.iter().map(|length| -length));
        candidates.truncate(width.min(rows / 16).max(64).min(rows - found.order.len()));

        let mut panel = sketch.values(&candidates, control)?;
        project_out(blocks.iter(), panel.view_mut(), control)?;
        let longest = (0..panel.ncols())
            .map(|j| norm(column(panel.view(), j)))
            .fold(0.0, f64::max);
        // The constant is the longest column, unless there are scaled monomials.
        first = first.max(longest);
        let longest = longest / first;
        if longest <= floor {
            found.remainder = longest;
            break;
        }
        let qr = PivotedQr::new(panel, STEP_RANGE.max(floor / longest), control)?;
        found
            .order
            .extend(qr.order[..qr.rank()].iter().map(|&k| candidates[k]));
        found
            .pivots
            .extend(qr.pivots.iter().map(|pivot| pivot * longest));
        // Where pivots fade, few candidates are within the range of a step.
        width = 3 * qr.rank() / 2;
        blocks.push(memory::column_major(qr.into_factors().0.view())?);
    }
    Ok(found)
}

/// Numbers that grow like the squared length of each function, once the `blocks` are projected out.
fn estimate_lengths(
    sketch: &Sketch,
    blocks: &[Array2<f64>],
    control: &Control,
) -> Result<Vec<f64>> {
    let mut random = fastrand::Rng::with_seed(blocks.len() as u64);
    let mut probes = memory::matrix(sketch.rows, PROBES)?;
    probes.mapv_inplace(|_| random.f64() - 0.5);
    // In reverse, as this is the transpose of what is done to a column.
    project_out(blocks.iter().rev(), probes.view_mut(), control)?;
    let mut squares = vec![0.0; sketch.basis.functions.count()];
    for moments in sketch.weighted_sums(probes.view(), control)? {
        squares
            .iter_mut()
            .zip(moments)
            .for_each(|(square, moment)| *square += moment * moment);
    }
    Ok(squares)
}

/// Block modified Gram-Schmidt. What it leaves is accurate though the orthonormal `blocks` are not
/// quite orthogonal to each other (Björck and Paige, 1992), so once is enough.
fn project_out<'a>(
    blocks: impl Iterator<Item = &'a Array2<f64>>,
    mut columns: ArrayViewMut2<f64>,
    control: &Control,
) -> Result<()> {
    for q in blocks {
        let mut shares = memory::matrix(q.ncols(), columns.ncols())?;
        gemm_threaded(1.0, q.t(), columns.view(), shares.view_mut(), control)?;
        gemm_threaded(-1.0, q.view(), shares.view(), columns.view_mut(), control)?;
    }
    Ok(())
}
