//! A figure in Graphviz's language.
//!
//! Beside a cluster, Graphviz reorders siblings and lets edge labels cross the box. So each label is a node of its
//! own, and invisible edges hold those of one parent in order.

use super::svg;
use crate::doc::figure::{Figure, FigureNode, Link, Part, Row, Turn};

pub fn graph(figure: &Figure) -> String {
    let mut out = String::from(
        "digraph tree {\n  ordering=out; remincross=false; splines=polyline; nodesep=0.3; ranksep=0.12; pad=0.15;\n  \
         fontname=Courier; fontsize=11;\n  \
         node [shape=box, penwidth=0, width=0, height=0, margin=\"0.04,0.03\", fontname=Courier, fontsize=13];\n  \
         edge [dir=none, tailport=s, headport=n];\n",
    );
    let children = figure.children();
    for (turn, index) in figure.tour() {
        let node = &figure.nodes[index];
        match (turn, node.link) {
            (Turn::Enter, Link::Side) => out += &format!("  subgraph cluster_{index} {{ label=\"\"; style=rounded;\n"),
            (Turn::Leave, Link::Side) => out += "  }\n",
            _ => {}
        }
        if turn == Turn::Leave {
            continue;
        }
        out += &format!("  n{index} [label=<{}>{}];\n", node.joined_rows(written).join("<br/>"), ink(node));
        out.extend(children[index].iter().map(|child| format!("  e{child} [{}];\n", label(&figure.nodes[*child]))));
        if children[index].len() > 1 {
            let labels: Vec<String> = children[index].iter().map(|child| format!("e{child}")).collect();
            out += &format!("  {{ rank=same; {} [style=invis, tailport=c, headport=c]; }}\n", labels.join(" -> "));
        }
    }
    for (index, node) in figure.nodes.iter().enumerate() {
        let Some(parent) = node.parent else { continue };
        let style = match node.link {
            Link::Taken => "solid",
            Link::Pruned => "dashed",
            Link::Untried | Link::Side => "dotted",
        };
        let appearance = format!("style={style}{}", ink(node));
        let pull = if children[parent].len() > 1 { "minlen=3" } else { "weight=9" };
        out += &format!(
            "  n{parent} -> e{index} [{pull}, {appearance}]; e{index} -> n{index} [weight=9, {appearance}];\n"
        );
    }
    if !figure.key.is_empty() {
        let rows: String = figure.key_rows().iter().map(|row| escaped(row) + "<br align=\"left\"/>").collect();
        out += &format!("  labeljust=l; label=< <br/>{rows}>;\n");
    }
    out + "}\n"
}

fn ink(node: &FigureNode) -> &'static str {
    if node.is_faint() { ", color=gray40, fontcolor=gray40" } else { "" }
}

fn label(node: &FigureNode) -> String {
    match node.joined_label().iter().map(written).collect::<Vec<_>>() {
        rows if rows.is_empty() => "shape=point".into(),
        rows => format!("fontsize=11, label=<{}>{}", rows.join("<br/>"), ink(node)),
    }
}

fn written(row: &Row) -> String {
    let text = escaped(&row.text);
    match row.part {
        Part::Goals | Part::Clause | Part::Mgu | Part::Mark => text,
        Part::Answer => format!("<b>{text}</b>"),
        Part::Remark | Part::Cut => format!("<font face=\"Times-Italic\" color=\"black\">{text}</font>"),
    }
}

/// Graphviz reads `\N` and the like as names even in these labels, and `\\` as one backslash.
fn escaped(text: &str) -> String {
    svg::escaped(text).replace('\\', "\\\\").replace(']', "&#93;")
}
