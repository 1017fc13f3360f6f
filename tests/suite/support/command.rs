//! Runs the built command.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;

/// The exit status, and what was written: standard output for an answer, and otherwise standard error.
pub fn run(arguments: &[&str], input: impl AsRef<[u8]>) -> (i32, String) {
    let (status, output, errors) = run_for_both(arguments, input);
    (status, if status == 0 { output } else { errors })
}

/// The exit status, standard output and standard error.
pub fn run_for_both(arguments: &[&str], input: impl AsRef<[u8]>) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_splitfield"));
    let mut child = command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // The command may refuse its arguments before it reads.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap().trim_end().into();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

#[track_caller]
pub fn assert_answer(subcommand: &str, field: &str, input: &str, expected: &str) {
    assert_eq!(run(&[subcommand, "--field", field, input], ""), (0, expected.into()));
}

#[track_caller]
pub fn assert_refusal(arguments: &[&str], input: impl AsRef<[u8]>, status: i32, cause: &str) {
    let (found, message) = run(arguments, input);
    assert!(found == status && message.contains(cause), "status {found}: {message}");
}

/// The text of the product that a JSON factorization stands for.
pub fn product_of(answer: &Value) -> String {
    let power = |f: &Value| format!("*({})^{}", f["polynomial"].as_str().unwrap(), f["multiplicity"]);
    let powers: String = answer["factors"].as_array().unwrap().iter().map(power).collect();
    format!("({}){powers}", answer["unit"].as_str().unwrap())
}
