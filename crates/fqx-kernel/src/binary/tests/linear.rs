use super::*;

#[test]
fn shifts_reversals_and_squares_move_each_term() {
    let mut source = Source::new();
    for round in 0..300 {
        let (len, words) = (source.below(1400), source.below(30));
        let shift = if round % 4 == 0 { 64 * source.below(9) } else { source.below(700) };
        let (a, before) = (source.bits(len), source.words(words));
        let moved = |to: &dyn Fn(usize) -> Option<usize>| {
            resized(&from_terms(terms(&a).filter_map(to)), words)
        };
        let run = |kernel: &dyn Fn(&mut [u64])| {
            let mut out = before.clone();
            kernel(&mut out);
            out
        };
        for backend in Backend::available() {
            assert_eq!(run(&|out| add(backend, out, &a)), sum(&before, &moved(&Some)));
            assert_eq!(
                run(&|out| add_shifted(backend, out, &a, shift)),
                sum(&before, &moved(&|i| Some(i + shift)))
            );
            assert_eq!(
                run(&|out| extract(backend, out, &a, shift)),
                moved(&|i| i.checked_sub(shift))
            );
            assert_eq!(
                run(&|out| reverse(backend, out, &a, shift)),
                moved(&|i| shift.checked_sub(i + 1))
            );
            assert_eq!(run(&|out| square(backend, out, &a)), moved(&|i| Some(2 * i)));
            assert_eq!(dot(backend, &a, &before), inner_product(&a, &before));
        }
    }
}

#[test]
fn matrices_of_bits() {
    let mut source = Source::new();
    for (count, height, width) in
        [(3, 0, 70), (2, 5, 0), (1, 1, 1), (8, 64, 256), (9, 65, 257), (20, 139, 1100)]
    {
        let words = usize::div_ceil(width, 64);
        let rows: Vec<_> =
            (0..height).map(|i| source.bits(if i % 7 == 6 { width / 2 } else { width })).collect();
        let vectors: Vec<_> =
            (0..count).map(|i| source.bits(if i == 1 { height / 2 } else { height })).collect();
        let combine = |vector: &Vec<u64>| {
            terms(vector).fold(vec![0; words], |total, i| sum(&total, &rows[i]))
        };
        let column = |select: &dyn Fn(&[u64]) -> bool| {
            resized(&from_terms((0..height).filter(|&i| select(&rows[i]))), height.div_ceil(64))
        };
        for backend in Backend::available() {
            let mut out = vec![vec![u64::MAX; words]; count];
            BitMatrix::new(backend, &slices(&rows), words)
                .multiply(&mut slices_mut(&mut out), &slices(&vectors));
            assert_eq!(
                out,
                vectors.iter().map(combine).collect::<Vec<_>>(),
                "{height} rows on {backend:?}"
            );

            let mut columns = vec![vec![u64::MAX; height.div_ceil(64)]; width];
            transpose(backend, &mut slices_mut(&mut columns), &slices(&rows));
            assert_eq!(columns, (0..width).map(|j| column(&|row| bit(row, j))).collect::<Vec<_>>());

            let (form, mut values) = (source.bits(width), vec![u64::MAX; height.div_ceil(64)]);
            dots(backend, &mut values, &form, &slices(&rows));
            assert_eq!(values, column(&|row| inner_product(row, &form)));
        }
    }
}
