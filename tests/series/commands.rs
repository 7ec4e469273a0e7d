//! Parameters and margins on the command line.

use std::process::Command;

/// The exit code, and both outputs.
fn run(args: &[&str]) -> (i32, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_zerocount")).args(args).output().unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    (output.status.code().unwrap(), text.trim().into())
}

#[test]
fn a_parameter_is_neither_a_name_nor_the_variable() {
    for (command, text, gains) in [
        ("half-plane", "s = -K", "(0, inf)"),
        ("half-plane", "s=-K*s-1", "(-1, inf)"),
        ("disk", "z = K/2", "(-2, 2)"),
        ("half-plane", "K = s^2+K*s+1", "(0, 1)"),
        ("half-plane", "K = -s^3-3s^2-2s", "(0, 6)"),
        ("half-plane", "sK = s^2+1", "(-inf, 0)"),
        ("half-plane", "K(s) = s^2+1", "(-inf, 0)"),
        ("half-plane", "y = K*s+1", "(0, inf)"),
        ("half-plane", "p(s,K) = s+K", "(0, inf)"),
        ("half-plane", "p(K, s) = s+K", "(0, inf)"),
        ("half-plane", "p(K) = s+K", "(0, inf)"),
        ("half-plane", "i^2+i+K", "(0, inf)"),
        ("half-plane", "π+K-1", "(1, inf)"),
        ("half-plane", "s^2+Ks+1", "(0, inf)"),
        ("half-plane", "2Ks^2-s-1", "(-inf, 0)"),
        ("half-plane", "sK+s+1", "(-1, inf)"),
        ("disk", "1-Kz", "(-inf, -1)\n(1, inf)"),
    ] {
        assert_eq!(run(&[command, "--parameter", "K", text]), (0, gains.into()), "{text}");
    }
    assert_eq!(run(&["half-plane", "--parameter", "a", "eta+a"]), (0, "(0, inf)".into()));
    assert_eq!(run(&["half-plane", "--parameter", "K", "sK^2+1"]).0, 1);
    assert_eq!(run(&["half-plane", "--parameter", "K", "--variable", "K", "K+1"]).0, 2);
}

#[test]
fn a_margin_takes_only_a_tolerance_that_it_adds_to() {
    for command in ["half-plane", "disk", "definite"] {
        for (option, kind) in [
            ("--tolerance", "absolute"),
            ("--tolerance", "relative"),
            ("--relative-tolerance", "relative"),
        ] {
            let (code, message) = run(&[command, "2s+1", option, "0.1", "--margin", kind]);
            assert!(code == 2 && message.contains(option), "{message}");
        }
    }
    let family = ["half-plane", "s^2+3s+1", "--relative-tolerance", "0.25"];
    let with = |more: [&str; 2]| run(&[&family[..], &more].concat()).1;
    assert!(with(["--margin", "absolute"]).contains("[0.749, 0.75]"));
    assert!(with(["--tolerance", "0.749"]).contains("yes"));
    assert!(!with(["--tolerance", "0.75"]).contains("yes"));
}
