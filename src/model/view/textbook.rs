//! Reading what is written as in `King(x) ∧ Greedy(x) ⇒ Evil(x)`.

use super::wording::{ModelWording, renamed};
use crate::invariant::Invariant;
use crate::logic::Problem;
use crate::logic::clausal::ClausalForm;
use crate::logic::prolog::{NotAProgram, horn_clause, prolog_variable};
use crate::syntax::chars::without_capital;
use crate::syntax::{Diagnostic, Dialect, Source, Span, Token, VariableCase, code_tokens, read_query, tokens};
use crate::term::{Atom, Functor, Term, TermView};
use crate::unify::read_terms;

/// Of what is typed.
const MAX_SUBTERMS: usize = 2000;

/// Whether a capitalised name has arguments, which no Prolog text allows.
pub fn is_textbook(text: &str) -> bool {
    let mut after_capital = false;
    tokens(text, 0).any(|next| {
        let is_capital = matches!(next.token, Token::Variable(_));
        std::mem::replace(&mut after_capital, is_capital) && next.token == Token::OpenArguments
    })
}

/// One line for each Horn clause, in the order of the sentences.
pub fn as_prolog(problem: &Problem) -> Result<String, NotAProgram> {
    ClausalForm::for_a_person(problem).iter().map(horn_clause).collect()
}

impl ModelWording {
    /// A query in either convention, with the program's own names.
    pub fn read(&self, source: &Source) -> Result<Term, Diagnostic> {
        let lower = self.convention.from_sentences || is_textbook(source.text());
        let variables = match self.convention.case {
            _ if !lower => VariableCase::Upper,
            VariableCase::Upper => VariableCase::Lower,
            case => case,
        };
        let dialect = Dialect { variables, ..self.program.dialect.clone() };
        let source = Source::new(source.name(), source.text().replace('∧', ",  "));
        let goal = Source::new(source.name(), source.slice(read_query(&source, &dialect)?.root().span()));
        let mut terms = read_terms(&[goal], &dialect).map_err(|(_, mistake)| mistake)?;
        let term = terms.pop().or_invariant(Term::Atom(Atom::TRUE));
        let symbol =
            |name: Atom| if self.convention.from_sentences { name } else { Atom::new(&without_capital(name.name())) };
        let mut budget = MAX_SUBTERMS;
        let term = if lower { renamed(&term, &symbol, &prolog_variable, &mut budget) } else { term };
        if budget == 0 {
            Err(mistake(&source, "this is too long to be read with lower-case variables"))
        } else {
            Ok(term)
        }
    }

    /// One atomic formula.
    pub(crate) fn read_atom(&self, source: &Source) -> Result<Term, Diagnostic> {
        Some(self.read(source)?).filter(is_atom).ok_or_else(|| mistake(source, "this must be one atom, such as p(a,X)"))
    }

    /// `{p(a), q(b)}`, with or without the braces, as a list, or as facts.
    pub fn read_atoms(&self, source: &Source) -> Result<Vec<Term>, Diagnostic> {
        let mut code: Vec<_> = code_tokens(source.text()).collect();
        code.pop_if(|last| last.token == Token::End);
        if code.is_empty() || source.text().trim() == "∅" {
            return Ok(Vec::new());
        }
        let mut text = source.text().to_owned();
        for stop in code.iter().filter(|next| next.token == Token::End) {
            text.replace_range(stop.span.start()..=stop.span.start(), ",");
        }
        let whole = self.read(&Source::new(source.name(), text))?;
        let atoms: Vec<&Term> = match whole.functor() {
            Some(Functor { name: Atom::CURLY | Atom::NIL, arity: 0 }) => Vec::new(),
            Some(Functor { name: Atom::CURLY, arity: 1 }) => whole.arg(0).operands(Functor::AND).collect(),
            Some(Functor::LIST) => whole.list_items().0,
            _ => whole.operands(Functor::AND).collect(),
        };
        let advice = "this must be a set of atoms, such as {p(a), q(a,b)}";
        atoms
            .into_iter()
            .map(|atom| Some(atom.clone()).filter(is_atom).ok_or_else(|| mistake(source, advice)))
            .collect()
    }
}

fn is_atom(term: &Term) -> bool {
    let is_predicate =
        |functor: Functor| !functor.joins_goals() && ![Atom::NECK, Atom::NOT_PROVABLE].contains(&functor.name);
    term.functor().is_some_and(is_predicate)
}

fn mistake(source: &Source, message: &str) -> Diagnostic {
    Diagnostic::error("not-an-atom", Span::new(0, source.text().len()), message)
}
