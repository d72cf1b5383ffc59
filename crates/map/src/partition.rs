//! Ways to put vertices into groups.

use satscope_core::step::Random;

/// The group of each vertex. The groups are numbered from 0, and none is empty.
#[derive(Clone, Debug, Default)]
pub struct Partition {
    pub group: Vec<u32>,
    pub count: usize,
}

impl Partition {
    pub fn singletons(vertices: usize) -> Self {
        Self { group: (0..vertices as u32).collect(), count: vertices }
    }

    /// Numbers the groups in the order of their first vertices. Each label is below their number.
    pub fn from_labels(mut labels: Vec<u32>) -> Self {
        let (mut numbers, mut count) = (vec![u32::MAX; labels.len()], 0);
        for label in &mut labels {
            let number = &mut numbers[*label as usize];
            if *number == u32::MAX {
                (*number, count) = (count, count + 1);
            }
            *label = *number;
        }
        Self { group: labels, count: count as usize }
    }

    /// Merges groups as `coarser` says, which is a partition of the groups.
    pub fn merge(&mut self, coarser: &Self) {
        self.group.iter_mut().for_each(|group| *group = coarser.group[*group as usize]);
        self.count = coarser.count;
    }

    /// The sum of a value over each group.
    pub fn sums(&self, values: &[f32]) -> Vec<f32> {
        let mut sums = vec![0.0; self.count];
        self.group.iter().zip(values).for_each(|(&group, value)| sums[group as usize] += value);
        sums
    }

    /// Numbers the groups by how many of the `counted` vertices they have, the largest first, and
    /// gives those sizes.
    pub fn sort_by_size(&mut self, counted: impl Fn(usize) -> bool) -> Vec<u32> {
        let mut sizes = vec![0u32; self.count];
        for (vertex, &group) in self.group.iter().enumerate() {
            sizes[group as usize] += u32::from(counted(vertex));
        }
        let order = sorted_indices(sizes.iter().map(|size| !size));
        let mut ranks = vec![0; self.count];
        (0..).zip(&order).for_each(|(rank, &group)| ranks[group as usize] = rank);
        self.merge(&Self { group: ranks, count: self.count });
        order.iter().map(|&group| sizes[group as usize]).collect()
    }

    pub fn members(&self) -> Lists<u32> {
        Lists::new(self.count, |add| (0..).zip(&self.group).for_each(|(v, &group)| add(group, v)))
    }
}

/// The places of `keys` from the least key to the greatest. Equal keys keep their order.
pub fn sorted_indices(keys: impl Iterator<Item = u32>) -> Vec<u32> {
    let mut keyed: Vec<u64> = keys.zip(0..).map(|(key, i)| u64::from(key) << 32 | i).collect();
    keyed.sort_unstable();
    keyed.into_iter().map(|key| key as u32).collect()
}

pub fn shuffled(vertices: usize, random: &mut Random) -> Vec<u32> {
    let mut order: Vec<u32> = (0..vertices as u32).collect();
    (1..vertices).for_each(|place| order.swap(place, random.below(place + 1)));
    order
}

/// Many lists in one array.
#[derive(Clone, Debug)]
pub struct Lists<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy + Default> Lists<T> {
    pub fn empty() -> Self {
        Self { starts: vec![0], items: Vec::new() }
    }

    /// `fill` is called twice, and both times has to add the same items to the same lists.
    pub fn new(count: usize, fill: impl Fn(&mut dyn FnMut(u32, T))) -> Self {
        let mut starts = vec![0; count + 2];
        fill(&mut |list, _| starts[list as usize + 2] += 1);
        (2..count + 2).for_each(|list| starts[list] += starts[list - 1]);
        let mut items = vec![T::default(); starts[count + 1] as usize];
        fill(&mut |list, item| {
            let next = &mut starts[list as usize + 1];
            items[*next as usize] = item;
            *next += 1;
        });
        starts.pop();
        Self { starts, items }
    }

    pub fn push(&mut self, list: impl Iterator<Item = T>) {
        self.items.extend(list);
        self.starts.push(self.items.len() as u32);
    }

    /// The number of lists.
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// The number of items in all lists.
    pub fn total(&self) -> usize {
        self.items.len()
    }

    #[inline]
    pub fn of(&self, list: u32) -> &[T] {
        &self.items[self.starts[list as usize] as usize..self.starts[list as usize + 1] as usize]
    }

    pub fn iter(&self) -> impl Iterator<Item = &[T]> {
        (0..self.len() as u32).map(|list| self.of(list))
    }

    pub fn items_mut(&mut self) -> &mut [T] {
        &mut self.items
    }
}

/// Groups that can be joined (union-find).
pub struct DisjointSets(Vec<u32>);

impl DisjointSets {
    pub fn new(vertices: usize) -> Self {
        Self((0..vertices as u32).collect())
    }

    fn root(&mut self, mut vertex: u32) -> u32 {
        while self.0[vertex as usize] != vertex {
            let grandparent = self.0[self.0[vertex as usize] as usize];
            self.0[vertex as usize] = grandparent;
            vertex = grandparent;
        }
        vertex
    }

    /// Whether they were in different groups.
    pub fn join(&mut self, a: u32, b: u32) -> bool {
        let (a, b) = (self.root(a), self.root(b));
        self.0[a.max(b) as usize] = a.min(b);
        a != b
    }

    pub fn partition(mut self) -> Partition {
        Partition::from_labels((0..self.0.len() as u32).map(|vertex| self.root(vertex)).collect())
    }
}
