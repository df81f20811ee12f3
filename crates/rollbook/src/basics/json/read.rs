use super::Tree;
use crate::basics::Num;
use serde::de::{self, DeserializeOwned, DeserializeSeed, Deserializer, Visitor};
use std::fmt;

/// Reads JSON, or says which field is wrong (an empty path for the whole document) and what was expected.
pub fn from_json<T: DeserializeOwned>(json: &str) -> Result<T, (String, String)> {
    Tree::parse(json).map_err(|reason| (String::new(), reason))?.read()
}

impl Tree {
    pub(crate) fn read<T: DeserializeOwned>(&self) -> Result<T, (String, String)> {
        T::deserialize(self).map_err(Wrong::into_parts)
    }
}

/// A path, which grows as the error passes outwards, and a reason.
#[derive(Debug)]
pub(crate) struct Wrong(Box<(String, String)>);

impl Wrong {
    #[inline(never)]
    fn new(path: &str, reason: fmt::Arguments) -> Wrong {
        Wrong(Box::new((path.to_owned(), reason.to_string())))
    }

    #[inline(never)]
    fn under(mut self, step: &Tree) -> Wrong {
        let step = step.as_text().map_or_else(|| format!("[{step}]"), |key| format!(".{key}"));
        self.0.0.insert_str(0, &step);
        self
    }

    #[inline(never)]
    fn into_parts(self) -> (String, String) {
        (self.0.0.trim_start_matches('.').to_owned(), self.0.1)
    }
}

impl fmt::Display for Wrong {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0.1)
    }
}

impl std::error::Error for Wrong {}

impl de::Error for Wrong {
    fn custom<T: fmt::Display>(reason: T) -> Wrong {
        Wrong::new("", format_args!("{reason}"))
    }

    fn unknown_variant(found: &str, known: &[&str]) -> Wrong {
        Wrong::new("", format_args!("found \"{found}\", expected one of {}", known.join(", ")))
    }

    fn unknown_field(_: &str, known: &[&str]) -> Wrong {
        Wrong::new("", format_args!("unknown field, expected one of {}", known.join(", ")))
    }

    fn missing_field(field: &str) -> Wrong {
        Wrong::new(&format!(".{field}"), format_args!("this field is missing, and a value is expected"))
    }

    fn invalid_value(_: de::Unexpected, _: &dyn de::Expected) -> Wrong {
        Wrong::new("", format_args!("expected a smaller number"))
    }

    fn invalid_type(_: de::Unexpected, expected: &dyn de::Expected) -> Wrong {
        Wrong::new("", format_args!("expected {expected}"))
    }
}

impl Tree {
    #[inline(never)]
    fn is_not(&self, expected: &str) -> Wrong {
        Wrong::new("", format_args!("found {self}, expected {expected}"))
    }

    #[inline(never)]
    fn text(&self) -> Result<&str, Wrong> {
        self.as_text().ok_or_else(|| self.is_not("text"))
    }

    #[inline(never)]
    fn whole(&self, least: i64) -> Result<i64, Wrong> {
        let whole: Option<i64> = if let Tree::Number(number) = self { number.parse().ok() } else { None };
        whole
            .filter(|whole| *whole >= least)
            .ok_or_else(|| self.is_not(if least == 0 { "a whole number, 0 or more" } else { "a whole number" }))
    }

    #[inline(never)]
    fn variant(&self, known: &[&str]) -> Result<Variant<'_>, Wrong> {
        match self {
            Tree::Text(_) => Ok(Variant(self, None)),
            Tree::Object(entries) if entries.len() == 1 => Ok(Variant(&entries[0].0, Some(&entries[0].1))),
            _ => Err(self.is_not(&format!("one of {}", known.join(", ")))),
        }
    }
}

macro_rules! methods {
    ($($($method:ident($($extra:ident: $type:ty),*))+ => |$tree:ident, $visitor:ident| $body:expr;)*) => {$($(
        #[allow(unused_variables)]
        fn $method<V: Visitor<'de>>(self, $($extra: $type,)* $visitor: V) -> Result<V::Value, Wrong> {
            let $tree = self;
            $body
        }
    )+)*};
}

type Names = &'static [&'static str];

impl<'de> Deserializer<'de> for &'de Tree {
    type Error = Wrong;

    methods! {
        // Only what is written as text asks for anything, and it takes a number as it is printed.
        deserialize_any() => |tree, visitor| match tree {
            Tree::Text(text) => visitor.visit_str(text),
            other => visitor.visit_str(&other.to_string()),
        };
        deserialize_str() deserialize_string() deserialize_identifier() => |tree, visitor| visitor.visit_str(tree.text()?);
        deserialize_u8() deserialize_u16() deserialize_u32() deserialize_u64() => |tree, visitor| visitor.visit_i64(tree.whole(0)?);
        deserialize_i32() deserialize_i64() => |tree, visitor| visitor.visit_i64(tree.whole(i64::MIN)?);
        deserialize_ignored_any() => |tree, visitor| visitor.visit_unit();
        deserialize_newtype_struct(name: &'static str) => |tree, visitor| visitor.visit_newtype_struct(tree);
        deserialize_f32() deserialize_f64() => |tree, visitor| match tree {
            Tree::Number(number) => visitor.visit_f64(number.parse().map_or(f64::NAN, Num::to_f64)),
            other => Err(other.is_not("a number")),
        };
        deserialize_bool() => |tree, visitor| match tree {
            Tree::Bool(value) => visitor.visit_bool(*value),
            other => Err(other.is_not("true or false")),
        };
        deserialize_option() => |tree, visitor| match tree {
            Tree::Null => visitor.visit_none(),
            other => visitor.visit_some(other),
        };
        deserialize_seq() deserialize_tuple(len: usize) => |tree, visitor| match tree {
            Tree::List(items) => visitor.visit_seq(Items(items, 0)),
            other => Err(other.is_not("a list")),
        };
        deserialize_map() deserialize_struct(name: &'static str, fields: Names) => |tree, visitor| match tree {
            Tree::Object(entries) => visitor.visit_map(Items(entries, 0)),
            other => Err(other.is_not("an object")),
        };
    }

    fn deserialize_enum<V: Visitor<'de>>(self, _: &'static str, known: Names, visitor: V) -> Result<V::Value, Wrong> {
        visitor.visit_enum(self.variant(known)?)
    }

    serde::forward_to_deserialize_any! { i8 i16 char bytes byte_buf unit unit_struct tuple_struct }
}

/// A list's items or an object's entries, and how many have been read.
struct Items<'de, T>(&'de [T], usize);

impl<'de> de::SeqAccess<'de> for Items<'de, Tree> {
    type Error = Wrong;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Wrong> {
        let (at, Some(asset)) = (self.1, self.0.get(self.1)) else { return Ok(None) };
        self.1 += 1;
        seed.deserialize(asset).map(Some).map_err(|wrong| wrong.under(&Tree::Number(at.to_string())))
    }
}

impl<'de> de::MapAccess<'de> for Items<'de, (Tree, Tree)> {
    type Error = Wrong;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Wrong> {
        let Some((key, _)) = self.0.get(self.1) else { return Ok(None) };
        seed.deserialize(key).map(Some).map_err(|wrong| wrong.under(key))
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Wrong> {
        let Some((key, value)) = self.0.get(self.1) else { return Err(Tree::Null.is_not("a value")) };
        self.1 += 1;
        seed.deserialize(value).map_err(|wrong| wrong.under(key))
    }
}

/// A choice's name, and what it holds.
struct Variant<'de>(&'de Tree, Option<&'de Tree>);

impl<'de> de::EnumAccess<'de> for Variant<'de> {
    type Error = Wrong;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self), Wrong> {
        Ok((seed.deserialize(self.0)?, self))
    }
}

impl<'de> de::VariantAccess<'de> for Variant<'de> {
    type Error = Wrong;

    fn unit_variant(self) -> Result<(), Wrong> {
        self.1.map_or(Ok(()), |_| Err(Tree::Object(Vec::new()).is_not("the name alone, as text")))
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Wrong> {
        let value = self.1.ok_or_else(|| self.0.is_not("an object with that as its one field"))?;
        seed.deserialize(value).map_err(|wrong| wrong.under(self.0))
    }

    fn tuple_variant<V: Visitor<'de>>(self, len: usize, visitor: V) -> Result<V::Value, Wrong> {
        self.1.unwrap_or(self.0).deserialize_tuple(len, visitor)
    }

    fn struct_variant<V: Visitor<'de>>(self, _: Names, visitor: V) -> Result<V::Value, Wrong> {
        self.1.unwrap_or(self.0).deserialize_map(visitor)
    }
}
