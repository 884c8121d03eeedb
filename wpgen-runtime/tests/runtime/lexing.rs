use std::cell::Cell;

use fastrand::Rng;
use wpgen_runtime::byte_table::ByteTable;
use wpgen_runtime::bytes::{run_until, skip_blanks, up_to, within};
use wpgen_runtime::keywords::{Keyword, Keywords};
use wpgen_runtime::lexer::{Dfa, Lexer};
use wpgen_runtime::token::{END, INVALID, Token, UNFINISHED};

fn random_text(rng: &mut Rng, alphabet: &[u8], longest: usize) -> Vec<u8> {
    (0..rng.usize(..=longest)).map(|_| *rng.choice(alphabet).unwrap()).collect()
}

#[test]
fn eight_bytes_at_a_time_stop_where_one_at_a_time_do() {
    let mut rng = Rng::with_seed(0);
    for _ in 0..3000 {
        let text = random_text(&mut rng, b"0000111999999999/:\0\x7f\x80\xff", 30);
        let digits = text.iter().take_while(|byte| byte.is_ascii_digit()).count();
        let stops = |word| up_to(word, b'/') | within(word, b':', 0x7f) | word;
        assert_eq!(run_until(&text, 0, stops), digits, "{:?}", text);

        let text = random_text(&mut rng, b"                    \nx", 40);
        let blanks = text.iter().take_while(|&&byte| byte != b'x').count();
        assert_eq!(skip_blanks(&text, 0, |byte| byte <= 32).1, blanks, "{:?}", text);
    }
}

#[test]
fn keywords_are_found_even_if_they_share_an_entry() {
    static ALL: &[Keyword] = &[
        (b"if", false, 1),
        (b"select", true, 2),
        (b"a_b", true, 3),
        (b"current_timestamp", true, 4),
        (b"characteristics", false, 5),
    ];
    let words = ["if", "IF", "i", "iff", "SeLeCt", "selec", "A_B", "a\x7fb", "characteristics"];
    let more = ["CURRENT_timestamp", "current_Ximestamp", "characteXistics"];
    for seed in 1..200_u64 {
        let table = Keywords::<1, 8>::new(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15), [0], ALL);
        for (word, after) in words.iter().chain(&more).flat_map(|it| [(it, ""), (it, " and so on")]) {
            let matches = |&&(text, any_case, _): &&Keyword| {
                text == word.as_bytes() || any_case && text.eq_ignore_ascii_case(word.as_bytes())
            };
            let wanted = ALL.iter().find(matches).map_or(9, |keyword| keyword.2);
            let input = format!(" {}{}", word, after);
            assert_eq!(table.find(input.as_bytes(), 1, 1 + word.len(), 9), wanted, "{}", word);
        }
    }
}

/// The tokens `a` and `a+b`. It counts its steps.
#[derive(Default)]
struct Backtracking(Cell<usize>);

impl Dfa for Backtracking {
    fn reads_bytes(&self) -> bool {
        false
    }
    fn start(&self, _: usize) -> usize {
        0
    }
    fn step(&self, state: usize, unit: u32) -> Option<usize> {
        self.0.set(self.0.get() + 1);
        match (state, char::from_u32(unit)?) {
            (0, 'a') => Some(1),
            (1 | 2, 'a') => Some(2),
            (1 | 2, 'b') => Some(3),
            _ => None,
        }
    }
    fn outcome(&self, state: usize) -> usize {
        [INVALID, 1, UNFINISHED, 2][state]
    }
    fn finish(&self, _: &mut Lexer<'_>, found: Token) -> Token {
        found
    }
}

fn tokens(dfa: &Backtracking, input: &str) -> Vec<(usize, usize)> {
    let (mut lexer, mut end) = (Lexer::new(input.as_bytes()), 0);
    let next = || {
        let token = lexer.token(dfa, end);
        end = token.end;
        (token.terminal != END).then_some((token.terminal, token.end))
    };
    std::iter::from_fn(next).collect()
}

#[test]
fn the_table_lexer_takes_the_longest_match() {
    let found = tokens(&Backtracking::default(), "aabaaéa");
    assert_eq!(found, [(2, 3), (1, 4), (1, 5), (INVALID, 7), (1, 8)]);
}

#[test]
fn the_table_lexer_does_not_read_text_again_and_again() {
    const LENGTH: usize = 20_000;
    let dfa = Backtracking::default();
    assert_eq!(tokens(&dfa, &"a".repeat(LENGTH)).len(), LENGTH);
    assert!(dfa.0.get() < 40 * LENGTH, "{} steps", dfa.0.get());
}

#[test]
fn a_byte_table_ends_a_run_at_the_first_other_byte() {
    let rng = &mut fastrand::Rng::with_seed(0);
    for ranges in [&[(b'0', b'9'), (b'_', b'_'), (b'a', b'z')][..], &[(0, 0), (0x80, 0xff)], &[(0, 0xff)]] {
        let table = ByteTable::new(ranges);
        let is_member = |byte: &u8| ranges.iter().any(|(first, last)| (first..=last).contains(&byte));
        let members: Vec<u8> = (0..=0xff).filter(is_member).collect();
        for length in (0..2000).map(|nth| nth % 30) {
            let byte = |_| if rng.u8(..10) == 0 { rng.u8(..) } else { members[rng.usize(..members.len())] };
            let bytes: Vec<u8> = (0..length).map(byte).collect();
            let at = rng.usize(..=length);
            let run = bytes[at..].iter().take_while(|byte| is_member(byte)).count();
            assert_eq!(table.end_of_run(&bytes, at), at + run);
        }
    }
}
