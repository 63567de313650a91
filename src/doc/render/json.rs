//! The one object that a command prints under `--json`.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

use crate::invariant::Invariant;

/// Written as it is made, so that a list of any length takes no memory.
pub struct Object<'a> {
    out: &'a mut dyn Write,
    /// Whether a list is open, and whether it is still empty.
    list: Option<bool>,
}

impl<'a> Object<'a> {
    pub fn start(out: &'a mut dyn Write) -> io::Result<Object<'a>> {
        out.write_all(b"{\"version\":1")?;
        Ok(Object { out, list: None })
    }

    /// Adds the fields of a struct.
    pub fn fields(&mut self, fields: impl Serialize) -> io::Result<()> {
        self.close_list()?;
        let mut text = Vec::new();
        fields.serialize(&mut Serializer::with_formatter(&mut text, NoControls))?;
        match text.strip_prefix(b"{").and_then(|rest| rest.strip_suffix(b"}")).or_invariant(&[]) {
            [] => Ok(()),
            members => self.out.write_all(&[b",", members].concat()),
        }
    }

    /// Adds a list, one item at a time.
    pub(crate) fn items(&mut self, name: &str, items: impl IntoIterator<Item: Serialize>) -> io::Result<()> {
        self.list(name)?;
        items.into_iter().try_for_each(|item| self.item(item))
    }

    pub fn field(&mut self, name: &str, value: impl Serialize) -> io::Result<()> {
        self.close_list()?;
        write!(self.out, ",\"{name}\":")?;
        self.value(value)
    }

    /// Starts a field that the following calls of [`Self::item`] fill.
    pub fn list(&mut self, name: &str) -> io::Result<()> {
        self.close_list()?;
        self.list = Some(true);
        write!(self.out, ",\"{name}\":[")
    }

    pub fn item(&mut self, value: impl Serialize) -> io::Result<()> {
        self.out.write_all(if self.list.replace(false) == Some(true) { b"\n" } else { b",\n" })?;
        self.value(value)
    }

    pub fn end(mut self) -> io::Result<()> {
        self.close_list()?;
        self.out.write_all(b"}\n")
    }

    fn close_list(&mut self) -> io::Result<()> {
        self.list.take().map_or(Ok(()), |_| self.out.write_all(b"]"))
    }

    fn value(&mut self, value: impl Serialize) -> io::Result<()> {
        Ok(value.serialize(&mut Serializer::with_formatter(&mut self.out, NoControls))?)
    }
}

/// JSON lets the control characters from U+007F to U+009F stand, but terminals act on them.
struct NoControls;

impl Formatter for NoControls {
    fn write_string_fragment<W: ?Sized + Write>(&mut self, out: &mut W, text: &str) -> io::Result<()> {
        if !text.contains(char::is_control) {
            return out.write_all(text.as_bytes());
        }
        text.chars()
            .try_for_each(|c| if c.is_control() { write!(out, "\\u{:04x}", u32::from(c)) } else { write!(out, "{c}") })
    }
}

/// An object that has only the fields of a struct, after its version.
pub fn write_object(out: &mut dyn Write, fields: impl Serialize) -> io::Result<()> {
    let mut object = Object::start(out)?;
    object.fields(fields)?;
    object.end()
}

/// An object whose names are data, such as a substitution. It keeps their order.
#[derive(Debug, Clone, Default)]
pub struct Members<T>(Vec<(String, T)>);

impl<T> FromIterator<(String, T)> for Members<T> {
    fn from_iter<I: IntoIterator<Item = (String, T)>>(members: I) -> Members<T> {
        Members(members.into_iter().collect())
    }
}

impl<T: Serialize> Serialize for Members<T> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

/// Declares the objects that a command prints: structs that are `Serialize`, one to a line so that they read as a schema.
macro_rules! json_types {
    ($($(#[$about:meta])* $scope:vis $name:ident { $($(#[$how:meta])* $field:ident: $type:ty),* $(,)? })*) => {$(
        $(#[$about])*
        #[derive(Debug, Clone, serde::Serialize)]
        $scope struct $name { $($(#[$how])* pub $field: $type),* }
    )*};
}
pub(crate) use json_types;
