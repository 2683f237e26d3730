//! One row of a counterexample, as `check` and `prove` both show it.

use indexmap::IndexMap;
use serde::Serialize;

use crate::logic::Bits;

/// Port values as bits, with `-` for a don't-care and `x` for a value that may be anything.
#[derive(Clone, Debug, Serialize)]
pub(super) struct Cycle {
    /// The model's state. `None` at power-up, and after a don't-care transition.
    pub state: Option<String>,
    #[serde(serialize_with = "as_map")]
    pub inputs: IndexMap<String, String>,
    /// The input symbol, if one is taken and its name says more than its code.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub symbol: Option<String>,
    #[serde(serialize_with = "as_map")]
    pub expected: IndexMap<String, String>,
    #[serde(serialize_with = "as_map")]
    pub actual: IndexMap<String, String>,
    /// The model's timer and registers, as `timer=3 credit=15`.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub data: String,
    /// How many cycles this stands for: those of a wait differ only in what counts.
    #[serde(skip_serializing_if = "is_one")]
    pub repeats: u64,
    /// False for a reset that is over before the clock edge.
    pub has_edge: bool,
}

fn is_one(repeats: &u64) -> bool {
    *repeats == 1
}

fn as_map<S: serde::Serializer>(
    map: &IndexMap<String, String>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_map(map)
}

/// The bits of a port, or in a table's cell no more than a glance can take: `32'hbeef`.
pub(super) fn briefly(bits: &str) -> String {
    const MAX_BITS: usize = 16;
    match Bits::parse_bytes(bits.as_bytes(), 2) {
        _ if bits.len() <= MAX_BITS => bits.to_owned(),
        Some(value) => format!("{}'h{value:x}", bits.len()),
        None if bits.bytes().all(|bit| bit == bits.as_bytes()[0]) => bits[..1].to_owned(),
        None => bits.to_owned(),
    }
}
