//! The things that the screen asks the user to type.

use super::saving::Saving;
use crate::doc::listed;

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Question {
    Query,
    Search,
    Step,
    Line,
    Spy,
    /// The answers that the query should have.
    Expected,
    /// A line for the running program.
    Input,
    FileName(Saving),
}

impl Question {
    pub fn label(&self) -> &'static str {
        match self {
            Question::Query => "?-",
            Question::Search => "Search for:",
            Question::Step => "Go to step:",
            Question::Line => "Run to the clause on line:",
            Question::Spy => "Spy on:",
            Question::Expected => "I expected:",
            Question::Input => "|:",
            Question::FileName(_) => "Save as:",
        }
    }

    /// `spies` are the spy points that are set.
    pub fn help(&self, spies: &[String]) -> String {
        let help = match self {
            Question::Spy if !spies.is_empty() => {
                return format!("Runs stop at {}. Give one again to remove it.", listed(spies));
            }
            Question::Spy => {
                "Runs will stop there, both ways. Give a line number, name/arity, or a goal such as p([a|_],_)."
            }
            Question::Query => "Type a query, such as member(X,[a,b]), and press Enter.",
            Question::Search => "Goes to the next call: give a goal such as p([a|_],_), name/arity, or some text.",
            Question::Expected => {
                "Give the answers, as in X = a ; X = b. Or true, or false. End with ... to allow more."
            }
            Question::Step => "The query is step 0.",
            Question::Line => "Runs on until that clause's head unifies with a goal.",
            Question::Input => "The program is reading. End a term with a full stop; Ctrl-D ends the input.",
            Question::FileName(_) => "A name such as family.pl is saved in the current folder.",
        };
        help.into()
    }
}
