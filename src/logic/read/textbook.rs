//! The grammar of textbook notation.

use std::cell::RefCell;

use chumsky::prelude::*;

use super::grammar::{Grammar, MAX_NESTING, Production};
use super::lexer::{Bracket, Connective, Lexeme, Token, span_of};
use super::reach::surprising_reach;
use crate::logic::notation::{OPERATIONS, RELATIONS};
use crate::logic::{Claim, Formula, Junctor, Quantifier, Statement};
use crate::style::Scope;
use crate::syntax::{Diagnostic, Source, Span};
use crate::term::{Atom, Term};

/// The runs of tokens that are read one at a time. A line break ends one, unless the formula plainly goes on.
pub(super) fn lines(lexemes: &[Lexeme]) -> impl Iterator<Item = &[Lexeme]> {
    let mut depth = 0;
    lexemes.chunk_by(move |last, next| {
        depth = (depth + last.token.nesting()).max(0);
        let may_end = last.token.can_end_formula() || matches!(last.token, Token::Stop | Token::Semicolon);
        let goes_on = matches!(next.token, Token::Connective(_) | Token::Infix(_) | Token::Unequal | Token::Close(_));
        !next.starts_line || !(last.token == Token::Stop || (depth == 0 && may_end && !goes_on))
    })
}

/// Every bare name is read as a variable, until it is known which names are variables.
pub(super) fn term<'a>(grammar: &'a Grammar) -> Production<'a, Term> {
    grammar.recursive(|term| {
        let arguments = grammar.list(term.clone());
        let arguments =
            arguments.delimited_by(grammar.token(Token::Arguments), grammar.token(Token::Close(Bracket::Round)));
        let word = grammar.word(|_| true).then(arguments.clone().or_not());
        let tail = grammar.token(Token::Connective(Connective::Junctor(Junctor::Or))).ignore_then(term.clone());
        let list = grammar.list(term.clone()).then(tail.or_not()).or_not().map(|inside| {
            let (items, tail) = inside.unwrap_or_default();
            let cons = |rest, item| Term::apply(Atom::DOT, [item, rest]);
            items.into_iter().rfold(tail.unwrap_or(Term::Atom(Atom::NIL)), cons)
        });
        let negative = grammar.token(Token::Infix("-")).ignore_then(grammar.pick(|token| match token {
            Token::Value(Term::Number(number)) => Some(Term::Number(number.negated())),
            _ => None,
        }));
        let simple = choice((
            word.map(|(name, arguments)| arguments.map_or(Term::Var(name), |arguments| Term::apply(name, arguments))),
            grammar.quoted().then(arguments.or_not()).map(|(name, all)| Term::apply(name, all.unwrap_or_default())),
            grammar.value(),
            negative,
            grammar.within(Bracket::Square, list.boxed()),
            grammar.within(Bracket::Round, term),
        ));
        OPERATIONS.iter().rfold(simple.boxed(), |operand, names| {
            let more = infix(grammar, names).then(operand.clone()).repeated().at_most(MAX_NESTING);
            operand.foldl(more, |left, (name, right)| Term::apply(name, [left, right])).boxed()
        })
    })
}

fn infix<'a>(grammar: &'a Grammar, names: &'static [&str]) -> Production<'a, Atom> {
    grammar.pick(move |token| match token {
        Token::Infix(name) if names.contains(name) => Some(Atom::new(name)),
        _ => None,
    })
}

fn atom<'a>(grammar: &'a Grammar) -> Production<'a, Formula> {
    let term = term(grammar);
    let relation = infix(grammar, RELATIONS).map(Some).or(grammar.token(Token::Unequal).to(None));
    let atom = term.clone().then(relation.then(term).or_not()).try_map(|parts, _| match parts {
        (left, Some((Some(name), right))) => Ok(Formula::atom(Term::apply(name, [left, right]))),
        (left, Some((None, right))) => Ok(Formula::equation(left, right).negated()),
        (Term::Var(name) | Term::Atom(name), None) if name != Atom::NIL => Ok(Formula::atom(Term::Atom(name))),
        (Term::Compound(compound), None) if is_predicate(compound.name) => Ok(Formula::atom(Term::Compound(compound))),
        _ => Err(EmptyErr::default()),
    });
    atom.boxed()
}

fn is_predicate(name: Atom) -> bool {
    name != Atom::DOT && !OPERATIONS.iter().any(|names| names.contains(&name.name()))
}

/// From the tightest to the loosest: `¬`, `∧`, `∨`, `→`, `↔`. The arrows group to the right.
pub(super) fn formula<'a>(
    grammar: &'a Grammar,
    source: &'a Source,
    scope: Option<Scope>,
    hints: &'a RefCell<Vec<Diagnostic>>,
) -> Production<'a, Formula> {
    let sign = |connective| grammar.token(Token::Connective(connective));
    grammar.recursive(|formula| {
        let binder = grammar.pick(|token| match token {
            Token::Binder(quantifier, variable) => Some((*quantifier, *variable)),
            _ => None,
        });
        let binders = binder.repeated().at_least(1).collect::<Vec<_>>();
        let bind = |binders: &[(Quantifier, Atom)], body: Formula| {
            binders.iter().rfold(body, |body, (quantifier, variable)| body.quantified(*quantifier, &[*variable]))
        };
        let is_narrow = scope == Some(Scope::Narrow);
        // Under the narrow scope too, a dot or a colon asks for the long reach.
        let colon = grammar.token(Token::Colon);
        let colon = if is_narrow { colon } else { colon.or_not().ignored().boxed() };
        let quantified =
            binders.clone().then_ignore(colon).then(formula.clone()).map_with(move |(binders, body), extra| {
                hints
                    .borrow_mut()
                    .extend(scope.is_none().then(|| surprising_reach(source, extra.slice(), &body)).flatten());
                bind(&binders, body)
            });
        let simple = choice((
            quantified,
            grammar.truth().map(Formula::truth),
            atom(grammar),
            grammar.within(Bracket::Round, formula.clone()),
            grammar.within(Bracket::Square, formula.clone()),
            grammar.set(formula).map(|literals| Formula::junction(Junctor::Or, literals)),
        ));
        let short = binders.filter(move |_| is_narrow).then_ignore(grammar.token(Token::Colon).not());
        let prefix = grammar.token(Token::Not).to(None).or(short.map(Some));
        let negation = prefix.repeated().foldr(simple, move |prefix: Option<Vec<_>>, operand| match prefix {
            Some(binders) => bind(&binders, operand),
            None => operand.negated(),
        });
        let junction = [Junctor::And, Junctor::Or].into_iter().fold(negation.boxed(), |operand, junctor| {
            let parts = operand.separated_by(sign(Connective::Junctor(junctor))).at_least(1).collect::<Vec<_>>();
            parts.map(move |parts| Formula::junction(junctor, parts)).boxed()
        });
        let body = grammar.list(junction.clone()).map(|goals| Formula::junction(Junctor::And, goals));
        let rule = junction.then(sign(Connective::If).ignore_then(body).or_not());
        let rule = rule.map(|(head, body)| body.map_or_else(|| head.clone(), |body| body.implies(&head)));
        let implication = to_the_right(rule.boxed(), sign(Connective::Implies).to(Connective::Implies).boxed());
        let equivalence = sign(Connective::Iff).to(Connective::Iff).or(sign(Connective::Xor).to(Connective::Xor));
        to_the_right(implication, equivalence.boxed())
    })
}

fn to_the_right<'a>(operand: Production<'a, Formula>, sign: Production<'a, Connective>) -> Production<'a, Formula> {
    let chain = operand.clone().then(sign.then(operand).repeated().collect::<Vec<_>>());
    let group = |(first, rest): (Formula, Vec<(Connective, Formula)>)| {
        let grouped =
            rest.into_iter().rev().reduce(|(sign, right), (before, left)| (before, join(sign, &left, &right)));
        grouped.map_or_else(|| first.clone(), |(sign, right)| join(sign, &first, &right))
    };
    chain.map(group).boxed()
}

pub(super) fn join(connective: Connective, left: &Formula, right: &Formula) -> Formula {
    match connective {
        Connective::Junctor(junctor) => Formula::junction(junctor, [left.clone(), right.clone()]),
        Connective::Negated(junctor) => join(Connective::Junctor(junctor), left, right).negated(),
        Connective::Implies => left.implies(right),
        Connective::If => right.implies(left),
        Connective::Iff => left.iff(right),
        Connective::Xor => left.iff(right).negated(),
    }
}

/// The statements of one line, each with its place.
pub(super) fn statements<'a>(
    grammar: &'a Grammar,
    formula: Production<'a, Formula>,
) -> Production<'a, Vec<(Statement, Span)>> {
    let placed = |formula: Formula, lexemes: &[Lexeme]| {
        let is_clause = lexemes[0].token == Token::Open(Bracket::Curly) && crate::logic::Clause::of(&formula).is_some();
        let span = span_of(lexemes);
        (Statement { is_clause, ..Statement::new(Claim::Premise, formula) }, span)
    };
    let statement = formula.map_with(move |formula, extra| placed(formula, extra.slice())).boxed();
    let braces = || grammar.token(Token::Open(Bracket::Curly));
    let clause_set = braces().then(braces()).rewind().ignore_then(grammar.set(statement.clone()));
    let label = grammar.value().then(grammar.token(Token::Stop)).or_not();
    let mark = grammar.pick(|token| matches!(token, Token::Comma | Token::Semicolon | Token::Stop).then_some(()));
    let premises = label.ignore_then(clause_set.or(statement.clone().map(|one| vec![one])));
    let premises = premises.separated_by(mark.clone()).allow_trailing().collect::<Vec<_>>();
    let conclusion = grammar.token(Token::Turnstile).ignore_then(statement).then_ignore(mark.or_not());
    let conclusion = conclusion.map(|(statement, span)| (Statement { claim: Claim::Conclusion, ..statement }, span));
    premises.then(conclusion.or_not()).map(|(all, last)| all.into_iter().flatten().chain(last).collect()).boxed()
}
