//! Martelli–Montanari: the sets S0, S1…, with an arrow at the chosen equation.

use super::ending::{clash, occurs};
use super::style::ITEMS;
use super::{MguWording, Room, Scene, Shown, Textbook, left_out};
use crate::doc::{Line, Role, counted, first_few, width};
use crate::term::TermView;
use crate::unify::martelli_montanari::{Application, BadChoice, EquationsStep, Rule, applied_at, rules, set_after};
use crate::unify::{Pair, ProblemForm, Trace};

pub(super) const TEXTBOOK: Textbook = Textbook {
    rule_word: "Rule",
    rules: &[
        ("1", "f(t1,…,tn) = f(s1,…,sn): replace it by t1 = s1, …, tn = sn"),
        ("2", "f(…) = g(…), with another name or arity: fail"),
        ("3", "X = X: delete it"),
        ("4", "t = X, where t is no variable: turn it into X = t"),
        ("5", "X = t, X occurs elsewhere: fail if in t, else put t for X in the others"),
    ],
    done: "No rule fits any equation, so the last set is the mgu.",
};

/// The columns of `S10 ╭ ` and of `  ← rule 5`.
const MARGINS: usize = 17;

impl Shown for EquationsStep {
    fn rule(&self) -> String {
        self.applied.map_or("start".into(), |applied| applied.rule.number().to_string())
    }

    fn state(&self, scene: Scene) -> String {
        let written = |equation| scene.style.pair(equation, " = ", usize::MAX);
        self.set
            .as_ref()
            .map_or("fail".into(), |set| format!("{{{}}}", first_few(set.iter().map(written), ITEMS, ", ")))
    }

    fn says(&self, Scene { trace, step, style }: Scene) -> String {
        let before = step.checked_sub(1).and_then(|before| set_after(trace, before));
        let Some((Application { rule, equation }, before)) = self.applied.zip(before) else {
            return opening(trace, style);
        };
        let chosen = &before[equation];
        let [left, right] = style.brief_pair(chosen);
        let arity = chosen.arguments().len();
        match (rule, chosen.binding()) {
            (Rule::Decompose, _) if arity == 0 => {
                format!("{left} = {right} has the same constant on both sides. It has no arguments, so it just goes.")
            }
            (Rule::Decompose, _) => format!(
                "both sides of {left} = {right} are {}, so it is replaced by {}.",
                style.form(&chosen.left),
                if arity == 1 { "an equation between those" } else { "one equation for each" },
            ),
            (Rule::Delete, _) => format!("{left} = {right} holds whatever {left} is, so it is deleted."),
            (Rule::Swap, _) => format!("{left} = {right} is turned round, to have the variable on the left."),
            (Rule::Eliminate, _) => {
                format!("{left} occurs in another equation, so {right} is put for it there. {left} = {right} stays.")
            }
            (Rule::Occurs, Some(binding)) => occurs(&binding, style),
            (Rule::Clash | Rule::Occurs, _) => clash(chosen, style),
        }
    }

    fn lines(&self, scene: Scene, page: Room) -> Vec<Line> {
        let Some(set) = &self.set else { return Vec::new() };
        let next = applied_at(scene.trace, scene.step + 1).filter(|_| page.now != Some(scene.step));
        let cursor = page.cursor.filter(|_| page.now == Some(scene.step));
        let centre = cursor.or(next.or(self.applied).map(|applied| applied.equation)).unwrap_or(0);
        // A screen must have room for this set and the next.
        let room = if page.now.is_some() && set.len() > 8 { 5 } else { ITEMS };
        let first = centre.saturating_sub(room / 2).min(set.len().saturating_sub(room));
        let shown = first..set.len().min(first + room);
        let written = |at: usize| scene.style.pair(&set[at], " = ", page.width.saturating_sub(MARGINS));
        let widest = shown.clone().map(|at| width(&written(at))).max().unwrap_or(0);
        let row = |at: usize| match next {
            Some(Application { rule, equation }) if equation == at => {
                let failed = matches!(rule, Rule::Clash | Rule::Occurs);
                (Line::new(scene.at(scene.step + 1).emphasis(page), written(at)).padded(widest))
                    .with(Role::Strong, format!("  ← rule {}", rule.number()))
                    .with(Role::Failure, if failed { " ✗" } else { "" })
            }
            _ if cursor == Some(at) => {
                let note = if rules(set).nth(at).flatten().is_some() { "  ◂ next" } else { "  ◂ solved" };
                Line::new(Role::Focused, written(at)).padded(widest).with(Role::Muted, note)
            }
            _ => Line::new(if is_new(scene, page, &set[at]) { Role::Substitution } else { Role::Plain }, written(at)),
        };
        let rows = left_out(first).into_iter().chain(shown.clone().map(row)).chain(left_out(set.len() - shown.end));
        let mut lines = braced(&format!("S{}", scene.step), rows.collect());
        lines.extend(page.now.map(|_| Line::default()));
        lines
    }
}

/// Whether the step that the screen is at has just made this equation.
fn is_new(scene: Scene, page: Room, equation: &Pair) -> bool {
    let before = scene.step.checked_sub(1).and_then(|before| set_after(scene.trace, before));
    page.now == Some(scene.step) && before.is_some_and(|before| !before.contains(equation))
}

fn braced(name: &str, rows: Vec<Line>) -> Vec<Line> {
    let label = |text: &str| Line::new(Role::Strong, text).padded((name.len() + 1).max(4));
    let last = rows.len().saturating_sub(1);
    let middle = rows.len().saturating_sub(1) / 2;
    let braced = |(at, row): (usize, &Line)| {
        let brace = match at {
            _ if last == 0 => "{ ",
            0 => "╭ ",
            _ if at == last => "╰ ",
            _ if at == middle => "┤ ",
            _ => "│ ",
        };
        label(if at == middle { name } else { "" }).with(Role::Muted, brace).then(row)
    };
    if rows.is_empty() {
        vec![label(name).with(Role::Muted, "{ }")]
    } else {
        rows.iter().enumerate().map(braced).collect()
    }
}

fn opening(trace: &Trace, style: MguWording) -> String {
    let terms = &trace.problem.terms;
    match terms.left.args().len() {
        _ if trace.problem.form == ProblemForm::Equations => {
            "S0 is the given set. Rules are applied until none fits.".into()
        }
        _ if trace.problem.form == ProblemForm::Several => {
            "S0 sets each term equal to the next. Rules are applied until none fits.".into()
        }
        1.. if terms.same_symbol() => format!(
            "Both terms are {}, so S0 pairs their arguments. Rules are applied until none fits.",
            style.form(&terms.left)
        ),
        _ => "S0 is the one equation between the two terms. Rules are applied until none fits.".into(),
    }
}

/// Why an equation cannot be taken next.
pub fn bad_choice(choice: &BadChoice, style: MguWording) -> String {
    match choice {
        BadChoice::NoSuchEquation { set, equations } => {
            format!("S{set} has only {}", counted(*equations, "equation"))
        }
        BadChoice::NoRuleFits { set, equation } => {
            let [left, right] = style.brief_pair(equation);
            format!("no rule fits {left} = {right} in S{set}, as {left} occurs nowhere else in it")
        }
        BadChoice::Ended { set } => format!("the computation ends before there is a set S{set} to choose from"),
    }
}
