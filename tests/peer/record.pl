% Writes calls.pl, each call with what SWI-Prolog makes of it:
%     swipl tests/peer/record.pl > tests/peer/calls.pl
:- initialization(main, main).

sample(term, [a, 1, 2.5, _, f(X,X), f(a,_), [1,2]]).
sample(list, [[], [b,a,b], [3,1,2]]).
sample(numbers, [[4], [3,1,2], [1,2.5]]).
sample(atom, ['', ab, 'A b']).
sample(index, [0, 1, 3]).
sample(integer, [-7, 2, 12345678901234567890]).
sample(out, [_]).
sample(given(Term), [Term]).

shape(Name, [term]) :- member(Name, [var, nonvar, atom, number, atomic, compound, callable, is_list, ground, float]).
shape(Name, [term, term]) :- member(Name, [=, \=, unify_with_occurs_check, subsumes_term]).
shape(compare, [out, list, term]).
shape(Name, [term, out]) :- member(Name, [copy_term, term_variables]).
shape(arg, [index, given(f(a,b)), out]).
shape(Name, [list, out]) :- member(Name, [length, sort, msort, reverse, last, permutation, list_to_set, flatten]).
shape(Name, [list, list, out]) :- member(Name, [append, subtract, union, intersection]).
shape(Name, [out, out, list]) :- member(Name, [append, nextto]).
shape(Name, [out, list]) :- member(Name, [member, max_member, min_member]).
shape(select, [out, list, out]).
shape(Name, [index, list, out]) :- member(Name, [nth0, nth1]).
shape(Name, [numbers, out]) :- member(Name, [sum_list, max_list, min_list]).
shape(Name, [index, index, out]) :- member(Name, [between, numlist, plus]).
shape(Name, [atom, out]) :- member(Name, [atom_length, atom_chars, atom_codes, upcase_atom, atom_number]).
shape(atom_concat, [out, out, atom]).
shape(atomic_list_concat, [list, atom, out]).
shape(sub_atom, [atom, index, out, out, out]).
shape(Name, [integer, integer]) :- member(Name, [<, =:=, >=]).

goal(Goal) :-
    shape(Name, Kinds),
    maplist([Kind, Argument]>>(sample(Kind, All), member(Argument, All)), Kinds, Arguments),
    Goal =.. [Name|Arguments].
goal(_ is Expression) :-
    member(Name, [+, -, *, //, mod, rem, div, min, max, gcd, /\, \/, xor]),
    sample(integer, All), member(Left, All), member(Right, [0|All]),
    Expression =.. [Name, Left, Right].

outcome(Goal, Outcome) :-
    catch(findall(Goal, limit(8, Goal), Outcome), error(Formal, _), Outcome = error(Formal)).

main :-
    current_prolog_flag(version, Version),
    format("% Made by record.pl with SWI-Prolog ~d.~n", [Version]),
    forall((goal(Goal), outcome(Goal, Outcome)),
           (numbervars(Goal-Outcome, 0, _, [singletons(true)]),
            write_term(peer(Goal, Outcome), [quoted(true), numbervars(true), fullstop(true), nl(true)]))).
