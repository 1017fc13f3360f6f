//! `roots --modulo`.

use serde_json::json;
use splitfield::factor::prime_power;
use splitfield::poly::MPoly;
use splitfield::ring::Integers;
use splitfield::text::Reader;
use splitfield::{Control, Error, Integer};

use crate::Failure;
use crate::answer::Answer;
use crate::job::{Job, univariate};

pub fn run(job: &Job, modulus: &str, limit: usize) -> Result<(), Failure> {
    let modulus = read_modulus(modulus, job.control).map_err(Failure::within("--modulo: "))?;
    let show = |n: &Integer| if job.task.options().hex { format!("{n:#04x}") } else { n.to_string() };
    job.run(Integers, &|operands, _| {
        let f = univariate(operands[0].numerator())?;
        let roots: Vec<_> = prime_power::roots(&f, &modulus, limit, job.control)?.iter().map(show).collect();
        let entries = roots.iter().map(|root| json!({"root": root})).collect();
        let members = vec![("modulus", show(&modulus).into()), ("roots", entries)];
        Ok(Answer::Report(format!("[{}]", roots.join(", ")), members))
    })
}

fn read_modulus(text: &str, control: &Control) -> Result<Integer, Error> {
    let f: MPoly<Integers> = Reader::new(Integers).with_control(control.clone()).read(text)?;
    match f.leading_coefficient().into_raw() {
        modulus if f.is_constant() && modulus > Integer::ONE => Ok(modulus),
        _ => Err(Error::InvalidInput("expected an integer above 1, such as 2^64".into())),
    }
}
