//! Serde forms. They hold an element as its canonical text, so they never depend on how it is stored,
//! and reading rejects anything that is not canonical. `docs/fields.md` lists them.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::algebra::{Control, Elem, GcdDomain, Integer, Limits, Ring};
use crate::factorable::Factorization;
use crate::linalg::Matrix;
use crate::poly::{DYNAMIC, MPoly, Poly};
use crate::text::Reader;

fn canonical<'de, D: Deserializer<'de>, T: ToString>(
    deserializer: D,
    parse: impl FnOnce(&str) -> crate::Result<T>,
) -> Result<T, D::Error> {
    let text = String::deserialize(deserializer)?;
    let value = parse(&text).map_err(D::Error::custom)?;
    if value.to_string() == text {
        Ok(value)
    } else {
        Err(D::Error::custom(format!("{text:?} is not in canonical form")))
    }
}

impl Serialize for Integer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Integer {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        canonical(deserializer, str::parse)
    }
}

impl<R: Ring> Serialize for Elem<R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de, R: GcdDomain + Default> Deserialize<'de> for Elem<R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        canonical(deserializer, |text| {
            // Canonical text is multiplied out, so it cannot stand for a much larger value.
            let limits = Limits { memory: (1 << 24) + 1024 * text.len() as u64, ..Limits::default() };
            let reader = Reader::new(R::default())
                .with_variables([""; 0])
                .with_control(Control::new().with_limits(limits));
            Ok(reader.read(text)?.leading_coefficient())
        })
    }
}

impl<R: Ring> Serialize for Poly<R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.coefficients())
    }
}

impl<'de, R: GcdDomain + Default> Deserialize<'de> for Poly<R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match Vec::<Elem<R>>::deserialize(deserializer)? {
            coefficients if coefficients.last().is_some_and(Elem::is_zero) => {
                Err(D::Error::custom("the leading coefficient is zero"))
            }
            coefficients => Ok(coefficients.into_iter().collect()),
        }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "MPoly", deny_unknown_fields)]
struct SparseForm<E> {
    variables: usize,
    terms: Vec<(Vec<usize>, E)>,
}

impl<R: Ring, const N: usize> Serialize for MPoly<R, N> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        SparseForm { variables: self.variable_count(), terms: self.terms().collect() }.serialize(serializer)
    }
}

impl<'de, R: GcdDomain + Default, const N: usize> Deserialize<'de> for MPoly<R, N> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        const MOST_VARIABLES: usize = 1 << 20;
        let SparseForm::<Elem<R>> { variables, terms } = SparseForm::deserialize(deserializer)?;
        if N != DYNAMIC && variables != N
            || variables > MOST_VARIABLES
            || terms.iter().any(|(exponents, _)| exponents.len() != variables)
        {
            return Err(D::Error::custom("the number of variables is wrong"));
        } else if !terms.is_sorted_by(|a, b| a.0 > b.0) || terms.iter().any(|(_, c)| c.is_zero()) {
            return Err(D::Error::custom("the terms must be non-zero, distinct and in descending order"));
        }
        Ok(Self::from_terms(R::default(), terms)
            .map_err(D::Error::custom)?
            .repacked(variables, 0)
            .into_owned())
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Matrix", deny_unknown_fields)]
struct MatrixForm<E> {
    rows: usize,
    columns: usize,
    entries: Vec<E>,
}

impl<R: Ring> Serialize for Matrix<R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let entries = self.entries.iter().map(|entry| Elem::new(self.ring.clone(), entry.clone())).collect();
        MatrixForm { rows: self.rows, columns: self.columns, entries }.serialize(serializer)
    }
}

impl<'de, R: GcdDomain + Default> Deserialize<'de> for Matrix<R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let MatrixForm::<Elem<R>> { rows, columns, entries } = MatrixForm::deserialize(deserializer)?;
        if rows.checked_mul(columns) != Some(entries.len()) {
            return Err(D::Error::custom(format!(
                "{} entries do not fill {rows} rows of {columns}",
                entries.len()
            )));
        }
        Ok(Self::from_stored(R::default(), rows, columns, entries.into_iter().map(Elem::into_raw).collect()))
    }
}

#[derive(Serialize)]
#[serde(rename = "Factorization")]
struct FactorizationForm<'a, P> {
    unit: &'a P,
    factors: &'a [(P, usize)],
}

/// It is not read back, since only factoring could validate it. Read the parts into a struct of your own.
impl<P: Serialize> Serialize for Factorization<P> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        FactorizationForm { unit: self.unit(), factors: self.factors() }.serialize(serializer)
    }
}
