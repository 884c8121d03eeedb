//! The fixed parts of a generated parser.
//!
//! `wpgen-build` copies the modules that a grammar needs into its output, whole and unchanged. The
//! interpreter and the `wpgen` command link them. The interface is for wpgen's own crates, and
//! changes between releases.
//!
//! A module may name only `core`, its sibling modules, and the three items that its parent
//! supplies: `alloc`, [`Input`] and [`ActionError`]. A generated parser defines those for its
//! grammar. Methods of `ParseError`, `Tree` and `Node` are visible to users, so whatever is only for
//! the parser is a free function.
//!
//! The generator itself calls only a few modules. The others are behind the feature `parsers`, so that a
//! build script does not compile them.
#![no_std]
#![cfg_attr(not(feature = "parsers"), allow(dead_code))]

extern crate alloc;

/// What is parsed: `str` or `[u8]`.
pub type Input = [u8];

/// What a failed action returns.
pub type ActionError = alloc::boxed::Box<dyn core::error::Error + Send + Sync>;

#[cfg(feature = "parsers")]
pub mod byte_table;
pub mod bytes;
pub mod choices;
#[cfg(feature = "parsers")]
pub mod driver;
#[cfg(feature = "parsers")]
pub mod editable;
#[cfg(feature = "parsers")]
pub mod edits;
#[cfg(feature = "parsers")]
pub mod error;
pub mod escape;
#[cfg(feature = "parsers")]
pub mod fast_forward;
pub mod fields;
pub mod graph_reductions;
pub mod graph_stack;
#[cfg(feature = "parsers")]
pub mod guard;
#[cfg(feature = "parsers")]
pub mod heap_stack;
pub mod hints;
pub mod indent;
pub mod keywords;
#[cfg(feature = "parsers")]
pub mod late_nodes;
pub mod lexer;
pub mod lexicon;
#[cfg(feature = "parsers")]
pub mod list;
pub mod navigation;
#[cfg(feature = "parsers")]
pub mod noted_recovery;
pub mod packed;
#[cfg(feature = "parsers")]
pub mod pairs;
pub mod parents;
#[cfg(feature = "parsers")]
pub mod places;
pub mod position;
#[cfg(feature = "parsers")]
pub mod read_ahead;
#[cfg(feature = "parsers")]
pub mod recogniser;
#[cfg(feature = "parsers")]
pub mod recover;
#[cfg(feature = "parsers")]
pub mod repair;
#[cfg(feature = "parsers")]
pub mod repair_search;
#[cfg(feature = "parsers")]
pub mod rewind;
pub mod scanner;
#[cfg(feature = "parsers")]
pub mod sentence;
pub mod stack;
#[cfg(feature = "parsers")]
pub mod stream;
#[cfg(feature = "parsers")]
pub mod stream_choices;
#[cfg(feature = "parsers")]
pub mod stream_repair;
pub mod table;
#[cfg(feature = "parsers")]
pub mod text;
#[cfg(feature = "parsers")]
pub mod text_in_context;
#[cfg(feature = "parsers")]
pub mod text_recovery;
#[cfg(feature = "parsers")]
pub mod text_repair;
pub mod token;
pub mod tree;
pub mod tree_builder;
#[cfg(feature = "parsers")]
pub mod tree_repairs;
#[cfg(feature = "parsers")]
pub mod trial_stacks;
pub mod trivia;
#[cfg(feature = "parsers")]
pub mod undo_log;
#[cfg(feature = "parsers")]
pub mod views;
#[cfg(feature = "parsers")]
pub mod visits;

macro_rules! sources {
    ($($name:literal)*) => { [$(($name, include_str!(concat!($name, ".rs")))),*] };
}

/// Each module's name and source, in the order in which a generated file has them.
pub static SOURCES: &[(&str, &str)] = &sources!(
    "token" "error" "position" "escape" "tree" "navigation" "parents" "trivia" "fields" "views" "visits"
    "tree_builder" "late_nodes" "stack" "heap_stack" "list" "table"
    "packed" "driver" "lexer" "bytes" "byte_table" "keywords" "text" "stream" "guard" "undo_log" "recover"
    "text_recovery" "lexicon" "indent" "scanner" "choices" "graph_stack" "graph_reductions"
    "recogniser" "noted_recovery" "text_in_context" "stream_choices" "sentence" "edits" "hints" "pairs"
    "editable" "places" "trial_stacks" "read_ahead" "repair_search" "rewind" "repair" "fast_forward"
    "text_repair" "stream_repair" "tree_repairs"
);
