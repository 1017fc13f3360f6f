//! The [tuning groups](crate::algebra::tuning) of a wide field.

use std::any::Any;

use super::element::Words;
use super::{Representation, WideField, on_flat};
use crate::algebra::tuning::{Kernels, LinearMap, PackedMatrix, Transforms, WordForm};
use crate::kernel::flat::{FlatField, FlatMap, FlatTransforms};
use crate::kernel::ntt::{Plan, Spectrum};

impl WideField {
    /// A map on words as one on elements.
    fn on_elements(&self, map: FlatMap) -> PackedMatrix<Words> {
        let field = self.clone();
        Box::new(move |elements, out| field.build_all(out, |images| map(&field.gather(elements), images)))
    }
}

impl Kernels<Words> for WideField {
    fn transforms(&self) -> Option<&dyn Transforms<Words>> {
        (!matches!(self.0.representation, Representation::Bits(_))).then_some(self)
    }

    fn pack_matrix(&self, entries: &[Words], columns: usize) -> Option<PackedMatrix<Words>> {
        on_flat!(self.0.representation, |flat| flat.pack_matrix(&self.gather(entries), columns))
            .map(|map| self.on_elements(map))
    }

    fn add_pointwise(&self, pairs: &[[&[Words]; 2]], out: &mut [Words]) -> bool {
        let mut sums = vec![0; out.len() * self.width()];
        for (i, sum) in sums.chunks_exact_mut(self.width()).enumerate() {
            let terms = pairs.iter().map(|[a, b]| (self.words(&a[i]), self.words(&b[i])));
            on_flat!(self.0.representation, |flat| flat.dot(terms, sum));
        }
        on_flat!(self.0.representation, |flat| flat.add(&mut sums, &self.gather(out)));
        Words::scatter(&sums, self.width(), out);
        true
    }

    fn linear_map(&self, images: &[Words]) -> Option<LinearMap<Words>> {
        Some(self.on_elements(on_flat!(self.0.representation, |flat| flat.linear_map(&self.gather(images)))))
    }
}

/// `on_flat!` for the representations that have transforms.
macro_rules! on_digits {
    ($field:expr, |$flat:ident| $body:expr) => {
        match &$field.0.representation {
            Representation::Words($flat) => $body,
            Representation::Limbs($flat) => $body,
            Representation::Bits(_) => unreachable!("a binary field offers no transforms"),
        }
    };
}

impl Transforms<Words> for WideField {
    fn cutoff(&self) -> usize {
        on_digits!(self, |flat| flat.cutoff())
    }

    fn stride(&self) -> usize {
        on_digits!(self, |flat| flat.stride())
    }

    fn plan(&self, len: usize, terms: usize) -> Plan {
        on_digits!(self, |flat| flat.plan(len, terms))
    }

    fn forward(&self, plan: &Plan, a: &[Words]) -> Spectrum {
        on_digits!(self, |flat| flat.forward(plan, &self.gather(a)))
    }

    fn inverse(&self, plan: &Plan, values: Spectrum, start: usize, out: &mut [Words]) {
        self.build_all(out, |words| on_digits!(self, |flat| flat.inverse(plan, values, start, words)));
    }
}

impl WordForm<Words> for &WideField {
    fn write(&self, a: &Words, out: &mut [u64]) {
        on_flat!(self.0.representation, |flat| flat.decode(self.words(a), &mut out[..self.0.tail.len()]));
    }

    fn read(&self, coordinates: &[u64]) -> Words {
        self.build(|words| on_flat!(self.0.representation, |flat| flat.encode(coordinates, words)))
    }

    fn backend(&self) -> Option<&dyn Any> {
        Some(*self)
    }

    fn power_basis(&self) -> Option<Vec<u64>> {
        Some(self.0.tail.clone())
    }
}
