//! MacLane's inductive valuations on `K[[x]][y]`, and their residues. K is perfect.
//!
//! Such a valuation is built from that at x by giving values to key polynomials φ₁, φ₂, … in turn. A
//! polynomial of degree below that of the next key is a unique sum of monomials `c·x^m·∏ φᵢ^jᵢ`
//! with `jᵢ < eᵢ·fᵢ`, and its value is the least of theirs. Each value has one standard monomial,
//! with `jᵢ < eᵢ`, and a residue is taken after division by it.

use crate::algebra::{Control, Field, Result, Ring};
use crate::extension::Extension;
use crate::factor::curves::perfect::root_field;
use crate::factor::curves::{primitive_element, spans};
use crate::poly::{BiPoly, Poly};

/// An inductive valuation. Its values are integers, in units of `1/ramification_index`.
#[derive(Clone, Debug)]
pub struct Valuation<K: Field> {
    /// Those with `e·f = 1` are not kept, since their keys occur in no monomial.
    augmentations: Vec<Augmentation<K>>,
    /// As one simple extension of K.
    pub residue_field: Extension<K>,
    /// The product of all the eᵢ, which is the value of x.
    pub ramification_index: usize,
}

/// The step that gives one key its value.
#[derive(Clone, Debug)]
struct Augmentation<K: Field> {
    key: BiPoly<K>,
    value: usize,
    /// The factor by which it refines the group of values.
    e: usize,
    /// The degree by which it extends the residue field.
    f: usize,
    /// The exponents of the lower keys in the standard monomial with the value of `key^e`.
    normalizer: Vec<usize>,
    /// The residue of `key^e` divided by that monomial.
    root: Poly<K>,
}

/// The value `h/e` of a key, in lowest terms. An edge of this slope falls by h in e steps.
#[derive(Clone, Copy)]
pub struct Slope {
    pub h: usize,
    pub e: usize,
}

/// The value and the residue of a non-zero polynomial.
pub struct InitialTerm<K: Field> {
    pub value: usize,
    pub residue: Poly<K>,
}

/// `x^m·∏ φᵢ^jᵢ`, where m may be negative.
struct Monomial {
    x_exponent: isize,
    key_exponents: Vec<usize>,
}

/// A polynomial times `∏ φᵢ^jᵢ`.
struct Term<K: Field> {
    coefficient: BiPoly<K>,
    key_exponents: Vec<usize>,
    /// The value of the product of the keys.
    key_value: usize,
}

/// The first `count` coefficients of f in powers of a monic key, modulo `x^precision`.
pub fn expansion<K: Field>(f: &BiPoly<K>, key: &BiPoly<K>, count: usize, precision: usize) -> Vec<BiPoly<K>> {
    let mut coefficients = Vec::new();
    let key_is_y = key.deg() == 1 && key.get(0).is_zero();
    if key_is_y {
        for j in 0..count {
            coefficients.push(BiPoly::in_x(f.get(j).truncated(precision)));
        }
        return coefficients;
    }

    let key = key.to_series(precision);
    let mut rest = f.to_series(precision);
    for _ in 0..count {
        let quotient = rest.reduce_by(&key, key.lead());
        coefficients.push(BiPoly::from_series(rest));
        rest = quotient;
    }
    coefficients
}

/// f modulo a monic polynomial and `x^precision`.
pub fn remainder<K: Field>(f: &BiPoly<K>, modulus: &BiPoly<K>, precision: usize) -> BiPoly<K> {
    expansion(f, modulus, 1, precision).swap_remove(0)
}

impl<K: Field> Valuation<K> {
    /// The valuation at x, for the roots that lie over those of an irreducible polynomial in y.
    pub fn at(centre: &Poly<K>) -> Self {
        let residue_field = root_field(centre);

        // y has the value 0, and its residue is a root of the centre.
        let mut augmentations = Vec::new();
        if centre.deg() > 1 {
            augmentations.push(Augmentation {
                key: BiPoly::in_y(&Poly::variable_over(centre.ring().clone())),
                value: 0,
                e: 1,
                f: centre.deg(),
                normalizer: Vec::new(),
                root: residue_field.generator().value,
            });
        }
        Self { augmentations, residue_field, ramification_index: 1 }
    }

    /// The largest value of a monomial without x. The coefficients of a polynomial of value v have
    /// values of at least `v - slack`.
    pub fn slack(&self) -> usize {
        self.augmentations.iter().map(|step| (step.e * step.f - 1) * step.value).sum()
    }

    /// The monomials of this value, or only the standard one, which is the first.
    fn monomials(&self, value: usize, standard_only: bool) -> Vec<Monomial> {
        // The exponents are chosen from the last key down. With each choice goes the value that it leaves.
        let mut choices = vec![(vec![0; self.augmentations.len()], value as isize)];
        let mut divisor = 1;
        for (i, step) in self.augmentations.iter().enumerate().rev() {
            // The values of x and of the lower keys are all multiples of this.
            divisor *= step.e as isize;
            let limit = if standard_only { step.e } else { step.e * step.f };

            for (exponents, left) in std::mem::take(&mut choices) {
                for j in 0..limit {
                    let left = left - (j * step.value) as isize;
                    if left % divisor == 0 {
                        let mut exponents = exponents.clone();
                        exponents[i] = j;
                        choices.push((exponents, left));
                    }
                }
            }
        }

        let mut monomials = Vec::new();
        for (key_exponents, left) in choices {
            monomials.push(Monomial { x_exponent: left / divisor, key_exponents });
        }
        monomials
    }

    /// The exponents of the keys in the standard monomial of this value.
    fn standard_exponents(&self, value: usize) -> Vec<usize> {
        self.monomials(value, true).swap_remove(0).key_exponents
    }

    /// The residue of a monomial with any exponents of the keys. From the last key down, each `key^e`
    /// is traded for its root and its normalizer, until the standard monomial is left.
    fn residue_of_monomial(&self, mut exponents: Vec<usize>) -> Poly<K> {
        let field = &self.residue_field;
        let mut residue = field.one();
        for (i, step) in self.augmentations.iter().enumerate().rev() {
            let carry = exponents[i] / step.e;
            if carry == 0 {
                continue;
            }
            residue = field.mul(&residue, &field.pow(&step.root, &carry.into()));
            for (exponent, in_normalizer) in exponents.iter_mut().zip(&step.normalizer) {
                *exponent += carry * in_normalizer;
            }
        }
        residue
    }

    /// The residue of `M(a)·M(b)^power`, where M gives the standard monomial of a value.
    pub fn twist(&self, a: usize, b: usize, power: usize) -> Poly<K> {
        let mut exponents = self.standard_exponents(a);
        for (exponent, in_b) in exponents.iter_mut().zip(self.standard_exponents(b)) {
            *exponent += in_b * power;
        }
        self.residue_of_monomial(exponents)
    }

    /// A polynomial modulo `x^precision` as a sum of products of the keys, with coefficients in `K[[x]]`.
    fn expanded_in_keys(&self, a: &BiPoly<K>, precision: usize) -> Vec<Term<K>> {
        let key_exponents = vec![0; self.augmentations.len()];
        let mut terms = vec![Term { coefficient: a.clone(), key_exponents, key_value: 0 }];
        for (i, step) in self.augmentations.iter().enumerate().rev() {
            for term in std::mem::take(&mut terms) {
                let count = term.coefficient.deg() / step.key.deg() + 1;
                let coefficients = expansion(&term.coefficient, &step.key, count, precision);

                for (j, coefficient) in coefficients.into_iter().enumerate() {
                    if coefficient.is_zero() {
                        continue;
                    }
                    let mut key_exponents = term.key_exponents.clone();
                    key_exponents[i] = j;
                    terms.push(Term {
                        coefficient,
                        key_exponents,
                        key_value: term.key_value + j * step.value,
                    });
                }
            }
        }
        terms
    }

    /// The initial term of a polynomial known modulo `x^precision`, or `None` if that is too little to tell.
    pub fn initial_term(&self, a: &BiPoly<K>, precision: usize) -> Option<InitialTerm<K>> {
        // The monomials of the least value so far, each with its coefficient in K.
        let mut lowest = Vec::new();
        let mut least_value = usize::MAX;
        for term in self.expanded_in_keys(a, precision) {
            let series = term.coefficient.get(0);
            let Some(order) = series.support().next() else { continue };

            let value = term.key_value + order * self.ramification_index;
            if value < least_value {
                least_value = value;
                lowest.clear();
            }
            if value == least_value {
                lowest.push((term.key_exponents, series.get(order)));
            }
        }
        if least_value >= precision * self.ramification_index {
            return None;
        }

        let mut residue = self.residue_field.zero();
        for (key_exponents, c) in lowest {
            residue += self.residue_of_monomial(key_exponents).scaled(&c);
        }
        Some(InitialTerm { value: least_value, residue })
    }

    /// A polynomial with this value, which is at least the slack, and this residue.
    pub fn with_initial_term(&self, value: usize, residue: &Poly<K>) -> BiPoly<K> {
        let field = self.residue_field.base();
        let monomials = self.monomials(value, false);
        let coordinates = |residue: &Poly<K>| residue.padded(monomials.len()).collect::<Vec<_>>();

        let mut residues = Vec::new();
        let mut polynomials = Vec::new();
        for monomial in &monomials {
            residues.push(coordinates(&self.residue_of_monomial(monomial.key_exponents.clone())));
            polynomials.push(self.multiplied_out(monomial));
        }

        let system = spans::stacked(field, &residues).transpose();
        let target = spans::stacked(field, &[coordinates(residue)]).transpose();
        let Ok(Some(weights)) = system.solve(&target) else {
            unreachable!("the monomials of one value are a basis of the residues")
        };
        spans::combination(field, weights.transpose().row(0), &polynomials)
    }

    /// A monomial whose value is at least the slack, as a polynomial.
    fn multiplied_out(&self, monomial: &Monomial) -> BiPoly<K> {
        let x_exponent = usize::try_from(monomial.x_exponent).expect("the value is at least the slack");
        let mut product = BiPoly::in_x(Poly::one_over(self.residue_field.base()).shifted_up(x_exponent));
        for (step, &j) in self.augmentations.iter().zip(&monomial.key_exponents) {
            product *= step.key.pow(j);
        }
        product
    }

    /// The key that follows `key` in the [augmented](Self::augmented) valuation. Its polygon is one
    /// edge of this slope, whose residual polynomial is the monic irreducible ψ.
    pub fn next_key(&self, key: &BiPoly<K>, Slope { h, e }: Slope, psi: &Poly<Extension<K>>) -> BiPoly<K> {
        let field = &self.residue_field;
        let f = psi.deg();
        let leading_twist = self.twist(0, h, f);

        // Horner's rule in `key^e`. Each coefficient undoes the twist that the residual polynomial gives it.
        let key_power = key.pow(e);
        let mut next = BiPoly::one_over(key.ring());
        for t in (0..f).rev() {
            let value = (f - t) * h;
            let wanted = field.mul(&psi.get(t), &leading_twist);
            let residue = field.div(&wanted, &self.twist(value, h, t)).expect("a twist is a unit");
            next = next * &key_power + self.with_initial_term(value, &residue);
        }
        next
    }

    /// The valuation in which `key` has the value `h/e`, and `key^e` has a root of ψ as its residue.
    pub fn augmented(
        &self,
        key: &BiPoly<K>,
        Slope { h, e }: Slope,
        psi: &Poly<Extension<K>>,
        control: &Control,
    ) -> Result<Self> {
        let f = psi.deg();
        let mut next = self.clone();
        if e * f == 1 {
            return Ok(next);
        }

        let root = if f == 1 { self.residue_field.neg(&psi.get(0)) } else { next.adjoin_root(psi, control)? };

        // The unit of value becomes e times smaller.
        for step in &mut next.augmentations {
            step.value *= e;
        }
        next.ramification_index *= e;

        let normalizer = self.standard_exponents(h);
        next.augmentations.push(Augmentation { key: key.clone(), value: h, e, f, normalizer, root });
        Ok(next)
    }

    /// Extends the residue field by a root of ψ, and returns that root.
    fn adjoin_root(&mut self, psi: &Poly<Extension<K>>, control: &Control) -> Result<Poly<K>> {
        let old_field = psi.ring();
        let base = old_field.base();

        let tower = root_field(psi);
        let generators = [tower.generator().value, Poly::constant(old_field, old_field.generator().value)];
        let degree = psi.deg() * old_field.modulus().deg();
        let presentation =
            primitive_element::find(base, &tower, &generators, degree, &spans::coordinates, control)?;
        let root = &presentation.elements[0];
        let old_generator = &presentation.elements[1];

        self.residue_field = root_field(&presentation.minimal);
        for step in &mut self.augmentations {
            let over_new_field =
                step.root.map_stored(&self.residue_field, |c| Poly::constant(base, c.clone()));
            step.root = over_new_field.at(old_generator);
        }
        Ok(root.clone())
    }
}
