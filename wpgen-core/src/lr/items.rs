//! Rules with a dot in them, numbered so that moving the dot adds one.

use crate::analysis::Sets;
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol, TerminalId, TerminalSet};
use crate::index::{Id, IndexVec, define_id};

define_id! {
    /// Names a [`Dotted`] rule.
    pub(super) ItemId
}

impl ItemId {
    /// The same rule with the dot one symbol further on.
    #[inline(always)]
    pub fn advanced(self) -> ItemId {
        ItemId(self.0 + 1)
    }

    /// The same rule with the dot one symbol further back.
    pub fn retreated(self) -> ItemId {
        ItemId(self.0 - 1)
    }
}

/// A rule of the augmented grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ItemRule {
    /// The rule that is added for an entry point. Its right-hand side is this start symbol.
    Start(NonterminalId),
    /// One of the grammar's own.
    Plain(RuleId),
}

impl ItemRule {
    /// The right-hand side.
    pub fn body(self, grammar: &Grammar) -> Vec<Symbol> {
        match self {
            ItemRule::Start(start) => vec![Symbol::Nonterminal(start)],
            ItemRule::Plain(rule) => grammar.rules[rule].body.clone(),
        }
    }
}

/// A member of a state's item set.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Item {
    /// The rule being read.
    pub rule: ItemRule,
    /// How many of its symbols have been read.
    pub dot: usize,
    /// Whether it defines the state, as opposed to coming from the closure.
    pub is_kernel: bool,
    /// If the dot is at the end, the terminals that may follow, before any conflict is settled.
    /// In a canonical table every item has them.
    pub lookaheads: Option<TerminalSet>,
}

impl Item {
    /// The item without its look-aheads: `Sum => Sum • "+" Term`, or `Sum' => • Sum`.
    pub fn show(&self, grammar: &Grammar) -> String {
        let head = match self.rule {
            ItemRule::Plain(rule) => grammar.nonterminals[grammar.rules[rule].head].name.clone(),
            ItemRule::Start(start) => {
                let mut name = grammar.nonterminals[start].name.clone();
                while grammar.symbols().any(|symbol| grammar.name_of(symbol) == name) {
                    name.push('\'');
                }
                name
            }
        };
        let body = self.rule.body(grammar);
        let mut words: Vec<String> = body.iter().map(|&part| grammar.show_symbol(part)).collect();
        words.insert(self.dot, "•".to_owned());
        format!("{head} => {}", words.join(" "))
    }
}

/// An LR(0) item.
#[derive(Clone, Copy, Debug)]
pub(super) struct Dotted {
    pub rule: ItemRule,
    pub dot: usize,
    /// The symbol after the dot.
    pub next: Option<Symbol>,
}

/// What an item says of the terminals that follow the non-terminal after its dot.
#[derive(Clone, Debug)]
pub(super) struct Rest {
    first: First,
    /// Whether the rest can be empty, so that the item's own look-aheads follow too.
    pub is_nullable: bool,
}

/// The terminals that can begin the rest of a rule. Most rests need no set.
#[derive(Clone, Debug)]
enum First {
    Nothing,
    One(TerminalId),
    Many(TerminalSet),
}

impl Rest {
    const EMPTY: Rest = Rest { first: First::Nothing, is_nullable: true };

    /// Adds to `set` the terminals that can begin the rest of the rule.
    pub fn add_first(&self, set: &mut TerminalSet) {
        match &self.first {
            First::Nothing => {}
            First::One(terminal) => drop(set.insert(*terminal)),
            First::Many(terminals) => set.union_with(terminals),
        }
    }

    /// The rest that has `symbol` before this one.
    fn after(&self, symbol: Symbol, sets: &Sets) -> Rest {
        let is_nullable = sets.is_nullable(symbol);
        let first = match symbol {
            Symbol::Terminal(id) => First::One(id),
            Symbol::Nonterminal(id) => {
                let mut first = sets.first[id].clone();
                if is_nullable {
                    self.add_first(&mut first);
                }
                First::Many(first)
            }
        };
        Rest { first, is_nullable: is_nullable && self.is_nullable }
    }
}

/// Every item of the augmented grammar.
#[derive(Clone, Debug)]
pub(super) struct Items {
    pub dotted: IndexVec<ItemId, Dotted>,
    /// The first item of each entry point.
    pub entries: Vec<ItemId>,
    /// The first item of each rule of a non-terminal.
    pub openings: IndexVec<NonterminalId, Vec<ItemId>>,
    /// The last item of each rule.
    pub endings: IndexVec<RuleId, ItemId>,
}

impl Items {
    pub fn new(grammar: &Grammar) -> Items {
        let mut dotted = IndexVec::default();
        let mut add = |rule: ItemRule| {
            let opening = ItemId::new(dotted.len());
            let nexts = rule.body(grammar).into_iter().map(Some).chain([None]);
            for (dot, next) in nexts.enumerate() {
                dotted.push(Dotted { rule, dot, next });
            }
            opening
        };
        let entries = grammar.starts.iter().map(|&start| add(ItemRule::Start(start))).collect();
        let mut openings = IndexVec::filled(Vec::new(), grammar.nonterminals.len());
        let mut endings = IndexVec::default();
        for (id, rule) in grammar.rules.entries() {
            let opening = add(ItemRule::Plain(id));
            openings[rule.head].push(opening);
            endings.push(ItemId::new(opening.index() + rule.body.len()));
        }
        Items { dotted, entries, openings, endings }
    }

    /// The [`Rest`] of each item that has a non-terminal after its dot.
    pub fn rests(&self, sets: &Sets) -> IndexVec<ItemId, Option<Rest>> {
        let mut rests = IndexVec::filled(None, self.dotted.len());
        let mut rest = Rest::EMPTY;
        for (item, dotted) in self.dotted.entries().rev() {
            let longer = dotted.next.map_or(Rest::EMPTY, |next| rest.after(next, sets));
            let shorter = std::mem::replace(&mut rest, longer);
            if let Some(Symbol::Nonterminal(_)) = dotted.next {
                rests[item] = Some(shorter);
            }
        }
        rests
    }

    /// How many of the [`rests`](Self::rests) need a set.
    pub fn rest_sets(&self) -> usize {
        let is_nonterminal = |it: &Dotted| matches!(it.next, Some(Symbol::Nonterminal(_)));
        self.dotted.windows(2).filter(|pair| pair.iter().all(is_nonterminal)).count()
    }
}
