//! What the user says about the input.

use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use encoding_rs::Encoding;

use super::frame::Domain;
use super::{Problem, Stated};
use crate::format::{Context, Parsed, expression, range};
use crate::{Basis, Number, RealRange, Series};

#[derive(Clone, Copy, Debug, Default, clap::Args)]
#[command(next_help_heading = "Input")]
pub struct Options {
    /// Read this format instead of detecting it
    #[arg(long, ignore_case = true)]
    pub format: Option<Format>,

    /// Whether the constant term comes first or last, where the input does not say
    #[arg(long, ignore_case = true)]
    pub order: Option<Order>,

    /// The basis of lists of coefficients; a record's own basis overrides it [default: monomial]
    #[arg(long, ignore_case = true, value_parser = PossibleValuesParser::new(Basis::ALL.map(Basis::name)).try_map(|name| name.parse::<Basis>()))]
    pub basis: Option<Basis>,

    /// The stretch of x that is mapped to [-1, 1], or to [0, 1] for bernstein; a record's own overrides it
    #[arg(long, value_name = "A,B", value_parser = Domain::kept)]
    pub domain: Option<&'static Domain>,

    /// The first row of a table holds names, even if they are numbers
    #[arg(long)]
    pub header: bool,

    /// The first row of a table holds coefficients
    #[arg(long, conflicts_with = "header")]
    pub no_header: bool,

    /// The columns of a table that hold the coefficients, by name or number: a,b,c or 2-4 or 2-
    #[arg(long, value_name = "LIST", value_parser = kept)]
    pub columns: Option<&'static str>,

    /// A blank line ends each polynomial, so that an expression or a column can take several lines
    #[arg(long)]
    pub blocks: bool,

    /// The variable of expressions, for a name such as x2 that could be a power without its ^
    #[arg(long, value_name = "NAME", value_parser = variable)]
    pub variable: Option<&'static str>,

    /// Whether the question is about signs, which multiplying a negative power away would change.
    #[arg(skip)]
    pub keeps_signs: bool,

    /// The name K, if the question is about expressions p + K·q.
    #[arg(skip)]
    pub parameter: Option<&'static str>,

    /// Read each decimal as the nearest double, not exactly
    #[arg(long)]
    pub doubles: bool,

    /// The decimal mark of a table, where its numbers do not show it
    #[arg(long, value_name = "MARK", ignore_case = true)]
    pub decimal: Option<Mark>,

    /// The code page of text that is not Unicode, such as shift_jis [default: windows-1252]
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub encoding: Option<&'static Encoding>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    #[value(alias = "text", alias = "expr")]
    Expression,
    Jsonl,
    Json,
    Csv,
    Tsv,
    Table,
    Matlab,
    Flint,
    #[value(alias = "pol")]
    Mpsolve,
    Msolve,
    Octave,
    #[value(alias = "npz")]
    Npy,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Order {
    Ascending,
    Descending,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Mark {
    Point,
    Comma,
}

fn encoding(name: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(name.as_bytes())
        .ok_or("use a name such as windows-1251, shift_jis, gbk or utf-16le")
}

/// An argument is needed until the process ends, and this way the options can be copied.
fn kept(text: &str) -> Result<&'static str, &'static str> {
    if text.is_empty() { Err("it is empty") } else { Ok(text.to_owned().leak()) }
}

/// Reads the value of an option as the name of a variable.
pub fn variable(name: &str) -> Result<&'static str, &'static str> {
    let is_name = name.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    if is_name { kept(name) } else { Err("use letters, digits and `_`, as in x2") }
}

impl Options {
    /// Reads the value of an option as a number.
    pub fn number(&self, text: &str) -> Result<Number, Problem> {
        self.read(text, expression::number)
    }

    /// Reads the value of an option as a range.
    pub fn range(&self, text: &str) -> Result<RealRange, Problem> {
        self.read(text, range::range)
    }

    /// Reads the value of an option as an expression whose signs are asked for.
    pub fn polynomial(&self, text: &str) -> Result<Series, Problem> {
        self.read(text, expression::signed_polynomial)
    }

    fn read<T>(
        &self,
        text: &str,
        reader: fn(&str, &mut Context) -> Parsed<T>,
    ) -> Result<T, Problem> {
        reader(text, &mut self.context()).map_err(|fault| Problem::in_text(fault, text, 1, 0))
    }

    /// The ends of the domain, if one is given.
    pub fn domain(&self) -> Option<&'static [Number; 2]> {
        self.domain.map(|domain| domain.ends(self.doubles))
    }

    pub(super) fn stated(&self) -> Stated<'static> {
        Stated { basis: self.basis, domain: self.domain() }
    }

    pub(super) fn context(&self) -> Context {
        let Self { doubles, variable, keeps_signs, parameter, .. } = *self;
        Context {
            doubles,
            variable,
            keeps_signs,
            parameter,
            stated: self.stated(),
            ..Context::default()
        }
    }

    /// The order, or the message that asks for it. `what` names the thing that lacks one.
    pub(super) fn required_order(&self, what: &str) -> Result<Order, Problem> {
        self.order.ok_or_else(|| {
            Problem::new(format!(
                "{what} does not say which coefficient comes first; give --order ascending \
                 (the constant term first) or --order descending (the highest power first)"
            ))
        })
    }
}
