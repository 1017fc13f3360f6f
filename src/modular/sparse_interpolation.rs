//! Sparse interpolation of divisors, one variable at a time, from bivariate images. After Zippel,
//! *Probabilistic Algorithms for Sparse Polynomials*.
//!
//! The divisors are known with the later variables set to a random point α. Their monomials are taken
//! as the skeleton of the next stage, which frees one more variable x:
//!
//! 1. The variables that were freed before run through the powers of a second random point β.
//! 2. At each power, the caller finds the divisors' images in x and the main variable y.
//! 3. An image is known only up to a constant. Setting x back to its value in α fixes that, so no
//!    leading coefficient needs to be known or imposed.
//! 4. Transposed Vandermonde systems give the coefficients.
//!
//! No coefficient of a divisor may vanish at α, and a skeleton's monomials must differ at β. Both are
//! likely in a large field. The result is not certain, so the caller verifies it.

use super::images::term_values;
use super::progression::{Images, Progression};
use super::random_point;
use super::vandermonde::solve_vandermonde;
use crate::algebra::{Control, FiniteField, Random, Result, Ring, sorting};
use crate::cutoffs;
use crate::kernel::runtime::threads;
use crate::poly::{BiPoly, MPoly, Poly, Terms};

/// Step 2. It takes the inputs' bivariate images, the divisors' fibres at `x = value`, and that value.
/// It returns constant multiples of the divisors' bivariate images, or `None` if the point is unlucky.
pub type SolveImage<'a, F> =
    dyn Fn(&[BiPoly<F>], &[Poly<F>], &<F as Ring>::Element) -> Result<Option<Vec<BiPoly<F>>>> + Sync + 'a;

/// For each power of y, the indices of the terms that have it.
type Skeleton = Vec<Vec<usize>>;

/// A problem whose answer is some divisors of the inputs.
pub struct SparseInterpolation<'a, F: FiniteField> {
    pub inputs: &'a [&'a MPoly<F>],
    /// The variable y.
    pub main: usize,
    /// The point α. No coordinate is zero, unless there are only two variables.
    pub point: &'a [F::Element],
    pub solve_image: &'a SolveImage<'a, F>,
    pub control: &'a Control,
}

impl<F: FiniteField> SparseInterpolation<'_, F> {
    /// The divisors that have these univariate images at α, or `None` on bad luck.
    pub fn divisors(&self, images: &[Poly<F>], rng: &mut Random) -> Result<Option<Vec<MPoly<F>>>> {
        let field = self.inputs[0].ring();
        let degrees = self.inputs[0].degrees();
        let variables = order_of_stages(&degrees, self.main);
        let beta = random_point(field, degrees.len(), rng);

        let mut inputs = Vec::new();
        for &f in self.inputs {
            let weights = term_values(f, self.point, &[self.main, variables[0]]);
            inputs.push(Progression { f, weights, ratios: vec![field.one(); f.term_count()] });
        }
        let mut divisors = Vec::new();
        for image in images {
            divisors.push(MPoly::from_dense(image, self.main, degrees.len()));
        }

        // The coordinates of β for the variables that are free so far.
        let mut freed = vec![None; degrees.len()];
        for (stage, &x) in variables.iter().enumerate() {
            self.control.report("sparse interpolation", stage, variables.len())?;
            if stage > 0 {
                // x leaves the weights, and the variable of the stage before joins the ratios.
                let inverse = field.inv(&self.point[x]).expect("no coordinate is zero");
                let previous = variables[stage - 1];
                for input in &mut inputs {
                    input.weights = input.f.times_powers(std::mem::take(&mut input.weights), x, &inverse);
                    input.ratios =
                        input.f.times_powers(std::mem::take(&mut input.ratios), previous, &beta[previous]);
                }
            }

            let mut known = Vec::new();
            for f in &divisors {
                let ratios = f.times_monomials(vec![field.one(); f.term_count()], &freed);
                known.push(Progression { f, weights: f.coefficients.clone(), ratios });
            }
            let Some(extended) = self.stage(x, &inputs, &known)? else { return Ok(None) };
            divisors = extended;
            freed[x] = Some(beta[x].clone());
        }
        Ok(Some(divisors))
    }

    /// The divisors with x free too, from those that are `known` with x at its value.
    fn stage(
        &self,
        x: usize,
        inputs: &[Progression<F>],
        known: &[Progression<F>],
    ) -> Result<Option<Vec<MPoly<F>>>> {
        let y = self.main;
        let mut skeletons = Vec::new();
        for divisor in known {
            skeletons.push(skeleton(divisor.f, y));
        }
        let count = images_needed(&skeletons);
        let mut area = 0;
        for input in inputs {
            area += (input.f.degree_in(x) + 1) * (input.f.degree_in(y) + 1);
        }
        self.control.reserve::<F::Element>(&[area, count + cutoffs::WORKING_COPIES])?;

        // For each power of β, the image of each divisor.
        let mut images = Vec::with_capacity(count);
        let mut of_inputs: Vec<_> = inputs.iter().map(|input| input.images(Some(x), y)).collect();
        let mut of_known: Vec<_> = known.iter().map(|divisor| divisor.images(Some(x), y)).collect();
        while images.len() < count {
            let batch = cutoffs::image_batch().min(count - images.len());
            let input_images = images_by_power(&mut of_inputs, batch);
            let known_images = images_by_power(&mut of_known, batch);

            let solve = |&k: &usize| self.scaled_images(x, &input_images[k], &known_images[k], &skeletons);
            let work = 64 * batch * area;
            for solved in self.control.map(&Vec::from_iter(0..batch), work, solve)? {
                let Some(solved) = solved else { return Ok(None) };
                images.push(solved);
            }
        }

        let divisor = |i: usize| interpolate(&known[i], &skeletons[i], [x, y], &|k| &images[k][i]);
        Ok(threads::map(known.len(), count * count * area, &divisor).into_iter().collect())
    }

    /// Steps 2 and 3 at one power of β: the divisors' images, which agree with the `known` ones where
    /// x has its value. `None` if a degree in y drops, or the caller finds no images.
    fn scaled_images(
        &self,
        x: usize,
        inputs: &[BiPoly<F>],
        known: &[BiPoly<F>],
        skeletons: &[Skeleton],
    ) -> Result<Option<Vec<BiPoly<F>>>> {
        let field = self.inputs[0].ring();
        let value = &self.point[x];

        let mut fibres = Vec::with_capacity(known.len());
        for (image, skeleton) in known.iter().zip(skeletons) {
            let fibre = image.column(0);
            if fibre.len() != skeleton.len() {
                return Ok(None);
            }
            fibres.push(fibre);
        }

        let Some(mut images) = (self.solve_image)(inputs, &fibres, value)? else { return Ok(None) };
        for (image, fibre) in images.iter_mut().zip(&fibres) {
            if image.len() != fibre.len() {
                return Ok(None);
            }
            let Some(scale) = field.div(fibre.lead(), &image.lead().at(value)) else { return Ok(None) };
            *image = image.map_rows(|row| row.scaled(&scale));
        }
        Ok(Some(images))
    }
}

/// The variables other than `main`, by falling degree. Later stages take more images, so theirs
/// should be the smaller ones.
fn order_of_stages(degrees: &[usize], main: usize) -> Vec<usize> {
    let mut variables: Vec<_> = (0..degrees.len()).filter(|&v| v != main).collect();
    sorting::sort_by_key(&mut variables, &|&v| std::cmp::Reverse(degrees[v]));
    variables
}

/// The terms of f, grouped by their power of y.
fn skeleton<R: Ring>(f: &MPoly<R>, y: usize) -> Skeleton {
    let mut groups = vec![Vec::new(); f.degree_in(y) + 1];
    for term in 0..f.term_count() {
        groups[f.exponent(term, y)].push(term);
    }
    groups
}

/// The most unknowns in any one Vandermonde system.
fn images_needed(skeletons: &[Skeleton]) -> usize {
    skeletons.iter().flatten().map(Vec::len).max().unwrap_or(1)
}

/// Step 1: for each of the next `count` powers of β, the image of each polynomial.
fn images_by_power<F: FiniteField>(polynomials: &mut [Images<F>], count: usize) -> Vec<Vec<BiPoly<F>>> {
    let mut by_power = vec![Vec::new(); count];
    for polynomial in polynomials {
        for (k, image) in polynomial.next_bivariate(count).into_iter().enumerate() {
            by_power[k].push(image);
        }
    }
    by_power
}

/// Step 4: the divisor on this skeleton whose image at `β^(k + 1)` is `image(k)`. `None` if two
/// monomials agree at β, or the degree in y comes out wrong.
fn interpolate<'a, F: FiniteField>(
    known: &Progression<F>,
    skeleton: &Skeleton,
    [x, y]: [usize; 2],
    image: &dyn Fn(usize) -> &'a BiPoly<F>,
) -> Option<MPoly<F>> {
    let field = known.f.ring();
    let mut terms = Terms::new(field, known.f.variable_count());
    for (power, members) in skeleton.iter().enumerate() {
        if members.is_empty() {
            continue;
        }
        let mut nodes = Vec::with_capacity(members.len());
        let mut sums = Vec::with_capacity(members.len());
        for (k, &term) in members.iter().enumerate() {
            nodes.push(known.ratios[term].clone());
            sums.push(&image(k).coefficients[power]);
        }
        let coefficients = solve_vandermonde(field, nodes, &sums)?;

        for (column, &term) in members.iter().enumerate() {
            let mut exponents: Vec<_> = known.f.exponents(term).collect();
            for (exponent, row) in coefficients.iter_rows().enumerate() {
                exponents[x] = exponent;
                terms.push(&exponents, row[column].clone());
            }
        }
    }

    let divisor: MPoly<F> = terms.finish();
    (!divisor.is_zero() && divisor.degree_in(y) + 1 == skeleton.len()).then_some(divisor)
}
