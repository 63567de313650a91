//! Giving what each application of T_P adds.

use std::rc::Rc;

use super::{Built, ticked};
use crate::doc::{Block, Line, Role, counted, listed, marked};
use crate::lesson::task::Word;
use crate::lesson::terms::{is_variant, subsumes};
use crate::lesson::{Board, LoadedProgram, Objection, Question, Reference, Spec, Task, printed};
use crate::model::view::{Convention, ModelWording, refusal_says};
use crate::model::{Bounds, End, Justification, Model, Theory};
use crate::style::Style;
use crate::syntax::{Source, WriteOptions};
use crate::term::{Term, TermView};

/// Of one iteration that is asked about, and how many may be asked about.
const MAX_ATOMS: usize = 12;
const MAX_ITERATIONS: usize = 12;

struct NextIteration {
    subject: LoadedProgram,
    wording: ModelWording,
    style: Style,
    /// ` of T_P`, unless negation makes them the iterations of strata.
    operator: &'static str,
    /// What each iteration adds, and what one more would. It ends with an empty one at the fixpoint.
    added: Vec<Vec<Justification>>,
    /// So many are given, and so many are asked for after those.
    skipped: usize,
    asked: usize,
}

pub(super) async fn build(spec: &Spec, style: Style) -> Built {
    let subject = spec.subject().await?;
    let fields = &spec.fields;
    let skipped = fields.count("skip", 0)?.unwrap_or(0);
    let steps = fields.count("steps", 1)?;
    let wording = ModelWording {
        program: Rc::new(subject.program.clone()),
        spelling: WriteOptions::WRITEQ,
        convention: Convention { labels: style.labels(), ..Convention::default() },
    };
    let refused = |refusal: &_| fields.mistake(refusal_says(refusal, &wording).to_string());
    let theory = Theory::of(wording.program.clone()).map_err(|refusal| refused(&refusal))?;
    let bounds = Bounds { iterations: 2 * MAX_ITERATIONS, atoms: 2000, steps: 1_000_000, ..Bounds::usual(&theory) };
    let operator = if theory.has_negation() { "" } else { " of T_P" };
    let mut model = Model::new(Rc::new(theory), bounds);
    model.finish().await;
    let complete = model.iterations().iter().take_while(|iteration| iteration.complete);
    let added: Vec<Vec<Justification>> =
        complete.map(|iteration| iteration.added().filter_map(|fact| model.base.inference(fact)).collect()).collect();
    let last = steps.map_or(added.len(), |steps| skipped.saturating_add(steps));
    let problem = match model.end() {
        Some(End::Refused(refusal)) => return Err(refused(refusal)),
        _ if steps.is_none() && !model.is_fixpoint() => {
            "this has no early fixpoint; ask for the first few with `steps`".into()
        }
        _ if last > added.len() || last <= skipped => {
            format!("this has only {} to ask about", counted(added.len(), "iteration"))
        }
        _ if last > MAX_ITERATIONS => format!("this goes past {MAX_ITERATIONS} iterations; ask for fewer with `steps`"),
        _ if added[skipped..last].iter().any(|atoms| atoms.len() > MAX_ATOMS) => {
            format!("an iteration here adds over {MAX_ATOMS} atoms")
        }
        _ => {
            return Ok(Box::new(NextIteration {
                subject,
                wording,
                style,
                operator,
                added,
                skipped,
                asked: last - skipped,
            }));
        }
    };
    Err(fields.mistake(problem))
}

impl NextIteration {
    fn atoms(&self, index: usize) -> impl Iterator<Item = &Term> {
        self.added[index].iter().map(|inference| &inference.conclusion)
    }

    fn written(&self, index: usize) -> String {
        let atoms: Vec<String> = self.atoms(index).map(|atom| self.wording.term(atom)).collect();
        if atoms.is_empty() { "none".into() } else { atoms.join(", ") }
    }

    fn code(&self, atom: &Term) -> String {
        format!("`{}`", self.wording.brief(atom))
    }

    fn rows(&self, count: usize) -> Vec<Line> {
        let row = |index| Line::new(Role::Muted, format!("Iteration {} adds ", index + 1)).and(self.written(index));
        let marked = |index| {
            if index < self.skipped { Line::plain("  ").then(&row(index)) } else { ticked("").then(&row(index)) }
        };
        std::iter::once(Line::new(Role::Muted, "  Start with the empty set")).chain((0..count).map(marked)).collect()
    }

    /// What is wrong with giving an atom that is neither old nor new.
    fn surplus(&self, index: usize, atom: &Term) -> String {
        let name = self.code(atom);
        let later = self.added[index + 1..].iter().flatten();
        if self.atoms(index).any(|new| subsumes(new, atom)) {
            return format!("{name} is only an instance of a new atom. Keep a variable wherever any term would do.");
        }
        if self.added[..=index].iter().flatten().any(|known| subsumes(atom, &known.conclusion)) {
            return format!("{name} says too much: not all of its instances follow yet.");
        }
        if later.into_iter().any(|inference| subsumes(&inference.conclusion, atom)) {
            format!("{name} comes later. A body may use only the atoms that were there before this iteration.")
        } else {
            format!("No clause gives {name} from the atoms so far.")
        }
    }

    fn reason(&self, inference: &Justification) -> String {
        let premises: Vec<String> = inference.instance.iter().map(|goal| self.code(goal)).collect();
        let from = if premises.is_empty() { String::new() } else { format!(" from {}", listed(&premises)) };
        format!("{} by {}{from}.", self.code(&inference.conclusion), self.wording.clause_name(inference.clause))
    }
}

impl Task for NextIteration {
    fn question(&self, given: &[String]) -> Option<Question> {
        let (number, operator) = (self.skipped + given.len() + 1, self.operator);
        let asks =
            format!("Which atoms does iteration {number}{operator} add? Give them with commas between, or `none`.");
        (given.len() < self.asked).then(|| Question::new(asks))
    }

    /// The whole set is as right as the new atoms alone, but nothing in between is.
    fn mark(&self, given: &[String], entry: &str) -> Result<String, Objection> {
        let index = self.skipped + given.len();
        let is_own_word =
            |_: &Word| self.atoms(index).all(|atom| atom.as_atom().is_none_or(|it| it.name() != entry.trim()));
        let typed = match Word::of(entry).filter(is_own_word) {
            Some(Word::No | Word::Done | Word::Empty) => Vec::new(),
            _ if entry.trim().is_empty() => return Err(Objection::unreadable("Type the atoms, or `none`.")),
            _ => self.wording.read_atoms(&Source::new("answer", entry))?,
        };
        let is_known = |atom: &Term| (0..index).flat_map(|earlier| self.atoms(earlier)).any(|old| subsumes(old, atom));
        let is_given = |new: &Term| typed.iter().any(|atom| is_variant(atom, new));
        let is_right =
            |atom: &Term| is_known(atom) || self.atoms(index).any(|new| is_given(new) && subsumes(new, atom));
        if let Some(wrong) = typed.iter().find(|atom| !is_right(atom)) {
            return Err(Objection::wrong(self.surplus(index, wrong)));
        }
        let missing: Vec<&Justification> = self.added[index].iter().filter(|new| !is_given(&new.conclusion)).collect();
        let has_old = typed.iter().any(|atom| !self.atoms(index).any(|new| subsumes(new, atom)));
        let mut earlier = (0..index).flat_map(|earlier| self.atoms(earlier));
        let left_out = earlier.find(|old| has_old && !typed.iter().any(|atom| subsumes(atom, old)));
        match (&missing[..], &self.added[index][..]) {
            ([], _) if let Some(old) = left_out => Err(Objection::newly_wrong(format!(
                "That has some of the earlier atoms, but not {}. Give only the new atoms, or else the whole set.",
                self.code(old)
            ))),
            ([first, ..], _) => Err(Objection::wrong(format!(
                "That lacks {}. Which instances of {} have their whole body among the atoms so far?",
                counted(missing.len(), "atom"),
                self.wording.clause_name(first.clause)
            ))),
            (_, []) => Ok("Nothing is new, so this is the fixpoint.".into()),
            (_, [only]) => Ok(self.reason(only)),
            (_, all) => Ok(format!("It adds those {}, and no other.", counted(all.len(), "atom"))),
        }
    }

    fn suggest(&self, given: &[String]) -> Option<String> {
        Some(self.skipped + given.len()).filter(|index| *index < self.added.len()).map(|index| self.written(index))
    }

    fn board(&self, given: &[String]) -> Board<'_> {
        Board::Notes("Iterations", self.rows(self.skipped + given.len()))
    }

    fn reference(&self) -> Option<Reference> {
        Reference::labelled(&self.subject, self.style)
    }

    fn problem(&self) -> Vec<Block> {
        let (first, operator) = (self.skipped + 1, self.operator);
        let last = self.skipped + self.asked;
        let which = if self.added[last - 1].is_empty() {
            format!("each iteration{operator} adds, from iteration {first} to the fixpoint")
        } else if first == last {
            format!("iteration {first}{operator} adds")
        } else {
            format!("each of iterations {first} to {last}{operator} adds")
        };
        let given = (self.skipped > 0).then(|| Block::listing(&self.rows(self.skipped)));
        let asks = Block::paragraph(format!("Give the atoms that {which}."));
        printed::reference(self).into_iter().chain(given).chain([asks]).collect()
    }

    fn solution(&self) -> Vec<Block> {
        let row = |index: usize| {
            let reasons: Vec<String> = self.added[index].iter().map(|inference| self.reason(inference)).collect();
            let says = if reasons.is_empty() { "Nothing, so this is the fixpoint.".into() } else { reasons.join(" ") };
            [Line::plain((index + 1).to_string()), marked(&says)]
        };
        vec![Block::table(["Iteration", "Adds"], (self.skipped..self.skipped + self.asked).map(row))]
    }
}
