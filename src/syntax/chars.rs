//! The classes of characters, which the lexer and the writer must agree on.

use unicode_normalization::char::is_combining_mark;

pub fn starts_variable(c: char) -> bool {
    c == '_' || c.is_uppercase()
}

pub fn starts_atom(c: char) -> bool {
    c.is_alphabetic() && !c.is_uppercase()
}

pub fn is_alphanumeric(c: char) -> bool {
    c == '_' || c.is_alphanumeric() || (!c.is_ascii() && is_combining_mark(c))
}

/// The characters that names such as `=..` and `→` are made of.
pub fn is_symbol(c: char) -> bool {
    match c {
        '+' | '-' | '*' | '/' | '\\' | '^' | '<' | '>' | '=' | '~' | ':' | '.' | '?' | '@' | '#' | '&' | '$' => true,
        _ if c.is_ascii() => false,
        _ => !(is_alphanumeric(c) || is_layout(c) || c.is_control() || is_curly_quote(c) || c == '\u{fffd}'),
    }
}

pub fn is_layout(c: char) -> bool {
    // Old DOS editors end a file with Ctrl-Z.
    c.is_whitespace() || is_invisible(c) || c == '\u{1a}'
}

/// Takes no room on the screen, and is read as if it were not there.
pub fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}')
}

pub fn is_curly_single_quote(c: char) -> bool {
    matches!(c, '‘' | '’' | '‚' | '‛' | '′' | '´')
}

pub fn is_curly_double_quote(c: char) -> bool {
    matches!(c, '“' | '”' | '„' | '‟' | '″')
}

fn is_curly_quote(c: char) -> bool {
    is_curly_single_quote(c) || is_curly_double_quote(c)
}

/// What a slide or a word processor made of a symbol, turned back.
pub fn typed_form(c: char) -> Option<&'static str> {
    match c {
        '‐' | '‑' | '‒' | '–' | '—' | '―' | '−' => Some("-"),
        '←' | '⟵' => Some(":-"),
        '∗' => Some("*"),
        'ﬀ' => Some("ff"),
        'ﬁ' => Some("fi"),
        'ﬂ' => Some("fl"),
        'ﬃ' => Some("ffi"),
        'ﬄ' => Some("ffl"),
        _ => None,
    }
}

/// `Bird` and `BIRD` as `bird`, `FatherOf` as `fatherOf`.
pub fn with_small_initial(name: &str) -> String {
    if !name.contains(char::is_lowercase) {
        return name.to_lowercase();
    }
    without_capital(name)
}

/// Changes only the first letter, and so undoes [`with_capital`].
pub fn without_capital(name: &str) -> String {
    name.chars().take(1).flat_map(char::to_lowercase).chain(name.chars().skip(1)).collect()
}

pub fn with_capital(name: &str) -> String {
    name.chars().take(1).flat_map(char::to_uppercase).chain(name.chars().skip(1)).collect()
}

pub fn superscript(number: usize) -> String {
    number.to_string().bytes().filter_map(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(usize::from(digit - b'0'))).collect()
}
