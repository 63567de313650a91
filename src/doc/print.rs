//! Terms, goals, clauses, substitutions and answers as text that fits.
//!
//! The one notion of budget is a number of columns. What does not fit is shortened, with its brackets balanced.

use super::abridge::abridged;
use super::{Line, WHOLE, leading, shared, width};
use crate::style::{Prefix, Style};
use crate::syntax::{Notation, Operator, Operators, WriteOptions, Writer};
use crate::term::{Atom, TermView, compare};

/// More items than this never fit where there is a budget.
const MAX_ITEMS: usize = 200;

/// The user's choices of how things are written.
#[derive(Debug, Clone, Copy, Default)]
pub struct DisplayOptions {
    pub style: Style,
    pub spelling: WriteOptions,
    pub ascii: bool,
}

impl DisplayOptions {
    pub fn of(style: Style) -> DisplayOptions {
        DisplayOptions { style, ..DisplayOptions::default() }
    }

    pub fn notation(self) -> Notation {
        match self.style.notation() {
            Notation::MapsTo if self.ascii => Notation::Arrow,
            notation => notation,
        }
    }

    /// What stands before the goals of a node, with its space.
    pub fn prefix(self) -> &'static str {
        match self.style.prefix() {
            Prefix::None => "",
            Prefix::Query => "?- ",
            Prefix::Arrow if self.ascii => "<- ",
            Prefix::Arrow => "← ",
        }
    }

    pub fn printer(self, operators: &Operators) -> Printer<'_> {
        Printer { operators, options: self }
    }

    /// With its symbols spelt out, if only ASCII is wanted.
    pub(crate) fn spelt(self, line: &Line) -> Line {
        if self.ascii { line.spelt_out() } else { line.clone() }
    }
}

#[derive(Clone, Copy)]
pub struct Printer<'a> {
    pub operators: &'a Operators,
    pub options: DisplayOptions,
}

impl<'a> Printer<'a> {
    pub fn writer(self, priority: u16) -> Writer<'a> {
        Writer::new(self.operators, self.options.spelling.within(priority))
    }

    /// Bracketed if its priority is above `priority`.
    pub fn term(self, term: impl TermView, priority: u16, columns: usize) -> String {
        self.fitted(term, priority, None, columns, &|_| None)
    }

    pub fn goal(self, goal: impl TermView, columns: usize) -> String {
        self.term(goal, Operator::ARGUMENT, columns)
    }

    /// For a sentence about one of its arguments, counted from 0.
    pub fn goal_about(self, goal: impl TermView, argument: usize, columns: usize) -> String {
        self.fitted(goal, Operator::ARGUMENT, Some(argument), columns, &|_| None)
    }

    /// As one side of an equation.
    pub fn side(self, term: impl TermView, columns: usize) -> String {
        self.term(term, Operator::SIDE, columns)
    }

    /// `None` if it is wider than `columns`.
    pub(crate) fn unshortened(self, term: impl TermView, priority: u16, columns: usize) -> Option<String> {
        self.within(term, priority, columns, &|_| None)
    }

    /// `name_of` may give a name to stand where a term recurs inside itself.
    fn fitted<V: TermView>(
        self,
        term: V,
        priority: u16,
        focus: Option<usize>,
        columns: usize,
        name_of: &dyn Fn(V) -> Option<String>,
    ) -> String {
        self.within(term, priority, columns, name_of)
            .unwrap_or_else(|| abridged(self.writer(priority), term, focus, columns))
    }

    fn within<V: TermView>(
        self,
        term: V,
        priority: u16,
        columns: usize,
        name_of: &dyn Fn(V) -> Option<String>,
    ) -> Option<String> {
        let writer = self.writer(priority);
        let within = |bytes: usize| {
            let spelling = WriteOptions { max_bytes: bytes.min(writer.spelling.max_bytes), ..writer.spelling };
            Writer { spelling, ..writer }.write_cyclic(term, name_of)
        };

        let mut text = within(columns.saturating_add(1));
        // Outside ASCII a character takes up to four bytes.
        if columns != WHOLE && !text.trim_end_matches('…').is_ascii() {
            text = within(columns.saturating_mul(4).saturating_add(4));
        }
        (columns == WHOLE || width(&text) <= columns).then_some(text)
    }

    /// Two terms for one sentence. If they differ, so do their texts.
    pub fn pair<V: TermView>(self, terms: [V; 2], priority: u16, columns: usize) -> [String; 2] {
        self.told_apart(terms, terms.map(|term| self.term(term, priority, columns)), priority, columns)
    }

    /// The same for two goals, in a sentence about one of their arguments.
    pub fn pair_about<V: TermView>(self, goals: [V; 2], argument: usize, columns: usize) -> [String; 2] {
        self.told_apart(goals, goals.map(|goal| self.goal_about(goal, argument, columns)), Operator::ARGUMENT, columns)
    }

    fn told_apart<V: TermView>(self, terms: [V; 2], texts: [String; 2], priority: u16, columns: usize) -> [String; 2] {
        if texts[0] != texts[1] || self.unshortened(terms[0], priority, columns).is_some() {
            return texts;
        }
        let Some(parts) = first_difference(terms) else { return texts };
        let inner = parts.map(|part| self.side(part, columns / 2));
        // Even these may be too long to tell apart.
        let inner = if inner[0] == inner[1] { parts.map(|part| self.side(part, WHOLE)) } else { inner };
        let outer = self.term(terms[0], priority, columns / 2);
        inner.map(|part| format!("{outer} (with {part} inside)"))
    }

    /// The first of them whole, as far as they fit.
    pub fn goals<V: TermView>(self, goals: impl IntoIterator<Item = V>, columns: usize) -> String {
        let goals = at_most(goals, columns);
        leading(goals.len(), ", ", columns, &|index, room| self.goal(goals[index], room)).join(", ")
    }

    /// With its full stop. Without a head it is a query.
    pub fn clause<V: TermView>(self, head: Option<V>, body: impl IntoIterator<Item = V>, columns: usize) -> String {
        self.rule(head, " :- ", body, columns)
    }

    /// The same with another neck.
    pub fn rule<V: TermView>(
        self,
        head: Option<V>,
        neck: &str,
        body: impl IntoIterator<Item = V>,
        columns: usize,
    ) -> String {
        let parts = at_most(head.into_iter().chain(body), columns);
        let room = if columns == WHOLE { WHOLE } else { columns.saturating_sub(width(neck)) };
        let texts = shared(parts.len(), ", ", room, &|index, room| self.goal(parts[index], room));
        match texts.split_first().filter(|_| head.is_some()) {
            Some((head, [])) => format!("{head}."),
            Some((head, body)) => format!("{head}{neck}{}.", body.join(", ")),
            None => format!("?- {}.", texts.join(", ")),
        }
    }

    /// `X/a`, in the chosen notation.
    pub fn binding(self, variable: &str, term: impl TermView, columns: usize) -> String {
        let notation = self.options.notation();
        let room = if columns == WHOLE {
            WHOLE
        } else {
            columns.saturating_sub(width(&notation.binding(variable, ""))).max(1)
        };
        notation.binding(variable, self.term(term, notation.priority(), room))
    }

    /// Bindings that apply at once, in their brackets. Those that do not fit become `…`.
    pub fn substitution<V: TermView>(self, bindings: impl IntoIterator<Item = (String, V)>, columns: usize) -> String {
        let bindings = at_most(bindings, columns);
        let [open, between, close] = self.options.notation().punctuation();
        // `;` would say that they apply in turn, which differs if one binds a variable of another's term.
        let is_bound = |var: V| bindings.iter().any(|(name, _)| *name == var.var_name());
        let has_bound =
            |(_, term): &(String, V)| term.subterms().take(MAX_ITEMS).filter(|it| it.is_var()).any(is_bound);
        let is_ambiguous = self.options.notation() == Notation::TermFirst
            && bindings.len() <= MAX_ITEMS
            && bindings.iter().any(has_bound);
        let between = if is_ambiguous { ", " } else { between };
        let room = if columns == WHOLE { WHOLE } else { columns.saturating_sub(2) };
        let binding = |index: usize, room| self.binding(&bindings[index].0, bindings[index].1, room);
        format!("{open}{}{close}", leading(bindings.len(), between, room, &binding).join(between))
    }

    /// `X = a, Y = b`, or `true`. The constraints that wait come last.
    pub fn answer<V: TermView>(
        self,
        values: impl IntoIterator<Item = (Atom, V)>,
        constraints: impl IntoIterator<Item = Condition<V>>,
        columns: usize,
    ) -> String {
        let parts = self.answer_parts(values, constraints, columns);
        if parts.is_empty() { "true".into() } else { parts.join(", ") }
    }

    /// Its equations, and then its constraints.
    pub(crate) fn answer_parts<V: TermView>(
        self,
        values: impl IntoIterator<Item = (Atom, V)>,
        constraints: impl IntoIterator<Item = Condition<V>>,
        columns: usize,
    ) -> Vec<String> {
        let values: Vec<(Atom, V)> = values.into_iter().collect();
        let is_own = |(name, value): &&(Atom, V)| value.is_var() && value.var_name() == name.name();
        let bound: Vec<&(Atom, V)> = values.iter().filter(|pair| !is_own(pair)).collect();
        let constraints = at_most(constraints, columns);
        let part = |index: usize, room: usize| match bound.get(index) {
            Some((name, value)) => {
                let room = if room == WHOLE { WHOLE } else { room.saturating_sub(width(name.name()) + 3).max(1) };
                format!("{} = {}", name.name(), self.value(&values, *value, Operator::SIDE, room))
            }
            None => self.constraint(&values, &constraints[index - bound.len()], room),
        };
        shared(bound.len() + constraints.len(), ", ", columns, &part)
    }

    /// A term of an answer. A cyclic one is written with the variable that stands for it, as in `X = f(X)`.
    pub fn value<V: TermView>(self, values: &[(Atom, V)], term: V, priority: u16, columns: usize) -> String {
        let owner = |cycle: V| values.iter().find(|(_, value)| value.identity() == cycle.identity());
        self.fitted(term, priority, None, columns, &|cycle| owner(cycle).map(|(name, _)| name.name().to_owned()))
    }

    pub(crate) fn constraint<V: TermView>(
        self,
        values: &[(Atom, V)],
        condition: &Condition<V>,
        columns: usize,
    ) -> String {
        let term = self.value(values, condition.term, Operator::ARGUMENT, columns);
        condition.domain.as_ref().map_or(term.clone(), |domain| super::clip(&format!("{term} in {domain}"), columns))
    }
}

/// What an answer waits on: a goal, or a variable with the text of its domain.
pub struct Condition<V> {
    pub term: V,
    pub domain: Option<String>,
}

impl<V> Condition<V> {
    pub fn goal(term: V) -> Condition<V> {
        Condition { term, domain: None }
    }
}

/// With one more than can be shown, so that the rest becomes `…`.
fn at_most<T>(items: impl IntoIterator<Item = T>, columns: usize) -> Vec<T> {
    items.into_iter().take(columns / 2 + 2).collect()
}

/// The outermost subterms in the same place that differ at their roots. `None` if none are found near the top.
fn first_difference<V: TermView>(mut terms: [V; 2]) -> Option<[V; 2]> {
    for _ in 0..100_000 {
        if terms[0].shape() != terms[1].shape() {
            return Some(terms);
        }
        let last = terms[0].args().len().checked_sub(1)?;
        let differs = |position: &usize| compare(terms[0].arg(*position), terms[1].arg(*position)).is_ne();
        let position = (0..last).find(differs).unwrap_or(last);
        terms = terms.map(|term| term.arg(position));
    }
    None
}
