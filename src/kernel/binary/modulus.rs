//! Remainders by a fixed polynomial over GF(2).

use super::poly::BitPoly;
use crate::cutoffs;

/// A polynomial f of positive degree n.
pub struct BitModulus {
    whole: BitPoly,
    reduction: Reduction,
}

enum Reduction {
    LongDivision,
    /// The exponents below n, in increasing order. They are few, and the last is a word or more below n.
    Sparse(Vec<usize>),
    /// f, and `⌊x^2n / f⌋`, each without its leading term.
    Barrett {
        tail: BitPoly,
        reciprocal: BitPoly,
    },
}

impl BitModulus {
    pub fn new(f: &BitPoly) -> Self {
        let n = f.len() - 1;
        let tail = f.clone().truncated(n);
        let reduction = if n <= cutoffs::bit_long_division() {
            Reduction::LongDivision
        } else if tail.len() + 64 <= n && tail.weight() <= cutoffs::sparse_modulus_terms() {
            Reduction::Sparse(tail.exponents())
        } else {
            Reduction::Barrett { tail, reciprocal: f.reciprocal(n).truncated(n) }
        };
        Self { whole: f.clone(), reduction }
    }

    pub fn poly(&self) -> &BitPoly {
        &self.whole
    }

    /// Whether a reduction takes linear time.
    pub fn is_sparse(&self) -> bool {
        match &self.reduction {
            Reduction::LongDivision => false,
            Reduction::Sparse(_) => true,
            Reduction::Barrett { tail, .. } => tail.len() <= 64 && self.whole.len() > 128,
        }
    }

    pub fn reduce(&self, mut a: BitPoly) -> BitPoly {
        let n = self.whole.len() - 1;
        match &self.reduction {
            Reduction::Sparse(exponents) => {
                // A block as long as the gap below x^n lands wholly below itself.
                let gap = n - exponents.last().unwrap_or(&0);
                while a.len() > n {
                    let start = (a.len() - gap).max(n);
                    let block = a.shifted_down(start);
                    a = a.truncated(start);
                    for exponent in exponents {
                        a.add_shifted(&block, start - n + exponent);
                    }
                }
                a
            }
            Reduction::Barrett { tail, reciprocal } if a.len() <= 2 * n => {
                let high = a.shifted_down(n);
                let quotient = high.mul(reciprocal).shifted_down(n).add(&high);
                a.add(&quotient.mul(tail)).truncated(n)
            }
            _ => a.rem(&self.whole),
        }
    }
}
