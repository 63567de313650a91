//! What a student's program must define, and what it may call.

use rustc_hash::FxHashSet;

use crate::doc::{Line, Role, listed, listed_few};
use crate::lesson::fields::{Field, Fields};
use crate::lesson::{LoadedProgram, Mistake};
use crate::program::{Class, Clause, ClauseId, Owner, Program};
use crate::syntax::indicator;
use crate::term::packed::Bindings;
use crate::term::{Atom, Functor};

const ALWAYS: &[&str] = &[",", ";", "true", "fail", "false", "="];

pub(super) struct Rules {
    pub defined: Vec<Functor>,
    /// `None` allows everything that is not forbidden.
    allowed: Option<Vec<Name>>,
    forbidden: Vec<Name>,
    /// Those that the lesson names as grammar rules.
    grammar_rules: Vec<Name>,
}

/// With its arity, unless any will do.
type Name = (Atom, Option<usize>);

fn fits((name, arity): Name, functor: Functor) -> bool {
    name == functor.name && arity.is_none_or(|arity| arity == functor.arity())
}

/// A call that the exercise is to be done without.
pub(super) struct Breach {
    /// With its line.
    pub call: String,
    is_forbidden: bool,
}

/// `rev/2, !, (=..)/2`. They are not read as Prolog, in which a bare operator needs brackets.
fn names(field: &Field) -> Vec<Name> {
    items(field).map(|(name, _)| name).collect()
}

/// Each with whether it is written as a grammar rule.
fn items(field: &Field) -> impl Iterator<Item = (Name, bool)> {
    let name = |text: &str| Atom::new(text.trim().trim_matches(['(', ')', '\'']));
    let item =
        move |text: &str| match text.rsplit_once('/').map(|(first, arity)| (first, arity.trim().parse::<usize>())) {
            // A grammar rule has two arguments more than it shows.
            Some((first, Ok(arity)))
                if let Some(rule) =
                    first.strip_suffix('/').filter(|rule| rule.trim().starts_with(char::is_alphabetic)) =>
            {
                ((name(rule), Some(arity.saturating_add(2))), true)
            }
            Some((first, Ok(arity))) => ((name(first), Some(arity)), false),
            _ => ((name(text), None), false),
        };
    field.value.split(',').filter(|text| !text.trim().is_empty()).map(item)
}

fn is_students(program: &Program, clause: &Clause) -> bool {
    program.database[clause.predicate].owner == Owner::User
        && clause.death.is_none()
        && clause.place.is_none_or(|place| Some(place.source) != program.main_source())
}

pub(super) fn is_users(program: &Program, functor: Functor) -> bool {
    program.database.find_own(functor).is_some()
}

pub(super) fn users_predicates(program: &Program) -> impl Iterator<Item = Functor> {
    program.database.own_predicates().map(|id| program.database[id].functor)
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
            None if fields.get("forbid").is_some() => None,
            field => Some(field.map(names).unwrap_or_default()),
        };
        let all = ["define", "allow", "forbid"].into_iter().filter_map(|name| fields.get(name)).flat_map(items);
        let grammar_rules = all.filter_map(|(name, is_rule)| is_rule.then_some(name)).collect();
        Ok(Rules { defined, allowed, forbidden: fields.get("forbid").map(names).unwrap_or_default(), grammar_rules })
    }

    /// `name/2`, or `name//0` if the lesson writes it so.
    fn indicator(&self, functor: Functor) -> String {
        self.as_grammar_rule(&(functor.name, Some(functor.arity()))).unwrap_or_else(|| indicator(functor))
    }

    fn spelt(&self, written @ (name, arity): &Name) -> String {
        let plain = || arity.map_or(name.name().to_owned(), |arity| format!("{}/{arity}", name.name()));
        self.as_grammar_rule(written).unwrap_or_else(plain)
    }

    fn as_grammar_rule(&self, written @ (name, arity): &Name) -> Option<String> {
        let arity = arity.filter(|_| self.grammar_rules.contains(written))?;
        Some(format!("{}//{}", name.name(), arity - 2))
    }

    /// One that is forbidden, but that no student could call.
    pub fn misspelt(&self, given: &LoadedProgram) -> Option<String> {
        let database = &given.program.database;
        let exists = |name: &&Name| database.predicates().any(|id| fits(**name, database[id].functor));
        self.forbidden.iter().find(|name| !exists(name)).map(|name| self.spelt(name))
    }

    /// Takes the predicates that are being set out of the library.
    pub fn withhold(&self, given: &mut LoadedProgram) -> Result<(), String> {
        for functor in &self.defined {
            if is_users(&given.program, *functor) {
                return Err(format!("the given program defines {} already", self.indicator(*functor)));
            }
            if let Some(supplied) = given.base.database.find(*functor) {
                given.base.database.hide(supplied);
            }
        }
        Ok(())
    }

    pub fn names(&self) -> String {
        listed(&self.defined.iter().map(|functor| format!("`{}`", self.indicator(*functor))).collect::<Vec<_>>())
    }

    pub fn summary(&self) -> Vec<Line> {
        let lists =
            [("You may use ", self.allowed.as_deref().unwrap_or_default()), ("Do it without ", &self.forbidden)];
        let line = |(lead, names): (&str, &[Name])| {
            Line::new(Role::Muted, lead).and(names.iter().map(|name| self.spelt(name)).collect::<Vec<_>>().join(", "))
        };
        lists.into_iter().filter(|(_, names)| !names.is_empty()).map(line).collect()
    }

    fn allows(&self, functor: Functor) -> bool {
        let is_listed = |allowed: &Vec<Name>| allowed.iter().any(|name| fits(*name, functor));
        ALWAYS.contains(&functor.name.name()) || self.allowed.as_ref().is_none_or(is_listed)
    }

    /// `not/1` is only another name of `\+`.
    fn forbids(&self, functor: Functor) -> bool {
        let negations = [Atom::NOT_PROVABLE, Atom::new("not")].map(|name| name.with_arity(1));
        let spellings = if negations.contains(&functor) { &negations[..] } else { &[functor] };
        self.forbidden.iter().any(|name| spellings.iter().any(|spelling| fits(*name, *spelling)))
    }

    /// What there is to say if none of the predicates that are set has a clause.
    pub fn absence(&self, given: &LoadedProgram, subject: &LoadedProgram) -> Option<String> {
        if self.defined.iter().any(|functor| is_users(&subject.program, *functor)) {
            return None;
        }
        let others = users_predicates(&subject.program).filter(|functor| !is_users(&given.program, *functor));
        let others: Vec<String> = others.map(|functor| format!("`{}`", indicator(functor))).collect();
        let instead = match others.len() {
            0 => String::new(),
            count => format!(", only for {}", listed_few(others.into_iter(), count, 3)),
        };
        Some(format!(
            "There is no clause for {} yet{instead}. Check the name and the number of arguments.",
            self.names()
        ))
    }

    /// Only what the set predicates can reach is looked at, since a file may hold other exercises too.
    pub fn breach(&self, given: &LoadedProgram, subject: &LoadedProgram) -> Option<Breach> {
        let program = &subject.program;
        let database = &subject.program.database;
        let mut pending = self.defined.clone();
        let mut seen = FxHashSet::from_iter(self.defined.clone());
        while let Some(caller) = pending.pop() {
            let clauses = database.find(caller).into_iter().flat_map(|id| database.current_clauses(id));
            for id in clauses.filter(|id| is_students(program, &database[*id])) {
                for call in database.calls_and_connectives(program.cells.view(database[id].body)) {
                    let callee = call.functor;
                    let is_refused = if is_users(program, callee) {
                        is_users(&given.program, callee) && self.forbids(callee)
                    } else {
                        database.find(callee).is_some() && (self.forbids(callee) || !self.allows(callee))
                    };
                    if is_refused {
                        let line = program.line_of(id).map(|(_, line)| format!(" (line {line})")).unwrap_or_default();
                        let name = if call.is(Class::Connective) || call.is(Class::Cut) {
                            callee.name.name().to_owned()
                        } else {
                            self.indicator(callee)
                        };
                        return Some(Breach { call: format!("`{name}`{line}"), is_forbidden: self.forbids(callee) });
                    }
                    if is_users(program, callee) && seen.insert(callee) {
                        pending.push(callee);
                    }
                }
            }
        }
        None
    }
}

impl Breach {
    /// For the lecturer, whose own solution makes the call.
    pub fn in_solution(&self) -> String {
        let remedy = if self.is_forbidden { "`forbid` names it" } else { "add it to `allow`, or write `allow: all`" };
        format!("the solution calls {}, which the exercise does not allow: {remedy}", self.call)
    }

    pub fn sentence(&self, has_passed: bool) -> String {
        if has_passed {
            format!("It passes; now try it without {}.", self.call)
        } else {
            format!("This exercise is to be done without {}.", self.call)
        }
    }
}

fn place(program: &Program, clause: ClauseId) -> String {
    program.line_of(clause).map(|(_, line)| format!("Line {line}: ")).unwrap_or_default()
}

/// Takes out the clauses that a student added to the given predicates, and says so.
pub(super) fn protect(given: &LoadedProgram, subject: &mut LoadedProgram) -> Option<String> {
    let program = &subject.program;
    let functor = |clause: &Clause| program.database[clause.predicate].functor;
    // Both were loaded in the same way as far as the given program goes.
    let is_added = |(id, clause): &(ClauseId, &Clause)| {
        given.program.database.get(*id).is_none()
            && is_students(program, clause)
            && is_users(&given.program, functor(clause))
    };
    let added: Vec<ClauseId> = program.database.all_clauses().filter(is_added).map(|(id, _)| id).collect();
    let name = indicator(functor(&program.database[*added.first()?]));
    let says = format!("{}`{name}` is given, so clauses of your own for it do not count.", place(program, added[0]));
    for clause in added {
        subject.program.database.erase(clause);
    }
    Some(says)
}

/// What there is to say if a directive has taken a given clause away.
pub(super) fn tampering(given: &LoadedProgram, subject: &LoadedProgram) -> Option<String> {
    let database = &given.program.database;
    let is_lost = |(id, clause): &(ClauseId, &Clause)| {
        clause.death.is_none() && subject.program.database.get(*id).is_some_and(|now| now.death.is_some())
    };
    let (_, lost) = database.all_clauses().find(is_lost)?;
    Some(format!(
        "`{}` is given, and your directives must not remove its clauses.",
        indicator(database[lost.predicate].functor)
    ))
}
