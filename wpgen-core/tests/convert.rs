//! A converted grammar has the same rules and precedence, and a translation is MiRaCoG's.

mod formats;

use std::collections::{BTreeSet, HashMap};

use formats::{
    AWKWARD, CONTEXT_SAMPLES, accepts, converted, files, grammar, machine, random_yacc, samples,
};
use wpgen_core::analysis::Sets;
use wpgen_core::convert::{Target, translate_miracog};
use wpgen_core::grammar::{Expect, Grammar, Precedence, Symbol};
use wpgen_core::lr::{ConflictCounts, Kind, Table};
use wpgen_core::machine::Machine;
use wpgen_core::source::Source;

/// The starts and the rules, with each symbol numbered by its first use and each level by its rank.
fn shape(source: &Source) -> Vec<String> {
    let grammar = grammar(source);
    let level_of = |symbol| match symbol {
        Symbol::Terminal(id) => grammar.terminals[id].precedence,
        Symbol::Nonterminal(_) => None,
    };
    let used = grammar.rules.iter().flat_map(|rule| {
        rule.body.iter().map(|&symbol| level_of(symbol)).chain([rule.precedence]).flatten()
    });
    let levels: BTreeSet<usize> = used.map(|precedence| precedence.level).collect();
    let rank = |precedence: Option<Precedence>| {
        precedence.map(|it| (levels.range(..it.level).count(), it.associativity))
    };
    let mut numbers = HashMap::new();
    let mut show = |symbol| {
        let next = numbers.len();
        let is_error = grammar.error.map(Symbol::Terminal) == Some(symbol);
        format!(
            "{} {is_error} {:?};",
            numbers.entry(symbol).or_insert(next),
            rank(level_of(symbol))
        )
    };
    let mut lines: Vec<String> =
        grammar.starts.iter().map(|&start| show(Symbol::Nonterminal(start))).collect();
    for rule in grammar.rules.iter() {
        let symbols = [Symbol::Nonterminal(rule.head)].into_iter().chain(rule.body.iter().copied());
        lines.push(format!(
            "{} {:?}",
            String::from_iter(symbols.map(&mut show)),
            rank(rule.precedence)
        ));
    }
    lines
}

#[track_caller]
fn assert_survives(source: &Source) {
    let mut current = source.clone();
    for target in [Target::Native, Target::Bison, Target::Native] {
        current = converted(&current, target);
        assert!(shape(source) == shape(&current), "{}\nbecame\n{}", source.text(), current.text());
    }
}

#[test]
fn every_sample_survives_both_formats() {
    for path in files(&samples(), &["g", "yy"]) {
        assert_survives(&Source::load(&path).unwrap());
    }
}

#[test]
fn random_yacc_grammars_survive_both_formats() {
    let mut random = fastrand::Rng::with_seed(2);
    let sources = (0..400).map(|_| Source::new("random.y", &random_yacc(&mut random)));
    let valid = sources.filter(|source| Grammar::read(source, false, &mut Vec::new()).is_some());
    assert!(valid.inspect(assert_survives).count() > 200);
}

#[test]
fn grammar_text_stays_text() {
    assert_survives(&Source::new("awkward.g", AWKWARD));
    let source = Source::new(
        "awkward.y",
        r#"%token eof lambda a.b %% s : eof lambda a.b '#' "\";\n$" '\\'"#,
    );
    assert_survives(&source);
    assert!(accepts(&machine(&converted(&source, Target::Native)), "eof lambda a.b # \";\n$ \\"));
}

#[test]
fn a_yacc_file_as_g() {
    let text = r#"%token NUM IF "if" ELSE
        %left '-'
        %precedence NEG
        %%
        stmt : "if" { enter(); } exp stmt | IF exp stmt ELSE stmt | exp '\n' | error ;
        exp : NUM | exp '-' exp | '-' exp %prec NEG ;"#;
    let native = converted(&Source::new("if.y", text), Target::Native);
    let expected = r#"!start: stmt;
!method: lalr;
!expect: 2 1;
!terminals: NUM ELSE "-" "\n";
!token: IF = "if";
!left: "-";
!precedence: NEG;

action_1 => λ;

stmt
  => IF action_1 exp stmt
   | IF exp stmt ELSE stmt
   | exp "\n"
   | error;

exp
  => NUM
   | exp "-" exp
   | "-" exp !prec(NEG);
"#;
    assert_eq!(native.text(), expected);
    assert!(accepts(&machine(&native), "if NUM NUM \n ELSE NUM - NUM \n"));
}

#[test]
fn a_g_file_as_bison() {
    let text = r#"!token: num = /[0-9]+/;
        !left: "<=";
        !precedence: NEG;
        E' => E' "<=" E' | "not"i E' !prec(NEG) | num | "[" E' ** "," "]";"#;
    let expected = r#"%define api.token.prefix {TOKEN_}
%token '[' ',' ']'
%token num  // /[0-9]+/
%token LESS_EQUAL "<="
%token NOT "not"  // "not"i
%left "<="
%precedence NEG
%start E_prime

%%

E_prime
  : E_prime "<=" E_prime
  | "not" E_prime %prec NEG
  | num
  | '[' E_prime_list ']'
  | '[' ']'
  ;

E_prime_list
  : E_prime
  | E_prime_list ',' E_prime
  ;
"#;
    assert_eq!(converted(&Source::new("list.g", text), Target::Bison).text(), expected);
}

#[test]
fn a_grammar_that_needs_lr1_keeps_it() {
    let bison = converted(&Source::load(&samples().join("not_lalr.g")).unwrap(), Target::Bison);
    assert!(bison.text().contains("%define lr.type ielr\n"));
    assert!(converted(&bison, Target::Native).text().contains("!method: lr1;"));
}

#[test]
fn the_end_of_input_may_be_named() {
    let source = Source::new("end.y", "%token END 0 %% s : list END ; list : list 'a' | ;");
    for source in [converted(&source, Target::Native), source] {
        let machine = machine(&source);
        assert!(accepts(&machine, "a a") && accepts(&machine, "") && !accepts(&machine, "a END"));
    }
}

#[test]
fn the_end_of_input_may_stand_where_more_could_follow() {
    let cases: [(&str, &[&str], &[&str]); 4] = [
        (
            "s : s line | line ; line : 'a' eol ; eol : ';' | END",
            &["a", "a;a", "a;"],
            &["aa", "", "a END"],
        ),
        ("s : s line | ; line : 'a' eol | eol ; eol : ';' | END", &["", ";;a", "a;"], &["aa"]),
        ("s : 'a' END END | 'b' END 'c'", &["a"], &["b", "bc"]),
        ("s : '(' s close | 'a' ; close : ')' | END", &["((a))", "((a)", "((a"], &["(a))", "("]),
    ];
    for (rules, good, bad) in cases {
        let machine = machine(&Source::new("end.y", &format!("%token END 0 %% {rules}")));
        for input in good.iter().chain(bad) {
            assert_eq!(accepts(&machine, input), good.contains(input), "{rules}: {input}");
        }
    }
}

#[test]
fn an_end_of_input_that_would_be_read_for_ever_is_a_token() {
    let source = Source::new("end.y", "%token END 0 %% s : '{' all '}' ; all : all END | ;");
    let mut diagnostics = Vec::new();
    let machine = Machine::new(grammar(&source), None, &mut diagnostics).unwrap();
    assert_eq!(diagnostics[0].message, "the parser would read `END` for ever");
    assert!(accepts(&machine, "{ END }") && !accepts(&machine, "{"));
}

#[test]
fn a_cycle_is_taken_as_yacc_takes_it() {
    let source = Source::new("cycle.y", "%% s : '{' all '}' ; all : all one | ; one : 'a' | ;");
    for source in [converted(&source, Target::Native), source] {
        let machine = machine(&source);
        assert!(accepts(&machine, "{aa}") && !accepts(&machine, "{a") && !accepts(&machine, "{{"));
    }
    for rules in ["b : a ; a : b | 'x' ; s : a", "e : ; s : a ; a : a e | 'x'"] {
        let source = Source::new("endless.y", &format!("%start s %% {rules}"));
        let mut diagnostics = Vec::new();
        assert!(Machine::new(grammar(&source), None, &mut diagnostics).is_none());
        assert!(diagnostics.iter().any(|it| it.message.contains("would loop for ever")));
    }
}

/// A parser that is given out stops on every input, whatever its conflicts and cycles.
#[test]
fn random_yacc_parsers_stop() {
    let mut random = fastrand::Rng::with_seed(4);
    let mut cyclic = 0;
    for _ in 0..600 {
        let source = Source::new("random.y", &random_yacc(&mut random));
        let grammar = Grammar::read(&source, false, &mut Vec::new());
        let Some(mut grammar) = grammar.filter(|it| !it.cyclic.is_empty()) else { continue };
        // Explaining the conflicts would take nearly all of the time.
        let table = Table::new(&grammar, &Sets::new(&grammar), Kind::Lalr).unwrap();
        let ConflictCounts { shift_reduce, reduce_reduce } = table.conflict_counts();
        grammar.settings.expect =
            Some(Expect { shift_reduce, reduce_reduce, span: Default::default() });
        let Some(machine) = Machine::new(grammar, None, &mut Vec::new()) else { continue };
        cyclic += 1;
        for _ in 0..50 {
            let words =
                (0..random.usize(..6)).map(|_| ["A ", "be ", "+ ", "\"+\" "][random.usize(..4)]);
            let input = String::from_iter(words);
            let tokens = Vec::from_iter(machine.lexer.tokens(&machine.grammar, input.as_bytes()));
            let mut steps = 0;
            drop(machine.trace(0, &tokens, |_| {
                steps += 1;
                assert!(steps < 10_000, "{input} under {}", source.text());
            }));
        }
    }
    assert!(cyclic > 20, "{cyclic}");
}

#[test]
fn miracog_files_run_directly_and_converted() {
    for (name, good, bad) in CONTEXT_SAMPLES {
        let source = Source::load(&samples().join(name)).unwrap();
        for machine in [machine(&source), machine(&converted(&source, Target::Native))] {
            assert!(good.iter().all(|input| accepts(&machine, input)), "{name}");
            assert!(!bad.iter().any(|input| accepts(&machine, input)), "{name}");
        }
    }
    let crossed = Source::new("crossed.yy", "%token A 66 B 65\n%%%\ns : A B, {}, {};\n%~%");
    assert!(accepts(&machine(&crossed), "B \tA"));
}

fn translated(bytes: &[u8]) -> Vec<u8> {
    let translation = translate_miracog("<stdin>", bytes).unwrap();
    translation.output.unwrap_or_else(|| panic!("{:?}", translation.diagnostics))
}

fn translated_rules(text: &str) -> String {
    let output = String::from_utf8(translated(text.as_bytes())).unwrap();
    output.split("%%").nth(1).unwrap().trim().replace('\n', " ")
}

#[test]
fn the_samples_translate_in_miracogs_names_and_order() {
    let expected = [
        "s_ : A s_s s_ { puts(\"block\"); } ; s_s : B s_s { puts(\"inside\"); } ; s_ : C ; s_s : C ;",
        "s_ : a_b b_ ; a_b : A a_b B ; a_b : A B ; b_ : B b_ A ; b_ : B A ;",
        "list_ : list_items items_ ; list_items : list_items items_items ; list_ : A ; \
         list_items : A ; items_items : COMMA A ; items_ : PLUS A ;",
        "list_ : list_items items_ ; list_items : list_items items_items ; list_ : item_ ; \
         list_items : item_items ; items_items : COMMA item_items ; items_ : PLUS item_ ; \
         item_ : A ; item_items : A ; item_items : B ; item_ : C ; item_ : D ; item_items : D ;",
    ];
    for ((name, ..), expected) in CONTEXT_SAMPLES.into_iter().zip(expected) {
        let text = std::fs::read_to_string(samples().join(name)).unwrap();
        assert_eq!(translated_rules(&text), expected);
    }
}

#[test]
fn bison_is_told_the_start_when_the_first_rule_is_not_its_own() {
    let rules = translated_rules("%%%\ns : B, {s}, {};\n: A s s, {}, {s};\n: C, {}, {s};\n%~%");
    assert_eq!(rules, "%start s_; s_s : B ; s_ : A s_s s_ ; s_ : C ;");
}

#[test]
fn a_start_that_the_translation_renames_gets_a_warning() {
    let warnings = |start: &str| {
        let text = format!("%token A 65\n%start {start}\n%%%\ns : A, {{}}, {{}};\n%~%");
        let translation = translate_miracog("start.yy", text.as_bytes()).unwrap();
        let places = translation.diagnostics.iter().map(|it| it.labels[0].span.range());
        Vec::from_iter(places.map(|place| text[place].to_owned()))
    };
    assert_eq!(warnings("s"), ["s"]);
    assert_eq!(warnings("s_"), [""; 0]);
}

#[test]
fn a_translation_copies_any_bytes() {
    let every: Vec<u8> = (0..=255).collect();
    let before = [b"\xef\xbb\xbf/* %%% ", &every[..], b" */\r\n%token A 65\r\n"].concat();
    let after = [b" \r\n%%% %~% {{", &every[..]].concat();
    let rules = b"%%%\r\n/* \xe8 { */ s : A,{},{},{{ f(\"\xf8%}\"); // \xc3\xa9\r\n }};\r\n%~%";
    let expected = b"%%\r\ns_ : A { f(\"\xf8%}\"); // \xc3\xa9\r\n } ;\r\n%%";
    let around = |middle: &[u8]| [&before, middle, &after].concat();
    assert_eq!(translated(&around(rules)), around(expected));
    for whole in [&every[..], b"", b"%% s : { \"%%%\" } ;\r"] {
        assert_eq!(translated(whole), whole);
    }
    let wide: Vec<u8> = "%%%\ns:A,{},{};%~%é".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(translated(&wide), "%%\ns_ : A ;\n%%é".as_bytes());
}

#[test]
fn any_text_before_the_mark_is_copied() {
    for before in [
        "%unknown A\n",
        "Příliš žluťoučký: it's 100 % text.\n",
        "#include <stdio.h>\n",
        "/* open\n",
        "%{ open\n",
        "a < b\n",
        "%token <\n",
        "%token A 7 B 7\n",
        "%token s\n%left A A\n",
    ] {
        let text = format!("{before}%%%\ns : A, {{}}, {{}}, {{{{ f(1 > 0); }}}};\n%~%\n");
        let expected = format!("{before}%%\ns_ : A {{ f(1 > 0); }} ;\n%%\n");
        assert_eq!(String::from_utf8(translated(text.as_bytes())).unwrap(), expected);
    }
    let rules = "%%%\ns : B, {s}, {};\n: A s s, {}, {s};\n: C, {}, {s};\n%~%";
    assert!(translated_rules(&format!("%unknown\n{rules}")).starts_with("%start s_;"));
    assert!(translated_rules(&format!("%unknown\n%start s_\n{rules}")).starts_with("s_s :"));
}

#[test]
fn the_end_of_input_lends_its_level() {
    for start in ["s : e", "s : e END", "s : e END | s e END"] {
        let text = format!("%token END 0 %left END '+' %% {start}; e : e '+' e %prec END | 'a'");
        let source = Source::new("end.y", &text);
        assert_eq!(machine(&source).conflicts, ConflictCounts::default(), "{start}");
        assert_survives(&source);
    }
}

#[test]
fn precedence_chooses_between_reading_the_end_and_reducing() {
    for (levels, is_accepted) in [
        ("%left END %left 'a'", true),
        ("%left 'a' END", true),
        ("%right 'a' END", false),
        ("%nonassoc 'a' END", false),
    ] {
        let text = format!("%token END 0 {levels} %% s : 'a' | 'a' END 'b'");
        assert_eq!(accepts(&machine(&Source::new("end.y", &text)), "a"), is_accepted, "{levels}");
    }
}

#[test]
fn only_names_that_c_has_taken_bring_a_prefix() {
    let has_prefix = |text: &str| {
        converted(&Source::new("names.g", text), Target::Bison).text().contains("api.token.prefix")
    };
    assert!(has_prefix(r#"S => "null";"#));
    assert!(has_prefix(r#"!left: "+"; !left: int; S => S "+" S | "-" S !prec(int) | "x";"#));
    assert!(!has_prefix(r#"!token: KW_MAX = "max"; S => "else" "int" "end" KW_MAX;"#));
}

#[test]
fn a_bad_file_has_no_translation() {
    let heads = (0..10).map(|at| format!("s : s n{at}, {{}}, {{}}; n{at} : A, {{}}, {{}};"));
    let action = " ".repeat(1 << 17);
    let long = format!("%%% {} s : B, {{}}, {{}}, {{{{{action}}}}}; %~%", String::from_iter(heads));
    for (text, message) in [
        ("%%%\ns : A t, {}, {};\n%~%", "`t` is not defined"),
        ("%%%\ns : A, {s}, {s};\n%~%", "`s` is both permitting and forbidding"),
        ("%%%\ns : A, {s}, {};\n%~%", "the start symbol `s` derives no sentence"),
        ("%%%\n%~%", "the grammar has no rules"),
        ("%unknown\n%%%\ns : A t, {}, {};\n%~%", "`t` is not defined"),
        (&long, "the translation grows past 64 MiB"),
    ] {
        let translation = translate_miracog("<stdin>", text.as_bytes()).unwrap();
        let messages = Vec::from_iter(translation.diagnostics.iter().map(|it| it.message.as_str()));
        assert_eq!(messages, [message]);
        assert!(translation.output.is_none());
    }
}
