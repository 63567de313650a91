//! Time stamps and dates. Local time is UTC, so that a run is the same everywhere.

use jiff::civil::{Date, Time};
use jiff::fmt::temporal::Pieces;
use jiff::fmt::{rfc2822, strtime};
use jiff::tz::Offset;
use jiff::{Span, Timestamp, ZonedDateTime};

use super::{Builtin, Holds};
use crate::engine::Machine;
use crate::engine::machine::builtin_api::expected;
use crate::engine::raise::Raise;
use crate::engine::text::TextForm;
use crate::program::Properties;
use crate::term::packed::{Bindings, Value};
use crate::term::{Atom, Functor, Number, Term, TermView};

pub(super) const LIBRARY: &[Builtin] = &[
    Builtin::once("date_time_stamp", 2, Properties::RELATION, |m, goal| {
        let [date, stamp] = m.args(goal);
        Ok(m.unify_number(stamp, &Number::Float(Moment::of_date(m, date)?.stamp)))
    }),
    Builtin::once("stamp_date_time", 3, Properties::RELATION, stamp_date_time),
    Builtin::once("parse_time", 3, Properties::RELATION, parse_time),
    Builtin::once("$time_text", 3, Properties::RELATION, time_text),
];

/// Seconds since 1970, and how many seconds west of Greenwich they are to be shown.
#[derive(Clone, Copy)]
struct Moment {
    stamp: f64,
    west: i64,
}

fn out_of_range<E>(_: E) -> Raise {
    Raise::representation("date")
}

fn seconds(m: &Machine, value: Value) -> Result<f64, Raise> {
    m.cells().as_number(value).map(|number| number.to_f64()).ok_or_else(|| expected("float", value))
}

impl Moment {
    /// A field past its range carries over into the next larger one.
    fn of_date(m: &Machine, date: Value) -> Result<Moment, Raise> {
        let is_long = m.view(date).is(Functor::new("date", 9));
        if !is_long && !m.view(date).is(Functor::new("date", 3)) {
            return Err(expected("time", date));
        }
        let [year, month, day] = m.args(date).map(|field| m.integer(field));
        let new_year = Date::new(year?.try_into().map_err(out_of_range)?, 1, 1).map_err(out_of_range)?;
        let months = Span::new().try_months(month?.saturating_sub(1));
        let first = months.and_then(|months| new_year.checked_add(months)).map_err(out_of_range)?;
        let midnight = Offset::UTC.to_timestamp(first.to_datetime(Time::MIN)).map_err(out_of_range)?;
        let mut moment = Moment { stamp: midnight.as_second() as f64 + (day? as f64 - 1.0) * 86_400.0, west: 0 };
        if is_long {
            let [_, _, _, hour, minute, second, west] = m.args(date);
            let whole = |field: Value| if field.is_var() { Ok(0) } else { m.integer(field) };
            let second = if second.is_var() { 0.0 } else { seconds(m, second)? };
            moment.west = if west == Value::atom(Atom::MINUS) { 0 } else { whole(west)? };
            moment.stamp += whole(hour)? as f64 * 3600.0 + whole(minute)? as f64 * 60.0 + moment.west as f64 + second;
        }
        Ok(moment)
    }

    fn zoned(self) -> Result<ZonedDateTime, Raise> {
        let micros =
            Some((self.stamp * 1e6).round()).filter(|micros| micros.is_finite()).ok_or_else(|| out_of_range(()))?;
        let east = i32::try_from(self.west.saturating_neg()).map_err(out_of_range)?;
        let zone = Offset::from_seconds(east).map_err(out_of_range)?.to_time_zone();
        Ok(Timestamp::from_microsecond(micros as i64).map_err(out_of_range)?.to_zoned_datetime(zone))
    }
}

fn stamp_date_time(m: &mut Machine, goal: Value) -> Holds {
    let [stamp, date, zone] = m.args(goal);
    let stamp = seconds(m, stamp)?;
    let (west, name, saving) = match zone.as_atom().map(Atom::name) {
        Some("local") => (0, "UTC", "false"),
        Some("UTC") => (0, "UTC", "-"),
        Some(_) => return Err(Raise::Domain("timezone", zone)),
        None => (m.integer(zone)?, "-", "-"),
    };
    let time = Moment { stamp: stamp.floor(), west }.zoned()?;
    let fields = [time.month(), time.day(), time.hour(), time.minute()].map(|field| Term::int(field.into()));
    let second = Term::Number(Number::Float(f64::from(time.second()) + (stamp - stamp.floor())));
    let rest = [second, Term::int(west), Term::atom(name), Term::atom(saving)];
    Ok(m.unify_term(date, &Term::apply("date", [Term::int(time.year().into())].into_iter().chain(fields).chain(rest))))
}

fn parse_time(m: &mut Machine, goal: Value) -> Holds {
    let [text, format, stamp] = m.args(goal);
    let text = m.any_text(text)?;
    let iso = Pieces::parse(text.as_bytes()).and_then(|pieces| {
        let time = pieces.date().to_datetime(pieces.time().unwrap_or(Time::MIN));
        pieces.to_numeric_offset().unwrap_or(Offset::UTC).to_timestamp(time)
    });
    let mail = || rfc2822::parse(&text).map(|time| ("rfc_1123", time.timestamp()));
    let Ok((name, time)) = iso.map(|time| ("iso_8601", time)).or_else(|_| mail()) else { return Ok(false) };
    let seconds = Number::Float(time.as_duration().as_secs_f64());
    Ok(m.unify(format, Value::atom(Atom::new(name))) && m.unify_number(stamp, &seconds))
}

fn time_text(m: &mut Machine, goal: Value) -> Holds {
    let [template, time, result] = m.args(goal);
    let moment =
        if time.is_number() { Moment { stamp: seconds(m, time)?, west: 0 } } else { Moment::of_date(m, time)? };
    let template = posix_directives(&m.any_text(template)?)?;
    let text = strtime::format(template, &moment.zoned()?).map_err(out_of_range)?;
    m.unify_text(result, TextForm::String, &text)
}

/// The template with those directives spelt out that jiff would take otherwise than C's `strftime`.
fn posix_directives(template: &str) -> Result<String, Raise> {
    let mut spelt = String::new();
    let mut rest = template;
    while let Some((before, after)) = rest.split_once('%') {
        let letter = after.trim_start_matches(|c: char| c.is_ascii_digit() || c == ':');
        let length = after.len() - letter.len() + letter.chars().next().map_or(0, char::len_utf8);
        let directive = &rest[before.len()..][..1 + length];
        spelt.push_str(before);
        spelt.push_str(match &directive[1..] {
            "c" | "+" => "%a %b %e %T %Y",
            "x" => "%D",
            "X" => "%T",
            "r" => "%I:%M:%S %p",
            "f" => "%6f",
            "Z" => "UTC",
            ":z" | "1f" | "2f" | "3f" | "4f" | "5f" | "6f" | "7f" | "8f" | "9f" => directive,
            letter if letter.len() == 1 && "aAbBCdDeFgGhHIjklmMnpPRsStTuUVwWyYz%".contains(letter) => directive,
            _ => return Err(Raise::formal("existence_error", [Term::atom("format"), Term::atom(directive)])),
        });
        rest = &after[length..];
    }
    Ok(spelt + rest)
}
