//! Valid `.g` files.

use super::{located, read, tree};
use crate::grammar::Method;
use crate::source::Source;

const CLASSIC: &str = "# A comment.
!name:  Sample;
!start: S;
!non-terminals: S X Y Z;
!terminals: a b;
1: S => X|Y|Z;
2: X => b;
3: X => a;
4: Z =>;   # an empty rule
$
";

#[track_caller]
fn check(text: &str, expected: &str) {
    assert_eq!(tree("test.g", text), expected, "in {text}");
}

#[test]
fn the_classic_form() {
    let expected = "name Sample; start S; non-terminals S X Y Z; terminals a b; \
                    1: S => X | Y | Z; 2: X => b; 3: X => a; 4: Z => ()";
    check(CLASSIC, expected);
    check(&format!("{CLASSIC}anything {{ "), expected);
    check("1:S=>a;!START:S;$", "start S; 1: S => a");
}

#[test]
fn strict_mode_demands_each_optional_part() {
    let strictly = |text: &str| {
        let source = Source::new("test.g", text);
        assert!(read(&source, false).1.is_empty());
        located(&source, &read(&source, true).1)
    };
    assert!(strictly(CLASSIC).is_empty());
    for (part, demand) in [
        ("!name:  Sample;", "1:1 strict mode demands `!name`"),
        ("!start: S;", "1:1 strict mode demands `!start`"),
        ("!non-terminals: S X Y Z;", "1:1 strict mode demands `!non-terminals`"),
        ("!terminals: a b;", "1:1 strict mode demands `!terminals`"),
        ("2: ", "7:1 strict mode demands a number on every rule"),
        ("$", "9:9 strict mode demands `$`"),
    ] {
        let found = strictly(&CLASSIC.replace(part, ""));
        assert!(found.len() == 1 && found[0].starts_with(demand), "{part}: {found:?}");
    }
    let joined = strictly(&CLASSIC.replace("b;\n3", "b; 3"));
    assert_eq!(joined, ["7:12 strict mode demands one rule per line"]);
}

#[test]
fn names() {
    check("E' => E'' E_ a-b a_b;", "E' => E'' E_ a-b a_b");
    check("type => fn self Self crate;", "type => fn self Self crate");
    check("výraz => 式 _x1 e\u{301};", "výraz => 式 _x1 e\u{301}");
    check("S => in push pop scan none;", "S => in push pop scan none");
    check("S => 'a' E' 'b';", "S => 'a' E' 'b'");
}

#[test]
fn arrows_and_empty_words() {
    check("A->a; B → b; C=>c;", "A => a; B => b; C => c");
    check("S => lambda | λ | ε | | (a | λ);", "S => () | () | () | () | (a | )");
    check(
        "S => lambda x | lambda; !terminals: lambda x;",
        "terminals lambda x; S => lambda x | lambda",
    );
    check("S => ε; ε => a;", "S => ε; ε => a");
}

#[test]
fn literals() {
    check(r##"S => "+" '+' "select"i "a"id ";|#$=>";"##, "S => '+' '+' 'select'i 'a' id ';|#$=>'");
    check(r#"S => "\n\t\\\"\x41\u{e9}" '"' '\'';"#, r#"S => '\n\t\\\"Aé' '\"' '\''"#);
}

#[test]
fn bare_punctuation_loses_its_meaning_wherever_it_is_declared() {
    let rules = "E => E '+' T | '(' E ')' | E '*' '↑' id";
    let alphabet = "terminals '+' '*' '(' ')' '↑' id";
    check("!terminals: + * ( ) ↑ id; E => E+T | (E) | E*↑id;", &format!("{alphabet}; {rules}"));
    check("E => E+T | (E) | E*↑id; !terminals: + * ( ) ↑ id;", &format!("{alphabet}; {rules}"));
    check("S => {S}; !terminals: { };", "terminals '{' '}'; S => '{' S '}'");
    check(
        "!terminals: < <= = :=; S => a<=b<c:==;",
        "terminals '<' '<=' '=' ':='; S => a '<=' b '<' c ':=' '='",
    );
    check("!terminals: : ! ?; S => a:b !c?;", "terminals ':' '!' '?'; S => a ':' b '!' c '?'");
    check("!terminals: 0 1; 1: S => 0S 1 | 01;", "terminals '0' '1'; 1: S => '0' S '1' | '0' '1'");
    check("!terminals: -> a; S -> a->a;", "terminals '->' a; S => a '->' a");
    check("# was !terminals: { };\nS => a {1};", "S => a {1}");
}

#[test]
fn a_declared_minus_splits_only_undeclared_names() {
    check(
        "!terminals: -; E => E-T | var-list-T; var-list => a;",
        "terminals '-'; E => E '-' T | var-list '-' T; var-list => a",
    );
}

#[test]
fn actions_end_where_rust_ends_them() {
    for action in [
        "{ '}' }",
        "{ '{' }",
        r#"{ "}" }"#,
        r#"{ "\"}\\" }"#,
        r##"{ r#"a "}" b"# }"##,
        r###"{ br##"a "#}" b"## }"###,
        r#"{ r"\" }"#,
        r#"{ (b'}', b"}", c"}", '\'', '"', '\\', '\u{7d}', 'é') }"#,
        "{ /* } /* } */ } */ 1 }",
        "{ // }\n 1 }",
        "{ // it's\n 1 }",
        "{ let x: &'input str = y; 'outer: loop { break 'outer } }",
        "{ f::<'a, 'b>('a') }",
        "{ r#type + r#fn }",
        "{ #[allow(unused)] let x = 1; $x }",
        "{ match x {\nA => b,\n_ => { c; }\n} }",
        "{ \"two\nS => lines;\" }",
        "{ \"!terminals: { } ;\" }",
    ] {
        check(&format!("S => a {action} | b;\nT => c;"), &format!("S => a {action} | b; T => c"));
    }
}

#[test]
fn types_end_at_the_arrow() {
    for written in [
        "&'input str",
        "Vec<(String, Option<Box<Expr<'input>>>)>",
        "[u8; 4]",
        "fn(i32) -> i32",
        "Box<dyn Iterator<Item = u8> + 'input>",
        "::std::string::String",
        "<T as Trait>::Output",
        "()",
    ] {
        check(&format!("S: {written} => a;"), &format!("S: {written} => a"));
        check(&format!("1: S : {written}=>a;"), &format!("1: S: {written} => a"));
    }
    check("S: u8 # why\n => a;", "S: u8 => a");
}

#[test]
fn shorthand() {
    check("S => a? b* c+ (d e)+?;", "S => opt[a] list0[b] list1[c] opt[list1[(d e)]]");
    check(r#"S => a ** "," b ++ (c | d);"#, "S => list0[a by ','] list1[b by (c | d)]");
    check("P<A, B>: (A, B) => x:A y : B;", "P<A B>: (A, B) => x:A y:B");
    check("S => P<Q<a>, (b c)*>;", "S => P<Q<a>, list0[(b c)]>");
}

#[test]
fn precedence_and_contexts() {
    check(
        r#"!left: "+" a; !right: b; !nonassoc: c; !precedence: NEG; S => a !prec(NEG) { 1 };"#,
        "Left '+' a; Right b; Nonassoc c; Unspecified NEG; S => a prec(NEG) { 1 }",
    );
    check("S => a {1} !permit(A, B) !forbid(C D);", "S => a permit(A B) forbid(C D) {1}");
}

#[test]
fn tokens() {
    check(r#"!token: t = /a\/[/;#]"/; !skip: /#.*/;"#, r#"token t = /a\/[/;#]"/; skip = /#.*/"#);
    check("!token: t = /(?x) a\n b/;", "token t = /(?x) a\n b/");
    for regex in ["(?i)(?x) a\n b", "(?ix-s) a\n b", "a(?x: b\n c)", "(?i:(?x) a\n b)"] {
        check(&format!("!token: t = /{regex}/;"), &format!("token t = /{regex}/"));
    }
    check(r#"!token: t = "x"i in a b push c;"#, "token t = 'x'i in a b push c");
    check(r#"!token: "{" push main; !skip: "x" pop;"#, "token '{' push main; skip = 'x' pop");
    check("!token: t = /a/ scan m::f::<1> pop;", "token t = /a/ pop scan m::f::<1>");
    check(
        r#"!token: n: Vec<i64> = T::N { value, .. }; !token: "+" = T::Plus; !extern: T<'input>;"#,
        "token n: Vec<i64> = T::N { value, .. }; token '+' = T::Plus",
    );
}

#[test]
fn settings() {
    let text = "!use: a::{b, c}; !use: d::*; !error: Box<dyn E>; !state: S<'input>; !input: bytes;
                !method: LALR; !expect: 44 85; !max-depth: 1_000; !skip: none;";
    let (file, diagnostics) = read(&Source::new("test.g", text), false);
    assert_eq!(diagnostics, []);
    let settings = file.settings;
    let code = settings.uses.iter().chain(&settings.error_type).chain(&settings.state_type);
    let code: Vec<&str> = code.map(|code| &text[code.span.range()]).collect();
    assert_eq!(code, ["a::{b, c}", "d::*", "Box<dyn E>", "S<'input>"]);
    assert_eq!(settings.method.unwrap().0, Method::Lalr);
    let expect = settings.expect.unwrap();
    assert_eq!((expect.shift_reduce, expect.reduce_reduce), (44, 85));
    assert_eq!(settings.max_depth, Some(1_000));
    assert!(settings.bytes && file.skip_none.is_some());
}
