//! The product of a giant step's differences from the baby steps, for [distinct-degree
//! splitting](super::distinct_degree).
//!
//! With few baby steps it takes one modular product for each. With many, they are cut into blocks, and each
//! block's `∏ (Y - baby)` is expanded once. Its value at a giant step is then a sum of products with the
//! step's powers, which all blocks share, and takes a single reduction (as in Paterson and Stockmeyer's
//! evaluation). So l baby steps cost about `√l` modular products.

use super::arithmetic::{Arithmetic, Univariate};
use crate::algebra::Result;
use crate::poly::PRODUCTS_PER_REDUCTION;

/// The baby steps modulo one polynomial, with the tables for their products.
pub struct BabySteps<A: Arithmetic> {
    /// `x^(q^i)` for i below l.
    pub powers: Vec<A::Poly>,
    tables: Tables<A>,
}

enum Tables<A: Arithmetic> {
    /// One for each step.
    Multipliers(Vec<A::Multiplier>),
    /// Blocks of `len` steps, but for the first, which may be shorter. There are none until they are wanted.
    Blocks { len: usize, blocks: Vec<Block<A>> },
}

/// A monic polynomial in Y whose coefficients are residues.
struct Block<A: Arithmetic> {
    constant: A::Poly,
    /// The coefficients between the constant and the leading one.
    middle: Vec<A::Operand>,
}

impl<A: Arithmetic> BabySteps<A> {
    /// From the steps modulo a multiple of the modulus.
    pub fn new(arithmetic: &A, modulus: &A::Modulus, steps: &[A::Poly]) -> Result<Self> {
        let l = steps.len();
        let work = work_of(arithmetic, modulus, l);
        let powers = arithmetic.control().map(steps, work, |step| Ok(arithmetic.reduce(modulus, step)))?;
        let tables = if arithmetic.suits_blocks(modulus, l) {
            // A block costs about as much as two or three powers.
            let count = l.div_ceil((5 * l / 2).isqrt().min(PRODUCTS_PER_REDUCTION));
            Tables::Blocks { len: l.div_ceil(count), blocks: Vec::new() }
        } else {
            Tables::Multipliers(powers.iter().map(|power| arithmetic.multiplier(modulus, power)).collect())
        };
        Ok(Self { powers, tables })
    }

    /// Makes the tables that only several giant steps repay.
    pub fn prepare_for_many(&mut self, arithmetic: &A, modulus: &A::Modulus) -> Result<()> {
        if let Tables::Blocks { len, blocks } = &mut self.tables
            && blocks.is_empty()
        {
            let roots = Vec::from_iter(self.powers.rchunks(*len).rev());
            let work = work_of(arithmetic, modulus, self.powers.len());
            *blocks = arithmetic.control().map(&roots, work, |roots| {
                let coefficients = expand(arithmetic, modulus, roots)?;
                let middle = operands(arithmetic, modulus, &coefficients[1..]);
                Ok(Block { constant: coefficients[0].clone(), middle })
            })?;
        }
        Ok(())
    }

    /// The product of the giant step's differences from the baby steps after the first `skipped`.
    pub fn product(
        &self,
        arithmetic: &A,
        modulus: &A::Modulus,
        giant: &A::Poly,
        skipped: usize,
    ) -> Result<A::Poly> {
        let control = arithmetic.control();
        let (len, blocks) = match &self.tables {
            Tables::Blocks { len, blocks } => (*len, blocks),
            Tables::Multipliers(multipliers) => {
                let multiplier = arithmetic.multiplier(modulus, giant);
                let mut product = giant.minus(&self.powers[skipped]);
                for baby in &multipliers[skipped + 1..] {
                    control.check()?;
                    product = arithmetic.mul_by_difference(modulus, &product, [&multiplier, baby]);
                }
                return Ok(product);
            }
        };

        // The blocks that are wanted whole are the last ones.
        let count = self.powers.len() - skipped;
        let whole = if skipped == 0 { blocks.len() } else { blocks.len().min(count / len) };
        let mut factors = values(arithmetic, modulus, &blocks[blocks.len() - whole..], giant, len)?;
        for baby in &self.powers[skipped..][..count.saturating_sub(whole * len)] {
            factors.push(giant.minus(baby));
        }

        while factors.len() > 1 {
            let work = work_of(arithmetic, modulus, factors.len() / 2);
            let unpaired = if factors.len() % 2 == 1 { factors.pop() } else { None };
            let pair = |i: usize| Ok(arithmetic.mul(modulus, &factors[2 * i], &factors[2 * i + 1]));
            factors = control.map_indices(factors.len() / 2, work, &pair)?;
            factors.extend(unpaired);
        }
        Ok(factors.pop().expect("an interval has a baby step"))
    }
}

/// The coefficient operations in this many modular products.
pub fn work_of<A: Arithmetic>(arithmetic: &A, modulus: &A::Modulus, products: usize) -> usize {
    products * arithmetic.product_cost(modulus) * arithmetic.coefficient_cost()
}

fn operands<A: Arithmetic>(arithmetic: &A, modulus: &A::Modulus, residues: &[A::Poly]) -> Vec<A::Operand> {
    residues.iter().map(|residue| arithmetic.operand(modulus, residue)).collect()
}

/// The coefficients of `∏ (Y - root)`, without the leading one.
fn expand<A: Arithmetic>(arithmetic: &A, modulus: &A::Modulus, roots: &[A::Poly]) -> Result<Vec<A::Poly>> {
    if let [root] = roots {
        return Ok(vec![root.negated()]);
    }
    let (first, second) = roots.split_at(roots.len() / 2);
    let halves = [expand(arithmetic, modulus, first)?, expand(arithmetic, modulus, second)?];
    let (g, h) = (operands(arithmetic, modulus, &halves[0]), operands(arithmetic, modulus, &halves[1]));

    let mut coefficients = Vec::with_capacity(roots.len());
    for k in 0..roots.len() {
        arithmetic.control().check()?;
        let places = (k + 1).saturating_sub(h.len())..g.len().min(k + 1);
        let pairs = Vec::from_iter(places.map(|i| [&g[i], &h[k - i]]));
        let mut coefficient = arithmetic.sum_of_products(modulus, &pairs);
        // Each half also meets the other's leading term.
        for (half, shift) in [(&halves[0], h.len()), (&halves[1], g.len())] {
            if k >= shift {
                coefficient = coefficient.plus(&half[k - shift]);
            }
        }
        coefficients.push(coefficient);
    }
    Ok(coefficients)
}

/// The values at a point of blocks of at most this degree.
fn values<A: Arithmetic>(
    arithmetic: &A,
    modulus: &A::Modulus,
    blocks: &[Block<A>],
    point: &A::Poly,
    degree: usize,
) -> Result<Vec<A::Poly>> {
    if blocks.is_empty() {
        return Ok(Vec::new());
    }
    let multiplier = arithmetic.multiplier(modulus, point);
    let mut powers = vec![point.clone()];
    while powers.len() < degree {
        arithmetic.control().check()?;
        powers.push(arithmetic.mul_by(modulus, &powers[powers.len() - 1], &multiplier));
    }
    let prepared = operands(arithmetic, modulus, &powers[..degree - 1]);

    arithmetic.control().map(blocks, work_of(arithmetic, modulus, blocks.len()), |block| {
        let pairs = Vec::from_iter(block.middle.iter().zip(&prepared).map(|(c, power)| [c, power]));
        let leading = &powers[block.middle.len()];
        Ok(arithmetic.sum_of_products(modulus, &pairs).plus(&block.constant).plus(leading))
    })
}
