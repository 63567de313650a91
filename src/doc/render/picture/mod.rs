//! Texts, lines and boxes at their places in pixels, each with the frames that show it. SVG and TikZ only write them out.

pub mod chart;
pub mod tree;

use std::collections::BTreeSet;

use super::layout::{CELL, Rect, SMALL};
use crate::doc::figure::Frame;
use crate::doc::{Chart, Figure, FigureKey, Line, hanging, width};

/// From one row of a key to the next.
pub const LEADING: f64 = 16.0;

#[derive(Debug, Clone, Copy)]
pub struct Size {
    pub width: f64,
    pub height: f64,
}

impl Size {
    pub fn holds(self, other: Size) -> bool {
        other.width <= self.width && other.height <= self.height
    }
}

#[derive(Clone, Default)]
pub struct Picture {
    pub width: f64,
    pub height: f64,
    /// Later ones lie on top.
    pub marks: Vec<(Showing, Shape)>,
}

/// Frames count from 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Showing {
    From(usize),
    Only(usize),
}

pub const ALWAYS: Showing = Showing::From(0);

#[derive(Clone)]
pub enum Shape {
    Text { x: f64, baseline: f64, anchor: Anchor, size: f64, ink: Ink, words: Words },
    Path { points: Vec<(f64, f64)>, stroke: Stroke, ink: Ink },
    Box(Rect, Panel),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Ink {
    Black,
    Grey,
}

#[derive(Clone)]
pub enum Words {
    Code(String),
    Bold(String),
    Remark(String),
    /// With a face for each role.
    Sentence(Line),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Stroke {
    Solid,
    Dashed,
    Dotted,
    Thin,
    Thick,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Panel {
    /// Behind what a step makes.
    Current,
    /// Behind what it uses.
    Lit,
    SideTree,
    Blank,
}

/// A picture with all that is said about it.
pub struct Show<'a> {
    pub title: Line,
    pub picture: Picture,
    pub key: &'a FigureKey,
    pub frames: &'a [Frame],
}

/// As much of a tree or a chart as fits somewhere.
pub struct Page {
    pub picture: Picture,
    /// The frames that add to it.
    pub changes: BTreeSet<usize>,
    /// The entries of the key that it refers to.
    pub entries: BTreeSet<usize>,
}

impl Show<'_> {
    pub fn of_figure(figure: &Figure) -> Show<'_> {
        Show { title: Line::code(&figure.title), picture: tree::draw(figure), key: &figure.key, frames: &figure.frames }
    }

    pub fn of_chart(chart: &Chart) -> Show<'_> {
        Show { title: chart.title.clone(), picture: chart::draw(chart), key: &chart.key, frames: &chart.frames }
    }
}

impl Picture {
    pub fn size(&self) -> Size {
        Size { width: self.width, height: self.height }
    }

    /// Puts another picture's top left corner at a point, and grows to hold it.
    pub fn with(mut self, other: &Picture, x: f64, y: f64) -> Picture {
        self.marks.extend(other.marks.iter().map(|(showing, shape)| (*showing, shape.moved(x, y))));
        Picture { width: self.width.max(x + other.width), height: self.height.max(y + other.height), ..self }
    }

    /// An empty picture leaves no gap.
    pub fn above(self, other: &Picture, gap: f64) -> Picture {
        let y = self.height + gap;
        if other.marks.is_empty() { self } else { self.with(other, 0.0, y) }
    }

    pub fn beside(self, other: &Picture, gap: f64) -> Picture {
        let x = self.width + gap;
        if other.marks.is_empty() { self } else { self.with(other, x, 0.0) }
    }

    fn write(&mut self, showing: Showing, (x, baseline): (f64, f64), size: f64, words: Words) {
        self.marks.push((showing, Shape::Text { x, baseline, anchor: Anchor::Start, size, ink: Ink::Black, words }));
    }

    fn rule(&mut self, showing: Showing, y: f64, length: f64) {
        let points = vec![(0.0, y), (length, y)];
        self.marks.push((showing, Shape::Path { points, stroke: Stroke::Thin, ink: Ink::Grey }));
    }

    /// Some of [`FigureKey::lines`] under a rule, each lit in the frames that use it.
    pub fn of_key(lines: &[(usize, String)], frames: &[Frame]) -> Picture {
        let Some(columns) = lines.iter().map(|(_, line)| width(line)).max() else { return Picture::default() };
        let long = columns as f64 * CELL * SMALL;
        let mut picture = Picture { width: long, height: 2.0, marks: Vec::new() };
        picture.rule(ALWAYS, 0.0, long);
        for rows in lines.chunk_by(|one, next| one.0 == next.0) {
            let top = picture.height + 2.0;
            let area = Rect { left: -3.0, top, right: long + 3.0, bottom: top + LEADING * rows.len() as f64 };
            let users = frames.iter().enumerate().filter(|(_, frame)| frame.lit.contains(&rows[0].0));
            picture.marks.extend(users.map(|(frame, _)| (Showing::Only(frame), Shape::Box(area, Panel::Lit))));
            for (_, line) in rows {
                picture.height += LEADING;
                picture.write(ALWAYS, (0.0, picture.height - 2.0), SMALL, Words::Code(line.clone()));
            }
        }
        picture
    }

    /// One row, in which each of these frames has the entry that it uses, if it uses just one.
    pub fn of_entries_in_use(key: &FigureKey, frames: &[Frame], shown: &BTreeSet<usize>, room: f64) -> Picture {
        let mut picture = Picture { height: LEADING, ..Picture::default() };
        for (number, frame) in frames.iter().enumerate().filter(|(number, _)| shown.contains(number)) {
            let [entry] = frame.lit[..] else { continue };
            let (tag, text) = &key.entries[entry];
            let line = Line::plain(format!("{tag}  {text}")).clipped((room / (CELL * SMALL)) as usize);
            let long = line.width() as f64 * CELL * SMALL;
            let area = Rect { left: -3.0, top: 0.0, right: long + 3.0, bottom: LEADING };
            picture.marks.push((Showing::Only(number), Shape::Box(area, Panel::Lit)));
            picture.write(Showing::Only(number), (0.0, LEADING - 4.0), SMALL, Words::Code(line.to_string()));
            picture.width = picture.width.max(long);
        }
        picture
    }

    /// Each frame's sentence, in at most so many rows. It has room for the longest, so that all frames have one size.
    pub fn of_sentences(frames: &[Frame], size: f64, columns: usize, rows: usize) -> Picture {
        let leading = (size * 1.38).round();
        let mut picture = Picture { width: columns as f64 * CELL * size, ..Picture::default() };
        for (number, frame) in frames.iter().enumerate().filter(|(_, frame)| !frame.says.is_empty()) {
            for (nth, line) in (1..).zip(hanging(Line::default(), &frame.says, columns, rows)) {
                let bottom = leading * f64::from(nth);
                picture.write(Showing::Only(number), (0.0, bottom - 4.0), size, Words::Sentence(line));
                picture.height = picture.height.max(bottom);
            }
        }
        picture
    }
}

impl Shape {
    fn moved(&self, right: f64, down: f64) -> Shape {
        let mut shape = self.clone();
        match &mut shape {
            Shape::Text { x, baseline, .. } => (*x, *baseline) = (*x + right, *baseline + down),
            Shape::Path { points, .. } => points.iter_mut().for_each(|(x, y)| (*x, *y) = (*x + right, *y + down)),
            Shape::Box(area, _) => *area = area.moved(right, down),
        }
        shape
    }
}
