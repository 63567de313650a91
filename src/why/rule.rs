//! Clauses and queries as lists of goals, to be changed and run again.

use std::rc::Rc;

use crate::engine::Query;
use crate::program::{Draft, End, PredicateId};
use crate::record::Site;
use crate::term::packed::{Bindings, Stored, Value};
use crate::term::{Atom, Functor, Term, TermView};

#[derive(Clone)]
pub struct OwnedClause {
    pub site: Site,
    /// `None` for the query.
    pub head: Option<Term>,
    pub goals: Vec<Term>,
}

impl OwnedClause {
    pub fn body(&self) -> Term {
        Term::conjunction(self.goals.iter().cloned())
    }

    fn term(&self) -> Term {
        match self.head.clone() {
            Some(head) if self.goals.is_empty() => head,
            Some(head) => Term::apply(Atom::NECK, [head, self.body()]),
            None => self.body(),
        }
    }
}

/// A query as clauses that can be changed.
pub trait Rewriting {
    /// Whether the site is there before the query runs, and is the user's own.
    fn has(&self, site: Site) -> bool;

    fn rule(&self, site: Site) -> OwnedClause;

    fn predicate(&self, site: Site) -> Option<PredicateId>;

    /// Its clauses, in order.
    fn sites(&self, predicate: PredicateId) -> impl Iterator<Item = Site>;

    /// With these rules in the place of those that they were made from.
    fn changing(&self, changed: &[OwnedClause]) -> Query;

    /// With these rules, in this order, for all the clauses of some predicates. Each keeps its line.
    fn replacing(&self, predicates: &[PredicateId], rules: &[OwnedClause]) -> Query;
}

impl Rewriting for Query {
    fn has(&self, site: Site) -> bool {
        let program = &self.program;
        let database = &self.program.database;
        site.clause().is_none_or(|clause| {
            let stored = database.get(clause).and_then(|stored| stored.place);
            stored.zip(program.main_source()).is_some_and(|(place, main)| place.source >= main)
        })
    }

    fn rule(&self, site: Site) -> OwnedClause {
        let Site::Clause(clause) = site else {
            return OwnedClause { site, head: None, goals: (&self.goal).operands(Functor::AND).cloned().collect() };
        };
        let database = &self.program.database;
        let names = self.program.database.names(clause);
        let copy = |term: &Value| {
            let name =
                |var: Value| var.as_var().and_then(|var| names.get(var.index())).copied().unwrap_or(Atom::UNDERSCORE);
            Term::copy_with(self.program.cells.view(*term), |var| Term::Var(name(var.value())))
        };
        OwnedClause {
            site,
            head: copy(&database[clause].head),
            goals: database.goals(clause).iter().filter_map(copy).collect(),
        }
    }

    fn predicate(&self, site: Site) -> Option<PredicateId> {
        site.clause().map(|clause| self.program.database[clause].predicate)
    }

    fn sites(&self, predicate: PredicateId) -> impl Iterator<Item = Site> {
        self.program.database.current_clauses(predicate).map(Site::Clause)
    }

    fn changing(&self, changed: &[OwnedClause]) -> Query {
        let mut predicates: Vec<PredicateId> = changed.iter().filter_map(|rule| self.predicate(rule.site)).collect();
        predicates.sort();
        predicates.dedup();
        let sites = predicates.iter().flat_map(|predicate| self.sites(*predicate)).chain([Site::Query]);
        let rule = |site| changed.iter().find(|rule| rule.site == site).cloned().unwrap_or_else(|| self.rule(site));
        self.replacing(&predicates, &sites.map(rule).collect::<Vec<_>>())
    }

    fn replacing(&self, predicates: &[PredicateId], rules: &[OwnedClause]) -> Query {
        let mut program = (*self.program).clone();
        let mut query = self.goal.clone();
        let old = predicates.iter().flat_map(|predicate| self.sites(*predicate)).filter_map(Site::clause);
        for clause in old {
            program.database.erase(clause);
        }
        for (rule, term) in rules.iter().map(|rule| (rule, rule.term())) {
            let Site::Clause(clause) = rule.site else {
                query = term;
                continue;
            };
            let old = &self.program.database[clause];
            let names = Vec::from_iter(term.var_names());
            if let Ok(draft) = Draft::new(&Stored::of(&term), &mut program.cells) {
                program.database.add(&program.cells, old.predicate, draft, &names, old.place, End::Back);
            }
        }
        Query { program: Rc::new(program), goal: query, ..self.clone() }
    }
}
