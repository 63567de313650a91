//! Forward chaining by generalised modus ponens, beside the instances that universal instantiation would make.

use std::cell::RefCell;
use std::io;
use std::rc::Rc;

use super::herbrand::many;
use super::{AtomProof, LABEL, ModelWording, ending, json, labelled};
use crate::doc::{
    DisplayOptions, Line, Object, Pane, Role, Steps, Viewport, counted, first_few, flowed, grouped, width,
};
use crate::engine::shown_variables;
use crate::model::{Count, FactId, Justification, Model, Signature, Support, Truth, Truths, Universe};
use crate::term::{Atom, Term, instance_of};
use crate::unify::{Binding, Substitution};

/// How many instances of a rule are listed on the screen, and in print.
const LISTED: usize = 40;
const PRINTED: usize = 4;

/// The ground instances of one rule.
pub struct Instantiation {
    /// `None` if there is no end to them, or all but.
    pub count: Count,
    pub is_finite: bool,
    /// The first few: the head, the body, and whether the inference uses it.
    pub instances: Vec<(Term, Vec<Term>, bool)>,
}

/// The first step has the given facts, and the last says how it ends.
pub struct Chaining {
    pub model: Rc<RefCell<Model>>,
    pub given: Vec<FactId>,
    pub inferred: Vec<FactId>,
    pub query: Option<(Term, Truths)>,
    universe: Universe,
    wording: ModelWording,
}

impl Chaining {
    /// How many inferences are printed.
    pub(crate) const MAX_PRINTED: usize = 1000;

    pub fn new(model: Rc<RefCell<Model>>, query: Option<(Term, Truths)>, wording: ModelWording) -> Chaining {
        let (inferred, given) = model.borrow().base.facts().partition(|fact| model.borrow().base.is_inferred(*fact));
        let universe = Universe::new(Signature::of(&wording.program), 2, LISTED);
        Chaining { model, given, inferred, query, universe, wording }
    }

    /// Counts from 1.
    pub fn inference(&self, step: usize) -> Option<Justification> {
        self.model.borrow().base.inference(*self.inferred.get(step.checked_sub(1)?)?)
    }

    /// The one that is used is always among them.
    pub fn instantiation(&self, inference: &Justification, most: usize) -> Instantiation {
        let rule = Term::list([&[inference.head.clone()][..], &inference.body].concat());
        let used = Term::list([&[inference.conclusion.clone()][..], &inference.instance].concat());
        let variables: Vec<Atom> = rule.var_names().collect();
        let signature = &self.universe.signature;
        let is_finite = variables.is_empty() || (signature.is_finite() && !signature.has_arithmetic);
        let count = self
            .universe
            .term_count(0)
            .filter(|_| is_finite)
            .and_then(|terms| terms.checked_pow(variables.len() as u32));
        let instance = |values: Vec<Term>| {
            let theta: Substitution =
                variables.iter().zip(&values).map(|(name, value)| Binding::new(*name, value)).collect();
            (
                theta.apply(&inference.head),
                theta.apply_all(&inference.body),
                instance_of(&used, &theta.apply(&rule)).is_some(),
            )
        };
        let mut instances: Vec<_> = self.universe.assignments(variables.len()).take(most).map(instance).collect();
        if !instances.iter().any(|(.., is_used)| *is_used) {
            let ground = |term: &Term| term.substitute(|_| self.universe.terms(0).first().cloned());
            instances.truncate(most - 1);
            instances.insert(0, (ground(&inference.conclusion), inference.instance.iter().map(ground).collect(), true));
        }
        Instantiation { count, is_finite, instances }
    }

    /// The inference that makes an answer true, or 0 if the given facts do.
    pub(crate) fn step_of(&self, truth: &Truth) -> usize {
        let steps = truth.premises.iter().filter_map(|fact| self.inferred.binary_search(fact).ok());
        steps.max().map_or(0, |index| index + 1)
    }

    fn answers(&self, step: usize) -> Vec<&[Term]> {
        let truths = self.query.iter().flat_map(|(_, truths)| &truths.answers);
        let here = truths.filter(|truth| self.step_of(truth) == step);
        here.map(|truth| &truth.values[..]).collect()
    }

    fn answered(&self, step: usize) -> Line {
        let (Some((query, _)), answers) = (&self.query, self.answers(step)) else { return Line::default() };
        let texts =
            first_few(answers.iter().map(|values| self.wording.answer(&shown_variables(query), values)), 3, "; ");
        match answers.len() {
            0 => Line::default(),
            count => Line::plain(" This answers the query: ").with(Role::Success, texts).and(if count > 3 {
                ""
            } else {
                "."
            }),
        }
    }

    /// The facts and the rule above the bar, and the conclusion under it.
    fn figure(&self, inference: &Justification, options: DisplayOptions, columns: usize) -> Vec<Line> {
        let wording = &self.wording;
        let facts: Vec<String> = (inference.supports.iter().zip(&inference.instance))
            .map(|(support, goal)| wording.term(if let Support::Fact(_, atom) = support { atom } else { goal }))
            .collect();
        let widest = facts.iter().map(|fact| width(fact)).max().unwrap_or(0).min(columns / 3);
        let rule = Line::plain(wording.rule(&inference.head, &inference.body));
        let mut lines = labelled(&wording.clause_name(inference.clause), &rule, options, columns);
        for ((support, fact), premise) in inference.supports.iter().zip(facts).zip(&inference.body) {
            let (label, verb) =
                if matches!(support, Support::Fact(..)) { ("fact", "matches") } else { ("test", "holds for") };
            let line = Line::new(Role::Clause, fact)
                .padded(widest)
                .with(Role::Muted, format!("  {verb}  "))
                .and(wording.term(premise));
            lines.extend(labelled(label, &line, options, columns));
        }
        lines.extend(labelled("θ", &wording.substitution(&inference.theta, options), options, columns));
        let bar = lines.iter().map(Line::width).max().unwrap_or(0).min(columns).saturating_sub(LABEL);
        lines.push(Line::default().padded(LABEL).with(Role::Muted, "─".repeat(bar)));
        lines.extend(labelled("so", &Line::new(Role::Success, wording.term(&inference.conclusion)), options, columns));
        lines
    }

    fn instances(&self, inference: &Justification, most: usize, options: DisplayOptions, columns: usize) -> Pane {
        let Instantiation { count, is_finite, instances } = self.instantiation(inference, most);
        let many = if is_finite { many(count, "instance") } else { "infinitely many instances".into() };
        let row = |(head, body, is_used): &(Term, Vec<Term>, bool)| {
            let (mark, role) = if *is_used { ("✓ ", Role::Success) } else { ("  ", Role::Muted) };
            options.spelt(&Line::new(role, mark).with(role, self.wording.rule(head, body))).clipped(columns)
        };
        let more = (count != Some(instances.len() as u64)).then(|| Line::new(Role::Muted, "  ⋮"));
        let focus = instances.iter().position(|(.., is_used)| *is_used).unwrap_or(0);
        let lines = instances.iter().map(row).chain(more).collect();
        Pane { title: format!("Universal instantiation: {many}"), lines, focus }
    }

    fn known(&self, title: &str, facts: &[FactId], columns: usize, rows: usize) -> Vec<Line> {
        let model = self.model.borrow();
        let atoms = facts.iter().map(|fact| Line::plain(self.wording.fact(&model.base, *fact)));
        flowed(Line::new(Role::Muted, title).padded(LABEL), atoms, Some(facts.len() as u64), columns, rows)
    }

    fn closing(&self) -> Line {
        let model = self.model.borrow();
        if !model.is_fixpoint() {
            return ending(&model, &self.wording);
        }
        let line =
            Line::plain(format!("After {}, no rule gives a new fact.", counted(self.inferred.len(), "inference")));
        match &self.query {
            Some((_, truths)) if truths.complete && truths.answers.is_empty() => {
                line.and(" The query does not follow.")
            }
            Some((_, truths)) if truths.complete => {
                line.and(format!(" The query has {}.", counted(truths.answers.len(), "answer")))
            }
            _ => line,
        }
    }
}

impl Steps for Chaining {
    fn title(&self) -> String {
        "Forward chaining".into()
    }

    fn steps(&self) -> usize {
        self.inferred.len() + 2
    }

    fn says(&self, step: usize, _: DisplayOptions) -> Line {
        let said = match self.inference(step) {
            Some(inference) => Line::plain("One θ makes each premise of ")
                .with(Role::Clause, self.wording.clause_name(inference.clause))
                .and(" identical to a known fact, so ")
                .then(&self.wording.brief(&inference.conclusion))
                .and(" follows."),
            None if step == 0 => Line::plain(format!(
                "Forward chaining starts from the {}, and adds what follows by generalised modus ponens.",
                counted(self.given.len(), "given fact")
            )),
            None => return self.closing(),
        };
        match self.answered(step) {
            none if none.is_empty() && step > 0 => {
                said.and(" Universal instantiation would make every instance of the rule, to use the one marked ✓.")
            }
            answered => said.then(&answered),
        }
    }

    fn main(&self, step: usize, Viewport { options, width, .. }: Viewport) -> Pane {
        let figure = self.inference(step).map(|inference| self.figure(&inference, options, width));
        let (title, rows) =
            if figure.is_some() { (format!("Inference {}", grouped(step)), 2) } else { ("Facts".into(), 8) };
        let latest = &self.inferred[..step.min(self.inferred.len())];
        let known =
            [self.known("given", &self.given, width, rows), self.known("inferred", latest, width, rows)].concat();
        Pane::from_top(title, figure.into_iter().chain([known]).collect::<Vec<_>>().join(&Line::default()))
    }

    fn aside(&self, step: usize, Viewport { options, width, .. }: Viewport) -> Option<Pane> {
        let instances = self.inference(step).map(|inference| self.instances(&inference, LISTED, options, width));
        Some(instances.unwrap_or_else(|| self.wording.listing(options)))
    }

    fn is_landmark(&self, step: usize) -> bool {
        let Some((_, truths)) = &self.query else { return false };
        let fact = step.checked_sub(1).and_then(|index| self.inferred.get(index)).copied();
        fact.is_some() && truths.answers.binary_search_by_key(&fact, |truth| truth.since()).is_ok()
    }

    fn transcript(&self, options: DisplayOptions, width: usize) -> Vec<Line> {
        let mut lines =
            [options.indent(0, &self.says(0, options), width), self.known("given", &self.given, width, 40)].concat();
        for (step, inference) in (1..=Self::MAX_PRINTED).map_while(|step| Some((step, self.inference(step)?))) {
            let instances = self.instances(&inference, PRINTED, options, width.saturating_sub(LABEL));
            lines.extend([Line::default(), Line::new(Role::Strong, format!("Inference {}", grouped(step)))]);
            lines.extend(self.figure(&inference, options, width));
            let beside = std::iter::once(Line::new(Role::Muted, instances.title)).chain(instances.lines);
            lines.extend(beside.map(|line| Line::default().padded(LABEL).then(&line)));
            lines.extend(
                Some(self.answered(step)).filter(|line| !line.is_empty()).map(|line| line.columns(1, usize::MAX)),
            );
        }
        lines.push(Line::default());
        if let Some(more) = self.inferred.len().checked_sub(Self::MAX_PRINTED).filter(|more| *more > 0) {
            lines.push(Line::plain(format!("{} more are not printed. The screen has them all.", grouped(more))));
        }
        [lines, options.indent(0, &self.closing(), width)].concat()
    }

    fn opens(&self) -> Option<&'static str> {
        Some("proof")
    }

    fn open(&mut self, step: usize) -> Option<Box<dyn Steps>> {
        let goals = [(self.inference(step)?.conclusion, self.inferred[step - 1])];
        Some(Box::new(AtomProof::new(&self.model.borrow(), &goals, self.wording.clone())))
    }

    fn advice(&self) -> &'static str {
        "stop earlier with --iterations N or --atoms N"
    }

    fn json(&self, object: &mut Object, _: DisplayOptions) -> io::Result<()> {
        json::Fields::new(object, &self.wording).chaining(self)
    }
}
