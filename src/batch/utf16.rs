//! UTF-16 as a stream of UTF-8. A library for it would bring every code page into the page's download.

use std::io;

/// A byte that is in no UTF-8 text. It stands for what cannot be decoded.
const INVALID: u8 = 0xFF;

/// Makes a code unit of two bytes.
pub type ByteOrder = fn([u8; 2]) -> u16;

/// The bytes of a text in UTF-8, from those of a text that is in UTF-16 if it has a byte order.
pub struct Utf8Bytes<B> {
    source: B,
    order: Option<ByteOrder>,
    /// The rest of the last character.
    pending: std::vec::IntoIter<u8>,
}

impl<B: Iterator<Item = io::Result<u8>>> Utf8Bytes<B> {
    pub fn new(source: B, order: Option<ByteOrder>) -> Self {
        Self {
            source,
            order,
            pending: Vec::new().into_iter(),
        }
    }

    fn unit(&mut self, order: ByteOrder) -> io::Result<Option<u16>> {
        let first = self.source.next().transpose()?;
        let second = self.source.next().transpose()?;
        Ok(first.zip(second).map(|pair| order(pair.into())))
    }

    /// The bytes of the next character; none at the end.
    fn character(&mut self, order: ByteOrder) -> io::Result<Vec<u8>> {
        let mut units = Vec::from_iter(self.unit(order)?);
        if let [0xD800..=0xDBFF] = units[..] {
            units.extend(self.unit(order)?);
        }
        Ok(String::from_utf16(&units).map_or(vec![INVALID], String::into_bytes))
    }
}

impl<B: Iterator<Item = io::Result<u8>>> Iterator for Utf8Bytes<B> {
    type Item = io::Result<u8>;

    fn next(&mut self) -> Option<Self::Item> {
        let Some(order) = self.order else {
            return self.source.next();
        };
        if self.pending.len() == 0 {
            match self.character(order) {
                Ok(bytes) => self.pending = bytes.into_iter(),
                Err(error) => return Some(Err(error)),
            }
        }
        self.pending.next().map(Ok)
    }
}
