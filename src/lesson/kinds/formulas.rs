//! Exercises on first-order formulas: truth, free variables and clausal form.

use std::rc::Rc;

use super::one_question::OneQuestion;
use super::{Built, stated};
use crate::doc::{Block, DisplayOptions, Line, Role, Steps};
use crate::lesson::task::{Word, items};
use crate::lesson::{Mistake, Objection, Spec};
use crate::logic::clausal::{ClausalForm, Flaw, mark_clausal_form};
use crate::logic::read::{Vocabulary, read_clauses, read_in, read_interpretation};
use crate::logic::semantics::{Ground, evaluate};
use crate::logic::view::{Clausification, Evaluations, flaw, too_large, unevaluable};
use crate::logic::{Claim, Construct, Formula, Problem};
use crate::style::Style;
use crate::syntax::Source;
use crate::term::TermView;

pub(super) fn problem_in(spec: &Spec) -> Result<Problem, Mistake> {
    let field = spec.fields.need("formula")?;
    let problem = field.read(|source| {
        let reading = read_in(source, spec.style);
        let error = reading.diagnostics.into_iter().find(|(_, diagnostic)| diagnostic.is_error());
        error.map_or(Ok(reading.problem), |(_, diagnostic)| Err(diagnostic))
    })?;
    if problem.statements().is_empty() { Err(field.mistake("there is no formula here")) } else { Ok(problem) }
}

fn formula_in(spec: &Spec) -> Result<Formula, Mistake> {
    match problem_in(spec)?.statements() {
        [only] => Ok(only.formula.clone()),
        _ => Err(spec.fields.need("formula")?.mistake("this kind of exercise takes one formula")),
    }
}

pub(super) fn truth(spec: &Spec, _: Style) -> Built {
    let formula = formula_in(spec)?;
    let field = spec.fields.need("interpretation")?;
    let interpretation = field.read(read_interpretation)?;
    let evaluation = evaluate(&formula, &interpretation).map_err(|reason| field.mistake(unevaluable(reason)))?;
    let value = evaluation.value();
    let whole = &evaluation.nodes[0];
    let why = match (&whole.ground, whole.formula.form()) {
        (Ground::Element(element), Construct::Quantified(_, variable, _)) => {
            let element = crate::logic::notation::term_text(interpretation.name(*element));
            format!("Take `{element}` for `{}`.", variable.name())
        }
        (Ground::Part(part), _) => format!("`{}` settles it.", whole.formula.parts()[*part]),
        (_, Construct::Quantified(_, variable, body)) => {
            format!("`{body}` is {value} whatever `{}` is.", variable.name())
        }
        _ => "Its value follows from those of its atoms.".into(),
    };
    let definitions =
        interpretation.definitions().into_iter().map(|(name, meaning)| Line::plain(format!("{name} = {meaning}")));
    let given = [Line::new(Role::Strong, formula.to_string())].into_iter().chain(definitions).collect();
    let judge = move |entry: &str| match Word::of(entry) {
        Some(word @ (Word::Yes | Word::No)) if (word == Word::Yes) == value => Ok(format!("It is {value}. {why}")),
        Some(Word::Yes | Word::No) => Err(Objection::wrong(format!("It is not {}. {why}", !value))),
        _ => Err(Objection::unreadable("Type `true` or `false`.")),
    };
    let asks = "Is the formula `true` or `false` in this interpretation?".into();
    let problem = problem_in(spec)?;
    let working = move || {
        Evaluations::given(&problem, interpretation.clone())
            .map(|all| all.working(DisplayOptions::default()))
            .unwrap_or_default()
    };
    Ok(Box::new(OneQuestion {
        given,
        asks,
        solution: value.to_string(),
        judge: Box::new(judge),
        working: Some(Box::new(working)),
    }))
}

pub(super) fn free_variables(spec: &Spec, _: Style) -> Built {
    let formula = formula_in(spec)?;
    let free: Vec<&str> = formula.free_variables().iter().map(|variable| variable.name()).collect();
    let occurring: Vec<String> = formula.atoms().flat_map(TermView::variables).map(TermView::var_name).collect();
    let solution = if free.is_empty() { "none".into() } else { free.join(", ") };
    let judge = move |entry: &str| {
        let typed: Vec<&str> = if Word::of(entry) == Some(Word::No) { Vec::new() } else { items(entry).collect() };
        Err(Objection::wrong(match typed.iter().find(|name| !free.contains(name)) {
            Some(name) if occurring.iter().any(|other| other == name) => {
                format!("Every occurrence of `{name}` is in the scope of a quantifier for it.")
            }
            Some(name) => format!("`{name}` is not a variable of any atom here."),
            None if free.iter().any(|name| !typed.contains(name)) => {
                "At least one is missing. A variable can be bound in one place and free in another.".into()
            }
            None if free.is_empty() => return Ok("The formula is closed.".into()),
            None => return Ok("Each has an occurrence that no quantifier binds.".into()),
        }))
    };
    let given = vec![stated("Formula", formula.to_string())];
    let asks = "Which variables occur free? List them, or give `none`.".into();
    Ok(Box::new(OneQuestion { given, asks, solution, judge: Box::new(judge), working: None }))
}

pub(super) fn clausal_form(spec: &Spec, _: Style) -> Built {
    let problem = problem_in(spec)?;
    let form = ClausalForm::plain(&problem).map_err(|size| spec.fields.mistake(too_large(&problem, size)))?;
    let name = |claim| if claim == Claim::Conclusion { "Negate" } else { "Formula" };
    let given = problem.statements().iter().map(|each| stated(name(each.claim), each.formula.to_string())).collect();
    let solution = form.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ");
    let variables = spec.style.variables;
    let shared = Rc::new(problem.clone());
    let working = move || {
        let blocks = Clausification::new(shared.clone()).map(|steps| steps.working(DisplayOptions::default()));
        blocks.unwrap_or_default().into_iter().map(Block::minor).collect()
    };
    let judge = move |entry: &str| {
        let vocabulary = Vocabulary::of(problem.formulas().flat_map(Formula::atoms)).under(variables);
        match mark_clausal_form(&problem, &form, &read_clauses(&Source::new("answer", entry), &vocabulary)?) {
            Ok(()) => Ok("These clauses are the clausal form.".into()),
            Err(Flaw::Undecided) => Err(Objection::unreadable(flaw(&Flaw::Undecided))),
            Err(found) => Err(Objection::wrong(flaw(&found))),
        }
    };
    let asks = "Write all the clauses, in the form `{a(X), ~b}, {c}`. Skolem symbols may have any new names.".into();
    Ok(Box::new(OneQuestion { given, asks, solution, judge: Box::new(judge), working: Some(Box::new(working)) }))
}
