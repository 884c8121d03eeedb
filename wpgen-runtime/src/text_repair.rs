//! Repair for a parser of text. The lexer's modes, blocks and brackets follow the repaired tokens.

use super::Input;
use super::alloc::{collections::BTreeMap, vec::Vec};
use super::choices::Notes;
use super::editable::{Bookmark, Editable, Skipped};
use super::error::{Cause, ParseError};
use super::fast_forward::{Progress, Resume};
use super::hints::Hints;
use super::indent::{Indent, Layout};
use super::lexer::{Dfa, Lexer, bytes_of};
use super::lexicon::{Sort, restore_modes};
use super::noted_recovery::Readings;
use super::pairs::Pairs;
use super::recogniser::{Entry, Recogniser};
use super::repair::{RepairTables, Repaired, repair};
use super::scanner::{Cursor, Scanner};
use super::table::Table;
use super::text_in_context::Text;
use super::token::{END, SKIP, Token};
use super::tree_builder::Cells;

/// Repairs `input`, and has `follow` take the steps for the result. With a `driver` at the beginning of the
/// input, `follow` gets what that has built, and the steps that are left.
pub fn repair_text<'input, T>(
    scanner: &Scanner<'_, impl Dfa>,
    tables: RepairTables<'_, impl Table>,
    input: &'input Input,
    entry: usize,
    driver: Option<(Resume, Progress)>,
    follow: impl FnOnce(&Repaired, &mut Lexer<'input>, Option<Progress>) -> Result<T, (Cause, usize)>,
) -> (Option<T>, Vec<ParseError>) {
    let patterns = scanner.lexicon.patterns;
    let source = EditedText {
        text: Text::new(scanner, tables.1, input),
        hints: tables.2,
        compiled: scanner.compiled,
        has_other_readings: patterns.is_contextual || patterns.all.iter().any(|it| it.sort == Sort::Soft),
        dropped_blocks: Vec::new(),
        states: States::default(),
        last_bookmark: 0,
        driver,
    };
    repair(tables, entry, (source, Some(bytes_of(input))), |repaired, source| {
        let progress = source.driver.take().map(|(_, progress)| progress);
        follow(repaired, &mut source.text.cursor.lexer, progress).map_err(|(cause, at)| {
            let token = repaired.notes.tokens.iter().find(|token| token.start >= at);
            (cause, token.copied().unwrap_or(source.text.last))
        })
    })
}

/// The value of a token in an action. One that repair has inserted has its `literal` text.
#[inline(always)]
pub fn text_or<'input>(text: &'input Input, literal: &'static Input) -> &'input Input {
    if text.is_empty() { literal } else { text }
}

/// A layout, and the depths of those of its blocks whose `indent` was deleted.
type Blocks = (Layout, Vec<usize>);

/// A number for each state that the lexer has had.
#[derive(Default)]
struct States {
    /// Each stack of modes: 0 or the number of the stack below its top plus 1, and the mode on top.
    modes: Pairs,
    /// The depth of each of those.
    depths: Vec<usize>,
    /// The lexer's own stack, by the number plus 1 of each of its parts.
    current_modes: Vec<usize>,
    layouts: Vec<Blocks>,
    layout_numbers: BTreeMap<Blocks, usize>,
    current_layout: usize,
    /// Each state, as its modes and its layout.
    both: Pairs,
}

impl States {
    /// The numbers of a bookmark's modes and of its layout. State 0 has no layout.
    fn of(&self, bookmark: Bookmark) -> (usize, Option<usize>) {
        let both = bookmark.state.checked_sub(1).map(|it| self.both.get(it));
        both.map_or((0, None), |(modes, layout)| (modes, Some(layout)))
    }
}

struct EditedText<'a, 'input, D> {
    text: Text<'a, 'input, D>,
    hints: &'a Hints<'a>,
    compiled: Option<fn(&mut Cursor<'_>, usize) -> Token>,
    has_other_readings: bool,
    /// The depths of the open blocks whose `indent` was deleted. Their `dedent` goes too.
    dropped_blocks: Vec<usize>,
    states: States,
    /// The offset at which `states` was last brought up to date.
    last_bookmark: usize,
    driver: Option<(Resume, Progress)>,
}

impl<D: Dfa> EditedText<'_, '_, D> {
    fn open_blocks(&self) -> usize {
        self.text.cursor.layout.blocks.len() + self.text.cursor.layout.dedents
    }

    fn number_of_modes(&mut self) -> usize {
        let (modes, States { modes: stacks, depths, current_modes, .. }) =
            (&self.text.cursor.lexer.modes, &mut self.states);
        // Each change of mode takes a byte or an insertion, so the rest of the stack is as it was.
        let most_changed = self.text.last.end.abs_diff(self.last_bookmark) + 1;
        current_modes.truncate(modes.len().min(current_modes.len()).saturating_sub(most_changed));
        for &mode in &modes[current_modes.len()..] {
            let (number, is_new) = stacks.add((current_modes.last().map_or(0, |&it| it), mode));
            current_modes.push(number + 1);
            depths.extend(is_new.then_some(current_modes.len()));
        }
        current_modes.last().map_or(0, |&it| it)
    }

    fn set_modes(&mut self, mut number: usize) {
        self.number_of_modes();
        let (modes, States { modes: stacks, depths, current_modes, .. }) =
            (&mut self.text.cursor.lexer.modes, &mut self.states);
        let depth = |number: usize| number.checked_sub(1).map_or(0, |it| depths[it]);
        let mut differing = Vec::new();
        while number > 0 && current_modes.get(depth(number) - 1) != Some(&number) {
            differing.push(number);
            number = stacks.get(number - 1).0;
        }
        current_modes.truncate(depth(number));
        modes.truncate(depth(number));
        current_modes.extend(differing.iter().rev());
        modes.extend(differing.iter().rev().map(|&it| stacks.get(it - 1).1));
    }

    fn number_of_layout(&mut self) -> usize {
        let States { layouts, layout_numbers, current_layout, .. } = &mut self.states;
        let (layout, dropped) = (&self.text.cursor.layout, &self.dropped_blocks);
        if layouts.get(*current_layout).is_none_or(|it| it.0 != *layout || it.1 != *dropped) {
            *current_layout =
                *layout_numbers.entry((layout.clone(), dropped.clone())).or_insert_with_key(|key| {
                    layouts.push(key.clone());
                    layouts.len() - 1
                });
        }
        *current_layout
    }

    /// Notes that the driver has moved the lexer to `offset`, unless it has skipped nothing.
    fn follow_driver(&mut self, skipped: Skipped, offset: usize) -> Skipped {
        if !matches!(skipped, Skipped::Nothing) {
            self.text.last = Token { terminal: SKIP, start: offset, end: offset };
            self.states.current_modes.clear();
        }
        skipped
    }

    fn is_plain(&self) -> bool {
        self.text.scanner.indent.is_none() && self.text.cursor.lexer.modes.is_empty()
    }
}

impl<D: Dfa> Readings for EditedText<'_, '_, D> {
    fn next(&mut self) -> Token {
        loop {
            let token = self.text.next();
            let is_dedent = self.hints.blocks.is_some_and(|(_, dedent)| token.terminal == dedent);
            let depth = self.open_blocks();
            if self.dropped_blocks.pop_if(|dropped| is_dedent && *dropped > depth).is_none() {
                return token;
            }
        }
    }

    fn offer(&mut self, token: &mut Token, parser: &mut Recogniser<'_, impl Table>) -> bool {
        self.text.offer(token, parser)
    }

    fn unexpected(&mut self, token: Token, expected: &[usize]) -> ParseError {
        self.text.unexpected(token, expected)
    }

    fn locate(&mut self, error: ParseError) -> ParseError {
        self.text.locate(error)
    }
}

impl<D: Dfa> Editable for EditedText<'_, '_, D> {
    /// State 0 has no mode and no layout, which is all that most grammars need.
    fn bookmark(&mut self) -> Bookmark {
        let (offset, modes) = (self.text.last.end, self.number_of_modes());
        self.last_bookmark = offset;
        if self.is_plain() {
            return Bookmark { offset, state: 0 };
        }
        let layout = self.number_of_layout();
        Bookmark { offset, state: self.states.both.add((modes, layout)).0 + 1 }
    }

    fn go_to(&mut self, bookmark @ Bookmark { offset, .. }: Bookmark) {
        let (modes, layout) = self.states.of(bookmark);
        self.set_modes(modes);
        if let Some(layout) = layout {
            self.states.current_layout = layout;
            let (layout, dropped_blocks) = &self.states.layouts[layout];
            self.text.cursor.layout.set_to(layout);
            self.dropped_blocks.clone_from(dropped_blocks);
        }
        let lexer = &mut self.text.cursor.lexer;
        (lexer.saved_modes, lexer.cut_off) = (None, None);
        while lexer.skipped.back().is_some_and(|skip| skip.end > offset) {
            lexer.skipped.pop_back();
        }
        (self.text.last, self.last_bookmark) = (Token { terminal: SKIP, start: offset, end: offset }, offset);
    }

    fn insert(&mut self, terminal: usize) {
        let (modes, layout) = (&mut self.text.cursor.lexer.modes, &mut self.text.cursor.layout);
        let key = (terminal as u32, modes.last().map_or(0, |&mode| mode as u32));
        if let Some(&(_, _, pops, pushes)) = self.hints.mode_changes.iter().find(|it| (it.0, it.1) == key) {
            modes.pop_if(|_| pops);
            modes.extend(pushes.map(|mode| mode as usize));
        }
        if let Some(indent) = &self.text.scanner.indent {
            layout.count(indent, layout.brackets, terminal);
        }
    }

    fn is_nesting(&self, terminal: usize) -> bool {
        let is_bracket = |indent: Indent<'_>| indent.nesting.get(terminal).is_some_and(|&change| change != 0);
        self.text.scanner.indent.is_some_and(is_bracket)
            || self.hints.mode_changes.iter().any(|it| it.0 as usize == terminal)
    }

    fn delete(&mut self) -> Token {
        let brackets = self.text.cursor.layout.brackets;
        let token = self.next();
        restore_modes(&mut self.text.cursor.lexer, token.start);
        if let Some(indent) = self.text.scanner.indent {
            self.text.cursor.layout.count(&indent, brackets, END);
            // Without its `newline`, a line goes on with the next.
            self.text.cursor.layout.has_token_in_line = true;
            let depth = self.open_blocks();
            self.dropped_blocks.extend((token.terminal == indent.indent).then_some(depth));
        }
        token
    }

    fn is_at_end(&self, token: Token) -> bool {
        token.start >= self.text.cursor.lexer.input.len()
    }

    fn has_other_readings(&self) -> bool {
        self.has_other_readings
    }

    fn is_read_both_ways(&self, terminal: usize) -> bool {
        self.text.scanner.lexicon.forks(terminal)
    }

    fn set_searching(&mut self, is_searching: bool) {
        self.text.scanner.compiled = self.compiled.filter(|_| is_searching);
    }

    fn read_again(&mut self, token: &mut Token, accepts: &mut dyn FnMut(usize) -> bool) {
        self.text.scanner.choose(&mut self.text.cursor, token, &mut |terminal, _| accepts(terminal));
        self.text.last = *token;
    }

    fn first_line_end(&self, token: Token) -> Option<usize> {
        let text = &bytes_of(self.text.cursor.lexer.input)[token.start..token.end];
        let length = text.iter().position(|byte| matches!(byte, b'\r' | b'\n'));
        length.filter(|&length| length > 0).map(|length| token.start + length)
    }

    fn has_line_end(&self, token: Token) -> bool {
        let text = &bytes_of(self.text.cursor.lexer.input)[token.start..token.end];
        text.iter().any(|byte| matches!(byte, b'\r' | b'\n'))
    }

    fn is_in_mode(&self, bookmark: Bookmark) -> bool {
        self.states.of(bookmark).0 > 0
    }

    fn open_brackets_at(&self, bookmark: Bookmark) -> usize {
        self.states.of(bookmark).1.map_or(0, |layout| self.states.layouts[layout].0.brackets)
    }

    fn intended(&self, token: Token) -> Vec<usize> {
        let (lexicon, lexer) = (&self.text.scanner.lexicon, &self.text.cursor.lexer);
        let start = lexicon.start(lexer.modes.last().map_or(0, |&mode| mode));
        let first = bytes_of(lexer.input).get(token.start).filter(|byte| byte.is_ascii());
        let begins_any = first.is_some_and(|&byte| lexicon.step(start, byte.into()).is_some());
        if begins_any { lexicon.completions(lexer, token.start) } else { Vec::new() }
    }

    fn reopen(&mut self, earlier: Bookmark) {
        self.set_modes(self.states.of(earlier).0);
        self.text.cursor.layout.brackets = self.open_brackets_at(earlier);
    }

    fn has_driver(&self) -> bool {
        self.driver.is_some() && self.dropped_blocks.is_empty() && self.text.cursor.lexer.cut_off.is_none()
    }

    fn skip(&mut self, notes: &Notes) -> Skipped {
        let Some((resume, progress)) = &mut self.driver else { return Skipped::Nothing };
        let skipped = progress.skip(*resume, &mut self.text.cursor, notes, usize::MAX);
        let offset = progress.parser.2;
        self.follow_driver(skipped, offset)
    }

    fn try_driver(&mut self, stack: &[Entry], count: usize) -> Skipped {
        let Some((resume, _)) = self.driver else { return Skipped::Nothing };
        let (states, start) = (stack.iter().map(|entry| entry.state), self.text.last.end);
        let cells = Cells::with_capacity(self.text.cursor.lexer.input.len(), 2 * count);
        let mut progress = Progress::new(states, start, cells);
        let skipped = progress.skip(resume, &mut self.text.cursor, &Notes::default(), count);
        self.follow_driver(skipped, progress.parser.2)
    }

    fn drop_driver(&mut self) {
        self.driver = None;
    }
}
