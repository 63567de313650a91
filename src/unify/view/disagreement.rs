//! Disagreement sets: the terms W0, W1…, each with its set D and the binding that comes of it.

use super::ending::{clash, occurs};
use super::style::ITEMS;
use super::{MguWording, Room, Scene, Shown, Textbook, left_out};
use crate::doc::{Line, Role, first_few, hanging};
use crate::term::Term;
use crate::unify::Action;
use crate::unify::disagreement::{DisagreementStep, Event};

pub(super) const TEXTBOOK: Textbook = Textbook {
    rule_word: "Step",
    rules: &[
        ("1", "W is the set of terms, and σ is empty"),
        ("2", "W has one term: σ is the mgu. Else D is its leftmost subterms that disagree"),
        ("3", "D has a variable X and a term t without X: bind X to t in W and in σ"),
        ("4", "D has no such two: fail"),
    ],
    done: "One term is left, so σ is the mgu.",
};

fn braced(terms: &[Term], write: impl Fn(&Term) -> String) -> String {
    format!("{{{}}}", first_few(terms.iter().map(write), ITEMS, ", "))
}

impl DisagreementStep {
    /// `D0 = {X, a}`, unless this is the first step.
    fn set(&self, step: usize, write: impl Fn(&Term) -> String) -> Option<String> {
        Some(format!("D{} = {}", step.checked_sub(1)?, braced(&self.set, write)))
    }

    fn binding(&self, style: MguWording) -> Option<String> {
        let Event::Bind(binding) = &self.event else { return None };
        Some(style.set(std::slice::from_ref(binding)))
    }
}

impl Shown for DisagreementStep {
    fn rule(&self) -> String {
        match self.event {
            Event::Start => "1",
            Event::Bind(_) => "3",
            Event::Occurs(_) | Event::Clash(_) => "4",
        }
        .into()
    }

    fn state(&self, Scene { step, style, .. }: Scene) -> String {
        if self.terms.is_empty() {
            "fail".into()
        } else {
            format!("W{step} = {}", braced(&self.terms, |term| style.term(term)))
        }
    }

    fn says(&self, Scene { step, style, .. }: Scene) -> String {
        let set = self.set(step, |term| style.brief(term)).unwrap_or_default();
        match &self.event {
            Event::Start => {
                "W0 is the set of the terms. They are read together, up to where they first disagree.".into()
            }
            Event::Bind(binding) => {
                let (variable, term) = style.brief_binding(binding);
                format!(
                    "the disagreement set is {set}. {variable} does not occur in {term}, so it is bound to that in every term."
                )
            }
            Event::Occurs(binding) => format!("the disagreement set is {set}, but {}", occurs(binding, style)),
            Event::Clash(pair) => format!("the disagreement set {set} has no variable. {}", clash(pair, style)),
        }
    }

    fn lines(&self, scene: Scene, page: Room) -> Vec<Line> {
        let Scene { step, style, .. } = scene;
        let mut lines = Vec::new();
        if let Some(set) = self.set(step, |term| style.term(term)) {
            let result = match self.binding(style) {
                Some(binding) => Line::new(Role::Substitution, format!("   σ{step} = {binding}")),
                None => Line::new(Role::Failure, "   ✗"),
            };
            lines.extend(hanging(Line::default(), &Line::new(scene.emphasis(page), set).then(&result), page.width, 3));
        }
        let next = scene.at(step + 1);
        let disagrees = matches!(next.action(), Action::Disagreement(_)) && page.now != Some(step);
        let name = format!("W{step}");
        let columns = page.width.saturating_sub(name.len() + 3);
        for (index, term) in self.terms.iter().enumerate().take(ITEMS) {
            let [text, carets] = style.marked(term, disagrees.then(|| next.place()), columns);
            let lead = |text: &str| Line::new(Role::Strong, text).padded(name.len() + 3);
            lines.push(lead(if index == 0 { &name } else { "" }).then(&text));
            lines.extend((disagrees || page.now.is_some()).then(|| lead("").then(&carets)));
        }
        lines.extend(left_out(self.terms.len().saturating_sub(ITEMS)));
        lines
    }
}
