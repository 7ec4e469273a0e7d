//! A buffered input as lines of UTF-8 or legacy bytes. It waits for input only when told to.

use std::io::{self, Read};
use std::ops::Range;
use std::sync::{Arc, Mutex};

use encoding_rs::{Decoder, Encoding, UTF_16BE, UTF_16LE};

use super::Problem;

/// The most bytes of one line, or of one polynomial that takes several (128 MiB).
pub(super) const MAX_RECORD: usize = 1 << 27;

/// The bytes asked for at once: enough to hide the call, few enough to stay in the cache.
pub(super) const BLOCK: usize = 1 << 18;

pub(super) fn too_long() -> Problem {
    Problem::new("this polynomial or line is longer than the limit of 128 MiB")
}

/// A place in the buffer at the start of a line.
#[derive(Clone, Copy)]
pub(super) struct Cursor {
    pub at: usize,
    pub line: u64,
    /// An LF here belongs to the line before.
    pub after_cr: bool,
    /// No line ends between `at` and `at + searched`.
    searched: usize,
}

/// A line without its end, as a part of the buffer.
#[derive(Clone)]
pub(super) struct Line {
    pub bytes: Range<usize>,
    pub number: u64,
}

/// Buffers that have been handed over and come back. Fresh memory would cost a fault a page.
type Spares = Arc<Mutex<Vec<Vec<u8>>>>;

/// A part of the input that has left the reader.
pub(super) struct Block {
    pub bytes: Vec<u8>,
    spares: Spares,
}

impl Drop for Block {
    fn drop(&mut self) {
        if (BLOCK..=2 * BLOCK).contains(&self.bytes.capacity())
            && let Ok(mut spares) = self.spares.lock()
            && spares.len() < 16
        {
            spares.push(std::mem::take(&mut self.bytes));
        }
    }
}

pub(super) type Source = Box<dyn Read + Send>;

pub(super) struct Lines {
    spares: Spares,
    source: Source,
    decoder: Option<Decoder>,
    pub buffer: Vec<u8>,
    pub cursor: Cursor,
    pub ended: bool,
    /// The rest of a line that is too long is being dropped.
    dropping: bool,
    /// That line ended with a CR, so an LF that comes next is dropped too.
    drops_lf: bool,
    /// Whether the input is of a kind that no program writes while it waits for answers.
    pub is_bulk: bool,
    /// The bytes asked for at once: [`BLOCK`], unless the input is known to be shorter.
    pub block: usize,
    last_read: usize,
}

impl Lines {
    pub fn new(source: Source) -> Self {
        let cursor = Cursor { at: 0, line: 1, after_cr: false, searched: 0 };
        Self {
            spares: Spares::default(),
            source,
            decoder: None,
            buffer: Vec::new(),
            cursor,
            ended: false,
            dropping: false,
            drops_lf: false,
            is_bulk: false,
            block: BLOCK,
            last_read: 0,
        }
    }

    /// Gives up all the input, with what is in the buffer.
    pub fn take_source(&mut self) -> Source {
        let Self { buffer, source, .. } = std::mem::replace(self, Self::new(Box::new(io::empty())));
        Box::new(io::Cursor::new(buffer).chain(source))
    }

    /// Reads until the buffer has `len` bytes or the input ends.
    pub fn fill_to(&mut self, len: usize) -> io::Result<()> {
        while self.buffer.len() < len && !self.ended {
            self.fill()?;
        }
        Ok(())
    }

    /// Takes the input as text from here on. A byte-order mark overrides `named`.
    pub fn start_text(&mut self, named: Option<&'static Encoding>) -> Result<(), Problem> {
        self.fill_to(2)?;
        if matches!(*self.buffer, [0xef, 0xbb, ..] | [0, ..] | [_, 0, ..]) {
            self.fill_to(4)?;
        }
        let (encoding, mark) = match (Encoding::for_bom(&self.buffer), self.buffer.as_slice()) {
            (_, [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..]) => {
                return Err(Problem::new("this is UTF-32 text; save it as UTF-8 or UTF-16"));
            }
            (Some((encoding, mark)), _) => (Some(encoding), mark),
            (None, [1..=0x7f, 0, _, 0, ..]) => (Some(UTF_16LE), 0),
            (None, [0, 1..=0x7f, 0, ..]) => (Some(UTF_16BE), 0),
            (None, _) => (named, 0),
        };
        self.buffer.drain(..mark);
        let foreign = encoding.filter(|&encoding| encoding != encoding_rs::UTF_8);
        self.decoder = foreign.map(Encoding::new_decoder_without_bom_handling);
        self.decode_from(0);
        if self.buffer.iter().take(256).filter(|&&byte| byte < 9).count() > 2 {
            let advice = "for UTF-16 without a byte-order mark, give --encoding utf-16le";
            return Err(Problem::new(format!("this is not text; {advice}")));
        }
        Ok(())
    }

    /// Waits for more input.
    pub fn fill(&mut self) -> io::Result<()> {
        let start = self.buffer.len();
        self.buffer.resize(start + self.block, 0);
        let read = loop {
            match self.source.read(&mut self.buffer[start..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                other => break other,
            }
        };
        let len = *read.as_ref().unwrap_or(&0);
        self.buffer.truncate(start + len);
        (self.ended, self.last_read) = (len == 0, len);
        self.decode_from(start);
        if self.dropping {
            let end = memchr::memchr2(b'\n', b'\r', &self.buffer[start..]);
            self.dropping = end.is_none();
            self.buffer.drain(start..end.map_or(self.buffer.len(), |end| start + end));
            // The line has had its end already.
            if let Some(&end) = self.buffer.get(start) {
                self.buffer.remove(start);
                self.drops_lf = end == b'\r';
            }
        }
        if self.buffer.len() > start
            && std::mem::take(&mut self.drops_lf)
            && self.buffer[start] == b'\n'
        {
            self.buffer.remove(start);
        }
        read.map(drop)
    }

    fn decode_from(&mut self, start: usize) {
        let Some(decoder) = &mut self.decoder else { return };
        let raw = self.buffer.split_off(start);
        let room = decoder.max_utf8_buffer_length(raw.len()).unwrap_or(0);
        self.buffer.resize(start + room, 0);
        let (_, _, written, _) =
            decoder.decode_to_utf8(&raw, &mut self.buffer[start..], self.ended);
        self.buffer.truncate(start + written);
    }

    /// The next line if all of it has arrived. One that is too long is cut, but stays too long.
    pub fn buffered(&mut self) -> Option<Line> {
        let cursor = &mut self.cursor;
        if cursor.after_cr && cursor.at < self.buffer.len() {
            cursor.at += usize::from(self.buffer[cursor.at] == b'\n');
            cursor.after_cr = false;
        }
        let (start, len) = (cursor.at, self.buffer.len());
        let from = start + cursor.searched;
        let end = match memchr::memchr2(b'\n', b'\r', &self.buffer[from..]) {
            Some(offset) => from + offset,
            None if self.ended && start < len => len,
            None if len - start > MAX_RECORD => {
                self.buffer.push(b'\n');
                self.dropping = true;
                len
            }
            None => {
                cursor.searched = len - start;
                return None;
            }
        };
        let number = cursor.line;
        let after_cr = self.buffer.get(end) == Some(&b'\r');
        *cursor = Cursor {
            at: (end + 1).min(self.buffer.len()),
            line: number + 1,
            after_cr,
            searched: 0,
        };
        Some(Line { bytes: start..end, number })
    }

    /// The next line, waiting for it if need be.
    pub fn next(&mut self) -> io::Result<Option<Line>> {
        loop {
            match self.buffered() {
                None if !self.ended => self.fill()?,
                line => return Ok(line),
            }
        }
    }

    /// Whether more can be waited for, with no program waiting for an answer in turn. A writer that
    /// stops within a line has more to write. So, if the text `is_unfinished`, has one that wrote
    /// whole pages.
    pub fn is_coming(&self, is_unfinished: bool) -> bool {
        let is_in_line = self.buffer.last().is_some_and(|last| !b"\n\r".contains(last));
        let has_pages = is_unfinished && self.last_read.is_multiple_of(4096);
        !self.ended && (self.is_bulk || is_in_line || self.last_read == BLOCK || has_pages)
    }

    /// The next line if it has arrived, or [`is_coming`](Self::is_coming).
    pub fn arrived(&mut self, is_unfinished: bool) -> io::Result<Option<Line>> {
        loop {
            match self.buffered() {
                None if self.is_coming(is_unfinished) => self.fill()?,
                line => return Ok(line),
            }
        }
    }

    pub fn bytes(&self, line: &Line) -> &[u8] {
        &self.buffer[line.bytes.clone()]
    }

    /// Hands over the buffer up to the cursor, and keeps the rest.
    pub fn take(&mut self) -> Block {
        let len = std::mem::take(&mut self.cursor.at);
        if len < BLOCK / 8 {
            let bytes = self.buffer.drain(..len).collect();
            return self.block(bytes);
        }
        let spare = self.spares.lock().ok().and_then(|mut spares| spares.pop());
        let mut kept = spare.unwrap_or_else(|| Vec::with_capacity(BLOCK + BLOCK / 8));
        kept.clear();
        kept.extend_from_slice(&self.buffer[len..]);
        self.buffer.truncate(len);
        let bytes = std::mem::replace(&mut self.buffer, kept);
        self.block(bytes)
    }

    pub fn block(&self, bytes: Vec<u8>) -> Block {
        Block { bytes, spares: self.spares.clone() }
    }

    /// Moves the cursor to the end of the input, and gives all that it passed as one line.
    pub fn rest(&mut self) -> Result<Line, Problem> {
        let Cursor { mut at, line, after_cr, .. } = self.cursor;
        self.fill_to(at + MAX_RECORD + 1)?;
        if !self.ended {
            return Err(too_long());
        }
        at += usize::from(after_cr && self.buffer.get(at) == Some(&b'\n'));
        self.cursor = Cursor { at: self.buffer.len(), line, after_cr: false, searched: 0 };
        Ok(Line { bytes: at..self.buffer.len(), number: line })
    }
}
