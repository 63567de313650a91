//! Refutations that are held to linear, input or SLD resolution.

use hornbook::job;
use hornbook::logic::clausal::ClausalForm;
use hornbook::logic::deduction::{Derivation, ResolutionStrategy};
use hornbook::logic::prover::{Hint, ProofSearch, ProverVerdict, hint};

use super::{Finish, problem, verdict};
use crate::process::Folder;

/// Unsatisfiable, with no input refutation.
const SQUARE: &str = "{p, q}, {~p, q}, {p, ~q}, {~p, ~q}";
const HORN: &str = "e(a,b), e(b,c), e(c,d), ∀X∀Y (e(X,Y) → t(X,Y)), ∀X∀Y∀Z (t(X,Y) ∧ t(Y,Z) → t(X,Z)) |- t(a,d)";

/// Makes each move of a proof by hand, under a strategy.
fn keeps_to(proof: &Derivation, strategy: ResolutionStrategy) -> bool {
    let held = proof.clone().held_to(strategy);
    let mut picks = proof.lines().iter().filter_map(|line| line.inference()?.step.picks());
    picks.all(|[one, other]| held.combine(one, other).is_ok())
}

#[test]
fn a_refutation_that_is_found_keeps_to_its_strategy() {
    let barber = "|- ¬∃B ∀X (s(B,X) ↔ ¬s(X,X))";
    let cases = [
        (SQUARE, ResolutionStrategy::Linear),
        (barber, ResolutionStrategy::Linear),
        (barber, ResolutionStrategy::Input),
    ];
    for (text, strategy) in cases.into_iter().chain(ResolutionStrategy::ALL.map(|strategy| (HORN, strategy))) {
        let ProverVerdict::Refuted(proof) = ProofSearch::held_to(&problem(text), strategy).0.finish(20_000) else {
            panic!("{text}")
        };
        assert!(keeps_to(&proof, strategy), "{text}: {strategy:?}");
    }
}

#[test]
fn linear_resolution_agrees_with_the_general_prover_and_so_do_the_others_on_horn_clauses() {
    let mut rng = fastrand::Rng::with_seed(1972);
    let mut refuted = 0;
    for _ in 0..80 {
        let mut literal = || format!("{}{}", ["", "~"][rng.usize(..2)], ["p", "q", "r"][rng.usize(..3)]);
        let clauses: Vec<String> = (0..7).map(|_| format!("{{{}, {}}}", literal(), literal())).collect();
        let problem = problem(&clauses.join(", "));
        let is_refutable = matches!(verdict(&problem), ProverVerdict::Refuted(_));
        let is_horn = ClausalForm::compact(&problem).iter().all(|clause| clause.horn().is_some());
        refuted += usize::from(is_refutable);
        for strategy in ResolutionStrategy::ALL {
            match ProofSearch::held_to(&problem, strategy).0.finish(20_000) {
                ProverVerdict::Refuted(proof) => assert!(is_refutable && keeps_to(&proof, strategy), "{clauses:?}"),
                ProverVerdict::GaveUp(_) => {
                    assert!(is_refutable && !is_horn && strategy != ResolutionStrategy::Linear, "{clauses:?}")
                }
                ProverVerdict::Model(_) | ProverVerdict::Saturated => assert!(!is_refutable, "{clauses:?}"),
            }
        }
    }
    assert!(refuted > 10, "{refuted}");
}

#[test]
fn an_incomplete_strategy_never_says_no() {
    for strategy in ["input", "sld"] {
        let formula = "p | q, p -> q, q -> p |- p & q";
        let ran = Folder::with(&[]).run(&["prove", "-f", formula, "--strategy", strategy, "--json"]);
        let says = ran.json()["says"].to_string();
        assert!(ran.status == 3 && ran.json()["status"] == "GaveUp", "{ran:?}");
        assert!(says.contains("has been tried") && says.contains("follows all the same"), "{says}");
    }
}

#[test]
fn a_step_outside_the_strategy_is_explained() {
    let bushy = "{q} from 1 and 2\n{~q} from 3 and 4\n{} from 5 and 6\n";
    let linear = "{q} from 1 and 2\n{p} from 5 and 3\n{~q} from 6 and 4\n{} from 7 and 5\n";
    for (answer, strategy, status, says) in [
        (bushy, "general", 0, "Correct"),
        (bushy, "linear", 1, "neither comes from the other"),
        (linear, "linear", 0, "Correct"),
        (linear, "input", 1, "one parent must be an input clause"),
        (linear, "sld", 1, "one parent must be a goal"),
        ("{q, ~q} from 4 and 1", "sld", 1, "several positive literals"),
    ] {
        let arguments = ["prove", "-f", SQUARE, "--strategy", strategy, "--check", "answer", "--json"];
        let ran = Folder::with(&[("answer", answer)]).run(&arguments);
        assert!(ran.status == status && ran.out.contains(says), "{ran:?}");
    }
}

#[test]
fn hints_lead_to_a_refutation_within_the_strategy() {
    for (text, strategy) in
        [(SQUARE, ResolutionStrategy::Linear), (HORN, ResolutionStrategy::Sld), (HORN, ResolutionStrategy::Input)]
    {
        let problem = problem(text);
        let mut proof = Derivation::new(&problem, &ClausalForm::compact(&problem)).held_to(strategy);
        for _ in 0..20 {
            let Hint::Next(line) = job::complete(hint(&problem, &proof, 300)) else { break };
            proof.push(*line);
        }
        assert!(proof.clauses().any(|clause| clause.is_empty()) && keeps_to(&proof, strategy), "{text}");
    }
}
