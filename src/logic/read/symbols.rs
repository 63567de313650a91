//! The many ways in which books and keyboards spell formulas, brought to one stream of tokens.

use rustc_hash::FxHashSet;

use super::lexer::{Bracket, Connective, Lexeme, Spellings, Token, lex};
use crate::logic::{Junctor, Quantifier};
use crate::syntax::{Span, looks_like_variable};
use crate::term::Atom;

pub(super) const TEXTBOOK: Spellings = &[
    (Token::Quantifier(Quantifier::ForAll), r"∀ \forall"),
    (Token::Quantifier(Quantifier::Exists), r"∃ \exists"),
    (Token::Not, r"¬ ~ ∼ ! \neg \lnot"),
    (Token::Connective(Connective::Junctor(Junctor::And)), r"∧ & && /\ ^ \wedge \land"),
    (Token::Connective(Connective::Junctor(Junctor::Or)), r"∨ | || \/ \vee \lor"),
    (Token::Connective(Connective::Implies), r"→ ⇒ ⟶ ⟹ ⊃ -> --> => ==> \to \rightarrow \Rightarrow \implies"),
    (Token::Connective(Connective::If), r"← ⇐ ⟵ <- <-- \leftarrow \Leftarrow"),
    (Token::Connective(Connective::Iff), r"↔ ⇔ ⟷ ⟺ ≡ <-> <--> <=> <==> \leftrightarrow \Leftrightarrow \iff \equiv"),
    (Token::Connective(Connective::Xor), r"⊕ ⊻ <~> \oplus"),
    (Token::Truth(true), r"⊤ $true \top"),
    (Token::Truth(false), r"⊥ □ $false \bot"),
    (Token::Turnstile, r"⊢ ⊨ ∴ |- |= \vdash \models"),
    (Token::Unequal, r"≠ != \= /= <> \neq \ne"),
    (Token::Infix("<"), "<"),
    (Token::Infix(">"), ">"),
    (Token::Infix("≤"), r"≤ =< \leq \le"),
    (Token::Infix("≥"), r"≥ >= \geq \ge"),
    (Token::Infix("∈"), r"∈ \in"),
    (Token::Infix("⊆"), r"⊆ \subseteq"),
    (Token::Infix("+"), "+"),
    (Token::Infix("-"), "- − –"),
    (Token::Infix("*"), r"* · × \cdot"),
    (Token::Infix("/"), "/"),
    (Token::Open(Bracket::Curly), r"{ \{"),
    (Token::Close(Bracket::Curly), r"} \}"),
    (Token::Semicolon, ";"),
    // Some books mean ← by the first, and others ≤. The rest are Prolog's.
    (Token::Unknown, r"<= :- ?- \+"),
];

/// These are ordinary names inside arguments, and wherever a connective or quantifier could not stand.
const WORDS: Spellings = &[
    (Token::Quantifier(Quantifier::ForAll), "forall all"),
    (Token::Quantifier(Quantifier::Exists), "exists some"),
    (Token::Not, "not"),
    (Token::Connective(Connective::Junctor(Junctor::And)), "and"),
    (Token::Connective(Connective::Junctor(Junctor::Or)), "or v"),
    (Token::Connective(Connective::Implies), "implies"),
    (Token::Connective(Connective::Iff), "iff"),
    (Token::Connective(Connective::Xor), "xor"),
    (Token::Truth(true), "true"),
    (Token::Truth(false), "false"),
];

pub(super) fn textbook_lexemes(text: &str) -> Vec<Lexeme> {
    let mut lexemes = lex(text, TEXTBOOK);
    part_variables_from_predicates(&mut lexemes);
    let mut done = Vec::<Lexeme>::new();
    let mut in_arguments = Vec::new();
    let mut rest = &lexemes[..];
    while let [first, after @ ..] = rest {
        let inside = in_arguments.last() == Some(&true);
        if let Some((binders, after)) = prefix(rest).filter(|_| !inside) {
            done.extend(binders);
            rest = after;
            continue;
        }
        let token = in_context(first, done.last().map(|last| &last.token), after.first(), inside);
        if token.opens().is_some() {
            in_arguments.push(inside || token == Token::Arguments);
        } else if matches!(token, Token::Close(_)) {
            in_arguments.pop();
        }
        done.push(Lexeme { token, ..*first });
        rest = after;
    }
    done
}

fn keyword(token: &Token) -> Option<&'static Token> {
    let Token::Name(name) = token else { return None };
    let spells = |words: &str| words.split(' ').any(|word| word.eq_ignore_ascii_case(name.name()));
    WORDS.iter().find(|(_, words)| spells(words)).map(|(token, _)| token)
}

fn is_applied(name: &Lexeme, next: Option<&Lexeme>) -> bool {
    next.is_some_and(|next| next.token == Token::Open(Bracket::Round) && next.span.start() == name.span.end())
}

fn in_context(lexeme: &Lexeme, before: Option<&Token>, next: Option<&Lexeme>, in_arguments: bool) -> Token {
    let continues = before.is_some_and(Token::can_end_formula);
    let starts_formula = lexeme.starts_line && (lexeme.span.range().len() == 1 || is_applied(lexeme, next));
    match (&lexeme.token, keyword(&lexeme.token).filter(|_| !in_arguments)) {
        (_, Some(word @ Token::Connective(_))) if continues && !starts_formula => word.clone(),
        (_, Some(word @ Token::Truth(_))) if !is_applied(lexeme, next) => word.clone(),
        (Token::Name(Atom::UNDERSCORE), _) => Token::Unknown,
        (_, Some(Token::Not)) => Token::Not,
        (Token::Infix("-"), _) if !in_arguments && (lexeme.starts_line || !continues) => Token::Not,
        (Token::Open(Bracket::Round), _)
            if !lexeme.starts_line && matches!(before, Some(Token::Name(_) | Token::Quoted(_))) =>
        {
            Token::Arguments
        }
        (token, _) => token.clone(),
    }
}

/// The quantifiers at the start, as in `∀X`, `∀X,Y.` or `(∃U∃V)`, and what follows them.
fn prefix(lexemes: &[Lexeme]) -> Option<(Vec<Lexeme>, &[Lexeme])> {
    let (first, mut rest) = lexemes.split_first()?;
    if first.token != Token::Open(Bracket::Round) {
        return binders(lexemes);
    }
    let mut all = Vec::new();
    while let Some((more, after)) = binders(rest) {
        all.extend(more);
        rest = after;
    }
    let (close, rest) = rest.split_first()?;
    let opening = all.first_mut()?;
    let closing = close.span;
    opening.starts_line = first.starts_line;
    opening.span = first.span.to(opening.span);
    if let Some(last) = all.last_mut() {
        last.span = last.span.to(closing);
    }
    (close.token == Token::Close(Bracket::Round)).then_some((all, rest))
}

fn binders(lexemes: &[Lexeme]) -> Option<(Vec<Lexeme>, &[Lexeme])> {
    let [sign, variable @ Lexeme { token: Token::Name(first), .. }, rest @ ..] = lexemes else { return None };
    let Token::Quantifier(quantifier) = *keyword(&sign.token).unwrap_or(&sign.token) else { return None };
    if keyword(&sign.token).is_some()
        && (variable.starts_line || (first.name().len() > 1 && keyword(&variable.token).is_some()))
    {
        return None;
    }
    let bind = |name: Atom, span, starts_line| Lexeme { token: Token::Binder(quantifier, name), span, starts_line };
    let mut binders = vec![bind(*first, sign.span.to(variable.span), sign.starts_line)];
    let mut rest = rest;
    let is_mark = |lexeme: &Lexeme| matches!(lexeme.token, Token::Stop | Token::Colon | Token::Comma);
    let is_capital = |name: Atom| name.name().starts_with(char::is_uppercase);
    loop {
        let after_comma = rest.first().is_some_and(|next| next.token == Token::Comma);
        let [next @ Lexeme { token: Token::Name(name), .. }, after @ ..] = &rest[usize::from(after_comma)..] else {
            break;
        };
        let starts_body = match after.first().map(|lexeme| &lexeme.token) {
            Some(Token::Infix(_) | Token::Unequal | Token::Connective(_)) | None => true,
            _ if looks_like_variable(*name) => !after_comma && is_applied(next, after.first()),
            _ => !after_comma || is_applied(next, after.first()) && name.name().len() != first.name().len(),
        };
        let is_word = name.name().len() > 1 && keyword(&next.token).is_some();
        let is_predicate = is_applied(next, after.first()) && matches!(name.name(), "p" | "q" | "r" | "P" | "Q" | "R");
        if starts_body || is_word || is_predicate || is_capital(*name) != is_capital(*first) {
            break;
        }
        binders.push(bind(*name, next.span, false));
        rest = after;
    }
    let Some((mark, rest)) = rest.split_first().filter(|(mark, _)| is_mark(mark)) else { return Some((binders, rest)) };
    binders.push(Lexeme { token: Token::Colon, span: mark.span, starts_line: false });
    Some((binders, rest))
}

/// Typeset text runs a variable into the predicate after it, as in `∀xP(x)`.
fn part_variables_from_predicates(lexemes: &mut Vec<Lexeme>) {
    let follows_quantifier = |index: usize| index > 0 && matches!(lexemes[index - 1].token, Token::Quantifier(_));
    let name_at = |index: usize| if let Token::Name(name) = lexemes[index].token { Some(name) } else { None };
    let used: FxHashSet<Atom> = (0..lexemes.len()).filter(|at| !follows_quantifier(*at)).filter_map(name_at).collect();
    let parted = |index: usize| {
        let name = name_at(index).filter(|name| follows_quantifier(index) && !used.contains(name))?.name();
        let (variable, predicate) = name.split_at(name.char_indices().skip(1).find(|(_, c)| c.is_alphabetic())?.0);
        let whole = lexemes[index].span;
        let variable = Atom::new(variable);
        let middle = whole.start() + variable.name().len();
        let piece = |name, span| Lexeme { token: Token::Name(name), span, starts_line: false };
        let fits = used.contains(&variable) && whole.range().len() == name.len();
        let spans = (Span::new(whole.start(), middle), Span::new(middle, whole.end()));
        fits.then(|| vec![piece(variable, spans.0), piece(Atom::new(predicate), spans.1)])
    };
    *lexemes = (0..lexemes.len()).flat_map(|at| parted(at).unwrap_or_else(|| vec![lexemes[at].clone()])).collect();
}
