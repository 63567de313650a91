//! Tabled search, with and without a record.

use hornbook::engine::{Limits, Options, Strategy};

use crate::prolog::{check, machine, transcript};

const RING: &str = "e(a,b). e(b,c). e(c,a). e(c,d).\n";

fn sorted(program: &str, goal: &str, expected: &str) {
    check(program, &format!("findall(X, ({goal}), _L), msort(_L, All)"), &[&format!("All = {expected}")]);
}

#[test]
fn a_clause_that_calls_itself_does_not_hide_the_next() {
    check(":- table p/0. p :- p. p.", "p", &["true"]);
    check(":- table p/0. p :- p.", "p", &[]);
    check(":- table p/1.", "p(X)", &[]);
}

#[test]
fn left_right_and_double_recursion_end_on_a_cycle_with_each_answer_once() {
    for body in ["p(X,Y), e(Y,Z)", "e(X,Y), p(Y,Z)", "p(X,Y), p(Y,Z)"] {
        let program = format!(":- table p/2.\n{RING}p(X,Z) :- {body}.\np(X,Y) :- e(X,Y).");
        sorted(&program, "p(b,X)", "[a,b,c,d]");
        sorted(&program, "p(X,X)", "[a,b,c]");
        sorted(&program, "p(d,X)", "[]");
    }
}

#[test]
fn mutual_recursion_ends_with_a_table_on_either_predicate() {
    for tabled in ["even/1", "odd/1", "even/1, odd/1"] {
        let program =
            format!(":- table {tabled}. even(X) :- odd(Y), Y < 6, X is Y+1. even(0). odd(X) :- even(Y), X is Y+1.");
        sorted(&program, "even(X)", "[0,2,4,6]");
    }
}

#[test]
fn a_table_saves_the_work_of_a_repeated_call() {
    let program = ":- table fib/2. fib(0,0) :- !. fib(1,1) :- !.
        fib(N,F) :- A is N-1, B is N-2, fib(A,X), fib(B,Y), F is X+Y.";
    check(program, "fib(100,F)", &["F = 354224848179261915075"]);
}

#[test]
fn a_left_recursive_grammar_parses_to_the_left() {
    let program = ":- table sum//1. sum(A-B) --> sum(A), [-], [B]. sum(A) --> [A].";
    check(program, "phrase(sum(T), [1,-,2,-,3]), V is T", &["T = 1-2-3, V = -4"]);
}

#[test]
fn negation_of_a_complete_table_is_decided() {
    let program = format!(":- table r/1, u/1.\n{RING}r(Y) :- r(X), e(X,Y). r(d). u(X) :- e(X,_), tnot(r(X)).");
    sorted(&program, "u(X)", "[a,b,c]");
    let game = ":- table win/1. win(X) :- member(D,[1,2]), Y is X-D, Y >= 0, \\+ win(Y).";
    sorted(game, "between(0,7,X), \\+ win(X)", "[0,3,6]");
}

#[test]
fn what_needs_a_table_that_is_still_filling_is_refused() {
    for (clauses, construct) in [
        ("p :- \\+ p.", "negation"),
        ("p :- \\+ q. q :- p.", "negation"),
        ("p :- p, !. p.", "cut"),
        ("p :- r, (true ; !). r :- p.", "cut"),
        ("p :- (p -> fail ; true).", "condition"),
        ("p :- once(p).", "condition"),
        ("p :- findall(x, p, _).", "findall"),
    ] {
        let culprit = if clauses.contains("q") { "q/0" } else { "p/0" };
        let program = format!(":- table p/0, q/0. {clauses}");
        check(&program, "p", &[&format!("error: incomplete_table({construct},{culprit})")]);
    }
}

#[test]
fn a_cut_outside_the_recursion_takes_the_first_answer_and_leaves_the_table_whole() {
    let program = format!(":- table p/1.\n{RING}p(Y) :- p(X), e(X,Y). p(a). first(X) :- p(X), !.");
    check(&program, "first(X), findall(_Y, p(_Y), L)", &["X = a, L = [a,b,c,d]"]);
}

#[test]
fn a_call_can_wait_inside_the_library_and_inside_catch() {
    sorted(&format!(":- table p/1.\n{RING}p(Y) :- maplist(p,[X,X]), e(X,Y). p(b)."), "p(X)", "[a,b,c,d]");
    let caught = ":- table p/1. p(Y) :- catch((p(X), X < 2, (X =:= 1 -> throw(one) ; Y is X+1)), one, Y = 9). p(0).";
    sorted(caught, "p(X)", "[0,1,9]");
}

#[test]
fn an_exception_gives_up_the_tables_that_it_leaves() {
    let program =
        ":- table p/1, q/1. p(X) :- q(X). p(1). q(X) :- p(X). q(2) :- flag(f, N, N+1), N =:= 0, throw(once). q(3).";
    sorted(program, "catch(p(_), once, true), p(X)", "[1,3]");
    let inner = ":- table p/1, q/1. p(X) :- catch(q(X), no, X = 0). p(1). q(X) :- p(X). q(_) :- throw(no).";
    sorted(inner, "p(X)", "[0,1]");
}

#[test]
fn answers_keep_their_variables_and_constraints_but_not_the_callers() {
    check(":- table p/2. p(X,f(X,_)). p(Y,f(Y,_)).", "p(A,B)", &["B = f(A,_A)"]);
    check(":- table p/1. p(a). p(b).", "(dif(X,a), p(X) ; p(X))", &["X = b", "X = a", "X = b"]);
    check(":- table p/1. p(X) :- dif(X,a).", "p(X), member(X,[a,b])", &["X = b"]);
    sorted(&format!(":- table p/1.\n{RING}p(Y) :- dif(X,c), p(X), e(X,Y). p(a)."), "p(X)", "[a,b,c]");
    check(":- table p/1. p(_).", "_X = f(_X), catch(p(_X), error(type_error(T,_),_), true)", &["T = acyclic_term"]);
}

#[test]
fn a_change_to_the_program_makes_the_tables_stale() {
    let program = ":- table p/1. :- dynamic e/1. p(X) :- e(X). e(1).";
    sorted(program, "p(_), assertz(e(2)), p(X)", "[1,2]");
    check(":- table p/0. p :- write(x).", "p, p, abolish_all_tables, p", &["\"xx\"", "true"]);
}

#[test]
fn freeing_retracted_clauses_spares_the_tables() {
    let program = ":- table p/1. :- dynamic c/1. p(f(a,[1.5])). p(g(b)).
        churn :- between(1,3000,N), assertz(c(h(N))), retract(c(_)), fail. churn.";
    let query = "assertz(c(0)), retract(c(0)), p(X), churn";
    let (lines, _) = transcript(machine(program, query, Options::default()), Limits { answers: None, steps: 100_000 });
    assert_eq!(lines, ["X = f(a,[1.5])", "X = g(b)"]);
}

#[test]
fn endless_answers_reach_a_limit_and_other_searches_ignore_the_declaration() {
    let program = ":- table n/1. n(0). n(s(X)) :- n(X).";
    check(program, "n(X)", &["step-limit"]);
    let small = Options { memory: 24 << 20, ..Options::default() };
    assert_eq!(
        transcript(machine(program, "n(X)", small), Limits { answers: None, steps: u64::MAX }).0,
        ["memory-limit"]
    );
    let breadth = Options { strategy: Strategy::Breadth, ..Options::default() };
    let (lines, _) = transcript(machine(program, "n(X)", breadth), Limits { answers: Some(2), steps: 100 });
    assert_eq!(lines, ["X = 0", "X = s(0)", "answer-limit"]);
}

#[test]
fn a_long_chain_of_tables_takes_no_stack() {
    let program = ":- table p/1. p(N) :- M is (N+1) mod 20000, p(M). p(19999).";
    let (lines, _) =
        transcript(machine(program, "p(0)", Options::default()), Limits { answers: None, steps: 1_000_000 });
    assert_eq!(lines, ["true"]);
}
