//! Gauss rules on the part of the square [-1, 1]^2 that smooth curves bound, after R. I. Saye,
//! *High-order quadrature methods for implicitly defined surfaces and volumes in hyperrectangles*.
//!
//! If every curve is a graph `y = h(x)`, or two, then
//!
//! ```text
//! integral f = integral dx  sum over kept (h_i(x), h_j(x))  integral from h_i to h_j of f dy.
//! ```
//!
//! The outer integrand is smooth between the x at which a curve leaves the square or meets another.

use std::array::from_fn;

use super::Scheme;
use crate::surface::geometry::series::{ORDER, POINTS, Series, Series2};

/// A derivative is taken to keep its sign if its mean is this many times the bound on its
/// variation.
const MARGIN: f64 = 2.5;
/// The graphs over an interval are resolved once their interpolation error is below this. An error
/// in a crossing changes the integral only by its square.
const RESOLVED: f64 = 1e-8;
const MAX_BISECTIONS: usize = 10;

/// The zeros of a function.
#[derive(Clone)]
pub(super) struct Curve {
    pub values: Series2,
    /// The rounding in the values.
    pub noise: f64,
}

/// How a curve meets the lines of constant x.
#[derive(Clone, Copy)]
enum Form {
    /// At most once.
    Graph,
    /// At most twice, on either side of a *ridge* where the derivative by y is zero. The borders of
    /// a thin band do so.
    Band,
}

/// Curves that each meet a line of constant x at most twice.
pub(super) struct Slices {
    curves: Vec<(Curve, Form)>,
    /// Curves that are themselves such lines, and so keep or drop whole intervals of x.
    uprights: Vec<Curve>,
    /// The least ratio of a derivative's mean to its variation, as for [`MARGIN`]. It is zero for a
    /// band.
    pub margin: f64,
}

/// What decides the number of Gauss nodes along x and along y.
#[derive(Clone, Copy)]
pub(super) struct Needs {
    /// The [`Scheme::span`] of the whole square.
    pub spans: [f64; 2],
    pub decays: [f64; 2],
}

impl Slices {
    pub(super) fn new(curves: impl Iterator<Item = Curve>) -> Option<Self> {
        let mut slices = Self {
            curves: Vec::new(),
            uprights: Vec::new(),
            margin: f64::INFINITY,
        };
        for mut curve in curves {
            let clean = curve.values.chopped(0.5 * curve.noise);
            let (slope, margin) = (clean.by_y(), |of: &Series2| of.mean().abs() / of.spread());
            if slope.mean() == 0.0 && slope.spread() == 0.0 && margin(&clean.by_x()) >= MARGIN {
                slices.uprights.push(curve);
                continue;
            }
            let form = if margin(&slope) >= MARGIN {
                slices.margin = slices.margin.min(margin(&slope));
                Form::Graph
            } else if margin(&slope.by_y()) >= MARGIN && curve.stays_apart(&slope) {
                slices.margin = 0.0;
                Form::Band
            } else {
                return None;
            };
            slices.curves.push((curve, form));
        }
        Some(slices)
    }

    /// Emits `(x, y, weight)` for the part where every curve's function is at most zero.
    pub(super) fn rule(&self, scheme: &Scheme, needs: Needs, emit: &mut dyn FnMut(f64, f64, f64)) {
        let mut ends = vec![-1.0, 1.0];
        let crossings = |curve: &Curve, y| curve.values.at_y(y).roots(4.0 * curve.noise);
        for (curve, _) in &self.curves {
            ends.extend([-1.0, 1.0].into_iter().flat_map(|y| crossings(curve, y)));
        }
        ends.extend(self.uprights.iter().flat_map(|curve| crossings(curve, 0.0)));
        let mut pieces = Vec::new();
        for (low, high) in intervals(ends) {
            self.split(low, high, 0, &mut pieces);
        }
        for Piece {
            low,
            high,
            rise,
            tail,
        } in pieces
        {
            // Judged in the middle, as a survey's first and last lines lie on an upright curve.
            let is_outside = |curve: &Curve| curve.values.at_x(low.midpoint(high)).at(0.0) > 0.0;
            if self.uprights.iter().any(is_outside) {
                continue;
            }
            let share = 0.5 * (high - low);
            let span = share * needs.spans[0] + 0.5 * rise * needs.spans[1];
            let decay = (share * needs.decays[0])
                .hypot(0.5 * rise * needs.decays[1])
                .max(Scheme::decay(tail));
            for &(s, outer) in scheme.line(span, decay) {
                let x = low + s * (high - low);
                let lines = self.lines(x);
                let heights = [&[-1.0, 1.0], &self.heights(&lines)[..]].concat();
                for (bottom, top) in intervals(heights) {
                    let (middle, length) = (bottom.midpoint(top), top - bottom);
                    if lines.iter().all(|line| line.at(middle) <= 0.0) {
                        for &(t, inner) in scheme.line(
                            0.5 * length * needs.spans[1],
                            0.5 * length * needs.decays[1],
                        ) {
                            emit(
                                x,
                                bottom + t * length,
                                outer * (high - low) * inner * length,
                            );
                        }
                    }
                }
            }
        }
    }

    fn lines(&self, x: f64) -> Vec<Series> {
        self.curves
            .iter()
            .map(|(curve, _)| curve.values.at_x(x))
            .collect()
    }

    /// The height of every branch on `lines`, or of the border beyond which it lies.
    fn heights(&self, lines: &[Series]) -> Vec<f64> {
        let mut heights = Vec::with_capacity(2 * lines.len());
        for (line, (_, form)) in lines.iter().zip(&self.curves) {
            let slope = line.slope();
            match form {
                Form::Graph => heights.push(line.root_between(&slope, -1.0, 1.0)),
                Form::Band => {
                    let ridge = slope.root_between(&slope.slope(), -1.0, 1.0);
                    heights.extend([
                        line.root_between(&slope, -1.0, ridge),
                        line.root_between(&slope, ridge, 1.0),
                    ]);
                }
            }
        }
        heights
    }

    /// Splits an interval of x until the branches over each piece are smooth, and do not cross.
    fn split(&self, low: f64, high: f64, depth: usize, pieces: &mut Vec<Piece>) {
        let at = |t: f64| low + 0.5 * (t + 1.0) * (high - low);
        let heights = POINTS.map(|t| self.heights(&self.lines(at(t))));
        let branches: Vec<Series> = (0..heights[0].len())
            .map(|b| Series::fit(&from_fn(|k| heights[k][b])))
            .collect();
        let largest = |of: fn(&Series) -> f64| branches.iter().map(of).fold(0.0, f64::max);
        let (tail, rise) = (
            largest(Series::tail),
            (2.0 * largest(Series::spread)).min(2.0),
        );
        // A narrow interval counts for little.
        if tail > RESOLVED && tail * (high - low) > 1e-15 && depth < MAX_BISECTIONS {
            self.split(low, at(0.0), depth + 1, pieces);
            return self.split(at(0.0), high, depth + 1, pieces);
        }
        let mut ends = vec![low, high];
        for (index, first) in branches.iter().enumerate() {
            for second in &branches[..index] {
                let gap = Series(from_fn::<_, ORDER, _>(|k| first.0[k] - second.0[k]));
                ends.extend(gap.roots(1e-14).into_iter().map(at));
            }
        }
        pieces.extend(intervals(ends).map(|(low, high)| Piece {
            low,
            high,
            rise,
            tail,
        }));
    }
}

/// An interval of x, with how far the branches over it rise, and their largest tail.
struct Piece {
    low: f64,
    high: f64,
    rise: f64,
    tail: f64,
}

impl Curve {
    /// Whether its two branches stay about equally far from the ridge where `slope` is zero. If
    /// they coincide all along it, to rounding, the function is shifted so that it has no zeros.
    fn stays_apart(&mut self, slope: &Series2) -> bool {
        let exits = [-1.0, 1.0].map(|y| slope.at_y(y).roots(0.0)).concat();
        let mut on_ridge = Vec::new();
        for (low, high) in intervals([&[-1.0, 1.0], &exits[..]].concat()) {
            let ridge = |t: f64| {
                let x = low + 0.5 * (t + 1.0) * (high - low);
                let line = slope.at_x(x);
                (x, line.root_between(&line.slope(), -1.0, 1.0))
            };
            // A ridge just outside the square can bring the branches together as well.
            let is_near = |&(x, y): &(f64, f64)| {
                ridge(0.0).1.abs() < 1.0 || (slope.at_x(x).at(y) / slope.by_y().mean()).abs() < 1e-3
            };
            on_ridge.extend(
                POINTS
                    .map(ridge)
                    .into_iter()
                    .filter(is_near)
                    .map(|(x, y)| self.values.at_x(x).at(y)),
            );
        }
        if !on_ridge.is_empty() && on_ridge.iter().all(|value| value.abs() <= 2.0 * self.noise) {
            self.values
                .shift((4.0 * self.noise).copysign(slope.by_y().mean()));
            return true;
        }
        !on_ridge.is_empty()
            && on_ridge
                .iter()
                .all(|value| (0.7..=1.4).contains(&(value / on_ridge[0])))
    }
}

/// The intervals between `ends`, without those that are only rounding.
fn intervals(mut ends: Vec<f64>) -> impl Iterator<Item = (f64, f64)> {
    ends.sort_unstable_by(f64::total_cmp);
    ends.dedup_by(|later, earlier| *later - *earlier <= 2.0 * f64::EPSILON);
    (1..ends.len()).map(move |k| (ends[k - 1], ends[k]))
}
