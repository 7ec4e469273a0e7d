//! Runs the commands that the README, `docs/` and `papers/` show, and checks their links.
//!
//! In a `console` block, a line that starts with `$ ` is a shell command, continued by a final `\`.
//! The lines below it are its standard output and error. There, `...` stands for any text within a
//! line and a line of just `...` for any lines, and runs of spaces count as one. The blocks of a
//! page share a scratch directory, with links to `tests/` and `examples/`.
#![cfg(all(feature = "cli", unix))]

mod layers;
mod matching;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use rayon::prelude::*;

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// Each page's path from the top of the project, and its text.
fn pages() -> Vec<(String, String)> {
    let in_folder = |folder: &'static str| {
        let names =
            fs::read_dir(root().join(folder)).unwrap().map(|entry| entry.unwrap().file_name());
        names.map(move |name| format!("{folder}/{}", name.to_string_lossy()))
    };
    let names =
        ["README.md".into()].into_iter().chain(in_folder("docs")).chain(in_folder("papers"));
    let read = |name: String| (name.clone(), fs::read_to_string(root().join(name)).unwrap());
    names.filter(|name| name.ends_with(".md")).map(read).collect()
}

struct Example<'a> {
    line: usize,
    command: String,
    output: Vec<&'a str>,
}

fn examples(page: &str) -> Vec<Example<'_>> {
    let (mut examples, mut is_console) = (Vec::<Example>::new(), false);
    for (text, line) in page.lines().zip(1..) {
        if let Some(language) = text.trim_start().strip_prefix("```") {
            is_console = language == "console";
        } else if is_console {
            match (text.trim_start().strip_prefix("$ "), examples.last_mut()) {
                (Some(command), _) => {
                    examples.push(Example { line, command: command.into(), output: Vec::new() })
                }
                (None, Some(last)) if last.command.ends_with('\\') => {
                    last.command.extend(["\n", text])
                }
                (None, Some(last)) => last.output.push(text),
                (None, None) => panic!("line {line}: output without a command"),
            }
        }
    }
    examples
}

fn scratch(page: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("docs").join(page);
    if folder.exists() {
        fs::remove_dir_all(&folder).unwrap();
    }
    fs::create_dir_all(&folder).unwrap();
    for name in ["tests", "examples"] {
        std::os::unix::fs::symlink(root().join(name), folder.join(name)).unwrap();
    }
    folder
}

fn output_of(command: &str, folder: &Path) -> String {
    let binaries = Path::new(env!("CARGO_BIN_EXE_zerocount")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
    let mut shell = Command::new("sh");
    shell.arg("-c").arg(format!("exec 2>&1\n{command}")).current_dir(folder).env("PATH", path);
    String::from_utf8_lossy(&shell.stdin(Stdio::null()).output().unwrap().stdout).into_owned()
}

#[test]
fn commands_print_what_is_shown() {
    let check = |(name, page): &(String, String)| {
        let (folder, mut faults) = (scratch(name), String::new());
        for Example { line, command, output } in examples(page) {
            let printed = output_of(&command, &folder);
            if !matching::matches(&output, &printed) {
                faults += &format!(
                    "\n{name}:{line}: $ {command}\n--- shown\n{}\n--- printed\n{printed}",
                    output.join("\n")
                );
            }
        }
        faults
    };
    let pages = pages();
    assert!(pages.iter().any(|(_, page)| !examples(page).is_empty()));
    let faults: String = pages.par_iter().map(check).collect();
    assert!(faults.is_empty(), "{faults}");
}

#[test]
fn rust_examples_are_doctests() {
    let listed = fs::read_to_string(root().join("src/doctests.rs")).unwrap();
    for (name, _) in pages().iter().filter(|(_, page)| page.contains("```rust")) {
        assert!(listed.contains(&format!("\"../{name}\"")), "add {name} to src/doctests.rs");
    }
}

/// A link whose text is `` `name` `` and whose target is Rust source must find that name there.
#[test]
fn links_to_the_source_lead_to_files_and_to_the_functions_that_they_name() {
    let mut faults = Vec::new();
    for (name, page) in pages() {
        let prose: String = page.split("```").step_by(2).collect();
        for (place, _) in prose.match_indices("](") {
            let (before, after) = (&prose[..place], &prose[place + 2..]);
            let target = after.split([')', '#']).next().unwrap();
            let is_in_code = before.matches('`').count() % 2 == 1;
            if is_in_code || target.is_empty() || target.contains(':') {
                continue;
            }
            let file = root().join(&name).with_file_name(target);
            let function = before
                .rsplit('[')
                .next()
                .unwrap()
                .strip_prefix('`')
                .map(|text| text.trim_end_matches('`'));
            let function =
                function.filter(|text| target.ends_with(".rs") && !text.contains(['.', '/', ':']));
            let is_there =
                |function| fs::read_to_string(&file).is_ok_and(|source| source.contains(function));
            if !file.exists() || !function.is_none_or(is_there) {
                faults.push(format!("{name}: {} {target}", function.unwrap_or_default()));
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
