//! The subcommands that need algebraic extensions of the field: those on curves, absolute factors, and
//! splitting fields.

use serde_json::{Value, json};
use splitfield::factor::absolute::{self, AbsoluteFactor};
use splitfield::factor::analytic::{Branches, Polygons};
use splitfield::factor::{AbsoluteAlgorithm, PerfectField, Scope, critical, gao};
use splitfield::fraction::Fraction;
use splitfield::poly::{BiPoly, MPoly};
use splitfield::text::FieldVisitor;
use splitfield::{Control, Error};

use crate::answer::Answer;
use crate::arguments::Task;
use crate::job::Job;
use crate::{Failure, polygon, splitting};

impl FieldVisitor for Job<'_> {
    type Output = Result<(), Failure>;

    fn visit<K: PerfectField>(self, field: K) -> Self::Output {
        self.run(field, &|operands, variables| solve(self.task, &operands[0], variables, self.control))
    }
}

fn solve<K: PerfectField>(
    task: &Task,
    quotient: &Fraction<K>,
    variables: &[String],
    control: &Control,
) -> Result<Answer<K>, Error> {
    use AbsoluteAlgorithm::{Critical, Gao};
    let f = quotient.numerator();
    let (algorithm, generator) = (task.options().algorithm.parse()?, fresh_name(f.ring(), variables));
    let count = |scope| match (algorithm, scope) {
        (Critical, _) => critical::count(f, scope, control),
        (Gao, _) => gao::count(f, scope, control),
        (_, Scope::Absolute) => Ok(absolute::factor(f, &generator, algorithm, control)?.count()),
        _ => Ok(f.factor_with(control)?.len()),
    };
    Ok(match task {
        Task::Factor(_) if algorithm == Gao => {
            Answer::Factors(quotient.decompose(&|f| gao::factor(f, control))?)
        }
        Task::Factor(_) => Answer::Factors(quotient.decompose(&|f| critical::factor(f, control))?),
        Task::Count(question) => Answer::Count(count(question.scope())?),
        Task::Irreducible(question) if algorithm == Critical => {
            Answer::Irreducible(critical::is_irreducible(f, question.scope(), control)?)
        }
        Task::Irreducible(question) => Answer::Irreducible(
            !f.is_constant()
                && matches!(f.squarefree_with(control)?.factors(), [(_, 1)])
                && count(question.scope())? == 1,
        ),
        Task::Analytic { precision, .. } => {
            analytic(&curve(f)?, precision.map(usize::from), variables, control)?
        }
        Task::SplittingField { max_degree, .. } => splitting::report(f, &generator, *max_degree, control)?,
        Task::Polygon { svg, .. } => {
            let polygons = Polygons::new(&curve(f)?, control)?;
            if *svg { polygon::drawing(&polygons, variables) } else { polygon::report(&polygons, variables) }
        }
        _ => {
            let found = absolute::factor(f, &generator, algorithm, control)?;
            absolute_report(found.unit().to_string(), found.factors(), variables)
        }
    })
}

fn fresh_name<K: PerfectField>(field: &K, variables: &[String]) -> String {
    let taken: Vec<_> =
        field.generators().into_iter().map(|(name, _)| name).chain(variables.iter().cloned()).collect();
    let mut names = ('a'..='d').map(String::from).chain((1..=taken.len()).map(|i| format!("a{i}")));
    names.find(|name| !taken.contains(name)).expect("there are more names than are taken")
}

fn curve<K: PerfectField>(f: &MPoly<K>) -> Result<BiPoly<K>, Error> {
    match f.variable_count() {
        2 => f.to_bivariate(0, 1),
        count => Err(Error::InvalidInput(format!(
            "this needs two variables, not {count}: name them with --vars x,y"
        ))),
    }
}

/// The product of a unit and some factors that have their own brackets.
fn product(unit: &str, factors: impl Iterator<Item = String>) -> String {
    let unit = if unit.contains(' ') { format!("({unit})") } else { unit.into() };
    let parts: Vec<_> = (unit != "1").then_some(unit).into_iter().chain(factors).collect();
    if parts.is_empty() { "1".into() } else { parts.join(" * ") }
}

fn absolute_report<K: PerfectField>(
    unit: String,
    factors: &[AbsoluteFactor<K>],
    variables: &[String],
) -> Answer<K> {
    let (mut powers, mut entries) = (Vec::new(), Vec::new());
    for AbsoluteFactor { polynomial, multiplicity, .. } in factors {
        let (field, text) = (polynomial.ring(), polynomial.display_with(variables).to_string());
        let minimal = field.modulus().display_with(field.name()).to_string();
        let base = if field.modulus().degree() == Some(1) {
            format!("({text})")
        } else {
            format!("norm({text}, {minimal})")
        };
        powers.push(if *multiplicity > 1 { format!("{base}^{multiplicity}") } else { base });
        entries.push(json!({"polynomial": text, "multiplicity": multiplicity, "generator": field.name(), "minimal_polynomial": minimal}));
    }
    Answer::Report(
        product(&unit, powers.into_iter()),
        vec![("unit", unit.into()), ("factors", entries.into())],
    )
}

fn analytic<K: PerfectField>(
    f: &BiPoly<K>,
    precision: Option<usize>,
    variables: &[String],
    control: &Control,
) -> Result<Answer<K>, Error> {
    let precision = precision.unwrap_or(f.degree_x().unwrap_or(0) + 1);
    let branches = Branches::new(f, control)?;
    let factors = branches.factors(precision, control)?;
    let unit = branches.unit().truncated(precision).display_with(&variables[0]).to_string();
    let texts: Vec<_> =
        factors.iter().map(|g| MPoly::from(&g.polynomial).display_with(variables).to_string()).collect();
    let entries = factors.iter().zip(&texts).map(|(g, text)| {
        json!({"polynomial": text, "ramification_index": g.ramification_index, "residue_degree": g.residue_degree, "at_infinity": g.is_at_infinity})
    });
    let plain = format!(
        "{} + O({}^{precision})",
        product(&unit, texts.iter().map(|text| format!("({text})"))),
        variables[0]
    );
    let members = vec![
        ("precision", precision.into()),
        ("unit", unit.into()),
        ("factors", entries.collect::<Value>()),
        ("separability_order", branches.separability_order(control)?.into()),
    ];
    Ok(Answer::Report(plain, members))
}
