//! Writes the parsers of these tests, each with a check that calls every method of every view.

mod model;

use std::path::{Path, PathBuf};
use std::{env, fs};

use wpgen_build::Config;
use wpgen_core::grammar::Grammar;
use wpgen_core::grammar::views::{Count, ViewKind};
use wpgen_core::source::Source;

const RANDOM_GRAMMARS: usize = 10;

fn main() {
    let out = &PathBuf::from(env::var_os("OUT_DIR").unwrap());
    println!("cargo::rerun-if-changed=grammars");
    let mut files = Vec::from_iter(fs::read_dir("grammars").unwrap().map(|it| it.unwrap().path()));
    let others =
        ["bench/grammars/lua_tree", "grammars/toml", "grammars/graphql", "grammars/proto3"];
    files.extend(others.map(|name| PathBuf::from(format!("../../{name}.g"))));
    files.sort();
    let mut modules = String::new();
    for path in files {
        println!("cargo::rerun-if-changed={}", path.display());
        let name = path.file_stem().unwrap().to_str().unwrap();
        // The large ones would be slow to compile as code.
        let is_large = ["lua_tree", "graphql", "proto3"].contains(&name);
        let config = if is_large { Config::new().tables_only() } else { Config::new() };
        modules +=
            &module(out, name, &fs::read_to_string(&path).unwrap(), &config.deny_warnings(true));
    }
    let mut list = String::new();
    for (nth, seed) in model::usable_seeds().take(RANDOM_GRAMMARS).enumerate() {
        let config = if nth % 2 == 0 { Config::new() } else { Config::new().tables_only() };
        modules +=
            &module(out, &format!("random_{seed}"), &model::Model::new(seed).grammar(), &config);
        list += &format!(
            "({seed}, |text| random_{seed}::checked(&random_{seed}::parse(text).unwrap(), text)),\n"
        );
    }
    let list = format!("pub static RANDOM: &[(u64, fn(&str) -> Vec<Described>)] = &[\n{list}];\n");
    fs::write(out.join("trees.rs"), modules + &list + &repaired(out)).unwrap();
}

/// Lua, `dead_end.g` and a few of the random grammars under `!recover: auto`.
fn repaired(out: &Path) -> String {
    let add = |name: &str, text: &str| {
        module(out, name, &format!("!recover: auto;\n{text}"), &Config::new().tables_only())
    };
    let lua = fs::read_to_string("../../bench/grammars/lua_tree.g").unwrap();
    let (mut modules, mut list) = (add("lua_repaired", &lua), String::new());
    modules += &add("dead_end", include_str!("dead_end.g"));
    for seed in model::usable_seeds().take(3) {
        let name = format!("repaired_{seed}");
        modules += &add(&name, &model::Model::new(seed).grammar());
        list += &format!(
            "({seed}, |text| {{ let (tree, errors) = {name}::parse_recover(text); \
             {name}::checked(&tree.unwrap(), text); errors.len() }}),\n"
        );
    }
    format!("{modules}pub static REPAIRED: &[(u64, fn(&str) -> usize)] = &[\n{list}];\n")
}

fn module(out: &Path, name: &str, text: &str, config: &Config) -> String {
    let rust =
        config.generate(&format!("{name}.g"), text).unwrap_or_else(|error| panic!("{error}"));
    fs::write(out.join(format!("tree_{name}.rs")), rust).unwrap();
    let grammar = Grammar::read(&Source::new("tree.g", text), false, &mut Vec::new()).unwrap();
    let mut arms = String::new();
    for view in grammar.views.iter().flat_map(|views| views.types.iter()) {
        let ViewKind::Struct(_, fields) = &view.kind else { continue };
        let calls = fields.iter().map(|field| {
            let call = format!("view.{}()", field.identifier);
            let all = if field.count == Count::One { format!("[{call}]") } else { call };
            format!("({:?}, {all})", field.name)
        });
        arms += &format!("{}: [{}], ", view.name, Vec::from_iter(calls).join(", "));
    }
    format!(
        "pub mod {name} {{\n    include!(\"tree_{name}.rs\");\n    checker!(view; {arms});\n}}\n"
    )
}
