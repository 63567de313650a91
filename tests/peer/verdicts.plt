% Each test is named for what SWI-Prolog 9.0.4 does with it: `swipl -g run_tests -t halt verdicts.plt`.

twice(X, Y) :- Y is 2 * X.
pair(a, 1).
pair(a, 2).
helper(program).
uses(X) :- helper(X).
count(_, [], 0).
count(A, [_|Xs], N) :- count(A, Xs, M), N is M + 1.
kind(0, K) => K = zero.
kind(N, K), N > 0 => K = positive.
wrapped(X, f(X)) => true.
wrapped(_, _) => fail.
:- dynamic(note/1).

:- begin_tests(options, [setup(assertz(user:note(unit))), cleanup(retractall(user:note(_)))]).
test(passes_plain) :- twice(3, 6).
test(fails_plain) :- twice(3, 7).
test(fails_error) :- twice(a, _).
test(fails_cut) :- pair(a, X), !, X == 2.
test(fails_assertion) :- assertion(1 == 2).
test(passes_identical, X == 8) :- twice(4, X).
test(fails_identical, X == 8.0) :- twice(4, X).
test(passes_equal, X =:= 8.0) :- twice(4, X).
test(passes_variant, X =@= f(_, _)) :- functor(X, f, 2).
test(fails_first_answer, true(X == 2)) :- pair(a, X).
test(fails_check_raises, true(X > a)) :- X = 1.
test(passes_cyclic, X == f(X)) :- X = f(X).
test(passes_constraint, true(\+ X = a)) :- dif(X, a).
test(passes_fail, fail) :- pair(b, _).
test(fails_fail, [fail]) :- pair(a, _).
test(fails_fail_raises, fail) :- throw(x).
test(passes_all, all(X == [1,2])) :- pair(_, X).
test(fails_all_order, all(X == [2,1])) :- pair(_, X).
test(fails_all_length, all(X-Y == [a-1])) :- pair(X, Y).
test(passes_all_variants, all(X =@= [f(_),g(_)])) :- ( X = f(_) ; X = g(_) ).
test(passes_set, set(X == [2,1,2])) :- pair(_, X).
test(passes_set_repeats, set(X == [a])) :- pair(X, _).
test(fails_set, set(X == [1])) :- pair(_, X).
test(passes_throws, throws(f(_))) :- throw(f(a)).
test(fails_throws_more_general, throws(f(a))) :- throw(f(_)).
test(fails_throws_nothing, throws(_)) :- true.
test(fails_throws_fails, throws(_)) :- fail.
test(passes_error, error(instantiation_error)) :- twice(_, _).
test(fails_other_error, error(type_error(_, _))) :- twice(_, _).
test(skips_blocked, blocked(later)) :- fail.
test(skips_condition, condition(pair(b, _))) :- fail.
test(skips_fixme, fixme(later)) :- fail.
test(passes_unit_setup) :- user:note(unit).
test(passes_setup, [setup(X = 3), cleanup(assertz(user:note(X))), true(Y == 3)]) :- Y = X.
test(passes_cleanup) :- user:note(3).
test(passes_forall, [forall(member(X-Y, [1-2,2-4])), true(Z == Y)]) :- twice(X, Z).
test(fails_forall, [forall(member(X-Y, [1-2,2-5,3-6])), true(Z == Y)]) :- twice(X, Z).
:- end_tests(options).

:- begin_tests(choices).
test(passes_unit_cleanup, fail) :- user:note(_).
test(warns_clauses) :- pair(a, _).
test(passes_nondet, nondet) :- pair(a, _).
test(passes_second_argument) :- pair(a, 1).
test(warns_any_first_argument) :- count(x, [a], _).
test(passes_unbound_first_argument) :- count(_, [a], _).
test(warns_member) :- member(a, [a,b]).
test(passes_last_member) :- member(b, [a,b]).
test(warns_disjunction) :- ( true ; fail ).
test(passes_catch) :- catch(true, _, true).
:- end_tests(choices).

:- begin_tests(helpers).
helper(unit).
early(X) :- late(X).
late(unit).
:- dynamic(counter/1).
counter(0).
test(passes_own_helper, X-Y == unit-program) :- helper(X), uses(Y).
test(passes_closure, X == unit) :- maplist(helper, [X]).
test(passes_defined_outside_later, X == unit) :- early(X).
test(passes_own_dynamic, X == 1) :- retract(counter(0)), assertz(counter(1)), counter(X).
:- end_tests(helpers).

late(program).
counter(7).

:- begin_tests(dialect).
test(passes_program_keeps_its_own, all(X-Y == [program-7])) :- late(X), counter(Y).
test(passes_string, S == "ab") :- string_concat("a", "b", S).
test(passes_guard, K == positive) :- kind(3, K).
test(fails_commits) :- kind(0, positive).
test(passes_no_rule, error(existence_error(matching_rule, _))) :- kind(-1, _).
test(passes_head_binds_nothing, fail) :- wrapped(_, f(_)).
test(passes_repeated_variable) :- wrapped(X, f(X)).
:- end_tests(dialect).
