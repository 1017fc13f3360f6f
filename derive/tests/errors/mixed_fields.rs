use algebra::prelude::*;

fn main() {
    let _ = std::ops::Add::<Elem<Fp<5>>>::add(Elem::<Fp<5>>::from(1), Elem::<Fp<7>>::from(1));
}
