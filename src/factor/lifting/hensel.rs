//! Multifactor Hensel lifting in `K[[x]][y]`.
//!
//! The factors are paired off in a tree, and each pair is lifted one power of x at a time. The
//! products that this needs are relaxed, so the whole is softly linear.

use super::relaxed::{self, Columns};
use crate::algebra::{Control, Error, Field, Result, same_ring};
use crate::cutoffs;
use crate::poly::{BiPoly, Poly, product_range};

/// Lifts a factorization of the fibre `f(0, y)` to one of f modulo `x^precision`.
///
/// The fibre must have the degree of f in y, and be the product of the pairwise coprime `factors` up
/// to a constant. The lifted factors are monic in y, in the same order, and their product is
/// `f / lc(f)`.
///
/// ```
/// use splitfield::factor::hensel;
/// use splitfield::prelude::*;
///
/// let ([x, y], t) = (BiPoly::<Fp<7>>::variables(), Poly::variable());
/// let lifted = hensel::lift(&(y.pow(2) - 1 - &x), &[&t - 1, &t + 1], 3, &Control::new())?;
/// assert_eq!(lifted[1].to_string(), "y + 6*x^2 + 4*x + 1");
/// # Ok::<(), Error>(())
/// ```
pub fn lift<F: Field>(
    f: &BiPoly<F>,
    factors: &[Poly<F>],
    precision: usize,
    control: &Control,
) -> Result<Vec<BiPoly<F>>> {
    factors.iter().try_for_each(|g| same_ring(f.base(), g.ring()))?;
    let (fibre, monic) = (f.column(0), factors.iter().map(Poly::monic).collect::<Vec<_>>());
    if f.is_constant() || fibre.deg() < f.deg() {
        return Err(Error::invalid("the fibre at x = 0 must have the full, positive degree in y"));
    } else if factors.iter().any(Poly::is_constant)
        || Poly::product_of(f.base(), monic.clone()) != fibre.monic()
    {
        return Err(Error::invalid(
            "the factors must have positive degree, and multiply to the fibre at x = 0",
        ));
    } else if precision == 0 {
        return Err(Error::invalid("a precision must be positive"));
    }
    control.reserve::<F::Element>(&[precision, f.len(), cutoffs::WORKING_COPIES])?;
    let inverse_lead = BiPoly::in_x(f.lead().inverse_series(precision)?);
    let target = f.truncated(f.deg()).mul_truncated_x(&inverse_lead, precision);
    let mut columns = target.swap_variables().coefficients;
    columns.resize(precision, Poly::zero_over(f.base()));
    let lifted = lift_by_pairs(monic, columns, &lift_pair, control)?;
    Ok(lifted.into_iter().map(|columns| BiPoly::from_rows(f.base(), columns).swap_variables()).collect())
}

/// Splits a series in two, given the first terms of both parts.
type LiftPair<'a, F> = dyn Fn(&[Poly<F>], [&Poly<F>; 2], &Control) -> Result<[Columns<F>; 2]> + Sync + 'a;

/// The series of each monic factor, in their order. The target's first term is taken to be their product.
pub(crate) fn lift_by_pairs<F: Field>(
    factors: Vec<Poly<F>>,
    mut target: Columns<F>,
    lift_pair: &LiftPair<F>,
    control: &Control,
) -> Result<Vec<Columns<F>>> {
    let (work, tree) = (64 * target.len() * target[0].len(), Tree::of(factors));
    target[0] = tree.product.clone();
    let mut lifted = control.sharing(work, &|| tree.lift(&target, lift_pair, control))?;
    lifted.sort_by_key(|&(index, _)| index);
    Ok(lifted.into_iter().map(|(_, columns)| columns).collect())
}

struct Tree<F: Field> {
    product: Poly<F>,
    node: Node<F>,
}

enum Node<F: Field> {
    Leaf(usize),
    Pair(Box<[Tree<F>; 2]>),
}

impl<F: Field> Tree<F> {
    /// Huffman's tree, which makes the sum of the degrees that are lifted least.
    fn of(factors: Vec<Poly<F>>) -> Self {
        let leaves =
            factors.into_iter().enumerate().map(|(i, product)| Self { product, node: Node::Leaf(i) });
        let join = |small: Self, large: Self| Self {
            product: &small.product * &large.product,
            node: Node::Pair(Box::new([small, large])),
        };
        crate::algebra::slices::fold_smallest(leaves.collect(), |tree| tree.product.deg(), join)
            .expect("there is a factor")
    }

    fn lift(
        &self,
        target: &[Poly<F>],
        lift_pair: &LiftPair<F>,
        control: &Control,
    ) -> Result<Vec<(usize, Columns<F>)>> {
        match &self.node {
            Node::Leaf(index) => Ok(vec![(*index, target.to_vec())]),
            Node::Pair(children) => {
                let work = target.len() * children[0].product.deg() * 64;
                let halves = lift_pair(target, children.each_ref().map(|child| &child.product), control)?;
                let leaves =
                    control.map(&[0, 1], work, |&i| children[i].lift(&halves[i], lift_pair, control))?;
                Ok(leaves.into_iter().flatten().collect())
            }
        }
    }
}

/// The map `e ↦ e·u mod g` for a fixed u and g. The remainder is g times the fractional part of
/// `e·u/g`, so it takes one middle product and one short product, however unlike the sizes are.
struct Projection<'a, F: Field> {
    modulus: &'a Poly<F>,
    /// `⌊u·y^(len + deg g) / g⌋`, where `len` bounds the length of e.
    expansion: Poly<F>,
    len: usize,
}

impl<'a, F: Field> Projection<'a, F> {
    fn new(u: &Poly<F>, modulus: &'a Poly<F>, len: usize) -> Self {
        Self { modulus, expansion: u.shifted_up(len + modulus.deg()) / modulus, len }
    }

    fn apply(&self, e: &Poly<F>) -> Poly<F> {
        let (field, d) = (e.ring(), self.modulus.deg());
        let fraction =
            product_range(field, &e.coefficients, &self.expansion.coefficients, self.len..self.len + d);
        e.with(product_range(field, &fraction, &self.modulus.coefficients, d..2 * d))
    }
}

/// Solves `u·h + v·g = e` for u and v of lower degrees than the monic g and h.
pub(crate) struct Corrector<'a, F: Field>([Projection<'a, F>; 2]);

impl<'a, F: Field> Corrector<'a, F> {
    pub fn new([g, h]: [&'a Poly<F>; 2], control: &Control) -> Result<Self> {
        let ([gcd, g_inverse, h_inverse], degree) = (g.extended_gcd_with(h, control)?, g.deg() + h.deg());
        if !gcd.is_one() {
            return Err(Error::invalid("the factors of the fibre must be pairwise coprime"));
        }
        Ok(Self([Projection::new(&h_inverse, g, degree), Projection::new(&g_inverse, h, degree)]))
    }

    /// For an e of lower degree than `g·h`.
    pub fn solve(&self, e: &Poly<F>) -> [Poly<F>; 2] {
        self.0.each_ref().map(|projection| projection.apply(e))
    }
}

/// Solves `g·h = target` from the coprime monic `g₀` and `h₀`.
fn lift_pair<F: Field>(
    target: &[Poly<F>],
    first: [&Poly<F>; 2],
    control: &Control,
) -> Result<[Columns<F>; 2]> {
    let corrector = Corrector::new(first, control)?;
    relaxed::unfold(first, target.len(), &mut |k, known| corrector.solve(&(&target[k] - known)), control)
}
