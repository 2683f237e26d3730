//! Boolean logic, apart from any machine: bits, decision diagrams, covers and gate networks.

mod aig;
mod bdd;
mod bits;
pub(crate) mod lut;
mod prime_cover;
mod sop;

pub(crate) use aig::{Aig, Literal};
pub(crate) use bdd::{BddId, BddStore};
pub(crate) use bits::{
    Bits, Ternary, binary, field, largest_code, ones, parse_binary, set_bits, width_for,
};
pub(crate) use sop::Sop;
