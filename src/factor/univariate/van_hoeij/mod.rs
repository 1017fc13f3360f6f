//! Van Hoeij's algorithm, for a square-free polynomial in one variable over Z or a number field.
//!
//! It is in the form of Belabas, van Hoeij, Klüners and Steel: for a true factor g of f, the
//! coefficients of `f·g'/g` are small algebraic integers, and they add over products.
//!
//! 1. [`prime`] chooses a prime of degree 1, and factors f modulo it.
//! 2. [`recombination`] lifts those local factors, and forms their `f·g'/g`.
//! 3. [`bounds`] says how many leading bits of a coefficient cancel in the sum for a true factor.
//! 4. [`knapsack`] finds the subsets in which they do.

mod bounds;
mod knapsack;
mod prime;
mod recombination;

use crate::algebra::{Control, Result};
use crate::modular::Order;
use crate::poly::Poly;

/// The normalized irreducible factors of a normalized square-free polynomial.
pub fn factor<O: Order>(f: &Poly<O>, control: &Control) -> Result<Vec<Poly<O>>> {
    let order = f.ring();
    if f.deg() > 1 && order.is_zero(&f.coefficients[0]) {
        let mut factors = factor(&f.shifted_down(1), control)?;
        factors.push(Poly::variable_over(order.clone()));
        return Ok(factors);
    }

    control.announce("van-hoeij");
    let integral = f.with(order.integral(&f.coefficients));
    match prime::choose(&integral, control)? {
        Some(local) => recombination::recombine(f, &integral, local, control),
        None => Ok(vec![f.clone()]),
    }
}
