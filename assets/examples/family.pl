% Facts and a rule
% A rule replaces a goal by its body, and facts solve the goals one by one, from the left.

parent(ada, ben).
parent(ada, cleo).
parent(ben, dev).
parent(cleo, eli).

grandparent(X, Z) :-
    parent(X, Y),
    parent(Y, Z).

?- grandparent(ada, Who).
?- grandparent(Who, eli).
?- grandparent(dev, Who).
