//! A figure as SVG. It has only attributes and no style sheet, since slide programs ignore those.

use super::layout::{BESIDE, CELL, Layout, Place, Rect, SMALL, height, length};
use crate::doc::figure::{Figure, FigureNode, Link, Part, Row};
use crate::doc::{Line, Role, Step, width};

const MARGIN: f64 = 14.0;
const LEADING: f64 = 16.0;
/// The font size of a frame's sentence, and the columns that it has at least and at most.
const CAPTION: (f64, usize, usize) = (13.0, 60, 110);
const CODE: &str = "'DejaVu Sans Mono', Menlo, Consolas, 'Liberation Mono', monospace";
const PROSE: &str = "'DejaVu Sans', Verdana, sans-serif";
const GREY: &str = "#666";

/// Which frames one drawing is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Moment {
    Still,
    Frame(usize),
    /// All of them: each part says in `data-from` when a script is to show it.
    Any,
}

pub struct Drawing<'a> {
    figure: &'a Figure,
    layout: Layout,
}

pub fn still(figure: &Figure) -> String {
    Drawing::new(figure).at(Moment::Still)
}

pub fn frames(figure: &Figure) -> Vec<String> {
    let drawing = Drawing::new(figure);
    (0..figure.frames.len()).map(|frame| drawing.at(Moment::Frame(frame))).collect()
}

/// For XML and HTML, in text and in attributes.
pub fn escaped(text: &str) -> String {
    let mut safe = String::new();
    for c in xml_text(text).chars() {
        match c {
            '&' => safe += "&amp;",
            '<' => safe += "&lt;",
            '>' => safe += "&gt;",
            '"' => safe += "&quot;",
            _ => safe.push(c),
        }
    }
    safe
}

/// With the characters that XML cannot hold in any way spelt out.
pub fn xml_text(text: &str) -> String {
    crate::syntax::printable(text).replace('\u{fffe}', "\\xFFFE\\").replace('\u{ffff}', "\\xFFFF\\")
}

impl<'a> Drawing<'a> {
    pub fn new(figure: &'a Figure) -> Drawing<'a> {
        Drawing { figure, layout: Layout::of(figure) }
    }

    pub fn at(&self, moment: Moment) -> String {
        let figure = self.figure;
        let mut body = String::new();
        if let Moment::Frame(frame) = moment {
            body.extend(figure.frames[frame].current.map(|current| self.highlight(current, "")));
        }
        if moment == Moment::Any {
            let marks = figure.frames.iter().enumerate().filter_map(|(frame, own)| Some((frame, own.current?)));
            body.extend(marks.map(|(frame, node)| self.highlight(node, &format!(" data-only=\"{frame}\""))));
        }
        for (node, place) in figure.nodes.iter().zip(&self.layout.places) {
            body += &self.since(moment, node.since, None, self.node(node, place, moment));
        }
        let mut wide = self.layout.width;
        let mut high = self.layout.height;
        let key = if moment == Moment::Any { Vec::new() } else { figure.key_rows() };
        if !key.is_empty() {
            let long = key.iter().map(|row| width(row)).max().unwrap_or(0) as f64 * CELL * SMALL;
            let rule = high + 14.0;
            body += &format!("<path d=\"M0 {rule:.1}h{long:.1}\" stroke=\"{GREY}\" stroke-width=\"0.6\"/>\n");
            wide = wide.max(long);
            high = rule + 2.0;
            for row in &key {
                high += LEADING;
                body += &text(0.0, high - 2.0, &format!("font-size=\"{SMALL}\""), &escaped(row));
            }
        }
        if let Moment::Frame(frame) = moment {
            body += &self.caption(frame, &mut wide, &mut high);
        }
        let wide = (wide + 2.0 * MARGIN).ceil();
        let high = (high + 2.0 * MARGIN).ceil();
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{wide}\" height=\"{high}\" viewBox=\"0 0 {wide} {high}\" \
             role=\"img\" font-family=\"{CODE}\">\n<title>{}</title>\n\
             <rect width=\"{wide}\" height=\"{high}\" fill=\"#fff\"/>\n\
             <g transform=\"translate({MARGIN} {MARGIN})\">\n{body}</g>\n</svg>\n",
            escaped(&figure.title)
        )
    }

    /// A part that appears in a step, inside a node that has appeared in the step `within`.
    fn since(&self, moment: Moment, since: Step, within: Option<Step>, part: String) -> String {
        match (moment, self.figure.frame_of(since)) {
            (Moment::Frame(frame), first) if frame < first => String::new(),
            _ if within == Some(since) => part,
            (Moment::Any, first) => format!("<g data-from=\"{first}\">\n{part}</g>\n"),
            _ => format!("<g>\n{part}</g>\n"),
        }
    }

    fn highlight(&self, index: usize, attribute: &str) -> String {
        let rows = &self.figure.nodes[index].rows;
        let Place { x, top, .. } = self.layout.places[index];
        let rows = &rows[..1 + rows[1..].iter().take_while(|row| row.part == Part::Goals).count()];
        let half = length(rows) / 2.0 + 4.0;
        let area = Rect { left: x - half, top: top - 1.0, right: x + half, bottom: top + height(rows) + 2.0 };
        rectangle(area, &format!("fill=\"#ffe9a8\" stroke=\"#000\" stroke-width=\"0.8\"{attribute}"))
    }

    fn node(&self, node: &FigureNode, place: &Place, moment: Moment) -> String {
        let Place { x, knee, top, .. } = *place;
        let ink = if node.is_faint() { GREY } else { "#000" };
        let mut out =
            node.parent.map(|parent| edge(node.link, &self.layout.places[parent], place, ink)).unwrap_or_default();
        out.extend(place.frame.map(|frame| rectangle(frame, "fill=\"none\" stroke=\"#000\" stroke-width=\"0.8\"")));
        let mut write = |rows: &[Row], x: f64, mut y: f64, anchor| {
            for row in rows {
                out += &self.since(moment, row.since, Some(node.since), written(row, x, y, anchor, ink));
                y += row.height();
            }
        };
        let middle = (knee + top) / 2.0;
        write(&node.label, x + BESIDE, middle - height(&node.label) / 2.0, "start");
        write(&node.rows, x, top, "middle");
        if let Some(aside) = &node.aside {
            let y = top + (node.rows[0].height() - aside.height()) / 2.0;
            write(std::slice::from_ref(aside), x + length(&node.rows) / 2.0 + BESIDE, y, "start");
        }
        if !node.tag.is_empty() {
            let appearance = format!("font-size=\"{SMALL}\" font-weight=\"bold\" text-anchor=\"end\" fill=\"{ink}\"");
            out += &text(x - BESIDE, middle + SMALL * 0.35, &appearance, &escaped(&node.tag));
        }
        out
    }

    /// Every frame leaves room for the longest sentence, so that all have one size.
    fn caption(&self, frame: usize, wide: &mut f64, high: &mut f64) -> String {
        let (size, narrowest, widest) = CAPTION;
        let columns = ((*wide / (CELL * size)) as usize).clamp(narrowest, widest);
        let all: Vec<Vec<Line>> = self.figure.frames.iter().map(|frame| frame.says.wrapped(columns)).collect();
        let row = |(nth, line): (usize, &Line)| {
            let spans = line.runs().iter().map(|run| match run.role {
                Role::Strong => {
                    format!("<tspan font-family=\"{CODE}\" font-weight=\"bold\">{}</tspan>", escaped(&run.text))
                }
                _ => escaped(&run.text),
            });
            let appearance = format!("font-size=\"{size}\" font-family=\"{PROSE}\"");
            text(0.0, *high + 30.0 + 18.0 * nth as f64, &appearance, &spans.collect::<String>())
        };
        let caption = all[frame].iter().enumerate().map(row).collect();
        *wide = wide.max(columns as f64 * CELL * size);
        *high += 16.0 + 18.0 * all.iter().map(Vec::len).max().unwrap_or(0) as f64;
        caption
    }
}

fn edge(link: Link, from: &Place, to: &Place, ink: &str) -> String {
    let end = to.frame.map_or(to.top - 1.0, |frame| frame.top);
    let dashes = match link {
        Link::Taken => "",
        Link::Pruned => " stroke-dasharray=\"5 3\"",
        Link::Untried | Link::Side => " stroke-dasharray=\"1.5 2.5\"",
    };
    let mut path = format!(
        "<path d=\"M{:.1} {:.1}L{:.1} {:.1}V{end:.1}\" fill=\"none\" stroke=\"{ink}\"{dashes}/>\n",
        from.x, from.bottom, to.x, to.knee
    );
    if link == Link::Pruned {
        // Two strokes across the edge, as a lecturer draws them.
        let across = to.x - from.x;
        let down = to.knee - from.bottom;
        let x = from.x + across * 0.6;
        let y = from.bottom + down * 0.6;
        let angle = down.atan2(across).to_degrees();
        path += &format!(
            "<path d=\"M-4 6l4 -12M0 6l4 -12\" transform=\"translate({x:.1} {y:.1}) rotate({angle:.0})\" \
             stroke=\"#000\" stroke-width=\"1.3\"/>\n"
        );
    }
    path
}

/// A row whose top is at `y`.
fn written(row: &Row, x: f64, y: f64, anchor: &str, ink: &str) -> String {
    if row.is_blank {
        let left = if anchor == "middle" { x - row.length() / 2.0 } else { x };
        let area = Rect { left, top: y + 1.0, right: left + row.length(), bottom: y + row.height() - 1.0 };
        return rectangle(area, &format!("fill=\"none\" stroke=\"{GREY}\" stroke-width=\"0.7\""));
    }
    let face = match row.part {
        Part::Goals | Part::Mgu | Part::Mark => String::new(),
        Part::Answer => " font-weight=\"bold\"".into(),
        Part::Remark | Part::Cut => format!(" font-family=\"{PROSE}\" font-style=\"italic\""),
    };
    let ink = if row.part == Part::Cut { "#000" } else { ink };
    let appearance = format!("font-size=\"{}\" text-anchor=\"{anchor}\" fill=\"{ink}\"{face}", row.size());
    text(x, y + row.height() / 2.0 + row.size() * 0.35, &appearance, &escaped(&row.text))
}

fn text(x: f64, baseline: f64, appearance: &str, content: &str) -> String {
    format!("<text x=\"{x:.1}\" y=\"{baseline:.1}\" {appearance} xml:space=\"preserve\">{content}</text>\n")
}

fn rectangle(Rect { left, top, right, bottom }: Rect, appearance: &str) -> String {
    let wide = right - left;
    let high = bottom - top;
    format!("<rect x=\"{left:.1}\" y=\"{top:.1}\" width=\"{wide:.1}\" height=\"{high:.1}\" rx=\"4\" {appearance}/>\n")
}
