//! The domains as of a step, and the single propagations that the step is made of.

use dashu_int::IBig;
use rustc_hash::FxHashMap;

use super::lists::{chain, elements};
use super::{Wording, naming};
use crate::doc::{Line, Role, Step, and_more, clip, width};
use crate::fd::{Domain, Limit};
use crate::record::{BindingsAt, Entry, Event, Narrowing, NodeId, RecordView};
use crate::syntax::Operator;
use crate::term::Number;
use crate::term::packed::{Bindings, Cells, Value, Var};

/// Of variables, and of propagations.
const MAX_ROWS: usize = 300;

/// The columns for a variable's name.
const NAME: usize = 10;

/// What a step has propagated. A failed step has done so too, before it was undone.
pub struct Propagated<'a> {
    scope: BindingsAt<'a>,
    node: NodeId,
    pub narrowings: Vec<Narrowing>,
}

/// The bindings partway through a step.
struct Meanwhile<'a, 'b> {
    step: &'b Propagated<'a>,
    wording: Wording<'b>,
    narrowed: FxHashMap<Var, Option<Value>>,
}

impl Bindings for Meanwhile<'_, '_> {
    fn cells(&self) -> &Cells {
        self.step.scope.cells()
    }

    fn lookup(&self, var: Var) -> Option<Value> {
        let later = || self.step.scope.lookup(var);
        self.narrowed.get(&var).map_or_else(later, |known| known.or_else(|| later().filter(|value| value.is_var())))
    }

    fn name(&self, var: Var) -> String {
        self.step.name(&self.wording, var)
    }
}

impl<'a> Propagated<'a> {
    pub fn in_step(reading: &RecordView<'a>, step: Step) -> Propagated<'a> {
        let node = reading.node_of(step);
        match reading.event_at(step) {
            Event::Resolve { .. } => {
                Propagated { scope: reading.scope(node), node, narrowings: reading.narrowings(node) }
            }
            Event::Fail => Propagated::in_failure(reading, node),
            _ => Propagated { scope: reading.scope(node), node, narrowings: Vec::new() },
        }
    }

    pub fn in_failure(reading: &RecordView<'a>, node: NodeId) -> Propagated<'a> {
        let narrowings = reading.inconsistency(node).map(|found| found.narrowings.clone()).unwrap_or_default();
        Propagated { scope: reading.scope(node), node, narrowings }
    }

    /// For each variable that was narrowed, in order: its domain before the step and after it.
    pub fn overall(&self) -> Vec<Narrowing> {
        let mut places = FxHashMap::<Var, usize>::default();
        let mut overall: Vec<Narrowing> = Vec::new();
        for narrowing in &self.narrowings {
            let place = *places.entry(narrowing.var).or_insert(overall.len());
            match overall.get_mut(place) {
                Some(earlier) => earlier.after = narrowing.after.clone(),
                None => overall.push(narrowing.clone()),
            }
        }
        overall
    }

    /// For each narrowing, the text of the constraint that made it, with the values that were known by then.
    pub fn causes<'b>(&'b self, wording: &Wording<'b>, columns: usize) -> impl Iterator<Item = Option<String>> {
        let narrowed = self.narrowings.iter().map(|narrowing| (narrowing.var, None)).collect();
        let mut meanwhile = Meanwhile { step: self, wording: *wording, narrowed };
        let printer = wording.printer;
        self.narrowings.iter().map(move |Narrowing { var, after, cause, .. }| {
            let text = cause.map(|goal| printer.term(meanwhile.view(goal), Operator::ARGUMENT, columns));
            let value = after.value().and_then(|value| Value::small_int(value.try_into().ok()?));
            meanwhile.narrowed.insert(*var, value);
            text
        })
    }

    pub fn name(&self, wording: &Wording, var: Var) -> String {
        wording.name(&self.scope, var)
    }
}

/// A variable's or an integer's values before a step and after it.
#[derive(Clone)]
struct Change {
    before: Domain,
    after: Domain,
}

struct Pane<'a, 'b> {
    wording: &'b Wording<'a>,
    step: Propagated<'a>,
    changes: FxHashMap<Var, Change>,
    columns: usize,
}

/// Each of the query's lists of lists as a grid, and then a row for each other variable. It gives the first row that
/// has changed too.
pub fn pane(wording: &Wording, step: Step, columns: usize) -> (Vec<Line>, usize) {
    let reading = &wording.reading;
    let step = Propagated::in_step(reading, step);
    let domains = reading.log().domains(reading.record.pending(step.node));
    let still = |domain: &Domain| Change { before: domain.clone(), after: domain.clone() };
    let mut changes: FxHashMap<Var, Change> = domains.iter().map(|(var, domain)| (*var, still(domain))).collect();
    changes
        .extend(step.overall().into_iter().map(|Narrowing { var, before, after, .. }| (var, Change { before, after })));
    let pane = Pane { wording, step, changes, columns };
    let (mut lines, mut placed, mut rows) = (Vec::new(), Vec::new(), Vec::new());
    for whole in naming::query_variables(reading).map(Value::var) {
        let items = elements(&pane.step.scope, whole);
        let grid: Vec<Vec<Value>> = items.iter().map(|row| elements(&pane.step.scope, *row)).collect();
        let mut parts = grid.concat();
        if let Some(drawn) = pane.grid(&grid) {
            lines.extend(drawn);
        } else {
            parts = if items.is_empty() { vec![whole] } else { items };
            rows.extend(parts.iter().filter_map(|part| pane.variable(*part)).filter(|var| !placed.contains(var)));
        }
        placed.extend(parts.into_iter().filter_map(|part| pane.variable(part)));
    }
    // The others are of interest while they are open, and in the step that settles them.
    let is_live =
        |var: &Var| pane.step.scope.lookup(*var).is_none() || pane.changes[var].before != pane.changes[var].after;
    let others = domains.iter().map(|(var, _)| *var).filter(is_live);
    rows.extend(others.filter(|var| !placed.contains(var)).take(MAX_ROWS));
    let changed = rows.iter().position(|var| pane.changes[var].before != pane.changes[var].after);
    let anchor = if lines.is_empty() { changed.unwrap_or(0) } else { 0 };
    lines.extend(pane.rows(&rows));
    if lines.is_empty() {
        lines.push(Line::new(Role::Muted, "No variable has a domain here."));
    }
    (lines, anchor)
}

impl Pane<'_, '_> {
    /// The variable with a domain that a term stands for.
    fn variable(&self, term: Value) -> Option<Var> {
        chain(&self.step.scope, term).filter(|var| self.changes.contains_key(var)).last()
    }

    fn change(&self, term: Value) -> Option<Change> {
        let known = || {
            let number: Number = self.step.scope.cells().as_number(self.step.scope.resolve(term))?;
            let domain = Domain::only(number.to_big()?);
            Some(Change { before: domain.clone(), after: domain })
        };
        self.variable(term).map(|var| self.changes[&var].clone()).or_else(known)
    }

    /// With a column for each value if they fit, so that the rows make a board.
    fn rows(&self, vars: &[Var]) -> Vec<Line> {
        let names: Vec<String> = vars.iter().map(|var| clip(&self.step.name(self.wording, *var), NAME)).collect();
        let indent = names.iter().map(|name| width(name) + 1).max().unwrap_or(0);
        let room = self.columns.saturating_sub(indent);
        // From all that they have ever had, so that the columns keep still.
        let reading = &self.wording.reading;
        let earlier = reading.log().branch(reading.record.pending(self.step.node));
        let widest = earlier.filter_map(|(_, entry)| match entry {
            Entry::Narrowed { var, domain, .. } if vars.contains(var) && domain.size().is_some() => Some(domain),
            _ => None,
        });
        let all = Domain::union(
            vars.iter().map(|var| &self.changes[var].before).filter(|it| it.size().is_some()).chain(widest),
        );
        let cell = [all.min(), all.max()].map(|end| end.to_string().len() + 1).into_iter().max().unwrap_or(2);
        let span = Domain::between(all.min().clone(), all.max().clone());
        let board = span.size_within(room / cell).map(|_| &span);
        let row = |(var, name): (&Var, String)| {
            let change = &self.changes[var];
            let values = match board.filter(|_| change.before.size().is_some()) {
                Some(span) => span.values().fold(Line::default(), |line, value| {
                    let (role, text) = change.mark(&value, &value.to_string());
                    line.and(" ".repeat(cell - width(&text))).with(role, text)
                }),
                None => change.text(),
            };
            let role = if change.after.is_empty() { Role::Failure } else { Role::Variable };
            Line::new(role, name).padded(indent).then(&values).clipped(self.columns)
        };
        vars.iter().zip(names).map(row).collect()
    }

    /// `None` unless it is rectangular, and has integers and some variables with domains.
    fn grid(&self, rows: &[Vec<Value>]) -> Option<Vec<Line>> {
        let length = rows.first()?.len();
        let has_domain = rows.iter().flatten().any(|cell| self.variable(*cell).is_some());
        (has_domain && rows.len() > 1 && rows.iter().all(|row| row.len() == length)).then_some(())?;
        let room = (self.columns / length).saturating_sub(1).clamp(1, 9);
        let cell = |line: Line, cell: &Value| {
            let text = self.change(*cell).map_or(Line::new(Role::Muted, "_"), |change| change.brief(room));
            line.then(&text.padded(room + 1))
        };
        Some(rows.iter().map(|row| row.iter().fold(Line::default(), cell)).collect())
    }
}

impl Change {
    fn removed(&self) -> Domain {
        self.before.intersection(&self.after.complement())
    }

    /// A value that has just been removed is marked in a way that needs no colour.
    fn mark(&self, value: &IBig, text: &str) -> (Role, String) {
        match (self.after.contains(value), self.before.contains(value)) {
            (true, _) if self.after.value().is_some() => (Role::Success, text.into()),
            (true, _) => (Role::Plain, text.into()),
            (false, true) => (Role::Failure, "✗".into()),
            (false, false) => (Role::Muted, "·".into()),
        }
    }

    fn text(&self) -> Line {
        let left = match self.after.value() {
            _ if self.after.is_empty() => Line::new(Role::Failure, "no value"),
            Some(_) => Line::new(Role::Success, self.after.to_string()),
            None => Line::plain(self.after.to_string()),
        };
        if self.before == self.after { left } else { left.with(Role::Failure, format!("  ✗ {}", self.removed())) }
    }

    /// For a cell of a grid: its value, its digits with those just removed struck out, or how many it has. A change that
    /// strikes nothing out is marked in the column after `room`.
    fn brief(&self, room: usize) -> Line {
        let digits = Domain::between(Limit::ZERO, Limit::At(9.into()));
        let fits = |domain: &Domain| domain.size_within(room).is_some() && domain.intersection(&digits) == *domain;
        let has_changed = self.before != self.after;
        let (role, text) = match self.after.size() {
            _ if self.after.is_empty() => return Line::new(Role::Failure, "✗"),
            _ if self.after.value().is_some() => {
                (if has_changed { Role::Selected } else { Role::Strong }, self.after.to_string())
            }
            _ if fits(&self.before) => {
                return self.before.values().fold(Line::default(), |line, value| {
                    line.with(if self.after.contains(&value) { Role::Muted } else { Role::Pruned }, value.to_string())
                });
            }
            size => {
                let text = match size {
                    _ if fits(&self.after) => self.after.values().map(|value| value.to_string()).collect(),
                    Some(size) if room > 2 => format!("({size})"),
                    _ => "·".into(),
                };
                (if has_changed { Role::Notice } else { Role::Muted }, text)
            }
        };
        Line::new(role, text).clipped(room).with(Role::Notice, if has_changed { "*" } else { "" })
    }
}

/// A row for each propagation of a step: which constraint took which values from which variable.
pub fn propagations(wording: &Wording, step: Step, columns: usize) -> Vec<Line> {
    let propagated = Propagated::in_step(&wording.reading, step);
    let causes = propagated.causes(wording, columns / 2);
    let row = |(Narrowing { var, before, after, .. }, cause): (&Narrowing, Option<String>)| {
        let name = propagated.name(wording, *var);
        let removed = Change { before: before.clone(), after: after.clone() }.removed();
        let line = cause.map_or(Line::plain("Unification"), Line::term);
        let line = match (before.size(), after.value()) {
            (_, Some(_)) | (None, _) if !after.is_empty() => {
                line.and(" leaves ").with(Role::Variable, name).and(" only ")
            }
            _ => line
                .and(" takes ")
                .with(Role::Failure, removed.to_string())
                .and(" from ")
                .with(Role::Variable, name)
                .and(", leaving "),
        };
        if after.is_empty() { line.with(Role::Failure, "nothing") } else { line.and(after.to_string()) }
            .wrapped(columns)
    };
    let mut lines: Vec<Line> = propagated.narrowings.iter().zip(causes).take(MAX_ROWS).flat_map(row).collect();
    let remark = match propagated.narrowings.len() {
        0 => Some("This step narrows no domain.".into()),
        count => and_more(count, MAX_ROWS, "propagation"),
    };
    lines.extend(remark.map(|remark| Line::new(Role::Muted, remark)));
    lines
}
