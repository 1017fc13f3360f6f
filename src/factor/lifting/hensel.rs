//! Multifactor Hensel lifting in `K[[x]][y]`, for any field K.
//!
//! The factors of the fibre must be pairwise coprime. They are paired off in a tree, as in section 15.5
//! of von zur Gathen and Gerhard, *Modern Computer Algebra*, but each pair is lifted linearly, one power
//! of x at a time. The products that this needs are relaxed, so the whole is still softly linear.

use super::relaxed::{self, Series};
use crate::algebra::{Control, Error, Field, Result, same_ring, slices};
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
/// let [x, y] = BiPoly::<Fp<7>>::variables();
/// let t = Poly::variable();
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
    control.run(|| lift_within_run(f, factors, precision, control))
}

/// [`lift`], for an algorithm that is already within a run, and may lift many small images.
#[inline(never)]
pub(crate) fn lift_within_run<F: Field>(
    f: &BiPoly<F>,
    factors: &[Poly<F>],
    precision: usize,
    control: &Control,
) -> Result<Vec<BiPoly<F>>> {
    let field = f.base();
    let factors = monic_factors_of_fibre(f, factors)?;
    if precision == 0 {
        return Err(Error::invalid("a precision must be positive"));
    }
    control.reserve::<F::Element>(&[precision, f.len(), cutoffs::WORKING_COPIES])?;

    // The target is f / lc(f), as a series in x. Its leading power of y lies in the first term alone,
    // which the factors give, so it is left out.
    let inverse_lead = BiPoly::in_x(f.lead().inverse_series(precision)?);
    let lower_part = f.truncated(f.deg()).mul_truncated_x(&inverse_lead, precision);
    let mut target = lower_part.swap_variables().coefficients;
    target.resize(precision, Poly::zero_over(field));

    let mut lifted = Vec::with_capacity(factors.len());
    for series in lift_by_pairs(factors, target, &lift_pair, control)? {
        lifted.push(BiPoly::from_rows(field, series).swap_variables());
    }
    Ok(lifted)
}

/// The series g and h with `f = g·h`, where g is monic with the fibre's roots, and h is constant on the fibre.
/// The fibre is not zero, and may have a lower degree than f. It is Newton's iteration.
pub(crate) fn split_off_poles<F: Field>(
    f: &BiPoly<F>,
    precision: usize,
    control: &Control,
) -> Result<[BiPoly<F>; 2]> {
    let fibre = f.column(0);
    control.reserve::<F::Element>(&[precision, f.len(), cutoffs::WORKING_COPIES])?;
    let mut g = BiPoly::in_y(&fibre.monic());
    // The inverse of h modulo g, to the precision that g has.
    let mut inverse = BiPoly::in_x(Poly::constant(f.base(), fibre.lead_inverse()));

    let mut precisions: Vec<_> =
        std::iter::successors(Some(precision), |&n| (n > 1).then(|| n.div_ceil(2))).collect();
    let mut reached = precisions.pop().unwrap_or(1);
    for next in precisions.into_iter().rev() {
        control.check()?;
        let (h, remainder) = f.to_series(next).div_rem_monic(&g.to_series(next));
        let (h, remainder) = (BiPoly::from_series(h), BiPoly::from_series(remainder));

        let modulus = g.to_series(reached);
        let times = |a: &Poly<_>, b: &Poly<_>| (a * b).div_rem_monic(&modulus).1;
        let mut refined = inverse.to_series(reached);
        refined = &refined * 2 - times(&refined, &times(&h.to_series(reached), &refined));
        let step = times(&remainder.map_rows(|row| row.shifted_down(reached)).to_series(reached), &refined);

        g += BiPoly::from_series(step).map_rows(|row| row.shifted_up(reached).truncated(next));
        inverse = BiPoly::from_series(refined);
        reached = next;
    }
    let monic = g.to_series(precision);
    Ok([g, BiPoly::from_series(f.to_series(precision).quotient_by(&monic, monic.lead()))])
}

/// The factors made monic, or an error unless they make up a fibre of full degree.
fn monic_factors_of_fibre<F: Field>(f: &BiPoly<F>, factors: &[Poly<F>]) -> Result<Vec<Poly<F>>> {
    let mut monic = Vec::with_capacity(factors.len());
    for g in factors {
        same_ring(f.base(), g.ring())?;
        monic.push(g.monic());
    }

    let fibre = f.column(0);
    if f.is_constant() || fibre.deg() < f.deg() {
        return Err(Error::invalid("the fibre at x = 0 must have the full, positive degree in y"));
    }
    if factors.iter().any(Poly::is_constant) || Poly::product_of(f.base(), monic.clone()) != fibre.monic() {
        return Err(Error::invalid(
            "the factors must have positive degree, and multiply to the fibre at x = 0",
        ));
    }
    Ok(monic)
}

/// The series g and h with `g·h = target`, from their coprime monic first terms.
fn lift_pair<F: Field>(
    target: &[Poly<F>],
    first_terms: [&Poly<F>; 2],
    control: &Control,
) -> Result<[Series<F>; 2]> {
    // Term k of the product is g_k·h₀ + h_k·g₀, plus products of terms that are already known.
    let equation = Diophantine::new(first_terms, control)?;
    let mut next_terms = |k: usize, known: Poly<F>| equation.solve(&(&target[k] - known));
    relaxed::unfold(first_terms, target.len(), &mut next_terms, control)
}

/// A function like [`lift_pair`]. Lifting at a prime has its own.
type LiftPair<'a, F> = dyn Fn(&[Poly<F>], [&Poly<F>; 2], &Control) -> Result<[Series<F>; 2]> + Sync + 'a;

/// The series of each monic factor, in their order. The target's first term is taken to be their product.
#[inline(never)]
pub(super) fn lift_by_pairs<F: Field>(
    factors: Vec<Poly<F>>,
    mut target: Series<F>,
    lift_pair: &LiftPair<F>,
    control: &Control,
) -> Result<Vec<Series<F>>> {
    let work = 64 * target.len() * target[0].len();
    let mut lifted = vec![Vec::new(); factors.len()];
    let tree = FactorTree::of(factors);
    target[0] = tree.product.clone();

    for (index, series) in control.sharing(work, &|| tree.lift(&target, lift_pair, control))? {
        lifted[index] = series;
    }
    Ok(lifted)
}

/// A binary tree with the factors at its leaves.
struct FactorTree<F: Field> {
    /// The product of the leaves.
    product: Poly<F>,
    node: Node<F>,
}

enum Node<F: Field> {
    /// The factor with this index.
    Leaf(usize),
    Pair(Box<[FactorTree<F>; 2]>),
}

impl<F: Field> FactorTree<F> {
    /// Huffman's tree, which makes the sum of the degrees that are lifted least.
    fn of(factors: Vec<Poly<F>>) -> Self {
        let mut leaves = Vec::with_capacity(factors.len());
        for (index, factor) in factors.into_iter().enumerate() {
            leaves.push(Self { product: factor, node: Node::Leaf(index) });
        }
        let join = |small: Self, large: Self| Self {
            product: &small.product * &large.product,
            node: Node::Pair(Box::new([small, large])),
        };
        slices::fold_smallest(leaves, |tree| tree.product.deg(), join).expect("there is a factor")
    }

    /// The index and the series of each leaf, given the series of their product.
    fn lift(
        &self,
        target: &[Poly<F>],
        lift_pair: &LiftPair<F>,
        control: &Control,
    ) -> Result<Vec<(usize, Series<F>)>> {
        let children = match &self.node {
            Node::Leaf(index) => return Ok(vec![(*index, target.to_vec())]),
            Node::Pair(children) => children,
        };
        let targets = lift_pair(target, [&children[0].product, &children[1].product], control)?;

        let lift_child = |&i: &usize| children[i].lift(&targets[i], lift_pair, control);
        let work = 64 * target.len() * children[0].product.deg();
        let mut leaves = Vec::new();
        for mut of_child in control.map(&[0, 1], work, lift_child)? {
            leaves.append(&mut of_child);
        }
        Ok(leaves)
    }
}

/// The equation `u·h + v·g = e`, for fixed monic g and h and many e.
pub(super) struct Diophantine<'a, F: Field> {
    /// `e ↦ e/h mod g`.
    to_u: ModularMultiplier<'a, F>,
    /// `e ↦ e/g mod h`.
    to_v: ModularMultiplier<'a, F>,
}

impl<'a, F: Field> Diophantine<'a, F> {
    /// The equation, or an error if g and h are not coprime.
    pub fn new([g, h]: [&'a Poly<F>; 2], control: &Control) -> Result<Self> {
        let [gcd, g_inverse, h_inverse] = g.extended_gcd_with(h, control)?;
        if !gcd.is_one() {
            return Err(Error::invalid("the factors of the fibre must be pairwise coprime"));
        }
        let len = g.deg() + h.deg();
        Ok(Self {
            to_u: ModularMultiplier::new(&h_inverse, g, len),
            to_v: ModularMultiplier::new(&g_inverse, h, len),
        })
    }

    /// The u and v of lower degrees than g and h, for an e of lower degree than `g·h`.
    pub fn solve(&self, e: &Poly<F>) -> [Poly<F>; 2] {
        [self.to_u.apply(e), self.to_v.apply(e)]
    }
}

/// The map `e ↦ e·w mod g` for a fixed w and g. The remainder is g times the fractional part of
/// `e·w/g`, so it takes one middle product and one short product, however unlike the sizes are.
struct ModularMultiplier<'a, F: Field> {
    modulus: &'a Poly<F>,
    /// `⌊w·y^(len + deg g) / g⌋`, which is the start of the expansion of `w/g` at infinity.
    expansion: Poly<F>,
    /// A bound on the length of e.
    len: usize,
}

impl<'a, F: Field> ModularMultiplier<'a, F> {
    fn new(w: &Poly<F>, modulus: &'a Poly<F>, len: usize) -> Self {
        Self { modulus, expansion: w.shifted_up(len + modulus.deg()) / modulus, len }
    }

    /// `e·w mod g`.
    fn apply(&self, e: &Poly<F>) -> Poly<F> {
        let field = e.ring();
        let d = self.modulus.deg();
        let fractional_part =
            product_range(field, &e.coefficients, &self.expansion.coefficients, self.len..self.len + d);
        e.with(product_range(field, &fractional_part, &self.modulus.coefficients, d..2 * d))
    }
}
