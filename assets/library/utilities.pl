% Errors, output and other small things that SWI-Prolog has.

%! instantiation_error(@Culprit)
:- declare(instantiation_error(_), throw, pure, partial, []).
instantiation_error(_) :- throw(error(instantiation_error, _)).

%! type_error(+Type, @Culprit)
:- declare(type_error(_,_), throw, pure, partial, []).
type_error(Type, X) :- throw(error(type_error(Type, X), _)).

%! domain_error(+Domain, @Culprit)
:- declare(domain_error(_,_), throw, pure, partial, []).
domain_error(Domain, X) :- throw(error(domain_error(Domain, X), _)).

%! existence_error(+Kind, @Culprit)
:- declare(existence_error(_,_), throw, pure, partial, []).
existence_error(Kind, X) :- throw(error(existence_error(Kind, X), _)).

%! permission_error(+Action, +Kind, @Culprit)
:- declare(permission_error(_,_,_), throw, pure, partial, []).
permission_error(Action, Kind, X) :- throw(error(permission_error(Action, Kind, X), _)).

%! assertion(:Goal): raises an error unless Goal can succeed.
:- declare(assertion(enclosed), other, pure, partial, []).
assertion(Goal) :- ( \+ Goal -> throw(error(assertion_failed(Goal), _)) ; true ).

%! call_cleanup(:Goal, :Cleanup): the first solution of Goal, and Cleanup however Goal ends.
:- declare(call_cleanup(goal,optional), commit, pure, partial, []).
call_cleanup(Goal, Cleanup) :-
    must_be(callable, Cleanup),
    ( catch(Goal, Ball, ( ignore(Cleanup), throw(Ball) )) -> ignore(Cleanup) ; ignore(Cleanup), fail ).

%! setup_call_cleanup(:Setup, :Goal, :Cleanup)
:- declare(setup_call_cleanup(goal,goal,optional), commit, pure, partial, []).
setup_call_cleanup(Setup, Goal, Cleanup) :- once(Setup), call_cleanup(Goal, Cleanup).

%! with_output_to(+Sink, :Goal): what Goal writes becomes atom(A), string(S), codes(Cs) or chars(Cs).
:- declare(with_output_to(_,captured), commit, pure, varying, []).
with_output_to(Sink, Goal) :-
    '$start_capture'(Sink),
    ( catch(Goal, Ball, ( '$end_capture'(_), throw(Ball) )) -> '$end_capture'(Sink) ; '$end_capture'(_), fail ).

%! get(?Code): the next character that is not layout.
:- declare(get(_), other, input, varying, []).
get(Code) :- get_code(C), ( C >= 0, C =< 32 -> get(Code) ; Code = C ).

%! skip(+Code): reads up to and including this character.
:- declare(skip(_), other, input, varying, []).
skip(Code) :- get_code(C), ( ( C =:= Code ; C < 0 ) -> true ; skip(Code) ).

%! numbervars(?Term)
:- declare(numbervars(_), other, pure, partial, []).
numbervars(Term) :- numbervars(Term, 0, _).

%! compound_name_arguments(?Term, ?Name, ?Arguments)
:- declare(compound_name_arguments(_,_,_), other, pure, partial, []).
compound_name_arguments(Term, Name, Arguments) :- Term =.. [Name|Arguments], must_be(compound, Term).

%! compound_name_arity(?Term, ?Name, ?Arity)
:- declare(compound_name_arity(_,_,_), other, pure, partial, []).
compound_name_arity(Term, Name, Arity) :- functor(Term, Name, Arity), must_be(compound, Term).

%! sub_term(?Part, @Term)
:- declare(sub_term(_,_), other, pure, partial, []).
sub_term(Term, Term).
sub_term(Part, Term) :- compound(Term), Term =.. [_|Args], member(Arg, Args), sub_term(Part, Arg).

%! ?=(@X, @Y): no binding can change whether they are identical.
:- declare(?=(_,_), test, pure, partial, []).
?=(X, Y) :- ( X == Y -> true ; X \= Y ).

%! abs(+X, ?Size)
:- declare(abs(_,_), other, pure, partial, []).
abs(X, Size) :- Size is abs(X).

%! divmod(+Dividend, +Divisor, ?Quotient, ?Remainder)
:- declare(divmod(_,_,_,_), other, pure, partial, []).
divmod(X, Y, Quotient, Remainder) :- Quotient is X div Y, Remainder is X mod Y.

%! current_predicate(?Name, ?Head)
:- declare(current_predicate(_,_), reflection, pure, partial, []).
current_predicate(Name, Head) :- callable(Head), !, functor(Head, Name, Arity), current_predicate(Name/Arity).
current_predicate(Name, Head) :- current_predicate(Name/Arity), functor(Head, Name, Arity).

%! predicate_property(?Head, ?Property)
:- declare(predicate_property(_,_), reflection, pure, partial, []).
predicate_property(Head, Property) :-
    ( var(Head) -> current_predicate(_, Head) ; true ),
    '$properties'(Head, All),
    ( ground(Property) -> memberchk(Property, All) ; one_of(All, Property) ).

%! flag(+Key, ?Old, +Expression): a counter that starts at 0.
:- declare(flag(_,_,_), other, state, varying, []).
flag(Key, Old, Expression) :-
    format(atom(Name), '$flag ~q', [Key]),
    ( nb_current(Name, Value) -> Old = Value ; Old = 0 ),
    ( atom(Expression) -> New = Expression ; New is Expression ),
    nb_setval(Name, New).

%! gensym(+Base, -Atom): Base followed by a number that it has not had.
:- declare(gensym(_,_), other, state, varying, []).
gensym(Base, Atom) :- must_be(atomic, Base), flag(gensym(Base), Last, Last + 1), N is Last + 1, atom_concat(Base, N, Atom).

%! reset_gensym(+Base)
:- declare(reset_gensym(_), other, state, varying, []).
reset_gensym(Base) :- flag(gensym(Base), _, 0).

%! time(:Goal): says on user_error how many steps it took to reach each solution, or to fail.
:- declare(time(goal), other, output, varying, []).
time(Goal) :- statistics(inferences, Start), ( call(Goal) *-> say_steps(Start) ; say_steps(Start), fail ).

say_steps(Start) :- statistics(inferences, End), Steps is End - Start - 4, format(user_error, '~N% Steps: ~D~n', [Steps]).

%! print_message(+Kind, +Message): writes errors and warnings to user_error.
:- declare(print_message(_,_), other, output, partial, []).
print_message(Kind, Message) :-
    (   Kind \== error, Kind \== warning -> true
    ;   nonvar(Message), Message = format(Text, Args) -> format(user_error, '~N~w: ', [Kind]), format(user_error, Text, Args), nl(user_error)
    ;   format(user_error, '~N~w: ~q~n', [Kind, Message])
    ).

%! writef(+Text)
:- declare(writef(_), other, output, partial, []).
writef(Text) :- writef(Text, []).

%! writef(+Text, +Arguments): %w and %d stand for the Arguments, and \n and \l for a line break.
:- declare(writef(_,_), other, output, partial, []).
writef(Text, Arguments) :- string_chars(Text, Chars), write_filled(Chars, Arguments).

write_filled([], _).
write_filled(['%',C|Cs], [X|Xs]) :- memberchk(C, [w,d,p]), !, write(X), write_filled(Cs, Xs).
write_filled(['%',s|Cs], [X|Xs]) :- !, format('~s', [X]), write_filled(Cs, Xs).
write_filled([\,C|Cs], Xs) :- memberchk(C, [n,l]), !, nl, write_filled(Cs, Xs).
write_filled([C|Cs], Xs) :- put_char(C), write_filled(Cs, Xs).

%! write_ln(@Term): an older name.
:- declare(write_ln(_), other, output, partial, []).
write_ln(Term) :- writeln(Term).

%! read_string(+Stream, +Ends, +Padding, -End, -String): reads up to one of the characters in Ends.
:- declare(read_string(_,_,_,_,_), other, input, varying, []).
read_string(Stream, Ends, Padding, End, String) :-
    string_codes(Ends, Stops), read_until(Stream, [-1|Stops], Stop, Codes), End = Stop, split_string(Codes, [], Padding, [String]).

read_until(Stream, Stops, Stop, Codes) :-
    get_code(Stream, C),
    ( memberchk(C, Stops) -> Stop = C, Codes = [] ; Codes = [C|Cs], read_until(Stream, Stops, Stop, Cs) ).

%! is_alpha(+Char)
:- declare(is_alpha(_), test, pure, partial, []).
is_alpha(C) :- code_type(C, alpha).

%! is_digit(+Char)
:- declare(is_digit(_), test, pure, partial, []).
is_digit(C) :- code_type(C, digit).
