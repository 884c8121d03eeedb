//! Reads and analyses grammars for the wpgen parser generator. Use it to write a tool for grammars;
//! to get a parser for a program, use `wpgen-build`.
//!
//! ```
//! use wpgen_core::diagnostic::render;
//! use wpgen_core::grammar::{Grammar, Method};
//! use wpgen_core::machine::Machine;
//! use wpgen_core::source::Source;
//!
//! let source = Source::new("sum.g", "!token: num = /[0-9]+/; Sum => Sum '+' num | num;");
//! let mut diagnostics = Vec::new();
//! let machine = Grammar::read(&source, false, &mut diagnostics)
//!     .and_then(|grammar| Machine::new(grammar, None, &mut diagnostics));
//! eprint!("{}", render(&diagnostics, &source, false));
//! let machine = machine.expect("the grammar has no error");
//! assert_eq!(machine.method, Method::Weak);
//!
//! let input = b"1 + 23";
//! let tokens: Vec<_> = machine.lexer.tokens(&machine.grammar, input).collect();
//! let tree = machine.parse(0, &tokens).expect("the input is a sentence");
//! assert_eq!(tree.show(&machine.grammar, input), "(Sum (Sum 1) + 23)");
//! ```
//!
//! # Stages
//!
//! | Type | Is | Made by |
//! |---|---|---|
//! | [`Source`](source::Source) | A `.g`, `.y` or `.yy` file as text | [`Source::load`](source::Source::load) |
//! | [`Grammar`](grammar::Grammar) | Its checked, plain rules | [`Grammar::read`](grammar::Grammar::read) |
//! | [`Machine`](machine::Machine) | A lexer and a parser that can be run | [`Machine::new`](machine::Machine::new) |
//!
//! A grammar's [sets](analysis::Sets), [relations](precedence::Relations) and
//! [LR tables](lr::Table) can be had on their own, even if it has conflicts. Each stage reports all
//! that it finds as [`Diagnostic`](diagnostic::Diagnostic)s.
//!
//! # Glossary
//!
//! | Word | Means |
//! |---|---|
//! | terminal, token | A kind of word in a grammar; one such word in an input |
//! | alternative | One choice for a non-terminal, as the user wrote it |
//! | rule | A plain production, with a *head* and a *body* or right-hand side. An alternative with shorthand gives several. |
//! | empty rule | A rule with an empty body |
//! | shorthand | `?`, `*`, `+`, `**`, `++` and groups |
//! | context | The `!permit` and `!forbid` sets of a random context grammar |
//! | action | A block of the user's Rust |
//! | recipe | How a rule's value and tree are made from those of its body |
//! | method | A way to build a parser, such as `weak` or `lr1` |
//! | step | What a state does on a terminal: shift, reduce, accept or reject |
// Small helpers that only the tools use are left in. Being unused, they cost next to nothing.
#![cfg_attr(not(feature = "tools"), allow(dead_code, unused_imports))]

pub mod analysis;
mod automaton;
mod context;
#[cfg(feature = "tools")]
pub mod convert;
pub mod diagnostic;
pub mod grammar;
// The hidden modules are for wpgen's other crates only, and change between releases.
#[doc(hidden)]
pub mod graph;
mod hash;
pub mod index;
pub mod lexer;
#[doc(hidden)]
pub mod limits;
mod lower;
pub mod lr;
pub mod machine;
#[doc(hidden)]
pub mod ordered;
pub mod precedence;
mod read;
pub mod source;
mod syntax;

#[cfg(feature = "tools")]
#[doc(hidden)]
pub use read::native::{outline, written};
