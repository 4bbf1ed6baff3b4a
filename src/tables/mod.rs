//! Large tables of data, each a text file in this folder.
//!
//! They are built into the library. Only the page's worker, under the feature `fetched-tables`, leaves them out and is
//! given each one when a request first needs it. To add a table, add `NAME.txt` and a constant here:
//! `scripts/package` publishes every such file beside the page.

#[cfg(any(test, all(target_arch = "wasm32", feature = "fetched-tables")))]
pub mod fetched;

use crate::error::Result;

pub struct Table {
    /// Of its file, without `.txt`.
    #[cfg(all(target_arch = "wasm32", feature = "fetched-tables"))]
    name: &'static str,
    #[cfg(not(all(target_arch = "wasm32", feature = "fetched-tables")))]
    text: &'static str,
}

macro_rules! table {
    ($name:literal) => {
        Table {
            #[cfg(all(target_arch = "wasm32", feature = "fetched-tables"))]
            name: $name,
            #[cfg(not(all(target_arch = "wasm32", feature = "fetched-tables")))]
            text: include_str!(concat!($name, ".txt")),
        }
    };
}

/// Frank Lübeck's Conway polynomials.
pub const CONWAY: Table = table!("conway");

impl Table {
    /// An error means that the table has yet to be fetched. Pass it on: the request is then run again with the table.
    pub fn text(&self) -> Result<&'static str> {
        #[cfg(all(target_arch = "wasm32", feature = "fetched-tables"))]
        return fetched::text(self.name);
        #[cfg(not(all(target_arch = "wasm32", feature = "fetched-tables")))]
        return Ok(self.text);
    }
}
