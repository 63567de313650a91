//! A given set I of atoms: T_P(I), whether I is a model, and whether it is the least.

use super::{ModelWording, add_rows};
use crate::doc::{DisplayOptions, Line, Pane, Role, Steps, Viewport, clip, counted, flowed};
use crate::model::{Candidate, Counterexample, Decision, Justification};

/// The steps are the set, its image, and the two verdicts.
const IMAGE: usize = 1;
const MODEL: usize = 2;
const LEAST: usize = 3;

pub struct Checking {
    pub candidate: Candidate,
    wording: ModelWording,
    chosen: usize,
}

impl Checking {
    pub fn new(candidate: Candidate, wording: ModelWording) -> Checking {
        Checking { candidate, wording, chosen: 0 }
    }

    pub(crate) fn model_says(&self) -> Line {
        match &self.candidate.is_model {
            Decision::Yes => {
                Line::new(Role::Success, "I is a model:").and(" T_P(I) ⊆ I, so every clause instance is true in I.")
            }
            Decision::No(flaw) => Line::new(Role::Failure, "I is not a model: ").then(&self.flaw(flaw)),
            Decision::Undecided => Line::new(Role::Notice, "It is not decided whether I is a model:")
                .and(" T_P(I) has too many ground atoms to check, and none that was checked is outside I."),
        }
    }

    pub(crate) fn least_says(&self) -> Line {
        let least = if self.candidate.base.theory.has_negation() { "the standard model" } else { "the least model" };
        match &self.candidate.is_least {
            Decision::Yes => {
                Line::new(Role::Success, format!("I is {least}:")).and(" the iterations from ∅ give exactly its atoms.")
            }
            Decision::No(Counterexample::Lacks(..)) => {
                Line::new(Role::Failure, format!("I is not {least},")).and(" since it is no model.")
            }
            Decision::No(flaw) => Line::new(Role::Failure, format!("I is not {least}: ")).then(&self.flaw(flaw)),
            Decision::Undecided => {
                Line::new(Role::Notice, format!("It is not decided whether I is {least}:")).and(" a limit came first.")
            }
        }
    }

    fn flaw(&self, flaw: &Counterexample) -> Line {
        let wording = &self.wording;
        match flaw {
            Counterexample::Lacks(atom, fact) => {
                let Some(inference) = self.candidate.base.inference(*fact) else { return wording.brief(atom) };
                let Justification { clause, instance, .. } = inference.specialised(atom);
                if instance.is_empty() {
                    let place = wording.clause_name(clause);
                    return Line::plain("it lacks ")
                        .then(&wording.brief(atom))
                        .and(format!(", which the fact in {place} gives."));
                }
                Line::plain(format!("{} has the instance ", wording.clause_name(clause)))
                    .with(Role::Strong, clip(wording.rule(atom, &instance).trim_end_matches('.'), 70))
                    .and(", whose body is true in I, but I lacks ")
                    .then(&wording.brief(atom))
                    .and(".")
            }
            Counterexample::Unsupported(atom) => wording.brief(atom).and(" is in I, but no clause gives it from I."),
            Counterexample::Unfounded(atom) => wording
                .brief(atom)
                .and(" is in I, but the iterations from ∅ never give it. Its support never comes down to facts."),
            Counterexample::Misses(atom) => {
                Line::plain("the strata give ").then(&wording.brief(atom)).and(", which I lacks.")
            }
        }
    }

    fn given(&self, options: DisplayOptions, width: usize, rows: usize) -> Vec<Line> {
        let Candidate { base, given, .. } = &self.candidate;
        let atoms = given.iter().map(|fact| Line::plain(self.wording.fact(base, *fact)));
        let heading = Line::new(Role::Strong, "I").and(if given.is_empty() {
            " = ∅".into()
        } else {
            format!(" has {}", counted(given.len(), "atom"))
        });
        let atoms = flowed(Line::plain("  "), atoms, Some(given.len() as u64), width, rows);
        std::iter::once(options.spelt(&heading)).chain(atoms).collect()
    }

    fn image_heading(&self) -> Line {
        let least = if self.candidate.complete { "" } else { "at least " };
        Line::new(Role::Strong, "T_P(I)").and(format!(" has {least}{}", counted(self.candidate.image.len(), "atom")))
    }

    fn row(&self, row: usize, role: Role, is_marked: bool, width: usize) -> Line {
        let (fact, is_given) = self.candidate.image[row];
        let mark = match is_given {
            _ if !is_marked => Line::default(),
            Some(true) => Line::new(Role::Success, "  ✓ in I"),
            Some(false) => Line::new(Role::Failure, "  ✗ not in I"),
            None => Line::new(Role::Notice, "  ? not decided"),
        };
        let name = self.wording.clause_name(self.candidate.base.clause_of(fact));
        let atom =
            Line::new(role, self.wording.fact(&self.candidate.base, fact)).clipped(width.saturating_sub(26).max(10));
        atom.padded((width / 3).min(32)).with(Role::Muted, format!("  {name:7}")).then(&mark)
    }
}

impl Steps for Checking {
    fn title(&self) -> String {
        "Is it a model?".into()
    }

    fn steps(&self) -> usize {
        LEAST + 1
    }

    fn says(&self, step: usize, _: DisplayOptions) -> Line {
        match step {
            IMAGE => Line::plain(
                "T_P(I) has the head of each clause instance whose body is true in I. It need not keep the atoms of I.",
            ),
            MODEL => self.model_says(),
            LEAST => self.least_says(),
            _ => Line::plain("I is a Herbrand interpretation: its atoms are true, and all others are false."),
        }
    }

    fn main(&self, step: usize, Viewport { options, width, .. }: Viewport) -> Pane {
        let mut pane = Pane::from_top("T_P applied once", self.given(options, width, 4));
        if step >= IMAGE {
            pane.lines.push(self.image_heading());
            let role = |row| if row == self.chosen { Role::Selected } else { Role::Plain };
            add_rows(&mut pane, self.choices(step), self.chosen, |row| self.row(row, role(row), step >= MODEL, width));
        }
        pane
    }

    fn aside(&self, step: usize, Viewport { options, width, .. }: Viewport) -> Option<Pane> {
        let chosen = self.candidate.image.get(self.chosen).filter(|_| step >= IMAGE);
        Some(match chosen.and_then(|(fact, _)| self.candidate.base.inference(*fact)) {
            Some(inference) => {
                Pane::from_top("Why", self.wording.reasons(&inference, |_| "in I".into(), options, width))
            }
            None => self.wording.listing(options),
        })
    }

    fn transcript(&self, options: DisplayOptions, width: usize) -> Vec<Line> {
        let rows = (0..self.choices(IMAGE)).map(|row| Line::plain("  ").then(&self.row(row, Role::Plain, true, width)));
        let verdicts = [Line::default(), self.model_says(), self.least_says()];
        let verdicts = verdicts.iter().flat_map(|line| options.indent(0, line, width));
        self.given(options, width, usize::MAX)
            .into_iter()
            .chain([self.image_heading()])
            .chain(rows)
            .chain(verdicts)
            .collect()
    }

    fn choices(&self, step: usize) -> usize {
        if step >= IMAGE { self.candidate.image.len() } else { 0 }
    }

    fn choose(&mut self, row: usize) {
        self.chosen = row;
    }
}
