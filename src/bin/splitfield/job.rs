//! Runs a subcommand over a ring, and writes its answers.

use std::io::{self, Write};
use std::time::Instant;

use splitfield::factor::{Algorithm, Factorable};
use splitfield::poly::MPoly;
use splitfield::text::{Reader, RingVisitor};
use splitfield::{Control, Error};

use crate::Failure;
use crate::answer::Answer;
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

impl RingVisitor for Job<'_> {
    type Output = Result<(), Failure>;

    fn visit<R: Factorable>(self, ring: R) -> Self::Output {
        self.run(ring, &|operands, _| self.solve(operands))
    }
}

/// Finds the answer for some operands, given the names of the variables.
type Solver<'a, R> = dyn Fn(&[MPoly<R>], &[String]) -> Result<Answer<R>, Error> + 'a;

impl Job<'_> {
    pub fn run<R: Factorable>(&self, ring: R, solve: &Solver<R>) -> Result<(), Failure> {
        let (options, mut setup) = (self.task.options(), self.started.elapsed());
        if options.algorithm != "auto" && !self.task.has_algorithms() {
            return Err(Failure::Usage("this subcommand has no choice of --algorithm".into()));
        } else if options.latex && matches!(self.task, Task::Polygon { .. }) {
            return Err(Failure::Usage("polygons have no LaTeX form: use --svg".into()));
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
            let answer =
                self.control.run(|| solve(operands, &input.variables)).map_err(Failure::within(context))?;
            let seconds = started.elapsed() + std::mem::take(&mut setup);
            let line = if options.json {
                answer.json(&options.field, &input.variables, seconds)
            } else if options.latex {
                crate::latex::typeset(&answer.plain(&input.variables))
            } else {
                answer.plain(&input.variables)
            };
            self.meter.clear();
            writeln!(io::stdout(), "{line}").map_err(Failure::Output)?;
        }
        Ok(())
    }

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
            Task::Count(_) => Answer::Count(f.factor_by(algorithm.parse()?, control)?.len()),
            _ => Answer::Polynomial(f.clone()),
        })
    }
}
