use crate::limits::DEFINITION_NESTING;
use std::fmt;

/// A parsed JSON document.
#[derive(PartialEq)]
pub(crate) enum Tree {
    Null,
    Bool(bool),
    /// As written, so that no digit is lost.
    Number(String),
    Text(String),
    List(Vec<Tree>),
    /// Keys, which are all [`Tree::Text`], with their values, in the order of the keys.
    Object(Vec<(Tree, Tree)>),
}

impl Tree {
    /// Parses a document, or says where it stops being JSON.
    #[inline(never)]
    pub fn parse(json: &str) -> Result<Tree, String> {
        let mut parser = Parser { rest: json, too_deep: false };
        match parser.value(0) {
            Some(tree) if parser.peek().is_none() => Ok(tree),
            _ if parser.too_deep => Err(format!("the limit of {DEFINITION_NESTING} levels of nesting is exceeded")),
            _ => Err(format!("expected JSON, which this stops being at byte {}", json.len() - parser.rest.len())),
        }
    }

    pub fn as_text(&self) -> Option<&str> {
        if let Tree::Text(text) = self { Some(text) } else { None }
    }

    /// Takes a field out of an object.
    pub fn remove(&mut self, name: &str) -> Option<Tree> {
        let Tree::Object(entries) = self else { return None };
        Some(entries.remove(entries.iter().position(|(key, _)| key.as_text() == Some(name))?).1)
    }
}

struct Parser<'a> {
    rest: &'a str,
    too_deep: bool,
}

impl Parser<'_> {
    fn peek(&mut self) -> Option<u8> {
        self.rest = self.rest.trim_ascii_start();
        self.rest.bytes().next()
    }

    fn take(&mut self, word: &str) -> bool {
        self.peek();
        self.rest.strip_prefix(word).map(|rest| self.rest = rest).is_some()
    }

    fn value(&mut self, depth: usize) -> Option<Tree> {
        self.too_deep = depth > DEFINITION_NESTING;
        match self.peek().filter(|_| !self.too_deep)? {
            b'"' => self.text(),
            b'[' => {
                self.items("[", "]", depth).map(|items| Tree::List(items.into_iter().map(|(_, asset)| asset).collect()))
            }
            b'{' => self.items("{", "}", depth).map(|mut entries| {
                crate::order::sort_by(&mut entries, |a, b| a.0.as_text().partial_cmp(&b.0.as_text()));
                Tree::Object(entries)
            }),
            b'-' | b'0'..=b'9' => {
                let length = self.rest.bytes().take_while(|byte| b"+-.eE0123456789".contains(byte)).count();
                let (number, rest) = self.rest.split_at_checked(length)?;
                self.rest = rest;
                Some(Tree::Number(number.to_owned()))
            }
            _ if self.take("null") => Some(Tree::Null),
            _ if self.take("true") => Some(Tree::Bool(true)),
            _ => self.take("false").then_some(Tree::Bool(false)),
        }
    }

    /// An object's entries, or a list's items with no keys.
    fn items(&mut self, open: &str, close: &str, depth: usize) -> Option<Vec<(Tree, Tree)>> {
        let mut items = Vec::new();
        self.take(open);
        while !self.take(close) {
            (items.is_empty() || self.take(",")).then_some(())?;
            let key = if open == "{" { self.text().filter(|_| self.take(":"))? } else { Tree::Null };
            items.push((key, self.value(depth + 1)?));
        }
        Some(items)
    }

    fn text(&mut self) -> Option<Tree> {
        self.take("\"").then_some(())?;
        let (mut units, mut chars) = (Vec::new(), self.rest.chars());
        loop {
            match chars.next()? {
                '"' => break,
                '\\' => units.push(match chars.next()? {
                    'u' => (0..4).try_fold(0, |unit, _| Some(unit << 4 | chars.next()?.to_digit(16)? as u16))?,
                    letter => {
                        u16::from(b"\"\\/\x08\x0c\n\r\t"["\"\\/bfnrt".chars().position(|known| known == letter)?])
                    }
                }),
                other => units.extend_from_slice(other.encode_utf16(&mut [0; 2])),
            }
        }
        self.rest = chars.as_str();
        Some(Tree::Text(String::from_utf16_lossy(&units)))
    }
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Tree::Null => f.write_str("null"),
            Tree::Bool(value) => write!(f, "{value}"),
            Tree::Number(value) => f.write_str(value),
            Tree::Text(value) => write!(f, "\"{value}\""),
            Tree::List(_) => f.write_str("a list"),
            Tree::Object(_) => f.write_str("an object"),
        }
    }
}
