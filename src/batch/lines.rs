//! Bytes to lines of text, in UTF-8 or UTF-16 and with any line ends.

use std::collections::VecDeque;
use std::io::{self, BufReader, Chain, Cursor, Read};

use super::row::invalid;
use super::utf16::{ByteOrder, Utf8Bytes};

/// Bytes of a line beyond this many are dropped, and the line is at fault.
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

    /// Whether it starts as a comment does in one of the systems, or is a fence of Markdown.
    pub fn is_comment(&self) -> bool {
        let text = self.text.trim_start();
        // Excel's `sep=;`.
        let is_separator_hint = text
            .strip_prefix("sep=")
            .is_some_and(|rest| rest.len() == 1 && !rest.starts_with(char::is_alphanumeric));
        ["#", "//", "\\\\ ", "```"]
            .iter()
            .any(|mark| text.starts_with(mark))
            || text.trim_end() == "\\\\"
            || is_separator_hint
    }
}

/// The bytes of a source whose head has been looked at.
type Bytes<R> = io::Bytes<BufReader<Chain<Cursor<Vec<u8>>, R>>>;

pub struct Lines<R> {
    bytes: Utf8Bytes<Bytes<R>>,
    waiting: VecDeque<Line>,
    count: u64,
    follows_return: bool,
}

impl<R: Read> Lines<R> {
    pub fn new(mut source: R) -> io::Result<Self> {
        let mut head = Vec::new();
        source.by_ref().take(4).read_to_end(&mut head)?;
        // Without a byte-order mark, UTF-16 shows by the zeros beside its first letter.
        let order: Option<ByteOrder> = match head[..] {
            [b'P', b'K', 3, 4] | [0xD0, 0xCF, 0x11, 0xE0] | [0x1F, 0x8B, ..] => {
                return Err(invalid(
                    "This is a workbook or an archive, not text. Save it as CSV, or unpack it.",
                ));
            }
            [_, _, 0, 0] | [0, 0, _, _] => {
                return Err(invalid(
                    "This is not text in UTF-8 or UTF-16. Save it as UTF-8.",
                ));
            }
            [0xFF, 0xFE, ..] | [_, 0, ..] => Some(u16::from_le_bytes),
            [0xFE, 0xFF, ..] | [0, _, ..] => Some(u16::from_be_bytes),
            _ => None,
        };
        let bytes = BufReader::new(Cursor::new(head).chain(source)).bytes();
        Ok(Self {
            bytes: Utf8Bytes::new(bytes, order),
            waiting: VecDeque::new(),
            count: 0,
            follows_return: false,
        })
    }

    /// Makes `lines` the next ones to be read.
    pub fn put_back(&mut self, lines: Vec<Line>) {
        for line in lines.into_iter().rev() {
            self.waiting.push_front(line);
        }
    }

    /// The next lines, up to `count` that pass `counts`. They stay to be read.
    pub fn peek(&mut self, count: usize, counts: impl Fn(&Line) -> bool) -> io::Result<Vec<Line>> {
        /// However few of them count.
        const MOST_LINES: usize = 1000;
        let mut lines = Vec::new();
        let mut counted = 0;
        while counted < count && lines.len() < MOST_LINES {
            let Some(line) = self.next()? else { break };
            counted += usize::from(counts(&line));
            lines.push(line);
        }
        self.put_back(lines.clone());
        Ok(lines)
    }

    pub fn next(&mut self) -> io::Result<Option<Line>> {
        if let Some(line) = self.waiting.pop_front() {
            return Ok(Some(line));
        }
        let Some(bytes) = self.next_bytes()? else {
            return Ok(None);
        };
        // Files that were joined have a byte-order mark at the start of each part.
        let text = String::from_utf8_lossy(&bytes)
            .trim_start_matches('\u{FEFF}')
            .to_owned();
        let fault = if bytes.len() == LONGEST_LINE {
            Some("is longer than the limit of 4 MB.")
        } else if std::str::from_utf8(&bytes).is_err() {
            Some(
                "is not in UTF-8 or UTF-16. Save the file as UTF-8, or name its code page with --encoding.",
            )
        } else {
            None
        };
        self.count += 1;
        Ok(Some(Line {
            number: self.count,
            text,
            fault,
        }))
    }

    /// Up to a line feed, a carriage return, or both.
    fn next_bytes(&mut self) -> io::Result<Option<Vec<u8>>> {
        let mut line = Vec::new();
        loop {
            let byte = self.bytes.next().transpose()?;
            let followed_return = self.follows_return;
            self.follows_return = byte == Some(b'\r');
            match byte {
                None if line.is_empty() => return Ok(None),
                Some(b'\n') if followed_return => {}
                None | Some(b'\n' | b'\r') => return Ok(Some(line)),
                Some(byte) if line.len() < LONGEST_LINE => line.push(byte),
                Some(_) => {}
            }
        }
    }
}
