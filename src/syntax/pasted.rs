//! Text that went through a slide, a PDF or a word processor is read as it was typed.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use super::chars::{is_invisible, typed_form};

/// An unquoted name with plain dashes, composed accents and nothing invisible.
pub(super) fn as_typed(name: &str) -> Cow<'_, str> {
    if name.is_ascii() {
        return name.into();
    }
    let mut typed = String::new();
    for c in name.chars().filter(|c| !is_invisible(*c)).nfc() {
        match typed_form(c) {
            Some(plain) => typed.push_str(plain),
            None => typed.push(c),
        }
    }
    typed.into()
}
