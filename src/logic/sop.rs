//! Two-level logic: a sum of products.

/// An OR of ANDs of literals over variables of type `V`, or the inverse of one.
#[derive(Clone, Debug)]
pub(crate) struct Sop<V> {
    /// A literal is a variable, and the level that the product wants on it.
    pub products: Vec<Vec<(V, bool)>>,
    pub is_inverted: bool,
}

impl<V> Sop<V> {
    pub(crate) fn literals(&self) -> impl Iterator<Item = &(V, bool)> {
        self.products.iter().flatten()
    }

    /// The same function of other variables.
    pub(crate) fn map<W>(&self, rename: impl Fn(&V) -> W) -> Sop<W> {
        let product = |product: &Vec<(V, bool)>| {
            product.iter().map(|(variable, level)| (rename(variable), *level)).collect()
        };
        Sop { products: self.products.iter().map(product).collect(), is_inverted: self.is_inverted }
    }
}
