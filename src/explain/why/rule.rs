//! Clauses and queries as lists of goals, to be changed and run again.

use std::rc::Rc;

use super::Case;
use crate::program::{ClauseId, Draft, End, PredicateId};
use crate::record::{NodeId, Reading};
use crate::term::packed::{Bindings, Stored, Value};
use crate::term::{Atom, Functor, Term, TermView};

/// Where a goal is written.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Site {
    Query,
    Clause(ClauseId),
}

impl Site {
    /// Of a node's selected goal. It is the query for one that was built at run time.
    pub fn of(reading: &Reading, node: NodeId) -> Site {
        let is_later = reading.record[node].goals > reading.record[NodeId::ROOT].goals;
        let clause = match reading.goal_list(node).next().filter(|_| is_later) {
            Some(goal) if goal.term.is_compound() => reading.program.database.clause_around(goal.term),
            // An atom has no address, but the barrier of its cuts tells which step brought it in.
            goal => goal.and_then(|goal| reading.clause_used(reading.record.first_after(goal.barrier.node(), node)?)),
        };
        clause.map_or(Site::Query, Site::Clause)
    }

    pub fn clause(self) -> Option<ClauseId> {
        if let Site::Clause(clause) = self { Some(clause) } else { None }
    }
}

#[derive(Debug, Clone)]
pub struct Rule {
    pub site: Site,
    /// `None` for the query.
    pub head: Option<Term>,
    pub goals: Vec<Term>,
}

impl Rule {
    pub fn body(&self) -> Term {
        conjunction(self.goals.iter().cloned())
    }

    fn term(&self) -> Term {
        match self.head.clone() {
            Some(head) if self.goals.is_empty() => head,
            Some(head) => Term::apply(Atom::NECK, [head, self.body()]),
            None => self.body(),
        }
    }
}

pub(super) fn conjunction(goals: impl DoubleEndedIterator<Item = Term>) -> Term {
    goals.rev().reduce(|rest, goal| Term::apply(Atom::COMMA, [goal, rest])).unwrap_or(Term::Atom(Atom::TRUE))
}

impl Case {
    /// Whether the site is there before the query runs, and is the user's own.
    pub(super) fn has(&self, site: Site) -> bool {
        let (program, database) = (&self.program, &self.program.database);
        site.clause().is_none_or(|clause| {
            let stored = database.get(clause).and_then(|stored| stored.place);
            stored.zip(program.main_source()).is_some_and(|(place, main)| place.source >= main)
        })
    }

    pub fn rule(&self, site: Site) -> Rule {
        let Site::Clause(clause) = site else {
            return Rule { site, head: None, goals: (&self.query).operands(Functor::AND).cloned().collect() };
        };
        let (database, names) = (&self.program.database, self.program.database.names(clause));
        let copy = |term: &Value| {
            let name =
                |var: Value| var.as_var().and_then(|var| names.get(var.index())).copied().unwrap_or(Atom::UNDERSCORE);
            Term::copy_with(self.program.cells.view(*term), |var| Term::Var(name(var.value())))
        };
        Rule {
            site,
            head: copy(&database[clause].head),
            goals: database.goals(clause).iter().filter_map(copy).collect(),
        }
    }

    pub(super) fn predicate(&self, site: Site) -> Option<PredicateId> {
        site.clause().map(|clause| self.program.database[clause].predicate)
    }

    /// Its clauses, in order.
    pub(super) fn sites(&self, predicate: PredicateId) -> impl Iterator<Item = Site> {
        self.program.database.clauses(predicate, self.program.database.generation()).map(Site::Clause)
    }

    /// With these rules in the place of those that they were made from.
    pub(super) fn changing(&self, changed: &[Rule]) -> Case {
        let mut predicates: Vec<PredicateId> = changed.iter().filter_map(|rule| self.predicate(rule.site)).collect();
        predicates.sort();
        predicates.dedup();
        let sites = predicates.iter().flat_map(|predicate| self.sites(*predicate)).chain([Site::Query]);
        let rule = |site| changed.iter().find(|rule| rule.site == site).cloned().unwrap_or_else(|| self.rule(site));
        self.replacing(&predicates, &sites.map(rule).collect::<Vec<_>>())
    }

    /// With these rules, in this order, for all the clauses of some predicates. Each keeps its line.
    pub(super) fn replacing(&self, predicates: &[PredicateId], rules: &[Rule]) -> Case {
        let (mut program, mut query) = ((*self.program).clone(), self.query.clone());
        let old = predicates.iter().flat_map(|predicate| self.sites(*predicate)).filter_map(Site::clause);
        old.for_each(|clause| _ = program.database.erase(clause));
        for (rule, term) in rules.iter().map(|rule| (rule, rule.term())) {
            let Site::Clause(clause) = rule.site else {
                query = term;
                continue;
            };
            let (old, names) =
                (&self.program.database[clause], Vec::from_iter(term.variables().filter_map(Term::as_var)));
            if let Ok(draft) = Draft::new(&Stored::of(&term), &mut program.cells) {
                program.database.add(&program.cells, old.predicate, draft, &names, old.place, End::Back);
            }
        }
        Case { program: Rc::new(program), query, ..self.clone() }
    }
}
