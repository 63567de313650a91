//! Carrying out one of the textbook algorithms, binding by binding.

use std::rc::Rc;

use super::Built;
use super::equations::Equations;
use super::mgu::{explain, reason};
use crate::doc::Block;
use crate::lesson::fields::Fields;
use crate::lesson::task::Word;
use crate::lesson::terms::TermSyntax;
use crate::lesson::{Board, Evidence, Mistake, Objection, Question, Spec, Task, printed};
use crate::style::Style;
use crate::term::Term;
use crate::term::packed::OccursCheck;
use crate::unify::{Action, Algorithm, Binding, MguOutcome, MguProblem, Trace};

struct Bindings {
    syntax: TermSyntax,
    trace: Rc<Trace>,
}

pub(super) fn algorithm_in(fields: &Fields) -> Result<Algorithm, Mistake> {
    let choices = Algorithm::ALL.map(|algorithm| (algorithm.name(), algorithm));
    Ok(fields.choice("algorithm", &choices)?.unwrap_or_default())
}

pub(super) fn build(spec: &Spec, style: Style) -> Built {
    let syntax = TermSyntax::new(style);
    let algorithm = algorithm_in(&spec.fields)?;
    let trace = algorithm.trace(&MguProblem::of(syntax.pair_in(&spec.fields)?, OccursCheck::On));
    if trace.steps.len() > 200 || trace.steps.iter().any(|step| matches!(step.action, Action::Abridged)) {
        return Err(spec.fields.mistake("this computation is too long to do by hand"));
    }
    Ok(match algorithm {
        Algorithm::MartelliMontanari => Box::new(Equations { syntax, problem: trace.problem }),
        _ => Box::new(Bindings { syntax, trace: Rc::new(trace) }),
    })
}

impl Bindings {
    /// The step that makes the last of so many bindings, or the end if there are fewer.
    fn step_after(&self, bindings: usize) -> usize {
        self.trace.steps.iter().position(|step| step.bound >= bindings).unwrap_or(self.trace.steps.len() - 1)
    }

    fn judge(&self, made: usize, entry: &str) -> Result<String, Objection> {
        let says = match (Word::of(entry), self.trace.bindings.get(made), &self.trace.outcome) {
            (Some(Word::No), ..) => return Err(Objection::unreadable("If it fails, say why: `clash` or `occurs`.")),
            (Some(word), None, MguOutcome::Failed(failure)) if word == reason(failure).0 => {
                return Ok(format!("It fails: {}", explain(failure, &self.syntax)));
            }
            (Some(Word::Done), None, MguOutcome::Unified(mgu)) => {
                return Ok(format!("As one set, the mgu is `{}`.", self.syntax.substitution(mgu)));
            }
            (Some(Word::Done), ..) => "It is not done: the terms still differ.",
            (Some(Word::Clash | Word::Occurs), None, MguOutcome::Failed(_)) => {
                "It does fail here, but not for that reason."
            }
            (Some(Word::Clash | Word::Occurs), ..) => "It does not fail at this point.",
            (_, expected, _) => match (self.syntax.read_substitution(entry)?.bindings(), expected) {
                ([typed], Some(expected)) => return self.judge_binding(typed, expected),
                ([_], None) => "No further binding can be made. Apply those so far, and compare the terms again.",
                _ => return Err(Objection::unreadable("Give one binding at a time.")),
            },
        };
        Err(Objection::wrong(says))
    }

    fn judge_binding(&self, typed: &Binding, expected: &Binding) -> Result<String, Objection> {
        let variable = expected.variable.name();
        let shown = self.syntax.substitution(&expected.clone().into());
        let is_flipped = typed.term == Term::Var(expected.variable) && expected.term == Term::Var(typed.variable);
        Err(Objection::wrong(match self.trace.algorithm {
            _ if typed == expected => return Ok(format!("The binding is `{shown}`.")),
            Algorithm::Robinson | Algorithm::Disagreement if is_flipped => {
                return Ok(format!("Either variable may be bound. Hornbook goes on with `{shown}`."));
            }
            _ if is_flipped => "Between two variables, this algorithm binds the one from the first term.".into(),
            _ if typed.variable != expected.variable => {
                format!(
                    "`{}` is not bound next. Go from left to right, with the bindings so far in mind.",
                    typed.variable.name()
                )
            }
            Algorithm::Aima => {
                format!("`{variable}` is bound next, but to another term. UNIFY-VAR takes the term as it stands.")
            }
            _ => format!("`{variable}` is bound next, but to another term. Have you applied the bindings so far?"),
        }))
    }
}

impl Task for Bindings {
    fn question(&self, given: &[String]) -> Option<Question> {
        let sample = self.syntax.style.notation().write([if self.syntax.dialect.variables.is_lower() {
            ("x", "T")
        } else {
            ("V", "t")
        }]);
        let asks = format!("Give the next binding as `{sample}`, or `done`, or why it fails: `clash` or `occurs`.");
        (given.len() <= self.trace.bindings.len()).then(|| Question::new(asks))
    }

    fn mark(&self, given: &[String], entry: &str) -> Result<String, Objection> {
        let evidence = Evidence::Unification(self.trace.clone(), self.step_after(given.len() + 1));
        self.judge(given.len(), entry).map_err(|objection| objection.shown_by(evidence))
    }

    fn suggest(&self, given: &[String]) -> Option<String> {
        Some(match (self.trace.bindings.get(given.len()), &self.trace.outcome) {
            (Some(binding), _) => self.syntax.substitution(&binding.clone().into()),
            (None, MguOutcome::Failed(failure)) => reason(failure).1.into(),
            (None, _) => "done".into(),
        })
    }

    fn board(&self, given: &[String]) -> Board<'_> {
        if given.is_empty() {
            let [left, right] = self.trace.problem.terms.terms().map(|term| self.syntax.term(term));
            return Board::Notes(
                self.trace.algorithm.title(),
                vec![super::stated("Unify", left), super::stated("with", right)],
            );
        }
        Board::Unification(self.trace.clone(), self.step_after(given.len()))
    }

    fn evidence(&self, _: &[String]) -> Option<Evidence> {
        Some(Evidence::Unification(self.trace.clone(), 0))
    }

    fn problem(&self) -> Vec<Block> {
        let asks = printed::unify(&self.syntax, &self.trace.problem.terms)
            .and(format!(" by this algorithm: {}. ", self.trace.algorithm.title()))
            .and("Write each binding as it is made, and then the mgu or why there is none.");
        vec![Block::Paragraph(asks)]
    }

    fn solution(&self) -> Vec<Block> {
        crate::unify::view::table(&self.trace, self.syntax.style())
    }
}
