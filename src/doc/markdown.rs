//! A lesson's Markdown as blocks. Its HTML is text, and its comments are left out.

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

use super::{Block, Line, ListItem, Role, Table, highlights};

#[derive(Default)]
struct Reader {
    blocks: Vec<Block>,
    text: Line,
    /// The emphases that are open.
    roles: Vec<Role>,
    /// For each open list, its next number.
    lists: Vec<Option<u64>>,
    /// The item whose text is being read.
    item: Option<ListItem>,
    open_quotations: usize,
    /// An open fenced block, and whether it is Prolog.
    code: Option<(String, bool)>,
    rows: Vec<Vec<Line>>,
}

pub fn prose(markdown: &str) -> Vec<Block> {
    let mut reader = Reader::default();
    for event in Parser::new_ext(markdown, Options::ENABLE_TABLES) {
        reader.take(event);
    }
    reader.blocks
}

impl Reader {
    fn take(&mut self, event: Event) {
        let role = self.roles.last().copied().unwrap_or_default();
        match event {
            Event::Start(tag) => self.open(tag),
            Event::End(tag) => self.close(tag),
            Event::Text(text) => match &mut self.code {
                Some((code, _)) => *code += &text.replace('\t', "    "),
                None => self.text.push(role, &*text),
            },
            Event::InlineHtml(text) if !text.starts_with("<!--") => self.text.push(role, &*text),
            Event::Code(text) => self.text.push(Role::Quoted, &*text),
            Event::SoftBreak => self.text.push(role, " "),
            Event::HardBreak => self.flush(),
            _ => {}
        }
    }

    fn open(&mut self, tag: Tag) {
        match tag {
            Tag::Emphasis => self.roles.push(Role::Italic),
            Tag::Strong | Tag::Heading { .. } => self.roles.push(Role::Strong),
            Tag::BlockQuote(_) => self.open_quotations += 1,
            Tag::List(first) => {
                self.flush();
                self.lists.push(first);
            }
            Tag::Item => {
                let number = self.lists.last_mut().and_then(Option::as_mut);
                let label = number.map(|next| format!("{}.", std::mem::replace(next, *next + 1)));
                self.item = Some(ListItem { depth: self.lists.len() - 1, label, text: Line::default() });
            }
            Tag::CodeBlock(kind) => {
                self.flush();
                let is_prolog = matches!(kind, CodeBlockKind::Fenced(info) if info.starts_with("prolog"));
                self.code = Some((String::new(), is_prolog));
            }
            Tag::TableHead | Tag::TableRow => self.rows.push(Vec::new()),
            _ => {}
        }
    }

    fn close(&mut self, tag: TagEnd) {
        match tag {
            TagEnd::Emphasis | TagEnd::Strong => _ = self.roles.pop(),
            TagEnd::Heading(_) => {
                self.roles.pop();
                self.flush();
            }
            TagEnd::Paragraph | TagEnd::Item => self.flush(),
            TagEnd::BlockQuote(_) => self.open_quotations -= 1,
            TagEnd::List(_) => _ = self.lists.pop(),
            TagEnd::CodeBlock if let Some((code, is_prolog)) = self.code.take() => {
                let line = |text| if is_prolog { highlighted(text) } else { Line::plain(text) };
                self.blocks.push(Block::Listing(code.lines().map(line).collect()));
            }
            TagEnd::TableCell if let Some(row) = self.rows.last_mut() => row.push(std::mem::take(&mut self.text)),
            TagEnd::Table => {
                let mut rows = std::mem::take(&mut self.rows).into_iter();
                self.blocks.push(Block::Table(Table { head: rows.next().unwrap_or_default(), rows: rows.collect() }));
            }
            _ => {}
        }
    }

    fn flush(&mut self) {
        let text = std::mem::take(&mut self.text);
        match (self.item.take(), self.blocks.last_mut()) {
            _ if text.is_empty() => {}
            (Some(item), Some(Block::List(items))) => items.push(ListItem { text, ..item }),
            (Some(item), _) => self.blocks.push(Block::List(vec![ListItem { text, ..item }])),
            (None, _) if self.open_quotations > 0 => self.blocks.push(Block::Quotation(text)),
            (None, _) => self.blocks.push(Block::Paragraph(text)),
        }
    }
}

fn highlighted(text: &str) -> Line {
    let mut line = Line::default();
    let mut done = 0;
    for (range, role) in highlights(text, 0..text.len()) {
        line = line.and(&text[done..range.start]).with(role, &text[range.clone()]);
        done = range.end;
    }
    line.and(&text[done..])
}
