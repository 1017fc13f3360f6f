//! Partitions of the factors of a fibre into groups, each of which belongs to one true factor.

use crate::algebra::{Result, Ring, sorting};
use crate::linalg::Matrix;
use crate::poly::Poly;

/// The indices of the members of each group.
pub type Groups = Vec<Vec<usize>>;

/// The partition in which each of `count` factors stands alone.
pub fn singletons(count: usize) -> Groups {
    (0..count).map(|i| vec![i]).collect()
}

/// The partition that results when the groups of `inner` are themselves grouped by `outer`.
pub fn merge_groups(inner: &Groups, outer: &Groups) -> Groups {
    let members = |group: &Vec<usize>| group.iter().flat_map(|&i| &inner[i]).copied().collect();
    outer.iter().map(members).collect()
}

/// The product of each group of one or more factors.
pub fn group_products<R: Ring>(factors: &[Poly<R>], groups: &Groups) -> Vec<Poly<R>> {
    let mut products = Vec::with_capacity(groups.len());
    for group in groups {
        products.push(Poly::product_of(factors[0].ring(), group.iter().map(|&i| factors[i].clone())));
    }
    products
}

/// The supports of the rows, if those are disjoint 0-1 vectors that cover the columns.
///
/// If a space has such a basis, then any basis that is the identity on some columns is that one.
pub fn partition<R: Ring>(basis: &Matrix<R>) -> Option<Groups> {
    let mut supports = Vec::new();
    for row in basis.iter_rows() {
        let mut support = Vec::new();
        for (i, entry) in row.iter().enumerate() {
            if basis.ring.is_one(entry) {
                support.push(i);
            } else if !basis.ring.is_zero(entry) {
                return None;
            }
        }
        supports.push(support);
    }
    if_partition(supports, basis.columns())
}

/// The groups in order, if each index below `count` lies in exactly one.
fn if_partition(mut groups: Groups, count: usize) -> Option<Groups> {
    sorting::sort(&mut groups);
    let mut members = groups.concat();
    sorting::sort(&mut members);
    members.into_iter().eq(0..count).then_some(groups)
}

/// Takes the partition that spans the solutions, if one does, and says whether it gives the factors.
pub type Accept<'a> = dyn FnMut(Option<Groups>) -> Result<bool> + 'a;
