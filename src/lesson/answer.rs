//! The answers to a query, as they are found, typed and compared.

use rustc_hash::FxHashMap;

use super::Objection;
use super::task::Word;
use super::terms::read_substitution;
use crate::cause::{self, NoAnswer};
use crate::doc::{DisplayOptions, clip};
use crate::engine::{Answer, Machine};
use crate::syntax::{Dialect, Source, read_term};
use crate::term::{Atom, Functor, Term, TermView};
use crate::trace::current_answer;
use crate::unify::{Pair, Substitution};

const ONE_AT_A_TIME: &str = "Give one answer at a time.";

#[derive(Debug, Clone)]
pub(super) struct WrittenAnswer {
    /// The list of what the shown variables stand for. `None` if one is cyclic.
    pub values: Option<Term>,
    /// `X = a, Y = b`, or `true`.
    pub text: String,
    /// Whether a domain or a goal still waits. That is shown, but not compared.
    pub is_conditional: bool,
    /// The values with their variables numbered, so that variants are equal. Unlike a `Pattern`, it may be of any size.
    normal: Option<Term>,
}

impl WrittenAnswer {
    fn new(values: Option<Term>, text: String) -> WrittenAnswer {
        let mut numbers = FxHashMap::default();
        let mut number = |name: Atom| {
            let next = numbers.len();
            Some(Term::var(&format!("_{}", numbers.entry(name).or_insert(next))))
        };
        let normal = values.as_ref().map(|values| values.substitute(&mut number));
        WrittenAnswer { normal, values, text, is_conditional: false }
    }

    /// The one that the machine stands at.
    pub fn found(machine: &Machine) -> WrittenAnswer {
        let answer = Answer::found(machine);
        let values = (!answer.is_cyclic).then(|| Term::list(answer.terms().cloned()));
        let text = current_answer(machine, DisplayOptions::default(), 2000).to_string();
        WrittenAnswer { is_conditional: !answer.constraints.is_empty(), ..WrittenAnswer::new(values, text) }
    }

    /// Equations in any order and either way round, a substitution, or `true`.
    pub fn read(entry: &str, variables: &[Atom], dialect: &Dialect) -> Result<WrittenAnswer, Objection> {
        let entry = entry.trim().trim_end_matches([';', ' ']);
        let substitution = match Word::of(entry) {
            Some(Word::Yes | Word::Empty) => Some(Substitution::default()),
            _ if entry.starts_with(['{', '['])
                && let Ok(read) = read_substitution(entry, dialect) =>
            {
                Some(read)
            }
            _ => solve_equations(entry, variables, dialect)?,
        };
        let all = Term::list(variables.iter().map(|variable| Term::Var(*variable)));
        Ok(WrittenAnswer::new(substitution.map(|substitution| substitution.apply(&all)), entry.into()))
    }

    pub fn is_same(&self, other: &WrittenAnswer) -> bool {
        match (&self.normal, &other.normal) {
            (Some(one), Some(other)) => one == other,
            _ => self.text.trim_end_matches('.').replace(' ', "") == other.text.trim_end_matches('.').replace(' ', ""),
        }
    }

    pub fn each(&self) -> Vec<&Term> {
        self.values.as_ref().map(|values| values.list_items().0).unwrap_or_default()
    }

    /// For a sentence.
    pub fn brief(&self) -> String {
        format!("`{}`", clip(&self.text, 70))
    }
}

/// `X = …, Y = …`, or `true`.
pub(super) fn form(variables: &[Atom]) -> String {
    let equations: Vec<String> = variables.iter().map(|variable| format!("{} = …", variable.name())).collect();
    if equations.is_empty() { "true".into() } else { equations.join(", ") }
}

/// `None` if they have no finite solution.
fn solve_equations(entry: &str, variables: &[Atom], dialect: &Dialect) -> Result<Option<Substitution>, Objection> {
    let term = read_term(&Source::new("answer", entry), dialect)?.to_term();
    if (&term).is(Functor::OR) {
        return Err(Objection::unreadable(ONE_AT_A_TIME));
    }
    let equations: Vec<Pair> = (&term).operands(Functor::AND).filter_map(Pair::of_equation).collect();
    let is_given_twice = |name: &Atom| equations.iter().filter(|it| it.left.as_var() == Some(*name)).count() > 1;
    match cause::solve_equations(&term, variables) {
        Ok(None) if variables.iter().any(is_given_twice) => Err(Objection::unreadable(ONE_AT_A_TIME)),
        Ok(solution) => Ok(solution),
        Err(NoAnswer) if variables.is_empty() => {
            Err(Objection::unreadable("This query has no variable to give a value. Type `true` or `false`."))
        }
        Err(NoAnswer) => {
            let is_miscased = |name: Atom| variables.iter().any(|own| own.name().eq_ignore_ascii_case(name.name()));
            let lead = match equations.iter().filter_map(|it| (&it.left).as_atom()).find(|name| is_miscased(*name)) {
                Some(name) => format!("`{}` starts with a small letter, so it is no variable. ", name.name()),
                None => String::new(),
            };
            let form = form(variables);
            Err(Objection::unreadable(format!("{lead}An answer gives the query's variables their values: `{form}`")))
        }
    }
}
