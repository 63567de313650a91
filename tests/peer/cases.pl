% The calls that record.pl does not make from its samples: one goal to a clause.

% Lists and goals on lists
max_member(@=<, _, [1,3,2]).
max_member(=<, _, [1,1.0]).
max_member(=<, _, [1,a]).
max_member(@=<, _, []).
min_member(@=<, _, [b,a,c]).
min_member(=<, _, [1,1.0]).
min_member(_, _, [1,2]).
selectchk(a, [a,b,a], x, _).
selectchk(c, [a,b], x, _).
transpose([[1,2,3],[4,5,6]], _).
transpose([[1,2],[3]], _).
transpose([[],[1]], _).
transpose([[]], _).
transpose([], _).
transpose([a], _).
transpose([_], _).
transpose(a, _).
transpose(_, _).
foldl([X,Y,Z,A,B]>>(B is A+X*Y*Z), [1,2], [3,4], [5,6], 0, _).
foldl([X,Y,Z,A,B]>>(B is A+X*Y*Z), [1,2], [3], [5,6], 0, _).
foldl([W,X,Y,Z,A,f(W,X,Y,Z,A)]>>true, [1], [2], [3], [4], 0, _).
foldl(_, [1], [2], [3], 0, _).
scanl([X,Y,A,B]>>(B is A+X*Y), [1,2], [3,4], 0, _).
scanl([X,Y,Z,A,B]>>(B is A+X*Y*Z), [1,2], [3,4], [5,a], 0, _).
scanl([X,Y,Z,A,B]>>(B is A+X*Y*Z), [1,2], [3,4], [5,6], 0, _).
scanl([W,X,Y,Z,A,f(W,X,Y,Z,A)]>>true, [1], [2], [3], [4], 0, _).
concurrent_maplist(member, [_], [[1,2]]).
concurrent_maplist(integer, [1,a]).
concurrent_maplist(plus, [1,2], [3,4], _).
call([A,B,C,D,E,f(A,B,C,D,E)]>>true, 1, 2, 3, 4, 5, _).
call([A,B,C,D,E,F,f(A,B,C,D,E,F)]>>true, 1, 2, 3, 4, 5, 6, _).
call({X}/member(X), [1,2]).
call({_}/member(_), [1]).
call({}/plus, 1, 2, _).
call(_/member(_), [1]).
call([a]/member(_), [1]).
is_lambda([_]>>true).
is_lambda({_}/[_]>>true).
is_lambda(a/[_]>>true).
is_lambda(_>>true).
is_lambda(f).

% Sets and tables
ord_selectchk(b, [a,b,c], _).
ord_selectchk(d, [a,b,c], _).
ord_selectchk(b, _, [a,c]).
ord_selectchk(b, _, [a,b]).
ord_intersection([[a,b,c],[b,c],[a,c]], _).
ord_intersection([], _).
\+ \+ ( list_to_assoc([a-1], A), get_assoc(a, A, 1, B, 2), assoc_to_list(B, L), print(L) ).
\+ \+ ( list_to_assoc([a-1], A), get_assoc(b, A, _, _, 2) ).
\+ \+ ( ord_list_to_assoc([a-1,b-2], A), map_assoc(succ, A, B), assoc_to_list(B, L), print(L) ).
\+ \+ ( ord_list_to_assoc([a-1,b-2], A), map_assoc(print, A) ).
ord_list_to_assoc([b-1,a-2], _).

% Solutions
aggregate(count, D, member(D-_, [a-1,a-1,b-1]), _).
aggregate(bag(X), D, member(D-X, [b-1,a-2,b-1]), _).
aggregate(sum(X), D, member(D-X-_, [a-1-p,b-2-q,c-4-p]), _).
aggregate(max(X), X, fail, _).
offset(1, member(_, [a,b,c])).
offset(0, member(_, [a,b])).
offset(5, member(_, [a,b])).
offset(-1, true).
offset(a, true).
offset(_, true).
order_by([asc(X)], member(X-_, [2-a,1-c,1-b,1-c])).
order_by([desc(X)], member(X-_, [2-a,1-c,1-b,1-c])).
order_by([asc(X),desc(Y)], member(X-Y, [2-a,1-b,1-c,2-z])).
order_by([asc(_)], fail).
order_by([], true).
order_by([up(x)], true).
order_by([_], true).
order_by(_, true).
group_by(K, V, member(K-V-_, [b-1-x,a-2-y,b-3-z]), _).
group_by(_, _, fail, _).
reduced(member(_, [1,2,1])).
reduced(X, member(X-_, [1-a,2-b,1-c]), []).
findnsols(2, X, member(X, [1,2,3,4]), _).
findnsols(2, X, member(X, [1,2,3]), _).
findnsols(3, X, between(1, inf, X), _).
findnsols(2, X, member(X, [1,2,3]), _, [end]).
findnsols(2, _, fail, _).
findnsols(0, _, true, _).
findnsols(-1, _, true, _).
findnsols(a, _, true, _).

% Control
otherwise.
setup_call_cleanup(write(s), between(1, 3, X), write(c)), write(X).
setup_call_cleanup(write(s), fail, write(c)).
setup_call_cleanup(fail, write(g), write(c)).
setup_call_cleanup(true, true, _ = 1).
setup_call_cleanup(true, true, fail).
setup_call_cleanup(true, true, _).
setup_call_cleanup(true, _, write(c)).
setup_call_cleanup(true, atom_length(_, _), write(c)).
catch(setup_call_cleanup(true, throw(a), throw(b)), _, true).
catch(setup_call_cleanup(true, true, throw(b)), _, true).
call_cleanup(between(1, 3, X), write(c)), X >= 2, write(X), !, write(after).
call_cleanup(call_cleanup(between(1, 3, _), write(inner)), write(outer)), !.
call_cleanup(between(1, 2, _), write(first)), call_cleanup(between(1, 2, _), write(second)), !.
( call_cleanup(between(1, 3, X), write(X)) -> write(then) ; write(else) ).
( call_cleanup(between(1, 2, X), write(c)) *-> write(X) ; write(else) ).
once(call_cleanup(between(1, 3, _), write(c))), write(after).
( \+ call_cleanup(between(1, 3, X), write(X)) ; write(after) ).
forall(call_cleanup(between(1, 3, X), write(c)), ( write(X), X < 2 )).
findall(X, call_cleanup(between(1, 3, X), write(c)), _), write(after).
catch(( call_cleanup(between(1, 3, _), write(c)), throw(a) ), a, write(caught)).
catch(catch(( call_cleanup(between(1, 3, _), write(c)), throw(a) ), b, true), a, write(caught)).
call_cleanup(( between(1, 3, X), X > 5 ), write(c)).
call_cleanup(( _ = 1 ; _ = 2 ), _ = done).
call_dcg([], _, state).
call_dcg(( [a], [b] ; [c] ), _, []).
on_exception(_, raise_exception(a), write(caught)).
set_flag(peer, 3), get_flag(peer, _).
get_flag(unset, _).
op(200, xfy, user:beside), current_op(_, _, user:beside), op(0, xfy, user:[beside]).

% Errors
must_be(list(integer), [1,2]).
must_be(list(integer), [1,a]).
must_be(list(integer), [1,_]).
must_be(list(integer), [1|_]).
must_be(list(integer), a).
must_be(list(list(integer)), [[1],[a]]).
must_be(list(nonneg), [-1]).
must_be(between(1,3), 2.0).
must_be(between(1.0,3), 2).
must_be(between(1,inf), 2).
must_be(no_such(type), 1).
is_of_type(list(list(atom)), [[a],[]]).
is_of_type(list(atom), [a|_]).
existence_error(key, a, b).
uninstantiation_error(a).
representation_error(size).
resource_error(room).
syntax_error(mistake).

% Output
format("a~@b~@", [write(1), print('A')]).
format("~@~a", [( member(X, [1,2]), write(X) ), z]).
format(atom(_), "<~@>", [format("~@", [write(x)])]).
format(atom(_), "~@", [fail]).
format(atom(_), "~@", [_]).
format(atom(_), "~@", [atom_length(_, _)]).
writef('%t %w %d %p', ['A b'+1, 'A', 'B'+1, 'C']).
writef('%s|%n|%r|%f|', [`ab`, 65, x, 3]).
writef('[%5l][%5r][%5c][%4C][%5L][%5R]', [a, b, c, d, f(x), 'A']).
writef('[%1l][%4r][%3c][%l]', [long, long, ab]).
writef('\\n\\l\\r\\t\\%\\\\ \\65\\0651 \\e %x %').
writef('%w %w', [a]).
writef('%w', [a, b]).
writef('%s %r', [abc]).
writef("%w", [1]).
writef(`%w`, [1]).
swritef(_, '%w-%w', [a, b]).
swritef(_, 'a\\n').
sformat(_, "~w-~q", [a, 'B']).
sformat(_, "a~n").
displayq('A'+b).
display(current_output, a+b).
put(current_output, 65).
print(current_output, 'A').
flush.

% Text
string_lines(_, ["a","b"]).
string_lines(_, []).
string_lines("a\nb\n", _).
string_lines("a\n\nb", _).
string_lines("", _).
string_lines(_, _).
indent_lines("> ", "a\n\n b\n  \n", _).
indent_lines(\==("a"), "> ", "a\nb", _).
dedent_lines("  a\n    b\n\n  c", _, []).
dedent_lines("\n  a\n \n\tb\n", _, []).
dedent_lines("..a\n...b", _, [chars(".")]).
dedent_lines(_, _, []).
atomics_to_string([a,1,"b"], "-", _).
atomics_to_string([a,_], "-", _).
atomic_concat(a, 1, _).
atomic_concat(_, 1, _).
atom_prefix(abc, ab).
atom_prefix(abc, b).
sub_atom_icasechk('ABCb', _, b).
sub_atom_icasechk('ABC', _, d).
get_string_code(1, "ab", _).
get_string_code(3, "ab", _).
term_string(f('A', 1+2), _, [ignore_ops(true)]).
term_string(_, "f(X,Y,X)", [variable_names(_)]).
substring("hello", 2, 3, _).
atom_char(a, _).
atom_char(_, 97).
upper_lower(0'A, _).
upper_lower(_, 0'a).
upper_lower(0'1, _).

% Terms and old names
merge([1,2,5], [2,3], _).
merge([1], [1.0], _).
checklist(integer, [1,2]).
checklist(integer, [1,a]).
sublist(integer, [1,a,2], _).
'C'(_, a, _).
genarg(_, f(a,b), _).
prolog_flag(bounded, _).
feature(bounded, _).
set_feature(bounded, true).
term_variables(f(X,_,X), _, [end]).
mapargs(succ, f(1,2), _).
mapargs(succ, f(a), _).

% Arithmetic
_ is powm(2, 100, 7).
_ is powm(12345678901234567890, 98765432109876543210, 1000000000000000000000007).
_ is powm(2, 0, 1).
_ is powm(2, -1, 5).
_ is powm(-2, 1, 5).
_ is powm(2, 3, 0).
_ is getbit(5, 2).
_ is getbit(5, 70).
_ is getbit(-1, 1).
_ is getbit(5, -1).
_ is nexttoward(1, 2).
_ is nexttoward(0, -1).
_ is round(1.0e9 * erf(0.5)).
_ is round(1.0e9 * erfc(0.5)).
_ is round(1.0e9 * lgamma(4.5)).
_ is lgamma(0).
pow(2, 10, _).
pow(2, -1, _).
pow(2.0, 2, _).
pow(a, 2, _).
pow(_, 2, _).
atan2(1, 1, _).
nth_integer_root_and_remainder(2, 10, _, _).
nth_integer_root_and_remainder(3, -10, _, _).
nth_integer_root_and_remainder(2, -10, _, _).
nth_integer_root_and_remainder(0, 10, _, _).
nth_integer_root_and_remainder(5, 0, _, _).
nth_integer_root_and_remainder(1001, 7, _, _).
nth_integer_root_and_remainder(2, a, _, _).
arithmetic_expression_value(1 + 2 * 3, _).

% Dates
date_time_stamp(date(2020,2,30,0,0,0,0,-,-), _).
date_time_stamp(date(2020,14,-3,25,61,1.5,3600,-,-), _).
date_time_stamp(date(1815,12,10), _).
date_time_stamp(date(2020,_,_,_,_,_,_,_,_), _).
date_time_stamp(date(2020,a,1,0,0,0,0,-,-), _).
date_time_stamp(date(2020,1,1,0,0,a,0,-,-), _).
date_time_stamp(today, _).
date_time_stamp(_, _).
stamp_date_time(1.5, _, 0).
stamp_date_time(-1.25, _, 0).
stamp_date_time(1000000000, _, 'UTC').
stamp_date_time(951782400, _, -3600).
stamp_date_time(0, _, mars).
stamp_date_time(a, _, 0).
stamp_date_time(_, _, 0).
stamp_date_time(0, _, _).
format_time(atom(_), '%a %A %b %B %c|%C %d %D %e %F %g %G %h %H %I %j %k %l %m %M', 1000000000.25).
format_time(atom(_), '%n %p %P %r %R %s %S %t %T %u %U %V %w %W %x %X %y %Y %z %:z %% %f %3f %+', 1000000000.25).
format_time(string(_), "%F %T %z", date(2020,1,2,3,4,5.0,-3600,-,-)).
format_time(current_output, '%d %B %Y', date(2020,1,2), posix).
format_time(atom(_), '%Q', 0).
format_time(atom(_), '%F', today).
parse_time('2020-01-02', _, _).
parse_time('20200102', _).
parse_time('2020-01-02T03:04:05Z', _, _).
parse_time("2020-01-02T03:04:05+01:00", iso_8601, _).
parse_time('2020-01-02 03:04', _).
parse_time('Fri, 08 Dec 2006 15:29:44 GMT', _, _).
parse_time(tomorrow, _).
day_of_the_week(date(2024,2,29), _).
day_of_the_week(date(2020,2,30), _).
day_of_the_week(today, _).
day_of_the_week(_, _).
day_of_the_year(date(2020,3,1), _).
date_time_value(_, date(1,2,3,4,5,6,7,-,-), _).
date_time_value(time, date(1,2,3,4,5,6,7,-,-), _).
date_time_value(time_zone, date(1,2,3,4,5,6,7,-,-), _).
date_time_value(year, date(1,2,3), _).

% Grammars
phrase(blank, _).
phrase(blanks, _).
phrase(whites, _).
phrase(digit(_), _).
phrase(digit(_), [word]).
phrase(digits(`12`), _).
phrase(digits([_]), `12`, _).
phrase(integer(_), ['1','2']).
phrase(integer(-12), _).
phrase(integer(12), `+12`).
phrase(integer(1), `12`, _).
phrase(integer(a), _).
phrase(number(1.5), _).
phrase(number(a), _).
phrase(float(1.0), _).
phrase(float(1), _).
phrase(xinteger(-255), _).
phrase(xdigit(11), _).
phrase(alpha_to_lower(0'a), _).
phrase(atom(f('A')), _).
phrase(atom(_), `ab`).
phrase(string(_), `ab`, _).
phrase(string_without("b", _), `abc`, _).
phrase(string_without(`xc`, _), `abc`, _).
phrase(string_without(b, _), `abc`, _).
phrase(string_without(`b`, _), _).
phrase(sequence(digit, _), `12a`, _).
phrase(sequence(integer, [1,2]), _).
phrase(sequence(digit, `,`, _), `1,2a`, _).
phrase(sequence(digit, `,`, _), `1,a`, _).
phrase(sequence(digit, `,`, _), `a`, _).
phrase(sequence(digit, `,`, [_]), `1,2`, _).
phrase(sequence(digit, `,`, []), `1,2`, _).
phrase(sequence(string, `,`, _), `a,b,c`).
phrase(sequence(string, `,`, _), `a,b`, _).
phrase(sequence(integer, ( `,`, blanks ), _), `1, 2,3`).
phrase(sequence(integer, `,`, [1,2]), _).
phrase(sequence(integer, `,`, []), _).
phrase(sequence(_, `,`, _), `1`).
phrase(sequence(`[`, digit, `,`, `]`, _), `[1,2]`, _).
phrase(sequence(`[`, digit, `,`, `]`, _), `[]`, _).
phrase(sequence(`[`, string, `,`, `]`, _), `[a]]`, _).
phrase(sequence(`[`, integer, `,`, `]`, [1,2]), _).
phrase(optional(`a`, {_ = no}), `a`, _).
phrase(optional(`a`, {_ = no}), `b`, _).
phrase(optional(string(_), []), `ab`, _).
phrase(optional(`a`, ( [] ; `b` )), `b`, _).
phrase(foreach(member(X, [1,2]), integer(X)), _).
phrase(foreach(member(X, [1,2]), [X,_], [c]), _).
phrase(foreach(fail, [a], [c]), _).
