//! Every bound on the generator's work. Past one, a grammar gets a located error.

/// Bytes in a grammar, with the files that it includes.
pub const FILE_BYTES: usize = 16 << 20;

/// Included files within one another.
pub const INCLUDE_NESTING: usize = 32;

/// Bytes in the Bison file that a MiRaCoG file is translated to.
pub const TRANSLATION_BYTES: usize = 64 << 20;

/// Bytes in a terminal that is declared without quotes and is not a name. Where `-` is one, it also
/// bounds a name with a hyphen. Each symbol of each rule is compared with these.
pub const BARE_WORD_BYTES: usize = 64;

/// Groups, arguments and postfix operators around one symbol of a rule.
pub const TERM_NESTING: usize = 32;

/// Brackets inside one another in an action, a type or a pattern. The Rust parser recurses on them.
pub const CODE_NESTING: usize = 64;

/// Rust tokens in one type, path or pattern.
pub const FRAGMENT_TOKENS: usize = 4_096;

/// Rust tokens, other than literals and commas, in one statement or `match` arm of an action.
pub const STATEMENT_TOKENS: usize = 4_096;

/// Parameters of one rule.
pub const PARAMETERS: usize = 32;

/// Cases into which one alternative's shorthand is written out. The shorthand past that gets a
/// non-terminal of its own. It also bounds the cases that `!inline` makes of one plain rule.
pub const INLINED_CASES: usize = 256;

/// Shorthand and arguments around one symbol, once parameters are replaced.
pub const EXPANDED_NESTING: usize = 64;

/// Symbols that are made as shorthand and rules with parameters are written out.
pub const EXPANDED_SYMBOLS: usize = 1_000_000;

/// Symbols in an alternative that has labels, in a typed tree. A choice of single symbols counts as
/// one, and the element of a list with a separator as two. With its start, they fit a `u64`.
pub const LABELLED_SYMBOLS: usize = 63;

/// Labels in all the alternatives that share a struct of a typed tree.
pub const STRUCT_LABELS: usize = 256;

/// Symbols in the translation of a random context grammar, with those in each pair's set.
pub const CONTEXT_SYMBOLS: usize = 1_000_000;

/// Bytes of a name, a type or an action that count as one more symbol in each copy.
pub const BYTES_PER_SYMBOL: usize = 64;

/// Pairs of names that are compared for "did you mean". Later errors go without it.
pub const SUGGESTION_COMPARISONS: usize = 50_000;

/// Syntax errors in one file. The rest of the file is not read.
pub const SYNTAX_ERRORS: usize = 200;

/// Diagnostics that are rendered in full. The others are counted.
pub const RENDERED_DIAGNOSTICS: usize = 100;

/// Levels of groups, classes and repetitions in one pattern.
pub const PATTERN_NESTING: u32 = 200;

/// States of the NFA of all patterns, in which `x{n}` is `n` copies of `x`.
pub const NFA_STATES: usize = 500_000;

/// States of one lexer mode's DFA, before it is minimised.
pub const DFA_STATES: usize = 50_000;

/// Steps of the subset construction over all modes: NFA states visited and table cells filled.
pub const LEXER_STEPS: usize = 20_000_000;

/// States of an LR automaton. PostgreSQL's grammar has about 6,000.
pub const LR_STATES: usize = 100_000;

/// Items in all the states of an LR automaton, closures included.
pub const LR_ITEMS: usize = 10_000_000;

/// Filled cells of an LR table.
pub const LR_CELLS: usize = 20_000_000;

/// Conflicts in an LR table that precedence does not settle.
pub const LR_CONFLICTS: usize = 1_000_000;

/// Bytes in the look-ahead sets of an LR automaton.
pub const LR_LOOKAHEAD_BYTES: usize = 256 << 20;

/// Steps spent on finding which LALR(1) states LR(1) must split, and on splitting them.
pub const LR_SPLITTING_STEPS: usize = 20_000_000;

/// Causes of conflicts that get a report. The other conflicts are counted.
pub const EXPLAINED_CONFLICTS: usize = 50;

/// Steps of one search for an example of a conflict. Past it, the report has a plainer example.
pub const EXAMPLE_STEPS: usize = 300_000;

/// Steps of all of a grammar's searches for ambiguity, and again of those for plainer examples.
pub const ALL_EXAMPLES_STEPS: usize = 3_000_000;

/// Symbols in a precedence matrix.
pub const RELATED_SYMBOLS: usize = 8_000;

/// Symbols and recipe steps that removing empty rules may add to a grammar.
pub const LAMBDA_GROWTH: usize = 100_000;

/// Steps that one rule's recipe may take over from the empty symbols erased from it.
pub const ERASED_STEPS: usize = 200;

/// Cells in the automaton of a precedence parser.
pub const PRECEDENCE_CELLS: usize = 2_000_000;

/// Precedence conflicts that are explained. The others are counted.
pub const EXPLAINED_FLAWS: usize = 25;

/// Rules in a grammar for which rewritings of a precedence conflict are tried out.
pub const MENDED_RULES: usize = 300;

/// Bytes of input for `wpgen parse`, which keeps the whole tree in memory.
pub const INPUT_BYTES: usize = 64 << 20;

/// Tokens in an input whose steps are traced.
pub const TRACE_TOKENS: usize = 100_000;

/// Tokens in an input whose sentential forms are printed; their size is quadratic in it.
pub const DERIVATION_TOKENS: usize = 2_000;

/// Tokens in a random sentence.
pub const SAMPLE_TOKENS: usize = 1_000_000;

/// Random sentences in a row that the parser may refuse.
pub const SAMPLE_ATTEMPTS: usize = 2_000;

/// Tokens in the shortest rest of one rule that `!recover: auto` inserts to complete an input.
pub(crate) const COMPLETION_TOKENS: usize = 1_000;
