//! The steps that all algorithms share: the outcome, and what happens without the occurs check.

use super::{MguWording, Room, Scene, Shown, textbook_of};
use crate::doc::{Line, Role, counted, hanging};
use crate::term::{Atom, Functor, Term, TermView};
use crate::unify::{
    Action, Algorithm, Binding, MguOutcome, MguProblem, Pair, ProblemForm, Substitution, Trace, UnifyFailure,
    symbol_count,
};

pub(super) enum Ending {
    Unchecked,
    Continued,
    Abridged,
    End,
}

/// Which symbols clash, to end a sentence.
pub(super) fn clash(pair: &Pair, style: MguWording) -> String {
    let [left, right] = style.brief_pair(pair);
    let [f, g] = pair.terms().map(|term| style.symbol(term));
    let is_same_name = pair.left.functor().map(|it| it.name) == pair.right.functor().map(|it| it.name);
    let has_list = pair.terms().into_iter().any(|term| style.is_list(term));
    let number_and_sum = |a: &Term, b: &Term| {
        matches!(a, Term::Number(_)) && ["+", "-", "*", "/"].iter().any(|sign| b.is(Functor::new(sign, 2)))
    };
    let reason = match pair.terms().map(|term| term.args().len()) {
        [0, 0] => "they are different constants".into(),
        _ if has_list && pair.terms().iter().any(|term| term.as_atom() == Some(Atom::NIL)) => {
            "one list is empty and the other is not".into()
        }
        _ if has_list && !is_same_name => "one is a list and the other is not".into(),
        _ if number_and_sum(&pair.left, &pair.right) || number_and_sum(&pair.right, &pair.left) => {
            "one is a number and the other a compound term, which unification does not evaluate".into()
        }
        [m, n] if is_same_name => format!("{f} has {} in one and {n} in the other", counted(m, "argument")),
        [0, _] | [_, 0] => "one is a constant and the other a compound term".into(),
        [m, n] => format!("{f}/{m} and {g}/{n} are different symbols"),
    };
    format!("{left} and {right} clash: {reason}.")
}

/// Which variable occurs in which term, to end a sentence.
pub(super) fn occurs(binding: &Binding, style: MguWording) -> String {
    let (variable, term) = style.brief_binding(binding);
    format!("{variable} occurs in {term}, and no finite term is a part of itself. The occurs check fails.")
}

pub(super) fn failure(failure: &UnifyFailure, style: MguWording) -> String {
    match failure {
        UnifyFailure::Clash(pair) => clash(pair, style),
        UnifyFailure::Occurs { variable, term } => occurs(&Binding::new(*variable, term), style),
    }
}

/// How many symbols the mgu has, if it has blown up far beyond the two terms and is too long to write.
fn blown_up(trace: &Trace) -> Option<u64> {
    let (MguOutcome::Unified(result) | MguOutcome::Cyclic(result)) = &trace.outcome else { return None };
    let given: usize = trace.problem.terms.terms().map(|term| term.subterms().count()).iter().sum();
    Some(symbol_count(result.terms())).filter(|symbols| *symbols > 2000 + 10 * given as u64)
}

fn labelled(label: Line, value: &Line, page: Room) -> Vec<Line> {
    if page.now.is_none() {
        vec![label.padded(10).then(value)]
    } else {
        hanging(label.padded(10), value, page.width, 3)
    }
}

/// The mgu and the common instance, each after its label. Paper has all of a result, unless it has blown up.
pub(super) fn mgu_rows(Scene { trace, style, .. }: Scene, mgu: &Substitution, is_paper: bool) -> [(Line, Line); 2] {
    let set = |bindings: &[Binding]| if is_paper { style.whole_set(bindings) } else { style.set(bindings) };
    let (mgu, label, more) = if blown_up(trace).is_some() {
        let note = Line::new(Role::Muted, "each variable in a term replaced by its own binding");
        (set(&trace.problem.solve().1), "with", note)
    } else {
        let write = |term: &Term| if is_paper { style.whole(term) } else { style.term(term) };
        let solved = || MguProblem { terms: trace.problem.terms.under(mgu), ..trace.problem.clone() }.as_set(write);
        (set(mgu.bindings()), "instance", Line::code(trace.instance().as_ref().map_or_else(solved, write)))
    };
    [(Line::new(Role::Success, "✓ mgu"), Line::new(Role::Substitution, mgu)), (Line::new(Role::Muted, label), more)]
}

/// What Prolog's bindings make of the two terms, with the difference that remains.
fn cyclic_lines(Scene { trace, style, .. }: Scene, cyclic: &Substitution, page: Room) -> Vec<Line> {
    let terms = trace.problem.terms.under(cyclic);
    let place = terms.first_difference().map(|(place, _)| place).unwrap_or_default();
    let mut lines = labelled(
        Line::new(Role::Failure, "⚠ cyclic"),
        &Line::new(Role::Substitution, style.set(cyclic.bindings())),
        page,
    );
    for (label, term) in ["gives", "and"].into_iter().zip(terms.terms()) {
        let [text, carets] = style.marked(term, Some(&place), page.width.saturating_sub(10));
        lines.extend([Line::new(Role::Muted, label).padded(10).then(&text), Line::default().padded(10).then(&carets)]);
    }
    lines
}

fn conclusion(Scene { trace, style, step }: Scene) -> String {
    match (&trace.outcome, blown_up(trace)) {
        (MguOutcome::Unified(_), Some(symbols)) => format!(
            "The terms unify, but written out the mgu has {}{}. Its bindings are shown in terms of each other instead.",
            if symbols == u64::MAX { "at least " } else { "" },
            counted(symbols, "symbol")
        ),
        (MguOutcome::Unified(mgu), None) if mgu.is_empty() => {
            let same = match trace.problem.form {
                ProblemForm::Two => "two terms",
                ProblemForm::Several => "terms",
                ProblemForm::Equations => "sides of each equation",
            };
            format!("The {same} are identical already, so the mgu is the empty substitution.")
        }
        (MguOutcome::Unified(_), None) => {
            let abridged = trace.steps[step.saturating_sub(1)].action == Action::Abridged;
            let done = if abridged { "This is the mgu." } else { textbook_of(trace.algorithm).done };
            let all = if trace.problem.form == ProblemForm::Two { "both terms" } else { "all the terms" };
            match trace.instance() {
                Some(instance) => format!("{done} It makes {all} {}.", style.brief(&instance)),
                None => format!("{done} It makes the two sides of each equation the same."),
            }
        }
        (MguOutcome::Cyclic(_), _) => "Prolog succeeds, with a term that contains itself. That is no unifier: \
            however often the bindings are applied, the two terms still differ."
            .into(),
        (MguOutcome::Failed(why), _) if trace.problem.form == ProblemForm::Equations => {
            format!("The equations have no unifier. {}", failure(why, style))
        }
        (MguOutcome::Failed(why), _) => format!("The terms do not unify. {}", failure(why, style)),
    }
}

impl Shown for Ending {
    fn rule(&self) -> String {
        match self {
            Ending::Unchecked => "no-occurs-check",
            Ending::Continued => "prolog",
            Ending::Abridged => "abridged",
            Ending::End => "end",
        }
        .into()
    }

    fn state(&self, Scene { trace, step, style }: Scene) -> String {
        match (self, &trace.outcome) {
            (Ending::End, MguOutcome::Unified(result) | MguOutcome::Cyclic(result)) => style.set(result.bindings()),
            (Ending::End, MguOutcome::Failed(_)) => "fail".into(),
            _ => style.set(trace.bindings_after(step)),
        }
    }

    fn says(&self, scene: Scene) -> String {
        let newest = scene.trace.bindings_after(scene.step).last().map(|binding| scene.style.brief_binding(binding));
        match (self, newest) {
            (Ending::Unchecked, Some((variable, term))) => format!(
                "{variable} occurs in {term}, so the algorithm would fail here. \
                 Prolog leaves out the occurs check and binds {variable} all the same."
            ),
            (Ending::Continued, Some((variable, term))) => {
                format!("Prolog goes on with the rest of the two terms, and binds {variable} to {term}.")
            }
            (Ending::End, _) => conclusion(scene),
            _ => "The remaining steps are too many to show. The outcome was worked out without them.".into(),
        }
    }

    fn lines(&self, scene: Scene, page: Room) -> Vec<Line> {
        let newest = scene.trace.bindings_after(scene.step).last().map(std::slice::from_ref).unwrap_or_default();
        let bound = Line::new(Role::Substitution, scene.style.set(newest));
        let lines = match (self, &scene.trace.outcome) {
            (Ending::Unchecked, _) => {
                labelled(Line::new(Role::Failure, "⚠ Prolog"), &bound.with(Role::Muted, " unchecked"), page)
            }
            (Ending::Continued, _) => return labelled(Line::new(Role::Muted, "  Prolog"), &bound, page),
            (Ending::Abridged, _) => vec![Line::new(Role::Muted, "… steps left out")],
            (Ending::End, MguOutcome::Unified(mgu)) => mgu_rows(scene, mgu, page.now.is_none())
                .into_iter()
                .flat_map(|(label, value)| labelled(label, &value, page))
                .collect(),
            (Ending::End, MguOutcome::Cyclic(cyclic)) => cyclic_lines(scene, cyclic, page),
            (Ending::End, MguOutcome::Failed(_)) => vec![Line::new(Role::Failure, "✗ no unifier")],
        };
        // The working of these ends in a gap of its own.
        let spaced = page.now.is_none()
            || matches!(
                scene.trace.algorithm,
                Algorithm::MartelliMontanari | Algorithm::Robinson | Algorithm::Disagreement
            );
        (!spaced).then(Line::default).into_iter().chain(lines).collect()
    }
}
