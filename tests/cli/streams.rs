//! Pipes, threads, signals and full disks.

use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::os::unix::process::ExitStatusExt;
use std::sync::mpsc;
use std::time::Duration;

use super::*;

/// Takes minutes with `--method sturm`.
const SLOW: &str = "x^20000 + (1e30x - 1)^40 (x^3 - 2)^200 + (x^1001 - 3)^9";

/// Does `work`, and fails where a hang would stop the tests.
fn in_time<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> T {
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || sender.send(work()));
    receiver.recv_timeout(Duration::from_secs(120)).expect("no answer came")
}

#[test]
fn each_line_is_answered_while_the_pipe_stays_open() {
    for (args, lines, answers) in [
        (&["count", "-j1"][..], ["x^2 - 2", "x^3", "x +"], ["2\n", "1\n", "invalid\n"]),
        (
            &["count", "-j3", "--order=descending"],
            ["1,0,-2", "1,0,2", "1,0,0"],
            ["2\n", "0\n", "1\n"],
        ),
        (
            &["count", "--json"],
            [r#"{"poly":"x"}"#, "{", r#"{"coeffs":[1]}"#],
            [r#""count":1"#, "error", r#""count":0"#],
        ),
    ] {
        in_time(move || {
            let mut child = zerocount(args).spawn().unwrap();
            let mut stdout = BufReader::new(child.stdout.take().unwrap());
            for (line, answer) in lines.iter().zip(answers) {
                writeln!(child.stdin.as_ref().unwrap(), "{line}").unwrap();
                let mut found = String::new();
                stdout.read_line(&mut found).unwrap();
                assert!(found.contains(answer), "{line}: {found}");
            }
            child.wait().unwrap();
        });
    }
}

#[test]
fn answers_keep_their_order_on_any_number_of_threads() {
    let input: String = (0..30_000).map(|i| format!("x^2 - {}\n", i % 3 - 1)).collect();
    for jobs in ["-j1", "-j2", "-j7"] {
        let answers = json(&run(&["count", "--json", jobs], &input).stdout);
        assert_eq!(answers.len(), 30_000);
        assert!(
            answers
                .iter()
                .zip(0..)
                .all(|(answer, i)| answer["id"] == i + 1 && answer["count"] == i % 3)
        );
    }
}

#[test]
fn a_slow_record_does_not_hold_back_the_answers_before_it() {
    let mut child =
        zerocount(&["count", "--json", "-j1", "--method=sturm", "x - 1", SLOW]).spawn().unwrap();
    let mut stdout = BufReader::new(child.stdout.take().unwrap());
    let mut lines = String::new();
    stdout.read_line(&mut lines).unwrap();
    child.kill().unwrap();
    child.wait().unwrap();
    stdout.read_to_string(&mut lines).unwrap();
    assert_eq!(json(lines.as_bytes()).len(), 1);
}

#[test]
fn a_time_limit_stops_one_polynomial_and_the_batch_goes_on() {
    let output = in_time(|| {
        run(&["count", "--json", "--method=sturm", "--timeout=0.5"], &format!("{SLOW}\nx\n"))
    });
    let answers = json(&output.stdout);
    assert!(answers[0]["undecided"].as_str().unwrap().contains("--timeout"));
    assert_eq!((&answers[1]["count"], output.status.code()), (&1.into(), Some(3)));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut child = zerocount(&["generate", "--count", "1000000000"]).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = in_time(|| child.wait_with_output().unwrap());
    assert_eq!((output.status.code(), text(&output.stderr)), (Some(0), ""));
}

#[test]
fn a_full_disk_is_an_error() {
    let full = File::options().write(true).open("/dev/full").unwrap();
    let output = zerocount(&["count", "x"]).stdout(full).output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(text(&output.stderr).contains("cannot write the output"));
}

#[test]
fn an_interrupted_run_leaves_whole_lines() {
    // A line is longer than the pipe holds, so the signal arrives in the middle of a write.
    let mut child =
        zerocount(&["generate", "--degree", "50000", "--count", "1000000"]).spawn().unwrap();
    let mut lines = vec![0; 10];
    child.stdout.as_mut().unwrap().read_exact(&mut lines).unwrap();
    // Tests that a script runs in the background inherit an ignored SIGINT, and take SIGTERM.
    let probe = Command::new("sh").args(["-c", "kill -INT $$"]).status().unwrap();
    let signal = probe.signal().unwrap_or(15);
    let kill = Command::new("sh").args(["-c", &format!("kill -{signal} {}", child.id())]).status();
    assert!(kill.unwrap().success());
    let output = in_time(|| child.wait_with_output().unwrap());
    lines.extend(output.stdout);
    assert_eq!(output.status.signal(), Some(signal));
    assert!(lines.ends_with(b"]}\n") && !json(&lines).is_empty());
}

#[test]
fn an_inherited_ignore_of_the_interrupt_holds() {
    let mut shell = Command::new("sh");
    shell.args(["-c", "trap '' INT; exec \"$0\" count", env!("CARGO_BIN_EXE_zerocount")]);
    let mut child = shell.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    // The first answer shows that the handlers are in place.
    writeln!(child.stdin.as_ref().unwrap(), "x^2 - 2").unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0; 2]).unwrap();
    let kill = Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status();
    assert!(kill.unwrap().success());
    writeln!(child.stdin.as_ref().unwrap(), "x^3").unwrap();
    let output = in_time(|| child.wait_with_output().unwrap());
    assert_eq!((output.status.code(), text(&output.stdout)), (Some(0), "1\n"));
}

#[test]
fn widening_keeps_to_the_limits() {
    for (option, cause) in [("--timeout=0", "--timeout"), ("--max-tier=exact", "256 MiB")] {
        let mut shell = Command::new("sh");
        shell.args([
            "-c",
            "ulimit -v 2000000; exec \"$0\" \"$@\"",
            env!("CARGO_BIN_EXE_zerocount"),
        ]);
        shell.args(["count", "x^20000+1", "--tolerance=1e-999999", "--json", "-j1", option]);
        let output = in_time(move || shell.output().unwrap());
        assert_eq!(output.status.code(), Some(3));
        assert!(json(&output.stdout)[0]["undecided"].as_str().unwrap().contains(cause));
    }
}
