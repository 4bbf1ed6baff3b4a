//! Storage on cache-line boundaries, so that no vector load straddles two lines.

use std::ops::{Deref, DerefMut};

const LINE_WORDS: usize = 16;

/// A fixed number of words, aligned for the widest vectors.
#[derive(Debug)]
pub struct Buffer {
    words: Vec<u32>,
    start: usize,
}

impl Buffer {
    pub fn zeros(len: usize) -> Self {
        let mut words = vec![0; len + LINE_WORDS];
        let start = words.as_ptr().align_offset(4 * LINE_WORDS).min(LINE_WORDS);
        words.truncate(start + len);
        Self { words, start }
    }
}

impl Deref for Buffer {
    type Target = [u32];

    #[inline(always)]
    fn deref(&self) -> &[u32] {
        &self.words[self.start..]
    }
}

impl DerefMut for Buffer {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [u32] {
        &mut self.words[self.start..]
    }
}
