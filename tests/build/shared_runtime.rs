//! Lets parsers share their runtime. With a copy each, compiling those copies would take most of the
//! time. The shape `code` of the suite `generated` is compiled as it is, and so is all of `lints`.

const FIRST_MODULE: &str = "    pub(super) mod token {";

/// The distinct runtimes so far, each with the type of its input.
#[derive(Default)]
pub struct Runtimes(Vec<String>);

impl Runtimes {
    /// A generated file with its runtime modules imported from one of these, unless it has an error type of its own.
    pub fn share(&mut self, rust: &str) -> String {
        if !rust.contains("type WpgenError = wpgen_parser::AnyError;") {
            return rust.to_owned();
        }
        let (parser, modules) = rust.split_at(rust.find(FIRST_MODULE).unwrap());
        let input = parser.lines().find(|line| line.starts_with("    type Input")).unwrap();
        let runtime = format!("{input}\n{}", modules.replace("pub(super)", "pub(crate)"));
        let number = self.0.iter().position(|known| *known == runtime).unwrap_or_else(|| {
            self.0.push(runtime);
            self.0.len() - 1
        });
        let names = modules.lines().filter_map(|it| it.strip_prefix("    pub(super) mod "));
        let names = Vec::from_iter(names.map(|name| name.trim_end_matches(" {"))).join(", ");
        format!("{parser}    pub(super) use super::super::runtime_{number}::{{{names}}};\n}}\n")
    }

    /// Their modules, which belong beside those of the parsers. Each one's text ends with the brace that closed `wpgen_parser`.
    pub fn modules(&self) -> String {
        let module = |(number, runtime)| {
            format!(
                "#[allow(warnings)]\npub(crate) mod runtime_{number} {{\n    extern crate alloc;\n    \
                 type ActionError = Box<dyn std::error::Error + Send + Sync>;\n{runtime}"
            )
        };
        self.0.iter().enumerate().map(module).collect()
    }
}
