% Classes of characters. Each takes a character or a code, and gives codes.

%! is_alpha(+Char)
:- declare(is_alpha(_), test, pure, partial, []).
is_alpha(C) :- code_type(C, alpha).

%! is_digit(+Char)
:- declare(is_digit(_), test, pure, partial, []).
is_digit(C) :- code_type(C, digit).

%! is_alnum(?Char)
:- declare(is_alnum(_), other, pure, partial, []).
is_alnum(C) :- code_type(C, alnum).

%! is_ascii(?Char)
:- declare(is_ascii(_), other, pure, partial, []).
is_ascii(C) :- code_type(C, ascii).

%! is_cntrl(?Char)
:- declare(is_cntrl(_), other, pure, partial, []).
is_cntrl(C) :- code_type(C, cntrl).

%! is_csym(?Char)
:- declare(is_csym(_), other, pure, partial, []).
is_csym(C) :- code_type(C, csym).

%! is_csymf(?Char)
:- declare(is_csymf(_), other, pure, partial, []).
is_csymf(C) :- code_type(C, csymf).

%! is_endline(?Char)
:- declare(is_endline(_), other, pure, partial, []).
is_endline(C) :- code_type(C, end_of_line).

%! is_graph(?Char)
:- declare(is_graph(_), other, pure, partial, []).
is_graph(C) :- code_type(C, graph).

%! is_lower(?Char)
:- declare(is_lower(_), other, pure, partial, []).
is_lower(C) :- code_type(C, lower).

%! is_newline(?Char)
:- declare(is_newline(_), other, pure, partial, []).
is_newline(C) :- code_type(C, newline).

%! is_period(?Char)
:- declare(is_period(_), other, pure, partial, []).
is_period(C) :- code_type(C, period).

%! is_print(?Char)
:- declare(is_print(_), other, pure, partial, []).
is_print(C) :- code_type(C, graph).

%! is_punct(?Char)
:- declare(is_punct(_), other, pure, partial, []).
is_punct(C) :- code_type(C, punct).

%! is_quote(?Char)
:- declare(is_quote(_), other, pure, partial, []).
is_quote(C) :- code_type(C, quote).

%! is_space(?Char)
:- declare(is_space(_), other, pure, partial, []).
is_space(C) :- code_type(C, space).

%! is_upper(?Char)
:- declare(is_upper(_), other, pure, partial, []).
is_upper(C) :- code_type(C, upper).

%! is_white(?Char)
:- declare(is_white(_), other, pure, partial, []).
is_white(C) :- code_type(C, white).

%! to_lower(+Char, ?Lower)
:- declare(to_lower(_,_), other, pure, partial, []).
to_lower(C, Lower) :- code_type(Lower, to_lower(C)).

%! to_upper(+Char, ?Upper)
:- declare(to_upper(_,_), other, pure, partial, []).
to_upper(C, Upper) :- code_type(Upper, to_upper(C)).

%! upper_lower(?Upper, ?Lower)
:- declare(upper_lower(_,_), other, pure, partial, []).
upper_lower(Upper, Lower) :- code_type(Upper, upper(Lower)).
