//! Negations that are selected while they still have unbound variables.

use rustc_hash::FxHashMap;

use super::Proviso;
use crate::doc::Step;
use crate::program::{CallGraph, Class, Program, Properties};
use crate::record::{Entry, NodeId, RecordView, Status};
use crate::term::packed::{Arena, Bindings, Cells, Unifier, Value, Var};
use crate::term::{Functor, Term, TermView};

/// How many subterms of a value, and how many later goals, are searched.
const GLANCE: usize = 300;
/// How many times each written negation is looked at.
const LOOKS: usize = 2000;
const MAX_VARIABLES: usize = 8;

/// A negation or a `\=` that is not ground.
#[derive(Debug, Clone)]
pub struct Negation {
    pub node: NodeId,
    pub goal: Value,
    /// The unbound variables that its clause, or the query, also has outside it.
    pub shared: Vec<Var>,
    /// Those that are written only inside it.
    pub local: Vec<Var>,
    /// For each shared one, the first waiting goal that could bind it. They are in order, and none comes twice.
    pub binders: Vec<Value>,
    /// Whether a shared one has a domain, or a goal that waits on it.
    pub is_constrained: bool,
    /// Constraints may decide it soundly, so with them it is known to flounder only from the step in which it fails.
    pub since: Option<Step>,
}

impl Negation {
    pub fn flounders(&self) -> bool {
        !self.shared.is_empty()
    }

    /// Whether this is the step at which to warn of it: the first that shows it to flounder.
    pub fn warns_in(&self, reading: &RecordView, step: Step) -> bool {
        let first = self.since.or_else(|| reading.first_child(self.node).map(|side| reading.made_in(side)));
        self.flounders() && first.is_none_or(|first| first == step)
    }

    /// For one that has failed: whether some value is sure to make its goal true. Goals that still wait may allow none.
    pub fn has_witness(&self, reading: &RecordView) -> bool {
        Proviso::at(reading, self.solution(reading).unwrap_or(self.node)) != Some(Proviso::Goals)
    }

    fn failure(&self, reading: &RecordView) -> Option<Step> {
        let has_failed = |step| reading.status(self.node, step) == Status::Failure;
        has_failed(reading.last_step()).then(|| reading.first_step(self.node, reading.last_step(), has_failed))
    }

    /// The success of its side tree.
    fn solution(&self, reading: &RecordView) -> Option<NodeId> {
        let leaf = reading.node_of(Step(self.failure(reading)?.0.checked_sub(1)?));
        (reading.selected(leaf).is_none() && reading.record.descends_from(leaf, self.node)).then_some(leaf)
    }

    /// Whether its goal succeeded without asking more of the shared variables than the constraints did already.
    fn is_entailed(&self, reading: &RecordView) -> bool {
        self.solution(reading).is_some_and(|leaf| {
            let [before, after] = [self.node, leaf].map(|node| reading.record.pending(node));
            let scope = reading.scope(leaf);
            self.shared.iter().all(|var| scope.lookup(*var).is_none())
                && reading.log().narrowings(before, after).is_empty()
                && reading.log().goals(before) == reading.log().goals(after)
        })
    }

    /// Whether its goal comes to a test such as `==` or `var/1` while a variable is unbound. The negation then does not
    /// mean that there is no solution.
    pub fn tests_binding(&self, reading: &RecordView) -> bool {
        let program = reading.program;
        let is_test = |class| matches!(class, Some(Class::Identity | Class::Test));
        let written = program.database.calls(program.cells.view(self.goal));
        let inside = (self.node.index() + 1..reading.record.node_count()).take(GLANCE).map(NodeId::new);
        let mut inside = inside.take_while(|node| reading.record.is_aside(*node) || reading.record.is_hidden(*node));
        let tests_unbound = |node: NodeId| {
            let goal =
                reading.selected(node).filter(|goal| is_test(program.class(*goal)) && !program.is_library_goal(*goal));
            goal.is_some_and(|goal| reading.scope(node).view(goal).subterms().take(GLANCE).any(TermView::is_var))
        };
        matches!(&written[..], [_, only] if is_test(only.properties.map(|it| it.class))) || inside.any(tests_unbound)
    }

    /// `None` unless the node selects one that the user has written, and its outcome may depend on later bindings.
    pub fn at(reading: &RecordView, node: NodeId) -> Option<Negation> {
        let program = reading.program;
        let goal = written_negation(reading, node)?;
        let cells = &program.cells;
        let mut scope = reading.scope(node);
        let unbound = |term: Value| scope.view(term).subterms().take(GLANCE).filter_map(|part| part.value().as_var());
        unbound(goal).next()?;
        let sentence = sentence_around(reading, goal)?;
        let mut shared = Vec::new();
        let mut local = Vec::new();
        for written in cells.view(goal).variables().take(GLANCE).map(|var| var.value()) {
            let is_shared = occurrences(cells, &sentence, written) > occurrences(cells, &[goal], written);
            for var in unbound(written) {
                if !shared.contains(&var) && !local.contains(&var) && shared.len() + local.len() < MAX_VARIABLES {
                    if is_shared { &mut shared } else { &mut local }.push(var);
                }
            }
        }
        let binders = binders(reading, node, &shared);
        let is_constrained = is_constrained(reading, node, &shared);
        // Terms that do not unify now never will, whatever is bound later.
        let is_settled = cells.functor(goal).is_some_and(|functor| functor.arity == 2)
            && Unifier::new(program.flags.occurs_check)
                .unify(&mut scope, cells.arg(goal, 0), cells.arg(goal, 1))
                .is_err();
        // In `\+ \+ G` the outer one speaks for both, unless each is judged by its own outcome.
        if is_settled || (!is_constrained && is_doubled(reading, node, goal)) {
            return None;
        }
        let negation = Negation { node, goal, shared, local, binders, is_constrained, since: None };
        if !is_constrained || negation.tests_binding(reading) {
            return Some(negation);
        }
        let since = negation.failure(reading).filter(|_| !negation.is_entailed(reading))?;
        Some(Negation { since: Some(since), ..negation })
    }

    /// One for each written negation: the first time that it flounders, or else the first time that it is not ground.
    pub fn all(reading: &RecordView) -> Vec<Negation> {
        let mut sites = FxHashMap::<(usize, bool), (usize, Option<Negation>)>::default();
        for node in (0..reading.record.node_count()).map(NodeId::new) {
            let Some(goal) = written_negation(reading, node) else { continue };
            let (appearance, found) = sites.entry((goal.address(), goal.arena() == Arena::Code)).or_default();
            *appearance += 1;
            if *appearance <= LOOKS && !found.as_ref().is_some_and(Negation::flounders) {
                let new = Negation::at(reading, node).filter(|new| found.is_none() || new.flounders());
                *found = new.or(found.take());
            }
        }
        let mut found: Vec<Negation> = sites.into_values().filter_map(|(_, found)| found).collect();
        found.sort_by_key(|negation| (!negation.flounders(), negation.node));
        found
    }
}

/// For each of these variables, the first goal after a node's own that could bind it. None comes twice.
pub fn binders(reading: &RecordView, node: NodeId, vars: &[Var]) -> Vec<Value> {
    let program = reading.program;
    let scope = reading.scope(node);
    let has =
        |term: Value, var: Var| scope.view(term).subterms().take(GLANCE).any(|part| part.value().as_var() == Some(var));
    let mut waiting = vars.to_vec();
    let mut binders = Vec::new();
    for later in reading.goals_at(node).skip(1).take(GLANCE).map(|goal| goal.term) {
        let target = match program.cells.functor(later) {
            _ if waiting.is_empty() => break,
            Some(Functor::IS) => program.cells.arg(later, 0),
            Some(_) if program.properties(later).is_none_or(Properties::can_bind) => later,
            _ => continue,
        };
        if waiting.extract_if(.., |var| has(target, *var)).count() > 0 {
            binders.push(later);
        }
    }
    binders
}

/// Whether one of these variables has been given a domain, or a goal to wake.
pub fn is_constrained(reading: &RecordView, node: NodeId, vars: &[Var]) -> bool {
    let is_about_one =
        |entry: &Entry| matches!(entry, Entry::Narrowed { var, .. } | Entry::Watch { var, .. } if vars.contains(var));
    !vars.is_empty() && reading.log().branch(reading.record.pending(node)).any(|(_, entry)| is_about_one(entry))
}

fn is_negative(class: Class) -> bool {
    matches!(class, Class::Negation | Class::Disunification)
}

/// Whether the query or one of the user's clauses has one at all.
pub fn has_negation(program: &Program, query: &Term) -> bool {
    let database = &program.database;
    let negates = |functor| database.class(functor).is_some_and(is_negative);
    !CallGraph::of(program).reaching(negates).is_empty() || query.subterms().filter_map(TermView::functor).any(negates)
}

fn written_negation(reading: &RecordView, node: NodeId) -> Option<Value> {
    let program = reading.program;
    let goal = reading.first_goal(node)?.term;
    let class = program.class(goal).filter(|_| goal.may_hold_vars())?;
    (is_negative(class) && !program.is_library_goal(goal)).then_some(goal)
}

/// Whether it is the whole goal of another negation.
fn is_doubled(reading: &RecordView, node: NodeId, goal: Value) -> bool {
    let program = reading.program;
    let outer = reading.parent(node).and_then(|parent| reading.selected(parent)).filter(|outer| outer.is_compound());
    reading.is_side_root(node)
        && outer
            .is_some_and(|outer| program.cells.arg(outer, 0) == goal && program.class(outer).is_some_and(is_negative))
}

/// The parts of the clause or the query that a goal is written in. `None` for one that was built at run time.
fn sentence_around(reading: &RecordView, goal: Value) -> Option<Vec<Value>> {
    let cells = &reading.program.cells;
    let database = &reading.program.database;
    if let Some(clause) = database.clause_around(goal) {
        return Some(vec![database[clause].head.at(goal.frame()), database[clause].body.at(goal.frame())]);
    }
    let query: Vec<Value> = reading.goal_list(NodeId::ROOT).map(|goal| goal.term).collect();
    (occurrences(cells, &query, goal) > 0).then_some(query)
}

fn occurrences(cells: &Cells, terms: &[Value], part: Value) -> usize {
    terms.iter().flat_map(|term| cells.view(*term).subterms()).filter(|other| other.value() == part).count()
}
