//! The functions that the rounds preserve: as few as keep all the others within tolerance.

use ndarray::s;

use super::groups::{self, Group};
use crate::basis::{Cutoff, Ranking};
use crate::compress::equations::Equations;
use crate::support::memory;
use crate::{Control, Result};

/// A round that errs by more than this multiple of its allowance lacks points, and not functions:
/// the next pivots are never so much larger than their threshold.
pub(super) const LARGE_MISS: f64 = 30.0;

pub(super) struct Columns<'a> {
    equations: &'a Equations<'a>,
    ranking: Ranking,
    threshold: f64,
}

impl<'a> Columns<'a> {
    /// Ranks the functions on a sample spread over the atoms, for a residual of `budget`.
    pub(super) fn new(equations: &'a Equations, budget: f64, control: &Control) -> Result<Self> {
        // Means over large groups hide about half of what is left out.
        let threshold = (2.0 * budget).min(1.0);
        let cutoff = equations.cutoff(threshold, 0.0);
        let ranking = Ranking::on_spread(equations.basis(), cutoff, control)?;
        Ok(Self {
            equations,
            ranking,
            threshold,
        })
    }

    fn cutoff(&self) -> Cutoff {
        self.equations.cutoff(self.threshold, 0.0)
    }

    pub(super) fn chosen(&self) -> &[usize] {
        self.ranking.chosen(self.cutoff())
    }

    /// Whether all the functions are chosen, though some have pivots below the tolerance.
    pub(super) fn have_surplus(&self) -> bool {
        self.chosen().len() == self.equations.basis().functions.max_rank()
            && self.ranking.smallest_pivot(self.cutoff()) < self.equations.tolerance.residual
    }

    /// Takes more of the ranking, to shrink the error of a round by about `factor`.
    pub(super) fn tighten(&mut self, factor: f64) {
        self.threshold /= factor.clamp(1.0, 10.0);
    }

    /// Chooses more functions after a round on `groups` erred by `factor` times its allowance.
    /// False if there are no more to choose.
    pub(super) fn widen(
        &mut self,
        groups: &[Group],
        factor: f64,
        control: &Control,
    ) -> Result<bool> {
        let before = self.chosen().len();
        if before == self.equations.basis().functions.max_rank() {
            return Ok(false);
        }
        if factor < LARGE_MISS {
            self.threshold /= 2.0 * factor;
            if self.take_more_than(before) {
                return Ok(true);
            }
        }
        loop {
            self.rank_with(groups, control)?;
            if self.take_more_than(before) {
                return Ok(true);
            }
            if !self.ranking.can_deepen() {
                return Ok(false);
            }
            self.threshold *= 1e-3;
        }
    }

    /// Lowers the threshold until more than `count` functions are chosen, if the ranking has so many.
    fn take_more_than(&mut self, count: usize) -> bool {
        while self.chosen().len() <= count && count < self.ranking.usable() {
            self.threshold /= 2.0;
        }
        self.chosen().len() > count
    }

    /// Ranks again, on a sample and on the means of `groups`, which hold what it missed.
    fn rank_with(&mut self, groups: &[Group], control: &Control) -> Result<()> {
        let basis = self.equations.basis();
        let all: Vec<usize> = (0..basis.functions.count()).collect();
        let sample = self.ranking.sample(basis.measure.len());
        let mut values = memory::matrix(sample.len() + groups.len(), all.len())?;
        let (upper, lower) = (s![..sample.len(), ..], s![sample.len().., ..]);
        basis.write_values(&sample, &all, values.slice_mut(upper), control)?;
        groups::write_means(groups, |_| 1.0, &all, values.slice_mut(lower), control)?;
        basis.functions.equilibrate_rows(values.view_mut());
        self.ranking = Ranking::new(values, basis.functions.max_rank(), self.cutoff(), control)?;
        Ok(())
    }
}
