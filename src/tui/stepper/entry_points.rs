//! The predicates that a program starts from, offered as queries while it has none.

use std::cmp::Reverse;

use ratatui::layout::Rect;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::doc::{Line, Role, counted, width};
use crate::fault::is_grammar_rule;
use crate::program::{CallGraph, ClauseId, PredicateId, Program};
use crate::syntax::quoted_atom;
use crate::term::{Functor, letters};
use crate::tui::canvas::{Canvas, inset};
use crate::tui::keys::Input;
use crate::tui::widgets::{List, list};

/// In a program with more predicates, the calls are not followed beyond the first.
const MAX_FOLLOWED: usize = 300;
const MAX_OFFERED: usize = 50;
/// How many of a predicate's clauses are looked at for the names of its arguments.
const GLANCE: usize = 20;

struct EntryPoint {
    goal: String,
    about: String,
}

#[derive(Default)]
pub(super) struct EntryPoints {
    all: Vec<EntryPoint>,
    list: List,
}

impl EntryPoints {
    /// The user's predicates that only their own recursion calls. Those that use most of the program come first.
    pub fn of(program: &Program) -> EntryPoints {
        let database = &program.database;
        let is_written = |id: &PredicateId| clauses(program, *id).any(|clause| database[clause].place.is_some());
        let mut own: Vec<PredicateId> = database.own_predicates().filter(is_written).collect();
        let graph = CallGraph::of(program);
        let mut uses = FxHashMap::<Functor, usize>::default();
        let is_followed = own.len() <= MAX_FOLLOWED;
        own.retain(|id| {
            let functor = database[*id].functor;
            if !is_followed {
                return !graph.has_caller(functor);
            }
            let callers = graph.reaching(|other| other == functor);
            for caller in callers.iter().filter(|caller| **caller != functor) {
                *uses.entry(*caller).or_default() += 1;
            }
            callers.iter().all(|caller| graph.leads_back(*caller, functor))
        });
        let uses = |id: PredicateId| uses.get(&database[id].functor).copied().unwrap_or(0);
        let has_rule = |id: PredicateId| clauses(program, id).any(|clause| !database[clause].is_fact());
        own.sort_by_cached_key(|id| (Reverse((uses(*id), has_rule(*id))), clauses(program, *id).next()));
        let entry = |id: PredicateId| {
            let (source, line) = clauses(program, id).find_map(|clause| program.line_of(clause))?;
            let is_main = program.main_source().is_some_and(|main| program.source(main).name() == source.name());
            let place = if is_main { format!("line {line}") } else { format!("{}:{line}", source.short_name()) };
            let about = match uses(id) {
                0 => place,
                count => format!("{place}, uses {}", counted(count, "other predicate")),
            };
            Some(EntryPoint { goal: general_goal(program, id), about })
        };
        EntryPoints { all: own.into_iter().take(MAX_OFFERED).filter_map(entry).collect(), list: List::default() }
    }

    pub fn goals(&self) -> Vec<String> {
        self.all.iter().map(|entry| entry.goal.clone()).collect()
    }

    /// The place of the one that is clicked.
    pub fn clicked(&mut self, input: &Input) -> Option<usize> {
        let is_on_one =
            matches!(input, Input::Click(_)) && matches!(self.list.handle(input, self.all.len()), list::Reply::Opened);
        is_on_one.then_some(self.list.chosen)
    }

    /// The rows that its pane takes.
    pub fn height(&self) -> u16 {
        if self.all.is_empty() { 0 } else { self.all.len() as u16 + 2 }
    }

    pub fn draw(&mut self, chosen: usize, canvas: &mut Canvas, area: Rect) {
        if area.height < 3 {
            return;
        }
        let inside = inset(canvas.pane(area, "Where this program starts", false));
        let widest = self.all.iter().map(|entry| width(&entry.goal)).max().unwrap_or(0);
        let row = |nth: usize| {
            let EntryPoint { goal, about } = &self.all[nth];
            Line::new(Role::Term, goal)
                .padded(widest.min(usize::from(inside.width) / 2))
                .with(Role::Muted, format!("   {about}"))
        };
        self.list.chosen = chosen;
        self.list.draw(canvas, inside, self.all.len(), &row);
    }
}

fn clauses(program: &Program, predicate: PredicateId) -> impl Iterator<Item = ClauseId> {
    program.database.current_clauses(predicate).take(GLANCE)
}

/// With a variable for each argument, named as in a head if one has a name there. A grammar rule is asked by `phrase/2`.
fn general_goal(program: &Program, predicate: PredicateId) -> String {
    let database = &program.database;
    let functor = database[predicate].functor;
    let is_grammar = functor.arity() >= 2 && clauses(program, predicate).all(|clause| is_grammar_rule(program, clause));
    let mut taken = FxHashSet::from_iter(is_grammar.then(|| "Words".to_owned()));
    let argument = |place: usize| {
        let written = clauses(program, predicate).filter_map(|clause| {
            let var = program.cells.arg(database[clause].head, place).as_var()?;
            Some(database.names(clause).get(var.index())?.name().to_owned())
        });
        let mut names = written.filter(|name| !name.starts_with('_')).chain((0..).map(letters));
        names.find(|name| taken.insert(name.clone())).unwrap_or_default()
    };
    let arguments: Vec<String> = (0..functor.arity() - if is_grammar { 2 } else { 0 }).map(argument).collect();
    let name = quoted_atom(functor.name.name());
    let goal = if arguments.is_empty() { name.to_string() } else { format!("{name}({})", arguments.join(", ")) };
    if is_grammar { format!("phrase({goal}, Words)") } else { goal }
}
