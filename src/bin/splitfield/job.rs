//! Runs a subcommand over a ring, and writes its answers.

use std::io::{self, Write};
use std::time::{Duration, Instant};

use splitfield::algebra::CancelToken;
use splitfield::factor::{Algorithm, Factorable};
use splitfield::fraction::Fraction;
use splitfield::poly::{MPoly, Poly};
use splitfield::text::{Reader, RingVisitor, Warning};
use splitfield::{Control, Error};

use crate::answer::{Answer, Printed};
use crate::arguments::{Factoring, Task};
use crate::hex::Hex;
use crate::progress::Meter;
use crate::route::Route;
use crate::{Failure, in_order, latex, warn};

pub(crate) struct Job<'a> {
    pub task: &'a Task,
    pub text: &'a str,
    /// The name of the field.
    pub field: &'a str,
    pub control: &'a Control,
    /// The control's.
    pub token: &'a CancelToken,
    pub meter: &'a Meter,
    pub route: &'a Route,
    /// How to write the field's elements, if it is not as usual.
    pub hex: Option<&'a Hex>,
    /// When the building of the field began.
    pub started: Instant,
}

impl RingVisitor for Job<'_> {
    type Output = Result<(), Failure>;

    fn visit<R: Factorable>(self, ring: R) -> Self::Output {
        self.run(ring, &|operands, _| self.solve(operands))
    }
}

/// The dense form of a polynomial in which at most one variable occurs.
pub fn univariate<R: Factorable>(f: &MPoly<R>) -> Result<Poly<R>, Error> {
    match f.occurring_variables()[..] {
        [] => Ok(f.leading_coefficient().into()),
        [variable] => f.to_univariate(variable),
        _ => Err(Error::InvalidInput("this needs a polynomial in one variable".into())),
    }
}

/// Finds the answer for some operands, given the names of the variables.
type Solver<'a, R> = dyn Fn(&[Fraction<R>], &[String]) -> Result<Answer<R>, Error> + Sync + 'a;

/// The input with its ring hidden, so that the code that goes through it is compiled once.
struct Batch<'a> {
    variables: &'a [String],
    warnings: &'a [Warning],
    /// For each operand, whether it has no denominator.
    are_polynomials: Vec<bool>,
    /// The answer for a number of operands from a first one, and the time that it took without printing.
    answer: &'a (dyn Fn(usize, usize) -> Result<(Printed, Duration), Error> + Sync),
}

impl Job<'_> {
    pub fn run<R: Factorable>(&self, ring: R, solve: &Solver<R>) -> Result<(), Failure> {
        let options = self.task.options();
        let setup = self.started.elapsed();
        self.check_options()?;
        let mut reader =
            Reader::new(ring).with_one_per_line(options.lines).with_control(self.control.clone());
        if let Some(names) = &options.vars {
            reader = reader.with_variables(names);
        }
        let input = reader.read_quotients(self.text).map_err(Failure::within(""))?;

        let answer = |first: usize, count: usize| {
            let started = Instant::now();
            let answer =
                self.control.run(|| solve(&input.quotients[first..first + count], &input.variables))?;
            let seconds = started.elapsed();
            Ok((
                answer.printed(&input.variables, options.json, &|text| self.restyle(text, &input.variables)),
                seconds,
            ))
        };
        let are_polynomials = input.quotients.iter().map(Fraction::is_polynomial).collect();
        let batch = Batch {
            variables: &input.variables,
            warnings: &input.warnings,
            are_polynomials,
            answer: &answer,
        };
        self.write_answers(&batch, setup)
    }

    /// Writes the one answer of a task that has no input.
    pub fn run_once(
        &self,
        variables: &[String],
        solve: &(dyn Fn() -> Result<Printed, Error> + Sync),
    ) -> Result<(), Failure> {
        let setup = self.started.elapsed();
        self.check_options()?;
        let answer = |_, _| {
            let started = Instant::now();
            Ok((self.control.run(solve)?, started.elapsed()))
        };
        self.write_answers(
            &Batch { variables, warnings: &[], are_polynomials: vec![true], answer: &answer },
            setup,
        )
    }

    /// The text of a polynomial or an element, in the form that was asked for.
    pub fn restyle(&self, text: String, variables: &[String]) -> String {
        match self.hex {
            Some(hex) => hex.rewrite(&text, variables),
            None => text,
        }
    }

    fn check_options(&self) -> Result<(), Failure> {
        let options = self.task.options();
        if options.algorithm != "auto" && !self.task.has_algorithms() {
            Err(Failure::Usage("this subcommand has no choice of --algorithm".into()))
        } else if options.latex && matches!(self.task, Task::Polygon { .. }) {
            Err(Failure::Usage("polygons have no LaTeX form: use --svg".into()))
        } else {
            Ok(())
        }
    }

    /// How many of the operands make one question.
    fn group_size(&self, count: usize) -> Result<usize, Failure> {
        match self.task {
            Task::Gcd(_) if count < 2 => Err(Failure::Usage(
                "gcd needs two polynomials: give two arguments, or separate them with `;`".into(),
            )),
            Task::Resultant(_) if count != 2 => {
                Err(Failure::Usage(format!("resultant needs two polynomials, not {count}")))
            }
            Task::Gcd(_) | Task::Resultant(_) => Ok(count),
            _ => Ok(1),
        }
    }

    /// `setup` is the time that the field took, which counts towards the first answer.
    fn write_answers(&self, batch: &Batch, mut setup: Duration) -> Result<(), Failure> {
        let count = batch.are_polynomials.len();
        let group = self.group_size(count)?;
        let context =
            |index: usize| if count > 1 { format!("polynomial {}: ", index + 1) } else { String::new() };
        batch.warnings.iter().for_each(|warning| warn(warning));
        if !self.task.takes_quotients()
            && let Some(index) = batch.are_polynomials.iter().position(|is_polynomial| !is_polynomial)
        {
            let cause = match self.task {
                Task::Factor(_) => "--max-degree takes no quotient",
                _ => "only factor, squarefree and expand take a quotient",
            };
            return Err(Failure::Usage(format!(
                "{}the denominator does not cancel, and {cause}",
                context(index)
            )));
        }

        // Building the field and cancelling have run algorithms too.
        self.route.take_notice();
        // A notice is about the last input, so a named algorithm takes one at a time.
        let threads = if self.task.options().algorithm == "auto" { self.control.threads() } else { 1 };
        let solve = |index: usize| (batch.answer)(index * group, group);
        in_order::for_each(count.div_ceil(group), threads, self.token, &solve, &mut |index, answer| {
            let context = if group == 1 { context(index) } else { String::new() };
            let (printed, seconds) = answer.map_err(Failure::within(&context))?;
            let line = match printed {
                Printed::Plain(text) if self.task.options().latex => latex::typeset(&text),
                Printed::Plain(text) => text,
                Printed::Members(members) => crate::answer::json(
                    self.field,
                    batch.variables,
                    members,
                    seconds + std::mem::take(&mut setup),
                ),
            };
            self.meter.clear();
            if let Some(notice) = self.route.take_notice() {
                warn(&format_args!("{context}{notice}"));
            }
            writeln!(io::stdout(), "{line}").map_err(Failure::Output)
        })
    }

    fn solve<R: Factorable>(&self, operands: &[Fraction<R>]) -> Result<Answer<R>, Error> {
        let control = self.control;
        let algorithm = &self.task.options().algorithm;
        let quotient = &operands[0];
        let f = quotient.numerator();
        Ok(match self.task {
            Task::Factor(Factoring { max_degree: Some(degree), .. }) => {
                Answer::SomeFactors(f.factors_up_to_with(*degree, control)?)
            }
            Task::Factor(_) => {
                Answer::Factors(quotient.decompose(&|f| f.factor_by(algorithm.parse()?, control))?)
            }
            Task::Squarefree(_) => {
                Answer::Factors(quotient.decompose(&|f| f.squarefree_by(algorithm.parse()?, control))?)
            }
            Task::Separable(_) => Answer::Separable(f.separable_with(control)?),
            Task::Irreducible(_) if algorithm.parse::<Algorithm>()? == Algorithm::Auto || f.is_zero() => {
                Answer::Irreducible(f.is_irreducible_with(control)?)
            }
            Task::Irreducible(_) => {
                Answer::Irreducible(matches!(f.factor_by(algorithm.parse()?, control)?.factors(), [(_, 1)]))
            }
            Task::Roots(_) => Answer::Roots(f.roots_with(control)?),
            Task::Gcd(_) => {
                let gcd = |a: &MPoly<R>, b: &Fraction<R>| {
                    a.cofactors_by(b.numerator(), algorithm.parse()?, control).map(|[gcd, ..]| gcd)
                };
                let first = gcd(f, &operands[1])?;
                Answer::Polynomial(operands[2..].iter().try_fold(first, |a, b| gcd(&a, b))?)
            }
            Task::Resultant(_) => {
                let main = f.variable_count().saturating_sub(1);
                Answer::Polynomial(f.resultant_with(operands[1].numerator(), main, control)?)
            }
            Task::Count(_) => Answer::Count(f.factor_by(algorithm.parse()?, control)?.len()),
            _ if quotient.is_polynomial() => Answer::Polynomial(f.clone()),
            _ => Answer::Quotient(f.clone(), quotient.denominator()),
        })
    }
}
