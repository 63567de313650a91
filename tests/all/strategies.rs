//! Searches other than Prolog's.

use std::rc::Rc;

use hornbook::engine::{self, ByHand, HeadlessHost, Limits, Options, Query, Refusal, Stop, Strategy};
use hornbook::job;
use hornbook::program::Program;
use hornbook::record::{Binds, Heads, NodeId, Renaming, Selection, TreeNode};
use hornbook::syntax::{Ast, Source, WriteOptions, read_query};
use hornbook::term::packed::Bindings;
use hornbook::trace::strategy::objection;
use proptest::prelude::{prop_assert_eq, proptest};

use crate::prolog::{machine, recording, transcript};

const FAIR: [Strategy; 2] = [Strategy::Breadth, Strategy::Deepening];

fn run(program: &str, query: &str, options: Options, answers: u64) -> Vec<String> {
    transcript(machine(program, query, options), Limits { answers: Some(answers), steps: 30_000 }).0
}

/// Both fair searches give these first answers, recorded or not.
#[track_caller]
fn fairly(program: &str, query: &str, expected: &[&str]) {
    let answers = expected.iter().filter(|line| **line != "answer-limit").count() as u64;
    let limit = if expected.contains(&"answer-limit") { answers } else { answers + 1 };
    for (strategy, record) in FAIR.into_iter().flat_map(|strategy| [(strategy, false), (strategy, true)]) {
        let options = Options { strategy, record, ..Options::default() };
        assert_eq!(run(program, query, options, limit), expected, "{strategy:?}: ?- {query}.");
    }
}

fn loaded(program: &str, query: &str) -> (Program, Ast) {
    let sources = [Rc::new(Source::new("test.pl", program))];
    let program = job::complete(engine::load(
        engine::library(),
        &sources,
        &Options::default(),
        1000,
        &mut HeadlessHost::default(),
    ))
    .program;
    let query = read_query(&Source::new("query", query), &program.dialect).unwrap();
    (program, query)
}

#[test]
fn an_answer_behind_an_infinite_branch_is_found() {
    fairly("p :- p. p.", "p", &["true", "answer-limit"]);
    fairly("n(s(X)) :- n(X). n(0).", "n(X)", &["X = 0", "X = s(0)", "X = s(s(0))", "answer-limit"]);
}

#[test]
fn a_finite_tree_gives_each_answer_once_and_shallowest_first() {
    fairly("p(deep) :- q. p(near). p(near). q.", "p(X)", &["X = near", "X = near", "X = deep"]);
    fairly("p(a).", "p(b)", &[]);
}

#[test]
fn side_trees_and_the_library_run_as_in_prolog() {
    let program = "q(X) :- r(X). r(X) :- s(X). s(a). p(a). p(b). first(X) :- p(X), !.";
    fairly(program, "p(X), \\+ q(X)", &["X = b"]);
    fairly(program, "findall(X,first(X),L)", &["L = [a]"]);
    fairly(program, "p(X), (q(X) -> Y = yes ; Y = no)", &["X = a, Y = yes", "X = b, Y = no"]);
    fairly(program, "catch((p(X), throw(t(X))), t(Y), true)", &["Y = a"]);
    fairly(program, "setof(X,p(X),L), memberchk(Y,L)", &["L = [a,b], Y = a"]);
    fairly(program, "dif(X,a), p(X)", &["X = b"]);
}

#[test]
fn a_goal_with_endless_solutions_starves_no_other() {
    for endless in ["between(1,inf,_)", "length(_,_)", "member(_,_)", "repeat"] {
        let program = format!("p(no) :- {endless}, fail. p(X) :- q(X). q(X) :- r(X). r(yes).");
        fairly(&program, "p(X)", &["X = yes", "answer-limit"]);
    }
    fairly("", "between(1,inf,X), between(1,inf,Y), X =:= Y + 20", &["X = 21, Y = 1", "answer-limit"]);
}

#[test]
fn an_endless_side_tree_does_not_stop_breadth_first_search() {
    let options = Options { strategy: Strategy::Breadth, ..Options::default() };
    assert_eq!(
        run("p(no) :- \\+ loop. p(X) :- q(X). q(X) :- r(X). r(yes). loop :- loop.", "p(X)", options, 1)[0],
        "X = yes"
    );
}

#[test]
fn ignored_cuts_prune_nothing() {
    for strategy in [Strategy::Depth, Strategy::Breadth, Strategy::Deepening] {
        let options = Options { strategy, ignore_cuts: true, ..Options::default() };
        let mut answers = run("max(X,Y,X) :- X >= Y, !. max(_,Y,Y).", "max(2,1,M)", options, 9);
        answers.sort();
        assert_eq!(answers, ["M = 1", "M = 2"]);
    }
}

#[test]
fn the_clause_that_needs_prologs_order_is_named() {
    let text = "p :- q.\nq :- r, !.\nr.\nloud :- write(x).\nsafe :- \\+ q.";
    let said = |query, options: Options| {
        let (program, query) = loaded(text, query);
        objection(&Query::new(program, query.to_term(), options, crate::prolog::LIMITS)).unwrap_or_default()
    };
    let breadth = || Options { strategy: Strategy::Breadth, ..Options::default() };
    assert!(said("p", breadth()).starts_with("The clause for q/0 at test.pl:2 has a cut."));
    assert!(said("loud", breadth()).starts_with("The clause for loud/0 at test.pl:4 calls write/1"));
    assert!(said("r, !", breadth()).starts_with("The query has a cut."));
    assert!(said("safe", Options { selection: Selection::Right, ..Options::default() }).contains("test.pl:2"));
    assert_eq!([said("r", breadth()), said("safe", breadth()), said("p", Options::default())], ["", "", ""]);
}

#[test]
fn without_renaming_apart_an_answer_is_lost() {
    let options = || Options { heads: Heads { renaming: Renaming::Off, ..Heads::default() }, ..Options::default() };
    assert_eq!(run("p(f(X)).", "p(X)", options(), 9), [""; 0]);
    assert_eq!(run("p(f(X)).", "p(Y)", options(), 9), ["Y = f(_A)"]);
    assert_eq!(run("knows(X,elizabeth).", "knows(john,X)", options(), 9), [""; 0]);
}

#[test]
fn either_of_two_variables_can_be_the_one_that_is_bound() {
    let mgu = |binds| {
        let options = Options { heads: Heads { binds, ..Heads::default() }, ..recording() };
        let machine = machine("mult(s(X),Y,Z) :- q(X,Y,Z).", "mult(N,M,s(0))", options);
        let machine = transcript(machine, Limits { answers: None, steps: 1 }).1;
        let resolvent = machine.reading().unwrap().resolvent(TreeNode::Node(NodeId::new(1)));
        resolvent.mgu(99).into_iter().map(|var| resolvent.after.name(var)).collect::<Vec<_>>()
    };
    assert_eq!(mgu(Binds::Clause), ["N", "Y1", "Z1"]);
    assert_eq!(mgu(Binds::Goal), ["N", "M", "Z1"]);
}

fn take_over(hand: &mut ByHand) -> Result<(), Stop> {
    let until = hand.hand_over(100);
    hornbook::job::complete(hand.follow_prolog(until))
}

fn goals(hand: &ByHand) -> String {
    let reading = hand.reading().unwrap();
    let (scope, writer) = (reading.scope(hand.node()), reading.program.writer(WriteOptions::WRITEQ));
    reading.goal_list(hand.node()).map(|goal| writer.write(scope.view(goal.term))).collect::<Vec<_>>().join(", ")
}

#[test]
fn by_hand_any_goal_may_be_resolved_in_its_place() {
    let (program, query) = loaded("p(a). p(b). q(X) :- r(X), s. r(b). s.", "p(X), q(X), X \\== a");
    let mut hand = ByHand::new(Query::new(program, query.to_term(), Options::default(), crate::prolog::LIMITS));
    assert_eq!(hand.pick(1, 0), Ok(()));
    assert_eq!(goals(&hand), "p(X), r(X), s, X\\==a");
    assert_eq!(hand.pick(1, 0), Ok(()));
    assert_eq!(goals(&hand), "p(b), s, b\\==a");
    assert!(matches!(hand.pick(0, 0), Err(Refusal::Clash { .. })));
    assert_eq!([hand.pick(0, 2), hand.pick(3, 0)], [Err(Refusal::NoSuchCandidate), Err(Refusal::NoSuchGoal)]);
    assert_eq!((take_over(&mut hand), hand.goal_count()), (Ok(()), 0));
    assert!(hand.undo() && hand.undo() && hand.undo() && !hand.undo());
    assert_eq!(hand.pick(0, 0), Ok(()));
    assert!(matches!(hand.pick(1, 0), Err(Refusal::Stuck(_))));
    assert_eq!(take_over(&mut hand), Err(Stop::Exhausted));
    assert_eq!(goals(&hand), "q(a), a\\==a");
}

proptest! {
    #![proptest_config(crate::seeded(24))]

    #[test]
    fn on_a_finite_tree_every_search_has_the_same_answers(edges in proptest::collection::vec((0..5u8, 1..3u8), 1..7)) {
        let facts: String = edges.iter().map(|(from, by)| format!("e({from},{}). ", from + by)).collect();
        let program = facts + "p(X,Y) :- e(X,Z), p(Z,Y). p(X,Y) :- e(X,Y), \\+ e(Y,6). p(X,Y) :- e(X,_), member(Y,[a,b]).";
        let sorted = |strategy| {
            let mut answers = run(&program, "p(X,Y)", Options { strategy, ..Options::default() }, 10_000);
            answers.sort();
            answers
        };
        prop_assert_eq!(sorted(Strategy::Breadth), sorted(Strategy::Depth));
        prop_assert_eq!(sorted(Strategy::Deepening), sorted(Strategy::Depth));
    }
}
