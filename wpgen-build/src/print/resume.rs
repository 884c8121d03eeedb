//! The function `resume`: the table driver's loop, in a form that repair can stop and take back.

use proc_macro2::TokenStream;
use quote::quote;

use super::Context;
use super::driver::{Hooks, drive};

pub fn emit(context: &Context) -> TokenStream {
    let has_limit = context.grammar.settings.max_depth.is_some();
    let deepen = has_limit.then(|| quote!(if room == 0 { break 'fail Cause::TooDeep; } room -= 1;));
    let pause = quote!(if taken >= most {
        break 'stop Stop::Paused;
    });
    let hooks = Hooks {
        runs_ahead: true,
        accept: quote!(break 'stop Stop::Accepted),
        before_shift: TokenStream::new(),
        after_shift: quote! {
            #deepen
            (last_end, taken) = (end, taken + 1);
            #pause
            Token { terminal: lookahead, start, end } = next_token(tokens, last_end);
        },
        after_notes: quote!(taken += notes.tokens.len(); #pause),
        check_result: quote!(if result.is_err() {
            break 'stop Stop::Failed;
        }),
    };
    let drive = drive(context, &hooks);
    quote! {
        /// Follows `notes`, and then takes at least `most` tokens. It says how many it has taken.
        fn resume(tokens: &mut Tokens<'_>, progress: &mut Progress, notes: &Notes, most: usize) -> (Stop, usize) {
            let (state, mut graph) = (&mut (), &mut progress.graph);
            let cells = core::mem::take(&mut progress.cells);
            let mut values = Values { input: tokens.lexer.input, cells, lifetimes: core::marker::PhantomData };
            let is_followed = follow(notes, &mut tokens.lexer, &mut progress.parser, &mut values, state).is_ok();
            let (mut slots, mut room, mut last_end) = core::mem::take(&mut progress.parser);
            let mut taken = 0;
            let stop = 'stop: {
                if !is_followed { break 'stop Stop::Failed; }
                #pause
                let Token { terminal: mut lookahead, mut start, mut end } = next_token(tokens, last_end);
                let _cause: Cause = 'fail: { #drive };
                Stop::Failed
            };
            (progress.parser, progress.cells) = ((slots, room, last_end), values.cells);
            (stop, taken)
        }
    }
}
