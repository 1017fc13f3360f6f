//! Stable sorts by way of the indices, so that one copy of the sorting algorithm serves every type and order.
//!
//! Each copy is slow to compile. The standard sorts are left to the few lists whose sorting shows in a profile.

use std::cmp::Ordering;

/// The indices below `len`, in the order that `compare` gives them.
#[inline(never)]
fn order(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order: Vec<usize> = (0..len).collect();
    order.sort_unstable_by(|&i, &j| compare(i, j).then(i.cmp(&j)));
    order
}

/// The indices of some values, from that of the least to that of the greatest.
pub fn rising_order(values: &[usize]) -> Vec<usize> {
    order(values.len(), &|i, j| values[i].cmp(&values[j]))
}

/// The position that each index has in the sorted order.
fn ranks(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut ranks = vec![0; len];
    for (rank, index) in order(len, compare).into_iter().enumerate() {
        ranks[index] = rank;
    }
    ranks
}

pub fn sort_by<T>(items: &mut [T], compare: &dyn Fn(&T, &T) -> Ordering) {
    if items.len() > 1 {
        move_to_ranks(items, ranks(items.len(), &|i, j| compare(&items[i], &items[j])));
    }
}

pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: &dyn Fn(&T) -> K) {
    let mut keys = Vec::with_capacity(items.len());
    for item in &*items {
        keys.push(key(item));
    }
    move_to_ranks(items, ranks(keys.len(), &|i, j| keys[i].cmp(&keys[j])));
}

pub fn sort<T: Ord>(items: &mut [T]) {
    sort_by(items, &T::cmp);
}

fn move_to_ranks<T>(items: &mut [T], mut ranks: Vec<usize>) {
    // Each swap puts one item in its place.
    for i in 0..items.len() {
        while ranks[i] != i {
            let rank = ranks[i];
            items.swap(i, rank);
            ranks.swap(i, rank);
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::algebra::Control;

    #[test]
    fn ties_fall_as_in_the_standard_stable_sort() {
        let mut rng = Control::new().random();
        for len in [0, 1, 2, 9, 300] {
            let items: Vec<(u8, u8)> = (0..len).map(|_| (rng.random_range(0..5), rng.random())).collect();
            let [mut expected, mut by_key, mut by_comparison] = [(); 3].map(|()| items.clone());
            expected.sort_by_key(|item| item.0);
            sort_by_key(&mut by_key, &|item| item.0);
            sort_by(&mut by_comparison, &|a, b| a.0.cmp(&b.0));
            assert_eq!([&by_key, &by_comparison], [&expected; 2]);
        }
    }
}
