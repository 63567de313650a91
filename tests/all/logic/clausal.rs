use hornbook::logic::clausal::{ClausalForm, Flaw, Stage, mark_clausal_form, skolemised};
use hornbook::logic::prolog::{ClauseFormula, NotAProgram, horn_program};
use hornbook::logic::read::{Vocabulary, read_clauses};
use hornbook::logic::{Formula, Horn};
use hornbook::syntax::{Dialect, read_term};

use super::{problem, source};

const EXAMPLE: &str = "(∀X (¬p(X) → ∃Y (d(X,Y) ∧ ¬(e(Y,f(X)) ∨ e(Y,X))))) ∧ ¬∀X p(X)";

fn form(text: &str) -> ClausalForm {
    ClausalForm::plain(&problem(text)).unwrap()
}

fn clauses(text: &str) -> String {
    form(text).iter().map(ToString::to_string).collect::<Vec<_>>().join(" ")
}

#[test]
fn each_stage_ends_where_the_course_example_does() {
    let form = form(EXAMPLE);
    let after = |stage| form.steps.iter().rfind(|step| step.stage == stage).unwrap().after.to_string();
    assert_eq!(after(Stage::Arrows), "(∀X (¬¬p(X) ∨ ∃Y (d(X,Y) ∧ ¬(e(Y,f(X)) ∨ e(Y,X))))) ∧ ¬∀X p(X)");
    assert_eq!(after(Stage::Negations), "(∀X (p(X) ∨ ∃Y (d(X,Y) ∧ ¬e(Y,f(X)) ∧ ¬e(Y,X)))) ∧ ∃X ¬p(X)");
    assert_eq!(after(Stage::Rename), "(∀X (p(X) ∨ ∃Y (d(X,Y) ∧ ¬e(Y,f(X)) ∧ ¬e(Y,X)))) ∧ ∃Z ¬p(Z)");
    assert_eq!(after(Stage::Skolemise), "(∀X (p(X) ∨ (d(X,g(X)) ∧ ¬e(g(X),f(X)) ∧ ¬e(g(X),X)))) ∧ ¬p(a)");
    assert_eq!(after(Stage::Prenex), "∀X ((p(X) ∨ (d(X,g(X)) ∧ ¬e(g(X),f(X)) ∧ ¬e(g(X),X))) ∧ ¬p(a))");
    assert_eq!(after(Stage::Distribute), "(p(X) ∨ d(X,g(X))) ∧ (p(X) ∨ ¬e(g(X),f(X))) ∧ (p(X) ∨ ¬e(g(X),X)) ∧ ¬p(a)");
    assert_eq!(clauses(EXAMPLE), "{p(X), d(X,g(X))} {p(X), ¬e(g(X),f(X))} {p(X), ¬e(g(X),X)} {¬p(a)}");
    assert!(form.steps.windows(2).all(|pair| pair[0].after == pair[1].before));
}

#[test]
fn a_skolem_function_takes_every_universal_variable_in_scope() {
    assert_eq!(clauses("∃X∀Y p(f(X,Y),Y,X)"), "{p(f(a,Y),Y,a)}");
    assert_eq!(clauses("∀W∀X∀Y∃Z p(W,X,Y,Z)"), "{p(W,X,Y,f(W,X,Y))}");
    assert_eq!(clauses("∃W∀X∀Y∃Z p(W,X,Y,Z)"), "{p(a,X,Y,f(X,Y))}");
    assert_eq!(clauses("∀X (p(X)) ∧ ¬∀X q(X)"), "{p(X)} {¬q(f(X))}");
    assert_eq!(clauses("∃X p(X,a)\n∃X q(X)"), "{p(b,a)} {q(c)}");
}

#[test]
fn the_conclusion_is_closed_and_negated() {
    assert_eq!(clauses("⊢ (a→(b→c)) → ((a→b)→(a→c))"), "{¬a, ¬b, c} {¬a, b} {a} {¬c}");
    assert_eq!(clauses("p(X) ⊢ q(X)"), "{p(X)} {¬q(a)}");
    assert_eq!(clauses("fof(a,conjecture,p). fof(b,conjecture,q)."), "{¬p, ¬q}");
}

#[test]
fn clauses_are_sets_and_truth_values_go() {
    assert_eq!(clauses("(p ∨ p ∨ q) ∧ (q ∨ p) ∧ (a = b ∨ b = a)"), "{p, q} {a = b}");
    assert_eq!(clauses("(p ∨ ⊤) ∧ (q ∨ ∃X ⊥)"), "{q}");
    assert_eq!((clauses("⊤"), clauses("⊥")), (String::new(), "{}".to_owned()));
}

#[test]
fn an_explosion_is_refused_but_naming_avoids_it() {
    let problem = problem(&(0..40).map(|n| format!("p{n} ∧ q{n}")).collect::<Vec<_>>().join(" ∨ "));
    assert_eq!(ClausalForm::plain(&problem).unwrap_err().size.clauses, 1 << 40);
    let compact = ClausalForm::compact(&problem);
    assert!(compact.clauses.len() < 100 && !compact.definitions.is_empty());
}

#[test]
fn skolemising_alone_leaves_the_conclusion_unnegated() {
    let (_, formula, _) = skolemised(&problem("⊢ ¬p(z) ∨ p(s(z)) ∨ ∃X (p(X) ∧ ¬p(s(X)))")).unwrap();
    assert_eq!(formula.to_string(), "¬p(z) ∨ p(s(z)) ∨ (p(a) ∧ ¬p(s(a)))");
}

fn mark(text: &str, answer: &str) -> Result<(), String> {
    let problem = problem(text);
    let answer = read_clauses(&source(answer), &Vocabulary::of(problem.formulas().flat_map(Formula::atoms))).unwrap();
    mark_clausal_form(&problem, &form(text), &answer).map_err(|flaw| match flaw {
        Flaw::Extra(clause) => format!("extra {clause}"),
        Flaw::Missing(clause) => format!("missing {clause}"),
        other => format!("{other:?}"),
    })
}

#[test]
fn any_names_and_any_order_are_marked_right() {
    assert_eq!(mark(EXAMPLE, "{¬p(c)}\n{d(U,sk(U)), p(U)}\n{p(X), ~e(sk(X),X)}\np(V) | ~e(sk(V),f(V))"), Ok(()));
    assert_eq!(mark("∀X∀Y∃Z r(X,Y,Z)", "{r(X,Y,k(Y,X))}"), Ok(()));
    assert_eq!(mark("∃X∃Y (p(X) ∧ p(Y) ∧ q(Y))", "{p(m)}, {q(m)}, {p(n)}"), Ok(()));
    assert_eq!(mark("∀x∃y Loves(x,y) ∧ Loves(y,John)", "Loves(x,F(x)) ∧ Loves(F(z),John)"), Ok(()));
    assert_eq!(mark("(p → p) ∧ q", "{q}"), Ok(()));
}

#[test]
fn wrong_clauses_are_marked_wrong_with_the_reason() {
    assert_eq!(mark("p → q", "{p, q}"), Err("extra {p, q}".into()));
    assert_eq!(mark("p ↔ q", "{¬p, q}"), Err("missing {¬q, p}".into()));
    assert_eq!(mark("∃X r(X,a)", "{r(a,a)}"), Err("extra {r(a,a)}".into()));
    assert_eq!(mark("∀X∀Y r(X,Y)", "{r(X,X)}"), Err("extra {r(X,X)}".into()));
    assert!(mark("∀X∃Y r(X,Y)", "{r(X,c)}").unwrap_err().starts_with("SkolemArity"));
    assert_eq!(mark("(∃X p(X)) ∧ ∃X q(X)", "{p(c)}, {q(c)}"), Err("SkolemUse".into()));
    assert_eq!(mark("∃X (p(X) ∧ q(X))", "{p(c)}, {q(d)}"), Err("SkolemUse".into()));
}

#[test]
fn horn_clauses_become_a_program() {
    let kings = form("∀x King(x) ∧ Greedy(x) ⇒ Evil(x)\nKing(John) ⊢ ∃x Evil(x)");
    assert_eq!(
        kings.iter().map(|clause| clause.horn().unwrap()).collect::<Vec<_>>(),
        [Horn::Rule, Horn::Fact, Horn::Goal]
    );
    let program =
        "'Evil'(X) :- 'King'(X), 'Greedy'(X).\n\n'King'('John').\n\n:- dynamic('Greedy'/1).\n\n?- 'Evil'(X).\n";
    assert_eq!(horn_program(kings.iter()).unwrap(), program);
    assert!(matches!(horn_program(form("p ∨ q").iter()), Err(NotAProgram::NotHorn(_))));
    assert!(matches!(horn_program(form("a = b").iter()), Err(NotAProgram::Equality(_))));
}

#[test]
fn a_prolog_clause_reads_as_a_formula() {
    let reading = |text| ClauseFormula::of(&read_term(&source(text), &Dialect::default()).unwrap().to_term()).unwrap();
    let jealous = reading("jealous(X,Y) :- loves(X,Z), loves(Y,Z), X \\= Y");
    assert_eq!(jealous.formula().to_string(), "∀X∀Y∀Z (loves(X,Z) ∧ loves(Y,Z) ∧ X ≠ Y → jealous(X,Y))");
    assert_eq!(
        jealous.with_local_variables().to_string(),
        "∀X∀Y ((∃Z (loves(X,Z) ∧ loves(Y,Z) ∧ X ≠ Y)) → jealous(X,Y))"
    );
    let single = reading("single(X) :- human(X), \\+ married(X,Y)");
    assert_eq!(single.formula().to_string(), "∀X (human(X) ∧ ¬(∃Y married(X,Y)) → single(X))");
    assert_eq!(reading("?- p(X) ; q").formula().to_string(), "∃X (p(X) ∨ q)");
    assert_eq!(reading("a :- b, !, (c -> d ; e)").formula().to_string(), "b ∧ ((c ∧ d) ∨ (¬c ∧ e)) → a");
}
