//! UNIFY and UNIFY-VAR: the calls that are open, and θ.

use super::ending::{clash, occurs};
use super::style::TERM;
use super::{MguWording, Room, Scene, Shown, Textbook};
use crate::doc::{Line, Role, clip, hanging, shared};
use crate::term::{Atom, Term};
use crate::unify::Action;
use crate::unify::aima::{AimaStep, Call, Case};

pub(super) const TEXTBOOK: Textbook = Textbook {
    rule_word: "Case",
    rules: &[
        ("1", "UNIFY(x, y, θ), where θ is failure: failure"),
        ("2", "x and y are identical: θ"),
        ("3", "x is a variable: UNIFY-VAR(x, y, θ)"),
        ("4", "y is a variable: UNIFY-VAR(y, x, θ)"),
        ("5", "two compounds: UNIFY(x.ARGS, y.ARGS, UNIFY(x.OP, y.OP, θ))"),
        ("6", "two lists ⟨…⟩: UNIFY(x.REST, y.REST, UNIFY(x.FIRST, y.FIRST, θ))"),
        ("7", "otherwise: failure"),
        ("V1", "UNIFY-VAR(var, x, θ), where θ has var/val: UNIFY(val, x, θ)"),
        ("V2", "θ has x/val: UNIFY(var, val, θ)"),
        ("V3", "var occurs in x: failure"),
        ("V4", "otherwise: add var/x to θ"),
    ],
    done: "Every call has returned θ, whose bindings are followed through each other to give the mgu.",
};

fn step_at(scene: Scene<'_>, step: usize) -> Option<&AimaStep> {
    match &scene.trace.steps.get(step)?.action {
        Action::Aima(step) => Some(step),
        _ => None,
    }
}

fn symbol(name: Atom, style: MguWording) -> String {
    style.symbol(&Term::apply(name, [Term::Atom(name)]))
}

impl AimaStep {
    fn arguments(&self, style: MguWording, columns: usize) -> [String; 2] {
        match &self.call {
            Call::Terms(terms) => terms.terms().map(|term| style.within(term, columns)),
            Call::Symbols(x, y) => [x, y].map(|name| symbol(*name, style)),
            // In square brackets the arguments of `[H|T]` would read as the Prolog list `[H, T]`.
            Call::Lists(xs, ys) => {
                [xs, ys].map(|list| format!("⟨{}⟩", style.printer().goals(list.iter(), columns.saturating_sub(2))))
            }
            Call::Variable(var, x) => [var.name().to_owned(), style.within(x, columns)],
        }
    }

    fn call(&self, style: MguWording, columns: usize) -> String {
        let name = if matches!(self.call, Call::Variable(..)) { "UNIFY-VAR" } else { "UNIFY" };
        let argument = |index: usize, room: usize| self.arguments(style, room.min(TERM))[index].clone();
        format!("{name}({}, θ)", shared(2, ", ", columns.saturating_sub(name.len() + 5).max(10), &argument).join(", "))
    }

    /// Which part of its caller's arguments the call is for.
    fn part(&self, scene: Scene) -> &'static str {
        let caller = (0..scene.step).rev().filter_map(|step| step_at(scene, step)).find(|step| step.depth < self.depth);
        match (&self.call, caller.map(|caller| &caller.call)) {
            (Call::Symbols(..), _) => "OP",
            (Call::Lists(..), Some(Call::Lists(..))) => "REST",
            (Call::Lists(..), _) => "ARGS",
            (Call::Terms(_), Some(Call::Lists(..))) => "FIRST",
            _ => "",
        }
    }

    fn theta(&self, scene: Scene) -> String {
        match self.case {
            Case::AlreadyFailed | Case::Otherwise | Case::Occurs(_) => "θ = failure".into(),
            _ => format!("θ = {}", scene.style.set(scene.trace.bindings_after(scene.step))),
        }
    }
}

impl Shown for AimaStep {
    fn rule(&self) -> String {
        match self.case {
            Case::AlreadyFailed => "1",
            Case::Identical => "2",
            Case::LeftVariable => "3",
            Case::RightVariable => "4",
            Case::Compounds => "5",
            Case::Lists => "6",
            Case::Otherwise => "7",
            Case::VariableBound(_) => "V1",
            Case::OtherBound(_) => "V2",
            Case::Occurs(_) => "V3",
            Case::Add(_) => "V4",
        }
        .into()
    }

    fn state(&self, scene: Scene) -> String {
        format!("{}, {}", self.call(scene.style, usize::MAX), self.theta(scene))
    }

    fn says(&self, Scene { style, .. }: Scene) -> String {
        let [x, y] = self.arguments(style, TERM).map(|argument| clip(&argument, 36));
        match (&self.case, &self.call) {
            (Case::AlreadyFailed, _) => {
                "θ is already failure, so this call returns failure without looking further.".into()
            }
            (Case::Identical, Call::Lists(xs, _)) if xs.is_empty() => {
                "both lists have run out together, so they are identical and θ is returned as it is.".into()
            }
            (Case::Identical, _) => format!("{x} and {y} are identical, so θ is returned as it is."),
            (Case::LeftVariable, _) => format!("{x} is a variable, so UNIFY-VAR is called for it and {y}."),
            (Case::RightVariable, _) => {
                format!("{y} is a variable and {x} is not, so UNIFY-VAR is called with {y} first.")
            }
            (Case::Compounds, _) => {
                format!(
                    "{x} and {y} are both compound. Their OPs are unified, and then their ARGS with the θ that results."
                )
            }
            (Case::Lists, _) => {
                "these are two lists of arguments. The FIRST of each are unified, and then the REST with the θ that results."
                    .into()
            }
            (Case::Otherwise, Call::Terms(terms)) => clash(terms, style),
            (Case::Otherwise, Call::Symbols(..)) => {
                format!("the symbols {x} and {y} clash, so the call returns failure.")
            }
            (Case::Otherwise, _) => "one list has run out before the other: the numbers of arguments differ.".into(),
            (Case::VariableBound(known), _) => {
                format!(
                    "θ already binds {x} to {0}, so {0} is unified with {y} in its place.",
                    style.brief(&known.term)
                )
            }
            (Case::OtherBound(known), _) => {
                format!("{x} is free, but θ binds {y} to {0}, so {x} is unified with {0}.", style.brief(&known.term))
            }
            (Case::Occurs(followed), Call::Variable(_, term)) if *term != followed.term => {
                format!("with θ followed, {}", occurs(followed, style))
            }
            (Case::Occurs(binding), _) => occurs(binding, style),
            (Case::Add(_), _) => {
                format!("{x} is free and does not occur in {y}, so θ gains a binding. Nothing is rewritten.")
            }
        }
    }

    /// While calls are open a screen shows only those. Afterwards it shows all, as paper does.
    fn lines(&self, scene: Scene, page: Room) -> Vec<Line> {
        let running = page.now.filter(|now| step_at(scene, *now).is_some());
        let returned =
            |now| (scene.step + 1..=now).filter_map(|step| step_at(scene, step)).any(|step| step.depth <= self.depth);
        if running.is_some_and(returned) {
            return Vec::new();
        }
        let heading = if running.is_some() { "Call stack" } else { "All calls" };
        let mut lines =
            Vec::from_iter((scene.step == 0 && page.now.is_some()).then(|| Line::new(Role::Muted, heading)));
        let indent = self.depth.min(page.width / 8);
        let call = self.call(scene.style, page.width.saturating_sub(indent + 14));
        let part = Line::new(Role::Muted, self.part(scene)).padded(6 + indent);
        lines.extend(scene.row(page, 0, &part.with(scene.emphasis(page), call)));
        let latest = page.now == Some(scene.step) || step_at(scene, scene.step + 1).is_none();
        if latest || (page.now.is_none() && matches!(self.case, Case::Add(_))) {
            lines.extend(page.now.map(|_| Line::default()));
            lines.extend(hanging(Line::default(), &Line::new(Role::Substitution, self.theta(scene)), page.width, 3));
        }
        lines
    }
}
