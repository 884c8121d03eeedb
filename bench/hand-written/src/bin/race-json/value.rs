//! A JSON value with its numbers converted, as jiter's is.

use std::borrow::Cow;

/// With a tag of a whole word, a value is moved by words and not by odd bytes.
#[derive(Debug, PartialEq)]
#[repr(u64)]
pub enum Value<'input> {
    Null,
    Bool(bool),
    Int(i64),
    Float(f64),
    String(Cow<'input, str>),
    Array(Vec<Value<'input>>),
    Object(Vec<(Cow<'input, str>, Value<'input>)>),
}

/// An integer if the token is one that fits, and otherwise the nearest float.
#[inline]
pub fn number(token: &str) -> Value<'static> {
    // Looking for a `.` or an `e` is much quicker than failing to convert a float to an integer.
    let is_integer = token.bytes().skip(1).all(|byte| byte.is_ascii_digit());
    if is_integer && let Ok(integer) = token.parse() {
        return Value::Int(integer);
    }
    Value::Float(fast_float2::parse(token).expect("the lexer has checked it"))
}
