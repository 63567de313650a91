use hornbook::logic::clausal::ClausalForm;
use hornbook::logic::deduction::{Derivation, ProofFault, Reason, check};
use hornbook::logic::notation::term_text;
use hornbook::logic::prover::{ProofSearch, ProverLimit, ProverVerdict, SzsStatus};
use hornbook::unify::{Binding, Substitution};

use super::{Finish, problem, verdict};

const ADD: &str = "{add(zero,W,W)}\n{add(succ(X),Y,succ(Z)), ¬add(X,Y,Z)}\n";
const KINGS: &str = "∀x King(x) ∧ Greedy(x) ⇒ Evil(x)\nKing(John)\n∀y Greedy(y)\n";
const GROUP: &str = "∀X,Y,Z (X*Y)*Z = X*(Y*Z)\n∀X e*X = X\n∀X i(X)*X = e\n";

fn all_are(status: SzsStatus, texts: &[&str]) {
    for text in texts {
        let problem = problem(text);
        assert_eq!(verdict(&problem).status(&problem), status, "{text}");
    }
}

fn proof(text: &str) -> Derivation {
    let ProverVerdict::Refuted(proof) = verdict(&problem(text)) else { panic!("{text} is not refuted") };
    proof
}

#[test]
fn the_formulas_of_the_course_in_their_own_notation() {
    let theorems = [
        "⊢ (p → q) ↔ q ∨ ¬p",
        "⊢ (p ↔ q) ↔ (p → q) ∧ (q → p)",
        "⊢ (¬∃X¬∀Y¬p(X,Y)∨p(Y,X)) ≡ ¬(∃X(¬(∀Y((¬p(X,Y))∨p(Y,X)))))",
        "⊢ (∃X∀Y p(X,Y)∨p(Y,X)∧q(X,X)) ≡ ∃X(∀Y(p(X,Y)∨(p(Y,X)∧q(X,X))))",
        "⊢ ¬p(z) ∨ p(s(z)) ∨ ∃X (p(X) ∧ ¬p(s(X)))",
        "⊢ (¬(a ∧ b) ↔ ¬a ∨ ¬b) ∧ (¬(a ∨ b) ↔ ¬a ∧ ¬b) ∧ (¬¬a ↔ a)",
        "⊢ ((¬∀X f(X)) ↔ ∃X ¬f(X)) ∧ ((¬∃X f(X)) ↔ ∀X ¬f(X))",
        "⊢ (a ∨ (b ∧ c) ↔ (a ∨ b) ∧ (a ∨ c)) ∧ ((a ∧ b) ∨ c ↔ (a ∨ c) ∧ (b ∨ c))",
        "p, p → q ⊢ q",
        "(p → q), (q → r) ⊢ p → r",
        "(p ∨ q), (¬p ∨ r) |- q ∨ r",
        "⊢ (a → (b → c)) → ((a → b) → (a → c))",
        "⊢ (∀U∀V ¬add(U,succ(V),succ(zero))) ↔ ¬(∃U∃V)(add(U,succ(V),succ(zero)))",
        "∀W add(zero,W,W)\n∀X∀Y∀Z (add(X,Y,Z) → add(succ(X),Y,succ(Z)))\n⊢ ∃U∃V add(U,succ(V),succ(zero))",
        "{A1, A2, ¬B1, ¬B2} ⊢ B1 ∧ B2 → A1 ∨ A2",
        "A1 ← B1, B2.\nB1.\nB2.\n⊢ A1",
        &format!("{KINGS}⊢ Evil(John)"),
        &format!("{KINGS}⊢ King(Richard) ∧ Greedy(Richard) ⇒ Evil(Richard)."),
        "(∀X. add(0,X,X))\n∧ (∀X,Y,Z. add(X,Y,Z) ⇒ add(s(X),Y,s(Z)))\n⊢ add(s(s(0)),s(0),s(s(s(0))))",
    ];
    all_are(SzsStatus::Theorem, &theorems);
    let unsatisfiable = [
        "{}",
        "1. {¬a, ¬b, c}\n2. {¬a, b}\n3. {a}\n4. {¬c}",
        "{p(X), p(Y)}, {¬p(U), ¬p(V)}",
        "∀W {add(zero,W,W)}\n∀U∀V {¬add(U,succ(V),succ(zero))}",
    ];
    all_are(SzsStatus::Unsatisfiable, &unsatisfiable);
    let satisfiable = [
        "{p, ¬p}, {¬p}",
        "∀X (¬p(X) → ∃Y (d(X,Y) ∧ ¬(e(Y,f(X)) ∨ e(Y,X)))) ∧ ¬∀X p(X)",
        "∀X : human(X) ∧ ¬(∃Y : married(X,Y)) ⇒ single(X).",
        "∀X : ¬(∃X,Y : married(X,Y)) ∧ human(X) ⇒ single(X).",
    ];
    all_are(SzsStatus::Satisfiable, &satisfiable);
    all_are(
        SzsStatus::CounterSatisfiable,
        &["⊢ ¬p(z) ∨ p(s(z)) ∨ (p(a) ∧ ¬p(s(a)))", &format!("{KINGS}⊢ Evil(Richard)")],
    );
}

#[test]
fn equality_is_a_congruence() {
    let theorems = [
        "⊢ ∀X X = X",
        "a = b, b = c ⊢ c = a",
        "a = b, p(f(a)) ⊢ p(f(b))",
        "∀X (X = a ∨ X = b), p(a), p(b) ⊢ p(c)",
        "a = b ∨ a = c, b = c ⊢ a = c",
        &format!("{GROUP}⊢ ∀X X*i(X) = e"),
        "fof(a, conjecture, \"x\" != \"y\" & 1 != 2).",
    ];
    all_are(SzsStatus::Theorem, &theorems);
    all_are(SzsStatus::CounterSatisfiable, &["⊢ a = b", "⊢ 1 ≠ 2", "f(a) = f(b) ⊢ a = b"]);
}

#[test]
fn satisfiable_is_said_only_with_a_reason() {
    assert_eq!(verdict(&problem("∀X s(X) ≠ 0\n∀X,Y. s(X) = s(Y) → X = Y")), ProverVerdict::Saturated);
    // Only infinite universes satisfy this, and its consequences never run out.
    let endless = problem("∀X ¬(X < X)\n∀X,Y,Z. X < Y ∧ Y < Z → X < Z\n∀X X < s(X)\n∀X,Y. X < Y → s(X) < s(Y)");
    assert_eq!(
        ProofSearch::new(&endless, &ClausalForm::compact(&endless)).finish(3),
        ProverVerdict::GaveUp(ProverLimit::Time)
    );
}

#[test]
fn a_proof_has_only_the_lines_that_it_uses() {
    let proof = proof("p, r, p → q, r → s ⊢ q");
    assert_eq!((proof.given(), proof.lines().len(), proof.graph().edge_count()), (3, 5, 4));
}

#[test]
fn answers_are_extracted() {
    let answers = |text: &str| {
        let binding = |each: &Binding| format!("{}={}", each.variable.name(), term_text(&each.term));
        let mut all: Vec<String> =
            proof(text).answers().iter().map(|one| one.iter().map(binding).collect::<Vec<_>>().join(" ")).collect();
        all.sort();
        all.join(" or ")
    };
    assert_eq!(answers(&format!("{ADD}⊢ ∃U∃V add(U,succ(V),succ(zero))")), "U=zero V=zero");
    assert_eq!(answers(&format!("{ADD}⊢ ∃X add(succ(succ(zero)),succ(zero),X)")), "X=succ(succ(succ(zero)))");
    assert_eq!(answers(&format!("{KINGS}⊢ ∃x Evil(x)")), "x=John");
    assert_eq!(answers("p(a) ∨ p(b) ⊢ ∃X p(X)"), "X=a or X=b");
    assert_eq!(answers("p, ¬p ⊢ ∃X q(X)"), "");
}

#[test]
fn the_checker_rejects_a_tampered_proof() {
    let proof = proof("p(a), ∀X (p(X) → q(X)) ⊢ q(a)");
    let given = || proof.clauses().take(3);
    let tampered = |change: &dyn Fn(&mut hornbook::logic::deduction::ProofLine)| {
        let mut copy = proof.clone();
        let (last, mut middle) = (copy.undo().unwrap(), copy.undo().unwrap());
        change(&mut middle);
        copy.push(middle);
        copy.push(last);
        check(given(), &copy)
    };
    assert_eq!(tampered(&|_| {}), Ok(()));
    assert_eq!(tampered(&|line| line.clause = Default::default()), Err(ProofFault::Line(3)));
    let forget_mgu = |line: &mut hornbook::logic::deduction::ProofLine| {
        let Reason::Inferred(inference) = &mut line.reason else { panic!("given") };
        inference.substitution = Substitution::default();
    };
    assert_eq!(tampered(&forget_mgu), Err(ProofFault::Line(3)));
    assert_eq!(check(given().skip(1), &proof), Err(ProofFault::Line(0)));
    let mut unfinished = proof.clone();
    unfinished.undo();
    assert_eq!(check(given(), &unfinished), Err(ProofFault::NoEmptyClause));
}
