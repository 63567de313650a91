% Grammar rules for the parts that most texts have. The words are character codes.

%! string(?Codes)//: any words, the fewest first.
:- declare(string(_,_,_), other, pure, partial, []).
string([]) --> [].
string([C|Cs]) --> [C], string(Cs).

%! string_without(+Ends, ?Codes)//: all that comes before one of the Ends.
:- declare(string_without(_,_,_,_), other, pure, partial, []).
string_without(Ends, Codes) --> { string(Ends) -> string_codes(Ends, Stops) ; must_be(list, Ends), Stops = Ends }, up_to(Stops, Codes).

up_to(Stops, [C|Cs]) --> [C], { \+ memberchk(C, Stops) }, !, up_to(Stops, Cs).
up_to(_, []) --> [].

%! remainder(?Codes)//: all that is left.
:- declare(remainder(_,_,_), other, pure, partial, []).
remainder(Rest, Rest, []).

%! eos//: the end of the text.
:- declare(eos(_,_), other, pure, partial, []).
eos([], []).

%! eol//: the end of a line, or of the text.
:- declare(eol(_,_), other, pure, partial, []).
eol --> ( "\n" -> [] ; "\r\n" -> [] ; eos ).

%! blank//: a space, a tab or a line break.
:- declare(blank(_,_), other, pure, partial, []).
blank --> [C], { nonvar(C), code_type(C, space) }.

%! blanks//: as many as there are.
:- declare(blanks(_,_), other, pure, partial, []).
blanks --> blank, !, blanks.
blanks --> [].

%! blanks_to_nl//: nothing but blanks up to the end of the line.
:- declare(blanks_to_nl(_,_), other, pure, partial, []).
blanks_to_nl --> ( [C], { C == 0'\n } -> [] ; blank -> blanks_to_nl ; eos ).

%! white//: a space or a tab.
:- declare(white(_,_), other, pure, partial, []).
white --> [C], { nonvar(C), code_type(C, white) }.

%! whites//: as many as there are.
:- declare(whites(_,_), other, pure, partial, []).
whites --> white, !, whites.
whites --> [].

%! nonblank(?Code)//: a visible character.
:- declare(nonblank(_,_,_), other, pure, partial, []).
nonblank(C) --> [C], { code_type(C, graph) }.

%! nonblanks(?Codes)//: as many as there are.
:- declare(nonblanks(_,_,_), other, pure, partial, []).
nonblanks([C|Cs]) --> nonblank(C), !, nonblanks(Cs).
nonblanks([]) --> [].

%! alpha_to_lower(?Lower)//: a letter, in either case.
:- declare(alpha_to_lower(_,_,_), other, pure, partial, []).
alpha_to_lower(Lower) -->
    [C], { var(C) -> C = Lower ; code_type(C, alpha), code_type(Code, to_lower(C)), Lower = Code }.

%! digit(?Code)//
:- declare(digit(_,_,_), other, pure, partial, []).
digit(C) --> [C], { code_type(C, digit) }.

%! digits(?Codes)//: as many as there are.
:- declare(digits(_,_,_), other, pure, partial, []).
digits([C|Cs]) --> digit(C), !, digits(Cs).
digits([]) --> [].

%! integer(?Integer)//: with or without a sign.
:- declare(integer(_,_,_), other, pure, partial, []).
integer(N) --> { nonvar(N) }, !, { Value is N, must_be(integer, Value) }, atom(Value).
integer(N) --> signed_digits(Codes), { number_codes(N, Codes) }.

signed_digits(Codes) --> sign_codes(Codes, [C|Cs]), digits([C|Cs]).

sign_codes(Codes, Rest) --> ( "-" -> { Codes = [0'-|Rest] } ; "+" -> { Codes = Rest } ; { Codes = Rest } ).

%! number(?Number)//: an integer, or a float with a fraction, an exponent or both.
:- declare(number(_,_,_), other, pure, partial, []).
number(N) --> { nonvar(N) }, !, { must_be(number, N) }, atom(N).
number(N) -->
    signed_digits(Whole),
    ( ".", digits([C|Cs]) -> { Fraction = [0'.,C|Cs] } ; { Fraction = [] } ),
    (   ( "e" ; "E" )
    ->  signed_digits(Power), { ( Fraction == [] -> Point = ".0" ; Point = Fraction ), append([Whole, Point, "e", Power], Codes) }
    ;   { append(Whole, Fraction, Codes) }
    ),
    { number_codes(N, Codes) }.

%! float(?Float)//
:- declare(float(_,_,_), other, pure, partial, []).
float(F) --> number(F), { float(F) }.

%! xdigit(?Weight)//: a hexadecimal digit.
:- declare(xdigit(_,_,_), other, pure, partial, []).
xdigit(Weight) --> [C], { var(C), integer(Weight) -> nth0(Weight, "0123456789abcdef", C) ; code_type(C, xdigit(Weight)) }.

%! xdigits(?Weights)//: as many as there are.
:- declare(xdigits(_,_,_), other, pure, partial, []).
xdigits([W|Ws]) --> xdigit(W), !, xdigits(Ws).
xdigits([]) --> [].

%! xinteger(?Integer)//: in hexadecimal.
:- declare(xinteger(_,_,_), other, pure, partial, []).
xinteger(N) --> { nonvar(N) }, !, { format(codes(Codes), '~16r', [N]) }, string(Codes).
xinteger(N) --> sign_codes(Sign, []), xdigits([W|Ws]), { hexadecimal(Ws, W, Size), ( Sign == [] -> N = Size ; N is -Size ) }.

hexadecimal([], N, N).
hexadecimal([W|Ws], SoFar, N) :- Next is 16 * SoFar + W, hexadecimal(Ws, Next, N).

%! atom(+Term)//: the text that write/1 gives it.
:- declare(atom(_,_,_), other, pure, partial, []).
atom(Term) --> { must_be(nonvar, Term), format(codes(Codes), '~w', [Term]) }, string(Codes).

%! prolog_var_name(?Name)//: a variable as Prolog spells it.
:- declare(prolog_var_name(_,_,_), other, pure, partial, []).
prolog_var_name(Name) --> [C], { code_type(C, prolog_var_start) }, !, name_codes(Cs), { atom_codes(Name, [C|Cs]) }.

name_codes([C|Cs]) --> [C], { code_type(C, prolog_identifier_continue) }, !, name_codes(Cs).
name_codes([]) --> [].
