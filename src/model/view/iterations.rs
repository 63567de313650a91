//! ∅, T_P(∅), T_P²(∅)…, with the reason for each new atom.

use std::cell::RefCell;
use std::rc::Rc;

use super::wording::{operator, power};
use super::{AtomProof, ModelWording, add_rows, refusal_says};
use crate::doc::{
    Block, DisplayOptions, Exhibit, Line, Pane, Role, Steps, Viewport, counted, first_few, flowed, grouped, listed,
};
use crate::model::{End, FactId, Grounding, Justification, Model};

/// The screen shows so many earlier iterations, each in so many rows.
const EARLIER: usize = 40;
const ROWS: usize = 3;
/// A model whose atoms take more bytes to write is printed without the reasons.
const MAX_EXPLAINED: usize = 100_000;

pub struct Iterations {
    pub model: Rc<RefCell<Model>>,
    pub grounding: Option<Grounding>,
    pub wording: ModelWording,
    chosen: usize,
}

/// Whether the fixpoint was reached, or else what stopped the iterations.
pub fn ending(model: &Model, wording: &ModelWording) -> Line {
    let atoms = counted(model.base.count(), "atom");
    let bounds = model.bounds;
    let (limit, flag) = match model.end() {
        Some(End::Fixpoint) => {
            let kind = if model.base.theory.has_negation() { "standard" } else { "least Herbrand" };
            let general = model.base.facts().any(|fact| !model.base.is_ground(fact));
            let instances = if general { ", with all their ground instances" } else { "" };
            return Line::new(Role::Success, "This is a fixpoint.")
                .and(format!(" The {kind} model has {atoms}{instances}."));
        }
        Some(End::Refused(refusal)) => return refusal_says(refusal, wording),
        Some(End::IterationLimit) => (counted(bounds.iterations, "iteration"), "--iterations"),
        Some(End::AtomLimit) => (counted(bounds.atoms, "atom"), "--atoms"),
        Some(End::StepLimit) => (counted(bounds.steps, "step"), "--steps"),
        Some(End::MemoryLimit) => (format!("{} MB", grouped(bounds.memory >> 20)), "--memory"),
        Some(End::Interrupted) | None => {
            return Line::new(Role::Notice, "Interrupted before a fixpoint.")
                .and(format!(" The model has {atoms} so far."));
        }
    };
    Line::new(Role::Notice, format!("No fixpoint within the limit of {limit}."))
        .and(format!(" The model has {atoms} so far, and may have more: {flag} raises the limit."))
}

impl Iterations {
    /// With a depth, it lists ground instances.
    pub fn new(model: Rc<RefCell<Model>>, depth: Option<usize>, wording: ModelWording) -> Iterations {
        let grounding = depth.map(|depth| Grounding::new(&model.borrow(), depth));
        Iterations { model, grounding, wording, chosen: 0 }
    }

    /// Whether the reasons are few enough to be printed.
    pub(crate) fn is_explained(&self) -> bool {
        let atoms = (1..self.steps()).flat_map(|number| (0..self.count(number)).map(move |row| self.atom(number, row)));
        let mut bytes = 0;
        atoms.into_iter().all(|atom| {
            bytes += atom.len();
            bytes <= MAX_EXPLAINED
        })
    }

    /// How many atoms an iteration adds. Iterations count from 1.
    pub fn count(&self, number: usize) -> usize {
        match (&self.grounding, number.checked_sub(1)) {
            (_, None) => 0,
            (Some(grounding), Some(index)) => grounding.added[index].len(),
            (None, Some(index)) => self.model.borrow().iterations()[index].added().len(),
        }
    }

    fn fact(&self, number: usize, row: usize) -> FactId {
        match &self.grounding {
            Some(grounding) => grounding.added[number - 1][row].1,
            None => FactId::new(self.model.borrow().iterations()[number - 1].total() - self.count(number) + row),
        }
    }

    pub fn atom(&self, number: usize, row: usize) -> String {
        match &self.grounding {
            Some(grounding) => self.wording.term(&grounding.added[number - 1][row].0),
            None => self.wording.fact(&self.model.borrow().base, self.fact(number, row)),
        }
    }

    pub fn inference(&self, number: usize, row: usize) -> Option<Justification> {
        let inference =
            self.model.borrow().base.inference((row < self.count(number)).then(|| self.fact(number, row))?)?;
        Some(match &self.grounding {
            Some(grounding) => inference.specialised(&grounding.added[number - 1][row].0),
            None => inference,
        })
    }

    /// The name of the set after so many iterations.
    pub(super) fn power(&self, number: usize, options: DisplayOptions) -> Line {
        power(number, self.model.borrow().base.theory.has_negation(), options)
    }

    fn reasons(&self, inference: &Justification, options: DisplayOptions, width: usize) -> Vec<Line> {
        let origin = |fact| format!("in {}", self.power(self.model.borrow().iteration_of(fact), options));
        self.wording.reasons(inference, origin, options, width)
    }

    /// `T_P²(∅) = T_P(∅) ∪ 3 atoms`, after the name of a stratum that starts there.
    pub(super) fn heading(&self, number: usize, options: DisplayOptions, width: usize) -> Vec<Line> {
        let model = self.model.borrow();
        let iteration = &model.iterations()[number - 1];
        let theory = &model.base.theory;
        let is_shortened = self.grounding.as_ref().and_then(|it| it.shortened_from).is_some_and(|from| from <= number);
        let least = if iteration.complete && !is_shortened { "" } else { "at least " };
        let added = match &self.grounding {
            _ if iteration.added().len() == 0 => String::new(),
            Some(Grounding { depth, .. }) => {
                format!(" ∪ {least}{} of depth ≤ {depth}", counted(self.count(number), "ground atom"))
            }
            None => format!(" ∪ {least}{}", counted(self.count(number), "atom")),
        };
        let starts = number == 1 || model.iterations()[number - 2].stratum != iteration.stratum;
        let stratum = (starts && theory.has_negation()).then(|| {
            let names = theory.predicates_of(iteration.stratum).into_iter().map(|it| self.wording.predicate(it));
            let text = format!("Stratum {}: {}", iteration.stratum + 1, first_few(names, 50, ", "));
            Line::new(Role::Notice, text).clipped(width)
        });
        let line = self.power(number, options).and(" = ").then(&self.power(number - 1, options)).and(added);
        stratum.into_iter().chain([options.spelt(&line)]).collect()
    }

    /// Deep atoms can go on long after the last shallow one.
    pub(super) fn last_written(&self) -> usize {
        (1..self.steps()).rfind(|number| self.count(*number) > 0).map_or(1, |number| number + 1)
    }

    /// What is said of the iterations after that one.
    pub(super) fn unwritten(&self) -> Option<Line> {
        let (first, last) = (self.last_written() + 1, self.steps() - 1);
        (first <= last).then(|| Line::plain(format!("Iterations {first} to {last} list no ground atom.")))
    }

    pub(super) fn opening(&self) -> Line {
        let theory = self.model.borrow().base.theory.clone();
        let undefined: Vec<String> =
            theory.undefined().into_iter().take(3).map(|it| self.wording.predicate(it)).collect();
        let line = if theory.has_negation() {
            Line::plain(format!(
                "Negation splits the program into {} strata, taken in turn. Each iteration adds the head of each \
                 instance of the stratum's clauses whose body is true in the set so far. Start from ∅.",
                theory.stratum_count()
            ))
        } else {
            operator().and(" gives the head of each clause instance whose whole body is in a set. Start from ∅.")
        };
        if undefined.is_empty() {
            line
        } else {
            line.with(Role::Notice, format!(" No clause defines {}.", listed(&undefined)))
        }
    }
}

impl Steps for Iterations {
    fn title(&self) -> String {
        if self.grounding.is_some() { "Ground consequences" } else { "Immediate consequences" }.into()
    }

    fn steps(&self) -> usize {
        self.model.borrow().iterations().len() + 1
    }

    fn says(&self, step: usize, options: DisplayOptions) -> Line {
        let model = self.model.borrow();
        let added = counted(self.count(step), "atom");
        let Some(iteration) = step.checked_sub(1).map(|index| &model.iterations()[index]) else {
            return if self.steps() == 1 { ending(&model, &self.wording) } else { self.opening() };
        };
        let before = self.power(step - 1, options);
        let starts = step > 1 && model.iterations()[step - 2].stratum != iteration.stratum;
        let said = match &self.grounding {
            _ if iteration.added().len() == 0 => {
                format!("Every clause instance whose body is in {before} has its head there.")
            }
            _ if step + 1 == self.steps() => format!("Iteration {} adds {added}.", grouped(step)),
            Some(Grounding { depth, .. }) => format!(
                "Iteration {} adds {added} with no variable and no argument deeper than {depth}.",
                grouped(step)
            ),
            None if starts => format!(
                "The strata below are complete, so what they lack is false. That decides the negations, and gives {added}."
            ),
            None if step == 1 => format!("Only clauses that need no atom apply to ∅. They give {added}."),
            None if model.base.theory.has_negation() => format!(
                "The clauses of stratum {} are applied to {before}, and give {added} more.",
                iteration.stratum + 1
            ),
            None => format!(
                "T_P is applied to {before}, and gives {added} more. Each needs an atom that was new last time."
            ),
        };
        let is_general =
            self.grounding.is_none() && self.count(step) > 0 && !model.base.is_ground(self.fact(step, self.chosen));
        match step + 1 == self.steps() {
            true => Line::plain(said).and(" ").then(&ending(&model, &self.wording)),
            false if is_general => {
                Line::plain(said).and(" An atom with variables stands for all its ground instances.")
            }
            false => Line::plain(said),
        }
    }

    fn main(&self, step: usize, Viewport { options, width, .. }: Viewport) -> Pane {
        let inference = self.inference(step, self.chosen);
        let premises: Vec<FactId> = inference.iter().flat_map(Justification::premises).map(|(fact, _)| fact).collect();
        let first = step.saturating_sub(EARLIER).max(1);
        let start = if first == 1 { self.power(0, options) } else { Line::new(Role::Muted, "⋮") };
        let mut pane =
            Pane::from_top(if self.grounding.is_some() { "Ground atoms" } else { "Iterations" }, vec![start]);
        for number in first..step {
            let atom = |row| {
                let is_used = self.grounding.is_none() && premises.contains(&self.fact(number, row));
                Line::new(if is_used { Role::Lit } else { Role::Plain }, self.atom(number, row))
            };
            let count = self.count(number);
            pane.lines.extend(self.heading(number, options, width));
            pane.lines.extend(flowed(Line::plain("  "), (0..count).map(atom), Some(count as u64), width, ROWS));
        }
        pane.lines.extend((step > 0).then(|| self.heading(step, options, width)).into_iter().flatten());
        add_rows(&mut pane, self.count(step), self.chosen, |row| {
            let name = self.wording.clause_name(self.model.borrow().base.clause_of(self.fact(step, row)));
            let atom = Line::new(if row == self.chosen { Role::Selected } else { Role::Success }, self.atom(step, row));
            atom.clipped(width.saturating_sub(name.len() + 4))
                .padded((width / 2).min(32))
                .with(Role::Muted, format!("  {name}"))
        });
        pane
    }

    fn aside(&self, step: usize, Viewport { options, width, .. }: Viewport) -> Option<Pane> {
        Some(match self.inference(step, self.chosen) {
            Some(inference) => Pane::from_top("Why", self.reasons(&inference, options, width)),
            None => self.wording.listing(options),
        })
    }

    fn is_landmark(&self, step: usize) -> bool {
        let model = self.model.borrow();
        let stratum = |number: usize| model.iterations().get(number).map(|iteration| iteration.stratum);
        step > 0 && stratum(step - 1) != stratum(step)
    }

    fn working(&self, options: DisplayOptions) -> Vec<Block> {
        self.tables(options)
    }

    fn exhibit(&self, options: DisplayOptions) -> Option<Exhibit> {
        Some(Exhibit::Chart(self.chart(options)))
    }

    fn transcript(&self, options: DisplayOptions, width: usize) -> Vec<Line> {
        self.lines(options, width).collect()
    }

    fn lines(&self, options: DisplayOptions, width: usize) -> Box<dyn Iterator<Item = Line> + '_> {
        let is_explained = self.is_explained();
        let last = self.last_written();
        let atom_lines = move |number, row| {
            let atom = Line::plain("  ").with(Role::Success, self.atom(number, row));
            match is_explained.then(|| self.inference(number, row)).flatten() {
                Some(fact) if fact.body.is_empty() => {
                    vec![atom.padded(32).with(Role::Muted, format!("  {}", self.wording.clause_name(fact.clause)))]
                }
                Some(inference) => {
                    let reasons = self.reasons(&inference, options, width.saturating_sub(6));
                    [atom].into_iter().chain(reasons.iter().map(|line| Line::default().padded(6).then(line))).collect()
                }
                None => vec![atom],
            }
        };
        let iterations = (1..self.steps()).take(last).flat_map(move |number| {
            let atoms = (0..self.count(number)).flat_map(move |row| atom_lines(number, row));
            [Line::default()].into_iter().chain(self.heading(number, options, width)).chain(atoms)
        });
        let mut end = vec![Line::default()];
        end.extend(self.unwritten());
        if !is_explained {
            end.push(Line::plain("The model is too large to give each atom its reason: --proof gives any one's."));
        }
        end.extend(options.indent(0, &ending(&self.model.borrow(), &self.wording), width));
        Box::new(options.indent(0, &self.opening(), width).into_iter().chain(iterations).chain(end))
    }

    fn choices(&self, step: usize) -> usize {
        self.count(step)
    }

    fn choose(&mut self, row: usize) {
        self.chosen = row;
    }

    fn opens(&self) -> Option<&'static str> {
        Some("proof")
    }

    fn open(&mut self, step: usize) -> Option<Box<dyn Steps>> {
        let goals = [(self.inference(step, self.chosen)?.conclusion, self.fact(step, self.chosen))];
        Some(Box::new(AtomProof::new(&self.model.borrow(), &goals, self.wording.clone())))
    }

    fn advice(&self) -> &'static str {
        "stop earlier with --iterations N or --atoms N, or lower --depth"
    }
}
