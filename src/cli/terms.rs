//! Terms and substitutions that are given as arguments, and how they go into JSON.

use clap::{Args, ValueEnum};
use serde_json::{Map, Value};

use super::{Console, Failure};
use crate::syntax::{Dialect, Source, Spelling, VariableCase, Writer};
use crate::term::Term;
use crate::unify::{Binding, Pair, Reading, read_substitution, read_terms};

#[derive(Args)]
pub struct Convention {
    /// Which names are variables: X in knows(john,X), or x in Knows(John,x)
    #[arg(long, global = true, value_name = "CASE", default_value = "upper")]
    variables: Case,
}

#[derive(Clone, Copy, ValueEnum)]
enum Case {
    Upper,
    Lower,
}

impl Convention {
    pub fn dialect(&self) -> Dialect {
        let variables = match self.variables {
            Case::Upper => VariableCase::Upper,
            Case::Lower => VariableCase::Lower,
        };
        Dialect { variables, ..Dialect::default() }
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

pub fn substitution(text: &str, dialect: &Dialect, console: &mut Console) -> Result<Reading, Failure> {
    let source = Source::new("substitution", text);
    read_substitution(&source, dialect).map_err(|mistake| {
        console.diagnostic(&source, &mistake);
        Failure::Reported
    })
}

/// Writes the terms of one JSON object. Together they keep to the limit of one printed term,
/// since an mgu can have many terms that are each exponentially large.
pub struct JsonTerms<'a> {
    dialect: &'a Dialect,
    bytes_left: usize,
    /// Whether any term ends in `…`.
    pub shortened: bool,
}

impl<'a> JsonTerms<'a> {
    /// Each term may be this long, whatever the others took.
    const ALLOWANCE: usize = 200;

    pub fn new(dialect: &'a Dialect) -> JsonTerms<'a> {
        JsonTerms { dialect, bytes_left: Spelling::WRITEQ.max_bytes, shortened: false }
    }

    pub fn term(&mut self, term: &Term) -> String {
        let operators = &self.dialect.operators;
        self.written(|spelling| Writer::new(operators, spelling).write(term))
    }

    pub fn written(&mut self, write: impl FnOnce(Spelling) -> String) -> String {
        let max_bytes = self.bytes_left.max(Self::ALLOWANCE);
        let spelling = Spelling { max_bytes, variables: self.dialect.variables, ..Spelling::WRITEQ };
        let text = write(spelling);
        self.shortened |= text.len() > max_bytes;
        self.bytes_left = self.bytes_left.saturating_sub(text.len());
        text
    }

    pub fn bindings(&mut self, bindings: &[Binding]) -> Value {
        let entry = |binding: &Binding| (binding.variable.name().to_owned(), self.term(&binding.term).into());
        bindings.iter().map(entry).collect::<Map<_, _>>().into()
    }
}
