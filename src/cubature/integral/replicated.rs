//! Integrals on a region with an indicator, which has no exact rules.
//!
//! The spread of independent replicates shows the error of sampling, and more candidates shrink it.
//! The residual of a fit shows that of compression, and a higher degree shrinks it.

use ndarray::{Array2, Axis, concatenate};

use super::MOST_NODES;
use super::fit::{Fits, error_bound};
use super::integrand::Integrand;
use super::options::IntegralOptions;
use super::outcome::{Integration, Limit, too_few_calls};
use crate::compress::Family;
use crate::cubature::rows::rows_of;
use crate::cubature::{Estimate, RuleOptions, cover};
use crate::surface::{Region, SampleOptions};
use crate::{Control, Result};

const REPLICATES: usize = 8;
const CONFIDENCE: f64 = 0.995;
/// The candidates grow eightfold from the first number to the second, which takes some seconds.
const CANDIDATES: [u64; 2] = [1 << 17, 1 << 26];
/// The degree starts here, and grows by as much.
const DEGREE_STEP: usize = 4;

pub(super) fn integrate(
    region: &Region,
    mut integrand: Integrand,
    options: &IntegralOptions,
    control: &Control,
) -> Result<Integration> {
    let (settings, sampling) = (&options.for_rules(), &SampleOptions::default());
    let (mut degree, mut latest) = (DEGREE_STEP, None);
    let mut kind = RuleOptions {
        candidates: CANDIDATES[0],
        replicates: REPLICATES,
        normals: options.normals,
        ..RuleOptions::default()
    };
    loop {
        let rules = match cover::replicate(region, degree, &kind, sampling, settings, control) {
            Err(error) if error.is_empty_region() && kind.candidates < CANDIDATES[1] => {
                kind.candidates *= 8;
                continue;
            }
            outcome => outcome?.replicates,
        };
        let each: Vec<Array2<f64>> = rules.iter().map(rows_of).collect();
        let rows = concatenate(
            Axis(0),
            &each.iter().map(|rows| rows.view()).collect::<Vec<_>>(),
        );
        let rows = rows.expect("rows have one width");
        if integrand.calls + rows.nrows() as u64 > options.max_calls {
            if let Some(latest) = latest {
                return Ok(latest);
            }
            degree = degree.checked_sub(1).ok_or_else(too_few_calls)?;
            continue;
        }
        let values = integrand.call(rows.view(), |_| false)?;
        let family = Family::on_surface(degree, 0.0, options.normals)?;
        let _workspace = family.claim_workspace(rows.nrows(), control)?;
        let fits = Fits::new(
            family,
            rows.view(),
            values.view(),
            settings.tolerance,
            control,
        )?;
        let weights = rules.iter().flat_map(|rule| &rule.weights);
        let shares: Vec<f64> = weights.map(|weight| weight / REPLICATES as f64).collect();

        let (mut integrals, mut errors, mut of_degree) = (Vec::new(), Vec::new(), Vec::new());
        for (k, column) in values.columns().into_iter().enumerate() {
            let mut rest = column.iter();
            let sum = |weights: &[f64]| {
                weights
                    .iter()
                    .zip(&mut rest)
                    .map(|(w, value)| w * value)
                    .sum()
            };
            let sums: Vec<f64> = rules
                .iter()
                .map(|rule| &rule.weights[..])
                .map(sum)
                .collect();
            let Estimate { mean, error } = Estimate::from_replicates(&sums, CONFIDENCE)?;
            integrals.push(mean);
            of_degree.push(error_bound(&shares, fits.residual(k, false).0));
            errors.push(error + of_degree[k]);
        }
        let allowances = options.allowances(&integrals);
        let excess = |errors: &[f64]| options.excess(errors, &allowances).0;
        let end =
            |limit| Integration::new(integrals.clone(), &errors, integrand.calls, options, limit);
        // The spread of the replicates includes the error of compression, so `errors` has it twice.
        let needs_degree = excess(&of_degree) > 0.25 * excess(&errors);
        if excess(&errors) <= 1.0 || (needs_degree && rules[0].weights.len() > MOST_NODES) {
            return Ok(end(Limit::Indicator));
        } else if needs_degree {
            degree += DEGREE_STEP;
        } else if kind.candidates < CANDIDATES[1] {
            kind.candidates *= 8;
        } else {
            return Ok(end(Limit::Indicator));
        }
        latest = Some(end(Limit::Calls));
    }
}
