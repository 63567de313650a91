% Arithmetic functions as predicates, and the functions that a program declares.

%! abs(+X, ?Size)
:- declare(abs(_,_), other, pure, partial, []).
abs(X, Size) :- Size is abs(X).

%! divmod(+Dividend, +Divisor, ?Quotient, ?Remainder)
:- declare(divmod(_,_,_,_), other, pure, partial, []).
divmod(X, Y, Quotient, Remainder) :- Quotient is X div Y, Remainder is X mod Y.

%! pow(+Base, +Exponent, ?Power)
:- declare(pow(_,_,_), other, pure, partial, []).
pow(Base, Exponent, Power) :- Power is Base ** Exponent.

%! atan2(+Y, +X, ?Angle)
:- declare(atan2(_,_,_), other, pure, partial, []).
atan2(Y, X, Angle) :- Angle is atan2(Y, X).

%! sqrt(+X, ?Y)
:- declare(sqrt(_,_), other, pure, partial, []).
sqrt(X, Y) :- Y is sqrt(X).

%! log(+X, ?Y)
:- declare(log(_,_), other, pure, partial, []).
log(X, Y) :- Y is log(X).

%! log10(+X, ?Y)
:- declare(log10(_,_), other, pure, partial, []).
log10(X, Y) :- Y is log10(X).

%! sin(+X, ?Y)
:- declare(sin(_,_), other, pure, partial, []).
sin(X, Y) :- Y is sin(X).

%! cos(+X, ?Y)
:- declare(cos(_,_), other, pure, partial, []).
cos(X, Y) :- Y is cos(X).

%! tan(+X, ?Y)
:- declare(tan(_,_), other, pure, partial, []).
tan(X, Y) :- Y is tan(X).

%! asin(+X, ?Y)
:- declare(asin(_,_), other, pure, partial, []).
asin(X, Y) :- Y is asin(X).

%! acos(+X, ?Y)
:- declare(acos(_,_), other, pure, partial, []).
acos(X, Y) :- Y is acos(X).

%! atan(+X, ?Y)
:- declare(atan(_,_), other, pure, partial, []).
atan(X, Y) :- Y is atan(X).

%! floor(+X, ?Y)
:- declare(floor(_,_), other, pure, partial, []).
floor(X, Y) :- Y is floor(X).

%! ceiling(+X, ?Y)
:- declare(ceiling(_,_), other, pure, partial, []).
ceiling(X, Y) :- Y is ceiling(X).

%! round(+X, ?Y)
:- declare(round(_,_), other, pure, partial, []).
round(X, Y) :- Y is round(X).

%! sign(+X, ?Y)
:- declare(sign(_,_), other, pure, partial, []).
sign(X, Y) :- Y is sign(X).

%! arithmetic_expression_value(+Expression, ?Value): like is/2. A function of the program's may give several values.
:- declare(arithmetic_expression_value(computed,_), other, pure, partial, []).
arithmetic_expression_value(E, Value) :- ( \+ callable(E) ; is_list(E) ), !, Value is E.
arithmetic_expression_value(E, Value) :-
    E =.. [Name|Operands], operand_values(Operands, Values), Simple =.. [Name|Values],
    ( '$is_own_function'(E) -> call(Simple, Result) ; Result is Simple ),
    Value = Result.

operand_values([], []).
operand_values([E|Es], [Value|Values]) :- arithmetic_expression_value(E, Value), operand_values(Es, Values).
