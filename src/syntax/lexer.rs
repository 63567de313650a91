//! Characters to tokens. The lexer never fails: what it cannot read becomes a [`Token::Bad`].

use std::cell::RefCell;

use chumsky::prelude::*;
use dashu_int::IBig;
use dashu_int::ops::{BitTest, UnsignedAbs};

use super::chars::{self, is_alphanumeric, is_invisible, is_layout, is_symbol};
use super::pasted::as_typed;
use super::quoting::unescape;
use super::token::BadToken;
use super::{Span, Spanned, Token};
use crate::term::{Atom, Number};

trait Lexes<'a, O>: Parser<'a, &'a str, O> + Clone {}
impl<'a, O, P: Parser<'a, &'a str, O> + Clone> Lexes<'a, O> for P {}

/// The tokens of `text` from `offset` on, comments included.
pub fn tokens(text: &str, mut offset: usize) -> impl Iterator<Item = Spanned> {
    let clauses = std::iter::from_fn(move || {
        let clause = clause_tokens(text, offset);
        offset = clause.last()?.span.end();
        Some(clause)
    });
    clauses.flatten()
}

/// The tokens of `text` that are no comments.
pub fn code_tokens(text: &str) -> impl Iterator<Item = Spanned> {
    tokens(text, 0).filter(|spanned| spanned.token != Token::Comment)
}

/// Whether it has nothing but layout and comments.
pub fn is_blank(text: &str) -> bool {
    code_tokens(text).next().is_none()
}

/// The tokens from `offset` up to and including the next full stop.
pub(super) fn clause_tokens(text: &str, offset: usize) -> Vec<Spanned> {
    let found = RefCell::new(Vec::new());
    let gap = such_that(is_layout).repeated().to_slice();
    let next = gap.then(token().map_with(|token, extra| (token, extra.span())));
    let start = if offset == 0 && text.starts_with("#!") { text.find('\n').unwrap_or(text.len()) } else { offset };
    // The tokens leave by the side: chumsky's own way to stop early walks over the rest of the text.
    let clause = custom(|input| {
        let mut found = found.borrow_mut();
        while let Ok((gap, (token, span))) = input.parse(&next) {
            let follows_comment = found.last().is_some_and(|last: &Spanned| last.token == Token::Comment);
            let touches = gap.chars().all(is_invisible) && !follows_comment;
            let token = if token == Token::Open && touches { Token::OpenArguments } else { token };
            let ends = token == Token::End;
            found.push(Spanned { token, span: Span::new(start + span.start, start + span.end) });
            if ends {
                break;
            }
        }
        Ok(())
    });
    let _: ParseResult<(), EmptyErr> =
        Parser::<_, _, extra::Default>::parse(&clause, text.get(start..).unwrap_or_default());
    found.take()
}

fn such_that<'a>(test: impl Fn(char) -> bool + Clone) -> impl Lexes<'a, char> {
    any().filter(move |c: &char| test(*c))
}

fn token<'a>() -> impl Lexes<'a, Token> {
    let punctuation = select! {
        '(' => Token::Open, ')' => Token::Close, '[' => Token::OpenList, ']' => Token::CloseList,
        '{' => Token::OpenCurly, '}' => Token::CloseCurly, ',' => Token::Comma, '|' => Token::Bar,
        '!' => Token::Name(Atom::CUT), ';' => Token::Name(Atom::SEMICOLON),
    };
    let after_end = such_that(|c| is_layout(c) || c == '%').ignored().or(end());
    let word = |first: fn(char) -> bool| {
        such_that(first).then(such_that(|c| is_alphanumeric(c) || is_invisible(c)).repeated()).to_slice().map(name)
    };
    let symbols = such_that(is_symbol).separated_by(such_that(is_invisible).repeated()).at_least(1);
    choice((
        punctuation,
        word(chars::starts_atom).map(Token::Name),
        word(chars::starts_variable).map(Token::Variable),
        number(),
        just('.').then(after_end.rewind()).to(Token::End),
        comment(),
        symbols.to_slice().map(name).map(Token::Name),
        quoted(|c| c == '\'', '\'', |text| Token::QuotedName(Atom::new(&text))),
        quoted(|c| c == '"', '"', |text| Token::DoubleQuoted(text.into())),
        quoted(|c| c == '`', '`', |text| Token::BackQuoted(text.into())),
        quoted(chars::is_curly_single_quote, '\'', |text| Token::QuotedName(Atom::new(&text))),
        quoted(chars::is_curly_double_quote, '"', |text| Token::DoubleQuoted(text.into())),
        any().map(|c| Token::Bad(BadToken::Character(c))),
    ))
}

fn name(text: &str) -> Atom {
    Atom::new(&as_typed(text))
}

fn comment<'a>() -> impl Lexes<'a, Token> {
    let line = just('%').then(none_of('\n').repeated()).to(Token::Comment);
    let inside = any().and_is(just("*/").not()).repeated();
    let block = just("/*").then(inside).ignore_then(just("*/").or_not());
    line.or(block.map(|close| close.map_or(Token::Bad(BadToken::UnclosedComment), |_| Token::Comment)))
}

/// A backslash and what belongs to it, valid or not.
fn escape<'a>() -> impl Lexes<'a, ()> {
    let hex = just('x').then(such_that(|c| c.is_ascii_hexdigit()).repeated()).ignored();
    let octal = such_that(|c| c.is_digit(8)).repeated().at_least(1);
    just('\\').ignore_then(hex.or(octal).then_ignore(just('\\').or_not()).or(any().ignored()))
}

/// Text opened by a quote that `opens` accepts, and closed by such a one or by `plain`.
fn quoted<'a>(opens: fn(char) -> bool, plain: char, token: fn(String) -> Token) -> impl Lexes<'a, Token> {
    let closes = move |c: char| c == plain || opens(c);
    // A curly quote before a letter is an apostrophe, as in ‘don’t’.
    let apostrophe = just('’').then(such_that(char::is_alphabetic)).ignored();
    let doubled = just(plain).then(just(plain)).ignored();
    let inside = choice((escape(), doubled, apostrophe, such_that(move |c| !closes(c)).ignored())).repeated();
    let closed = inside.to_slice().then_ignore(such_that(closes));
    let unclosed = none_of('\n').repeated().to(Token::Bad(BadToken::UnclosedQuote));
    let unquoted = move |text: &str| unescape(text, plain).map_or_else(|at| Token::Bad(BadToken::Escape(at)), token);
    such_that(opens).ignore_then(closed.map(unquoted).or(unclosed))
}

fn number<'a>() -> impl Lexes<'a, Token> {
    let digits = |radix: u32| such_that(move |c| c.is_digit(radix)).repeated().at_least(1);
    let prefixed = move |prefix: &'static str, radix| {
        just(prefix).ignore_then(digits(radix).to_slice()).map(move |text| integer(text, radix))
    };
    let character = choice((just("''").ignored(), escape(), none_of('\n').ignored()));
    let code = just("0'").ignore_then(character.to_slice()).try_map(|text: &str, _| character_code(text));
    let based = digits(10).at_most(2).to_slice().then_ignore(just('\'')).then(digits(36).to_slice());
    let based = based.try_map(|(radix, text): (&str, &str), _| match radix.parse() {
        Ok(radix @ 2..=36) if text.chars().all(|c| c.is_digit(radix)) => Ok(integer(text, radix)),
        _ => Err(EmptyErr::default()),
    });
    let exponent = one_of("eE").then(one_of("+-").or_not()).then(digits(10)).ignored();
    let fraction = just('.').then(digits(10)).then(exponent.clone().or_not()).ignored();
    let float = digits(10).then(fraction.or(exponent)).to_slice().map(|text: &str| match text.parse::<f64>() {
        Ok(x) if x.is_finite() => Token::Number(Number::Float(x)),
        _ => Token::Bad(BadToken::HugeNumber),
    });
    let special = just("1.0Inf").to(f64::INFINITY).or(just("1.5NaN").to(f64::NAN));
    let decimal = digits(10).separated_by(just('_')).at_least(1).to_slice().map(|text| integer(text, 10));
    let special = special.map(|x| Token::Number(Number::Float(x)));
    let any_form = (code, prefixed("0x", 16), prefixed("0o", 8), prefixed("0b", 2), based, special, float, decimal);
    such_that(|c| c.is_ascii_digit()).rewind().ignore_then(choice(any_form))
}

fn character_code(text: &str) -> Result<Token, EmptyErr> {
    let character = unescape(text, '\'').ok().and_then(|text| text.chars().next());
    character.map(|c| Token::Number(Number::Int(u32::from(c).into()))).ok_or_else(EmptyErr::default)
}

fn integer(digits: &str, radix: u32) -> Token {
    if let Ok(small) = i64::from_str_radix(digits, radix) {
        return Token::Number(Number::Int(small));
    }
    let surely_huge = digits.len() * radix.ilog2() as usize > Number::MAX_BITS + 8;
    let big = if surely_huge { None } else { IBig::from_str_radix(digits, radix).ok() };
    let big = big.filter(|big| big.unsigned_abs().bit_len() <= Number::MAX_BITS);
    big.map_or(Token::Bad(BadToken::HugeNumber), |big| Token::Number(big.into()))
}
