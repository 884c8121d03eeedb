//! The top of the file: the user's imports and types, and the functions that the user calls.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use wpgen_core::grammar::{Code, Symbol};
use wpgen_core::ordered::sort_by_key;

use super::printer::{number, numbered, one_line, tokens};
use super::{Context, actions, names};

/// The user's types get aliases here, where their names resolve. The parser's module imports
/// nothing, so no name of the user's can get in its way.
pub fn declarations(context: &Context) -> TokenStream {
    let Context { grammar, types, printer, .. } = context;
    let (settings, arguments) = (&grammar.settings, &types.arguments);
    let mut items = TokenStream::new();
    for path in &settings.uses {
        let comment = printer.trailing(&context.place(path.span));
        let path = tokens(&path.text);
        items.extend(quote!(use #path; #comment));
    }
    let tree = grammar.builds_tree.then(|| quote!(tree::{Node, Tree}));
    let edit = context.repairs().then(|| quote!(edits::Edit,));
    items.extend(quote!(#[allow(unused_imports, unreachable_pub)] pub use self::wpgen_parser::{#edit error::{ErrorKind, ParseError}, #tree};));

    let lints = printer.lines(
        "#[allow(dead_code, unused_lifetimes, unused_qualifications, clippy::type_complexity)]",
    );
    let mut alias = |name: TokenStream, value_type: TokenStream, place: Option<String>| {
        let comment = place.map(|place| printer.trailing(&place));
        items.extend(quote!(#lints type #name = #value_type; #comment));
    };
    let mut setting = |name, code: &Option<Code>, default| {
        let written = code.as_ref().map_or(default, |code| tokens(&code.text));
        alias(name, written, code.as_ref().map(|code| context.place(code.span)));
    };
    setting(quote!(WpgenError), &settings.error_type, quote!(wpgen_parser::AnyError));
    if settings.extern_type.is_some() {
        setting(quote!(WpgenToken<#arguments>), &settings.extern_type, quote!());
    }
    // The alias holds the reference, since a trait object takes its lifetime from that.
    let state = types.state.clone().unwrap_or(quote!(()));
    let place = settings.state_type.as_ref().map(|code| context.place(code.span));
    alias(quote!(WpgenState<'wpgen_state, #arguments>), quote!(&'wpgen_state mut #state), place);
    for symbol in types.first_symbols().into_iter().filter(|&it| context.is_typed(it)) {
        let (value_type, name) = (grammar.type_of(symbol), context.alias(symbol));
        let span = match symbol {
            Symbol::Terminal(id) => grammar.terminals[id].span,
            Symbol::Nonterminal(id) => grammar.nonterminals[id].span,
        };
        alias(quote!(#name<#arguments>), types.written(value_type), Some(context.place(span)));
    }
    if let Some(code) = &settings.error_type {
        // Without this, rustc would show a missing trait only deep in the parser's module.
        let (bounds, place) =
            ("::core::fmt::Debug + ::core::fmt::Display", context.place(code.span));
        items.extend(printer.lines(format!(
            "#[allow(dead_code, unused_qualifications)]\ntrait WpgenShown: {bounds} {{}}\n\
             impl WpgenShown for WpgenError {{}} // {place}"
        )));
    }
    items.extend(printer.lines(""));
    items
}

/// The type that the entry point at a place of `starts` returns.
fn result_type(context: &Context, entry: usize) -> TokenStream {
    let grammar = context.grammar;
    let value_type = &grammar.nonterminals[grammar.starts[entry]].value_type;
    match typed_start(context, entry) {
        Some(start) => quote!(Tree<'input, #start>),
        None if grammar.builds_tree => quote!(Tree<'input>),
        None => context.types.written(value_type),
    }
}

/// The `START` of an entry point's `Tree`, if that is not the default.
fn typed_start(context: &Context, entry: usize) -> Option<Literal> {
    (context.grammar.views.is_some() && entry > 0).then(|| number(entry))
}

/// Takes an entry point's value out of the parser's result, which is an enum if there are several.
fn take(context: &Context, entry: usize) -> Option<TokenStream> {
    let method = numbered("start", entry);
    let retype = typed_start(context, entry).map(|_| quote!(.map(wpgen_parser::tree::with_start)));
    (context.grammar.starts.len() > 1).then(|| quote!(.map(wpgen_parser::Parsed::#method) #retype))
}

/// The parts that the public functions' signatures share.
struct Signature {
    lints: TokenStream,
    /// The `state` parameter, if the grammar has one.
    state: Option<TokenStream>,
    passed_state: TokenStream,
}

impl Signature {
    fn new(context: &Context) -> Signature {
        let lints = context.printer.lines(
            "#[allow(dead_code, private_bounds, private_interfaces, unreachable_pub, unused_lifetimes, \
             unused_qualifications, single_use_lifetimes, non_camel_case_types, \
             clippy::all, clippy::pedantic, clippy::nursery)]",
        );
        let state = context.types.state.as_ref().map(|state| quote!(state: &mut #state));
        let passed_state = if state.is_some() { quote!(state) } else { quote!(&mut ()) };
        Signature { lints, state, passed_state }
    }
}

pub fn entry_points(context: &Context) -> TokenStream {
    let Context { grammar, types, printer, .. } = context;
    let signature @ Signature { lints, state, passed_state } = &Signature::new(context);
    let (generics, text) = (&types.generics, &types.input);
    let token = grammar.settings.extern_type.as_ref().map(|code| tokens(&code.text));
    let (generics, input) = match &token {
        Some(token) => (
            quote!(#generics, WpgenLexerError),
            quote!(impl ::core::iter::IntoIterator<Item = (::core::result::Result<#token, WpgenLexerError>, ::core::ops::Range<usize>)>),
        ),
        None => (quote!(#generics), quote!(&'input #text)),
    };
    let mut items = token.as_ref().map(|token| classify(context, token)).unwrap_or_default();
    let names = names::entry_points(context.machine);
    let suffixes = names.iter().enumerate().map(|(entry, (_, snake))| (entry, format!("_{snake}")));
    for (entry, suffix) in std::iter::once((0, String::new())).chain(suffixes) {
        let (value_type, take, index) =
            (result_type(context, entry), take(context, entry), number(entry));
        let name = one_line(&names[entry].0);
        let (parse, docs) = (
            format_ident!("parse{suffix}"),
            printer.lines(format!("/// Parses a whole `{name}`, and stops at the first error.")),
        );
        items.extend(quote! {
            #docs #lints
            pub fn #parse<#generics>(input: #input, #state) -> ::core::result::Result<#value_type, ParseError> {
                wpgen_parser::parse(input, #index, #passed_state) #take
            }
        });
        if grammar.recovers() {
            let parse = format_ident!("parse_recover{suffix}");
            let way = if context.repairs() { "repairing them" } else { "the `error` rules" };
            let docs = printer.lines(format!(
                "/// Parses a whole `{name}`, and goes on after syntax errors by {way}."
            ));
            items.extend(quote! {
                #docs #lints
                pub fn #parse<#generics>(input: #input, #state) -> (::core::option::Option<#value_type>, wpgen_parser::Vec<ParseError>) {
                    let (parsed, errors) = wpgen_parser::recover(input, #index, #passed_state);
                    (parsed #take, errors)
                }
            });
        }
        if let Some(token) = &token {
            items.extend(push_parser(context, signature, token, entry, &suffix));
        }
    }
    items
}

/// `Parser` goes with `parse`, and `SumParser` with `parse_sum`.
fn push_parser(
    context: &Context,
    signature: &Signature,
    token: &TokenStream,
    entry: usize,
    suffix: &str,
) -> TokenStream {
    let Signature { lints, state, passed_state } = signature;
    let (generics, arguments) = (&context.types.generics, &context.types.arguments);
    let name = format_ident!("{}Parser", camel_case(suffix));
    let (value_type, take, index) =
        (result_type(context, entry), take(context, entry), number(entry));
    quote! {
        /// A parser that takes its tokens one at a time.
        #lints
        #[allow(missing_debug_implementations, explicit_outlives_requirements)]
        pub struct #name<#generics>(wpgen_parser::PushParser<#arguments>);
        #lints
        impl<#generics> #name<#arguments> {
            /// A parser that has seen no token.
            pub fn new() -> Self { Self(wpgen_parser::PushParser::new(#index)) }
            /// Takes the next token. After a syntax error the parser is as it was, and can take another; after any other error it refuses all.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub fn push(&mut self, token: #token, span: ::core::ops::Range<usize>, #state) -> ::core::result::Result<(), ParseError> {
                self.0.push((wpgen_classify(token), span), #passed_state)
            }
            /// Ends the input.
            pub fn finish(self, #state) -> ::core::result::Result<#value_type, ParseError> {
                self.0.finish(#passed_state) #take
            }
        }
        #lints
        impl<#generics> ::core::default::Default for #name<#arguments> {
            fn default() -> Self { Self::new() }
        }
    }
}

/// An underscore stays where no capital marks the word, so that distinct names stay distinct.
fn camel_case(snake: &str) -> String {
    let mut camel = String::new();
    for word in snake.split('_') {
        let mut letters = word.chars();
        let Some(first) = letters.next() else { continue };
        camel.extend(first.to_uppercase().eq([first]).then_some('_'));
        camel.extend(first.to_uppercase().chain(letters));
    }
    camel
}

/// Matches the user's token against the grammar's patterns.
fn classify(context: &Context, token: &TokenStream) -> TokenStream {
    let Context { grammar, types, printer, .. } = context;
    let mut arms = String::new();
    let terminals = grammar.terminals.entries();
    let mut patterns: Vec<_> =
        terminals.filter_map(|(id, it)| Some((id, it.extern_pattern.as_ref()?))).collect();
    // Patterns may overlap, and the one that was written first wins.
    sort_by_key(&mut patterns, |(_, (pattern, _))| {
        context.source.reading_order(pattern.span.start)
    });
    for (id, (pattern, binding)) in patterns {
        let symbol = Symbol::Terminal(id);
        let value = if context.program.needs.of(symbol).value {
            format!("{}({})", context.carried(symbol), binding.as_deref().unwrap_or("()"))
        } else {
            "Nothing".to_owned()
        };
        let (pattern, terminal) =
            (actions::marked(context, pattern), context.names.constant(symbol));
        arms += &format!(
            "        {pattern} => (wpgen_parser::terminal::{terminal}, wpgen_parser::Carried::{value}),\n"
        );
    }
    let unknown = "        #[allow(unreachable_patterns)]\n        _ => (wpgen_parser::stream::UNKNOWN, wpgen_parser::Carried::Nothing),";
    let body = printer.exact(format!("match wpgen_token {{\n{arms}{unknown}\n    }}"));
    let (generics, arguments) = (&types.generics, &types.arguments);
    quote! {
        #[allow(unused_variables, unused_lifetimes, unused_qualifications, clippy::all, clippy::pedantic, clippy::nursery)]
        #[inline]
        fn wpgen_classify<#generics>(wpgen_token: #token) -> (usize, wpgen_parser::Carried<#arguments>) { #body }
    }
}
