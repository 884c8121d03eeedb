//! Finds the fenced blocks of the manual's pages, and decides how each is tested.

use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};

use super::not_run::NOT_RUN;
use crate::run::root;

pub struct Block {
    /// The page's path from the root of the repository.
    pub page: String,
    /// The lines between the fences, counted from 0.
    pub lines: Range<usize>,
    /// The last line of text before the block.
    caption: String,
    /// What follows the opening fence.
    pub info: String,
    pub text: String,
}

#[derive(PartialEq)]
pub enum Kind<'a> {
    /// It is listed in `NOT_RUN`.
    NotRun,
    /// The text of a file of the repository. Its caption is only a link and a colon.
    Quoted(PathBuf),
    /// A file that the reader writes. Its caption ends in the file's name and a colon.
    File(&'a str),
    /// The same, but the name follows "end of", and the text is added to the file.
    Addition(&'a str),
    /// A whole grammar that needs no Rust beside it.
    Grammar,
    /// Rust statements that use the parser of the last grammar before them.
    Statements,
    /// Commands that must succeed.
    Commands,
    /// Commands after `$ `, each with what it prints. A last line of `...` stands for the rest.
    Console,
    /// Lines of the parser that is generated from `samples/sum.g`.
    Generated,
    Untested,
}

impl Block {
    pub fn place(&self) -> String {
        format!("{}:{}", self.page, self.lines.start)
    }

    /// The extension that a file would have, if the block is a grammar.
    pub fn grammar_extension(&self) -> Option<&'static str> {
        match self.info.as_str() {
            "g" | "g rejected" => Some("g"),
            "yacc" => Some("y"),
            "miracog" => Some("yy"),
            _ => None,
        }
    }

    pub fn kind(&self) -> Kind<'_> {
        if NOT_RUN.iter().any(|&(page, start, _)| self.is(page, start)) {
            return Kind::NotRun;
        }
        match self.info.as_str() {
            "sh" => return Kind::Commands,
            "console" if self.text.starts_with("$ ") => return Kind::Console,
            "text generated" => return Kind::Generated,
            _ => {}
        }
        if let Some(file) = self.linked_file() {
            return Kind::Quoted(file);
        }
        match self.caption.strip_suffix("`:").and_then(|rest| rest.rsplit_once('`')) {
            Some((before, name)) if before.ends_with("end of ") => Kind::Addition(name),
            Some((_, name)) if Path::new(name).extension().is_some() => Kind::File(name),
            _ if self.grammar_extension().is_some() => Kind::Grammar,
            _ if self.info == "rust" => Kind::Statements,
            _ => Kind::Untested,
        }
    }

    pub fn is(&self, page: &str, start: &str) -> bool {
        self.page == page && self.text.starts_with(start)
    }

    fn linked_file(&self) -> Option<PathBuf> {
        let (_, link) = self.caption.strip_prefix('[')?.strip_suffix("):")?.split_once("](")?;
        Some(root().join(&self.page).with_file_name(link).canonicalize().expect(link))
    }
}

pub fn read(file: impl AsRef<Path>) -> String {
    fs::read_to_string(root().join(file)).unwrap().replace("\r\n", "\n")
}

pub fn pages() -> Vec<String> {
    let docs = fs::read_dir(root().join("docs")).unwrap();
    let docs = docs.map(|entry| format!("docs/{}", entry.unwrap().file_name().display()));
    let docs = docs.filter(|page| page.ends_with(".md"));
    ["README.md".into(), "CONTRIBUTING.md".into()].into_iter().chain(docs).collect()
}

pub fn all() -> Vec<Block> {
    pages().iter().flat_map(|page| of(page)).collect()
}

pub fn of(page: &str) -> Vec<Block> {
    let markdown = read(page);
    let mut blocks = Vec::new();
    let mut caption = "";
    let mut lines = markdown.lines().zip(1..);
    while let Some((line, start)) = lines.next() {
        if let Some(info) = line.trim_start().strip_prefix("```") {
            let inside = lines.by_ref().take_while(|(line, _)| line.trim() != "```");
            let text: String = inside.flat_map(|(line, _)| [line, "\n"]).collect();
            blocks.push(Block {
                page: page.into(),
                lines: start..start + text.lines().count(),
                caption: std::mem::take(&mut caption).into(),
                info: info.into(),
                text,
            });
        } else if !line.is_empty() {
            caption = line;
        }
    }
    blocks
}

/// The texts of a page's blocks in one language.
pub fn texts(page: &str, language: &str) -> Vec<String> {
    of(page).into_iter().filter(|block| block.info == language).map(|block| block.text).collect()
}
