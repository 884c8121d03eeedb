//! Both servers in headless Neovim, set up by the Lua blocks of the manual.

use super::editor;
use crate::manual::blocks;
use crate::run::{Desk, root, run};

/// Runs one of the Lua scripts beside this file. `WPGEN_NVIM` names Neovim 0.11 or later.
fn edit(desk: &Desk, page: &str, script: &str) {
    let setup = blocks::texts(&format!("docs/{page}"), "lua").concat();
    let setup = setup.replace("/path/to/wpgen", root().to_str().unwrap());
    desk.write("init.lua", setup.replace("/path/to/tally", desk.path("").to_str().unwrap()));

    let scripts = root().join("wpgen-cli/tests/command/lsp/neovim");
    let mut neovim = editor(desk, std::env::var_os("WPGEN_NVIM").unwrap_or("nvim".into()));
    neovim
        .args(["--headless", "-n", "-i", "NONE", "-u", "init.lua", "-l"])
        .arg(scripts.join(script));
    neovim.env("LUA_PATH", scripts.join("?.lua;;"));
    run(neovim, "").exits(0);
}

#[test]
#[ignore = "needs Neovim"]
fn neovim_edits_a_grammar() {
    let desk = Desk::new("!include: \"atoms.g\";\r\nSum   =>   Sum \"😀\" Atom|Atom ;\r\n");
    desk.write("atoms.g", "!token: num = /[0-9]+/;\nAtom => num | \"(\" Sum \")\";\n");
    edit(&desk, "editors.md", "grammar.lua");
    let expected = "!include: \"atoms.g\";\r\nSum => Sum \"😀\" Operand | Operand;\r\n";
    assert_eq!(desk.read("test.g"), expected);
    assert_eq!(
        desk.read("atoms.g"),
        "!token: num = /[0-9]+/;\nOperand => num | \"(\" Sum \")\";\n"
    );
    desk.wpgen("check test.g").exits(0);
}

#[test]
#[ignore = "needs Neovim"]
fn neovim_repairs_a_toml_file() {
    let desk = Desk::new("");
    desk.write("broken.toml", "[package]\nname = \"a\"\nfaces = [\"😀\" \"é\"]\n");
    edit(&desk, "editors.md", "toml.lua");
    assert_eq!(desk.read("broken.toml"), "[package]\nname = \"a\"\nfaces = [\"😀\", \"é\"]\n");
}

#[test]
#[ignore = "needs Neovim"]
fn neovim_marks_the_mistakes_of_the_tutorial() {
    let last_block = |language| blocks::texts("docs/tutorial.md", language).pop().unwrap();
    let desk = Desk::new("");
    desk.write("src/tally.g", last_block("g"));
    desk.write("broken.tally", last_block("tally"));
    edit(&desk, "tutorial.md", "tutorial.lua");
}
