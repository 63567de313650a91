//! A chart as a picture, whole or in pages.

use super::{Page, Panel, Picture, Shape, Showing, Size, Words};
use crate::doc::render::layout::{CELL, LARGE, Rect, SMALL};
use crate::doc::{Chart, ChartRow, Line, Role, Table};

/// Of a picture that has no page to fit.
const WIDTH: f64 = 780.0;
const LEADING: f64 = 19.0;
/// Between two rows, in pixels, and between two cells, in columns.
const AIR: f64 = 6.0;
const GAP: usize = 2;
/// A step of so few rows is not split between pages.
const SHORT_STEP: usize = 5;

/// A row, or as much of it as a page can hold.
struct Band<'a> {
    row: &'a ChartRow,
    frame: usize,
    picture: Picture,
}

/// Without its key.
pub fn draw(chart: &Chart) -> Picture {
    let room = Size { width: WIDTH, height: f64::INFINITY };
    pages(chart, room).pop().map(|page| page.picture).unwrap_or_default()
}

/// At least one, and all of one width. A table's head is repeated, and no page ends in a heading.
pub fn pages(chart: &Chart, room: Size) -> Vec<Page> {
    let bands = bands(chart, room);
    let width = bands.iter().map(|band| band.picture.width).fold(0.0, f64::max);
    let announces = |band: &Band| matches!(band.row, ChartRow::Heading(_) | ChartRow::Head(_));
    let mut pages = Vec::new();
    let mut page = Vec::<&Band>::new();
    let mut head = None;
    for (index, band) in bands.iter().enumerate() {
        let held = bands[index..].iter().take(4).take_while(|band| announces(band)).count();
        let step = bands[index..].iter().take(SHORT_STEP + 1).take_while(|next| next.frame == band.frame).count();
        let is_start = index == 0 || bands[index - 1].frame != band.frame;
        let is_short = step <= SHORT_STEP && height(&bands[index..index + step]) <= room.height / 2.0;
        let group = &bands[index..bands.len().min(index + (held + 1).max(if is_start && is_short { step } else { 0 }))];
        if height(page.iter().copied().chain(group)) > room.height && !page.is_empty() {
            pages.push(stacked(chart, &std::mem::take(&mut page), width));
            let starts_table = group.iter().any(|band| matches!(band.row, ChartRow::Head(_)));
            let has_cells = group.iter().any(|band| matches!(band.row, ChartRow::Cells(_)));
            page.extend(head.filter(|_| has_cells && !starts_table));
        }
        if matches!(band.row, ChartRow::Head(_)) {
            head = Some(band);
        }
        page.push(band);
    }
    pages.push(stacked(chart, &page, width));
    pages
}

fn height<'a>(bands: impl IntoIterator<Item = &'a Band<'a>>) -> f64 {
    bands.into_iter().map(|band| band.picture.height).sum()
}

fn stacked(chart: &Chart, bands: &[&Band], width: f64) -> Page {
    let mut picture = Picture { width, ..Picture::default() };
    for step in bands.chunk_by(|one, next| one.frame == next.frame) {
        let mut lit: Option<Rect> = None;
        let first = picture.marks.len();
        for band in step {
            let top = picture.height;
            let bottom = top + band.picture.height;
            match band.row {
                ChartRow::Head(_) => picture.rule(Showing::From(band.frame), bottom - 2.0, width),
                ChartRow::Cells(_) => {
                    let top = lit.map_or(top + 1.0, |lit| lit.top);
                    lit = Some(Rect { left: -4.0, top, right: width + 4.0, bottom: bottom - 1.0 });
                }
                _ => {}
            }
            picture = picture.with(&band.picture, 0.0, top);
        }
        if let Some(area) = lit {
            picture.marks.insert(first, (Showing::Only(step[0].frame), Shape::Box(area, Panel::Current)));
        }
    }
    let frames = bands.iter().filter(|band| !matches!(band.row, ChartRow::Head(_))).map(|band| band.frame);
    let entries = frames.clone().filter_map(|frame| chart.frames.get(frame)).flat_map(|frame| frame.lit.clone());
    Page { picture, changes: frames.collect(), entries: entries.collect() }
}

fn bands(chart: &Chart, room: Size) -> Vec<Band<'_>> {
    let columns = |size: f64| (room.width / (CELL * size)) as usize;
    // A page has room for a head and a heading above the longest band.
    let most = ((room.height / LEADING) as usize).saturating_sub(5).max(1);
    let mut widths = Vec::new();
    let mut bands = Vec::new();
    for (index, (frame, row)) in chart.rows.iter().enumerate() {
        if let ChartRow::Head(head) = row {
            widths = table_after(head, &chart.rows[index + 1..]).widths(GAP, columns(LARGE) + GAP);
        }
        let in_columns = |cells: &[Line]| -> Vec<(usize, Vec<Line>)> {
            cells.iter().zip(&widths).map(|(cell, wide)| (*wide, cell.wrapped(wide - GAP))).collect()
        };
        let (cells, size, leading, air) = match row {
            ChartRow::Heading(text) => (vec![(0, strong(text).wrapped(columns(LARGE)))], LARGE, LEADING, AIR),
            ChartRow::Text(text) => (vec![(0, text.wrapped(columns(LARGE)))], LARGE, LEADING, AIR),
            ChartRow::Verbatim(text) => (vec![(0, Line::code(text).wrapped(columns(SMALL)))], SMALL, 15.0, 0.0),
            ChartRow::Head(cells) => {
                let cells: Vec<Line> = cells.iter().map(|cell| cell.recast(Role::Italic)).collect();
                (in_columns(&cells), LARGE, LEADING, AIR)
            }
            ChartRow::Cells(cells) => (in_columns(cells), LARGE, LEADING, AIR),
        };
        let levels = cells.iter().map(|(_, lines)| lines.len()).max().unwrap_or(0);
        for first in (0..levels).step_by(most) {
            let mut picture = Picture { height: air + leading * most.min(levels - first) as f64, ..Picture::default() };
            let mut x = 0.0;
            for (wide, lines) in &cells {
                for (nth, line) in (1..).zip(lines.iter().skip(first).take(most)).filter(|(_, line)| !line.is_empty()) {
                    let baseline = air / 2.0 + leading * f64::from(nth) - 5.0;
                    picture.write(Showing::From(*frame), (x, baseline), size, Words::Sentence(line.clone()));
                    picture.width = picture.width.max(x + line.width() as f64 * CELL * size);
                }
                x += *wide as f64 * CELL * size;
            }
            bands.push(Band { row, frame: *frame, picture });
        }
    }
    bands
}

/// The cells that stand under a head.
fn table_after(head: &[Line], rows: &[(usize, ChartRow)]) -> Table {
    let own = rows.iter().map(|(_, row)| row).take_while(|row| !matches!(row, ChartRow::Head(_)));
    let cells = own.filter_map(|row| if let ChartRow::Cells(cells) = row { Some(cells.clone()) } else { None });
    Table { head: head.to_vec(), rows: cells.collect() }
}

/// With its ordinary words in bold.
fn strong(text: &Line) -> Line {
    let role = |role| if matches!(role, Role::Plain | Role::Notice) { Role::Strong } else { role };
    text.runs().iter().fold(Line::default(), |line, run| line.with(role(run.role), &run.text))
}
