//! The two language servers, over pipes and in real editors.

mod client;
mod grammar;
mod helix;
mod includes;
mod language;
mod neovim;
mod protocol;

use std::ffi::OsStr;
use std::path::Path;
use std::process::Command;

use crate::run::Desk;

/// A program that finds `wpgen`, works in the desk's folder, and keeps its own files there.
fn editor(desk: &Desk, program: impl AsRef<OsStr>) -> Command {
    let binaries = Path::new(env!("CARGO_BIN_EXE_wpgen")).parent().unwrap().to_owned();
    let path = std::env::var_os("PATH").unwrap_or_default();
    let path = std::env::join_paths([binaries].into_iter().chain(std::env::split_paths(&path)));
    let mut command = Command::new(program);
    command.current_dir(desk.path("")).env("PATH", path.unwrap());
    for folder in ["XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME", "XDG_CACHE_HOME"] {
        command.env(folder, desk.path(folder));
    }
    command
}
