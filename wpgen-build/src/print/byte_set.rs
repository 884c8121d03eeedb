//! Sets of bytes, as patterns and as tests.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::printer::{number, tokens};
use crate::ir::ranges;

/// `3..=5 | 9`, of ascending numbers.
pub fn number_pattern(members: impl IntoIterator<Item = usize>) -> TokenStream {
    pattern_of(ranges(members), |member| {
        let member = number(member);
        quote!(#member)
    })
}

/// `b'0'..=b'9' | b'_'`, of ascending bytes.
pub fn pattern(bytes: &[u8]) -> TokenStream {
    pattern_of(ranges(bytes.iter().map(|&byte| byte.into())), literal)
}

fn pattern_of(ranges: Vec<(usize, usize)>, show: impl Fn(usize) -> TokenStream) -> TokenStream {
    let ranges = ranges.into_iter().map(|(first, last)| match (show(first), show(last)) {
        (only, _) if first == last => only,
        (first, last) => quote!(#first..=#last),
    });
    quote!(#(#ranges)|*)
}

fn literal(byte: usize) -> TokenStream {
    match u8::try_from(byte) {
        Ok(byte @ (b' '..=b'~' | b'\t' | b'\n' | b'\r')) => {
            let literal = Literal::byte_character(byte);
            quote!(#literal)
        }
        _ => tokens(&format!("{byte:#04x}")),
    }
}

/// An expression for the first place from `at` on whose byte is not one of `members`.
pub fn end_of_run(members: &[u8], is_long: bool) -> TokenStream {
    // Each range costs a word two to four instructions.
    const MOST_RANGES: usize = 7;
    let stops = ranges((0..0x80).filter(|byte| !members.contains(byte)).map(usize::from));
    let high_members = members.iter().filter(|&&byte| byte >= 0x80).count();
    if !is_long || stops.len() > MOST_RANGES || !matches!(high_members, 0 | 0x80) {
        let pattern = pattern(members);
        return quote!(walk_until(bytes, at, |byte| !matches!(byte, #pattern)));
    }
    let tests = stops.iter().map(|&(first, last)| match (literal(first), literal(last)) {
        (_, last) if first == 0 => quote!(up_to(word, #last)),
        (first, last) => quote!(within(word, #first, #last)),
    });
    match (high_members, stops.len()) {
        (0, _) => quote!(run_until(bytes, at, |word| #(#tests |)* word)),
        (_, 0) => quote!(bytes.len()),
        _ => quote!(run_until(bytes, at, |word| !word & (#(#tests)|*))),
    }
}

/// A static `ByteTable` of ascending bytes.
pub fn byte_table(name: &str, members: &[u8]) -> String {
    let ranges = ranges(members.iter().map(|&byte| byte.into()));
    let ranges =
        ranges.iter().map(|&(first, last)| format!("({}, {})", literal(first), literal(last)));
    format!("static {name}: ByteTable = ByteTable::new(&[{}]);", Vec::from_iter(ranges).join(", "))
}

/// The function `is_blank`. A table takes one instruction, where a
/// pattern or a mask of bits takes up to six.
pub fn is_blank(blanks: &[u8]) -> String {
    let entries: String = blanks.iter().map(|blank| format!(" all[{blank}] = true;")).collect();
    format!(
        "static BLANKS: [bool; 256] = {{ let mut all = [false; 256];{entries} all }};\n\
         #[inline(always)] fn is_blank(byte: u8) -> bool {{ BLANKS[byte as usize] }}\n"
    )
}
