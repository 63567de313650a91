//! The textbooks' worked examples, step for step.

use hornbook::syntax::{Dialect, Notation};
use hornbook::unify::martelli_montanari::{self, BadChoice, Rule};
use hornbook::unify::view::MguWording;
use hornbook::unify::{Algorithm, MguOutcome, MguProblem, Pair, Trace};

use super::{lower_case, problem, problem_in, scenes, style_of, unchecked};

fn common_pair() -> MguProblem {
    problem("p(X,Y,Y)", "p(f(Y),Z,a)")
}

/// `expected` has a line for each step: its rule, a bar, and the state after it.
#[track_caller]
fn check_in(style: MguWording, trace: &Trace, expected: &str) {
    let steps: Vec<String> =
        scenes(trace, style).map(|scene| format!("{} | {}", scene.rule(), scene.state())).collect();
    assert_eq!(steps, expected.trim().lines().map(str::trim).collect::<Vec<_>>());
}

#[track_caller]
fn check(trace: &Trace, expected: &str) {
    check_in(style_of(&Dialect::default()), trace, expected);
}

fn last_words(trace: &Trace) -> String {
    scenes(trace, style_of(&Dialect::default())).last().unwrap().says().to_string()
}

#[test]
fn martelli_montanari_follows_the_choices_of_the_text() {
    let problem = problem("p(X,f(f(a,b),X))", "p(g(c),f(Y,Z))");
    check(
        &martelli_montanari::choosing(&problem, &[1, 0, 2, 1]).unwrap(),
        "start | {X = g(c), f(f(a,b),X) = f(Y,Z)}
         1 | {X = g(c), f(a,b) = Y, X = Z}
         5 | {X = g(c), f(a,b) = Y, g(c) = Z}
         4 | {X = g(c), f(a,b) = Y, Z = g(c)}
         4 | {X = g(c), Y = f(a,b), Z = g(c)}
         end | {X/g(c), Y/f(a,b), Z/g(c)}",
    );
}

#[test]
fn martelli_montanari_takes_the_first_equation_by_default() {
    let trace = |problem: MguProblem| Algorithm::MartelliMontanari.trace(&problem);
    check(
        &trace(common_pair()),
        "start | {X = f(Y), Y = Z, Y = a}
         5 | {X = f(Z), Y = Z, Z = a}
         5 | {X = f(a), Y = a, Z = a}
         end | {X/f(a), Y/a, Z/a}",
    );
    check(&trace(problem("p(f(X))", "p(f(Y))")), "start | {f(X) = f(Y)} \n 1 | {X = Y} \n end | {X/Y}");
    check(
        &trace(problem("p(f(X))", "p(f(f(X)))")),
        "start | {f(X) = f(f(X))} \n 1 | {X = f(X)} \n 5 | fail \n end | fail",
    );
    check(&trace(problem("p(a)", "p(b)")), "start | {a = b} \n 2 | fail \n end | fail");
    check(&trace(problem("p(a,X)", "p(a,X)")), "start | {a = a, X = X} \n 1 | {X = X} \n 3 | {} \n end | {}");
}

#[test]
fn a_choice_that_cannot_be_followed_is_refused() {
    let problem = problem("p(X,a)", "p(b,Y)");
    let refusal = |choices: &[usize]| martelli_montanari::choosing(&problem, choices).unwrap_err();
    assert!(matches!(refusal(&[0]), BadChoice::NoRuleFits { set: 0, .. }));
    assert_eq!(refusal(&[1, 2]), BadChoice::NoSuchEquation { set: 1, equations: 2 });
    assert_eq!(martelli_montanari::choosing(&super::problem("a", "b"), &[0, 0]), Err(BadChoice::Ended { set: 1 }));
}

#[test]
fn one_rule_application_is_recognised_in_any_order_of_equations() {
    let set = |left: &str, right: &str| problem(left, right).terms.arguments().collect::<Vec<Pair>>();
    let before = set("s(X,f(X,a))", "s(b,f(Y,Z))");
    let rule = |after: Vec<Pair>| martelli_montanari::application_between(&before, &after).map(|found| found.rule);
    assert_eq!(rule(set("s(a,X,X)", "s(Z,Y,b)")), Some(Rule::Decompose));
    assert_eq!(rule(set("s(X,f(b,a))", "s(b,f(Y,Z))")), Some(Rule::Eliminate));
    assert_eq!(rule(set("s(f(b,a))", "s(f(Y,Z))")), None, "rule 5 keeps its equation");
    assert_eq!(rule(set("s(X,b,a)", "s(b,Y,Z)")), None, "two steps at once");
}

#[test]
fn robinson_rewrites_both_terms_and_keeps_a_sequence() {
    check(
        &Algorithm::Robinson.trace(&problem("add(zero,W,W)", "add(U,succ(V),succ(zero))")),
        "1 | add(zero,W,W) and add(U,succ(V),succ(zero)), σ = []
         2a | add(zero,W,W) and add(zero,succ(V),succ(zero)), σ = [zero/U]
         2a | add(zero,succ(V),succ(V)) and add(zero,succ(V),succ(zero)), σ = [zero/U; succ(V)/W]
         2a | add(zero,succ(zero),succ(zero)) and add(zero,succ(zero),succ(zero)), σ = [zero/U; succ(V)/W; zero/V]
         end | {U/zero, W/succ(zero), V/zero}",
    );
    check(
        &Algorithm::Robinson.trace(&common_pair()),
        "1 | p(X,Y,Y) and p(f(Y),Z,a), σ = []
         2a | p(f(Y),Y,Y) and p(f(Y),Z,a), σ = [f(Y)/X]
         2a | p(f(Z),Z,Z) and p(f(Z),Z,a), σ = [f(Y)/X; Z/Y]
         2a | p(f(a),a,a) and p(f(a),a,a), σ = [f(Y)/X; Z/Y; a/Z]
         end | {X/f(a), Y/a, Z/a}",
    );
}

#[test]
fn the_arguments_of_a_list_cell_do_not_read_as_a_list() {
    let table = crate::process::Folder::with(&[]).run(&["unify", "[H|T]", "[a,b]", "--algorithm", "aima"]).out;
    assert!(table.contains("UNIFY(⟨H, T⟩, ⟨a, [b]⟩, θ)") && !table.contains("[H, T]"), "{table}");
}

#[test]
fn unify_var_rewrites_nothing_until_the_end() {
    let dialect = lower_case();
    check_in(
        style_of(&dialect),
        &Algorithm::Aima.trace(&problem_in(&dialect, "Knows(John,x)", "Knows(y,Mother(y))")),
        "5 | UNIFY(Knows(John,x), Knows(y,Mother(y)), θ), θ = {}
         2 | UNIFY(Knows, Knows, θ), θ = {}
         6 | UNIFY(⟨John, x⟩, ⟨y, Mother(y)⟩, θ), θ = {}
         4 | UNIFY(John, y, θ), θ = {}
         V4 | UNIFY-VAR(y, John, θ), θ = {y/John}
         6 | UNIFY(⟨x⟩, ⟨Mother(y)⟩, θ), θ = {y/John}
         3 | UNIFY(x, Mother(y), θ), θ = {y/John}
         V4 | UNIFY-VAR(x, Mother(y), θ), θ = {y/John, x/Mother(y)}
         2 | UNIFY(⟨⟩, ⟨⟩, θ), θ = {y/John, x/Mother(y)}
         end | {y/John, x/Mother(John)}",
    );
    check(
        &Algorithm::Aima.trace(&common_pair()),
        "5 | UNIFY(p(X,Y,Y), p(f(Y),Z,a), θ), θ = {}
         2 | UNIFY(p, p, θ), θ = {}
         6 | UNIFY(⟨X, Y, Y⟩, ⟨f(Y), Z, a⟩, θ), θ = {}
         3 | UNIFY(X, f(Y), θ), θ = {}
         V4 | UNIFY-VAR(X, f(Y), θ), θ = {X/f(Y)}
         6 | UNIFY(⟨Y, Y⟩, ⟨Z, a⟩, θ), θ = {X/f(Y)}
         3 | UNIFY(Y, Z, θ), θ = {X/f(Y)}
         V4 | UNIFY-VAR(Y, Z, θ), θ = {X/f(Y), Y/Z}
         6 | UNIFY(⟨Y⟩, ⟨a⟩, θ), θ = {X/f(Y), Y/Z}
         3 | UNIFY(Y, a, θ), θ = {X/f(Y), Y/Z}
         V1 | UNIFY-VAR(Y, a, θ), θ = {X/f(Y), Y/Z}
         3 | UNIFY(Z, a, θ), θ = {X/f(Y), Y/Z}
         V4 | UNIFY-VAR(Z, a, θ), θ = {X/f(Y), Y/Z, Z/a}
         2 | UNIFY(⟨⟩, ⟨⟩, θ), θ = {X/f(Y), Y/Z, Z/a}
         end | {X/f(a), Y/a, Z/a}",
    );
}

#[test]
fn unify_hands_failure_on_and_sees_arity_only_when_a_list_runs_out() {
    check(
        &Algorithm::Aima.trace(&problem("f(a)", "g(a)")),
        "5 | UNIFY(f(a), g(a), θ), θ = {}
         7 | UNIFY(f, g, θ), θ = failure
         1 | UNIFY(⟨a⟩, ⟨a⟩, θ), θ = failure
         end | fail",
    );
    check(
        &Algorithm::Aima.trace(&problem("f(a,b)", "f(a)")),
        "5 | UNIFY(f(a,b), f(a), θ), θ = {}
         2 | UNIFY(f, f, θ), θ = {}
         6 | UNIFY(⟨a, b⟩, ⟨a⟩, θ), θ = {}
         2 | UNIFY(a, a, θ), θ = {}
         7 | UNIFY(⟨b⟩, ⟨⟩, θ), θ = failure
         end | fail",
    );
}

#[test]
fn the_nil_fail_procedure_puts_the_newest_binding_first() {
    check(
        &Algorithm::Recursive.trace(&common_pair()),
        "4 | UNIFY(p(X,Y,Y), p(f(Y),Z,a)): SUBST = NIL
         1b | UNIFY(X, f(Y)): (f(Y)/X)
         5c | rest Y, Y and Z, a: SUBST = (f(Y)/X)
         1b | UNIFY(Y, Z): (Z/Y)
         5c | rest Z and a: SUBST = (Z/Y, f(Y)/X)
         1b | UNIFY(Z, a): (a/Z)
         5c | SUBST = (a/Z, Z/Y, f(Y)/X)
         6 | UNIFY(p(X,Y,Y), p(f(Y),Z,a)): (a/Z, Z/Y, f(Y)/X)
         end | {X/f(a), Y/a, Z/a}",
    );
    check(
        &Algorithm::Recursive.trace(&problem("p(X,X)", "p(a,b)")),
        "4 | UNIFY(p(X,X), p(a,b)): SUBST = NIL
         1b | UNIFY(X, a): (a/X)
         5c | rest a and b: SUBST = (a/X)
         1d | UNIFY(a, b): Fail
         5b | UNIFY(p(X,X), p(a,b)): Fail
         end | fail",
    );
}

#[test]
fn recursive_composition_names_nested_unifiers() {
    check(
        &Algorithm::Composition.trace(&problem("d(E,g(H,J))", "d(F,g(H,E))")),
        "4 | U for d(E,g(H,J)) and d(F,g(H,E))
         2 | U1 = {E/F} for E and F
         4 | U2 for g(H,J) and g(H,F)
         1 | U2,1 = ∅ for H and H
         2 | U2,2 = {J/F} for J and F
         4 | U2 = U2,2∘U2,1 = {J/F}∘∅ = {J/F}
         4 | U = U2∘U1 = {J/F}∘{E/F} = {E/F, J/F}
         end | {E/F, J/F}",
    );
    check(
        &Algorithm::Composition.trace(&common_pair()),
        "4 | U for p(X,Y,Y) and p(f(Y),Z,a)
         2 | U1 = {X/f(Y)} for X and f(Y)
         2 | U2 = {Y/Z} for Y and Z
         2 | U3 = {Z/a} for Z and a
         4 | U = U3∘U2∘U1 = {Z/a}∘{Y/Z}∘{X/f(Y)} = {X/f(a), Y/a, Z/a}
         end | {X/f(a), Y/a, Z/a}",
    );
}

#[test]
fn a_notation_that_is_asked_for_keeps_the_order_of_application() {
    let dialect = Dialect::default();
    let before_end = |algorithm: Algorithm, notation: Notation| {
        let trace = algorithm.trace(&common_pair());
        scenes(&trace, MguWording { notation: Some(notation), ..style_of(&dialect) })
            .nth(trace.steps.len() - 2)
            .unwrap()
            .state()
    };
    assert!(before_end(Algorithm::Robinson, Notation::Equations).ends_with("σ = [X=f(Y)]; [Y=Z]; [Z=a]"));
    assert!(before_end(Algorithm::Recursive, Notation::VariableFirst).ends_with("{Z/a} ∘ {Y/Z} ∘ {X/f(Y)}"));
    assert!(before_end(Algorithm::Aima, Notation::TermFirst).ends_with("θ = [f(Y)/X, Z/Y, a/Z]"));
}

#[test]
fn a_failure_names_its_cause_under_every_algorithm() {
    for (left, right, cause) in [
        ("p(f(X))", "p(g(a))", "f(X) and g(a) clash: f/1 and g/1 are different symbols"),
        ("f(X,Y)", "f(Z)", "f has 2 arguments in one and 1 in the other"),
        ("p(X,X)", "p(a,b)", "a and b clash: they are different constants"),
        ("1", "1.0", "1 and 1.0 clash"),
        ("5", "2+3", "unification does not evaluate"),
        ("[a]", "[a,b]", "[] and [b] clash: one list is empty"),
        ("p(X,Y)", "p(f(Y),f(X))", "Y occurs in f(f(Y))"),
    ] {
        for algorithm in Algorithm::ALL {
            let words = last_words(&algorithm.trace(&problem(left, right)));
            assert!(words.contains(cause), "{algorithm:?}: {words}");
        }
    }
}

#[test]
fn without_the_occurs_check_prolog_goes_on_with_a_cyclic_term() {
    check(
        &Algorithm::MartelliMontanari.trace(&unchecked("p(A,X,Y)", "p(a,q(X),b)")),
        "start | {A = a, X = q(X), Y = b}
         no-occurs-check | {A/a, X/q(X)}
         prolog | {A/a, X/q(X), Y/b}
         end | {A/a, X/q(X), Y/b}",
    );
    for algorithm in Algorithm::ALL {
        let trace = |left, right| algorithm.trace(&unchecked(left, right));
        assert!(last_words(&trace("p(X)", "p(q(X))")).contains("That is no unifier"));
        assert!(matches!(trace("p(X,Y,X)", "p(f(X),f(f(Y)),Y)").outcome, MguOutcome::Cyclic(_)));
        assert!(last_words(&trace("p(X,X)", "p(f(X),a)")).contains("clash"));
    }
}
