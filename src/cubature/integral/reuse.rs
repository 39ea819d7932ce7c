//! Exchanges the nodes of a rule for points where the integrand is known, by the simplex method.
//!
//! The linear program minimises the weight on new nodes, and keeps every moment. The idea is that of
//! van den Bos and others (arXiv:1809.09842).

use ndarray::{Array2, ArrayView2, Axis};

use crate::linalg::{
    PivotedQr, axpy, column, column_mut, dot, gemm_threaded, solve_right_threaded,
};
use crate::support::memory;
use crate::{Control, Result};

/// A smaller pivot, or gain, would magnify rounding more than a saved call is worth.
const LEAST_PIVOT: f64 = 1e-3;

/// Rows of `functions`, and their weights, that have the moments of its first rows with these
/// `weights`. Its later rows are known points. `None` if the nodes are not independent.
pub(super) fn exchange(
    functions: ArrayView2<f64>,
    weights: &[f64],
    control: &Control,
) -> Result<Option<(Vec<usize>, Vec<f64>)>> {
    let (count, mut weights) = (weights.len(), weights.to_vec());
    let Some(mut tableau) = tableau(functions, count, control)? else {
        return Ok(None);
    };
    let mut nodes: Vec<usize> = (0..count).collect();
    // The known point of each column of the tableau, or `None` once that column may not enter.
    let mut waiting: Vec<Option<usize>> = (count..functions.nrows()).map(Some).collect();
    for _ in 0..3 * waiting.len() {
        control.poll()?;
        let costs: Vec<f64> = nodes.iter().map(|&node| f64::from(node < count)).collect();
        let gain = |j: usize| dot(column(tableau.view(), j), &costs);
        let gains = (0..waiting.len())
            .filter(|&j| waiting[j].is_some())
            .map(|j| (j, gain(j)));
        let best = gains.max_by(|a, b| a.1.total_cmp(&b.1));
        let Some((entering, _)) = best.filter(|best| best.1 > LEAST_PIVOT) else {
            break;
        };
        let entries = column(tableau.view(), entering).to_vec();
        let ratio = |i: &usize| weights[*i] / entries[*i];
        let rising = (0..count).filter(|&i| entries[i] > 0.0);
        let leaving = rising
            .min_by(|a, b| ratio(a).total_cmp(&ratio(b)))
            .expect("it gains");
        let Some(row) = waiting[entering]
            .take()
            .filter(|_| entries[leaving] > LEAST_PIVOT)
        else {
            continue;
        };
        let step = ratio(&leaving);
        axpy(-step, &entries, &mut weights);
        weights[leaving] = step;
        pivot(&mut tableau, leaving, entering);
        waiting[entering] =
            Some(std::mem::replace(&mut nodes[leaving], row)).filter(|&old| old >= count);
    }
    Ok(Some(
        nodes
            .into_iter()
            .zip(weights)
            .filter(|node| node.1 > 0.0)
            .unzip(),
    ))
}

/// Column j writes the functions at known point j as a combination of those at the `count` nodes.
fn tableau(
    functions: ArrayView2<f64>,
    count: usize,
    control: &Control,
) -> Result<Option<Array2<f64>>> {
    let (at_nodes, at_known) = functions.split_at(Axis(0), count);
    let qr = PivotedQr::new(memory::column_major(at_nodes)?, f64::EPSILON, control)?;
    if qr.rank() < count {
        return Ok(None);
    }
    let mut chosen = memory::column_major(at_known.select(Axis(1), &qr.order[..count]).view())?;
    let (q, r) = qr.into_factors();
    solve_right_threaded(r.view(), chosen.view_mut(), control)?;
    let mut tableau = memory::matrix(count, at_known.nrows())?;
    gemm_threaded(1.0, q.view(), chosen.t(), tableau.view_mut(), control)?;
    Ok(Some(tableau))
}

/// Lets the node of `row` and the point of column `entering` change places.
fn pivot(tableau: &mut Array2<f64>, row: usize, entering: usize) {
    let mut own = column(tableau.view(), entering).to_vec();
    let inverse = own[row].recip();
    own.iter_mut().for_each(|entry| *entry *= -inverse);
    own[row] = inverse;
    for j in 0..tableau.ncols() {
        let other = column_mut(tableau.view_mut(), j);
        let factor = std::mem::take(&mut other[row]);
        axpy(factor, &own, other);
    }
    column_mut(tableau.view_mut(), entering).copy_from_slice(&own);
}
