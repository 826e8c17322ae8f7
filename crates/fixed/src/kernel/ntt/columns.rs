//! The upper levels of a transform, in one pass over memory.
//!
//! Lay a row out as a matrix, whose lines are its *units*. The upper levels combine only vectors of
//! one column. So a strip of columns is gathered into a buffer that fits the cache, taken through all
//! those levels, and written back. Only the buffer needs the room of a whole power of two.

use super::lanes::{Lanes, MAX_WIDTH, Simd, Vector};
use super::transform::{moving_pass, upper_levels};
use super::truncated;
use crate::kernel::pieces::{parts, worth_forking};
use crate::parallel;
use alloc::{vec, vec::Vec};

/// Bytes in a strip's piece of one unit: enough for the processor to see a stream.
const RUN_BYTES: usize = 4096;

/// Whether a row of so many vectors goes by strips, rather than being transformed where it lies. In
/// WebAssembly none does, which saves the download of that code.
fn is_long<L: Lanes>(len: usize) -> bool {
    !cfg!(target_arch = "wasm32") && len * L::WIDTH > 1 << 15
}

/// The sizes of a transform, in vectors.
#[derive(Clone, Copy)]
pub struct Shape {
    /// The points that are evaluated: a multiple of `unit`.
    pub points: usize,
    /// A power of two.
    unit: usize,
    /// The longest part that the upper levels leave: a power of two.
    pub leaf: usize,
    /// The room that a row needs.
    pub room: usize,
}

impl Shape {
    /// For at least `whole` vectors, or else `wrapped`, which is a power of two, if that is cheaper.
    pub fn new<L: Lanes>(whole: usize, wrapped: usize) -> Shape {
        // Finer steps would cost more in partial levels than they save.
        let unit = |len: usize| (len / if is_long::<L>(len) { 64 } else { 32 }).max(L::WIDTH);
        let whole = whole.next_multiple_of(unit(whole.next_power_of_two()));
        let points = if whole + whole / 16 >= wrapped { wrapped } else { whole };
        let len = points.next_power_of_two();
        let (leaf, room) = match is_long::<L>(len) {
            true => (unit(len), points),
            // The top level of an operand that fills half of the row is a copy.
            false => ((len / 2).max(4 * L::WIDTH), len),
        };
        Shape { points, unit: unit(len), leaf, room }
    }

    /// The next power of two.
    pub fn len(self) -> usize {
        self.points.next_power_of_two()
    }
}

/// Takes the polynomial with the coefficients `limbs` through the upper levels, into `row`.
pub fn forward<L: Lanes>(lanes: L, shape: Shape, row: &mut [Vector<L>], limbs: &[u64]) {
    let Shape { points, unit, leaf, .. } = shape;
    let filled = limbs.len().div_ceil(L::WIDTH);
    if !is_long::<L>(shape.len()) {
        load(lanes, &mut row[..filled], limbs);
        return truncated::forward(lanes, row, 0, [filled, points, leaf]);
    }
    let lines = filled.div_ceil(unit);
    by_strips(lanes, shape, row, &|buffer, pieces, column, run| {
        for (line, piece) in buffer.chunks_mut(run).take(lines).enumerate() {
            load(lanes, piece, limbs.get((line * unit + column) * L::WIDTH..).unwrap_or(&[]));
        }
        truncated::forward(lanes, buffer, 0, [lines * run, points / unit * run, 4 * run]);
        outermost_levels::<L, false>(lanes, buffer, pieces);
    });
}

/// Takes `row` back through the upper levels, to its coefficients times the length.
pub fn inverse<L: Lanes>(lanes: L, shape: Shape, row: &mut [Vector<L>]) {
    if !is_long::<L>(shape.len()) {
        return truncated::inverse(lanes, row, shape.points, shape.leaf);
    }
    by_strips(lanes, shape, row, &|buffer, pieces, _, run| {
        outermost_levels::<L, true>(lanes, buffer, pieces);
        truncated::inverse(lanes, buffer, pieces.len() * run, 4 * run);
        pieces.iter_mut().zip(buffer.chunks(run)).for_each(|(to, from)| to.copy_from_slice(from));
    });
}

/// The two levels next to the lines, which also move a strip out of its buffer, or into it.
fn outermost_levels<L: Lanes, const INVERSE: bool>(
    lanes: L,
    buffer: &mut [Vector<L>],
    pieces: &mut [&mut [Vector<L>]],
) {
    let (run, mut line) = (pieces[0].len(), 0);
    while line < pieces.len() {
        let count = 1 << (pieces.len() - line).min(4).ilog2();
        let (own, index) = (&mut buffer[line * run..][..count * run], line / count);
        match &mut pieces[line..][..count] {
            [a, b, c, d] if INVERSE => {
                moving_pass::<L, INVERSE>(lanes, [a, b, c, d], parts(own), index)
            }
            [a, b, c, d] => {
                moving_pass::<L, INVERSE>(
                    lanes,
                    parts(own).map(|part| &*part),
                    [a, b, c, d],
                    index,
                );
            }
            few if INVERSE => {
                own.chunks_mut(run).zip(few).for_each(|(own, piece)| own.copy_from_slice(piece));
                upper_levels::<L, INVERSE>(lanes, own, index, run);
            }
            few => {
                upper_levels::<L, INVERSE>(lanes, own, index, run);
                own.chunks(run).zip(few).for_each(|(own, piece)| piece.copy_from_slice(own));
            }
        }
        line += count;
    }
}

/// Transforms one strip, given a buffer, the strip's piece of each unit, its first column and its width.
type Strip<'a, V> = &'a (dyn Fn(&mut [V], &mut [&mut [V]], usize, usize) + Sync);

/// Runs `work` on each strip of `row`.
fn by_strips<L: Lanes>(lanes: L, shape: Shape, row: &mut [Vector<L>], work: Strip<Vector<L>>) {
    let run = (RUN_BYTES / size_of::<Vector<L>>()).min(shape.unit);
    let most_jobs = if worth_forking(row) { 4 * (parallel::threads() - 1) } else { 1 };
    let width = (shape.unit / most_jobs.next_power_of_two()).max(run);
    let mut jobs: Vec<Vec<_>> = (0..shape.unit / width).map(|_| Vec::new()).collect();
    for line in row.chunks_mut(shape.unit) {
        jobs.iter_mut().zip(line.chunks_mut(width)).for_each(|(job, part)| job.push(part));
    }
    parallel::each(true, jobs.into_iter().enumerate(), |(job, mut lines)| {
        let mut buffer = vec![lanes.simd().splat(0); shape.len() / shape.unit * run];
        let mut pieces = Vec::with_capacity(lines.len());
        for column in (job * width..).step_by(run).take(width / run) {
            pieces.extend(lines.iter_mut().flat_map(|line| line.split_off_mut(..run)));
            work(&mut buffer, &mut pieces, column, run);
            pieces.clear();
        }
    });
}

/// Fills `data` with the first of `limbs`, and zeros after them.
fn load<L: Lanes>(lanes: L, data: &mut [Vector<L>], limbs: &[u64]) {
    lanes.simd().run(
        #[inline(always)]
        || {
            let whole = limbs[..limbs.len().min(data.len() * L::WIDTH)].chunks_exact(L::WIDTH);
            let (rest, (data, zeros)) = (whole.remainder(), data.split_at_mut(whole.len()));
            for (x, limbs) in data.iter_mut().zip(whole) {
                *x = lanes.reduce_limbs(limbs);
            }
            zeros.fill(lanes.simd().splat(0));
            if !rest.is_empty() {
                let mut padded = [0; MAX_WIDTH];
                padded[..rest.len()].copy_from_slice(rest);
                zeros[0] = lanes.reduce_limbs(&padded);
            }
        },
    );
}
