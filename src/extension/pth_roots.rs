//! Derivations and p-th roots in an algebraic extension, separable or not.

use super::AlgebraicField;
use crate::algebra::{Field, PthRoots, Ring, RootMethod, kind, slices};
use crate::linalg::Matrix;
use crate::poly::Poly;

impl<F: AlgebraicField<Below: PthRoots>> RootMethod<F> for kind::Algebraic {
    /// `(Σ b[i]·α^i)^p = a` is linear in the `b[i]^p`. If α is inseparable it has too few equations,
    /// but the unknowns are constants for every derivation, so differentiating gives the rest.
    fn pth_root(field: &F, a: &F::Element) -> Option<F::Element> {
        let extension = field.extension();
        let (base, n) = (extension.base(), extension.modulus().deg());
        let mut columns = slices::powers(
            &extension,
            &extension.pow(&extension.generator().value, &base.characteristic()),
            n,
        );
        columns.push(field.to_below(a));
        let mut echelon =
            Matrix::from_stored_fn(base.clone(), n, n + 1, |row, column| columns[column].get(row)).echelon();
        while echelon.pivots().last() != Some(&n) {
            if echelon.rank() == n {
                let roots =
                    echelon.basis().iter_rows().map(|row| base.pth_root(&row[n])).collect::<Option<_>>()?;
                return Some(field.with_below(Poly::from_stored(base.clone(), roots)));
            }
            let rows = echelon.basis().iter_rows().map(|row| Poly::from_stored(base.clone(), row.to_vec()));
            let equations: Vec<_> =
                rows.flat_map(|row| [row.coefficient_derivatives(), vec![row]].concat()).collect();
            let grown = Matrix::from_stored_fn(base.clone(), equations.len(), n + 1, |row, column| {
                equations[row].get(column)
            })
            .echelon();
            echelon = Some(grown).filter(|grown| grown.rank() > echelon.rank())?;
        }
        None
    }

    /// The derivations of `K[z]` that keep the modulus zero. One that moves it is used to correct the
    /// others: that in z if α is separable, and otherwise one of K's.
    fn derivatives(field: &F, a: &F::Element) -> Vec<F::Element> {
        let extension = field.extension();
        let images = |f: &Poly<F::Below>| [f.coefficient_derivatives(), vec![f.derivative()]].concat();
        let (mut of_modulus, mut of_element) = (images(extension.modulus()), images(&field.to_below(a)));
        let pivot = of_modulus
            .iter()
            .rposition(|image| !image.is_zero())
            .expect("an irreducible polynomial is no p-th power");
        let ratio = extension
            .div(&of_element.remove(pivot), &of_modulus.remove(pivot))
            .expect("the image is not zero");
        extension.add_scaled(&mut of_element, &of_modulus, &extension.neg(&ratio));
        of_element.into_iter().map(|image| field.with_below(image)).collect()
    }
}

impl<F: Field> RootMethod<F> for kind::NumberField {
    fn pth_root(_: &F, _: &F::Element) -> Option<F::Element> {
        None
    }
}
