//! A figure as a picture.

use super::{Anchor, Ink, Panel, Picture, Shape, Showing, Stroke, Words};
use crate::doc::figure::{Figure, FigureNode, Growth, Link, Part, Row};
use crate::doc::render::layout::{BESIDE, Layout, Place, Rect, SMALL, height, length};

struct Painter<'a> {
    figure: &'a Figure,
    layout: Layout,
    marks: Vec<(Showing, Shape)>,
}

/// Without its key.
pub fn draw(figure: &Figure) -> Picture {
    let mut painter = Painter { figure, layout: Layout::of(figure), marks: Vec::new() };
    let children = figure.children();
    for (frame, current) in figure.frames.iter().enumerate().filter_map(|(frame, own)| Some((frame, own.current?))) {
        painter.light(current, frame, Panel::Current);
        if figure.growth == Growth::Up {
            children[current].iter().for_each(|premise| painter.light(*premise, frame, Panel::Lit));
        }
    }
    for (node, place) in figure.nodes.iter().zip(painter.layout.places.clone()) {
        if let Some(parent) = node.parent {
            painter.edge(parent, node, place);
        }
        painter.node(node, place);
    }
    Picture { width: painter.layout.width, height: painter.layout.height, marks: painter.marks }
}

fn ink(node: &FigureNode) -> Ink {
    if node.is_faint() { Ink::Grey } else { Ink::Black }
}

impl Painter<'_> {
    /// The layout has its root at the top.
    fn y(&self, y: f64) -> f64 {
        match self.figure.growth {
            Growth::Down => y,
            Growth::Up => self.layout.height - y,
        }
    }

    /// Of a node's first row.
    fn top(&self, place: Place) -> f64 {
        self.y(place.top).min(self.y(place.bottom - 3.0))
    }

    fn light(&mut self, index: usize, frame: usize, panel: Panel) {
        let rows = &self.figure.nodes[index].rows;
        let place = self.layout.places[index];
        let top = self.top(place);
        let rows = &rows[..1 + rows[1..].iter().take_while(|row| row.part == Part::Goals).count()];
        let half = length(rows) / 2.0 + 4.0;
        let area =
            Rect { left: place.x - half, top: top - 1.0, right: place.x + half, bottom: top + height(rows) + 0.5 };
        self.marks.push((Showing::Only(frame), Shape::Box(area, panel)));
    }

    fn node(&mut self, node: &FigureNode, place: Place) {
        let frame = self.figure.frame_of(node.since);
        self.marks.extend(place.frame.map(|area| (Showing::From(frame), Shape::Box(area, Panel::SideTree))));
        let top = self.top(place);
        self.rows(&node.rows, (place.x, top), Anchor::Middle, ink(node), frame);
        if let Some(aside) = &node.aside {
            let y = top + node.aside_top(aside);
            let x = place.x + length(&node.rows) / 2.0 + BESIDE;
            self.rows(std::slice::from_ref(aside), (x, y), Anchor::Start, ink(node), frame);
        }
    }

    fn edge(&mut self, parent: usize, node: &FigureNode, to: Place) {
        let from = self.layout.places[parent];
        let frame = self.figure.frame_of(node.since.max(self.figure.nodes[parent].since));
        let showing = Showing::From(frame);
        let ink = ink(node);
        let stroke = match node.link {
            Link::Taken => Stroke::Solid,
            Link::Pruned => Stroke::Dashed,
            Link::Untried | Link::Side => Stroke::Dotted,
        };
        let end = to.frame.map_or(to.top - 1.0, |frame| frame.top);
        let mut points = vec![(from.x, self.y(from.bottom + from.stem)), (to.x, self.y(to.knee)), (to.x, self.y(end))];
        let strokes = (node.link == Link::Pruned).then(|| strokes_across(points[0], points[1]));
        if from.stem > 0.0 {
            points.insert(0, (from.x, self.y(from.bottom)));
        }
        self.marks.push((showing, Shape::Path { points, stroke, ink }));
        self.marks.extend(strokes.into_iter().flatten().map(|stroke| (showing, stroke)));
        let middle = self.y((to.knee + to.top) / 2.0);
        self.rows(&node.label, (to.x + BESIDE, middle - height(&node.label) / 2.0), Anchor::Start, ink, frame);
        if !node.tag.is_empty() {
            let (x, baseline, words) = (to.x - BESIDE, middle + SMALL * 0.35, Words::Bold(node.tag.clone()));
            self.marks.push((showing, Shape::Text { x, baseline, anchor: Anchor::End, size: SMALL, ink, words }));
        }
    }

    /// From `y` down, and in no frame before `earliest`.
    fn rows(&mut self, rows: &[Row], (x, mut y): (f64, f64), anchor: Anchor, ink: Ink, earliest: usize) {
        for row in rows {
            let showing = Showing::From(self.figure.frame_of(row.since).max(earliest));
            self.marks.push((showing, written(row, x, y, anchor, ink)));
            y += row.height();
        }
    }
}

/// Two of them, as a lecturer strikes out an edge.
fn strokes_across((x, y): (f64, f64), (to_x, to_y): (f64, f64)) -> [Shape; 2] {
    let (across, down) = (to_x - x, to_y - y);
    let (sine, cosine) = down.atan2(across).sin_cos();
    let turned = |along: f64, off: f64| {
        (x + across * 0.6 + along * cosine - off * sine, y + down * 0.6 + along * sine + off * cosine)
    };
    [-4.0, 0.0].map(|along| Shape::Path {
        points: vec![turned(along, 6.0), turned(along + 4.0, -6.0)],
        stroke: Stroke::Thick,
        ink: Ink::Black,
    })
}

/// A row whose top is at `y`.
fn written(row: &Row, x: f64, y: f64, anchor: Anchor, ink: Ink) -> Shape {
    if row.is_blank {
        let left = if anchor == Anchor::Middle { x - row.length() / 2.0 } else { x };
        let area = Rect { left, top: y + 1.0, right: left + row.length(), bottom: y + row.height() - 1.0 };
        return Shape::Box(area, Panel::Blank);
    }
    let words = match row.part {
        Part::Goals | Part::Clause | Part::Mgu | Part::Mark => Words::Code(row.text.clone()),
        Part::Answer => Words::Bold(row.text.clone()),
        Part::Remark | Part::Cut => Words::Remark(row.text.clone()),
    };
    let ink = if row.part == Part::Cut { Ink::Black } else { ink };
    Shape::Text { x, baseline: y + row.height() / 2.0 + row.size() * 0.35, anchor, size: row.size(), ink, words }
}
