//! What a parser needs where the look-ahead does not decide: the table's open cells, the code that
//! follows the general recogniser's notes, and the entry points that use that recogniser.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use wpgen_core::index::Id;
use wpgen_core::machine::runtime_step;
use wpgen_core::ordered::Map;

use super::printer::number;
use super::tables::list;
use super::{Context, driver, recovery, scanner};
use crate::ir::Decision;

/// The function `choices`, and `follow` if the parser of text runs ahead or repairs.
pub fn emit(context: &Context) -> TokenStream {
    let tables = context.printer.lines(tables(context));
    let follows = context.program.runs_ahead() || context.repairs();
    let follow = (context.has_scanner() && follows).then(|| follow(context));
    let peeks = context.program.peeks_of_driver().next().map(|_| peeked_step(context));
    let shortcut = match context.has_driver {
        true => quote!(Some(|state, rule, terminal| DRIVER.state_after(
            DRIVER.rules[rule],
            state,
            terminal
        ))),
        false => quote!(None),
    };
    quote! {
        #follow
        #peeks
        #[inline(always)]
        fn choices() -> Choices<'static, ParseTable> { Choices { table: &TABLE, cells: CELLS, rules: RULES, shortcut: #shortcut } }
        #tables
    }
}

fn tables(context: &Context) -> String {
    let cells = context.program.choices.iter().flat_map(|(state, choice)| {
        let (state, terminal) = (state.index(), choice.terminal.index());
        let steps = choice.steps.iter().map(|&step| runtime_step(step));
        steps.map(move |step| format!("({state}, {terminal}, Step::{step:?})"))
    });
    format!(
        "/// The steps of the cells that `TABLE` leaves open.\n\
         static CELLS: &[(u32, u32, Step)] = &{};\n\
         /// Each rule with its count of `!prefer`, if an input can have two readings.\n\
         static RULES: &[(&str, u32)] = &{};\n",
        list(cells, ""),
        scanner::constants(context.machine.general().choices().rules),
    )
}

/// Statements that take `step` on `token`. `slots`, `values`, `room` and `last_end` are references.
pub fn take_step(context: &Context, keep_token: &TokenStream) -> TokenStream {
    let has_limit = context.grammar.settings.max_depth.is_some();
    let release = has_limit.then(|| quote!(*room += released;));
    let (shift, skips) = (shift(context, keep_token), run_skips(context));
    quote! {
        let Token { terminal, start, end } = token;
        if let Step::Reduce(rule) = step {
            let (action, released) = DRIVER.action(rule);
            slots.reduce(&TABLE, rule, |handle| reduce(values, action, handle, start, *last_end, state))?;
            #release
        } else if let Step::Shift(target) = step {
            #shift
        } else {
            #skips
        }
        Ok(())
    }
}

/// The part of [`take_step`] that shifts the token from `start` to `end`, and goes to `target`.
pub fn shift(context: &Context, keep_token: &TokenStream) -> TokenStream {
    let has_limit = context.grammar.settings.max_depth.is_some();
    let deepen = has_limit.then(|| quote!(*room = room.checked_sub(1).ok_or(Cause::TooDeep)?;));
    let positions = driver::token_positions(context, &driver::next_position(context), &quote!(end));
    let skips = run_skips(context);
    quote! {
        #deepen
        #skips
        slots.push(Slot { state: target as u32, positions: #positions });
        #keep_token
        *last_end = end;
    }
}

fn run_skips(context: &Context) -> Option<TokenStream> {
    context.has_skip_actions().then(|| quote!(run_skips(lexer, end, state)?;))
}

fn follow(context: &Context) -> TokenStream {
    let (generics, arguments) = (&context.types.generics, &context.types.arguments);
    let count = number(context.program.layout.positions);
    let keep_token =
        context.grammar.builds_tree.then(|| quote!(values.cells.token(terminal, start, end);));
    let take_step = take_step(context, &keep_token.unwrap_or_default());
    quote! {
        /// Takes the steps that the general recogniser has noted.
        #[inline(never)]
        fn follow<#generics>(
            notes: &Notes,
            lexer: &mut Lexer<'input>,
            (slots, room, last_end): &mut (Driver<#count>, usize, usize),
            values: &mut Values<#arguments>,
            state: State<'_, #arguments>,
        ) -> Result<(), (Cause, usize)> {
            let mut take = |step: Step, token: Token| -> Result<(), Cause> { #take_step };
            notes.moves().try_for_each(|(step, token)| take(step, token).map_err(|cause| (cause, token.start)))
        }
    }
}

/// Cells with the same decision share its code.
fn peeked_step(context: &Context) -> TokenStream {
    let mut numbers: Map<&Decision, usize> = Map::new();
    let mut arms = Vec::new();
    let mut cells = Vec::new();
    for (state, choice) in context.program.peeks_of_driver() {
        let nth = *numbers.or_insert_with(&choice.decision, || {
            let (nth, code) = (number(arms.len()), decide(context, &choice.decision, 1));
            arms.push(quote!(#nth => #code,));
            arms.len() - 1
        });
        cells.push((state.index(), choice.terminal.index(), nth));
    }
    let cells = format!("static PEEKS: &[(u32, u32, u32)] = &{};", scanner::constants(&cells));
    let cells = context.printer.lines(cells);
    quote! {
        /// The step of an open cell, if a peek at the tokens after `token` decides it.
        #[inline(never)]
        fn peeked_step(tokens: &mut Tokens<'_>, state: usize, token: Token) -> Option<Step> {
            #cells
            let cell = (state as u32, token.terminal as u32);
            let at = PEEKS.binary_search_by_key(&cell, |it| (it.0, it.1)).ok()?;
            let nth = match PEEKS[at].2 { #(#arms)* _ => return None };
            choices().steps(state, token.terminal).nth(nth)
        }
    }
}

/// An expression for the place of a step in its cell.
fn decide(context: &Context, decision: &Decision, distance: usize) -> TokenStream {
    match decision {
        &Decision::Take(nth) => number(nth).into_token_stream(),
        Decision::RunAhead => quote!(return None),
        Decision::Peek(arms) => {
            let arms =
                arms.iter().filter(|arm| arm.0 != Decision::RunAhead).map(|(decision, ids)| {
                    let terminals = ids.iter().map(|&it| context.terminal(it));
                    let code = decide(context, decision, distance + 1);
                    quote!(#(#terminals)|* => #code,)
                });
            let distance = number(distance);
            quote!(match terminal_ahead(tokens, token.end, #distance) { #(#arms)* _ => return None })
        }
    }
}

/// Statements that give the `notes` for a look-ahead that the table rejects, or `None` for an error.
fn find_notes(context: &Context) -> TokenStream {
    let mut notes = quote!(scanner().run_ahead(tokens, (&choices(), &mut graph), base, token));
    if context.program.peeks_of_driver().next().is_some() {
        notes = quote! {
            match peeked_step(tokens, slots.top().state as usize, token) {
                Some(step) => Some(graph.notes.only(step, token)),
                None => #notes,
            }
        };
    }
    quote! {
        let (stack, token) = (slots.all(), Token { terminal: lookahead, start, end });
        let base = (stack.len(), |at: usize| stack[at].state as usize);
        let notes = #notes;
    }
}

/// What the driver's loop does where the table rejects, in a parser that runs ahead.
pub fn run_ahead(context: &Context, hooks: &driver::Hooks) -> TokenStream {
    let driver::Hooks { accept, after_notes, check_result, .. } = hooks;
    let comment =
        context.printer.comment("A copy is lent out, so that these can stay in registers.");
    let notes = find_notes(context);
    quote!({
        #notes
        let Some(notes) = notes else { break 'fail Cause::Syntax };
        #comment
        let mut parser = (slots, room, last_end);
        let result = follow(notes, &mut tokens.lexer, &mut parser, &mut values, state);
        (slots, room, last_end) = parser;
        #check_result
        match notes.steps.last() {
            Some(Step::Accept) => #accept,
            Some(Step::Shift(_)) => { #after_notes Token { terminal: lookahead, start, end } = next_token(tokens, last_end); }
            _ => {}
        }
        top = slots.top().state as usize;
        continue;
    })
}

/// `parse` and `recover` for a parser that has a scanner.
pub fn for_text(context: &Context) -> TokenStream {
    let (generics, arguments) = (&context.types.generics, &context.types.arguments);
    let parameters = quote!(input: &'input Input, entry: usize, state: State<'_, #arguments>);
    let source = quote!(Cursor::new(Lexer::new(input)));
    let run = quote!(run(input, &mut #source, entry, state));
    let explain = quote!(Text::new(&scanner(), &TERMINALS, input).explain(choices(), entry, stop));
    let run_again = match context.replays() {
        true => quote!({
            read.reverse();
            tokens.replayed = read;
            run(input, &mut tokens, entry, state)
        }),
        false => run.clone(),
    };
    let calls = recovery::Calls { source, run: &run, run_again, explain: &explain };
    let recover = recovery::for_text(context, calls, |error| {
        let parse = if context.program.runs_ahead() {
            quote! {
                let mut parser = (Driver::new(TABLE.entry(entry)), MAX_DEPTH, text_start(bytes_of(input)));
                let mut values = Values::new(input);
                follow(notes, &mut tokens.lexer, &mut parser, &mut values, state)?;
                Ok(values.finish(entry))
            }
        } else {
            quote! {
                tokens.replayed.extend(notes.tokens.iter().rev());
                run(input, tokens, entry, state)
            }
        };
        quote! {
            let text = Text::new(&scanner(), &TERMINALS, input);
            text.recover(choices(), #error, entry, |notes, tokens| { #parse })
        }
    });
    quote! {
        #[inline]
        pub(super) fn parse<#generics>(#parameters) -> Result<Parsed<#arguments>, ParseError> {
            #run.map_err(|stop| #explain)
        }
        #recover
    }
}
