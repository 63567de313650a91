//! What the lexer hands to the parser.

use super::Span;
use crate::term::{Atom, Number};

#[derive(Debug, Clone, PartialEq)]
pub enum Token {
    Name(Atom),
    QuotedName(Atom),
    Variable(Atom),
    Number(Number),
    DoubleQuoted(Box<str>),
    BackQuoted(Box<str>),
    /// A `(` with nothing between it and the token before, as in `f(x)`.
    OpenArguments,
    Open,
    Close,
    OpenList,
    CloseList,
    OpenCurly,
    CloseCurly,
    Comma,
    Bar,
    /// The full stop that ends a clause.
    End,
    Comment,
    Bad(BadToken),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum BadToken {
    Character(char),
    UnclosedQuote,
    UnclosedComment,
    /// With the offset of its backslash in the token.
    Escape(usize),
    HugeNumber,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Spanned {
    pub token: Token,
    pub span: Span,
}

impl Token {
    pub fn name(&self) -> Option<Atom> {
        match self {
            Token::Name(name) | Token::QuotedName(name) => Some(*name),
            _ => None,
        }
    }

    /// The bracket that closes this one.
    pub fn closer(&self) -> Option<Token> {
        match self {
            Token::Open | Token::OpenArguments => Some(Token::Close),
            Token::OpenList => Some(Token::CloseList),
            Token::OpenCurly => Some(Token::CloseCurly),
            _ => None,
        }
    }

    pub fn is_closer(&self) -> bool {
        matches!(self, Token::Close | Token::CloseList | Token::CloseCurly)
    }

    pub fn starts_term(&self) -> bool {
        !(self.is_closer() || matches!(self, Token::Comma | Token::Bar | Token::End))
    }
}
