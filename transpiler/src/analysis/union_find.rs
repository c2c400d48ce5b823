//! Classes of numbered things, merged one pair at a time.

#[derive(Default)]
pub struct UnionFind {
    parents: Vec<usize>,
}

impl UnionFind {
    pub fn new(size: usize) -> Self {
        Self {
            parents: (0..size).collect(),
        }
    }

    /// A new thing in a class of its own.
    pub fn add(&mut self) -> usize {
        self.parents.push(self.parents.len());
        self.parents.len() - 1
    }

    /// The member that stands for its whole class.
    pub fn find(&mut self, mut member: usize) -> usize {
        while self.parents[member] != member {
            self.parents[member] = self.parents[self.parents[member]];
            member = self.parents[member];
        }
        member
    }

    /// Merges two classes. Gives the one kept and the one absorbed, unless they were one already.
    pub fn merge(&mut self, a: usize, b: usize) -> Option<(usize, usize)> {
        let (a, b) = (self.find(a), self.find(b));
        let (kept, absorbed) = (a.min(b), a.max(b));
        self.parents[absorbed] = kept;
        (a != b).then_some((kept, absorbed))
    }
}
