//! The things that the screen asks the user to type.

use std::path::PathBuf;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Question {
    Query,
    Search,
    Step,
    Line,
    /// A line for the running program.
    Input,
    /// For the file with this index. `replacing` is an existing file that the user has been warned of.
    FileName {
        file: usize,
        replacing: Option<PathBuf>,
    },
}

impl Question {
    pub fn label(&self) -> &'static str {
        match self {
            Question::Query => "?-",
            Question::Search => "Search for:",
            Question::Step => "Go to step:",
            Question::Line => "Run to the clause on line:",
            Question::Input => "|:",
            Question::FileName { .. } => "Save as:",
        }
    }

    pub fn help(&self) -> &'static str {
        match self {
            Question::Query => "Type a query, such as member(X,[a,b]), and press Enter.",
            Question::Search => "Runs on to the next node whose goals contain this text.",
            Question::Step => "The query is step 0.",
            Question::Line => "Runs on until that clause's head unifies with a goal.",
            Question::Input => "The program is reading. End a term with a full stop; Ctrl-D ends the input.",
            Question::FileName { .. } => "A name such as family.pl is saved in the current folder.",
        }
    }
}
