//! A Markdown file as a list of its top-level blocks.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, HeadingLevel, Options, Parser, Tag};

use crate::doc::unseen_html;

pub(super) enum PieceKind {
    Header,
    Heading(HeadingLevel),
    /// With the words after the backticks.
    Fence(String),
    /// A comment, or other HTML at the margin.
    Html,
    Prose,
}

pub(super) struct Piece {
    pub form: PieceKind,
    /// Without markup.
    pub text: String,
    pub range: Range<usize>,
    /// The definitions of the links that it makes by reference, which may stand on another page.
    pub addresses: String,
    /// As it is written, and then those.
    pub markdown: String,
    /// Where a fenced block starts inside it, with the words after the backticks.
    pub nested: Vec<(usize, String)>,
    /// The comments and scripts inside it, which no page shows.
    pub unseen: Vec<Range<usize>>,
    /// Where a comment starts that Markdown takes for text.
    pub open_comment: Option<usize>,
}

pub(super) fn outline(text: &str) -> Vec<Piece> {
    // Only the first block can be a header. With this option, any later `---` could start one too.
    let mut pieces = blocks(text, 0, Options::ENABLE_YAML_STYLE_METADATA_BLOCKS);
    pieces.truncate(1);
    pieces.retain(|piece| matches!(piece.form, PieceKind::Header));
    let body = pieces.first().map_or(0, |header| header.range.end);
    pieces.extend(blocks(text, body, Options::ENABLE_TABLES));
    pieces
}

fn blocks(text: &str, start: usize, options: Options) -> Vec<Piece> {
    let mut pieces = Vec::<Piece>::new();
    let mut depth = 0_usize;
    for (event, range) in Parser::new_ext(&text[start..], options).into_offset_iter() {
        let range = start + range.start..start + range.end;
        if depth == 0 {
            let form = match &event {
                Event::Start(Tag::MetadataBlock(_)) => PieceKind::Header,
                Event::Start(Tag::Heading { level, .. }) => PieceKind::Heading(*level),
                Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) => PieceKind::Fence(info.to_string()),
                Event::Start(Tag::HtmlBlock) => PieceKind::Html,
                _ => PieceKind::Prose,
            };
            let range = range.clone();
            pieces.push(Piece {
                form,
                text: String::new(),
                range,
                addresses: String::new(),
                markdown: String::new(),
                nested: vec![],
                unseen: vec![],
                open_comment: None,
            });
        }
        let Some(piece) = pieces.last_mut() else { continue };
        match &event {
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) if depth > 0 => {
                piece.nested.push((range.start, info.to_string()));
            }
            Event::Start(Tag::HtmlBlock) => {
                // A hole takes the space before it, since a blank line would end the block.
                let start = |hole: usize| range.start + text[range.start..range.start + hole].trim_end().len();
                for hole in unseen_html(&text[range.clone()]) {
                    let done = piece.unseen.last().map_or(0, |last| last.end);
                    piece.unseen.push(start(hole.start).max(done)..range.start + hole.end);
                }
            }
            Event::Start(Tag::Link { id, dest_url, .. } | Tag::Image { id, dest_url, .. }) if !id.is_empty() => {
                piece.addresses += &format!("\n\n[{id}]: <{dest_url}>");
            }
            Event::InlineHtml(html) if html.starts_with("<!--") => piece.unseen.push(range),
            Event::Text(words) => {
                // Text is split at each `<` that might have started HTML.
                if text[range.start..].starts_with("<!--") && !matches!(piece.form, PieceKind::Fence(_)) {
                    piece.open_comment = Some(range.start);
                }
                piece.text.push_str(words);
            }
            Event::Code(code) => piece.text.push_str(code),
            _ => {}
        }
        match event {
            Event::Start(_) => depth += 1,
            Event::End(_) => depth -= 1,
            _ => {}
        }
    }
    for piece in &mut pieces {
        piece.markdown = [&text[piece.range.clone()], &piece.addresses].concat();
    }
    pieces
}
