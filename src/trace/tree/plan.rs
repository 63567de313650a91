//! A top-down tree is laid out once, as it will be, and each step reveals more of it.
//!
//! A tree that is too large for that is taken a stretch at a time.

use std::ops::RangeInclusive;

use super::camera::Camera;
use super::fit::{self, Fit};
use super::folds::{Fold, Folded};
use super::label::{self, Label, Look, UNSHORTENED};
use super::picture::{Placed, Scene, TreeLayout, TreePicture};
use super::sketch::{SketchNode, excerpt};
use super::{Item, Pins, TreeStyle, WaitingBranches, drawn_since};
use crate::doc::tree::{Area, Drawing, Presence, children};
use crate::doc::{Line, Role, Step};
use crate::record::{NodeId, RecordView, Repeat, TreeNode};
use crate::trace::Wording;

/// A tree of so many nodes is one stretch.
pub(super) const SMALL: usize = 40;
/// The nodes in a stretch of any other, and the columns of each.
const STRETCH: usize = 24;
const BRIEF: usize = 160;
/// How many ancestors are shown above the nodes of a stretch.
const CONTEXT: usize = 3;

/// All that a layout depends on.
#[derive(PartialEq, Eq)]
pub(super) struct Brief {
    steps: RangeInclusive<usize>,
    is_whole: bool,
    folds: Vec<Fold>,
    repeat: Option<Repeat>,
    style: TreeStyle,
    pins: Pins,
    size: (usize, usize),
}

impl Brief {
    /// For the stretch that has this step.
    pub fn new(scene: &Scene, step: Step) -> Brief {
        let reading = &scene.wording.reading;
        let is_whole = reading.visible_count(reading.last_step()) <= SMALL;
        let size = if is_whole { SMALL } else { STRETCH };
        let stretch = (reading.visible_count(step) - 1) / size;
        let start = |stretch: usize| reading.visible_node(stretch * size).map(|node| reading.made_in(node).0);
        let last = start(stretch + 1).map_or(reading.last_step().0, |next| next - 1);
        Brief {
            steps: start(stretch).unwrap_or(0)..=last,
            is_whole,
            folds: scene.folds.clone(),
            repeat: reading.repeat(Step(last)),
            style: scene.style,
            pins: scene.pins.clone(),
            size: (scene.columns, scene.rows),
        }
    }

    fn horizon(&self) -> Step {
        Step(*self.steps.end())
    }

    /// Those of its steps, with a few of their ancestors.
    pub fn nodes(&self, reading: &RecordView) -> Vec<NodeId> {
        let own = self.steps.clone().map(|step| reading.node_of(Step(step)));
        let shown = |node| self.folds.iter().find(|fold| fold.hides(reading, node)).map_or(node, |fold| fold.owner);
        let mut nodes: Vec<NodeId> =
            own.flat_map(|node| reading.ancestors(node).take(CONTEXT + 1)).map(shown).collect();
        nodes.sort_unstable();
        nodes.dedup();
        nodes
    }
}

/// A node's place, with room for all that will ever be said there.
struct Slot {
    entry: SketchNode,
    /// `None` where it stands for nodes that are left out.
    label: Option<Label>,
    /// `None` if Prolog does not get there in this stretch.
    since: Option<Step>,
    /// The step from which it is a branch that waits, if it ever is.
    waits_since: Option<Step>,
    is_origin: bool,
}

pub(super) struct Plan {
    pub brief: Brief,
    slots: Vec<Slot>,
    fit: Fit,
}

impl Plan {
    pub fn new(scene: &Scene, brief: Brief) -> Plan {
        let reading = &scene.wording.reading;
        let nodes = brief.nodes(reading);
        let origins: Vec<NodeId> = nodes.iter().filter_map(|node| reading.origin(*node)).collect();
        let alternatives = if brief.is_whole { SMALL.saturating_sub(nodes.len()).max(3) } else { 3 };
        let mut entries = excerpt(reading, &nodes, brief.horizon(), alternatives, true);
        let is_folded = |node| brief.folds.contains(&Fold { owner: node, folded: Folded::Subtree });
        entries.retain(|entry| !entry.spot.and_then(|spot| reading.parent_of(spot)).is_some_and(is_folded));
        let mut slots: Vec<Slot> =
            entries.iter().map(|entry| Slot::new(&scene.wording, &brief, *entry, &origins)).collect();
        for index in (1..slots.len()).rev() {
            if slots[index - 1].label.is_none() {
                slots[index - 1].since = slots[index].since;
            }
        }
        // Room for what is to come would push the numbered branches out of sight.
        if !brief.pins.branches.is_empty() {
            let is_numbered = |slot: &Slot| slot.entry.spot.is_some_and(|spot| brief.pins.on_branch(spot).is_some());
            slots.retain(|slot| is_numbered(slot) || slot.since.is_some_and(|since| since <= scene.step));
        }
        let mut plan = Plan { brief, slots, fit: Fit::default() };
        plan.fit = Fit::find(scene.columns, &|wrap| plan.items(scene, wrap)).unwrap_or_else(|panned| panned);
        plan.fit.air = usize::from(plan.brief.is_whole);
        if plan.fit.air > 0 && plan.fit.draw(&mut plan.items(scene, plan.fit.wrap)).lines.len() > scene.rows {
            plan.fit.air = 0;
        }
        plan
    }

    pub fn has(&self, spot: TreeNode) -> bool {
        self.slots.iter().any(|slot| slot.entry.spot == Some(spot))
    }

    fn items(&self, scene: &Scene, wrap: usize) -> Vec<Item> {
        // Of several children that would hang straight down, the first does.
        let plumb = scene.waiting == WaitingBranches::Secret;
        let item =
            |slot: &Slot| Item { depth: slot.entry.depth, plumb, ..slot.item(scene, self.brief.horizon(), wrap) };
        self.slots.iter().map(item).collect()
    }

    pub fn picture(&self, scene: &Scene) -> TreePicture {
        let mut items = self.items(scene, self.fit.wrap);
        let mut drawing = self.fit.draw(&mut items);
        let camera = self.camera(scene, &drawing);
        if scene.pan == (0, 0) && blank_fragments(&mut items, &drawing, camera.0, scene.anchor()) {
            drawing = self.fit.draw(&mut items);
        }
        let place = |(item, area): (&Item, &Area)| {
            let spot = item.key.filter(|_| item.presence == Presence::Shown)?;
            let is_folded = scene.folds.iter().any(|fold| TreeNode::Node(fold.owner) == spot);
            Some(Placed { spot, depth: item.depth, area: *area, is_folded })
        };
        let placed = items.iter().zip(&drawing.areas).filter_map(place).collect();
        let mut picture = TreePicture::new(scene, TreeLayout::TopDown, &drawing, placed, camera);
        for (parent, family) in children(&items).iter().enumerate() {
            let is_beyond = |child: &&usize| {
                items[**child].presence == Presence::Waiting && picture.is_beyond(drawing.areas[**child])
            };
            if let Some(tag) = family.iter().find(is_beyond).map(|child| self.slots[*child].tag()) {
                let bar = drawing.areas[parent].top + drawing.areas[parent].height;
                picture.end_row(bar, &Line::new(Role::Muted, format!("{tag} waits →")));
            }
        }
        let out_of_sight =
            |index: usize| Some(format!("✂{} {}", self.slots[index].tag(), picture.way_to(drawing.bounds[index])?));
        let lost: Vec<String> = self.pruned_in(scene.step).filter_map(out_of_sight).take(3).collect();
        if !lost.is_empty() && scene.focus.is_none() {
            picture.end_first_row(&Line::new(Role::Cut, format!(" {} ", lost.join("  "))));
        }
        picture
    }

    /// The slots of the branches that a step prunes, nearest first.
    fn pruned_in(&self, step: Step) -> impl Iterator<Item = usize> {
        let is_pruned =
            move |slot: &Slot| matches!(slot.entry.spot, Some(TreeNode::Pruned { .. })) && slot.since == Some(step);
        (0..self.slots.len()).filter(move |index| is_pruned(&self.slots[*index]))
    }

    /// It follows the steps from the start of the stretch, so that a step looks the same however it was reached.
    fn camera(&self, scene: &Scene, drawing: &Drawing) -> (isize, isize) {
        let reading = &scene.wording.reading;
        let area_of = |spot| Some(drawing.bounds[self.slots.iter().position(|slot| slot.entry.spot == Some(spot))?]);
        let route: Vec<TreeNode> =
            self.brief.steps.clone().map(|step| TreeNode::Node(reading.node_of(Step(step)))).collect();
        let taken = self.brief.steps.clone().take_while(|step| *step <= scene.step.0).count();
        let visits = self.brief.steps.clone().take(taken).enumerate();
        let visits = visits.map(|(index, step)| (route[index], Some(Step(step)), &route[index + 1..]));
        let mut camera = Camera::new(scene.columns, scene.rows, drawing);
        for (spot, step, later) in visits.chain([(scene.anchor(), None, &[][..])]) {
            let parent = reading.parent_of(spot).map(TreeNode::Node);
            if let Some(area) = area_of(spot) {
                // What a cut takes away is the point of its step.
                let pruned = step.into_iter().flat_map(|step| self.pruned_in(step)).map(|index| drawing.bounds[index]);
                camera.show(camera.with(area, pruned), parent.iter().chain(later).filter_map(|spot| area_of(*spot)));
            }
        }
        camera.corner()
    }
}

impl Slot {
    fn new(wording: &Wording, brief: &Brief, entry: SketchNode, origins: &[NodeId]) -> Slot {
        let reading = &wording.reading;
        let Some(spot) = entry.spot else {
            return Slot { entry, label: None, since: None, waits_since: None, is_origin: false };
        };
        let since = drawn_since(reading, spot);
        let anonymous = brief.style.anonymous();
        let label = Label::new(wording, spot, if brief.is_whole { UNSHORTENED } else { BRIEF }, anonymous);
        let label = if since.is_some() || brief.style.all_children { label } else { label.without_goals() };
        let is_origin = spot.node().is_some_and(|node| origins.contains(&node));
        Slot { entry, label: Some(label), since, waits_since: waits_since(reading, spot), is_origin }
    }

    /// With a space before it, if it has one.
    fn tag(&self) -> String {
        self.label
            .as_ref()
            .filter(|label| !label.tag.is_empty())
            .map(|label| format!(" {}", label.tag))
            .unwrap_or_default()
    }

    /// Its size is the same at every step.
    fn item(&self, scene: &Scene, horizon: Step, wrap: usize) -> Item {
        let reading = &scene.wording.reading;
        let is_there = self.since.is_some_and(|since| since <= scene.step);
        let waits = !is_there
            && scene.waiting == WaitingBranches::Shown
            && self.waits_since.is_some_and(|since| since <= scene.step);
        let presence = match (is_there, waits) {
            (true, _) => Presence::Shown,
            (_, true) if scene.style.all_children => Presence::Shown,
            (_, true) => Presence::Waiting,
            _ => Presence::Hidden,
        };
        let Some((spot, label)) = self.entry.spot.zip(self.label.as_ref()) else {
            return Item { rows: vec![Line::new(Role::Muted, "┆")], presence, ..Item::default() };
        };
        if let Some(pin) = scene.pins.on_branch(spot) {
            let rows = vec![pin.with(Role::Muted, WAITS)];
            return Item { key: Some(spot), tag: Line::new(Role::Clause, &label.tag), rows, ..Item::default() };
        }
        let look = Look {
            is_current: spot == TreeNode::Node(scene.current),
            is_focused: scene.focus == Some(spot),
            ..Look::at(reading, spot, scene.step)
        };
        let widest = fit::widest(scene.columns);
        let written = |look| label.styled(scene.style, look, wrap, widest);
        let mut item = written(look);
        if !is_there {
            // A tag keeps the room for its scissors.
            let room = item.tag.width();
            item = Item { key: None, ..written(Look { is_dim: true, ..Look::default() }) };
            item.tag = Line::default().padded((room - item.tag.width()).div_ceil(2)).then(&item.tag).padded(room);
            if item.tag.trimmed().is_empty() && presence == Presence::Waiting {
                item.tag = Line::new(Role::Muted, "╎").padded(room);
            }
        }
        let (mut marks, mut notes) = if is_there { scene.marks(spot, scene.step) } else { Default::default() };
        let (last_marks, last_notes) = scene.marks(spot, horizon);
        let mut room = last_marks.width();
        if self.is_origin {
            room += label::origin_mark().width();
            if spot.node().is_some_and(|node| scene.origins.contains(&node)) {
                marks = marks.then(&label::origin_mark());
            }
        }
        if scene.style.all_children && self.waits_since.is_some() {
            room = room.max(WAITS.len());
            marks.push(Role::Muted, if waits { WAITS } else { "" });
        }
        let blank = |note: &Line| Line::default().padded(note.width());
        notes = last_notes.iter().map(|note| if notes.contains(note) { note.clone() } else { blank(note) }).collect();
        let fold = scene.folds.iter().find(|fold| TreeNode::Node(fold.owner) == spot);
        if let Some((fold, last)) = fold.and_then(|fold| Some((fold, fold.note(reading, horizon)?))) {
            notes.push(fold.note(reading, scene.step).unwrap_or_default().padded(last.width()));
        }
        if self.entry.has_more {
            notes.push(Line::new(Role::Muted, "and more"));
        }
        item.notes.extend(notes);
        if let Some(pin) = scene.pins.on_node(spot) {
            item.rows[0] = pin.and(" ").then(&item.rows[0]);
        }
        Item { presence, marks: marks.columns(0, room).padded(room), ..item }
    }
}

/// A node that has lost much of its start past the left edge is only the ends of words, so an arrow takes its place.
/// Each keeps its size. True if there are any.
fn blank_fragments(items: &mut [Item], drawing: &Drawing, edge: isize, anchor: TreeNode) -> bool {
    let Ok(edge) = usize::try_from(edge) else { return false };
    let blank = |line: &mut Line| *line = Line::default().padded(line.width());
    let mut has_any = false;
    for ((item, area), bounds) in items.iter_mut().zip(&drawing.areas).zip(&drawing.bounds) {
        let is_fragment = area.left + area.width / 4 < edge && edge < bounds.left + bounds.width;
        if is_fragment && item.presence == Presence::Shown && item.key != Some(anchor) && !item.is_current {
            let lines = item.rows.iter_mut().chain(&mut item.mgu).chain(&mut item.notes);
            lines.chain([&mut item.tag, &mut item.marks]).for_each(blank);
            if let Some(row) = item.rows.iter_mut().find(|row| area.left + row.width() > edge) {
                *row = Line::default().padded(edge - area.left).with(Role::Muted, "←").padded(row.width());
            }
            has_any = true;
        }
    }
    has_any
}

const WAITS: &str = " waits";

/// The clauses of a goal all wait from when it is expanded. Of a built-in's solutions, only the next one does.
fn waits_since(reading: &RecordView, spot: TreeNode) -> Option<Step> {
    let parent = reading.parent_of(spot).filter(|_| reading.record.is_depth_first())?;
    let (previous, clause) = match spot {
        TreeNode::Node(node) if reading.is_side_root(node) || reading.record.round(node).is_some() => return None,
        TreeNode::Node(node) => (reading.earlier_siblings(node).next()?, reading.clause(node)),
        TreeNode::Pruned { clause, .. } => (reading.children(parent).next()?, clause),
    };
    let opener = if clause.is_some() { reading.first_child(parent)? } else { previous };
    // What follows a side tree is no choice, but its outcome.
    (!reading.is_side_root(previous)).then(|| reading.made_in(opener))
}
