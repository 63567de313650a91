//! The tokens of one clause to a term, by operator precedence.
//!
//! chumsky's `pratt` cannot express `xfx` or operators used as atoms, and the table changes from
//! clause to clause, so this is a `custom` parser.

use chumsky::input::InputRef;
use chumsky::prelude::*;

use super::ast::ExprId;
use super::{Ast, Dialect, DoubleQuotes, Fixity, Operator, OperatorKind, Span, Spanned, Token};
use crate::stack::deep;
use crate::term::{Atom, Number, Shape};

pub(super) const MAX_NESTING: usize = 100_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Snag {
    /// A term should start here.
    NoTerm,
    /// A term is complete, and this can neither continue nor close it.
    Unexpected,
    /// This operator cannot take what is on its left without brackets.
    PriorityClash,
    TooDeep,
}

/// A problem at the token with this index, which is past the last if the tokens ran out.
#[derive(Debug, Clone, Copy)]
pub(super) struct Stuck {
    pub problem: Snag,
    pub at: usize,
}

/// `tokens` has no comments and no full stop.
pub(super) fn parse(tokens: &[Spanned], dialect: &Dialect) -> Result<Ast, Stuck> {
    let whole = custom(|input| {
        let mut parser = Precedence { input, dialect, ast: Ast::default(), depth: 0, last: Span::default() };
        let term = parser.term(Place::FREE).and_then(|_| match parser.peek() {
            None => Ok(std::mem::take(&mut parser.ast)),
            Some(_) => Err(parser.stuck(Snag::Unexpected)),
        });
        while parser.next().is_some() {}
        Ok(term)
    });
    whole.parse(tokens).into_output().unwrap_or(Err(Stuck { problem: Snag::NoTerm, at: 0 }))
}

/// What a term may be where it stands.
#[derive(Clone, Copy)]
struct Place {
    priority: u16,
    /// In arguments and lists, `,` and `|` separate. As in SWI-Prolog, all other operators are allowed.
    in_sequence: bool,
}

impl Place {
    const FREE: Place = Place { priority: Operator::CLAUSE, in_sequence: false };
    const ITEM: Place = Place { priority: Operator::CLAUSE, in_sequence: true };

    fn up_to(self, priority: u16) -> Place {
        Place { priority, ..self }
    }
}

/// A term and its priority.
type Parsed = Result<(ExprId, u16), Stuck>;

struct Precedence<'p, 'src: 'parse, 'parse> {
    input: &'p mut InputRef<'src, 'parse, &'src [Spanned], extra::Default>,
    dialect: &'p Dialect,
    ast: Ast,
    depth: usize,
    /// The span of the token taken last.
    last: Span,
}

impl<'src> Precedence<'_, 'src, '_> {
    fn ahead(&mut self) -> &'src [Spanned] {
        let here = self.input.cursor();
        self.input.slice_from(&here..)
    }

    fn peek(&mut self) -> Option<&'src Token> {
        self.input.peek_ref().map(|next| &next.token)
    }

    fn next(&mut self) -> Option<&'src Token> {
        let next = self.input.next_ref()?;
        self.last = next.span;
        Some(&next.token)
    }

    fn take(&mut self, token: &Token) -> bool {
        self.peek() == Some(token) && self.next().is_some()
    }

    fn expect(&mut self, token: &Token) -> Result<(), Stuck> {
        if self.take(token) { Ok(()) } else { Err(self.stuck(Snag::Unexpected)) }
    }

    fn stuck(&mut self, problem: Snag) -> Stuck {
        Stuck { problem, at: *self.input.cursor().inner() }
    }

    fn term(&mut self, place: Place) -> Result<ExprId, Stuck> {
        // A clause's head or body is two levels down before it nests at all.
        if self.depth > MAX_NESTING + 2 {
            return Err(self.stuck(Snag::TooDeep));
        }
        self.depth += 1;
        let term = deep(|| {
            let left = self.primary(place)?;
            self.operations(left, place)
        });
        self.depth -= 1;
        term
    }

    /// Applies infix and postfix operators to `left` for as long as the place allows.
    fn operations(&mut self, (mut left, mut priority): (ExprId, u16), place: Place) -> Result<ExprId, Stuck> {
        while let Some((name, operator)) = self.operator_ahead(place).filter(|(_, op)| op.priority <= place.priority) {
            if priority > operator.left() {
                return Err(self.stuck(Snag::PriorityClash));
            }
            self.next();
            let start = self.ast.span(left);
            left = if operator.kind.fixity() == Fixity::Infix {
                let right = self.term(place.up_to(operator.right()))?;
                self.ast.compound(name, &[left, right], start.to(self.last))
            } else {
                self.ast.compound(name, &[left], start.to(self.last))
            };
            priority = operator.priority;
        }
        Ok(left)
    }

    fn operator_ahead(&mut self, place: Place) -> Option<(Atom, Operator)> {
        let (first, rest) = self.ahead().split_first()?;
        let name = match &first.token {
            Token::Comma if !place.in_sequence => {
                return Some((Atom::COMMA, Operator { priority: 1000, kind: OperatorKind::Xfy }));
            }
            Token::Bar if !place.in_sequence => {
                // At the priority of `;` a bar is an old way to write one.
                let bar = self.dialect.operators.get(Atom::BAR, Fixity::Infix)?;
                return Some((if bar.priority == 1100 { Atom::SEMICOLON } else { Atom::BAR }, bar));
            }
            token => token.name().filter(|name| ![Atom::COMMA, Atom::BAR].contains(name))?,
        };
        let [infix, postfix] = [Fixity::Infix, Fixity::Postfix].map(|fixity| self.dialect.operators.get(name, fixity));
        let operator = if postfix.is_some() && !self.starts_operand(rest) { postfix } else { infix.or(postfix) };
        Some((name, operator?))
    }

    /// Whether these tokens start a term, rather than continue one whose last word is an atom.
    fn starts_operand(&self, tokens: &[Spanned]) -> bool {
        let Some((first, rest)) = tokens.split_first() else { return false };
        let Some(name) = first.token.name() else { return first.token.starts_term() };
        let is = |fixity| self.dialect.operators.get(name, fixity).is_some();
        match rest.first().map(|second| &second.token) {
            Some(Token::OpenArguments) => true,
            _ if is(Fixity::Prefix) => true,
            second if is(Fixity::Infix) => !second.is_some_and(Token::starts_term),
            _ => !is(Fixity::Postfix),
        }
    }

    fn primary(&mut self, place: Place) -> Parsed {
        let no_term = self.stuck(Snag::NoTerm);
        let token = self.next().ok_or(no_term)?;
        let start = self.last;
        let lower = self.dialect.variables.is_lower();
        let term = match token {
            Token::Name(name) if lower && self.stands_alone(*name) => self.ast.variable(*name, start),
            Token::Variable(name) if lower && !name.name().starts_with('_') => return self.named(*name, start, place),
            Token::Name(name) | Token::QuotedName(name) => return self.named(*name, start, place),
            Token::Variable(name) => self.ast.variable(*name, start),
            Token::Number(number) => self.ast.leaf(Shape::Number(number.clone()), start),
            Token::DoubleQuoted(text) => self.text(text, self.dialect.double_quotes),
            Token::BackQuoted(text) => self.text(text, DoubleQuotes::Codes),
            Token::OpenList if self.take(&Token::CloseList) => return self.named(Atom::NIL, start, place),
            Token::OpenCurly if self.take(&Token::CloseCurly) => return self.named(Atom::CURLY, start, place),
            Token::OpenList => self.list(start)?,
            Token::OpenCurly => {
                let inside = self.term(Place::FREE)?;
                self.expect(&Token::CloseCurly)?;
                self.ast.compound(Atom::CURLY, &[inside], start.to(self.last))
            }
            Token::Open | Token::OpenArguments => {
                let inside = self.term(Place::FREE)?;
                self.expect(&Token::Close)?;
                self.ast.set_span(inside, start.to(self.last));
                inside
            }
            _ => return Err(no_term),
        };
        Ok((term, 0))
    }

    /// Whether the name just taken is a lower-case word with neither arguments nor an operand.
    fn stands_alone(&mut self, name: Atom) -> bool {
        let ahead = self.ahead();
        let operates = self.dialect.operators.get(name, Fixity::Prefix).is_some() && self.starts_operand(ahead);
        self.dialect.variables.is_variable(name.name()) && self.peek() != Some(&Token::OpenArguments) && !operates
    }

    /// After a name: a compound, a negative number, a prefix operation or an atom.
    fn named(&mut self, name: Atom, start: Span, place: Place) -> Parsed {
        if self.take(&Token::OpenArguments) {
            // No compound has no arguments, so `name()` is the atom, as it is in a head or a goal of SWI-Prolog's.
            if self.dialect.is_swi() && self.take(&Token::Close) {
                return Ok((self.ast.leaf(Shape::Atom(name), start.to(self.last)), 0));
            }
            let args = self.sequence()?;
            self.expect(&Token::Close)?;
            return Ok((self.ast.compound(name, &args, start.to(self.last)), 0));
        }
        let ahead = self.ahead();
        if let [Spanned { token: Token::Number(number), span }, ..] = ahead
            && name == Atom::MINUS
            && span.start() == start.end()
        {
            self.next();
            return Ok((self.ast.leaf(Shape::Number(number.negated()), start.to(*span)), 0));
        }
        match self.dialect.operators.get(name, Fixity::Prefix) {
            Some(operator) if self.starts_operand(ahead) => {
                // `X = \+ a` is allowed, as in SWI-Prolog.
                let operand = self.term(place.up_to(operator.right().min(place.priority)))?;
                Ok((self.ast.compound(name, &[operand], start.to(self.last)), operator.priority.min(place.priority)))
            }
            _ => Ok((self.ast.leaf(Shape::Atom(name), start.to(self.last)), 0)),
        }
    }

    fn sequence(&mut self) -> Result<Vec<ExprId>, Stuck> {
        let mut items = vec![self.term(Place::ITEM)?];
        while self.take(&Token::Comma) {
            items.push(self.term(Place::ITEM)?);
        }
        Ok(items)
    }

    fn list(&mut self, start: Span) -> Result<ExprId, Stuck> {
        let items = self.sequence()?;
        let tail = if self.take(&Token::Bar) { Some(self.term(Place::ITEM)?) } else { None };
        self.expect(&Token::CloseList)?;
        let tail = tail.unwrap_or_else(|| self.ast.leaf(Shape::Atom(Atom::NIL), self.last));
        Ok(self.ast.list(&items, tail, start.to(self.last)))
    }

    fn text(&mut self, text: &str, meaning: DoubleQuotes) -> ExprId {
        let span = self.last;
        let item: fn(char) -> Shape = match meaning {
            DoubleQuotes::Atom => return self.ast.leaf(Shape::Atom(Atom::new(text)), span),
            DoubleQuotes::String => return self.ast.leaf(Shape::Text(Atom::new(text)), span),
            DoubleQuotes::Codes => |c| Shape::Number(Number::Int(u32::from(c).into())),
            DoubleQuotes::Chars => |c| Shape::Atom(Atom::new(c.encode_utf8(&mut [0; 4]))),
        };
        let items: Vec<_> = text.chars().map(|c| self.ast.leaf(item(c), span)).collect();
        let tail = self.ast.leaf(Shape::Atom(Atom::NIL), span);
        self.ast.list(&items, tail, span)
    }
}
