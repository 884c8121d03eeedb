//! The manual's commands that build or test this workspace.

use std::process::Command;

use super::blocks;
use super::not_run::{CARGO, NOT_RUN};
use crate::run::{root, run};

/// A `cargo test` only lists the tests that it picks, and nothing is rewritten.
#[test]
#[ignore = "runs Cargo on the workspace"]
fn the_commands_for_the_workspace_work() {
    let blocks = blocks::all();
    for &(page, start, _) in NOT_RUN.iter().filter(|entry| entry.2 == CARGO) {
        for line in blocks.iter().filter(|it| it.is(page, start)).flat_map(|it| it.text.lines()) {
            let (call, comment) = line.split_once(" # ").unwrap_or((line, ""));
            let is_test = call.contains("cargo test");
            let call = match (is_test, call.contains(" -- ")) {
                (true, true) => format!("{call} --list"),
                (true, false) => format!("{call} -- --list"),
                (false, _) => {
                    call.replace("target/debug/wpgen", "\"$WPGEN\"").replace(" --update", "")
                }
            };
            let mut shell = Command::new("sh");
            shell.args(["-c", &call]).current_dir(root()).env("WPGEN", env!("CARGO_BIN_EXE_wpgen"));
            let printed = run(shell, "").exits(0);
            assert!(!is_test || printed.contains(": test\n"), "`{line}` picks no test");
            if let Some(value) = comment.strip_prefix("prints ") {
                assert_eq!(printed.trim_end(), value);
            }
        }
    }
}
