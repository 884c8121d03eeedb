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
#![no_std]

extern crate alloc;

/// What is parsed: `str` or `[u8]`.
pub type Input = [u8];

/// What a failed action returns.
pub type ActionError = alloc::boxed::Box<dyn core::error::Error + Send + Sync>;

pub mod bytes;
pub mod choices;
pub mod driver;
pub mod editable;
pub mod edits;
pub mod error;
pub mod escape;
pub mod fast_forward;
pub mod fields;
pub mod graph_reductions;
pub mod graph_stack;
pub mod guard;
pub mod hints;
pub mod indent;
pub mod keywords;
pub mod late_nodes;
pub mod lexer;
pub mod lexicon;
pub mod list;
pub mod navigation;
pub mod noted_recovery;
pub mod packed;
pub mod pairs;
pub mod parents;
pub mod places;
pub mod position;
pub mod read_ahead;
pub mod recogniser;
pub mod recover;
pub mod repair;
pub mod repair_search;
pub mod rewind;
pub mod scanner;
pub mod sentence;
pub mod stack;
pub mod stream;
pub mod stream_choices;
pub mod stream_repair;
pub mod table;
pub mod text;
pub mod text_in_context;
pub mod text_recovery;
pub mod text_repair;
pub mod token;
pub mod tree;
pub mod tree_builder;
pub mod tree_repairs;
pub mod trial_stacks;
pub mod trivia;
pub mod undo_log;
pub mod views;
pub mod visits;

macro_rules! sources {
    ($($name:literal)*) => { [$(($name, include_str!(concat!($name, ".rs")))),*] };
}

/// Each module's name and source, in the order in which a generated file has them.
pub static SOURCES: &[(&str, &str)] = &sources!(
    "token" "error" "position" "escape" "tree" "navigation" "parents" "trivia" "fields" "views" "visits"
    "tree_builder" "late_nodes" "stack" "list" "table"
    "packed" "driver" "lexer" "bytes" "keywords" "text" "stream" "guard" "undo_log" "recover"
    "text_recovery" "lexicon" "indent" "scanner" "choices" "graph_stack" "graph_reductions"
    "recogniser" "noted_recovery" "text_in_context" "stream_choices" "sentence" "edits" "hints" "pairs"
    "editable" "places" "trial_stacks" "read_ahead" "repair_search" "rewind" "repair" "fast_forward"
    "text_repair" "stream_repair" "tree_repairs"
);
