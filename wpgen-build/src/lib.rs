//! Turns a grammar into a Rust parser, from `build.rs`.
//!
//! ```no_run
//! fn main() -> Result<(), wpgen_build::Error> {
//!     wpgen_build::compile("src/calc.g")
//! }
//! ```
//!
//! The crate then includes the parser, which needs no other crate:
//!
//! ```text
//! mod calc { include!(concat!(env!("OUT_DIR"), "/calc.rs")); }
//! let value = calc::parse("2 * (1 + 3)")?;
//! ```
//!
//! [`Config`] has the options.
#![allow(clippy::needless_doctest_main, reason = "the example is a whole build script")]

mod config;
mod error;
mod ir;
mod lower;
mod output;
mod passes;
mod print;

use std::path::Path;

pub use config::Config;
pub use error::Error;
pub use wpgen_core::grammar::Method;

/// Writes the parser for the grammar at `path` to `$OUT_DIR/STEM.rs`: [`Config::compile`] with the
/// default options.
pub fn compile(path: impl AsRef<Path>) -> Result<(), Error> {
    Config::new().compile(path)
}

/// The Rust source of a machine that was built from `source`. This is for the `wpgen` command, and
/// changes with `wpgen-core`.
#[doc(hidden)]
pub fn emit(
    machine: &wpgen_core::machine::Machine,
    source: &wpgen_core::source::Source,
) -> Result<String, Error> {
    print::print(&passes::compile(machine, passes::Budget::USUAL), source, print::Order::ApiFirst)
}

/// The intermediate representation of a machine's parser, as text, after the pass with the given
/// name or else after all. This is for the `wpgen` command too.
#[doc(hidden)]
pub fn show_ir(machine: &wpgen_core::machine::Machine, last_pass: Option<&str>) -> String {
    let mut program = passes::begin(machine, passes::Budget::USUAL);
    let count = pass_names().position(|name| Some(name) == last_pass).unwrap_or(usize::MAX);
    passes::PASSES.iter().take(count).for_each(|pass| (pass.run)(&mut program));
    ir::dump::dump(&program)
}

/// The names that [`show_ir`] takes.
#[doc(hidden)]
pub fn pass_names() -> impl Iterator<Item = &'static str> {
    std::iter::once("lower").chain(passes::PASSES.iter().map(|pass| pass.name))
}
