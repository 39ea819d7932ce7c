//! Where sampling and quadrature send their weighted points, a batch at a time.

use glam::DVec3;
use ndarray::ArrayView2;

use super::Site;
use crate::Result;
use crate::support::memory;

/// Receives weighted points.
pub(crate) trait Sink {
    /// `sites` is empty unless [`Self::wants_sites`].
    fn take(&mut self, points: &[[f64; 3]], weights: &[f64], sites: &[Site]) -> Result<()>;

    /// Forgets every point so far.
    fn restart(&mut self) -> Result<()>;

    /// Is told roughly how many points will come in all, and may refuse them.
    fn expect(&mut self, _points: f64) -> Result<()> {
        Ok(())
    }

    fn wants_sites(&self) -> bool {
        false
    }

    /// Is told of an area that a Gauss rule may have got wrong.
    fn doubt(&mut self, _doubt: Doubt) {}
}

/// An area about `point` that a Gauss rule may have got wrong.
#[derive(Clone, Copy)]
pub(crate) struct Doubt {
    pub(crate) cause: Cause,
    pub(crate) patch: usize,
    pub(crate) point: DVec3,
    pub(crate) area: f64,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Cause {
    /// The boundary of a cut could not be followed.
    Cut,
    /// The map is not smooth.
    Map,
    /// The caller's Jacobian disagrees with the map.
    Jacobian,
    /// There is no Jacobian, and the map's values have few digits across the region.
    Rounding,
}

impl Doubt {
    /// Adds the area of `other`, and keeps the place and the cause of the larger.
    pub(crate) fn join(&mut self, other: Self) {
        let larger = if other.area > self.area { other } else { *self };
        *self = Self {
            area: self.area + other.area,
            ..larger
        };
    }
}

/// Weighted points in memory. A lack of memory is an error, not an abort.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct PointBuffer {
    pub(crate) points: Vec<[f64; 3]>,
    pub(crate) weights: Vec<f64>,
    /// Start with `Some` to collect the sites too.
    pub(crate) sites: Option<Vec<Site>>,
}

impl PointBuffer {
    pub(crate) fn with_room(points: usize, with_sites: bool) -> Result<Self> {
        let mut cloud = Self {
            sites: with_sites.then(Vec::new),
            ..Self::default()
        };
        cloud.expect(points as f64)?;
        Ok(cloud)
    }

    /// Adds a node, unless it has no weight. Few callers need its `site`.
    #[inline]
    pub(crate) fn push(
        &mut self,
        point: DVec3,
        weight: f64,
        site: impl FnOnce() -> Site,
    ) -> Result<()> {
        if weight == 0.0 {
            return Ok(());
        }
        if let Some(sites) = &mut self.sites {
            memory::push(sites, site())?;
        }
        memory::push(&mut self.points, point.into())?;
        memory::push(&mut self.weights, weight)
    }

    pub(super) fn send_to(&self, sink: &mut dyn Sink) -> Result<()> {
        sink.take(
            &self.points,
            &self.weights,
            self.sites.as_deref().unwrap_or(&[]),
        )
    }

    pub(crate) fn rows(&self) -> ArrayView2<'_, f64> {
        ArrayView2::from(self.points.as_slice())
    }
}

impl Sink for PointBuffer {
    fn take(&mut self, points: &[[f64; 3]], weights: &[f64], sites: &[Site]) -> Result<()> {
        memory::reserve(&mut self.points, points.len())?;
        memory::reserve(&mut self.weights, weights.len())?;
        if let Some(held) = &mut self.sites {
            memory::reserve(held, sites.len())?;
            held.extend_from_slice(sites);
        }
        self.points.extend_from_slice(points);
        self.weights.extend_from_slice(weights);
        Ok(())
    }

    fn restart(&mut self) -> Result<()> {
        self.points.clear();
        self.weights.clear();
        self.sites.iter_mut().for_each(Vec::clear);
        Ok(())
    }

    fn expect(&mut self, points: f64) -> Result<()> {
        let points = (1.05 * points) as usize;
        memory::ensure_free(points.saturating_mul(size_of::<[f64; 4]>()))?;
        let more = points.saturating_sub(self.points.len());
        memory::reserve(&mut self.points, more)?;
        memory::reserve(&mut self.weights, more)
    }

    fn wants_sites(&self) -> bool {
        self.sites.is_some()
    }
}
