//! Puts a question to every input.

use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::ExitCode;

use zerocount::files::Content;
use zerocount::{Engine, Method, Rows, Tier};

use crate::input::Feed;
use crate::options::{Common, WrongCall};
use crate::output::{Failure, Origin, Outcome, Style, Value};
use crate::pipeline::{self, Batch};

/// Answers those of some short rows that f64 settles, by passing on the index, values and method of each.
pub type RowsQuestion<'a> = &'a (dyn Fn(Rows, &mut dyn FnMut(usize, Vec<Value>, Method)) + Sync);

/// Answers `question` for every input. It gives one value for each of `columns`.
pub fn run(
    common: &Common,
    columns: &[&'static str],
    question: impl Fn(&Engine, &Content) -> Outcome + Sync,
) -> Result<ExitCode, WrongCall> {
    run_in_layout(common, columns, false, None, question)
}

/// As [`run`], but the short rows of an array go to `of_rows` first.
pub fn run_rows(
    common: &Common,
    columns: &[&'static str],
    of_rows: Option<RowsQuestion>,
    question: impl Fn(&Engine, &Content) -> Outcome + Sync,
) -> Result<ExitCode, WrongCall> {
    run_in_layout(common, columns, false, of_rows, question)
}

/// As [`run`], but as text each record is a page: its last value alone.
pub fn run_pages(
    common: &Common,
    columns: &[&'static str],
    question: impl Fn(&Engine, &Content) -> Outcome + Sync,
) -> Result<ExitCode, WrongCall> {
    run_in_layout(common, columns, true, None, question)
}

fn run_in_layout(
    common: &Common,
    columns: &[&'static str],
    has_pages: bool,
    of_rows: Option<RowsQuestion>,
    question: impl Fn(&Engine, &Content) -> Outcome + Sync,
) -> Result<ExitCode, WrongCall> {
    let asker = common.asker()?;
    let of_rows = of_rows.filter(|_| !asker.widens());
    let feed = Feed::new(&common.inputs, common.reading);
    feed.check_quoting()?;
    let style = Style {
        form: common.output.form(),
        columns,
        has_several_inputs: feed.sources().len() > 1,
        has_pages,
    };
    let jobs = common.policy.jobs();
    let answer_one = |batch: &Batch, i: usize| match &batch.chunk {
        Err(problem) => style.unreadable(&batch.source, problem),
        Ok(chunk) => {
            let (origin, content) = style.origin(&batch.source, chunk.record(i), chunk.records());
            let ask = || asker.ask(content?, &question);
            let defect = |_| Err(Failure::defect());
            style.reply(origin, catch_unwind(AssertUnwindSafe(ask)).unwrap_or_else(defect))
        }
    };
    let answer = |batch: &Batch, run: Range<usize>| {
        if let (Some(of_rows), Ok(chunk), Some(width)) = (of_rows, &batch.chunk, batch.run_width)
            && let Ok(rows) = Rows::new(&chunk.doubles(run.clone()), width)
            && let Ok(rows) =
                rows.in_basis(common.reading.basis.unwrap_or_default(), common.reading.domain())
        {
            let mut keep = |i: usize, values, method| {
                let origin = Origin::of_row(&batch.source, chunk.row_name(run.start + i));
                batch.replies[run.start + i]
                    .get_or_init(|| style.reply(origin, Ok((values, method, Tier::F64))));
            };
            // After a panic the rows are asked alone, and only the one at fault fails.
            let _ = catch_unwind(AssertUnwindSafe(|| of_rows(rows, &mut keep)));
        }
        for i in run {
            batch.replies[i].get_or_init(|| answer_one(batch, i));
        }
    };
    let mut printer = pipeline::run(feed, style, (jobs, &asker.spare), of_rows.is_some(), answer);
    Ok(printer.finish(common.stats.then_some(jobs)))
}
