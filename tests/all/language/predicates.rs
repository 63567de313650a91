//! Calls of the built-ins and the library, each with its answers, output or error.

use crate::prolog::check;

const FACTS: &str = "d(1). d(2). d(3). b(1,x). b(1,x). b(2,y). a(1,f(_)). a(2,f(_)).";

/// Each line is `query ==> line | line…`, as in a transcript. Nothing after the arrow is failure.
#[track_caller]
fn table(cases: &str) {
    for case in cases.lines().map(str::trim).filter(|case| !case.is_empty()) {
        let (query, expected) = case.split_once(" ==>").unwrap();
        let expected = expected.replace("⏎", "\n");
        check(FACTS, query, &expected.split(" | ").map(str::trim).filter(|line| !line.is_empty()).collect::<Vec<_>>());
    }
}

#[test]
fn terms_are_taken_apart_and_built() {
    table(
        r"
        functor(T, f, 2) ==> T = f(_A,_B)
        functor(T, f(a), 1) ==> error: type_error(atomic,f(a))
        functor(T, f, 100000000000) ==> error: representation_error(max_arity)
        arg(N, f(a,b), X) ==> N = 1, X = a | N = 2, X = b
        arg(-1, f(a), X) ==> error: domain_error(not_less_than_zero,-1)
        T =.. [] ==> error: domain_error(non_empty_list,[])
        T =.. [3,1] ==> error: type_error(atom,3)
        subsumes_term(f(_X,_X), f(_,_)) ==>
        f(_X,_Y) =@= f(_Y,_X), f(_X,_X) \=@= f(_X,_Y) ==> true
        T = f(_X,_,_X), numbervars(T, 0, N) ==> T = f(A,B,A), N = 2
        dif(_X, a), copy_term(_X, _Y), _Y = a ==>
        findall(_X-_Y, dif(_X, _Y), [_Z-_Z]) ==>
        dif(_X, _Y), dif(_Y, b), copy_term(_X, _Z), _Z = b, _X = 1, _Y = 2 ==> dif(_A,b), dif(b,_A)",
    );
}

#[test]
fn cyclic_and_shared_terms_end() {
    table(
        r"
        _X = f(_X), copy_term(_X, _Y), _X =@= _Y, cyclic_term(_Y), sort([_X,_Y], [_]) ==> true
        _L = [a|_L], catch(atom_chars(_, _L), error(type_error(K,_), _), true) ==> K = list
        _L = [a|_L], msort(_L, _) ==> error: type_error(list,[a,a,a,a,a,a|...])
        length(_L, 60), foldl([_,T,f(T,T)]>>true, _L, V, _Big), term_variables(_Big, Vs), acyclic_term(_Big) ==> Vs = [V]
        tab(100000000000) ==> memory-limit
        format('~*c', [100000000000, 65]) ==> memory-limit",
    );
}

#[test]
fn solutions_are_collected_and_sorted() {
    table(
        r"
        bagof(_Y, b(X,_Y), L) ==> X = 1, L = [x,x] | X = 2, L = [y]
        setof(_Y, _X^b(_X,_Y), L) ==> L = [x,y]
        bagof(_X, a(_X,Y), L) ==> Y = f(_A), L = [1,2]
        bagof(_X, d(_X), foo) ==> error: type_error(list,foo)
        aggregate_all(r(count,sum(_X),max(_X)), d(_X), R) ==> R = r(3,6,3)
        aggregate_all(min(_X,_Y), b(_X,_Y), R) ==> R = min(1,x)
        limit(2, d(X)) ==> X = 1 | X = 2
        distinct(b(X,_Y)) ==> X = 1 | X = 2
        sort(2, @>=, [f(a,1),f(b,2),f(c,1)], L) ==> L = [f(b,2),f(a,1),f(c,1)]
        keysort([a], L) ==> error: type_error(pair,a)
        predsort(compare, [c,a,b,a], L) ==> L = [a,b,c]",
    );
}

#[test]
fn text_is_converted_joined_and_split() {
    table(
        r#"
        atom_chars(A, [a,f(b)]) ==> error: type_error(character,f(b))
        atom_length(123, N), atom_length("año", N) ==> N = 3
        set_prolog_flag(iso, true), atom_length(123, N) ==> error: type_error(atom,123)
        number_codes(N, " -12") ==> N = -12
        number_codes(N, "12 ") ==> error: syntax_error(illegal_number)
        name(A, "1a"), name(B, "1.5") ==> A = '1a', B = 1.5
        atom_concat(X, X, éaéa) ==> X = éa
        sub_atom(ééé, B, _, A, éé) ==> B = 0, A = 1 | B = 1, A = 0
        sub_atom(abc, B, _, 1, S) ==> B = 0, S = ab | B = 1, S = b | B = 2, S = ''
        atomic_list_concat(L, ', ', 'a, b, 1') ==> L = [a,b,'1']
        atomic_list_concat([a,1,"b"], -, A) ==> A = 'a-1-b'
        split_string(" a , b,,c", ",", " ", L) ==> L = ["a","b","","c"]
        split_string("  a  b ", " ", " ", L) ==> L = ["a","b"]
        string_concat("a", S, "abc"), string_upper(S, "BC") ==> S = "bc"
        term_to_atom(T, 'f(X,Y,X)') ==> T = f(_A,_B,_A)
        char_type(X, digit(7)), char_type(Y, upper(é)) ==> X = '7', Y = 'É'"#,
    );
}

#[test]
fn output_is_laid_out() {
    table(
        r#"
        format("~w~t~6|~t~2f~8+~n", [ab, 1.5]) ==> "ab        1.50⏎" | true
        format("~`-t~w~`-t~7|", [ab]) ==> "--ab---" | true
        format("~2d ~D ~16r ~e ~g", [-5, 1234567, 255, 100.5, 0.5]) ==> "-0.05 1,234,567 ff 1.005000e+02 0.5" | true
        format("a~w") ==> "a" | error: format('not enough arguments')
        format(atom(A), "~q~a", ['B', 1]) ==> A = '\'B\'1'
        with_output_to(string(S), (write(a), with_output_to(atom(A), write(b)), write(c))) ==> S = "ac", A = b
        catch(with_output_to(atom(_), (write(a), throw(up))), up, write(b)) ==> "b" | true
        write_canonical([_X,'a b',_X+_]) ==> "[A,'a b',+(A,_)]" | true
        write_term(f(X), [variable_names(['N'=X]), quoted(yes)]) ==> error: domain_error(write_option,quoted(yes))
        put_char(user_input, a) ==> error: permission_error(output,stream,user_input)
        nl(nowhere) ==> error: existence_error(stream,nowhere)
        portray_clause((p(_X) :- q(_X,_), (a -> b ; c))) ==> "p(A) :-⏎    q(A, _),⏎    (   a⏎    ->  b⏎    ;   c⏎    ).⏎" | true"#,
    );
}

#[test]
fn the_library_has_what_courses_use() {
    table(
        r"
        nth1(I, [a,b], X) ==> I = 1, X = a | I = 2, X = b
        nth0(1, L, x, [a,b]) ==> L = [a,x,b]
        flatten([a,[b,[]],[[c]]], L), list_to_set([b,a,b], S) ==> L = [a,b,c], S = [b,a]
        maplist([_X,_Y]>>(_Y is 2*_X), [1,2], L), foldl(plus, L, 0, S) ==> L = [2,4], S = 6
        maplist({Y}/[_X]>>(_X = Y), [1,2]) ==>
        partition(<(1), [1,2,3], In, Out) ==> In = [2,3], Out = [1]
        ord_symdiff([a,b], [b,c], L) ==> L = [a,c]
        succ(X, 0) ==>
        lists:append([a], [b], L), call(user:d, 1) ==> L = [a,b]
        height(t, H) ==> error: existence_error(procedure,height/2)
        clause(reverse(_,_), _) ==> error: permission_error(access,private_procedure,reverse/2)",
    );
}

#[test]
fn an_assoc_stays_balanced_and_in_order() {
    let program = "put(K, A, B) :- put_assoc(K, A, x, B). take(K, A, B) :- del_assoc(K, A, _, B).";
    let query = "numlist(1, 31, _Ks), empty_assoc(_E), foldl(put, _Ks, _E, _A), arg(3, _A, Height),
        numlist(2, 29, _Gone), foldl(take, _Gone, _A, _B), assoc_to_keys(_B, Left)";
    check(program, query, &["Height = 5, Left = [1,30,31]"]);
}

#[test]
fn the_system_can_be_asked_about_and_set() {
    table(
        r"
        current_op(P, T, mod) ==> P = 400, T = yfx
        current_predicate(d/N) ==> N = 1
        current_predicate(d) ==> error: type_error(predicate_indicator,d)
        assertz(z(1)), abolish(z/1), z(_) ==> error: existence_error(procedure,z/1)
        abolish(d/1) ==> error: permission_error(modify,static_procedure,d/1)
        set_prolog_flag(unknown, fail), \+ nothing, current_prolog_flag(unknown, V) ==> V = fail
        set_prolog_flag(occurs_check, true), X = f(X) ==>
        set_prolog_flag(bounded, true) ==> error: permission_error(modify,flag,bounded)
        nb_setval(k, 0), (nb_setval(k, 1), fail ; nb_getval(k, V)) ==> V = 1
        b_setval(k, 0), (b_setval(k, 1), fail ; b_getval(k, V)) ==> V = 0
        set_random(seed(1)), random(_X), random(_Y), _X \== _Y, set_random(seed(1)), random(_X) ==> true
        setof(_X, _N^(between(1, 60, _N), random_between(1, 3, _X)), L) ==> L = [1,2,3]
        X is 2 ^ -1, Y is max(1, 1.0) ==> X = 0.5, Y = 1.0
        shell(ls) ==> error: permission_error(call,unsafe_procedure,shell/1)
        open(f, write, _) ==> error: permission_error(open,source_sink,f)",
    );
}
