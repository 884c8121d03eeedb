//! Generated code in a crate that denies every usual lint, under each edition.

use std::fs;
use std::path::Path;
use std::process::Command;

use tempfile::TempDir;
use wpgen_build::Config;

const STRICT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/lints/strict");

/// Checks `strict/lib.rs`, with an edit to its grammars, and returns the compiler's complaints.
fn check(compiler: &str, edition: &str, config: &Config, (old, new): (&str, &str)) -> String {
    let out = TempDir::new().unwrap();
    for entry in fs::read_dir(STRICT).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|it| it == "g") {
            let name = path.file_name().unwrap().to_str().unwrap();
            let rust = config.generate(name, &fs::read_to_string(&path).unwrap().replace(old, new));
            fs::write(out.path().join(name).with_extension("rs"), rust.unwrap()).unwrap();
        }
    }
    let output = Command::new(compiler)
        .arg(Path::new(STRICT).join("lib.rs"))
        .args(["--crate-type=lib", "--emit=metadata", "--edition", edition, "--out-dir"])
        .arg(out.path())
        .env("OUT_DIR", out.path())
        .output()
        .unwrap();
    let complaints = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.success(), complaints.is_empty(), "{complaints}");
    complaints
}

/// The crate is clean, until an action gets the `flaw` that `lint` is for.
fn assert_only_actions_are_linted(compiler: &str, flaw: &str, lint: &str) {
    let code = Config::new().deny_warnings(true);
    let (folded, tables) = (code.clone().folded(), code.clone().tables_only());
    let complaints = std::thread::scope(|scope| {
        for (edition, config) in [("2021", &code), ("2021", &folded), ("2024", &tables)] {
            scope.spawn(move || {
                let complaints = check(compiler, edition, config, ("", ""));
                assert!(complaints.is_empty(), "in edition {edition}:\n{complaints}");
            });
        }
        check(compiler, "2024", &code, ("{ l + r }", flaw))
    });
    assert!(complaints.contains(lint) && complaints.contains("/* typed.g:10 */"), "{complaints}");
    assert!(complaints.contains("due to 1 previous error"), "{complaints}");
}

#[test]
fn by_rustc() {
    assert_only_actions_are_linted("rustc", "{ let idle = 0; l + r }", "unused_variables");
}

#[test]
fn every_kind_of_parser_compiles_in_edition_2018() {
    assert_eq!(check("rustc", "2018", &Config::new(), ("", "")), "");
}

#[test]
fn an_error_type_that_cannot_be_shown_is_traced_to_its_line() {
    let complaints = check("rustc", "2024", &Config::new(), ("!error: Private", "!error: ()"));
    let first = complaints.split("\nerror").next().unwrap();
    assert!(first.contains("Display") && first.contains("// private_types.g:3"), "{complaints}");
}

#[test]
#[ignore = "needs Clippy"]
fn by_clippy() {
    assert_only_actions_are_linted("clippy-driver", "{ l + r + 1000000 }", "unreadable_literal");
}
