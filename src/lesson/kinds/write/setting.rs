//! The given clauses that a student's program is tested with: the exercise's own, or hidden ones in their place.

use rustc_hash::FxHashSet;

use super::isolation::{atoms, renamed, replaced};
use super::rules::{self, Rules, is_users, users_predicates};
use crate::lesson::spec::Part;
use crate::lesson::{LoadedProgram, Mistake, Spec};
use crate::term::{Atom, Functor};

pub(super) struct Setting {
    pub given: LoadedProgram,
    /// The given program with the predicates for `check`.
    pub checker: LoadedProgram,
    /// The given program with the solution.
    pub solved: Option<LoadedProgram>,
    /// The names that the given program and the tests use.
    mentioned: FxHashSet<Atom>,
    defined: Vec<Functor>,
    /// Whether the tests are written with operators or flags that the student is to declare.
    pub needs_their_syntax: bool,
}

impl Setting {
    pub async fn new(spec: &Spec, rules: &Rules) -> Result<Setting, Mistake> {
        let mut given = spec.subject().await?;
        rules.withhold(&mut given).map_err(|message| spec.fields.mistake(message))?;
        let with = async |part| {
            let Some(block) = spec.part(part) else { return Ok(None) };
            let subject = given.with("lecturer.pl", &block.text).await;
            let error = subject.errors().next();
            error.map_or(Ok(Some(subject)), |(line, message)| Err(Mistake::new(block.line + line, message)))
        };
        let solved = with(Part::Solution).await?;
        let checker = with(Part::Checker).await?.unwrap_or_else(|| given.clone());
        let tests = [Part::Tests, Part::HiddenTests, Part::Plunit, Part::HiddenPlunit].map(|part| spec.part(part));
        let mentioned =
            spec.programs.iter().chain(tests.into_iter().flatten()).flat_map(|it| atoms(&it.text)).collect();
        Ok(Setting { given, checker, solved, mentioned, defined: rules.defined.clone(), needs_their_syntax: false })
    }

    /// The student's program as the tests get it, with what is wrong with it. Nothing of theirs changes what is given.
    pub async fn load(&self, code: &str) -> (LoadedProgram, Vec<String>) {
        let mut subject = self.given.with("yours.pl", code).await;
        let mut faults: Vec<String> =
            subject.errors().map(|(line, message)| format!("Line {line}: {message}.")).collect();
        let clashing = self.clashes(&subject);
        if !clashing.is_empty() {
            subject = self.given.with("yours.pl", &renamed(code, &subject.program, &clashing)).await;
            for functor in self.clashes(&subject) {
                let database = &mut subject.program.database;
                if let Some(own) = database.find(functor) {
                    database.hide(own);
                }
            }
        }
        faults.extend(rules::protect(&self.given, &mut subject));
        subject.program.flags = self.given.program.flags;
        if !self.needs_their_syntax {
            let given = &self.given.program.dialect;
            let own = std::mem::replace(&mut subject.program.dialect, given.clone());
            // A new operator changes nothing that could be read without it, and a test may read text as it runs.
            for (name, operator) in
                own.operators.all().into_iter().filter(|(name, _)| !given.operators.is_operator(*name))
            {
                subject.program.dialect.operators.define(name, operator);
            }
        }
        (subject, faults)
    }

    /// The student's own versions of built-in or library predicates that the lecturer may be calling.
    fn clashes(&self, subject: &LoadedProgram) -> Vec<Functor> {
        let is_lecturers =
            |functor: &Functor| self.defined.contains(functor) || is_users(&self.given.program, *functor);
        replaced(&subject.program)
            .filter(|functor| self.mentioned.contains(&functor.name) && !is_lecturers(functor))
            .collect()
    }

    /// A predicate that only one of the two gives. A right program might call it, or have one of that name.
    pub fn difference(&self, other: &Setting) -> Option<Functor> {
        let [own, others] = [self, other].map(|setting| FxHashSet::from_iter(users_predicates(&setting.given.program)));
        own.symmetric_difference(&others).copied().min_by_key(|functor| (functor.name.name(), functor.arity))
    }
}
