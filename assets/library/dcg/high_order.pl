% Grammar rules that take other rules.

%! sequence(:Element, ?List)//: an Element for each item of List, the most first.
:- declare(sequence(3,_,_,_), other, pure, partial, []).
sequence(Element, [X|Xs]) --> call(Element, X), sequence(Element, Xs).
sequence(_, []) --> [].

%! sequence(:Element, :Separator, ?List)//: a Separator commits to the Element before it, and to there being another.
:- declare(sequence(3,grammar,_,_,_), other, pure, partial, []).
sequence(Element, Separator, List) -->
    (   { List = [X|Xs] }, call(Element, X)
    *-> ( { Xs = [_|_] }, Separator -> !, sequence(Element, Separator, Xs) ; { Xs = [] } )
    ;   { List = [] }
    ).

%! sequence(:Start, :Element, :Separator, :End, ?List)//
:- declare(sequence(grammar,3,grammar,grammar,_,_,_), other, pure, partial, []).
sequence(Start, Element, Separator, End, List) --> Start, sequence(Element, Separator, List), End, !.

%! optional(:Match, :Default)//: Match if it is there, and otherwise Default.
:- declare(optional(grammar,grammar,_,_), other, pure, partial, []).
optional(Match, Default) --> ( Match -> [] ; Default -> [] ).

%! foreach(:Generator, :Element)//: an Element for each solution of Generator.
:- declare(foreach(enclosed,grammar,_,_), other, pure, partial, []).
foreach(Generator, Element) --> foreach(Generator, Element, []).

%! foreach(:Generator, :Element, :Separator)//
:- declare(foreach(enclosed,grammar,grammar,_,_), other, pure, partial, []).
foreach(Generator, Element, Separator) -->
    {   term_variables(Generator, Own), term_variables(Own-Element, All), append(Own, Shared, All),
        findall(Shared-Element, Generator, Instances)
    },
    each_instance(Instances, Shared, Separator).

each_instance([], _, _) --> [].
each_instance([Shared-Element|Rest], Shared, Separator) -->
    Element, ( { Rest == [] } -> [] ; Separator, each_instance(Rest, Shared, Separator) ).
