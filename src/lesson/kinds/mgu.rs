//! Giving an mgu, or saying why there is none.

use std::rc::Rc;

use super::{Built, stated, ticked};
use crate::doc::Block;
use crate::lesson::task::{Aside, Word};
use crate::lesson::terms::TermSyntax;
use crate::lesson::{Board, Evidence, Objection, Question, Spec, Task, printed};
use crate::style::Style;
use crate::term::packed::OccursCheck;
use crate::term::{Atom, Term, TermView};
use crate::unify::martelli_montanari::{Rule, applications, apply};
use crate::unify::{
    Algorithm, Excess, MguOutcome, MguProblem, MguVerdict, Pair, Substitution, Trace, UnifyFailure, judge, more_general,
};

/// How many sets of equations are looked at for a second reason why there is no unifier.
const MAX_SETS: usize = 2000;
/// The characters of an mgu that is asked for on the way through a search.
const MAX_TYPED: usize = 120;

pub(super) struct Mgu {
    syntax: TermSyntax,
    trace: Rc<Trace>,
}

pub(super) fn build(spec: &Spec, style: Style) -> Built {
    let syntax = TermSyntax::new(style);
    let terms = syntax.pair_in(&spec.fields)?;
    Ok(Box::new(Mgu::new(syntax, terms)))
}

pub(in crate::lesson) fn unification_in(spec: &Spec) -> Option<MguOutcome> {
    Some(TermSyntax::new(spec.style).pair_in(&spec.fields).ok()?.unify())
}

/// What is typed for a failure.
pub(super) fn reason(failure: &UnifyFailure) -> (Word, &'static str) {
    if matches!(failure, UnifyFailure::Clash(_)) { (Word::Clash, "clash") } else { (Word::Occurs, "occurs") }
}

pub(super) fn explain(failure: &UnifyFailure, syntax: &TermSyntax) -> String {
    match failure {
        UnifyFailure::Clash(pair) => {
            format!("`{}` clashes with `{}`.", syntax.term(&pair.left), syntax.term(&pair.right))
        }
        UnifyFailure::Occurs { variable, term } => format!("`{}` occurs in `{}`.", variable.name(), syntax.term(term)),
    }
}

/// Which failure comes first depends on the order of work, so any that some order meets is a right reason.
fn failure_by(rule: Rule, terms: &Pair) -> Option<UnifyFailure> {
    let mut pending = vec![vec![terms.clone()]];
    for _ in 0..MAX_SETS {
        let set = pending.pop()?;
        let all: Vec<_> = applications(&set).collect();
        if let Some(failing) = all.iter().find(|applied| applied.rule == rule) {
            let Pair { left, right } = &set[failing.equation];
            let occurs = |variable| UnifyFailure::Occurs { variable, term: right.clone() };
            return Some(left.as_var().map_or_else(|| UnifyFailure::Clash(Pair::new(left, right)), occurs));
        }
        // Decomposing and deleting rule nothing out, so their order need not be tried.
        let harmless = all.iter().find(|applied| matches!(applied.rule, Rule::Decompose | Rule::Delete));
        pending
            .extend(harmless.map_or(&all[..], std::slice::from_ref).iter().filter_map(|applied| apply(&set, *applied)));
    }
    None
}

impl Mgu {
    pub fn new(syntax: TermSyntax, terms: Pair) -> Mgu {
        let problem = MguProblem::of(terms, OccursCheck::On);
        Mgu { syntax, trace: Rc::new(Algorithm::MartelliMontanari.trace(&problem)) }
    }

    /// Whether there is an mgu that binds something, fits on a line and reads back. A stream, say, does not.
    pub fn can_be_typed(&self) -> bool {
        let entry = self.trace.outcome.mgu().filter(|mgu| !mgu.is_empty()).map(|mgu| self.syntax.substitution(mgu));
        entry.is_some_and(|entry| entry.len() <= MAX_TYPED && self.judge(&entry).is_ok())
    }

    /// For a goal and the head of a clause.
    pub fn of_a_step(&self) -> Question {
        let [goal, head] = self.trace.problem.terms.terms().map(|term| self.syntax.term(term));
        let sample = self.syntax.sample();
        Question::new(format!("Give an mgu of `{goal}` and the head `{head}`, as `{sample}`.")).aside(Aside::Mgu)
    }

    fn judge(&self, entry: &str) -> Result<String, Objection> {
        let terms = &self.trace.problem.terms;
        let says = match (Word::of(entry), &self.trace.outcome) {
            (Some(Word::No), _) => {
                return Err(Objection::unreadable("If there is no mgu, say why: `clash` or `occurs`."));
            }
            (Some(word @ (Word::Clash | Word::Occurs)), MguOutcome::Failed(first)) => {
                let rule = if word == Word::Clash { Rule::Clash } else { Rule::Occurs };
                match (reason(first).0 == word).then(|| first.clone()).or_else(|| failure_by(rule, terms)) {
                    Some(failure) => return Ok(format!("There is no unifier: {}", explain(&failure, &self.syntax))),
                    None => "There is indeed no unifier, but not for that reason.",
                }
            }
            (Some(Word::Clash), _) => {
                "Nothing clashes: these terms unify. A variable can stand for any term without it."
            }
            (Some(Word::Occurs), _) => "No variable has to contain itself: these terms unify.",
            _ => return self.judge_unifier(&self.syntax.read_substitution(entry)?),
        };
        Err(Objection::wrong(says))
    }

    /// `judge` looks only at the variables of the terms, but the definition is about all. This is one that spoils it.
    fn spoiler(&self, typed: &Substitution) -> Option<Atom> {
        more_general(typed, self.trace.outcome.mgu()?).err()?;
        let own = self.trace.problem.terms.variables();
        let written = typed.terms().flat_map(TermView::variables).filter_map(Term::as_var);
        typed.bindings().iter().map(|binding| binding.variable).chain(written).find(|other| !own.contains(other))
    }

    fn judge_unifier(&self, typed: &Substitution) -> Result<String, Objection> {
        let syntax = &self.syntax;
        let terms = &self.trace.problem.terms;
        Err(Objection::wrong(match judge(typed, terms) {
            MguVerdict::Mgu { .. } if let Some(other) = self.spoiler(typed) => {
                return Err(Objection::newly_wrong(format!(
                    "This unifies them, but is not most general: it also ties down `{}`, which is in neither term.",
                    other.name()
                )));
            }
            MguVerdict::Mgu { instance } => {
                return Ok(format!("It makes both terms `{}`, and is most general.", syntax.term(&instance)));
            }
            MguVerdict::Unifier { excess, .. } => {
                let excess = match excess {
                    Excess::Fixes(binding) => format!("fixes `{}`", binding.variable.name()),
                    Excess::Joins(one, other) => format!("makes `{}` and `{}` equal", one.name(), other.name()),
                };
                format!("This unifies them, but is not most general: it also {excess}.")
            }
            MguVerdict::NotUnifier { instances, .. } => {
                let is_close =
                    matches!(judge(&Substitution::resolving(typed.bindings()), terms), MguVerdict::Mgu { .. });
                let advice =
                    if is_close { " All bindings apply at once, so put the later ones into the earlier." } else { "" };
                let [left, right] = instances.terms().map(|term| syntax.term(term));
                format!("This does not unify them: it gives `{left}` and `{right}`.{advice}")
            }
        }))
    }
}

impl Task for Mgu {
    fn question(&self, given: &[String]) -> Option<Question> {
        let asks = format!("Give an mgu as `{}`, or say why there is none: `clash` or `occurs`.", self.syntax.sample());
        given.is_empty().then(|| Question::new(asks))
    }

    fn mark(&self, _: &[String], entry: &str) -> Result<String, Objection> {
        self.judge(entry).map_err(|objection| objection.shown_by(Evidence::Unification(self.trace.clone(), 0)))
    }

    fn suggest(&self, _: &[String]) -> Option<String> {
        match &self.trace.outcome {
            MguOutcome::Failed(failure) => Some(reason(failure).1.into()),
            outcome => outcome.mgu().map(|mgu| self.syntax.substitution(mgu)),
        }
    }

    fn board(&self, given: &[String]) -> Board<'_> {
        let [left, right] = self.trace.problem.terms.terms().map(|term| self.syntax.term(term));
        Board::Notes(
            "Terms",
            [stated("Unify", left), stated("with", right)].into_iter().chain(given.iter().map(ticked)).collect(),
        )
    }

    fn evidence(&self, _: &[String]) -> Option<Evidence> {
        Some(Evidence::Unification(self.trace.clone(), 0))
    }

    fn problem(&self) -> Vec<Block> {
        let asks =
            printed::unify(&self.syntax, &self.trace.problem.terms).and(". Give an mgu, or say why there is none.");
        vec![Block::Paragraph(asks)]
    }

    fn solution(&self) -> Vec<Block> {
        crate::unify::view::table(&self.trace, self.syntax.style())
    }
}
