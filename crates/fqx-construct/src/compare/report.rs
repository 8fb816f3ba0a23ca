//! What a comparison found.

use std::time::Duration;

use fqx_field::{Meter, Work};

use super::{Input, Strategy};

/// The rows of a comparison, by kind of input, then degree, then strategy.
#[derive(Clone, Debug)]
pub struct Report {
    rows: Vec<Row>,
}

/// One strategy at one degree on one kind of input.
#[derive(Clone, Debug)]
pub struct Row {
    job: &'static str,
    strategy: String,
    input: Option<Input>,
    degree: usize,
    outcome: Outcome,
}

/// How a row went.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Outcome {
    /// Every run finished.
    Measured(Measurement),
    /// The allowance ran out.
    OutOfTime,
    /// The strategy returned this error.
    Refused(String),
    /// Not run, since the strategy did not finish at a lower degree.
    Dropped,
}

/// The runs of one row.
#[derive(Clone, Debug)]
pub struct Measurement {
    /// Ascending, and not empty.
    times: Vec<Duration>,
    wrong: usize,
    work: Meter,
}

impl Report {
    pub(super) fn new(rows: Vec<Row>) -> Self {
        Self { rows }
    }

    /// All the rows.
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// The degrees and measurements of the strategy of `row` on its kind of input.
    pub fn series<'a>(&'a self, row: &'a Row) -> impl Iterator<Item = (usize, &'a Measurement)> {
        let key = |row: &'a Row| (row.job, &row.strategy, row.input);
        let rows = self.rows.iter().filter(move |other| key(other) == key(row));
        rows.filter_map(|row| Some((row.degree, row.measurement()?)))
    }

    /// The e for which the median times of [`Self::series`] best fit c·nᵉ, by least squares on their
    /// logarithms; `None` with fewer than two degrees.
    pub fn exponent(&self, row: &Row) -> Option<f64> {
        let logarithms = |(degree, measurement): (usize, &Measurement)| {
            ((degree as f64).ln(), (measurement.median().as_nanos().max(1) as f64).ln())
        };
        let points: Vec<_> = self.series(row).map(logarithms).collect();
        let mean = points.iter().map(|(x, _)| x).sum::<f64>() / points.len() as f64;
        let covariance: f64 = points.iter().map(|(x, y)| (x - mean) * y).sum();
        let variance: f64 = points.iter().map(|(x, _)| (x - mean).powi(2)).sum();
        (variance > 1e-18).then(|| covariance / variance)
    }
}

impl Row {
    pub(super) fn new(
        strategy: &Strategy,
        input: Option<Input>,
        degree: usize,
        outcome: Outcome,
    ) -> Self {
        Self { job: strategy.job(), strategy: strategy.name().to_owned(), input, degree, outcome }
    }

    /// What the strategy does: `test`, `find` or `factor`.
    pub fn job(&self) -> &str {
        self.job
    }

    /// The name of the strategy.
    pub fn strategy(&self) -> &str {
        &self.strategy
    }

    /// The kind of input; `None` for a construction.
    pub fn input(&self) -> Option<Input> {
        self.input
    }

    /// The degree.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// How it went.
    pub fn outcome(&self) -> &Outcome {
        &self.outcome
    }

    /// The measurement, if every run finished.
    pub fn measurement(&self) -> Option<&Measurement> {
        match &self.outcome {
            Outcome::Measured(measurement) => Some(measurement),
            _ => None,
        }
    }
}

impl Measurement {
    pub(super) fn new(mut times: Vec<Duration>, wrong: usize, work: Meter) -> Self {
        times.sort_unstable();
        Self { times, wrong, work }
    }

    /// The number of runs.
    pub fn samples(&self) -> usize {
        self.times.len()
    }

    /// The median time of a run.
    pub fn median(&self) -> Duration {
        (self.times[(self.samples() - 1) / 2] + self.times[self.samples() / 2]) / 2
    }

    /// The mean time of a run. It is what matters where a few runs are long, as in a search.
    pub fn mean(&self) -> Duration {
        self.times.iter().sum::<Duration>().div_f64(self.samples() as f64)
    }

    /// The distance between the quartiles of the times.
    pub fn spread(&self) -> Duration {
        let quarter = self.samples() / 4;
        self.times[self.samples() - 1 - quarter] - self.times[quarter]
    }

    /// The mean amount of that work in a run.
    pub fn work(&self, work: Work) -> f64 {
        self.work.count(work) as f64 / self.samples() as f64
    }

    /// How many runs of a test gave the wrong verdict.
    pub fn wrong_verdicts(&self) -> usize {
        self.wrong
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn statistics_of_known_times() {
        let measured = |scale: u64| {
            let times = [5, 1, 100, 3, 2].map(|time| Duration::from_micros(time * scale));
            Measurement::new(times.to_vec(), 0, Meter::new())
        };
        let one = measured(1);
        assert_eq!(
            [one.median(), one.spread(), one.mean()].map(|time| time.as_micros()),
            [3, 3, 22]
        );

        let strategy = Strategy::construction(crate::Method::Auto);
        let row =
            |n: u64| Row::new(&strategy, None, n as usize, Outcome::Measured(measured(n.pow(3))));
        let report = Report::new(vec![row(2), row(5), row(30)]);
        assert!((report.exponent(&row(2)).unwrap() - 3.0).abs() < 1e-9);
        assert_eq!(Report::new(vec![row(2)]).exponent(&row(2)), None);
    }
}
