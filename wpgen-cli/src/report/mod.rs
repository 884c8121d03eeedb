//! The HTML report: one page that needs no other file.

mod diagram;
mod html;
mod room;
mod rules;
mod states;

use wpgen_core::analysis::Sets;
use wpgen_core::diagnostic::{Diagnostic, render};
use wpgen_core::grammar::{Grammar, Method};
use wpgen_core::lr::Table;
use wpgen_core::machine::Machine;

use self::html::escape;
use self::room::{fitting, left_out, without_dead_links};
use crate::arguments::Construction;
use crate::classes::classify;
use crate::ll1::Ll1;
use crate::load::{self, Loaded};
use crate::progress::phase;
use crate::view::matrix::Matrix;
use crate::view::states::States;
use crate::view::{self, Names, summary};

/// Keeps a browser from fetching anything, whatever the page holds.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

/// A section's id, its title, its share of the page in kilobytes, and what writes it in so many bytes.
type Section<'a> = (&'a str, &'a str, usize, &'a dyn Fn(usize) -> String);

/// What the page is made from. A part that passes a limit is replaced by the reason.
struct Facts<'a> {
    loaded: &'a Loaded,
    names: &'a Names<'a>,
    sets: &'a Sets,
    table: Result<Table, Diagnostic>,
    wirth_weber: Result<Matrix, Diagnostic>,
    floyd: Result<Matrix, Diagnostic>,
}

/// `machine` is missing if the method does not take the grammar.
pub fn page(
    loaded: &Loaded,
    grammar: &Grammar,
    machine: Option<&Machine>,
    asked: Option<Construction>,
) -> String {
    let (names, sets) = (&Names::new(grammar), &Sets::new(grammar));
    let is_simple = match asked {
        Some(Construction::Method(method)) => method == Method::Simple,
        _ => load::method_of(grammar, None) == Method::Simple,
    };
    let facts = Facts {
        loaded,
        names,
        sets,
        table: load::table(grammar, sets, asked),
        wirth_weber: Matrix::wirth_weber(grammar, sets, !is_simple),
        floyd: Matrix::floyd(grammar, sets),
    };
    let classes = phase("trying each class", || classify(names, sets));
    let verdict = machine.map_or_else(
        || vec!["no parser can be built: see the conflicts".to_owned()],
        |machine| summary::method(machine, &loaded.source),
    );
    let uses = rules::Uses::new(grammar, facts.table.as_ref().ok());
    // The shares add up to 4.7 MB, which leaves room for the headings and notes within 5 MB.
    let sections: [Section; 9] = [
        ("classes", "Classes", 50, &|room| {
            html::table(&view::classes::grid(&classes), "classes", room)
        }),
        ("conflicts", "Conflicts", 400, &|room| facts.conflicts(room)),
        ("rules", "Rules", 1_200, &|room| rules::nonterminals(names, &uses, room)),
        ("terminals", "Terminals", 250, &|room| rules::terminals(names, &uses, room)),
        ("sets", "Sets", 200, &|room| html::table(&view::sets::grid(names, sets), "sets", room)),
        ("relations", "Relations", 400, &|room| facts.relations(room)),
        ("ll1", "LL(1)", 300, &|room| facts.ll1(room)),
        ("table", "Table", 400, &|room| facts.lr(|view| html::table(&view.grid(), "table", room))),
        ("states", "States", 1_500, &|room| facts.lr(|view| states::states(view, room))),
    ];

    let name = escape(&grammar.name);
    let mut page = format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"{POLICY}\">\n\
         <title>{name}: grammar report</title>\n<style>\n{}</style>\n<nav>",
        include_str!("page.css")
    );
    sections.iter().for_each(|(id, title, ..)| page += &format!("<a href=\"#{id}\">{title}</a>"));
    page += "<input type=\"search\" placeholder=\"Filter symbols, states\" aria-label=\"Filter symbols and states\" hidden></nav>\n";
    let verdict = verdict.iter().map(|line| escape(line)).collect::<Vec<_>>().join("<br>");
    page += &format!("<main>\n<h1>{name}</h1>\n<p>{}\n<p>{verdict}\n", summary::sizes(grammar));
    page += &phase("writing the page", || write_sections(&sections));
    page + "</main>\n<script>\n" + include_str!("page.js") + "</script>\n</html>\n"
}

/// A section may use its own share, and what the earlier ones have left of theirs.
fn write_sections(sections: &[Section]) -> String {
    let mut html = String::new();
    let mut shares: usize = 0;
    for (id, title, kilobytes, write) in sections {
        shares += kilobytes * 1_000;
        let content = write(shares.saturating_sub(html.len()));
        html += &format!("<section><h2 id=\"{id}\">{title}</h2>\n{content}</section>\n");
    }
    without_dead_links(&html)
}

impl Facts<'_> {
    fn conflicts(&self, room: usize) -> String {
        let mut content = self.lr(|view| states::conflicts(view, room / 2));
        if !self.loaded.diagnostics.is_empty() {
            // The page may be passed on, so it does not say where its author keeps the grammar.
            let source = self.loaded.source.clone().with_short_names();
            let text = render(&self.loaded.diagnostics, &source, false);
            let lines = text.lines().map(|line| escape(line) + "\n");
            let shown = fitting(lines, room.saturating_sub(content.len()));
            content += &format!("<pre>{}</pre>\n", shown.concat());
            content += &left_out(text.lines().count() - shown.len(), "line", "check");
        }
        content
    }

    fn relations(&self, room: usize) -> String {
        let show = |matrix: &Result<Matrix, _>, topic| {
            or_reason(matrix, |matrix| html::table(&matrix.grid(self.names), topic, room / 2))
        };
        format!(
            "<p>Wirth and Weber's relations, once empty rules are removed. The row's symbol comes first.\n{}\
             <p>Floyd's relations between terminals, after the precedence declarations.\n{}",
            show(&self.wirth_weber, "relations"),
            show(&self.floyd, "operators"),
        )
    }

    fn ll1(&self, room: usize) -> String {
        let ll1 = Ll1::new(self.names.grammar, self.sets);
        let grids = [view::predict::sets(self.names, &ll1), view::predict::table(self.names, &ll1)];
        grids.map(|grid| html::table(&grid, "ll1", room / 2)).concat()
    }

    fn lr(&self, show: impl Fn(States) -> String) -> String {
        or_reason(&self.table, |table| {
            let view = States { names: self.names, table };
            format!("<p>{}\n{}", view.summary(), show(view))
        })
    }
}

fn or_reason<T>(part: &Result<T, Diagnostic>, show: impl Fn(&T) -> String) -> String {
    part.as_ref().map_or_else(|error| format!("<p>Not shown: {}.\n", escape(&error.message)), show)
}
