//! Rebuilding a copy of `example-python` after an edit to its grammar.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};

use crate::scratch::{cargo, checkout};
use crate::system::cost;
use crate::table::{cost_cells, cost_table};

/// The new statements go before this one.
const PLACE: &str = r#"| "pass""#;

pub(super) fn rebuild(scratch: &Path, rounds: u32) -> Result<()> {
    let folder = scratch.join("python");
    copy_example(&folder)?;
    let path = folder.join("src/python.g");
    let mut grammar = fs::read_to_string(&path)?;
    ensure!(grammar.contains(PLACE), "the grammar has no `{PLACE}`");
    let mut table = cost_table("Rebuild, Python");
    for profile in ["dev", "release"] {
        let build =
            || cost(cargo("build", &folder, &folder.join("target")).args(["--profile", profile]));
        build()?;
        let mut costs = Vec::new();
        for round in 0..rounds {
            // A new keyword, new states and a new type of node leave rustc the least to reuse.
            let name = format!("New{profile}{round}");
            let statement = format!("| \"{name}\" target:name \"=\" value:Expr @{name}\n{PLACE}");
            grammar = grammar.replacen(PLACE, &statement, 1);
            fs::write(&path, &grammar)?;
            costs.push(build()?);
        }
        let best = costs.into_iter().min_by_key(|cost| cost.wall).context("there is no round")?;
        table.row(profile, cost_cells(best));
    }
    print!("{table}");
    Ok(())
}

/// The copy has Cargo's default profiles.
fn copy_example(folder: &Path) -> Result<()> {
    let (example, generator) = (checkout().join("example-python"), checkout().join("wpgen-build"));
    let manifest = format!(
        "[workspace]
        [package]
        name = 'example-python'
        edition = '2024'
        [dependencies]
        memchr = '2'
        [build-dependencies]
        wpgen-build.path = {generator:?}"
    );
    fs::create_dir_all(folder.join("src"))?;
    fs::write(folder.join("Cargo.toml"), manifest)?;
    fs::copy(checkout().join("Cargo.lock"), folder.join("Cargo.lock"))?;
    fs::write(folder.join("build.rs"), fs::read(example.join("build.rs"))?)?;
    for entry in fs::read_dir(example.join("src"))? {
        let entry = entry?;
        fs::write(folder.join("src").join(entry.file_name()), fs::read(entry.path())?)?;
    }
    Ok(())
}
