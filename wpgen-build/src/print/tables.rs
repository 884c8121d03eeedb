//! The static data: the terminals and the lexer's DFA.

use wpgen_core::grammar::Symbol;
use wpgen_core::index::Id;

use super::pack::{Packed, Row, commonest, pack};
use super::{Context, lexer, lr_table};
use crate::ir::LexerProgram;

pub fn emit(context: &Context) -> String {
    let mut items = vec![terminals(context), lr_table::emit(context)];
    items.extend(context.grammar.builds_tree.then(|| super::tree_tables::emit(context)));
    items.extend(context.program.lexer.as_ref().map(|lexer| dfa(context, lexer)));
    items.join("\n")
}

/// `static NAME: [u8; 3] = [1, 2, 3];`, with the smallest type that fits.
pub fn array(name: &str, values: &[usize]) -> String {
    let element = element_type(values.iter().copied().max().unwrap_or(0));
    format!("static {name}: [{element}; {}] = {};", values.len(), numbers(values, ""))
}

pub fn element_type(largest: usize) -> &'static str {
    match largest {
        0..=0xff => "u8",
        0x100..=0xffff => "u16",
        _ => "u32",
    }
}

/// `[a, b, c]`. A long one is filled into lines, for a place that is indented by `margin`.
pub fn list(members: impl Iterator<Item = String>, margin: &str) -> String {
    let members = filled(members.map(|member| member + ","), &format!("{margin}    "));
    format!("[{}]", members.strip_suffix(',').unwrap_or_default())
}

/// Words filled into lines, with `margin` before each line but the first.
pub fn filled(words: impl Iterator<Item = String>, margin: &str) -> String {
    const WIDTH: usize = 100;
    let (mut text, mut line_start) = (String::new(), 0);
    for word in words {
        if text.len() - line_start + word.len() >= WIDTH && !text.is_empty() {
            text.extend(["\n", margin]);
            line_start = text.len();
        } else if !text.is_empty() {
            text.push(' ');
        }
        text += &word;
    }
    text
}

pub fn numbers(values: &[usize], margin: &str) -> String {
    list(values.iter().map(usize::to_string), margin)
}

pub fn pairs(values: &[(usize, usize)], margin: &str) -> String {
    list(values.iter().map(|(first, second)| format!("({first}, {second})")), margin)
}

pub fn packed(table: &Packed, element: &str) -> String {
    let (rows, cells) = (pairs(&table.rows, "        "), cells(table, element, "        "));
    format!("Packed {{\n        rows: &{rows},\n        cells: {cells},\n    }}")
}

/// An expression for the slice of a table's cells. Many gaps get a name, which rustc reads in half the time.
pub fn cells(Packed { cells, gap, .. }: &Packed, element: &str, margin: &str) -> String {
    const MANY_GAPS: usize = 500;
    if cells.iter().filter(|&cell| cell == gap).count() < MANY_GAPS {
        return format!("&{}", pairs(cells, margin));
    }
    let cell = |cell| if cell == gap { "GAP".to_owned() } else { format!("{cell:?}") };
    let cells = list(cells.iter().map(cell), &format!("{margin}    "));
    format!(
        "{{\n{margin}    const GAP: ({element}, {element}) = {gap:?};\n{margin}    &{cells}\n{margin}}}"
    )
}

/// The largest number in a table's cells and defaults.
pub fn largest(Packed { rows, cells, .. }: &Packed) -> usize {
    let defaults = rows.iter().map(|&(_, default)| default);
    cells.iter().map(|&(column, value)| column.max(value)).chain(defaults).max().unwrap_or(0)
}

fn terminals(context: &Context) -> String {
    let Context { grammar, machine, names, .. } = context;
    let constant = |it| {
        format!("pub const {}: usize = {};", names.constant(Symbol::Terminal(it)), Id::index(it))
    };
    let constants = filled(grammar.terminals.ids().map(constant), "    ");
    let spelled = machine.spelled();
    let shown = grammar
        .terminals
        .ids()
        .map(|it| format!("({:?}, {})", machine.expected_name(it), spelled.contains(it)));
    let expectable: Vec<usize> = machine.expectable().iter().map(|it| it.index()).collect();
    format!(
        "pub(super) mod terminal {{\n    {constants}\n}}\n\n\
         static TERMINALS: Terminals = Terminals {{\n    names: &{},\n    expectable: &{},\n}};\n",
        list(shown, "    "),
        numbers(&expectable, "    "),
    )
}

fn dfa(context: &Context, program: &LexerProgram) -> String {
    let lexer = &context.machine.lexer;
    let rows = lexer.states.iter().map(|state| {
        let targets = state.next.iter().map(|next| next.map_or(0, |next| next.index() + 1));
        Row::new(targets.clone().enumerate().collect(), commonest(targets).unwrap_or(0))
    });
    let moves = pack(&Vec::from_iter(rows), lexer.class_count);
    let starts: Vec<usize> = lexer.starts.iter().map(|state| state.index()).collect();
    let outcomes = lexer.states.entries().map(|(id, state)| match state.outcome {
        Some(outcome) => lexer::code_name(context, program.outcomes[outcome]),
        None => if lexer.is_unclosed(id) { "UNFINISHED" } else { "INVALID" }.to_owned(),
    });
    let reads_bytes = context.grammar.settings.bytes;
    let run_of = |unit: u32| lexer.runs.partition_point(|&(first, _)| first <= unit) - 1;
    let narrow = 0..if reads_bytes { 0x100 } else { 0x80 };
    let byte_classes: Vec<usize> = narrow.map(|unit| lexer.runs[run_of(unit)].1.index()).collect();
    let wide = lexer.runs[run_of(0x80)..].iter().filter(|_| !reads_bytes);
    let wide: Vec<(usize, usize)> =
        wide.map(|&(first, class)| (first as usize, class.index())).collect();
    let element = element_type(largest(&moves).max(lexer.states.len()).max(lexer.class_count));
    format!(
        "/// The lexer's DFA. The table lexer runs it on whatever the code leaves.\n\
         static DFA: PackedDfa<{element}> = PackedDfa {{\n    starts: &{},\n    outcomes: &{},\n    \
         byte_classes: &{},\n    wide_classes: &{},\n    moves: {},\n    finish{},\n}};\n",
        numbers(&starts, "    "),
        list(outcomes, "    "),
        numbers(&byte_classes, "    "),
        pairs(&wide, "    "),
        packed(&moves, element),
        if lexer::has_finish(context, program) {
            ""
        } else {
            ": |_, terminal, _, end| (terminal, end)"
        },
    )
}
