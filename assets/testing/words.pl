% initials(+Phrase, -Initials): the first letter of each word, in capitals.
initials(Phrase, Initials) :-
    split_string(Phrase, " ", "", Words),
    maplist(first_letter, Words, Letters),
    atomic_list_concat(Letters, Joined),
    atom_string(Joined, Initials).

first_letter(Word, Letter) :- sub_string(Word, 0, 1, _, Letter).

vowel(a).
vowel(e).
