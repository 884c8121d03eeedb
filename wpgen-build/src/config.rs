//! The options of a run, and the run itself.

use std::env;
use std::path::{Path, PathBuf};

use wpgen_core::diagnostic::{self, Diagnostic, Severity};
use wpgen_core::grammar::{Grammar, Method};
use wpgen_core::machine::Machine;
use wpgen_core::ordered::sort_by_key;
use wpgen_core::source::Source;

use crate::passes::{Budget, compile};
use crate::print::{Order, print};
use crate::{Error, output};

/// Options for generating parsers.
///
/// ```
/// let rust = wpgen_build::Config::new()
///     .method(wpgen_build::Method::Weak)
///     .generate("list.g", r#"List => "[" item ** "," "]"; !token: item = /[a-z]+/;"#)?;
/// assert!(rust.contains("pub fn parse"));
/// # Ok::<(), wpgen_build::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Config {
    out_dir: Option<PathBuf>,
    method: Option<Method>,
    strict: bool,
    deny_warnings: bool,
    rerun_if_changed: bool,
    budget: Budget,
}

impl Default for Config {
    fn default() -> Config {
        Config::new()
    }
}

impl Config {
    /// The options that [`compile`](crate::compile) uses.
    pub fn new() -> Config {
        Config {
            out_dir: None,
            method: None,
            strict: false,
            deny_warnings: false,
            rerun_if_changed: true,
            budget: Budget::USUAL,
        }
    }

    /// The folder to write to, in place of `$OUT_DIR`. It is made if need be.
    pub fn out_dir(self, folder: impl AsRef<Path>) -> Config {
        Config { out_dir: Some(folder.as_ref().to_owned()), ..self }
    }

    /// Overrides the grammar's `!method`.
    pub fn method(self, method: Method) -> Config {
        Config { method: Some(method), ..self }
    }

    /// Demands the whole classic form: rule numbers, both alphabets, `!name`, `!start` and `$`.
    pub fn strict(self, strict: bool) -> Config {
        Config { strict, ..self }
    }

    /// Makes each warning an error.
    pub fn deny_warnings(self, deny_warnings: bool) -> Config {
        Config { deny_warnings, ..self }
    }

    /// Whether to print `cargo:rerun-if-changed` for the grammar and each file that it includes, and
    /// under [`out_dir`](Self::out_dir) for the output too. The default is to print it.
    pub fn rerun_if_changed(self, rerun_if_changed: bool) -> Config {
        Config { rerun_if_changed, ..self }
    }

    /// Runs the parser and the lexer from tables alone, so that those can be tested.
    #[doc(hidden)]
    pub fn tables_only(self) -> Config {
        Config {
            budget: Budget { unfolded_states: 0, parser_states: 0, lexer_states: 0, ..self.budget },
            ..self
        }
    }

    /// Gives any grammar the code that only one of middle size gets, so that it can be tested.
    #[doc(hidden)]
    pub fn folded(self) -> Config {
        Config { budget: Budget { unfolded_states: 0, ..self.budget }, ..self }
    }

    /// Runs a parser with more states from tables, and its lexer as code, as for a huge grammar.
    #[doc(hidden)]
    pub fn compiled_states(self, parser_states: usize) -> Config {
        Config { budget: Budget { parser_states, ..self.budget }, ..self }
    }

    /// Writes the parser for the `.g`, `.y` or `.yy` file at `path` to `STEM.rs` in the output
    /// folder, unless that file is up to date. Warnings go to Cargo.
    ///
    /// On an error the file becomes a `compile_error!` with the same text, so no stale parser
    /// survives. Two grammars with one stem and one output folder are an error.
    pub fn compile(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        if self.rerun_if_changed {
            output::tell_cargo("rerun-if-changed", &path.display().to_string());
        }
        let folder = self.out_dir.clone().or_else(|| env::var_os("OUT_DIR").map(PathBuf::from));
        let folder = folder.ok_or_else(|| {
            Error::new(
                "`OUT_DIR` is not set; call `compile` from build.rs, or use `Config::out_dir`",
            )
        })?;
        let target = output::target(&folder, path)?;
        // Outside `$OUT_DIR`, the file may be deleted or edited.
        let is_watched = self.rerun_if_changed && self.out_dir.is_some();
        if is_watched {
            let watched = folder.join(target.file_name().unwrap_or_default());
            output::tell_cargo("rerun-if-changed", &watched.display().to_string());
        }
        if self.out_dir.is_some() {
            output::spare_hand_written(&target)?;
        }
        let written = output::claim(&target, path).and_then(|()| {
            let source = Source::load(path).map_err(Error::new)?;
            if self.rerun_if_changed {
                for (_, included) in source.included_paths() {
                    output::tell_cargo("rerun-if-changed", &included.display().to_string());
                }
            }
            let order = if self.out_dir.is_some() { Order::ApiFirst } else { Order::RuntimeFirst };
            let rust = self.run(&source, order, &mut |line| {
                output::tell_cargo("warning", &diagnostic::visible(&line))
            })?;
            output::write_if_changed(&target, &rust)
        });
        if let Err(error) = &written {
            output::replace_with_error(&target, error);
        }
        if is_watched {
            output::date_from_start_of_script(&target);
        }
        written
    }

    /// The parser's source for a grammar's text. It touches no file and prints nothing. `name` is
    /// shown in diagnostics, and its extension gives the format. An `!include` is an error here.
    pub fn generate(&self, name: &str, source: &str) -> Result<String, Error> {
        self.run(
            &Source::decode(name, source.as_bytes()).map_err(Error::new)?,
            Order::ApiFirst,
            &mut drop,
        )
    }

    fn run(
        &self,
        source: &Source,
        order: Order,
        warn: &mut dyn FnMut(String),
    ) -> Result<String, Error> {
        let mut diagnostics: Vec<Diagnostic> = Vec::new();
        let machine = Grammar::read(source, self.strict, &mut diagnostics)
            .and_then(|grammar| Machine::new(grammar, self.method, &mut diagnostics));
        if self.deny_warnings {
            diagnostics.iter_mut().for_each(|diagnostic| diagnostic.severity = Severity::Error);
        }
        let Some(machine) = machine.filter(|_| !diagnostic::has_errors(&diagnostics)) else {
            return Err(Error::rendered(&diagnostic::render(&diagnostics, source, false)));
        };
        let place = |warning: &Diagnostic| warning.labels.first().map_or(0, |it| it.span.start);
        sort_by_key(&mut diagnostics, |warning| source.reading_order(place(warning)));
        for warning in &diagnostics {
            let (line, column) = source.line_column(place(warning));
            let file = &source.file_at(place(warning)).name;
            warn(format!("{file}:{line}:{column}: {}", warning.message));
        }
        print(&compile(&machine, self.budget), source, order)
    }
}
