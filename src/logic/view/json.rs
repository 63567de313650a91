//! Clausal forms, verdicts and evaluations in JSON.

use std::io;

use super::{ClauseFormulas, Clausification, Evaluations, in_words};
use crate::doc::{DisplayOptions, Line, Members, Object, Steps, json_types};
use crate::logic::clausal::ClausalForm;
use crate::logic::deduction::{Derivation, ProofLine};
use crate::logic::notation::term_text;
use crate::logic::prolog::{prolog_text, prolog_variable};
use crate::logic::prover::{ProverVerdict, SzsStatus};
use crate::logic::semantics::{Element, Interpretation};
use crate::logic::{Clause, Literal, Problem};
use crate::syntax::{Operator, Operators};
use crate::unify::Binding;

json_types! {
    RewriteJson { rule: &'static str, stage: Option<usize>, state: String, says: Line }
    ReadingJson { clause: String, formula: String, words: String, pure: bool }
    /// `text` is an interpretation file.
    ModelJson { universe: Vec<String>, text: String }
    VerdictJson { status: SzsStatus, says: Line, answers: Vec<Members<String>>, model: Option<ModelJson>, definitions: Vec<String> }
    LineJson { id: usize, clause: Vec<String>, rule: &'static str, parents: Vec<usize>, renaming: Members<String>, mgu: Members<String> }
    EvaluationJson { says: Line, model: Option<ModelJson>, formulas: Vec<FormulaJson> }
    FormulaJson { name: String, formula: String, value: bool }
    MomentJson { rule: &'static str, state: String, depth: usize, value: Option<bool>, says: Line }
}

/// Each literal as `writeq/1` writes its atom, after `~` if it is negated.
fn literals(clause: &Clause, operators: &Operators) -> Vec<String> {
    let sign = |literal: &Literal| if literal.positive { "" } else { "~" };
    let written = |it: &Literal| format!("{}{}", sign(it), prolog_text(&it.atom, operators, Operator::ARGUMENT));
    clause.literals().iter().map(written).collect()
}

fn model(model: &Interpretation) -> ModelJson {
    let universe = (0..model.size()).map(|index| term_text(model.name(Element(index)))).collect();
    ModelJson { universe, text: model.to_string() }
}

pub(super) fn clausification(object: &mut Object, all: &Clausification, options: DisplayOptions) -> io::Result<()> {
    let operators = Operators::default();
    object.items("clauses", all.form.iter().map(|clause| literals(clause, &operators)))?;
    object.field("horn", all.form.iter().map(|clause| clause.horn().is_some()).collect::<Vec<_>>())?;
    let rewrite = |step| {
        let (rule, stage) = all.rule(step);
        RewriteJson { rule, stage, state: all.state(step), says: all.says(step, options) }
    };
    object.items("steps", (0..all.steps()).map(rewrite))
}

pub(super) fn readings(object: &mut Object, readings: &ClauseFormulas) -> io::Result<()> {
    let formulas = readings.clauses().iter().map(|(text, it)| ReadingJson {
        clause: text.clone(),
        formula: it.formula().to_string(),
        words: in_words(it),
        pure: it.impurities.is_empty(),
    });
    object.items("formulas", formulas)
}

pub(super) fn verdict(
    object: &mut Object,
    problem: &Problem,
    form: &ClausalForm,
    verdict: &ProverVerdict,
    says: Line,
) -> io::Result<()> {
    let operators = Operators::default();
    let proof = if let ProverVerdict::Refuted(proof) = verdict { proof } else { &Derivation::default() };
    let name = |each: &Binding| prolog_variable(each.variable).name().to_owned();
    let entry = |each: &Binding| (name(each), prolog_text(&each.term, &operators, Operator::CLAUSE));
    let bindings = |bindings: &[Binding]| bindings.iter().map(entry).collect();
    object.fields(VerdictJson {
        status: verdict.status(problem),
        says,
        answers: proof.answers().iter().map(|answer| bindings(answer)).collect(),
        model: if let ProverVerdict::Model(found) = verdict { Some(model(found)) } else { None },
        definitions: form.definitions.iter().map(ToString::to_string).collect(),
    })?;
    let line = |(id, line): (usize, &ProofLine)| LineJson {
        id,
        clause: literals(&line.clause, &operators),
        rule: line.inference().map_or("given", |inference| inference.step.name()),
        parents: line.parents().map(|parent| parent + 1).collect(),
        renaming: bindings(line.inference().map_or(&[], |inference| inference.renaming.bindings())),
        mgu: bindings(line.inference().map_or(&[], |inference| inference.substitution.bindings())),
    };
    object.items("proof", (1..).zip(proof.lines()).map(line))
}

/// `all` is `None` if there was nothing to evaluate in.
pub(super) fn evaluations(object: &mut Object, all: Option<&Evaluations>, says: Line) -> io::Result<()> {
    let formulas = all.iter().flat_map(|all| &all.subjects).map(|it| FormulaJson {
        name: it.title.clone(),
        formula: it.evaluation.nodes[0].formula.to_string(),
        value: it.evaluation.value(),
    });
    object.fields(EvaluationJson {
        says,
        model: all.map(|all| model(&all.interpretation)),
        formulas: formulas.collect(),
    })?;
    let moment = |step| {
        let (subject, node, is_settled) = all?.at(step)?;
        let node = &subject.evaluation.nodes[node];
        let rule = if is_settled { "settle" } else { "open" };
        let says = all?.says(step, DisplayOptions::default());
        let state = all?.instance(node).to_string();
        Some(MomentJson { rule, state, depth: node.depth, value: is_settled.then_some(node.value), says })
    };
    object.items("steps", (0..all.map_or(0, Steps::steps)).filter_map(moment))
}
