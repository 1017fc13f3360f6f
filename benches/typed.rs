//! Times factoring over static types beside the command, which reads its field at run time. Both take the
//! same text on one thread, and leave out reading and printing.

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Instant;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use splitfield::prelude::*;
use splitfield::text::Reader;

const RUNS: usize = 5;

#[derive(PrimeField)]
#[field(modulus = "2^255 - 19")]
struct Fq;

#[derive(ExtensionField)]
#[field(base = Fq, generator = "a", modulus = "a^2 - 2")]
struct Fq2;

#[derive(ExtensionField)]
#[field(base = Rationals, generator = "a", modulus = "a^5 - a - 1")]
struct Quintic;

/// Three dense factors of one degree in each variable. Their coefficients are sums over the basis.
fn product(variables: &[&str], degree: usize, basis: &[&str]) -> String {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut monomials = vec![String::new()];
    for name in variables {
        monomials =
            monomials.iter().flat_map(|m| (0..=degree).map(move |e| format!("{m}*{name}^{e}"))).collect();
    }
    let factors = [(); 3].map(|()| {
        let mut terms = Vec::new();
        for monomial in &monomials {
            for element in basis {
                terms.push(format!("{}*{element}{monomial}", rng.random::<u16>()));
            }
        }
        format!("({})", terms.join(" + "))
    });
    factors.join("*")
}

fn command_seconds(field: &str, variables: &[&str], text: &str) -> f64 {
    let mut command = Command::new(env!("CARGO_BIN_EXE_splitfield"));
    command.args(["factor", "--json", "--threads", "1", "--field", field, "--vars", &variables.join(",")]);
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().expect("the command is built");
    child.stdin.take().expect("it is piped").write_all(text.as_bytes()).expect("the command reads");
    let output = child.wait_with_output().expect("the command runs").stdout;
    let answer: serde_json::Value = serde_json::from_slice(&output).expect("the answer is JSON");
    answer["seconds"].as_f64().expect("the answer has a time")
}

/// Prints milliseconds, as typed / command. The degrees are for one, two and three variables.
fn row<R: Factorable>(ring: R, field: &str, basis: &[&str], degrees: [usize; 3]) -> Result<(), Error> {
    let mut cells = Vec::new();
    for (count, degree) in (1..).zip(degrees) {
        let variables = &["x", "y", "z"][..count];
        let text = product(variables, degree, basis);
        let f = Reader::new(ring.clone()).with_variables(variables.iter().copied()).read(&text)?;

        let (mut typed, mut command) = (f64::INFINITY, f64::INFINITY);
        for _ in 0..RUNS {
            let start = Instant::now();
            f.factor()?;
            typed = typed.min(start.elapsed().as_secs_f64());
            command = command.min(command_seconds(field, variables, &text));
        }
        cells.push(format!("{:.0} / {:.0}", 1e3 * typed, 1e3 * command));
    }
    println!("| `{field}` | {} |", cells.join(" | "));
    Ok(())
}

fn main() -> Result<(), Error> {
    println!("| Field | One variable | Two | Three |\n| --- | ---: | ---: | ---: |");
    row(Fp::<2>, "GF(2)", &["1"], [4000, 60, 10])?;
    row(Fp::<2013265921>, "GF(2013265921)", &["1"], [500, 60, 10])?;
    row(Gf::<3, 5>, "GF(3^5)", &["1", "a", "a^2"], [300, 30, 6])?;
    row(Fq, "GF(2^255 - 19)", &["1"], [80, 20, 5])?;
    row(Fq2, "GF(2^255 - 19)[a]/(a^2 - 2)", &["1", "a"], [40, 12, 4])?;
    row(Integers, "Z", &["1"], [300, 40, 8])?;
    row(Quintic, "Q[a]/(a^5 - a - 1)", &["1", "a", "a^4"], [50, 8, 3])
}
