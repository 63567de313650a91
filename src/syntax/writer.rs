//! Terms to text.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::chars::{is_alphanumeric, is_symbol, superscript};
use super::quoting::{in_quotes, quoted_atom};
use super::{Fixity, Operator, Operators, WriteOptions};
use crate::term::{Atom, Functor, Number, Shape, TermView};

pub fn writeq(term: impl TermView, operators: &Operators) -> String {
    Writer::new(operators, WriteOptions::WRITEQ).write(term)
}

/// `name/arity`, for messages.
pub fn indicator(functor: Functor) -> String {
    format!("{}/{}", quoted_atom(functor.name.name()), functor.arity)
}

#[derive(Clone, Copy)]
pub struct Writer<'a> {
    pub operators: &'a Operators,
    pub spelling: WriteOptions,
}

impl<'a> Writer<'a> {
    pub fn new(operators: &'a Operators, spelling: WriteOptions) -> Writer<'a> {
        Writer { operators, spelling }
    }

    /// A term that contains itself has `...` there.
    pub fn write(self, term: impl TermView) -> String {
        self.write_cyclic(term, &|_| None)
    }

    /// As it stands before a compound's arguments.
    pub(crate) fn functor_name(self, name: Atom) -> String {
        let text = name.name();
        let is_bare = name == Atom::DOT || self.is_capitalised_constant(text);
        if is_bare { text.into() } else { quoted_atom(text).into() }
    }

    /// `John` needs no quotes where variables are in lower case.
    fn is_capitalised_constant(self, name: &str) -> bool {
        self.spelling.variables.is_lower() && name.starts_with(char::is_uppercase) && name.chars().all(is_alphanumeric)
    }

    /// `name_of` may give a name to stand where a term recurs inside itself.
    pub(crate) fn write_cyclic<V: TermView>(self, term: V, name_of: &dyn Fn(V) -> Option<String>) -> String {
        self.write_finding(term, name_of, &|_| false).0
    }

    /// The text, and the bytes in it of the subterm that is `sought`, if that was written.
    pub(super) fn write_finding<V: TermView>(
        self,
        term: V,
        name_of: &dyn Fn(V) -> Option<String>,
        sought: &dyn Fn(V) -> bool,
    ) -> (String, Option<Range<usize>>) {
        let tasks = vec![Task::Term { term, place: Place::Free(self.spelling.priority), depth: 0 }];
        let text = String::new();
        let path = FxHashSet::default();
        Writing { writer: self, name_of, sought, found: None, text, tasks, path, prefix: None }.finish()
    }
}

/// The highest priority that needs no brackets. As an operand, an atom that is an operator needs them too.
#[derive(Clone, Copy)]
enum Place {
    Free(u16),
    Operand(u16),
}

const ARGUMENT: Place = Place::Free(Operator::ARGUMENT);

enum Task<V> {
    Term {
        term: V,
        place: Place,
        depth: usize,
    },
    /// The arguments of `term` from this index on, and the closing bracket.
    Args {
        term: V,
        index: usize,
        depth: usize,
    },
    /// What follows this many elements of a list.
    Rest {
        list: V,
        items: usize,
        depth: usize,
    },
    Infix(Atom),
    Postfix(Atom),
    Text(&'static str),
    Leave(V),
    /// The subterm that is sought ends here.
    Found,
}

struct Writing<'a, V: TermView> {
    writer: Writer<'a>,
    name_of: &'a dyn Fn(V) -> Option<String>,
    sought: &'a dyn Fn(V) -> bool,
    found: Option<Range<usize>>,
    text: String,
    tasks: Vec<Task<V>>,
    /// The compounds being written, to notice a cycle.
    path: FxHashSet<V::Identity>,
    /// After a prefix operator, `(` would start arguments and a digit might make a negative number.
    prefix: Option<Atom>,
}

impl<V: TermView> Writing<'_, V> {
    fn finish(mut self) -> (String, Option<Range<usize>>) {
        let max_bytes = self.writer.spelling.max_bytes;
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Term { term, place, depth } => self.term(term, place, depth),
                Task::Args { term, index, depth } => self.args(term, index, depth),
                Task::Rest { list, items, depth } => self.rest(list, items, depth),
                Task::Infix(name) => self.infix(name),
                Task::Postfix(name) => self.atom(name),
                Task::Text(text) => self.token(text),
                Task::Found => {
                    if let Some(found) = &mut self.found {
                        found.end = self.text.len();
                    }
                }
                Task::Leave(term) => drop(self.path.remove(&term.identity())),
            }
            if self.text.len() > max_bytes {
                self.text.truncate(self.text.floor_char_boundary(max_bytes));
                self.text.push('…');
                break;
            }
        }
        (self.text, self.found)
    }

    /// Notes where the subterm that is sought starts. Until it ends, it reaches to the end of the text.
    fn watch(&mut self, term: V) {
        if self.found.is_none() && (self.sought)(term) {
            self.found = Some(self.text.len()..usize::MAX);
            self.tasks.push(Task::Found);
        }
    }

    /// Appends a token, with a space if it would otherwise join the one before.
    fn token(&mut self, token: &str) {
        let prefix = self.prefix.take();
        if let (Some(last), Some(first)) = (self.text.chars().next_back(), token.chars().next()) {
            let joins = (is_alphanumeric(last) && (is_alphanumeric(first) || first == '\''))
                || (is_symbol(last) && is_symbol(first) && last != '…' && first != '…')
                || (last == '\'' && first == '\'');
            if joins || (prefix.is_some() && first == '(') || (prefix == Some(Atom::MINUS) && first.is_ascii_digit()) {
                self.text.push(' ');
            }
        }
        self.text.push_str(token);
    }

    /// Of a long name, only as much as passes the limit.
    fn visible(&self, name: Atom) -> &'static str {
        let text = name.name();
        &text[..text.ceil_char_boundary(self.writer.spelling.max_bytes.saturating_add(1))]
    }

    fn atom(&mut self, name: Atom) {
        let spelling = self.writer.spelling;
        let text = self.visible(name);
        let bare = (spelling.bare_dot && name == Atom::DOT) || self.writer.is_capitalised_constant(text);
        if spelling.quoted && !bare { self.token(&quoted_atom(text)) } else { self.token(text) }
    }

    fn comma(&mut self) {
        self.token(if self.writer.spelling.spaced { ", " } else { "," });
    }

    fn infix(&mut self, name: Atom) {
        match name {
            Atom::COMMA => self.comma(),
            Atom::BAR => self.token("|"),
            _ if name.name().starts_with(is_alphanumeric) || quoted_atom(name.name()) != name.name() => {
                self.text.push(' ');
                self.atom(name);
                self.text.push(' ');
            }
            _ => self.atom(name),
        }
    }

    fn term(&mut self, term: V, place: Place, depth: usize) {
        let Writer { operators, spelling } = self.writer;
        self.watch(term);
        match term.shape() {
            Shape::Var(_) => self.token(&term.var_name()),
            Shape::Number(number) if number.least_digits() > spelling.max_bytes => {
                self.token(&number.abridged(spelling.max_bytes.saturating_add(4)))
            }
            Shape::Number(number) => self.token(&number.to_string()),
            Shape::Text(text) if spelling.quoted => self.token(&in_quotes(self.visible(text), '"')),
            Shape::Text(text) => self.token(self.visible(text)),
            Shape::Atom(name) if spelling.variables.is_lower() && spelling.variables.is_variable(name.name()) => {
                self.token(&in_quotes(name.name(), '\''));
            }
            Shape::Atom(name) => {
                self.bracket_if(matches!(place, Place::Operand(_)) && operators.is_operator(name));
                self.atom(name);
            }
            Shape::Compound(_) if depth >= spelling.max_depth => self.token("…"),
            Shape::Compound(functor) if self.enter(term) => self.compound(term, functor, place, depth + 1),
            Shape::Compound(_) => self.token(&(self.name_of)(term).unwrap_or("...".into())),
        }
    }

    /// False if the term is already being written.
    fn enter(&mut self, term: V) -> bool {
        let new = self.path.insert(term.identity());
        if new {
            self.tasks.push(Task::Leave(term));
        }
        new
    }

    fn bracket_if(&mut self, needed: bool) {
        if needed {
            self.token("(");
            self.tasks.push(Task::Text(")"));
        }
    }

    fn compound(&mut self, term: V, functor: Functor, place: Place, depth: usize) {
        let spelling = self.writer.spelling;
        let first = term.arg(0);
        if functor == Functor::LIST && !spelling.dotted_lists {
            self.token("[");
            self.tasks.push(Task::Text("]"));
            self.tasks.push(Task::Rest { list: term.arg(1), items: 1, depth });
            self.tasks.push(Task::Term { term: first, place: ARGUMENT, depth });
        } else if spelling.number_vars
            && functor == Atom::NUMBERED_VAR.with_arity(1)
            && let Shape::Number(Number::Int(n @ 0..)) = first.shape()
        {
            let letter = char::from(b'A' + (n % 26) as u8);
            self.token(&if n < 26 { letter.to_string() } else { format!("{letter}{}", n / 26) });
        } else if functor == Atom::CURLY.with_arity(1) && !spelling.ignore_ops {
            self.token("{");
            self.tasks
                .extend([Task::Text("}"), Task::Term { term: first, place: Place::Free(Operator::CLAUSE), depth }]);
        } else if let Some(operator) = self.operator_for(functor) {
            let (Place::Free(limit) | Place::Operand(limit)) = place;
            self.bracket_if(operator.priority > limit);
            self.operation(term, functor.name, operator, depth);
        } else {
            self.atom(functor.name);
            let (count, innermost) = self.numeral(term, functor).unwrap_or((1, term));
            if count > 1 {
                self.text.push_str(&superscript(count));
            }
            self.text.push('(');
            self.args(innermost, 0, depth);
        }
    }

    /// How many successors are wrapped round each other, and the innermost, if they are worth counting.
    fn numeral(&self, term: V, functor: Functor) -> Option<(usize, V)> {
        if !self.writer.spelling.short_numerals || functor.arity != 1 || !matches!(functor.name.name(), "s" | "succ") {
            return None;
        }
        let mut seen = FxHashSet::from_iter([term.identity()]);
        let inner = std::iter::successors(Some(term.arg(0)), |inner| inner.is(functor).then(|| inner.arg(0)));
        let run =
            inner.take_while(|inner| inner.is(functor) && !(self.sought)(*inner) && seen.insert(inner.identity()));
        (2..).zip(run).last().filter(|(count, _)| *count >= 3)
    }

    fn operator_for(&self, Functor { name, arity }: Functor) -> Option<Operator> {
        let get = |fixity| self.writer.operators.get(name, fixity);
        match arity {
            // `not G` is read, but few other Prologs would read it back; and a bar is read as `;`.
            _ if self.writer.spelling.ignore_ops || name == Atom::NOT || name == Atom::BAR => None,
            1 => get(Fixity::Prefix).or_else(|| get(Fixity::Postfix)),
            2 => get(Fixity::Infix),
            _ => None,
        }
    }

    fn operation(&mut self, term: V, name: Atom, operator: Operator, depth: usize) {
        let operand = |index, limit| Task::Term { term: term.arg(index), place: Place::Operand(limit), depth };
        match operator.kind.fixity() {
            Fixity::Infix => {
                self.tasks.extend([operand(1, operator.right()), Task::Infix(name), operand(0, operator.left())])
            }
            Fixity::Postfix => self.tasks.extend([Task::Postfix(name), operand(0, operator.left())]),
            Fixity::Prefix => {
                self.atom(name);
                self.prefix = Some(name);
                self.tasks.push(operand(0, operator.right()));
            }
        }
    }

    fn args(&mut self, term: V, index: usize, depth: usize) {
        if index == term.args().len() {
            return self.token(")");
        }
        if index > 0 {
            self.comma();
        }
        self.tasks.extend([
            Task::Args { term, index: index + 1, depth },
            Task::Term { term: term.arg(index), place: ARGUMENT, depth },
        ]);
    }

    fn rest(&mut self, list: V, items: usize, depth: usize) {
        self.watch(list);
        if list.as_atom() == Some(Atom::NIL) {
            return;
        }
        if list.is(Functor::LIST) && items >= self.writer.spelling.max_items {
            self.token("|…");
        } else if list.is(Functor::LIST) && self.enter(list) {
            self.comma();
            self.tasks.push(Task::Rest { list: list.arg(1), items: items + 1, depth });
            self.tasks.push(Task::Term { term: list.arg(0), place: ARGUMENT, depth });
        } else {
            self.token("|");
            self.tasks.push(Task::Term { term: list, place: ARGUMENT, depth });
        }
    }
}
