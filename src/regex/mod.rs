//! Regular expressions: interned nodes, the laws that simplify them, and a printer for each syntax.

pub mod backtracking;
mod build;
mod factor;
mod include;
pub mod laws;
mod metric;
pub mod naming;
mod pool;
pub mod print;

pub use metric::Metric;
pub use pool::{Laws, Node, Parts, Pool, Re};

use crate::limits::{Limit, Limited, Size};

/// One expression that owns its nodes.
#[derive(Clone, Debug)]
pub struct Expr {
    pub pool: Pool,
    pub root: Re,
}

impl Expr {
    /// A copy of `root` alone, exactly as it stands.
    pub fn copy_of(source: &Pool, root: Re) -> Expr {
        let mut pool = Pool::new(Laws::None);
        let root = pool.import(source, root);
        Expr { pool, root }
    }

    /// The number of symbols once the expression is written out. A class of most characters is one.
    pub fn width(&self) -> f64 {
        self.pool.width(self.root)
    }

    pub fn check_width(&self, limit: usize) -> Limited<()> {
        self.pool.check_width(self.root, limit)
    }
}

impl Pool {
    pub fn width(&self, root: Re) -> f64 {
        self.fold(root, |re, width: &dyn Fn(Re) -> f64| match self.node(re) {
            Node::Set(symbols) if symbols.len() > crate::limits::MAX_SYMBOLS => 1.0,
            Node::Set(symbols) => symbols.len() as f64,
            _ => self.children(re).iter().map(|&child| width(child)).fold(0.0, |sum, part| sum + part),
        })
    }

    /// Whether it has only symbols, classes and unions of them.
    pub fn is_set_of_symbols(&self, root: Re) -> bool {
        let nodes = self.bottom_up(root, |_| false);
        nodes.into_iter().all(|re| matches!(self.node(re), Node::Empty | Node::Set(_) | Node::Union(_)))
    }

    /// Refuses an expression with more than `limit` leaves. A class is one leaf, since it prints as one.
    pub fn check_width(&self, root: Re, limit: usize) -> Limited<()> {
        if self.leaves(root) <= limit as u64 {
            return Ok(());
        }
        let width = self.width(root);
        // Unsimplified expressions can be long with ε and ∅ alone.
        let size = if width > limit as f64 { Size::Of(width) } else { Size::MoreThan(limit as f64) };
        Err(Limit::TooLong { size, limit })
    }
}
