//! How the terms, mgus and clauses of a record are put into text.

use super::clip;
use crate::program::{ClauseId, Owner};
use crate::record::{Clash, NodeId, Reading, Scope};
use crate::syntax::{Operator, Spelling};
use crate::term::packed::{Bindings, Mismatch, Value, Var};
use crate::unify::Notation;

/// How many subterms of a goal are searched for the variables that a step bound.
pub const SEARCH_BUDGET: usize = 2000;

/// The user's choices of how things are written.
#[derive(Debug, Clone, Copy, Default)]
pub struct Voice {
    pub notation: Notation,
    pub spelling: Spelling,
    pub ascii: bool,
}

impl Voice {
    pub fn wording(self, reading: Reading<'_>) -> Wording<'_> {
        // In ASCII an arrow would be drawn as `<`, which a clause may have as a goal.
        let neck = if self.ascii { " :- " } else { " ← " };
        Wording { reading, notation: self.notation, spelling: self.spelling, neck }
    }
}

#[derive(Clone, Copy)]
pub struct Wording<'a> {
    pub reading: Reading<'a>,
    pub notation: Notation,
    pub spelling: Spelling,
    /// What stands between the head and the body of a clause in a derivation.
    pub neck: &'static str,
}

impl<'a> Wording<'a> {
    pub fn new(reading: Reading<'a>, notation: Notation) -> Wording<'a> {
        Voice { notation, ..Voice::default() }.wording(reading)
    }

    /// At most `columns` wide, and bracketed if its priority is above `priority`.
    pub fn term(&self, scope: &Scope, term: Value, priority: u16, columns: usize) -> String {
        let write = |max_bytes| {
            self.reading.program.writer(Spelling { priority, max_bytes, ..self.spelling }).write(scope.view(term))
        };
        let short = write(columns.saturating_add(4));
        // Outside ASCII a character takes up to four bytes.
        clip(&if short.trim_end_matches('…').is_ascii() { short } else { write(columns.saturating_mul(4)) }, columns)
    }

    /// A node's selected goal.
    pub fn goal(&self, node: NodeId, columns: usize) -> String {
        let goal = self.reading.selected(node);
        goal.map_or("□".into(), |goal| self.term(&self.reading.scope(node), goal, Operator::ARGUMENT, columns))
    }

    /// `X/a`, in the chosen notation.
    pub fn binding(&self, scope: &Scope, var: Var, columns: usize) -> String {
        self.notation.binding(scope.name(var), self.term(scope, Value::var(var), self.notation.priority(), columns))
    }

    /// Bindings in their brackets. Those that do not fit become `…`.
    pub fn substitution(&self, bindings: &[String], columns: usize) -> String {
        let [open, between, close] = self.notation.punctuation();
        format!("{open}{}{close}", fitted(bindings, between, columns.saturating_sub(2)).join(between))
    }

    /// What marks a clause on an edge: its line, after its file if that is not the first.
    pub fn clause_tag(&self, clause: ClauseId) -> String {
        match self.reading.program.line_of(clause) {
            Some((_, line)) if self.is_in_main_file(clause) => line.to_string(),
            Some((source, line)) => {
                let name = source.short_name();
                format!("{}:{line}", name.trim_start_matches("library(").trim_end_matches(')').trim_end_matches(".pl"))
            }
            None => "asserted".into(),
        }
    }

    /// `line 5`, for a sentence.
    pub fn clause_name(&self, clause: ClauseId) -> String {
        match self.reading.program.line_of(clause) {
            Some((_, line)) if self.is_in_main_file(clause) => format!("line {line}"),
            Some((source, line)) => format!("{} line {line}", source.short_name()),
            None => "an asserted clause".into(),
        }
    }

    fn is_in_main_file(&self, clause: ClauseId) -> bool {
        let (program, clause) = (self.reading.program, &self.reading.program.database[clause]);
        program.database[clause.predicate].owner == Owner::User
            && clause.place.map(|place| place.source) == program.main_source()
    }

    /// The goal's part and the head's part that cannot be made equal.
    pub fn clashing_parts(&self, clash: &Clash, columns: usize) -> [String; 2] {
        let parts = match clash.mismatch {
            Mismatch::Clash(head, goal) => [goal, head],
            Mismatch::Occurs(var, term) => [Value::var(var), term],
        };
        parts.map(|part| self.term(&clash.scope, part, 699, columns))
    }
}

/// As many items as fit in `columns` when joined, and then `…`. The first is clipped if it must be.
pub fn fitted(items: &[String], between: &str, columns: usize) -> Vec<String> {
    let (mut kept, mut used) = (Vec::new(), 0);
    for (index, item) in items.iter().enumerate() {
        let ellipsis = if index + 1 < items.len() { between.len() + 1 } else { 0 };
        if used + super::width(item) + ellipsis > columns {
            // One `…` ends the first item and stands for the rest too.
            kept.push(if index == 0 {
                clip(&(item.clone() + if ellipsis > 0 { "…" } else { "" }), columns.max(1))
            } else {
                "…".into()
            });
            break;
        }
        kept.push(item.clone());
        used += super::width(item) + between.len();
    }
    kept
}
