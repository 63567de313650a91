//! Operators as other languages and mathematics write them.

use super::{Mistake, gap, is_word, touch};
use crate::syntax::chars::is_symbol;
use crate::syntax::parser::Snag;
use crate::syntax::{Diagnostic, Fixity, Span, Spanned, Token};
use crate::term::Atom;

enum Remedy {
    /// Prolog has the very same operator, and writes it so.
    Write(&'static str),
    Advise(&'static str),
}

use Remedy::{Advise, Write};

/// Spellings, what they mean elsewhere, and what to do.
const FOREIGN: &[(&str, &str, Remedy)] = &[
    ("<= ≤ ⩽", "less than or equal", Write("=<")),
    ("=> ≥ ⩾", "greater than or equal", Write(">=")),
    ("!= <> /= ~= =/= =! ≠ !== /== =\\ ><", "not equal", Advise("write `\\=` for terms, or `=\\=` for numbers")),
    ("=== =: ≡", "equal", Advise("write `==` for terms, or `=:=` for numbers")),
    ("&& & and AND ∧", "and", Write(",")),
    ("|| or OR ∨", "or", Write(";")),
    ("! ~ ¬ /+ \\- NOT Not", "not", Write("\\+")),
    (":= <-", "assignment", Advise("use `is` for arithmetic or `=` for terms, with a new variable")),
    ("+= -= *= ++ --", "changing a variable", Advise("use a new variable, as in `N1 is N + 1`")),
    ("if then else elif", "if-then-else", Advise("write `( Condition -> Then ; Else )`")),
    ("return", "returning a value", Advise("give the predicate one more argument for its result")),
    ("→ ==>", "if-then", Advise("write `Head :- Body` for a rule, or `->` inside a body")),
    ("× ·", "times", Write("*")),
    ("÷", "division", Write("/")),
];

/// What learners put between a head and its body.
const NECKS: &str = "<- <= := -: :-- ::- :_ ::= :-: =: :~ if IF ⇐";
const CONSTRAINTS: &str = "#= #\\= #< #> #=< #>= in ins #<==> #==> #<== #\\/ #/\\";

/// Spellings, and the constraint that is meant. Other Prologs write implications with the arrows, so those may be either.
const MISSPELT_CONSTRAINTS: &[(&str, &str, Option<&str>)] = &[
    ("#<=", "#=<", Some("#<==")),
    ("#=>", "#>=", Some("#==>")),
    ("#!= #<> #/= #~= #=/= #=\\= #\\== #!== \\=# \\#=", "#\\=", None),
    ("#== #=:= =#", "#=", None),
    ("<#", "#<", None),
    (">#", "#>", None),
    ("=<# <=#", "#=<", None),
    (">=#", "#>=", None),
    ("#<=> #<->", "#<==>", None),
    ("#->", "#==>", None),
];
const IMPORT: &str = "add `:- use_module(library(clpfd)).` before it";

fn has(list: &str, spelling: &str) -> bool {
    list.split(' ').any(|listed| listed == spelling)
}

/// `#<=`, `#!=`, `# =`. It is tried before a `#` is taken for the start of a comment.
pub fn misspelt_constraint(mistake: &Mistake) -> Option<Diagnostic> {
    let here = mistake.here().filter(|here| mistake.before().is_some() && !mistake.is_at_margin(here))?;
    // A `!` is a token of its own, so the spelling is read from the text.
    let rest = &mistake.source.text()[here.span.start()..];
    let spelling = rest.split(|c| c != '!' && !is_symbol(c)).next()?;
    if spelling == "#" {
        return split_operator(mistake);
    }
    let (_, meant, implication) = MISSPELT_CONSTRAINTS.iter().find(|(spellings, ..)| has(spellings, spelling))?;
    if mistake.is_operator(spelling, Fixity::Infix) {
        return None;
    }
    let span = Span::new(here.span.start(), here.span.start() + spelling.len());
    let diagnostic =
        Diagnostic::error("foreign-operator", span, format!("`{spelling}` is not a constraint's operator"));
    let advice = match implication {
        Some(implication) => format!("write `{meant}` to compare, or `{implication}` for an implication"),
        None => format!("write `{meant}`"),
    };
    Some(match implication {
        _ if !mistake.is_operator(meant, Fixity::Infix) => diagnostic.advise(format!("{advice}, and {IMPORT}")),
        Some(_) => diagnostic.advise(advice),
        None => diagnostic.replace_with(meant),
    })
}

pub fn foreign_operator(mistake: &Mistake) -> Option<Diagnostic> {
    let before = mistake.before();
    let here = mistake.here();
    let joined = |first: Option<&Spanned>, second: Option<&Spanned>| {
        first
            .zip(second)
            .filter(|(first, second)| touch(first, second))
            .map(|(first, second)| first.span.to(second.span))
    };
    // A word or a `!` where a term may start has been taken for an atom.
    let prefix = before.filter(|before| {
        has("! ~ ¬ /+ \\- NOT Not if return", mistake.text(before))
            && (mistake.text(before) != "!" || here.is_some_and(|here| touch(before, here)))
            && mistake.term_is_complete()
    });
    let infix = here.filter(|here| mistake.text(here) != "!" && !mistake.is_at_margin(here));
    // Symbols swallow the full stop after them.
    let unstopped =
        infix.filter(|it| mistake.text(it).ends_with('.')).map(|it| Span::new(it.span.start(), it.span.end() - 1));
    let spans = [
        unstopped,
        joined(here, mistake.after()),
        joined(before, here),
        prefix.map(|it| it.span),
        infix.map(|it| it.span),
    ];
    spans.into_iter().flatten().find_map(|span| explain(mistake, span, mistake.source.slice(span)))
}

fn explain(mistake: &Mistake, span: Span, spelling: &str) -> Option<Diagnostic> {
    let error = |message| Diagnostic::error("foreign-operator", span, message);
    if mistake.is_operator(spelling, Fixity::Infix) {
        return None;
    }
    let follows_head = !mistake.is_in_body() && mistake.open_bracket().is_none();
    if follows_head && has(NECKS, spelling) {
        let message = format!("a rule's head and body are joined by `:-`, not by `{spelling}`");
        return Some(Diagnostic::error("wrong-neck", span, message).replace_with(":-"));
    }
    if follows_head && spelling == "=>" {
        let diagnostic = Diagnostic::error("wrong-neck", span, "ISO Prolog has no rules with `=>`");
        return Some(diagnostic.advise("write `Conclusion :- Conditions`"));
    }
    if has(CONSTRAINTS, spelling) {
        let advice = match spelling {
            "in" => format!("for an element of a list, write `member(X, List)`; for a domain, {IMPORT}"),
            _ => IMPORT.into(),
        };
        return Some(
            error(format!("`{spelling}` is an operator of the library clpfd, which is not loaded")).advise(advice),
        );
    }
    let (_, meaning, remedy) = FOREIGN.iter().find(|(spellings, ..)| has(spellings, spelling))?;
    let diagnostic = error(format!("`{spelling}` is not how Prolog writes \"{meaning}\""));
    Some(match remedy {
        // Inside a term these may be meant as data, and a comma there would change the number of arguments.
        Write(own @ ("," | ";" | "\\+")) if !mistake.is_in_body() || is_in_term(mistake) => {
            diagnostic.advise(format!("between goals write `{own}`; for data, declare the operator with `op/3`"))
        }
        // An arrow is also written for implication, for a pair, and for a rule that is data.
        Write(own) if has("=> <=", spelling) && !stands_between_numbers(mistake, span) => {
            diagnostic.advise(format!("to compare numbers write `{own}`; for data, declare the operator with `op/3`"))
        }
        Write(_) if spelling == "!" => diagnostic.advise("write `\\+`; or, if this is a cut, put a comma after it"),
        Write("\\+") => diagnostic.repair("write `\\+`", span, "\\+ "),
        Write(own) => diagnostic.replace_with(own),
        Advise(advice) => diagnostic.advise(*advice),
    })
}

/// Whether an operator is a goal's own, with a variable or a number on each side.
fn stands_between_numbers(mistake: &Mistake, operator: Span) -> bool {
    let before = mistake.tokens.iter().rfind(|token| token.span.end() <= operator.start());
    let after = mistake.tokens.iter().find(|token| token.span.start() >= operator.end());
    let is_operand =
        |token: &Spanned| mistake.text(token).starts_with(|c: char| c.is_uppercase() || c.is_ascii_digit());
    mistake.is_in_body() && !is_in_term(mistake) && before.is_some_and(is_operand) && after.is_some_and(is_operand)
}

fn is_in_term(mistake: &Mistake) -> bool {
    let holds_data = |open: usize| mistake.tokens[open].token != Token::Open;
    mistake.open_bracket().is_some_and(holds_data)
}

/// `> =`, `= <`, `\ =`.
pub fn split_operator(mistake: &Mistake) -> Option<Diagnostic> {
    let pairs =
        [(mistake.here(), mistake.after()), (mistake.before(), mistake.here()), (mistake.back(2), mistake.before())];
    pairs.into_iter().find_map(|(first, second)| {
        let first = first?;
        let second = second?;
        let whole = format!("{}{}", mistake.text(first), mistake.text(second));
        let is_operator = whole.chars().all(is_symbol) && mistake.dialect.operators.is_operator(Atom::new(&whole));
        let span = first.span.to(second.span);
        let blank = mistake.source.slice(gap(first, second));
        match &*whole {
            _ if blank.is_empty() || blank.contains(|c| c != ' ') => None,
            "<=" | "=>" | "!=" | "<>" => explain(mistake, span, &whole),
            _ => is_operator.then(|| split(span, &whole)),
        }
    })
}

pub fn split(span: Span, whole: &str) -> Diagnostic {
    Diagnostic::error("split-operator", span, format!("`{whole}` is one symbol, and cannot contain a space"))
        .replace_with(whole)
}

/// `X=-1`, `p:-\+q`: symbols that touch are one name.
pub fn glued_operators(mistake: &Mistake) -> Option<Diagnostic> {
    let here = mistake.here().filter(|here| matches!(here.token, Token::Name(_)) && !is_word(here))?;
    let text = mistake.text(here);
    let after = mistake.after()?;
    let sign = ["\\+", "-"].into_iter().find(|sign| text.ends_with(sign))?;
    let first = text.strip_suffix(sign).filter(|first| mistake.is_operator(first, Fixity::Infix))?;
    let is_signed = sign == "\\+" || (touch(here, after) && mistake.is_in_body() && first != "-");
    (is_signed && !mistake.is_operator(text, Fixity::Infix)).then(|| {
        let message = format!("symbols that touch are read as one name, and `{text}` is no operator");
        Diagnostic::error("glued-operators", here.span, message).replace_with(&format!("{first} {sign}"))
    })
}

pub fn priority_clash(mistake: &Mistake) -> Option<Diagnostic> {
    let here = mistake.here()?;
    let is_infix = here.token.name().is_some_and(|name| mistake.dialect.operators.get(name, Fixity::Infix).is_some());
    if mistake.stuck.problem != Snag::PriorityClash && !is_infix {
        return None;
    }
    let message = format!("{} cannot be chained with the operator before it", mistake.quote(here));
    let advice = match mistake.text(here) {
        "<" | ">" | "=<" | ">=" | "=" | "\\=" | "==" | "=:=" => "make it two goals, as in `1 < X, X < 9`",
        "#<" | "#>" | "#=<" | "#>=" | "#=" | "#\\=" => "make it two goals, as in `1 #< X, X #< 9`",
        _ => "add brackets, or a missing comma or full stop",
    };
    Some(Diagnostic::error("priority-clash", here.span, message).advise(advice))
}
