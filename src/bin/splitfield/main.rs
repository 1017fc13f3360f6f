//! The `splitfield` command: a thin front end to the library.

mod answer;
mod arguments;
mod curves;
mod finite;
mod hex;
mod in_order;
mod input;
mod job;
mod latex;
mod modulo;
mod polygon;
mod progress;
mod route;
mod splitting;

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use clap::CommandFactory;
use splitfield::text::FieldSpec;
use splitfield::{Control, Error};

use arguments::{Action, Arguments, Options, RootFinding, Task};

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

/// Writes a line on standard error that does not stop the command.
fn warn(message: &dyn Display) {
    let _ = writeln!(io::stderr(), "splitfield: warning: {message}");
}

/// The field to work in, and its name: the one that is given or that `Mod` implies, with the text's radicals.
fn field(options: &Options, text: &str, control: &Control) -> Result<(FieldSpec, String), Failure> {
    let variables = options.vars.as_deref().unwrap_or_default();
    let named: FieldSpec = match &options.field {
        Some(name) => control.run(|| name.parse()).map_err(Failure::within("--field: "))?,
        None => control.run(|| FieldSpec::from_moduli(text, variables)).map_err(Failure::within(""))?,
    };
    if options.vars.is_none() {
        named.warnings().iter().for_each(|warning| warn(warning));
    }
    let field = control
        .run(|| named.clone().with_radicals_of(text, variables, control))
        .map_err(Failure::within(""))?;
    let name = options.field.clone().filter(|_| field == named).unwrap_or_else(|| field.to_string());
    Ok((field, name))
}

fn run(task: &Task) -> Result<(), Failure> {
    let options = task.options();
    let text = if task.has_input() { input::read(task)? } else { String::new() };
    let meter = progress::Meter::new();
    let route = route::Route::new(&options.algorithm);
    let token = splitfield::algebra::CancelToken::new();
    let control = route.attach(meter.attach(control(options).with_cancel_token(token.clone())));

    let started = Instant::now();
    let job = job::Job {
        task,
        text: &text,
        field: "Z",
        control: &control,
        token: &token,
        meter: &meter,
        route: &route,
        hex: None,
        started,
    };
    if let Task::Roots(RootFinding { modulo: Some(modulus), max_roots, .. }) = task {
        return modulo::run(&job, modulus, *max_roots);
    }

    let (field, name) = field(options, &text, &control)?;
    let hex = options.hex.then(|| hex::Hex::new(task, &field, &control)).transpose()?;
    let job = job::Job { field: &name, hex: hex.as_ref(), ..job };
    let outcome = match task {
        Task::Primitive { .. } | Task::Search(_) => {
            field.finite_field(&control).map(|field| finite::run(&job, field))
        }
        _ if task.needs_extensions() => field.visit_field(job, &control),
        _ => field.visit(job, &control),
    };
    meter.clear();
    let is_given = options.field.as_ref() == Some(&name);
    outcome.map_err(Failure::within(if is_given {
        "--field: ".into()
    } else {
        format!("the field {name}: ")
    }))?
}

fn main() -> ExitCode {
    let outcome = match Arguments::read().action {
        Action::Solve(task) => run(&task),
        Action::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "splitfield", &mut script);
            io::stdout().write_all(&script).map_err(Failure::Output)
        }
    };
    ExitCode::from(outcome.map_or_else(Failure::report, |()| 0))
}
