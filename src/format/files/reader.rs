//! Cuts an input into chunks of whole records.

use std::io::{self, Read};
use std::sync::Arc;

use super::chunk::{Chunk, Layout, Span};
use super::container::{self, Arrays};
use super::cutter::Cutter;
use super::lines::{BLOCK, Lines};
use super::npy::{self, Array};
use super::{Format, Options, Order, Problem, detect, json};
use crate::format::fault::quoted;

/// Cuts an input into chunks of whole records. A chunk holds what has arrived, so reading waits
/// only when no record is complete. An error ends the input, or one array of an archive.
pub struct Reader {
    cutter: Cutter,
    /// Known after the first read.
    layout: Option<Arc<Layout>>,
    /// The arrays of an archive that are still to come, and the name of the current one.
    archive: Option<(Arrays, String)>,
    /// An error that waits for the records before it to be handed over.
    failure: Option<Problem>,
    is_done: bool,
}

impl Reader {
    pub fn new(source: impl Read + Send + 'static, options: Options) -> Self {
        let cutter = Cutter::new(Lines::new(Box::new(source)), options);
        Self { cutter, layout: None, archive: None, failure: None, is_done: false }
    }

    /// Reads a polynomial that was given on the command line.
    pub fn for_argument(text: &str, options: Options) -> Self {
        let source = io::Cursor::new(text.to_owned());
        let mut reader = Self::new(source, Options { encoding: None, ..options });
        reader.cutter.is_argument = true;
        reader.cutter.lines.block = text.len() + 1;
        reader
    }

    /// What the user should know about how the input was taken, each remark once.
    pub fn take_notes(&mut self) -> Vec<String> {
        std::mem::take(&mut self.cutter.notes.waiting)
    }

    /// `None` after the last array of an archive.
    fn open(&mut self) -> Result<Option<Layout>, Problem> {
        let Cutter { lines, options, notes, .. } = &mut self.cutter;
        if self.archive.is_none() {
            self.archive = container::unpack(lines)?.map(|arrays| (arrays, String::new()));
        }
        if let Some((mut arrays, _)) = self.archive.take() {
            // This lets go of the array before, so that the next can be unpacked.
            lines.take_source();
            let Some((name, source)) = arrays.next()? else { return Ok(None) };
            *lines = Lines::new(source);
            self.archive = Some((arrays, name.clone()));
            return Ok(Some(Layout::Npy(Array::open(lines, Some(name), options, notes)?)));
        }
        if options
            .format
            .map_or(lines.buffer.starts_with(npy::MAGIC), |format| format == Format::Npy)
        {
            return Ok(Some(Layout::Npy(Array::open(lines, None, options, notes)?)));
        }
        lines.start_text(options.encoding)?;
        let start = lines.cursor;
        let layout = detect::layout(lines, options, notes)?;
        let is_ascending =
            matches!(layout, Layout::JsonLines | Layout::Json | Layout::Flint | Layout::Mpsolve);
        if is_ascending && options.order == Some(Order::Descending) {
            notes.add("--order does not apply: this format always puts the constant term first");
        }
        let is_table =
            matches!(options.format, None | Some(Format::Csv | Format::Tsv | Format::Table));
        if options.columns.is_some() && !is_table {
            return Err(Problem::new("--columns applies to tables only, and not to this --format"));
        }
        let cutter = &mut self.cutter;
        match layout {
            Layout::Expression if cutter.is_argument && cutter.lines.buffer.len() <= BLOCK => {
                cutter.lines.cursor = start
            }
            Layout::Json => cutter.splitter.start(&cutter.lines),
            _ => {}
        }
        Ok(Some(layout))
    }

    fn read_chunk(&mut self) -> Result<Option<Chunk>, Problem> {
        if self.layout.is_none() {
            self.layout = self.open()?.map(Arc::new);
        }
        let Some(layout) = self.layout.clone() else { return Ok(None) };
        let (cutter, mut items) = (&mut self.cutter, Vec::new());
        let data = if let Layout::Npy(array) = &*layout {
            let data = array.next_rows(&mut cutter.lines, cutter.records)?;
            let starts = (0..data.bytes.len()).step_by(array.row_bytes());
            items.extend(starts.zip(cutter.records + 1..).map(|(start, number)| {
                Ok(Span { bytes: start..start + array.row_bytes(), line: 0, indent: 0, number })
            }));
            data
        } else {
            loop {
                self.failure = cutter.cut(&layout, &mut items).err();
                if !items.is_empty() || self.failure.is_some() || cutter.lines.ended {
                    break cutter.lines.take();
                }
                if cutter.lines.cursor.at > BLOCK {
                    cutter.lines.take();
                }
                cutter.lines.fill()?;
            }
        };
        if matches!(*layout, Layout::JsonLines | Layout::Json)
            && let Some(at) = json::descending_order(&data.bytes)
            && let Some(span) = items.iter().flatten().find(|span| span.bytes.contains(&at))
        {
            let remark = "has a key for the order, which is not read: `coeffs` always puts the \
                          constant term first, so reverse a list that does not";
            cutter.notes.once(span.line, remark);
        }
        cutter.records += items.len() as u64;
        if items.is_empty() {
            cutter.finish();
            return self.failure.take().map_or(Ok(None), Err);
        }
        Ok(Some(Chunk { layout, options: cutter.options, data, items }))
    }
}

impl Iterator for Reader {
    type Item = Result<Chunk, Problem>;

    fn next(&mut self) -> Option<Self::Item> {
        while !self.is_done {
            let next = self.failure.take().map_or_else(|| self.read_chunk(), Err).transpose();
            match (next, &self.archive) {
                (Some(Ok(chunk)), _) => return Some(Ok(chunk)),
                (next, None) => {
                    self.is_done = true;
                    return next;
                }
                (next, Some((_, name))) => {
                    (self.layout, self.cutter.records) = (None, 0);
                    if let Some(Err(Problem { message, .. })) = next {
                        return Some(Err(Problem::new(format!("{}: {message}", quoted(name)))));
                    }
                }
            }
        }
        None
    }
}
