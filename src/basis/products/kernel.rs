//! The inner loops, over one block of points. A vector's lanes are different points.

use bytemuck::{cast_slice, cast_slice_mut};
use ndarray::ArrayView1;
use pulp::{Simd, WithSimd};

use super::plan::{Chain, Plan, TILE_HEIGHT, TILE_WIDTH, Tile};
use crate::basis::block::{BLOCK, Block};

/// Recurrences run on this many vectors at once, to hide their latency.
pub(super) const UNROLL: usize = 4;
/// No tile has more sums than the largest processor has vector registers.
const MOST_SUMS: usize = 32;

/// Runs `body` as a function of its own, compiled for `simd`. One function with every loop in it
/// would take minutes to compile.
#[inline(never)]
pub(super) fn apart<S: Simd, T>(simd: S, body: impl FnOnce() -> T) -> T {
    simd.vectorize(Apart(body))
}

struct Apart<F>(F);

impl<T, F: FnOnce() -> T> WithSimd for Apart<F> {
    type Output = T;

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> T {
        self.0()
    }
}

#[inline(always)]
fn vectors<S: Simd>(block: &Block) -> &[S::f64s] {
    cast_slice(&block.0)
}

/// Fills the first `used` vectors of a chain's rows by `T_(k+1) = 2 x T_k - T_(k-1)`, or else
/// with the `POWERS` of x.
#[inline(always)]
pub(super) fn fill_chain<S: Simd, const POWERS: bool>(
    simd: S,
    plan: &Plan,
    chain: &Chain,
    tables: &mut [Block],
    used: usize,
) {
    let (inputs, outputs) = tables.split_at_mut(chain.first);
    let xs = vectors::<S>(&inputs[plan.coordinates + chain.axis])
        .as_chunks::<UNROLL>()
        .0;
    let seeds = vectors::<S>(&inputs[chain.seed]).as_chunks::<UNROLL>().0;
    for (part, (x, seed)) in xs.iter().zip(seeds).enumerate().take(used.div_ceil(UNROLL)) {
        let (mut twice, mut before, mut current) = (*x, *seed, *x);
        for i in 0..UNROLL {
            twice[i] = simd.add_f64s(x[i], x[i]);
            current[i] = simd.mul_f64s(x[i], seed[i]);
        }
        for row in &mut outputs[..chain.len] {
            cast_slice_mut::<f64, S::f64s>(&mut row.0)
                .as_chunks_mut::<UNROLL>()
                .0[part] = current;
            for i in 0..UNROLL {
                let next = if POWERS {
                    simd.mul_f64s(x[i], current[i])
                } else {
                    simd.mul_add_e_f64s(twice[i], current[i], simd.neg_f64s(before[i]))
                };
                (before[i], current[i]) = (current[i], next);
            }
        }
    }
}

/// Sums the first `used` vectors of every product. `take` gets those of each tile, with their offset
/// in tile order.
#[inline(always)]
pub(super) fn sum_products<S: Simd>(
    simd: S,
    plan: &Plan,
    tables: &[Block],
    used: usize,
    spare: &mut Block,
    mut take: impl FnMut(usize, &[S::f64s]),
) {
    assert!(used * S::F64_LANES <= BLOCK);
    // Knowing the bound, the compiler would unroll every tile in full and overflow the code cache.
    let used = std::hint::black_box(used);
    let (sums, mut offset) = (&mut cast_slice_mut(&mut spare.0).as_chunks_mut().0[0], 0);
    for tile in &plan.tiles {
        macro_rules! by_shape {
            ($($width:tt $is_staircase:tt),*) => {
                match (tile.width, tile.is_staircase, tile.factors[2] == plan.ones[1]) {
                    $(
                        ($width, $is_staircase, true) => apart(simd, #[inline(always)] || {
                            sum_tile::<S, $width, $is_staircase, true>(simd, tile, tables, used, sums)
                        }),
                        ($width, $is_staircase, false) => apart(simd, #[inline(always)] || {
                            sum_tile::<S, $width, $is_staircase, false>(simd, tile, tables, used, sums)
                        }),
                    )*
                    _ => unreachable!("the plan makes no such tile"),
                }
            };
        }
        // SAFETY: `used` vectors fit in a block, as asserted above.
        let count = unsafe {
            by_shape!(TILE_WIDTH false, 1 true, 2 true, 3 true, 4 true, 5 true, 6 true, 7 true)
        };
        take(offset, &sums[..count]);
        offset += count;
    }
}

/// One multiply-add for each point and product, with the sums in registers. Writes them to the start
/// of `sums`, and counts them.
///
/// # Safety
///
/// A block must hold at least `used` vectors.
#[inline(always)]
unsafe fn sum_tile<S: Simd, const WIDTH: usize, const STAIRCASE: bool, const FROM_T0: bool>(
    simd: S,
    tile: &Tile,
    tables: &[Block],
    used: usize,
    sums: &mut [S::f64s; MOST_SUMS],
) -> usize {
    // SAFETY: `v < used` below, and the caller promises that a block holds `used` vectors.
    let at = |block: &Block, v: usize| unsafe { *block.0.as_ptr().cast::<S::f64s>().add(v) };
    let len = |row: usize| WIDTH.saturating_sub(row * usize::from(STAIRCASE));
    let height = if STAIRCASE {
        WIDTH.min(TILE_HEIGHT)
    } else {
        TILE_HEIGHT
    };
    let [head, y, z] = tile.factors;
    let (head, ys, zs) = (&tables[head], &tables[y..][..height], &tables[z..][..WIDTH]);
    let zero = simd.splat_f64s(0.0);
    let mut count = 0;
    // Each row has its own name, so that the compiler need not unroll a loop to keep it in registers.
    macro_rules! sum_rows {
        ($($i:literal: $left:ident $row:ident),*) => {
            $(let mut $row = [zero; WIDTH];)*
            for v in 0..used {
                $(let $left = if $i < height { simd.mul_f64s(at(head, v), at(&ys[$i], v)) } else { zero };)*
                for (j, power) in zs.iter().enumerate() {
                    $(if FROM_T0 && j == 0 {
                        $row[j] = simd.add_f64s($left, $row[j]);
                    } else if j < len($i) {
                        $row[j] = simd.mul_add_e_f64s($left, at(power, v), $row[j]);
                    })*
                }
            }
            $(
                for j in 0..len($i) {
                    sums[count + j] = $row[j];
                }
                count += len($i);
            )*
        };
    }
    if const { S::REGISTER_COUNT >= 32 || WIDTH <= 4 } {
        sum_rows!(0: a first, 1: b second, 2: c third, 3: d fourth);
    } else {
        sum_rows!(0: a first, 1: b second);
        sum_rows!(2: c third, 3: d fourth);
    }
    count
}

/// Asks for the next block of `column`, which then arrives while this one is worked on.
#[inline(always)]
pub(super) fn prefetch(column: &ArrayView1<f64>, row: usize) {
    #[cfg(target_arch = "x86_64")]
    if let stride @ 1..8 = column.strides()[0] {
        use std::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};
        let start = column.as_ptr().wrapping_add(row * stride as usize);
        for line in (0..BLOCK).step_by(8) {
            // SAFETY: a prefetch may name any address.
            unsafe {
                _mm_prefetch(
                    start.wrapping_add(line * stride as usize).cast(),
                    _MM_HINT_T1,
                )
            };
        }
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = (column, row);
}

/// The values of the combination with `coefficients`, which are in graded lexicographic order.
#[inline(always)]
pub(super) fn combine<S: Simd>(
    simd: S,
    plan: &Plan,
    tables: &[Block],
    coefficients: &[f64],
) -> Block {
    const SPAN: usize = 2 * UNROLL;
    let mut values = Block([0.0; BLOCK]);
    let spans = cast_slice_mut::<f64, S::f64s>(&mut values.0)
        .as_chunks_mut::<SPAN>()
        .0;
    let mut places = &plan.places[..];
    for tile in &plan.tiles {
        let [head, y, z] = tile.factors;
        for (y, len) in (y..).zip(tile.rows()).filter(|&(_, len)| len > 0) {
            let own;
            (own, places) = places.split_at(len);
            for (part, span) in spans.iter_mut().enumerate() {
                let row = |row: usize| &vectors::<S>(&tables[row]).as_chunks::<SPAN>().0[part];
                let mut series = [simd.splat_f64s(0.0); SPAN];
                for (z, &place) in (z..).zip(own) {
                    let (coefficient, z) = (simd.splat_f64s(coefficients[place]), row(z));
                    for i in 0..SPAN {
                        series[i] = simd.mul_add_e_f64s(coefficient, z[i], series[i]);
                    }
                }
                let (head, y) = (row(head), row(y));
                for i in 0..SPAN {
                    span[i] = simd.mul_add_e_f64s(simd.mul_f64s(head[i], y[i]), series[i], span[i]);
                }
            }
        }
    }
    values
}
