:- begin_tests(words).

test(capitals) :- initials("Horn Clause", I), I == "HC".
test(small_letters, I == "MGU") :- initials("most general unifier", I).
test(vowels, all(V == [a,e])) :- vowel(V).
test(one_vowel) :- vowel(_).
test(no_phrase, error(instantiation_error)) :- initials(_, _).
test(hyphens, blocked(later)) :- initials("depth-first search", "DFS").

:- end_tests(words).
