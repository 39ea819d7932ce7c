//! Orders functions by how much each adds to those before it, and decides where to stop.
//!
//! The measure of that is the *pivot* of a QR factorisation of their values, relative to the first.
//! On an algebraic set the pivots end in a *gap*, after which there is only rounding. On any other
//! set they fade, and are cut at a threshold.

use ndarray::Array2;

use super::lazy_qr::{self, Pivots};
use super::sampling::spread;
use super::sketch::Sketch;
use super::{MAX_FUNCTIONS, WeightedBasis};
use crate::linalg::PivotedQr;
use crate::{Control, Error, Result};

/// The factorisation's own rounding leaves pivots of up to this size, about 200 eps.
pub(super) const ARITHMETIC_NOISE: f64 = 5e-14;
/// Pivots that fade past that without a gap are still real down to this one, about 10 eps.
const SMALLEST_PIVOT: f64 = 2e-15;
/// A fall by this factor is a gap. Fading pivots fall by less than 3 from one to the next.
const GAP: f64 = 20.0;
/// The factorisation goes on to this share of the threshold, to find a gap just beyond it.
const LOOK_AHEAD: f64 = 1e-4;
/// From so many functions on, time and memory go with the rank only if it is estimated first, and
/// if the dependent functions are never tabulated.
pub(crate) const MANY_FUNCTIONS: usize = 2000;

/// Where a ranking is cut.
#[derive(Clone, Copy)]
pub(crate) struct Cutoff {
    /// Fading pivots are kept down to this.
    pub threshold: f64,
    /// The largest pivot that the rounding of the points' coordinates is taken to explain.
    pub noise: f64,
}

impl Cutoff {
    /// Keeps all that is clear of the arithmetic's own rounding.
    pub(crate) const AT_ROUNDING: Self = Self {
        threshold: 2.0 * ARITHMETIC_NOISE,
        noise: 0.0,
    };

    /// The threshold, or 1e-2 if that is less: a looser one saves no more nodes.
    fn threshold(self) -> f64 {
        self.threshold.min(1e-2)
    }

    /// The pivot at which a factorisation may stop.
    fn floor(self) -> f64 {
        let near_rounding = (10.0 * self.threshold).clamp(SMALLEST_PIVOT, ARITHMETIC_NOISE);
        near_rounding.max(self.threshold() * LOOK_AHEAD)
    }
}

/// An estimate of how many functions are independent on the atoms, at a small share of the cost.
pub(crate) fn expected_rank(basis: WeightedBasis, control: &Control) -> Result<usize> {
    let most = basis.functions.max_rank().min(basis.measure.len());
    Ok(extrapolate_rank(basis, control)?.map_or(most, |rank| rank.min(most)))
}

/// From the rank at half the degree. `None` if the atoms fill their space.
fn extrapolate_rank(basis: WeightedBasis, control: &Control) -> Result<Option<usize>> {
    let (degree, all) = (basis.functions.degree(), basis.functions.max_rank());
    // Below degree 4, even a torus has no dependent polynomial.
    if degree / 2 < 4 {
        return Ok(Some(all));
    }
    let functions = &basis.functions.up_to(degree / 2);
    let lower = WeightedBasis { functions, ..basis };
    let Some(expected) = extrapolate_rank(lower, control)? else {
        return Ok(None);
    };
    let ranking = Ranking::expecting(lower, expected, Cutoff::AT_ROUNDING, control)?;
    let rank = ranking.pivots.len();
    if rank == functions.max_rank() {
        // Twice the degree about squares the smallest pivot.
        let stays_clear = ranking.pivots[rank - 1].powi(2) > ARITHMETIC_NOISE / LOOK_AHEAD;
        return Ok((!stays_clear).then_some(all));
    }
    // On a hypersurface the rank grows with one power of the degree less than in space.
    let growth = (degree as f64 / (degree / 2) as f64).powi(basis.measure.dimension() as i32 - 1);
    Ok(Some(all.min((growth * rank as f64) as usize)))
}

/// Refuses a basis in which `rank` functions would have to be factored.
pub(crate) fn check_rank(rank: usize, degree: usize) -> Result<()> {
    if rank > MAX_FUNCTIONS {
        let cause = format!(
            "{degree} needs about {rank} polynomials on these points; the limit is {MAX_FUNCTIONS}"
        );
        return Err(Error::limit("degree", cause));
    }
    Ok(())
}

/// The columns of a matrix of values, most independent first.
pub(crate) struct Ranking {
    order: Vec<usize>,
    pivots: Vec<f64>,
    /// The largest of the pivots after each, those that were not computed included.
    tails: Vec<f64>,
    max_rank: usize,
    /// The pivot at which the factorisation stopped.
    floor: f64,
}

impl Ranking {
    /// Ranks far enough to apply `cutoff`. No more than `max_rank` columns can be independent.
    pub(crate) fn new(
        values: Array2<f64>,
        max_rank: usize,
        cutoff: Cutoff,
        control: &Control,
    ) -> Result<Self> {
        let qr = PivotedQr::new(values, cutoff.floor(), control)?;
        let found = Pivots {
            order: qr.order,
            pivots: qr.pivots,
            remainder: qr.remainder,
        };
        Ok(Self::of(found, max_rank, cutoff.floor()))
    }

    /// Ranks on a sketch of atoms that are spread over them all.
    pub(crate) fn on_spread(
        basis: WeightedBasis,
        cutoff: Cutoff,
        control: &Control,
    ) -> Result<Self> {
        Self::expecting(basis, expected_rank(basis, control)?, cutoff, control)
    }

    /// The sketch grows until it has more rows than the rank.
    fn expecting(
        basis: WeightedBasis,
        mut rank: usize,
        cutoff: Cutoff,
        control: &Control,
    ) -> Result<Self> {
        let (count, max_rank) = (basis.functions.count(), basis.functions.max_rank());
        let (degree, points) = (basis.functions.degree(), basis.measure.len());
        loop {
            check_rank(rank.min(points), degree)?;
            let sketch = &Sketch::new(basis, 6 * rank / 5 + 16, control)?;
            let are_few_independent = max_rank > MANY_FUNCTIONS.max(5 * rank / 2);
            let ranking = if are_few_independent && !basis.functions.has_normals() {
                // The rounding in a polynomial's values grows with the square of its degree.
                let floor = cutoff.floor().max(1e-16 * (degree * degree) as f64);
                let found = lazy_qr::pivots(sketch, floor, control)?;
                Self::of(found, max_rank, floor)
            } else {
                let values = sketch.values(&Vec::from_iter(0..count), control)?;
                Self::new(values, max_rank, cutoff, control)?
            };
            let has_spare_rows = 11 * ranking.pivots.len() <= 10 * sketch.rows;
            if has_spare_rows || sketch.rows == points || rank == max_rank {
                return Ok(ranking);
            }
            rank = max_rank.min(2 * rank);
        }
    }

    fn of(mut found: Pivots, max_rank: usize, floor: f64) -> Self {
        if found.pivots.len() >= max_rank {
            found.pivots.truncate(max_rank);
            found.remainder = 0.0;
        }
        let mut tails = vec![found.remainder; found.pivots.len()];
        for k in (1..tails.len()).rev() {
            tails[k - 1] = tails[k].max(found.pivots[k]);
        }
        Self {
            order: found.order,
            pivots: found.pivots,
            tails,
            max_rank,
            floor,
        }
    }

    /// Atoms, out of so many `points`, that are likely to tell the ranked functions apart.
    pub(crate) fn sample(&self, points: usize) -> Vec<usize> {
        spread(points, 2 * self.pivots.len(), 0)
    }

    /// How many pivots come before the first gap that has only noise after it, if there is one.
    fn algebraic_rank(&self, cutoff: Cutoff) -> Option<usize> {
        let noise = cutoff.noise.max(self.floor).max(ARITHMETIC_NOISE);
        let is_gap = |(&pivot, &tail): (&f64, &f64)| {
            tail <= noise && pivot > ARITHMETIC_NOISE.max(GAP * tail)
        };
        let last = self.pivots.iter().zip(&self.tails).position(is_gap)?;
        Some(last + 1).filter(|&rank| rank < self.max_rank)
    }

    /// The columns down to a gap, or else down to the threshold.
    pub(crate) fn chosen(&self, cutoff: Cutoff) -> &[usize] {
        let above = 1 + (self.tails).partition_point(|&tail| tail > cutoff.threshold());
        // Taking all and pruning the nodes is quicker than finding which few can be left out.
        let is_nearly_all = self.max_rank.saturating_sub(above) < (self.max_rank / 10).min(100);
        let fading = if is_nearly_all { usize::MAX } else { above };
        let count = self.algebraic_rank(cutoff).unwrap_or(fading);
        &self.order[..count.min(self.pivots.len())]
    }

    /// The smallest chosen pivot, or 1 if a gap shows that every chosen function is needed.
    pub(crate) fn smallest_pivot(&self, cutoff: Cutoff) -> f64 {
        let last = self.pivots[self.chosen(cutoff).len() - 1];
        self.algebraic_rank(cutoff).map_or(last, |_| 1.0)
    }

    /// How many columns the strictest cutoff would choose.
    pub(crate) fn usable(&self) -> usize {
        let strictest = Cutoff {
            threshold: 0.0,
            noise: 0.0,
        };
        self.chosen(strictest).len()
    }

    /// Whether a factorisation for a lower threshold could rank more columns.
    pub(crate) fn can_deepen(&self) -> bool {
        let last = self.usable() - 1;
        let ends_in_gap = self.pivots[last] > GAP * self.tails[last];
        let least = if ends_in_gap {
            ARITHMETIC_NOISE
        } else {
            SMALLEST_PIVOT
        };
        self.floor.min(self.tails[last]) > least
    }
}
