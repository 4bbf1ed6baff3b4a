//! The Frobenius matrix as the observer sees it: first its basis, and then its columns as they come.

use crate::algebra::Matrix;
use crate::event::Event;
use crate::observer::Observer;
use crate::zeta::FrobeniusMatrix;

/// Tells of an empty matrix, whose entries will be right modulo p^`precision`.
pub fn announce_basis(observer: &mut Observer, basis: &[String], precision: u32) {
    observer.send(Event::Matrix {
        basis: basis.to_vec(),
        precision,
    });
}

/// Tells of the columns from `first` on, given as p^`shift` times them with `precision` + `shift` digits right.
pub fn announce_columns(
    observer: &mut Observer,
    first: usize,
    columns: &Matrix,
    shift: u32,
    precision: u32,
) {
    for j in 0..columns.columns() {
        let column = FrobeniusMatrix::new(
            &columns.block(0..columns.rows(), j..j + 1),
            shift,
            precision,
        );
        let ring = column.scaled.ring();
        let entries = (0..columns.rows()).map(|i| ring.format(&column.scaled[(i, 0)]));
        observer.send(Event::Column {
            index: first + j,
            entries: entries.collect(),
            shift: column.shift,
        });
    }
}

/// Tells of every column of a matrix that was found all at once.
pub fn announce_matrix(observer: &mut Observer, matrix: &FrobeniusMatrix) {
    announce_columns(
        observer,
        0,
        &matrix.scaled,
        matrix.shift,
        matrix.precision(),
    );
}
