//! T_P, and what is asked of its result.

use hornbook::doc::Steps;
use hornbook::model::view::{ModelSession, ModelView, reason_name};
use hornbook::model::{Bounds, End, Lattice};
use hornbook::syntax::Source;

use super::{asked, session, unworked, worked};

/// The atoms that each iteration adds.
fn added(session: &ModelSession, is_ground: bool) -> Vec<String> {
    let iterations = session.iterations(is_ground).unwrap();
    let atoms =
        |number| Vec::from_iter((0..iterations.count(number)).map(|row| iterations.atom(number, row))).join(" ");
    (1..iterations.steps()).map(atoms).collect()
}

#[test]
fn each_iteration_uses_only_what_the_earlier_ones_gave() {
    for (program, expected) in [
        ("c :- b. b :- a. a. d :- d.", &["a", "b", "c", ""][..]),
        ("p(a). p(X). q(X) :- p(X). q(b) :- p(b).", &["p(X)", "q(X)", ""]),
        ("p(X,f(X)). q :- p(Y,Y).", &["p(X,f(X))", ""]),
        ("n(1). n(2). d(X,Y) :- X \\= Y, n(X), n(Y).", &["n(1) n(2)", "d(1,2) d(2,1)", ""]),
        ("n(0). n(Y) :- Y is X+1, X < 2, n(X).", &["n(0)", "n(1)", "n(2)", ""]),
        ("p(a). p(1). q(X) :- p(X), X > 0, number(X).", &["p(a) p(1)", "q(1)", ""]),
        ("p(X) :- (X = a ; member(X,[b,c])).", &["p(a) p(b) p(c)", ""]),
        ("s(X) :- \\+ m(X,_), p(X). p(a). p(b). m(X,c) :- q(X). q(a).", &["p(a) p(b) q(a)", "m(a,c)", "s(b)", ""]),
    ] {
        assert_eq!(added(&session(program), false), expected, "{program}");
    }
}

#[test]
fn ground_instances_are_listed_once_and_only_to_the_depth() {
    let mut sums = session("add(0,X,X). add(s(X),Y,s(Z)) :- add(X,Y,Z).");
    sums.depth = 1;
    assert_eq!(added(&sums, true)[..3], ["add(0,0,0) add(0,s(0),s(0))", "add(s(0),0,s(0))", ""]);
    assert_eq!(added(&session("q(a). p(X). q(X) :- p(X). r(b)."), true), ["q(a) p(a) p(b) r(b)", "q(b)", ""]);
}

#[test]
fn what_has_no_bottom_up_meaning_is_refused_with_its_reason() {
    for (program, reason) in [
        ("p :- q, !.", "cut"),
        ("p :- (q -> r ; s).", "cut"),
        ("p :- write(a).", "side-effect"),
        ("p(L) :- findall(X, q(X), L).", "collects"),
        ("p(X) :- var(X).", "built-in"),
        ("p(G) :- G.", "built-in"),
        ("p :- \\+ q. q :- p.", "unstratified"),
        ("p(X) :- X > 0.", "not-ground"),
        ("q(_). p(X) :- q(X), X \\= a.", "not-ground"),
        ("p(X) :- \\+ q(X).", "flounders"),
        ("q(0). p(Y) :- q(X), Y is 1/X.", "no-value"),
    ] {
        let refusal = session(program).model.map_or_else(Some, |model| match model.borrow().end() {
            Some(End::Refused(refusal)) => Some(refusal.clone()),
            _ => None,
        });
        assert_eq!(refusal.map(|refusal| reason_name(refusal.reason)), Some(reason), "{program}");
    }
}

#[test]
fn a_model_without_bound_stops_at_each_limit_with_what_it_has() {
    let trees = "t(l). t(n(X,Y)) :- t(X), t(Y).";
    type Limit = fn(Bounds) -> Bounds;
    let limits: [(Limit, _); 4] = [
        (|usual| usual, "atom-limit"),
        (|usual| Bounds { iterations: 3, ..usual }, "iteration-limit"),
        (|usual| Bounds { steps: 500, ..usual }, "step-limit"),
        (|usual| Bounds { atoms: usize::MAX, memory: 2 << 20, ..usual }, "memory-limit"),
    ];
    for (bounds, end) in limits {
        let session = worked(unworked(trees, bounds), ModelView::Iterations);
        assert_eq!(session.model.as_ref().unwrap().borrow().end().map(End::name), Some(end));
        assert_eq!(added(&session, false)[..2], ["t(l)", "t(n(l,l))"]);
    }
    let exact = worked(unworked("a. b :- a.", |usual| Bounds { iterations: 2, ..usual }), ModelView::Iterations);
    assert!(exact.model.unwrap().borrow().is_fixpoint());
}

#[test]
fn a_closure_takes_steps_in_proportion_to_its_atoms() {
    let edges: String = (0..200).map(|node| format!("e({node},{}).\n", node + 1)).collect();
    for body in ["e(X,Y), p(Y,Z)", "p(X,Y), e(Y,Z)"] {
        let session = worked(
            unworked(&format!("{edges}p(X,Y) :- e(X,Y). p(X,Z) :- {body}."), |usual| usual),
            ModelView::Iterations,
        );
        let model = session.model.as_ref().unwrap().borrow();
        assert_eq!(model.base.count(), 200 + 200 * 201 / 2);
        assert!(model.base.steps() < 8 * model.base.count() as u64, "{}", model.base.steps());
    }
}

#[test]
fn a_set_is_judged_by_its_ground_instances() {
    for (program, atoms, model, least) in [
        ("a. b :- a. c :- d. d :- c.", "a, b", Some(true), Some(true)),
        ("a. b :- a. c :- d. d :- c.", "{a}", Some(false), Some(false)),
        ("a. b :- a. c :- d. d :- c.", "[a, b, c, d]", Some(true), Some(false)),
        ("a :- b.", "∅", Some(true), Some(true)),
        ("a :- b.", "a.", Some(true), Some(false)),
        ("p(X). q(a).", "p(a). q(a).", Some(true), Some(true)),
        ("p(X). q(f(a)).", "p(a), p(f(a)), q(f(a))", Some(false), Some(false)),
        ("n(0). n(s(X)) :- n(X).", "n(0), n(s(0))", Some(false), Some(false)),
        ("n(0). n(s(X)) :- n(X).", "n(X)", Some(true), None),
        ("a :- \\+ b.", "a", Some(true), Some(true)),
        ("a :- \\+ b.", "b", Some(true), Some(false)),
    ] {
        let mut session = session(program);
        session.atoms = Some(session.wording.read_atoms(&Source::new("", atoms)).unwrap());
        let candidate = session.checking().unwrap().unwrap().candidate;
        assert_eq!(
            (candidate.is_model.decided(), candidate.is_least.decided()),
            (model, least),
            "{atoms} for {program}"
        );
    }
}

#[test]
fn what_is_true_stands_beside_what_prolog_finds() {
    for (program, query, verdict) in [
        ("p(a). p(b) :- p(a).", "p(b)", "in the model from iteration 2, and Prolog's 1st answer"),
        ("p(a). m(b). s(X) :- \\+ m(X), p(X).", "s(X)", "from iteration 2, but depth-first search ends without it"),
        (super::ROUTES, "route(skye,uist)", "in the model from iteration 3, but depth-first search never reaches it"),
        ("p(a) :- between(1,9000,N), N < 0. p(a).", "p(X)", "has not reached it after"),
        ("p(X) :- X > 0, q(X). q(1).", "p(X)", "but an error stops depth-first search first"),
        ("p(X,f(X)).", "p(Y,Y)", "not in the model, which has no cyclic term, but Prolog's 1st answer"),
        ("p(a). m(a). q(b). s(X) :- \\+ \\+ m(X), q(X).", "s(X)", "not in the model, but Prolog's 1st answer"),
        ("n(0). n(Y) :- n(X), Y is X+1.", "n(50), true", "not in the part of the model that was computed"),
    ] {
        let said = asked(program, query).beside().unwrap().unwrap().verdict(0);
        assert!(said.contains(verdict), "{program}: {said}");
    }
    // The model has not got as far as this atom, which does not make it false.
    let early = asked("n(0). n(Y) :- n(X), Y is X+1.", "\\+ n(50)").beside().unwrap().unwrap();
    assert_eq!(early.rows(), 0);
}

#[test]
fn a_lattice_has_every_generalisation_and_the_meet_is_the_highest_below_both() {
    let wording = session("").wording;
    for (fact, nodes) in [("p", 1), ("p(a,b)", 4), ("p(a,a)", 5), ("p(a,a,a)", 15), ("p(f(a),a)", 7), ("p(X,X,a)", 4)] {
        let lattice = Lattice::of(&wording.read(&Source::new("", fact)).unwrap()).unwrap();
        assert_eq!(lattice.nodes().count(), nodes, "{fact}");
        let is_above = |high, low| hornbook::term::instance_of(lattice.atom(high), lattice.atom(low)).is_some();
        for (one, other) in lattice.nodes().flat_map(|one| lattice.nodes().map(move |other| (one, other))) {
            let meet = lattice.meet(one, other).unwrap().0;
            assert!(lattice.nodes().all(|node| (is_above(one, node) && is_above(other, node)) == is_above(meet, node)));
            let between = lattice.nodes().filter(|node| is_above(one, *node) && is_above(*node, other)).count();
            assert_eq!(lattice.children(one).iter().any(|(child, _)| *child == other), between == 2, "{fact}");
        }
    }
}
