//! The INPUT arguments: files, `-`, and polynomials, also those that start with a minus sign.

use std::ffi::OsString;

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};

/// The inputs in the order in which they were given.
pub struct Inputs(pub Vec<Word>);

pub struct Word {
    pub text: OsString,
    /// Whether it came with `-e`.
    pub is_polynomial: bool,
}

const POSITIONAL: &str = "INPUT";
const FORCED: &str = "expression";
/// The hidden option that carries an input with a minus sign past the parser.
const PROTECTED: &str = "input";

impl clap::Args for Inputs {
    fn augment_args(command: Command) -> Command {
        let arg = |id| Arg::new(id).action(ArgAction::Append).value_parser(value_parser!(OsString));
        command
            .arg(arg(POSITIONAL).value_hint(clap::ValueHint::FilePath).help(
                "A file if one has this name, else a polynomial; `-` or none for standard input",
            ))
            .arg(
                arg(FORCED)
                    .short('e')
                    .value_name("POLYNOMIAL")
                    .allow_hyphen_values(true)
                    .help("A polynomial, even if a file has this name"),
            )
            .arg(arg(PROTECTED).long(PROTECTED).allow_hyphen_values(true).hide(true))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for Inputs {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut words = Vec::new();
        for id in [POSITIONAL, FORCED, PROTECTED] {
            let texts = matches.get_many::<OsString>(id).into_iter().flatten().cloned();
            let places = matches.indices_of(id).into_iter().flatten();
            words.extend(places.zip(texts.map(|text| Word { text, is_polynomial: id == FORCED })));
        }
        words.sort_by_key(|&(place, _)| place);
        Ok(Self(words.into_iter().map(|(_, word)| word).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|inputs| *self = inputs)
    }
}

/// Marks each word such as `-x^2+1` as an input, and joins one that is the value of an option to it.
pub fn with_minus_signs_protected(
    words: impl Iterator<Item = OsString>,
    cli: &mut Command,
) -> Vec<OsString> {
    let mut words = words.peekable();
    let mut result: Vec<OsString> = words.by_ref().take(2).collect();
    let Some(mut command) = result.get(1).and_then(|name| cli.find_subcommand(name).cloned())
    else {
        // The list of commands needs each one's description.
        cli.build();
        result.extend(words);
        return result;
    };
    command.build();
    let takes_inputs = command.get_arguments().any(|arg| arg.get_id() == PROTECTED);
    while let Some(mut word) = words.next_if(|word| word != "--") {
        let text = word.to_string_lossy().into_owned();
        let is_short = |arg: &Arg, text: &str| {
            arg.get_short().is_some_and(|short| text == format!("-{short}"))
        };
        let is_named = |arg: &&Arg| {
            is_short(arg, &text)
                || arg.get_long().is_some_and(|long| text.strip_prefix("--") == Some(long))
        };
        let has_one_minus =
            |text: &str| text.len() > 1 && text.starts_with('-') && !text.starts_with("--");
        match command.get_arguments().find(is_named) {
            Some(option) if option.get_action().takes_values() => {
                if let Some(value) = words.next_if(|value| has_one_minus(&value.to_string_lossy()))
                {
                    word.push("=");
                    word.push(value);
                }
            }
            None if takes_inputs && has_one_minus(&text) => {
                let flag = text.trim_end_matches(|c: char| c.is_ascii_digit());
                if !command.get_arguments().any(|arg| is_short(arg, flag)) {
                    result.push(format!("--{PROTECTED}").into());
                }
            }
            _ => {}
        }
        result.push(word);
    }
    result.extend(words);
    result
}
