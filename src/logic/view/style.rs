//! How formulas, clauses and substitutions are written and wrapped.

use std::fmt::Display;

use crate::doc::{Line, Role, Run, clip, listed, width};
use crate::logic::notation::{Brackets, Sort, pieces, term_text};
use crate::logic::{Clause, Formula};
use crate::syntax::Notation;
use crate::term::{Atom, Term};
use crate::unify::Substitution;

/// The columns that a formula or a clause may take in a sentence.
const BRIEF: usize = 40;
/// The columns that one formula may take in the working.
const LONGEST: usize = 4000;

/// Stands for a space at which a line must not break.
const GLUE: char = '\u{a0}';

#[derive(Debug, Clone, Copy, Default)]
pub struct Style {
    pub notation: Notation,
    pub ascii: bool,
}

impl Style {
    /// With the symbols of logic spelt out, if only ASCII is wanted.
    pub fn spelt(self, line: &Line) -> Line {
        if self.ascii { line.spelt_out() } else { line.clone() }
    }

    /// `lead` starts the first line, and the others are indented as far.
    pub fn wrap(self, lead: &Line, line: &Line, columns: usize) -> Vec<Line> {
        let lead = self.spelt(lead);
        let wrapped = self.spelt(&glued(line)).wrapped(columns.saturating_sub(lead.width()).max(10));
        let start = |index| if index == 0 { lead.clone() } else { Line::default().padded(lead.width()) };
        let unglued = |line: Line, run: &Run| line.with(run.role, run.text.replace(GLUE, " "));
        wrapped.iter().enumerate().map(|(index, line)| line.runs().iter().fold(start(index), unglued)).collect()
    }

    pub fn indent(self, by: usize, line: &Line, columns: usize) -> Vec<Line> {
        self.wrap(&Line::default().padded(by), line, columns)
    }

    pub fn substitution(self, substitution: &Substitution) -> String {
        let needs_brackets = |term: &Term| matches!(term, Term::Compound(_)) && !term_text(term).ends_with([')', ']']);
        let write = |term: &Term| if needs_brackets(term) { format!("({})", term_text(term)) } else { term_text(term) };
        let [open, between, close] = self.notation.punctuation();
        let bindings =
            substitution.bindings().iter().map(|each| self.notation.binding(each.variable.name(), write(&each.term)));
        // `;` would say that the bindings apply in turn, which differs if one binds a variable of another's term.
        format!(
            "{open}{}{close}",
            bindings.collect::<Vec<_>>().join(if substitution.is_idempotent() { between } else { ", " })
        )
    }
}

/// So that a line breaks before a connective, and never after a quantifier or `=`.
fn glued(line: &Line) -> Line {
    let (mut glued, mut holds_on) = (Line::default(), false);
    for run in line.runs() {
        let glue = |c: char| {
            let is_glue = c == ' ' && holds_on;
            holds_on = matches!(c, '∀' | '∃' | '∧' | '∨' | '→' | '↔' | '=' | '≠') || (holds_on && c.is_alphanumeric());
            if is_glue { GLUE } else { c }
        };
        glued.push(run.role, run.text.chars().map(glue).collect::<String>());
    }
    glued
}

/// `lit` is the way to a part, and the role that it gets.
pub fn formula(formula: &Formula, lit: Option<(&[usize], Role)>) -> Line {
    let mut line = Line::default();
    for piece in pieces(formula, Brackets::Needed, lit.map(|(path, _)| path), LONGEST) {
        let own = if matches!(piece.sort, Sort::Free | Sort::Bound { .. }) { Role::Variable } else { Role::Plain };
        line.push(lit.filter(|_| piece.lit).map_or(own, |(_, role)| role), &piece.text);
    }
    line.clipped(LONGEST)
}

/// With all its brackets. Free occurrences are flagged, and those that the quantifier at `scope` binds are selected.
pub fn parse(formula: &Formula, scope: Option<&[usize]>) -> Line {
    let mut line = Line::default();
    for piece in pieces(formula, Brackets::All, scope, LONGEST) {
        let role = match piece.sort {
            Sort::Bound { by_lit: true } => Role::Selected,
            Sort::Free if scope.is_none() => Role::Flagged,
            _ if piece.lit => Role::Strong,
            _ if scope.is_some() => Role::Muted,
            Sort::Bound { .. } => Role::Variable,
            _ => Role::Plain,
        };
        line.push(role, &piece.text);
    }
    line.clipped(LONGEST)
}

/// `role_of` may give the literal with some index a role.
pub fn clause(clause: &Clause, role_of: impl Fn(usize) -> Option<Role>) -> Line {
    let mut line = Line::new(if clause.is_empty() { Role::Success } else { Role::Plain }, "{");
    for (index, literal) in clause.literals().iter().enumerate() {
        let written = formula(&literal.formula(), role_of(index).map(|role| (&[][..], role)));
        line = line.and(if index == 0 { "" } else { ", " }).then(&written);
    }
    line.with(if clause.is_empty() { Role::Success } else { Role::Plain }, "}")
}

/// Under each line that has one of the roles, a line with that role's mark, so that colour is not needed.
pub fn underlined(lines: Vec<Line>, marks: &[(Role, &str)]) -> Vec<Line> {
    let marks_for = |line: &Line| {
        let (mut under, mut column) = (Line::default(), 0);
        for run in line.runs() {
            if let Some((_, mark)) = marks.iter().find(|(role, _)| *role == run.role) {
                under = under.padded(column).with(Role::Substitution, mark.repeat(width(&run.text)));
            }
            column += width(&run.text);
        }
        Some(under).filter(|under| !under.is_empty())
    };
    lines.into_iter().flat_map(|line| [marks_for(&line), Some(line)].into_iter().rev().flatten()).collect()
}

/// `text` followed by `note` from the column `at` on, or on a line of its own if the two do not fit.
pub fn annotated(mut text: Vec<Line>, note: &Line, at: usize, columns: usize) -> Vec<Line> {
    let Some(last) = text.pop() else { return text };
    let start = at.max(last.width() + 2).min(columns.saturating_sub(note.width()).max(last.width() + 2));
    if note.is_empty() {
        text.push(last);
    } else if start + note.width() <= columns {
        text.push(last.padded(start).then(note));
    } else {
        let indent = at.min(columns.saturating_sub(note.width())).max(8);
        text.push(last);
        text.extend(Style::default().indent(indent, note, columns));
    }
    text
}

/// Short enough for a sentence.
pub fn brief(thing: impl Display) -> String {
    clip(&format!("{thing:.limit$}", limit = 2 * BRIEF), BRIEF)
}

pub fn brief_term(term: &Term) -> String {
    brief(term_text(term))
}

/// `X`, `X and Y`, or the first few of many.
pub fn names(variables: &[Atom]) -> String {
    let mut names: Vec<String> = variables.iter().take(6).map(|name| brief(name.name())).collect();
    names.extend((variables.len() > 6).then(|| format!("{} more", variables.len() - 6)));
    listed(&names)
}
