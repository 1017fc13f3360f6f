//! Extensions of an [`AnyField`], answered in the field types that the text module already has.

use super::any_field::{AnyElement, AnyField, Dispatch};
use crate::algebra::{Control, FiniteField, Integer, Result, Ring};
use crate::extension::{Extension, FiniteTower, FiniteTowerElement, Variant};
use crate::factor::curves::perfect::{Closure, Request};
use crate::factor::curves::pieces;
use crate::factor::univariate::find_irreducible;
use crate::factorable::{AbsoluteAlgorithm, Powers};
use crate::poly::{BiPoly, MPoly, Poly};
use crate::ring::Rationals;

/// Only word-sized prime fields and [`FiniteTower`]s stand for finite fields here.
fn finite_tower(field: &AnyField) -> Option<FiniteTower> {
    match field {
        AnyField::Word(prime) => FiniteTower::prime(&prime.characteristic()).ok(),
        AnyField::Finite(tower) => Some(tower.clone()),
        _ => None,
    }
}

fn into_tower(tower: &FiniteTower, f: &Poly<AnyField>) -> Poly<FiniteTower> {
    f.map_stored(tower, |c| match f.ring() {
        AnyField::Word(_) => Variant::wrap(*<u64 as Variant<AnyElement>>::of(c)),
        _ => <FiniteTowerElement as Variant<AnyElement>>::of(c).clone(),
    })
}

fn from_tower(field: &AnyField, f: &Poly<FiniteTower>) -> Poly<AnyField> {
    f.map_stored(field, |c| match field {
        AnyField::Word(_) => Variant::wrap(*<u64 as Variant<FiniteTowerElement>>::of(c)),
        _ => Variant::wrap(c.clone()),
    })
}

impl Closure<AnyField> for Dispatch {
    #[inline]
    fn over_extension(
        request: Request<Extension<AnyField>>,
        control: &Control,
    ) -> Result<Powers<MPoly<Extension<AnyField>>>> {
        let extension = request.ring().clone();
        let (base, modulus, name) = (extension.base(), extension.modulus(), extension.name());
        if modulus.deg() == 1 {
            request.answer_in(base, &|c| c.get(0), &|c| Poly::constant(base, c.clone()), control)
        } else if let Some(tower) = finite_tower(base) {
            let large = FiniteTower::from(Extension::of_irreducible(&into_tower(&tower, modulus), name));
            request.answer_in(
                &large,
                &|c| into_tower(&tower, c).wrap(),
                &|c| from_tower(base, Variant::of(c)),
                control,
            )
        } else if let AnyField::Rationals(_) = base {
            let down = |f: &Poly<AnyField>| Poly::from_stored(Rationals, Variant::all(&f.coefficients));
            let large = Extension::of_irreducible(&down(modulus), name);
            request.answer_in(&large, &down, &|f| f.map_stored(base, |c| c.clone().wrap()), control)
        } else {
            request.answer_in(&extension, &Clone::clone, &Clone::clone, control)
        }
    }

    fn order(field: &AnyField) -> Option<Integer> {
        finite_tower(field).map(|tower| tower.order())
    }

    #[inline]
    fn irreducible(field: &AnyField, degree: usize, control: &Control) -> Result<Poly<AnyField>> {
        match field {
            AnyField::Word(prime) => {
                Ok(find_irreducible(prime, degree, control)?.map_stored(field, |c| Variant::wrap(*c)))
            }
            _ => {
                let tower = finite_tower(field).expect("only a finite field is asked");
                Ok(from_tower(field, &find_irreducible(&tower, degree, control)?))
            }
        }
    }

    #[inline]
    fn factor_piece(
        f: &BiPoly<AnyField>,
        algorithm: AbsoluteAlgorithm,
        control: &Control,
    ) -> Result<Vec<BiPoly<AnyField>>> {
        let field = f.base();
        match field {
            AnyField::Word(prime) => {
                let factors =
                    pieces::factor_piece(&f.map_base(prime, |c| *Variant::of(c)), algorithm, control)?;
                Ok(factors.iter().map(|g| g.map_base(field, |c| Variant::wrap(*c))).collect())
            }
            _ => pieces::factor_piece(f, algorithm, control),
        }
    }
}
