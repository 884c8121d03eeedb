//! Follows a page from top to bottom as a reader would: writes its files and runs its commands.

use std::fs;
use std::iter::from_fn;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

use super::blocks::{self, Block, Kind};
use crate::run::{Run, root, run};

struct Reader {
    folder: PathBuf,
    /// The files that were written and that no command has used yet.
    unused: Vec<String>,
}

/// With `INSTA_UPDATE=always`, wrong output is corrected in the page.
pub fn follow(page: &str) {
    // Inside the workspace, `cargo new` would add its crate to the members.
    let home = TempDir::new().unwrap();
    for folder in ["samples", "grammars"] {
        std::os::unix::fs::symlink(root().join(folder), home.path().join(folder)).unwrap();
    }
    let mut reader = Reader { folder: home.path().into(), unused: Vec::new() };
    let mut corrections = Vec::new();
    for block in blocks::of(page) {
        match block.kind() {
            Kind::File(name) => reader.write(&block, name, ""),
            Kind::Addition(name) => {
                reader.write(&block, name, &(blocks::read(reader.folder.join(name)) + "\n"));
            }
            Kind::Commands => {
                for line in block.text.lines() {
                    let done = reader.run(line);
                    assert!(done.code == 0, "{}: `{line}` fails\n{}", block.place(), done.out);
                }
            }
            Kind::Console => {
                let printed = reader.console(&block);
                if printed != block.text {
                    corrections.push((block, printed));
                }
            }
            _ => {}
        }
    }
    assert!(reader.unused.is_empty(), "{page}: no command uses {:?}", reader.unused);

    let updates = std::env::var("INSTA_UPDATE").is_ok_and(|value| value == "always");
    for (block, printed) in corrections.iter().rev() {
        assert!(updates, "{} should be\n{printed}", block.place());
        let markdown = blocks::read(page);
        let mut lines: Vec<&str> = markdown.split_inclusive('\n').collect();
        lines.splice(block.lines.clone(), [printed.as_str()]);
        fs::write(root().join(page), lines.concat()).unwrap();
    }
}

/// What follows the prompt. Lines of a trace start with `$` too, but no program's name follows.
fn command(line: &str) -> Option<&str> {
    line.strip_prefix("$ ").filter(|rest| rest.starts_with(char::is_lowercase))
}

impl Reader {
    fn write(&mut self, block: &Block, name: &str, before: &str) {
        let file = self.folder.join(name);
        if name.starts_with("samples/") || name.starts_with("grammars/") {
            panic!("{}: link to `{name}` instead of writing it", block.place());
        }
        let is_replaced = before.is_empty() && self.unused.iter().any(|unused| unused == name);
        assert!(!is_replaced, "{}: no command used the earlier `{name}`", block.place());
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(file, format!("{before}{}", block.text)).unwrap();
        self.unused.push(name.into());
    }

    /// Gives the block as it should be.
    fn console(&mut self, block: &Block) -> String {
        let mut corrected = String::new();
        let mut lines = block.text.lines().peekable();
        while let Some(line) = lines.next().and_then(command) {
            let shown = Vec::from_iter(from_fn(|| lines.next_if(|line| command(line).is_none())));
            let printed = self.run(line).out;
            corrected += &format!("$ {line}\n");
            let is_cut = shown.last() == Some(&"...");
            let kept = if is_cut { shown.len() - 1 } else { usize::MAX };
            corrected.extend(printed.trim_end().lines().take(kept).flat_map(|line| [line, "\n"]));
            if is_cut {
                corrected += "...\n";
            }
        }
        corrected
    }

    /// Runs one line in a shell, with standard error joined to standard output.
    fn run(&mut self, line: &str) -> Run {
        let compiles = line.starts_with("cargo run") || line.starts_with("cargo test");
        if compiles {
            self.unused.clear();
        } else if line.contains("wpgen ") {
            self.unused.retain(|name| name.ends_with(".rs"));
        }

        let binaries = [env!("CARGO_BIN_EXE_wpgen"), env!("CARGO")];
        let binaries = binaries.map(|file| Path::new(file).parent().unwrap().to_owned());
        let path = std::env::var_os("PATH").unwrap_or_default();
        let path = std::env::join_paths(binaries.into_iter().chain(std::env::split_paths(&path)));
        let mut shell = Command::new("sh");
        shell.arg("-c").arg(format!("exec 2>&1; {}", line.replace("CHECKOUT", "\"$CHECKOUT\"")));
        shell.current_dir(&self.folder).env("PATH", path.unwrap()).env("CHECKOUT", root());
        // All pages and all runs share one build of wpgen.
        shell.env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("manual-crates"));
        shell.env("CARGO_PROFILE_DEV_DEBUG", "false").env("CARGO_NET_OFFLINE", "true");
        shell.env("CARGO_INCREMENTAL", "0");
        shell.env("CARGO_TERM_COLOR", "never").env_remove("CLICOLOR_FORCE");
        let done = run(shell, "");

        if let Some(folder) = line.strip_prefix("cd ") {
            self.folder.push(folder);
            // The workspace's versions are the ones that Cargo has at hand when it is offline.
            fs::write(self.folder.join("Cargo.lock"), blocks::read("Cargo.lock")).unwrap();
        }
        done
    }
}
