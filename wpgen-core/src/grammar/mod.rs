//! The plain grammar: indexed symbols and rules, with shorthand, parameters and contexts gone.

mod lexicon;
mod precedence;
mod punctuation;
mod recipe;
mod settings;
pub(crate) mod type_words;
#[doc(hidden)]
pub mod views;

pub use lexicon::{Indent, Lexicon, ModeChange, ModeId, Pattern, PatternId, Spelling};
pub(crate) use precedence::Verdict;
pub use precedence::{Associativity, Precedence};
#[doc(hidden)]
pub use punctuation::punctuation_word;
pub use recipe::{Action, ActionId, Binding, Build, Code, Op, Recipe, Type};
pub use settings::{Expect, Format, Method, Settings};

use crate::index::{IdSet, IndexVec, define_id};
use crate::source::Span;

define_id! {
    /// Names a [`Terminal`].
    pub TerminalId
}
define_id! {
    /// Names a [`Nonterminal`].
    pub NonterminalId
}
define_id! {
    /// Names a [`Rule`].
    pub RuleId
}
define_id! {
    /// Names an [`Alternative`].
    pub AlternativeId
}

impl TerminalId {
    /// The end marker, `$`. It is the first terminal of every grammar.
    pub const END: TerminalId = TerminalId(0);
}

/// A set of terminals.
pub type TerminalSet = IdSet<TerminalId>;

/// A terminal or a non-terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A token.
    Terminal(TerminalId),
    /// The head of some rules.
    Nonterminal(NonterminalId),
}

/// A context-free grammar in which every non-terminal is reachable and derives a sentence.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Grammar {
    /// `!name`, or the file's stem.
    pub name: String,
    /// The format that it was read from.
    pub format: Format,
    /// The end marker, then the others in order of first mention. A token that no rule uses stays,
    /// so that the lexer still knows it.
    pub terminals: IndexVec<TerminalId, Terminal>,
    /// In order of first definition.
    pub nonterminals: IndexVec<NonterminalId, Nonterminal>,
    /// In the file's order; the earlier rule wins a reduce/reduce conflict.
    pub rules: IndexVec<RuleId, Rule>,
    /// The entry points; at least one.
    pub starts: Vec<NonterminalId>,
    /// The non-terminals that derive themselves, in order. Only a file that accepts conflicts can
    /// have any. Its parser must then reduce on the table's look-aheads alone, or it may never stop.
    pub cyclic: Vec<NonterminalId>,
    /// The recovery symbol, if a rule uses it.
    pub error: Option<TerminalId>,
    /// The tokens of a yacc file that stand for the end of input where more could follow.
    pub(crate) end_tokens: Vec<TerminalId>,
    /// The alternatives as they were written.
    pub alternatives: IndexVec<AlternativeId, Alternative>,
    /// The user's code, once for each instance of a rule with parameters.
    pub actions: IndexVec<ActionId, Action>,
    /// Whether the file has no type and no action, so that its parser returns a tree.
    pub builds_tree: bool,
    /// The types of `!tree: typed`.
    #[doc(hidden)]
    pub views: Option<views::Views>,
    /// What the lexer matches. It has no pattern under `!extern`.
    pub lexicon: Lexicon,
    /// `!indent`
    #[doc(hidden)]
    pub indent: Option<Indent>,
    /// The pairs of `!brackets`, opener first. No terminal is both an opener and a closer.
    #[doc(hidden)]
    pub brackets: Vec<(TerminalId, TerminalId)>,
    /// The remaining directives.
    pub settings: Settings,
}

/// A kind of token.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Terminal {
    /// A literal's text, or a token's name; `$` for the end marker.
    pub name: String,
    /// Whether it was written as a literal.
    pub is_literal: bool,
    /// [`Type::Text`], unless the token is `error` or comes from the user's lexer.
    pub value_type: Type,
    /// From a precedence line.
    pub precedence: Option<Precedence>,
    /// Under `!extern`: the Rust pattern, and the name that it binds, if any.
    pub extern_pattern: Option<(Code, Option<String>)>,
    /// Its declaration or first use.
    pub span: Span,
    /// Whether it is a keyword that `!soft` lets the lexer also read as another token.
    #[doc(hidden)]
    pub is_soft: bool,
    /// What stands there, for a literal.
    pub(crate) quoted: Option<String>,
}

/// The head of some rules.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Nonterminal {
    /// Unique among non-terminals. A derived one reads like its source: `Item+`, `Parens<Sum>`.
    pub name: String,
    /// The type of its value.
    pub value_type: Type,
    /// Its rules, in order.
    pub rules: Vec<RuleId>,
    /// The head of its first rule, or the shorthand that it stands for.
    pub span: Span,
}

/// A plain production.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rule {
    /// The left part.
    pub head: NonterminalId,
    /// The right-hand side.
    pub body: Vec<Symbol>,
    /// Where each symbol of `body` was written.
    pub spans: Vec<Span>,
    /// How the head's value and tree are made from those of `body`.
    pub recipe: Recipe,
    /// From `!prec`, or from the last terminal of `body`.
    pub precedence: Option<Precedence>,
    /// The alternative that it comes from; for a list's rule, the first one that uses the list.
    pub origin: AlternativeId,
    /// How many `!prefer` alternatives it stands for, inlined ones included.
    #[doc(hidden)]
    pub preferred: usize,
    /// Whether it is a written alternative that makes no node in a typed tree.
    pub(crate) is_elided: bool,
    /// The written alternatives that it stands for but that make no node, being elided or inlined.
    pub(crate) nodeless: Vec<AlternativeId>,
}

impl Rule {
    /// The written alternatives that a reduction by it completes, perhaps with repeats.
    #[doc(hidden)]
    pub fn alternatives(&self) -> impl Iterator<Item = AlternativeId> {
        let nodes = self.recipe.steps().into_iter().filter_map(|(step, _)| step.node);
        nodes.chain(self.nodeless.iter().copied())
    }
}

/// An alternative as the user wrote it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Alternative {
    /// The name at the head of its rule.
    pub head: String,
    /// `2` for the only alternative of rule 2, and `1.3` for the third of rule 1.
    pub number: String,
    /// Its symbols.
    pub span: Span,
}

impl Grammar {
    /// Whether its parser has `parse_recover`.
    #[doc(hidden)]
    pub fn recovers(&self) -> bool {
        self.error.is_some() || self.settings.repair.is_some()
    }

    /// An empty set with room for every terminal.
    pub fn terminal_set(&self) -> TerminalSet {
        IdSet::new(self.terminals.len())
    }

    /// The non-terminals, then the terminals, with the end marker last.
    pub fn symbols(&self) -> impl Iterator<Item = Symbol> + Clone + use<> {
        let terminals = self.terminals.ids().skip(1).chain([TerminalId::END]);
        self.nonterminals.ids().map(Symbol::Nonterminal).chain(terminals.map(Symbol::Terminal))
    }

    /// A symbol's name, or a literal's text, with no quotes.
    pub fn name_of(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(id) => &self.terminals[id].name,
            Symbol::Nonterminal(id) => &self.nonterminals[id].name,
        }
    }

    /// The type of a symbol's value.
    pub fn type_of(&self, symbol: Symbol) -> &Type {
        match symbol {
            Symbol::Terminal(id) => &self.terminals[id].value_type,
            Symbol::Nonterminal(id) => &self.nonterminals[id].value_type,
        }
    }

    /// A symbol as a `.g` file has it: `Sum`, `num`, `"+"`.
    pub fn show_symbol(&self, symbol: Symbol) -> String {
        match symbol {
            Symbol::Terminal(id) if self.terminals[id].is_literal => {
                format!("{:?}", self.terminals[id].name)
            }
            _ => self.name_of(symbol).to_owned(),
        }
    }

    /// A terminal as its own file has it, where `'+'`, `"+"` and `"+"i` may differ.
    pub(crate) fn written_name(&self, terminal: TerminalId) -> &str {
        let terminal = &self.terminals[terminal];
        terminal.quoted.as_ref().unwrap_or(&terminal.name)
    }

    /// Symbols as a `.g` file has them, or `λ` for none.
    pub fn show_symbols(&self, symbols: &[Symbol]) -> String {
        if symbols.is_empty() {
            return "λ".to_owned();
        }
        let shown: Vec<String> = symbols.iter().map(|&symbol| self.show_symbol(symbol)).collect();
        shown.join(" ")
    }

    /// A rule as a `.g` file has it: `Sum => Sum "+" Term`.
    pub fn show_rule(&self, rule: RuleId) -> String {
        let rule = &self.rules[rule];
        format!("{} => {}", self.nonterminals[rule.head].name, self.show_symbols(&rule.body))
    }

    /// Where the alternative behind a rule was written.
    pub fn span_of(&self, rule: RuleId) -> Span {
        self.alternatives[self.rules[rule].origin].span
    }

    pub(crate) fn add_rule(&mut self, rule: Rule) -> RuleId {
        let head = rule.head;
        let id = self.rules.push(rule);
        self.nonterminals[head].rules.push(id);
        id
    }
}
