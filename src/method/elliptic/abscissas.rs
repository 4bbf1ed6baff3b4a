//! A table of baby steps: from the x of a point to the numbers of the points that may have it.

/// The low bits of an entry hold a point's number, and the others a hash of its x.
pub const INDEX_BITS: u32 = 24;
const INDEX_MASK: u64 = (1 << INDEX_BITS) - 1;

pub struct Abscissas {
    /// Sorted.
    entries: Vec<u64>,
    /// Where the entries begin whose hash has each value in its top bits.
    starts: Vec<u32>,
    /// The bits below those.
    shift: u32,
}

/// The entry for point number `index`. The origin has no x.
pub fn entry(index: u64, x: Option<&[u32]>) -> u64 {
    hash(x) | index
}

impl Abscissas {
    pub fn new(mut entries: Vec<u64>) -> Self {
        entries.sort_unstable();
        let bits = entries.len().max(2).ilog2();
        let shift = u64::BITS - bits;
        let mut starts = vec![0; (1 << bits) + 1];
        for entry in &entries {
            starts[(entry >> shift) as usize + 1] += 1;
        }
        for bucket in 1..starts.len() {
            starts[bucket] += starts[bucket - 1];
        }
        Self {
            entries,
            starts,
            shift,
        }
    }

    /// The numbers of all the points with this x, and rarely of another.
    pub fn find(&self, x: Option<&[u32]>) -> impl Iterator<Item = u64> {
        let key = hash(x);
        let bucket = (key >> self.shift) as usize;
        let entries = &self.entries[self.starts[bucket] as usize..self.starts[bucket + 1] as usize];
        let matching = entries
            .iter()
            .filter(move |&entry| entry & !INDEX_MASK == key);
        matching.map(|entry| entry & INDEX_MASK)
    }
}

/// Fibonacci hashing, with the low bits left clear.
fn hash(x: Option<&[u32]>) -> u64 {
    const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    let mix = |hash: u64, &limb: &u32| {
        (hash.rotate_left(29) ^ u64::from(limb)).wrapping_mul(GOLDEN_RATIO)
    };
    x.unwrap_or_default().iter().fold(0, mix) & !INDEX_MASK
}
