use crate::basics::Num;
use serde::ser::{self, Impossible, Serialize, Serializer};
use std::fmt::{self, Error, Write};

/// Writes JSON. There is none of a value that holds [`Num::UNKNOWN`], or that is a map, a tuple or bytes.
pub fn to_json(value: &impl Serialize) -> Option<String> {
    let mut writer = Writer(String::new());
    value.serialize(&mut writer).ok().map(|()| writer.0)
}

struct Writer(String);

type Done = Result<(), Error>;

/// Writing goes into a string literal, so it escapes.
impl Write for Writer {
    fn write_str(&mut self, text: &str) -> Done {
        let mut rest = text.as_bytes();
        while let [b' '..=b'!' | b'#'..=b'[' | b']'.., after @ ..] = rest {
            rest = after;
        }
        if rest.is_empty() {
            return self.0.write_str(text);
        }
        text.chars().try_for_each(|c| match c {
            '"' | '\\' | ..' ' => write!(self.0, "\\u{:04x}", c as u32),
            _ => self.0.write_char(c),
        })
    }
}

impl Writer {
    #[inline(never)]
    fn plain(&mut self, value: &dyn fmt::Display) -> Done {
        write!(self.0, "{value}")
    }

    #[inline(never)]
    fn quoted(&mut self, value: &dyn fmt::Display) -> Done {
        self.0.push('"');
        write!(self, "{value}")?;
        self.0.write_char('"')
    }

    /// Begins a list's item, or with a `key` an object's.
    #[inline(never)]
    fn next(&mut self, key: &str) {
        if !self.0.ends_with(['[', '{']) {
            self.0.push(',');
        }
        if !key.is_empty() {
            ["\"", key, "\":"].into_iter().for_each(|part| self.0.push_str(part));
        }
    }

    #[inline(never)]
    fn mark(&mut self, bracket: char) -> Result<&mut Writer, Error> {
        self.0.push(bracket);
        Ok(self)
    }
}

macro_rules! methods {
    ($($($method:ident($($argument:ident: $type:ty),*) -> $output:ty)|+ => |$writer:ident| $body:expr;)*) => {$($(
        #[allow(unused_variables)]
        fn $method(self, $($argument: $type),*) -> Result<$output, Error> {
            let $writer = self;
            $body
        }
    )+)*};
}

type Name = &'static str;
type Never = Impossible<(), Error>;

impl Serializer for &mut Writer {
    type Ok = ();
    type Error = Error;
    type SerializeSeq = Self;
    type SerializeStruct = Self;
    type SerializeTuple = Never;
    type SerializeTupleStruct = Never;
    type SerializeTupleVariant = Never;
    type SerializeMap = Never;
    type SerializeStructVariant = Never;

    methods! {
        serialize_bool(value: bool) -> () | serialize_i8(value: i8) -> () | serialize_i16(value: i16) -> ()
            | serialize_i32(value: i32) -> () | serialize_i64(value: i64) -> () | serialize_u8(value: u8) -> ()
            | serialize_u16(value: u16) -> () | serialize_u32(value: u32) -> () | serialize_u64(value: u64) -> ()
            => |writer| writer.plain(&value);
        serialize_f32(value: f32) -> () => |writer| writer.serialize_f64(value.into());
        // Floats are only for sparklines, so one beyond 18 digits may be drawn as 0.
        serialize_f64(value: f64) -> () => |writer| writer.plain(&Some(Num::from_f64(value)).filter(|n| n.is_known()).unwrap_or(Num::ZERO));
        serialize_char(value: char) -> () | serialize_str(value: &str) -> ()
            | serialize_unit_variant(name: Name, index: u32, value: Name) -> () => |writer| writer.quoted(&value);
        serialize_none() -> () | serialize_unit() -> () | serialize_unit_struct(name: Name) -> () => |writer| writer.plain(&"null");
        serialize_seq(len: Option<usize>) -> Self => |writer| writer.mark('[');
        serialize_struct(name: Name, len: usize) -> Self => |writer| writer.mark('{');
        serialize_bytes(value: &[u8]) -> () | serialize_tuple(len: usize) -> Never | serialize_map(len: Option<usize>) -> Never
            | serialize_tuple_struct(name: Name, len: usize) -> Never
            | serialize_tuple_variant(name: Name, index: u32, variant: Name, len: usize) -> Never
            | serialize_struct_variant(name: Name, index: u32, variant: Name, len: usize) -> Never => |writer| Err(Error);
    }

    fn collect_str<T: fmt::Display + ?Sized>(self, value: &T) -> Done {
        self.quoted(&value)
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Done {
        value.serialize(self)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: Name, value: &T) -> Done {
        value.serialize(self)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(self, _: Name, _: u32, variant: Name, value: &T) -> Done {
        ser::SerializeStruct::serialize_field(&mut self.mark('{')?, variant, value)?;
        self.0.write_char('}')
    }
}

impl ser::SerializeSeq for &mut Writer {
    type Ok = ();
    type Error = Error;

    fn serialize_element<T: Serialize + ?Sized>(&mut self, value: &T) -> Done {
        self.next("");
        value.serialize(&mut **self)
    }

    fn end(self) -> Done {
        self.mark(']').map(drop)
    }
}

impl ser::SerializeStruct for &mut Writer {
    type Ok = ();
    type Error = Error;

    fn serialize_field<T: Serialize + ?Sized>(&mut self, key: Name, value: &T) -> Done {
        self.next(key);
        value.serialize(&mut **self)
    }

    fn end(self) -> Done {
        self.mark('}').map(drop)
    }
}
