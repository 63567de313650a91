use hornbook::logic::clausal::ClausalForm;
use hornbook::logic::deduction::{BadMove, Derivation, Pick, Rejection, check, check_refutation};
use hornbook::logic::prover::{Hint, hint};
use hornbook::logic::read::{Vocabulary, read_bindings, read_proof};
use hornbook::unify::UnifyFailure;

use super::{problem, source};

fn start(text: &str) -> Derivation {
    Derivation::new(&problem(text), &ClausalForm::compact(&problem(text)))
}

/// Lines and literals count from 1, as on the screen.
fn combine(text: &str, picks: [(usize, usize); 2]) -> Result<String, BadMove> {
    let [one, other] = picks.map(|(line, literal)| Pick { line: line - 1, literal: literal - 1 });
    Ok(start(text).combine(one, other)?.iter().map(|line| line.clause.to_string()).collect::<Vec<_>>().join(" "))
}

fn follow(text: &str, written: &str) -> Result<(), Rejection> {
    let start = start(text);
    let proof = check_refutation(&start, &read_proof(&source(written), &Vocabulary::of(start.atoms())).unwrap())?;
    assert_eq!(check(start.clauses(), &proof), Ok(()));
    Ok(())
}

#[test]
fn two_literals_give_a_resolvent_a_factor_or_a_paramodulant() {
    assert_eq!(combine("{p(X), q(X)}, {¬p(f(X)), r(X)}", [(1, 1), (2, 1)]).unwrap(), "{q(f(X1)), r(X1)}");
    assert_eq!(combine("{p(X), p(a), q(X)}", [(1, 1), (1, 2)]).unwrap(), "{p(a), q(a)}");
    assert_eq!(combine("{a = b}, {r(a,a)}", [(1, 1), (2, 1)]).unwrap(), "{r(b,a)} {r(a,b)}");
    assert_eq!(combine("{X ≠ a, p(X)}", [(1, 1), (1, 1)]).unwrap(), "{p(a)}");
    assert_eq!(combine("{¬p(X), p(f(X))}", [(1, 1), (1, 2)]).unwrap(), "{p(f(f(X1))), ¬p(X1)}");
}

#[test]
fn each_literal_leaves_only_its_own_parent() {
    assert_eq!(combine("{p, ¬p}, {¬p}", [(1, 1), (2, 1)]).unwrap(), "{¬p}");
}

#[test]
fn a_wrong_move_has_a_reason() {
    let objection = |text| combine(text, [(1, 1), (2, 1)]).unwrap_err();
    assert!(matches!(objection("{p}, {p}"), BadMove::SameSign(..)));
    assert!(matches!(objection("{p}, {¬q}"), BadMove::DifferentPredicates(..)));
    assert!(
        matches!(objection("{p(a)}, {¬p(b)}"), BadMove::NotUnifiable { failure, .. } if matches!(*failure, UnifyFailure::Clash(_)))
    );
    assert!(matches!(
        objection("{r(X,X)}, {¬r(X,f(X))}"),
        BadMove::NotUnifiable { failure, .. } if matches!(*failure, UnifyFailure::Occurs { .. })
    ));
    assert!(matches!(objection("{a = b}, {p(c)}"), BadMove::NothingToReplace { .. }));
    assert!(matches!(objection("{p}"), BadMove::NoSuchLine(1)));
}

#[test]
fn particularising_takes_any_notation() {
    let start = start("{r(X,Y), r(a,f(b))}");
    let instance =
        |text| start.particularise(0, &read_bindings(&source(text), &Vocabulary::of(start.atoms())).unwrap());
    for text in ["X = a, Y = f(b)", "{X/a, Y/f(b)}", "[a/X; f(b)/Y]", "[X=a, Y=f(b)]"] {
        assert_eq!(instance(text).unwrap().clause.to_string(), "{r(a,f(b))}");
    }
    assert!(matches!(instance("Z = a"), Err(BadMove::NoSuchVariable(_))));
}

const AXIOM: &str = "⊢ (a → (b → c)) → ((a → b) → (a → c))";

#[test]
fn any_valid_refutation_is_accepted() {
    assert_eq!(follow(AXIOM, "5. {¬a, c} from 1 and 2.\n6. {c} from 3 and 5.\n7. {} from 4 and 6."), Ok(()));
    assert_eq!(follow(AXIOM, "{b} from 2, 3\n{~b, c} from 3 and 1\nc from 5 and 6\n□ from 7 and 4"), Ok(()));
    assert_eq!(follow("p, ¬p", "1. {¬p}\n2. {p}\n3. {} from 1 and 2"), Ok(()));
    assert_eq!(
        follow("{p(X), p(Y)}, {¬p(U), ¬p(V)}", "3. {p(Z)} from 1\n4. {¬p(a)} from 2\n5. {} from 3 and 4 with {Z/a}"),
        Ok(())
    );
    assert_eq!(follow("{¬p(X), q(X,Y)}, {p(a)}, {¬q(a,b)}", "4. {q(a,b)} from 1 and 2\n5. {} from 4 and 3"), Ok(()));
    assert_eq!(follow("a = b, p(a) ⊢ p(b)", "4. {p(b)} from 1 and 2\n5. {} from 3 and 4"), Ok(()));
}

#[test]
fn an_invalid_one_is_rejected_at_its_first_wrong_line() {
    let objection = |text, written| match follow(text, written) {
        Err(Rejection::Step(_, objection)) => objection,
        other => panic!("{other:?}"),
    };
    assert!(matches!(objection("{p, q}, {¬p, ¬q}", "{} from 1 and 2"), BadMove::SeveralPairs { .. }));
    assert!(matches!(objection("{p, ¬p}, {¬p}", "{} from 1 and 2"), BadMove::WrongResult { .. }));
    assert!(matches!(objection("{p(X), q(X)}, {¬p(a)}", "{q(X)} from 1 and 2"), BadMove::WrongResult { .. }));
    assert!(matches!(objection("{p(a)}, {¬p(b)}", "{} from 1 and 2"), BadMove::NotUnifiable { .. }));
    assert_eq!(objection("{p}, {q}", "{} from 1 and 2"), BadMove::NothingComplementary(0, 1));
    assert_eq!(objection("{p(a)}", "{p(X)} from 1"), BadMove::NotAnInstance(0));
    assert_eq!(objection("{p}", "2. {} from 1 and 2"), BadMove::NoSuchLine(1));
    assert_eq!(objection("{p}", "2. {¬p}"), BadMove::NotGiven);
    assert_eq!(follow(AXIOM, "5. {¬a, c} from 1 and 2."), Err(Rejection::Unfinished));
}

#[test]
fn hints_lead_all_the_way_to_the_empty_clause() {
    let texts =
        [AXIOM, "⊢ ¬∃X∀Y (shaves(X,Y) ↔ ¬shaves(Y,Y))", "f(a) = a, p(a) ⊢ p(f(f(a)))", "{p(X), p(Y)}, {¬p(U), ¬p(V)}"];
    for text in texts {
        let mut so_far = start(text);
        while let Hint::Next(line) = hornbook::job::complete(hint(&problem(text), &so_far, 50)) {
            so_far.push(*line);
            assert!(so_far.lines().len() < 20, "{text}");
        }
        assert_eq!(check(start(text).clauses(), &so_far), Ok(()), "{text}");
    }
    assert_eq!(hornbook::job::complete(hint(&problem("p ⊢ q"), &start("p ⊢ q"), 50)), Hint::Satisfiable);
}
