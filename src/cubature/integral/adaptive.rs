//! Refines the cells that hold most of the error, until it is within the tolerance.

use ndarray::{ArrayView2, Axis, concatenate};

use super::cell::{Cell, FIRST_DEGREE, Sums};
use super::integrand::Integrand;
use super::options::IntegralOptions;
use super::outcome::{Integration, Limit, too_few_calls};
use crate::linalg::axpy;
use crate::surface::{Region, take_worst};
use crate::{Control, Phase, Result};

/// An integrand that is negligible at every point so far may have a narrow peak. It is looked for
/// at so many points.
const SEARCH_CALLS: u64 = 2000;

pub(super) struct Adaptive<'a, 'f> {
    pub region: &'a Region,
    pub integrand: Integrand<'f>,
    pub options: &'a IntegralOptions,
    pub control: &'a Control<'a>,
}

impl Adaptive<'_, '_> {
    pub(super) fn run(mut self) -> Result<Integration> {
        let (options, mut cells) = (self.options, vec![self.first_cell()?]);
        // The error from area that was gained or lost in splitting.
        let mut area_errors = vec![0.0; self.integrand.width()];
        loop {
            let total = |part: fn(&Sums) -> &[f64]| {
                let mut sum = vec![0.0; self.integrand.width()];
                cells
                    .iter()
                    .for_each(|cell| axpy(1.0, part(&cell.sums), &mut sum));
                sum
            };
            let (integrals, reducible) =
                (total(|sums| &sums.integrals), total(|sums| &sums.errors));
            let (mut floors, mut errors) = (total(|sums| &sums.floors), reducible.clone());
            axpy(1.0, &area_errors, &mut floors);
            axpy(1.0, &floors, &mut errors);
            let mut allowances = options.allowances(&integrals);
            let is_met = options.excess(&errors, &allowances).0 <= 1.0;
            let magnitude = options
                .excess(&total(|sums| &sums.magnitudes), &allowances)
                .0;
            let is_searching = is_met && magnitude <= 1.0 && self.integrand.calls < SEARCH_CALLS;
            let end = |calls, limit: Limit| {
                Integration::new(integrals.clone(), &errors, calls, options, limit)
            };
            // Only a shortage of calls lowers the first degree.
            if cells.iter().any(|cell| cell.degree < FIRST_DEGREE) {
                return Ok(end(self.integrand.calls, Limit::Calls));
            }
            // Refining cannot shrink the floors, so it stops at half their size at the latest.
            for (allowed, floor) in allowances.iter_mut().zip(options.moduli(&floors)) {
                *allowed = (*allowed - floor).max(0.5 * floor);
            }
            let excess = |cell: &Cell| options.excess(&cell.sums.errors, &allowances);
            // A search goes everywhere, and also follows the tail of a peak to where it is highest.
            let area: f64 = cells.iter().map(Cell::area).sum();
            let tail = |cell: &Cell| options.excess(&cell.sums.magnitudes, &allowances).0;
            let tails = cells.iter().map(tail).sum::<f64>().max(f64::MIN_POSITIVE);
            let need = |cell: &Cell| match is_searching {
                _ if !cell.has_digits() => 0.0,
                true => cell.area() / area + tail(cell) / tails,
                false => excess(cell).0,
            };
            let is_spent = options.excess(&reducible, &allowances).0 <= 1.0;
            if !is_searching && (is_met || is_spent) || cells.iter().all(|cell| need(cell) == 0.0) {
                if self.share_probes(&mut cells)? {
                    continue;
                }
                return Ok(end(self.integrand.calls, Limit::Rounding));
            }
            (self.control).report(
                Phase::Solving,
                self.integrand.calls as f64 / options.max_calls as f64,
            )?;
            // Each cell aims at an equal part of half the allowance.
            let share = 0.5 / cells.len() as f64;
            let worst = take_worst(&mut cells, need);
            let refine = |cell: &Cell| cell.refined(excess(cell).1, share / excess(cell).0);
            let mut successors = self
                .completed(worst.iter().map(refine).collect())?
                .into_iter();
            if successors.len() == 0 {
                return Ok(end(self.integrand.calls, Limit::Calls));
            }
            for cell in worst {
                let Some(parts) = successors.next() else {
                    cells.push(cell);
                    continue;
                };
                let change = parts.iter().map(Cell::area).sum::<f64>() / cell.area() - 1.0;
                axpy(change.abs(), &cell.sums.magnitudes, &mut area_errors);
                cells.extend(parts);
            }
        }
    }

    /// Shows each cell what its neighbours have found on its border: a peak beside it may reach in
    /// between its own points. True if any cell learnt something, and was assessed again.
    fn share_probes(&self, cells: &mut [Cell]) -> Result<bool> {
        let limits = &self.integrand.limits();
        let mut has_news: Vec<_> = cells.iter().map(|cell| cell.is_outdated(limits)).collect();
        for (k, has_news) in has_news.iter_mut().enumerate() {
            self.control.poll()?;
            let (earlier, rest) = cells.split_at_mut(k);
            let (cell, later) = rest.split_first_mut().expect("k is in range");
            for other in earlier.iter().chain(&*later) {
                *has_news |= cell.adopt_probes(other);
            }
        }
        let told = cells
            .iter_mut()
            .zip(has_news)
            .filter(|(_, has_news)| *has_news);
        let mut told: Vec<_> = told.map(|(cell, _)| cell).collect();
        self.assess(&mut told)?;
        Ok(!told.is_empty())
    }

    fn assess(&self, cells: &mut [&mut Cell]) -> Result<()> {
        let (limits, options) = (&self.integrand.limits(), self.options);
        (self.control).for_each_call(cells, |cell, control| cell.assess(limits, options, control))
    }

    /// The whole region, at a lower degree than usual if the calls allow no more.
    fn first_cell(&mut self) -> Result<Cell> {
        let mut degrees = (0..=FIRST_DEGREE).rev();
        loop {
            let degree = degrees.next().ok_or_else(too_few_calls)?;
            let mut cell = Cell::whole(degree, self.integrand.width(), self.options.normals);
            (self.control)
                .silenced(|control| cell.make_rule(self.region, self.options, control))?;
            if let Some(cell) = self
                .evaluated(vec![vec![cell]])?
                .into_iter()
                .flatten()
                .next()
            {
                return Ok(cell);
            }
        }
    }

    /// Gives new cells their rules and sums, for as many of the `groups` as the calls allow.
    fn completed(&mut self, mut groups: Vec<Vec<Cell>>) -> Result<Vec<Vec<Cell>>> {
        let (region, options) = (self.region, self.options);
        let make = |cell: &mut &mut Cell, control: &Control| match cell
            .make_rule(region, options, control)
        {
            Err(error) if error.is_empty_region() => Ok(()),
            outcome => outcome,
        };
        let mut all: Vec<_> = groups.iter_mut().flatten().collect();
        match region.is_batched() {
            true => self.control.in_turn(&mut all, make),
            false => self.control.for_each_call(&mut all, make),
        }?;
        (groups.iter_mut()).for_each(|group| group.retain(|cell| cell.rule.is_some()));
        self.evaluated(groups)
    }

    /// Calls the integrand once, for all the cells of the groups that the calls allow.
    fn evaluated(&mut self, mut groups: Vec<Vec<Cell>>) -> Result<Vec<Vec<Cell>>> {
        let (options, mut calls) = (self.options, self.integrand.calls);
        let is_affordable = |group: &&Vec<Cell>| {
            calls += group
                .iter()
                .map(|cell| cell.samples.pending().nrows() as u64)
                .sum::<u64>();
            calls <= options.max_calls
        };
        groups.truncate(groups.iter().take_while(is_affordable).count());
        let mut all: Vec<&mut Cell> = groups.iter_mut().flatten().collect();
        let pending: Vec<ArrayView2<f64>> = all.iter().map(|cell| cell.samples.pending()).collect();
        let Ok(rows) = concatenate(Axis(0), &pending) else {
            return Ok(groups);
        };
        let marks = all
            .iter()
            .map(|cell| &cell.samples.is_probe[cell.samples.values.nrows()..]);
        let marks: Vec<bool> = marks.flatten().copied().collect();
        let values = self.integrand.call(rows.view(), |row| marks[row])?;
        let mut rest = values.view();
        for cell in &mut all {
            let (own, others) = rest.split_at(Axis(0), cell.samples.pending().nrows());
            cell.samples.values = concatenate![Axis(0), cell.samples.values, own];
            rest = others;
        }
        self.assess(&mut all)?;
        Ok(groups)
    }
}
