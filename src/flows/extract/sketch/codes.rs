//! The names of a machine's codes. A code that is computed, or that no arrow shows, may have one too.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashSet;

use super::known::Known;
use super::machine::Machine;
use crate::flows::hdl::rtl::{Expr, Kind};
use crate::logic::Bits;

#[derive(Clone)]
pub(in crate::flows::extract) struct StateName {
    pub name: String,
    pub code: Bits,
    /// Whether it is a state even if it is never reached.
    pub is_certain: bool,
}

impl Machine<'_> {
    /// In the order of their declarations. No two have one code.
    pub(super) fn state_names(&self) -> Vec<StateName> {
        let scope = &self.flow.scope;
        let mut names = self.names();
        let is_one_hot =
            names.iter().any(|it| self.value_of(&it.text).is_some_and(|own| own.bits != it.bits));
        names.extend(self.compared());
        let mut by_code = IndexMap::new();
        let certain = names.iter().map(|known| (known.clone(), true));
        let siblings = if is_one_hot { Vec::new() } else { self.siblings(&names) };
        for (known, is_certain) in certain.chain(siblings).filter(|(known, _)| !known.is_symbol()) {
            let (name, code) = (known.text, known.bits.value);
            by_code.entry(code.clone()).or_insert(StateName { name, code, is_certain });
        }
        let mut names = Vec::from_iter(by_code.into_values());
        names.sort_by_cached_key(|it| {
            (scope.constants().position(|(_, own)| own.name == it.name), it.code.clone())
        });
        names
    }

    /// What each state is called in a picture: by all the names that the text asks for its code by.
    pub(super) fn node_names(&self) -> Vec<String> {
        let names = self.state_names();
        let node_name = |code: &Bits| {
            let named = names.iter().find(|it| it.is_certain && it.code == *code);
            let first = named.map_or_else(|| self.name(code), |named| named.name.clone());
            let tested =
                self.flow.evidence.tested.iter().filter(|it| it.is_named && it.bits.value == *code);
            let all = IndexSet::<_>::from_iter(
                [first].into_iter().chain(tested.map(|it| it.text.clone())),
            );
            Vec::from_iter(all).join(" / ")
        };
        self.states.keys().map(node_name).collect()
    }

    fn value_of(&self, name: &str) -> Option<Known> {
        let scope = &self.flow.scope;
        scope.named(scope.constants().find(|(_, constant)| constant.name == name)?.0, name)
    }

    /// The constants that the register is compared with anywhere, as for an output.
    fn compared(&self) -> Vec<Known> {
        let constant = |part: &Expr| match (&part.kind, &part.operands[..]) {
            (Kind::Binary(operator), [a, b])
                if operator.compares() && a.path() == self.flow.register.path() =>
            {
                self.flow.scope.constant(b).filter(|known| known.is_named)
            }
            _ => None,
        };
        self.flow
            .scope
            .module
            .expressions()
            .flat_map(Expr::parts)
            .filter_map(|it| constant(it))
            .collect()
    }

    /// The constants that are declared with the `states`, or like them, may be states too. Each comes
    /// with whether it has no other use, and so is one for certain.
    fn siblings(&self, states: &[Known]) -> Vec<(Known, bool)> {
        let scope = &self.flow.scope;
        let is_state = |name: &str| states.iter().any(|known| known.text == name);
        let own = scope.constants().filter(|(_, constant)| is_state(&constant.name));
        let declarations = Vec::from_iter(own.map(|(_, constant)| constant.declaration));
        let values = scope.constants().filter_map(|(_, constant)| constant.value.as_ref());
        let ranges =
            scope.module.signals.values().flat_map(|signal| signal.kind.range.iter().flatten());
        let connections = scope.module.instances.iter().flat_map(|instance| &instance.connections);
        let all = scope.module.expressions().chain(values).chain(ranges).chain(connections);
        let used = FxHashSet::from_iter(all.flat_map(Expr::names));
        let mut siblings = Vec::from_iter(scope.constants().filter_map(|(key, constant)| {
            let known = scope.named(key, &constant.name)?;
            let is_alike = known.width.is_some() && states.iter().any(|it| it.width == known.width);
            let is_sibling = declarations.contains(&constant.declaration) || is_alike;
            (is_sibling && self.members().is_empty()).then(|| (known, !used.contains(key.as_str())))
        }));
        siblings.sort_by_key(|(_, is_certain)| !is_certain);
        siblings
    }
}
