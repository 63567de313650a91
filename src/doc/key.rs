//! The clauses or rules that a picture refers to, so that it can be read without them.

use super::{Line, width};

/// A longer entry goes on in the next row.
const COLUMNS: usize = 72;

#[derive(Debug, Clone, Default)]
pub struct FigureKey {
    /// What its entries are together: `Program`.
    pub name: &'static str,
    /// Each after its tag.
    pub entries: Vec<(String, String)>,
}

pub struct KeyRow {
    pub entry: usize,
    /// Empty where an entry goes on.
    pub tag: String,
    pub text: String,
}

impl FigureKey {
    pub fn of_program(entries: impl IntoIterator<Item = (String, String)>) -> FigureKey {
        FigureKey { name: "Program", entries: entries.into_iter().collect() }
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub fn rows(&self) -> Vec<KeyRow> {
        let mut rows = Vec::new();
        for (entry, (tag, text)) in self.entries.iter().enumerate() {
            rows.extend(Line::plain(text).wrapped(COLUMNS).iter().enumerate().map(|(nth, row)| match nth {
                0 => KeyRow { entry, tag: tag.clone(), text: row.to_string() },
                _ => KeyRow { entry, tag: String::new(), text: format!("    {row}") },
            }));
        }
        rows
    }

    /// Its rows with the tags flush right, each after the index of its entry.
    pub fn lines(&self) -> Vec<(usize, String)> {
        let widest = self.entries.iter().map(|(tag, _)| width(tag)).max().unwrap_or(0);
        let line = |KeyRow { entry, tag, text }| (entry, format!("{}{tag}  {text}", " ".repeat(widest - width(&tag))));
        self.rows().into_iter().map(line).collect()
    }
}
