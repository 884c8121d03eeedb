//! What the table driver needs of the grammar's values, and the loop that runs it.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use wpgen_core::grammar::{AlternativeId, Op, Recipe, RuleId, Symbol};
use wpgen_core::index::Id;
use wpgen_core::machine::TreeStep;

use super::printer::{number, numbered};
use super::reduction::{self, Locals, Operand, Reduction};
use super::tables::array;
use super::{Context, choices, entry, recovery, run, scanner};
use crate::ir::{Arm, Storage};

/// An expression for the position of a symbol that begins at the look-ahead.
pub fn next_position(context: &Context) -> TokenStream {
    let cells = context.field(&format_ident!("cells"));
    if context.grammar.builds_tree { quote!(#cells.mark()) } else { quote!(start) }
}

/// The array of a slot's positions, as far as it has any.
pub fn token_positions(context: &Context, start: &TokenStream, end: &TokenStream) -> TokenStream {
    let positions = [start, end].into_iter().take(context.program.layout.positions);
    quote!([#(#positions),*])
}

/// An expression for the tree, once the input is accepted.
pub fn finished_tree(context: &Context) -> TokenStream {
    let [cells, late] = ["cells", "late"].map(|name| context.field(&format_ident!("{name}")));
    if context.program.has_late_nodes() {
        quote!(finish_tree(input, &LABELS, #late.insert(#cells, TERMINALS.names.len())))
    } else {
        quote!(finish_tree(input, &LABELS, #cells))
    }
}

/// What the driver's loop does at the points where its two users differ.
pub struct Hooks {
    /// Whether it may meet a cell that the look-ahead does not decide.
    pub runs_ahead: bool,
    /// An expression that leaves the loop, once the input is accepted.
    pub accept: TokenStream,
    /// Statements between finding a shift and making it.
    pub before_shift: TokenStream,
    /// Statements that count a shift towards the depth, and set the next look-ahead.
    pub after_shift: TokenStream,
    /// Statements that follow the shifts of the general recogniser's `notes`, before the next token is read.
    pub after_notes: TokenStream,
    /// Statements that leave the loop if the `result` of following them is an error.
    pub check_result: TokenStream,
}

/// The driver's loop. It leaves for `'fail` with the cause of any failure.
pub fn drive(context: &Context, hooks: &Hooks) -> TokenStream {
    let Context { grammar, program, .. } = context;
    let Hooks { accept, before_shift, after_shift, .. } = hooks;
    let is_extern = program.lexer.is_none();
    let has_limit = grammar.settings.max_depth.is_some();
    let release = has_limit.then(|| quote!(room += reduced.released;));
    let log_reduction = is_extern.then(|| quote!(log.pop(handle.len()); log.goto(reduced.state);));
    let positions = token_positions(context, &next_position(context), &quote!(end));
    let keep_token = match (is_extern, grammar.builds_tree) {
        (true, _) => quote!(values.store(tokens.take());),
        (_, true) => quote!(values.cells.token(lookahead, start, end);),
        _ => TokenStream::new(),
    };
    let log_shift = is_extern.then(|| quote!(log.shift(top);));
    let reject = match hooks.runs_ahead {
        true => choices::run_ahead(context, hooks),
        false => quote!(break 'fail Cause::Syntax),
    };
    quote! {
        let mut top = slots.top().state as usize;
        loop {
            let step = slots.reduce_all(&DRIVER, top, lookahead, |reduced, handle| {
                #release
                let positions = reduce(&mut values, reduced.action, handle, start, last_end, state)?;
                #log_reduction
                Ok(positions)
            });
            top = match step {
                Ok(Step::Shift(target)) => target,
                Ok(Step::Accept) => #accept,
                Ok(_) => #reject,
                Err(cause) => break 'fail cause,
            };
            #before_shift
            slots.push(Slot { state: top as u32, positions: #positions });
            #keep_token
            #after_shift
            #log_shift
        }
    }
}

/// The driver's loop, inside `run`. It leaves for the `printed` arms before it shifts to their states.
pub fn run_until(context: &Context, arms: &[Arm], printed: &TokenStream) -> TokenStream {
    let mut is_compiled = vec![0; context.program.states.len()];
    arms.iter().for_each(|arm| is_compiled[arm.values[0]] = 1);
    let exit = (!arms.is_empty()).then(|| {
        let table = context.printer.lines(array("IS_CODE", &is_compiled));
        quote!(#table if IS_CODE[top] != 0 { break; })
    });
    // Code may decide on a token's first byte, but the table needs all of it.
    let read = |token| {
        context.first_bytes().map(|_| quote!(Token { terminal: lookahead, start, end } = #token;))
    };
    let (whole, first_byte) =
        (read(quote!(next_token(tokens, start))), read(quote!(peek(tokens, bytes, start))));
    let resume = (!arms.is_empty()).then(|| quote!(#first_byte match top { #printed }));
    let skips = scanner::run_skips(context);
    let deepen = context.grammar.settings.max_depth.map(|_| quote!(room -= 1;));
    let hooks = Hooks {
        runs_ahead: context.program.runs_ahead(),
        accept: quote!({ #skips return Ok(values.finish(entry)) }),
        before_shift: exit.unwrap_or_default(),
        after_shift: quote!(shift!(1); #whole #deepen),
        after_notes: TokenStream::new(),
        check_result: quote!(result?;),
    };
    let drive = drive(context, &hooks);
    quote!(#whole #drive #resume)
}

/// `Values`, and the function `reduce`.
pub fn emit(context: &Context) -> TokenStream {
    let Context { grammar, types, program, .. } = context;
    let (generics, arguments) = (&types.generics, &types.arguments);
    let fields = run::storage(context);
    let declarations = fields.iter().map(|(name, field_type, _)| quote!(#name: #field_type));
    let first_values = fields.iter().map(|(name, _, value)| quote!(#name: #value));
    let input = program.lexer.is_some().then(|| quote!(input: &'input Input,));
    let set_input = program.lexer.is_some().then(|| quote!(input,));
    let results = grammar.starts.iter().enumerate().map(|(entry, &start)| {
        let start = Symbol::Nonterminal(start);
        let stack = context.stack_name(start);
        let value = match program.needs.of(start).value {
            _ if grammar.builds_tree => finished_tree(context),
            true => quote!(values.#stack.pop()),
            false => quote!(()),
        };
        let (result, entry) = (entry::result(context, entry, value), number(entry));
        quote!(#entry => #result,)
    });
    let get_input = grammar.builds_tree.then(|| quote!(let input = values.input;));
    let reduce = reduce_function(context);
    quote! {
        /// The values of the symbols on the parse stack.
        struct Values<#generics> {
            #input
            #(#declarations,)*
            lifetimes: Lifetimes<#arguments>,
        }
        impl<#generics> Values<#arguments> {
            #[inline(always)]
            fn new(#input) -> Self {
                Self { #set_input #(#first_values,)* lifetimes: core::marker::PhantomData }
            }
            #[inline(always)]
            fn finish(self, entry: usize) -> Parsed<#arguments> {
                let mut values = self;
                #get_input
                match entry { #(#results)* _ => impossible() }
            }
        }
        #reduce
    }
}

/// The number by which `reduce` knows a rule. One that only makes a node has the node's label, so
/// the driver needs no second table. Next comes the number of all that do nothing, and then one for
/// each rule's function.
pub fn action(context: &Context, id: RuleId) -> usize {
    let grammar = context.grammar;
    let (rule, mut nodes) = (&grammar.rules[id], Vec::new());
    TreeStep::for_each(rule, &mut |step| nodes.push(step));
    let label = |alternative: AlternativeId| Some(grammar.terminals.len() + alternative.index());
    let plain = match nodes[..] {
        _ if !grammar.builds_tree => does_nothing(context, id).then(|| nothing(context)),
        [] => Some(nothing(context)),
        [TreeStep::Node { alternative, first: 0 }] => label(alternative),
        [TreeStep::Empty { alternative, .. }] if rule.body.is_empty() => label(alternative),
        _ => None,
    };
    plain.unwrap_or(first_function(context) + id.index())
}

fn nothing(context: &Context) -> usize {
    let grammar = context.grammar;
    if grammar.builds_tree { grammar.terminals.len() + grammar.alternatives.len() } else { 1 }
}

fn first_function(context: &Context) -> usize {
    nothing(context) + 1
}

/// Each rule that does anything is a function of its own, since rustc is slow on a huge one.
fn reduce_function(context: &Context) -> TokenStream {
    let Context { grammar, types, program, .. } = context;
    let (generics, arguments) = (&types.generics, &types.arguments);
    let count = number(program.layout.positions);
    let parameters = quote!(handle: &[Slot<#count>], start: usize, last_end: usize, state: State<'_, #arguments>);
    let mut arms = Vec::new();
    let mut functions = Vec::new();
    for id in grammar.rules.ids() {
        let action = action(context, id);
        if action >= first_function(context) {
            let (function, body) = (numbered("by_rule", id.index()), reduction(context, id));
            let action = number(action);
            arms.push(quote!(#action => #function(values, handle, start, last_end, state)?,));
            functions.push(quote! {
                fn #function<#generics>(values: &mut Values<#arguments>, #parameters) -> Result<(), Cause> { #body Ok(()) }
            });
        }
    }
    let next = next_position(context);
    let first = (program.layout.positions > 0)
        .then(|| quote!(let first = handle.first().map_or(#next, |slot| slot.positions[0]);));
    let positions = token_positions(context, &quote!(first), &quote!(last_end));
    let otherwise = grammar.builds_tree.then(|| {
        let first = if program.layout.positions > 0 { quote!(first) } else { next };
        let nothing = number(nothing(context));
        quote!(if action != #nothing { values.cells.node(action, #first, start); })
    });
    let body = if arms.is_empty() {
        quote!(#otherwise)
    } else {
        quote!(match action { #(#arms)* _ => { #otherwise } })
    };
    quote! {
        /// Makes the value of a rule's head by the rule's action in `DRIVER`, and gives its positions.
        #[inline(always)]
        fn reduce<#generics>(values: &mut Values<#arguments>, action: usize, #parameters) -> Result<[usize; #count], Cause> {
            #first
            #body
            Ok(#positions)
        }
        #(#functions)*
    }
}

/// Whether a rule leaves the stacks of values as they are.
fn does_nothing(context: &Context, id: RuleId) -> bool {
    let (rule, needs) = (&context.grammar.rules[id], &context.program.needs);
    let head = Symbol::Nonterminal(rule.head);
    let stored: Vec<Symbol> = rule.body.iter().copied().filter(|&it| needs.of(it).value).collect();
    let mut steps = rule.recipe.steps().into_iter().map(|(step, _)| step);
    match stored[..] {
        [] => !needs.of(head).value && steps.all(|step| !matches!(step.op, Op::Action(_))),
        [only] => {
            let is_used =
                rule.body.iter().zip(&needs.rules[id]).any(|(&it, need)| it == only && need.value);
            let picks_child = |step: &wpgen_core::grammar::Build| {
                matches!(&step.op, Op::Pick(picked) if picked.len() == 1)
                    && step.parts.iter().all(|it| *it == Recipe::Child)
            };
            is_used
                && [only, head].iter().all(|&it| needs.storage(it) == Storage::Value)
                && context.grammar.type_of(only) == context.grammar.type_of(head)
                && steps.all(picks_child)
        }
        _ => false,
    }
}

fn reduction(context: &Context, id: RuleId) -> TokenStream {
    let Context { grammar, program, .. } = context;
    let rule = &grammar.rules[id];
    let mut code = TokenStream::new();
    let mut locals = Locals::default();
    let mut operands = Vec::new();
    for (at, &symbol) in rule.body.iter().enumerate().rev() {
        let (index, stack) = (number(at), context.stack_name(symbol));
        let value = program.needs.of(symbol).value;
        let value = value.then(|| {
            locals.bind(context.names.snake(symbol), &quote!(values.#stack.pop()), &mut code)
        });
        let (start, end) =
            (quote!(handle[#index].positions[0]), quote!(handle[#index].positions[1]));
        operands.insert(0, Operand { value, start: Some(start), end: Some(end) });
    }
    let reads_text = |(&symbol, need): (&Symbol, &crate::ir::Need)| {
        need.value && program.needs.storage(symbol) == Storage::Text
    };
    code.extend(
        rule.body
            .iter()
            .zip(&program.needs.rules[id])
            .any(reads_text)
            .then(|| quote!(let input = values.input;)),
    );
    code.extend(reduction::load(context, id, &mut operands, &mut locals));
    for ((operand, symbol), need) in
        operands.iter_mut().zip(&rule.body).zip(&program.needs.rules[id])
    {
        if let (&Symbol::Terminal(terminal), true) = (symbol, reads_text((symbol, need)))
            && let Some(literal) = recovery::inserted_text(context, terminal)
        {
            let text = &operand.value;
            operand.value = Some(quote!(text_repair::text_or(#text, #literal)));
        }
    }
    let attempt = |result| quote!(#result?);
    let (mut code, made) =
        Reduction { context, operands: &operands, locals: &mut locals, attempt, code }.of(id);
    let stack = context.stack_name(Symbol::Nonterminal(rule.head));
    let value = reduction::finish(context, id, made, &mut locals, &mut code);
    code.extend(value.map(|value| quote!(values.#stack.push(#value);)));
    code
}
