//! The caller's function, and the count of its calls.

use ndarray::{Array2, ArrayView2, ArrayViewMut2};

use crate::support::memory;
use crate::{Error, Result};

/// A probe whose value is so many times the largest at any node has met a singularity.
const SINGULAR: f64 = 1e4;

pub(super) type Evaluate<'a> =
    &'a mut dyn FnMut(ArrayView2<f64>, ArrayViewMut2<f64>) -> Result<(), String>;

pub(super) struct Integrand<'a> {
    evaluate: Evaluate<'a>,
    pub calls: u64,
    /// The largest size of each of its values at any node so far.
    largest: Vec<f64>,
}

impl<'a> Integrand<'a> {
    pub(super) fn new(evaluate: Evaluate<'a>, width: usize) -> Result<Self> {
        Ok(Self {
            evaluate,
            calls: 0,
            largest: memory::zeros(width)?,
        })
    }

    /// How many values it has at each point.
    pub(super) fn width(&self) -> usize {
        self.largest.len()
    }

    /// For each of its values, the size above which it is taken to be infinite but for rounding.
    pub(super) fn limits(&self) -> Vec<f64> {
        let limit = |&largest: &f64| match largest > 0.0 {
            true => (SINGULAR * largest).min(f64::MAX),
            false => f64::MAX,
        };
        self.largest.iter().map(limit).collect()
    }

    /// Its values at `rows`. A probe may lie on the region's border, where an integrable function may
    /// have no value or an infinite one.
    pub(super) fn call(
        &mut self,
        rows: ArrayView2<f64>,
        is_probe: impl Fn(usize) -> bool,
    ) -> Result<Array2<f64>> {
        let shape = (rows.nrows(), self.width());
        // Starting from NaN exposes a function that leaves values unwritten.
        let unset = memory::collect(std::iter::repeat_n(
            f64::NAN,
            shape.0.saturating_mul(shape.1),
        ))?;
        let mut values = Array2::from_shape_vec(shape, unset).expect("it has that many entries");
        if !rows.is_empty() {
            (self.evaluate)(rows.as_standard_layout().view(), values.view_mut())
                .map_err(|cause| Error::callback("integrand", cause))?;
        }
        self.calls += shape.0 as u64;
        for ((row, k), &value) in values
            .indexed_iter()
            .filter(|((row, _), _)| !is_probe(*row))
        {
            if !value.is_finite() {
                let point = [0, 1, 2].map(|axis| rows[[row, axis]]);
                let cause = format!("returned {value} at {point:?}; its values must be finite");
                return Err(Error::callback("integrand", cause));
            }
            self.largest[k] = self.largest[k].max(value.abs());
        }
        Ok(values)
    }
}
