//! The function `run`, which is the parser: its variables, its macros and its blocks.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use wpgen_core::grammar::Symbol;

use super::handles::Handles;
use super::parser::Parser;
use super::printer::{number, tokens};
use super::{Context, flow, lookahead, relations, scanner};
use crate::ir::{Op, Storage};

/// How many slots, and how many values of each type, need no allocation.
const INLINE_SLOTS: usize = 16;
const INLINE_VALUES: usize = 8;

/// The type of a stack of `item`s.
fn stack_type(context: &Context, item: TokenStream, inline: usize) -> TokenStream {
    let inline = number(inline);
    if has_heap_stacks(context) { quote!(HeapStack<#item>) } else { quote!(Stack<#item, #inline>) }
}

/// Inline room pays only in a small parser. A large one's inputs outgrow it, and its many pushes and
/// pops would each take longer to compile.
pub fn has_heap_stacks(context: &Context) -> bool {
    const MOST_STATES_WITH_INLINE_ROOM: usize = 100;
    let states = &context.program.states;
    states.are_code && states.len() > MOST_STATES_WITH_INLINE_ROOM
}

pub fn emit(context: &Context) -> TokenStream {
    let Context { grammar, printer, types, program, .. } = context;
    let (generics, arguments) = (&types.generics, &types.arguments);
    let handles = program.guide.map(|_| Handles::new(context));
    let parser =
        Parser { context, handles: handles.as_ref(), items: program.states.items(grammar) };
    let code = flow::emit(context, &program.parser, &parser);

    let (parameters, opening) = token_source(context);
    let peek = tokens(context.peek());
    let positions = number(program.layout.positions);
    let slots = if program.states.are_all_compiled() {
        stack_type(context, quote!(Slot<#positions>), INLINE_SLOTS)
    } else {
        quote!(Driver<#positions>)
    };
    let storage = if context.has_driver {
        let input = program.lexer.is_some().then(|| quote!(input));
        quote!(let mut values = Values::new(#input);)
    } else {
        let fields = storage(context).into_iter();
        fields
            .map(|(name, field_type, value)| quote!(let mut #name: #field_type = #value;))
            .collect()
    };
    let macros = printer.lines(macros(context));
    let lookahead = lookahead::emit(context);
    let relations = program.guide.map(|guide| relations::emit(context, guide));
    let reduce_functions = handles.map(|handles| handles.items);
    // The user's tokens cannot be read again, so the caller needs all of the last one.
    let (place_type, place) = match program.lexer {
        Some(_) => (quote!(usize), "start"),
        None => (quote!(Token), "Token { terminal: lookahead, start, end }"),
    };
    let failure = printer.lines(format!("Err(failure(cause, {place}))"));
    quote! {
        #lookahead
        #relations
        #reduce_functions
        /// The parser. On failure, it gives the cause and the place of the look-ahead.
        fn run<#generics>(#parameters entry: usize, state: State<'_, #arguments>) -> Result<Parsed<#arguments>, (Cause, #place_type)> {
            #opening
            let Token { terminal: mut lookahead, mut start, mut end } = #peek;
            let mut slots: #slots = Default::default();
            #storage
            let mut room = MAX_DEPTH;
            let cause = 'fail: { #macros #code };
            #failure
        }
    }
}

/// The first parameters of `run`, and the statements that prepare the first token.
fn token_source(context: &Context) -> (TokenStream, TokenStream) {
    let arguments = &context.types.arguments;
    if context.program.lexer.is_none() {
        let carried = quote!(Carried<#arguments>);
        let parameters = quote!(tokens: &mut TokenSource<#carried, impl Iterator<Item = Classified<#carried>>>, log: &mut UndoLog,);
        return (parameters, quote!(let mut last_end = 0;));
    }
    let opening = quote! {
        let bytes = bytes_of(input);
        let mut last_end = text_start(bytes);
    };
    if context.has_scanner() {
        let graph =
            context.program.runs_ahead().then(|| quote!(let mut graph = GraphStack::default();));
        return (
            quote!(input: &'input Input, tokens: &mut Tokens<'input>,),
            quote!(#opening #graph),
        );
    }
    let recovers = context.grammar.error.is_some();
    let (parameter, field) =
        if recovers { (quote!(replay: Replay,), quote!(replay)) } else { Default::default() };
    let needs_lexer = context.first_bytes().is_none_or(|lexer| lexer.any_token.is_some());
    let tokens =
        needs_lexer.then(|| quote!(let tokens = &mut Tokens { lexer: Lexer::new(input), #field };));
    (quote!(input: &'input Input, #parameter), quote!(#opening #tokens))
}

/// The name, the type and the first value of each stack and buffer, and of the tree's cells.
pub fn storage(context: &Context) -> Vec<(Ident, TokenStream, TokenStream)> {
    let Context { grammar, program, .. } = context;
    // The driver may spill any symbol.
    let mut spilled: Vec<Symbol> = grammar.symbols().filter(|_| context.has_driver).collect();
    program.parser.visit(&mut |code| {
        for op in &code.ops {
            let Op::Spill { states, .. } = op else { continue };
            let with_values =
                states.iter().filter(|&&state| program.layout.states[state].need.value);
            spilled.extend(with_values.filter_map(|&state| program.states[state].symbol));
        }
    });
    let mut fields: Vec<(Ident, TokenStream, TokenStream)> = Vec::new();
    let empty = quote!(Default::default());
    for symbol in spilled.into_iter().filter(|&symbol| program.needs.of(symbol).value) {
        let name = context.stack_name(symbol);
        if fields.iter().all(|field| field.0 != name) {
            let stack = stack_type(context, context.stored_type(symbol), INLINE_VALUES);
            fields.push((name, stack, empty.clone()));
        }
    }
    for list in
        grammar.symbols().filter(|&it| matches!(program.needs.storage(it), Storage::List(_)))
    {
        let list_type = context.value_type(list);
        fields.push((context.buffer_name(list), quote!(ListBuffer<#list_type>), empty.clone()));
    }
    if grammar.builds_tree {
        fields.push((format_ident!("cells"), quote!(Cells), quote!(Cells::new(input.len()))));
    }
    fields.extend(
        program.has_late_nodes().then(|| (format_ident!("late"), quote!(LateNodes), empty)),
    );
    fields
}

fn macros(context: &Context) -> String {
    let limit = "\n    if room < $depth { break 'fail Cause::TooDeep; }";
    let limit = if context.grammar.settings.max_depth.is_some() { limit } else { "" };
    let skips = if context.has_skip_actions() { "\n    run_skips!();" } else { "" };
    let mut text = scanner::macros(context);
    text += &format!(
        "// Takes the look-ahead. `room` must hold the `$depth` symbols that are then in variables.\n\
         macro_rules! shift {{ ($depth:literal) => {{{limit}{skips}\n    last_end = end;\n    \
         Token {{ terminal: lookahead, start, end }} = {};\n}}; }}\n\
         macro_rules! spill {{ ($state:expr $(, $at:expr)*) => {{ slots.push(Slot {{ state: $state, positions: [$($at),*] }}) }}; }}\n\
         macro_rules! require {{ ($test:expr) => {{ if !$test {{ break 'fail Cause::Syntax; }} }}; }}",
        context.peek()
    );
    if context.grammar.actions.iter().any(|action| action.fallible) {
        text += "\nmacro_rules! attempt { ($it:expr) => { match $it { Ok(it) => it, Err(cause) => break 'fail cause } }; }";
    }
    if context.first_bytes().is_some_and(|lexer| !lexer.rests.is_empty()) {
        text += "\n// Reads the rest of a token whose first byte was the look-ahead.\n\
                 macro_rules! read { ($rest:ident) => {\n    \
                 end = match $rest(bytes, start, lookahead as u8) { (INVALID, _) => break 'fail Cause::Syntax, (_, end) => end };\n\
                 }; }";
    }
    text
}
