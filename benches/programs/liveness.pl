% Program analysis: the variables that are live before each statement, with loops taken to a fixed point.
:- op(800, xfx, :=).

live(skip, Live, Live).
live(Name := Value, After, Before) :- without(After, Name, Kept), uses(Value, Kept, Before).
live(print(Value), After, Before) :- uses(Value, After, Before).
live((First ; Second), After, Before) :- live(Second, After, Between), live(First, Between, Before).
live(if(Test, Then, Else), After, Before) :-
    live(Then, After, Left), live(Else, After, Right),
    merged(Left, Right, Either), uses(Test, Either, Before).
live(while(Test, Body), After, Before) :- uses(Test, After, Start), settle(Body, Start, Before).

settle(Body, Known, Live) :-
    live(Body, Known, Found),
    merged(Known, Found, More),
    (   More == Known -> Live = Known ; settle(Body, More, Live) ).

uses(Value, Live, Live) :- integer(Value), !.
uses(Value, Live, More) :- atom(Value), !, merged([Value], Live, More).
uses(Value, Live, More) :- Value =.. [_|Operands], all_use(Operands, Live, More).

all_use([], Live, Live).
all_use([Value|Values], Live, More) :- uses(Value, Live, Some), all_use(Values, Some, More).

merged([], Ys, Ys) :- !.
merged(Xs, [], Xs) :- !.
merged([X|Xs], [Y|Ys], Zs) :- compare(Order, X, Y), merged(Order, X, Xs, Y, Ys, Zs).

merged(<, X, Xs, Y, Ys, [X|Zs]) :- merged(Xs, [Y|Ys], Zs).
merged(=, X, Xs, _, Ys, [X|Zs]) :- merged(Xs, Ys, Zs).
merged(>, X, Xs, Y, Ys, [Y|Zs]) :- merged([X|Xs], Ys, Zs).

without([], _, []).
without([X|Xs], Y, Zs) :- X == Y, !, Zs = Xs.
without([X|Xs], Y, [X|Zs]) :- without(Xs, Y, Zs).

program((
    total := 0 ; i := 0 ;
    while(i < rows, (
        j := 0 ;
        while(j < columns, (
            cell := base + i * width + j ;
            if(cell mod 2 =:= parity, (total := total + cell * last ; last := older), (older := oldest ; oldest := cell)) ;
            j := j + stride)) ;
        if(total > limit, print(total - limit), skip) ;
        i := i + 1)) ;
    print(total))).

bench :- between(1, 4000, _), program(Program), live(Program, [], _), fail.
bench.
