use algebra::prelude::*;

fn main() {
    println!("{}", Elem::<Fp<100>>::from(1));
}
