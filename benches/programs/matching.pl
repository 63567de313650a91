% Pattern matching: patterns with one-word and many-word holes, against nested sentences.
match([], []) :- !.
match([one(Word)|Pattern], [Word|Words]) :- !, match(Pattern, Words).
match([many(Some)|Pattern], Words) :- !, split(Some, Rest, Words), match(Pattern, Rest).
match([Word|Pattern], [Given|Words]) :-
    (   atom(Word) -> Word == Given ; match(Word, Given) ),
    match(Pattern, Words).

split([], Words, Words).
split([Word|Some], Rest, [Word|Words]) :- split(Some, Rest, Words).

pattern([many(_), the, one(Noun), many(_), the, one(Noun), many(_)]).
pattern([many(Same), and, many(_), and, many(Same)]).
pattern([many(_), [many(_), red, many(_)], many(_), [one(_), many(_), blue], many(_)]).
pattern([one(Word), many(_), one(Word), many(_), one(Word)]).

sentence([the, cat, saw, the, dog, and, [a, small, red, hen], and, the, dog, saw, [an, old, sky, blue], van, by, the, cat]).
sentence([we, ran, and, they, hid, in, [the, red, red, barn], until, [it, was, dark], and, then, we, ran]).
sentence([so, it, goes, and, so, [it, turns, blue], on, the, hill, behind, the, mill, and, so]).

bench :- between(1, 4000, _), pattern(Pattern), sentence(Words), match(Pattern, Words), fail.
bench.
