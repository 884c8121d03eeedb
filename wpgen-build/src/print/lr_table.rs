//! The LR table, as the recognisers read it and as the driver does.

use wpgen_core::grammar::{NonterminalId, RuleId};
use wpgen_core::index::{Id, IndexVec};
use wpgen_core::machine::Step;

use super::pack::{Packed, Row, commonest, pack};
use super::tables::{cells, element_type, largest, list, numbers, packed, pairs};
use super::{Context, driver};
use crate::ir::Goto;

/// As the runtime's `PackedTable` reads it.
fn encode(step: Step) -> usize {
    match step {
        Step::Refuse => 0,
        Step::Accept => 1,
        Step::Shift(state) => 2 * state.index() + 2,
        Step::Reduce(rule) => 2 * rule.index() + 3,
    }
}

pub fn emit(context: &Context) -> String {
    let (grammar, table) = (context.grammar, &context.program.table);
    let steps = table.states.entries().map(|(id, state)| {
        let default = context.program.defaults[id].map_or(Step::Refuse, Step::Reduce);
        let cells = state.steps.iter().filter(|&&(_, step)| step != default);
        Row::new(cells.map(|&(next, step)| (next.index(), encode(step))).collect(), encode(default))
    });
    let steps = pack(&Vec::from_iter(steps), grammar.terminals.len());
    let gotos = pack_gotos(context, table.states.iter().map(|it| &it.gotos[..]), Id::index);
    let entries: Vec<usize> = table.entries.iter().map(|entry| entry.index()).collect();
    let rules: Vec<(usize, usize)> =
        grammar.rules.iter().map(|it| (it.head.index(), it.body.len())).collect();
    let actions = grammar.rules.ids().filter(|_| context.has_driver);
    let actions = IndexVec::from_iter(actions.map(|id| driver::action(context, id)));

    let targets = table.states.len() + context.program.driver_gotos.chains.len();
    let others = rules.iter().map(|&(head, length)| head.max(length));
    let others = others.chain([targets]).chain(actions.iter().copied());
    let element = element_type(others.fold(largest(&steps).max(largest(&gotos)), usize::max));
    let alias = context
        .machine
        .is_general()
        .then(|| format!("type ParseTable = PackedTable<{element}>;\n"));
    let driver =
        context.has_driver.then(|| driver_table(context, element, (&steps, &gotos), &actions));
    alias.unwrap_or_default()
        + &format!(
            "/// The LR table. It finds exact errors.\n\
             static TABLE: PackedTable<{element}> = PackedTable {{\n    \
             entries: &{},\n    rules: &{},\n    steps: {},\n    gotos: {},\n}};\n{}",
            numbers(&entries, "    "),
            pairs(&rules, "    "),
            packed(&steps, element),
            packed(&gotos, element),
            driver.unwrap_or_default(),
        )
}

/// A row for each head, from the gotos of each state.
fn pack_gotos<'a, T: Copy + 'a>(
    context: &Context,
    states: impl Iterator<Item = &'a [(NonterminalId, T)]>,
    number: impl Fn(T) -> usize,
) -> Packed {
    let mut rows = IndexVec::filled(Vec::new(), context.grammar.nonterminals.len());
    for (state, gotos) in states.enumerate() {
        gotos.iter().for_each(|&(head, target)| rows[head].push((state, number(target))));
    }
    let rows = Vec::from_iter(rows.into_iter().map(with_commonest_as_default));
    pack(&rows, context.program.table.states.len())
}

fn with_commonest_as_default(cells: Vec<(usize, usize)>) -> Row {
    let default = commonest(cells.iter().map(|&(_, value)| value));
    Row::new(cells, default.unwrap_or(0))
}

fn driver_table(
    context: &Context,
    element: &str,
    (steps, plain_gotos): (&Packed, &Packed),
    actions: &IndexVec<RuleId, usize>,
) -> String {
    let Context { grammar, machine, program, .. } = context;
    let number = |goto| match goto {
        Goto::State(state) => state.index(),
        Goto::Chain(chain) => program.table.states.len() + chain.index(),
    };
    let gotos = pack_gotos(context, program.driver_gotos.from.iter().map(Vec::as_slice), number);
    let chains = program.driver_gotos.chains.iter().map(|ends| {
        with_commonest_as_default(ends.iter().map(|state| state.index()).enumerate().collect())
    });
    let chains = pack(&Vec::from_iter(chains), grammar.terminals.len());
    let reduction = |id: RuleId, known: Option<Goto>| {
        let rule = &grammar.rules[id];
        let row = gotos.rows[rule.head.index()];
        let (start, usual) = known.map_or(row, |goto| (gotos.cells.len(), number(goto)));
        let (length, released) = (rule.body.len(), machine.released_depth(id));
        format!("({}, {length}, {released}, {usual}, {start})", actions[id])
    };
    let states =
        steps.rows.iter().zip(program.defaults.entries()).map(|((start, _), (id, rule))| {
            let default = rule.map(|rule| reduction(rule, program.driver_gotos.after_default[id]));
            format!("({start}, {})", default.as_deref().unwrap_or("(0, 0, 0, 0, 0)"))
        });
    format!(
        "\n/// The same table, as the driver reads it.\n\
         static DRIVER: DriverTable<{element}> = DriverTable {{\n    \
         packed: &TABLE,\n    states: &{},\n    rules: &{},\n    gotos: {},\n    chains: {},\n}};\n",
        list(states, "    "),
        list(grammar.rules.ids().map(|id| reduction(id, None)), "    "),
        match gotos.cells == plain_gotos.cells {
            true => "TABLE.gotos.cells".to_owned(),
            false => cells(&gotos, element, "    "),
        },
        packed(&chains, element),
    )
}
