//! What polynomials leave unexplained of the integrand's values, degree by degree.
//!
//! A rule of degree d integrates the best fit of that degree exactly, so its error comes from the
//! residual r alone. At N scattered nodes that is like a sum of random terms, of size
//!
//! ```text
//! |w|_2 rms(r).
//! ```

use ndarray::{Array2, ArrayView2, Axis, s};

use crate::compress::{Family, Target, Tolerance};
use crate::linalg::{PivotedQr, column, gemm_threaded, norm};
use crate::support::memory;
use crate::{Control, Result};

/// A function counts as dependent if its pivot is below so many tolerances of the rules. Then every
/// function of the fit has a node, and rounding is not fitted.
const DEPENDENT: f64 = 30.0;
/// The fewest degrees of freedom from which the size of a residual is judged.
const LEAST_FREEDOM: usize = 4;
/// The degrees that are added along one axis, to see if the residual varies along that alone.
const AXIAL_DEGREES: usize = 8;

/// The least-squares fits of each column of some values.
pub(super) struct Fits {
    /// `rms(r)` for each degree up to the last that leaves enough freedom, and then for each column.
    sizes: Vec<Vec<f64>>,
    degree: usize,
    /// For each axis and column, `rms(r)` at two degrees below the rule's, with more along that axis.
    pub axial: [Vec<f64>; 3],
}

impl Fits {
    pub(super) fn new(
        family: Family,
        rows: ArrayView2<f64>,
        values: ArrayView2<f64>,
        tolerance: f64,
        control: &Control,
    ) -> Result<Self> {
        let functions = Target::tabulate(family, rows, Tolerance::new(tolerance), control)?;
        let mut fit = Fit {
            q: memory::matrix(
                rows.nrows(),
                rows.nrows().min(functions.ncols() + AXIAL_DEGREES),
            )?,
            rank: 0,
            residuals: memory::column_major(values)?,
            floor: DEPENDENT * tolerance * (rows.nrows() as f64).sqrt(),
        };
        let (mut sizes, mut axial) = (Vec::new(), Default::default());
        for degree in 0..=family.degree {
            let columns: Vec<usize> = family.of_degree(degree).collect();
            fit.extend(
                memory::column_major(functions.select(Axis(1), &columns).view())?,
                control,
            )?;
            sizes.extend(fit.sizes());
            if degree + 2 == family.degree {
                let mut along = |axis| fit.with_axis(rows, axis, degree, control);
                axial = [along(0)?, along(1)?, along(2)?];
            }
        }
        Ok(Self {
            sizes,
            degree: family.degree,
            axial,
        })
    }

    /// For the values in `column`: the likely `rms(r)` at the rule's degree, and the factor by which
    /// a degree shrinks it. Two degrees are compared, as with symmetry every other one gains nothing.
    pub(super) fn residual(&self, column: usize, is_singular: bool) -> (f64, f64) {
        let last = self.sizes.len().min(self.degree).saturating_sub(1);
        if last < 2 {
            return (f64::INFINITY, 1.0);
        }
        let size = |degree: usize| self.sizes.get(degree).map_or(0.0, |sizes| sizes[column]);
        // Much of the integral lies between a singularity and the nearest node, however well the
        // polynomials fit at the nodes. So they get no credit.
        if is_singular {
            return (size(0), 1.0);
        }
        let decay = (size(last) / size(last - 2)).sqrt().min(1.0);
        let extrapolated = size(last) * decay.powi((self.degree - last) as i32);
        (extrapolated.max(size(self.degree)), decay)
    }
}

/// An orthonormal basis `q` of the functions so far, and what it leaves of the values.
struct Fit {
    q: Array2<f64>,
    rank: usize,
    residuals: Array2<f64>,
    floor: f64,
}

impl Fit {
    fn extend(&mut self, mut functions: Array2<f64>, control: &Control) -> Result<()> {
        let known = self.q.slice(s![.., ..self.rank]);
        project_out(known, &mut functions, control)?;
        project_out(known, &mut functions, control)?;
        let longest = (0..functions.ncols())
            .map(|j| norm(column(functions.view(), j)))
            .fold(0.0, f64::max);
        if longest <= self.floor {
            return Ok(());
        }
        let (mut new, _) = PivotedQr::new(functions, self.floor / longest, control)?.into_factors();
        // Small pivots have magnified what rounding left of the known functions.
        project_out(known, &mut new, control)?;
        let new = new.slice(s![.., ..new.ncols().min(self.q.ncols() - self.rank)]);
        project_out(new, &mut self.residuals, control)?;
        self.q
            .slice_mut(s![.., self.rank..self.rank + new.ncols()])
            .assign(&new);
        self.rank += new.ncols();
        Ok(())
    }

    fn sizes(&self) -> Option<Vec<f64>> {
        let freedom = self.q.nrows() - self.rank;
        let size = |j: usize| norm(column(self.residuals.view(), j)) / (freedom as f64).sqrt();
        (freedom >= LEAST_FREEDOM).then(|| (0..self.residuals.ncols()).map(size).collect())
    }

    /// [`Self::sizes`] with the next Chebyshev polynomials after `degree` along an `axis`.
    fn with_axis(
        &mut self,
        rows: ArrayView2<f64>,
        axis: usize,
        degree: usize,
        control: &Control,
    ) -> Result<Vec<f64>> {
        let along = rows.column(axis);
        let [low, high] =
            [f64::min, f64::max].map(|pick| along.iter().copied().fold(along[0], pick));
        let angle = |row: usize| {
            (2.0 * (along[row] - low) / (high - low).max(f64::MIN_POSITIVE) - 1.0).acos()
        };
        let mut functions = memory::matrix(rows.nrows(), AXIAL_DEGREES)?;
        for ((row, k), value) in functions.indexed_iter_mut() {
            *value = ((degree + 1 + k) as f64 * angle(row)).cos();
        }
        let before = (self.rank, memory::column_major(self.residuals.view())?);
        self.extend(functions, control)?;
        let sizes = self.sizes().unwrap_or_default();
        (self.rank, self.residuals) = before;
        Ok(sizes)
    }
}

/// `a -= q q' a`
fn project_out(q: ArrayView2<f64>, a: &mut Array2<f64>, control: &Control) -> Result<()> {
    if q.is_empty() || a.is_empty() {
        return Ok(());
    }
    let mut parts = memory::matrix(q.ncols(), a.ncols())?;
    gemm_threaded(1.0, q.t(), a.view(), parts.view_mut(), control)?;
    gemm_threaded(-1.0, q, parts.view(), a.view_mut(), control)
}

/// The bound on the error of a rule with these `weights`, for a residual of this `size`.
pub(super) fn error_bound(weights: &[f64], size: f64) -> f64 {
    /// So many standard deviations of the random sum.
    const DEVIATIONS: f64 = 4.0;
    DEVIATIONS * norm(weights) * size
}
