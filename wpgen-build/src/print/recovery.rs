//! The function `recover`: a short way for valid input, and then repair or the `error` rules.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use wpgen_core::grammar::{Spelling, Symbol, TerminalId};
use wpgen_core::index::Id;

use super::printer::{number, tokens};
use super::scanner::constants;
use super::{Context, choices, driver, entry, resume};
use crate::ir::{checks_first, fast_forwards};

impl Context<'_> {
    /// `!recover: auto`
    pub(super) fn repairs(&self) -> bool {
        self.grammar.settings.repair.is_some()
    }
}

/// The expressions by which `recover` uses the usual parser.
pub struct Calls<'a> {
    /// The `Tokens` at the beginning of the input.
    pub source: TokenStream,
    /// Parses the input.
    pub run: &'a TokenStream,
    /// The same after the source `tokens` has given all those in the vector `read`.
    pub run_again: TokenStream,
    /// The error for a parser's `stop`.
    pub explain: &'a TokenStream,
}

/// `recover` for a parser of text. `by_rules` gets the terminal `error`, and recovers by its rules.
pub fn for_text(
    context: &Context,
    Calls { source, run, run_again, explain }: Calls,
    by_rules: impl FnOnce(TokenStream) -> TokenStream,
) -> Option<TokenStream> {
    let (generics, arguments) = (&context.types.generics, &context.types.arguments);
    let recover = match context.repairs() {
        true => repair_text(context),
        false => by_rules(context.terminal(context.grammar.error?)),
    };
    let shortcut = if checks_first(context.grammar) {
        quote! {
            let (mut tokens, mut end) = (#source, text_start(bytes_of(input)));
            let mut read = Vec::with_capacity(input.len().min(1 << 16) / 4);
            let next = || { let token = next_token(&mut tokens, end); read.push(token); end = token.end; token.terminal };
            if sentence::is_sentence(&TABLE, entry, next) {
                let parsed = #run_again;
                return parsed.map_or_else(|stop| (None, alloc::vec![#explain]), |it| (Some(it), Vec::new()));
            }
            drop(read);
        }
    } else if fast_forwards(context.program) && context.program.drives_valid_input() {
        TokenStream::new()
    } else {
        quote!(if let Ok(parsed) = #run { return (Some(parsed), Vec::new()); })
    };
    let resume = fast_forwards(context.program).then(|| resume::emit(context));
    let hints = hints(context);
    Some(quote! {
        pub(super) fn recover<#generics>(input: &'input Input, entry: usize, state: State<'_, #arguments>) -> (Option<Parsed<#arguments>>, Vec<ParseError>) {
            #shortcut
            #recover
        }
        #resume
        #hints
    })
}

fn repair_text(context: &Context) -> TokenStream {
    let finish = if context.grammar.builds_tree {
        let tree = driver::finished_tree(context);
        let last = context.grammar.starts.len() - 1;
        let arms = (0..=last).map(|at| {
            let pattern = if at == last { quote!(_) } else { tokens(&at.to_string()) };
            let result = entry::result(context, at, quote!(tree));
            quote!(#pattern => #result,)
        });
        let result = if last == 0 { quote!(tree) } else { quote!(match entry { #(#arms)* }) };
        quote!(let tree = tree_repairs::mark_repairs(#tree, repaired); Ok(#result))
    } else {
        quote!(Ok(values.finish(entry)))
    };
    let (driver, take_over) = match fast_forwards(context.program) {
        true => (
            quote!({
                let (parser, values) = begin();
                Some((
                    resume,
                    Progress { parser, cells: values.cells, graph: GraphStack::default() },
                ))
            }),
            quote! {
                match progress {
                    Some(Progress { parser, cells, .. }) => (parser, Values { input, cells, lifetimes: core::marker::PhantomData }),
                    None => begin(),
                }
            },
        ),
        false => (quote!(None), quote!(begin())),
    };
    quote! {
        let begin = || ((Driver::new(TABLE.entry(entry)), MAX_DEPTH, text_start(bytes_of(input))), Values::new(input));
        let driver: Option<(Resume, Progress)> = #driver;
        text_repair::repair_text(&scanner(), (choices(), &TERMINALS, &HINTS), input, entry, driver, |repaired, lexer, progress| {
            let (mut parser, mut values) = #take_over;
            follow(&repaired.notes, lexer, &mut parser, &mut values, state)?;
            #finish
        })
    }
}

/// `recover` for the user's own tokens, which `parse_classified` parses. `by_rules` is as above.
pub fn for_tokens(
    context: &Context,
    parameters: &TokenStream,
    by_rules: impl FnOnce(TokenStream) -> TokenStream,
) -> Option<TokenStream> {
    let (generics, arguments) = (&context.types.generics, &context.types.arguments);
    let recover = match context.repairs() {
        true => repair_tokens(context),
        false => by_rules(context.terminal(context.grammar.error?)),
    };
    let hints = hints(context);
    Some(quote! {
        pub(super) fn recover<#generics, E>(#parameters) -> (Option<Parsed<#arguments>>, Vec<ParseError>) {
            let tokens: Vec<_> = tokens.into_iter().map(classify).collect();
            let mut terminals = tokens.iter().map(|((terminal, _), _)| *terminal);
            if sentence::is_sentence(&TABLE, entry, || terminals.next().unwrap_or(END)) {
                let parsed = parse_classified(tokens.into_iter(), entry, state);
                return parsed.map_or_else(|it| (None, alloc::vec![it]), |it| (Some(it), Vec::new()));
            }
            #recover
        }
        #hints
    })
}

fn repair_tokens(context: &Context) -> TokenStream {
    let Context { grammar, program, printer, .. } = context;
    let count = number(program.layout.positions);
    let take_step = choices::take_step(context, &quote!(values.store(carried);));
    let valued = grammar.terminals.ids().filter(|&it| program.needs.of(Symbol::Terminal(it)).value);
    let defaults = valued.map(|id| {
        let (terminal, variant) = (context.terminal(id), context.carried(Symbol::Terminal(id)));
        // rustc shows this line if the type has no default.
        let place = context.place(grammar.terminals[id].span);
        let comment = printer.trailing(&format!("{place}: the value of a missing token"));
        quote!(if terminal == #terminal { return Carried::#variant(Default::default()); #comment })
    });
    quote! {
        let (mut slots, mut values) = (Driver::<#count>::new(TABLE.entry(entry)), Values::new());
        let (room, last_end) = (&mut { MAX_DEPTH }, &mut 0);
        let missing = |terminal: usize| { #(#defaults)* Carried::Nothing };
        let take = |step: Step, token: Token, carried| { let values = &mut values; #take_step };
        let (is_whole, errors) = stream_repair::repair_tokens((choices(), &TERMINALS, &HINTS), tokens, entry, missing, take);
        (is_whole.then(|| values.finish(entry)), errors)
    }
}

/// What an action gets for a token that repair has inserted, if that is not the empty text.
pub fn inserted_text(context: &Context, terminal: TerminalId) -> Option<TokenStream> {
    let grammar = context.grammar;
    let mut patterns = grammar.lexicon.patterns.iter().filter(|it| it.terminal == Some(terminal));
    let text = patterns.find_map(|pattern| match &pattern.spelling {
        Spelling::Literal { text, .. } if context.repairs() => Some(text),
        _ => None,
    })?;
    let literal = Literal::string(text);
    Some(if grammar.settings.bytes { quote!(#literal.as_bytes()) } else { quote!(#literal) })
}

fn hints(context: &Context) -> Option<TokenStream> {
    let hints = context.machine.repair_hints()?;
    let hints = hints.borrow();
    Some(context.printer.lines(format!(
        "/// What guides the repair of errors.\n\
         static HINTS: hints::Hints<'static> = hints::Hints {{\n    insertable: &{},\n    opening: &{},\n    \
         items: &{},\n    rests: &{},\n    mode_changes: &{},\n    blocks: {:?},\n    error: {:?},\n    \
         max_depth: {:?},\n}};\n",
        constants(hints.insertable),
        constants(hints.opening),
        constants(hints.items),
        constants(hints.rests),
        constants(hints.mode_changes),
        hints.blocks,
        context.grammar.error.map(Id::index),
        hints.max_depth,
    )))
}
