//! What every method shares: the goal, the cost model, the count of work and the report.

mod cost;
mod goal;
mod report;
mod search;
mod tuning;

pub use cost::{CostModel, Safety, put_stars_last};
pub use goal::{Allowance, Effort, Found, Goal, Progress, useful_work};
pub use report::{Method, Outcome, Report};
pub use search::{Score, Search};
pub use tuning::*;
