//! A non-terminal's rules as a railroad diagram.

use railroad::{
    Choice, Diagram, Empty, Link, Node, NonTerminal, Repeat, Sequence, SimpleEnd, SimpleStart,
    Stack, Terminal,
};
use wpgen_core::grammar::{NonterminalId, Symbol};

use super::html::anchor;
use crate::view::{Names, Subject};

/// A longer right-hand side goes on below.
const SYMBOLS_IN_A_ROW: usize = 8;

type Track = Box<dyn Node>;

/// An `<svg>` element. Left recursion is drawn as a loop.
pub fn draw(names: &Names, head: NonterminalId) -> String {
    let grammar = names.grammar;
    let own = Symbol::Nonterminal(head);
    let bodies = grammar.nonterminals[head].rules.iter().map(|&id| &grammar.rules[id].body[..]);
    let (loops, seeds): (Vec<_>, Vec<_>) = bodies.partition(|body| body.first() == Some(&own));
    let tails: Vec<&[Symbol]> = loops.iter().map(|body| &body[1..]).collect();
    let mut parts: Vec<Track> = vec![Box::new(SimpleStart)];
    match seeds[..] {
        _ if tails.is_empty() => parts.push(choice(names, &seeds)),
        // A list: the way back holds the separators. It is read from right to left.
        [item] if !item.is_empty() && tails.iter().all(|tail| is_step(tail, item)) => {
            let separators: Vec<_> =
                tails.iter().map(|tail| &tail[..tail.len() - item.len()]).collect();
            parts.push(Box::new(Repeat::new(row(names, item), choice(names, &separators))));
        }
        _ => {
            let more: Track = Box::new(Repeat::new(choice(names, &tails), Empty));
            parts.push(choice(names, &seeds));
            parts.push(Box::new(Choice::new(vec![Box::new(Empty), more])));
        }
    }
    parts.push(Box::new(SimpleEnd));
    let diagram = Diagram::new(Sequence::new(parts));
    let size = format!("<svg width=\"{}\" height=\"{}\"", diagram.width(), diagram.height());
    diagram.to_string().replacen("<svg", &size, 1)
}

/// Whether `tail` is `item` after at most one symbol.
fn is_step(tail: &[Symbol], item: &[Symbol]) -> bool {
    tail.strip_suffix(item).is_some_and(|separator| separator.len() <= 1)
}

fn choice(names: &Names, bodies: &[&[Symbol]]) -> Track {
    match bodies {
        [only] => row(names, only),
        _ => Box::new(Choice::new(bodies.iter().map(|body| row(names, body)).collect())),
    }
}

fn row(names: &Names, body: &[Symbol]) -> Track {
    let stop = |&symbol: &Symbol| {
        let label = names.label(symbol).to_owned();
        let shape: Track = match symbol {
            Symbol::Terminal(_) => Box::new(Terminal::new(label)),
            Symbol::Nonterminal(_) => Box::new(NonTerminal::new(label)),
        };
        Link::new(shape, format!("#{}", anchor(Subject::Symbol(symbol))))
    };
    let line = |symbols: &[Symbol]| Sequence::new(symbols.iter().map(stop).collect());
    match body.len() {
        0 => Box::new(Empty),
        1..=SYMBOLS_IN_A_ROW => Box::new(line(body)),
        _ => Box::new(Stack::new(body.chunks(SYMBOLS_IN_A_ROW).map(line).collect())),
    }
}
