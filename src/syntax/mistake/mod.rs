//! From where the parser got stuck to what the writer probably meant.

mod brackets;
mod comments;
mod names;
mod operators;
mod quotes;
mod shape;
mod stops;
mod tokens;

pub(super) use shape::misshapen;

use super::parser::{Snag, Stuck, parse};
use super::reader::without_stop;
use super::{Diagnostic, Dialect, DialectName, Fixity, Source, Span, Spanned, Token};
use crate::term::{Atom, Functor, TermView};

pub(super) struct Mistake<'a> {
    pub source: &'a Source,
    pub dialect: &'a Dialect,
    /// From the start of the clause to the next full stop, if there is one.
    pub tokens: &'a [Spanned],
    pub stuck: Stuck,
    /// Whether the text is a query or another single term, and so holds no second clause.
    pub alone: bool,
}

/// Where reading goes on after a mistake.
pub(super) enum Resume {
    /// At the token with this index.
    Token(usize),
    /// At this offset, with fresh tokens.
    Offset(usize),
}

/// How much of the text a kind of mistake spoils.
#[derive(Clone, Copy)]
enum Spoils {
    Clause,
    /// The next clause starts where the parser got stuck.
    Nothing,
    /// What was lexed after it may have text and code the wrong way round.
    Tokens,
}

type Kind = fn(&Mistake) -> Option<Diagnostic>;

/// Tried in order: the first that recognises the mistake explains it.
const KINDS: &[(Kind, Spoils)] = &[
    (tokens::too_deep, Spoils::Clause),
    (operators::misspelt_constraint, Spoils::Clause),
    (comments::foreign_comment, Spoils::Tokens),
    (comments::stray_end, Spoils::Tokens),
    (comments::bare_text, Spoils::Tokens),
    (quotes::apostrophe, Spoils::Tokens),
    (quotes::unclosed_quote, Spoils::Tokens),
    (tokens::lookalike, Spoils::Clause),
    (tokens::bad_token, Spoils::Clause),
    (comments::percent_for_mod, Spoils::Clause),
    (operators::split_operator, Spoils::Clause),
    (operators::glued_operators, Spoils::Clause),
    (operators::foreign_operator, Spoils::Clause),
    (stops::misplaced_dot, Spoils::Clause),
    (stops::comma_before_next_rule, Spoils::Clause),
    (stops::stray_separator, Spoils::Clause),
    (brackets::misused_brackets, Spoils::Clause),
    (brackets::unopened_bracket, Spoils::Clause),
    (brackets::unclosed_bracket, Spoils::Clause),
    (stops::missing_full_stop, Spoils::Nothing),
    (names::capitalised_name, Spoils::Clause),
    (names::space_before_parenthesis, Spoils::Clause),
    (operators::priority_clash, Spoils::Clause),
    (names::broken_name, Spoils::Clause),
    (stops::missing_separator, Spoils::Clause),
];

impl Mistake<'_> {
    pub fn explain(&self) -> (Diagnostic, Resume) {
        let known = KINDS.iter().find_map(|(kind, spoils)| Some((kind(self)?, *spoils)));
        let (mut diagnostic, spoils) = known.unwrap_or_else(|| (self.unexpected(), Spoils::Clause));
        if self.is_swi_prolog() {
            diagnostic.message.push_str(" (SWI-Prolog reads this, and so does --dialect swi)");
        }
        let resume = match spoils {
            Spoils::Tokens => Resume::Offset(self.next_outdent(diagnostic.span.start())),

            Spoils::Nothing => Resume::Token(self.stuck.at.max(1)),
            Spoils::Clause if diagnostic.code == "unclosed-bracket" && self.starts_clause() => {
                Resume::Token(self.stuck.at)
            }
            Spoils::Clause => Resume::Token(self.tokens.len()),
        };
        (diagnostic, resume)
    }

    /// Whether only the dialect stands in the way.
    fn is_swi_prolog(&self) -> bool {
        let is_open = |pair: &[Spanned]| pair[0].token == Token::OpenArguments && pair[1].token == Token::Close;
        let is_arrow = |spanned: &Spanned| spanned.token == Token::Name(Atom::DOUBLE_ARROW);
        if self.dialect.is_swi() || !(self.tokens.windows(2).any(is_open) || self.tokens.iter().any(is_arrow)) {
            return false;
        }
        let mut swi = self.dialect.clone();
        swi.choose(DialectName::Swi);
        // In a query, `X => 3` is a comparison that is misspelt.
        parse(without_stop(self.tokens), &swi)
            .is_ok_and(|ast| !(self.alone && ast.root().is(Functor::SINGLE_SIDED_RULE)))
    }

    /// The start of the first line after `offset` that is indented no further than this clause.
    fn next_outdent(&self, offset: usize) -> usize {
        let mut start = self.source.rest_of_line(offset).end();
        for line in self.source.text()[start..].split_inclusive('\n') {
            if !line.trim().is_empty() && line.chars().take_while(|c| c.is_whitespace()).count() <= self.margin() {
                break;
            }
            start += line.len();
        }
        start
    }

    fn here(&self) -> Option<&Spanned> {
        self.tokens.get(self.stuck.at)
    }

    fn before(&self) -> Option<&Spanned> {
        self.back(1)
    }

    fn back(&self, count: usize) -> Option<&Spanned> {
        self.tokens.get(self.stuck.at.checked_sub(count)?)
    }

    fn after(&self) -> Option<&Spanned> {
        self.tokens.get(self.stuck.at + 1)
    }

    /// The tokens that the parser took.
    fn taken(&self) -> &[Spanned] {
        &self.tokens[..self.stuck.at]
    }

    /// Whether a whole term was read, and what follows does not continue it.
    fn term_is_complete(&self) -> bool {
        self.stuck.problem == Snag::Unexpected
    }

    fn at_end(&self) -> bool {
        self.here().is_none_or(|here| here.token == Token::End)
    }

    /// How far the clause is indented.
    fn margin(&self) -> usize {
        self.tokens.first().and_then(|first| self.source.indent(first.span.start())).unwrap_or(0)
    }

    /// Whether a token starts a line, no further in than the clause did.
    fn is_at_margin(&self, spanned: &Spanned) -> bool {
        !self.alone && self.source.indent(spanned.span.start()).is_some_and(|indent| indent <= self.margin())
    }

    fn starts_clause(&self) -> bool {
        self.stuck.at > 0 && self.here().is_some_and(|here| here.token.starts_term() && self.is_at_margin(here))
    }

    /// Whether the parser had come to the goals of a rule, a directive or a query.
    fn is_in_body(&self) -> bool {
        self.alone || self.taken().iter().any(is_neck)
    }

    /// The index of the innermost bracket that is open where the parser got stuck.
    fn open_bracket(&self) -> Option<usize> {
        let mut open = Vec::new();
        for (index, spanned) in self.taken().iter().enumerate() {
            if spanned.token.closer().is_some() {
                open.push(index);
            } else if spanned.token.is_closer() {
                open.pop();
            }
        }
        open.pop()
    }

    fn is_operator(&self, name: &str, fixity: Fixity) -> bool {
        self.dialect.operators.get(Atom::new(name), fixity).is_some()
    }

    fn names_operator(&self, spanned: &Spanned) -> bool {
        spanned.token.name().is_some_and(|name| self.dialect.operators.is_operator(name))
    }

    fn text(&self, spanned: &Spanned) -> &str {
        self.source.slice(spanned.span)
    }

    fn quote(&self, spanned: &Spanned) -> String {
        self.source.quote(spanned.span)
    }

    fn unexpected(&self) -> Diagnostic {
        let span = self.here().or(self.before()).map(|spanned| spanned.span).unwrap_or_default();
        let here = self.here().filter(|_| !self.at_end()).map(|here| self.quote(here));
        match (self.before(), here) {
            (Some(before), Some(here)) if self.term_is_complete() => {
                Diagnostic::error("missing-operator", span, format!("{here} cannot follow {}", self.quote(before)))
                    .advise("put a comma or an operator between them")
            }
            (Some(before), _) => {
                let message = format!("something is missing after {}", self.quote(before));
                let advice = if is_neck(before) { "add a goal, or leave this out" } else { "add it, or remove this" };
                Diagnostic::error("missing-term", before.span, message).advise(advice)
            }
            (None, here) => {
                let here = here.unwrap_or("a full stop".into());
                Diagnostic::error("missing-term", span, format!("a clause or a query cannot start with {here}"))
                    .advise("remove it, or look at how the line before ends")
            }
        }
    }
}

fn is_neck(spanned: &Spanned) -> bool {
    matches!(spanned.token, Token::Name(Atom::NECK | Atom::GRAMMAR | Atom::QUERY))
}

fn is_word(spanned: &Spanned) -> bool {
    matches!(spanned.token, Token::Name(name) | Token::Variable(name) if name.name().starts_with(char::is_alphabetic))
}

fn touch(first: &Spanned, second: &Spanned) -> bool {
    first.span.end() == second.span.start()
}

fn gap(first: &Spanned, second: &Spanned) -> Span {
    Span::new(first.span.end(), second.span.start())
}
