//! The words for each stage and law of the conversion to clauses.

use super::style::{brief, brief_term, names};
use crate::doc::{Line, counted};
use crate::logic::clausal::{Law, Rewrite, Skolem, Stage};
use crate::logic::notation::term_text;
use crate::logic::{Junctor, Quantifier};
use crate::term::{Term, TermView};

/// A word for a strip of all the stages, and a heading.
pub fn stage_names(stage: Stage) -> (&'static str, &'static str) {
    match stage {
        Stage::Prepare => ("", "Prepare"),
        Stage::Arrows => ("arrows", "Remove → and ↔"),
        Stage::Negations => ("negation", "Move ¬ inwards"),
        Stage::Rename => ("rename", "Give each quantifier its own variable"),
        Stage::Skolemise => ("Skolem", "Skolemise"),
        Stage::Prenex => ("prenex", "Move ∀ to the front"),
        Stage::DropQuantifiers => ("drop", "Drop the quantifiers"),
        Stage::Distribute => ("CNF", "Distribute ∨ over ∧"),
        Stage::List => ("list", "List the clauses"),
    }
}

/// As JSON has it.
pub fn rule(law: &Law) -> &'static str {
    match law {
        Law::Close(_) => "close",
        Law::NegateConclusion => "negate",
        Law::Biconditional => "biconditional",
        Law::Implication => "implication",
        Law::Truth => "truth-value",
        Law::DoubleNegation => "double-negation",
        Law::DeMorgan(_) => "de-morgan",
        Law::NegatedQuantifier(_) => "negated-quantifier",
        Law::Rename { .. } => "rename",
        Law::Skolemise(_) => "skolemise",
        Law::Vacuous(_) => "vacuous-quantifier",
        Law::Prenex(_) => "prenex",
        Law::DropQuantifiers => "drop-quantifiers",
        Law::Distribute => "distribute",
        Law::List { .. } => "list",
    }
}

/// The law's name, with its equation where it has one.
pub fn label(law: &Law) -> Line {
    let named = |name: &str, equation: &str| Line::plain(name).and(": ").and_code(equation);
    Line::plain(match law {
        Law::Close(_) => "universal closure".into(),
        Law::NegateConclusion => "negate the conclusion".into(),
        Law::Biconditional => return named("definition of ↔", "A ↔ B ≡ (A → B) ∧ (B → A)"),
        Law::Implication => return named("definition of →", "A → B ≡ ¬A ∨ B"),
        Law::Truth => "laws of ⊤ and ⊥".into(),
        Law::DoubleNegation => return named("double negation", "¬¬A ≡ A"),
        Law::DeMorgan(Junctor::And) => return named("De Morgan", "¬(A ∧ B) ≡ ¬A ∨ ¬B"),
        Law::DeMorgan(Junctor::Or) => return named("De Morgan", "¬(A ∨ B) ≡ ¬A ∧ ¬B"),
        Law::NegatedQuantifier(Quantifier::ForAll) => return named("duality", "¬∀X A ≡ ∃X ¬A"),
        Law::NegatedQuantifier(Quantifier::Exists) => return named("duality", "¬∃X A ≡ ∀X ¬A"),
        Law::Rename { from, to } => format!("rename {} to {}", from.name(), to.name()),
        Law::Skolemise(Skolem { variable, term }) => {
            let kind = if term.args().len() == 0 { "constant" } else { "function" };
            return named(&format!("Skolem {kind}"), &format!("{} for {}", term_text(term), variable.name()));
        }
        Law::Vacuous(_) => "vacuous quantifier".into(),
        Law::Prenex(_) => return named("prenex law", "A ∧ ∀X B ≡ ∀X (A ∧ B), and so for ∨"),
        Law::DropQuantifiers => "implicit quantification".into(),
        Law::Distribute => return named("distribution", "A ∨ (B ∧ C) ≡ (A ∨ B) ∧ (A ∨ C)"),
        Law::List { .. } => "one clause for each conjunct".into(),
    })
}

pub fn says(step: &Rewrite) -> String {
    let old = brief(step.before.at(&step.from));
    let new = brief(step.after.at(&step.to));
    match &step.law {
        Law::Close(free) => format!("No quantifier binds {}, so ∀ is put in front.", names(free)),
        Law::NegateConclusion => {
            "A refutation assumes that the conclusion is false and derives a contradiction, so it is negated.".into()
        }
        Law::Biconditional => format!("{old} is short for an implication in each direction."),
        Law::Implication => {
            format!("An implication is true if its left side is false or its right side is true: {new}.")
        }
        Law::Truth => format!("{old} is equivalent to {new}."),
        Law::DoubleNegation => format!("Two negations cancel: {old} becomes {new}."),
        Law::DeMorgan(Junctor::And) => format!("If not all are true, at least one is false: {new}."),
        Law::DeMorgan(Junctor::Or) => format!("If none is true, each is false: {new}."),
        Law::NegatedQuantifier(Quantifier::ForAll) => {
            format!("What does not hold of everything fails for something: {new}.")
        }
        Law::NegatedQuantifier(Quantifier::Exists) => format!("What holds of nothing fails for everything: {new}."),
        Law::Rename { from, to } => {
            let [from, to] = [from, to].map(|name| brief(name.name()));
            format!(
                "An earlier quantifier binds {from} too. This one's variable becomes {to}, so that the two stay apart."
            )
        }
        Law::Skolemise(skolem) => skolem_says(skolem),
        Law::Vacuous(variable) => {
            format!("{} does not occur in its scope, so the quantifier just goes.", names(&[*variable]))
        }
        Law::Prenex(variables) => {
            format!("Nothing outside its scope uses {}, so moving ∀ to the front changes no meaning.", names(variables))
        }
        Law::DropQuantifiers => "Every variable is now universally quantified, so that can go without saying.".into(),
        Law::Distribute => format!("In {old}, the rest of the disjunction joins each conjunct."),
        Law::List { clauses, .. } if clauses.is_empty() => "The formula is always true, so it gives no clause.".into(),
        Law::List { clauses, repeats } => {
            let repeats = if *repeats { " A set holds nothing twice, so repeats are left out." } else { "" };
            format!(
                "Each disjunction is written as the set of its literals: {}.{repeats}",
                counted(clauses.len(), "clause")
            )
        }
    }
}

fn skolem_says(Skolem { variable, term }: &Skolem) -> String {
    let variable = brief(variable.name());
    let written = brief_term(term);
    let universals: Vec<_> = term.args().filter_map(Term::as_var).collect();
    if universals.is_empty() {
        return format!(
            "∃{variable} is in the scope of no ∀, so one value will do. The new constant {written} names it."
        );
    }
    let scope = universals.iter().map(|name| format!("∀{}", name.name())).collect::<String>();
    let depends = names(&universals);
    format!(
        "∃{variable} is in the scope of {}, so which {variable} exists may depend on {depends}. The new function {written} picks it.",
        brief(scope)
    )
}
