//! Applying, composing and comparing substitutions.

use super::one_question::OneQuestion;
use super::{Built, stated};
use crate::doc::{Block, Line};
use crate::lesson::task::Word;
use crate::lesson::terms::TermSyntax;
use crate::lesson::{Mistake, Objection, Spec};
use crate::style::Style;
use crate::syntax::read_term;
use crate::term::{Atom, Term};
use crate::unify::view::substitutions::generality;
use crate::unify::{Binding, Pair, Substitution, more_general};

pub(super) fn apply(spec: &Spec, style: Style) -> Built {
    let syntax = TermSyntax::new(style);
    let term = spec.fields.need("term")?.read(|source| read_term(source, &syntax.dialect))?.to_term();
    let substitution = syntax.substitution_in(&spec.fields, "substitution")?;
    let right = substitution.apply(&term);
    let given = vec![stated("Apply", syntax.substitution(&substitution)), stated("to", syntax.term(&term))];
    let solution = syntax.term(&right);
    let judge = move |entry: &str| {
        let typed = syntax.read_term(entry)?;
        let Some((_, Pair { left: wrong, .. })) = Pair::new(&typed, &right).first_difference() else {
            return Ok("Every binding is applied once, and all at the same time.".into());
        };
        let in_turn = substitution
            .bindings()
            .iter()
            .fold(term.clone(), |term, binding| Substitution::from(binding.clone()).apply(&term));
        Err(Objection::wrong(match wrong.as_var() {
            _ if typed == in_turn || typed == substitution.apply(&right) => {
                "You have replaced a variable that a binding brought in. All bindings apply at once, and only once."
                    .into()
            }
            Some(name) if substitution.get(name).is_some() => {
                format!("`{}` is still there. Replace every occurrence.", name.name())
            }
            _ => format!("It first goes wrong at `{}`. Only the bound variables change.", syntax.term(&wrong)),
        }))
    };
    Ok(Box::new(OneQuestion {
        given,
        asks: "Write the term that results.".into(),
        solution,
        judge: Box::new(judge),
        working: None,
    }))
}

fn both(spec: &Spec, syntax: &TermSyntax) -> Result<([Substitution; 2], Vec<Line>), Mistake> {
    let [first, second] =
        [syntax.substitution_in(&spec.fields, "first")?, syntax.substitution_in(&spec.fields, "second")?];
    let given = vec![stated("first", syntax.substitution(&first)), stated("second", syntax.substitution(&second))];
    Ok(([first, second], given))
}

fn image(substitution: &Substitution, variable: Atom) -> Term {
    substitution.apply(&Term::Var(variable))
}

/// A variable that the two treat differently.
fn disagreement(one: &Substitution, other: &Substitution) -> Option<Atom> {
    let mut bound = one.bindings().iter().chain(other.bindings()).map(|binding| binding.variable);
    bound.find(|variable| image(one, *variable) != image(other, *variable))
}

pub(super) fn compose(spec: &Spec, style: Style) -> Built {
    let syntax = TermSyntax::new(style);
    let ([first, second], given) = both(spec, &syntax)?;
    let right = first.then(&second);
    let asks =
        format!("Write one substitution, in the form `{}`, that does the first and then the second.", syntax.sample());
    let solution = syntax.substitution(&right);
    let later = second.bindings().iter().filter(|binding| first.get(binding.variable).is_none());
    let row = |binding: &Binding| {
        let images = [Term::Var(binding.variable), image(&first, binding.variable), image(&right, binding.variable)];
        images.map(|term| Line::code(syntax.term(&term)))
    };
    let rows: Vec<[Line; 3]> = first.bindings().iter().chain(later).map(row).collect();
    let judge = move |entry: &str| {
        let typed = syntax.read_substitution(entry)?;
        let Some(variable) = disagreement(&right, &typed) else {
            return Ok("It does to every term what the two do in turn.".into());
        };
        let name = variable.name();
        let halfway = syntax.term(&image(&first, variable));
        Err(Objection::wrong(match first.get(variable) {
            _ if disagreement(&second.then(&first), &typed).is_none() => {
                "That does the second first. The order matters.".into()
            }
            Some(_) => format!("Follow `{name}`: the first makes it `{halfway}`. What does the second make of that?"),
            None => format!("Follow `{name}`: the first leaves it alone. What does the second do to it?"),
        }))
    };
    let working = move || vec![Block::table(["Variable", "After the first", "After the second"], rows.clone())];
    Ok(Box::new(OneQuestion { given, asks, solution, judge: Box::new(judge), working: Some(Box::new(working)) }))
}

pub(super) fn compare(spec: &Spec, style: Style) -> Built {
    let syntax = TermSyntax::new(style);
    let ([first, second], given) = both(spec, &syntax)?;
    let found = more_general(&first, &second);
    let asks = format!(
        "Which substitution, applied after the first, gives the second? Give it as `{}`, or `none`.",
        syntax.sample()
    );
    let solution = found.as_ref().map_or("none".into(), |witness| syntax.substitution(witness));
    let judge = move |entry: &str| {
        if Word::of(entry) == Some(Word::No) {
            let why = generality(["the first", "the second"], &found, syntax.style()).to_string();
            let why = format!("Indeed{}", why.trim_start_matches('✗'));
            return if found.is_ok() {
                Err(Objection::wrong("There is one: the first is more general."))
            } else {
                Ok(why)
            };
        }
        let composed = first.then(&syntax.read_substitution(entry)?);
        let Some(variable) = disagreement(&second, &composed) else {
            return Ok("So the first is more general than the second.".into());
        };
        let [ours, theirs] = [&composed, &second].map(|substitution| syntax.term(&image(substitution, variable)));
        Err(Objection::wrong(format!(
            "The first and then yours take `{}` to `{ours}`, but the second takes it to `{theirs}`.",
            variable.name()
        )))
    };
    Ok(Box::new(OneQuestion { given, asks, solution, judge: Box::new(judge), working: None }))
}
