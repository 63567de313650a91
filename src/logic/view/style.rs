//! How formulas, clauses and substitutions are written and wrapped.

use std::fmt::Display;

use crate::doc::{DisplayOptions, Line, Role, clip, listed_few, width};
use crate::logic::notation::{Brackets, Sort, pieces, term_text};
use crate::logic::{Clause, Formula};
use crate::term::{Atom, Term};
use crate::unify::{Binding, Substitution};

/// The columns that a formula or a clause may take in a sentence.
const BRIEF: usize = 40;
/// The columns that one formula may take in the working.
const LONGEST: usize = 4000;

pub fn substitution(substitution: &Substitution, options: DisplayOptions) -> String {
    let needs_brackets = |term: &Term| matches!(term, Term::Compound(_)) && !term_text(term).ends_with([')', ']']);
    let write = |term: &Term| if needs_brackets(term) { format!("({})", term_text(term)) } else { term_text(term) };
    let [open, between, close] = options.notation().punctuation();
    let binding = |each: &Binding| options.notation().binding(each.variable.name(), write(&each.term));
    // `;` would say that the bindings apply in turn, which differs if one binds a variable of another's term.
    let between = if substitution.is_idempotent() { between } else { ", " };
    format!("{open}{}{close}", substitution.bindings().iter().map(binding).collect::<Vec<_>>().join(between))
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
        let mut under = Line::default();
        let mut column = 0;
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

/// Short enough for a sentence.
pub fn brief(thing: impl Display) -> String {
    clip(&format!("{thing:.limit$}", limit = 2 * BRIEF), BRIEF)
}

pub fn brief_term(term: &Term) -> String {
    brief(term_text(term))
}

/// `X`, `X and Y`, or the first few of many.
pub fn names(variables: &[Atom]) -> String {
    listed_few(variables.iter().map(|name| brief(name.name())), variables.len(), 6)
}
