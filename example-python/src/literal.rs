//! Checks the text of literals.

use crate::error::Invalid;
use crate::{Node, Tree, ast};

/// The malformed escapes, and a null byte. Few escapes can be wrong, so it searches the text for those,
/// and only then asks the tree what they stand in.
pub fn bad_characters(tree: &Tree<'_>, source: &str) -> Vec<Invalid> {
    let (mut mistakes, mut checked) = (Vec::new(), 0);
    let mut null = None;
    for at in memchr::memchr2_iter(0, b'\\', source.as_bytes()) {
        if source.as_bytes()[at] == 0 {
            null = null.or(Some(at..at + 1));
            continue;
        }
        let is_suspect = at >= checked && check_escape(&source[at + 1..], false).is_err();
        let Some(token) = is_suspect.then(|| tree.node_at(at)).flatten() else { continue };
        let verdict = check_escapes(token);
        mistakes.extend(verdict.err().map(|message| Invalid { span: token.span(), message }));
        checked = token.span().end;
    }
    mistakes
        .extend(null.map(|span| Invalid { span, message: "Python cannot contain a null byte" }));
    mistakes
}

fn check_escapes(token: Node<'_, '_>) -> Result<(), &'static str> {
    let mut outer = std::iter::successors(Some(token), Node::parent);
    let opening = match token.name() {
        "string" | "bytes" => token.text(),
        "fstring_text" => outer.find_map(ast::FString::cast).map_or("", |it| it.start().text()),
        _ => return Ok(()),
    };
    let prefix = opening.split(['"', '\'']).next().unwrap_or_default();
    let mut text = if prefix.contains(['r', 'R']) { "" } else { token.text() };
    while let Some((_, escape)) = text.split_once('\\') {
        check_escape(escape, prefix.contains(['b', 'B']))?;
        text = escape.strip_prefix('\\').unwrap_or(escape);
    }
    Ok(())
}

/// `text` follows a backslash. Whether Unicode has the name in `\N{…}` is not checked.
fn check_escape(text: &str, is_bytes: bool) -> Result<(), &'static str> {
    let (is_valid, message) = match text.as_bytes() {
        [b'x', rest @ ..] => (hexadecimal(rest, 2).is_some(), "`\\x` needs two hexadecimal digits"),
        _ if is_bytes => return Ok(()),
        [b'u', rest @ ..] => {
            (hexadecimal(rest, 4).is_some(), "`\\u` needs four hexadecimal digits")
        }
        [b'U', rest @ ..] => (
            hexadecimal(rest, 8).is_some_and(|code| code <= char::MAX.into()),
            "`\\U` needs eight hexadecimal digits, up to 0010FFFF",
        ),
        [b'N', rest @ ..] => (starts_with_name(rest), "`\\N` needs a name in braces"),
        _ => return Ok(()),
    };
    is_valid.then_some(()).ok_or(message)
}

fn hexadecimal(text: &[u8], length: usize) -> Option<u32> {
    let mut digits = text.get(..length)?.iter();
    digits.try_fold(0, |value, &digit| Some(value * 16 + char::from(digit).to_digit(16)?))
}

fn starts_with_name(text: &[u8]) -> bool {
    let [b'{', inside @ ..] = text else { return false };
    let is_in_name = |byte: &&u8| byte.is_ascii_alphanumeric() || b" -".contains(byte);
    let length = inside.iter().take_while(is_in_name).count();
    length > 0 && inside.get(length) == Some(&b'}')
}

/// Whether the text `after` a number may follow it with no blank, as in `1if x else 2`.
pub fn may_follow_number(number: &str, after: &str) -> bool {
    const KEYWORDS: [&str; 8] = ["and", "else", "for", "if", "in", "is", "not", "or"];
    let is_word = after.as_bytes().first().is_some_and(u8::is_ascii_alphabetic);
    // `0o` begins an octal number.
    let is_octal = || number == "0" && after.starts_with('o');
    !is_word || KEYWORDS.iter().any(|keyword| after.starts_with(keyword)) && !is_octal()
}
