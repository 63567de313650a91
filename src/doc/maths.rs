//! The mathematics between dollars in a lesson's prose, as text. Nothing of it reaches LaTeX as a command.

use std::iter::Peekable;
use std::str::Chars;

use super::{Line, Role};

/// Signs, and the name that LaTeX has for each.
const SIGNS: &[(&str, &str)] = &[
    (
        "αβγδεζηθικλμνξπρστυφχψω",
        "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon varphi chi psi omega",
    ),
    ("ΓΔΘΛΞΠΣΦΨΩ", "Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"),
    (
        "∀∃¬∧∨→←↔⇒⇔≡≠≤≥",
        "forall exists neg wedge vee rightarrow leftarrow leftrightarrow Rightarrow Leftrightarrow equiv neq leq geq",
    ),
    (
        "∈∉⊆⊂∪∩∅⊤⊥⊢⊨∘∞↑↓↦",
        "in notin subseteq subset cup cap emptyset top bot vdash models circ infty uparrow downarrow mapsto",
    ),
    (
        "□×✗✓◂▸▶⋮⚠•·∴∼⊃⊕⇐",
        "square times times checkmark blacktriangleleft blacktriangleright blacktriangleright vdots triangle bullet cdot \
         therefore sim supset oplus Leftarrow",
    ),
    ("⟨⟩⊇∖⋃⋂∑∏≈±", "langle rangle supseteq setminus bigcup bigcap sum prod approx pm"),
];

/// Other names that are read, and never written.
const SYNONYMS: &[(&str, &str)] = &[
    ("εφ¬∧∨→←⇒⇔≠≤≥∅□⊨", "epsilon phi lnot land lor to gets implies iff ne le ge varnothing Box vDash"),
    ("………||{}", "ldots dots cdots mid vert lbrace rbrace"),
];

/// Commands that only choose a font or a size.
const STYLES: &str = "text textrm textit textbf texttt mathrm mathit mathbf mathsf mathtt mathcal mathbb operatorname left right big Big";

/// Groups inside more than so many others are shown as they are written.
const MAX_DEPTH: usize = 16;

/// What LaTeX calls a sign.
pub(super) fn name_of(sign: char) -> Option<&'static str> {
    SIGNS.iter().find_map(|(signs, names)| names.split(' ').nth(signs.chars().position(|own| own == sign)?))
}

fn sign_named(name: &str) -> Option<char> {
    let sign = |(signs, names): &(&str, &str)| signs.chars().nth(names.split(' ').position(|own| own == name)?);
    SIGNS.iter().chain(SYNONYMS).find_map(sign)
}

/// A command that is not known stays as it is written, with its braces.
pub(super) fn formula(tex: &str, role: Role) -> Line {
    let mut reader = Reader { rest: tex.trim().chars().peekable(), role, depth: 0 };
    let mut line = reader.group();
    while reader.rest.next().is_some() {
        line = line.with(role, "}").then(&reader.group());
    }
    line
}

struct Reader<'a> {
    rest: Peekable<Chars<'a>>,
    role: Role,
    depth: usize,
}

impl Reader<'_> {
    /// Up to a closing brace, which it leaves.
    fn group(&mut self) -> Line {
        let mut line = Line::default();
        while self.rest.peek().is_some_and(|next| *next != '}') {
            line = line.then(&self.item());
        }
        line
    }

    /// A character, a command, a group or an index.
    fn item(&mut self) -> Line {
        let Some(first) = self.rest.next_if(|next| *next != '}') else { return Line::default() };
        self.depth += 1;
        let item = match first {
            _ if self.depth > MAX_DEPTH => self.text(first),
            '{' => {
                let group = self.group();
                self.rest.next();
                group
            }
            '_' => index(Role::Subscript, first, &self.item()),
            '^' => index(Role::Superscript, first, &self.item()),
            '\\' => self.command(),
            '~' => self.text(' '),
            _ => self.text(first),
        };
        self.depth -= 1;
        item
    }

    fn command(&mut self) -> Line {
        let name: String = std::iter::from_fn(|| self.rest.next_if(char::is_ascii_alphabetic)).collect();
        match (name.as_str(), sign_named(&name)) {
            (_, Some(sign)) => {
                // The space only ends the name of a sign that is written close up.
                self.rest.next_if(|next| *next == ' ' && "¬∀∃⟨".contains(sign));
                self.text(sign)
            }
            ("", _) => match self.rest.next() {
                Some(',' | ';' | ':' | ' ' | '\\') => self.text(' '),
                Some('!') => Line::default(),
                escaped => self.text(escaped.unwrap_or('\\')),
            },
            ("quad" | "qquad", _) => self.text("  "),
            ("frac", _) => {
                let [above, below] = [self.item(), self.item()].map(|part| match part.to_string() {
                    text if text.chars().all(char::is_alphanumeric) => part,
                    _ => self.text('(').then(&part).with(self.role, ")"),
                });
                above.with(self.role, "/").then(&below)
            }
            _ if STYLES.split(' ').any(|style| style == name) => Line::default(),
            _ => {
                let mut written = self.text(format!("\\{name}"));
                while self.rest.peek() == Some(&'{') && self.depth < MAX_DEPTH {
                    written = written.with(self.role, "{").then(&self.item()).with(self.role, "}");
                }
                written
            }
        }
    }

    fn text(&self, text: impl ToString) -> Line {
        Line::new(self.role, text.to_string())
    }
}

/// A terminal cannot lower or raise it, so its `_` or `^` stays, and brackets show where it ends.
fn index(role: Role, sign: char, index: &Line) -> Line {
    match index.to_string() {
        text if text.chars().all(char::is_alphanumeric) => Line::new(role, format!("{sign}{text}")),
        text => Line::new(role, format!("{sign}({text})")),
    }
}

/// The same for paper, which can.
pub(super) fn bare_index(written: &str) -> &str {
    let text = written.strip_prefix(['_', '^']).unwrap_or(written);
    text.strip_prefix('(').and_then(|inner| inner.strip_suffix(')')).unwrap_or(text)
}
