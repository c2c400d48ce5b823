//! Lists that are either empty or a node of a fixed shape, which may hold more of the same.

use crate::raise::{bad_index, bad_position, too_short};
use crate::value::release;
use crate::{Error, FromValue, Show, ToValue, Value};
use std::any::Any;
use std::collections::HashMap;
use std::fmt;
use std::ops::{Deref, DerefMut};
use std::rc::Rc;

/// `[]`, or a node that [`tree_node!`](crate::tree_node) declares. Cloning it shares the node, and a clone
/// never sees a later change. Reading a field of an empty tree fails.
///
/// ```
/// use cspc_prelude::*;
///
/// tree_node!(Node(Tree<Node>, i64, Tree<Node>));
///
/// let leaf = Tree::new(Node(Tree::EMPTY, 1, Tree::EMPTY));
/// let mut tree = Tree::new(Node(leaf.clone(), 2, Tree::EMPTY));
/// tree.0.1 = 0;
/// assert_eq!((leaf.1, tree.2.is_empty()), (1, true));
/// assert_eq!(show(tree), "[[[], 0, []], 2, []]");
/// ```
pub struct Tree<N: TreeNode> {
    node: Option<Rc<N>>,
}

/// What [`tree_node!`](crate::tree_node) implements.
#[doc(hidden)]
pub trait TreeNode: Clone + 'static {
    const LENGTH: usize;

    fn field(&self, position: usize) -> &dyn TreeField;

    fn from_items(items: &[Value]) -> Option<Self>;
}

#[doc(hidden)]
pub trait TreeField: Any + ToValue {}

impl<T: Any + ToValue> TreeField for T {}

/// Declares a tuple struct that is the node of a [`Tree`].
#[macro_export]
macro_rules! tree_node {
    ($name:ident($($type:ty),+ $(,)?)) => {
        $crate::tree_node!(@name $name [] $($type,)+);
    };
    // Each step makes another `field`, which hygiene keeps apart from the others.
    (@name $name:ident [$($named:tt)*] $type:ty, $($others:ty,)*) => {
        $crate::tree_node!(@name $name [$($named)* field: $type,] $($others,)*);
    };
    (@name $name:ident [$($field:ident: $type:ty,)+]) => {
        #[derive(Clone)]
        pub struct $name($(pub $type),+);

        impl $crate::TreeNode for $name {
            const LENGTH: usize = [$(::std::stringify!($field)),+].len();

            fn field(&self, position: usize) -> &dyn $crate::TreeField {
                let Self($($field),+) = self;
                [$($field as &dyn $crate::TreeField),+][position]
            }

            fn from_items(items: &[$crate::Value]) -> ::std::option::Option<Self> {
                let [$($field),+] = items else { return ::std::option::Option::None };
                ::std::option::Option::Some(Self($($crate::FromValue::from_value($field)?),+))
            }
        }
    };
}

impl<N: TreeNode> Tree<N> {
    /// The tree without a node, which takes no allocation.
    pub const EMPTY: Self = Self { node: None };

    /// The tree with this node at its top.
    #[inline]
    pub fn new(node: N) -> Self {
        let node = Some(Rc::new(node));
        Self { node }
    }

    /// Whether it has no node.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.node.is_none()
    }

    /// Its length as a list: 0, or the number of a node's fields.
    #[inline]
    pub fn length(&self) -> i64 {
        if self.is_empty() { 0 } else { N::LENGTH as i64 }
    }

    /// The node, or the failure of reading an empty list at this index from 1.
    #[doc(hidden)]
    #[inline]
    #[track_caller]
    pub fn indexed(&self, index: i64) -> &N {
        let Some(node) = &self.node else {
            bad_index(index, 0, "the list")
        };
        node
    }

    #[doc(hidden)]
    #[inline]
    #[track_caller]
    pub fn indexed_mut(&mut self, index: i64) -> &mut N {
        self.indexed(index);
        self
    }

    /// The node, or the failure of the library's function that reads this position from 0.
    #[doc(hidden)]
    #[inline]
    #[track_caller]
    pub fn picked(&self, function: &str, position: usize) -> &N {
        match &self.node {
            Some(node) => node,
            None if function == "element" => bad_position(function, position as i64, 0),
            None => too_short(function, position + 1, 0),
        }
    }

    fn subtree(field: &dyn TreeField) -> Option<&Self> {
        (field as &dyn Any).downcast_ref()
    }
}

#[cold]
#[track_caller]
fn no_node() -> ! {
    Error::new("an item is needed of a list that is empty").raise()
}

impl<N: TreeNode> Deref for Tree<N> {
    type Target = N;

    #[inline]
    #[track_caller]
    fn deref(&self) -> &N {
        let Some(node) = &self.node else { no_node() };
        node
    }
}

impl<N: TreeNode> DerefMut for Tree<N> {
    #[inline]
    #[track_caller]
    fn deref_mut(&mut self) -> &mut N {
        let Some(node) = &mut self.node else {
            no_node()
        };
        Rc::make_mut(node)
    }
}

impl<N: TreeNode> Drop for Tree<N> {
    #[inline]
    fn drop(&mut self) {
        #[inline(never)]
        fn free<N: TreeNode>(node: Rc<N>) {
            release(node);
        }
        if let Some(last) = self.node.take_if(|it| Rc::strong_count(it) == 1) {
            free(last);
        }
    }
}

impl<N: TreeNode> Clone for Tree<N> {
    #[inline]
    fn clone(&self) -> Self {
        let node = self.node.clone();
        Self { node }
    }
}

impl<N: TreeNode> Default for Tree<N> {
    fn default() -> Self {
        Self::EMPTY
    }
}

impl<N: TreeNode> PartialEq for Tree<N> {
    fn eq(&self, other: &Self) -> bool {
        let mut pending = vec![(self, other)];
        while let Some((ours, theirs)) = pending.pop() {
            if ours.length() != theirs.length() {
                return false;
            }
            for position in 0..ours.length() as usize {
                let (ours, theirs) = (ours.field(position), theirs.field(position));
                match Self::subtree(ours).zip(Self::subtree(theirs)) {
                    Some(pair) => pending.push(pair),
                    None if ours.to_value() != theirs.to_value() => return false,
                    None => {}
                }
            }
        }
        true
    }
}

/// It needs no deep stack, and converts a shared node once.
impl<N: TreeNode> ToValue for Tree<N> {
    fn to_value(&self) -> Value {
        let shared = |tree: &Self| {
            let node = tree.node.as_ref().filter(|it| Rc::strong_count(it) > 1);
            node.map(Rc::as_ptr)
        };
        let mut done = HashMap::<_, Value>::new();
        let (mut tree, mut items, mut outer) = (self, Vec::new(), Vec::new());
        loop {
            if items.len() < tree.length() as usize {
                let field = tree.field(items.len());
                match Self::subtree(field) {
                    None => items.push(field.to_value()),
                    Some(inner) => match shared(inner).and_then(|it| done.get(&it)) {
                        Some(value) => items.push(value.clone()),
                        None => outer.push((
                            std::mem::replace(&mut tree, inner),
                            std::mem::take(&mut items),
                        )),
                    },
                }
                continue;
            }
            let value = Value::from(items);
            done.extend(shared(tree).map(|it| (it, value.clone())));
            let Some(parent) = outer.pop() else {
                return value;
            };
            (tree, items) = parent;
            items.push(value);
        }
    }
}

impl<N: TreeNode> FromValue for Tree<N> {
    fn from_value(value: &Value) -> Option<Self> {
        match value.list()? {
            [] => Some(Self::EMPTY),
            items => N::from_items(items).map(Self::new),
        }
    }
}

impl<N: TreeNode> From<Tree<N>> for Value {
    fn from(tree: Tree<N>) -> Self {
        tree.to_value()
    }
}

impl<N: TreeNode> From<&Tree<N>> for Value {
    fn from(tree: &Tree<N>) -> Self {
        tree.to_value()
    }
}

impl<N: TreeNode> Show for Tree<N> {
    fn show(&self, out: &mut String) {
        self.to_value().show(out);
    }
}

impl<N: TreeNode> fmt::Display for Tree<N> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.to_value().fmt(out)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    tree_node!(Link(i64, Tree<Link>, Tree<Link>));

    #[test]
    fn a_deep_tree_needs_no_deep_stack() {
        const DEPTH: usize = 300_000;
        let chain = |core| {
            let leaf = Tree::new(Link(core, Tree::EMPTY, Tree::EMPTY));
            (0..DEPTH).fold(leaf, |inner, _| Tree::new(Link(1, inner, Tree::EMPTY)))
        };
        assert!(chain(7) == chain(7) && chain(7) != chain(8));
        let shown = "[1, ".repeat(DEPTH) + "[7, [], []]" + &", []]".repeat(DEPTH);
        assert!(crate::show(chain(7)) == shown);
    }

    #[test]
    fn a_shared_node_is_converted_once() {
        let doubled = |depth| {
            (0..depth).fold(Tree::<Link>::EMPTY, |inner, key| {
                Tree::new(Link(key, inner.clone(), inner))
            })
        };
        assert_eq!(doubled(200).to_value().item(3).item(1), 198);
        assert!(doubled(3).to_value().to::<Tree<Link>>() == doubled(3));
    }
}
