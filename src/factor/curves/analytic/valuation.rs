//! MacLane's inductive valuations on `K[[x]][y]`, and their residues.
//!
//! A polynomial of degree below that of the next key is a unique sum of monomials `c·x^m·∏ φᵢ^jᵢ`
//! with `jᵢ < eᵢ·fᵢ`, and its value is the least of theirs. Each value has one standard monomial,
//! with `jᵢ < eᵢ`, and a residue is taken after division by it.

use crate::algebra::{Control, Field, Result, Ring};
use crate::extension::Extension;
use crate::factor::curves::perfect::root_field;
use crate::factor::curves::spans;
use crate::poly::{BiPoly, Poly};

/// One augmentation. Those with `e·f = 1` are not kept, since their keys occur in no monomial.
#[derive(Clone, Debug)]
struct Level<K: Field> {
    key: BiPoly<K>,
    value: usize,
    e: usize,
    f: usize,
    /// The standard monomial, in the lower keys, with the value of `key^e`.
    unit: Vec<usize>,
    /// The residue of `key^e / unit`.
    root: Poly<K>,
}

/// Values are integers, in units of `1/ramification`.
#[derive(Clone, Debug)]
pub struct Valuation<K: Field> {
    levels: Vec<Level<K>>,
    pub residues: Extension<K>,
    pub ramification: usize,
}

/// A value and a residue.
pub type Initial<K> = (usize, Poly<K>);

/// The first `count` digits of f in base `key`, modulo `x^precision`.
pub fn digits<K: Field>(f: &BiPoly<K>, key: &BiPoly<K>, count: usize, precision: usize) -> Vec<BiPoly<K>> {
    if key.deg() == 1 && key.get(0).is_zero() {
        return (0..count).map(|j| BiPoly::in_x(f.get(j).truncated(precision))).collect();
    }
    let (mut rest, key) = (f.to_series(precision), key.to_series(precision));
    let next = |_| {
        let quotient = rest.reduce_by(&key, key.lead());
        BiPoly::from_series(std::mem::replace(&mut rest, quotient))
    };
    (0..count).map(next).collect()
}

impl<K: Field> Valuation<K> {
    /// The valuation at x, for the roots that lie over those of an irreducible polynomial in y.
    pub fn at(centre: &Poly<K>) -> Self {
        let (residues, f) = (root_field(centre), centre.deg());
        let key = BiPoly::in_y(&Poly::variable_over(centre.ring().clone()));
        let level = Level { key, value: 0, e: 1, f, unit: Vec::new(), root: residues.generator().value };
        Self { levels: Vec::from_iter((f > 1).then_some(level)), residues, ramification: 1 }
    }

    /// The largest value of a monomial without x. The coefficients of a polynomial of value v have
    /// values of at least `v - slack`.
    pub fn slack(&self) -> usize {
        self.levels.iter().map(|level| (level.e * level.f - 1) * level.value).sum()
    }

    /// The exponents of the keys in each monomial of this value, with the power of x. The first is
    /// the standard one.
    fn monomials(&self, value: usize, standard_only: bool) -> Vec<(Vec<usize>, isize)> {
        let (mut partial, mut step) = (vec![(vec![0; self.levels.len()], value as isize)], 1);
        for (i, level) in self.levels.iter().enumerate().rev() {
            step *= level.e as isize;
            let choices = |(exponents, rest): (Vec<usize>, isize)| {
                let left = move |j: usize| rest - (j * level.value) as isize;
                let allowed = 0..level.e * if standard_only { 1 } else { level.f };
                allowed.filter(move |&j| left(j) % step == 0).map(move |j| {
                    let mut exponents = exponents.clone();
                    exponents[i] = j;
                    (exponents, left(j))
                })
            };
            partial = partial.into_iter().flat_map(choices).collect();
        }
        partial.into_iter().map(|(exponents, rest)| (exponents, rest / step)).collect()
    }

    fn standard(&self, value: usize) -> Vec<usize> {
        self.monomials(value, true).swap_remove(0).0
    }

    fn residue_of_monomial(&self, mut exponents: Vec<usize>) -> Poly<K> {
        let mut residue = self.residues.one();
        for (i, level) in self.levels.iter().enumerate().rev() {
            let carry = exponents[i] / level.e;
            if carry > 0 {
                residue = self.residues.mul(&residue, &self.residues.pow(&level.root, &carry.into()));
                exponents.iter_mut().zip(&level.unit).for_each(|(j, unit)| *j += carry * unit);
            }
        }
        residue
    }

    /// The residue of `M(a)·M(b)^power`, where M gives the standard monomial of a value.
    pub fn twist(&self, a: usize, b: usize, power: usize) -> Poly<K> {
        self.residue_of_monomial(
            self.standard(a).iter().zip(self.standard(b)).map(|(i, j)| i + j * power).collect(),
        )
    }

    /// The value and residue of a polynomial known modulo `x^precision`, if that is enough to tell.
    pub fn initial(&self, a: &BiPoly<K>, precision: usize) -> Option<Initial<K>> {
        let mut parts = vec![(a.clone(), vec![0; self.levels.len()], 0)];
        for (i, level) in self.levels.iter().enumerate().rev() {
            let expand = |(part, exponents, value): (BiPoly<K>, Vec<usize>, usize)| {
                let digits = digits(&part, &level.key, part.deg() / level.key.deg() + 1, precision);
                digits.into_iter().enumerate().filter(|(_, digit)| !digit.is_zero()).map(move |(j, digit)| {
                    let mut exponents = exponents.clone();
                    exponents[i] = j;
                    (digit, exponents, value + j * level.value)
                })
            };
            parts = parts.into_iter().flat_map(expand).collect();
        }
        let leading_term = |(part, exponents, value): (BiPoly<K>, Vec<usize>, usize)| {
            let series = part.get(0);
            let power = series.support().next()?;
            Some((value + power * self.ramification, exponents, series.get(power)))
        };
        let terms: Vec<_> = parts.into_iter().filter_map(leading_term).collect();
        let least = terms.iter().map(|term| term.0).min().filter(|&v| v < precision * self.ramification)?;
        let lowest = terms.into_iter().filter(|term| term.0 == least);
        Some((
            least,
            lowest.fold(self.residues.zero(), |sum, (_, j, c)| sum + self.residue_of_monomial(j).scaled(&c)),
        ))
    }

    /// A polynomial with this residue and this value, which is at least the slack.
    pub fn lift(&self, value: usize, residue: &Poly<K>) -> BiPoly<K> {
        let (field, monomials) = (self.residues.base(), self.monomials(value, false));
        let column = |c: &Poly<K>| c.padded(monomials.len()).collect::<Vec<_>>();
        let basis: Vec<_> =
            monomials.iter().map(|(j, _)| column(&self.residue_of_monomial(j.clone()))).collect();
        let weights = spans::stacked(field, &basis)
            .transpose()
            .solve(&spans::stacked(field, &[column(residue)]).transpose());
        let weights = weights.ok().flatten().expect("the monomials of one value are a basis of the residues");
        let polynomial = |(exponents, power): &(Vec<usize>, isize)| {
            let power = usize::try_from(*power).expect("the value is at least the slack");
            let keys = self.levels.iter().zip(exponents);
            keys.fold(BiPoly::in_x(Poly::one_over(field).shifted_up(power)), |product, (level, &j)| {
                product * level.key.pow(j)
            })
        };
        spans::combinations(&weights.transpose(), &monomials.iter().map(polynomial).collect::<Vec<_>>())
            .remove(0)
    }

    /// The valuation in which `key` has the value `h/e`, and `key^e` has a root of `psi` as its
    /// residue. With it comes the next key.
    pub fn augmented(
        &self,
        key: &BiPoly<K>,
        [h, e]: [usize; 2],
        psi: &Poly<Extension<K>>,
        control: &Control,
    ) -> Result<(Self, BiPoly<K>)> {
        let (residues, f, step) = (&self.residues, psi.deg(), key.pow(e));
        let lower_term = |t: usize| {
            let wanted = residues.mul(&psi.get(t), &self.twist(0, h, f));
            let residue = residues.div(&wanted, &self.twist((f - t) * h, h, t)).expect("a twist is a unit");
            self.lift((f - t) * h, &residue)
        };
        let next_key = (0..f).rev().fold(BiPoly::one_over(key.ring()), |sum, t| sum * &step + lower_term(t));
        let mut next = self.clone();
        if e * f == 1 {
            return Ok((next, next_key));
        }
        let mut root = residues.neg(&psi.get(0));
        if f > 1 {
            let tower = root_field(psi);
            let generators = [tower.generator().value, Poly::constant(residues, residues.generator().value)];
            let (fields, degree) = ((residues.base(), &tower), f * residues.modulus().deg());
            let (modulus, images) =
                spans::primitive_element(fields, &generators, degree, &spans::coordinates, control)?;
            next.residues = root_field(&modulus);
            for level in &mut next.levels {
                level.root = level
                    .root
                    .map_stored(&next.residues, |c| Poly::constant(residues.base(), c.clone()))
                    .at(&images[1]);
            }
            root = images[0].clone();
        }
        next.levels.iter_mut().for_each(|level| level.value *= e);
        next.levels.push(Level { key: key.clone(), value: h, e, f, unit: self.standard(h), root });
        next.ramification *= e;
        Ok((next, next_key))
    }
}
