//! What generated parsers do, against results that are known beforehand.

/// A module for each file of `grammars/`, as the build script wrote it to a folder.
macro_rules! parsers {
    ($folder:literal) => {
        parsers!($folder: actions, contexts, deep_tree, depth, drops, inlined, munch, names);
        parsers!($folder: nested_lists, open_comment, own_brackets, own_names, pushed_drops);
        parsers!($folder: right_list, statements, text, tokens, written_out);
    };
    ($folder:literal: $($name:ident),*) => {
        $(pub mod $name {
            include!(concat!(env!("OUT_DIR"), "/", $folder, "/", stringify!($name), ".rs"));
        })*
    };
}

/// Runs a block with a grammar's module in each shape: as for a small grammar, a larger one, a
/// huge one, and from tables alone.
macro_rules! in_each_shape {
    ($name:ident, $test:block) => {
        in_each_shape!($name, $test, code, folded, mixed, tables);
    };
    ($name:ident, $test:block, $($shape:ident),+) => {
        $({
            use crate::$shape::$name;
            $test
        })+
    };
}

mod actions;
mod depth;
mod drops;
mod formats;
mod lexing;
mod lists;
mod names;
mod worked_examples;

mod runtimes {
    include!(concat!(env!("OUT_DIR"), "/runtimes.rs"));
}

mod code {
    parsers!("code");
}

mod folded {
    use crate::runtimes::*;
    parsers!("folded");
}

mod mixed {
    use crate::runtimes::*;
    parsers!("mixed");
}

mod tables {
    use crate::runtimes::*;
    parsers!("tables");
}

/// Runs `test` on a call stack that any recursion over a long input would overflow.
fn on_a_small_stack(test: fn()) {
    std::thread::Builder::new().stack_size(128 << 10).spawn(test).unwrap().join().unwrap();
}
