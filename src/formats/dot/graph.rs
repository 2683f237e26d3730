//! DOT's statements, to nodes and edges with the attributes that can carry meaning.

use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::tokens::{Kind, Token, Tokens};
use crate::base::{ErrorKind, NameMap, Result, Span, Text};

/// The deepest that subgraphs may nest.
const MAX_DEPTH: usize = 64;

/// The most edges beyond those that a file spells out.
const MAX_IMPLIED_EDGES: usize = 1 << 20;

const ATTRIBUTES: [&str; 11] = [
    "label",
    "xlabel",
    "taillabel",
    "headlabel",
    "shape",
    "style",
    "peripheries",
    "root",
    "dir",
    "key",
    "pos",
];

#[derive(Clone, Default)]
pub(super) struct Attributes<'a>(Vec<(&'static str, Rc<Token<'a>>)>);

impl<'a> Attributes<'a> {
    pub(super) fn get(&self, key: &str) -> Option<&Token<'a>> {
        self.0.iter().find(|(own, _)| *own == key).map(|(_, value)| &**value)
    }

    /// The value in lower case, or the empty string.
    pub(super) fn word(&self, key: &str) -> String {
        self.get(key)
            .map(|value| crate::base::prose::shorten(value.text.trim(), 80).to_lowercase())
            .unwrap_or_default()
    }

    pub(super) fn is_invisible(&self) -> bool {
        self.word("style").contains("invis")
    }

    fn overlay(&mut self, other: &Self) {
        self.0.retain(|(key, _)| other.get(key).is_none());
        self.0.extend_from_slice(&other.0);
    }
}

pub(super) struct Node<'a> {
    pub id: Token<'a>,
    pub attributes: Attributes<'a>,
}

#[derive(Clone)]
pub(super) struct Edge<'a> {
    pub from: usize,
    pub to: usize,
    pub span: Span,
    pub attributes: Attributes<'a>,
}

pub(super) struct Graph<'a> {
    /// The keyword `digraph`.
    pub span: Span,
    pub nodes: Vec<Node<'a>>,
    /// The visible ones, each the way that its arrow points.
    pub edges: Vec<Edge<'a>>,
}

#[derive(Clone, Default)]
struct Defaults<'a> {
    node: Attributes<'a>,
    edge: Attributes<'a>,
}

/// What a subgraph with a name has kept when the file opens it again.
#[derive(Default)]
struct Subgraph<'a> {
    own_defaults: Defaults<'a>,
    nodes: Vec<usize>,
}

struct Parser<'a> {
    text: &'a Text,
    tokens: Tokens<'a>,
    nodes: Vec<Node<'a>>,
    indices: NameMap,
    edges: Vec<Edge<'a>>,
    /// Whether there is at most one edge from each node to each node.
    is_strict: bool,
    /// The edges that a later statement can change, by their ends and their `key`.
    known_edges: FxHashMap<(usize, usize, String), usize>,
    /// By the number of the subgraph around each, and its name.
    subgraphs: IndexMap<(usize, String), Subgraph<'a>, FxBuildHasher>,
    /// The number of the open subgraph: its index, counted from 1.
    scope: usize,
}

pub(super) fn parse(text: &Text) -> Result<Graph<'_>> {
    let mut tokens = Tokens::new(text)?;
    let is_strict = tokens.eat("strict")?;
    let (nodes, indices, edges, known_edges, subgraphs, scope) = Default::default();
    let mut parser =
        Parser { text, tokens, nodes, indices, edges, is_strict, known_edges, subgraphs, scope };
    let span = parser.tokens.next.span.clone();
    if parser.tokens.next.is("graph") {
        let error = text.error(span, "this graph is undirected, and transitions have a direction");
        return Err(error.help("write `digraph`, and `->` for each edge"));
    }
    parser.tokens.expect("digraph")?;
    parser.body(Defaults::default(), 0)?;
    parser.tokens.eat(";")?;
    if parser.tokens.next.kind != Kind::End {
        let error = text.error(parser.tokens.next.span, "the file goes on after its graph");
        return Err(error.help("keep one graph in a file, and check that its braces pair up"));
    }
    let mut edges = Vec::with_capacity(parser.edges.len());
    for edge in parser.edges.into_iter().filter(|edge| !edge.attributes.is_invisible()) {
        let direction = edge.attributes.word("dir");
        let is_reversed = ["back", "both"].contains(&direction.as_str());
        let reversed = is_reversed.then(|| Edge { from: edge.to, to: edge.from, ..edge.clone() });
        edges.extend((direction != "back").then_some(edge).into_iter().chain(reversed));
    }
    Ok(Graph { span, nodes: parser.nodes, edges })
}

impl<'a> Parser<'a> {
    /// An optional name, and statements in braces. Gives the nodes that they mention.
    fn body(&mut self, mut defaults: Defaults<'a>, depth: usize) -> Result<Vec<usize>> {
        if depth > MAX_DEPTH {
            let message = format!("subgraphs nest more than {MAX_DEPTH} levels deep");
            return Err(self
                .text
                .error(self.tokens.next.span.clone(), message)
                .of_kind(ErrorKind::Limit)
                .help("use fewer braces"));
        }
        let name = match self.tokens.next.is("{") {
            true => format!("\0{}", self.tokens.next.span.start),
            false => self.tokens.id()?.text.into_owned(),
        };
        self.tokens.expect("{")?;
        let entry = self.subgraphs.entry((self.scope, name));
        let index = entry.index();
        let Subgraph { mut own_defaults, nodes: mut mentioned } =
            std::mem::take(entry.or_default());
        let outer = std::mem::replace(&mut self.scope, index + 1);
        defaults.node.overlay(&own_defaults.node);
        defaults.edge.overlay(&own_defaults.edge);
        while !self.tokens.eat("}")? {
            if self.tokens.next.kind == Kind::End {
                return Err(self.tokens.unexpected("`}`"));
            } else if self.tokens.eat("node")? {
                own_defaults.node.overlay(&self.attributes()?);
                defaults.node.overlay(&own_defaults.node);
            } else if self.tokens.eat("edge")? {
                own_defaults.edge.overlay(&self.attributes()?);
                defaults.edge.overlay(&own_defaults.edge);
            } else if self.tokens.eat("graph")? {
                self.attributes()?;
            } else if !self.tokens.eat(";")? {
                mentioned.extend(self.statement(&defaults, depth)?);
            }
        }
        mentioned.sort_unstable();
        mentioned.dedup();
        self.subgraphs[index] = Subgraph { own_defaults, nodes: mentioned.clone() };
        self.scope = outer;
        Ok(mentioned)
    }

    /// Nodes, or a chain of edges.
    fn statement(&mut self, defaults: &Defaults<'a>, depth: usize) -> Result<Vec<usize>> {
        let start = self.tokens.next.span.start;
        let is_subgraph = self.tokens.next.is("{") || self.tokens.next.is("subgraph");
        let mut ends = vec![self.end(defaults, depth)?];
        let mut span = start..start;
        while self.tokens.eat("->")? {
            span.end = self.tokens.next.span.end;
            ends.push(self.end(defaults, depth)?);
        }
        let own = self.attributes()?;
        if let ([nodes], false) = (&ends[..], is_subgraph) {
            nodes.iter().for_each(|&node| self.nodes[node].attributes.overlay(&own));
        }
        let mut attributes = defaults.edge.clone();
        attributes.overlay(&own);
        let key =
            if self.is_strict { Some("") } else { own.get("key").map(|key| key.text.as_ref()) };
        for pair in ends.windows(2) {
            if self.edges.len() + pair[0].len() * pair[1].len()
                > MAX_IMPLIED_EDGES + self.text.content.len() / 3
            {
                let message =
                    format!("groups of nodes stand for more than {MAX_IMPLIED_EDGES} edges");
                return Err(self
                    .text
                    .error(span, message)
                    .of_kind(ErrorKind::Limit)
                    .help("use fewer states"));
            }
            for (tail, head) in
                pair[0].iter().flat_map(|&tail| pair[1].iter().map(move |&head| (tail, head)))
            {
                let next = self.edges.len();
                let known = key.map(|key| {
                    *self.known_edges.entry((tail, head, key.to_owned())).or_insert(next)
                });
                match known.and_then(|index| self.edges.get_mut(index)) {
                    Some(edge) => edge.attributes.overlay(&own),
                    None => self.edges.push(Edge {
                        from: tail,
                        to: head,
                        span: span.clone(),
                        attributes: attributes.clone(),
                    }),
                }
            }
        }
        Ok(ends.concat())
    }

    /// A subgraph, or nodes with commas between them. `rankdir=LR` is none.
    fn end(&mut self, defaults: &Defaults<'a>, depth: usize) -> Result<Vec<usize>> {
        if self.tokens.eat("subgraph")? || self.tokens.next.is("{") {
            return self.body(defaults.clone(), depth + 1);
        }
        let mut nodes = Vec::new();
        loop {
            let id = self.tokens.id()?;
            if self.tokens.eat("=")? {
                self.tokens.id()?;
                self.tokens.eat(",")?;
                return Ok(nodes);
            }
            // A port says only where an edge touches the node.
            while self.tokens.eat(":")? {
                self.tokens.id()?;
            }
            let index = self.indices.get_or_insert(&id.text, self.nodes.len());
            if index == self.nodes.len() {
                self.nodes.push(Node { id, attributes: defaults.node.clone() });
            }
            nodes.push(index);
            if !self.tokens.eat(",")? {
                return Ok(nodes);
            }
        }
    }

    fn attributes(&mut self) -> Result<Attributes<'a>> {
        let mut attributes = Attributes::default();
        while self.tokens.eat("[")? {
            while !self.tokens.eat("]")? {
                let key = self.tokens.id()?;
                self.tokens.expect("=")?;
                let value = self.tokens.id()?;
                if let Some(key) =
                    ATTRIBUTES.into_iter().find(|known| known.eq_ignore_ascii_case(&key.text))
                {
                    attributes.0.retain(|(other, _)| *other != key);
                    attributes.0.push((key, Rc::new(value)));
                }
                _ = self.tokens.eat(",")? || self.tokens.eat(";")?;
            }
        }
        Ok(attributes)
    }
}
