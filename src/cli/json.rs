//! The one object that a command prints under `--json`.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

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
