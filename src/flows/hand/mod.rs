//! The hand method, step by step: from the state table to the gates of `--arch gates`.
//!
//! `tables` and `unused` work out what both the text and the report show.

pub(super) mod tables;
mod text;
pub(super) mod unused;

use crate::base::{Error, Result};
use crate::circuit::{Equation, Equations, FlipFlops, Label};
use crate::design::Design;
use crate::logic::{MAX_EXACT_VARIABLES, Sop};
use crate::picture::{Map, schematic};

impl Design {
    /// The working of a design of [`Architecture::Gates`](crate::Architecture::Gates), as text: the
    /// encoded state table, the Karnaugh maps, the equations, and where the unused codes lead.
    ///
    /// ```
    /// use fa2hdl::{Architecture, Design, FlipFlop, Options, Pattern, PatternOptions, Source};
    ///
    /// let source = Source::from_patterns(&[Pattern::word("101")], &PatternOptions::default())?;
    /// let mut options = Options::default();
    /// options.architecture = Architecture::Gates;
    /// options.flip_flop = Some(FlipFlop::Jk);
    /// let design = Design::new(&source, &options)?;
    /// assert!(design.steps()?.contains("J0 = in_data"));
    /// assert!(design.schematic()?.starts_with("<svg"));
    /// # Ok::<(), fa2hdl::Error>(())
    /// ```
    pub fn steps(&self) -> Result<String> {
        Ok(text::of(&*self.machine()?, &self.flip_flops()?.equations))
    }

    /// The gates and flip-flops of such a design, as an SVG file.
    pub fn schematic(&self) -> Result<String> {
        schematic(&self.circuit, self.flip_flops()?).ok_or_else(|| {
            Error::limit("the schematic has too many gates or wires to draw")
                .help("`--steps` prints the equations")
        })
    }

    fn flip_flops(&self) -> Result<&FlipFlops> {
        let error = || Error::new("this design is not made of gates and flip-flops");
        self.circuit.flip_flops.as_ref().ok_or_else(|| error().help("use `--arch gates`"))
    }
}

/// How the names of bits are written.
pub(super) type Notation = fn(&Label) -> String;

/// The equations that get a map, and a sentence about those that are too large for one. An output
/// that is never 1 needs none.
pub(super) fn maps(equations: &Equations, name: Notation) -> (Vec<Map<'_>>, Option<String>) {
    let is_idle = |equation: &Equation| {
        equation.sum.products.is_empty() && equations.outputs().any(|o| o.role == equation.role)
    };
    let wanted = || equations.all.iter().filter(|equation| !is_idle(equation));
    let large = listed(wanted().filter(|equation| Map::new(equation).is_none()), name);
    let sentence = |names| format!("There is no map of {names}: a map has at most six variables.");
    (wanted().filter_map(Map::new).collect(), large.map(sentence))
}

/// A sentence that says how good the covers are.
pub(super) fn quality(equations: &Equations, name: Notation) -> String {
    const MINIMAL: &str = "the fewest products, and then the fewest literals";
    match listed(equations.all.iter().filter(|equation| !equation.is_minimal), name) {
        None => format!("Each sum is minimal: it has {MINIMAL}."),
        Some(names) => format!(
            "A sum of up to {MAX_EXACT_VARIABLES} variables is minimal: it has {MINIMAL}. What stands for {names} is good, and may not be minimal."
        ),
    }
}

fn listed<'a>(equations: impl Iterator<Item = &'a Equation>, name: Notation) -> Option<String> {
    const MAX_LISTED: usize = 8;
    let mut names = Vec::from_iter(equations.map(|equation| name(&equation.label)));
    if names.len() > MAX_LISTED + 1 {
        names.splice(MAX_LISTED.., [format!("{} others", names.len() - MAX_LISTED)]);
    }
    (!names.is_empty()).then(|| crate::base::prose::join(names))
}

/// `Q1' · x`.
fn product_text(equations: &Equations, product: &[(u32, bool)], name: Notation) -> String {
    let literal = |&(variable, level): &(u32, bool)| {
        name(&equations.labels[variable as usize]) + if level { "" } else { "'" }
    };
    if product.is_empty() {
        "1".to_owned()
    } else {
        Vec::from_iter(product.iter().map(literal)).join(" · ")
    }
}

fn sum_text(equations: &Equations, sum: &Sop<u32>, name: Notation) -> String {
    let products = sum.products.iter().map(|product| product_text(equations, product, name));
    if sum.products.is_empty() { "0".to_owned() } else { Vec::from_iter(products).join(" + ") }
}
