//! What generating and compiling a parser costs.

mod baseline;
mod crates;
mod python;
mod yacc;

use std::env;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use clap::{Args, ValueEnum};

use crate::scratch::{self, Scratch};
use crate::system::Cost;
use crate::table::{cost_cells, cost_table, times};

#[derive(Args)]
pub(crate) struct Options {
    /// Only these measurements
    #[arg(long, value_delimiter = ',')]
    only: Vec<Part>,
    /// A large yacc grammar, such as PostgreSQL's gram.y, for `generate` and `compile`
    #[arg(long, value_name = "FILE")]
    #[arg(required_if_eq_any = [("only", "generate"), ("only", "compile")])]
    yacc: Option<PathBuf>,
    /// How often each command is run; the fastest counts
    #[arg(short = 'n', long, default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,
    #[command(flatten)]
    scratch: scratch::Options,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Part {
    /// A JSON crate and all its dependencies, against LALRPOP
    Cold,
    /// The Lua crate after an edit to its grammar, against LALRPOP
    Rebuild,
    /// `example-python` after an edit to its grammar, in debug and in release
    Python,
    /// rustc on the Lua parser in release, against that of the wpgen in `WPGEN_BASELINE`
    Baseline,
    /// A parser from the yacc grammar, against Bison
    Generate,
    /// rustc on that parser, which must then parse sample sentences
    Compile,
}

pub(crate) fn report(options: &Options) -> Result<()> {
    let wanted = |part| options.only.is_empty() || options.only.contains(&part);
    let old = env::var_os("WPGEN_BASELINE").filter(|path| !path.is_empty());
    let lacking = old.is_none() && options.only.contains(&Part::Baseline);
    ensure!(!lacking, "`--only baseline` needs an older wpgen in WPGEN_BASELINE");
    let scratch = Scratch::new(&options.scratch, "build-times")?;
    if wanted(Part::Cold) {
        crates::cold(&scratch.folder, options.rounds)?;
    }
    if wanted(Part::Rebuild) {
        crates::rebuild(&scratch.folder, options.rounds)?;
    }
    if wanted(Part::Python) {
        python::rebuild(&scratch.folder, options.rounds)?;
    }
    if let Some(old) = old.filter(|_| wanted(Part::Baseline)) {
        baseline::compile(&scratch, Path::new(&old), options.rounds)?;
    }
    if let Some(grammar) = &options.yacc {
        if wanted(Part::Generate) {
            yacc::generate(&scratch, grammar, options.rounds)?;
        }
        if wanted(Part::Compile) {
            yacc::compile(&scratch, grammar)?;
        }
    }
    Ok(())
}

/// Runs wpgen's side (0) and the rival's (1) by turns, and prints the best of each.
fn duel(
    title: &str,
    rival: &str,
    rounds: u32,
    mut run: impl FnMut(usize) -> Result<Cost>,
) -> Result<()> {
    let mut best = [run(0)?, run(1)?];
    for _ in 1..rounds {
        for (side, best) in best.iter_mut().enumerate() {
            *best = std::cmp::min_by_key(*best, run(side)?, |cost| cost.wall);
        }
    }
    let [ours, theirs] = best;
    let mut table = cost_table(title);
    table.row("wpgen", cost_cells(ours));
    table.row(rival, cost_cells(theirs));
    let ratios = [
        ours.wall.div_duration_f64(theirs.wall),
        ours.processor.div_duration_f64(theirs.processor),
        ours.bytes as f64 / theirs.bytes as f64,
    ];
    table.row(format!("wpgen / {rival}"), ratios.map(times));
    print!("{table}");
    Ok(())
}
