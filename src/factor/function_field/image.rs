//! Splits a polynomial's image at a point over a finite field, and lifts the pieces.
//!
//! At the point the roots generate a finite algebra, which need not be a field. Euclid's algorithm runs in
//! it all the same, and a divisor of zero makes the point unlucky.

use super::norms::Norms;
use super::places::{self, Pieces};
use super::relations::{Modulus, Relations};
use super::series::{Expansion, Series};
use crate::algebra::{Control, FiniteField, Random, Result, Ring};
use crate::modular::random_point;
use crate::poly::MPoly;

/// Which divisors of a polynomial are sought.
pub enum Split<R: Ring> {
    /// None: the answer is empty if its image is coprime to this one's.
    Coprime(MPoly<R>),
    /// Its gcd with another, whose leading coefficient has only generators in it too.
    Gcd(MPoly<R>),
    /// One for each factor of its norm.
    Norms(Norms<R>),
    /// Those that its images at places give. Then y plays no part, and the leading coefficients are free.
    AtPlaces(Pieces<R>),
}

/// A polynomial whose leading coefficient in y has only generators in it, and the way to split it.
pub struct Problem<R: Ring> {
    pub f: MPoly<R>,
    pub y: usize,
    /// The number of variables before the generators.
    pub variables: usize,
    pub moduli: Vec<Modulus<R>>,
    pub split: Split<R>,
}

impl<R: Ring> Problem<R> {
    /// The same problem over another ring.
    pub fn map<S: Ring>(&self, image: &dyn Fn(&MPoly<R>) -> MPoly<S>) -> Problem<S> {
        let labelled = |list: &[(usize, MPoly<R>)]| list.iter().map(|(v, g)| (*v, image(g))).collect();
        let split = match &self.split {
            Split::Coprime(other) => Split::Coprime(image(other)),
            Split::Gcd(other) => Split::Gcd(image(other)),
            Split::AtPlaces(Pieces::Cofactors(other)) => Split::AtPlaces(Pieces::Cofactors(image(other))),
            Split::AtPlaces(Pieces::Squarefree) => Split::AtPlaces(Pieces::Squarefree),
            Split::AtPlaces(Pieces::Factors) => Split::AtPlaces(Pieces::Factors),
            Split::Norms(Norms { curve, theta, factors }) => Split::Norms(Norms {
                curve: labelled(curve),
                theta: image(theta),
                factors: factors.iter().map(image).collect(),
            }),
        };
        Problem {
            f: image(&self.f),
            y: self.y,
            variables: self.variables,
            moduli: labelled(&self.moduli),
            split,
        }
    }
}

/// The relations at a point.
pub struct Fibre<'a, F: FiniteField> {
    /// `None` for y and the roots.
    pub point: Vec<Option<F::Element>>,
    pub algebra: Relations<'a, F>,
    y: usize,
}

impl<'a, F: FiniteField> Fibre<'a, F> {
    /// The fibre where all variables but y and the roots have these values.
    pub fn new(relations: &Relations<'a, F>, y: usize, values: Vec<F::Element>) -> Result<Self> {
        let mut point: Vec<_> = values.into_iter().map(Some).collect();
        point[y] = None;
        relations.moduli.iter().for_each(|(root, _)| point[*root] = None);
        Ok(Self { algebra: relations.map(&|modulus| Ok(modulus.specialized(&point)))?, point, y })
    }

    /// The monic image of f, if its leading coefficient is a unit here.
    pub fn monic_image(&self, f: &MPoly<F>) -> Result<Option<MPoly<F>>> {
        let image = f.specialized(&self.point);
        if image.is_zero() || image.degree_in(self.y) < f.degree_in(self.y) {
            return Ok(None);
        }
        Ok(self.algebra.monic(&image, self.y)?.map(|[monic, _]| monic))
    }

    fn gcd(&self, monic: &MPoly<F>, other: &MPoly<F>) -> Result<Option<MPoly<F>>> {
        Ok(self.algebra.gcd(monic, other, self.y)?.map(|[gcd, _]| gcd))
    }
}

impl<F: FiniteField> Problem<F> {
    /// Guesses at small multiples of the divisors, from one random point. `None` if it is unlucky.
    #[inline(never)]
    pub fn solve(&self, rng: &mut Random, control: &Control) -> Result<Option<Vec<MPoly<F>>>> {
        if let Split::AtPlaces(wanted) = &self.split {
            return places::solve(self, wanted, rng, control);
        }
        let (f, y) = (&self.f, self.y);
        let field = f.ring();
        let mut values = random_point(field, f.variable_count(), rng);
        if let Split::Norms(norms) = &self.split {
            let drawn: Vec<_> = values.iter().cloned().map(Some).collect();
            for (v, value) in &norms.curve {
                values[*v] = value.specialized(&drawn).leading_coefficient().value;
            }
        }
        let relations = Relations { moduli: self.moduli.clone(), control };
        let fibre = Fibre::new(&relations, y, values)?;
        let Some(image) = fibre.monic_image(f)? else { return Ok(None) };

        let mut divisors = Vec::new();
        match &self.split {
            Split::AtPlaces(_) => unreachable!("places need no fibre"),
            Split::Coprime(other) => {
                let gcd = fibre.gcd(&image, &other.specialized(&fibre.point))?;
                return Ok(gcd.filter(MPoly::is_one).map(|_| Vec::new()));
            }
            Split::Gcd(other) => {
                let Some(gcd) = fibre.gcd(&image, &other.specialized(&fibre.point))? else { return Ok(None) };
                if gcd.is_one() {
                    return Ok(Some(vec![gcd]));
                }
                // As in EZ-GCD, some combination's cofactor is coprime to the gcd.
                let combination = f + other.scaled(&field.random(rng));
                for multiple in [f, other, &combination] {
                    let expansion = Expansion::new(multiple, (y, self.variables), &relations, &fibre)?;
                    if let Some(series) = Series::new(&expansion, &gcd)? {
                        return Ok(series.small_multiple(rng)?.map(|gcd| vec![gcd]));
                    }
                }
                return Ok(None);
            }
            Split::Norms(norms) => {
                let expansion = Expansion::new(f, (y, self.variables), &relations, &fibre)?;
                let root = (MPoly::unit_vector(field, y, f.variable_count()) + &norms.theta)
                    .specialized(&fibre.point);
                let Some(pieces) = pieces_by_norms(image, &norms.factors, &root, &fibre)? else {
                    return Ok(None);
                };
                for piece in pieces {
                    let Some(series) = Series::new(&expansion, &piece)? else { return Ok(None) };
                    let Some(divisor) = series.small_multiple(rng)? else { return Ok(None) };
                    divisors.push(divisor);
                }
            }
        }
        Ok(Some(divisors))
    }
}

/// The divisor of a monic image at which each factor of the norm vanishes, or `None` if the fibre is unlucky.
/// The norm's variable stands for `root`.
fn pieces_by_norms<F: FiniteField>(
    image: MPoly<F>,
    norms: &[MPoly<F>],
    root: &MPoly<F>,
    fibre: &Fibre<F>,
) -> Result<Option<Vec<MPoly<F>>>> {
    // Each piece is divided out, so the gcds shrink, and the last piece needs none.
    let mut rest = image;
    let mut pieces = Vec::with_capacity(norms.len());
    for norm in &norms[..norms.len() - 1] {
        let value = value_modulo(&norm.specialized(&fibre.point), root, &rest, fibre)?;
        let has_degree =
            |piece: &MPoly<F>| piece.degree_in(fibre.y) * fibre.algebra.degree() == norm.degree_in(fibre.y);
        let Some(piece) = fibre.gcd(&rest, &value)?.filter(has_degree) else { return Ok(None) };
        [rest, _] = fibre.algebra.div_rem(&rest, &piece, fibre.y)?;
        pieces.push(piece);
    }
    pieces.push(rest);
    Ok(Some(pieces))
}

/// The value of a polynomial in y at another, modulo a monic one, by Horner's rule.
fn value_modulo<F: FiniteField>(
    outer: &MPoly<F>,
    inner: &MPoly<F>,
    monic: &MPoly<F>,
    fibre: &Fibre<F>,
) -> Result<MPoly<F>> {
    let mut value = outer.zero_like();
    for c in outer.dense_in(fibre.y, fibre.algebra.control)?.coefficients.into_iter().rev() {
        [_, value] = fibre.algebra.div_rem(&(value * inner + outer.constant_like(c)), monic, fibre.y)?;
    }
    Ok(value)
}
