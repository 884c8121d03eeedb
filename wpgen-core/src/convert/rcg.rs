//! MiRaCoG's translation of a random context grammar to a Bison file.

use crate::context::translate_as_miracog;
use crate::diagnostic::{Diagnostic, Severity, has_errors};
use crate::grammar::{Format, Grammar};
use crate::limits;
use crate::read::yacc::{self, Layout};
use crate::source::{LoadError, Source, Span, narrowed};
use crate::syntax::File;

/// The outcome of [`translate_miracog`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Translation {
    /// The Bison file; `None` after an error.
    pub output: Option<Vec<u8>>,
    /// Errors and warnings.
    pub diagnostics: Vec<Diagnostic>,
    /// The text that the diagnostics point into.
    pub source: Source,
}

/// Replaces `%%%` … `%~%` with context-free rules. The actions and everything outside the marks are
/// copied byte for byte, except that UTF-16, which Bison cannot read, becomes UTF-8. No text before
/// `%%%` is an error, and a file with no `%%%` is copied whole. `name` is for diagnostics.
pub fn translate_miracog(name: &str, bytes: &[u8]) -> Result<Translation, LoadError> {
    let copy = |source| Translation { output: Some(bytes.to_vec()), diagnostics: vec![], source };
    let bytes = narrowed(name, bytes)?;
    if !bytes.windows(3).any(|three| three == b"%%%") {
        return Ok(copy(Source::new(name, "")));
    }
    let readable: Vec<u8> = bytes.iter().map(|&byte| if byte == 0 { b' ' } else { byte }).collect();
    let mut source = Source::decode(name, &readable)?;
    source.is_yacc = true;
    let Some(mark) = yacc::miracog_mark(source.text()) else { return Ok(copy(source)) };
    let mut diagnostics = Vec::new();
    Grammar::read(&source, false, &mut diagnostics);
    let (mut file, mut layout) = yacc::read(source.text(), &mut Vec::new());
    let blames_declarations = |found: &Diagnostic| {
        found.severity == Severity::Error && found.labels.iter().any(|it| it.span.start < mark)
    };
    // The declarations are for Bison to judge, and the rules can be read without them.
    if file.format != Format::Miracog || diagnostics.iter().any(blames_declarations) {
        let (declarations, rules) = source.text().split_at(mark);
        let mut bare = Source::new(name, &(" ".repeat(mark) + rules));
        bare.is_yacc = true;
        diagnostics.clear();
        Grammar::read(&bare, false, &mut diagnostics);
        (file, layout) = yacc::read(bare.text(), &mut Vec::new());
        layout.declares_start = declarations.split_whitespace().any(|word| word == "%start");
    }
    let output = if has_errors(&diagnostics) {
        None
    } else {
        diagnostics.extend(untranslated_start(&file, &source.text()[..mark]));
        write(&file, &layout, source.text(), &bytes).map_err(|error| diagnostics.push(error)).ok()
    };
    Ok(Translation { output, diagnostics, source })
}

/// The declarations are copied, so Bison would find no rule for a `%start` that has a name of the grammar.
fn untranslated_start(file: &File, declarations: &str) -> Option<Diagnostic> {
    let after = declarations.rsplit_once("%start")?.1.trim_start();
    let name = after.split(|it: char| it.is_whitespace() || it == ';').next()?;
    file.rules.iter().find(|rule| rule.head.text == name)?;
    let start = declarations.len() - after.len();
    let warning =
        Diagnostic::warning(format!("`%start` is not translated, and the output has no `{name}`"));
    let warning = warning.label(Span { start, end: start + name.len() }, "");
    Some(warning.help("remove it; the head of the first rule is the start symbol"))
}

fn write(file: &File, layout: &Layout, text: &str, bytes: &[u8]) -> Result<Vec<u8>, Diagnostic> {
    let (rules, start) = translate_as_miracog(file)?;
    let original = Original::new(text, bytes);
    let section = original.span(layout.section);
    let line_end = if bytes[section.range()].contains(&b'\r') { "\r\n" } else { "\n" };

    let mut output = bytes[..section.start].to_vec();
    output.extend(format!("%%{line_end}").bytes());
    // The first rule may not apply to the start pair, and Bison would start from its head.
    if !layout.declares_start && rules.first().is_some_and(|first| first.head != start) {
        output.extend(format!("%start {start};{line_end}").bytes());
    }
    for rule in rules {
        output.extend(format!("{} : ", rule.head).bytes());
        let items = &file.rules[rule.source].alternatives[0].items;
        for (item, pair) in items.iter().zip(&rule.body) {
            output.extend(pair.as_deref().unwrap_or(&text[item.term.span.range()]).bytes());
            output.push(b' ');
        }
        if let Some(action) = layout.actions[rule.source] {
            output.extend(&bytes[original.span(action).range()]);
            output.push(b' ');
        }
        if output.len() > limits::TRANSLATION_BYTES {
            return Err(too_long(file.rules[rule.source].span));
        }
        output.extend(format!(";{line_end}").bytes());
    }
    output.extend(b"%%");
    output.extend(&bytes[section.end..]);
    Ok(output)
}

fn too_long(rule: Span) -> Diagnostic {
    let mebibytes = limits::TRANSLATION_BYTES >> 20;
    Diagnostic::error(format!("the translation grows past {mebibytes} MiB"))
        .label(rule, "while this is copied")
        .help("move long actions to functions")
}

/// Finds the bytes behind a piece of decoded text. Decoding moves things, but keeps each `%` and
/// brace, and those are what marks and actions begin and end with.
struct Original {
    in_text: Vec<usize>,
    in_bytes: Vec<usize>,
}

impl Original {
    fn new(text: &str, bytes: &[u8]) -> Self {
        let places = |all: &[u8]| (0..all.len()).filter(|&at| b"%{}".contains(&all[at])).collect();
        Original { in_text: places(text.as_bytes()), in_bytes: places(bytes) }
    }

    fn span(&self, span: Span) -> Span {
        let moved = |offset| self.in_bytes[self.in_text.partition_point(|&at| at < offset)];
        Span { start: moved(span.start), end: moved(span.end - 1) + 1 }
    }
}
