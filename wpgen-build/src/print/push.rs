//! `PushParser`, which is handed the user's tokens. A gate checks each one and finds its steps, and
//! the table driver takes those.

use proc_macro2::TokenStream;
use quote::quote;

use super::printer::number;
use super::{Context, choices};

pub fn emit(context: &Context) -> TokenStream {
    let (generics, arguments) = (&context.types.generics, &context.types.arguments);
    let state = quote!(state: State<'_, #arguments>);
    let count = number(context.program.layout.positions);
    let keep_token = quote!(values.store(carried););
    let (gate_type, new_gate, push) = if context.program.runs_ahead() {
        let take_step = choices::take_step(context, &keep_token);
        (
            quote!(Gate<'static, ParseTable, Carried<#arguments>>),
            quote!(Gate::new(choices(), entry)),
            quote!(gate.push(&TERMINALS, token, |step, token, carried| { #take_step })),
        )
    } else {
        (quote!(Guard), quote!(Guard::default()), guarded_push(context, &keep_token))
    };
    // In the caller's loop, the driver need not set up its registers again for each token.
    let inline = (!context.program.runs_ahead())
        .then(|| quote!(#[cfg_attr(not(debug_assertions), inline(always))]));
    quote! {
        /// A parser that is handed its tokens.
        pub(super) struct PushParser<#generics> {
            gate: #gate_type,
            slots: Driver<#count>,
            values: Values<#arguments>,
            room: usize,
            last_end: usize,
            entry: usize,
        }
        impl<#generics> PushParser<#arguments> {
            pub(super) fn new(entry: usize) -> Self {
                let slots = Driver::new(TABLE.entry(entry));
                Self { gate: #new_gate, slots, values: Values::new(), room: MAX_DEPTH, last_end: 0, entry }
            }
            #inline
            pub(super) fn push(&mut self, token: Classified<Carried<#arguments>>, #state) -> Result<(), ParseError> {
                let Self { gate, slots, values, room, last_end, .. } = self;
                #push
            }
            pub(super) fn finish(mut self, #state) -> Result<Parsed<#arguments>, ParseError> {
                let end = self.gate.last_end;
                self.push(((END, Carried::Nothing), end..end), state)?;
                Ok(self.values.finish(self.entry))
            }
        }
    }
}

/// The body of `push` for a table without conflicts.
fn guarded_push(context: &Context, keep_token: &TokenStream) -> TokenStream {
    let has_limit = context.grammar.settings.max_depth.is_some();
    let release = has_limit.then(|| quote!(*room += reduced.released;));
    let shift = choices::shift(context, keep_token);
    quote! {
        let ((terminal, carried), Span { start, end }) = token;
        gate.push((&DRIVER, &TERMINALS), slots, Token { terminal, start, end }, #[inline(always)] |slots, guard, step| {
            for (length, reduced) in guard.reductions() {
                slots.replace(length, |_| reduced.state, #[inline(always)] |_, handle| reduce(values, reduced.action, handle, start, *last_end, state))?;
                #release
            }
            if let Step::Shift(target) = step { #shift }
            Ok(())
        })
    }
}
