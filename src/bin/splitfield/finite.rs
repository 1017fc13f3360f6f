//! The subcommands for finite fields alone. They run over the one type that holds them all.

use splitfield::algebra::{FiniteField, Ring};
use splitfield::extension::FiniteTower;
use splitfield::finite::{
    MultiplicativeGroup, Search, conway_polynomial, irreducible_polynomial, primitive_polynomial,
};
use splitfield::poly::Poly;
use splitfield::text::Reader;
use splitfield::{Control, Error, Integer};

use crate::Failure;
use crate::answer::{Answer, single};
use crate::arguments::{Choice, Searching, Task};
use crate::job::{Job, univariate};

pub fn run(job: &Job, field: FiniteTower) -> Result<(), Failure> {
    let options = job.task.options();
    let control = job.control;
    match job.task {
        Task::Search(request) => {
            let variables = [variable(options.vars.as_deref(), &field).map_err(Failure::within("--vars: "))?];
            job.run_once(&variables, &|| {
                let f = search(request, &field, control)?;
                let text = match options.hex && field.order() == 2.into() {
                    true => format!("{:#04x}", bit_mask(&f)),
                    false => job.restyle(f.display_with(&variables[0]).to_string(), &variables),
                };
                Ok(single("polynomial", text.into(), options.json))
            })
        }
        Task::Primitive { element: true, .. } => job.run_once(&[], &|| {
            let element = MultiplicativeGroup::new(field.clone(), control)?.generator()?;
            Ok(single("element", job.restyle(element.to_string(), &[]).into(), options.json))
        }),
        _ => job.run(field, &|operands, _| {
            let verdict = univariate(operands[0].numerator())?.is_primitive_with(control)?;
            Ok(Answer::Report(verdict.to_string(), vec![("primitive", verdict.into())]))
        }),
    }
}

/// The one that is declared, or else x with as many `_` as keep it apart from the generators.
fn variable(declared: Option<&[String]>, field: &FiniteTower) -> Result<String, Error> {
    if let Some(names) = declared {
        return match &Reader::new(field.clone()).with_variables(names).read_all("1")?.variables[..] {
            [name] => Ok(name.clone()),
            _ => Err(Error::InvalidInput("a search needs one variable".into())),
        };
    }
    let generators = field.generators();
    let mut name = String::from("x");
    while generators.iter().any(|(other, _)| *other == name) {
        name.push('_');
    }
    Ok(name)
}

fn search(request: &Searching, field: &FiniteTower, control: &Control) -> Result<Poly<FiniteTower>, Error> {
    let search = match request.choice {
        Choice::Least => Search::Least,
        Choice::LowestWeight => Search::LowestWeight,
        Choice::Random => Search::Random,
        Choice::Conway => {
            let Some(p) = u64::try_from(field.characteristic()).ok().filter(|_| field.degree() == 1) else {
                return Err(Error::Unsupported("a Conway polynomial needs a prime field below 2^64".into()));
            };
            return Ok(
                conway_polynomial(p, request.degree, control)?.map(field, |&c| field.integer(&c.into()))
            );
        }
    };
    let find = if request.primitive { primitive_polynomial } else { irreducible_polynomial };
    find(field, request.degree, search, control)
}

/// The integer whose bits are the coefficients.
fn bit_mask(f: &Poly<FiniteTower>) -> Integer {
    f.coefficients().rev().fold(Integer::ZERO, |high, bit| high * 2 + Integer::from(bit))
}
