use hornbook::logic::clausal::skolemised;
use hornbook::logic::prover::ProverVerdict;
use hornbook::logic::read::read_interpretation;
use hornbook::logic::semantics::{Element, Evaluation, Ground, Interpretation, Unevaluable, evaluate, holds};
use hornbook::logic::{Claim, Statement};

use super::{problem, source, verdict};

fn sample() -> Interpretation {
    read_interpretation(&source(include_str!("../../samples/version-1.interpretation"))).unwrap()
}

fn evaluation(text: &str) -> Result<Evaluation, Unevaluable> {
    evaluate(&problem(text).statements()[0].formula, &sample())
}

#[test]
fn every_form_of_line_is_read_and_written_back() {
    let text =
        "p(z) ∧ ¬p(s(z)) ∧ double(1) = s(1) ∧ 0 < two ∧ likes(1,1) ∧ ¬nobody(0) ∧ ¬none(0,0) ∧ raining ∧ ¬snowing";
    assert!(evaluation(text).unwrap().value());
    assert_eq!(read_interpretation(&source(&sample().to_string())).unwrap().to_string(), sample().to_string());
}

#[test]
fn a_quantifier_has_its_witness_or_counterexample() {
    let root =
        |text| evaluation(text).map(|evaluation| (evaluation.value(), evaluation.nodes[0].ground.clone())).unwrap();
    assert_eq!(root("∃X p(s(X))"), (true, Ground::Element(Element(2))));
    assert_eq!(root("∀X∃Y X < Y"), (false, Ground::Element(Element(2))));
    assert_eq!(root("∀X s(X) ≠ X"), (true, Ground::All));
    assert_eq!(root("snowing → p(1)"), (true, Ground::Part(0)));
}

#[test]
fn a_symbol_without_a_meaning_is_not_guessed() {
    for text in ["raining ∨ q", "p(c)", "p(0,0)"] {
        assert!(matches!(evaluation(text), Err(Unevaluable::Undefined(..))), "{text}");
    }
}

#[test]
fn a_faulty_file_says_what_is_wrong() {
    let cases = [
        ("p = {0}", "an interpretation starts with its universe"),
        ("universe = {}", "a universe cannot be empty"),
        ("universe = {a, a}", "a is listed twice"),
        ("version = 2", "this Hornbook reads version 1 of the format"),
        ("universe = {0, 1}\nf = {0 -> 1}", "f(1) has no value"),
        ("universe = {0, 1}\nf = {0 -> 1, 0 -> 0}", "f(0) is given two values"),
        ("universe = {0}\np = {1}", "1 is not in the universe"),
        ("universe = {0}\np = {0, (0,0)}", "the entries of p are not all of one form"),
        ("universe = {0", "this `{` is never closed"),
    ];
    for (text, message) in cases {
        assert_eq!(read_interpretation(&source(text)).unwrap_err().message, message);
    }
}

#[test]
fn skolemising_a_valid_formula_can_lose_validity() {
    let valid = problem("⊢ ¬p(z) ∨ p(s(z)) ∨ ∃X (p(X) ∧ ¬p(s(X)))");
    let (_, formula, _) = skolemised(&valid).unwrap();
    let ProverVerdict::Model(model) =
        verdict(&[Statement::new(Claim::Conclusion, formula.clone())].into_iter().collect())
    else {
        panic!("no countermodel")
    };
    assert_eq!((holds(&valid.statements()[0].formula, &model), holds(&formula, &model)), (Ok(true), Ok(false)));
}
