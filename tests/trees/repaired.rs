//! Typed trees under `!recover: auto`.

use fastrand::Rng;
use wpgen_core::grammar::{Grammar, TerminalId};
use wpgen_core::machine::Machine;
use wpgen_core::source::Source;

use crate::earley;
use crate::interpreter::Interpreter;
use crate::model::Model;
use crate::parsers::{REPAIRED, dead_end, graphql, lua_repaired, proto3, toml};

/// `text` with some of its words deleted, replaced or repeated, and perhaps cut off.
fn broken(text: &str, rng: &mut Rng) -> String {
    let mut words = Vec::from_iter(text.split(' '));
    for _ in 0..rng.choice([1, 1, 2, 3, 30]).unwrap() {
        let (at, other) = (rng.usize(..words.len()), words[rng.usize(..words.len())]);
        match rng.u8(..8) {
            0 | 1 => words[at] = "",
            2 | 3 => words[at] = other,
            4 | 5 => words.insert(at, other),
            6 => words.insert(at, rng.choice(["§", "\"", "'"]).unwrap()),
            _ => words.truncate(at + 1),
        }
    }
    words.join(" ")
}

#[test]
fn every_method_returns_on_any_input_of_a_random_grammar() {
    let rng = &mut Rng::with_seed(1);
    for &(seed, count_errors) in REPAIRED {
        let model = Model::new(seed);
        let texts = Vec::from_iter((0..100).filter_map(|_| model.sentence(rng)).map(|it| it.0));
        let errors: usize = texts.iter().map(|text| count_errors(&broken(text, rng))).sum();
        assert!(errors > 10, "{}", model.grammar());
    }
}

/// It has no comment and no long string, since the interpreter runs no `scan` function.
const LUA: &str = "local a < const > , b = 1 , { 2 ; x = - 3 , [ 4 ] = ... } \n \
    function m . n : o ( p , ... ) if p then return elseif not q then goto l else :: l :: end end \n \
    for k , v in f ( t ) do t [ k ] . u = v .. 's' end \n repeat g : h \"i\" { } ( ) until nil";

#[test]
fn any_input_becomes_lua_and_the_interpreter_makes_the_same_repairs() {
    let text = format!("!recover: auto;\n{}", include_str!("../../bench/grammars/lua_tree.g"));
    let grammar = Grammar::read(&Source::new("lua.g", &text), false, &mut Vec::new()).unwrap();
    let machine = Machine::new(grammar, None, &mut Vec::new()).unwrap();
    let (interpreter, grammar) = (Interpreter::new(&machine, 0), &machine.grammar);
    let (rng, mut repaired) = (&mut Rng::with_seed(2), 0);
    for round in 0..150 {
        // In a long input, generated code leaves the stretches between errors to its table driver.
        let copies = if round % 5 == 1 { rng.usize(2..20) } else { 1 };
        let input = broken(&vec![LUA; copies].join(" ; "), rng);
        let (tree, errors) = lua_repaired::parse_recover(input.as_bytes());
        let (tree, first) = (tree.unwrap(), lua_repaired::parse(input.as_bytes()).err());
        assert_eq!(lua_repaired::checked(&tree, &input).len(), tree.reductions().count());
        assert_eq!(errors.first().map(|it| it.to_string()), first.map(|it| it.to_string()));

        let (their_tree, their_errors) = interpreter.parse_recover(input.as_bytes());
        assert_eq!(their_tree.unwrap().to_string(), tree.to_string(), "{input}");
        let theirs = their_errors.iter().map(|it| it.render("input", &input));
        assert!(theirs.eq(errors.iter().map(|it| it.render("input", &input))), "{input}");

        // Earley's recogniser is slow.
        if round % 5 == 0 {
            let terminal =
                |name| grammar.terminals.ids().find(|&it| machine.expected_name(it) == name);
            let tokens =
                tree.tokens().filter(|leaf| !leaf.is_trivia()).map(|it| terminal(it.name()));
            let sentence = Vec::from_iter(tokens.chain([Some(TerminalId::END)]));
            assert_eq!(earley::first_error(grammar, grammar.starts[0], &sentence), None, "{input}");
        }
        repaired += usize::from(!errors.is_empty());
    }
    assert!(repaired > 100, "{repaired}");
}

#[test]
fn an_unclosed_bracket_or_string_keeps_the_statements_after_it() {
    for (input, wanted) in [
        ("a = (1; b = 2; c = 3;", &["a = (1", ";", "b = 2", ";", "c = 3", ";"][..]),
        ("a = 'x\nb = 2\nc = 3", &["a = 'x", "b = 2", "c = 3"]),
        ("a = [[x\nb = 2\nc = 3", &["a = [[x", "b = 2", "c = 3"]),
    ] {
        let (tree, errors) = lua_repaired::parse_recover(input.as_bytes());
        let tree = tree.unwrap();
        let statements = tree.ast().statements().map(|it| &input[it.span()]);
        assert_eq!((Vec::from_iter(statements), errors.len()), (wanted.to_vec(), 1));
    }
}

/// The table driver has built the beginning of a long one by then, so repair must begin again without it.
#[test]
fn a_statement_that_cannot_be_completed_is_given_up() {
    let text = format!("!recover: auto;\n{}", include_str!("dead_end.g"));
    let grammar = Grammar::read(&Source::new("dead_end.g", &text), false, &mut Vec::new()).unwrap();
    let machine = Machine::new(grammar, None, &mut Vec::new()).unwrap();
    for (count, depth) in [(0, 0), (2, 0), (100, 0), (0, 20), (100, 20)] {
        let (open, close) = ("(".repeat(depth), ")".repeat(depth));
        let input = format!("{}bad {open}a{close} < b", "good a ; ".repeat(count));
        let (tree, errors) = dead_end::parse_recover(&input);
        let tree = tree.unwrap();
        dead_end::checked(&tree, &input);
        assert_eq!(String::from_iter(tree.tokens().map(|it| it.text())), input);
        assert!(tree.ast().statements().all(|it| it.text() == "good a ;"));
        assert_eq!((tree.ast().statements().len(), errors.len()), (count, 1));

        let (_, theirs) = Interpreter::new(&machine, 0).parse_recover(input.as_bytes());
        assert_eq!(theirs[0].render("input", &input), errors[0].render("input", &input));
    }
}

#[test]
fn a_deleted_token_is_trivia_and_an_inserted_one_is_missing() {
    let tree = lua_repaired::parse_recover(b"f(1 --c\n ] ; g()").0.unwrap();
    let leaves = tree.tokens().map(|it| (it.name(), it.is_trivia(), it.is_missing(), it.span()));
    let wanted =
        [("comment", true, false, 4..7), ("error", true, false, 9..10), (")", false, true, 10..10)];
    assert_eq!(Vec::from_iter(leaves.filter(|it| it.0 != "skip" && (it.1 || it.2))), wanted);
}

#[test]
fn the_grammars_to_copy_give_a_tree_for_any_input() {
    let rng = &mut Rng::with_seed(3);
    macro_rules! check {
        ($module:ident, $valid:literal) => {
            assert!($module::parse_recover($valid).1.is_empty());
            for _ in 0..100 {
                let input = broken($valid, rng);
                let (tree, errors) = $module::parse_recover(&input);
                $module::checked(&tree.unwrap(), &input);
                let first = $module::parse(&input).err().map(|it| it.to_string());
                assert_eq!(errors.first().map(|it| it.to_string()), first);
            }
        };
    }
    check!(
        toml,
        "a . b = [ 1 , [ 2.5 ] , { c = \"d\" } ] # e \n [[ f ]] \n true = ''' g \n ''' \n"
    );
    check!(
        graphql,
        "query Q ( $ a : [ T ! ] = 1 ) { type ( on : $ a ) { ... F } } type T { b : U }"
    );
    check!(
        proto3,
        "syntax = \"proto3\" ; message M { map < string , M > message = 1 ; enum E { A = 0 ; } }"
    );
}
