//! How terms and substitutions are written.

use crate::syntax::{Operator, Operators, Spelling, Writer, printable};
use crate::term::{Functor, Shape, Term, TermView};
use crate::unify::{Binding, Notation, Pair, Substitution};
use crate::view::{Line, Role, clip, counted, width};

/// The steps show so much of a term, in bytes, and so many items of a list or a set.
const TERM_BYTES: usize = 240;
pub(super) const ITEMS: usize = 24;

/// The columns that a term may take in a sentence.
const BRIEF: usize = 36;

/// Just below that of `=`.
const SIDE: u16 = 699;

#[derive(Clone, Copy)]
pub struct Style<'a> {
    pub operators: &'a Operators,
    pub spelling: Spelling,
    /// Without one, each algorithm's steps are in the notation of its text.
    pub notation: Option<Notation>,
    /// `theta` for `θ`, and so on.
    pub ascii: bool,
}

impl<'a> Style<'a> {
    pub fn new(operators: &'a Operators, notation: impl Into<Option<Notation>>) -> Style<'a> {
        Style { operators, spelling: Spelling::WRITEQ, notation: notation.into(), ascii: false }
    }

    fn writer(self, priority: u16, max_bytes: usize) -> Writer<'a> {
        Writer::new(self.operators, Spelling { priority, max_bytes, ..self.spelling })
    }

    /// Under `--ascii`, the line with each Greek letter that stands alone replaced by its name.
    pub fn spelt_out(self, line: &Line) -> Line {
        const NAMES: [(&str, &str); 4] = [("θ", "theta"), ("σ", "sigma"), ("τ", "tau"), ("ω", "omega")];
        if !self.ascii {
            return line.clone();
        }
        let spelt = |word: &str| {
            let letters = word.trim_end_matches(|c: char| !c.is_alphanumeric());
            let name = NAMES.iter().find(|(letter, _)| *letter == letters).map_or(letters, |(_, name)| name);
            format!("{name}{}", &word[letters.len()..]).replace('∘', " o ").replace('∅', "{}")
        };
        line.runs().iter().fold(Line::default(), |line, run| {
            let text = run.text.replace(" ∘ ", "∘");
            line.with(run.role, text.split_inclusive(|c: char| !c.is_alphanumeric()).map(spelt).collect::<String>())
        })
    }

    /// The two terms, for a title bar.
    pub fn heading(self, terms: &Pair, columns: usize) -> Line {
        const LEAD: &str = "Unify ";
        Line::new(Role::Muted, LEAD).with(Role::Strong, self.pair(terms, "  and  ", columns.saturating_sub(LEAD.len())))
    }

    /// In full, up to the limit of any printed term.
    pub(super) fn whole(self, term: &Term) -> String {
        self.writer(Operator::CLAUSE, self.spelling.max_bytes).write(term)
    }

    pub(super) fn term(self, term: &Term) -> String {
        self.writer(SIDE, TERM_BYTES).write(term)
    }

    /// Short enough for a sentence.
    pub(super) fn brief(self, term: &Term) -> String {
        clip(&self.term(term), BRIEF)
    }

    pub(super) fn brief_pair(self, pair: &Pair) -> [String; 2] {
        pair.terms().map(|side| self.brief(side))
    }

    pub(super) fn brief_binding(self, binding: &Binding) -> (&'static str, String) {
        (binding.variable.name(), self.brief(&binding.term))
    }

    /// Both terms within `columns`. A short one leaves its room to the other.
    pub(super) fn pair(self, pair: &Pair, between: &str, columns: usize) -> String {
        share(pair.terms().map(|side| self.term(side)), between, columns)
    }

    pub(super) fn terms<'t>(self, terms: impl IntoIterator<Item = &'t Term>) -> String {
        listed(terms.into_iter().map(|term| self.term(term)), ", ")
    }

    /// The term within `columns`, with the subterm at `place` flagged and in view; and carets to go under that.
    pub(super) fn marked(self, term: &Term, place: &[usize], columns: usize) -> [Line; 2] {
        let (text, marked) = self.writer(SIDE, 100_000).write_marked(term, place);
        let Some(marked) = marked else { return [Line::plain(text).clipped(columns), Line::default()] };
        let [before, inside, after] =
            [&text[..marked.start], &text[marked.clone()], &text[marked.end..]].map(printable);
        let (start, length) = (width(&before), width(&inside));
        let line = Line::plain(before).with(Role::Flagged, inside).and(after);
        let hidden = if start + length.min(columns / 2) < columns { 0 } else { start - columns / 3 };
        let line = if hidden == 0 { line } else { Line::plain("…").then(&line.columns(hidden + 1, columns)) };
        let carets = Line::default().padded(start - hidden).with(Role::Failure, "^".repeat(length));
        [line.clipped(columns), carets.columns(0, columns)]
    }

    /// Whether it is written in square brackets.
    pub(super) fn is_list(self, term: &Term) -> bool {
        term.is(Functor::LIST) && !self.spelling.dotted_lists
    }

    /// What two compounds like this one both are.
    pub(super) fn form(self, term: &Term) -> String {
        match self.is_list(term) {
            true => "lists with a head and a tail".into(),
            false => format!("{} with {}", self.symbol(term), counted(term.args().len() as u64, "argument")),
        }
    }

    /// What a term has at its root.
    pub(super) fn symbol(self, term: &Term) -> String {
        match term.shape() {
            Shape::Compound(functor) => {
                // Written with an argument, since a name alone may need quotes that a functor does not.
                let spelling = Spelling { max_bytes: TERM_BYTES, ..self.spelling.without_sugar() };
                let text = Writer::new(self.operators, spelling).write(&Term::apply(functor.name, [Term::var("")]));
                clip(text.trim_end_matches("()"), BRIEF)
            }
            _ => self.brief(term),
        }
    }

    /// Bindings that apply at once.
    pub(super) fn set(self, bindings: &[Binding]) -> String {
        self.set_within(bindings, TERM_BYTES, ITEMS)
    }

    /// A set with nothing left out, up to the limit of any printed term.
    pub(super) fn whole_set(self, bindings: &[Binding]) -> String {
        self.set_within(bindings, self.spelling.max_bytes, usize::MAX)
    }

    fn set_within(self, bindings: &[Binding], max_bytes: usize, items: usize) -> String {
        let notation = self.notation.unwrap_or_default();
        let [open, between, close] = notation.punctuation();
        // `;` would say that they apply in turn, which differs if one binds a variable of another's term.
        let at_once = notation == Notation::TermFirst && !Substitution::from_iter(bindings.to_vec()).is_idempotent();
        let written = bindings.iter().map(|binding| self.binding(notation, binding, max_bytes));
        format!("{open}{}{close}", at_most(items, written, if at_once { ", " } else { between }))
    }

    /// Bindings that apply from left to right: `[a/X; b/Y]`.
    pub(super) fn sequence(self, bindings: &[Binding]) -> String {
        self.term_first(bindings, "; ").map_or_else(|| self.composed(bindings, "; "), |inside| format!("[{inside}]"))
    }

    /// Bindings that apply from right to left: `(b/Y, a/X)`.
    pub(super) fn list(self, bindings: &[Binding]) -> String {
        match self.term_first(bindings, ", ") {
            _ if bindings.is_empty() => "NIL".into(),
            Some(inside) => format!("({inside})"),
            None => self.composed(bindings, " ∘ "),
        }
    }

    /// `None` if another notation was asked for.
    fn term_first(self, bindings: &[Binding], between: &str) -> Option<String> {
        let written = bindings.iter().map(|binding| self.binding(Notation::TermFirst, binding, TERM_BYTES));
        matches!(self.notation, None | Some(Notation::TermFirst)).then(|| listed(written, between))
    }

    fn composed(self, bindings: &[Binding], between: &str) -> String {
        if bindings.is_empty() { self.set(&[]) } else { listed(bindings.chunks(1).map(|one| self.set(one)), between) }
    }

    fn binding(self, notation: Notation, binding: &Binding, max_bytes: usize) -> String {
        notation.binding(binding.variable.name(), self.writer(notation.priority(), max_bytes).write(&binding.term))
    }
}

/// Joins the first few items, and shows that there are more.
pub(super) fn listed(items: impl Iterator<Item = String>, between: &str) -> String {
    at_most(ITEMS, items, between)
}

fn at_most(limit: usize, mut items: impl Iterator<Item = String>, between: &str) -> String {
    let mut kept: Vec<String> = items.by_ref().take(limit).collect();
    kept.extend(items.next().map(|_| "…".into()));
    kept.join(between)
}

/// Two texts within `columns`. A short one leaves its room to the other.
pub(super) fn share([left, right]: [String; 2], between: &str, columns: usize) -> String {
    let room = columns.saturating_sub(width(between)).max(8);
    let left = clip(&left, (room / 2).max(room.saturating_sub(width(&right))));
    format!("{left}{between}{}", clip(&right, room - width(&left)))
}
