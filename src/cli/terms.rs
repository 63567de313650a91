//! Terms that are given as arguments.

use super::console::argument;
use super::{Console, Failure};
use crate::doc::ordinal;
use crate::syntax::{Dialect, Source};
use crate::term::Term;
use crate::term::packed::OccursCheck;
use crate::unify::view::how_read_if_in_doubt;
use crate::unify::{MguProblem, Pair, read_problem, read_terms};

/// For terms that come without a program.
pub fn dialect(console: &Console) -> Dialect {
    let mut dialect = Dialect::of(console.style().variables());
    if let Some(name) = console.config.dialect {
        dialect.choose(name);
    }
    dialect
}

/// Says which names were taken for variables, if that may surprise.
pub fn tell_reading<'a>(terms: impl IntoIterator<Item = &'a Term>, dialect: &Dialect, console: &mut Console) {
    if let Some(reading) = how_read_if_in_doubt(terms, dialect.variables) {
        console.note(&reading);
    }
}

/// Reads (name, text) arguments whose terms share their variables.
pub fn terms(given: &[(&str, &str)], dialect: &Dialect, console: &mut Console) -> Result<Vec<Term>, Failure> {
    let sources: Vec<Source> = given.iter().map(|(name, text)| argument(name, text)).collect();
    console.read_one_of(&sources, read_terms(&sources, dialect))
}

/// Terms, or one set of them or of equations.
pub fn problem(
    given: &[String],
    dialect: &Dialect,
    check: OccursCheck,
    console: &mut Console,
) -> Result<MguProblem, Failure> {
    let name = |index: usize| match index {
        0 => "first term".to_owned(),
        1 => "second term".to_owned(),
        _ => format!("{} term", ordinal(index + 1)),
    };
    let sources: Vec<Source> = given.iter().enumerate().map(|(index, text)| argument(&name(index), text)).collect();
    console.read_one_of(&sources, read_problem(&sources, dialect, check))
}

pub fn pair([left, right]: [&str; 2], dialect: &Dialect, console: &mut Console) -> Result<Pair, Failure> {
    let terms = terms(&[("first term", left), ("second term", right)], dialect, console)?;
    Ok(Pair::new(&terms[0], &terms[1]))
}
