//! The flat layout of elements, and of arrays of them.

use std::ops::Range;

use smallvec::SmallVec;

/// An element: the residues of its coefficients of 1, a, a², …, `Ring::width` words in all.
///
/// Operations borrow elements as `&[u32]`, so that they apply as well to a piece of a flat array of elements.
/// Elements are always reduced, so equal elements are equal slices.
pub type Element = SmallVec<[u32; 8]>;

/// The words in `part` of each run of `stride` words, each padded with zeros to `padded` words.
pub fn pieces(array: &[u32], stride: usize, part: Range<usize>, padded: usize) -> Vec<u32> {
    let mut result = vec![0; array.len() / stride * padded];
    for (target, source) in result
        .chunks_exact_mut(padded)
        .zip(array.chunks_exact(stride))
    {
        target[..part.len()].copy_from_slice(&source[part.clone()]);
    }
    result
}
