//! What a student writes about a problem: clauses, lines of a proof, and substitutions.

use std::cell::RefCell;

use chumsky::prelude::*;

use super::grammar::Grammar;
use super::lexer::{Bracket, Connective, Token, span_of};
use super::mistake::Mistake;
use super::symbols::textbook_lexemes;
use super::{Vocabulary, textbook};
use crate::logic::{Clause, Formula, Junctor};
use crate::syntax::{Diagnostic, Source, Span};
use crate::term::{Atom, Number, Term, TermView};
use crate::unify::{Binding, Substitution};

/// A line such as `5. {¬a, c} from 1 and 2.` Its numbers are kept less one.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct WrittenStep {
    pub number: Option<usize>,
    pub clause: Clause,
    /// At most two. A line with none repeats a clause that was given.
    pub parents: Vec<usize>,
    pub span: Span,
}

fn as_clause(formula: &Formula, span: Span, vocabulary: &Vocabulary) -> Result<Clause, Diagnostic> {
    Clause::of(&formula.substitute(|name| vocabulary.constant(name))).ok_or_else(|| {
        Diagnostic::error("not-a-clause", span, "this is not a clause")
            .advise("list literals in braces, as in {p(X), ¬q(X)}")
    })
}

/// Clauses in braces, or disjunctions of literals, apart or joined by `∧`.
pub fn read_clauses(source: &Source, vocabulary: &Vocabulary) -> Result<Vec<Clause>, Diagnostic> {
    let lexemes = textbook_lexemes(source.text());
    let grammar = Grammar::default();
    let hints = RefCell::default();
    let rule = textbook::statements(&grammar, textbook::formula(&grammar, source, None, &hints));
    let mut clauses = Vec::new();
    for lexemes in textbook::lines(&lexemes) {
        let statements =
            grammar.parse(&rule, lexemes).map_err(|stuck| Mistake { source, lexemes, stuck }.in_textbook())?;
        for (statement, span) in statements {
            for conjunct in statement.formula.operands(Junctor::And) {
                clauses.push(as_clause(&conjunct, span, vocabulary)?);
            }
        }
    }
    Ok(clauses)
}

/// Words after the parents, such as `with {X/a}`, are a comment: the rule and the unifier are worked out.
pub fn read_proof(source: &Source, vocabulary: &Vocabulary) -> Result<Vec<WrittenStep>, Diagnostic> {
    let lexemes = textbook_lexemes(source.text());
    let grammar = Grammar::default();
    let hints = RefCell::default();
    let number = grammar.pick(|token| match token {
        Token::Value(Term::Number(Number::Int(number))) => usize::try_from(*number).ok()?.checked_sub(1),
        _ => None,
    });
    let label = number.clone().then_ignore(grammar.token(Token::Stop)).or_not();
    let and = grammar.token(Token::Connective(Connective::Junctor(Junctor::And))).or(grammar.token(Token::Comma));
    let parents =
        grammar.word(|word| word == "from").ignore_then(number.separated_by(and).at_least(1).at_most(2).collect());
    let comment =
        grammar.word(|word| word != "from").then(any_ref().repeated()).ignored().or(grammar.token(Token::Stop));
    let clause = textbook::formula(&grammar, source, None, &hints);
    let rule = label.then(clause).then(parents.or_not()).then_ignore(comment.or_not()).boxed();
    let step = |lexemes| {
        let mistaken =
            |stuck| Mistake { source, lexemes, stuck }.in_line("bad-step", "write a line as `5. {¬a, c} from 1 and 2`");
        let ((number, formula), parents) = grammar.parse(&rule, lexemes).map_err(mistaken)?;
        let span = span_of(lexemes);
        Ok(WrittenStep {
            number,
            clause: as_clause(&formula, span, vocabulary)?,
            parents: parents.unwrap_or_default(),
            span,
        })
    };
    textbook::lines(&lexemes).map(step).collect()
}

/// `X = a, Y = f(b)`, `{X/a}` or `[a/X]`. Between two variables, `/` binds the first in braces and the second in `[]`.
pub fn read_bindings(source: &Source, vocabulary: &Vocabulary) -> Result<Substitution, Diagnostic> {
    const FORM: &str = "write a variable and its term, as in `X = a, Y = f(b)`";
    let lexemes = textbook_lexemes(source.text());
    let grammar = Grammar::default();
    let whole = Span::new(0, source.text().len());
    let wrong = || Diagnostic::error("bad-substitution", whole, "this does not give a variable a term").advise(FORM);
    let term = textbook::term(&grammar).map(|term| term.substitute(|name| vocabulary.constant(name)));
    let binding = term.clone().then(grammar.token(Token::Infix("=")).ignore_then(term).or_not());
    let between = grammar.token(Token::Comma).or(grammar.token(Token::Semicolon));
    let list = binding.separated_by(between).at_least(1).collect::<Vec<_>>().boxed();
    let rule =
        choice((grammar.within(Bracket::Curly, list.clone()), grammar.within(Bracket::Square, list.clone()), list))
            .boxed();
    let term_first = lexemes.first().ok_or_else(wrong)?.token == Token::Open(Bracket::Square);
    let mistaken = |stuck| Mistake { source, lexemes: &lexemes, stuck }.in_line("bad-substitution", FORM);
    let bind = |variable: &Term, term: &Term| Some(Binding::new(variable.as_var()?, term));
    let binding = |(left, right): (Term, Option<Term>)| match (&left, right) {
        (_, Some(right)) => bind(&left, &right),
        (slash, None) if slash.is(Atom::SLASH.with_arity(2)) => {
            let one = slash.arg(usize::from(term_first));
            let other = slash.arg(usize::from(!term_first));
            bind(one, other).or_else(|| bind(other, one))
        }
        _ => None,
    };
    grammar.parse(&rule, &lexemes).map_err(mistaken)?.into_iter().map(binding).collect::<Option<_>>().ok_or_else(wrong)
}
