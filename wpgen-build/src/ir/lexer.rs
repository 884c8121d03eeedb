//! The lexer's part of a program.

use wpgen_core::grammar::{Grammar, ModeId, PatternId, TerminalId};
use wpgen_core::index::IndexVec;
use wpgen_core::lexer::OutcomeId;
use wpgen_core::ordered::Map;

use super::Function;

/// What a match turns out to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Found {
    Token(TerminalId),
    Skip,
    /// A pattern that has an `unless` to check, a `scan` function or an action to run, or a mode to
    /// change.
    Pattern(PatternId),
    /// A text to look up in one of [`LexerProgram::keywords`].
    Word(usize),
}

impl Found {
    /// What a match of a pattern is.
    pub fn by(grammar: &Grammar, id: PatternId) -> Found {
        let pattern = &grammar.lexicon.patterns[id];
        match (&pattern.unless, &pattern.scan, pattern.action, pattern.mode_change) {
            (None, None, None, None) => pattern.terminal.map_or(Found::Skip, Found::Token),
            _ => Found::Pattern(id),
        }
    }

    /// What a match of `text` is, once it has been looked up among the keywords.
    pub fn of(self, text: &[u8], keywords: &[KeywordSet]) -> Found {
        let Found::Word(set) = self else { return self };
        let keyword = keywords[set].words.iter().find(|(word, any_case, _)| {
            word.as_bytes() == text || *any_case && word.as_bytes().eq_ignore_ascii_case(text)
        });
        keyword.map_or(keywords[set].otherwise, |keyword| keyword.2)
    }
}

/// Keywords that one pattern matches too, with their perfect hash.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct KeywordSet {
    /// Each text, whether it matches in any ASCII case, and what it is.
    pub words: Vec<(String, bool, Found)>,
    /// What any other text is.
    pub otherwise: Found,
    pub seed: u64,
    pub displacements: Vec<u32>,
    /// The size of the hash table.
    pub entries: usize,
}

pub struct LexerProgram {
    /// What each outcome of the machine's DFA is. That DFA becomes the table lexer.
    pub outcomes: IndexVec<OutcomeId, Found>,
    pub keywords: Vec<KeywordSet>,
    /// `None` if the DFA is too large.
    pub compiled: Option<CompiledLexer>,
}

/// The commonest tokens of the main mode, which one look at a table of first bytes tells apart.
pub struct Shortcut {
    pub single_bytes: Vec<SingleByte>,
    pub word: Word,
}

/// A byte that is a whole token.
pub struct SingleByte {
    pub byte: u8,
    pub terminal: TerminalId,
    /// If one of these follows, the match may be longer.
    pub may_go_on: Vec<u8>,
}

/// A match that is a run of one set of bytes, as a name is.
pub struct Word {
    pub first_bytes: Vec<u8>,
    /// The bytes of the rest.
    pub bytes: Vec<u8>,
    /// If one of these follows the run, the match may be longer.
    pub may_go_on: Vec<u8>,
    pub found: Found,
}

/// The lexer as code. It handles ordinary input, and leaves the rest to the table lexer.
pub struct CompiledLexer {
    /// Bytes that can be skipped one by one wherever a token of the main mode may start.
    pub blanks: Vec<u8>,
    /// The terminals that their first byte decides, with those bytes. The parser looks only at that
    /// byte, and reads the rest when it shifts the token.
    pub first_bytes: Map<TerminalId, Vec<u8>>,
    /// For those of them that can be longer than a byte, the function that reads the rest.
    pub rests: Map<TerminalId, Function>,
    /// The function that reads any token, unless first bytes decide them all.
    pub any_token: Option<Function>,
    /// What is tried before that function, unless the parser decides on first bytes.
    pub shortcut: Option<Shortcut>,
    /// Under `!indent`, the modes in which no pattern begins with a line end.
    pub without_line_ends: Vec<ModeId>,
    /// Whether the DFA can run any distance past its last match. The table lexer then takes over,
    /// and must also read the tokens in that stretch, or lexing would not be linear.
    pub backtracks: bool,
}
