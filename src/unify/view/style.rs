//! How terms and substitutions are written.

use crate::doc::{DisplayOptions, Line, Printer, Role, WHOLE, clip, counted, first_few, shared, width};
use crate::style::Style;
use crate::syntax::{Dialect, Notation, Operator, Operators, WriteOptions, Writer, printable};
use crate::term::{Functor, Shape, Term, TermView};
use crate::unify::{Binding, MguProblem, Pair, ProblemForm};

/// The steps show so many columns of a term and of a substitution, and so many items of a list or a set.
pub(super) const TERM: usize = 240;
const SET: usize = 1200;
pub(super) const ITEMS: usize = 24;

/// The columns that a term may take in a sentence.
const BRIEF: usize = 36;

#[derive(Clone, Copy)]
pub struct MguWording<'a> {
    pub operators: &'a Operators,
    pub spelling: WriteOptions,
    /// Without one, each algorithm's steps are in the notation of its text.
    pub notation: Option<Notation>,
    /// `theta` for `θ`, and so on.
    pub ascii: bool,
}

impl<'a> MguWording<'a> {
    pub fn of(options: DisplayOptions, dialect: &'a Dialect) -> MguWording<'a> {
        let spelling = WriteOptions { variables: dialect.variables, ..options.spelling };
        MguWording {
            operators: &dialect.operators,
            spelling,
            notation: options.style.notation.map(|_| options.notation()),
            ascii: options.ascii,
        }
    }

    pub(crate) fn printer(self) -> Printer<'a> {
        let MguWording { spelling, ascii, .. } = self;
        let style = Style { notation: self.notation, ..Style::default() };
        DisplayOptions { style, spelling, ascii }.printer(self.operators)
    }

    pub(crate) fn spelt_out(self, line: &Line) -> Line {
        self.printer().options.spelt(line)
    }

    /// What is unified, for a title bar.
    pub fn heading(self, problem: &MguProblem, columns: usize) -> Line {
        const LEAD: &str = "Unify ";
        let columns = columns.saturating_sub(LEAD.len());
        let given = match problem.form {
            ProblemForm::Two => self.pair(&problem.terms, "  and  ", columns),
            ProblemForm::Several | ProblemForm::Equations => clip(&problem.as_set(|term| self.term(term)), columns),
        };
        Line::new(Role::Muted, LEAD).with(Role::Strong, given)
    }

    /// In full, up to the limit of any printed term.
    pub(super) fn whole(self, term: &Term) -> String {
        self.printer().term(term, Operator::CLAUSE, WHOLE)
    }

    pub(super) fn term(self, term: &Term) -> String {
        self.printer().side(term, TERM)
    }

    pub(super) fn within(self, term: &Term, columns: usize) -> String {
        self.printer().side(term, columns)
    }

    /// Short enough for a sentence.
    pub(super) fn brief(self, term: &Term) -> String {
        self.printer().side(term, BRIEF)
    }

    pub(super) fn brief_pair(self, pair: &Pair) -> [String; 2] {
        self.printer().pair(pair.terms(), Operator::SIDE, BRIEF)
    }

    pub(super) fn brief_binding(self, binding: &Binding) -> (&'static str, String) {
        (binding.variable.name(), self.brief(&binding.term))
    }

    /// Both terms within `columns`. A short one leaves its room to the other.
    pub(super) fn pair(self, pair: &Pair, between: &str, columns: usize) -> String {
        let side = |index: usize, room: usize| self.printer().side(pair.terms()[index], room.min(TERM));
        shared(2, between, columns.max(8 + width(between)), &side).join(between)
    }

    /// The term within `columns`, with any subterm at `place` flagged and in view; and carets to go under that.
    pub(super) fn marked(self, term: &Term, place: Option<&[usize]>, columns: usize) -> [Line; 2] {
        let Some(place) = place else { return [Line::plain(self.term(term)).clipped(columns), Line::default()] };
        let (text, marked) =
            Writer::new(self.operators, WriteOptions { max_bytes: 100_000, ..self.spelling.within(Operator::SIDE) })
                .write_marked(term, place);
        let Some(marked) = marked else { return [Line::plain(text).clipped(columns), Line::default()] };
        let [before, inside, after] =
            [&text[..marked.start], &text[marked.clone()], &text[marked.end..]].map(printable);
        let start = width(&before);
        let length = width(&inside);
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
        if self.is_list(term) {
            "lists with a head and a tail".into()
        } else {
            format!("{} with {}", self.symbol(term), counted(term.args().len(), "argument"))
        }
    }

    /// What a term has at its root.
    pub(super) fn symbol(self, term: &Term) -> String {
        match term.shape() {
            Shape::Compound(functor) => {
                clip(&self.printer().writer(Operator::CLAUSE).functor_name(functor.name), BRIEF)
            }
            _ => self.brief(term),
        }
    }

    /// Bindings that apply at once.
    pub(super) fn set(self, bindings: &[Binding]) -> String {
        self.printer().substitution(bindings.iter().map(Binding::named), SET)
    }

    /// A set with nothing left out, up to the limit of any printed term.
    pub(super) fn whole_set(self, bindings: &[Binding]) -> String {
        self.printer().substitution(bindings.iter().map(Binding::named), WHOLE)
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
        let printer = MguWording { notation: Some(Notation::TermFirst), ..self }.printer();
        let written = bindings.iter().map(|binding| printer.binding(binding.variable.name(), &binding.term, TERM));
        matches!(self.notation, None | Some(Notation::TermFirst)).then(|| first_few(written, ITEMS, between))
    }

    fn composed(self, bindings: &[Binding], between: &str) -> String {
        if bindings.is_empty() {
            self.set(&[])
        } else {
            first_few(bindings.chunks(1).map(|one| self.set(one)), ITEMS, between)
        }
    }
}
