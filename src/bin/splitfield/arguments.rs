//! The command line.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Command, CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum};
use splitfield::algebra::Limits;
use splitfield::factor::Scope;

const EXAMPLES: &str = "\
Examples:
  splitfield factor 'x^4 - y^4'
  splitfield factor --field 'Q[i]/(i^2 + 1)' 'x^4 - y^4'
  splitfield factor 'x^2 - 2*sqrt(2)*x + 2' '(x^2 - 1)/(x^2 + 2*x + 1)'
  splitfield absolute 'x^2 - 2*y^2'
  splitfield analytic --precision 6 'y^2 - x^2 - x^3'
  splitfield roots --field 'GF(2^8)' 'x^2 + x + 1'
  splitfield roots --modulo 2^64 'x^2 - 17'
  splitfield search --field 'GF(2)' --degree 32 --primitive --hex
  splitfield gcd --field 'GF(5)' 'x^2 - y^2' 'x^3 - y^3'
  splitfield separable --json --field 'GF(3)' --vars x,y < curve.txt

Exit status: 0 for an answer, 2 for bad input, 3 for a limit or a time-out.";

/// Hides from clap the `-` that starts a polynomial. No real argument has this character.
const OPERAND_MARK: &str = "\0";

/// Factors polynomials.
#[derive(Parser)]
#[command(name = "splitfield", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub action: Action,
}

impl Arguments {
    /// The process's arguments, among which options and polynomials may come in any order.
    pub fn read() -> Self {
        let command = Self::command();
        let mut words: Vec<OsString> = std::env::args_os().collect();
        if let Some(subcommand) = words.get(1).and_then(|name| command.find_subcommand(name))
            && subcommand.get_name() != "completions"
        {
            mark_operands(subcommand, &mut words[2..]);
        }
        Self::from_arg_matches(&command.get_matches_from(words)).unwrap_or_else(|error| error.exit())
    }
}

/// Marks the words that start with `-` and are neither options nor their values.
fn mark_operands(subcommand: &Command, words: &mut [OsString]) {
    let mut is_value = false;
    for word in words {
        let Some(text) = word.to_str().filter(|text| !is_value && text.starts_with('-')) else {
            is_value = false;
            continue;
        };
        // An option with one dash is left for clap to refuse.
        let name = text.trim_start_matches('-').split('=').next();
        match subcommand.get_arguments().find(|option| option.get_long() == name) {
            Some(option) => is_value = option.get_action().takes_values() && !text.contains('='),
            None if matches!(text, "-" | "--" | "-h" | "--help") => {}
            None => *word = format!("{OPERAND_MARK}{text}").into(),
        }
    }
}

#[derive(Subcommand)]
pub enum Action {
    #[command(flatten)]
    Solve(Box<Task>),
    /// A script that completes this command in a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Subcommand)]
pub enum Task {
    /// The irreducible factors
    Factor(Factoring),
    /// One square-free factor for each multiplicity
    Squarefree(Options),
    /// The separable decomposition in the last variable
    Separable(Options),
    /// Whether the polynomial is irreducible
    Irreducible(Question),
    /// Whether a polynomial in one variable over a finite field is primitive
    Primitive {
        #[command(flatten)]
        options: Options,
        /// Read no polynomial, and find the field's least primitive element
        #[arg(long, conflicts_with_all = ["polynomial", "file", "lines"])]
        element: bool,
    },
    /// An irreducible polynomial of a given degree over a finite field
    Search(Searching),
    /// The number of distinct irreducible factors
    Count(Question),
    /// The irreducible factors over the algebraic closure
    Absolute(Options),
    /// The irreducible factors over power series in the first of two variables
    Analytic {
        #[command(flatten)]
        options: Options,
        /// The power of the first variable at which to truncate [default: its degree plus 1]
        #[arg(long, value_name = "N")]
        precision: Option<NonZeroUsize>,
    },
    /// The Newton polygons where the first of two variables is zero
    Polygon {
        #[command(flatten)]
        options: Options,
        /// Draw them
        #[arg(long)]
        svg: bool,
    },
    /// The roots in the field of a polynomial in one variable
    Roots(RootFinding),
    /// The least field that holds all the roots of a polynomial in one variable, and those roots
    SplittingField {
        #[command(flatten)]
        options: Options,
        /// Refuse a field of higher degree over the given one
        #[arg(long, value_name = "N", default_value_t = 500)]
        max_degree: usize,
    },
    /// The greatest common divisor of two or more polynomials
    Gcd(Options),
    /// The resultant of two polynomials in the last variable
    Resultant(Options),
    /// The polynomial, multiplied out
    Expand(Options),
}

#[derive(Args)]
pub struct Factoring {
    #[command(flatten)]
    options: Options,
    /// List only the factors of at most this total degree
    #[arg(long, value_name = "N", conflicts_with = "algorithm")]
    pub max_degree: Option<usize>,
}

#[derive(Args)]
pub struct RootFinding {
    #[command(flatten)]
    options: Options,
    /// Find the roots of an integer polynomial modulo this number, such as 2^64
    #[arg(long, value_name = "N", conflicts_with = "field")]
    pub modulo: Option<String>,
    /// Refuse to list more roots than this
    #[arg(long, value_name = "N", default_value_t = 1_000_000, requires = "modulo")]
    pub max_roots: usize,
}

#[derive(Args)]
#[command(mut_arg("polynomial", |a| a.hide(true)), mut_arg("file", |a| a.hide(true)), mut_arg("lines", |a| a.hide(true)))]
pub struct Searching {
    #[command(flatten)]
    options: Options,
    /// The degree
    #[arg(long, value_name = "N", conflicts_with_all = ["polynomial", "file", "lines"])]
    pub degree: usize,
    /// Find a primitive polynomial
    #[arg(long)]
    pub primitive: bool,
    /// Which one to find
    #[arg(long, value_enum, default_value = "least")]
    pub choice: Choice,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Choice {
    /// The least in lexicographic order
    Least,
    /// The least of those with the fewest terms
    LowestWeight,
    /// The one that --seed decides
    Random,
    /// The Conway polynomial, over a prime field
    Conway,
}

#[derive(Args)]
pub struct Question {
    #[command(flatten)]
    options: Options,
    /// Over the algebraic closure
    #[arg(long)]
    absolute: bool,
}

impl Question {
    pub fn scope(&self) -> Scope {
        if self.absolute { Scope::Absolute } else { Scope::Rational }
    }
}

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Options {
    /// The polynomials; `;` also separates them [default: standard input]
    polynomial: Vec<String>,
    /// Read the input from a file
    #[arg(long, value_name = "PATH", conflicts_with = "polynomial")]
    pub file: Option<PathBuf>,
    /// Read one polynomial from each line
    #[arg(long)]
    pub lines: bool,
    /// Q, Z, GF(p) or GF(p^k), with any number of steps such as (s,t), (sqrt(2)) or `[a]/(m)`
    /// [default: Q, or the field that `Mod` names]
    #[arg(long)]
    pub field: Option<String>,
    /// The variables, with the main one last [default: the names in the input, sorted]
    #[arg(long, value_name = "X,Y", value_delimiter = ',')]
    pub vars: Option<Vec<String>>,
    /// Write one line of JSON for each answer
    #[arg(long)]
    pub json: bool,
    /// Write each answer as LaTeX
    #[arg(long, conflicts_with = "json")]
    pub latex: bool,
    /// Write the elements of GF(p) or GF(2^k) in hexadecimal
    #[arg(long, conflicts_with = "latex")]
    pub hex: bool,
    /// The route to take, which never changes the answer
    ///
    /// factor, irreducible, count: auto, lecerf, lecerf-deterministic, critical, gao.
    /// absolute, and with --absolute: auto, critical, gao.
    /// squarefree: auto, horowitz, musser, yun, ezsqfr, yun-hensel.
    /// gcd: auto, brown, zippel, ez, hu-monagan.
    #[arg(long, value_name = "NAME", default_value = "auto", verbatim_doc_comment)]
    pub algorithm: String,
    /// How many threads to use [default: one for each core]
    #[arg(long, value_name = "N", value_parser = threads)]
    pub threads: Option<NonZeroUsize>,
    /// The seed of random choices, which changes no answer but that of a random search
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub seed: u64,
    /// Give up after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    #[command(flatten)]
    pub limits: LimitOptions,
}

#[derive(Args)]
#[command(next_help_heading = "Limits")]
pub struct LimitOptions {
    /// Open brackets
    #[arg(long, value_name = "N", default_value_t = Limits::default().nesting)]
    max_nesting: usize,
    /// The degree in any variable
    #[arg(long, value_name = "N", default_value_t = Limits::default().exponent)]
    max_exponent: u64,
    /// Terms, once the input is multiplied out
    #[arg(long, value_name = "N", default_value_t = Limits::default().terms)]
    max_terms: usize,
    /// The estimated memory for one step, in MiB
    #[arg(long, value_name = "MIB", default_value_t = Limits::default().memory >> 20)]
    max_memory: u64,
}

impl LimitOptions {
    pub fn resolve(&self) -> Limits {
        let mut limits = Limits::default();
        (limits.nesting, limits.exponent, limits.terms) =
            (self.max_nesting, self.max_exponent, self.max_terms);
        limits.memory = self.max_memory.saturating_mul(1 << 20);
        limits
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    text.parse()
        .ok()
        .and_then(|s| Duration::try_from_secs_f64(s).ok())
        .ok_or("expected a number of seconds, such as 2.5")
}

fn threads(text: &str) -> Result<NonZeroUsize, &'static str> {
    text.parse()
        .ok()
        .filter(|count: &NonZeroUsize| count.get() <= 1024)
        .ok_or("expected a number from 1 to 1024")
}

impl Task {
    pub fn options(&self) -> &Options {
        match self {
            Self::Factor(Factoring { options, .. })
            | Self::Squarefree(options)
            | Self::Separable(options)
            | Self::Irreducible(Question { options, .. })
            | Self::Count(Question { options, .. })
            | Self::Absolute(options)
            | Self::Analytic { options, .. }
            | Self::Polygon { options, .. }
            | Self::Roots(RootFinding { options, .. })
            | Self::Primitive { options, .. }
            | Self::Search(Searching { options, .. })
            | Self::SplittingField { options, .. }
            | Self::Expand(options)
            | Self::Resultant(options)
            | Self::Gcd(options) => options,
        }
    }

    pub fn has_algorithms(&self) -> bool {
        use Task::*;
        matches!(self, Factor(_) | Irreducible(_) | Count(_) | Absolute(_) | Squarefree(_) | Gcd(_))
    }

    /// Whether the answer has a form for a quotient of polynomials.
    pub fn takes_quotients(&self) -> bool {
        matches!(
            self,
            Self::Factor(Factoring { max_degree: None, .. }) | Self::Squarefree(_) | Self::Expand(_)
        )
    }

    /// Whether there are polynomials to read.
    pub fn has_input(&self) -> bool {
        !matches!(self, Self::Search(_) | Self::Primitive { element: true, .. })
    }

    /// Whether every element in the answer lies in the given field, and is printed as part of a polynomial.
    pub fn has_hex_form(&self) -> bool {
        matches!(self, Self::Factor(_) | Self::Irreducible(_) | Self::Count(_)) || !self.needs_extensions()
    }

    /// Whether the work takes algebraic extensions of the field.
    pub fn needs_extensions(&self) -> bool {
        let is_named = matches!(&*self.options().algorithm, "critical" | "gao");
        match self {
            Self::Absolute(_)
            | Self::Analytic { .. }
            | Self::Polygon { .. }
            | Self::SplittingField { .. } => true,
            Self::Irreducible(question) | Self::Count(question) => is_named || question.absolute,
            Self::Factor(_) => is_named,
            _ => false,
        }
    }

    /// The polynomials on the command line.
    pub fn operands(&self) -> Vec<&str> {
        let operands = self.options().polynomial.iter();
        operands.map(|operand| operand.strip_prefix(OPERAND_MARK).unwrap_or(operand)).collect()
    }
}
