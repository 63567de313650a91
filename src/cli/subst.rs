//! `hornbook subst`: applying, composing and judging substitutions.

use clap::{Args, Subcommand};
use serde::Serialize;

use super::terms::{dialect, pair, tell_reading, terms};
use super::{Console, Exit, Failure};
use crate::doc::render::json::Object;
use crate::doc::{Line, Members, json_types};
use crate::syntax::Dialect;
use crate::term::Term;
use crate::unify::view::MguWording;
use crate::unify::view::substitutions::{self, NAMES};
use crate::unify::{
    JsonTerms, MguVerdict, WrittenSubstitution, judge, more_general, more_general_on, read_substitution,
};

#[derive(Args)]
#[command(after_help = "\
A substitution is read by its brackets:
  {X/a, Y/b}  [X=a, Y=b]  [a/X, b/Y]   all at once
  [a/X; b/Y]                           from left to right
  (a/X, b/Y)                           from right to left

Examples:
  hornbook subst apply \"[f(Y)/X; g(a)/Y]\" \"d(X,Y)\"
  hornbook subst is-mgu \"{X/f(a), Y/a}\" \"d(f(Y),Y)\" \"d(X,Y)\"")]
pub struct Arguments {
    #[command(subcommand)]
    question: Question,
    /// Print one JSON object
    #[arg(long, global = true)]
    json: bool,
}

#[derive(Subcommand)]
enum Question {
    /// Apply a substitution to a term
    #[command(after_help = "Example:\n  hornbook subst apply \"{X/a, Y/f(X)}\" \"p(X,Y)\"")]
    Apply {
        /// In any notation: {X/a}, [X=a], [a/X] or (a/X)
        substitution: String,
        /// The term to apply it to
        #[arg(allow_hyphen_values = true)]
        term: String,
    },
    /// Compose two substitutions into one set
    #[command(after_help = "Example:\n  hornbook subst compose \"{X/f(Y)}\" \"{Y/a}\"")]
    Compose {
        /// The one that applies first
        first: String,
        /// The one that applies to the result
        second: String,
    },
    /// Decide whether a substitution makes two terms equal
    #[command(after_help = "Example:\n  hornbook subst is-unifier \"{X/a, Y/a}\" \"p(X)\" \"p(Y)\"")]
    IsUnifier(Candidate),
    /// Decide whether a substitution is a most general unifier of two terms
    #[command(after_help = "Example:\n  hornbook subst is-mgu \"{X/Y}\" \"p(X)\" \"p(Y)\"")]
    IsMgu(Candidate),
    /// Decide whether one substitution is more general than another, and give the witness
    #[command(after_help = "Example:\n  hornbook subst is-more-general \"{X/Y}\" \"{X/a, Y/a}\"")]
    IsMoreGeneral {
        /// The one that should be more general
        general: String,
        /// The one that should be an instance of it
        special: String,
        /// Compare them only on the variables of this term [default: on all variables]
        #[arg(long, value_name = "TERM", allow_hyphen_values = true)]
        on: Option<String>,
    },
}

#[derive(Args)]
struct Candidate {
    /// In any notation: {X/a}, [X=a], [a/X] or (a/X)
    substitution: String,
    /// The first term
    #[arg(value_name = "TERM", allow_hyphen_values = true)]
    left: String,
    /// The second term
    #[arg(value_name = "TERM", allow_hyphen_values = true)]
    right: String,
}

json_types! { SubstitutionJson { order: &'static str, bindings: Members<String> } }

/// Each question fills only its own fields.
#[derive(Default, Serialize)]
struct ReplyJson {
    #[serde(skip_serializing_if = "Option::is_none")]
    holds: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    result: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    composition: Option<Members<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    unifier: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    instances: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    mgu: Option<Members<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    witness: Option<Option<Members<String>>>,
}

/// An answer, for people and for programs.
struct Reply {
    lines: Vec<Line>,
    json: ReplyJson,
}

/// What answering needs, and the substitutions that have been read.
struct Desk<'a> {
    dialect: &'a Dialect,
    console: &'a mut Console,
    style: MguWording<'a>,
    json: JsonTerms<'a>,
    readings: Vec<WrittenSubstitution>,
    /// All that have been read, those of the substitutions too.
    terms: Vec<Term>,
}

pub fn run(Arguments { question, json }: Arguments, console: &mut Console) -> Result<Exit, Failure> {
    let dialect = &dialect(console);
    let style = MguWording::of(console.appearance.display, dialect);
    let mut desk =
        Desk { dialect, console, style, json: JsonTerms::new(dialect), readings: Vec::new(), terms: Vec::new() };
    let reply = match &question {
        Question::Apply { substitution, term } => desk.apply(substitution, term),
        Question::Compose { first, second } => desk.compose(first, second),
        Question::IsUnifier(candidate) => desk.verdict(candidate).map(|(_, reply)| reply),
        Question::IsMgu(candidate) => desk.is_mgu(candidate),
        Question::IsMoreGeneral { general, special, on } => desk.is_more_general(general, special, on.as_deref()),
    }?;
    tell_reading(&desk.terms, dialect, desk.console);
    if json { desk.write_json(&reply) } else { desk.write_text(&reply) }?;
    Ok(if reply.json.holds == Some(false) { Exit::No } else { Exit::Yes })
}

impl Desk<'_> {
    fn read(&mut self, text: &str) -> Result<WrittenSubstitution, Failure> {
        let reading =
            self.console.read_argument("substitution", text, |source| read_substitution(source, self.dialect))?;
        self.readings.push(reading.clone());
        let bindings = reading.stages.iter().flat_map(|stage| stage.bindings());
        self.terms.extend(bindings.flat_map(|binding| [Term::Var(binding.variable), binding.term.clone()]));
        Ok(reading)
    }

    fn term(&mut self, text: &str) -> Result<Term, Failure> {
        let term = terms(&[("term", text)], self.dialect, self.console)?.remove(0);
        self.terms.push(term.clone());
        Ok(term)
    }

    fn apply(&mut self, substitution: &str, term: &str) -> Result<Reply, Failure> {
        let reading = self.read(substitution)?;
        let term = self.term(term)?;
        let json =
            ReplyJson { result: Some(self.json.term(&reading.substitution().apply(&term))), ..ReplyJson::default() };
        Ok(Reply { lines: substitutions::application(NAMES[0], &reading, &term, self.style), json })
    }

    fn compose(&mut self, first: &str, second: &str) -> Result<Reply, Failure> {
        let composed = self.read(first)?.substitution().then(&self.read(second)?.substitution());
        let json = ReplyJson { composition: Some(self.json.bindings(composed.bindings())), ..ReplyJson::default() };
        Ok(Reply { lines: vec![substitutions::composition(NAMES, &composed, self.style)], json })
    }

    fn verdict(&mut self, candidate: &Candidate) -> Result<(MguVerdict, Reply), Failure> {
        let substitution = self.read(&candidate.substitution)?.substitution();
        let terms = pair([&candidate.left, &candidate.right], self.dialect, self.console)?;
        self.terms.extend(terms.terms().map(Term::clone));
        let verdict = judge(&substitution, &terms);
        let instances = Some(self.json.terms(terms.under(&substitution).terms()));
        let unifies = !matches!(verdict, MguVerdict::NotUnifier { .. });
        let lines = vec![substitutions::unifier(NAMES[0], &verdict, self.style)];
        let json = ReplyJson { holds: Some(unifies), unifier: Some(unifies), instances, ..ReplyJson::default() };
        Ok((verdict, Reply { lines, json }))
    }

    fn is_mgu(&mut self, candidate: &Candidate) -> Result<Reply, Failure> {
        let (verdict, mut reply) = self.verdict(candidate)?;
        reply.lines.extend(substitutions::most_general(NAMES[0], &verdict, self.style));
        if let MguVerdict::Unifier { mgu, witness, .. } = &verdict {
            reply.json.mgu = Some(self.json.bindings(mgu.bindings()));
            reply.json.witness = Some(Some(self.json.bindings(witness.bindings())));
        }
        reply.json.holds = Some(matches!(verdict, MguVerdict::Mgu { .. }));
        Ok(reply)
    }

    fn is_more_general(&mut self, general: &str, special: &str, on: Option<&str>) -> Result<Reply, Failure> {
        let general = self.read(general)?.substitution();
        let special = self.read(special)?.substitution();
        let on = on.map(|text| self.term(text)).transpose()?;
        let on: Option<Vec<_>> = on.map(|term| term.var_names().collect());
        let found =
            on.as_ref().map_or_else(|| more_general(&general, &special), |on| more_general_on(&general, &special, on));
        let scope = on.map(|on| substitutions::compared_on(&on));
        let lines = scope.into_iter().chain([substitutions::generality(NAMES, &found, self.style)]).collect();
        let witness = Some(found.as_ref().ok().map(|witness| self.json.bindings(witness.bindings())));
        Ok(Reply { lines, json: ReplyJson { holds: Some(found.is_ok()), witness, ..ReplyJson::default() } })
    }

    fn write_text(self, reply: &Reply) -> std::io::Result<()> {
        let echo = |(name, reading)| substitutions::echo(name, reading, self.style);
        let echoes: Vec<Line> = NAMES.into_iter().zip(&self.readings).map(echo).collect();
        echoes.iter().chain(&reply.lines).try_for_each(|line| self.console.line(&self.style.spelt_out(line)))
    }

    fn write_json(mut self, reply: &Reply) -> std::io::Result<()> {
        let mut object = Object::start(&mut self.console.out)?;
        object.list("substitutions")?;
        for reading in &self.readings {
            let bindings = self.json.bindings(reading.substitution().bindings());
            object.item(SubstitutionJson { order: reading.order.name(), bindings })?;
        }
        object.fields(&reply.json)?;
        if self.json.shortened {
            object.field("shortened", true)?;
        }
        let sentences: Vec<String> = reply.lines.iter().map(|line| line.to_string().trim().to_owned()).collect();
        object.field("says", sentences.join("\n"))?;
        object.end()
    }
}
