//! The lexer: its functions, its keywords, and what finishes a match.
//!
//! A plain token's code is its terminal's number. Past those, there is a code for each kind of match
//! that needs more work, which `finish` does.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use wpgen_core::grammar::{ModeChange, PatternId, Symbol};
use wpgen_core::index::Id;
use wpgen_core::ordered::Set;

use super::actions::{self, marked};
use super::byte_set::{byte_table, is_blank, pattern};
use super::printer::{number, numbered, tokens};
use super::{Context, dfa, scanner, tables};
use crate::ir::{CompiledLexer, Found, LexerProgram, Shortcut, SingleByte};

/// The code of a match, as text.
pub fn code_name(context: &Context, found: Found) -> String {
    match found {
        Found::Token(terminal) => {
            format!("terminal::{}", context.names.constant(Symbol::Terminal(terminal)))
        }
        Found::Skip => "SKIP".to_owned(),
        Found::Pattern(pattern) => format!("PATTERN_{}", pattern.index()),
        Found::Word(set) => format!("WORD_{set}"),
    }
}

pub fn code(context: &Context, found: Found) -> TokenStream {
    tokens(&code_name(context, found))
}

/// The code of a match from `start` to `end`, with a keyword looked up.
pub fn looked_up(context: &Context, found: Found, end: &TokenStream) -> TokenStream {
    let (Found::Word(set), Some(lexer)) = (found, &context.program.lexer) else {
        return code(context, found);
    };
    let (keywords, otherwise) =
        (numbered("KEYWORDS", set), code(context, lexer.keywords[set].otherwise));
    quote!(#keywords.find(bytes, start, #end, #otherwise))
}

/// The patterns whose matches `finish` must see.
fn special_patterns(context: &Context) -> Vec<PatternId> {
    let patterns = context.grammar.lexicon.patterns.ids();
    patterns.filter(|&id| Found::by(context.grammar, id) == Found::Pattern(id)).collect()
}

/// Whether any match needs `finish`.
pub fn has_finish(context: &Context, lexer: &LexerProgram) -> bool {
    !lexer.keywords.is_empty() || !special_patterns(context).is_empty()
}

pub fn emit(context: &Context, lexer: &LexerProgram) -> TokenStream {
    let mut items = TokenStream::new();
    if context.first_bytes().is_none_or(|compiled| compiled.any_token.is_some()) {
        items.extend(next_token(context, lexer));
    }
    items.extend(lexer.compiled.as_ref().map(|compiled| functions(context, compiled)));
    items.extend(has_finish(context, lexer).then(|| finish(context, lexer)));
    items.extend(context.printer.lines(keywords(context, lexer)));
    items
}

/// The attributes of `next_token` and `longest_match`. A shortcut keeps the second out of
/// the first. Code has a shift in many places, and cannot have a copy of the first in each.
pub fn inlining(context: &Context) -> (TokenStream, TokenStream) {
    let (always, never) = (quote!(#[inline(always)]), quote!(#[inline(never)]));
    let compiled = context.program.lexer.as_ref().and_then(|lexer| lexer.compiled.as_ref());
    match (compiled.is_some_and(|it| it.shortcut.is_some()), context.program.states.are_code) {
        (true, true) => (never.clone(), never),
        (true, false) => (always, never),
        (false, _) => (never, always),
    }
}

fn next_token(context: &Context, lexer: &LexerProgram) -> TokenStream {
    let recovers = context.grammar.error.is_some();
    let field = recovers.then(|| quote!(replay: Replay,));
    let repaired = recovers.then(|| {
        quote!(if let Some(token) = tokens.replay.next() {
            return token;
        })
    });
    let compiled = lexer.compiled.as_ref().map(|compiled| {
        let count = number(context.grammar.terminals.len());
        let condition =
            if compiled.backtracks { quote!(while start >= lexer.horizon) } else { quote!(loop) };
        let finish = has_finish(context, lexer).then(|| {
            // The table lexer looks for another match if `unless` or a `scan` function rules one out.
            let leave = match context.has_scanner() {
                true => quote!(if terminal < INVALID {
                    return Token { terminal, start, end };
                } else if terminal != SKIP {
                    break;
                }),
                false => quote!(if terminal != SKIP {
                    return Token { terminal, start, end };
                }),
            };
            quote! {
                let (terminal, end) = finish(lexer, terminal, start, end);
                #leave
            }
        });
        let longest = next_match(context, compiled);
        quote! {
            let bytes = bytes_of(lexer.input);
            #condition {
                #longest
                if terminal < #count { return Token { terminal, start, end }; } else if terminal == INVALID { break; }
                #finish
                start = end;
            }
        }
    });
    if context.has_scanner() {
        return scanner::next_token(context, compiled);
    }
    let (inline, _) = inlining(context);
    quote! {
        /// Where the parser gets its tokens.
        struct Tokens<'input> { lexer: Lexer<'input>, #field }
        /// The first token from `start` on.
        #inline
        fn next_token(tokens: &mut Tokens<'_>, mut start: usize) -> Token {
            let lexer = &mut tokens.lexer;
            #repaired
            #compiled
            lexer.token(&DFA, start)
        }
    }
}

/// Statements that pass over blanks, and give the match after them as `terminal` and `end`.
fn next_match(context: &Context, compiled: &CompiledLexer) -> TokenStream {
    let has_modes = context.grammar.lexicon.modes.len() > 1;
    let mode =
        if has_modes { quote!(lexer.modes.last().map_or(0, |&mode| mode)) } else { quote!(0) };
    let mut blanks = (!compiled.blanks.is_empty())
        .then(|| quote!(start = skip_blanks(bytes, start, is_blank).1;));
    let mut common = quote!(common_match(bytes, start));
    if has_modes {
        blanks = blanks.map(|blanks| quote!(if mode == 0 { #blanks }));
        common = quote!(if mode == 0 { #common } else { None });
    }
    let modes = compiled.without_line_ends.iter().map(|mode| number(mode.index()));
    let line_end = (!compiled.without_line_ends.is_empty()).then(|| {
        quote!(if let (#(#modes)|*, Some(b'\n' | b'\r')) = (mode, bytes.get(start)) {
            return Token { terminal: INVALID, start, end: start + 1 };
        })
    });
    let longest = quote!(longest_match(bytes, start, mode));
    let found = match compiled.shortcut {
        Some(_) => {
            let at_end =
                context.printer.lines("return Token { terminal: END, start, end: start };");
            quote!(let (terminal, end) = match #common {
                Some(found) => found,
                None if start == bytes.len() => { #at_end }
                None => { #line_end #longest }
            };)
        }
        None => quote!(#line_end let (terminal, end) = #longest;),
    };
    quote!(let mode = #mode; #blanks #found)
}

fn functions(context: &Context, compiled: &CompiledLexer) -> TokenStream {
    let mut items = TokenStream::new();
    if !compiled.blanks.is_empty() {
        items.extend(context.printer.lines(is_blank(&compiled.blanks)));
    }
    for (&terminal, function) in compiled.rests.iter() {
        let name = format_ident!("rest_of_{}", context.names.snake(Symbol::Terminal(terminal)));
        let body = dfa::emit(context, function);
        items.extend(quote! {
            #[inline(always)]
            fn #name(bytes: &[u8], start: usize, first: u8) -> (usize, usize) { #body }
        });
    }
    items.extend(compiled.shortcut.as_ref().map(|it| common_match(context, it)));
    items.extend(compiled.any_token.as_ref().map(|function| {
        let (body, (_, inline)) = (dfa::emit(context, function), inlining(context));
        quote! {
            /// The code and the end of the longest match, or `INVALID` to leave it to the table lexer.
            #inline
            fn longest_match(bytes: &[u8], start: usize, mode: usize) -> (usize, usize) { #body }
        }
    }));
    items
}

fn common_match(context: &Context, Shortcut { single_bytes, word }: &Shortcut) -> TokenStream {
    let count = context.grammar.terminals.len();
    let mut codes = [count + 1; 256];
    single_bytes.iter().for_each(|it| codes[usize::from(it.byte)] = it.terminal.index());
    word.first_bytes.iter().for_each(|&byte| codes[usize::from(byte)] = count);
    let table = context.printer.lines(format!(
        "// The terminal that a first byte is, or {count} if it begins a word.\n{}",
        tables::array("FIRST", &codes)
    ));
    let (longer_tables, is_whole) = longer_tokens(context, single_bytes).unzip();
    let single = match is_whole {
        Some(is_whole) => quote!(if #is_whole { return Some((code, at)); }),
        None => quote!(return Some((code, at));),
    };
    let count = number(count);
    let word_table = context.printer.lines(byte_table("WORD", &word.bytes));
    let found = looked_up(context, word.found, &quote!(at));
    let mut finish = quote!(return Some((#found, at)););
    if !word.may_go_on.is_empty() {
        let pattern = pattern(&word.may_go_on);
        finish = quote!(if !matches!(bytes.get(at), Some(#pattern)) { #finish });
    }
    quote! {
        /// The same as `longest_match` in the main mode, for the commonest tokens only.
        #[inline(always)]
        fn common_match(bytes: &[u8], start: usize) -> Option<(usize, usize)> {
            #table
            #longer_tables
            #word_table
            let first = *bytes.get(start)?;
            let (code, at) = (FIRST[first as usize] as usize, start + 1);
            if code < #count {
                #single
            } else if code == #count {
                let at = WORD.end_of_run(bytes, at);
                #finish
            }
            None
        }
    }
}

/// Two tables, and the test on them that no longer token begins with the byte `first`.
fn longer_tokens(context: &Context, singles: &[SingleByte]) -> Option<(TokenStream, TokenStream)> {
    // Sets that share a bit only send more tokens the long way.
    const BITS: usize = 16;
    let sets = Set::from_iter(singles.iter().map(|it| &it.may_go_on).filter(|it| !it.is_empty()));
    let (mut leading, mut following) = ([0; 256], [0; 257]);
    for SingleByte { byte, may_go_on, .. } in singles {
        let bit = sets.binary_search(&may_go_on).map_or(0, |nth| 1 << (nth % BITS));
        leading[usize::from(*byte)] = bit;
        may_go_on.iter().for_each(|&next| following[usize::from(next)] |= bit);
    }
    let tables = context.printer.lines(format!(
        "// Two bytes can begin one token if they have a bit in common.\n{}\n{}",
        tables::array("LEADING", &leading),
        tables::array("FOLLOWING", &following),
    ));
    let test = quote! {
        LEADING[first as usize] == 0 || LEADING[first as usize] as u16 & FOLLOWING[byte_at(bytes, at)] as u16 == 0
    };
    (!sets.is_empty()).then_some((tables, test))
}

fn finish(context: &Context, lexer: &LexerProgram) -> TokenStream {
    let patterns = special_patterns(context);
    let words = (0..lexer.keywords.len()).map(Found::Word);
    let specials = words.clone().chain(patterns.iter().copied().map(Found::Pattern));
    let constants = specials.enumerate().map(|(nth, found)| {
        let (name, value) = (code(context, found), number(context.grammar.terminals.len() + nth));
        quote!(const #name: usize = #value;)
    });
    let words = words.map(|found| {
        let (name, lookup) = (code(context, found), looked_up(context, found, &quote!(end)));
        quote!(#name => #lookup,)
    });
    let look_up = (!lexer.keywords.is_empty()).then(|| {
        quote! {
            let bytes = bytes_of(lexer.input);
            terminal = match terminal { #(#words)* other => other };
        }
    });
    let patterns = patterns.iter().map(|&id| {
        let pattern = &context.grammar.lexicon.patterns[id];
        let unless = pattern.unless.is_some().then(|| {
            let id = number(id.index());
            quote! {
                if scanner().lexicon.is_excluded(#id, &bytes_of(lexer.input)[end..]) {
                    return (INVALID, end);
                }
            }
        });
        let scan = pattern.scan.is_some().then(|| {
            let scan = scan_name(id);
            quote! {
                let rest = &lexer.input[end..];
                match super::#scan(&lexer.input[start..end], rest) {
                    Some(more) if rest.get(..more).is_some() => end += more,
                    Some(_) => return (INVALID, end),
                    None => return (UNFINISHED, lexer.input.len()),
                }
            }
        });
        let is_saved = pattern.mode_change.is_some() && context.has_scanner();
        let save = is_saved.then(|| quote!(save_modes(lexer, start);));
        let pop = pattern.pops_first.then(|| quote!(lexer.modes.pop();));
        let note = pattern
            .action
            .map(|_| quote!(lexer.skipped.push_back(Token { terminal, start, end });));
        let mode_change = pattern.mode_change.map(|change| match change {
            ModeChange::Push(mode) => {
                let comment = context.printer.trailing(&context.grammar.lexicon.modes[mode]);
                let mode = number(mode.index());
                quote!(lexer.modes.push(#mode); #comment)
            }
            ModeChange::Pop => quote!(lexer.modes.pop();),
        });
        let name = code(context, Found::Pattern(id));
        let then = code(context, pattern.terminal.map_or(Found::Skip, Found::Token));
        quote!(#name => { #unless #scan #save #pop #mode_change #note terminal = #then; })
    });
    quote! {
        #(#constants)*
        /// Turns a match into a terminal or a `SKIP`, and gives that with its end. A pair stays in registers.
        #[inline]
        fn finish(lexer: &mut Lexer<'_>, mut terminal: usize, start: usize, mut end: usize) -> (usize, usize) {
            #look_up
            match terminal { #(#patterns)* _ => {} }
            (terminal, end)
        }
    }
}

fn keywords(context: &Context, lexer: &LexerProgram) -> String {
    let mut text = String::new();
    for (number, set) in lexer.keywords.iter().enumerate() {
        let displacements = tables::list(set.displacements.iter().map(u32::to_string), "");
        let (buckets, entries, seed) = (set.displacements.len(), set.entries, set.seed);
        text += &format!(
            "static KEYWORDS_{number}: Keywords<{buckets}, {entries}> = Keywords::new({seed:#x}, {displacements}, &[\n"
        );
        for (word, any_case, found) in &set.words {
            let word = Literal::byte_string(word.as_bytes());
            text += &format!("    ({word}, {any_case}, {}),\n", code_name(context, *found));
        }
        text += "]);\n";
    }
    text.pop();
    text
}

pub fn scan_name(pattern: PatternId) -> Ident {
    numbered("wpgen_scan", pattern.index())
}

/// The user's `scan` functions, where their paths resolve and a wrong signature is easy to read.
pub fn scan_functions(context: &Context) -> TokenStream {
    let patterns = context.grammar.lexicon.patterns.entries();
    let functions = patterns.filter_map(|(id, pattern)| {
        let (name, input) = (scan_name(id), &context.types.input);
        let call = context.printer.exact(marked(context, pattern.scan.as_ref()?) + "(wpgen_matched, wpgen_rest)");
        let lints = actions::signature_lints(context);
        Some(quote! {
            #lints
            #[inline]
            fn #name(wpgen_matched: &#input, wpgen_rest: &#input) -> ::core::option::Option<usize> { #call }
        })
    });
    functions.collect()
}
