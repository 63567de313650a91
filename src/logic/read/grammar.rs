//! The pieces that the grammars are built from. They note how far a parse got, for the error message.

use std::cell::Cell;

use chumsky::prelude::*;

use super::lexer::{Bracket, Lexeme, Token};
use crate::term::{Atom, Term};

pub const MAX_NESTING: usize = 1000;

pub(super) type Production<'a, O> = Boxed<'a, 'a, &'a [Lexeme], O>;

/// Where a parse failed.
#[derive(Debug, Clone, Copy)]
pub(super) struct Stuck {
    /// The index of the first token that no rule took, which is past the last if they ran out.
    pub at: usize,
    pub too_deep: bool,
}

#[derive(Default)]
pub(super) struct Grammar {
    reached: Cell<usize>,
    depth: Cell<usize>,
    too_deep: Cell<bool>,
}

impl Grammar {
    pub fn parse<'a, O>(&self, rule: &Production<'a, O>, lexemes: &'a [Lexeme]) -> Result<O, Stuck> {
        let output = rule.parse(lexemes).into_output();
        let stuck = Stuck { at: self.reached.take(), too_deep: self.too_deep.take() };
        output.ok_or(stuck)
    }

    /// One token, if `meaning` gives it one.
    pub fn pick<'a, O: 'a>(&'a self, meaning: impl Fn(&Token) -> Option<O> + 'a) -> Production<'a, O> {
        let take = move |lexeme: &Lexeme, span: SimpleSpan| {
            let meant = meaning(&lexeme.token).ok_or_else(EmptyErr::default)?;
            self.reached.set(self.reached.get().max(span.end));
            Ok(meant)
        };
        any_ref().try_map(take).boxed()
    }

    pub fn token<'a>(&'a self, wanted: Token) -> Production<'a, ()> {
        self.pick(move |token| (*token == wanted).then_some(()))
    }

    /// A name without quotes that passes `test`.
    pub fn word<'a>(&'a self, test: fn(&str) -> bool) -> Production<'a, Atom> {
        self.pick(move |token| match token {
            Token::Name(name) if test(name.name()) => Some(*name),
            _ => None,
        })
    }

    pub fn quoted<'a>(&'a self) -> Production<'a, Atom> {
        self.pick(|token| if let Token::Quoted(name) = token { Some(*name) } else { None })
    }

    pub fn value<'a>(&'a self) -> Production<'a, Term> {
        self.pick(|token| if let Token::Value(value) = token { Some(value.clone()) } else { None })
    }

    pub fn truth<'a>(&'a self) -> Production<'a, bool> {
        self.pick(|token| if let Token::Truth(value) = token { Some(*value) } else { None })
    }

    pub fn within<'a, O: 'a>(&'a self, bracket: Bracket, inside: Production<'a, O>) -> Production<'a, O> {
        let open = self.pick(move |token| (token.opens() == Some(bracket)).then_some(()));
        inside.delimited_by(open, self.token(Token::Close(bracket))).boxed()
    }

    /// One item or more, with commas between.
    pub fn list<'a, O: 'a>(&'a self, item: Production<'a, O>) -> Production<'a, Vec<O>> {
        item.separated_by(self.token(Token::Comma)).at_least(1).collect().boxed()
    }

    /// Any number of items in braces.
    pub fn set<'a, O: 'a>(&'a self, item: Production<'a, O>) -> Production<'a, Vec<O>> {
        self.within(Bracket::Curly, self.list(item).or_not().map(Option::unwrap_or_default).boxed())
    }

    /// A rule that may use itself, up to [`MAX_NESTING`] deep.
    pub fn recursive<'a, O: 'a>(
        &'a self,
        define: impl FnOnce(Production<'a, O>) -> Production<'a, O>,
    ) -> Production<'a, O> {
        let guarded = |itself: Recursive<_>| {
            let rule = define(itself.boxed());
            custom(move |input| {
                self.too_deep.set(self.too_deep.get() || self.depth.get() > MAX_NESTING);
                if self.too_deep.get() {
                    return Err(EmptyErr::default());
                }
                self.depth.update(|depth| depth + 1);
                let output = input.parse(&rule);
                self.depth.update(|depth| depth - 1);
                output
            })
        };
        recursive(guarded).boxed()
    }
}
