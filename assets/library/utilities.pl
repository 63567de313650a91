% Errors, output and other small things that SWI-Prolog has.

%! instantiation_error(@Culprit)
instantiation_error(_) :- throw(error(instantiation_error, _)).

%! type_error(+Type, @Culprit)
type_error(Type, X) :- throw(error(type_error(Type, X), _)).

%! domain_error(+Domain, @Culprit)
domain_error(Domain, X) :- throw(error(domain_error(Domain, X), _)).

%! existence_error(+Kind, @Culprit)
existence_error(Kind, X) :- throw(error(existence_error(Kind, X), _)).

%! permission_error(+Action, +Kind, @Culprit)
permission_error(Action, Kind, X) :- throw(error(permission_error(Action, Kind, X), _)).

%! assertion(:Goal): raises an error unless Goal can succeed.
assertion(Goal) :- ( \+ Goal -> throw(error(assertion_failed(Goal), _)) ; true ).

%! call_cleanup(:Goal, :Cleanup): the first solution of Goal, and Cleanup however Goal ends.
call_cleanup(Goal, Cleanup) :-
    must_be(callable, Cleanup),
    ( catch(Goal, Ball, ( ignore(Cleanup), throw(Ball) )) -> ignore(Cleanup) ; ignore(Cleanup), fail ).

%! setup_call_cleanup(:Setup, :Goal, :Cleanup)
setup_call_cleanup(Setup, Goal, Cleanup) :- once(Setup), call_cleanup(Goal, Cleanup).

%! with_output_to(+Sink, :Goal): what Goal writes becomes atom(A), string(S), codes(Cs) or chars(Cs).
with_output_to(Sink, Goal) :-
    '$start_capture'(Sink),
    ( catch(Goal, Ball, ( '$end_capture'(_), throw(Ball) )) -> '$end_capture'(Sink) ; '$end_capture'(_), fail ).

%! get(?Code): the next character that is not layout.
get(Code) :- get_code(C), ( C >= 0, C =< 32 -> get(Code) ; Code = C ).

%! skip(+Code): reads up to and including this character.
skip(Code) :- get_code(C), ( ( C =:= Code ; C < 0 ) -> true ; skip(Code) ).

%! numbervars(?Term)
numbervars(Term) :- numbervars(Term, 0, _).

%! compound_name_arguments(?Term, ?Name, ?Arguments)
compound_name_arguments(Term, Name, Arguments) :- Term =.. [Name|Arguments], must_be(compound, Term).

%! compound_name_arity(?Term, ?Name, ?Arity)
compound_name_arity(Term, Name, Arity) :- functor(Term, Name, Arity), must_be(compound, Term).

%! sub_term(?Part, @Term)
sub_term(Term, Term).
sub_term(Part, Term) :- compound(Term), Term =.. [_|Args], member(Arg, Args), sub_term(Part, Arg).

%! ?=(@X, @Y): no binding can change whether they are identical.
?=(X, Y) :- ( X == Y -> true ; X \= Y ).

%! abs(+X, ?Size)
abs(X, Size) :- Size is abs(X).

%! divmod(+Dividend, +Divisor, ?Quotient, ?Remainder)
divmod(X, Y, Quotient, Remainder) :- Quotient is X div Y, Remainder is X mod Y.
