//! Prolog clauses as formulas and in words.

use std::io;

use super::json;
use super::style::{self, names};
use crate::doc::{DisplayOptions, Line, Object, Pane, Role, Steps, Viewport, clip, listed};
use crate::logic::notation::term_text;
use crate::logic::prolog::{ClauseFormula, Impurity};
use crate::logic::{Construct, Formula, Junctor, sides};
use crate::stack::deep;
use crate::term::Atom;

/// Each clause as it was written, with its reading. Not empty.
pub struct ClauseFormulas(Vec<(String, ClauseFormula)>);

impl ClauseFormulas {
    pub fn new(clauses: Vec<(String, ClauseFormula)>) -> Option<ClauseFormulas> {
        (!clauses.is_empty()).then_some(ClauseFormulas(clauses))
    }

    pub fn clauses(&self) -> &[(String, ClauseFormula)] {
        &self.0
    }

    fn lines(&self, step: usize, options: DisplayOptions, width: usize) -> Vec<Line> {
        let (text, reading) = &self.0[step];
        let labelled =
            |label: &str, line: &Line| options.wrap(&Line::new(Role::Muted, format!("  {label:<14}")), line, width);
        let mut lines: Vec<Line> = text.lines().flat_map(|line| Line::new(Role::Strong, line).wrapped(width)).collect();
        lines.extend(labelled("As a formula", &style::formula(&reading.formula(), None)));
        if reading.formula() != reading.with_local_variables() {
            lines.extend(labelled("Or equally", &style::formula(&reading.with_local_variables(), None)));
        }
        lines.extend(labelled("In words", &Line::plain(clip(&in_words(reading), 4000))));
        lines
    }
}

impl Steps for ClauseFormulas {
    fn title(&self) -> String {
        "Logical reading".into()
    }

    fn steps(&self) -> usize {
        self.0.len()
    }

    fn says(&self, step: usize, _: DisplayOptions) -> Line {
        let reading = &self.0[step].1;
        let caveat = |impurity: &Impurity| match impurity {
            Impurity::Cut => "A cut has no logical meaning, so the formula leaves out what it prunes.",
            Impurity::NegationAsFailure => {
                "Prolog's negation means “cannot be proved”, which is ¬ only in a closed world."
            }
            Impurity::MetaCall => "Calling a variable goes beyond first-order logic.",
        };
        Line::plain(match (&reading.head, &reading.variables[1][..]) {
            _ if !reading.impurities.is_empty() => reading.impurities.iter().map(caveat).collect::<Vec<_>>().join(" "),
            (None, _) => {
                "A query asks whether this formula follows from the program. Prolog refutes its negation.".to_owned()
            }
            (_, []) if reading.variables[0].is_empty() => {
                "The clause has no variables, so it needs no quantifier.".to_owned()
            }
            (_, []) => "A clause holds for all values of its variables, so each gets a ∀.".to_owned(),
            (_, local) => format!(
                "Only the body has {}: ∀ around the whole clause says the same as ∃ around the body.",
                names(local)
            ),
        })
    }

    fn main(&self, step: usize, Viewport { options, width, .. }: Viewport) -> Pane {
        let earlier = (step.saturating_sub(12)..step)
            .map(|earlier| self.lines(earlier, options, width).iter().map(|line| line.recast(Role::Muted)).collect());
        Pane::to_bottom(
            "Clauses as formulas",
            earlier.chain([self.lines(step, options, width)]).collect::<Vec<Vec<Line>>>().join(&Line::default()),
        )
    }

    fn transcript(&self, options: DisplayOptions, width: usize) -> Vec<Line> {
        let lead = Line::new(Role::Muted, format!("  {:<14}", "But"));
        let caveat = |step: usize| {
            if self.0[step].1.impurities.is_empty() {
                Vec::new()
            } else {
                options.wrap(&lead, &self.says(step, options), width)
            }
        };
        (0..self.steps())
            .map(|step| [self.lines(step, options, width), caveat(step)].concat())
            .collect::<Vec<_>>()
            .join(&Line::default())
    }

    fn json(&self, object: &mut Object, _: DisplayOptions) -> io::Result<()> {
        json::readings(object, self)
    }
}

pub fn in_words(reading: &ClauseFormula) -> String {
    let [universal, local] = &reading.variables;
    let opening = if universal.is_empty() { String::new() } else { format!("For all {}, ", all_names(universal)) };
    let body = reading.body.as_ref().map(|body| words(body, false));
    match (&reading.head, body) {
        (Some(head), None) => format!("{opening}{head} holds."),
        (Some(head), Some(body)) if local.is_empty() => format!("{opening}{head} holds if {body}."),
        (Some(head), Some(body)) => format!("{opening}{head} holds if, for some {}, {body}.", all_names(local)),
        (None, body) if local.is_empty() => format!("Is it true that {}?", body.unwrap_or_default()),
        (None, body) => format!("Is it true for some {} that {}?", all_names(local), body.unwrap_or_default()),
    }
}

fn all_names(variables: &[Atom]) -> String {
    listed(&variables.iter().map(|name| name.name().to_owned()).collect::<Vec<_>>())
}

/// The body of a clause. A part of one gets brackets if it has parts itself.
fn words(formula: &Formula, is_part: bool) -> String {
    let text = deep(|| match formula.form() {
        Construct::Truth(value) => {
            if *value { "nothing more is needed" } else { "something impossible holds" }.to_owned()
        }
        Construct::Atom(atom) => sides(atom).map_or_else(
            || format!("{formula} holds"),
            |[left, right]| format!("{} is {}", term_text(left), term_text(right)),
        ),
        Construct::Junction(Junctor::And, _) => {
            listed(&formula.operands(Junctor::And).iter().map(|part| words(part, true)).collect::<Vec<_>>())
        }
        Construct::Junction(Junctor::Or, _) => {
            formula.operands(Junctor::Or).iter().map(|part| words(part, true)).collect::<Vec<_>>().join(" or ")
        }
        Construct::Not(inner) => denial(inner),
        _ => formula.to_string(),
    });
    if is_part && matches!(formula.form(), Construct::Junction(..)) { format!("({text})") } else { text }
}

fn denial(formula: &Formula) -> String {
    let variables: Vec<Atom> = formula.prefix().map(|(_, variable)| variable).collect();
    match formula.form() {
        Construct::Atom(atom) => sides(atom).map_or_else(
            || format!("{formula} does not hold"),
            |[left, right]| format!("{} is not {}", term_text(left), term_text(right)),
        ),
        _ if variables.is_empty() => format!("it is not so that {}", words(formula, true)),
        _ => format!("{} for no {}", words(formula.at(&vec![0; variables.len()]), true), all_names(&variables)),
    }
}
