//! The grammar of TPTP's `fof`, `cnf` and `include`.

use chumsky::prelude::*;

use super::grammar::{Grammar, Production};
use super::lexer::{Bracket, Connective, Lexeme, Spellings, Token};
use super::textbook::join;
use crate::logic::notation::term_text;
use crate::logic::{Claim, Clause, Formula, Junctor, Quantifier, Statement};
use crate::syntax::chars::{starts_atom, starts_variable};
use crate::term::{Atom, Term};

pub(super) const TPTP: Spellings = &[
    (Token::Quantifier(Quantifier::ForAll), "!"),
    (Token::Quantifier(Quantifier::Exists), "?"),
    (Token::Not, "~"),
    (Token::Connective(Connective::Junctor(Junctor::And)), "&"),
    (Token::Connective(Connective::Junctor(Junctor::Or)), "|"),
    (Token::Connective(Connective::Negated(Junctor::And)), "~&"),
    (Token::Connective(Connective::Negated(Junctor::Or)), "~|"),
    (Token::Connective(Connective::Implies), "=>"),
    (Token::Connective(Connective::If), "<="),
    (Token::Connective(Connective::Iff), "<=>"),
    (Token::Connective(Connective::Xor), "<~>"),
    (Token::Truth(true), "$true"),
    (Token::Truth(false), "$false"),
    (Token::Unequal, "!="),
    (Token::Infix("-"), "-"),
    (Token::Unknown, r"-> <-> <- /\ \/ && || \="),
];

pub(super) const TYPED_LANGUAGES: &[&str] = &["tff", "thf", "tcf", "tpi"];

pub(super) const ROLES: &[(Claim, &str)] = &[
    (Claim::Premise, "axiom"),
    (Claim::Premise, "hypothesis"),
    (Claim::Premise, "definition"),
    (Claim::Premise, "assumption"),
    (Claim::Premise, "lemma"),
    (Claim::Premise, "theorem"),
    (Claim::Premise, "corollary"),
    (Claim::Premise, "plain"),
    (Claim::Conclusion, "conjecture"),
    (Claim::Conclusion, "question"),
    (Claim::NegatedConclusion, "negated_conjecture"),
];

pub(super) enum Input {
    Statement(Statement),
    /// A file, and the names to take from it if not all.
    Include(Atom, Option<Vec<String>>),
}

/// Whether a TPTP input starts here.
pub(super) fn starts_input(lexemes: &[Lexeme]) -> bool {
    let [Lexeme { token: Token::Name(word), .. }, open, name, ..] = lexemes else { return false };
    let is_language = matches!(word.name(), "fof" | "cnf") || TYPED_LANGUAGES.contains(&word.name());
    open.token.opens().is_some()
        && (is_language || (word.name() == "include" && matches!(name.token, Token::Quoted(_))))
}

/// The runs of tokens that are read one at a time: each ends at its full stop, or where the next plainly starts.
pub(super) fn inputs(lexemes: &[Lexeme]) -> impl Iterator<Item = &[Lexeme]> {
    let mut index = 0;
    lexemes.chunk_by(move |last, next| {
        index += 1;
        let is_next = next.starts_line && last.token.can_end_formula() && starts_input(&lexemes[index..]);
        last.token != Token::Stop && !is_next
    })
}

fn term<'a>(grammar: &'a Grammar) -> Production<'a, Term> {
    grammar.recursive(|term| {
        let arguments = grammar.within(Bracket::Round, grammar.list(term)).or_not();
        let application =
            functor(grammar).then(arguments).map(|(name, all)| Term::apply(name, all.unwrap_or_default()));
        let value = grammar.token(Token::Infix("-")).or_not().then(grammar.value()).map(|signed| match signed {
            (Some(()), Term::Number(number)) => Term::Number(number.negated()),
            (_, value) => value,
        });
        choice((variable(grammar).map(Term::Var), application, value)).boxed()
    })
}

fn functor<'a>(grammar: &'a Grammar) -> Production<'a, Atom> {
    grammar.word(|word| word.starts_with(starts_atom)).or(grammar.quoted().map(kept_apart)).boxed()
}

/// `'='` is not equality, `'1'` no number and `'"a"'` no object in double quotes, so such a name keeps its quotes.
fn kept_apart(name: Atom) -> Atom {
    let text = name.name();
    let is_number =
        text.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit()) && text.parse::<f64>().is_ok();
    if name == Atom::EQUALS || is_number || text.starts_with(['"', '\'']) { Atom::new(&quoted(text)) } else { name }
}

fn quoted(text: &str) -> String {
    format!("'{}'", text.replace('\\', r"\\").replace('\'', r"\'"))
}

fn variable<'a>(grammar: &'a Grammar) -> Production<'a, Atom> {
    grammar.word(|word| word.starts_with(starts_variable))
}

/// A quantifier or `~` takes only the unit after it, and different connectives need brackets.
fn formula<'a>(grammar: &'a Grammar) -> Production<'a, Formula> {
    grammar.recursive(|formula| {
        let relation = grammar.token(Token::Infix("=")).to(true).or(grammar.token(Token::Unequal).to(false));
        let atom = term(grammar).then(relation.then(term(grammar)).or_not()).try_map(|parts, _| match parts {
            (left, Some((true, right))) => Ok(Formula::equation(left, right)),
            (left, Some((false, right))) => Ok(Formula::equation(left, right).negated()),
            (atom @ (Term::Atom(_) | Term::Compound(_)), None) => Ok(Formula::atom(atom)),
            _ => Err(EmptyErr::default()),
        });
        let quantifier = grammar.pick(|token| if let Token::Quantifier(found) = token { Some(*found) } else { None });
        let variables = grammar.within(Bracket::Square, grammar.list(variable(grammar)));
        let prefix = quantifier.then(variables).then_ignore(grammar.token(Token::Colon)).map(Some);
        let simple = choice((grammar.truth().map(Formula::truth), grammar.within(Bracket::Round, formula), atom));
        let unit =
            prefix.or(grammar.token(Token::Not).to(None)).repeated().foldr(simple, |prefix, body| match prefix {
                Some((quantifier, variables)) => body.quantified(quantifier, &variables),
                None => body.negated(),
            });
        let unit = unit.boxed();
        let chain = |junctor| {
            let sign = Connective::Junctor(junctor);
            let more = grammar.token(Token::Connective(sign)).ignore_then(unit.clone());
            more.repeated().at_least(1).collect::<Vec<_>>().map(move |more| (sign, more))
        };
        let other = grammar.pick(|token| if let Token::Connective(sign) = token { Some(*sign) } else { None });
        let rest = choice((chain(Junctor::And), chain(Junctor::Or), other.then(unit.clone().map(|right| vec![right]))));
        let whole = unit.then(rest.or_not()).map(|(first, rest)| match rest {
            Some((Connective::Junctor(junctor), more)) => Formula::junction(junctor, [first].into_iter().chain(more)),
            Some((sign, more)) => more.iter().fold(first, |left, right| join(sign, &left, right)),
            None => first,
        });
        whole.boxed()
    })
}

pub(super) fn input<'a>(grammar: &'a Grammar) -> Production<'a, Input> {
    let comma = || grammar.token(Token::Comma);
    let word = grammar.word(|_| true).or(grammar.quoted()).map(|name| name.name().to_owned());
    let name = word.or(grammar.value().map(|number| term_text(&number))).boxed();
    let role = grammar.pick(|token| {
        ROLES
            .iter()
            .find(|(_, role)| matches!(token, Token::Name(name) if name.name() == *role))
            .map(|(claim, _)| *claim)
    });
    // Sources and comments for other tools say nothing about the logic.
    let annotations = grammar.recursive(|annotations| {
        let plain = grammar.pick(|token| (token.nesting() == 0 && *token != Token::Stop).then_some(()));
        let nested = [Bracket::Round, Bracket::Square].map(|bracket| grammar.within(bracket, annotations.clone()));
        plain.or(choice(nested)).repeated().boxed()
    });
    let fields = name.clone().then_ignore(comma()).then(role).then_ignore(comma()).then(formula(grammar));
    let fields = fields.then_ignore(comma().then(annotations).or_not()).boxed();
    let annotated = grammar.word(|word| matches!(word, "fof" | "cnf")).then(grammar.within(Bracket::Round, fields));
    let statement = annotated.map(|(language, ((name, claim), formula))| {
        let is_clause = language.name() == "cnf" && Clause::of(&formula).is_some();
        Input::Statement(Statement { name: Some(name), claim, formula, is_clause })
    });
    let selection = comma().ignore_then(grammar.within(Bracket::Square, grammar.list(name)));
    let file = grammar.within(Bracket::Round, grammar.quoted().then(selection.or_not()).boxed());
    let include = grammar.word(|word| word == "include").ignore_then(file);
    statement
        .or(include.map(|(file, names)| Input::Include(file, names)))
        .then_ignore(grammar.token(Token::Stop))
        .boxed()
}
