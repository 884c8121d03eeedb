//! Both servers in Helix, set up by the manual's `languages.toml`.

use std::process::Stdio;
use std::time::{Duration, Instant};

use super::editor;
use crate::manual::blocks;
use crate::run::{Desk, root};

/// `WPGEN_HELIX` names the editor. It needs a terminal, which util-linux's `script` gives it.
#[test]
#[ignore = "needs Helix"]
fn helix_gets_diagnostics_from_both_servers() {
    let setup = &blocks::texts("docs/editors.md", "toml")[0];
    let desk = Desk::new("Sum => Sum | ;;\n");
    let setup = setup.replace("/path/to/wpgen", root().to_str().unwrap());
    desk.write("XDG_CONFIG_HOME/helix/languages.toml", setup);
    desk.write("broken.toml", "faces = [1 2]\n");
    desk.write("log", "");

    let mut script = editor(&desk, "script");
    let call = "stty rows 24 cols 80; \"${WPGEN_HELIX:-hx}\" -v --log log test.g broken.toml";
    script.args(["--quiet", "--command", call, "/dev/null"]).env("TERM", "xterm");
    let mut helix = script.stdin(Stdio::piped()).stdout(Stdio::null()).spawn().unwrap();
    let has_diagnostic = |server: &str| {
        let parts = [&format!("] {server} <- "), "publishDiagnostics", "\"severity\":1"];
        desk.read("log").lines().any(|line| parts.iter().all(|part| line.contains(part)))
    };
    let is_done = || has_diagnostic("wpgen") && has_diagnostic("wpgen-toml");
    let deadline = Instant::now() + Duration::from_secs(60);
    while !is_done() && Instant::now() < deadline {
        std::thread::sleep(Duration::from_millis(100));
    }
    // Helix ends when its terminal does.
    helix.kill().and_then(|()| helix.wait()).unwrap();
    assert!(is_done(), "{}", desk.read("log"));
}
