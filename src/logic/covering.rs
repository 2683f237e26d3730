//! The unate covering problem, solved exactly by branch and bound: the fewest columns that cover all
//! rows, and among those the cheapest.
//!
//! Each node takes essential columns and drops dominated rows and columns, as one does by hand in a
//! prime implicant chart. The bound is the Lagrangian relaxation (Beasley's), which is as tight as the
//! linear program: with independent rows alone, some charts of eight variables take hours. It uses only
//! floating-point operations that round alike on every machine.

/// Subgradient steps for a bound. A node starts from its parent's multipliers, so few are needed.
const STEPS: usize = 40;

/// Far above the rounding error of a bound, and far below 1.
const TOLERANCE: f64 = 1e-6;

#[derive(Clone)]
pub(super) struct Column {
    /// Ascending.
    pub rows: Vec<usize>,
    pub cost: usize,
}

/// The indices of the chosen columns, and whether they are proved to be the best. They are unless the
/// search takes more than `work` looks at a row of a column. Each of the `rows` must be in some column.
pub(super) fn solve(rows: usize, columns: Vec<Column>, work: u64) -> (Vec<usize>, bool) {
    let chart = Chart {
        columns: columns.into_iter().enumerate().collect(),
        multipliers: [vec![0.0; rows], vec![0.0; rows]],
        chosen: Vec::new(),
        cost: 0,
    };
    let mut search = Search { best: None, is_count_settled: false, work };
    search.visit(chart.clone());
    search.is_count_settled = true;
    search.visit(chart);
    (search.best.expect("the first dive finds a cover").1, search.work > 0)
}

/// What is left of the problem at one node.
#[derive(Clone)]
struct Chart {
    /// Each with its index in the whole problem, and with the rows that still need a cover.
    columns: Vec<(usize, Column)>,
    /// For each row, in the bound on the number of columns and in that on their cost.
    multipliers: [Vec<f64>; 2],
    chosen: Vec<usize>,
    cost: usize,
}

struct Search {
    /// The cost and the columns of the best cover so far.
    best: Option<(usize, Vec<usize>)>,
    /// Whether the search is for a cheaper cover, and no longer for a smaller one.
    is_count_settled: bool,
    work: u64,
}

impl Search {
    fn visit(&mut self, mut chart: Chart) {
        // Each turn tries the most promising column of the hardest row, and goes on without it.
        while (self.work > 0 || self.best.is_none()) && chart.reduce(&mut self.work) {
            let count = chart.chosen.len();
            if chart.multipliers[0].is_empty() {
                if self
                    .best
                    .as_ref()
                    .is_none_or(|best| (count, chart.cost) < (best.1.len(), best.0))
                {
                    self.best = Some((chart.cost, chart.chosen));
                }
                return;
            }
            let Some(penalties) = self.penalties(&mut chart) else { return };
            if penalties.iter().any(|&(_, is_useless)| is_useless) {
                let mut penalties = penalties.iter();
                chart.columns.retain(|_| penalties.next().is_some_and(|penalty| !penalty.1));
                continue;
            }
            let by_row = chart.by_row();
            let hardest = by_row.iter().min_by_key(|columns| columns.len()).into_iter().flatten();
            let column = hardest.min_by(|&&a, &&b| penalties[a].0.total_cmp(&penalties[b].0));
            let column = *column.expect("each row has a column");
            let mut with = chart.clone();
            with.choose(column);
            self.visit(with);
            chart.columns.remove(column);
        }
    }

    /// Each column's reduced cost, and whether it can be in no better cover. `None` if there is none.
    fn penalties(&mut self, chart: &mut Chart) -> Option<Vec<(f64, bool)>> {
        let (rows, count) = (chart.multipliers[0].len(), chart.chosen.len());
        let Some((cost, best)) = &self.best else {
            return chart.relax(None, rows, &mut self.work);
        };
        let room = best.len().checked_sub(count + usize::from(!self.is_count_settled))?;
        let by_count = chart.relax(None, room, &mut self.work)?;
        if !self.is_count_settled || by_count.iter().any(|penalty| penalty.1) {
            return Some(by_count);
        }
        let exactly = Some(room).filter(|room| (1..=chart.columns.len()).contains(room))?;
        chart.relax(Some(exactly), cost.checked_sub(chart.cost + 1)?, &mut self.work)
    }
}

fn is_subset(small: &[usize], large: &[usize]) -> bool {
    let mut large = large.iter();
    small.iter().all(|item| large.find(|other| *other >= item) == Some(item))
}

impl Chart {
    /// For each row, the positions of its columns.
    fn by_row(&self) -> Vec<Vec<usize>> {
        let mut by_row = vec![Vec::new(); self.multipliers[0].len()];
        for (position, (_, column)) in self.columns.iter().enumerate() {
            column.rows.iter().for_each(|&row| by_row[row].push(position));
        }
        by_row
    }

    fn choose(&mut self, position: usize) {
        let (index, column) = self.columns.remove(position);
        self.chosen.push(index);
        self.cost += column.cost;
        let mut is_dropped = vec![false; self.multipliers[0].len()];
        column.rows.iter().for_each(|&row| is_dropped[row] = true);
        self.drop_rows(&is_dropped);
    }

    fn drop_rows(&mut self, is_dropped: &[bool]) {
        let mut kept = 0..;
        let numbers = Vec::from_iter(is_dropped.iter().map(|&is| (!is).then(|| kept.next())?));
        for (_, column) in &mut self.columns {
            column.rows.retain_mut(|row| numbers[*row].map(|new| *row = new).is_some());
        }
        self.columns.retain(|(_, column)| !column.rows.is_empty());
        for multipliers in &mut self.multipliers {
            let mut is_dropped = is_dropped.iter();
            multipliers.retain(|_| is_dropped.next() == Some(&false));
        }
    }

    /// Leaves the cyclic core. Returns whether each row still has a column.
    fn reduce(&mut self, work: &mut u64) -> bool {
        loop {
            let by_row = self.by_row();
            *work = work.saturating_sub(by_row.iter().map(|row| row.len().pow(2) as u64).sum());
            match by_row.iter().min_by_key(|columns| columns.len()).map(Vec::as_slice) {
                Some([]) => return false,
                Some(&[essential]) => {
                    self.choose(essential);
                    continue;
                }
                _ => {}
            }
            // Whatever covers a row also covers each row that has all its columns.
            let mut is_dropped = vec![false; by_row.len()];
            for (row, columns) in by_row.iter().enumerate() {
                for &other in &self.columns[columns[0]].1.rows {
                    is_dropped[other] |=
                        other != row && !is_dropped[row] && is_subset(columns, &by_row[other]);
                }
            }
            if is_dropped.contains(&true) {
                self.drop_rows(&is_dropped);
                continue;
            }
            let mut is_kept = vec![true; self.columns.len()];
            for (position, (_, own)) in self.columns.iter().enumerate().rev() {
                is_kept[position] = !by_row[own.rows[0]].iter().any(|&rival| {
                    let other = &self.columns[rival].1;
                    let is_rival = rival != position && is_kept[rival] && other.cost <= own.cost;
                    is_rival && is_subset(&own.rows, &other.rows)
                });
            }
            if !is_kept.contains(&false) {
                return true;
            }
            let mut is_kept = is_kept.into_iter();
            self.columns.retain(|_| is_kept.next() == Some(true));
        }
    }

    /// Bounds the number of further columns, or the cost of `exactly` so many, by subgradient ascent.
    /// Gives what [`Search::penalties`] does, for a total of at most `room`.
    fn relax(
        &mut self,
        exactly: Option<usize>,
        room: usize,
        work: &mut u64,
    ) -> Option<Vec<(f64, bool)>> {
        let Self { columns, multipliers, .. } = self;
        let (best, room) = (&mut multipliers[usize::from(exactly.is_some())], room as f64);
        let entries: usize = columns.iter().map(|(_, column)| column.rows.len()).sum();
        let (mut now, mut direction) = (best.clone(), vec![0f64; best.len()]);
        let (mut highest, mut penalties, mut pace) = (f64::MIN, Vec::new(), 1.0);
        for _ in 0..STEPS {
            *work = work.saturating_sub(entries as u64);
            let reduced = Vec::from_iter(columns.iter().map(|(_, column)| {
                let cost = exactly.map_or(1, |_| column.cost) as f64;
                cost - column.rows.iter().map(|&row| now[row]).sum::<f64>()
            }));
            // Without its rows, the problem is solved by the columns that are below a threshold.
            let mut taken = Vec::from_iter(0..columns.len());
            let mut threshold = 0.0;
            if let Some(count) = exactly {
                taken.sort_by(|&a, &b| reduced[a].total_cmp(&reduced[b]));
                taken.truncate(count);
                threshold = reduced[taken[count - 1]];
            } else {
                taken.retain(|&column| reduced[column] < 0.0);
            }
            let bound = now.iter().chain(taken.iter().map(|&column| &reduced[column])).sum::<f64>();
            if bound > room + TOLERANCE {
                return None;
            } else if bound > highest {
                let is_useless = |cost: f64| bound + cost - threshold > room + TOLERANCE;
                penalties = reduced.iter().map(|&cost| (cost, is_useless(cost))).collect();
                highest = bound;
                best.clone_from(&now);
            } else {
                pace *= 0.9;
            }
            // Part of the last direction is kept, which damps the zigzag.
            direction.iter_mut().for_each(|slope| *slope = 0.7 * *slope + 1.0);
            taken.iter().flat_map(|&c| &columns[c].1.rows).for_each(|&row| direction[row] -= 1.0);
            for (slope, _) in direction.iter_mut().zip(&now).filter(|(_, now)| **now == 0.0) {
                *slope = slope.max(0.0);
            }
            let length = direction.iter().map(|slope| slope * slope).sum::<f64>().max(1.0);
            let step = pace * (room + 1.0 - bound) / length;
            now.iter_mut().zip(&direction).for_each(|(u, slope)| *u = (*u + step * slope).max(0.0));
        }
        Some(penalties)
    }
}
