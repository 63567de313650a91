//! What a student's program must define, and what it may call.

use rustc_hash::FxHashSet;

use crate::doc::{Line, Role, listed};
use crate::lesson::fields::{Field, Fields};
use crate::lesson::{LoadedProgram, Mistake};
use crate::program::{Clause, ClauseId, Owner, Program};
use crate::syntax::indicator;
use crate::term::packed::Bindings;
use crate::term::{Atom, Functor};

const ALWAYS: &[&str] = &[",", ";", "true", "fail", "false", "="];

pub(super) struct Rules {
    pub defined: Vec<Functor>,
    /// Names, each with its arity unless any will do. `None` allows everything.
    allowed: Option<Vec<(Atom, Option<usize>)>>,
}

/// `rev/2, !, (=..)/2`. They are not read as Prolog, in which a bare operator needs brackets.
fn names(field: &Field) -> Vec<(Atom, Option<usize>)> {
    let name = |text: &str| Atom::new(text.trim().trim_matches(['(', ')', '\'']));
    let item = |text: &str| match text.rsplit_once('/').map(|(first, arity)| (first, arity.trim().parse())) {
        Some((first, Ok(arity))) => (name(first), Some(arity)),
        _ => (name(text), None),
    };
    field.value.split(',').filter(|text| !text.trim().is_empty()).map(item).collect()
}

fn is_students(program: &Program, clause: &Clause) -> bool {
    program.database[clause.predicate].owner == Owner::User
        && clause.death.is_none()
        && clause.place.is_none_or(|place| Some(place.source) != program.main_source())
}

fn is_users(program: &Program, functor: Functor) -> bool {
    program.database.find(functor).is_some_and(|id| program.database[id].owner == Owner::User)
}

impl Rules {
    pub fn read(fields: &Fields) -> Result<Rules, Mistake> {
        let define = fields.need("define")?;
        let defined: Option<Vec<Functor>> =
            names(define).into_iter().map(|(name, arity)| Some(name.with_arity(arity?))).collect();
        let defined = defined
            .filter(|all| !all.is_empty())
            .ok_or_else(|| define.mistake("expected `name/arity`, with commas between"))?;
        let allowed = match fields.get("allow") {
            Some(field) if field.value == "all" => None,
            field => Some(field.map(names).unwrap_or_default()),
        };
        Ok(Rules { defined, allowed })
    }

    /// Takes the predicates that are being set out of the library.
    pub fn withhold(&self, given: &mut LoadedProgram) -> Result<(), String> {
        for functor in &self.defined {
            if is_users(&given.program, *functor) {
                return Err(format!("the given program defines {} already", indicator(*functor)));
            }
            if let Some(supplied) = given.base.database.find(*functor) {
                given.base.database.hide(supplied);
            }
        }
        Ok(())
    }

    pub fn names(&self) -> String {
        listed(&self.defined.iter().map(|functor| format!("`{}`", indicator(*functor))).collect::<Vec<_>>())
    }

    pub fn summary(&self) -> Vec<Line> {
        let name = |(name, arity): &(Atom, Option<usize>)| {
            arity.map_or(name.name().to_owned(), |arity| format!("{}/{arity}", name.name()))
        };
        let allowed = self.allowed.iter().filter(|allowed| !allowed.is_empty());
        allowed
            .map(|allowed| {
                Line::new(Role::Muted, "You may use ").and(allowed.iter().map(name).collect::<Vec<_>>().join("  "))
            })
            .collect()
    }

    fn allows(&self, functor: Functor) -> bool {
        let fits = |(name, arity): &(Atom, Option<usize>)| {
            *name == functor.name && arity.is_none_or(|arity| arity == functor.arity())
        };
        ALWAYS.contains(&functor.name.name()) || self.allowed.as_ref().is_none_or(|allowed| allowed.iter().any(fits))
    }

    /// Only what the set predicates can reach is looked at, since a file may hold other exercises too.
    pub fn breach(&self, subject: &LoadedProgram) -> Option<String> {
        let program = &subject.program;
        let database = &subject.program.database;
        if !self.defined.iter().any(|functor| is_users(program, *functor)) {
            return Some(format!(
                "There is no clause for {} yet. Check the name and the number of arguments.",
                self.names()
            ));
        }
        let mut pending = self.defined.clone();
        let mut seen = FxHashSet::from_iter(self.defined.clone());
        while let Some(caller) = pending.pop() {
            let clauses = database.find(caller).into_iter().flat_map(|id| database.clauses(id, database.generation()));
            for id in clauses.filter(|id| is_students(program, &database[*id])) {
                for callee in database.calls(program.cells.view(database[id].body)).into_iter().map(|call| call.functor)
                {
                    if is_users(program, callee) {
                        if seen.insert(callee) {
                            pending.push(callee);
                        }
                    } else if database.find(callee).is_some() && !self.allows(callee) {
                        return Some(format!(
                            "{}`{}` is not allowed in this exercise.",
                            place(program, id),
                            indicator(callee)
                        ));
                    }
                }
            }
        }
        None
    }
}

fn place(program: &Program, clause: ClauseId) -> String {
    program.line_of(clause).map(|(_, line)| format!("Line {line}: ")).unwrap_or_default()
}

/// Takes out the clauses that a student added to the given predicates, and says so.
pub(super) fn protect(given: &LoadedProgram, subject: &mut LoadedProgram) -> Option<String> {
    let program = &subject.program;
    let functor = |clause: &Clause| program.database[clause.predicate].functor;
    let is_added = |clause: &Clause| {
        clause.place.is_some() && is_students(program, clause) && is_users(&given.program, functor(clause))
    };
    let added: Vec<ClauseId> =
        program.database.all_clauses().filter(|(_, clause)| is_added(clause)).map(|(id, _)| id).collect();
    let name = indicator(functor(&program.database[*added.first()?]));
    let says = format!("{}`{name}` is given, so clauses of your own for it do not count.", place(program, added[0]));
    for clause in added {
        subject.program.database.erase(clause);
    }
    Some(says)
}
