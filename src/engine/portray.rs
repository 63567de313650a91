//! Clauses as text, one goal to a line, as `listing/1` writes them.

use rustc_hash::FxHashMap;

use crate::program::{ClauseId, Program};
use crate::syntax::chars::is_symbol;
use crate::syntax::{Operator, WriteOptions};
use crate::term::packed::{Bindings, Cells, Value, Var};
use crate::term::{Atom, Functor, TermView, letters};

const SPELLING: WriteOptions = WriteOptions { spaced: true, ..WriteOptions::WRITEQ };
const INDENT: usize = 4;

/// Some bindings, with other names for some of their variables.
pub(super) struct Named<'a, B> {
    pub bindings: &'a B,
    pub names: FxHashMap<Var, String>,
}

impl<B: Bindings> Bindings for Named<'_, B> {
    fn cells(&self) -> &Cells {
        self.bindings.cells()
    }

    fn lookup(&self, var: Var) -> Option<Value> {
        self.bindings.lookup(var)
    }

    fn name(&self, var: Var) -> String {
        self.names.get(&var).cloned().unwrap_or_else(|| self.bindings.name(var))
    }
}

impl<'a, B: Bindings> Named<'a, B> {
    /// Names the variables of `terms`: `_` for one that occurs once, and `A`, `B`… for the others.
    pub fn afresh(bindings: &'a B, terms: &[Value]) -> Self {
        let mut order = Vec::new();
        let mut repeated = FxHashMap::<Var, bool>::default();
        let mut visits = FxHashMap::<Value, u8>::default();
        let mut pending: Vec<_> = terms.iter().rev().map(|term| bindings.view(*term)).collect();
        while let Some(term) = pending.pop() {
            if let Some(var) = term.value().as_var() {
                repeated.entry(var).and_modify(|repeated| *repeated = true).or_insert_with(|| {
                    order.push(var);
                    false
                });
            } else if term.value().may_hold_vars() {
                // A second visit to a shared compound shows that its variables are repeated. A third adds nothing.
                let visits = visits.entry(term.value()).or_default();
                if *visits < 2 {
                    *visits += 1;
                    pending.extend(term.args().rev());
                }
            }
        }
        let mut unused = (0..).map(letters);
        let name = |var| (var, repeated[&var].then(|| unused.next()).flatten().unwrap_or_else(|| "_".into()));
        Named { bindings, names: order.into_iter().map(name).collect() }
    }
}

/// A clause as it is stored, with its full stop but no final line break. For a grammar rule, that is its translation.
pub fn portray_clause(program: &Program, id: ClauseId) -> String {
    let clause = &program.database[id];
    let mut named = Named::afresh(&program.cells, &[clause.head, clause.body]);
    if clause.place.is_some() {
        for (var, name) in &mut named.names {
            let written = program.database.names(id).get(var.index()).map_or("_", |written| written.name());
            if name != "_" || !written.starts_with('_') {
                *name = written.to_owned();
            }
        }
    }
    lay_out(program, named.view(clause.head), named.view(clause.body))
}

enum Task<V> {
    Goal {
        goal: V,
        indent: usize,
    },
    /// The inside of brackets, where `;` and `->` start lines.
    Branches {
        goal: V,
        indent: usize,
    },
    /// A line break, then so many spaces.
    Line(usize),
    Text(&'static str),
}

pub(super) fn lay_out<V: TermView>(program: &Program, head: V, body: V) -> String {
    let write = |term: V, priority| program.writer(SPELLING.within(priority)).write(term);
    let is_fact = body.as_atom() == Some(Atom::TRUE);
    let mut text = write(head, Operator::CLAUSE - u16::from(!is_fact));
    let mut tasks = vec![Task::Goal { goal: body, indent: INDENT }, Task::Line(INDENT), Task::Text(" :-")];
    while let Some(task) = tasks.pop().filter(|_| !is_fact) {
        match task {
            _ if text.len() > SPELLING.max_bytes => return text + "…",
            Task::Text(piece) => text.push_str(piece),
            Task::Line(indent) => text.extend(std::iter::once('\n').chain(std::iter::repeat_n(' ', indent))),
            Task::Goal { goal, indent } => match goal.functor() {
                Some(Functor::AND) => {
                    let [left, right] = [0, 1].map(|side| Task::Goal { goal: goal.arg(side), indent });
                    tasks.extend([right, Task::Line(indent), Task::Text(","), left]);
                }
                Some(functor) if functor.joins_goals() => {
                    tasks.extend([Task::Text(")"), Task::Line(indent), Task::Branches { goal, indent }]);
                    text.push_str("(   ");
                }
                Some(functor) if functor == Atom::NOT_PROVABLE.with_arity(1) && !goal.arg(0).is(Functor::AND) => {
                    tasks.push(Task::Goal { goal: goal.arg(0), indent: indent + 3 });
                    text.push_str("\\+ ");
                }
                _ => text.push_str(&write(goal, Operator::ARGUMENT)),
            },
            Task::Branches { goal, indent } => tasks.extend(branches(goal, indent)),
        }
        // A conjunction that is its own first goal writes nothing.
        if tasks.len() > SPELLING.max_bytes / 4 {
            return text + "…";
        }
    }
    let stop = if text.ends_with(is_symbol) { " ." } else { "." };
    text + stop
}

/// Last first.
fn branches<V: TermView>(goal: V, indent: usize) -> Vec<Task<V>> {
    let inner = |goal| Task::Goal { goal, indent: indent + INDENT };
    let within = |goal| Task::Branches { goal, indent };
    let (left, sign, right) = match goal.functor() {
        Some(Functor::OR) if goal.arg(0).is(Functor::OR) => (inner(goal.arg(0)), ";   ", within(goal.arg(1))),
        Some(Functor::OR) => (within(goal.arg(0)), ";   ", within(goal.arg(1))),
        Some(Functor::IF) => (inner(goal.arg(0)), "->  ", inner(goal.arg(1))),
        Some(Functor::SOFT_IF) => (inner(goal.arg(0)), "*-> ", inner(goal.arg(1))),
        _ => return vec![inner(goal)],
    };
    vec![right, Task::Text(sign), Task::Line(indent), left]
}
