//! The private module that holds the parser, and the parts of the runtime that it needs.

use proc_macro2::TokenStream;
use quote::quote;
use wpgen_core::ordered::Set;

use super::printer::{number, tokens};
use super::{Context, choices, driver, entry, lexer, run, scanner, tables};
use crate::ir::{Need, Storage, checks_first};

pub const OPENING: &str = "\
#[allow(unknown_lints, unused, warnings, nonstandard_style, rust_2018_idioms, rust_2024_compatibility)]
#[allow(private_interfaces, unreachable_pub, unused_lifetimes, unused_qualifications, unused_results, long_running_const_eval)]
#[allow(missing_debug_implementations, missing_copy_implementations, trivial_casts, trivial_numeric_casts)]
#[allow(single_use_lifetimes, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
mod wpgen_parser {
";

/// All of the private module but the runtime's `modules`.
pub fn emit(context: &Context, modules: &Set<&str>) -> TokenStream {
    let definitions = definitions(context, modules);
    let entry = entry::emit(context);
    let is_pushed = context.program.lexer.is_none() && context.program.runs_ahead();
    let run = (!is_pushed).then(|| run::emit(context));
    let scanner = context.has_scanner().then(|| scanner::emit(context));
    let choices = context.machine.is_general().then(|| choices::emit(context));
    let driver = context.has_driver.then(|| driver::emit(context));
    let lexer = context.program.lexer.as_ref().map(|program| lexer::emit(context, program));
    let tables = context.printer.lines(tables::emit(context));
    quote!(#definitions #entry #run #driver #lexer #scanner #choices #tables)
}

/// The source of the runtime's modules, indented as members of the private module.
pub fn runtime(modules: &Set<&str>) -> String {
    let mut text = String::new();
    for (name, source) in wpgen_runtime::SOURCES.iter().filter(|(name, _)| modules.contains(name)) {
        text.extend(["    pub(super) mod ", name, " {\n"]);
        for line in source.lines() {
            text.extend([if line.is_empty() { "" } else { "        " }, line, "\n"]);
        }
        text += "    }\n";
    }
    text
}

/// The modules that the generated code names, and those that they name.
pub fn runtime_modules(context: &Context) -> Set<&'static str> {
    let Context { grammar, program, .. } = context;
    let lexer = program.lexer.as_ref();
    let is_list = |symbol| {
        let Need { value, .. } = program.needs.of(symbol);
        value && matches!(grammar.type_of(symbol), wpgen_core::grammar::Type::List(_))
            || matches!(program.needs.storage(symbol), Storage::List(_))
    };
    let wanted = [
        ("packed", true),
        ("stack", true),
        ("heap_stack", run::has_heap_stacks(context)),
        ("text", lexer.is_some()),
        ("undo_log", lexer.is_none() && !program.runs_ahead()),
        ("guard", lexer.is_none() && !program.runs_ahead()),
        ("stream_choices", lexer.is_none() && program.runs_ahead()),
        ("graph_reductions", context.machine.is_general()),
        ("text_in_context", context.has_scanner()),
        ("text_recovery", lexer.is_some() && grammar.error.is_some() && !context.has_scanner()),
        ("sentence", checks_first(grammar)),
        ("rewind", context.repairs()),
        ("text_repair", context.repairs() && lexer.is_some()),
        ("stream_repair", context.repairs() && lexer.is_none()),
        ("tree_repairs", context.repairs() && grammar.builds_tree),
        ("bytes", lexer.is_some_and(|it| it.compiled.is_some())),
        (
            "byte_table",
            lexer.and_then(|it| it.compiled.as_ref()).is_some_and(|it| it.shortcut.is_some()),
        ),
        ("keywords", lexer.is_some_and(|it| !it.keywords.is_empty())),
        ("driver", context.has_driver),
        ("list", grammar.symbols().any(is_list)),
        ("navigation", grammar.builds_tree),
        ("views", grammar.views.is_some()),
        ("visits", grammar.views.is_some()),
        ("late_nodes", program.has_late_nodes()),
    ];
    let mut pending: Vec<&str> = wanted.iter().filter(|it| it.1).map(|it| it.0).collect();
    let mut modules = Set::new();
    while let Some(name) = pending.pop() {
        if let Some(&(name, source)) = wpgen_runtime::SOURCES.iter().find(|it| it.0 == name)
            && modules.insert(name)
        {
            pending
                .extend(source.split("super::").skip(1).filter_map(|path| path.split("::").next()));
        }
    }
    modules
}

/// What the rest of the module takes for granted.
fn definitions(context: &Context, modules: &Set<&str>) -> TokenStream {
    let Context { grammar, types, printer, .. } = context;
    let (input, arguments) = (&types.input, &types.arguments);
    let lifetimes = types.lifetimes.used();
    let references = lifetimes.split(", ").map(|lifetime| tokens(&format!("&{lifetime} ()")));
    let max_depth =
        grammar.settings.max_depth.filter(|&depth| depth < u32::MAX as usize).map(number);
    let max_depth = max_depth.map_or(quote!(usize::MAX), |depth| quote!(#depth));
    let imports = modules.iter().map(|name| format!("{name}::*"));
    let imports = Vec::from_iter(imports)
        .chunks(8)
        .map(|it| format!("use self::{{{}}};\n", it.join(", ")))
        .collect::<String>();
    let imports = printer.lines(imports);
    let gap = printer.lines("");
    quote! {
        extern crate alloc;
        pub(super) use self::alloc::vec::Vec;
        #imports
        pub(super) type AnyError = alloc::boxed::Box<dyn core::error::Error + Send + Sync>;
        pub(super) type Span = core::ops::Range<usize>;
        type Input = #input;
        type Actions = super::WpgenActions;
        type ActionError = super::WpgenError;
        type State<'wpgen_state, #arguments> = super::WpgenState<'wpgen_state, #arguments>;
        type Lifetimes<#arguments> = core::marker::PhantomData<(#(#references,)*)>;
        const MAX_DEPTH: usize = #max_depth;
        #gap
    }
}
