//! The blocks of the manual that the quick tests do not run.

pub const CARGO: &str =
    "It runs Cargo on the workspace. The ignored test in `workspace.rs` runs it.";
const INSTALL: &str = "It takes minutes. `.ci/install` installs the command.";
const BENCHMARK: &str = "A benchmark takes minutes, and most need outside data.";
const NEOVIM: &str = "It needs Neovim. The ignored tests in `lsp/neovim.rs` run it.";

/// Each entry has the page, how the block starts, and the reason.
pub const NOT_RUN: &[(&str, &str, &str)] = &[
    ("README.md", "cargo run -p example-calc", CARGO),
    ("README.md", "cargo install", INSTALL),
    ("CONTRIBUTING.md", "cargo test", CARGO),
    ("CONTRIBUTING.md", "INSTA_UPDATE=always", CARGO),
    ("CONTRIBUTING.md", "cd bench", BENCHMARK),
    ("docs/tutorial.md", "cargo install", INSTALL),
    ("docs/tutorial.md", "vim.", NEOVIM),
    ("docs/yacc.md", "WPGEN_YACC_CORPUS", CARGO),
    ("docs/performance.md", "cargo ", BENCHMARK),
    ("docs/performance.md", "./growth", BENCHMARK),
    ("docs/architecture.md", "Source →", "It is a diagram."),
    ("docs/editors.md", "vim.", NEOVIM),
    (
        "docs/editors.md",
        "[language-server",
        "It needs Helix. The ignored test in `lsp/helix.rs` runs it.",
    ),
    (
        "docs/contexts.md",
        "printf",
        "It needs Bison. The ignored tests in `script.rs` run the script.",
    ),
];
