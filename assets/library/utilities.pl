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

%! existence_error(+Kind, @Culprit, @Where)
:- declare(existence_error(_,_,_), throw, pure, partial, []).
existence_error(Kind, X, Where) :- throw(error(existence_error(Kind, X, Where), _)).

%! uninstantiation_error(@Culprit)
:- declare(uninstantiation_error(_), throw, pure, partial, []).
uninstantiation_error(X) :- throw(error(uninstantiation_error(X), _)).

%! representation_error(+Limit)
:- declare(representation_error(_), throw, pure, partial, []).
representation_error(Limit) :- throw(error(representation_error(Limit), _)).

%! resource_error(+Resource)
:- declare(resource_error(_), throw, pure, partial, []).
resource_error(Resource) :- throw(error(resource_error(Resource), _)).

%! syntax_error(+Mistake)
:- declare(syntax_error(_), throw, pure, partial, []).
syntax_error(Mistake) :- throw(error(syntax_error(Mistake), _)).

%! assertion(:Goal): raises an error unless Goal can succeed.
:- declare(assertion(enclosed), other, pure, partial, []).
assertion(Goal) :- ( \+ Goal -> throw(error(assertion_failed(Goal), _)) ; true ).

%! call_cleanup(:Goal, :Cleanup): Cleanup runs once, when Goal has no choice left, raises an error or is cut.
:- declare(call_cleanup(goal,optional), other, pure, partial, []).
call_cleanup(Goal, Cleanup) :-
    must_be(callable, Cleanup),
    '$postpone'(ignore(Cleanup)),
    catch(Goal, Ball, ( '$settle'(ignore(catch(Cleanup, _, true))), throw(Ball) )),
    '$settle'(ignore(Cleanup)).

%! setup_call_cleanup(:Setup, :Goal, :Cleanup)
:- declare(setup_call_cleanup(goal,goal,optional), other, pure, partial, []).
setup_call_cleanup(Setup, Goal, Cleanup) :- once(Setup), call_cleanup(Goal, Cleanup).

%! call_dcg(:Body, ?Before, ?After): like phrase/3, but the two states need not be lists.
:- declare(call_dcg(grammar,_,_), other, pure, partial, []).
call_dcg(Body, Before, After) :-
    must_be(nonvar, Body),
    dcg_translate_rule((whole --> Body, []), (whole(Before, After) :- Goal)),
    call(Goal).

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

%! get_flag(+Key, ?Value)
:- declare(get_flag(_,_), other, state, varying, []).
get_flag(Key, Value) :- flag(Key, Old, Old), Value = Old.

%! set_flag(+Key, +Value)
:- declare(set_flag(_,_), other, state, varying, []).
set_flag(Key, Value) :- flag(Key, _, Value).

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

%! concurrent_maplist(:Goal, +Xs): there are no threads, so this is the first solution of maplist/2.
:- declare(concurrent_maplist(1,_), commit, pure, partial, []).
concurrent_maplist(Goal, Xs) :- once(maplist(Goal, Xs)).

%! concurrent_maplist(:Goal, ?Xs, ?Ys)
:- declare(concurrent_maplist(2,_,_), commit, pure, partial, []).
concurrent_maplist(Goal, Xs, Ys) :- once(maplist(Goal, Xs, Ys)).

%! concurrent_maplist(:Goal, ?Xs, ?Ys, ?Zs)
:- declare(concurrent_maplist(3,_,_,_), commit, pure, partial, []).
concurrent_maplist(Goal, Xs, Ys, Zs) :- once(maplist(Goal, Xs, Ys, Zs)).
