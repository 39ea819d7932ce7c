//! Drops the nodes that the tolerance does not need.
//!
//! Where pivots fade gradually, a basis holds functions that matter only in some combinations, and
//! the nodes' values `A` are nearly dependent. With `A = Q R`, let `b_j` be row j of `R^-1`. The
//! change of weights that empties node j at the least cost adds `w_j / |b_j|` to the residual, at a
//! right angle to earlier changes. For the cheapest node, it leaves every other weight positive.

use ndarray::{ArrayView1, Axis};

use super::equations::Equations;
use super::nodes::{Checked, Nodes};
use super::target::Target;
use crate::linalg::{PivotedQr, axpy, column_mut, gemv, solve_right_threaded};
use crate::support::memory;
use crate::{Control, Result};

/// The costs only bound the errors, so the search goes on to this many tolerances. The check decides.
const REACH: f64 = 3.0;

/// `best` with as few of its nodes as `target` still allows. `equations` hold all that it checks.
pub(super) fn prune(
    mut best: Checked,
    equations: &Equations,
    target: &Target,
    control: &Control,
) -> Result<Checked> {
    let (nodes, measure) = (&best.solution.nodes, equations.measure);
    let mut values = equations.basis().all_values(&nodes.atoms, control)?;
    values
        .columns_mut()
        .into_iter()
        .for_each(|mut column| column *= &ArrayView1::from(&nodes.weights));
    let by_node = memory::column_major(values.t())?;
    drop(values);
    let qr = PivotedQr::new(by_node, f64::EPSILON, control)?;
    let rank = qr.rank();
    let mut inverse = memory::matrix(rank, rank)?;
    inverse.diag_mut().fill(1.0);
    solve_right_threaded(
        qr.r().split_at(Axis(1), rank).0,
        inverse.view_mut(),
        control,
    )?;

    let (mut amounts, mut lengths) = (vec![1.0; nodes.atoms.len()], vec![0.0; rank]);
    let mut spare = (REACH * equations.aim() * equations.size).powi(2);
    let mut history = Vec::new();
    loop {
        control.poll()?;
        lengths.fill(0.0);
        for column in inverse.columns() {
            lengths
                .iter_mut()
                .zip(column.as_slice().expect("it is contiguous"))
                .for_each(|(square, b)| *square += b * b);
        }
        let costs = (0..rank)
            .filter(|&j| amounts[j] > 0.0)
            .map(|j| (j, amounts[j] * amounts[j] / lengths[j]));
        let Some((j, cost)) = costs
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .filter(|&(_, cost)| cost < spare)
        else {
            break;
        };
        let (own, mut shares) = (inverse.row(j).to_owned(), vec![0.0; rank]);
        gemv(lengths[j].recip(), inverse.view(), own.view(), &mut shares);
        axpy(-amounts[j], &shares, &mut amounts[..rank]);
        (0..rank).for_each(|k| axpy(-own[k], &shares, column_mut(inverse.view_mut(), k)));
        // Rounding must not bring the node back.
        inverse.row_mut(j).fill(0.0);
        (amounts[j], spare) = (0.0, spare - cost);
        let weighted = qr
            .order
            .iter()
            .zip(&amounts)
            .map(|(&node, amount)| (nodes.atoms[node], amount * nodes.weights[node]));
        history.push(Nodes::positive(weighted));
    }

    // Errors grow as nodes go, so bisection finds about the last good rule.
    let mut open = &history[..];
    while !open.is_empty() {
        let (earlier, later) = open.split_at(open.len() / 2);
        let fewer = later[0].tidied(measure);
        let misfit = target.misfit(&fewer.measure(measure), control)?;
        open = earlier;
        if equations.tolerance.allows(misfit) {
            (best.solution.nodes, best.misfit, open) = (fewer, misfit, &later[1..]);
        }
    }
    Ok(best)
}
