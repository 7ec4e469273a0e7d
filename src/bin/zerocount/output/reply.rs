//! One record's answer or failure, made ready for printing on the thread that computed it.

use zerocount::files::{Content, Id, Problem, Record};
use zerocount::{Answer, Error, Method, Tier, Undecided};

use super::message::{printable, report};
use super::{Form, JsonLine, Value, csv_line};
use crate::input::Source;

/// One value for each column of the command, with the method and tier of their proof.
pub type Outcome = Result<(Vec<Value>, Method, Tier), Failure>;

/// The outcome for an answer.
pub fn proved<T>(answer: Answer<T>, values: impl FnOnce(&T) -> Vec<Value>) -> Outcome {
    Ok((values(answer.value()), answer.proof().method(), answer.proof().tier()))
}

/// Why a record has no answer.
pub struct Failure {
    pub status: Status,
    pub problem: Problem,
    /// What there is to show all the same, for the first columns.
    pub values: Box<[Value]>,
}

impl Failure {
    pub fn new(message: &str) -> Self {
        Problem::new(message).into()
    }

    /// For a question that panicked.
    pub fn defect() -> Self {
        Self {
            status: Status::Failed,
            ..Self::new("zerocount failed on this input; please report it as a bug")
        }
    }
}

impl From<Problem> for Failure {
    fn from(problem: Problem) -> Self {
        Self { status: Status::Invalid, problem, values: Box::default() }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let option = match error {
            Error::Undecided(Undecided::Tier(_)) => " with --max-tier",
            Error::Undecided(Undecided::Bits(_)) => " with --max-bits",
            Error::Undecided(Undecided::Time) => " with --timeout",
            _ => "",
        };
        let status = match error {
            Error::Invalid(_) => Status::Invalid,
            Error::Undecided(_) => Status::Undecided,
            _ => Status::Failed,
        };
        Self { status, ..Problem::new(format!("{error}{option}")).into() }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Status {
    Answered(Method, Tier),
    Invalid,
    Undecided,
    /// The fault is zerocount's own.
    Failed,
    /// A whole input, or the rest of one, could not be read.
    Unreadable,
}

impl Status {
    /// For a failure, the word before its message, and the exit code if it is the only record.
    pub fn complaint(self) -> (&'static str, u8) {
        match self {
            Self::Undecided => ("undecided", 3),
            Self::Failed => ("error", 4),
            _ => ("error", 1),
        }
    }
}

pub struct Reply {
    pub(super) status: Status,
    pub(super) body: Body,
    /// For standard error.
    pub(super) message: String,
    pub(super) id_is_guessed: bool,
}

pub(super) enum Body {
    Line(String),
    /// For people. The layout depends on the other answers, so it is left to the printer.
    Cells {
        label: String,
        has_id: bool,
        values: Vec<Vec<String>>,
    },
}

/// Where a record comes from.
pub struct Origin<'a> {
    source: &'a Source,
    id: Option<Id>,
    number: u64,
    line: Option<u64>,
    id_is_guessed: bool,
}

impl<'a> Origin<'a> {
    /// A row of an array.
    pub fn of_row(source: &'a Source, (id, number): (Option<Id>, u64)) -> Self {
        Self { source, id, number, line: None, id_is_guessed: false }
    }
}

#[derive(Clone, Copy)]
pub struct Style<'a> {
    pub form: Form,
    pub columns: &'a [&'static str],
    pub has_several_inputs: bool,
    /// Whether text shows just the last value of each record, as a page of its own.
    pub has_pages: bool,
}

impl Style<'_> {
    /// Takes a record apart. It is one of `records` in its chunk.
    pub fn origin<'a>(
        &self,
        source: &'a Source,
        record: Record,
        records: usize,
    ) -> (Origin<'a>, Result<Content, Problem>) {
        let Record { id, mut number, line, id_is_guessed, content } = record;
        if let (Source::Argument { position, .. }, 1) = (source, records) {
            number = *position;
        }
        (Origin { source, id, number, line, id_is_guessed }, content)
    }

    pub fn csv_header(&self) -> String {
        let file = self.has_several_inputs.then_some("file");
        let names = ["id"].into_iter().chain(file).chain(self.columns.iter().copied());
        csv_line(names.chain(["method", "tier", "error", "undecided"]).map(Value::from))
    }

    /// For an input that cannot be read, or not to its end.
    pub fn unreadable(&self, source: &Source, problem: &Problem) -> Reply {
        let number = if let Source::Argument { position, .. } = source {
            *position
        } else {
            problem.line.unwrap_or(0)
        };
        let origin = Origin { source, id: None, number, line: problem.line, id_is_guessed: false };
        let message = report(&source.name(), "error", problem);
        Reply {
            status: Status::Unreadable,
            message,
            ..self.reply(origin, Err(problem.clone().into()))
        }
    }

    pub fn reply(&self, origin: Origin, mut outcome: Outcome) -> Reply {
        let (status, id_is_guessed) = (Self::status(&outcome), origin.id_is_guessed);
        let mut message = String::new();
        if let Err(Failure { problem, .. }) = &mut outcome {
            problem.line = problem.line.or(origin.line);
            if self.form == Form::Text {
                let row = origin
                    .line
                    .map_or_else(|| format!(", row {}", origin.number), |_| String::new());
                let (kind, _) = status.complaint();
                message = report(&(origin.source.name() + &row), kind, problem);
            }
        }
        let body = match self.form {
            Form::Text => self.cells(origin, outcome),
            Form::Json | Form::Csv => Body::Line(self.line(origin, outcome)),
        };
        Reply { status, body, message, id_is_guessed }
    }

    fn status(outcome: &Outcome) -> Status {
        match outcome {
            Ok((_, method, tier)) => Status::Answered(*method, *tier),
            Err(failure) => failure.status,
        }
    }

    fn cells(&self, origin: Origin, outcome: Outcome) -> Body {
        let label = match (&origin.id, origin.source) {
            (Some(Id::Text(id) | Id::Number(id)), _) => printable(id),
            (None, Source::Argument { text, .. })
                if self.has_several_inputs && text.len() <= 40 =>
            {
                printable(text)
            }
            (None, source) if self.has_several_inputs => {
                format!("{}:{}", printable(&source.name()), origin.number)
            }
            (None, _) => origin.number.to_string(),
        };
        let values = outcome.map_or_else(|failure| failure.values.into(), |(values, ..)| values);
        let values = values.into_iter().map(Value::into_lines).collect();
        Body::Cells { label, has_id: origin.id.is_some(), values }
    }

    fn line(&self, origin: Origin, outcome: Outcome) -> String {
        let id = match origin.id {
            Some(Id::Text(id)) => Value::Text(id.into()),
            Some(Id::Number(id)) => Value::Number(id),
            None => Value::Count(origin.number),
        };
        let (mut cells, mut json) = (Vec::new(), JsonLine::new());
        let mut put = |key: &str, value: Value| match self.form {
            Form::Csv => cells.push(value),
            _ => json.put(key, &value),
        };
        put("id", id);
        if self.has_several_inputs || (outcome.is_err() && self.form == Form::Json) {
            put("file", Value::Text(origin.source.name().into()));
        }
        let (values, proof, failure) = match outcome {
            Ok((values, method, tier)) => (values, Some((method, tier)), None),
            Err(mut failure) => (std::mem::take(&mut failure.values).into(), None, Some(failure)),
        };
        let mut values = values.into_iter();
        self.columns.iter().for_each(|key| put(key, values.next().into()));
        put("method", proof.map(|(method, _)| method.name()).into());
        put("tier", proof.map(|(_, tier)| tier.name()).into());
        for (key, is_undecided) in [("error", false), ("undecided", true)] {
            let failure = failure
                .as_ref()
                .filter(|failure| (failure.status == Status::Undecided) == is_undecided);
            put(
                key,
                failure.map(|failure| Value::Text(failure.problem.message.clone().into())).into(),
            );
        }
        if self.form == Form::Csv {
            return csv_line(cells);
        }
        if let Some(Failure { problem, .. }) = failure {
            json.put("line", &problem.line.map(Value::Count).into());
            json.put("column", &problem.excerpt.map(|excerpt| excerpt.column).into());
        }
        json.finish()
    }
}
