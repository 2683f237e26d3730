//! What a picture shows, read back from its SVG.

use roxmltree::{Document, Node};

pub struct Arrow {
    pub from: String,
    pub to: String,
    pub label: String,
}

/// The text in an element, on one line.
pub fn text_in(element: Node<'_, '_>) -> String {
    let lines = element.descendants().filter(|node| node.has_tag_name("text"));
    let text = Vec::from_iter(lines.filter_map(|line| line.text())).join(" ");
    Vec::from_iter(text.split_whitespace()).join(" ")
}

pub fn arrows(svg: &str) -> Vec<Arrow> {
    let document = Document::parse(svg).unwrap();
    let name = |index: &str| {
        let state = document.descendants().find(|it| it.attribute("data-state") == Some(index));
        let title = state.unwrap().children().find(|it| it.has_tag_name("title"));
        title.unwrap().text().unwrap().to_owned()
    };
    let arrow = |link: Node<'_, '_>| {
        let (from, to) = link.attribute("data-link")?.split_once('-')?;
        Some(Arrow { from: name(from), to: name(to), label: text_in(link) })
    };
    document.descendants().filter_map(arrow).collect()
}

/// Each arrow as `A > B: label`, sorted, with `; ` between them.
pub fn in_brief(svg: &str) -> String {
    let line = |Arrow { from, to, label }| {
        format!("{from} > {to}: {label}").trim_end_matches(": ").to_owned()
    };
    let mut lines = Vec::from_iter(arrows(svg).into_iter().map(line));
    lines.sort();
    lines.join("; ")
}
