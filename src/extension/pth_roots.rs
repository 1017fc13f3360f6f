//! Derivations and p-th roots in an algebraic extension `K(α) = K[z]/(m)`, separable or not.
//!
//! K has characteristic p, p-th roots of its own, and derivations that together vanish exactly on
//! its p-th powers. Both problems then come down to linear algebra over K.

use super::AlgebraicField;
use crate::algebra::{Field, PthRoots, Ring, RootMethod, kind, slices};
use crate::linalg::{Echelon, Matrix};
use crate::poly::Poly;

impl<F: AlgebraicField<Below: PthRoots>> RootMethod<F> for kind::Algebraic {
    /// The `b = Σ b[i]·α^i` with `b^p = a`, if there is one.
    ///
    /// That equation is linear in the `b[i]^p`. If α is inseparable it has too few rows, but the
    /// unknowns are constants for every derivation, so differentiating gives the rest.
    fn pth_root(field: &F, a: &F::Element) -> Option<F::Element> {
        let extension = field.extension();
        let base = extension.base();
        let n = extension.modulus().deg();

        // The columns are the `α^(p·i)`, and then a as the right side.
        let alpha_to_p = extension.pow(&extension.generator().value, &base.characteristic());
        let mut columns = slices::powers(&extension, &alpha_to_p, n);
        columns.push(field.to_below(a));
        let entry = |row: usize, column: usize| columns[column].get(row);
        let mut system = Matrix::from_stored_fn(base.clone(), n, n + 1, entry).echelon();

        loop {
            let is_inconsistent = system.pivots().last() == Some(&n);
            if is_inconsistent {
                return None;
            }
            if system.rank() == n {
                break;
            }

            let extended = with_derivatives(&system);
            if extended.rank() == system.rank() {
                return None;
            }
            system = extended;
        }

        let mut coordinates = Vec::new();
        for row in system.basis().iter_rows() {
            coordinates.push(base.pth_root(&row[n])?);
        }
        Some(field.with_below(Poly::from_stored(base.clone(), coordinates)))
    }

    /// The images of a under the derivations of `K[z]` that keep the modulus zero.
    ///
    /// One derivation that moves the modulus is used to correct the others. It is that in z if α is
    /// separable, and otherwise one of K's.
    fn derivatives(field: &F, a: &F::Element) -> Vec<F::Element> {
        let extension = field.extension();
        let under_each_derivation = |f: &Poly<F::Below>| {
            let mut images = f.coefficient_derivatives();
            images.push(f.derivative());
            images
        };
        let mut of_modulus = under_each_derivation(extension.modulus());
        let mut of_element = under_each_derivation(&field.to_below(a));

        let pivot = of_modulus.iter().rposition(|image| !image.is_zero());
        let pivot = pivot.expect("an irreducible polynomial is no p-th power");
        let pivot_of_modulus = of_modulus.remove(pivot);
        let pivot_of_element = of_element.remove(pivot);

        // With P as the pivot, each other D becomes `D - (D(m)/P(m))·P`.
        let ratio = extension.div(&pivot_of_element, &pivot_of_modulus).expect("the image is not zero");
        extension.add_scaled(&mut of_element, &of_modulus, &extension.neg(&ratio));

        let mut images = Vec::new();
        for image in of_element {
            images.push(field.with_below(image));
        }
        images
    }
}

/// The system together with the image of each of its equations under each derivation.
fn with_derivatives<K: Field + PthRoots>(system: &Echelon<K>) -> Echelon<K> {
    let rows = system.basis();
    let field = rows.ring();

    // A row is held as a polynomial only so that it can be differentiated entry by entry.
    let mut equations = Vec::new();
    for row in rows.iter_rows() {
        let equation = Poly::from_stored(field.clone(), row.to_vec());
        equations.append(&mut equation.coefficient_derivatives());
        equations.push(equation);
    }

    let entry = |row: usize, column: usize| equations[row].get(column);
    Matrix::from_stored_fn(field.clone(), equations.len(), rows.columns(), entry).echelon()
}

/// In characteristic 0 there are no p-th roots to take.
impl<F: Field> RootMethod<F> for kind::NumberField {
    fn pth_root(_: &F, _: &F::Element) -> Option<F::Element> {
        None
    }
}
