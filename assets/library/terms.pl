% Taking terms apart, and looking inside them.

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

%! sub_var(@Part, @Term): Part is identical to a part of Term.
:- declare(sub_var(_,_), test, pure, partial, []).
sub_var(Part, Term) :- sub_term(Other, Term), Other == Part, !.

%! contains_var(@Part, @Term)
:- declare(contains_var(_,_), test, pure, partial, []).
contains_var(Part, Term) :- sub_var(Part, Term).

%! free_of_var(@Part, @Term)
:- declare(free_of_var(_,_), test, pure, partial, []).
free_of_var(Part, Term) :- \+ sub_var(Part, Term).

%! contains_term(?Part, ?Term): Part unifies with a part of Term.
:- declare(contains_term(_,_), other, pure, partial, []).
contains_term(Part, Term) :- sub_term(Part, Term), !.

%! free_of_term(@Part, @Term)
:- declare(free_of_term(_,_), test, pure, partial, []).
free_of_term(Part, Term) :- \+ sub_term(Part, Term).

%! occurrences_of_term(@Part, @Term, ?Count)
:- declare(occurrences_of_term(_,_,_), other, pure, partial, []).
occurrences_of_term(Part, Term, Count) :- findall(x, sub_term(Part, Term), All), length(All, Count).

%! occurrences_of_var(@Part, @Term, ?Count)
:- declare(occurrences_of_var(_,_,_), other, pure, partial, []).
occurrences_of_var(Part, Term, Count) :- findall(x, ( sub_term(Other, Term), Other == Part ), All), length(All, Count).

%! term_variables(@Term, ?Variables, ?Tail)
:- declare(term_variables(_,_,_), other, pure, partial, []).
term_variables(Term, Variables, Tail) :- term_variables(Term, Found), append(Found, Tail, Variables).

%! nonground(@Term, ?Variable): its first variable.
:- declare(nonground(_,_), other, pure, partial, []).
nonground(Term, Variable) :- term_variables(Term, [Variable|_]).

%! variant(@Term, @Other)
:- declare(variant(_,_), test, pure, partial, []).
variant(Term, Other) :- Term =@= Other.

%! subsumes_chk(@General, @Specific)
:- declare(subsumes_chk(_,_), test, pure, partial, []).
subsumes_chk(General, Specific) :- subsumes_term(General, Specific).

%! subsumes(?General, @Specific): and makes them equal.
:- declare(subsumes(_,_), other, pure, partial, []).
subsumes(General, Specific) :- subsumes_term(General, Specific), General = Specific.

%! mapargs(:Goal, +Term, ?Other): Goal holds for each two arguments in the same place.
:- declare(mapargs(2,_,_), other, pure, partial, []).
mapargs(Goal, Term, Other) :-
    functor(Term, Name, Arity), functor(Other, Name, Arity), Term =.. [_|Xs], Other =.. [_|Ys], maplist(Goal, Xs, Ys).
