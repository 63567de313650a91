//! Asking why, stopping at an infinite branch, and stepping through a pruned one.

use std::rc::Rc;

use super::Stepper;
use super::run::Target;
use super::workspace::load;
use crate::engine::{Detour, Strategy};
use crate::explain::floundering::Negation;
use crate::explain::why::{self, Case};
use crate::program::Program;
use crate::record::{self, Event, NodeId, Spot, Step};
use crate::syntax::{Source, read_query};
use crate::tui::why::{Request, Standpoint, Why};
use crate::tui::{Flow, Input};
use crate::view::why::{branch_name, endless, floundering};
use crate::view::{Line, Role, Wording};

#[derive(Default)]
pub(super) struct Explaining {
    /// While it is open, it has the screen and the keys.
    pub why: Option<Why>,
    /// The pruned branches that have been opened, each with the step to go back to.
    pub detours: Vec<(Detour, Step)>,
    /// The files as the query last ran on them, and as they were before they last changed.
    sources: Vec<Rc<Source>>,
    before_edit: Option<Vec<Rc<Source>>>,
}

impl Explaining {
    /// A query starts on these files.
    pub fn begin(&mut self, sources: Vec<Rc<Source>>) {
        let is_same = self.sources.iter().map(|source| source.text()).eq(sources.iter().map(|source| source.text()));
        let old = std::mem::replace(&mut self.sources, sources);
        if !is_same && !old.is_empty() {
            self.before_edit = Some(old);
        }
        self.why = None;
    }
}

impl Stepper {
    /// Opens with the explanations of its query.
    pub fn asking_why(mut self) -> Stepper {
        self.ask_why();
        self
    }

    pub(super) fn ask_why(&mut self) {
        if !self.explaining.detours.is_empty() {
            return self.tell("This branch was never run. Press Esc to go back, and ask there.");
        }
        let (Some(run), Some(wording)) = (&self.run, self.wording()) else {
            return self.tell("There is no query to explain.");
        };
        let case = |program: Program| {
            let query = read_query(&Source::new("query", self.query.as_str()), &program.dialect).ok()?.to_term();
            let case = Case::new(Rc::new(program), query, run.machine.options().clone(), self.setup.limits);
            Some(Case { input: why::Input::new(run.typed.clone(), None), ..case })
        };
        let before =
            self.explaining.before_edit.as_ref().map(|sources| load(sources, &self.setup).0.program).and_then(case);
        let node = match self.gaze.focus {
            Some(Spot::Node(node)) => Some(node),
            _ => (self.cursor.step != Step(0) && self.cursor.step != wording.reading.last_step())
                .then(|| self.cursor.node(&wording.reading)),
        };
        let standpoint = Standpoint { node, answer: self.answers().len().saturating_sub(1) };
        let why = case(self.workspace.loaded.program.clone())
            .map(|case| Why::new(case, before, &self.query, standpoint, self.setup.looks));
        self.explaining.why = why;
    }

    /// `None` unless the explanations are open.
    pub(super) fn use_why(&mut self, input: &Input) -> Option<Flow> {
        match self.explaining.why.as_mut()?.handle(input) {
            Request::Nothing => return Some(Flow::Done),
            Request::Ignored => return Some(Flow::Ignored),
            Request::Compare(screen) => return Some(Flow::Open(screen)),
            Request::Close => {}
            Request::Visit(step) => self.pursue_without_limit(Target::Step(step)),
            Request::Open(detour, name) => self.take_detour(detour, &name),
        }
        self.explaining.why = None;
        Some(Flow::Done)
    }

    /// False unless the chosen node was pruned.
    pub(super) fn open_pruned(&mut self) -> bool {
        let chosen = self.wording().zip(self.gaze.focus);
        let found =
            chosen.and_then(|(wording, spot)| Detour::to(&wording.reading, spot).zip(branch_name(&wording, spot)));
        found.map(|(detour, name)| self.take_detour(detour, &name)).is_some()
    }

    fn take_detour(&mut self, detour: Detour, name: &str) {
        let options = self.run.as_ref().map(|run| run.machine.options());
        if options.is_none_or(|options| options.strategy != Strategy::Depth || options.ignore_cuts) {
            return self.tell("A pruned branch can be opened only in Prolog's own search. Press m to change it.");
        }
        self.explaining.detours.push((detour, self.cursor.step));
        self.replay(Target::Node(NodeId::new(detour.cut.index() + 1)));
        self.tell(format!("What if Prolog went on with {name}, instead of pruning it? Step on to see. Esc goes back."));
    }

    /// False unless a pruned branch was open.
    pub(super) fn leave_detour(&mut self) -> bool {
        self.explaining.detours.pop().map(|(_, step)| self.replay(Target::Step(step))).is_some()
    }

    fn replay(&mut self, target: Target) {
        let typed = self.run.as_ref().map(|run| run.typed.clone()).unwrap_or_default();
        self.start_again(&self.query.clone(), typed).unwrap_or_default();
        self.pursue_without_limit(target);
    }

    /// Goes to the `∞`, or stays if the search for an answer has passed it, and says why. False if there is none.
    pub(super) fn stop_at_loop(&mut self, target: &Target) -> bool {
        let Some((found, wording)) = self.run.as_ref().and_then(|run| run.endless()).zip(self.wording()) else {
            return false;
        };
        let (reading, step) = (wording.reading, wording.reading.birth(found.node));
        let [verdict, reason] = endless(wording, found, reading.answers(reading.last_step()).len() as u64);
        let notice = verdict.recast(Role::Cut).and(" ").then(&reason);
        self.autoplay.pause();
        self.go(if *target == Target::End { step } else { step.max(self.cursor.step) }.into());
        self.notice = Some(notice);
        true
    }

    /// For the step in which a negation with an unbound variable starts its side tree, or fails.
    pub(super) fn flounders(&self, wording: Wording) -> Option<Line> {
        let (reading, node) = (&wording.reading, wording.reading.node_of(self.cursor.step));
        let negation = match reading.record.event(reading.moment(self.cursor.step)) {
            _ if self.cursor.attempt.is_some() => None,
            Event::Resolve { .. } if reading.record[node].role == record::Role::SideRoot => reading.parent(node),
            Event::Fail if reading.first_child(node).is_none() => Some(node),
            _ => None,
        };
        let [what, meaning, advice] =
            floundering(&wording, &Negation::at(reading, negation?).filter(Negation::flounders)?);
        Some(Line::new(Role::Cut, "Warning: ").then(&what).and(" ").then(&meaning).and(" ").then(&advice))
    }
}
