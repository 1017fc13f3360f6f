//! The prime fields of the `ff` crate.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;

use ff::PrimeField;

use crate::algebra::tuning::Shape;
use crate::algebra::{ConstRing, Elem, Field, FiniteField, Integer, Ring, kind};
use crate::kernel::runtime::per_type::per_type;
use crate::ring::convolve_in_prime_field;
use crate::tower::GroundField;

/// An `ff` prime field as a field here: `Poly<Ff<Scalar>>`.
///
/// Conversions are fastest if the field's `Repr` is its residue as an integer, in either byte order.
/// Nothing done with it here is constant-time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Ff<F>(PhantomData<F>);

/// An `ff` element, with the order and hash that `ff` does not require.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FfElement<F>(pub F);

/// What a `Repr` holds, which `ff` leaves to each field.
#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    LittleEndian,
    BigEndian,
    /// Something else, such as a Montgomery form.
    Opaque,
}

/// What is found out once about each field.
struct Facts<F> {
    characteristic: Integer,
    encoding: Encoding,
    field: PhantomData<F>,
}

fn facts<F: PrimeField>() -> &'static Facts<F> {
    per_type(|| {
        // Their bytes differ enough to show any other order of bytes or limbs.
        let probes = [F::ONE, -F::ONE, F::from(0x0807_0605_0403_0201).pow_vartime([101])];
        let fits = |encoding| probes.iter().all(|&a| residue(a, encoding) == residue(a, Encoding::Opaque));
        let encoding =
            [Encoding::LittleEndian, Encoding::BigEndian].into_iter().find(|&encoding| fits(encoding));
        let characteristic = residue(-F::ONE, Encoding::Opaque) + 1;
        Facts { characteristic, encoding: encoding.unwrap_or(Encoding::Opaque), field: PhantomData }
    })
}

/// The integer in `0..p` that an element stands for.
fn residue<F: PrimeField>(mut a: F, encoding: Encoding) -> Integer {
    if encoding == Encoding::Opaque {
        // The parity is that of the residue in every field, so halving reads one bit at a time.
        let mut value = Integer::ZERO;
        for bit in 0..F::NUM_BITS as usize {
            if a.is_odd().into() {
                value += Integer::ONE << bit;
                a -= F::ONE;
            }
            a *= F::TWO_INV;
        }
        return value;
    }
    let mut repr = a.to_repr();
    if encoding == Encoding::BigEndian {
        repr.as_mut().reverse();
    }
    Integer::from_le_bytes(repr.as_ref())
}

/// The inverse of [`residue`].
fn with_residue<F: PrimeField>(n: &Integer, encoding: Encoding) -> F {
    if encoding == Encoding::Opaque {
        let radix = F::from(u64::MAX) + F::ONE;
        return n.limbs().iter().rfold(F::ZERO, |high, &limb| high * radix + F::from(limb));
    }
    let mut repr = F::Repr::default();
    n.write_le_bytes(repr.as_mut());
    if encoding == Encoding::BigEndian {
        repr.as_mut().reverse();
    }
    F::from_repr_vartime(repr).expect("the residue is reduced")
}

impl<F: PrimeField> FfElement<F> {
    fn residue(&self) -> Integer {
        residue(self.0, facts::<F>().encoding)
    }
}

impl<F: PrimeField> Ord for FfElement<F> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.residue().cmp(&other.residue())
    }
}

impl<F: PrimeField> PartialOrd for FfElement<F> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<F: PrimeField> Hash for FfElement<F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.to_repr().as_ref().hash(state);
    }
}

impl<F: PrimeField> Ff<F> {
    /// An `ff` element, with this crate's operators and methods.
    pub fn wrap(value: F) -> Elem<Self> {
        Elem::from_raw(Self(PhantomData), FfElement(value))
    }
}

impl<F: PrimeField> Ring for Ff<F> {
    type Element = FfElement<F>;

    fn zero(&self) -> FfElement<F> {
        FfElement(F::ZERO)
    }
    fn one(&self) -> FfElement<F> {
        FfElement(F::ONE)
    }
    fn add(&self, a: &FfElement<F>, b: &FfElement<F>) -> FfElement<F> {
        FfElement(a.0 + b.0)
    }
    fn sub(&self, a: &FfElement<F>, b: &FfElement<F>) -> FfElement<F> {
        FfElement(a.0 - b.0)
    }
    fn neg(&self, a: &FfElement<F>) -> FfElement<F> {
        FfElement(-a.0)
    }
    fn mul(&self, a: &FfElement<F>, b: &FfElement<F>) -> FfElement<F> {
        FfElement(a.0 * b.0)
    }
    fn canonical(&self, a: FfElement<F>) -> FfElement<F> {
        a
    }
    fn characteristic(&self) -> Integer {
        facts::<F>().characteristic.clone()
    }

    fn integer(&self, n: &Integer) -> FfElement<F> {
        let Facts { characteristic, encoding, .. } = facts::<F>();
        FfElement(with_residue(&n.rem_euclid(characteristic), *encoding))
    }

    fn write_element(&self, a: &FfElement<F>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", a.residue())
    }
    fn convolve(&self, a: &[FfElement<F>], b: &[FfElement<F>], start: usize, out: &mut [FfElement<F>]) {
        convolve_in_prime_field(self, a, b, start, out);
    }
    fn shape(&self) -> Shape {
        Shape::FIXED
    }
}

impl<F: PrimeField> Field for Ff<F> {
    type Kind = kind::Finite;

    fn inv(&self, a: &FfElement<F>) -> Option<FfElement<F>> {
        a.0.invert().into_option().map(FfElement)
    }
}

impl<F: PrimeField> FiniteField for Ff<F> {
    fn coordinates(&self, a: &FfElement<F>) -> Vec<Integer> {
        vec![a.residue()]
    }
}

impl<F: PrimeField> GroundField for Ff<F> {}

impl<F: PrimeField> ConstRing for Ff<F> {
    const RING: Self = Self(PhantomData);
    const STORED_ZERO: FfElement<F> = FfElement(F::ZERO);
    const STORED_ONE: FfElement<F> = FfElement(F::ONE);
}

#[cfg(test)]
mod tests {
    use super::*;

    macro_rules! field {
        ($module:ident, $order:tt) => {
            mod $module {
                #[derive(ff::PrimeField)]
                #[PrimeFieldModulus = "170141183460469231731687303715884105727"]
                #[PrimeFieldGenerator = "43"]
                #[PrimeFieldReprEndianness = $order]
                pub struct Scalar([u64; 2]);
            }
        };
    }
    field!(little, "little");
    field!(big, "big");

    fn check<F: PrimeField>(expected: Encoding) {
        assert!(facts::<F>().encoding == expected);
        assert_eq!(facts::<F>().characteristic, (Integer::ONE << 127) - 1);
        for n in [0, 1, 256, 0x0123_4567_89ab_cdef_0011_2233_4455_6677, u128::MAX / 2 - 1] {
            for encoding in [expected, Encoding::Opaque] {
                assert_eq!(residue(F::from_u128(n), encoding), n.into());
                assert_eq!(with_residue::<F>(&n.into(), encoding), F::from_u128(n));
            }
        }
    }

    #[test]
    fn both_byte_orders_agree_with_the_arithmetic() {
        check::<little::Scalar>(Encoding::LittleEndian);
        check::<big::Scalar>(Encoding::BigEndian);
    }
}
