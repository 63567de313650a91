//! Deriving the empty clause, a line at a time.

use super::Built;
use super::formulas::problem_in;
use crate::doc::{Block, DisplayOptions, Line, Role, marked};
use crate::job;
use crate::lesson::{Board, Objection, Question, Spec, Task, printed, solve};
use crate::logic::Problem;
use crate::logic::clausal::ClausalForm;
use crate::logic::deduction::{BadMove, Derivation, ProofLine, ResolutionStrategy};
use crate::logic::prover::{Hint, hint};
use crate::logic::read::{Vocabulary, read_proof};
use crate::logic::view::{inference_says, objection, proof_table, strategy_rule};
use crate::style::Style;
use crate::syntax::Source;

/// For the prover's hint.
const TURNS: usize = 300;

struct Refutation {
    problem: Problem,
    start: Derivation,
    options: DisplayOptions,
}

pub(super) fn build(spec: &Spec, style: Style) -> Built {
    let problem = problem_in(spec)?;
    let choices = ResolutionStrategy::ALL.map(|strategy| (strategy.name(), strategy));
    let strategy = spec.fields.choice("strategy", &choices)?.unwrap_or_default();
    let start = Derivation::new(&problem, &ClausalForm::for_a_person(&problem)).held_to(strategy);
    Ok(Box::new(Refutation { problem, start, options: DisplayOptions::of(style) }))
}

fn read_line(so_far: &Derivation, entry: &str, style: Style) -> Result<ProofLine, Objection> {
    let steps = read_proof(&Source::new("answer", entry), &Vocabulary::of(so_far.atoms()).under(style.variables))?;
    match &steps[..] {
        [step] if !step.parents.is_empty() => {
            (so_far.justify(&step.clause, step.parents[0], step.parents.get(1).copied())).map_err(|reason| match reason
            {
                BadMove::Outside(..) => Objection::wrong(objection(&reason)),
                _ => Objection::wrong(format!("That does not follow. {}", objection(&reason))),
            })
        }
        _ => Err(Objection::unreadable("Give one clause and the lines that it comes from: `{…} from 1 and 2`.")),
    }
}

fn source_of(step: &ProofLine) -> String {
    let parents: Vec<String> = step.parents().map(|parent| (parent + 1).to_string()).collect();
    if parents.is_empty() { String::new() } else { format!(" from {}", parents.join(" and ")) }
}

impl Refutation {
    fn with_rule(&self, asks: &str) -> String {
        strategy_rule(self.start.strategy()).map_or(asks.into(), |rule| format!("{asks} {rule}"))
    }

    fn so_far(&self, given: &[String]) -> Derivation {
        given.iter().fold(self.start.clone(), |mut so_far, entry| {
            if let Ok(line) = read_line(&so_far, entry, self.options.style) {
                so_far.push(line);
            }
            so_far
        })
    }
}

impl Task for Refutation {
    fn question(&self, given: &[String]) -> Option<Question> {
        let asks = "Add a resolvent, as in `{a(X), ~b} from 1 and 2`, or a factor `from` one line. The goal is `{}`.";
        (!self.so_far(given).is_refutation()).then(|| Question::new(self.with_rule(asks)))
    }

    fn mark(&self, given: &[String], entry: &str) -> Result<String, Objection> {
        let so_far = self.so_far(given);
        Ok(inference_says(&so_far, &read_line(&so_far, entry, self.options.style)?, self.options).to_string())
    }

    fn suggest(&self, given: &[String]) -> Option<String> {
        let Hint::Next(step) = job::complete(hint(&self.problem, &self.so_far(given), TURNS)) else { return None };
        Some(format!("{}{}", step.clause, source_of(&step)))
    }

    fn board(&self, given: &[String]) -> Board<'_> {
        let line = |(number, step): (usize, &ProofLine)| {
            Line::new(Role::Clause, format!("{number:>2}. "))
                .and(step.clause.to_string())
                .with(Role::Muted, source_of(step))
        };
        Board::Notes("Clauses", (1..).zip(self.so_far(given).lines()).map(line).collect())
    }

    fn problem(&self) -> Vec<Block> {
        let asks = "Derive `{}` from these clauses by resolution and factoring. Give each line's parents and mgu.";
        printed::board(&self.board(&[])).into_iter().chain([Block::Paragraph(marked(&self.with_rule(asks)))]).collect()
    }

    fn solution(&self) -> Vec<Block> {
        let entries = solve(self, &[]);
        let table = proof_table(&self.problem, &self.so_far(&entries), self.options);
        [table].into_iter().chain(printed::unfinished(self, &entries)).collect()
    }
}
