//! Every block of the README, CONTRIBUTING.md and the manual is true. `blocks::Kind` says how each
//! sort of block is written and tested.

pub mod blocks;
mod grammars;
mod not_run;
mod reader;
mod workspace;

use blocks::Kind;

use crate::run::{root, wpgen};

/// These pages make a crate, so each takes long enough for a test of its own.
const PAGES_WITH_CRATES: [&str; 2] = ["README.md", "docs/tutorial.md"];

#[test]
fn every_block_is_tested_or_listed() {
    let blocks = blocks::all();
    let untested = blocks.iter().filter(|block| block.kind() == Kind::Untested);
    assert_eq!(Vec::from_iter(untested.map(|block| block.place())), [""; 0]);
    for (page, start, _) in not_run::NOT_RUN {
        assert!(blocks.iter().any(|block| block.is(page, start)), "{page} has no `{start}`");
    }
}

#[test]
fn the_readme_can_be_followed() {
    reader::follow(PAGES_WITH_CRATES[0]);
}

#[test]
fn the_tutorial_can_be_followed() {
    reader::follow(PAGES_WITH_CRATES[1]);
}

#[test]
fn the_other_pages_can_be_followed() {
    for page in blocks::pages().iter().filter(|page| !PAGES_WITH_CRATES.contains(&page.as_str())) {
        reader::follow(page);
    }
}

/// The `recipes` crate compiles and runs its files, and commands on the pages use the samples.
#[test]
fn quoted_files_are_up_to_date() {
    let mut quoted = Vec::new();
    for block in blocks::all() {
        let Kind::Quoted(file) = block.kind() else { continue };
        assert_eq!(block.text, blocks::read(&file), "{} is not {file:?}", block.place());
        quoted.push(file);
    }
    for folder in ["recipes/src", "recipes/tests/recipes"] {
        for entry in std::fs::read_dir(root().join(folder)).unwrap() {
            let file = entry.unwrap().path().canonicalize().unwrap();
            assert!(file.ends_with("main.rs") || quoted.contains(&file), "no page shows {file:?}");
        }
    }
}

#[test]
fn generated_code_is_up_to_date() {
    let generated = wpgen("generate sum.g").exits(0);
    for block in blocks::all().iter().filter(|block| block.kind() == Kind::Generated) {
        let mut unread = generated.lines().map(str::trim);
        for line in block.text.lines().map(str::trim).filter(|line| !line.is_empty()) {
            assert!(unread.any(|it| it == line), "{}: the output lacks `{line}`", block.place());
        }
    }
}

#[test]
fn links_lead_somewhere() {
    let mut broken = Vec::new();
    for page in blocks::pages() {
        let markdown = blocks::read(&page);
        let prose = String::from_iter(markdown.split("```").step_by(2));
        for link in prose.split("](").skip(1).filter_map(|rest| rest.split(')').next()) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let here = root().join(&page);
            let file = if file.is_empty() { here } else { here.with_file_name(file) };
            let has_heading = || blocks::read(&file).lines().any(|line| is_heading(line, heading));
            if !(link.contains("://") || file.exists() && (heading.is_empty() || has_heading())) {
                broken.push(format!("{page}: {link}"));
            }
        }
    }
    assert_eq!(broken, [""; 0]);
}

fn is_heading(line: &str, anchor: &str) -> bool {
    let title = line.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
    let kept = title.chars().filter(|&it| it.is_alphanumeric() || it == '-' || it == '_');
    line.starts_with('#') && kept.eq(anchor.chars())
}
