//! A Markdown file as a list of its top-level blocks.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, HeadingLevel, Options, Parser, Tag};

pub(super) enum PieceKind {
    Header,
    Heading(HeadingLevel),
    /// With the words after the backticks.
    Fence(String),
    Prose,
}

pub(super) struct Piece {
    pub form: PieceKind,
    /// Without markup.
    pub text: String,
    pub range: Range<usize>,
    /// Where a fenced block starts inside it, with the words after the backticks.
    pub nested: Vec<(usize, String)>,
}

pub(super) fn outline(text: &str) -> Vec<Piece> {
    let options = Options::ENABLE_TABLES | Options::ENABLE_YAML_STYLE_METADATA_BLOCKS;
    let mut pieces = Vec::<Piece>::new();
    let mut depth = 0_usize;
    for (event, range) in Parser::new_ext(text, options).into_offset_iter() {
        if depth == 0 {
            let form = match &event {
                Event::Start(Tag::MetadataBlock(_)) if pieces.is_empty() => PieceKind::Header,
                Event::Start(Tag::Heading { level, .. }) => PieceKind::Heading(*level),
                Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) => PieceKind::Fence(info.to_string()),
                _ => PieceKind::Prose,
            };
            pieces.push(Piece { form, text: String::new(), range: range.clone(), nested: Vec::new() });
        }
        let Some(piece) = pieces.last_mut() else { continue };
        match event {
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) if depth > 0 => {
                piece.nested.push((range.start, info.to_string()));
                depth += 1;
            }
            Event::Start(_) => depth += 1,
            Event::End(_) => depth -= 1,
            Event::Text(text) | Event::Code(text) => piece.text.push_str(&text),
            _ => {}
        }
    }
    pieces
}
