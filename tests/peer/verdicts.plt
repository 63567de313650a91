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
test(passes(plain)) :- twice(3, 6).
test(fails(plain)) :- twice(3, 7).
test(fails(error)) :- twice(a, _).
test(fails(cut)) :- pair(a, X), !, X == 2.
test(fails(assertion)) :- assertion(1 == 2).
test(passes(identical), X == 8) :- twice(4, X).
test(fails(identical), X == 8.0) :- twice(4, X).
test(passes(equal), X =:= 8.0) :- twice(4, X).
test(passes(variant), X =@= f(_, _)) :- functor(X, f, 2).
test(fails(first_answer), true(X == 2)) :- pair(a, X).
test(fails(check_raises), true(X > a)) :- X = 1.
test(passes(cyclic), X == f(X)) :- X = f(X).
test(passes(constraint), true(\+ X = a)) :- dif(X, a).
test(passes(fail), fail) :- pair(b, _).
test(fails(fail), [fail]) :- pair(a, _).
test(fails(fail_raises), fail) :- throw(x).
test(passes(all), all(X == [1,2])) :- pair(_, X).
test(fails(all_order), all(X == [2,1])) :- pair(_, X).
test(fails(all_length), all(X-Y == [a-1])) :- pair(X, Y).
test(passes(all_variants), all(X =@= [f(_),g(_)])) :- ( X = f(_) ; X = g(_) ).
test(passes(set), set(X == [2,1,2])) :- pair(_, X).
test(passes(set_repeats), set(X == [a])) :- pair(X, _).
test(fails(set), set(X == [1])) :- pair(_, X).
test(passes(throws), throws(f(_))) :- throw(f(a)).
test(fails(throws_more_general), throws(f(a))) :- throw(f(_)).
test(fails(throws_nothing), throws(_)) :- true.
test(fails(throws_fails), throws(_)) :- fail.
test(passes(error), error(instantiation_error)) :- twice(_, _).
test(fails(other_error), error(type_error(_, _))) :- twice(_, _).
test(skips(blocked), blocked(later)) :- fail.
test(skips(condition), condition(pair(b, _))) :- fail.
test(skips(fixme), fixme(later)) :- fail.
test(passes(unit_setup)) :- user:note(unit).
test(passes(setup), [setup(X = 3), cleanup(assertz(user:note(X))), true(Y == 3)]) :- Y = X.
test(passes(cleanup)) :- user:note(3).
test(passes(forall), [forall(member(X-Y, [1-2,2-4])), true(Z == Y)]) :- twice(X, Z).
test(fails(forall), [forall(member(X-Y, [1-2,2-5,3-6])), true(Z == Y)]) :- twice(X, Z).
:- end_tests(options).

:- begin_tests(choices).
test(passes(unit_cleanup), fail) :- user:note(_).
test(warns(clauses)) :- pair(a, _).
test(passes(nondet), nondet) :- pair(a, _).
test(passes(second_argument)) :- pair(a, 1).
test(warns(any_first_argument)) :- count(x, [a], _).
test(passes(unbound_first_argument)) :- count(_, [a], _).
test(warns(member)) :- member(a, [a,b]).
test(passes(last_member)) :- member(b, [a,b]).
test(warns(disjunction)) :- ( true ; fail ).
test(passes(catch)) :- catch(true, _, true).
:- end_tests(choices).

:- begin_tests(helpers).
helper(unit).
early(X) :- late(X).
late(unit).
:- dynamic(counter/1).
counter(0).
test(passes(own_helper), X-Y == unit-program) :- helper(X), uses(Y).
test(passes(closure), X == unit) :- maplist(helper, [X]).
test(passes(defined_outside_later), X == unit) :- early(X).
test(passes(own_dynamic), X == 1) :- retract(counter(0)), assertz(counter(1)), counter(X).
:- end_tests(helpers).

late(program).
counter(7).

:- begin_tests(dialect).
test(passes(program_keeps_its_own), all(X-Y == [program-7])) :- late(X), counter(Y).
test(passes(string), S == "ab") :- string_concat("a", "b", S).
test(passes(guard), K == positive) :- kind(3, K).
test(fails(commits)) :- kind(0, positive).
test(passes(no_rule), error(existence_error(matching_rule, _))) :- kind(-1, _).
test(passes(head_binds_nothing), fail) :- wrapped(_, f(_)).
test(passes(repeated_variable)) :- wrapped(X, f(X)).
:- end_tests(dialect).
