//! What the prover found, in words.

use rustc_hash::FxHashSet;

use super::strategy::shortfall;
use super::style::{self, brief};
use crate::doc::{DisplayOptions, Line, Role, counted, listed};
use crate::logic::Problem;
use crate::logic::clausal::{ClausalForm, Origin};
use crate::logic::deduction::{Derivation, Reason};
use crate::logic::notation::term_text;
use crate::logic::prover::{BRIEF_TURNS, ProofSearch, ProverLimit, ProverVerdict};
use crate::logic::read::Rival;
use crate::logic::semantics::signature;
use crate::style::{Scope, Value};
use crate::term::{Functor, TermView};
use crate::unify::Binding;

pub fn verdict_says(problem: &Problem, verdict: &ProverVerdict) -> Line {
    let is_claim = problem.conclusion().is_some();
    let has_premises = problem.has_premises();
    let no = |reason: String| {
        let (role, word) = if is_claim { (Role::Failure, "Not a theorem.") } else { (Role::Success, "Satisfiable.") };
        Line::new(role, word).and(reason)
    };
    match verdict {
        ProverVerdict::Refuted(proof) if is_claim => {
            let uses_conclusion = proof.lines().iter().any(|line| line.is_from_conclusion(problem));
            Line::new(Role::Success, "Theorem.").and(match (uses_conclusion, has_premises) {
                (false, _) => " The premises alone give {}: they contradict each other, so anything follows from them.",
                (true, true) => " {} is false, so the conclusion cannot be false while the premises are true.",
                (true, false) => " {} is false, so the negation is unsatisfiable and the formula is valid.",
            })
        }
        ProverVerdict::Refuted(_) => Line::new(Role::Success, "Unsatisfiable.").and(" {} is false, so no interpretation makes all the clauses true."),
        ProverVerdict::Model(model) => {
            let makes = match (is_claim, has_premises) {
                (true, true) => "the premises true and the conclusion false",
                (true, false) => "the formula false",
                (false, _) => "every formula true",
            };
            no(format!(" This interpretation, with {}, makes {makes}.", counted(model.size(), "element")))
        }
        ProverVerdict::Saturated => no(" Every inference that could matter has been made, and {} is not among the results. No small model was found to show.".into()),
        ProverVerdict::GaveUp(limit) => Line::new(Role::Strong, "Gave up.").and(match limit {
            ProverLimit::Strategy(found) => return shortfall(*found, is_claim),
            ProverLimit::Time => " The time ran out with neither a refutation nor a model. That says nothing either way.",
            ProverLimit::Memory => " The clauses filled the 600 MB that the search may use. That says nothing either way.",
            ProverLimit::Size => " The terms grew past the prover's limit of a few thousand symbols. That says nothing either way.",
            ProverLimit::Rejected => " The checker did not accept what the search found. That is a bug in Hornbook: please report it.",
        }),
    }
}

/// What to add to a verdict of no, if the other scope of quantifiers turns it round. It has a space before.
pub async fn under_rival(verdict: &ProverVerdict, rival: Option<&Rival>, stop: impl Fn(&ProofSearch) -> bool) -> Line {
    let Some(Rival { scope, problem }) =
        rival.filter(|_| matches!(verdict, ProverVerdict::Model(_) | ProverVerdict::Saturated))
    else {
        return Line::default();
    };
    let mut turns = 0..BRIEF_TURNS;
    let mut search = ProofSearch::new(problem, &ClausalForm::compact(problem));
    if !matches!(search.run(|search| turns.next().is_none() || stop(search)).await, ProverVerdict::Refuted(_)) {
        return Line::default();
    }
    let what = if problem.conclusion().is_some() { "it is a theorem" } else { "the formulas are unsatisfiable" };
    let reach = match scope {
        Scope::Narrow => "only as far as a negation does",
        Scope::Wide => "as far right as it can",
    };
    Line::new(
        Role::Notice,
        format!(" But {what} if a quantifier reaches {reach}: --scope {} reads it so.", scope.word()),
    )
}

/// The values of the conclusion's existential variables, with a space before. Empty if there are none.
pub fn answer_says(proof: &Derivation, form: &ClausalForm) -> Line {
    let answers = proof.answers();
    let binding = |each: &Binding| format!("{} = {}", each.variable.name(), term_text(&each.term));
    let written: Vec<String> =
        answers.iter().map(|one| one.iter().map(binding).collect::<Vec<_>>().join(", ")).collect();
    let terms = || answers.iter().flatten().flat_map(|each| each.term.subterms());
    let mut open: Vec<String> = terms().filter(|term| term.is_var()).map(term_text).collect();
    open.sort();
    open.dedup();
    let is_skolem = terms().any(|term| form.skolems.iter().any(|skolem| skolem.term.functor() == term.functor()));
    let remarks = [
        (!open.is_empty()).then(|| format!(", for any {}", listed(&open))),
        (written.len() > 1).then(|| "; the proof does not say which".to_owned()),
        is_skolem.then(|| ", in terms of Skolem symbols".to_owned()),
    ];
    if written.is_empty() {
        return Line::default();
    }
    Line::plain(" Answer: ")
        .with(Role::Strong, written.join(" or "))
        .and(remarks.into_iter().flatten().collect::<String>() + ".")
}

/// What the symbols in some lines mean that the problem itself does not have.
pub fn definitions(form: &ClausalForm, proof: &Derivation, options: DisplayOptions, width: usize) -> Vec<Line> {
    let used: FxHashSet<Functor> = signature(proof.atoms()).map(|(_, symbol)| symbol).collect();
    let skolems =
        form.skolems.iter().filter(|skolem| skolem.term.functor().is_some_and(|symbol| used.contains(&symbol)));
    let skolems: Vec<String> =
        skolems.map(|skolem| format!("{} for {}", term_text(&skolem.term), brief(skolem.variable.name()))).collect();
    let mut lines = Vec::new();
    if !skolems.is_empty() {
        lines.extend(options.wrap(
            &Line::new(Role::Muted, "Skolem symbols: "),
            &Line::plain(skolems.join(", ")),
            width,
        ));
    }
    let is_used =
        |index: &usize| proof.lines().iter().any(|line| line.reason == Reason::Given(Origin::Definition(*index)));
    for index in (0..form.definitions.len()).filter(is_used) {
        lines.extend(options.wrap(
            &Line::new(Role::Muted, "Definition: "),
            &style::formula(&form.definitions[index], None),
            width,
        ));
    }
    lines
}
