//! Markdown as lines for a terminal.

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

use crate::doc::{Line, Role, highlights, width};

/// A sentence of Hornbook's own, in which what stands between backticks is set off.
pub fn marked(sentence: &str) -> Line {
    let roles = [Role::Plain, Role::Strong].into_iter().cycle();
    sentence.split('`').zip(roles).fold(Line::default(), |line, (part, role)| line.with(role, part))
}

#[derive(Default)]
struct Typesetter {
    columns: usize,
    lines: Vec<Line>,
    paragraph: Line,
    /// How many emphases and headings are open.
    strong: usize,
    /// For each open list, its next number.
    lists: Vec<Option<u64>>,
    /// For each open item or quotation, what starts its next line and what starts the later ones.
    margins: Vec<[String; 2]>,
    /// An open fenced block, and whether it is Prolog.
    code: Option<(String, bool)>,
    table: Vec<Vec<Line>>,
}

/// No line is wider than `columns`, and there is no blank one at either end.
pub fn render(markdown: &str, columns: usize) -> Vec<Line> {
    let mut setter = Typesetter { columns, ..Typesetter::default() };
    Parser::new_ext(markdown, Options::ENABLE_TABLES).for_each(|event| setter.take(event));
    setter.gap();
    setter.lines.pop();
    setter.lines
}

impl Typesetter {
    fn take(&mut self, event: Event) {
        let role = if self.strong > 0 { Role::Strong } else { Role::Plain };
        match event {
            Event::Start(tag) => self.open(tag),
            Event::End(tag) => self.close(tag),
            Event::Text(text) => match &mut self.code {
                Some((code, _)) => code.push_str(&text.replace('\t', "    ")),
                None => self.paragraph.push(role, &*text),
            },
            Event::InlineHtml(text) if !text.starts_with("<!--") => self.paragraph.push(role, &*text),
            Event::Code(text) => self.paragraph.push(Role::Substitution, &*text),
            Event::SoftBreak => self.paragraph.push(role, " "),
            Event::HardBreak => self.flush(),
            _ => {}
        }
    }

    fn open(&mut self, tag: Tag) {
        match tag {
            Tag::Emphasis | Tag::Strong | Tag::Heading { .. } => self.strong += 1,
            Tag::List(first) => {
                self.flush();
                self.lists.push(first);
            }
            Tag::Item => {
                let number = self.lists.last_mut().and_then(Option::as_mut);
                let bullet = number.map_or("• ".into(), |next| format!("{}. ", std::mem::replace(next, *next + 1)));
                self.margins.push([bullet.clone(), " ".repeat(width(&bullet))]);
            }
            Tag::BlockQuote(_) => self.margins.push(["│ ".into(), "│ ".into()]),
            Tag::CodeBlock(kind) => {
                self.flush();
                let is_prolog = matches!(kind, CodeBlockKind::Fenced(info) if info.starts_with("prolog"));
                self.code = Some((String::new(), is_prolog));
            }
            Tag::TableHead | Tag::TableRow => self.table.push(Vec::new()),
            _ => {}
        }
    }

    fn close(&mut self, tag: TagEnd) {
        match tag {
            TagEnd::Emphasis | TagEnd::Strong => self.strong -= 1,
            TagEnd::Heading(_) => {
                self.strong -= 1;
                self.flush();
            }
            TagEnd::Paragraph => self.gap(),
            TagEnd::Item | TagEnd::BlockQuote(_) => {
                self.flush();
                self.margins.pop();
            }
            TagEnd::List(_) => {
                self.lists.pop();
                if self.lists.is_empty() {
                    self.gap();
                }
            }
            TagEnd::CodeBlock => self.listing(),
            TagEnd::TableCell => {
                let cell = std::mem::take(&mut self.paragraph);
                self.table.last_mut().into_iter().for_each(|row| row.push(cell.clone()));
            }
            TagEnd::Table => self.tabulate(),
            _ => {}
        }
    }

    fn flush(&mut self) {
        let paragraph = std::mem::take(&mut self.paragraph);
        if !paragraph.is_empty() {
            self.set(&paragraph);
        }
    }

    fn gap(&mut self) {
        self.flush();
        if self.lines.last().is_some_and(|last| !last.is_empty()) {
            self.lines.push(Line::default());
        }
    }

    fn set(&mut self, line: &Line) {
        let indent: usize = self.margins.iter().take(8).map(|[next, _]| width(next)).sum();
        for row in line.wrapped(self.columns.saturating_sub(indent)) {
            let take = |[next, later]: &mut [String; 2]| std::mem::replace(next, later.clone());
            let margin: String = self.margins.iter_mut().take(8).map(take).collect();
            self.lines.push(Line::plain(margin).then(&row));
        }
    }

    fn listing(&mut self) {
        let Some((code, is_prolog)) = self.code.take() else { return };
        self.margins.push(["  ".into(), "  ".into()]);
        for text in code.lines() {
            let (mut line, mut done) = (Line::default(), 0);
            for (range, role) in if is_prolog { highlights(text, 0..text.len()) } else { Vec::new() } {
                line = line.and(&text[done..range.start]).with(role, &text[range.clone()]);
                done = range.end;
            }
            self.set(&line.and(&text[done..]));
        }
        self.margins.pop();
        self.gap();
    }

    /// The widest columns are wrapped until the table fits.
    fn tabulate(&mut self) {
        let rows = std::mem::take(&mut self.table);
        let widest = |column| rows.iter().filter_map(|row: &Vec<Line>| row.get(column)).map(Line::width).max();
        let natural: Vec<usize> = (0..).map_while(widest).collect();
        let fits = |most: &usize| natural.iter().map(|wide| wide.min(most) + 2).sum::<usize>() <= self.columns + 2;
        let most = (4..=self.columns).rev().find(fits).unwrap_or(4);
        for (index, row) in rows.iter().enumerate() {
            let cells: Vec<Vec<Line>> = row.iter().map(|cell| cell.wrapped(most)).collect();
            for level in 0..cells.iter().map(Vec::len).max().unwrap_or(0) {
                let parts = cells
                    .iter()
                    .zip(&natural)
                    .map(|(cell, wide)| cell.get(level).cloned().unwrap_or_default().padded(most.min(*wide) + 2));
                let line = parts.fold(Line::default(), |line, part| line.then(&part)).columns(0, self.columns);
                self.lines.push(if index == 0 { line.recast(Role::Strong) } else { line });
            }
        }
        self.gap();
    }
}
