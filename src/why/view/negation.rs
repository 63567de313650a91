//! What a negation with unbound variables really asks.

use super::json::Facts;
use super::wording::{GOAL, ROW, line_of, lit_goal};
use super::{AnalysisWording, Finding, FindingKind, Paragraph};
use crate::doc::{Line, listed, styled, term};
use crate::record::{Site, Status};
use crate::syntax::Operator;
use crate::term::TermView;
use crate::term::packed::{Bindings, Var};
use crate::trace::Wording;
use crate::trace::floundering::Negation;

struct Words {
    goal: String,
    shared: Vec<String>,
    local: Vec<String>,
    /// `¬∃X p(X)`, unless the goal looks at whether its variables are bound.
    formula: Option<String>,
    /// A sentence on what it asks.
    meaning: String,
    binders: Vec<String>,
}

impl Words {
    fn of(wording: &Wording, negation: &Negation) -> Words {
        let scope = wording.reading.scope(negation.node);
        let names = |vars: &[Var]| vars.iter().map(|var| scope.name(*var)).collect::<Vec<_>>();
        let shared = names(&negation.shared);
        let local = names(&negation.local);
        let goal = scope.view(negation.goal);
        let write = |index, priority| wording.term(&scope, goal.arg(index).value(), priority, GOAL);
        let inner = if goal.args().len() == 1 {
            write(0, 200)
        } else {
            format!("({} = {})", write(0, Operator::SIDE), write(1, Operator::SIDE))
        };
        let all = [&shared[..], &local].concat();
        let quantifiers: String = all.iter().map(|name| format!("∃{name} ")).collect();
        let formula = (!negation.tests_binding(&wording.reading)).then(|| format!("¬{quantifiers}{inner}"));
        let meaning = match &formula {
            Some(_) if negation.is_constrained => {
                format!("It asks whether the constraints allow no {} for which {inner} is true.", listed(&all))
            }
            Some(formula) => {
                let ending = if all.len() == 1 { "s" } else { "" };
                format!(
                    "It asks whether no {} make{ending} {inner} true, which logic writes {}.",
                    listed(&all),
                    term(formula)
                )
            }
            None => format!("It tests {} as unbound, and says nothing of any later value.", listed(&all)),
        };
        Words {
            goal: wording.goal(negation.node, GOAL),
            formula,
            binders: negation
                .binders
                .iter()
                .map(|goal| wording.term(&scope, *goal, Operator::ARGUMENT, GOAL))
                .collect(),
            meaning,
            shared,
            local,
        }
    }
}

/// What is wrong, what the goal then means, and which goal comes too late.
pub fn floundering(wording: &Wording, negation: &Negation) -> [Line; 3] {
    let Words { goal, shared, meaning, binders, .. } = Words::of(wording, negation);
    let names = listed(&shared);
    let verb = if shared.len() == 1 { "is" } else { "are" };
    let them = if shared.len() == 1 { "it" } else { "them" };
    let is_inequality = wording.reading.program.cells.functor(negation.goal).is_some_and(|functor| functor.arity == 2);
    let dif = if is_inequality { " dif/2 would wait." } else { "" };
    let later = listed(&binders.iter().map(term).collect::<Vec<_>>());
    // Whether moving a goal helps is known only once it has been tried, which finding the cause does.
    let binding = match binders.len() {
        0 => format!("No later goal binds {them}.{dif}"),
        1 => format!("The goal {later} could bind {them}, but comes later.{dif}"),
        _ => format!("The goals {later} could bind {them}, but come later.{dif}"),
    };
    [
        styled(&format!("{} flounders: it runs while {names} {verb} still unbound.", term(goal))),
        styled(&meaning),
        styled(&binding),
    ]
}

pub(super) fn finding(words: &AnalysisWording, negation: &Negation) -> Option<Finding> {
    let wording = words.wording()?;
    let reading = wording.reading;
    let node = negation.node;
    let words = Words::of(&wording, negation);
    let site = Site::of(&reading, node);
    let mut finding;
    if negation.flounders() {
        finding = Finding::new(FindingKind::Floundering, format!("Floundering {}", wording.place_of_goal(node)));
        let [what, meaning, advice] = floundering(&wording, negation);
        let fails = reading.status(node, reading.last_step()) == Status::Failure;
        let effect = match fails && words.formula.is_some() {
            true if !negation.has_witness(&reading) => {
                " The goals that wait leave that open, so it fails for all values."
            }
            true if negation.is_constrained => " They allow one, so it fails for all of them.",
            true => " Some value does, so it fails for all of them.",
            false => "",
        };
        finding.paragraphs = [what.and(" ").then(&meaning).and(effect), advice].map(Paragraph::Prose).into();
    } else {
        finding = Finding::new(FindingKind::Negation, format!("The negation {}", wording.place_of_goal(node)));
        let occur = if words.local.len() == 1 { "occurs" } else { "occur" };
        finding.say(format!("{} {occur} only inside {}. {}", listed(&words.local), term(&words.goal), words.meaning));
    }
    finding.node = Some(reading.record.shown(node));
    finding.marks.extend(lit_goal(&reading, node));
    finding.facts = Facts::Negation {
        goal: wording.goal(node, ROW),
        line: line_of(&reading, site),
        unbound: words.shared,
        local: words.local,
        reading: words.formula.unwrap_or(words.goal),
        later_goals: words.binders,
    };
    Some(finding)
}
