//! Boolean logic, apart from any machine: bits, decision diagrams, covers and gate networks.

mod aig;
mod bdd;
mod bits;
mod covering;
mod gates;
pub(crate) mod lut;
mod minimal_cover;
mod pdr;
mod prime_cover;
mod reach;
mod sat;
mod sequential;
mod sop;
mod symbolic;
mod unrolling;

pub(crate) use aig::{Aig, Literal};
pub(crate) use bdd::{BddId, BddStore};
pub(crate) use bits::{
    Bits, Ternary, binary, field, from_bits, largest_code, ones, parse_binary, set_bits, width_for,
};
pub(crate) use gates::Gates;
pub(crate) use minimal_cover::{MAX_EXACT_VARIABLES, MAX_LISTED_VARIABLES, minimal_cover};
pub(crate) use pdr::induct;
pub(crate) use reach::{Reach, Reached};
pub(crate) use sat::Sat;
pub(crate) use sequential::{FlipFlop, Pin, Sequential};
pub(crate) use sop::Sop;
pub(crate) use symbolic::{Explored, Wait, Words, explore};
pub(crate) use unrolling::unroll;
