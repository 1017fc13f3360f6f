//! The `splitfield` command: a thin front end to the library.

mod answer;
mod arguments;
mod curves;
mod input;
mod job;
mod latex;
mod polygon;
mod progress;

use std::io::{self, Write};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use clap::{CommandFactory, Parser};
use splitfield::text::FieldSpec;
use splitfield::{Control, Error};

use arguments::{Action, Arguments, Options, Task};

/// Big integers and short polynomials make many small allocations.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const BAD_INPUT: u8 = 2;
const LIMIT: u8 = 3;

/// Why the command stops early.
pub(crate) enum Failure {
    Library { context: String, error: Error },
    Usage(String),
    Output(io::Error),
}

impl Failure {
    fn within(context: impl Into<String>) -> impl FnOnce(Error) -> Self {
        |error| Self::Library { context: context.into(), error }
    }

    fn report(self) -> u8 {
        let (message, status) = match self {
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => return 0,
            Self::Output(error) => (format!("cannot write the output: {error}"), 1),
            Self::Usage(message) => (message, BAD_INPUT),
            Self::Library { context, error } => {
                let is_limit =
                    matches!(error, Error::LimitExceeded { .. } | Error::TimedOut | Error::Cancelled);
                (format!("{context}{error}"), if is_limit { LIMIT } else { BAD_INPUT })
            }
        };
        // Nothing more can be done if standard error is closed too.
        let _ = writeln!(io::stderr(), "splitfield: {message}");
        status
    }
}

fn control(options: &Options) -> Control {
    let threads =
        options.threads.or_else(|| std::thread::available_parallelism().ok()).map_or(1, usize::from);
    let control =
        Control::new().with_seed(options.seed).with_threads(threads).with_limits(options.limits.resolve());
    let Some(timeout) = options.timeout else { return control };
    // The library stops by itself. This ends one operation on enormous integers, or a slow printing.
    std::thread::spawn(move || {
        std::thread::sleep(timeout.saturating_add(Duration::from_millis(900)));
        std::process::exit(Failure::within("")(Error::TimedOut).report().into());
    });
    control.with_timeout(timeout)
}

fn run(task: &Task) -> Result<(), Failure> {
    let options = task.options();
    let text = input::read(task)?;
    let meter = progress::Meter::new();
    let control = meter.attach(control(options));
    let started = Instant::now();
    let field: FieldSpec = control.run(|| options.field.parse()).map_err(Failure::within("--field: "))?;
    let job = job::Job { task, text: &text, control: &control, meter: &meter, started };
    let outcome =
        if task.needs_extensions() { field.visit_field(job, &control) } else { field.visit(job, &control) };
    meter.clear();
    outcome.map_err(Failure::within("--field: "))?
}

fn main() -> ExitCode {
    let outcome = match Arguments::parse().action {
        Action::Solve(task) => run(&task),
        Action::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "splitfield", &mut script);
            io::stdout().write_all(&script).map_err(Failure::Output)
        }
    };
    ExitCode::from(outcome.map_or_else(Failure::report, |()| 0))
}
