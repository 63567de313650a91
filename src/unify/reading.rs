//! Reading terms that share their variables, and substitutions in any notation.

use rustc_hash::FxHashSet;

use super::{Binding, MguProblem, Pair, Substitution};
use crate::syntax::{Diagnostic, Dialect, Source, Span, Spanned, Token, anonymous_names, code_tokens, read_term};
use crate::term::packed::OccursCheck;
use crate::term::{Atom, Functor, Term, TermView};

/// One name is one variable in all the terms, and each `_` gets a name of its own.
/// A mistake comes with the position of its source.
pub fn read_terms(sources: &[Source], dialect: &Dialect) -> Result<Vec<Term>, (usize, Diagnostic)> {
    let read = |(index, source)| read_term(source, dialect).map_err(|mistake| (index, mistake));
    let asts = sources.iter().enumerate().map(read).collect::<Result<Vec<_>, _>>()?;
    let taken: FxHashSet<Atom> = asts.iter().flat_map(|ast| ast.variable_names()).copied().collect();
    let mut unused = anonymous_names().filter(|name| !taken.contains(name));
    let mut named =
        |name: String| Term::Var(if name == "_" { unused.next() } else { None }.unwrap_or(Atom::new(&name)));
    Ok(asts.iter().filter_map(|ast| Term::copy_with(ast.root(), |variable| named(variable.var_name()))).collect())
}

/// Each step on disagreement sets compares every term with every other.
const MAX_TERMS: usize = 100;

/// Several sources are a term each. One is a set of equations or of terms, with or without its braces.
pub fn read_problem(
    sources: &[Source],
    dialect: &Dialect,
    occurs_check: OccursCheck,
) -> Result<MguProblem, (usize, Diagnostic)> {
    let mut terms = read_terms(sources, dialect)?;
    let refuse = |message: &str| {
        let span = Span::new(0, sources.first().map_or(0, |first| first.text().len()));
        (0, Diagnostic::error("bad-problem", span, message))
    };
    if let [set] = &terms[..] {
        let inside = if set.is(Atom::CURLY.with_arity(1)) { set.arg(0) } else { set };
        let members: Vec<Term> = inside.operands(Functor::AND).cloned().collect();
        let equations: Vec<Pair> = members.iter().filter_map(Pair::of_equation).collect();
        if equations.len() == members.len() {
            return Ok(MguProblem::of_equations(&equations, occurs_check));
        }
        if !equations.is_empty() {
            return Err(refuse("this set has both equations and other terms; each equation needs its `=`"));
        }
        terms = members;
    }
    if terms.len() > MAX_TERMS {
        return Err(refuse(&format!("there are more than {MAX_TERMS} terms to unify, which is the limit")));
    }
    MguProblem::of_terms(&terms, occurs_check)
        .ok_or_else(|| refuse("this is one term; give two or more, or a set of equations such as {X = f(Y), Y = a}"))
}

/// In which order the parts of a written substitution apply.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum StageOrder {
    AtOnce,
    LeftToRight,
    RightToLeft,
    /// Parts that have an order of their own are composed in the other.
    Mixed,
}

impl StageOrder {
    pub fn name(self) -> &'static str {
        match self {
            StageOrder::AtOnce => "at-once",
            StageOrder::LeftToRight => "left-to-right",
            StageOrder::RightToLeft => "right-to-left",
            StageOrder::Mixed => "mixed",
        }
    }
}

/// A substitution as it was written.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct WrittenSubstitution {
    pub order: StageOrder,
    /// The sets that apply one after the other, the first one first.
    pub stages: Vec<Substitution>,
}

impl WrittenSubstitution {
    /// The one set that does the same.
    pub fn substitution(&self) -> Substitution {
        composition(&self.stages)
    }

    /// The parts, which stand in the order of the text, applied in `order`.
    fn joining(mut parts: Vec<WrittenSubstitution>, order: StageOrder) -> WrittenSubstitution {
        if parts.len() == 1 {
            return parts.remove(0);
        }
        let agree = parts.iter().all(|part| part.order == order || part.order == StageOrder::AtOnce);
        if order == StageOrder::RightToLeft {
            parts.reverse();
        }
        let stages = parts.into_iter().flat_map(|part| part.stages).collect();
        WrittenSubstitution { order: if agree { order } else { StageOrder::Mixed }, stages }
    }
}

/// Many are composed by halves, since one at a time would rewrite all the earlier bindings for each.
fn composition(stages: &[Substitution]) -> Substitution {
    const FEW: usize = 16;
    if stages.len() <= FEW {
        return stages.iter().fold(Substitution::default(), |all, stage| all.then(stage));
    }
    let (earlier, later) = stages.split_at(stages.len() / 2);
    composition(earlier).then(&composition(later))
}

/// Reads `{X/a, Y/b}`, `[X=a, Y=b]` and `[a/X, b/Y]` as sets, `[a/X; b/Y]` from left to right and
/// `(a/X, b/Y)` from right to left. Several may be joined by `;`, or by `∘`, which takes the last one first.
pub fn read_substitution(source: &Source, dialect: &Dialect) -> Result<WrittenSubstitution, Diagnostic> {
    let mut all: Vec<Spanned> = code_tokens(source.text()).collect();
    all.pop_if(|last| last.token == Token::End);
    let reader = SubstitutionReader { source, dialect };
    match &all[..] {
        [] => Err(mistake(Span::at(0), "there is no substitution here").advise("write {} for the empty one")),
        [first, ..] if first.token.closer().is_some() || reader.is_empty_mark(first) => reader.composition(&all),
        _ => reader.set(&split(&all, &Token::Comma)?, Lead::Variable),
    }
}

fn mistake(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error("bad-substitution", span, message)
}

fn span_of(tokens: &[Spanned]) -> Span {
    tokens.first().zip(tokens.last()).map_or(Span::default(), |(first, last)| first.span.to(last.span))
}

/// Where the bracket that starts the tokens is closed.
fn closing(tokens: &[Spanned]) -> Result<usize, Diagnostic> {
    let mut open: Vec<&Spanned> = Vec::new();
    for (index, next) in tokens.iter().enumerate() {
        if next.token.closer().is_some() {
            open.push(next);
        } else if next.token.is_closer()
            && open.pop_if(|last| last.token.closer().as_ref() == Some(&next.token)).is_none()
        {
            break;
        }
        if open.is_empty() {
            return Ok(index);
        }
    }
    Err(mistake(open.last().map_or(span_of(tokens), |last| last.span), "this bracket is never closed"))
}

/// The parts between the separators that stand outside all brackets. None is empty.
fn split<'a>(tokens: &'a [Spanned], separator: &Token) -> Result<Vec<&'a [Spanned]>, Diagnostic> {
    let mut parts = Vec::new();
    let mut start = 0;
    let mut index = 0;
    while let Some(next) = tokens.get(index) {
        if next.token == *separator {
            if index == start || index + 1 == tokens.len() {
                return Err(mistake(next.span, "a binding is missing beside this"));
            }
            parts.push(&tokens[start..index]);
            start = index + 1;
        }
        index += 1 + if next.token.closer().is_some() { closing(&tokens[index..])? } else { 0 };
    }
    parts.extend(tokens.get(start..).filter(|rest| !rest.is_empty()));
    Ok(parts)
}

/// What stands before the slash. The brackets decide, since `X/Y` could be either.
#[derive(Clone, Copy, PartialEq)]
enum Lead {
    Variable,
    Term,
}

struct SubstitutionReader<'a> {
    source: &'a Source,
    dialect: &'a Dialect,
}

impl SubstitutionReader<'_> {
    fn is_empty_mark(&self, token: &Spanned) -> bool {
        matches!(self.source.slice(token.span), "NIL" | "∅" | "ε")
    }

    fn composition(&self, mut rest: &[Spanned]) -> Result<WrittenSubstitution, Diagnostic> {
        let mut parts = Vec::new();
        let mut order = None;
        while let Some(first) = rest.first() {
            let end = match first.token.closer() {
                Some(_) => closing(rest)?,
                None if self.is_empty_mark(first) => 0,
                None => return Err(mistake(first.span, "a substitution in brackets should start here")),
            };
            parts.push(self.bracketed(&first.token, rest.get(1..end).unwrap_or_default())?);
            let Some(next) = rest.get(end + 1) else { break };
            let (joint, length) = match self.source.slice(next.span) {
                "∘" | "o" => (StageOrder::RightToLeft, 1),
                ";" => (StageOrder::LeftToRight, 1),
                _ => (StageOrder::LeftToRight, 0),
            };
            rest = &rest[end + 1 + length..];
            if rest.is_empty() {
                return Err(mistake(next.span, "a substitution is missing after this"));
            }
            if *order.get_or_insert(joint) != joint {
                return Err(mistake(next.span, "`;` and `∘` compose in opposite orders").advise("use only one of them"));
            }
        }
        Ok(WrittenSubstitution::joining(parts, order.unwrap_or(StageOrder::AtOnce)))
    }

    fn bracketed(&self, bracket: &Token, inside: &[Spanned]) -> Result<WrittenSubstitution, Diagnostic> {
        let lead = if *bracket == Token::OpenCurly { Lead::Variable } else { Lead::Term };
        let stages = split(inside, &Token::Name(Atom::SEMICOLON))?;
        let items = split(inside, &Token::Comma)?;
        let is_list =
            bracket.closer() == Some(Token::Close) && items.iter().any(|item| self.after(item, "=").is_none());
        let (parts, order): (Result<Vec<WrittenSubstitution>, Diagnostic>, StageOrder) = if stages.len() > 1 {
            let sets = stages.iter().map(|stage| self.set(&split(stage, &Token::Comma)?, lead));
            (sets.collect(), StageOrder::LeftToRight)
        } else if is_list {
            (items.iter().map(|item| self.set(&[item], lead)).collect(), StageOrder::RightToLeft)
        } else {
            return self.set(&items, lead);
        };
        Ok(WrittenSubstitution::joining(parts?, order))
    }

    fn set(&self, items: &[&[Spanned]], lead: Lead) -> Result<WrittenSubstitution, Diagnostic> {
        let mut bindings = Vec::new();
        let mut bound = FxHashSet::default();
        for item in items {
            let binding = self.binding(item, lead)?;
            if !bound.insert(binding.variable) {
                return Err(mistake(span_of(item), format!("{} is bound twice in one set", binding.variable.name())));
            }
            bindings.push(binding);
        }
        Ok(WrittenSubstitution { order: StageOrder::AtOnce, stages: vec![bindings.into_iter().collect()] })
    }

    /// The sign is looked for in the text, as it may be one token with what follows: `X/-1`.
    fn binding(&self, item: &[Spanned], lead: Lead) -> Result<Binding, Diagnostic> {
        let equation = ["=", ":=", "↦", "->", "→"].iter().find_map(|sign| self.after(item, sign));
        let (variable, term) = match (equation, lead, self.after(item, "/"), self.before_slash(item)) {
            (Some(parts), ..) | (_, Lead::Variable, Some(parts), _) | (_, Lead::Term, _, Some(parts)) => parts,
            (_, Lead::Variable, _, Some(_)) => {
                return Err(mistake(span_of(item), "here the variable must come before the slash")
                    .advise("write {X/t}, or put the term first in square brackets: [t/X]"));
            }
            (_, Lead::Term, Some(_), _) => {
                return Err(mistake(span_of(item), "in these brackets the variable must come after the slash")
                    .advise("write [t/X], or put the variable first in braces: {X/t}"));
            }
            _ => {
                return Err(mistake(span_of(item), "this does not bind a variable")
                    .advise("write a binding as {X/t}, [X=t] or [t/X]"));
            }
        };
        match self.term(term)? {
            Some(term) if variable != Atom::UNDERSCORE => Ok(Binding { variable, term }),
            _ => Err(mistake(span_of(item), "`_` cannot be used in a substitution").advise("give the variable a name")),
        }
    }

    /// The variable that starts an item, and the text after the sign that follows it.
    fn after(&self, item: &[Spanned], sign: &str) -> Option<(Atom, Span)> {
        let [first, second, ..] = item else { return None };
        let term = Span::new(second.span.start() + sign.len(), span_of(item).end());
        Some((self.variable(first)?, term)).filter(|_| self.source.slice(second.span).starts_with(sign))
    }

    /// The variable that ends an item, and the text before the slash that precedes it.
    fn before_slash(&self, item: &[Spanned]) -> Option<(Atom, Span)> {
        let [.., slash, last] = item else { return None };
        let term = Span::new(span_of(item).start(), slash.span.end() - 1);
        Some((self.variable(last)?, term)).filter(|_| self.source.slice(slash.span).ends_with('/'))
    }

    fn variable(&self, token: &Spanned) -> Option<Atom> {
        read_term(&Source::new("", self.source.slice(token.span)), self.dialect).ok()?.to_term().as_var()
    }

    /// `None` if the term has an anonymous variable.
    fn term(&self, span: Span) -> Result<Option<Term>, Diagnostic> {
        let ast = read_term(&Source::new("", self.source.slice(span)), self.dialect).map_err(|mut mistake| {
            mistake.span = Span::new(span.start() + mistake.span.start(), span.start() + mistake.span.end());
            if let Some(fix) = &mut mistake.fix {
                fix.edits.clear();
            }
            mistake
        })?;
        Ok((!ast.variable_names().contains(&Atom::UNDERSCORE)).then(|| ast.to_term()))
    }
}
