% Writes calls.pl, each call with what SWI-Prolog makes of it:
%     swipl tests/peer/record.pl > tests/peer/calls.pl
:- initialization(main, main).
:- use_module(library(dcg/basics)).
:- use_module(library(dcg/high_order)).
:- use_module(library(clpfd), [transpose/2]).

sample(term, [a, 1, 2.5, _, f(X,X), f(a,_), [1,2]]).
sample(list, [[], [b,a,b], [3,1,2]]).
sample(numbers, [[4], [3,1,2], [1,2.5]]).
sample(atom, ['', ab, 'A b']).
sample(index, [0, 1, 3]).
sample(integer, [-7, 2, 12345678901234567890]).
sample(set, [[], [a,b], [b,c]]).
sample(operand, [0, 12, -1, 0.5, a]).
sample(code, [0'a, 0'Z, 0'7, 0' , 0'\n, 0'.]).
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
shape(Name, [set, set, out]) :- member(Name, [merge_set, ord_intersect]).
shape(Name, [set, set, out, out]) :- member(Name, [ord_union, ord_intersection]).
shape(ord_seteq, [set, set]).
shape(Name, [operand, out]) :- member(Name, [sqrt, sin, cos, tan, asin, acos, atan, floor, ceiling, round, sign]).
shape(Name, [given(100), out]) :- member(Name, [log, log10]).
shape(Name, [code]) :-
    member(Name, [is_alnum, is_ascii, is_cntrl, is_csym, is_csymf, is_endline, is_graph, is_lower, is_newline, is_period,
                  is_print, is_punct, is_quote, is_space, is_upper, is_white]).
shape(Name, [code, out]) :- member(Name, [to_lower, to_upper]).
shape(Name, [term]) :- member(Name, [simple, proper_list]).
shape(Name, [term, out]) :- member(Name, [nonground, free_variables]).
shape(Name, [given(f(_,_)), term]) :- member(Name, [variant, subsumes, subsumes_chk]).
shape(Name, [given(a), term]) :- member(Name, [sub_var, contains_var, free_of_var, contains_term, free_of_term]).
shape(Name, [given(a), term, out]) :- member(Name, [occurrences_of_term, occurrences_of_var]).
shape(must_be, [given(Type), term]) :- member(Type, [pair, text, chars, codes, code, negative_integer, acyclic, constant]).

goal(Goal) :-
    shape(Name, Kinds),
    maplist([Kind, Argument]>>(sample(Kind, All), member(Argument, All)), Kinds, Arguments),
    Goal =.. [Name|Arguments].
goal(_ is Expression) :-
    member(Name, [+, -, *, //, mod, rem, div, min, max, gcd, /\, \/, xor]),
    sample(integer, All), member(Left, All), member(Right, [0|All]),
    Expression =.. [Name, Left, Right].
goal(_ is Expression) :-
    member(Name, [lsb, popcount, numerator, denominator, eval, ceil]),
    sample(operand, All), member(Operand, All),
    Expression =.. [Name, Operand].
goal(phrase(Rule, Codes, _)) :-
    member(Rules-Texts,
           [[blank, blanks, blanks_to_nl, white, whites, eol, eos]-[``, ` \t\n a`, `\r\na`, `a`],
            [integer(_), number(_), float(_), digits(_)]-[`+12a`, `1.`, `-1.5e-2`, `1E3`, `1ex`, `.5`],
            [xinteger(_), xdigits(_), nonblanks(_), alpha_to_lower(_), prolog_var_name(_), remainder(_)]-[`Ff_1 g`, `-f`]]),
    member(Rule, Rules), member(Codes, Texts).
goal(Goal) :- beside('cases.pl', File), read_file_to_terms(File, Goals, []), member(Goal, Goals).

beside(Name, File) :- source_file(main, Here), file_directory_name(Here, Folder), directory_file_path(Folder, Name, File).

:- include(outcome).

main :-
    current_prolog_flag(version, Version),
    format("% Made by record.pl with SWI-Prolog ~d.~n:- set_prolog_flag(double_quotes, string).~n", [Version]),
    forall((goal(Goal), outcome(Goal, Outcome)),
           (numbervars(Goal-Outcome, 0, _, [singletons(true)]),
            write_term(peer(Goal, Outcome), [quoted(true), numbervars(true), fullstop(true), nl(true)]))).
