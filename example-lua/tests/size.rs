//! No depth or length of input overflows the stack, in parsing, printing, comparing or dropping.

use example_lua::Error;
use example_lua::grammar::ErrorKind;

const MANY: usize = 20_000;

/// Does all that can be done with a file on a small stack, and returns its errors.
fn exercise(source: String) -> Vec<Error> {
    let work = move || {
        let source = source.as_bytes();
        let (chunk, errors) = example_lua::parse(source);
        if let Some(chunk) = chunk {
            let mut outline = Vec::new();
            example_lua::print(&chunk, source, &mut outline).unwrap();
            assert!(outline.len() < 500 * source.len());
            assert!(Some(chunk) == example_lua::parse(source).0);
        }
        for error in &errors {
            assert!(error.render("test.lua", source).len() < 2000);
        }
        errors
    };
    let thread = std::thread::Builder::new().stack_size(256 * 1024);
    thread.spawn(work).unwrap().join().unwrap()
}

#[test]
fn chains_and_lists_have_no_limit() {
    for (start, piece, end) in [
        ("x = a", "+a", ""),
        ("x = a", ".b", ""),
        ("f", "()", ""),
        ("a", "[1]:m''", ""),
        ("", "f();", ""),
        ("x = {", "1,", "}"),
        ("if a then", " elseif a then", " end"),
        ("x = '", r"\65", "'"),
        ("x = [==[", "]=", "]==]"),
        ("", "--[[]]", ""),
    ] {
        let errors = exercise([start, &piece.repeat(MANY), end].concat());
        assert!(errors.is_empty(), "{piece}: {errors:?}");
    }
}

#[test]
fn nesting_parses_or_is_too_deep() {
    for (start, open, middle, close) in [
        ("x = ", "(", "1", ")"),
        ("x = ", "{", "", "}"),
        ("x = ", "- ", "1", ""),
        ("x = ", "a..", "a", ""),
        ("", "f(", "", ")"),
        ("", "do ", "", " end"),
        ("", "return function() ", "", " end"),
    ] {
        let nest = |depth| [start, &open.repeat(depth), middle, &close.repeat(depth)].concat();
        assert!(exercise(nest(1000)).is_empty(), "{open}");
        let errors = exercise(nest(MANY));
        let [Error::Syntax(error)] = &errors[..] else {
            panic!("{open}: {errors:?}");
        };
        assert!(matches!(error.kind(), ErrorKind::TooDeep), "{open}");

        for end in ["", " $ "] {
            let errors = exercise([start, &open.repeat(MANY), &end.repeat(MANY)].concat());
            assert!(matches!(errors.len(), 1 | 2), "{open}{end}: {errors:?}");
        }
    }
}

#[test]
fn every_one_of_many_mistakes_is_reported() {
    std::thread::scope(|scope| {
        for mistake in ["x = 1x ", "x = 1x\n", "x = 1 ) ", "x = 1 )\n"] {
            scope
                .spawn(move || assert_eq!(exercise(mistake.repeat(MANY)).len(), MANY, "{mistake}"));
        }
    });
}

#[test]
fn a_token_that_never_closes_is_one_error() {
    for opening in ["[[", "[=[ ]]", "--[==[ ]=]", r"\'"] {
        assert_eq!(exercise(format!("x = {}", opening.repeat(MANY))).len(), 1, "{opening}");
    }
}
