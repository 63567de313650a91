//! Terms and substitutions that are given as arguments.

use clap::Args;

use super::options::named;
use super::{Console, Failure};
use crate::syntax::{Dialect, Source, VariableCase};
use crate::term::Term;
use crate::unify::{Pair, WrittenSubstitution, read_substitution, read_terms};

#[derive(Args)]
pub struct Convention {
    /// Which names are variables: X in knows(john,X), or x in Knows(John,x)
    #[arg(long, global = true, value_name = "CASE", default_value = "upper")]
    #[arg(value_parser = named(&[("upper", VariableCase::Upper), ("lower", VariableCase::Lower)]))]
    pub variables: VariableCase,
}

impl Convention {
    pub fn dialect(&self, console: &Console) -> Dialect {
        let mut dialect = Dialect { variables: self.variables, ..Dialect::default() };
        console.config.dialect.into_iter().for_each(|name| dialect.choose(name));
        dialect
    }
}

/// Reads (name, text) arguments whose terms share their variables.
pub fn terms(given: &[(&str, &str)], dialect: &Dialect, console: &mut Console) -> Result<Vec<Term>, Failure> {
    let sources: Vec<Source> = given.iter().map(|(name, text)| Source::new(*name, *text)).collect();
    read_terms(&sources, dialect).map_err(|(index, mistake)| {
        console.diagnostic(&sources[index], &mistake);
        Failure::Reported
    })
}

pub fn pair([left, right]: [&str; 2], dialect: &Dialect, console: &mut Console) -> Result<Pair, Failure> {
    let terms = terms(&[("first term", left), ("second term", right)], dialect, console)?;
    Ok(Pair::new(&terms[0], &terms[1]))
}

pub fn substitution(text: &str, dialect: &Dialect, console: &mut Console) -> Result<WrittenSubstitution, Failure> {
    let source = Source::new("substitution", text);
    console.read(&source, read_substitution(&source, dialect))
}
