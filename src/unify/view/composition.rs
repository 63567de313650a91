//! Recursive composition: U1, U2,1 and so on, and how they compose.

use super::ending::{clash, occurs};
use super::style::ITEMS;
use super::{MguWording, Room, Scene, Shown, Textbook};
use crate::doc::{Line, Role, clip, first_few, width};
use crate::unify::composition::{Case, CompositionStep};
use crate::unify::{Side, Substitution};

pub(super) const TEXTBOOK: Textbook = Textbook {
    rule_word: "Case",
    rules: &[
        ("1", "T1 and T2 are the same constant or variable: U = ∅"),
        ("2", "T1 is a variable that is not in T2: U = {T1/T2}"),
        ("3", "T2 is a variable that is not in T1: U = {T2/T1}"),
        ("4", "same functor: Ui for the i-th arguments after U1…Ui-1; U = Un∘…∘U1"),
        ("5", "otherwise: there is no unifier"),
    ],
    done: "U is the mgu.",
};

/// `U2,1` for the first argument of the second.
fn name(place: &[usize]) -> String {
    let hidden = place.len().saturating_sub(6);
    let indices: Vec<String> = place[hidden..].iter().map(|index| (index + 1).to_string()).collect();
    format!("U{}{}", if hidden > 0 { "…," } else { "" }, indices.join(","))
}

fn part_name(place: &[usize], index: usize) -> String {
    name(&[place, &[index]].concat())
}

/// `U3∘U2∘U1`, for the first `count` arguments at a place.
fn chain(place: &[usize], count: usize) -> String {
    match count {
        ..=4 => first_few((0..count).rev().map(|index| part_name(place, index)), ITEMS, "∘"),
        _ => format!("{}∘…∘{}", part_name(place, count - 1), part_name(place, 0)),
    }
}

fn written(unifier: &Substitution, style: MguWording) -> String {
    if unifier.is_empty() && style.notation.is_none() { "∅".into() } else { style.set(unifier.bindings()) }
}

impl CompositionStep {
    fn line(&self, scene: Scene, emphasis: Role, columns: usize) -> Line {
        let style = scene.style;
        let place = scene.place();
        let named = Line::new(Role::Strong, name(place));
        let sought =
            |line: Line| line.with(Role::Muted, " for ").with(emphasis, style.pair(&self.terms, " and ", columns));
        let found = |unifier: &Substitution| named.clone().and(" = ").with(Role::Substitution, written(unifier, style));
        match &self.case {
            Case::Same => sought(found(&Substitution::default())),
            Case::Bind(_, binding) => sought(found(&binding.clone().into())),
            Case::Structures => sought(named.clone()),
            Case::Composed { parts, unifier } => {
                let values = first_few(parts.iter().rev().map(|part| written(part, style)), ITEMS, "∘");
                let brief = (2..=4).contains(&parts.len()) && width(&values) <= 50;
                let values = if brief { format!(" = {values}") } else { String::new() };
                let composed = format!(" = {}{values} = ", chain(place, parts.len()));
                named.and(composed).with(Role::Substitution, written(unifier, style))
            }
            Case::Occurs(_) | Case::Clash => sought(named.clone()).with(Role::Failure, " does not exist"),
            Case::Failed(_) => named.with(Role::Failure, " does not exist"),
        }
    }
}

impl Shown for CompositionStep {
    fn rule(&self) -> String {
        match self.case {
            Case::Same => "1",
            Case::Bind(Side::Left, _) => "2",
            Case::Bind(Side::Right, _) => "3",
            Case::Structures | Case::Composed { .. } | Case::Failed(_) => "4",
            Case::Occurs(_) | Case::Clash => "5",
        }
        .into()
    }

    fn state(&self, scene: Scene) -> String {
        self.line(scene, Role::Plain, usize::MAX).to_string()
    }

    fn says(&self, scene: Scene) -> String {
        let style = scene.style;
        let place = scene.place();
        let [left, right] = style.brief_pair(&self.terms);
        let this = name(place);
        let after = match place.split_last() {
            Some((&index @ 1.., outer)) => format!("after {}, ", chain(outer, index)),
            _ => String::new(),
        };
        match &self.case {
            Case::Same => format!("{after}both terms are {left}, so {this} is empty."),
            Case::Bind(_, binding) => {
                let (variable, term) = style.brief_binding(binding);
                let unifier = clip(&style.set(std::slice::from_ref(binding)), 50);
                format!(
                    "{after}the variable {variable} meets {term}, in which it does not occur, so {this} = {unifier}."
                )
            }
            Case::Structures => format!(
                "{after}both terms are {}. Each pair of arguments gets an mgu in turn, starting with {}.",
                style.form(&self.terms.left),
                part_name(place, 0)
            ),
            Case::Composed { parts, .. } if parts.len() == 1 => {
                format!("there is only one argument, so {this} is {}.", part_name(place, 0))
            }
            Case::Composed { parts, .. } => format!(
                "{this} is the composition {}, in which {} goes first. Each later one also applies to the terms of those before it.",
                chain(place, parts.len()),
                part_name(place, 0)
            ),
            Case::Occurs(binding) => format!("{after}{}", occurs(binding, style)),
            Case::Clash => format!("{after}{}", clash(&self.terms, style)),
            Case::Failed(index) => {
                format!("{} does not exist, so {left} and {right} have no unifier either.", part_name(place, *index))
            }
        }
    }

    fn lines(&self, scene: Scene, page: Room) -> Vec<Line> {
        let depth = scene.place().len();
        let columns = page.width.saturating_sub(20 + (2 * depth).min(page.width / 4));
        scene.row(page, depth, &self.line(scene, scene.emphasis(page), columns))
    }
}
