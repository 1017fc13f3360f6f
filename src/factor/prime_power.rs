//! Roots and coprime factors of a polynomial over Z, modulo prime powers.
//!
//! Roots follow the tree of Berthomieu, Lecerf and Quintin (*Polynomial Root Finding over Local Rings*):
//! at a multiple root r modulo p, go on with `f(r + p·x)` over its content. Factors are lifted by
//! quadratic Hensel steps (von zur Gathen and Gerhard, *Modern Computer Algebra*, Algorithm 15.10).

use crate::algebra::{Control, Error, FiniteField, Integer, Result, Ring, Units};
use crate::extension::FiniteTower;
use crate::factorable::Factorization;
use crate::poly::Poly;
use crate::ring::{Integers, Zmod};

/// The roots of f modulo any `n > 1`, in ascending order in `0..n`.
///
/// They may far outnumber the degree. If there are more than `limit`, the result is
/// [`Error::LimitExceeded`], and none is listed. The modulus is [factored](Integer::prime_factors),
/// which is quick for a prime power.
///
/// ```
/// use splitfield::factor::prime_power;
/// use splitfield::prelude::*;
///
/// let f: Poly<Integers> = "x^2 - 17".parse()?;
/// let roots = prime_power::roots(&f, &64.into(), 100, &Control::new())?;
/// assert_eq!(roots, [9, 23, 41, 55].map(Integer::from));
/// assert!(prime_power::roots(&f, &64.into(), 3, &Control::new()).is_err());
/// # Ok::<(), Error>(())
/// ```
#[inline]
pub fn roots(f: &Poly<Integers>, n: &Integer, limit: usize, control: &Control) -> Result<Vec<Integer>> {
    Zmod::new(n)?;
    control.run(|| {
        let mut local = Vec::new();
        let mut count = Integer::ONE;
        for (p, k) in n.prime_factors_with(control)? {
            let modulus = p.pow(k);
            let classes = root_classes(f, &p, k, control)?;
            count *= classes.iter().map(|class| &modulus / &class.step).sum::<Integer>();
            local.push((modulus, classes));
        }
        if count.is_zero() {
            return Ok(Vec::new());
        } else if count > limit.into() {
            return Err(Error::LimitExceeded { what: "the number of roots", limit: limit as u64 });
        }
        control.reserve::<u64>(&[count.saturating_usize(), n.limbs().len() + 3])?;

        let mut roots = vec![Integer::ZERO];
        for (modulus, classes) in local {
            // It is 1 modulo this prime power, and 0 modulo the others.
            let cofactor = n / &modulus;
            let idempotent = cofactor.inverse_mod(&modulus).expect("the primes differ") * cofactor;
            let mut combined = Vec::new();
            for Class { least: mut root, step } in classes {
                while root < modulus {
                    control.check()?;
                    let term = &root * &idempotent;
                    combined.extend(roots.iter().map(|others| (others + &term) % n));
                    root += &step;
                }
            }
            roots = combined;
        }
        roots.sort_unstable();
        Ok(roots)
    })
}

/// The integers `least + step·x`, where the step is a power of p.
struct Class {
    least: Integer,
    step: Integer,
}

/// Disjoint classes whose union is the set of roots modulo `p^k`.
#[inline]
fn root_classes(f: &Poly<Integers>, p: &Integer, k: usize, control: &Control) -> Result<Vec<Class>> {
    let field = FiniteTower::prime(p)?;
    let mut classes = Vec::new();

    // The roots in a class are its members at which g vanishes modulo `p^precision`.
    let mut pending = vec![(Class { least: Integer::ZERO, step: Integer::ONE }, f.clone(), k)];
    while let Some((class, mut g, mut precision)) = pending.pop() {
        control.check()?;
        while precision > 0 && g.raw_coefficients().iter().all(|c| (c % p).is_zero()) {
            g = g.map_stored(&Integers, |c| c / p);
            precision -= 1;
        }
        if precision == 0 {
            classes.push(class);
            continue;
        }

        let ring = Zmod::new(p.pow(precision))?;
        let reduced = g.map_stored(&ring, |c| ring.integer(c));
        for (root, multiplicity) in g.map_stored(&field, |c| field.integer(c)).roots_with(control)? {
            let root = root.integer_form();
            if multiplicity == 1 {
                let least = &class.least + &class.step * newton(&reduced, root, control)?;
                classes.push(Class { least, step: &class.step * ring.modulus() });
            } else {
                let subclass = Class { least: &class.least + &class.step * &root, step: &class.step * p };
                let shifted = reduced.compose(&Poly::new(ring.clone(), vec![root, p.clone()]));
                pending.push((subclass, shifted.map_stored(&Integers, Integer::clone), precision));
            }
        }
    }
    Ok(classes)
}

/// The one root above a simple root modulo p.
#[inline]
fn newton(f: &Poly<Zmod>, mut root: Integer, control: &Control) -> Result<Integer> {
    let ring = f.ring();
    let derivative = f.derivative();
    loop {
        control.check()?;
        let value = f.at(&root);
        if value.is_zero() {
            return Ok(root);
        }
        let inverse = ring.unit_inverse(&derivative.at(&root)).expect("the root is simple");
        root = ring.sub(&root, &ring.mul(&value, &inverse));
    }
}

/// f modulo `p^k`, as its leading coefficient times monic factors that are pairwise coprime modulo p.
///
/// Each is a power of an irreducible polynomial modulo p. That makes them unique, which a finer
/// factorization is not. The prime must not divide the leading coefficient.
///
/// ```
/// use splitfield::factor::prime_power;
/// use splitfield::prelude::*;
///
/// let f: Poly<Integers> = "x^7 - 1".parse()?;
/// let factors = prime_power::coprime_factors(&f, &2.into(), 2, &Control::new())?;
/// assert_eq!(factors.to_string(), "(x + 3) * (x^3 + 2*x^2 + x + 3) * (x^3 + 3*x^2 + 2*x + 3)");
/// # Ok::<(), Error>(())
/// ```
#[inline]
pub fn coprime_factors(
    f: &Poly<Integers>,
    p: &Integer,
    k: usize,
    control: &Control,
) -> Result<Factorization<Poly<Zmod>>> {
    let field = FiniteTower::prime(p)?;
    if k == 0 {
        return Err(Error::invalid("the exponent of the prime must be positive"));
    } else if f.is_zero() {
        return Err(Error::ZeroPolynomial { what: "factorization" });
    }
    control.reserve::<u64>(&[k, p.limbs().len(), f.len()])?;

    control.run(|| {
        let ring = Zmod::new(p.pow(k))?;
        let lead = ring.integer(f.lead());
        let Some(inverse) = ring.unit_inverse(&lead) else {
            return Err(Error::invalid(format!("{p} divides the leading coefficient")));
        };

        let mut powers = Vec::new();
        for (g, multiplicity) in f.map_stored(&field, |c| field.integer(c)).factor_with(control)? {
            powers.push(g.pow(multiplicity));
        }

        let mut factors = Vec::new();
        let mut pending = vec![(f.map_stored(&ring, |c| ring.mul(&ring.integer(c), &inverse)), &powers[..])];
        while let Some((product, group)) = pending.pop() {
            if group.len() > 1 {
                let (left, right) = group.split_at(group.len() / 2);
                let [g, h] = lift_pair(&product, [left, right], k, control)?;
                pending.extend([(g, left), (h, right)]);
            } else if group.len() == 1 {
                factors.push((product, 1));
            }
        }
        Ok(Factorization::irreducible(Poly::constant(&ring, lead), factors))
    })
}

/// The monic g and h with `f = g·h` modulo `p^k` that are the products of two groups modulo p.
#[inline]
fn lift_pair(
    f: &Poly<Zmod>,
    [left, right]: [&[Poly<FiniteTower>]; 2],
    k: usize,
    control: &Control,
) -> Result<[Poly<Zmod>; 2]> {
    let field = left[0].ring();
    let g = Poly::product_of(field, left.to_vec());
    let h = Poly::product_of(field, right.to_vec());
    let [_, s, t] = g.extended_gcd(&h)?;

    let p = field.characteristic();
    let residues = |a: &Poly<FiniteTower>| a.map_stored(f.ring(), |c| field.coordinates(c).swap_remove(0));
    let mut state = [residues(&g), residues(&h), residues(&s), residues(&t)];
    let mut precision = 1;
    while precision < k {
        control.check()?;
        precision = k.min(2 * precision);
        let ring = Zmod::new(p.pow(precision))?;
        let moved = |a: &Poly<Zmod>| a.map_stored(&ring, |c| ring.integer(c));
        let [g, h, s, t] = state.each_ref().map(moved);

        let e = moved(f) - &g * &h;
        let (q, r) = (&s * &e).div_rem_monic(&h);
        let g = &g + &t * e + q * &g;
        let h = h + r;

        let b = &s * &g + &t * &h - 1;
        let (c, d) = (&s * &b).div_rem_monic(&h);
        let s = s - d;
        let t = &t - &t * b - c * &g;
        state = [g, h, s, t];
    }
    let [g, h, ..] = state;
    Ok([g, h])
}
