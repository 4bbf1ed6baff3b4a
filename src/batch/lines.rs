//! Bytes to lines of text, in UTF-8 or UTF-16 and with any line ends.

use std::collections::VecDeque;
use std::io::{self, BufReader, Bytes, Chain, Cursor, Read};

/// Code units of a line beyond this many are dropped, and the line is at fault.
const LONGEST_LINE: usize = 4_000_000;

#[derive(Clone)]
pub struct Line {
    pub number: u64,
    pub text: String,
    /// Completes "Line 3 …".
    pub fault: Option<&'static str>,
}

impl Line {
    /// Whether it holds only spaces and the separators of an empty row.
    pub fn is_blank(&self) -> bool {
        self.text
            .chars()
            .all(|c| c.is_whitespace() || ",;\0\u{1A}\u{200B}".contains(c))
    }
}

pub struct Lines<R> {
    bytes: Bytes<BufReader<Chain<Cursor<Vec<u8>>, R>>>,
    /// How two bytes make a code unit, in UTF-16.
    utf16: Option<fn([u8; 2]) -> u16>,
    waiting: VecDeque<Line>,
    count: u64,
    after_return: bool,
}

impl<R: Read> Lines<R> {
    pub fn new(mut source: R) -> io::Result<Self> {
        let mut head = Vec::new();
        source.by_ref().take(4).read_to_end(&mut head)?;
        let utf16: Option<fn([u8; 2]) -> u16> = match head[..] {
            [b'P', b'K', 3, 4] | [0xD0, 0xCF, 0x11, 0xE0] | [0x1F, 0x8B, ..] => {
                return Err(super::invalid(
                    "This is a workbook or an archive, not text. Save it as CSV, or unpack it.",
                ));
            }
            [_, _, 0, 0] | [0, 0, _, _] => {
                return Err(super::invalid(
                    "This is not text in UTF-8 or UTF-16. Save it as UTF-8.",
                ));
            }
            [0xFF, 0xFE, ..] | [_, 0, ..] => Some(u16::from_le_bytes),
            [0xFE, 0xFF, ..] | [0, _, ..] => Some(u16::from_be_bytes),
            _ => None,
        };
        let bytes = BufReader::new(Cursor::new(head).chain(source)).bytes();
        Ok(Self {
            bytes,
            utf16,
            waiting: VecDeque::new(),
            count: 0,
            after_return: false,
        })
    }

    /// Makes `lines` the next ones to be read.
    pub fn put_back(&mut self, lines: Vec<Line>) {
        lines
            .into_iter()
            .rev()
            .for_each(|line| self.waiting.push_front(line));
    }

    pub fn next(&mut self) -> io::Result<Option<Line>> {
        if let Some(line) = self.waiting.pop_front() {
            return Ok(Some(line));
        }
        let mut units = Vec::new();
        loop {
            let unit = self.next_unit()?;
            let after_return = std::mem::replace(&mut self.after_return, unit == Some(0x0D));
            match unit {
                None if units.is_empty() => return Ok(None),
                Some(0x0A) if after_return => {}
                None | Some(0x0A | 0x0D) => break,
                Some(unit) if units.len() < LONGEST_LINE => units.push(unit),
                Some(_) => {}
            }
        }
        let decoded = if self.utf16.is_some() {
            String::from_utf16(&units).map_err(|_| String::from_utf16_lossy(&units))
        } else {
            let bytes = units.iter().map(|&unit| unit as u8).collect();
            String::from_utf8(bytes)
                .map_err(|error| String::from_utf8_lossy(error.as_bytes()).into_owned())
        };
        let fault = match decoded {
            _ if units.len() == LONGEST_LINE => Some("is longer than the limit of 4 MB."),
            Err(_) => Some(
                "is not in UTF-8 or UTF-16. Save the file as UTF-8, or name its code page with --encoding.",
            ),
            Ok(_) => None,
        };
        self.count += 1;
        // Files that were joined have a byte-order mark at the start of each part.
        let text = decoded
            .unwrap_or_else(|lossy| lossy)
            .trim_start_matches('\u{FEFF}')
            .to_owned();
        Ok(Some(Line {
            number: self.count,
            text,
            fault,
        }))
    }

    fn next_unit(&mut self) -> io::Result<Option<u16>> {
        let Some(first) = self.bytes.next().transpose()? else {
            return Ok(None);
        };
        Ok(Some(match self.utf16 {
            // A file cut in mid-unit ends in a lone surrogate, which is at fault.
            Some(join) => self
                .bytes
                .next()
                .transpose()?
                .map_or(0xD800, |second| join([first, second])),
            None => first.into(),
        }))
    }
}
