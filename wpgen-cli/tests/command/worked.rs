//! The textbook's answers for the samples.

use serde_json::{Value, json};

use crate::run::{piped, words, wpgen};

#[test]
fn classes_and_state_counts() {
    let cases = [
        ("wirth_weber", "simple weak operator slr lalr lr1", 14, 25),
        ("expression", "weak operator slr lalr lr1", 12, 22),
        ("ambiguous", "", 10, 18),
        ("handles", "weak lr0 slr lalr lr1", 10, 10),
        ("handles2", "weak lr0 slr lalr lr1", 12, 12),
        ("declaration", "weak slr lalr lr1", 9, 9),
        ("not_slr", "operator lalr lr1", 10, 14),
        ("not_lalr", "operator lr1", 13, 14),
        ("predictive", "ll1 lr0 slr lalr lr1", 9, 9),
        ("sets", "", 16, 39),
    ];
    for (name, members, merged, canonical) in cases {
        let all = ["simple", "weak", "operator", "ll1", "lr0", "slr", "lalr", "lr1"];
        let is_in = |class| members.split(' ').any(|member| member == class);
        let classes: Value = all.into_iter().map(|class| (class, is_in(class))).collect();
        assert_eq!(wpgen(&format!("show classes {name}.g --json")).json(0), classes, "{name}");

        for (method, count) in
            [("lr0", merged), ("slr", merged), ("lalr", merged), ("canonical", canonical)]
        {
            let states = wpgen(&format!("show states {name}.g --method {method} --json")).json(0);
            assert_eq!(states.as_array().unwrap().len(), count, "{name} by {method}");
        }
        for method in ["simple", "weak", "operator", "slr", "lalr", "lr1"] {
            // The class allows two rules with one right-hand side, which the parser cannot tell apart.
            let is_undecided = (name, method) == ("not_lalr", "operator");
            let checked = wpgen(&format!("check {name}.g --method {method} --json"));
            let checked = checked.json(if is_in(method) && !is_undecided { 0 } else { 1 });
            assert_eq!(checked["method"], method);
            let reason = &checked["diagnostics"][0]["message"];
            assert!(
                !is_undecided || reason == "two rules have the right-hand side `c`",
                "{reason}"
            );
            // Only `slr` and `lalr` leave a state unsplit that LR(1) needs twice.
            let is_split = name == "not_lalr" && !["slr", "lalr"].contains(&method);
            let has_count = checked["states"] == merged + usize::from(is_split);
            assert!(has_count || members.is_empty() && method != "lalr", "{name}: {checked}");
        }
    }
}

#[test]
fn classes_ignore_precedence_and_lambda_rules() {
    let classes = wpgen("show classes operators.g --json").json(0);
    assert!(classes.as_object().unwrap().values().all(|member| member == false), "{classes}");
    for name in ["format", "unary_minus"] {
        assert_eq!(wpgen(&format!("show classes {name}.g --json")).json(0)["weak"], true);
    }
}

#[test]
fn witnesses() {
    let relations = wpgen("show relations expression.g --json").json(0);
    let cells = relations.as_object().unwrap().iter().flat_map(|(left, row)| {
        row.as_object()
            .unwrap()
            .iter()
            .map(move |(right, cell)| format!("{left} {} {right}", cell.as_str().unwrap()))
    });
    assert_eq!(cells.filter(|cell| cell.contains("<=")).collect::<Vec<_>>(), ["+ <= T", "( <= E"]);

    let table = wpgen("show table not_lalr.g --method lalr --json").json(0);
    let rows = table.as_array().unwrap().iter().map(|state| &state["action"]);
    let clash = json!({ "d": ["r5", "r6"], "e": ["r5", "r6"] });
    assert_eq!(rows.filter(|&row| *row == clash).count(), 1);
    let checked = wpgen("check not_lalr.g --method lalr --json").json(1);
    assert_eq!(checked["conflicts"], json!({ "shift_reduce": 0, "reduce_reduce": 2 }));
}

#[test]
fn first_and_follow() {
    let sets = json!({
        "nullable": ["X'"],
        "first": { "S": ["b"], "X": ["b"], "X'": ["c"], "Y": ["b"], "C": ["c"] },
        "follow": {
            "S": ["$", "b"], "X": ["$", "b", "c"], "X'": ["$", "b", "c"], "Y": ["$", "b"],
            "C": ["$", "b", "c"],
        },
    });
    assert_eq!(wpgen("show sets sets.g --json").json(0), sets);

    let sets = wpgen("show sets declaration.g --json").json(0);
    let row = |name| [words(&sets["first"][name]), words(&sets["follow"][name])];
    assert_eq!(row("declaration"), ["int float", "$"]);
    assert_eq!(row("type"), ["int float", "identifier"]);
    assert_eq!(row("var-list"), ["identifier", "$ ,"]);
}

#[test]
fn ll1_tables() {
    let ll1 = wpgen("show ll1 predictive.g --json").json(0);
    assert_eq!(ll1["table"], json!({ "S": { "a": [1], "c": [2] }, "B": { "b": [3], "c": [4] } }));
    assert_eq!(ll1["clashes"], json!([]));

    // An empty rule is predicted by what follows its head.
    let ll1 = wpgen("show ll1 sets.g --json").json(0);
    assert_eq!(
        ll1["predict"][4],
        json!({ "number": 5, "rule": "X' => λ", "terminals": ["$", "b", "c"] })
    );
    assert_eq!(
        ll1["clashes"][1],
        json!({ "nonterminal": "X'", "rules": [4, 5], "terminals": ["c"] })
    );
}

/// Each row is its symbols, then a relation or `.` for each column.
fn matrix(columns: &str, rows: &[(&str, &str)]) -> Value {
    let rows = rows.iter().flat_map(|(symbols, cells)| {
        let cells = columns.split(' ').zip(cells.split(' ')).filter(|&(_, cell)| cell != ".");
        symbols.split(' ').map(move |symbol| (symbol, cells.clone().collect::<Value>()))
    });
    rows.collect()
}

#[test]
fn the_wirth_weber_matrix() {
    let rows = [
        ("E", ". . . . . = . . > . ."),
        ("E'", ". . . . . . . . = . ."),
        ("T", ". . . . . > = . > . >"),
        ("T'", ". . . . . > . . > . >"),
        ("F ) num", ". . . . . > > . > . >"),
        ("+", ". . < = < . . < . < ."),
        ("*", ". . . . = . . < . < ."),
        ("(", "< = < < < . . < . < ."),
        ("$", "< . < < < . . < . < ."),
    ];
    let expected = matrix("E E' T T' F + * ( ) num $", &rows);
    assert_eq!(wpgen("show relations wirth_weber.g --json").json(0), expected);
    assert_eq!(wpgen("show table wirth_weber.g --method simple --json").json(0), expected);
}

#[test]
fn the_operator_matrix() {
    let rows = [
        ("+ -", "> > < < < < < > >"),
        ("* / ↑", "> > > > < < < > >"),
        ("id )", "> > > > > . . > >"),
        ("(", "< < < < < < < = ."),
        ("$", "< < < < < < < . ."),
    ];
    assert_eq!(
        wpgen("show operators operators.g --json").json(0),
        matrix("+ - * / ↑ id ( ) $", &rows)
    );
}

/// One column of a trace, with each reduction as `E→E+T`.
fn column(parsed: &Value, title: &str) -> Vec<String> {
    let cells =
        parsed["trace"].as_array().unwrap().iter().map(|step| step[title].as_str().unwrap());
    let shorten = |cell: &str| match cell.strip_prefix("reduce ") {
        Some(rule) => rule.replace("=>", "→").replace(' ', ""),
        None => cell.to_owned(),
    };
    cells.map(shorten).collect()
}

#[test]
fn the_simple_precedence_trace() {
    let parsed =
        wpgen("parse wirth_weber.g -m simple --text '2 * ( 1 + 3 )' --trace --json").json(0);
    assert_eq!(
        column(&parsed, "action").join(" "),
        "shift F→num T→F shift shift shift F→num T→F T'→T E→T' shift shift F→num T→F T'→T E→E+T' \
         E'→E shift F→(E') T→T*F T'→T E→T' accept"
    );
    let step = json!({ "stack": "$ < T = * < ( < 1", "relation": ">", "input": "+ 3 ) $", "action": "reduce F => num" });
    assert_eq!(parsed["trace"][6], step);
}

#[test]
fn operators_group_alike_under_every_method() {
    for method in ["operator", "slr", "lalr", "lr1"] {
        let parse = |rest| wpgen(&format!("parse operators.g --method {method} --text {rest}"));
        assert_eq!(
            parse("id*(id↑id)-id/id").exits(0),
            "(E (E (E id) * (E ( (E (E id) ↑ (E id)) ))) - (E (E id) / (E id)))\n"
        );
        assert_eq!(
            column(&parse("id+id*id --trace --json").json(0), "action").join(" "),
            "shift E→id shift shift E→id shift shift E→id E→E*E E→E+E accept"
        );
        let error = &parse("id+*id --json").json(1)["error"];
        assert_eq!((&error["column"], words(&error["expected"])), (&json!(4), "( id".to_owned()));
    }
}

#[test]
fn reductions() {
    let forms = |call| wpgen(call).exits(0).replace(' ', "");
    assert_eq!(
        forms("parse handles.g --text abbcde --derivation"),
        "abbcde\naAbcde\naAde\naABe\nS\n"
    );
    assert_eq!(
        forms("parse handles2.g --text abcbcdde --derivation"),
        "abcbcdde\naAbcdde\naAdde\naABe\nS\n"
    );
    assert_eq!(forms("parse classic.g --text '' --derivation"), "λ\nZ\nS\n");
}

#[test]
fn the_classic_format_reads_itself() {
    assert!(wpgen("parse format.g classic.g").exits(0).starts_with("(S (L (L "));
    let own = r#"!name: G; !start: S; !non-terminals: S L D X P R; !terminals: n s t nt a rnum sc "|" "=>";
        1: S => L; 2: L => L D sc | D sc; 3: D => n | X | s | P; 4: X => t a | nt a | X a;
        5: P => P "|" R | rnum a "=>" R; 6: R => R a | ; $"#;
    assert_eq!(piped("parse format.g", own).exits(0).matches("(D ").count(), 10);
    assert!(piped("check - --method weak", own).exits(0).starts_with("method: weak\n"));
}

#[test]
fn context_translations() {
    let cases = [
        ("blocks", "s_ : A s_s s_ ; s_s : B s_s ; s_ : C ; s_s : C ;"),
        ("free", "s_ : a_b b_ ; a_b : A a_b B ; a_b : A B ; b_ : B b_ A ; b_ : B A ;"),
        (
            "list",
            "list_ : list_items items_ ; list_items : list_items items_items ; list_ : A ; \
             list_items : A ; items_items : COMMA A ; items_ : PLUS A ;",
        ),
        (
            "items",
            "list_ : list_items items_ ; list_items : list_items items_items ; list_ : item_ ; \
             list_items : item_items ; items_items : COMMA item_items ; items_ : PLUS item_ ; \
             item_ : A ; item_items : A ; item_items : B ; item_ : C ; item_ : D ; item_items : D ;",
        ),
    ];
    for (name, expected) in cases {
        let file = wpgen(&format!("rcg --input context_{name}.yy")).exits(0);
        let rules = file.split("%%").nth(1).unwrap().lines().filter(|line| !line.trim().is_empty());
        let bare = rules.map(|rule| format!("{} ;", rule.split(['{', ';']).next().unwrap().trim()));
        assert_eq!(bare.collect::<Vec<_>>().join(" "), expected);
    }
    assert_eq!(wpgen("show classes context_blocks.yy --json").json(0)["ll1"], true);
    assert_eq!(wpgen("show classes context_list.yy --json").json(0)["ll1"], false);
}

#[test]
fn context_sentences() {
    let cases = [
        ("blocks", "C ACC ABCC ACABBCC", "BC AC"),
        ("free", "ABBA AABBBBAA", "AB ABBBA"),
        ("list", "A A+A A,A+A", "A,A,A A,A+A,A"),
        ("items", "B+C A,B+C", "B A+B C+A"),
    ];
    for (name, accepted, rejected) in cases {
        for extension in ["g", "yy"] {
            for (sentences, verdict, code) in [(accepted, "accept ", 0), (rejected, "reject ", 1)] {
                let call = format!("parse context_{name}.{extension} --lines");
                let out = piped(&call, sentences.replace(' ', "\n")).exits(code);
                let agreed = out.lines().filter(|line| line.starts_with(verdict));
                assert_eq!(agreed.count(), sentences.split(' ').count(), "{call}: {out}");
            }
        }
    }
}
