//! The tasks of an experiment and what they found.

use zetascope::batch::{Format, Layout, csv_cells};
use zetascope::experiment::Sample;
use zetascope::{Error, Request};
use zetascope_worker::{Census, Finding, Plan, Task};

use super::batch::Batch;

pub type Outcome = Result<Finding, Error>;

pub enum Tasks {
    Planned(Plan),
    Batch(Batch),
}

pub struct Work {
    pub tasks: Tasks,
    /// One for each task, once it is done.
    pub results: Vec<Option<Outcome>>,
}

/// The degree of a task and its number among the curves of that degree. The degrees take turns, so all fill in together.
pub fn curve_of(census: &Census, task: usize) -> (usize, usize) {
    (
        census.degrees[task % census.degrees.len()],
        task / census.degrees.len(),
    )
}

impl Work {
    pub fn new(tasks: Tasks) -> Self {
        let pending = |count| (0..count).map(|_| None).collect();
        let results = match &tasks {
            Tasks::Planned(Plan::Sweep { values, .. }) => pending(values.len()),
            Tasks::Planned(Plan::Ranks { census, .. }) => {
                pending(census.count * census.degrees.len())
            }
            Tasks::Batch(batch) => batch
                .rows
                .iter()
                .map(|row| row.fault.clone().map(Err))
                .collect(),
        };
        Self { tasks, results }
    }

    pub fn task(&self, task: usize) -> Task {
        match &self.tasks {
            Tasks::Planned(Plan::Sweep { sweep, values, .. }) => Task::Sample {
                sweep: sweep.clone(),
                value: values[task].clone(),
            },
            Tasks::Planned(Plan::Ranks { census, .. }) => {
                let (degree, index) = curve_of(census, task);
                Task::Rank {
                    field: census.field.clone(),
                    degree,
                    seed: census.seed,
                    index: index as u64,
                }
            }
            Tasks::Batch(batch) => Task::Row(batch.rows[task].request.clone()),
        }
    }

    /// The request that shows a task's whole answer.
    pub fn request(&self, task: usize) -> Option<Request> {
        match (&self.tasks, &self.results[task]) {
            (Tasks::Planned(Plan::Sweep { sweep, values, .. }), _) => {
                Some(sweep.request(&values[task]))
            }
            (
                Tasks::Planned(Plan::Ranks { census, .. }),
                Some(Ok(Finding::Rank { equation, .. })),
            ) => Some(Request::new(equation, &census.field)),
            (Tasks::Batch(batch), _) => Some(batch.rows[task].request.clone()),
            _ => None,
        }
    }

    /// The results so far, each with the number of its task.
    pub fn finished(&self) -> impl Iterator<Item = (usize, &Outcome)> {
        self.results
            .iter()
            .enumerate()
            .filter_map(|(task, result)| Some((task, result.as_ref()?)))
    }

    /// The equation of a sweep, as the engine understood it.
    pub fn equation(&self) -> Option<&str> {
        if let Tasks::Planned(Plan::Sweep { equation, .. }) = &self.tasks {
            Some(equation)
        } else {
            None
        }
    }

    pub fn refused(&self) -> usize {
        self.finished()
            .filter(|(_, result)| result.is_err())
            .count()
    }

    /// The results so far as a file, line by line. Only a batch has another format than CSV.
    pub fn lines(&self, format: Format) -> Vec<String> {
        let file = |header: String, line: &dyn Fn(usize, &Outcome) -> String| {
            std::iter::once(header)
                .chain(self.finished().map(|(task, result)| line(task, result)))
                .collect()
        };
        match &self.tasks {
            Tasks::Planned(Plan::Sweep { values, .. }) => file(
                format!("{},refusal\n", Sample::CSV_HEADER),
                &|task, result| sample_line(&values[task], result),
            ),
            Tasks::Planned(Plan::Ranks { census, .. }) => file(
                "degree,index,equation,analytic_rank,refusal\n".to_owned(),
                &|task, result| rank_line(curve_of(census, task), result),
            ),
            Tasks::Batch(batch) => {
                let layout = Layout::new(format, &batch.other_columns);
                file(layout.header(), &|task, result| {
                    layout.head(&batch.rows[task]) + &row_tail(&layout, format, result)
                })
            }
        }
    }
}

fn row_tail(layout: &Layout, format: Format, result: &Outcome) -> String {
    match result {
        Ok(Finding::Row { csv, jsonl, .. }) => {
            if format == Format::Csv { csv } else { jsonl }.clone()
        }
        _ => result
            .as_ref()
            .err()
            .map(|error| layout.tail(&Err(error.clone())))
            .unwrap_or_default(),
    }
}

fn refusal(result: &Outcome) -> String {
    result
        .as_ref()
        .err()
        .map(|error| error.message.clone())
        .unwrap_or_default()
}

fn sample_line(value: &str, result: &Outcome) -> String {
    if let Ok(Finding::Sample(sample)) = result {
        return sample.to_csv() + ",\n";
    }
    let mut cells = vec![String::new(); Sample::CSV_HEADER.split(',').count()];
    cells[0] = value.to_owned();
    cells.push(refusal(result));
    csv_cells(cells) + "\n"
}

fn rank_line((degree, index): (usize, usize), result: &Outcome) -> String {
    let (equation, rank) = match result {
        Ok(Finding::Rank { equation, rank }) => (equation.clone(), rank.to_string()),
        _ => Default::default(),
    };
    csv_cells(vec![
        degree.to_string(),
        index.to_string(),
        equation,
        rank,
        refusal(result),
    ]) + "\n"
}
