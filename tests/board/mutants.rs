//! Single wrong connections in the text of a `top`, in Verilog or VHDL.
//!
//! It reads the text and knows nothing of the plan that it was made from. A change that puts a bit
//! on what it already carries is no wrong connection. To leave those out, every bit gets a random
//! signature, which is carried through the assignments and the display.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use fastrand::Rng;
use regex_automata::meta::Regex;

const VERILOG_NET: &str = concat!(
    r"(?m)^ +(?<kind>input|output)? *(?:wire|reg) +",
    r"(?:\[(?<high>\d+):(?<low>\d+)\]|\[[^\]]*\])? *(?<name>\w+)(?:[,;]| *//| *$| += \d)"
);
const VHDL_NET: &str = r"(?m)^ +(?:signal )?(?<name>\w+) *: (?<kind>in|out)? *std_logic(?:_vector\((?<high>\d+) downto (?<low>\d+)\))?";
const OPERAND: &str = concat!(
    r#"(?<literal>\d+'[bh][0-9a-f]+|'[01]'|x?"[0-9a-f]+")|(?<not>[~!]|\bnot )?\b(?<name>[A-Za-z]\w*)"#,
    r"(?:[\[(](?<high>\d+)(?:(?::| downto )(?<low>\d+))?[\])])?"
);
const NO_CONNECTION: &str = r"(?m)(?://|--).*$|#\(.*\) |generic map.*$|= '1' then";

/// What comes out of these follows their inputs only at a clock edge.
const REGISTERED: [&str; 9] = [
    "always",
    "process",
    "debouncer",
    "synchronizer",
    "reset_generator",
    "ticker",
    "press_queue",
    "uart_rx",
    "uart_echo",
];

/// The segments of each hexadecimal digit, with a as bit 0.
const GLYPHS: [u8; 16] = [
    0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f, 0x77, 0x7c, 0x39, 0x5e, 0x79, 0x71,
];

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Bit {
    /// The net and the index. `None` is the constant 0.
    of: Option<(String, Option<u32>)>,
    is_inverted: bool,
}

struct Net {
    bits: Vec<Bit>,
    is_input: bool,
    is_output: bool,
}

/// An operand of a statement, with each place where it stands there.
struct Site {
    statement: usize,
    spans: Vec<Range<usize>>,
    bits: Vec<Bit>,
    role: Role,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Read,
    Assigned,
    InstanceOutput,
}

/// A site, the position of one of its bits, and what is there instead.
type Change = (usize, usize, Bit);

pub struct Mutant {
    pub description: String,
    pub text: String,
}

pub struct Top {
    text: String,
    is_vhdl: bool,
    nets: BTreeMap<String, Net>,
    /// Where a declaration can be added, and where a statement can.
    declarations_end: usize,
    body_end: usize,
    /// Each one's module or first word, and its first line.
    statements: Vec<(String, String)>,
    sites: Vec<Site>,
}

impl Bit {
    fn constant(level: bool) -> Self {
        Self { of: None, is_inverted: level }
    }

    fn inverted_if(&self, inverts: bool) -> Self {
        Self { of: self.of.clone(), is_inverted: self.is_inverted != inverts }
    }

    fn net(&self) -> Option<&str> {
        self.of.as_ref().map(|(name, _)| name.as_str())
    }
}

/// The ports and signals that a module declares, and where the last declaration's line ends.
fn declarations(text: &str, is_vhdl: bool) -> (BTreeMap<String, Net>, usize) {
    let (mut nets, mut end) = (BTreeMap::new(), 0);
    for found in
        Regex::new(if is_vhdl { VHDL_NET } else { VERILOG_NET }).unwrap().captures_iter(text)
    {
        let group = |name| found.get_group_by_name(name).map(|span| &text[span.range()]);
        let index = |name| group(name).map(|digits| digits.parse::<u32>().unwrap());
        let (name, kind) = (group("name").unwrap(), group("kind").unwrap_or_default());
        let bits = bits_of(name, index("low").zip(index("high")));
        let net =
            Net { bits, is_input: kind.starts_with("in"), is_output: kind.starts_with("out") };
        nets.entry(name.to_owned()).or_insert(net);
        end = found.get_match().unwrap().end();
    }
    (nets, end + text[end..].find('\n').unwrap() + 1)
}

fn bits_of(name: &str, range: Option<(u32, u32)>) -> Vec<Bit> {
    let bit = |index| Bit { of: Some((name.to_owned(), index)), is_inverted: false };
    range.map_or(vec![bit(None)], |(low, high)| (low..=high).map(Some).map(bit).collect())
}

/// From the lowest bit up.
fn literal_bits(literal: &str) -> Vec<Bit> {
    let (width, digits, is_hex) = match literal.split_once('\'') {
        Some(("", digit)) => (1, &digit[..1], false),
        Some((width, rest)) => (width.parse().unwrap(), &rest[1..], rest.starts_with('h')),
        None => match literal.trim_end_matches('"').split_once('"').unwrap() {
            ("x", digits) => (4 * digits.len(), digits, true),
            (_, digits) => (digits.len(), digits, false),
        },
    };
    let value = u128::from_str_radix(digits, if is_hex { 16 } else { 2 }).unwrap();
    (0..width).map(|bit| Bit::constant(value >> bit & 1 == 1)).collect()
}

/// The segments of a digit, in each of the 128 lanes of its bits' signatures.
fn decoded(digit: &[u128], segment: usize) -> u128 {
    let value = |lane: u32| (0..4).map(|bit| (digit[bit] >> lane & 1) << bit).sum::<u128>();
    (0..128).map(|lane| u128::from(GLYPHS[value(lane) as usize] >> segment & 1) << lane).sum()
}

impl Top {
    /// `module_text` gives the text of a module that `top` has an instance of.
    pub fn parse(text: &str, is_vhdl: bool, module_text: impl Fn(&str) -> String) -> Self {
        let (nets, declarations_end) = declarations(text, is_vhdl);
        let ends = ["  // Nothing depends", "endmodule", "end architecture"];
        let body_end = ends.iter().find_map(|end| text.rfind(end)).unwrap();
        let mut top = Self {
            text: text.to_owned(),
            is_vhdl,
            nets,
            declarations_end,
            body_end,
            statements: Vec::new(),
            sites: Vec::new(),
        };
        let mut code = text[..body_end].to_owned();
        for found in Regex::new(NO_CONNECTION).unwrap().find_iter(&text[..body_end]) {
            code.replace_range(found.range(), &" ".repeat(found.len()));
        }
        let first_words = Regex::new(r"(?m)^  \w+").unwrap();
        let starts = first_words.find_iter(&code).filter(|word| {
            word.start() >= declarations_end && !["  begin", "  end"].contains(&&code[word.range()])
        });
        let starts = Vec::from_iter(starts.map(|word| word.start()).chain([body_end]));
        let operand = Regex::new(OPERAND).unwrap();
        for pair in starts.windows(2) {
            top.add_statement(&code, pair[0]..pair[1], &operand, &module_text);
        }
        top
    }

    fn add_statement(
        &mut self,
        code: &str,
        span: Range<usize>,
        operand: &Regex,
        module_text: impl Fn(&str) -> String,
    ) {
        let text = &code[span.clone()];
        let mut words = text.split_whitespace();
        let kind = match text.split_once("entity work.") {
            Some((_, rest)) => rest.split_whitespace().next().unwrap(),
            None if words.clone().any(|word| word == "case") => "case",
            None if self.is_vhdl && !text.contains("process") => "assign",
            None => words.next().unwrap(),
        };
        let is_instance = !["assign", "case", "always", "process"].contains(&kind);
        let ports = is_instance.then(|| declarations(&module_text(kind), self.is_vhdl).0);
        let statement = self.statements.len();
        let first_line = Vec::from_iter(text.lines().next().unwrap().split_whitespace()).join(" ");
        self.statements.push((kind.to_owned(), first_line));
        let mut formal = "";
        for found in operand.captures_iter(text) {
            let group = |name| found.get_group_by_name(name).map(|span| &text[span.range()]);
            let index = |name| group(name).map(|digits| digits.parse::<u32>().unwrap());
            let at = found.get_match().unwrap().range();
            let after = text[at.end..].trim_start();
            if text[..at.start].ends_with('.') || after.starts_with("=>") {
                formal = group("name").unwrap_or_default();
                continue;
            } else if is_instance && formal.is_empty() {
                // A pin may have the name of a module.
                continue;
            }
            let bits = match (group("literal"), group("name").and_then(|name| self.nets.get(name)))
            {
                (Some(literal), _) if is_instance || kind == "assign" => literal_bits(literal),
                (_, Some(net)) => match index("high") {
                    Some(high) => {
                        bits_of(group("name").unwrap(), Some((index("low").unwrap_or(high), high)))
                    }
                    None => net.bits.clone(),
                },
                _ => continue,
            };
            let bits =
                Vec::from_iter(bits.iter().map(|bit| bit.inverted_if(group("not").is_some())));
            let role = match &ports {
                Some(ports) if ports[formal].is_output => Role::InstanceOutput,
                None if matches!(after.split_whitespace().next(), Some("<=" | "=")) => {
                    Role::Assigned
                }
                _ => Role::Read,
            };
            let at = span.start + at.start..span.start + at.end;
            let is_same = |site: &&mut Site| site.statement == statement && site.bits == bits;
            match self.sites.iter_mut().find(is_same).filter(|_| !is_instance) {
                Some(site) => site.spans.push(at),
                None => self.sites.push(Site { statement, spans: vec![at], bits, role }),
            }
        }
    }

    fn sites_of(&self, statement: usize) -> impl Iterator<Item = &Site> {
        self.sites.iter().filter(move |site| site.statement == statement)
    }

    fn signatures(&self, random: &mut Rng) -> impl Fn(&Bit) -> u128 + use<> {
        fn value(known: &BTreeMap<Bit, u128>, bit: &Bit) -> u128 {
            let plain = known.get(&bit.inverted_if(bit.is_inverted)).copied().unwrap_or(0);
            if bit.is_inverted { !plain } else { plain }
        }
        let bits = self.nets.values().flat_map(|net| &net.bits);
        let mut known = BTreeMap::from_iter(bits.map(|bit| (bit.clone(), random.u128(..))));
        // The display stands before the assignments that it reads, so this takes two passes.
        let statements = self.statements.iter().enumerate();
        for (statement, (kind, _)) in statements.clone().chain(statements) {
            match (kind.as_str(), &Vec::from_iter(self.sites_of(statement))[..]) {
                ("assign", [target, source]) => {
                    for (target, source) in target.bits.iter().zip(&source.bits) {
                        known.insert(target.clone(), value(&known, source));
                    }
                }
                ("hex_digit", [_, digit, segments]) => {
                    let digit = Vec::from_iter(digit.bits.iter().map(|bit| value(&known, bit)));
                    for (segment, bit) in segments.bits.iter().enumerate() {
                        known.insert(bit.clone(), decoded(&digit, segment));
                    }
                }
                ("display_scanner", [_, number, used, segments, _]) => {
                    let number = Vec::from_iter(number.bits.iter().map(|bit| value(&known, bit)));
                    let used = Vec::from_iter(used.bits.iter().map(|bit| value(&known, bit)));
                    for (segment, bit) in segments.bits.iter().enumerate() {
                        let lane = |lane: usize| {
                            let digit = lane % used.len();
                            decoded(&number[4 * digit..], segment) & used[digit] & 1 << lane
                        };
                        known.insert(bit.clone(), (0..128).map(lane).sum());
                    }
                }
                _ => {}
            }
        }
        move |bit| value(&known, bit)
    }

    /// The sites and positions that nothing depends on: a decoder's clock, and a dark digit's value.
    fn ignored_places(&self) -> BTreeSet<(usize, usize)> {
        let (mut ignored, mut dark) = (BTreeSet::new(), Vec::new());
        for (index, sites) in self.sites.windows(3).enumerate() {
            let statement = sites[0].statement;
            if index > 0 && self.sites[index - 1].statement == statement {
                continue;
            }
            match self.statements[statement].0.as_str() {
                "hex_digit" => _ = ignored.insert((index, 0)),
                "display_scanner" => {
                    let is_dark = |bit: &usize| sites[2].bits[bit / 4] == Bit::constant(false);
                    for position in (0..sites[1].bits.len()).filter(is_dark) {
                        ignored.insert((index + 1, position));
                        dark.push(&sites[1].bits[position]);
                    }
                }
                "assign" => {
                    let targets = sites[0].bits.iter().enumerate();
                    let targets = targets.filter(|(_, bit)| dark.contains(bit));
                    ignored.extend(targets.map(|(position, _)| (index + 1, position)));
                }
                _ => {}
            }
        }
        ignored
    }

    /// The nets that a statement cannot read without making a combinational loop.
    fn downstream(&self, statement: usize) -> BTreeSet<&str> {
        let (mut nets, mut open) = (BTreeSet::new(), vec![statement]);
        while let Some(statement) = open.pop() {
            if REGISTERED.contains(&self.statements[statement].0.as_str()) {
                continue;
            }
            let written = self.sites_of(statement).filter(|site| site.role != Role::Read);
            for net in written.filter_map(|site| site.bits[0].net()) {
                let reads =
                    |site: &&Site| site.role == Role::Read && site.bits[0].net() == Some(net);
                if nets.insert(net) {
                    open.extend(self.sites.iter().filter(reads).map(|site| site.statement));
                }
            }
        }
        nets
    }

    /// For each bit of each connection: tied to 0, tied to 1, inverted, swapped with the next one and
    /// with one elsewhere, and taken from another pin and from another signal.
    fn candidates(&self, random: &mut Rng) -> Vec<Vec<Change>> {
        let all = |is_wanted: fn(&Net) -> bool| {
            Vec::from_iter(
                self.nets.values().filter(|net| is_wanted(net)).flat_map(|net| &net.bits),
            )
        };
        let pins = all(|net| net.is_input);
        let signals = all(|net| !net.is_input && !net.is_output);
        let downstream = Vec::from_iter((0..self.statements.len()).map(|at| self.downstream(at)));
        let makes_loop = |(site, _, bit): &Change| {
            let site = &self.sites[*site];
            let is_downstream = |net| downstream[site.statement].contains(net);
            site.role == Role::Read && bit.net().is_some_and(is_downstream)
        };
        let places = |role: Role| {
            let sites = self.sites.iter().enumerate().filter(move |(_, site)| site.role == role);
            sites.flat_map(|(index, site)| (0..site.bits.len()).map(move |bit| (index, bit)))
        };
        let reads = Vec::from_iter(places(Role::Read));
        let mut candidates = Vec::new();
        for (site, position) in places(Role::Read).chain(places(Role::InstanceOutput)) {
            let (bits, role) = (&self.sites[site].bits, self.sites[site].role);
            let bit = &bits[position];
            let swap = |(other, at): (usize, usize)| {
                let theirs = self.sites[other].bits[at].clone();
                vec![(site, position, theirs), (other, at, bit.clone())]
            };
            let mut instead = vec![Bit::constant(false), Bit::constant(true)];
            instead.extend(bit.net().map(|_| bit.inverted_if(true)));
            candidates.extend((position + 1 < bits.len()).then(|| swap((site, position + 1))));
            if role == Role::Read {
                candidates.extend(random.choice(&reads).copied().map(swap));
                for others in [&pins, &signals] {
                    instead
                        .extend(random.choice(others).map(|new| new.inverted_if(bit.is_inverted)));
                }
            }
            candidates.extend(instead.into_iter().map(|new| vec![(site, position, new)]));
        }
        candidates.retain(|changes| !changes.iter().any(makes_loop));
        candidates
    }

    /// All the mutants that change a connection, in a random order.
    pub fn mutants(&self, random: &mut Rng) -> impl Iterator<Item = Mutant> {
        let signature = self.signatures(random);
        let read = self.sites.iter().filter(|site| site.role == Role::Read);
        let read = BTreeSet::from_iter(read.flat_map(|site| &site.bits).map(|bit| &bit.of));
        // Where a table picks symbols out of the typed bytes, most changes to a byte's bits make no
        // difference to any symbol. The projects in which every byte is a symbol have those mutants.
        let is_lookup = |site: &&Site| self.statements[site.statement].0 == "case";
        let keys = self.sites.iter().filter(is_lookup).filter(|site| site.role == Role::Read);
        let keys = BTreeSet::from_iter(keys.flat_map(|site| &site.bits).map(|bit| &bit.of));
        let ignored = self.ignored_places();
        let matters = |(site, position, new): &Change| {
            let old = &self.sites[*site].bits[*position];
            read.contains(&old.of)
                && !ignored.contains(&(*site, *position))
                && !keys.contains(&old.of)
                && !keys.contains(&new.of)
                && signature(old) != signature(new)
        };
        let mut candidates = self.candidates(random);
        candidates.retain(|changes| changes.iter().any(matters));
        random.shuffle(&mut candidates);
        candidates.into_iter().map(|changes| self.apply(&changes))
    }

    /// The same rewriting with no bit changed, at each connection that is not a clock.
    pub fn unchanged(&self) -> Mutant {
        // The reset generator is in every `top`, and its first port is the clock.
        let is_generator = |site: &&Site| self.statements[site.statement].0 == "reset_generator";
        let clock = &self.sites.iter().find(is_generator).unwrap().bits;
        let sites = self.sites.iter().enumerate();
        let sites = sites.filter(|(_, site)| site.role != Role::Assigned && site.bits != *clock);
        self.apply(&Vec::from_iter(sites.map(|(index, site)| (index, 0, site.bits[0].clone()))))
    }

    fn spell(&self, bit: &Bit) -> String {
        let level = u8::from(bit.is_inverted);
        let not = ["", if self.is_vhdl { "not " } else { "~" }][usize::from(level)];
        match (&bit.of, self.is_vhdl) {
            (None, true) => format!("'{level}'"),
            (None, false) => format!("1'b{level}"),
            (Some((name, None)), _) => format!("{not}{name}"),
            (Some((name, Some(index))), true) => format!("{not}{name}({index})"),
            (Some((name, Some(index))), false) => format!("{not}{name}[{index}]"),
        }
    }

    /// Puts a new net at each site that changes, and connects it bit by bit.
    fn apply(&self, changes: &[Change]) -> Mutant {
        let (mut edits, mut declarations, mut statements) = (Vec::new(), Vec::new(), Vec::new());
        for index in BTreeSet::from_iter(changes.iter().map(|change| change.0)) {
            let (site, name) = (&self.sites[index], format!("changed_{index}"));
            let high = site.bits.len() as u32 - 1;
            let own = bits_of(&name, (high > 0).then_some((0, high)));
            declarations.push(match (self.is_vhdl, high) {
                (true, 0) => format!("signal {name} : std_logic;\n"),
                (true, _) => format!("signal {name} : std_logic_vector({high} downto 0);\n"),
                (false, _) => format!("wire [{high}:0] {name};\n"),
            });
            edits.extend(site.spans.iter().map(|span| (span.clone(), name.clone())));
            for (position, old) in site.bits.iter().enumerate() {
                let change =
                    changes.iter().find(|change| (change.0, change.1) == (index, position));
                let new = change.map_or(old, |change| &change.2);
                let (target, source) = match site.bits.iter().position(|bit| bit.of == new.of) {
                    _ if site.role == Role::Read => (&own[position], new.clone()),
                    Some(from) => (old, own[from].inverted_if(new.is_inverted)),
                    None => (old, new.clone()),
                };
                let (target, source) = (self.spell(target), self.spell(&source));
                statements.push(match self.is_vhdl {
                    true => format!("{target} <= {source};\n"),
                    false => format!("assign {target} = {source};\n"),
                });
            }
        }
        edits.push((self.declarations_end..self.declarations_end, declarations.concat()));
        edits.push((self.body_end..self.body_end, statements.concat()));
        edits.sort_by_key(|(span, _)| std::cmp::Reverse(span.start));
        let mut text = self.text.clone();
        edits.into_iter().for_each(|(span, new)| text.replace_range(span, &new));
        let describe = |(site, position, new): &Change| {
            let site = &self.sites[*site];
            let (old, new) = (self.spell(&site.bits[*position]), self.spell(new));
            format!("{new} for {old} (bit {position}) in `{}`", self.statements[site.statement].1)
        };
        Mutant { description: Vec::from_iter(changes.iter().map(describe)).join(", and "), text }
    }
}
