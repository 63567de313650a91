% Formatted output in the style of Edinburgh Prolog.

%! writef(+Text)
:- declare(writef(_), other, output, partial, []).
writef(Text) :- writef(Text, []).

%! writef(+Text, +Arguments): a directive that is unknown, or has no argument that suits it, is written as it stands.
:- declare(writef(_,_), other, output, partial, []).
writef(Text, Arguments) :- string_chars(Text, Chars), write_filled(Chars, Arguments).

%! swritef(-String, +Text)
:- declare(swritef(_,_), other, pure, varying, []).
swritef(String, Text) :- swritef(String, Text, []).

%! swritef(-String, +Text, +Arguments): what writef/2 would write.
:- declare(swritef(_,_,_), other, pure, varying, []).
swritef(String, Text, Arguments) :- with_output_to(string(String), writef(Text, Arguments)).

write_filled([], _).
write_filled([C|Cs], Xs) :-
    (   C == '%', write_directive(Xs, Ys, Cs, Rest) -> write_filled(Rest, Ys)
    ;   C == (\), escaped_code(Code, Cs, Rest) -> put_code(Code), write_filled(Rest, Xs)
    ;   put_char(C), write_filled(Cs, Xs)
    ).

write_directive([X|Xs], Xs) --> [w], { write(X) }.
write_directive([X|Xs], Xs) --> ( [t] ; [p] ), { print(X) }.
write_directive([X|Xs], Xs) --> [d], { write_canonical(X) }.
write_directive([X|Xs], Xs) --> [s], { ( is_list(X) ; string(X) ), format('~s', [X]) }.
write_directive([X|Xs], Xs) --> [n], { put(X) }.
write_directive([X,Times|Xs], Xs) --> [r], { forall(between(1, Times, _), write(X)) }.
write_directive(Xs, Xs) --> [f].
write_directive([X|Xs], Xs) --> decimal(9, Width), [Letter], { downcase_atom(Letter, Side), write_in_field(Side, Width, X) }.

% Each side that is padded gets a space, even if the field is then too wide.
write_in_field(Side, Width, X) :-
    format(atom(Text), '~w', [X]), atom_length(Text, Length), Room is Width - Length,
    (   Side == l -> write(Text), tab(max(1, Room))
    ;   Side == r -> tab(max(1, Room)), write(Text)
    ;   Side == c -> tab(max(1, Room - Room // 2)), write(Text), tab(max(1, Room // 2))
    ).

escaped_code(Code) --> [Letter], { memberchk(Letter-Code, [n-10, l-10, r-10, t-9, '%'-37, (\)-92]) }.
escaped_code(Code) --> decimal(3, Code).

% A number of at most so many digits.
decimal(Most, Number) --> [C], { char_type(C, digit(First)) }, more_digits(Most, First, Number).

more_digits(Most, SoFar, Number) -->
    (   { Most > 1 }, [C], { char_type(C, digit(Weight)) }
    ->  { Fewer is Most - 1, Next is 10 * SoFar + Weight }, more_digits(Fewer, Next, Number)
    ;   { Number = SoFar }
    ).
