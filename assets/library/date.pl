% Dates: date(Year, Month, Day), or that with Hour, Minute, Second, Offset, Zone and Saving after it.

%! date(?Today)
:- declare(date(_), other, pure, varying, []).
date(date(Y, M, D)) :- get_time(Now), stamp_date_time(Now, date(Y, M, D, _, _, _, _, _, _), local).

%! day_of_the_week(+Date, ?Day): Monday is 1, and Sunday 7.
:- declare(day_of_the_week(_,_), other, pure, partial, []).
day_of_the_week(date(Y, M, D), Day) :- date_field('%u', date(Y, M, D), Day).

%! day_of_the_year(+Date, ?Day): the first of January is 1.
:- declare(day_of_the_year(_,_), other, pure, partial, []).
day_of_the_year(date(Y, M, D), Day) :- date_field('%j', date(Y, M, D), Day).

date_field(Directive, Date, Number) :- '$time_text'(Directive, Date, Text), number_string(Number, Text).

%! date_time_value(?Key, +Date, ?Value): a part of a date with a time.
:- declare(date_time_value(_,_,_), other, pure, partial, []).
date_time_value(Key, date(Y, M, D, H, Min, S, Offset, Zone, Saving), Value) :-
    Parts = [year-Y, month-M, day-D, hour-H, minute-Min, second-S, utc_offset-Offset, time_zone-Zone,
             daylight_saving-Saving, date-date(Y, M, D), time-time(H, Min, S)],
    ( var(Key) -> one_of(Parts, Key-Part) ; memberchk(Key-Part, Parts) ),
    Part \== (-), Value = Part.

%! parse_time(+Text, ?Stamp)
:- declare(parse_time(_,_), other, pure, partial, []).
parse_time(Text, Stamp) :- parse_time(Text, _, Stamp).

%! format_time(+Sink, +Template, +Time): Time is a stamp or a date, and the directives are those of C's strftime.
:- declare(format_time(_,_,_), other, output, by_age, []).
format_time(Sink, Template, Time) :- '$time_text'(Template, Time, Text), format(Sink, '~s', [Text]).

%! format_time(+Sink, +Template, +Time, +Locale): the one Locale is posix.
:- declare(format_time(_,_,_,_), other, output, by_age, []).
format_time(Sink, Template, Time, Locale) :-
    must_be(atom, Locale), ( Locale == posix -> format_time(Sink, Template, Time) ; domain_error(locale, Locale) ).
