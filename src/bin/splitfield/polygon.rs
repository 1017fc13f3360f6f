//! Newton polygons as text, JSON and SVG.

use serde_json::{Value, json};
use splitfield::factor::PerfectField;
use splitfield::factor::analytic::{Edge, LocalPolygon, Polygons};
use splitfield::poly::MPoly;
use splitfield::prelude::Elem;

use crate::answer::Answer;

/// The side of one polygon's square and the margin around it, in pixels.
const SIDE: f64 = 240.0;
const MARGIN: f64 = 50.0;

fn centre<K: PerfectField>(at: &LocalPolygon<K>, y: &str) -> String {
    at.centre.as_ref().map_or_else(|| format!("1/{y}"), |centre| centre.display_with(y).to_string())
}

/// The edge polynomial in x and P, with coefficients that are polynomials in y.
fn edge_polynomial<K: PerfectField>(edge: &Edge<K>, variables: &[String]) -> String {
    let (base, length, (h, e)) =
        (edge.polynomial.ring().base(), edge.polynomial.degree().unwrap_or(0), edge.step);
    let coefficients = edge.polynomial.raw_coefficients().iter().enumerate();
    let terms = coefficients
        .flat_map(|(t, c)| c.coefficients().enumerate().map(move |(k, c)| ([(length - t) * h, k, t * e], c)));
    let terms: Vec<([usize; 3], Elem<K>)> = terms.collect();
    let key =
        ["P", "Q", "R"].into_iter().find(|name| variables.iter().all(|taken| taken != name)).unwrap_or("P");
    let polynomial: MPoly<K> = MPoly::from_terms(base.clone(), terms).expect("the terms are over one field");
    polynomial.display_with(&[&variables[0], &variables[1], key]).to_string()
}

pub fn report<K: PerfectField>(polygons: &Polygons<K>, variables: &[String]) -> Answer<K> {
    let (mut lines, mut entries) = (Vec::new(), Vec::new());
    for at in polygons.local() {
        let (centre, mut edges) = (centre(at, &variables[1]), Vec::new());
        lines.push(format!("at {centre}, with multiplicity {}", at.multiplicity));
        for edge in &at.edges {
            let polynomial = edge_polynomial(edge, variables);
            lines.push(format!("  {:?} to {:?}: {polynomial}", edge.ends[0], edge.ends[1]));
            edges.push(json!({"ends": edge.ends, "polynomial": polynomial, "factors": edge.factor_count, "separable": edge.is_separable}));
        }
        entries.push(json!({"centre": centre, "multiplicity": at.multiplicity, "edges": edges}));
    }
    let (bound, absolute) = (polygons.factor_bound(), polygons.absolute_factor_bound());
    let verdict = if polygons.is_non_degenerate() { "non-degenerate:" } else { "degenerate: at most" };
    lines.push(format!("{verdict} {bound} analytic, {absolute} absolute analytic"));
    let members = vec![
        ("polygons", Value::from(entries)),
        ("non_degenerate", polygons.is_non_degenerate().into()),
        ("factor_bound", bound.into()),
        ("absolute_factor_bound", absolute.into()),
    ];
    Answer::Report(lines.join("\n"), members)
}

fn label((x, y): (f64, f64), text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    format!(r#"<text x="{x:.1}" y="{y:.1}">{text}</text>"#)
}

/// The polygons one below another, with the power of x across and that of the centre upwards.
pub fn drawing<K: PerfectField>(polygons: &Polygons<K>, variables: &[String]) -> Answer<K> {
    let (cell, count) = (SIDE + 2.0 * MARGIN, polygons.local().len() as f64);
    let mut svg = vec![format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{cell}" height="{}" font-family="sans-serif" font-size="12"><rect width="100%" height="100%" fill="white"/>"#,
        cell * count
    )];
    for (index, at) in polygons.local().iter().enumerate() {
        let mut vertices: Vec<_> = at.edges.iter().map(|edge| edge.ends[0]).collect();
        vertices.push((0, at.multiplicity));
        let (top, extent) =
            (index as f64 * cell + MARGIN, [vertices[0].0, at.multiplicity].map(|n| n as f64 + 1.0));
        let place = |(i, j): (usize, usize)| {
            (MARGIN + SIDE * i as f64 / extent[0], top + SIDE * (1.0 - j as f64 / extent[1]))
        };
        let path: Vec<_> =
            vertices.iter().map(|&v| place(v)).map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
        let (right, floor, path) = (MARGIN + SIDE, place(vertices[0]).1, path.join(" "));
        svg.push(format!(
            r##"<polygon points="{right},{top} {right},{floor:.1} {path} {MARGIN},{top}" fill="#dce8f5"/>"##
        ));
        svg.push(format!(r#"<path d="M{MARGIN},{top} v{SIDE} h{SIDE}" fill="none" stroke="gray"/>"#));
        svg.push(format!(r##"<polyline points="{path}" fill="none" stroke="#1f5fa8" stroke-width="2"/>"##));
        for &vertex in &vertices {
            let (x, y) = place(vertex);
            svg.push(format!(
                r#"<circle cx="{x:.1}" cy="{y:.1}" r="3"/>{}"#,
                label((x + 6.0, y - 6.0), &format!("{vertex:?}"))
            ));
        }
        svg.push(
            label((MARGIN, top - 10.0), &centre(at, &variables[1]))
                + &label((right + 6.0, top + SIDE), &variables[0]),
        );
    }
    svg.push("</svg>".into());
    Answer::Report(svg.join("\n"), vec![("svg", svg.join("\n").into())])
}
