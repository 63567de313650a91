//! A lesson's Markdown as blocks. Its HTML and its mathematics become text, and its comments are left out.

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

use super::html::{self, Element, Part};
use super::{Block, Line, ListItem, Role, Table, highlights, maths};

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
    /// The addresses of the open links and images.
    addresses: Vec<String>,
    /// An open block of HTML.
    html: String,
    /// The emphases that HTML has opened. They end with their paragraph, whether or not it closes them.
    html_roles: Vec<Role>,
}

pub fn prose(markdown: &str) -> Vec<Block> {
    let mut reader = Reader::default();
    for (event, range) in Parser::new_ext(markdown, Options::ENABLE_TABLES | Options::ENABLE_MATH).into_offset_iter() {
        // The dollars of `$5-$6` or of `'$VAR'/'$end'` enclose no formula.
        let goes_on = markdown[range.end..].starts_with(char::is_alphanumeric);
        reader.take(match event {
            Event::InlineMath(text) if goes_on => Event::Text(format!("${}$", uncommented(&text)).into()),
            event => event,
        });
    }
    reader.blocks
}

impl Reader {
    fn role(&self) -> Role {
        self.html_roles.last().or(self.roles.last()).copied().unwrap_or_default()
    }

    fn take(&mut self, event: Event) {
        let role = self.role();
        match event {
            Event::Start(tag) => self.open(tag),
            Event::End(tag) => self.close(tag),
            Event::Text(text) => match &mut self.code {
                Some((code, _)) => *code += &text.replace('\t', "    "),
                None if self.text.is_empty() => self.text.push(role, text.trim_start_matches(' ')),
                None => self.text.push(role, &*text),
            },
            Event::Html(text) => self.html += &text,
            Event::InlineHtml(text) => html::seen(&text).for_each(|part| self.take_html(part)),
            Event::InlineMath(text) => self.add_formula(&text),
            Event::DisplayMath(text) => {
                self.end_line();
                self.add_formula(&text);
                self.end_line();
            }
            Event::Code(text) => self.text.push(Role::Quoted, &*text),
            Event::SoftBreak if !self.text.is_empty() => self.text.push(role, " "),
            Event::HardBreak => self.flush(),
            _ => {}
        }
    }

    fn add_formula(&mut self, tex: &str) {
        let formula = maths::formula(&uncommented(tex), self.role());
        self.text = std::mem::take(&mut self.text).then(&formula);
    }

    fn take_html(&mut self, part: Part) {
        match (part, &mut self.code) {
            (Part::Text(text), Some((code, _))) => *code += &html::decoded(text),
            (Part::Text(text), None) => {
                for (index, word) in html::decoded(text).split([' ', '\t', '\r', '\n']).enumerate() {
                    if index > 0 && self.text.runs().last().is_some_and(|run| !run.text.ends_with(' ')) {
                        self.text.push(self.role(), " ");
                    }
                    self.text.push(self.role(), word);
                }
            }
            (Part::Open(Element::Preformatted, _), None) if self.text.is_empty() => {
                self.code = Some((String::new(), false));
            }
            (Part::Close(Element::Preformatted), _) => self.end_listing(),
            (Part::Open(Element::Block, _) | Part::Close(Element::Block | Element::Item), _) => self.end_line(),
            (Part::Open(Element::Item, _), _) => {
                self.end_line();
                self.item = Some(ListItem { depth: 0, label: None, text: Line::default() });
            }
            (Part::Open(Element::Cell, _), _) if !self.text.is_empty() => {
                self.text = self.text.trimmed().with(Role::Muted, " | ");
            }
            (Part::Open(Element::Strong, _), _) => self.html_roles.push(Role::Strong),
            (Part::Open(Element::Italic, _), _) => self.html_roles.push(Role::Italic),
            (Part::Open(Element::Code, _), _) => self.html_roles.push(Role::Quoted),
            (Part::Close(Element::Strong | Element::Italic | Element::Code), _) => _ = self.html_roles.pop(),
            (Part::Open(Element::Link, attributes), _) => self.addresses.push(html::attribute(attributes, "href")),
            (Part::Close(Element::Link), _) => self.end_link(),
            (Part::Open(Element::Image, attributes), _) => {
                self.text.push(self.role(), html::attribute(attributes, "alt"));
                self.addresses.push(html::attribute(attributes, "src"));
                self.end_link();
            }
            _ => {}
        }
    }

    /// Neither a terminal nor paper can follow a link, so its address comes after its words.
    fn end_link(&mut self) {
        let Some(address) = self.addresses.pop() else { return };
        if !self.text.to_string().ends_with(address.trim_start_matches("mailto:")) {
            self.text.push(Role::Plain, if self.text.is_empty() { "(" } else { " (" });
            self.text.push(Role::Code, address);
            self.text.push(Role::Plain, ")");
        }
    }

    /// A table's cell has only one.
    fn end_line(&mut self) {
        if !self.rows.is_empty() {
            self.text.push(Role::Plain, " ");
        } else if !self.text.is_empty() {
            self.flush();
        }
    }

    fn end_listing(&mut self) {
        let Some((code, is_prolog)) = self.code.take() else { return };
        let line = |text| if is_prolog { highlighted(text) } else { Line::plain(text) };
        self.blocks.push(Block::Listing(code.lines().map(line).collect()));
    }

    fn open(&mut self, tag: Tag) {
        match tag {
            Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. } => self.addresses.push(dest_url.into_string()),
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
            TagEnd::Paragraph | TagEnd::Item | TagEnd::HtmlBlock => {
                html::seen(&std::mem::take(&mut self.html)).for_each(|part| self.take_html(part));
                self.end_listing();
                self.html_roles.clear();
                self.flush();
            }
            TagEnd::Link | TagEnd::Image => self.end_link(),
            TagEnd::BlockQuote(_) => self.open_quotations -= 1,
            TagEnd::List(_) => _ = self.lists.pop(),
            TagEnd::CodeBlock => self.end_listing(),
            TagEnd::TableCell if let Some(row) = self.rows.last_mut() => row.push(std::mem::take(&mut self.text)),
            TagEnd::Table => {
                let mut rows = std::mem::take(&mut self.rows).into_iter();
                self.blocks.push(Block::Table(Table { head: rows.next().unwrap_or_default(), rows: rows.collect() }));
            }
            _ => {}
        }
    }

    fn flush(&mut self) {
        let text = std::mem::take(&mut self.text).trimmed();
        match (self.item.take(), self.blocks.last_mut()) {
            _ if text.is_empty() => {}
            (Some(item), Some(Block::List(items))) => items.push(ListItem { text, ..item }),
            (Some(item), _) => self.blocks.push(Block::List(vec![ListItem { text, ..item }])),
            (None, _) if self.open_quotations > 0 => self.blocks.push(Block::Quotation(text)),
            (None, _) => self.blocks.push(Block::Paragraph(text)),
        }
    }
}

/// A comment between dollars is as secret as any other.
fn uncommented(text: &str) -> String {
    let mut kept = text.to_owned();
    for hole in Vec::from_iter(html::unseen_html(text)).into_iter().rev() {
        kept.replace_range(hole, "");
    }
    kept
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
