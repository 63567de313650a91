% What a goal comes to, in either Prolog: its first answers or its error, and what it writes if that is anything.
outcome(Goal, Outcome) :-
    with_output_to(atom(Output), catch(findall(Goal, limit(8, Goal), Result), error(Formal, _), Result = error(Formal))),
    ( Output == '' -> Outcome = Result ; Outcome = Result-Output ).
