//! Runs a subcommand over a ring, and writes its answers.

use std::io::{self, Write};
use std::time::{Duration, Instant};

use serde_json::{Map, Value, json};
use splitfield::factor::{Algorithm, Factorable, Factorization, SeparableDecomposition};
use splitfield::poly::MPoly;
use splitfield::text::{Reader, RingVisitor};
use splitfield::{Control, Elem, Error};

use crate::Failure;
use crate::arguments::Task;
use crate::progress::Meter;

pub(crate) struct Job<'a> {
    pub task: &'a Task,
    pub text: &'a str,
    pub control: &'a Control,
    pub meter: &'a Meter,
    /// When the building of the field began.
    pub started: Instant,
}

enum Answer<R: Factorable> {
    Factors(Factorization<MPoly<R>>),
    Separable(SeparableDecomposition<MPoly<R>>),
    Irreducible(bool),
    Roots(Vec<(Elem<R>, usize)>),
    Polynomial(MPoly<R>),
}

impl RingVisitor for Job<'_> {
    type Output = Result<(), Failure>;

    fn visit<R: Factorable>(self, ring: R) -> Self::Output {
        let (options, mut setup) = (self.task.options(), self.started.elapsed());
        if options.algorithm != "auto"
            && !matches!(
                self.task,
                Task::Factor(_) | Task::Irreducible(_) | Task::Squarefree(_) | Task::Gcd(_)
            )
        {
            return Err(Failure::Usage("this subcommand has no choice of --algorithm".into()));
        }
        let mut reader =
            Reader::new(ring).with_one_per_line(options.lines).with_control(self.control.clone());
        if let Some(names) = &options.vars {
            reader = reader.with_variables(names);
        }
        let input = reader.read_all(self.text).map_err(Failure::within(""))?;
        let count = input.polynomials.len();
        let group = match self.task {
            Task::Gcd(_) if count < 2 => {
                return Err(Failure::Usage(
                    "gcd needs two polynomials: give two arguments, or separate them with `;`".into(),
                ));
            }
            Task::Resultant(_) if count != 2 => {
                return Err(Failure::Usage(format!("resultant needs two polynomials, not {count}")));
            }
            Task::Gcd(_) | Task::Resultant(_) => count,
            _ => 1,
        };
        for (index, operands) in input.polynomials.chunks(group).enumerate() {
            let started = Instant::now();
            let context = if count > group { format!("polynomial {}: ", index + 1) } else { String::new() };
            let answer = self.solve(operands).map_err(Failure::within(context))?;
            let seconds = started.elapsed() + std::mem::take(&mut setup);
            let line = if options.json {
                answer.json(&options.field, &input.variables, seconds)
            } else {
                answer.plain(&input.variables)
            };
            self.meter.clear();
            writeln!(io::stdout(), "{line}").map_err(Failure::Output)?;
        }
        Ok(())
    }
}

impl Job<'_> {
    fn solve<R: Factorable>(&self, operands: &[MPoly<R>]) -> Result<Answer<R>, Error> {
        let (f, control, algorithm) = (&operands[0], self.control, &self.task.options().algorithm);
        Ok(match self.task {
            Task::Factor(_) => Answer::Factors(f.factor_by(algorithm.parse()?, control)?),
            Task::Squarefree(_) => Answer::Factors(f.squarefree_by(algorithm.parse()?, control)?),
            Task::Separable(_) => Answer::Separable(f.separable_with(control)?),
            Task::Irreducible(_) if algorithm.parse::<Algorithm>()? == Algorithm::Auto || f.is_zero() => {
                Answer::Irreducible(f.is_irreducible_with(control)?)
            }
            Task::Irreducible(_) => {
                Answer::Irreducible(matches!(f.factor_by(algorithm.parse()?, control)?.factors(), [(_, 1)]))
            }
            Task::Roots(_) => Answer::Roots(f.roots_with(control)?),
            Task::Gcd(_) => {
                let gcd =
                    |gcd: MPoly<R>, g| gcd.cofactors_by(g, algorithm.parse()?, control).map(|[gcd, ..]| gcd);
                Answer::Polynomial(operands[1..].iter().try_fold(f.clone(), gcd)?)
            }
            Task::Resultant(_) => Answer::Polynomial(f.resultant_with(
                &operands[1],
                f.variable_count().saturating_sub(1),
                control,
            )?),
            Task::Expand(_) => Answer::Polynomial(f.clone()),
        })
    }
}

impl<R: Factorable> Answer<R> {
    fn plain(self, variables: &[String]) -> String {
        let show = |f: &MPoly<R>| f.display_with(variables).to_string();
        match self {
            Self::Factors(factors) => factors.map(|f| show(&f)).to_string(),
            Self::Separable(decomposition) => decomposition.display_by(show).to_string(),
            Self::Irreducible(verdict) => verdict.to_string(),
            Self::Roots(roots) => format!(
                "[{}]",
                roots.iter().map(|(root, m)| format!("[{root}, {m}]")).collect::<Vec<_>>().join(", ")
            ),
            Self::Polynomial(f) => show(&f),
        }
    }

    fn json(self, field: &str, variables: &[String], seconds: Duration) -> String {
        let show = |f: &MPoly<R>| Value::from(f.display_with(variables).to_string());
        let body: Vec<(&str, Value)> = match self {
            Self::Factors(factors) => {
                let entries = factors.iter().map(|(f, m)| json!({"polynomial": show(f), "multiplicity": m}));
                vec![("unit", show(factors.unit())), ("factors", entries.collect())]
            }
            Self::Separable(decomposition) => {
                let entries = decomposition.factors().iter().map(|g| {
                    json!({"polynomial": show(&g.polynomial), "multiplicity": g.multiplicity, "inseparable_degree": g.inseparable_degree})
                });
                vec![("unit", show(decomposition.content())), ("factors", entries.collect())]
            }
            Self::Irreducible(verdict) => vec![("irreducible", verdict.into())],
            Self::Roots(roots) => vec![(
                "roots",
                roots.iter().map(|(root, m)| json!({"root": root.to_string(), "multiplicity": m})).collect(),
            )],
            Self::Polynomial(f) => vec![("polynomial", show(&f))],
        };
        let head = [("field", field.into()), ("variables", variables.into())];
        let members = head.into_iter().chain(body).chain([("seconds", seconds.as_secs_f64().into())]);
        Value::Object(members.map(|(key, value)| (key.into(), value)).collect::<Map<_, _>>()).to_string()
    }
}
