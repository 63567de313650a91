//! The terms, mgus and clauses of a record, as text.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::marks::place_of_goal;
use super::{lists, naming};

use crate::doc::{Condition, DisplayOptions, Line, Printer, Role, Step, clip, listed, width};
use crate::engine::{Answer, AnswerView, Machine};
use crate::program::{Class, ClauseId, Owner, Program};
use crate::record::{BindingsAt, Clash, NodeId, RecordView, Resolvent, Site, Waiting};
use crate::style::{Labels, Mgus, Prefix, Renamed, Style};
use crate::syntax::Operator;
use crate::term::packed::{Bindings, Bound, Cells, Mismatch, Value, Var};
use crate::term::{Atom, Functor, TermView};

/// How many subterms of a goal are searched for the variables that a step bound.
pub const SEARCH_BUDGET: usize = 2000;

/// A record with the printer for its program.
#[derive(Clone, Copy)]
pub struct Wording<'a> {
    pub reading: RecordView<'a>,
    pub printer: Printer<'a>,
    /// Whether the program has imported the constraints that give variables domains.
    pub has_domains: bool,
}

impl<'a> Wording<'a> {
    pub fn new(reading: RecordView<'a>, options: DisplayOptions) -> Wording<'a> {
        let mut reading = reading;
        reading.renamed = if options.ascii { Renamed::Suffix } else { options.style.renamed() };
        let has_domains = reading.program.database.class(Functor::new("#=", 2)) == Some(Class::FiniteDomain);
        Wording { reading, printer: options.printer(&reading.program.dialect.operators), has_domains }
    }

    pub fn style(&self) -> Style {
        self.printer.options.style
    }

    /// The variables whose bindings a derivation shows. It composes its mgus, so it cannot do without them.
    pub fn mgu(&self, resolvent: &Resolvent) -> Vec<Var> {
        let mut mgu = resolvent.mgu(SEARCH_BUDGET);
        if let Some((_, frame)) = resolvent.clause.filter(|_| self.style().mgus() != Mgus::Whole) {
            mgu.retain(|var| var.0 < frame.0);
        }
        mgu
    }

    /// Those that an edge shows, if it has an mgu at all.
    pub fn edge_mgu(&self, resolvent: &Resolvent) -> Option<Vec<Var>> {
        (self.style().mgus() != Mgus::None).then(|| self.mgu(resolvent))
    }

    /// The clause that gave a resolvent, renamed apart.
    pub(crate) fn variant(&self, resolvent: &Resolvent, neck: &str, columns: usize) -> Option<String> {
        let body = resolvent.body().into_iter().map(|goal| resolvent.before.view(goal));
        Some(self.printer.rule(Some(resolvent.before.view(resolvent.head()?)), neck, body, columns))
    }

    /// The same, if the style puts it on the edge.
    pub(crate) fn edge_clause(&self, resolvent: &Resolvent, columns: usize) -> Option<String> {
        let neck = if self.style().prefix() == Prefix::Arrow { self.neck() } else { " :- " };
        (self.style().labels() == Labels::Clause).then(|| self.variant(resolvent, neck, columns))?
    }

    /// If the style counts clauses, and this one is counted.
    fn number(&self, clause: ClauseId) -> Option<usize> {
        self.reading.program.database[clause].number().filter(|_| self.style().labels().are_numbered())
    }

    /// What stands between the head and the body of a clause in a derivation.
    pub(crate) fn neck(&self) -> &'static str {
        // In ASCII an arrow would be drawn as `<`, which a clause may have as a goal.
        if self.printer.options.ascii { " :- " } else { " ← " }
    }

    /// A scope in which to write these terms. Where there are domains, an anonymous variable is named by its place in
    /// the query's lists, so that it can be followed from one pane to another.
    pub(super) fn placing<'s, 'b>(&self, scope: &'s BindingsAt<'b>, terms: &[Value]) -> Cow<'s, BindingsAt<'b>> {
        if !self.has_domains {
            return Cow::Borrowed(scope);
        }
        let places = lists::places(&self.reading, scope, naming::occurrences(scope, terms).0);
        Cow::Owned(scope.clone().renamed(places))
    }

    fn place_name(&self, scope: &BindingsAt, var: Var) -> Option<String> {
        let (_, name) = self.has_domains.then(|| lists::places(&self.reading, scope, vec![var]))?.pop()?;
        Some(name)
    }

    /// As it is written in a term, though it may be bound.
    pub(crate) fn name(&self, scope: &BindingsAt, var: Var) -> String {
        self.place_name(scope, var).unwrap_or_else(|| scope.name(var))
    }

    /// Whether its name would tell the reader nothing.
    pub(crate) fn is_nameless(&self, scope: &BindingsAt, var: Var) -> bool {
        naming::is_anonymous(scope, var) && self.place_name(scope, var).is_none()
    }

    pub fn term(&self, scope: &BindingsAt, term: Value, priority: u16, columns: usize) -> String {
        self.printer.term(self.placing(scope, &[term]).view(term), priority, columns)
    }

    /// A term that is shown by itself, so that an anonymous variable that it has only once is `_`.
    pub(crate) fn lone_term(&self, scope: &BindingsAt, term: Value, columns: usize) -> String {
        self.term(&naming::showing(scope, &[term]), term, Operator::ARGUMENT, columns)
    }

    /// A node's selected goal.
    pub fn goal(&self, node: NodeId, columns: usize) -> String {
        let goal = self.reading.selected(node);
        goal.map_or("□".into(), |goal| self.lone_term(&self.reading.scope(node), goal, columns))
    }

    pub fn binding(&self, scope: &BindingsAt, var: Var, columns: usize) -> String {
        let value = Value::var(var);
        self.printer.binding(&self.name(scope, var), self.placing(scope, &[value]).view(value), columns)
    }

    pub fn substitution(&self, scope: &BindingsAt, vars: &[Var], columns: usize) -> String {
        let values: Vec<Value> = vars.iter().map(|var| Value::var(*var)).collect();
        let placed = self.placing(scope, &values);
        self.printer.substitution(
            vars.iter().zip(values).map(|(var, value)| (self.name(scope, *var), placed.view(value))),
            columns,
        )
    }

    /// What the program writes in a step.
    pub(super) fn output(&self, step: Step) -> &'a str {
        let earlier = step.0.checked_sub(1).map_or(0, |before| self.reading.output_at(Step(before)).len());
        &self.reading.output_at(step)[earlier..]
    }

    /// What to call the constraint that a binding at a node would break.
    pub(crate) fn waiting_kind(&self, node: NodeId) -> &'static str {
        let is_dif =
            |waiting: &Waiting| self.reading.program.cells.functor(waiting.term()) == Some(Atom::DIF.with_arity(2));
        let has_domains = !self.reading.log().domains(self.reading.record.pending(node)).is_empty();
        if !has_domains && self.reading.scope(node).constraints().iter().all(is_dif) { "dif/2" } else { "constraint" }
    }

    /// What the query's variables stand for at a node, and which of them it leaves unbound.
    pub fn answer(&self, node: NodeId, columns: usize) -> Line {
        let scope = self.reading.scope(node);
        let answer = AnswerView::new(&scope, self.reading.query_names());
        let waiting = scope.constraints();
        let is_own = |(name, value): &(Atom, Bound<_>)| value.is_var() && value.var_name() == name.name();
        let (own, bound): (Vec<_>, Vec<_>) = answer.values().partition(is_own);
        let shown = bound.iter().map(|(_, value)| *value).chain(answer.conditions(&waiting).map(|it| it.term));
        let parts = shown.flat_map(TermView::subterms).take(if own.is_empty() { 0 } else { SEARCH_BUDGET });
        let mentioned: FxHashSet<Value> = parts.map(Bound::value).collect();
        let unbound = own.iter().filter(|(_, value)| !mentioned.contains(&value.value()));
        let unbound: Vec<String> = unbound.map(|(name, _)| name.name().to_owned()).collect();
        if unbound.is_empty() {
            return answer_line(self.printer, &answer, &waiting, columns);
        }
        let note = clip(&format!("{} unbound", listed(&unbound)), columns);
        if bound.is_empty() && waiting.is_empty() {
            return Line::new(Role::Success, "true, ").with(Role::Notice, note).clipped(columns);
        }
        let room = columns.saturating_sub(width(&note) + 2).max(columns / 2);
        answer_line(self.printer, &answer, &waiting, room).and(", ").with(Role::Notice, note).clipped(columns)
    }

    /// A clause as it is stored, on one line.
    pub fn clause(&self, clause: ClauseId, columns: usize) -> String {
        clause_text(self.printer, self.reading.program, clause, columns)
    }

    /// What marks a clause on an edge: its number, or else its line, after its file if that is not the first.
    pub(crate) fn clause_tag(&self, clause: ClauseId) -> String {
        if let Some(tag) = self.number(clause).and_then(|number| self.style().labels().tag(number)) {
            return tag;
        }
        match self.reading.program.line_of(clause) {
            Some((_, line)) if self.is_in_main_file(clause) => line.to_string(),
            Some((source, line)) => {
                let name = source.short_name();
                format!("{}:{line}", name.trim_start_matches("library(").trim_end_matches(')').trim_end_matches(".pl"))
            }
            None => "asserted".into(),
        }
    }

    /// `line 5` or `clause 3`, for a sentence.
    pub(crate) fn clause_name(&self, clause: ClauseId) -> String {
        if let Some(name) = self.number(clause).and_then(|number| self.style().labels().name(number)) {
            return name;
        }
        match self.reading.program.line_of(clause) {
            Some((_, line)) if self.is_in_main_file(clause) => format!("line {line}"),
            Some((source, line)) => format!("{} line {line}", source.short_name()),
            None => "an asserted clause".into(),
        }
    }

    /// `on line 5`, `in the query`.
    pub fn place(&self, site: Site) -> String {
        match site {
            Site::Query => "in the query".into(),
            Site::Clause(clause) if self.is_in_main_file(clause) && self.number(clause).is_none() => {
                format!("on {}", self.clause_name(clause))
            }
            Site::Clause(clause) => format!("in {}", self.clause_name(clause)),
        }
    }

    /// The same for a node's selected goal, which may be on a later line than its clause's head.
    pub fn place_of_goal(&self, node: NodeId) -> String {
        let site = Site::of(&self.reading, node);
        let clause = site.clause().filter(|clause| self.number(*clause).is_none());
        let Some((clause, place)) = clause.zip(place_of_goal(&self.reading, node)) else {
            return self.place(site);
        };
        let source = self.reading.program.source(place.source);
        let line = source.line_of(place.span.start());
        if self.is_in_main_file(clause) {
            format!("on line {line}")
        } else {
            format!("in {} line {line}", source.short_name())
        }
    }

    pub(super) fn is_in_main_file(&self, clause: ClauseId) -> bool {
        let program = self.reading.program;
        let clause = &self.reading.program.database[clause];
        program.database[clause.predicate].owner == Owner::User
            && clause.place.is_some_and(|place| Some(place.source) == program.main_source())
    }

    /// The goal's part and the head's part that cannot be made equal.
    pub(crate) fn clashing_parts(&self, clash: &Clash, columns: usize) -> [String; 2] {
        let parts = match clash.mismatch {
            Mismatch::Clash(head, goal) => [goal, head],
            Mismatch::Occurs(var, term) => [Value::var(var), term],
        };
        let scope = self.placing(&clash.scope, &parts);
        self.printer.pair(parts.map(|part| scope.view(part)), Operator::SIDE, columns)
    }
}

/// What an answer is conditional on. A later one promises less.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Proviso {
    Domains,
    Difs,
    Goals,
}

impl Proviso {
    /// `None` if nothing waits.
    pub fn of(program: &Program, waiting: &[Waiting]) -> Option<Proviso> {
        Proviso::of_all(waiting.iter().map(|waiting| match waiting {
            Waiting::Domain(..) => Proviso::Domains,
            Waiting::Goal(goal) => Proviso::of_goal(program.cells.functor(*goal)),
        }))
    }

    pub fn at(reading: &RecordView, node: NodeId) -> Option<Proviso> {
        Proviso::of(reading.program, &reading.scope(node).constraints())
    }

    pub fn of_kept(answer: &Answer) -> Option<Proviso> {
        Proviso::of_all(answer.constraints.iter().map(|goal| Proviso::of_goal(goal.functor())))
    }

    fn of_goal(functor: Option<Functor>) -> Proviso {
        match functor.map(|functor| (functor.name.name(), functor.arity)) {
            Some(("in", 2)) => Proviso::Domains,
            Some(("dif", 2)) => Proviso::Difs,
            _ => Proviso::Goals,
        }
    }

    /// Domains alone can be met, and so can `dif/2` alone, but not always the two together.
    fn of_all(parts: impl Iterator<Item = Proviso>) -> Option<Proviso> {
        parts.reduce(|one, other| if one == other { one } else { Proviso::Goals })
    }

    /// Of domains it says only that the constraints hold, since a test such as `var/1` need not.
    pub fn sentence(self, answer: &str) -> String {
        let what = match self {
            Proviso::Domains => " on domains alone: any values in them meet the constraints",
            Proviso::Difs => ": it holds only for values that keep the sides of each dif/2 different",
            Proviso::Goals => ": it holds only for values that meet what still waits, and there may be none",
        };
        format!("{answer} is conditional{what}.")
    }
}

pub fn answer_line(printer: Printer, answer: &AnswerView<impl Bindings>, waiting: &[Waiting], columns: usize) -> Line {
    Line::new(Role::Success, printer.answer(answer.values(), answer.conditions(waiting), columns))
}

/// The answer that a machine stands at.
pub fn current_answer(machine: &Machine, options: DisplayOptions, columns: usize) -> Line {
    let printer = options.printer(&machine.program().dialect.operators);
    answer_line(printer, &AnswerView::new(machine, machine.query_names()), &machine.constraints(), columns)
}

pub fn kept_answer(printer: Printer, answer: &Answer, columns: usize) -> String {
    let values = answer.values.iter().map(|(name, value)| (*name, value));
    printer.answer(values, answer.constraints.iter().map(Condition::goal), columns)
}

pub fn clause_text(printer: Printer, program: &Program, clause: ClauseId, columns: usize) -> String {
    let named = Named { program, names: naming::written_names(program, clause) };
    let body = program.database.goals(clause).iter().map(|goal| named.view(*goal));
    printer.clause(Some(named.view(program.database[clause].head)), body, columns)
}

/// A skeleton with the names that its variables have in the clause.
struct Named<'a> {
    program: &'a Program,
    names: Vec<Atom>,
}

impl Bindings for Named<'_> {
    fn cells(&self) -> &Cells {
        &self.program.cells
    }

    fn lookup(&self, _: Var) -> Option<Value> {
        None
    }

    fn name(&self, var: Var) -> String {
        self.names[var.index()].name().to_owned()
    }
}
