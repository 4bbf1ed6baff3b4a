//! Coordinates on the integer points of the affine space that some exponent vectors span.

/// The largest number that the search for a frame may meet.
const LARGEST_ENTRY: u64 = 1 << 30;

/// The k-th multiple of the space has the integer points k·`origin` + Σ c_i·`axes[i]`, for integers c_i.
#[derive(Clone, Debug)]
pub struct Frame {
    pub origin: Vec<i64>,
    pub axes: Vec<Vec<i64>>,
}

/// A frame in the making: `columns[i]` has the i-th coordinate of every vector.
struct Coordinates {
    columns: Vec<Vec<i64>>,
    axes: Vec<Vec<i64>>,
}

/// A frame for `vectors`, in which they have small coordinates, and those coordinates. `None` if the numbers grow too large.
pub fn frame(vectors: &[Vec<i64>]) -> Option<(Frame, Vec<Vec<i64>>)> {
    let origin = vectors[0].clone();
    let places = 0..origin.len();
    let column = |i: usize| vectors.iter().map(|v| v[i] - origin[i]).collect();
    let axis = |i: usize| places.clone().map(|j| i64::from(i == j)).collect();
    let mut coordinates = Coordinates {
        columns: places.clone().map(column).collect(),
        axes: places.clone().map(axis).collect(),
    };
    coordinates.drop_dependent_columns(vectors.len())?;
    coordinates.shorten_columns()?;
    let Coordinates { columns, axes } = coordinates;
    let row = |r: usize| columns.iter().map(|column| column[r]).collect();
    let rows = (0..vectors.len()).map(row).collect();
    Some((Frame { origin, axes }, rows))
}

impl Coordinates {
    /// Takes `factor` times column `source` from column `target`, and keeps the vectors as they are.
    fn subtract(&mut self, target: usize, factor: i64, source: usize) -> Option<()> {
        add_multiple(&mut self.columns, target, -factor, source)?;
        add_multiple(&mut self.axes, source, factor, target)
    }

    /// Euclid's algorithm brings the columns to echelon form, where the last ones are zero.
    fn drop_dependent_columns(&mut self, rows: usize) -> Option<()> {
        let mut rank = 0;
        for r in 0..rows {
            for j in rank + 1..self.columns.len() {
                while self.columns[j][r] != 0 {
                    self.subtract(rank, self.columns[rank][r] / self.columns[j][r], j)?;
                    self.columns.swap(rank, j);
                    self.axes.swap(rank, j);
                }
            }
            if self.columns.get(rank).is_some_and(|column| column[r] != 0) {
                rank += 1;
            }
        }
        self.columns.truncate(rank);
        self.axes.truncate(rank);
        Some(())
    }

    /// Lagrange's reduction of each pair of columns, until none gets shorter.
    fn shorten_columns(&mut self) -> Option<()> {
        let count = self.columns.len();
        let mut is_changing = true;
        while is_changing {
            is_changing = false;
            for (target, source) in (0..count * count).map(|k| (k / count, k % count)) {
                let length = self.product(source, source);
                let overlap = self.product(target, source);
                if target != source && 2 * overlap.abs() > length {
                    let nearest = (2 * overlap + length).div_euclid(2 * length);
                    self.subtract(target, nearest as i64, source)?;
                    is_changing = true;
                }
            }
        }
        Some(())
    }

    fn product(&self, i: usize, j: usize) -> i128 {
        let pairs = self.columns[i].iter().zip(&self.columns[j]);
        pairs.map(|(&a, &b)| i128::from(a) * i128::from(b)).sum()
    }
}

fn add_multiple(vectors: &mut [Vec<i64>], target: usize, factor: i64, source: usize) -> Option<()> {
    for place in 0..vectors[target].len() {
        let sum =
            vectors[target][place].checked_add(factor.checked_mul(vectors[source][place])?)?;
        vectors[target][place] = Some(sum).filter(|sum| sum.unsigned_abs() <= LARGEST_ENTRY)?;
    }
    Some(())
}
