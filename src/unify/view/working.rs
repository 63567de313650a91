//! A whole unification: its steps on a screen, in print, as a table and in JSON.

use std::cell::Cell;
use std::io;

use super::chart::chart;
use super::substitutions::renamed_apart;
use super::{Aids, MguWording, Room, Scene, ending};
use crate::doc::{
    Block, DisplayOptions, Exhibit, Line, Members, Object, PAPER, Pane, Role, Steps, Viewport, WHOLE, json_types,
};
use crate::syntax::Dialect;
use crate::term::packed::OccursCheck;
use crate::unify::martelli_montanari::{BadChoice, set_after};
use crate::unify::problem::GATHERED;
use crate::unify::{Algorithm, JsonTerms, MguOutcome, MguPlan, ProblemForm, Substitution, Trace, UnifyFailure};

/// Printing leaves out the steps that would come after so many lines.
const PRINTED_LINES: usize = 500;

json_types! {
    OutcomeJson {
        algorithm: &'static str,
        #[serde(skip_serializing_if = "Option::is_none")] renamed: Option<Members<String>>,
        unifiable: bool, cyclic: bool, reason: Option<&'static str>, mgu: Option<Members<String>>, instance: Option<String>,
    }
    ShortenedJson { shortened: bool, triangular: Members<String> }
    StepJson { rule: String, state: String, says: Line }
}

pub struct Working {
    pub trace: Trace,
    pub dialect: Dialect,
    /// What was applied to the second term first, if anything was.
    renaming: Option<Substitution>,
    /// Where the terms come from, if a derivation gave them.
    pub origin: Option<String>,
    pub aids: Cell<Aids>,
}

impl Working {
    pub fn new(plan: &MguPlan, dialect: Dialect) -> Result<Working, BadChoice> {
        let (problem, renaming) = plan.posed();
        Ok(Working { trace: plan.trace(&problem)?, dialect, renaming, origin: None, aids: Cell::default() })
    }

    pub fn without_choices(plan: &MguPlan, dialect: Dialect) -> Working {
        let (problem, renaming) = plan.posed();
        Working { trace: plan.algorithm.trace(&problem), dialect, renaming, origin: None, aids: Cell::default() }
    }

    fn scene(&self, step: usize, options: DisplayOptions) -> Scene<'_> {
        Scene::new(&self.trace, step, MguWording::of(options, &self.dialect))
    }

    /// What was done to the problem before the first step.
    fn prepared(&self, options: DisplayOptions) -> Option<Line> {
        let lead = match (self.trace.problem.form, self.trace.algorithm) {
            (ProblemForm::Two, _) => {
                return Some(renamed_apart(self.renaming.as_ref()?, MguWording::of(options, &self.dialect)));
            }
            (_, Algorithm::MartelliMontanari) | (ProblemForm::Several, Algorithm::Disagreement) => return None,
            (ProblemForm::Several, _) => "This algorithm takes two terms, so each term is set equal to the next.",
            (ProblemForm::Equations, _) => "This algorithm takes terms, and not equations.",
        };
        Some(Line::plain(format!(
            "{lead} {GATHERED}(…) gathers the left sides into one term, and the right sides into another."
        )))
    }
}

impl Steps for Working {
    fn title(&self) -> String {
        "Unification".into()
    }

    fn steps(&self) -> usize {
        self.trace.steps.len()
    }

    fn says(&self, step: usize, options: DisplayOptions) -> Line {
        let says = self.scene(step, options).says();
        if step > 0 {
            return says;
        }
        self.prepared(options).map(|renamed| renamed.and(" ").then(&says)).unwrap_or(says)
    }

    fn main(&self, step: usize, Viewport { options, width, height }: Viewport) -> Pane {
        let unchecked = (self.trace.problem.occurs_check == OccursCheck::Off).then_some("no occurs check");
        let renamed = self.renaming.as_ref().map(|_| "renamed apart");
        let title = [Some(self.trace.algorithm.title()), self.origin.as_deref(), unchecked, renamed];
        let mut aids = self.aids.get();
        let lines = self.scene(step, options).picture(&mut aids, width, height);
        self.aids.set(aids);
        Pane::from_top(title.into_iter().flatten().collect::<Vec<_>>().join(" · "), lines)
    }

    fn transcript(&self, options: DisplayOptions, width: usize) -> Vec<Line> {
        let page = Room { width: width.saturating_sub(4), now: None, cursor: None };
        let last = self.scene(usize::MAX, options);
        let mut lines = self.prepared(options).map(|line| line.wrapped(width)).unwrap_or_default();
        for scene in (0..last.step).map(|step| last.at(step)) {
            if lines.len() > PRINTED_LINES {
                lines.push(Line::new(Role::Muted, format!("… {} more steps are not printed.", last.step - scene.step)));
                break;
            }
            lines.extend(scene.says().wrapped(width));
            lines.extend(scene.lines(page).iter().map(|line| Line::plain("    ").then(line)));
            lines.push(Line::default());
        }
        [lines, last.says().wrapped(width), last.lines(page)].concat()
    }

    fn working(&self, options: DisplayOptions) -> Vec<Block> {
        let style = MguWording::of(options, &self.dialect);
        let problem = if self.trace.problem.form == ProblemForm::Two {
            let [left, right] = self.trace.problem.terms.terms().map(|term| style.whole(term));
            Line::plain("Unify ").and_code(left).and(" and ").and_code(right).and(".")
        } else {
            Line::plain("Unify ").and_code(self.trace.problem.as_set(|term| style.within(term, WHOLE))).and(".")
        };
        let opening = self.prepared(options).into_iter().chain([problem]).map(Block::Paragraph);
        opening.chain(table(&self.trace, style)).collect()
    }

    fn exhibit(&self, options: DisplayOptions) -> Option<Exhibit> {
        Some(Exhibit::Chart(chart(&self.document(options), self.scene(0, options))))
    }

    fn heading(&self) -> String {
        format!("Unification: {}", self.trace.algorithm.title())
    }

    fn advice(&self) -> &'static str {
        "try smaller terms; --print and --json give it as it is"
    }

    fn json(&self, object: &mut Object, options: DisplayOptions) -> io::Result<()> {
        let (result, reason) = match &self.trace.outcome {
            MguOutcome::Unified(result) | MguOutcome::Cyclic(result) => (Some(result), None),
            MguOutcome::Failed(UnifyFailure::Clash(_)) => (None, Some("clash")),
            MguOutcome::Failed(UnifyFailure::Occurs { .. }) => (None, Some("occurs")),
        };
        let mut terms = JsonTerms::new(&self.dialect);
        object.fields(OutcomeJson {
            algorithm: self.trace.algorithm.name(),
            renamed: self.renaming.as_ref().map(|renaming| terms.bindings(renaming.bindings())),
            unifiable: result.is_some(),
            cyclic: matches!(self.trace.outcome, MguOutcome::Cyclic(_)),
            reason,
            mgu: result.map(|result| terms.bindings(result.bindings())),
            instance: result.zip(self.trace.problem.first()).map(|(result, first)| terms.term(&result.apply(first))),
        })?;
        if terms.shortened {
            let triangular = JsonTerms::new(&self.dialect).bindings(&self.trace.problem.solve().1);
            object.fields(ShortenedJson { shortened: true, triangular })?;
        }
        let scenes = (0..self.steps()).map(|step| self.scene(step, options));
        object.items("steps", scenes.map(|it| StepJson { rule: it.rule(), state: it.state(), says: it.says() }))
    }
}

/// Each step with the state that it leads to, and then the outcome.
pub fn table(trace: &Trace, style: MguWording) -> Vec<Block> {
    let end = Scene::new(trace, usize::MAX, style);
    let has_sets = trace.algorithm == Algorithm::MartelliMontanari;
    let row = |step: usize| {
        let name = match set_after(trace, step) {
            Some(_) => format!("S{step}"),
            None if has_sets => String::new(),
            None => (step + 1).to_string(),
        };
        [Line::plain(name), Line::code(end.at(step).state()), end.at(step).says()]
    };
    let table = Block::table(["", if has_sets { "Equations" } else { "State" }, "Why"], (0..end.step).map(row));
    let outcome = match &trace.outcome {
        MguOutcome::Unified(mgu) => {
            let paragraph = |(label, value): (Line, Line)| label.and(": ").then(&value);
            ending::mgu_rows(end, mgu, true).map(paragraph).map(Block::Paragraph).into()
        }
        MguOutcome::Cyclic(_) => vec![Block::listing(&end.lines(Room { width: PAPER, now: None, cursor: None }))],
        MguOutcome::Failed(_) => vec![Block::paragraph("✗ no unifier")],
    };
    [table, Block::Paragraph(end.says())].into_iter().chain(outcome).collect()
}
