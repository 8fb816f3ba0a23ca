use std::sync::mpsc;

use fqx_class_poly::{ClassGroup, Error, Search, Stage};

use crate::for_each_form;

fn sizes(groups: impl Iterator<Item = ClassGroup>) -> Vec<usize> {
    groups.map(|group| -group.discriminant().get() as usize).collect()
}

fn agrees_with_counting(bound: usize, class_numbers: impl Iterator<Item = usize>) {
    let mut counts = vec![0; bound + 1];
    for_each_form(bound as i64, |size, _| counts[size] += 1);
    for n in class_numbers {
        let search = Search::new(n).with_bound(bound as u64);
        let all: Vec<ClassGroup> = search.clone().map_while(Result::ok).collect();
        let expected: Vec<usize> = (0..=bound).filter(|&size| counts[size] == n).collect();
        assert_eq!(sizes(all.iter().cloned()), expected, "{n}");
        let cyclic = sizes(all.into_iter().filter(ClassGroup::is_cyclic));
        assert_eq!(sizes(search.cyclic().map_while(Result::ok)), cyclic, "{n}");
    }
}

#[test]
fn nothing_is_missed() {
    agrees_with_counting(6000, 1..=120);
    agrees_with_counting(130_000, [243, 360, 401].into_iter());
}

#[test]
#[ignore = "slow"]
fn nothing_is_missed_near_a_thousand() {
    agrees_with_counting(800_000, 995..=1005);
}

/// Ling, Ozdemir and Xing, section 2.1. Their counts include non-fundamental discriminants.
#[test]
fn the_tenth_cyclic_group_is_where_the_paper_has_it() {
    for (n, place) in [(128, 28), (144, 20), (256, 39)] {
        let mut cyclic =
            (1..).zip(Search::new(n)).filter(|(_, group)| group.as_ref().unwrap().is_cyclic());
        assert_eq!(cyclic.nth(9).unwrap().0, place, "{n}");
    }
}

#[test]
fn a_search_that_runs_out_says_so_once() {
    let mut search = Search::new(1).skip(12);
    assert_eq!(search.next().unwrap().unwrap().discriminant().get(), -163);
    let error = search.next().unwrap().unwrap_err();
    assert!(matches!(error, Error::SearchExhausted { class_number: 1, bound: 1000, .. }));
    assert!(search.next().is_none());
    assert!(Search::new(0).with_bound(u64::MAX).next().unwrap().is_err());
}

#[test]
fn the_bound_is_inclusive_and_progress_reaches_it() {
    assert!(Search::new(3).with_bound(23).next().unwrap().is_ok());
    let (sender, receiver) = mpsc::channel();
    let search =
        Search::new(3).with_bound(22).with_progress(move |step| sender.send(step).unwrap());
    assert!(search.last().unwrap().is_err());
    let last = receiver.iter().last().unwrap();
    assert_eq!((last.stage, last.done, last.total), (Stage::Search, 22, 22));
}
