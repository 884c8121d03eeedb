//! The functions that the public entry points call. They join the parser to the runtime.

use proc_macro2::TokenStream;
use quote::quote;
use wpgen_core::grammar::Symbol;

use super::printer::numbered;
use super::{Context, choices, push, recovery};

pub fn emit(context: &Context) -> TokenStream {
    let parsed = parsed(context);
    let functions = match context.program.lexer {
        Some(_) if context.has_scanner() => choices::for_text(context),
        Some(_) => for_text(context),
        None => for_tokens(context),
    };
    quote!(#parsed #functions)
}

/// The parser's result for the start symbol at place `entry`, with the given value.
pub fn result(context: &Context, entry: usize, value: TokenStream) -> TokenStream {
    let variant = numbered("Start", entry);
    if context.grammar.starts.len() == 1 { value } else { quote!(Parsed::#variant(#value)) }
}

/// `Parsed`, the result of any entry point. With several, it has a method that takes out each.
fn parsed(context: &Context) -> TokenStream {
    let Context { grammar, types, .. } = context;
    let (generics, arguments) = (&types.generics, &types.arguments);
    let value_types = grammar.starts.iter().map(|&start| {
        if grammar.builds_tree {
            quote!(Tree<'input>)
        } else {
            context.value_type(Symbol::Nonterminal(start))
        }
    });
    let value_types: Vec<TokenStream> = value_types.collect();
    if let [only] = &value_types[..] {
        let gap = context.printer.lines("");
        return quote!(type Parsed<#arguments> = #only; #gap);
    }
    let variants: Vec<_> = (0..value_types.len()).map(|entry| numbered("Start", entry)).collect();
    let methods = (0..value_types.len()).map(|entry| numbered("start", entry));
    quote! {
        pub(super) enum Parsed<#generics> {
            #(#variants(#value_types),)*
            Never(core::convert::Infallible, Lifetimes<#arguments>),
        }
        impl<#generics> Parsed<#arguments> {
            #(#[inline]
            pub(super) fn #methods(self) -> #value_types {
                let Self::#variants(value) = self else { unreachable!() };
                value
            })*
        }
    }
}

fn for_text(context: &Context) -> TokenStream {
    let (generics, arguments) = (&context.types.generics, &context.types.arguments);
    let parameters = quote!(input: &'input Input, entry: usize, state: State<'_, #arguments>);
    let no_replay = context.grammar.error.map(|_| quote!(Replay::default(),));
    let run = quote!(run(input, #no_replay entry, state));
    let source = quote!(Tokens { lexer: Lexer::new(input), replay: Replay::default() });
    let explain = quote!(explain((&DFA, &TABLE, &TERMINALS), input, entry, stop));
    let run_again = quote!(run(input, read.into_iter(), entry, state));
    let recover = recovery::for_text(
        context,
        recovery::Calls { source, run: &run, run_again, explain: &explain },
        |error| {
            quote! {
                let parse = |replay| run(input, replay, entry, state);
                text_recovery::recover((&DFA, &TABLE, &TERMINALS), #error, input, entry, parse)
            }
        },
    );
    quote! {
        #[inline]
        pub(super) fn parse<#generics>(#parameters) -> Result<Parsed<#arguments>, ParseError> {
            #run.map_err(|stop| #explain)
        }
        #recover
    }
}

fn for_tokens(context: &Context) -> TokenStream {
    let Context { grammar, types, program, .. } = context;
    let (generics, arguments) = (&types.generics, &types.arguments);
    let state = quote!(state: State<'_, #arguments>);
    let parameters = quote! {
        tokens: impl IntoIterator<Item = (Result<super::WpgenToken<#arguments>, E>, Span)>,
        entry: usize,
        #state
    };
    let mut carried: Vec<Symbol> = Vec::new();
    for symbol in
        grammar.terminals.ids().map(Symbol::Terminal).filter(|&it| program.needs.of(it).value)
    {
        let first = types.first_alike(grammar, symbol);
        carried.extend((!carried.contains(&first)).then_some(first));
    }
    let variants: Vec<_> = carried.iter().map(|&symbol| context.carried(symbol)).collect();
    let value_types = carried.iter().map(|&symbol| context.value_type(symbol));
    let stacks = carried.iter().map(|&symbol| context.type_stack_name(symbol));
    let classifying = quote! {
        #[inline]
        pub(super) fn parse<#generics, E>(#parameters) -> Result<Parsed<#arguments>, ParseError> {
            parse_classified(tokens.into_iter().map(classify), entry, state)
        }
        #[inline]
        fn classify<#generics, E>((token, span): (Result<super::WpgenToken<#arguments>, E>, Span)) -> Classified<Carried<#arguments>> {
            (token.map_or((INVALID, Carried::Nothing), super::wpgen_classify), span)
        }
        /// The value that the grammar wants of a token.
        #[derive(Default)]
        pub(super) enum Carried<#generics> {
            #[default]
            Nothing,
            #(#variants(#value_types),)*
            Never(core::convert::Infallible, Lifetimes<#arguments>),
        }
        impl<#generics> Values<#arguments> {
            #[inline]
            fn store(&mut self, carried: Carried<#arguments>) {
                match carried { #(Carried::#variants(value) => self.#stacks.push(value),)* _ => {} }
            }
        }
    };
    // Tokens cannot be read twice, so with conflicts each one passes through the general recogniser.
    let parse = if program.runs_ahead() {
        quote! {
            let mut parser = PushParser::new(entry);
            for token in tokens { parser.push(token, state)?; }
            parser.finish(state)
        }
    } else {
        quote! {
            let mut tokens = TokenSource::new(tokens);
            let mut log = UndoLog::new(&TABLE, entry);
            let result = run(&mut tokens, &mut log, entry, state);
            result.map_err(|(cause, token)| log.explain((&TABLE, &TERMINALS), token, cause))
        }
    };
    let recover = recovery::for_tokens(context, &parameters, |error| {
        let (recover, table) = match program.runs_ahead() {
            true => (quote!(recover_with_choices), quote!(choices())),
            false => (quote!(stream::recover), quote!(&TABLE)),
        };
        quote! {
            let mut parser = PushParser::new(entry);
            let push = |token| parser.push(token, state);
            let (is_whole, errors) = #recover((#table, &TERMINALS), #error, tokens, entry, push);
            (is_whole.then(|| parser.values.finish(entry)), errors)
        }
    });
    let push_parser = push::emit(context);
    quote! {
        fn parse_classified<#generics>(tokens: impl Iterator<Item = Classified<Carried<#arguments>>>, entry: usize, #state) -> Result<Parsed<#arguments>, ParseError> {
            #parse
        }
        #recover
        #classifying
        #push_parser
    }
}
