//! How a rule's value and tree are made, in a form that survives the rewriting of rules.

use std::ops::Range;

use super::AlternativeId;
use crate::index::define_id;
use crate::source::Span;

define_id! {
    /// Names an [`Action`].
    pub ActionId
}

/// Rust source from the grammar file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Code {
    /// As written.
    pub text: String,
    /// Where it was written.
    pub span: Span,
}

/// The type of a symbol's value.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Type {
    /// `()`
    Unit,
    /// A token's text: `&'input str`, or `&'input [u8]`.
    Text,
    /// A type from the file.
    Written {
        /// Rust source, on one line and without comments.
        text: String,
        /// The rule's parameters that `text` names, with the types that they stand for.
        parameters: Vec<(String, Type)>,
    },
    /// `Option<T>`
    Optional(Box<Type>),
    /// `Vec<T>`
    List(Box<Type>),
    /// Two or more values.
    Tuple(Vec<Type>),
}

/// A block of the user's Rust, with what it needs.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Action {
    /// The block, with its braces.
    pub code: Code,
    /// The labels, left to right.
    pub bindings: Vec<Binding>,
    /// The type of the block.
    pub value_type: Type,
    /// Whether it holds a `?` or a `return Err(…)`.
    pub fallible: bool,
    /// Whether it holds `span!()`.
    pub uses_span: bool,
    /// The rule's parameters that the block mentions, with the types of their arguments.
    #[doc(hidden)]
    pub parameters: Vec<(String, Type)>,
}

/// A label in an alternative.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Binding {
    /// A Rust identifier, raw if it is a keyword.
    pub label: String,
    /// Which of [`Build::parts`] it names.
    pub part: usize,
    /// That part's type.
    pub value_type: Type,
    /// Whether the action holds `span!(label)`.
    pub uses_span: bool,
}

/// An expression over a rule's right-hand side. Read left to right, its `Child` leaves are the symbols
/// of the right-hand side, each once, so a rewriting that inlines or erases a symbol only has to put
/// that symbol's recipe in the place of its leaf.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Recipe {
    /// The next symbol of the right-hand side.
    Child,
    /// A value made of others.
    Build(Box<Build>),
}

/// One step of a [`Recipe`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Build {
    /// The written alternative that this step stands for, which becomes a node in a tree. Shorthand
    /// has none: its parts join the children of the node above.
    pub node: Option<AlternativeId>,
    /// How the value is made.
    pub op: Op,
    /// Everything that the step covers, used or not, left to right.
    pub parts: Vec<Recipe>,
}

/// How a value is made from [`Build::parts`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    /// By the user's code. There is one part for each item of the written alternative.
    Action(ActionId),
    /// The parts at these places: `()` for none, the value itself for one, else a tuple.
    Pick(Vec<usize>),
    /// `None`, of no part.
    None,
    /// `Some` of the only part.
    Some,
    /// An empty `Vec`, of no part.
    EmptyList,
    /// A `Vec` of the only part.
    NewList,
    /// The first part, a `Vec`, with the last part pushed on it.
    Append,
}

impl Recipe {
    /// A step with these fields.
    pub(crate) fn build(node: Option<AlternativeId>, op: Op, parts: Vec<Recipe>) -> Recipe {
        Recipe::Build(Box::new(Build { node, op, parts }))
    }

    /// How many symbols of the right-hand side it covers.
    pub fn width(&self) -> usize {
        match self {
            Recipe::Child => 1,
            Recipe::Build(build) => build.parts.iter().map(Recipe::width).sum(),
        }
    }

    /// A copy with each leaf, left to right, replaced by what `leaf` returns.
    pub(crate) fn substitute(&self, leaf: &mut impl FnMut() -> Recipe) -> Recipe {
        match self {
            Recipe::Child => leaf(),
            Recipe::Build(build) => {
                let parts = build.parts.iter().map(|part| part.substitute(leaf)).collect();
                Recipe::build(build.node, build.op.clone(), parts)
            }
        }
    }

    /// Every step in the order in which it runs, with the right-hand side's symbols that it covers.
    pub fn steps(&self) -> Vec<(&Build, Range<usize>)> {
        let mut steps = Vec::new();
        self.collect_steps(0, &mut steps);
        steps
    }

    fn collect_steps<'a>(
        &'a self,
        start: usize,
        steps: &mut Vec<(&'a Build, Range<usize>)>,
    ) -> usize {
        let Recipe::Build(build) = self else { return start + 1 };
        let end = build.parts.iter().fold(start, |at, part| part.collect_steps(at, steps));
        steps.push((build, start..end));
        end
    }
}
