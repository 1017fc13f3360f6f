//! Lifts a factorization of one univariate image to all the variables.
//!
//! First each plane through the point, in the main variable and one other, is factored along the
//! pieces. Pieces that a plane forces together belong to one true factor, which undoes any excess
//! splitting and proves irreducibility early. Then sparse interpolation builds the factors from
//! bivariate Hensel lifts (after Monagan and Tuncer), at a cost that follows their number of terms.

use crate::algebra::{Control, FiniteField, Result};
use crate::factor::bivariate::{lift_exactly, recombine_pieces};
use crate::factorable::Algorithm;
use crate::modular::{Extender, line_image, point_image, random_point};
use crate::poly::{BiPoly, MPoly, Poly};

pub struct Lifted<F: FiniteField> {
    /// The indices of the pieces in each factor.
    pub groups: Vec<Vec<usize>>,
    /// Monic. They pass a random check, and the caller proves that their product is the input.
    pub factors: Vec<MPoly<F>>,
}

/// The finest factorization that joins the pieces, which make up the separable image at the point
/// of a polynomial that is primitive in `main`. `None` if the point is unlucky.
pub fn regroup<F: FiniteField>(
    f: &MPoly<F>,
    main: usize,
    point: &[F::Element],
    mut pieces: Vec<Poly<F>>,
    algorithm: Algorithm,
    control: &Control,
) -> Result<Option<Lifted<F>>> {
    let (field, mut groups): (_, Vec<_>) = (f.ring(), (0..pieces.len()).map(|i| vec![i]).collect());
    let mut variables: Vec<_> = (0..f.variable_count()).filter(|&x| x != main).collect();
    variables.sort_by_key(|&x| f.degree_in(x));
    for &x in &variables {
        if pieces.len() == 1 {
            break;
        }
        let plane = line_image(f, [x, main], point, control)?.shift_x(&point[x]);
        let found = recombine_pieces(&plane.primitive_part(), &pieces, algorithm, control)?;
        groups = found
            .groups
            .iter()
            .map(|group| group.iter().flat_map(|&i| groups[i].clone()).collect())
            .collect();
        pieces = found.factors.iter().map(|g| g.column(0)).collect();
        if variables.len() == 1 && plane.content().value.is_constant() {
            let sparse = |g: &BiPoly<F>| {
                MPoly::from_dense_in_two(&g.shift_x(&field.neg(&point[x])), x, main, 2).primitive_part()
            };
            return Ok(Some(Lifted { groups, factors: found.factors.iter().map(sparse).collect() }));
        }
    }
    Ok(lift(f, main, point, &pieces, control)?.map(|factors| Lifted { groups, factors }))
}

/// The monic factors with these pairwise coprime images, as for [`Lifted::factors`].
pub fn lift<F: FiniteField>(
    f: &MPoly<F>,
    main: usize,
    point: &[F::Element],
    pieces: &[Poly<F>],
    control: &Control,
) -> Result<Option<Vec<MPoly<F>>>> {
    if pieces.len() == 1 {
        return Ok(Some(vec![f.primitive_part()]));
    }
    let (field, mut rng) = (f.ring(), control.clone().with_seed(!control.seed()).random());
    let solve = |images: &[BiPoly<F>], fibres: &[Poly<F>], value: &F::Element| {
        let factors = lift_exactly(&images[0].shift_x(value), fibres, control)?;
        Ok(factors.map(|factors| factors.iter().map(|g| g.shift_x(&field.neg(value))).collect()))
    };
    let Some(factors) =
        Extender { inputs: &[f], main, point, solve: &solve, control }.extend(pieces, &mut rng)?
    else {
        return Ok(None);
    };
    let factors: Vec<_> = factors.iter().map(MPoly::primitive_part).collect();
    let check = random_point(field, f.variable_count(), &mut rng);
    let images = factors.iter().map(|g| point_image(g, main, &check, control)).collect::<Result<Vec<_>>>()?;
    Ok((Poly::product_of(field, images).scaled(&f.coefficients[0]) == point_image(f, main, &check, control)?)
        .then_some(factors))
}
