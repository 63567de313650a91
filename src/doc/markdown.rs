//! A lesson's Markdown as blocks. As on the screen, its HTML is text and its comments are left out.

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use super::{Block, Face, Table, Text};

#[derive(Default)]
struct Reader {
    blocks: Vec<Block>,
    text: Text,
    /// The emphases that are open.
    faces: Vec<Face>,
    /// For each open list, its next number.
    lists: Vec<Option<u64>>,
    /// Of the item whose text is being read.
    label: Option<String>,
    code: Option<String>,
    rows: Vec<Vec<Text>>,
}

pub fn prose(markdown: &str) -> Vec<Block> {
    let mut reader = Reader::default();
    Parser::new_ext(markdown, Options::ENABLE_TABLES).for_each(|event| reader.take(event));
    reader.blocks
}

impl Reader {
    fn take(&mut self, event: Event) {
        let face = self.faces.last().copied().unwrap_or(Face::Prose);
        match event {
            Event::Start(tag) => self.open(tag),
            Event::End(tag) => self.close(tag),
            Event::Text(text) => match &mut self.code {
                Some(code) => *code += &text.replace('\t', "    "),
                None => self.push(face, &text),
            },
            Event::InlineHtml(text) if !text.starts_with("<!--") => self.push(face, &text),
            Event::Code(text) => self.push(Face::Code, &text),
            Event::SoftBreak => self.push(face, " "),
            Event::HardBreak => self.flush(),
            _ => {}
        }
    }

    fn push(&mut self, face: Face, text: &str) {
        self.text = std::mem::take(&mut self.text).with(face, text);
    }

    fn open(&mut self, tag: Tag) {
        match tag {
            Tag::Emphasis => self.faces.push(Face::Italic),
            Tag::Strong | Tag::Heading { .. } => self.faces.push(Face::Bold),
            Tag::List(first) => {
                self.flush();
                self.lists.push(first);
            }
            Tag::Item => {
                let bullet = if self.lists.len() > 1 { "–" } else { "•" };
                let number = self.lists.last_mut().and_then(Option::as_mut);
                self.label =
                    Some(number.map_or(bullet.into(), |next| format!("{}.", std::mem::replace(next, *next + 1))));
            }
            Tag::CodeBlock(_) => {
                self.flush();
                self.code = Some(String::new());
            }
            Tag::TableHead | Tag::TableRow => self.rows.push(Vec::new()),
            _ => {}
        }
    }

    fn close(&mut self, tag: TagEnd) {
        match tag {
            TagEnd::Emphasis | TagEnd::Strong => _ = self.faces.pop(),
            TagEnd::Heading(_) => {
                self.faces.pop();
                self.flush();
            }
            TagEnd::Paragraph | TagEnd::Item => self.flush(),
            TagEnd::List(_) => _ = self.lists.pop(),
            TagEnd::CodeBlock => {
                let code = self.code.take().unwrap_or_default();
                self.blocks.push(Block::Listing(code.lines().map(String::from).collect()));
            }
            TagEnd::TableCell => {
                if let Some(row) = self.rows.last_mut() {
                    row.push(std::mem::take(&mut self.text));
                }
            }
            TagEnd::Table => {
                let mut rows = std::mem::take(&mut self.rows).into_iter();
                self.blocks.push(Block::Table(Table { head: rows.next().unwrap_or_default(), rows: rows.collect() }));
            }
            _ => {}
        }
    }

    fn flush(&mut self) {
        match (std::mem::take(&mut self.text), self.label.take(), self.blocks.last_mut()) {
            (text, ..) if text.is_empty() => {}
            (text, Some(label), Some(Block::List(items))) => items.push((label, text)),
            (text, Some(label), _) => self.blocks.push(Block::List(vec![(label, text)])),
            (text, None, _) => self.blocks.push(Block::Paragraph(text)),
        }
    }
}
