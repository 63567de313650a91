//! The NIL/Fail procedure: its calls, each S, and SUBST as it grows.

use super::ending::{clash, occurs};
use super::style::TERM;
use super::{MguWording, Room, Scene, Shown, Textbook};
use crate::doc::{Line, Role, clip, shared};
use crate::unify::recursive::{Event, RecursiveStep};
use crate::unify::{Pair, Side};

pub(super) const TEXTBOOK: Textbook = Textbook {
    rule_word: "Step",
    rules: &[
        ("1a", "L1 or L2 is a variable or a constant, and they are identical: NIL"),
        ("1b", "L1 is a variable: Fail if it occurs in L2, else (L2/L1)"),
        ("1c", "L2 is a variable: Fail if it occurs in L1, else (L1/L2)"),
        ("1d", "any other pair with a constant: Fail"),
        ("2", "different leading symbols: Fail"),
        ("3", "different numbers of arguments: Fail"),
        ("4", "SUBST := NIL; then for each i, S := UNIFY of the i-th arguments"),
        ("5b", "S is Fail: Fail"),
        ("5c", "S is not NIL: apply it to the rest; SUBST := APPEND(S, SUBST)"),
        ("6", "after the last argument: return SUBST"),
    ],
    done: "SUBST has its newest binding first, so it is applied from right to left to give the mgu.",
};

impl RecursiveStep {
    /// What the step arrives at, and whether that is Fail.
    fn result(&self, style: MguWording) -> Line {
        let made = |text| Line::new(Role::Substitution, text);
        match &self.event {
            Event::Identical => made(style.list(&[])),
            Event::Bind(_, binding) => made(style.list(std::slice::from_ref(binding))),
            Event::Open => made(format!("SUBST = {}", style.list(&[]))),
            Event::Append { subst, .. } => made(format!("SUBST = {}", style.list(subst))),
            Event::Return(subst) => made(style.list(subst)),
            Event::Occurs(..) | Event::Constant | Event::Symbols | Event::Arities | Event::Failed(_) => {
                Line::new(Role::Failure, "Fail")
            }
        }
    }

    fn call(&self, style: MguWording, columns: usize) -> String {
        format!("UNIFY({})", style.pair(&self.terms, ", ", columns))
    }
}

fn rest_of(rest: &[Pair], between: &str, style: MguWording, columns: usize) -> String {
    let side =
        |index: usize, room: usize| style.printer().goals(rest.iter().map(|pair| pair.terms()[index]), room.min(TERM));
    shared(2, between, columns.max(15), &side).join(between)
}

impl Shown for RecursiveStep {
    fn rule(&self) -> String {
        match self.event {
            Event::Identical => "1a",
            Event::Bind(Side::Left, _) | Event::Occurs(Side::Left, _) => "1b",
            Event::Bind(Side::Right, _) | Event::Occurs(Side::Right, _) => "1c",
            Event::Constant => "1d",
            Event::Symbols => "2",
            Event::Arities => "3",
            Event::Open => "4",
            Event::Failed(_) => "5b",
            Event::Append { .. } => "5c",
            Event::Return(_) => "6",
        }
        .into()
    }

    fn state(&self, Scene { style, .. }: Scene) -> String {
        match &self.event {
            Event::Append { rest, .. } if !rest.is_empty() => {
                format!("rest {}: {}", rest_of(rest, " and ", style, usize::MAX), self.result(style))
            }
            Event::Append { .. } => self.result(style).to_string(),
            _ => format!("{}: {}", self.call(style, usize::MAX), self.result(style)),
        }
    }

    fn says(&self, Scene { style, .. }: Scene) -> String {
        let [left, right] = style.brief_pair(&self.terms);
        let result = clip(&self.result(style).to_string(), 50);
        match &self.event {
            Event::Identical => {
                format!("{left} and {right} are identical, so the call returns NIL: success without a binding.")
            }
            Event::Bind(_, binding) => {
                let (variable, term) = style.brief_binding(binding);
                format!("{variable} is a variable that does not occur in {term}, so the call returns {result}.")
            }
            Event::Occurs(_, binding) => occurs(binding, style),
            Event::Constant | Event::Symbols | Event::Arities => clash(&self.terms, style),
            Event::Open => format!(
                "both terms are {}. SUBST starts as NIL, and the arguments are taken from left to right.",
                style.form(&self.terms.left)
            ),
            Event::Failed(index) => {
                format!("S is Fail for argument {}, so the call for {left} and {right} fails too.", index + 1)
            }
            Event::Append { s, rest, .. } => {
                let applied = if rest.is_empty() {
                    "has no arguments left to apply to. It is"
                } else {
                    "is applied to the remaining arguments of both terms, and"
                };
                format!("S = {} {applied} put at the front of SUBST.", clip(&style.list(s), 50))
            }
            Event::Return(_) => format!("all the arguments of {left} and {right} are done, so the call returns SUBST."),
        }
    }

    fn lines(&self, scene: Scene, page: Room) -> Vec<Line> {
        let style = scene.style;
        let depth = scene.place().len();
        let result = self.result(scene.style);
        let columns = page.width.saturating_sub(22 + (2 * depth).min(page.width / 4));
        let argument = scene.place().last().map_or(String::new(), |index| format!("i={} ", index + 1));
        let call = Line::new(Role::Muted, argument).with(scene.emphasis(page), self.call(style, columns));
        match &self.event {
            Event::Open => scene.row(page, depth, &call.and("  ").then(&result)),
            Event::Append { rest, .. } if rest.is_empty() => scene.row(page, depth + 1, &result),
            Event::Append { rest, .. } => {
                let rest = Line::new(Role::Muted, "   rest ").and(rest_of(rest, "  and  ", style, columns));
                scene.row(page, depth + 1, &result.then(&rest))
            }
            Event::Return(_) | Event::Failed(_) => scene.row(page, depth, &Line::plain("return ").then(&result)),
            _ => scene.row(page, depth, &call.and(" = ").then(&result)),
        }
    }
}
