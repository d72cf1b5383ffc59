//! Stable sorts that share one compiled copy of the standard library's.
//!
//! That is compiled again for each type and comparison, at one to four KB of the widget's size each
//! time. These call the comparison through a pointer, which makes them two or three times slower, so
//! they are for whatever is not in an inner loop.

use std::cmp::Ordering;

/// The indices below `length`, in order. Of equal ones, the lower comes first.
#[inline(never)]
fn order(length: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..length).collect();
    indices.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
    indices
}

/// Moves the item at `order[i]` to `i`, one cycle of the permutation at a time.
fn permute<T>(items: &mut [T], mut order: Vec<usize>) {
    for start in 0..items.len() {
        let mut place = start;
        while order[place] != start {
            items.swap(place, order[place]);
            place = std::mem::replace(&mut order[place], place);
        }
        order[place] = place;
    }
}

pub fn by<T>(items: &mut [T], mut compare: impl FnMut(&T, &T) -> Ordering) {
    let order = order(items.len(), &mut |a, b| compare(&items[a], &items[b]));
    permute(items, order);
}

/// Each key is made once.
pub fn by_key<T, K: Ord>(items: &mut [T], key: impl FnMut(&T) -> K) {
    let keys: Vec<K> = items.iter().map(key).collect();
    permute(items, order(keys.len(), &mut |a, b| keys[a].cmp(&keys[b])));
}

pub fn ascending<T: Ord>(items: &mut [T]) {
    by(items, T::cmp);
}

#[cfg(test)]
mod tests {
    use crate::step::Random;

    #[test]
    fn it_agrees_with_the_standard_stable_sort() {
        let mut random = Random::new(1);
        for length in 0..200 {
            let given: Vec<_> = (0..length).map(|place| (random.below(9), place)).collect();
            let [mut expected, mut compared, mut keyed] = [(); 3].map(|()| given.clone());
            expected.sort_by_key(|item| item.0);
            super::by(&mut compared, |a, b| a.0.cmp(&b.0));
            super::by_key(&mut keyed, |item| item.0);
            assert_eq!([&compared, &keyed], [&expected; 2]);
        }
    }
}
