//! Reading a source clause by clause, and going on after a mistake.

use super::lexer::{clause_tokens, code_tokens};
use super::mistake::{Mistake, Resume, misshapen};
use super::parser::{Snag, Stuck, parse};
use super::{Ast, Diagnostic, Dialect, Source, Span, Spanned, Token};
use crate::term::{Atom, Functor, TermView};

pub struct Reader<'a> {
    source: &'a Source,
    /// Lexed but not yet read from `first` on: after a missing full stop, more than one clause.
    tokens: Vec<Spanned>,
    first: usize,
    offset: usize,
    /// The last full stop, if it ended a rule.
    rule_stop: Option<Span>,
}

impl<'a> Reader<'a> {
    pub fn new(source: &'a Source) -> Reader<'a> {
        Reader::starting_at(source, 0)
    }

    pub(crate) fn starting_at(source: &'a Source, offset: usize) -> Reader<'a> {
        Reader { source, tokens: Vec::new(), first: 0, offset, rule_stop: None }
    }

    /// Where the last clause ended, after its full stop.
    pub(crate) fn offset(&self) -> usize {
        self.offset
    }

    /// The next clause, or what is wrong with it. The dialect may change between calls.
    pub fn next_clause(&mut self, dialect: &Dialect) -> Option<Result<Ast, Diagnostic>> {
        if self.first >= self.tokens.len() {
            self.tokens = clause_tokens(self.source.text(), self.offset);
            self.first = 0;
            self.offset = self.tokens.last().map_or(self.source.text().len(), |last| last.span.end());
            self.tokens.retain(|spanned| spanned.token != Token::Comment);
        }
        let tokens = self.tokens.get(self.first..).filter(|tokens| !tokens.is_empty())?;
        let open_rule = self.rule_stop.take();
        let stuck = match (parse(without_stop(tokens), dialect), tokens.get(without_stop(tokens).len())) {
            (Ok(ast), Some(stop)) => {
                self.first = self.tokens.len();
                self.rule_stop = ast.root().is(Functor::RULE).then_some(stop.span);
                return Some(misshapen(self.source, ast.root(), tokens, open_rule).map_or(Ok(ast), Err));
            }
            (Ok(_), None) => Stuck { problem: Snag::Unexpected, at: tokens.len() },
            (Err(stuck), _) => stuck,
        };
        let (diagnostic, resume) = Mistake { source: self.source, dialect, tokens, stuck, alone: false }.explain();
        match resume {
            Resume::Token(index) => self.first += index,
            Resume::Offset(offset) => (self.offset, self.first) = (offset, self.tokens.len()),
        }
        Some(Err(diagnostic))
    }
}

/// The clauses that can be read, all in one dialect.
pub fn readable_clauses<'a>(source: &'a Source, dialect: &'a Dialect) -> impl Iterator<Item = Ast> + 'a {
    let mut reader = Reader::new(source);
    std::iter::from_fn(move || reader.next_clause(dialect)).flatten()
}

pub(super) fn without_stop(tokens: &[Spanned]) -> &[Spanned] {
    tokens.split_last().filter(|(last, _)| last.token == Token::End).map_or(tokens, |(_, rest)| rest)
}

/// Reads a source that is one term, with or without a full stop.
pub fn read_term(source: &Source, dialect: &Dialect) -> Result<Ast, Diagnostic> {
    read_one(source, dialect, &Vec::from_iter(code_tokens(source.text())))
}

/// Reads a query, with or without `?-`, `| ?-` and the full stop.
pub fn read_query(source: &Source, dialect: &Dialect) -> Result<Ast, Diagnostic> {
    let tokens: Vec<Spanned> = code_tokens(source.text()).collect();
    let is_prompt = |spanned: &Spanned| spanned.token == Token::Name(Atom::QUERY);
    let goal = match &tokens[..] {
        [bar, prompt, goal @ ..] if bar.token == Token::Bar && is_prompt(prompt) => goal,
        [prompt, goal @ ..] if is_prompt(prompt) => goal,
        goal => goal,
    };
    read_one(source, dialect, goal)
}

fn read_one(source: &Source, dialect: &Dialect, tokens: &[Spanned]) -> Result<Ast, Diagnostic> {
    let term = without_stop(tokens);
    if term.is_empty() {
        return Err(Diagnostic::error("empty", Span::at(source.text().len()), "there is nothing here to read"));
    }
    if let Some(stop) = term.iter().find(|spanned| spanned.token == Token::End) {
        let diagnostic =
            Diagnostic::error("text-after-full-stop", stop.span, "this full stop ends it, but more follows");
        return Err(diagnostic.advise("join goals with a comma"));
    }
    parse(term, dialect).map_err(|stuck| Mistake { source, dialect, tokens, stuck, alone: true }.explain().0)
}
