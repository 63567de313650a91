//! Programs, queries and their answers.

use hornbook::engine::{Limits, Options};

use crate::prolog::{check, machine, recording, transcript};

const COINS: &str = "
    coin(copper). coin(silver). coin(gold).
    side(heads). side(tails).
";

#[test]
fn answers_come_in_clause_order_with_variables_renamed_apart() {
    check(COINS, "side(X), side(Y), X \\== Y", &["X = heads, Y = tails", "X = tails, Y = heads"]);
    check("p(f(X)).", "p(X)", &["X = f(_A)"]);
    check("", "append(Xs, [z], Ys), !", &["Xs = [], Ys = [z]"]);
    check("", "X = Y, Z = g(Y, _)", &["X = Y, Z = g(Y,_A)"]);
}

#[test]
fn a_cut_commits_to_the_choices_since_its_clause_was_called() {
    let program = format!(
        "{COINS}
        middle(X, Y) :- coin(X), !, side(Y).
        middle(spare, spare).
        branch(X) :- ( X = left ; coin(X), ! ; X = third ).
        branch(spare).
        then(X) :- coin(X), ( X == silver -> ! ; true ).
        "
    );
    check(&program, "middle(X, Y)", &["X = copper, Y = heads", "X = copper, Y = tails"]);
    check(&program, "middle(spare, Y)", &["Y = spare"]);
    check(&program, "side(S), middle(_, heads)", &["S = heads", "S = tails"]);
    check(&program, "branch(X)", &["X = left", "X = copper"]);
    check(&program, "then(X)", &["X = copper", "X = silver"]);
}

#[test]
fn a_cut_inside_another_goal_is_local_to_it() {
    for inner in
        ["call(!)", "\\+ (!, fail)", "(! -> true)", "findall(_, !, _)", "catch(!, _, true)", "_G = !, _G", "once(!)"]
    {
        check(COINS, &format!("side(X), {inner}"), &["X = heads", "X = tails"]);
    }
    check(COINS, "_C = !, call((coin(X), _C))", &["X = copper"]);
}

#[test]
fn negation_binds_nothing_and_a_condition_keeps_its_first_solution() {
    check(COINS, "\\+ coin(tin), not coin(lead)", &["true"]);
    check(COINS, "\\+ coin(X)", &[]);
    check(COINS, "\\+ \\+ coin(X), X = tin", &["X = tin"]);
    check(COINS, "( coin(X) -> side(Y) ; Y = none )", &["X = copper, Y = heads", "X = copper, Y = tails"]);
    check(COINS, "( side(X) *-> true ; X = none )", &["X = heads", "X = tails"]);
    check(COINS, "( side(edge) *-> X = some ; X = none )", &["X = none"]);
    check(COINS, "forall(coin(_X), atom(_X))", &["true"]);
}

#[test]
fn findall_copies_each_solution() {
    check(
        COINS,
        "findall(_S-_L, (side(_S), findall(_C, (coin(_C), !), _L)), All)",
        &["All = [heads-[copper],tails-[copper]]"],
    );
    check("", "findall(X-X, member(_, [1,2]), L)", &["L = [_A-_A,_B-_B]"]);
    check("", "findall(_, fail, [_])", &[]);
}

#[test]
fn arithmetic_is_exact_on_integers_of_any_size() {
    for (expression, value) in [
        ("8 / 2", "4"),
        ("7 / 2", "3.5"),
        ("-7 // 2 + -7 mod 2 * 10 + -7 div 2 * 100 + 7 rem -2 * 1000", "607"),
        ("2 ** 100", "1267650600228229401496703205376"),
        ("2 ** -1", "0.5"),
        ("576460752303423487 + 1", "576460752303423488"),
        ("-9223372036854775808 // -1", "9223372036854775808"),
        ("10 ** 30 - (10 ** 30 - 4)", "4"),
        ("truncate(1.0e20) + round(-2.5)", "99999999999999999997"),
        ("max(2, 3.0) + \"a\"", "100.0"),
    ] {
        check("", &format!("X is {expression}"), &[&format!("X = {value}")]);
    }
    check("", "9007199254740993 =:= 9007199254740992.0", &[]);
    check("big(1.5). big(100000000000000000000).", "_X is 10 ** 20, _Y is 3 / 2, big(_X), big(_Y)", &["true"]);
}

#[test]
fn errors_are_the_iso_terms() {
    for (query, formal) in [
        ("X is Y + 1", "instantiation_error"),
        ("X is pear + 1", "type_error(evaluable,pear/0)"),
        ("X is 1 mod 0", "evaluation_error(zero_divisor)"),
        ("X is 5.0 mod 2", "type_error(integer,5.0)"),
        ("X is 1.0e308 * 10", "evaluation_error(float_overflow)"),
        ("X is 2 ** (2 ** 40)", "resource_error(integer_of_over_10_million_bits)"),
        ("missing(1)", "existence_error(procedure,missing/1)"),
        ("call((fail, 3))", "type_error(callable,(fail,3))"),
        ("length(L, -1)", "domain_error(not_less_than_zero,-1)"),
    ] {
        check("", query, &[&format!("error: {formal}")]);
    }
}

#[test]
fn catch_takes_only_what_is_thrown_inside_it() {
    check("", "catch((X = 1, throw(up(X))), up(Y), true)", &["Y = 1"]);
    check("", "catch(catch(throw(b), a, R = inner), b, R = outer)", &["R = outer"]);
    check(COINS, "catch(coin(_), _, write(wrong)), throw(outside)", &["error: outside"]);
    check("", "findall(_X, catch(findall(_, throw(1), _), _X, true), L)", &["L = [1]"]);
}

#[test]
fn a_call_sees_the_clauses_that_there_were_when_it_began() {
    let tickets = ":- dynamic t/1. t(1). t(2). t(3).";
    check(tickets, "t(X), retractall(t(_)), assertz(t(4))", &["X = 1", "X = 2", "X = 3"]);
    check(tickets, "retract(t(2)), asserta(t(0)), assertz(t(4)), findall(_X, t(_X), L)", &["L = [0,1,3,4]"]);
    check("t(1).", "assertz(t(2))", &["error: permission_error(modify,static_procedure,t/1)"]);
}

#[test]
fn the_index_keeps_clause_order() {
    let program = ":- dynamic k/2. k(a,1). k(b,2). k(_,3). k(c,4). k(d,5). k(a,6). k(e,7). k(f,8). k(_,9). k(a,10).";
    check(program, "asserta(k(_,0)), retract(k(a,6)), findall(_N, k(a,_N), L)", &["L = [0,1,3,9,10]"]);
}

#[test]
fn dif_waits_until_it_can_tell() {
    check(COINS, "dif(X, heads), side(X)", &["X = tails"]);
    check("", "dif(f(X, Y), f(1, 2)), X = 1", &["X = 1, dif(f(1,Y),f(1,2))"]);
    check("", "dif(X, Y), X = Z, Y = W, Z = W", &[]);
    check("", "dif(X, a), X \\= a, X = b", &["X = b"]);
}

#[test]
fn the_programs_own_definition_replaces_the_librarys_only_for_itself() {
    check("member(mine, _). select(_, _, wrong).", "member(X, [a]), permutation([1], P)", &["X = mine, P = [1]"]);
}

#[test]
fn cyclic_and_shared_terms_end() {
    check("", "X = f(X), _Y = f(f(_Y)), X = _Y, X == _Y", &["X = f(X)"]);
    let twice = "twice(0, 1). twice(N, T+T) :- N > 0, M is N - 1, twice(M, T).";
    check(
        twice,
        "twice(60, _A), twice(60, _B), _A = _B, _A == _B, findall(_A, true, [_C]), X is _C",
        &["X = 1152921504606846976"],
    );
}

#[test]
fn length_grows_an_open_list_by_one_element_at_a_time() {
    check("", "length([a|T], N), N > 1, !", &["T = [_A], N = 2"]);
    check("", "length([a,b|_], 1)", &[]);
    check("", "length(L, L)", &[]);
    // Building each list anew would pass the memory limit when every one is recorded.
    let options = Options { memory: 16 << 20, ..recording() };
    let limits = Limits { answers: None, steps: 20_000 };
    assert_eq!(transcript(machine("", "length(_, N), N >= 3000, !", options), limits).0, ["N = 3000"]);
}

#[test]
fn a_limit_is_not_failure() {
    check("p :- p.", "p", &["step-limit"]);
    check("", "length(L, 100000000000)", &["memory-limit"]);
}

/// Terms that the index and the prepared heads each take another way.
const ARGUMENTS: [&str; 14] = [
    "a",
    "b",
    "1",
    "1.5",
    "100000000000000000000",
    "[]",
    "[a|X]",
    "[X,b|Y]",
    "f(X)",
    "f(g(X,Y))",
    "f(a)",
    "X",
    "Y",
    "_",
];

#[test]
fn heads_and_indexes_find_what_plain_unification_finds() {
    let mut rng = fastrand::Rng::with_seed(7);
    let arguments = |rng: &mut fastrand::Rng| [(); 4].map(|()| rng.choice(ARGUMENTS).unwrap()).join(",");
    // On both sides of the number of clauses at which the index changes.
    for count in [2, 5, 12, 32, 33, 70] {
        let rows: Vec<String> = (0..count).map(|number| format!("p({},{number})", arguments(&mut rng))).collect();
        let program: String = rows.iter().map(|row| format!("{row}.\n")).collect();
        let plain: String = rows.iter().map(|row| format!("q(Goal) :- Goal = {row}.\n")).collect();
        for _ in 0..25 {
            let goal = format!("p({},_N)", arguments(&mut rng)).replace('X', "_A").replace('Y', "_B");
            let query = format!("_G = {goal}, findall(_G, _G, _L), findall(_G, q(_G), _M), _L =@= _M");
            check(&(program.clone() + &plain), &query, &["true"]);
        }
    }
}

#[test]
fn a_large_predicate_is_indexed_on_a_later_argument_while_it_changes() {
    let program = ":- dynamic(p/3).
        fill :- forall(between(1, 40, N), (K is N mod 20, assertz(p(N, K, x)))).
        found(K, Ns) :- findall(N, p(N, K, _), Ns).";
    check(program, "fill, asserta(p(0, _, y)), assertz(p(41, 3, z)), found(3, L)", &["L = [0,3,23,41]"]);
    check(
        program,
        "fill, found(3, L), retract(p(3, _, _)), asserta(p(0, 3, y)), found(3, M)",
        &["L = [3,23], M = [0,23]"],
    );
    // A call keeps the clauses that it began with.
    check(program, "fill, p(N, 3, _), retractall(p(_, 3, _)), assertz(p(9, 3, z))", &["N = 3", "N = 23"]);
    check(program, "fill, assertz(p(41, 3, z)), p(N, K, z)", &["N = 41, K = 3"]);
}

#[test]
fn a_goal_calls_the_definition_that_there_is_now() {
    let program = "first(X) :- last([a,b], X).";
    check(program, "first(X), assertz(last(_, mine)), first(Y)", &["X = b, Y = mine"]);
}
