//! The given clauses that a student's program is tested with: the exercise's own, or hidden ones in their place.

use rustc_hash::FxHashSet;

use super::rules::{self, Rules};
use crate::lesson::spec::Part;
use crate::lesson::{LoadedProgram, Mistake, Spec};
use crate::program::Owner;
use crate::term::Functor;

pub(super) struct Setting {
    pub given: LoadedProgram,
    /// The given program with the predicates for `check`.
    pub checker: LoadedProgram,
    /// The given program with the solution.
    pub solved: Option<LoadedProgram>,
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
        Ok(Setting { given, checker, solved })
    }

    /// The student's program, without any clauses that they added to the given predicates, and what is wrong with it.
    pub async fn load(&self, code: &str) -> (LoadedProgram, Vec<String>) {
        let mut subject = self.given.with("yours.pl", code).await;
        let mut faults: Vec<String> =
            subject.errors().map(|(line, message)| format!("Line {line}: {message}.")).collect();
        faults.extend(rules::protect(&self.given, &mut subject));
        (subject, faults)
    }

    /// A predicate that only one of the two gives. A right program might call it, or have one of that name.
    pub fn difference(&self, other: &Setting) -> Option<Functor> {
        let [own, others] = [self, other].map(Setting::predicates);
        own.symmetric_difference(&others).copied().min_by_key(|functor| (functor.name.name(), functor.arity))
    }

    fn predicates(&self) -> FxHashSet<Functor> {
        let database = &self.given.program.database;
        let all = database.predicates().map(|id| &database[id]);
        all.filter(|predicate| predicate.owner == Owner::User).map(|predicate| predicate.functor).collect()
    }
}
