//! Chooses among the gcd methods by the operands' shape, and holds the one that needs Hensel lifting.

use rand::RngExt;

use super::{Attempt, content, with_enough_points};
use crate::algebra::{Control, FiniteField, Result};
use crate::extension::GaloisField;
use crate::factorable::GcdAlgorithm;
use crate::modular::point_image;
use crate::poly::{Cofactors, MPoly, Poly};

/// The lifting that EZ-GCD needs, which lies in a higher module.
pub trait HenselLifting {
    /// The monic factors of f whose images at the point are the coprime pieces, unless the point is unlucky.
    fn lift<F: FiniteField>(
        f: &MPoly<F>,
        main: usize,
        point: &[F::Element],
        pieces: &[Poly<F>],
        control: &Control,
    ) -> Result<Option<Vec<MPoly<F>>>>;
}

/// The monic gcd and the cofactors of two polynomials in which the same three or more variables occur.
pub fn cofactors<F: FiniteField, L: HenselLifting>(
    a: &MPoly<F>,
    b: &MPoly<F>,
    algorithm: GcdAlgorithm,
    control: &Control,
) -> Result<Cofactors<MPoly<F>>> {
    with_enough_points(a.ring(), control, |embedding, control| match embedding {
        None => at_random_point::<_, L>(a, b, algorithm, control),
        Some(embedding) => {
            let found =
                in_extension::<L>(&embedding.up_sparse(a), &embedding.up_sparse(b), algorithm, control)?;
            Ok(found.map(|found| found.each_ref().map(|f| embedding.down_sparse(f))))
        }
    })
}

#[inline(never)]
fn in_extension<L: HenselLifting>(
    a: &MPoly<GaloisField>,
    b: &MPoly<GaloisField>,
    algorithm: GcdAlgorithm,
    control: &Control,
) -> Result<Option<Cofactors<MPoly<GaloisField>>>> {
    at_random_point::<_, L>(a, b, algorithm, control)
}

fn at_random_point<F: FiniteField, L: HenselLifting>(
    a: &MPoly<F>,
    b: &MPoly<F>,
    algorithm: GcdAlgorithm,
    control: &Control,
) -> Result<Option<Cofactors<MPoly<F>>>> {
    let Some(mut attempt) = Attempt::new(a, b, control)? else { return Ok(None) };
    let which = attempt.smallest();
    if attempt.degrees(which).iter().all(|&degree| degree == 0) {
        control.announce("degree-bounds");
        return attempt.verify(&a.one_like(), which);
    }
    let (fewer, more) = (a.term_count().min(b.term_count()), a.term_count().max(b.term_count()));
    let is_dense = a.variable_count() == 3 && [a, b].iter().all(|f| f.dense_size() < 8 * f.term_count());
    let (guess, which) = match algorithm {
        GcdAlgorithm::Brown => (attempt.dense(which)?, which),
        GcdAlgorithm::Auto if is_dense => (attempt.dense(which)?, which),
        GcdAlgorithm::Hensel => (by_lifting::<F, L>(&mut attempt)?, 0),
        // Lifting looks at the longer operand only once, if it can.
        GcdAlgorithm::Auto if more > 16 * fewer => (by_lifting::<F, L>(&mut attempt)?, 0),
        _ => (attempt.sparse(which)?, which),
    };
    guess.map_or(Ok(None), |guess| attempt.verify(&guess, which))
}

/// EZ-GCD (Moses and Yun): lifts the gcd's image out of an operand whose cofactor it is coprime to.
/// If neither operand will do, a random combination of them does.
fn by_lifting<F: FiniteField, L: HenselLifting>(attempt: &mut Attempt<F>) -> Result<Option<MPoly<F>>> {
    let (main, control, [a, b]) = (attempt.main_variable(0), attempt.control, attempt.operands);
    control.announce("ez");
    let combination = a + b.scaled(&a.ring().random(&mut attempt.rng));
    let control = &control.clone().with_seed(attempt.rng.random());
    let gcd = &attempt.lines[main][0];
    for multiple in if a.term_count() <= b.term_count() { [a, b, &combination] } else { [b, a, &combination] }
    {
        let image = point_image(multiple, main, &attempt.point, control)?;
        let cofactor = &image / gcd;
        if image.degree() != Some(multiple.degree_in(main)) || !cofactor.gcd_with(gcd, control)?.is_one() {
            continue;
        }
        let content = content::content_in(multiple, main, control)?;
        let pieces: Vec<_> =
            [gcd.clone(), cofactor].into_iter().filter(|piece| !piece.is_constant()).collect();
        let Some(factors) =
            L::lift(&multiple.exact_quotient(&content), main, &attempt.point, &pieces, control)?
        else {
            return Ok(None);
        };
        let parts = [a, b].into_iter().flat_map(|f| f.split_by(main)).map(|(_, part)| part);
        return Ok(Some(
            &factors[0] * content::gcd_of_all([content].into_iter().chain(parts).collect(), control)?,
        ));
    }
    Ok(None)
}
