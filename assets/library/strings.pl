% Text, and text of several lines.

%! read_string(+Stream, +Ends, +Padding, -End, -String): reads up to one of the characters in Ends.
:- declare(read_string(_,_,_,_,_), other, input, varying, []).
read_string(Stream, Ends, Padding, End, String) :-
    string_codes(Ends, Stops), read_until(Stream, [-1|Stops], Stop, Codes), End = Stop, split_string(Codes, [], Padding, [String]).

read_until(Stream, Stops, Stop, Codes) :-
    get_code(Stream, C),
    ( memberchk(C, Stops) -> Stop = C, Codes = [] ; Codes = [C|Cs], read_until(Stream, Stops, Stop, Cs) ).

%! string_lines(?String, ?Lines): each line ends in a line break, which the last may lack.
:- declare(string_lines(_,_), other, pure, partial, []).
string_lines(String, Lines) :-
    (   var(String)
    ->  must_be(list, Lines), append(Lines, [''], Pieces), atomics_to_string(Pieces, '\n', String)
    ;   text_lines(String, Pieces), last(Pieces, Last),
        ( string_length(Last, 0) -> once(append(Found, [_], Pieces)), Lines = Found ; Lines = Pieces )
    ).

text_lines(Text, Lines) :- split_string(Text, '\n', '', Lines).

%! indent_lines(+Prefix, +Text, ?Indented): puts Prefix before each line that is not blank.
:- declare(indent_lines(_,_,_), other, pure, partial, []).
indent_lines(Prefix, Text, Indented) :-
    indent_lines([Line]>>( split_string(Line, '', ' \t', [Rest]), \+ string_length(Rest, 0) ), Prefix, Text, Indented).

%! indent_lines(:Test, +Prefix, +Text, ?Indented): before each line that passes Test.
:- declare(indent_lines(1,_,_,_), other, pure, partial, []).
indent_lines(Test, Prefix, Text, Indented) :-
    text_lines(Text, Lines), prefixed(Lines, Test, Prefix, New), atomics_to_string(New, '\n', Indented).

prefixed([], _, _, []).
prefixed([Line|Lines], Test, Prefix, [New|News]) :-
    ( call(Test, Line) -> string_concat(Prefix, Line, New) ; New = Line ), prefixed(Lines, Test, Prefix, News).

%! dedent_lines(+Text, ?Dedented, +Options): takes off the margin that all filled lines have.
% It is made of spaces and tabs, or of the characters in the option chars(Text).
:- declare(dedent_lines(_,_,_), other, pure, partial, []).
dedent_lines(Text, Dedented, Options) :-
    ( memberchk(chars(Given), Options) -> string_chars(Given, Blanks) ; Blanks = [' ','\t'] ),
    text_lines(Text, Lines),
    findall(Margin, ( member(Line, Lines), string_chars(Line, Chars), margin(Chars, Blanks, Margin) ), Margins),
    msort(Margins, Sorted),
    ( Sorted = [First|_] -> last(Sorted, Last), shared_front(First, Last, Shared) ; Shared = [] ),
    string_chars(Prefix, Shared), unprefixed(Lines, Prefix, New), atomics_to_string(New, '\n', Dedented).

% Fails for a line that has nothing else.
margin([C|Cs], Blanks, Margin) :- ( memberchk(C, Blanks) -> Margin = [C|More], margin(Cs, Blanks, More) ; Margin = [] ).

shared_front([C|Cs], [C|Ds], [C|Shared]) :- !, shared_front(Cs, Ds, Shared).
shared_front(_, _, []).

unprefixed([], _, []).
unprefixed([Line|Lines], Prefix, [New|News]) :- ( string_concat(Prefix, New, Line) -> true ; New = Line ), unprefixed(Lines, Prefix, News).

%! atomics_to_string(+List, +Separator, ?String)
:- declare(atomics_to_string(_,_,_), other, pure, partial, []).
atomics_to_string(Xs, Separator, String) :- must_be(list(nonvar), Xs), atomic_list_concat(Xs, Separator, Atom), atom_string(Atom, String).

%! atomic_concat(+Front, +Back, ?Atom)
:- declare(atomic_concat(_,_,_), other, pure, partial, []).
atomic_concat(Front, Back, Atom) :- atomic_list_concat([Front,Back], Atom).

%! atom_prefix(+Atom, +Front)
:- declare(atom_prefix(_,_), test, pure, partial, []).
atom_prefix(Atom, Front) :- must_be(nonvar, Front), sub_atom(Atom, 0, _, _, Front).

%! text_concat(?Front, ?Back, ?Text): gives strings if it is given one, and otherwise atoms.
:- declare(text_concat(_,_,_), other, pure, partial, []).
text_concat(Front, Back, Text) :-
    (   ( string(Front) ; string(Back) ; string(Text) )
    ->  string_concat(Front, Back, Text)
    ;   atom_concat(Front, Back, Text)
    ).

%! sub_atom_icasechk(+Text, ?Before, +Part): the first place of Part, whatever the case of the letters.
:- declare(sub_atom_icasechk(_,_,_), other, pure, partial, []).
sub_atom_icasechk(Text, Before, Part) :- downcase_atom(Text, Whole), downcase_atom(Part, Sub), sub_atom(Whole, Before, _, _, Sub), !.

%! get_string_code(+Index, +Text, ?Code): like string_code/3, but an Index outside the text is an error.
:- declare(get_string_code(_,_,_), other, pure, partial, []).
get_string_code(Index, Text, Code) :-
    must_be(integer, Index), string_length(Text, Length),
    ( between(1, Length, Index) -> string_code(Index, Text, Code) ; domain_error(range(1, Length), Index) ).

%! term_string(?Term, ?String, +Options): the Options are those of write_term/2 or of read_term/2.
:- declare(term_string(_,_,_), other, pure, by_age, []).
term_string(Term, String, Options) :-
    (   var(String)
    ->  format(string(String), '~W', [Term, [quoted(true)|Options]])
    ;   read_term_from_atom(String, Term, Options)
    ).
