//! What stands for each mark and symbol under `--ascii`.

use super::Line;

/// Some marks, the one column that stands for each, and how it is spelt out where the layout has yet to be made.
/// A symbol of logic is spelt so that it reads back. A Greek letter has no column, since it may be the user's own.
const ASCII: &[(&str, Option<char>, Option<&str>)] = &[
    ("─━╌–", Some('-'), None),
    ("│┃", Some('|'), None),
    ("╎┆", Some(':'), None),
    ("┌┐└┘├┤┬┴┼╭╮╰╯✓", Some('+'), None),
    ("□", Some('#'), None),
    ("✗", Some('x'), None),
    ("✂", Some('%'), None),
    ("▶▸⟩", Some('>'), None),
    ("◂⟨", Some('<'), None),
    ("↑▲", Some('^'), None),
    ("↓▼▾", Some('v'), None),
    ("…⋮", Some('~'), None),
    ("●•", Some('*'), None),
    ("◦", Some('o'), None),
    ("▁▂", Some('_'), None),
    ("▃▄▅", Some('-'), None),
    ("▆▇", Some('='), None),
    ("·", Some('.'), None),
    ("⚠", Some('!'), None),
    ("∞", Some('@'), None),
    ("→", Some('>'), Some("->")),
    ("←", Some('<'), Some("<-")),
    ("↔", None, Some("<->")),
    ("⇒", None, Some("=>")),
    ("≠", Some('#'), Some("!=")),
    ("¬", Some('~'), Some("~")),
    ("∃", Some('E'), Some("exists ")),
    ("∀", Some('A'), Some("forall ")),
    ("∧", Some('&'), Some("&")),
    ("∨", Some('|'), Some("|")),
    ("≡", None, Some("==")),
    ("≤", None, Some("=<")),
    ("≥", None, Some(">=")),
    ("∈", None, Some("\\in")),
    ("⊆", None, Some("\\subseteq")),
    ("⊤", None, Some("true")),
    ("⊥", None, Some("false")),
    ("⊢", None, Some("|-")),
    ("′", None, Some("'")),
    ("∅", None, Some("{}")),
    ("∪", None, Some("U")),
    ("∘", Some('o'), Some(" o ")),
    ("α", None, Some("alpha")),
    ("θ", None, Some("theta")),
    ("σ", None, Some("sigma")),
    ("τ", None, Some("tau")),
    ("ω", None, Some("omega")),
];

fn row(c: char) -> Option<&'static (&'static str, Option<char>, Option<&'static str>)> {
    if c.is_ascii() { None } else { ASCII.iter().find(|(marks, ..)| marks.contains(c)) }
}

/// One column for one, so that it changes no layout. Other characters stay.
pub fn to_ascii(c: char) -> char {
    row(c).and_then(|(_, column, _)| *column).unwrap_or(c)
}

impl Line {
    /// With words for the symbols of logic, and for the Greek letters that are no part of a name.
    pub(crate) fn spelt_out(&self) -> Line {
        let chars: Vec<_> = self.runs().iter().flat_map(|run| run.text.chars().map(|c| (c, run.role))).collect();
        let mut spelt = Line::default();
        // Whether a word has just been spelt that ends in a space of its own.
        let mut has_gap = false;
        for (index, &(c, role)) in chars.iter().enumerate() {
            let before = index.checked_sub(1).map(|before| chars[before].0);
            let after = chars.get(index + 1).map(|(after, _)| *after);
            let is_in_name = c.is_alphabetic() && [before, after].into_iter().flatten().any(char::is_alphabetic);
            let word = row(c).and_then(|(.., word)| *word).filter(|_| !is_in_name);
            match word {
                Some(word) if before == Some(' ') => spelt.push(role, word.trim_start()),
                Some(word) if matches!(c, '∀' | '∃') && before.is_some_and(char::is_alphanumeric) => {
                    spelt.push(role, format!(" {word}"))
                }
                Some(word) => spelt.push(role, word),
                None if c == ' ' && has_gap => {}
                None => spelt.push(role, c.encode_utf8(&mut [0; 4])),
            }
            has_gap = word.is_some_and(|word| word.ends_with(' '));
        }
        spelt
    }

    /// As it is printed under `--ascii`, or as it is.
    pub fn text(&self, ascii: bool) -> String {
        if ascii { self.to_string().chars().map(to_ascii).collect() } else { self.to_string() }
    }
}
