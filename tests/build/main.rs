//! Runs the real generator over every grammar that the tests compile.

mod corpus;
#[path = "../../wpgen-core/tests/methods/random.rs"]
mod random;
mod shared_runtime;

use std::path::{Path, PathBuf};
use std::{env, fs};

use wpgen_build::{Config, Error};

use shared_runtime::Runtimes;

/// With so few states as code, most grammars are part code and part table.
const MIXED_STATES: usize = 7;

fn main() -> Result<(), Error> {
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    let config = Config::new().deny_warnings(true);
    let other_shapes = [
        ("folded", config.clone().folded()),
        ("mixed", config.clone().compiled_states(MIXED_STATES)),
        ("tables", config.clone().tables_only()),
    ];
    let mut runtimes = Runtimes::default();
    for path in grammars_in("tests/generated/grammars") {
        config.clone().out_dir(out.join("code")).compile(&path)?;
        let (name, text) = (file_name(&path), fs::read_to_string(&path).unwrap());
        for (shape, config) in &other_shapes {
            let file = out.join(shape).join(name).with_extension("rs");
            fs::create_dir_all(out.join(shape)).unwrap();
            write(&file, &runtimes.share(&config.generate(name, &text)?));
        }
    }
    write(&out.join("runtimes.rs"), &runtimes.modules());
    corpus::write_all(&out);
    Ok(())
}

/// The grammars in a folder, in order.
fn grammars_in(folder: &str) -> Vec<PathBuf> {
    println!("cargo::rerun-if-changed={folder}");
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let is_grammar =
        |path: &PathBuf| path.extension().is_some_and(|it| it == "g" || it == "y" || it == "yy");
    let mut paths: Vec<PathBuf> = entries.filter(is_grammar).collect();
    paths.sort();
    paths
}

fn file_name(path: &Path) -> &str {
    path.file_name().unwrap().to_str().unwrap()
}

/// An unchanged file keeps its time.
fn write(path: &Path, text: &str) {
    if !fs::read(path).is_ok_and(|old| old == text.as_bytes()) {
        fs::write(path, text).unwrap();
    }
}
