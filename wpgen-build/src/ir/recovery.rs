//! How `parse_recover` uses the usual parser.

use wpgen_core::grammar::Grammar;

use super::Program;

/// Whether it must know that the input is valid before it runs that parser. Otherwise it runs the
/// parser first, and starts again after an error. With `!recover: auto` and no `!state`, that may run
/// an action twice.
pub fn checks_first(grammar: &Grammar) -> bool {
    let settings = &grammar.settings;
    let runs_once = settings.state_type.is_some() || settings.repair.is_none();
    let has_effects = runs_once && !grammar.actions.is_empty();
    grammar.recovers() && (has_effects || settings.extern_type.is_some())
}

/// Whether it hands that parser tokens that it has read before.
pub fn replays(grammar: &Grammar) -> bool {
    checks_first(grammar) || grammar.error.is_some() && grammar.settings.repair.is_none()
}

/// Whether repair can leave valid stretches to the driver, which must then be able to take them back.
pub fn fast_forwards(program: &Program) -> bool {
    let grammar = &program.machine.grammar;
    let builds_only_cells = grammar.builds_tree
        && grammar.actions.is_empty()
        && grammar.settings.state_type.is_none()
        && !program.has_late_nodes();
    grammar.settings.repair.is_some() && builds_only_cells && program.layout.positions == 1
}
