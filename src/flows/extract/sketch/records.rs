//! Where the fields of a record lie among its bits. The tools make one vector of a record.

use std::ops::Range;

use super::scope::{Scope, WIDE};
use crate::flows::hdl::rtl::{Rtl, Type};

/// Records in records are followed so deeply.
const MAX_DEPTH: usize = 8;

pub(in crate::flows::extract) struct Record {
    /// The signal's name.
    pub name: String,
    pub width: usize,
    /// Each field, as in `.state`, with its bits.
    pub fields: Vec<(String, Range<usize>)>,
}

/// The signals that are records, as far as the widths of their fields are known.
pub(in crate::flows::extract) fn records(rtl: &Rtl) -> Vec<Record> {
    let mut records = Vec::new();
    for module in &rtl.modules {
        let scope = Scope::new(rtl, module, &[]);
        for (name, signal) in &module.signals {
            let mut record = Record { name: name.clone(), width: 0, fields: Vec::new() };
            if record.add(&scope, "", &signal.kind).is_some() && record.fields.len() > 1 {
                records.push(record);
            }
        }
    }
    records
}

impl Record {
    fn add(&mut self, scope: &Scope<'_>, path: &str, kind: &Type) -> Option<()> {
        let mut kind = scope.resolved(kind);
        if kind.fields.is_empty() || kind.is_array || path.matches('.').count() >= MAX_DEPTH {
            let width = scope.width_of(&kind).filter(|&width| width < WIDE)? as usize;
            self.fields.push((path.to_owned(), self.width..self.width + width));
            self.width += width;
            return Some(());
        }
        // The first field is the lowest in GHDL, and the highest in SystemVerilog.
        if !scope.rtl.is_vhdl {
            kind.fields.reverse();
        }
        kind.fields
            .iter()
            .try_for_each(|(name, kind)| self.add(scope, &format!("{path}.{name}"), kind))
    }
}
