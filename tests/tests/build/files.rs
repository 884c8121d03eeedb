//! What is written, and when.

use std::fs::{self, File};
use std::time::SystemTime;

use wpgen_build::Config;

use crate::{BAD, BUILD_SCRIPT, GOOD, Package, Run};

#[test]
fn the_output_is_named_for_the_stem_in_every_format() {
    for (path, output, text) in [
        ("src/list.g", "list.rs", GOOD),
        ("list.v2.g", "list.v2.rs", GOOD),
        ("größe und so/list", "list.rs", GOOD),
        ("classic.g", "classic.rs", include_str!("../../../samples/classic.g")),
        ("items.yy", "items.rs", include_str!("../../../samples/context_items.yy")),
        ("dangling.y", "dangling.rs", include_str!("../../grammars/dangling.y")),
    ] {
        let package = Package::with(path, text);
        package.build(&[path]).passes();
        assert_eq!(package.outputs(), [output]);
        // The parts come in another order.
        let (written, generated) =
            (package.read(&format!("out/{output}")), Config::new().generate(path, text).unwrap());
        let lines = |text: &str| {
            let code =
                text.lines().filter(|line| !line.is_empty() && !line.starts_with("// The runtime"));
            let mut lines = Vec::from_iter(code.map(str::to_owned));
            lines.sort();
            lines
        };
        assert!(lines(&written) == lines(&generated));
    }
}

#[test]
fn an_edit_to_the_grammar_does_not_move_the_runtime() {
    let beginning = |grammar: &str| {
        let package = Package::with("list.g", grammar);
        package.build(&["list.g"]).passes();
        let written = package.read("out/list.rs");
        written.split_once("\n    extern crate alloc;").unwrap().0.to_owned()
    };
    let before = beginning("S: u8 => 'a' { 1 };");
    assert!(before.contains("mod lexer {"));
    assert!(
        before == beginning("!use: std::ops::Not;\nS: u8 => 'a' { 1 } | '(' s:S ')' { s.not() };")
    );
}

#[test]
fn only_a_changed_parser_is_written() {
    let package = Package::with("list.g", GOOD);
    package.build(&["list.g"]).passes();
    let output = package.path("out/list.rs");
    File::options()
        .write(true)
        .open(&output)
        .unwrap()
        .set_modified(SystemTime::UNIX_EPOCH)
        .unwrap();
    let is_rewritten = |text: String| {
        package.write("list.g", text);
        package.build(&["list.g"]).passes();
        fs::metadata(&output).unwrap().modified().unwrap() != SystemTime::UNIX_EPOCH
    };
    assert!(!is_rewritten(format!("{GOOD}# A remark.\n")));
    assert!(is_rewritten(GOOD.replace(',', ";")));
}

#[test]
fn no_stale_parser_survives_an_error() {
    let package = Package::with("list.g", GOOD);
    let spoilers: [(&dyn Fn(), &str); 3] = [
        (&|| package.write("list.g", BAD), "`itme` is not defined"),
        (&|| package.write("list.g", b"%PDF-1.7"), "a PDF document"),
        (&|| fs::remove_file(package.path("list.g")).unwrap(), "no such file"),
    ];
    for (spoil, cause) in spoilers {
        package.write("list.g", GOOD);
        package.build(&["list.g"]).passes();
        assert!(package.read("out/list.rs").contains("pub fn parse"));
        spoil();
        let run = package.build(&["list.g"]).fails_with(cause);
        assert_eq!(run.stdout, "cargo:rerun-if-changed=list.g\n");
        let message = run.stderr.strip_prefix("Error: ").unwrap().trim_end();
        assert_eq!(package.read("out/list.rs"), format!("compile_error!(\"{message}\");\n"));
    }
}

#[cfg(unix)]
#[test]
fn a_full_disk_leaves_neither_half_a_parser_nor_a_stale_one() {
    let package = Package::with("list.g", GOOD);
    // One block holds the error, and no block holds nothing.
    for (blocks, outputs) in [(1, &["list.rs"][..]), (0, &[])] {
        package.write("list.g", GOOD);
        package.build(&["list.g"]).passes();
        package.write("list.g", GOOD.replace(',', ";"));
        let limited = format!("trap '' XFSZ; ulimit -f {blocks}; exec \"$0\" list.g");
        Run::of(package.command("sh").args(["-c", &limited, BUILD_SCRIPT]))
            .fails_with("cannot write");
        assert_eq!(package.outputs(), outputs);
        assert!(outputs.is_empty() || package.read("out/list.rs").starts_with("compile_error!"));
    }
}

#[test]
fn two_grammars_may_not_share_an_output() {
    let package = Package::with("a/list.g", GOOD);
    package.write("b/list.g", GOOD);
    package.write("a/list.y", "%%\nlist : 'x' ;\n");
    for second in ["b/list.g", "a/list.y"] {
        package.build(&["a/list.g", second]).fails_with(&format!("`a/list.g` and `{second}`"));
        assert!(package.read("out/list.rs").starts_with("compile_error!"));
    }
    package.build(&["a/list.g", "out_dir=a/../out", "b/list.g"]).fails_with("would both");
    package.build(&["a/list.g", "b/../a/list.g"]).passes();
    package.build(&["a/list.g", "out_dir=other", "b/list.g"]).passes();
}

#[test]
fn the_grammar_is_never_replaced() {
    let package = Package::with("src/list.rs", GOOD);
    package.build(&["out_dir=./src", "src/list.rs"]).fails_with("would replace `src/list.rs`");
    assert_eq!(package.read("src/list.rs"), GOOD);
}

#[test]
fn only_a_generated_file_is_replaced() {
    let package = Package::with("src/list.rs", "// Mine.\n");
    for grammar in [GOOD, BAD] {
        package.write("src/list.g", grammar);
        package.build(&["out_dir=src", "src/list.g"]).fails_with("which wpgen did not write");
        assert_eq!(package.read("src/list.rs"), "// Mine.\n");
    }
    fs::remove_file(package.path("src/list.rs")).unwrap();
    package.build(&["out_dir=src", "src/list.g"]).fails_with("`itme` is not defined");
    for grammar in [GOOD.to_owned(), GOOD.replace(',', ";")] {
        package.write("src/list.g", grammar);
        package.build(&["out_dir=src", "src/list.g"]).passes();
    }
}

#[test]
fn a_path_that_is_no_use_is_named() {
    let package = Package::with("src/list.g", GOOD);
    package.build(&["src"]).fails_with("`src`: it is a folder");
    package.build(&[".."]).fails_with("`..` does not name a grammar file");
    package.build(&["out_dir=src/list.g", "src/list.g"]).fails_with("cannot write `src/list.g`");
    Run::of(package.command(BUILD_SCRIPT).arg("src/list.g").env_remove("OUT_DIR"))
        .fails_with("`OUT_DIR` is not set");
}

#[test]
fn the_output_is_the_same_in_any_folder() {
    const GRAMMAR: &str = include_str!("../../grammars/mixed_bytes.g");
    let (here, there) = (Package::with("sum.g", GRAMMAR), Package::with("deep/er/sum.g", GRAMMAR));
    here.build(&["sum.g"]).passes();
    there.build(&[there.path("deep/er/sum.g").to_str().unwrap()]).passes();
    assert!(here.read("out/sum.rs") == there.read("out/sum.rs"));
}

#[test]
fn the_output_and_the_places_are_the_same_however_the_file_was_saved() {
    const CLEAN: &str = "# café\n!token: spare = /s/;\n\
        Text: &'static str => \"y\" {\n    \"two\nlines\"\n} | \"x\" { \"one\" };\n";
    let utf16 = |to_bytes: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{CLEAN}").replace('\n', "\r\n").encode_utf16().flat_map(to_bytes).collect()
    };
    let savings: [Vec<u8>; 9] = [
        format!("\u{feff}{CLEAN}").into(),
        CLEAN.replace('\n', "\r\n").into(),
        CLEAN.replace('\n', "\r").into(),
        CLEAN.replace(" =", "\t=").replace(": ", ":\t").into(),
        CLEAN.replace(" =", "\u{a0}=").replace(": ", ":\u{a0}").into(),
        CLEAN.trim_end().into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        [b"# caf\xe9", CLEAN.strip_prefix("# café").unwrap().as_bytes()].concat(),
    ];
    let result = |content: &[u8]| {
        let package = Package::with("text.g", content);
        (package.build(&["text.g"]).passes(), package.read("out/text.rs"))
    };
    let (clean_lines, clean_parser) = result(CLEAN.as_bytes());
    assert!(clean_lines[1].starts_with("cargo:warning=text.g:2:9: "), "{clean_lines:?}");
    for content in savings {
        let (lines, parser) = result(&content);
        assert_eq!(lines, clean_lines, "{}", content.escape_ascii());
        assert!(parser == clean_parser, "{}", content.escape_ascii());
    }
}
