//! A proof that goes through grammar rules, read as a parse: the rules as they were written, and the words of each.

mod figure;
mod parts;
mod words;

pub use figure::figure;
pub(super) use parts::{Grammar, Part};

use super::proof::Claim;
use crate::doc::{Line, Role, clip, width};
use crate::record::BindingsAt;
use words::Lexicon;

/// The fewest columns that a symbol or its words are cut down to.
const LEAST: usize = 10;
const GAP: usize = 2;

/// The rows of the claims that are parts of a grammar rule, in three columns: symbol, words and rule.
pub(super) struct Table<'a> {
    grammar: &'a Grammar<'a>,
    scope: &'a BindingsAt<'a>,
    lexicon: Lexicon,
    /// Of a whole row, and at which the words and the rule start.
    columns: usize,
    stops: [usize; 2],
}

impl<'a> Table<'a> {
    /// Each claim comes after its margin.
    pub fn new(grammar: &'a Grammar, scope: &'a BindingsAt, rows: &[(Line, Claim)], columns: usize) -> Table<'a> {
        let lexicon =
            Lexicon::of(grammar.wording.reading.program, scope, rows.iter().filter_map(|(_, claim)| claim.part));
        let mut table = Table { grammar, scope, lexicon, columns, stops: [0; 2] };
        let cells = rows.iter().filter_map(|(lead, claim)| Some(table.cells(lead, claim, claim.part?)));
        let [symbols, words] = cells.fold([0; 2], |[symbols, words], [symbol, covered]| match covered.is_empty() {
            true => [symbols, words],
            false => [symbols.max(symbol.width()), words.max(covered.width())],
        });
        table.stops = [symbols + GAP, symbols + words + 2 * GAP];
        table
    }

    fn cells(&self, lead: &Line, claim: &Claim, part: Part) -> [Line; 2] {
        // A goal in braces has no words, and can take their room.
        let share = if part == Part::Braced { self.columns * 7 / 10 } else { self.columns * 2 / 5 };
        let room = share.saturating_sub(lead.width()).max(LEAST);
        let role = if claim.proved.is_some() { Role::Plain } else { Role::Strong };
        let symbol = lead.clone().with(role, self.grammar.symbol(self.scope, self.lexicon, claim.goal, part, room));
        let room = (self.columns * 3 / 10).max(LEAST);
        let words = match part {
            Part::NonTerminal(_) if claim.proved.is_some() => part.words(self.scope),
            _ => None,
        };
        let words = words.map(|words| words.spelt(&self.grammar.wording, self.scope, self.lexicon, room));
        [symbol, Line::new(Role::Literal, words.unwrap_or_default())]
    }

    pub fn row(&self, lead: &Line, claim: &Claim, part: Part) -> Line {
        let [symbol, words] = self.cells(lead, claim, part);
        let after = |line: Line, stop: usize| line.and(" ".repeat(GAP)).padded(stop);
        let line = after(after(symbol, self.stops[0]).then(&words), self.stops[1]);
        let reason = match (part, claim.clause) {
            (Part::NonTerminal(_), Some(clause)) if let Some(rule) = self.grammar.rule(clause) => {
                let name = self.grammar.wording.clause_tag(clause) + " ";
                let room = self.columns.saturating_sub(line.width() + width(&name)).max(LEAST);
                Line::new(Role::Clause, name).with(Role::Muted, clip(&rule, room))
            }
            _ if claim.proved.is_none() => claim.reason.clone(),
            (Part::Terminals(_), _) => Line::default(),
            (Part::PushedBack(_), _) => Line::new(Role::Muted, "put back"),
            _ => claim.reason.clone(),
        };
        line.then(&reason).trimmed()
    }
}
