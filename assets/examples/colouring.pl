% Guess, then check
% Colour a map by trying every way. Press ; to run to an answer, then compare the second question (press c).

hue(red).
hue(green).
hue(blue).

% Three regions that all touch.
late(A, B, C) :-
    hue(A), hue(B), hue(C),
    A \= B, A \= C, B \= C.

early(A, B, C) :-
    hue(A), hue(B), A \= B,
    hue(C), A \= C, B \= C.

?- late(A, B, C).
?- early(A, B, C).
