//! The Herbrand universe and base, one depth at a time.

use std::io;

use super::{ModelWording, json, labelled};
use crate::doc::{DisplayOptions, Line, Object, Pane, Role, Steps, Viewport, counted, flowed};
use crate::model::{Count, Signature, Universe};
use crate::term::{Functor, Term};

/// Of one depth.
const MAX_LISTED: usize = 1000;
/// The rows of an earlier depth on the screen, and of any other.
const FEW_ROWS: usize = 2;
const ROWS: usize = 12;

pub struct Herbrand {
    pub universe: Universe,
    wording: ModelWording,
}

pub(super) fn many(count: Count, noun: &str) -> String {
    count.map_or(format!("over 10^19 {noun}s"), |count| counted(count, noun))
}

impl Herbrand {
    pub fn new(depth: usize, wording: ModelWording) -> Herbrand {
        Herbrand { universe: Universe::new(Signature::of(&wording.program), depth, MAX_LISTED), wording }
    }

    /// Of exactly this depth: how many terms there are, and the first of them.
    pub fn terms(&self, depth: usize) -> (Count, Vec<Term>) {
        (exactly(depth, |depth| self.universe.term_count(depth)), self.universe.terms(depth).to_vec())
    }

    /// The same for the atoms of the base.
    pub fn atoms(&self, depth: usize) -> (Count, Vec<Term>) {
        (exactly(depth, |depth| self.universe.atom_count(depth)), self.universe.atoms(depth).take(MAX_LISTED).collect())
    }

    /// Arithmetic brings in all the numbers.
    pub(crate) fn is_finite(&self) -> [bool; 2] {
        let signature = &self.universe.signature;
        let has_arguments = signature.predicates.iter().any(|predicate| predicate.arity > 0);
        let numbers = signature.has_arithmetic;
        [signature.is_finite() && !numbers, signature.has_finite_base() && !(numbers && has_arguments)]
    }

    fn size(&self) -> Line {
        let signature = &self.universe.signature;
        let [_, is_base_finite] = self.is_finite();
        let terms = many(self.universe.term_count(0), "term");
        let atoms = many(self.universe.atom_count(0), "atom");
        let base = if is_base_finite { format!("The base has {atoms}.") } else { "So is the base.".into() };
        let size = match signature.functors.first() {
            Some(functor) => {
                format!(
                    "The universe is infinite, since {} can be applied again and again. {base}",
                    self.wording.predicate(*functor)
                )
            }
            None if signature.has_arithmetic => {
                format!("With arithmetic the universe is infinite: it has all numbers, not only those written. {base}")
            }
            None => format!("With no functor the universe is finite: it has {terms}. {base}"),
        };
        Line::plain(size).and(if signature.constants.is_empty() {
            " The program has no constant, so a is added."
        } else {
            ""
        })
    }

    fn lists(&self, deepest: usize, is_step: bool, width: usize) -> Pane {
        let mut lines = Vec::new();
        let mut focus = 0;
        for (is_base, is_finite) in [false, true].into_iter().zip(self.is_finite()) {
            let (title, noun) = if is_base { ("Herbrand base", "atom") } else { ("Herbrand universe", "term") };
            if is_base {
                lines.push(Line::default());
            }
            lines.push(
                Line::new(Role::Strong, title).with(Role::Muted, if is_finite { "  finite" } else { "  infinite" }),
            );
            for depth in 0..=deepest {
                let (count, terms) = if is_base { self.atoms(depth) } else { self.terms(depth) };
                let role = if depth == deepest && is_step { Role::Success } else { Role::Plain };
                let rows = if depth < deepest && is_step { FEW_ROWS } else { ROWS };
                focus = lines.len();
                let items = terms.iter().map(|term| Line::new(role, self.wording.term(term)));
                let lead = Line::new(Role::Muted, format!("  depth {depth}, {}: ", many(count, noun))).padded(23);
                lines.extend(flowed(lead, items, count, width, rows));
            }
        }
        Pane { title: "Ground terms and atoms".into(), lines, focus }
    }

    fn symbols(&self, options: DisplayOptions, width: usize) -> Vec<Line> {
        let Signature { constants, functors, predicates, .. } = &self.universe.signature;
        let names =
            |symbols: &[Functor]| symbols.iter().take(200).map(|it| self.wording.predicate(*it)).collect::<Vec<_>>();
        let constants = constants.iter().take(200).map(|constant| self.wording.term(constant)).collect();
        let row = |(label, names): (&str, Vec<String>)| {
            let text = if names.is_empty() { Line::new(Role::Muted, "none") } else { Line::plain(names.join(", ")) };
            labelled(label, &text, options, width)
        };
        [("constants", constants), ("functors", names(functors)), ("predicates", names(predicates))]
            .into_iter()
            .flat_map(row)
            .collect()
    }
}

fn exactly(depth: usize, up_to: impl Fn(usize) -> Count) -> Count {
    Some(up_to(depth)? - depth.checked_sub(1).map_or(Some(0), &up_to)?)
}

impl Steps for Herbrand {
    fn title(&self) -> String {
        "Herbrand universe and base".into()
    }

    fn steps(&self) -> usize {
        self.universe.depth() + 1
    }

    fn says(&self, step: usize, _: DisplayOptions) -> Line {
        let said = match step {
            0 => "The universe starts with the constants. The base applies each predicate to terms of the universe. "
                .into(),
            _ => format!(
                "A term of depth {step} applies a functor to terms of which the deepest has depth {}. ",
                step - 1
            ),
        };
        Line::plain(said).then(&self.size())
    }

    fn main(&self, step: usize, Viewport { width, .. }: Viewport) -> Pane {
        self.lists(step, true, width)
    }

    fn aside(&self, _: usize, Viewport { options, width, .. }: Viewport) -> Option<Pane> {
        Some(Pane::from_top("Signature", self.symbols(options, width)))
    }

    fn transcript(&self, options: DisplayOptions, width: usize) -> Vec<Line> {
        let lists = self.lists(self.universe.depth(), false, width).lines;
        [self.symbols(options, width), lists, options.indent(0, &self.size(), width)].join(&Line::default())
    }

    fn advice(&self) -> &'static str {
        "lower --depth"
    }

    fn json(&self, object: &mut Object, _: DisplayOptions) -> io::Result<()> {
        json::Fields::new(object, &self.wording).herbrand(self)
    }
}
