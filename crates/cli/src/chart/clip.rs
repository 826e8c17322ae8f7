//! Reduces a curve to what can be seen of it.

use super::scene::Point;

/// So far outside the frame that a line towards it is vertical to the eye.
const FAR: f64 = 1e9;

/// The pieces of a line whose `y` is from 0 to 1, each cut where it crosses those ends.
pub fn pieces(points: &[Point]) -> Vec<Vec<Point>> {
    let mut pieces: Vec<Vec<Point>> = Vec::new();
    for pair in points.windows(2) {
        let [from, to] = [pair[0], pair[1]].map(|[x, y]| [x, y.clamp(-FAR, FAR)]);
        let [start, end] = [from[1], to[1]].map(|y| y.clamp(0.0, 1.0));
        if start == end && from[1] != start && to[1] != end {
            continue;
        }
        let at = |y: f64| [from[0] + (y - from[1]) / (to[1] - from[1]) * (to[0] - from[0]), y];
        let start = if start == from[1] { from } else { at(start) };
        let end = if end == to[1] { to } else { at(end) };
        match pieces.last_mut() {
            Some(piece) if piece.last() == Some(&start) => piece.push(end),
            _ => pieces.push(vec![start, end]),
        }
    }
    pieces
}

/// Of the points in each of so many columns from 0 to 1, the first, last, lowest and highest.
pub fn thinned(points: &[Point], columns: f64) -> Vec<Point> {
    let column = |point: &Point| (point[0] * columns) as i64;
    let mut kept = Vec::new();
    for run in points.chunk_by(|a, b| column(a) == column(b)) {
        let by_height = |a: &usize, b: &usize| run[*a][1].total_cmp(&run[*b][1]);
        let extremes = [(0..run.len()).min_by(by_height), (0..run.len()).max_by(by_height)];
        let mut chosen: Vec<_> = extremes.into_iter().flatten().chain([0, run.len() - 1]).collect();
        chosen.sort_unstable();
        chosen.dedup();
        kept.extend(chosen.into_iter().map(|index| run[index]));
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_is_cut_where_it_leaves_and_does_not_run_along_the_edge() {
        let line = [[0., 0.5], [1., 1.5], [2., 2.], [3., -2.], [4., -2.], [5., 0.5], [6., 0.5]];
        let expected = [
            vec![[0., 0.5], [0.5, 1.]],
            vec![[2.25, 1.], [2.5, 0.]],
            vec![[4.8, 0.], line[5], line[6]],
        ];
        assert_eq!(pieces(&line), expected);
    }

    #[test]
    fn a_line_to_infinity_is_vertical() {
        let pieces = pieces(&[[0.0, 0.5], [1.0, f64::NEG_INFINITY], [2.0, f64::NEG_INFINITY]]);
        assert!(pieces.len() == 1 && pieces[0][1][0] < 1e-6 && pieces[0][1][1] == 0.0);
    }

    #[test]
    fn thinning_keeps_a_spike() {
        let line: Vec<_> = (0..1000).map(|n| [f64::from(n) / 1e3, f64::from(n == 333)]).collect();
        let kept = thinned(&line, 10.0);
        assert!(kept.len() <= 40 && [0, 333, 999].iter().all(|&n| kept.contains(&line[n])));
    }
}
