//! A clause as it is written, and the edits of its text that keep its layout.

use rustc_hash::FxHashSet;

use super::{Change, Operation};
use crate::check::SourceClause;
use crate::doc::term;
use crate::fault::flow::mentions;
use crate::syntax::{Edit, Expr, Span, edited};
use crate::term::{Atom, Functor, TermView};
use crate::why::view::excerpt;

/// More variables than this make too many ways to put them together.
const MAX_VARIABLES: usize = 10;

pub(super) struct Suspect<'a> {
    pub written: SourceClause<'a>,
    /// Among the suspects.
    pub index: usize,
    /// With its full stop.
    pub extent: Span,
    pub body: Option<Expr<'a>>,
    /// The names of its variables, without `_`.
    pub variables: Vec<&'a str>,
    /// Its terms that are data, and not goals, and that have a text of their own.
    pub terms: Vec<Expr<'a>>,
    /// Each conjunction as a list of goals, with the body's own first.
    pub conjunctions: Vec<Vec<Expr<'a>>>,
}

pub(super) fn edit(span: Span, replacement: impl Into<String>) -> Edit {
    Edit { span, replacement: replacement.into() }
}

/// A part of a text, after those of the edits that start in it.
pub(super) fn edited_part(text: &str, part: Span, edits: &[Edit]) -> String {
    let inside = edits.iter().filter(|each| (part.start()..=part.end()).contains(&each.span.start()));
    let shifted = |span: Span| Span::new(span.start() - part.start(), span.end().min(part.end()) - part.start());
    let edits: Vec<Edit> = inside.map(|each| edit(shifted(each.span), &each.replacement)).collect();
    edited(&text[part.range()], &edits)
}

impl<'a> Suspect<'a> {
    pub fn new(written: SourceClause<'a>, index: usize, extent: Span) -> Suspect<'a> {
        let whole = written.whole;
        let body = (whole.identity() != written.head.identity() && whole.args().len() == 2).then(|| whole.arg(1));
        let goals: FxHashSet<_> = written.calls.iter().map(|call| call.goal.identity()).collect();
        let mut conjunctions = Vec::new();
        let mut control = FxHashSet::from_iter([whole.identity(), written.head.identity()]);
        let mut pending = Vec::from_iter(body);
        while let Some(part) = pending.pop() {
            let conjunction: Vec<Expr> = part.operands(Functor::AND).collect();
            for goal in &conjunction {
                if goal.functor().is_some_and(Functor::joins_goals) {
                    control.insert(goal.identity());
                    pending.extend(goal.args());
                } else {
                    pending.extend(
                        goal.args().filter(|arg| arg.is(Functor::AND) && goals.contains(&arg.arg(0).identity())),
                    );
                }
            }
            conjunctions.push(conjunction);
        }
        let has_text = |part: &Expr| {
            let is_later_cell = part.is(Functor::LIST) && part.span().start() == part.arg(0).span().start();
            let is_implied_end = part.as_atom() == Some(Atom::NIL) && !written.text(*part).starts_with('[');
            !is_later_cell && !is_implied_end
        };
        let is_data = |part: &Expr| {
            !(goals.contains(&part.identity()) || control.contains(&part.identity()) || part.is(Functor::AND))
        };
        let terms = whole.subterms().filter(is_data).filter(has_text).collect();
        let names = whole.variables().map(|var| written.text(var).trim_matches(['(', ')', ' ']));
        let variables = names.filter(|name| *name != "_").take(MAX_VARIABLES).collect();
        Suspect { written, index, extent, body, variables, terms, conjunctions }
    }

    pub fn text(&self, part: Expr) -> &'a str {
        self.written.text(part)
    }

    /// For a sentence.
    pub fn quote(&self, part: Expr) -> String {
        excerpt(self.written.source, part.span())
    }

    /// Whether it is an entry in a table of facts, and not the base case of a recursion.
    pub fn is_data(&self, siblings: &[&Suspect]) -> bool {
        let is_entry = |clause: &Suspect| clause.body.is_none() && clause.written.head.is_ground();
        let entries = siblings.iter().filter(|sibling| is_entry(sibling)).count();
        let has_end = self.terms.iter().any(|part| ["[]", "0", "1"].contains(&self.text(*part)));
        is_entry(self) && (entries == siblings.len() || (entries > 1 && !has_end))
    }

    /// The goals of the body itself.
    pub fn goals(&self) -> &[Expr<'a>] {
        self.conjunctions.first().map_or(&[], Vec::as_slice)
    }

    /// The innermost goal that a part is written in, or else the head.
    pub fn around(&self, part: Span) -> Expr<'a> {
        let holds = |goal: &Expr| goal.span().encloses(part);
        self.written.calls.iter().map(|call| call.goal).rfind(holds).unwrap_or(self.written.head)
    }

    /// Each place where a variable of this name is written.
    pub fn uses(&self, name: &str) -> impl Iterator<Item = Expr<'a>> {
        self.terms.iter().copied().filter(move |part| part.is_var() && self.text(*part) == name)
    }

    pub fn change(&self, operation: Operation, cost: i32, focus: Span, edits: Vec<Edit>, advice: String) -> Change {
        Change { clause: self.index, operation, cost, focus, edits, advice, remark: None }
    }

    /// Writes another text for a term.
    pub fn replacing(&self, operation: Operation, cost: i32, part: Expr, text: &str) -> Change {
        let around = self.around(part.span());
        // A long part is found without being told where it is.
        let place = if around.identity() == part.identity() || part.args().len() > 0 {
            String::new()
        } else {
            format!(" in {}", self.quote(around))
        };
        let advice = format!("write {} for {}{place}", term(text), self.quote(part));
        self.change(operation, cost, part.span(), vec![edit(part.span(), text)], advice)
    }

    pub fn adding(&self, operation: Operation, cost: i32, place: usize, goal: &str) -> Change {
        let advice = match (self.goals().get(place), self.goals().last()) {
            (Some(next), _) => format!("add {} before {}", term(goal), self.quote(*next)),
            (None, Some(last)) => format!("add {} after {}", term(goal), self.quote(*last)),
            (None, None) => format!("give it the body {}", term(goal)),
        };
        self.change(operation, cost, self.written.head.span(), vec![self.inserting(place, goal)], advice)
    }

    /// The first place in the body at which each of these variables has been mentioned. The head counts if it `gives_values`.
    pub fn place_after(&self, names: &[&str], gives_values: bool) -> usize {
        let first = |name: &&str| {
            let var = self.uses(name).next()?;
            let is_new = !(gives_values && mentions(self.written.head, var));
            self.goals().iter().position(|goal| is_new && mentions(*goal, var))
        };
        names.iter().filter_map(first).max().map_or(0, |place| place + 1)
    }

    pub fn whole_text(&self) -> &str {
        self.written.source.slice(self.extent)
    }

    pub fn preceding(&self, operation: Operation, cost: i32, sentence: &str) -> Change {
        let edits = vec![edit(Span::at(self.extent.start()), format!("{sentence}\n"))];
        self.change(operation, cost, self.written.head.span(), edits, format!("add {} before it", term(sentence)))
    }

    pub fn is_test(&self, goal: Expr) -> bool {
        self.written.calls.iter().any(|call| call.goal.span() == goal.span() && call.is_test())
    }

    /// What stands between two goals here: a new line if this one has its own.
    fn separator(&self, goal: Expr) -> String {
        let start = goal.span().start();
        match self.written.source.indent(start) {
            Some(blanks) => format!(",\n{}", &self.written.source.text()[start - blanks..start]),
            None => ", ".into(),
        }
    }

    pub fn before(&self, goal: Expr, new: &str) -> Edit {
        edit(Span::at(goal.span().start()), format!("{new}{}", self.separator(goal)))
    }

    /// Makes a new goal the body's goal in this place, counted from 0.
    pub fn inserting(&self, place: usize, new: &str) -> Edit {
        match (self.goals().get(place), self.goals().last()) {
            (Some(goal), _) => self.before(*goal, new),
            (None, Some(last)) => edit(Span::at(last.span().end()), format!("{}{new}", self.separator(*last))),
            (None, None) => edit(Span::at(self.written.head.span().end()), format!(" :- {new}")),
        }
    }

    /// Takes a goal out of its conjunction. `None` if it is a branch's only goal.
    pub fn removing(&self, conjunction: &[Expr], place: usize) -> Option<Edit> {
        let span = conjunction[place].span();
        let (start, end) = match (conjunction.get(place + 1), place.checked_sub(1)) {
            (Some(next), _) => (span.start(), next.span().start()),
            (None, Some(before)) => (conjunction[before].span().end(), span.end()),
            (None, None) => {
                (self.written.head.span().end(), self.body.filter(|body| body.span() == span)?.span().end())
            }
        };
        Some(edit(Span::new(start, end), ""))
    }

    /// Writes another name for a goal's or a term's own, whether that is an infix operator or not.
    pub fn renaming(&self, part: Expr, name: &str) -> Option<Edit> {
        let own = part.functor()?.name.name();
        let text = self.written.source.text();
        let start = part.span().start();
        if text[start..].strip_prefix(own).is_some_and(|rest| part.args().len() == 0 || rest.starts_with('(')) {
            return Some(edit(Span::new(start, start + own.len()), name));
        }
        let gap = (part.args().len() == 2).then(|| (part.arg(0).span().end(), part.arg(1).span().start()))?;
        let between = text.get(gap.0..gap.1).filter(|between| between.trim() == own)?;
        let is_tight = between == own && name.len() == 1 && own.len() == 1;
        let replacement =
            if between.len() > own.len() + 1 || is_tight { between.replace(own, name) } else { format!(" {name} ") };
        Some(edit(Span::new(gap.0, gap.1), replacement))
    }
}
