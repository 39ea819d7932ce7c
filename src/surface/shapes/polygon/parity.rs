//! The point-in-polygon test: count the edges on the meridian from a point to a pole.
//!
//! The edges are listed in bins of longitude about that pole, so a point is tested against only a
//! few. If meridians cross many edges, there is also a segment tree over the bins. The edges of a
//! node span all its bins and never cross, so they can be sorted, and counted by bisection.

use glam::{DMat3, DVec3};

use super::edge::Edge;
use crate::support::{memory, sort};
use crate::surface::shapes::cap::{Cap, frame_about};
use crate::{Control, Result};

/// A whole turn of [`longitude`].
const TURN: f64 = 4.0;
/// The tree pays when the average meridian meets more edges than this.
const MOST_LAYERS: f64 = 24.0;

/// An edge, or its part on one side of longitude zero.
#[derive(Clone, Copy, bytemuck::Zeroable)]
struct Span {
    west: f64,
    east: f64,
    /// The edge's normal on the side away from the pole.
    outward: DVec3,
}

pub(super) struct Parity {
    /// Turns the pole to the z axis.
    to_local: DMat3,
    bins: Bins,
    /// Where each slot starts in `spans`, then where the last ends.
    starts: Vec<usize>,
    spans: Vec<Span>,
}

/// The first `count` slots are the bins. Node `k` of the tree is slot `count + k`; it has the
/// children `2k` and `2k + 1`, and bin `b` has the leaf `count + b`.
#[derive(Clone, Copy)]
struct Bins {
    west: f64,
    per_longitude: f64,
    count: usize,
    has_tree: bool,
}

impl Bins {
    fn new(spans: &[Span]) -> Self {
        let west = spans.iter().map(|span| span.west).fold(TURN, f64::min);
        let width = spans
            .iter()
            .map(|span| span.east - west)
            .fold(f64::MIN_POSITIVE, f64::max);
        let layers = spans.iter().map(|span| span.east - span.west).sum::<f64>() / width;
        let has_tree = layers > MOST_LAYERS;
        let count = if has_tree {
            spans.len()
        } else {
            (8 * spans.len()).min(1 << 17)
        };
        Self {
            west,
            per_longitude: count as f64 / width,
            count,
            has_tree,
        }
    }

    fn of(self, longitude: f64) -> usize {
        (((longitude - self.west) * self.per_longitude) as usize).min(self.count - 1)
    }

    /// Visits the slots that hold `span`.
    fn file(self, span: &Span, mut visit: impl FnMut(usize)) {
        let (first, last) = (self.of(span.west), self.of(span.east));
        if !self.has_tree || first == last {
            return (first..=last).for_each(visit);
        }
        visit(first);
        visit(last);
        let (mut low, mut high) = (self.count + first + 1, self.count + last);
        while low < high {
            if low % 2 == 1 {
                visit(self.count + low);
            }
            if high % 2 == 1 {
                visit(self.count + high - 1);
            }
            (low, high) = (low.div_ceil(2), high / 2);
        }
    }

    /// The direction of a meridian within `node`, which inverts [`longitude`].
    fn meridian(self, mut node: usize) -> DVec3 {
        while node < self.count {
            node *= 2;
        }
        let longitude = self.west + ((node - self.count) as f64 + 0.5) / self.per_longitude;
        let x = (longitude - 2.0).abs() - 1.0;
        DVec3::new(x, (1.0 - x.abs()).copysign(2.0 - longitude), 0.0)
    }
}

impl Parity {
    pub(super) fn new(edges: &[Edge], control: &Control) -> Result<Self> {
        let pole = clear_pole(edges);
        let to_local = frame_about(pole).transpose();
        let mut all = Vec::new();
        memory::reserve(&mut all, 2 * edges.len())?;
        for edge in edges {
            let (a, b) = (
                longitude(to_local * edge.from),
                longitude(to_local * edge.to),
            );
            let (west, east) = (a.min(b), a.max(b));
            let outward = -edge.normal() * edge.normal().dot(pole).signum();
            let span = |west, east| Span {
                west,
                east,
                outward,
            };
            if east - west < 0.5 * TURN {
                all.push(span(west, east));
            } else {
                all.extend([span(0.0, west), span(east, TURN.next_up())]);
            }
        }

        // A counting sort, in which each slot's end moves down to its start.
        let bins = Bins::new(&all);
        let slots = bins.count * if bins.has_tree { 3 } else { 1 };
        let mut starts: Vec<usize> = memory::zeros(slots + 1)?;
        for span in &all {
            bins.file(span, |slot| starts[slot] += 1);
        }
        (0..slots).for_each(|slot| starts[slot + 1] += starts[slot]);
        let mut spans: Vec<Span> = memory::zeros(starts[slots])?;
        for span in &all {
            bins.file(span, |slot| {
                starts[slot] -= 1;
                spans[starts[slot]] = *span;
            });
        }
        for slot in bins.count + 1..slots {
            control.poll()?;
            let meridian = to_local.transpose() * bins.meridian(slot - bins.count);
            // This grows with the distance from the pole at which an edge meets the meridian.
            let depth = |span: &Span| span.outward.dot(meridian) / span.outward.dot(pole);
            sort::by_key(&mut spans[starts[slot]..starts[slot + 1]], depth)?;
        }
        Ok(Self {
            to_local,
            bins,
            starts,
            spans,
        })
    }

    /// Whether an odd number of edges lies between `point` and the pole.
    // A call would pass the point through memory, and nearly double the time of sampling.
    #[inline(always)]
    pub(super) fn is_odd(&self, point: DVec3) -> bool {
        let longitude = longitude(self.to_local * point);
        let bin = self.bins.of(longitude);
        let slot = |k: usize| &self.spans[self.starts[k]..self.starts[k + 1]];
        let is_passed = |span: &Span| span.outward.dot(point) > 0.0;
        // Spans are half open, so a meridian through a vertex meets just one of its edges.
        let mut odd = slot(bin).iter().fold(false, |odd, span| {
            odd ^ ((span.west <= longitude) & (longitude < span.east) & is_passed(span))
        });
        let mut node = self.bins.count + bin;
        while self.bins.has_tree && node > 0 {
            odd ^= slot(self.bins.count + node).partition_point(is_passed) % 2 == 1;
            node /= 2;
        }
        odd
    }
}

/// A cheap, monotone substitute for the angle about the z axis. Opposite meridians differ by half a
/// [`TURN`].
fn longitude(point: DVec3) -> f64 {
    let cosine = point.x / (point.x.abs() + point.y.abs()).max(f64::MIN_POSITIVE);
    2.0 - (1.0 + cosine).copysign(point.y)
}

/// Of a few arbitrary directions, the one whose axis stays furthest from the edges.
fn clear_pole(edges: &[Edge]) -> DVec3 {
    let trials = (1..=8).map(f64::from).map(|k| {
        let pole = Cap::SPHERE.point((k * 2f64.sqrt()).fract(), (k * 3f64.sqrt()).fract());
        let distances = edges
            .iter()
            .map(|edge| edge.distance(pole).min(edge.distance(-pole)));
        (pole, distances.fold(f64::INFINITY, f64::min))
    });
    trials
        .max_by(|a, b| a.1.total_cmp(&b.1))
        .map_or(DVec3::Z, |(pole, _)| pole)
}
