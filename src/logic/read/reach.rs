//! Pointing out a quantifier that reaches further than its writer may have meant.

use super::lexer::{Lexeme, Token};
use crate::logic::Formula;
use crate::syntax::{Diagnostic, Source};
use crate::term::Atom;

/// `lexemes` are a run of quantifiers and their `body`.
pub(super) fn surprising_reach(source: &Source, lexemes: &[Lexeme], body: &Formula) -> Option<Diagnostic> {
    let variable = |lexeme: &Lexeme| if let Token::Binder(_, name) = lexeme.token { Some(name) } else { None };
    let variables: Vec<Atom> = lexemes.iter().map_while(variable).collect();
    let (binders, rest) = lexemes.split_at(variables.len());
    // A dot or a colon is how a writer asks for the long reach.
    let first = rest.first().filter(|first| first.token != Token::Colon)?;
    let mut depth = 0;
    let connective = rest.iter().position(|lexeme| {
        depth += lexeme.token.nesting();
        depth == 0 && matches!(lexeme.token, Token::Connective(_) | Token::Binder(..))
    })?;
    let sign = &rest[connective];
    let near = &rest[..connective];
    if variable(sign).is_some() {
        return None;
    }
    let in_brackets = matches!(first.token, Token::Open(_)) && matches!(near.last()?.token, Token::Close(_));
    let is_needed = body.parts().last()?.free_variables().iter().any(|free| variables.contains(free));
    if is_needed && !in_brackets {
        return None;
    }
    let prefix = binders.first()?.span.to(binders.last()?.span);
    let quantifier = source.quote(prefix);
    let beyond = source.quote(sign.span.to(rest.last()?.span));
    let message = format!("{quantifier} reaches as far right as it can, so its scope takes in {beyond}");
    let advice = format!(
        "to end the scope before {}, open a bracket before the quantifier and close it there",
        source.quote(sign.span)
    );
    Some(Diagnostic::hint("quantifier-reach", prefix.to(rest.last()?.span), message).advise(advice))
}
