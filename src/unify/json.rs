//! Terms and substitutions in JSON.

use super::Binding;
use crate::doc::Members;
use crate::syntax::{Dialect, WriteOptions, Writer};
use crate::term::Term;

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
        JsonTerms { dialect, bytes_left: WriteOptions::WRITEQ.max_bytes, shortened: false }
    }

    pub fn term(&mut self, term: &Term) -> String {
        let operators = &self.dialect.operators;
        self.written(|spelling| Writer::new(operators, spelling).write(term))
    }

    pub fn written(&mut self, write: impl FnOnce(WriteOptions) -> String) -> String {
        let max_bytes = self.bytes_left.max(Self::ALLOWANCE);
        let spelling = WriteOptions { max_bytes, variables: self.dialect.variables, ..WriteOptions::WRITEQ };
        let text = write(spelling);
        self.shortened |= text.len() > max_bytes;
        self.bytes_left = self.bytes_left.saturating_sub(text.len());
        text
    }

    pub fn terms<'t>(&mut self, terms: impl IntoIterator<Item = &'t Term>) -> Vec<String> {
        terms.into_iter().map(|term| self.term(term)).collect()
    }

    pub fn bindings(&mut self, bindings: &[Binding]) -> Members<String> {
        bindings.iter().map(|binding| (binding.variable.name().to_owned(), self.term(&binding.term))).collect()
    }
}
