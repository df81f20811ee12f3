//! Reads JavaScript values into Rust types.
//!
//! `serde-wasm-bindgen` does this too, but for input that may be wrong, and its error messages and field matching were
//! a tenth of the page's download. The engine's answers come from these very types, so here a struct's fields are
//! fetched in order, and an error is only the name of a field. An absent list or struct is read as an empty one.

use js_sys::{Array, Object};
use serde::de::{self, Deserialize, DeserializeSeed, Expected, IntoDeserializer, Unexpected, Visitor};
use std::{cell::Cell, fmt};
use wasm_bindgen::prelude::*;

/// A JavaScript value that is kept as it is, and is equal to itself alone.
#[derive(Clone, Default, PartialEq, serde::Serialize)]
pub struct Raw(#[serde(with = "serde_wasm_bindgen::preserve")] pub JsValue);

thread_local! {
    /// Serde's data model has no place for a JavaScript value, so a [`Raw`] is handed over here.
    static SKIPPED: Cell<JsValue> = const { Cell::new(JsValue::UNDEFINED) };
}

impl<'de> Deserialize<'de> for Raw {
    fn deserialize<D: de::Deserializer<'de>>(from: D) -> Result<Raw, D::Error> {
        de::IgnoredAny::deserialize(from).map(|_| Raw(SKIPPED.take()))
    }
}

/// The innermost field whose value was not of its type.
#[derive(Debug)]
pub struct Mismatch(pub &'static str);

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.0)
    }
}

impl std::error::Error for Mismatch {}

// The default methods would format their arguments, floats among them.
impl de::Error for Mismatch {
    fn custom<T: fmt::Display>(_: T) -> Mismatch {
        Mismatch("")
    }

    fn invalid_type(_: Unexpected, _: &dyn Expected) -> Mismatch {
        Mismatch("")
    }

    fn invalid_value(_: Unexpected, _: &dyn Expected) -> Mismatch {
        Mismatch("")
    }

    fn invalid_length(_: usize, _: &dyn Expected) -> Mismatch {
        Mismatch("")
    }

    fn unknown_variant(_: &str, _: &'static [&'static str]) -> Mismatch {
        Mismatch("")
    }
}

/// A value to read.
#[derive(Clone, Copy)]
pub struct Reader<'a>(pub &'a JsValue);

impl Reader<'_> {
    #[inline(never)]
    fn text(self) -> Result<String, Mismatch> {
        self.0.as_string().ok_or(Mismatch(""))
    }

    #[inline(never)]
    fn number(self) -> Result<f64, Mismatch> {
        self.0.as_f64().ok_or(Mismatch(""))
    }
}

macro_rules! whole_numbers {
    ($($method:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mismatch> {
            visitor.visit_i64(self.number()? as i64)
        }
    )*};
}

impl<'de> de::Deserializer<'de> for Reader<'_> {
    type Error = Mismatch;

    /// The types that ask for anything, such as dates and decimals, all cross as text.
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mismatch> {
        visitor.visit_string(self.text()?)
    }

    serde::forward_to_deserialize_any! { char str string bytes byte_buf identifier unit unit_struct i128 u128 f32 }

    whole_numbers! {
        deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mismatch> {
        visitor.visit_f64(self.number()?)
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mismatch> {
        visitor.visit_bool(self.0.is_truthy())
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mismatch> {
        if self.0.is_null_or_undefined() { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mismatch> {
        SKIPPED.set(self.0.clone());
        visitor.visit_unit()
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Result<V::Value, Mismatch> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mismatch> {
        visitor.visit_seq(&mut Parts::items(self.0))
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value, Mismatch> {
        self.deserialize_seq(visitor)
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(self, _: &str, _: usize, visitor: V) -> Result<V::Value, Mismatch> {
        self.deserialize_seq(visitor)
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mismatch> {
        let entries: Array = Object::entries(Object::try_from(self.0).ok_or(Mismatch(""))?);
        visitor.visit_map(Parts::items(&entries.flat(1)))
    }

    fn deserialize_struct<V: Visitor<'de>>(self, _: &str, fields: Names, visitor: V) -> Result<V::Value, Mismatch> {
        visitor.visit_seq(&mut Parts { of: self.0, fields, next: 0, count: fields.len() })
    }

    /// Only enums without data, which cross as their variants' names.
    fn deserialize_enum<V: Visitor<'de>>(self, _: &str, variants: Names, visitor: V) -> Result<V::Value, Mismatch> {
        visitor.visit_enum(position(variants, self.0)?.into_deserializer())
    }
}

type Names = &'static [&'static str];

#[inline(never)]
fn position(names: Names, name: &JsValue) -> Result<u32, Mismatch> {
    let name = Reader(name).text()?;
    names.iter().position(|known| *known == name).map(|at| at as u32).ok_or(Mismatch(""))
}

/// The fields of an object, or where `fields` is empty the items of an array.
struct Parts<'a> {
    of: &'a JsValue,
    fields: Names,
    next: usize,
    count: usize,
}

impl Parts<'_> {
    #[inline(never)]
    fn items(of: &JsValue) -> Parts<'_> {
        Parts { of, fields: &[], next: 0, count: super::at(of, "length").as_f64().unwrap_or_default() as usize }
    }

    #[inline(never)]
    fn fetch(&mut self) -> Option<JsValue> {
        let at = Some(self.next).filter(|&at| at < self.count)?;
        self.next += 1;
        let key = self.fields.get(at).map_or_else(|| JsValue::from(at as u32), |&name| JsValue::from(name));
        Some(super::call::field(self.of, &key))
    }

    #[inline(never)]
    fn locate(&self, error: Mismatch) -> Mismatch {
        self.fields.get(self.next - 1).filter(|_| error.0.is_empty()).map_or(error, |name| Mismatch(name))
    }
}

impl<'de> de::SeqAccess<'de> for Parts<'_> {
    type Error = Mismatch;

    #[inline(never)]
    fn next_element_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<Option<T::Value>, Mismatch> {
        self.fetch().map(|part| seed.deserialize(Reader(&part)).map_err(|error| self.locate(error))).transpose()
    }
}

/// A map is read from its keys and values in turn.
impl<'de> de::MapAccess<'de> for Parts<'_> {
    type Error = Mismatch;

    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<Option<K::Value>, Mismatch> {
        de::SeqAccess::next_element_seed(self, seed)
    }

    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value, Mismatch> {
        de::SeqAccess::next_element_seed(self, seed)?.ok_or(Mismatch(""))
    }
}
