//! The HTML in a lesson's prose, split into its tags, its comments and its text.

use std::ops::Range;

use pulldown_cmark::{Event, Parser};

/// What an element does to its text.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Element {
    /// It starts and ends a paragraph.
    Block,
    Item,
    Cell,
    Preformatted,
    Strong,
    Italic,
    Code,
    Link,
    Image,
    /// A browser shows none of it.
    Unseen,
    Plain,
}

/// Anything else between `<` and `>` is text, such as the `<name>` of a grammar.
const ELEMENTS: &[(Element, &str)] = &[
    (
        Element::Block,
        "p div br hr h1 h2 h3 h4 h5 h6 ul ol dl dt dd table thead tbody tr caption blockquote details summary center \
         section article aside figure figcaption",
    ),
    (Element::Item, "li"),
    (Element::Cell, "td th"),
    (Element::Preformatted, "pre"),
    (Element::Strong, "b strong"),
    (Element::Italic, "i em cite"),
    (Element::Code, "code tt kbd samp"),
    (Element::Link, "a"),
    (Element::Image, "img"),
    (Element::Unseen, "script style"),
    (Element::Plain, "span font u small mark abbr sub sup"),
];

pub(super) enum Part<'a> {
    Text(&'a str),
    /// With its attributes.
    Open(Element, &'a str),
    Close(Element),
    Comment,
}

/// A comment that is not closed runs to the end.
fn parts(html: &str) -> Vec<(Range<usize>, Part<'_>)> {
    let mut parts = Vec::new();
    let mut start = 0;
    while let Some(rest) = html.get(start..).filter(|rest| !rest.is_empty()) {
        let (length, part) = match rest.strip_prefix("<!--") {
            Some(inside) => (inside.find("-->").map_or(rest.len(), |end| end + "<!---->".len()), Part::Comment),
            None => tag(rest).unwrap_or_else(|| {
                let end = rest.match_indices('<').map(|(at, _)| at).find(|at| *at > 0).unwrap_or(rest.len());
                (end, Part::Text(&rest[..end]))
            }),
        };
        parts.push((start..start + length, part));
        start += length;
    }
    parts
}

/// The tag that a text starts with, and its length.
fn tag(text: &str) -> Option<(usize, Part<'_>)> {
    let rest = text.strip_prefix('<')?;
    let inside = &rest[..rest.find(['<', '>']).filter(|end| rest[*end..].starts_with('>'))?];
    let named = inside.strip_prefix('/').unwrap_or(inside);
    let (name, attributes) = named.split_at(named.find([' ', '\t', '\r', '\n', '/']).unwrap_or(named.len()));
    let (element, _) = ELEMENTS.iter().find(|(_, names)| names.split(' ').any(|own| own.eq_ignore_ascii_case(name)))?;
    Some((inside.len() + 2, if inside == named { Part::Open(*element, attributes) } else { Part::Close(*element) }))
}

/// Each part with whether a reader is kept from seeing it.
fn marked_parts(html: &str) -> impl Iterator<Item = (Range<usize>, Part<'_>, bool)> {
    let (mut is_inside, mut is_hidden) = (false, false);
    parts(html).into_iter().map(move |(range, part)| {
        is_inside |= matches!(part, Part::Open(Element::Unseen, _));
        // It may be a secret, and HTML need not close its elements. So all the rest is hidden with it.
        is_hidden |= matches!(part, Part::Open(_, attributes) if hides(attributes));
        let is_unseen = is_inside || is_hidden || matches!(part, Part::Comment);
        is_inside &= !matches!(part, Part::Close(Element::Unseen));
        (range, part, is_unseen)
    })
}

fn hides(attributes: &str) -> bool {
    attributes.split([' ', '=']).any(|word| word == "hidden") || attributes.replace(' ', "").contains("display:none")
}

pub(super) fn seen(html: &str) -> impl Iterator<Item = Part<'_>> {
    marked_parts(html).filter_map(|(_, part, is_unseen)| (!is_unseen).then_some(part))
}

/// Where a piece of HTML has comments, scripts and hidden elements, which no page shows.
pub fn unseen_html(html: &str) -> impl Iterator<Item = Range<usize>> {
    marked_parts(html).filter_map(|(range, _, is_unseen)| is_unseen.then_some(range))
}

/// Empty if there is none.
pub(super) fn attribute(attributes: &str, name: &str) -> String {
    let Some((_, rest)) = attributes.split_once(&format!("{name}=")) else { return String::new() };
    let quote = rest.chars().next().filter(|first| ['"', '\''].contains(first));
    let mut pieces = rest.split(quote.unwrap_or(' ')).skip(quote.iter().count());
    pieces.next().map(decoded).unwrap_or_default()
}

/// With a character for each entity such as `&lt;`. Markdown has the same ones.
pub(super) fn decoded(text: &str) -> String {
    let mut pieces = text.split('&');
    let mut out = String::from_iter(pieces.next());
    for piece in pieces {
        let is_name = |name: &str| name.chars().all(|c| c.is_ascii_alphanumeric() || c == '#');
        match piece.split_once(';').filter(|(name, _)| is_name(name)) {
            Some((name, rest)) => {
                for event in Parser::new(&format!("&{name};")) {
                    if let Event::Text(text) = event {
                        out += &text;
                    }
                }
                out += rest;
            }
            None => out.extend(["&", piece]),
        }
    }
    out
}
