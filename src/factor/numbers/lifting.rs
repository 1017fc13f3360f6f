//! Quadratic Hensel lifting of monic factors from a prime to its powers (Zassenhaus).

use crate::algebra::{Control, Integer, Result, Ring};
use crate::poly::Poly;
use crate::ring::{Integers, Residues, WordPrimeField};

/// A product of factors, with residues as its coefficients.
pub struct Tree {
    product: Poly<Integers>,
    pair: Option<Box<Pair>>,
    index: usize,
}

struct Pair {
    children: [Tree; 2],
    /// `s` and `t` with `s·g + t·h = 1`, at the precision before the last step.
    cofactors: [Poly<Integers>; 2],
}

/// One step, from a modulus M to `M·gain`, where `gain` divides M.
pub struct Step {
    previous: Option<(Integer, Residues)>,
    modulus: Integer,
    gain: Residues,
}

impl Step {
    /// `previous` is the modulus before the last step, if there was one.
    pub fn new(previous: Option<&Integer>, modulus: &Integer, gain: &Integer) -> Self {
        let previous = previous.map(|previous| (previous.clone(), Residues::new(&(modulus / previous))));
        Self { previous, modulus: modulus.clone(), gain: Residues::new(gain) }
    }
}

/// The `[u, v]` of lower degrees with `u·h + v·g = error/modulus` modulo the gain, times the modulus.
/// t is the inverse of h modulo g.
fn corrections(
    error: &Poly<Integers>,
    [g, h]: [&Poly<Integers>; 2],
    t: &Poly<Integers>,
    modulus: &Integer,
    gain: &Residues,
) -> [Poly<Integers>; 2] {
    let reduce = |f: &Poly<Integers>| f.map(gain, |c| gain.integer(c));
    let (error, g, h) = (error.map(gain, |c| gain.integer(&(c / modulus))), reduce(g), reduce(h));
    // g is the smaller, so u takes two remainders by it, and v one exact quotient.
    let u = (error.div_rem_monic(&g).1 * reduce(t)).div_rem_monic(&g).1;
    let v = (error - &u * h).quotient_by(&g, &gain.one());
    [u, v].map(|f| f.map(&Integers, |c| c * modulus))
}

impl Tree {
    /// Huffman's tree on pairwise coprime monic factors.
    pub fn new(factors: &[Poly<WordPrimeField>], control: &Control) -> Result<Self> {
        let lift = |f: &Poly<WordPrimeField>| f.map(&Integers, |&c| c.into());
        let leaves = factors
            .iter()
            .enumerate()
            .map(|(index, f)| Ok((f.clone(), Self { product: lift(f), pair: None, index })));
        let degree = |node: &Result<(Poly<WordPrimeField>, Self)>| node.as_ref().map_or(0, |(f, _)| f.deg());
        let root = crate::algebra::slices::fold_smallest(leaves.collect(), degree, |small, large| {
            let ((g, left), (h, right)) = (small?, large?);
            let ([_, s, t], product) = (g.extended_gcd_with(&h, control)?, &g * &h);
            let pair = Some(Box::new(Pair { children: [left, right], cofactors: [lift(&s), lift(&t)] }));
            Ok((product.clone(), Self { product: lift(&product), pair, index: 0 }))
        });
        Ok(root.expect("there is a factor")?.1)
    }

    /// `target` is the monic product at the new precision.
    pub fn lift(&mut self, target: Poly<Integers>, step: &Step, control: &Control) -> Result<()> {
        control.check()?;
        self.product = target;
        let Some(pair) = &mut self.pair else { return Ok(()) };
        let Pair { children, cofactors } = &mut **pair;
        let factors = children.each_ref().map(|child| &child.product);
        // The cofactors catch up only now, so that the last step never pays for them.
        if let Some((previous, gain)) = &step.previous {
            let error = 1 - &cofactors[0] * factors[0] - &cofactors[1] * factors[1];
            let [for_t, for_s] = corrections(&error, factors, &cofactors[1], previous, gain);
            *cofactors = [&cofactors[0] + for_s, &cofactors[1] + for_t];
        }
        let updates = corrections(
            &(&self.product - factors[0] * factors[1]),
            factors,
            &cofactors[1],
            &step.modulus,
            &step.gain,
        );
        children
            .iter_mut()
            .zip(updates)
            .try_for_each(|(child, update)| child.lift(&child.product + update, step, control))
    }

    /// The factors, in their original order.
    pub fn factors(&self) -> Vec<&Poly<Integers>> {
        let (mut pending, mut leaves) = (vec![self], Vec::new());
        while let Some(tree) = pending.pop() {
            match &tree.pair {
                Some(pair) => pending.extend(&pair.children),
                None => leaves.push(tree),
            }
        }
        leaves.sort_by_key(|leaf| leaf.index);
        leaves.into_iter().map(|leaf| &leaf.product).collect()
    }
}
