//! Right-hand sides, stored by their common prefixes.

use crate::grammar::{Grammar, RuleId, Symbol};
use crate::index::{IndexVec, define_id};
use crate::ordered::Map;

define_id! {
    /// Names a prefix.
    pub(super) NodeId
}

#[derive(Clone, Debug, Default)]
pub(super) struct Node {
    /// The prefix's last symbol.
    pub symbol: Option<Symbol>,
    pub children: Map<Symbol, NodeId>,
    /// The first rule whose whole right-hand side this is.
    pub rule: Option<RuleId>,
    /// Whether this is `$ S`.
    pub accepts: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Trie {
    pub nodes: IndexVec<NodeId, Node>,
    /// A further root for each start symbol, which stands for `$`.
    pub entries: Vec<NodeId>,
}

impl Trie {
    pub const ROOT: NodeId = NodeId(0);

    pub fn new() -> Trie {
        Trie { nodes: vec![Node::default()].into(), entries: Vec::new() }
    }

    /// Every right-hand side, and `$ S` for each start symbol.
    pub fn of(grammar: &Grammar) -> Trie {
        let mut trie = Trie::new();
        for (id, rule) in grammar.rules.entries() {
            trie.add_rule(id, rule.body.iter().copied());
        }
        for &start in &grammar.starts {
            let entry = trie.nodes.push(Node::default());
            let whole = trie.extend(entry, Symbol::Nonterminal(start));
            trie.nodes[whole].accepts = true;
            trie.entries.push(entry);
        }
        trie
    }

    pub fn add_rule(&mut self, rule: RuleId, body: impl Iterator<Item = Symbol>) {
        let end = body.fold(Trie::ROOT, |node, symbol| self.extend(node, symbol));
        self.nodes[end].rule.get_or_insert(rule);
    }

    pub fn child(&self, node: NodeId, symbol: Symbol) -> Option<NodeId> {
        self.nodes[node].children.get(&symbol).copied()
    }

    fn extend(&mut self, node: NodeId, symbol: Symbol) -> NodeId {
        self.child(node, symbol).unwrap_or_else(|| {
            let child = self.nodes.push(Node { symbol: Some(symbol), ..Node::default() });
            self.nodes[node].children.insert(symbol, child);
            child
        })
    }
}
