use algebra::prelude::*;

fn factor_count<F: Field>(p: &Poly<F>) -> usize {
    p.factor().unwrap().len()
}

fn main() {}
