% Writes the names that SWI-Prolog has built in, or in the libraries that a course may use:
%     swipl tests/peer/names.pl > assets/library/swi_prolog.txt
:- initialization(main, main).

library(Library) :-
    member(Library, [aggregate, ansi_term, apply, arithmetic, assoc, backcomp, charsio, clpfd, codesio, csv, ctypes, date,
                     debug, dicts, edinburgh, error, gensym, hashtable, heaps, lazy_lists, listing, lists, nb_set, occurs,
                     option, ordsets, oset, pairs, pcre, pprint, pure_input, quintus, random, rbtrees, readln, readutil,
                     sort, statistics, strings, terms, thread, time, ugraphs, varnumbers, yall]).

has(system, Name/Arity) :- predicate_property(system:Head, defined), functor(Head, Name, Arity).
has(Library, Predicate) :-
    library(Library),
    use_module(library(Library), []),
    absolute_file_name(library(Library), File, [file_type(prolog), access(read)]),
    module_property(Module, file(File)),
    module_property(Module, exports(Exports)),
    member(Predicate, Exports).

is_word(Name/_) :- sub_atom(Name, 0, 1, _, First), char_type(First, lower).

write_lines(_, []) :- !.
write_lines(Home, Predicates) :-
    ( length(Line, 6), append(Line, Rest, Predicates) -> true ; Line = Predicates, Rest = [] ),
    format("~w:", [Home]), forall(member(Name/Arity, Line), format(" ~w/~w", [Name, Arity])), nl,
    write_lines(Home, Rest).

main :- forall(setof(Predicate, ( has(Home, Predicate), is_word(Predicate) ), All), write_lines(Home, All)).
