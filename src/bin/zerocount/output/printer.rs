//! Prints replies in order, with a progress bar on a terminal.

use std::io::{self, IsTerminal};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use super::reply::{Body, Status};
use super::{Columns, Form, Reply, Style, Tally, to_stderr, write_lines};
use crate::input::{Feed, Source};

/// How many records the call has, as far as is known.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    One,
    Several,
    /// One so far.
    Unknown,
}

/// How long the first answers for people wait for the next ones, to be laid out with them.
const GRACE: Duration = Duration::from_millis(200);

/// Shorter runs get no progress bar.
const PROGRESS_DELAY: Duration = Duration::from_millis(500);

const GUESSED: &str = "note: some ids are not UTF-8 and were read as windows-1252; \
                       give --encoding if they come out wrong\n";

pub struct Printer<'a> {
    style: Style<'a>,
    /// Fixed at the first answer. `Unknown` then means a dialogue: each answer stands alone.
    extent: Option<Extent>,
    waiting_since: Option<Instant>,
    unwritten: String,
    columns: Columns,
    has_header: bool,
    has_noted_guess: bool,
    tally: Tally,
    start: Instant,
    bytes: u64,
    /// The bytes of all inputs, unless one is a stream.
    size: Option<u64>,
    wants_progress: bool,
    progress: Option<ProgressBar>,
}

impl<'a> Printer<'a> {
    pub fn new(style: Style<'a>, feed: &Feed) -> Self {
        let is_typed = io::stdin().is_terminal()
            && feed.sources().iter().any(|source| matches!(**source, Source::Stdin));
        if style.form == Form::Csv {
            write_lines(&style.csv_header());
        }
        Self {
            style,
            extent: (style.form != Form::Text).then_some(Extent::Several),
            waiting_since: None,
            unwritten: String::new(),
            columns: Columns::default(),
            has_header: false,
            has_noted_guess: false,
            tally: Tally::default(),
            start: Instant::now(),
            bytes: 0,
            size: feed.size(),
            wants_progress: io::stderr().is_terminal() && !is_typed,
            progress: None,
        }
    }

    pub fn has_layout(&self) -> bool {
        self.extent.is_some()
    }

    /// Chooses between a table and lone answers, and the widths, from the first replies. Unless
    /// they are enough to judge by, it declines until they have waited a moment for company.
    pub fn choose_layout(&mut self, ready: &[&Reply], extent: Extent, is_enough: bool) -> bool {
        let extent = if self.style.has_several_inputs { Extent::Several } else { extent };
        // A file will soon tell how many records it has; a stream may not.
        if ready.is_empty() || (extent == Extent::Unknown && self.size.is_some()) {
            return false;
        }
        if !is_enough && self.waiting_since.get_or_insert_with(Instant::now).elapsed() < GRACE {
            return false;
        }
        ready.iter().for_each(|reply| self.columns.fit(&row(reply)));
        self.extent = Some(extent);
        true
    }

    /// Prints the replies to `bytes` of input.
    pub fn print(&mut self, replies: &[&Reply], bytes: usize) {
        let extent = self.extent.unwrap_or(Extent::Several);
        self.bytes += bytes as u64;
        match self.progress.clone() {
            Some(bar)
                if io::stdout().is_terminal()
                    || replies.iter().any(|reply| !reply.message.is_empty()) =>
            {
                bar.suspend(|| self.write(replies, extent));
            }
            _ => self.write(replies, extent),
        }
    }

    fn write(&mut self, replies: &[&Reply], extent: Extent) {
        let mut text = std::mem::take(&mut self.unwritten);
        let is_table =
            self.style.form == Form::Text && extent == Extent::Several && !self.style.has_pages;
        let rows: Vec<Vec<String>> =
            replies.iter().filter(|_| is_table).map(|reply| row(reply)).collect();
        rows.iter().for_each(|row| self.columns.fit(row));
        if is_table && !std::mem::replace(&mut self.has_header, true) {
            let header = [&["id"], self.style.columns].concat();
            self.columns.fit(&header);
            self.columns.write(&header, &mut text);
        }
        for (i, reply) in replies.iter().enumerate() {
            self.tally.add(reply.status);
            match &reply.body {
                Body::Line(line) => text.push_str(line),
                _ if reply.status == Status::Unreadable => {}
                Body::Cells { label, values, .. } if self.style.has_pages => {
                    if extent != Extent::One {
                        let gap = if self.tally.records() > 1 { "\n" } else { "" };
                        text += &format!("{gap}== {label} ==\n");
                    }
                    values.last().into_iter().flatten().for_each(|page| text.extend([page, "\n"]));
                }
                _ if is_table => self.columns.write(&rows[i], &mut text),
                Body::Cells { values, .. } if values.is_empty() && extent == Extent::One => {}
                Body::Cells { label, has_id, values } => {
                    if *has_id && self.tally.records() > 1 {
                        text.extend([label, "  "]);
                    }
                    self.write_alone(reply.status, values, &mut text);
                }
            }
            if reply.id_is_guessed && !std::mem::replace(&mut self.has_noted_guess, true) {
                to_stderr(GUESSED);
            }
            if !reply.message.is_empty() {
                write_lines(&std::mem::take(&mut text));
                to_stderr(&reply.message);
            }
        }
        self.unwritten = text;
        // Whoever feeds a stream may be waiting for this answer. For files, fewer writes wake the
        // reader of the output less often, and the next tick writes the rest.
        if self.size.is_none() || self.progress.is_some() || self.unwritten.len() >= 1 << 15 {
            self.flush();
        }
    }

    pub fn flush(&mut self) {
        write_lines(&self.unwritten);
        self.unwritten.clear();
    }

    /// An answer outside a table: its one value alone, or each value after its name.
    fn write_alone(&self, status: Status, values: &[Vec<String>], text: &mut String) {
        if values.is_empty() {
            return text.extend([failure_word(status), "\n"]);
        }
        let given = || self.style.columns.iter().zip(values).filter(|(_, lines)| !lines.is_empty());
        let width = given().map(|(name, _)| name.len() + 2).max().unwrap_or(0);
        for (name, lines) in given() {
            for (i, line) in lines.iter().enumerate() {
                if values.len() > 1 {
                    *text += &format!("{:width$}", if i == 0 { name } else { "" });
                }
                text.extend([line, "\n"]);
            }
        }
    }

    pub fn show_progress(&mut self) {
        if !self.wants_progress || self.start.elapsed() < PROGRESS_DELAY {
            return;
        }
        let bar = self.progress.get_or_insert_with(|| {
            let (bar, template) = match self.size {
                Some(size) => (ProgressBar::new(size), "{wide_bar} {percent}%  {msg}  {elapsed}"),
                None => (ProgressBar::no_length(), "{spinner} {msg}  {elapsed}"),
            };
            let style = ProgressStyle::with_template(template)
                .unwrap_or_else(|_| ProgressStyle::default_bar());
            bar.with_style(style).with_elapsed(self.start.elapsed())
        });
        bar.set_message(format!("{} done", self.tally.records()));
        bar.set_position(self.bytes);
    }

    /// Ends the output. `stats` is the number of threads if statistics are wanted.
    pub fn finish(&mut self, stats: Option<usize>) -> ExitCode {
        self.flush();
        if let Some(bar) = self.progress.take() {
            bar.finish_and_clear();
        }
        let has_failures = self.tally.invalid + self.tally.undecided + self.tally.failed > 0;
        match stats {
            Some(jobs) => to_stderr(&self.tally.statistics(self.start.elapsed(), self.bytes, jobs)),
            None if has_failures && self.extent == Some(Extent::Several) => {
                to_stderr(&(self.tally.summary() + "\n"))
            }
            None => {}
        }
        self.tally.exit_code()
    }
}

fn failure_word(status: Status) -> &'static str {
    match status {
        Status::Undecided => "undecided",
        Status::Failed => "failed",
        _ => "invalid",
    }
}

fn row(reply: &Reply) -> Vec<String> {
    let Body::Cells { label, values, .. } = &reply.body else { return Vec::new() };
    if reply.status == Status::Unreadable {
        return Vec::new();
    }
    let cells =
        values.iter().map(|lines| if lines.is_empty() { "-".into() } else { lines.join("; ") });
    let failure = values.is_empty().then(|| failure_word(reply.status).into());
    [label.clone()].into_iter().chain(cells).chain(failure).collect()
}
