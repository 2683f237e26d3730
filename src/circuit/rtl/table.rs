//! Memories: a ROM, or an array that is written at the clock edge.

use super::{Assignment, Branch, Circuit, Expr, Radix, Statement};
use crate::logic::Bits;
use crate::machine::Spelling;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct TableId(pub(in crate::circuit) usize);

impl TableId {
    /// Its place in [`Circuit::tables`].
    pub(crate) fn index(self) -> usize {
        self.0
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Table {
    pub name: String,
    pub comment: String,
    pub width: u32,
    pub depth: usize,
    pub spelling: Spelling,
    /// Its contents at power-up, or none if only a reset gives it any.
    pub words: Vec<Bits>,
    /// Its contents after a reset, or none if a reset leaves it alone.
    pub reset_words: Vec<Bits>,
    /// What else gives it those at a clock edge.
    pub recovery: Option<Expr>,
    /// Of two that write the same word, the later wins. A ROM has none.
    pub writes: Vec<WritePort>,
    pub attributes: Vec<(&'static str, &'static str)>,
}

#[derive(Clone, Debug)]
pub(crate) struct WritePort {
    /// It holds only while the address is in range.
    pub enable: Expr,
    pub address: Expr,
    pub value: Expr,
}

impl Table {
    /// The value of all `words`, if they have the same.
    pub(crate) fn uniform(words: &[Bits]) -> Option<&Bits> {
        words.first().filter(|first| words.iter().all(|word| word == *first))
    }
}

impl Circuit {
    pub(crate) fn table(&self, id: TableId) -> &Table {
        &self.tables[id.0]
    }

    /// The tables that are no ROMs.
    pub(crate) fn arrays(&self) -> impl Iterator<Item = (TableId, &Table)> {
        let tables = self.tables.iter().enumerate().map(|(index, table)| (TableId(index), table));
        tables.filter(|(_, table)| !table.writes.is_empty())
    }

    /// The assignments that give an array its contents after a reset.
    pub(crate) fn array_resets(&self, id: TableId) -> Vec<Statement> {
        let table = self.table(id);
        let word = |value: &Bits| Expr::number(value.clone(), table.width, Radix::Hex);
        if let Some(value) = Table::uniform(&table.reset_words) {
            return vec![Statement::assign(Expr::AllWords(id), word(value))];
        }
        let entry = |(place, value)| {
            let place = Expr::number(place, u32::BITS, Radix::Decimal);
            Statement::assign(Expr::Lookup(id, Box::new(place)), word(value))
        };
        table.reset_words.iter().enumerate().map(entry).collect()
    }

    /// What happens to an array at a clock edge. If there is a test for the `reset`, that comes first.
    pub(crate) fn array_statements(&self, id: TableId, reset: Option<Expr>) -> Vec<Statement> {
        let table = self.table(id);
        let write = |WritePort { enable, address, value }: &WritePort| {
            let target = Expr::Lookup(id, Box::new(address.clone()));
            let write = Statement::Assign(Assignment { target, value: value.clone() });
            match *enable == Expr::truth(true) {
                true => write,
                false => Statement::If(vec![Branch::new([enable.clone()], vec![write])]),
            }
        };
        let writes = Vec::from_iter(table.writes.iter().map(write));
        let clears = reset.into_iter().chain(table.recovery.clone());
        let clears = clears.filter(|_| !table.reset_words.is_empty());
        let mut branches =
            Vec::from_iter(clears.map(|test| Branch::new([test], self.array_resets(id))));
        match &writes[..] {
            _ if branches.is_empty() => return writes,
            [Statement::If(only)] => branches.extend_from_slice(only),
            _ => branches.push(Branch::new([], writes)),
        }
        vec![Statement::If(branches)]
    }
}
