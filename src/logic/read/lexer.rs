//! Characters to tokens, for both notations. What cannot be read becomes a token too.

use chumsky::prelude::*;
use dashu_int::IBig;
use unicode_normalization::UnicodeNormalization;

use crate::logic::{Junctor, Quantifier};
use crate::syntax::Span;
use crate::syntax::chars::{is_alphanumeric, is_layout};
use crate::term::{Atom, Number, Term};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Bracket {
    Round,
    Square,
    Curly,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Connective {
    Junctor(Junctor),
    /// TPTP's `~&` and `~|`.
    Negated(Junctor),
    Implies,
    If,
    Iff,
    Xor,
}

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Token {
    Name(Atom),
    Quoted(Atom),
    /// A number, or an object in double quotes.
    Value(Term),
    Truth(bool),
    Not,
    Connective(Connective),
    Quantifier(Quantifier),
    /// A quantifier together with one of its variables.
    Binder(Quantifier, Atom),
    /// A predicate or function that is written between its arguments.
    Infix(&'static str),
    Unequal,
    Open(Bracket),
    /// The `(` after the name of a predicate or function.
    Arguments,
    Close(Bracket),
    Comma,
    Colon,
    Semicolon,
    Stop,
    Turnstile,
    UnclosedQuote,
    UnclosedComment,
    Unknown,
}

#[derive(Debug, Clone)]
pub(super) struct Lexeme {
    pub token: Token,
    pub span: Span,
    pub starts_line: bool,
}

/// From the first to the last. There must be one.
pub(super) fn span_of(lexemes: &[Lexeme]) -> Span {
    lexemes[0].span.to(lexemes[lexemes.len() - 1].span)
}

impl Token {
    pub fn opens(&self) -> Option<Bracket> {
        match self {
            Token::Open(bracket) => Some(*bracket),
            Token::Arguments => Some(Bracket::Round),
            _ => None,
        }
    }

    pub fn can_end_formula(&self) -> bool {
        matches!(self, Token::Name(_) | Token::Quoted(_) | Token::Value(_) | Token::Truth(_) | Token::Close(_))
    }

    /// How many more brackets are open after it.
    pub fn nesting(&self) -> isize {
        isize::from(self.opens().is_some()) - isize::from(matches!(self, Token::Close(_)))
    }
}

/// Each token with its spellings, which spaces separate.
pub(super) type Spellings = &'static [(Token, &'static str)];

const PUNCTUATION: Spellings = &[
    (Token::Open(Bracket::Round), "("),
    (Token::Close(Bracket::Round), ")"),
    (Token::Open(Bracket::Square), "["),
    (Token::Close(Bracket::Square), "]"),
    (Token::Comma, ","),
    (Token::Colon, ":"),
    (Token::Stop, "."),
    (Token::Infix("="), "="),
];

/// `symbols` are those of one notation. The longest spelling that fits is taken.
pub(super) fn lex(text: &str, symbols: Spellings) -> Vec<Lexeme> {
    let spelt = |(token, spellings): &'static (Token, &str)| spellings.split(' ').map(move |text| (text, token));
    let mut table: Vec<(&str, &Token)> = symbols.iter().chain(PUNCTUATION).flat_map(spelt).collect();
    table.sort_by_key(|(spelling, _)| std::cmp::Reverse(spelling.len()));
    let symbol =
        choice(table.into_iter().map(|(spelling, token)| just(spelling).to(token.clone())).collect::<Vec<_>>());

    let such_that = |test: fn(char) -> bool| any::<_, extra::Default>().filter(move |c: &char| test(*c));
    let line_comment = one_of("%#").then(none_of('\n').repeated()).ignored();
    let block_comment = just("/*").then(any().and_is(just("*/").not()).repeated()).then(just("*/")).ignored();
    let gap = choice((such_that(is_layout).ignored(), line_comment, block_comment)).repeated().to_slice();

    let word = such_that(|c| c.is_alphabetic() || c == '_').then(such_that(is_alphanumeric).repeated());
    let name = word.then(one_of("'′’").repeated()).to_slice().map(name);
    let digits = such_that(|c| c.is_ascii_digit()).repeated().at_least(1);
    let number = digits.then(just('.').then(digits).or_not()).to_slice().map(number);
    let quoted = |quote: char| {
        let inside = just('\\').ignore_then(none_of('\n')).or(none_of([quote, '\n']));
        inside.repeated().collect::<String>().delimited_by(just(quote), just(quote)).map(|text| Atom::new(&text))
    };
    let token = choice((
        name,
        number,
        just("/*").then(any().repeated()).to(Token::UnclosedComment),
        quoted('\'').map(Token::Quoted),
        quoted('"').map(|text| Token::Value(Term::Text(text))),
        one_of("'\"").then(none_of('\n').repeated()).to(Token::UnclosedQuote),
        symbol,
        one_of("$\\").then(such_that(is_alphanumeric).repeated()).to(Token::Unknown),
        any().to(Token::Unknown),
    ));
    let placed = token.map_with(|token, extra| (token, extra.span()));
    let lexeme = gap.then(placed).map(|(gap, (token, span)): (&str, (Token, SimpleSpan))| Lexeme {
        token,
        span: Span::new(span.start, span.end),
        starts_line: gap.contains('\n'),
    });
    lexeme.repeated().collect().then_ignore(gap).parse(text).into_output().unwrap_or_default()
}

fn name(text: &str) -> Token {
    Token::Name(Atom::new(&text.nfc().map(|c| if matches!(c, '\'' | '’') { '′' } else { c }).collect::<String>()))
}

fn number(text: &str) -> Token {
    let integer = Some(text).filter(|text| text.len() < 10_000).and_then(|text| text.parse::<IBig>().ok());
    let float = || text.parse().ok().filter(|x: &f64| x.is_finite()).map(Number::Float);
    integer.map(Number::from).or_else(float).map_or(Token::Unknown, |number| Token::Value(Term::Number(number)))
}
