//! Drops the least needed nodes, and moves the others until the equations hold again. That is
//! repeated, with fewer at a time, until it fails for single nodes.

use super::solver::{MovingRule, Solver};
use crate::{Phase, Result};

/// The largest share of the surplus nodes that goes at once. More fail too often to save time.
const DROPPED_SHARE: f64 = 0.35;
/// The flops that failed tries may take in all, a few tenths of a second. After that, the search ends
/// at the first failure near N/3 nodes, or at two in a row to drop a single node.
const SEARCH_FLOPS: f64 = 8e9;
/// A rule within this factor of N/3 nodes is near. The last few would take most of the time.
const NEAR_THE_LIMIT: f64 = 1.05;
/// So many failures in a row end the search in any case. A later success is rare.
const MAX_FAILURES: usize = 20;

/// A step that succeeded.
pub(super) struct Step {
    /// The nodes before it.
    pub nodes: usize,
    pub iterations: usize,
}

/// Shrinks the good `rule` to no fewer than `wanted` nodes, and reports each good one on the way.
pub(super) fn eliminate(
    solver: &mut Solver,
    mut rule: MovingRule,
    wanted: usize,
    mut report: impl FnMut(&MovingRule, Step) -> Result<()>,
) -> Result<()> {
    let (first, equations) = (rule.nodes.len(), solver.equations.basis.len());
    // Fewer nodes would have fewer unknowns than there are equations.
    let least = wanted.max(equations.div_ceil(3));
    // An iteration takes some 4 N^3 flops, so small rules get many tries. They also gain most.
    let mut spare_iterations = SEARCH_FLOPS / (4.0 * (equations as f64).powi(3));
    let (mut batch, mut order, mut failures) = (f64::INFINITY, Vec::new(), 0);
    while rule.nodes.len() > least && failures < MAX_FAILURES.min(rule.nodes.len()) {
        let count = rule.nodes.len();
        let done = (first - count) as f64 / (first - least) as f64;
        solver.control.report(Phase::Solving, done)?;
        if order.is_empty() {
            order = solver.least_needed(&rule)?;
        }
        let surplus = count.saturating_sub(equations / 3) as f64;
        let dropping = (batch.min(DROPPED_SHARE * surplus) as usize).clamp(1, count - least);
        let (dropped, before) = (&order[failures..failures + dropping], solver.iterations);
        let mut trial = rule.clone();
        trial.retain(|k| !dropped.contains(&k));
        let is_restored = solver.restore(&mut trial)?;
        let (nodes, iterations) = (count, solver.iterations - before);
        if is_restored {
            report(&trial, Step { nodes, iterations })?;
            (rule, failures, order) = (trial, 0, Vec::new());
            // The batch grows after a success, and shrinks after a failure.
            batch = dropping as f64 * 1.3 + 0.7;
            continue;
        }
        if dropping == 1 {
            rule.surroundings[dropped[0]].failed_drops += 1;
            failures += 1;
        }
        batch = dropping as f64 * 0.4;
        spare_iterations -= iterations as f64;
        let is_near = 3.0 * count as f64 <= NEAR_THE_LIMIT * equations as f64;
        if spare_iterations < 0.0 && (is_near || failures >= 2) {
            break;
        }
    }
    Ok(())
}
