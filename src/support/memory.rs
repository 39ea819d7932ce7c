//! Allocation that refuses instead of aborting the host. Every large buffer comes from here.

use bytemuck::Zeroable;
use ndarray::{Array2, ArrayView2, ShapeBuilder};

use super::free_memory::free_bytes;
use super::{Error, Result};

/// Smaller requests are not worth a look at the machine's free memory.
const LARGE: usize = 256 << 20;
/// A job that needs less is over before a trial allocation would be.
const SMALL: usize = 512 << 10;
/// Address space for small allocations, which abort if they fail, and for a new thread's heap.
const HEADROOM: usize = 96 << 20;

/// `len` zeros.
pub(crate) fn zeros<T: Zeroable>(len: usize) -> Result<Vec<T>> {
    let bytes = len.saturating_mul(size_of::<T>());
    ensure_free(bytes)?;
    bytemuck::try_zeroed_vec(len).map_err(|()| Error::OutOfMemory { bytes })
}

/// A column-major matrix of zeros.
pub(crate) fn matrix(rows: usize, columns: usize) -> Result<Array2<f64>> {
    let data = zeros(rows.saturating_mul(columns))?;
    Array2::from_shape_vec((rows, columns).f(), data).map_err(|e| Error::Internal(e.to_string()))
}

/// A column-major copy of `a`.
pub(crate) fn column_major(a: ArrayView2<f64>) -> Result<Array2<f64>> {
    let mut copy = matrix(a.nrows(), a.ncols())?;
    copy.assign(&a);
    Ok(copy)
}

/// Makes room for `more` items, so that pushing them cannot fail.
pub(crate) fn reserve<T>(items: &mut Vec<T>, more: usize) -> Result<()> {
    if items.capacity() - items.len() >= more {
        return Ok(());
    }
    let bytes = more.max(items.len()).saturating_mul(size_of::<T>());
    ensure_free(bytes)?;
    items
        .try_reserve(more)
        .map_err(|_| Error::OutOfMemory { bytes })
}

/// Adds one item.
#[inline]
pub(crate) fn push<T>(items: &mut Vec<T>, item: T) -> Result<()> {
    if items.len() == items.capacity() {
        reserve(items, 1)?;
    }
    items.push(item);
    Ok(())
}

/// The items of an iterator of known length.
pub(crate) fn collect<I: ExactSizeIterator>(items: I) -> Result<Vec<I::Item>> {
    let mut collected = Vec::new();
    reserve(&mut collected, items.len())?;
    collected.extend(items);
    Ok(collected)
}

/// Refuses at once a job that would run short of memory halfway.
pub(crate) fn ensure_room(bytes: usize) -> Result<()> {
    if bytes < SMALL {
        return Ok(());
    }
    ensure_free(bytes)?;
    ensure_address_space(bytes.saturating_add(HEADROOM))
}

/// Tries an allocation without touching it.
pub(crate) fn ensure_address_space(bytes: usize) -> Result<()> {
    let mut trial = Vec::<u8>::new();
    let outcome = trial.try_reserve_exact(bytes);
    std::hint::black_box(trial);
    outcome.map_err(|_| Error::OutOfMemory { bytes })
}

/// Refuses what the machine cannot back: Linux would grant it, and kill the process on first use.
pub(crate) fn ensure_free(bytes: usize) -> Result<()> {
    if bytes >= LARGE && free_bytes().is_some_and(|free| bytes > free) {
        return Err(Error::OutOfMemory { bytes });
    }
    Ok(())
}
