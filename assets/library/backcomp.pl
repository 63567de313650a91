% Names from older Prologs.

%! write_ln(@Term): an older name.
:- declare(write_ln(_), other, output, partial, []).
write_ln(Term) :- writeln(Term).

%! merge(+Sorted, +Other, ?Merged): keeps duplicates.
:- declare(merge(_,_,_), other, pure, by_age, []).
merge([], Ys, Ys) :- !.
merge(Xs, [], Xs) :- !.
merge([X|Xs], [Y|Ys], Merged) :-
    (   X @=< Y -> Merged = [X|Zs], merge(Xs, [Y|Ys], Zs)
    ;   Merged = [Y|Zs], merge([X|Xs], Ys, Zs)
    ).

%! merge_set(+Set, +Other, ?Either)
:- declare(merge_set(_,_,_), other, pure, by_age, []).
merge_set(Xs, Ys, Either) :- ord_union(Xs, Ys, Either).

%! checklist(:Goal, ?Xs)
:- declare(checklist(1,_), other, pure, partial, []).
checklist(Goal, Xs) :- maplist(Goal, Xs).

%! sublist(:Test, +List, ?Passed)
:- declare(sublist(1,_,_), other, pure, partial, []).
sublist(Test, Xs, Passed) :- include(Test, Xs, Passed).

%! proper_list(@Term)
:- declare(proper_list(_), test, pure, partial, []).
proper_list(Term) :- is_list(Term).

%! simple(@Term): it is not compound.
:- declare(simple(_), test, pure, partial, []).
simple(Term) :- \+ compound(Term).

%! 'C'(?List, ?Word, ?Rest): how grammar rules once took a word.
:- declare('C'(_,_,_), other, pure, partial, []).
'C'([Word|Rest], Word, Rest).

%! genarg(?N, +Term, ?Argument)
:- declare(genarg(_,_,_), other, pure, partial, []).
genarg(N, Term, Argument) :- arg(N, Term, Argument).

%! free_variables(@Term, ?Variables)
:- declare(free_variables(_,_), other, pure, partial, []).
free_variables(Term, Variables) :- term_variables(Term, Variables).

%! atom_char(?Char, ?Code)
:- declare(atom_char(_,_), other, pure, partial, []).
atom_char(Char, Code) :- char_code(Char, Code).

%! substring(+Text, +Start, +Length, ?Part): Start counts from 1.
:- declare(substring(_,_,_,_), other, pure, partial, []).
substring(Text, Start, Length, Part) :- Before is Start - 1, sub_string(Text, Before, Length, _, Part).

%! sformat(-String, +Template)
:- declare(sformat(_,_), other, pure, by_age, []).
sformat(String, Template) :- sformat(String, Template, []).

%! sformat(-String, +Template, +Arguments)
:- declare(sformat(_,_,_), other, pure, by_age, []).
sformat(String, Template, Arguments) :- format(string(String), Template, Arguments).

%! displayq(@Term)
:- declare(displayq(_), other, output, partial, []).
displayq(Term) :- displayq(current_output, Term).

%! displayq(+Stream, @Term)
:- declare(displayq(_,_), other, output, partial, []).
displayq(Stream, Term) :- write_term(Stream, Term, [quoted(true), ignore_ops(true)]).

%! flush
:- declare(flush, other, output, partial, []).
flush :- flush_output(current_output).

%! skip_line: reads up to and including the next line break.
:- declare(skip_line, other, input, varying, []).
skip_line :- skip(0'\n).

%! prolog_flag(?Flag, ?Value)
:- declare(prolog_flag(_,_), other, pure, partial, []).
prolog_flag(Flag, Value) :- current_prolog_flag(Flag, Value).

%! feature(?Flag, ?Value)
:- declare(feature(_,_), other, pure, partial, []).
feature(Flag, Value) :- current_prolog_flag(Flag, Value).

%! set_feature(+Flag, +Value)
:- declare(set_feature(_,_), other, state, partial, []).
set_feature(Flag, Value) :- set_prolog_flag(Flag, Value).

%! raise_exception(+Ball)
:- declare(raise_exception(_), throw, pure, partial, []).
raise_exception(Ball) :- throw(Ball).

%! on_exception(?Ball, :Goal, :Recovery)
:- declare(on_exception(_,caught,optional), other, pure, partial, []).
on_exception(Ball, Goal, Recovery) :- catch(Goal, Ball, Recovery).
