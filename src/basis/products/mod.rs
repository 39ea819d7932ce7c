//! Products of one-variable polynomials, vectorised for the processor at hand: Chebyshev polynomials
//! on a box, and monomials.

#[allow(unsafe_code)]
mod kernel;
mod pass;
mod plan;
mod side;
#[cfg(test)]
mod tests;

use std::ops::Range;
use std::sync::Arc;

use ndarray::{Array1, ArrayViewMut2, Zip};
use pulp::Arch;

use super::block::{BLOCK, Block};
use super::{Bounds, Frame, Measure};
pub(super) use pass::Output;
use pass::{Part, Pass, Variables};
use plan::Plan;
pub(super) use side::SideMap;

/// The lanes of the widest vector that a sum is held in.
const MAX_LANES: usize = 8;

/// A list of polynomials: one basis of those up to a degree, or several, one after the other.
#[derive(Clone)]
pub(crate) struct Functions {
    dimension: usize,
    degree: usize,
    /// How many of the parts make up one basis: 4 with normals, and else 1.
    copies: usize,
    parts: Vec<Part>,
}

impl Functions {
    /// The Chebyshev polynomials on `bounds`. The dimension and degree must be within the limits.
    pub(crate) fn chebyshev(bounds: &Bounds, degree: usize) -> Self {
        let sides = Variables::Chebyshev(SideMap::of_box(bounds));
        Self::of(sides, bounds.lower().len(), degree)
    }

    /// The monomials of the coordinates of `frame`.
    pub(crate) fn monomials_in(frame: &Arc<Frame>, degree: usize) -> Self {
        let dimension = frame.coordinates.scales.len();
        Self::of(Variables::Frame(frame.clone()), dimension, degree)
    }

    /// The monomials of the points' own coordinates, each scaled to at most 1 on `bounds`.
    pub(crate) fn own_monomials(bounds: &Bounds, degree: usize) -> Self {
        let sides = Variables::Own(SideMap::of_box(&bounds.symmetric()));
        Self::of(sides, bounds.lower().len(), degree)
    }

    fn of(variables: Variables, dimension: usize, degree: usize) -> Self {
        let part = Part {
            plan: Plan::shared(dimension, degree),
            variables,
            absolute: false,
            last_power: 0,
            factor: None,
            scales: None,
        };
        Self {
            dimension,
            degree,
            copies: 1,
            parts: vec![part],
        }
    }

    /// These polynomials p, and then `p n_k` for each column `n_k` of the input that follows the
    /// coordinates, to make so many `copies` in all.
    pub(crate) fn times_normals(mut self, copies: usize) -> Self {
        let (plain, columns) = (
            self.parts[0].clone(),
            self.dimension..self.dimension + copies - 1,
        );
        self.parts.extend(columns.map(|column| Part {
            factor: Some(column),
            ..plain.clone()
        }));
        Self { copies, ..self }
    }

    pub(super) fn has_normals(&self) -> bool {
        self.copies > 1
    }

    /// Whether there are several bases of the same polynomials.
    pub(super) fn is_joined(&self) -> bool {
        self.parts.len() > self.copies
    }

    /// The same bases up to a lower degree.
    pub(super) fn up_to(&self, degree: usize) -> Self {
        let (mut lower, plan) = (self.clone(), Plan::shared(self.dimension, degree));
        lower.degree = degree;
        (lower.parts.iter_mut()).for_each(|part| part.plan = plan.clone());
        lower
    }

    /// The magnitudes of these monomials, which are summed with the magnitudes of the weights.
    pub(crate) fn absolute(&self) -> Self {
        let mut absolute = self.clone();
        for part in &mut absolute.parts {
            // A component of a normal may be nothing but rounding, so it counts as 1.
            (part.absolute, part.factor) = (true, None);
        }
        absolute
    }

    /// Those of these monomials that hold this `power` of the last variable. They can only be summed.
    pub(crate) fn with_last_power(&self, power: usize) -> Self {
        let mut some = self.up_to(self.degree - power);
        some.parts[0].last_power = power;
        some
    }

    /// This basis, with each function multiplied by its entry of `scales`.
    pub(crate) fn scaled(&self, scales: &[f64]) -> Self {
        let mut scaled = self.clone();
        for (part, scales) in scaled.parts.iter_mut().zip(scales.chunks(self.part_len())) {
            part.scales = Some(scales.into());
        }
        scaled
    }

    /// These functions, and then `others` in the same dimension and of the same degree.
    pub(crate) fn followed_by(mut self, others: &Self) -> Self {
        self.parts.extend_from_slice(&others.parts);
        self
    }

    pub(crate) fn degree(&self) -> usize {
        self.degree
    }

    /// How many functions there are. The first is the constant 1.
    pub(crate) fn count(&self) -> usize {
        self.parts.len() * self.part_len()
    }

    fn part_len(&self) -> usize {
        self.parts[0].count()
    }

    /// The most functions that can be independent: the size of one basis.
    pub(crate) fn max_rank(&self) -> usize {
        self.copies * self.part_len()
    }

    /// Scales down the rows of `values` that exceed 1, as only those of scaled monomials do.
    ///
    /// A point where they are large can carry little weight in any rule, so it must not drown the
    /// others when functions are ranked.
    pub(crate) fn equilibrate_rows(&self, mut values: ArrayViewMut2<f64>) {
        if self.is_joined() {
            let mut factors = Array1::from_elem(values.nrows(), 1f64);
            for column in values.columns() {
                Zip::from(&mut factors)
                    .and(column)
                    .for_each(|top, x| *top = top.max(x.abs()));
            }
            factors.mapv_inplace(f64::recip);
            for mut column in values.columns_mut() {
                column *= &factors;
            }
        }
    }

    /// How many blocks of scratch space a pass needs.
    pub(super) fn scratch_len(&self) -> usize {
        self.parts[0].plan.table_rows + 1 + (self.part_len() * MAX_LANES).div_ceil(BLOCK)
    }

    /// One pass over `atoms`, on this thread.
    pub(super) fn run(
        &self,
        measure: &Measure,
        atoms: Range<usize>,
        scratch: &mut [Block],
        mut output: Output,
    ) {
        for (index, part) in self.parts.iter().enumerate() {
            Arch::new().dispatch(Pass {
                part,
                first: index * self.part_len(),
                measure,
                atoms: atoms.clone(),
                scratch,
                output: &mut output,
            });
        }
    }
}
