//! Thin and heavy-tailed clouds, on which a small residual says little, through every entry.

use qsurf::ndarray::{Array2, Axis, array};
use qsurf::{
    Control, Options, Polynomials, Rule, Stream, compress_functions, compress_values, fit_moments,
    fit_values,
};

use crate::clouds::*;
use crate::oracle::{all_methods, assert_contract, compress};

/// A stream that took `rows` in parts, each by way of its packed form.
fn streamed(rows: &Array2<f64>, empty: impl Fn() -> Stream) -> Rule {
    let (control, mut whole) = (Control::default(), empty());
    for chunk in rows.axis_chunks_iter(Axis(0), rows.nrows() / 11) {
        let mut part = empty();
        part.add(chunk, None, &control).unwrap();
        whole
            .merge_packed(&part.pack(&control).unwrap(), &control)
            .unwrap();
    }
    whole.rule(&control).unwrap()
}

fn relative_error(rule: &Rule, values: &[f64]) -> f64 {
    let got: f64 = rule
        .indices
        .iter()
        .zip(&rule.weights)
        .map(|(&row, w)| w * values[row])
        .sum();
    (got / values.iter().sum::<f64>() - 1.0).abs()
}

/// Every method and a stream keep the contract, and integrate the polynomial with these `values`.
fn assert_integrates(points: &Array2<f64>, degree: usize, values: &[f64]) {
    let by_method = all_methods()
        .into_iter()
        .map(|o| compress(points, None, degree, &o).unwrap());
    let empty = || Stream::new(points.ncols(), degree, &Options::default()).unwrap();
    for rule in by_method.chain([streamed(points, empty)]) {
        assert_contract(points, None, degree, &rule, 1e-10);
        let error = relative_error(&rule, values);
        assert!(error < 2e-6, "off by {error:e} after {:?}", rule.stages);
    }
}

fn powers(rows: &Array2<f64>, column: usize, power: i32) -> Vec<f64> {
    rows.column(column).iter().map(|x| x.powi(power)).collect()
}

fn correlated(normal: &Array2<f64>) -> Array2<f64> {
    normal.dot(&array![[1.0, 0.99], [0.0, (1.0 - 0.99f64.powi(2)).sqrt()]])
}

#[test]
fn a_thin_diagonal_strip() {
    let grid = from_fn(201 * 21, |i| {
        [(i / 21) as f64 / 100.0 - 1.0, (i % 21) as f64 / 10.0 - 1.0]
    });
    assert!((powers(&grid, 1, 4).iter().sum::<f64>() - 1018.4).abs() < 0.05);
    assert_integrates(
        &grid.dot(&array![[1.0, 1.0], [-0.003, 0.003]]),
        4,
        &powers(&grid, 1, 4),
    );
}

#[test]
fn a_tilted_strip_in_space_with_thousands_of_polynomials() {
    let square = cube(8000, 2, 1);
    let points = square.dot(&array![[0.6, 0.0, 0.8], [-0.64e-4, 0.6e-4, 0.48e-4]]) + 1.0;
    let rule = compress(&points, None, 22, &Options::default()).unwrap();
    assert_contract(&points, None, 22, &rule, 1e-10);
    assert!(rule.weights.len() <= 23 * 24 / 2);
    assert!(relative_error(&rule, &powers(&square, 1, 22)) < 2e-6);
}

#[test]
fn a_correlated_normal_sample() {
    let draws = normal(50_000, 2, 1);
    assert_integrates(&correlated(&draws), 6, &powers(&draws, 1, 6));
}

#[test]
fn a_road_in_earth_centred_metres() {
    let local = (cube(20_000, 2, 2) - 0.5) * array![5000.0, 8.0];
    let (along, across, up) = ([2.0, -2.0, 1.0], [1.0, 2.0, 2.0], [-2.0, -1.0, 2.0]);
    let road = from_fn(20_000, |i| {
        let ((sin, cos), side) = ((local[[i, 0]] / 6.371e6).sin_cos(), local[[i, 1]]);
        [0, 1, 2].map(|k| (6.371e6 * (sin * along[k] + cos * up[k]) + side * across[k]) / 3.0)
    });
    assert_integrates(&road, 4, &powers(&local, 1, 4));
}

#[test]
fn a_lognormal_sample() {
    // (xyz)^2 is a tiny difference of monomials along the principal axes.
    for seed in 3..6 {
        let points = normal(50_000, 3, seed).mapv(|g| (2.0 * g).exp());
        let products = points.rows().into_iter().map(|p| p.product().powi(2));
        assert_integrates(&points, 6, &products.collect::<Vec<_>>());
    }
}

#[test]
fn given_moments_are_matched_as_far_as_their_digits_go() {
    let (draws, control) = (normal(50_000, 2, 1), Control::default());
    let points = correlated(&draws);
    let basis = Polynomials::around(points.view(), 6, &control).unwrap();
    let moments = basis.moments(points.view(), None, &control).unwrap();
    for options in &all_methods()[3..] {
        let rule = fit_moments(points.view(), &basis, &moments, options, &control).unwrap();
        let error = relative_error(&rule, &powers(&draws, 1, 6));
        assert!(error < 1e-5 && rule.weights.len() <= 28, "off by {error:e}");
    }
}

#[test]
fn own_functions_with_heavy_tails() {
    // Each is 1e12 times its usual size at one point, which weighs next to nothing.
    let mut values = cube(20_000, 7, 4);
    values.row_mut(777).fill(1e12);
    values.column_mut(6).fill(1.0);
    let weights: Vec<f64> = (0..20_000)
        .map(|row| if row == 777 { 1e-15 } else { 1.0 })
        .collect();
    let wanted = values.t().dot(&qsurf::ndarray::aview1(&weights));
    let (control, weights) = (&Control::default(), Some(&weights[..]));
    let check = |rule: Rule| {
        for (k, wanted) in wanted.iter().enumerate() {
            assert!(
                (rule.integrate(|row| row[k]) / wanted - 1.0).abs() < 1e-7,
                "{:?}",
                rule.stages
            );
        }
    };
    for options in &all_methods() {
        check(compress_values(values.view(), weights, options, control).unwrap());
        let copy = |rows: qsurf::ndarray::ArrayView2<f64>,
                    mut out: qsurf::ndarray::ArrayViewMut2<f64>| {
            out.assign(&rows);
            Ok(())
        };
        check(compress_functions(values.view(), weights, 7, copy, options, control).unwrap());
    }
    let options = &Options::default();
    check(fit_values(values.view(), wanted.as_slice().unwrap(), options, control).unwrap());
    let (mut whole, mut part) = (
        Stream::of_values(7, options).unwrap(),
        Stream::of_values(7, options).unwrap(),
    );
    part.add(values.view(), weights, control).unwrap();
    whole
        .merge_packed(&part.pack(control).unwrap(), control)
        .unwrap();
    check(whole.rule(control).unwrap());
}
