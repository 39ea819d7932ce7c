//! A cell: the part of a region in a box, with an exact rule and the values that are known there.

use std::iter::zip;

use glam::DVec3;
use ndarray::{Array2, ArrayView1, ArrayView2, Axis, concatenate};

use super::fit::{Fits, error_bound};
use super::options::IntegralOptions;
use super::probes::probes;
use super::{MOST_NODES, reuse};
use crate::compress::{Family, Target, Tolerance};
use crate::cubature::RuleOptions;
use crate::cubature::cover::Compressed;
use crate::cubature::rows::rows_of;
use crate::cubature::survey::Survey;
use crate::surface::{Aabb, Region};
use crate::{Control, Result};

/// The degree of a new cell: the least at which a trend in the residuals shows.
pub(super) const FIRST_DEGREE: usize = 6;
/// The degree rises by at most so much at a time, as the rate of convergence may not last.
const LONGEST_RISE: usize = 7;
/// It rises only while each degree shrinks the residual by this factor. A kink gives about 0.75.
const SMOOTH_DECAY: f64 = 0.55;
/// The highest degree of the whole region, and of its many parts. The time of a rule grows with the
/// seventh power of its degree.
const MOST_DEGREES: [usize; 2] = [20, 13];
/// A cell is split across a shorter side if that explains its residual better by this factor.
const AXIAL_GAIN: f64 = 0.75;
/// Where a side is split. The middle is often a plane of symmetry, in which faces may lie.
const SPLIT_SHARE: f64 = 0.4817;
/// The relative rounding of a rule's sum and of the integrand's values.
const ROUNDING: f64 = 16.0 * f64::EPSILON;

/// Points at which the integrand's values are known or wanted, as rows.
#[derive(Clone)]
pub(super) struct Samples {
    pub rows: Array2<f64>,
    /// The values at the first rows. The others are still pending.
    pub values: Array2<f64>,
    /// Whether each is a probe, which no rule may use.
    pub is_probe: Vec<bool>,
}

impl Samples {
    fn select(&self, keep: impl Fn(usize) -> bool) -> Self {
        let kept: Vec<usize> = (0..self.rows.nrows()).filter(|&k| keep(k)).collect();
        Self {
            rows: self.rows.select(Axis(0), &kept),
            values: self.values.select(Axis(0), &kept),
            is_probe: kept.iter().map(|&k| self.is_probe[k]).collect(),
        }
    }

    /// The number of `row`, which is added unless it is there already.
    fn add(&mut self, row: ArrayView1<f64>, is_probe: bool) -> usize {
        let serves = |&k: &usize| (is_probe || !self.is_probe[k]) && self.rows.row(k) == row;
        (0..self.is_probe.len()).find(serves).unwrap_or_else(|| {
            self.rows.push_row(row).expect("rows have one width");
            self.is_probe.push(is_probe);
            self.is_probe.len() - 1
        })
    }

    /// Whether each column of the values has one above its limit.
    fn singular_columns(&self, limits: &[f64]) -> Vec<bool> {
        zip(self.values.columns(), limits)
            .map(|(values, &limit)| values.iter().any(|value| value.abs() > limit))
            .collect()
    }

    /// The rows whose values are still wanted.
    pub(super) fn pending(&self) -> ArrayView2<'_, f64> {
        self.rows.view().split_at(Axis(0), self.values.nrows()).1
    }
}

pub(super) struct Cell {
    /// Its sides are infinite where the region is not cut.
    cuts: Aabb,
    pub degree: usize,
    /// Whether its Gauss rule is for twice the degree, so as to have enough nodes.
    is_oversampled: bool,
    pub samples: Samples,
    /// Absent until [`Self::make_rule`], and after it if the cell is empty.
    pub rule: Option<CellRule>,
    /// Absent until [`Self::assess`].
    fits: Option<Fits>,
    /// The samples' singular columns when it was last assessed.
    is_singular: Vec<bool>,
    pub sums: Sums,
}

pub(super) struct CellRule {
    family: Family,
    /// Rows of the samples.
    nodes: Vec<usize>,
    weights: Vec<f64>,
    /// Its relative error on polynomials.
    residual: f64,
    extent: Aabb,
}

impl CellRule {
    /// A shorter side has too few digits to be split.
    fn shortest_split(&self) -> f64 {
        1e3 * self.extent.rounding().max_element()
    }
}

/// For each of the integrand's values.
#[derive(Clone, Default)]
pub(super) struct Sums {
    pub integrals: Vec<f64>,
    /// The integrals of the absolute values.
    pub magnitudes: Vec<f64>,
    /// The error that refining would shrink.
    pub errors: Vec<f64>,
    /// The error that it would not: that of rounding, and of the region's own Gauss rule.
    pub floors: Vec<f64>,
}

impl Cell {
    /// All of a region, for an integrand with so many values.
    pub(super) fn whole(degree: usize, width: usize, normals: bool) -> Self {
        let (low, high) = (DVec3::NEG_INFINITY, DVec3::INFINITY);
        let samples = Samples {
            rows: Array2::zeros((0, if normals { 6 } else { 3 })),
            values: Array2::zeros((0, width)),
            is_probe: Vec::new(),
        };
        Self::new(Aabb { low, high }, degree, samples)
    }

    fn new(cuts: Aabb, degree: usize, samples: Samples) -> Self {
        Self {
            cuts,
            degree,
            is_oversampled: false,
            samples,
            rule: None,
            fits: None,
            is_singular: Vec::new(),
            sums: Sums::default(),
        }
    }

    pub(super) fn area(&self) -> f64 {
        self.rule.iter().flat_map(|rule| &rule.weights).sum()
    }

    fn part_of(&self, region: &Region) -> Result<Region> {
        let Aabb { low, high } = self.cuts;
        let sides = DVec3::AXES
            .into_iter()
            .zip(0..)
            .flat_map(|(axis, k)| [(axis, high[k]), (-axis, -low[k])]);
        (sides.filter(|side| side.1.is_finite()))
            .try_fold(region.clone(), |part, (normal, offset)| {
                part.in_half_space(normal.into(), offset)
            })
    }

    /// Makes its rule, and adds the new nodes and the probes to its samples.
    pub(super) fn make_rule(
        &mut self,
        region: &Region,
        options: &IntegralOptions,
        control: &Control,
    ) -> Result<()> {
        let (part, settings) = (&self.part_of(region)?, &options.for_rules());
        // Only a whole sphere, cap or torus heeds this degree. Its survey is then its own Gauss rule.
        let (survey, rough) = Survey::new(part, 2 * self.degree, settings.tolerance, control)?;
        let kind = &RuleOptions {
            normals: options.normals,
            ..RuleOptions::default()
        };
        let compressed = loop {
            let degrees = [
                self.degree,
                (1 + usize::from(self.is_oversampled)) * self.degree,
            ];
            let made = Compressed::exact(part, &survey, degrees, kind, settings, control)?;
            // A product rule can be exact with too few nodes to tell the polynomials apart.
            if self.is_oversampled || 2 * made.rule.weights.len() <= made.rule.stages[0].points {
                break made;
            }
            self.is_oversampled = true;
        };
        let (family, rule) = (compressed.target.family, &compressed.rule);
        let tolerance = Tolerance::new(settings.tolerance);
        let (mut rows, mut weights, mut residual) =
            (rows_of(rule), rule.weights.clone(), rule.residual);
        let known: Vec<usize> = (0..self.samples.is_probe.len())
            .filter(|&k| !self.samples.is_probe[k])
            .collect();
        if !known.is_empty() {
            let all = concatenate![Axis(0), rows, self.samples.rows.select(Axis(0), &known)];
            let functions = Target::tabulate(family, all.view(), tolerance, control)?;
            if let Some((nodes, exchanged)) = reuse::exchange(functions.view(), &weights, control)?
            {
                let nodes = all.select(Axis(0), &nodes);
                let misfit = compressed
                    .target
                    .misfit_of_rows(nodes.view(), &exchanged, control)?;
                if tolerance.for_reused_nodes().allows(misfit) {
                    (rows, weights, residual) = (nodes, exchanged, misfit.residual);
                }
            }
        }
        let nodes = rows
            .outer_iter()
            .map(|row| self.samples.add(row, false))
            .collect();
        let (outermost, extent) = probes(part, &rough, &compressed.target.bounds, options.normals)?;
        if self.degree >= FIRST_DEGREE {
            outermost
                .outer_iter()
                .for_each(|row| _ = self.samples.add(row, true));
        }
        self.rule = Some(CellRule {
            family,
            nodes,
            weights,
            residual: residual + rule.quadrature_error,
            extent,
        });
        Ok(())
    }

    /// Takes those probes of `other` that lie on their common border. True if any was new.
    pub(super) fn adopt_probes(&mut self, other: &Self) -> bool {
        let margin = self.rule.as_ref().map_or(0.0, CellRule::shortest_split);
        let (own, theirs) = (self.cuts.padded(margin), &other.samples);
        if !own.meets(&other.cuts) {
            return false;
        }
        let before = self.samples.is_probe.len();
        for (k, row) in theirs.rows.outer_iter().enumerate() {
            let is_shared = own.meets(&Aabb::point(DVec3::new(row[0], row[1], row[2])));
            if theirs.is_probe[k]
                && is_shared
                && self.samples.add(row, true) == self.samples.values.nrows()
            {
                (self.samples.values.push_row(theirs.values.row(k))).expect("rows have one width");
            }
        }
        self.samples.is_probe.len() > before
    }

    /// Whether what it took for a singularity has since turned out to be a peak.
    pub(super) fn is_outdated(&self, limits: &[f64]) -> bool {
        self.is_singular != self.samples.singular_columns(limits)
    }

    /// Applies its rule, once all the values are known, and estimates the error.
    pub(super) fn assess(
        &mut self,
        limits: &[f64],
        options: &IntegralOptions,
        control: &Control,
    ) -> Result<()> {
        let (rule, Samples { values, .. }) =
            (self.rule.as_ref().expect("it has one"), &self.samples);
        self.is_singular = self.samples.singular_columns(limits);
        let finite = (self.samples)
            .select(|k| zip(values.row(k), limits).all(|(value, &limit)| value.abs() <= limit));
        let fits = Fits::new(
            rule.family,
            finite.rows.view(),
            finite.values.view(),
            options.for_rules().tolerance,
            control,
        )?;
        let sum = |map: fn(f64) -> f64| -> Vec<f64> {
            let terms = || rule.nodes.iter().zip(&rule.weights);
            let of =
                |values: ArrayView1<f64>| terms().map(|(&k, weight)| weight * map(values[k])).sum();
            values.columns().into_iter().map(of).collect()
        };
        let magnitudes = sum(f64::abs);
        self.sums = Sums {
            integrals: sum(|value| value),
            errors: (0..values.ncols())
                .map(|k| error_bound(&rule.weights, fits.residual(k, self.is_singular[k]).0))
                .collect(),
            floors: magnitudes
                .iter()
                .map(|size| size * (rule.residual + ROUNDING))
                .collect(),
            magnitudes,
        };
        self.fits = Some(fits);
        Ok(())
    }

    /// What is to replace it, so that its error in the values of `column` shrinks by `factor`: itself
    /// at a higher degree if they look smooth, or else its two halves.
    pub(super) fn refined(&self, column: usize, factor: f64) -> Vec<Self> {
        let (rule, fits) = (self.rule.as_ref().zip(self.fits.as_ref())).expect("it is assessed");
        let (_, decay) = fits.residual(column, self.is_singular[column]);
        let is_part =
            self.cuts.low.max_element().is_finite() || self.cuts.high.min_element().is_finite();
        let most = MOST_DEGREES[usize::from(is_part)];
        if decay < SMOOTH_DECAY && self.degree < most && rule.nodes.len() <= MOST_NODES {
            let needed = (factor.ln() / decay.ln()).ceil() as usize;
            let degree = most.min(self.degree + needed.clamp(2, LONGEST_RISE));
            return vec![Self {
                is_oversampled: self.is_oversampled,
                ..Self::new(self.cuts, degree, self.samples.clone())
            }];
        }
        let (sides, longest) = (rule.extent.extent(), rule.extent.extent().max_position());
        // The residual that more polynomials along an axis leave. The longest side is favoured.
        let left = |axis: usize| {
            let size = fits.axial[axis]
                .get(column)
                .copied()
                .unwrap_or(f64::INFINITY);
            if axis == longest {
                AXIAL_GAIN * size
            } else {
                size
            }
        };
        // A fit along a side that is nearly rounding means nothing.
        let has_room = |&axis: &usize| sides[axis] > rule.shortest_split();
        let better = (0..3)
            .filter(has_room)
            .filter(|&axis| left(axis) < left(longest));
        let axis = better
            .min_by(|&a, &b| left(a).total_cmp(&left(b)))
            .unwrap_or(longest);
        let place = rule.extent.low[axis] + SPLIT_SHARE * sides[axis];
        let (mut below, mut above) = (self.cuts, self.cuts);
        (below.high[axis], above.low[axis]) = (place, place);
        let half = |(cuts, is_below)| {
            Self::new(
                cuts,
                FIRST_DEGREE,
                self.samples
                    .select(|k| (self.samples.rows[[k, axis]] < place) == is_below),
            )
        };
        [(below, true), (above, false)].map(half).into()
    }

    /// Whether it is wide enough to be refined, given the digits of its coordinates.
    pub(super) fn has_digits(&self) -> bool {
        let is_wide = |rule: &CellRule| rule.extent.extent().max_element() > rule.shortest_split();
        self.rule.as_ref().is_some_and(is_wide)
    }
}
