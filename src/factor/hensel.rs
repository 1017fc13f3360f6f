//! Multifactor Hensel lifting in `K[[x]][y]`.
//!
//! The factors are paired off in a tree, and each pair is lifted one power of x at a time. The
//! products that this needs are relaxed (van der Hoeven, *Relax, but Don't Be Too Lazy*): a strip of
//! low powers is multiplied term by term, and the rest in squares of doubling size, so that the
//! whole is softly linear.

use crate::algebra::{Control, Error, Field, Result, same_ring};
use crate::cutoffs;
use crate::poly::{BiPoly, Convolver, Operand, Poly, product_range};

/// The coefficients of the powers of x, each a polynomial in y.
type Columns<F> = Vec<Poly<F>>;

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
    let mut lifted = Tree::of(monic).lift(columns, control)?;
    lifted.sort_by_key(|&(index, _)| index);
    Ok(lifted.into_iter().map(|(_, g)| g).collect())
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

    /// The first column is ignored, since it is the tree's own product.
    fn lift(&self, mut target: Columns<F>, control: &Control) -> Result<Vec<(usize, BiPoly<F>)>> {
        match &self.node {
            Node::Leaf(index) => {
                target[0] = self.product.clone();
                Ok(vec![(*index, BiPoly::from_rows(self.product.ring(), target).swap_variables())])
            }
            Node::Pair(children) => {
                let work = target.len() * children[0].product.deg() * 64;
                let halves = lift_pair(target, children.each_ref().map(|child| &child.product), control)?;
                Ok(control.map(&[0, 1], work, |&i| children[i].lift(halves[i].clone(), control))?.concat())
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

/// Solves `g·h = target` from the coprime monic `g₀` and `h₀`.
fn lift_pair<F: Field>(
    mut target: Columns<F>,
    [g0, h0]: [&Poly<F>; 2],
    control: &Control,
) -> Result<[Columns<F>; 2]> {
    let (field, precision, degree) = (g0.ring(), target.len(), g0.deg() + h0.deg());
    let [gcd, g_inverse, h_inverse] = g0.extended_gcd_with(h0, control)?;
    if !gcd.is_one() {
        return Err(Error::invalid("the factors of the fibre must be pairwise coprime"));
    }
    let projections = [Projection::new(&h_inverse, g0, degree), Projection::new(&g_inverse, h0, degree)];
    let mut strip = Strip::new(field, [g0.deg(), h0.deg()], precision);
    let [mut g, mut h] = [vec![g0.clone()], vec![h0.clone()]];
    for k in 1..precision {
        control.report("Hensel lifting", k, precision)?;
        let sizes = std::iter::successors(Some(strip.width), |size| Some(2 * size));
        for size in sizes.take_while(|size| k % size == 0 && 2 * size <= k) {
            let used = size.min(precision - k);
            for (early, late) in [(&g, &h), (&h, &g)].into_iter().take(if k > 2 * size { 2 } else { 1 }) {
                let square = BiPoly::mul_rows(field, &early[size..][..used], &late[k - size..][..used]);
                target[k..].iter_mut().zip(square).for_each(|(column, product)| *column -= product);
            }
        }
        let error = &target[k] - g0.with(strip.sum(k));
        let [g_next, h_next] = projections.each_ref().map(|projection| projection.apply(&error));
        strip.push(k, [&g_next, &h_next]);
        g.push(g_next);
        h.push(h_next);
    }
    Ok([g, h])
}

/// The sums of `g_i·h_j` over `i + j = k`, where both are positive and one is below `width`.
struct Strip<F: Field> {
    field: F,
    degrees: [usize; 2],
    precision: usize,
    width: usize,
    store: Store<F>,
}

enum Store<F: Field> {
    /// For each coefficient in y, its series in x: forwards for g and backwards for h.
    Series([Vec<F::Element>; 2]),
    /// The columns from the first power of x on.
    Columns(Convolver<F>, [Vec<Operand<F::Element>>; 2]),
}

impl<F: Field> Strip<F> {
    fn new(field: &F, degrees: [usize; 2], precision: usize) -> Self {
        let [wide, narrow] = cutoffs::RELAXED_STRIP;
        let (short, pairs) = (degrees[0].min(degrees[1]), degrees[0] * degrees[1]);
        let convolver = Convolver::new(
            field,
            degrees[0] + degrees[1] - 1,
            precision.min(2 * wide) * short,
            short * precision / 4,
        );
        let (width, store) = if pairs * field.element_weight() <= cutoffs::LIFT_BY_DOTS
            || short <= 4 && field.element_weight() == 1
        {
            (wide, Store::Series(degrees.map(|degree| vec![field.zero(); degree * precision])))
        } else {
            (
                if convolver.is_pointwise() { wide } else { narrow },
                Store::Columns(convolver, [Vec::new(), Vec::new()]),
            )
        };
        Self { field: field.clone(), degrees, precision, width, store }
    }

    fn push(&mut self, k: usize, columns: [&Poly<F>; 2]) {
        match &mut self.store {
            Store::Series(series) => {
                for ((series, column), place) in
                    series.iter_mut().zip(columns).zip([k, self.precision - 1 - k])
                {
                    let slots = series[place..].iter_mut().step_by(self.precision);
                    slots.zip(&column.coefficients).for_each(|(slot, c)| slot.clone_from(c));
                }
            }
            Store::Columns(convolver, lists) => {
                lists
                    .iter_mut()
                    .zip(columns)
                    .for_each(|(list, column)| list.push(convolver.prepare(&column.coefficients)));
            }
        }
    }

    fn sum(&self, k: usize) -> Vec<F::Element> {
        let (field, len) = (&self.field, self.degrees[0] + self.degrees[1] - 1);
        let runs = if k < 2 * self.width { [1..k, k..k] } else { [1..self.width, k + 1 - self.width..k] };
        match &self.store {
            Store::Series([g, h]) => {
                let mut sum = vec![field.zero(); len];
                for run in runs.into_iter().filter(|run| !run.is_empty()) {
                    for (a, g) in g.chunks(self.precision).enumerate() {
                        for (total, h) in sum[a..].iter_mut().zip(h.chunks(self.precision)) {
                            *total = field.add(
                                total,
                                &field.dot(&g[run.clone()], &h[self.precision - 1 - k + run.start..]),
                            );
                        }
                    }
                }
                sum
            }
            Store::Columns(convolver, [g, h]) => convolver.sum(
                &runs.into_iter().flatten().map(|i| [&g[i - 1], &h[k - i - 1]]).collect::<Vec<_>>(),
                0..len,
            ),
        }
    }
}
