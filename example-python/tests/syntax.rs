//! Verdicts, trees and repairs, with no CPython.

mod cases;

use example_python::ast::{Expr, Stmt};
use example_python::{parse, parse_recover};

#[test]
fn accepts_the_valid_cases_and_keeps_their_text() {
    for source in cases::VALID {
        let tree = parse(source).unwrap_or_else(|error| panic!("{}", error.render("case", source)));
        assert_eq!(String::from_iter(tree.tokens().map(|token| token.text())), *source);
    }
}

#[test]
fn points_at_the_mistake_in_each_invalid_case() {
    for &(source, fault) in cases::INVALID {
        let error = parse(source).expect_err(source);
        assert_eq!(&source[error.span()], fault, "{source:?}: {error}");

        let (tree, errors) = parse_recover(source);
        assert_eq!(errors[0].span(), error.span(), "{source:?}");
        assert_eq!(String::from_iter(tree.unwrap().tokens().map(|token| token.text())), source);
    }
}

#[test]
fn parentheses_after_with_hold_items_if_they_can() {
    let items = |source: &str| match parse(source).unwrap().ast().body().next() {
        Some(Stmt::With(with)) => with.items().len(),
        other => panic!("{other:?}"),
    };
    assert_eq!(items("with (a, b): pass"), 2);
    assert_eq!(items("with (a, b) as c: pass"), 1);
    assert_eq!(items("with (a, *b): pass"), 1);
}

#[test]
fn an_f_string_has_its_expressions() {
    let tree = parse("f'{a + 1:>{width}}'").unwrap();
    let expressions = tree.root().descendants().filter_map(Expr::cast).skip(1);
    assert_eq!(Vec::from_iter(expressions.map(Expr::text)), ["a + 1", "a", "1", "width"]);
}

#[test]
fn each_slip_is_one_error_and_the_other_statements_stay() {
    let source =
        "def f(a, b:\n    return [a, b\nx = y + z + 'open\nz = 1\nif x y:\n    f() = 1\nlast = 1\n";
    let (tree, errors) = parse_recover(source);
    let line = |at: usize| source[..at].matches('\n').count() + 1;
    assert_eq!(Vec::from_iter(errors.iter().map(|it| line(it.span().start))), [2, 3, 3, 5, 6]);
    assert_eq!(tree.unwrap().ast().body().last().unwrap().text(), "last = 1");
}

#[test]
fn an_inserted_bracket_hides_no_later_line() {
    // The name is gone, and its blank is left, so the next line is wrongly indented too.
    let source = format!(
        "if a:\n     = f(a)\n    g(a, b)\n    h(c)\n{}",
        "b = [c, d]\nimport e\n".repeat(20)
    );
    let (tree, errors) = parse_recover(&source);
    assert_eq!((errors.len(), tree.unwrap().ast().body().len()), (2, 41));
    assert!(errors[0].render("", &source).ends_with("help: insert name\n"));

    // One that a later line closes is still inserted.
    let (_, errors) = parse_recover("f a,\n    b)\nc = 1\n");
    assert_eq!(errors.len(), 1);
    assert!(errors[0].render("", "f a,\n    b)\nc = 1\n").contains("insert `(`"));
}

#[test]
fn a_deep_target_needs_no_deep_stack() {
    let source = format!("{}1{} = a", "[".repeat(9_000), "]".repeat(9_000));
    let run = move || parse(&source).unwrap_err().span();
    let thread = std::thread::Builder::new().stack_size(256 << 10).spawn(run);
    assert_eq!(thread.unwrap().join().unwrap(), 9_000..9_001);
}
