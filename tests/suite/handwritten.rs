//! Extension fields that are written by hand, with and without a basis.

use splitfield::algebra::kind;
use splitfield::prelude::*;

/// GF(49), as `a + b·i` with `i² = -1`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Gaussian<const HAS_BASIS: bool>;

impl<const HAS_BASIS: bool> Ring for Gaussian<HAS_BASIS> {
    type Element = [u32; 2];

    fn zero(&self) -> [u32; 2] {
        [0, 0]
    }
    fn one(&self) -> [u32; 2] {
        [1, 0]
    }
    fn add(&self, [a, b]: &[u32; 2], [c, d]: &[u32; 2]) -> [u32; 2] {
        [(a + c) % 7, (b + d) % 7]
    }
    fn neg(&self, a: &[u32; 2]) -> [u32; 2] {
        a.map(|c| (7 - c) % 7)
    }
    fn mul(&self, [a, b]: &[u32; 2], [c, d]: &[u32; 2]) -> [u32; 2] {
        [(a * c + 6 * b * d) % 7, (a * d + b * c) % 7]
    }
    fn characteristic(&self) -> Integer {
        7.into()
    }
}

impl<const HAS_BASIS: bool> Field for Gaussian<HAS_BASIS> {
    type Kind = kind::Finite;

    fn inv(&self, a: &[u32; 2]) -> Option<[u32; 2]> {
        (*a != [0, 0]).then(|| self.pow(a, &47.into()))
    }
}

impl FiniteField for Gaussian<false> {
    fn coordinates(&self, a: &[u32; 2]) -> Vec<Integer> {
        a.map(Integer::from).into()
    }
}

impl FiniteField for Gaussian<true> {
    fn coordinates(&self, a: &[u32; 2]) -> Vec<Integer> {
        a.map(Integer::from).into()
    }
    fn basis(&self) -> Vec<[u32; 2]> {
        vec![[1, 0], [0, 1]]
    }
}

#[test]
fn an_extension_without_a_basis_is_refused() {
    let f = Poly::<Gaussian<false>>::variable().pow(2) + 1;
    assert_eq!(Gaussian::<false>.order(), 49.into());
    let [x, y] = MPoly::<Gaussian<false>, 2>::variables();
    for outcome in [
        f.factor().map(drop),
        f.roots().map(drop),
        f.is_irreducible().map(drop),
        (&x * &x + &y * &y).factor().map(drop),
    ] {
        assert!(outcome.unwrap_err().to_string().contains("implement `FiniteField::basis`"));
    }
}

#[test]
fn an_extension_with_a_basis_factors() {
    let f = Poly::new(Gaussian::<true>, vec![[8, 7], [0, 0], [1, 0]]);
    let roots: Vec<_> = f.roots().unwrap().into_iter().map(|(root, _)| root.into_raw()).collect();
    assert_eq!((roots, f.is_irreducible()), (vec![[0, 1], [0, 6]], Ok(false)));
    let [x, y] = MPoly::<Gaussian<true>, 2>::variables();
    assert_eq!((&x * &x + &y * &y).factor().unwrap().len(), 2);
}
