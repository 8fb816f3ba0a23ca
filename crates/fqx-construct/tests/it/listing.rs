//! A listing that is stopped anywhere ends as an unbroken search does.
#![cfg(not(target_family = "wasm"))]

use std::fs;
use std::path::{Path, PathBuf};

use fqx_construct::{Listing, ListingError, Search};
use fqx_field::testing::{extension, prime, prime_below};
use fqx_field::{Control, Gf, Meter, Progress, Work};

struct Files {
    output: PathBuf,
    checkpoint: PathBuf,
}

impl Files {
    fn new(name: &str) -> Self {
        let output = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name).with_extension("txt");
        let checkpoint = output.with_extension("checkpoint");
        _ = (fs::remove_file(&output), fs::remove_file(&checkpoint));
        Self { output, checkpoint }
    }

    fn open(&self, search: &Search) -> Result<Listing, ListingError> {
        Listing::open(search, "text", &self.output, &self.checkpoint)
    }

    fn run(&self, search: &Search, limit: u64) -> Result<(), ListingError> {
        self.open(search)?.run(limit, |line, f| {
            line.push_str(&f.to_string());
            Ok(())
        })
    }

    /// Runs until it comes to the candidate with that index.
    fn run_until(&self, search: &Search, candidate: u64) -> Result<(), ListingError> {
        let control = Control::new();
        let handle = control.clone();
        let watcher = move |progress: Progress| {
            if progress.stage() == "candidates tried" && progress.done() >= candidate {
                handle.cancel();
            }
        };
        control.with_progress(watcher).run(|| self.run(search, u64::MAX))
    }

    fn text(&self) -> String {
        fs::read_to_string(&self.output).unwrap()
    }
}

fn unbroken(search: &Search, limit: usize) -> String {
    search.iter().unwrap().take(limit).map(|f| format!("{}\n", f.unwrap())).collect()
}

#[test]
fn every_kind_of_search_goes_on_after_any_result() {
    let (gf2, gf4) = (Gf::binary(), extension(&Gf::binary(), &[1, 1]));
    for search in [
        Search::new(&prime(3), 1),
        Search::new(&gf2, 1).with_terms(1),
        Search::new(&gf2, 8).sparsest_first(),
        Search::new(&gf2, 9).primitive().with_shard(2, 3),
        Search::new(&prime(7), 6).with_terms(3),
        Search::new(&gf4, 3).normal(),
        Search::new(&prime_below(127, 1), 5),
    ] {
        let files = Files::new("kinds");
        for limit in [0, 1, 2, 3, 5, 8, 13, 21, 34] {
            files.run(&search, limit).unwrap();
            assert_eq!(files.text(), unbroken(&search, limit as usize), "{search:?}");
        }
    }
}

#[test]
fn a_stretch_with_no_result_is_not_walked_again() {
    // The first irreducible pentanomial of this degree comes after hundreds of candidates.
    let meters = [Meter::new(), Meter::new()];
    let search = |meter| Search::new(&Gf::binary().metered(meter), 1024).with_terms(5);
    let files = Files::new("stretch");
    for candidate in [50, 200, 500] {
        assert!(files.run_until(&search(&meters[0]), candidate).is_err());
    }
    assert!(files.text().is_empty() && meters[0].count(Work::Candidates) > 200);
    files.run(&search(&meters[0]), 1).unwrap();
    assert_eq!(files.text(), unbroken(&search(&meters[1]), 1));
    assert_eq!(meters[0].count(Work::Candidates), meters[1].count(Work::Candidates));
}

#[test]
fn what_was_written_after_the_checkpoint_is_not_repeated() {
    let (files, search) = (Files::new("ahead"), Search::new(&Gf::binary(), 8));
    files.run(&search, 3).unwrap();
    let checkpoint = fs::read(&files.checkpoint).unwrap();
    let six = unbroken(&search, 6);
    for len in (files.text().len()..=six.len()).step_by(13) {
        fs::write(&files.output, &six[..len]).unwrap();
        fs::write(&files.checkpoint, &checkpoint).unwrap();
        fs::write(files.checkpoint.with_added_extension("tmp"), "half a draft").unwrap();
        files.run(&search, 7).unwrap();
        assert_eq!(files.text(), unbroken(&search, 7));
    }
}

#[test]
fn the_wrong_files_are_refused_and_left_alone() {
    use ListingError::{
        Busy, Damaged, OtherRequest, OutputChanged, OutputExists, SameFile, Version,
    };
    let (files, search) = (Files::new("wrong"), Search::new(&Gf::binary(), 8));
    files.run(&search, 3).unwrap();
    let (results, text) = (files.text(), fs::read_to_string(&files.checkpoint).unwrap());
    for other in [
        Search::new(&prime(3), 8),
        Search::new(&extension(&Gf::binary(), &[1, 1]), 8),
        Search::new(&Gf::binary(), 9),
        search.clone().primitive(),
        search.clone().normal(),
        search.clone().with_terms(5),
        search.clone().with_shard(1, 2),
    ] {
        assert!(matches!(files.open(&other), Err(OtherRequest { .. })), "{other:?}");
    }
    let open = |layout, checkpoint| Listing::open(&search, layout, &files.output, checkpoint);
    assert!(matches!(open("hex", &files.checkpoint), Err(OtherRequest { .. })));
    assert!(matches!(open("text", &files.output), Err(SameFile)));
    let running = files.open(&search).unwrap();
    assert!(matches!(files.open(&search), Err(Busy(_))));
    drop(running);
    for end in 0..text.len() {
        for damaged in [text[..end].to_owned(), format!("{}?{}", &text[..end], &text[end + 1..])] {
            fs::write(&files.checkpoint, damaged).unwrap();
            assert!(matches!(files.open(&search), Err(Damaged(_))), "{end}");
        }
    }
    fs::write(&files.checkpoint, text.replacen('1', "2", 1)).unwrap();
    assert!(matches!(files.open(&search), Err(Version(_))));
    fs::remove_file(&files.checkpoint).unwrap();
    assert!(matches!(files.open(&search), Err(OutputExists(_))));
    assert_eq!(files.text(), results);
    fs::write(&files.checkpoint, text).unwrap();
    for changed in [results[1..].to_owned(), results.replace('4', "5")] {
        fs::write(&files.output, changed).unwrap();
        assert!(matches!(files.open(&search), Err(OutputChanged(_))));
    }
}

#[test]
fn version_1_still_opens() {
    let (files, search) = (Files::new("stored"), Search::new(&prime(3), 3).with_shard(2, 2));
    fs::write(&files.output, "x^3 + 2*x + 1\nx^3 + 2*x + 2\n").unwrap();
    let stored = "fqx checkpoint 1\ncharacteristic 3\nmoduli []\ndegree 3\nprimitive false\n\
        normal false\nterms any\nshard 2/2\nlayout text\noutput 28 4eb2e04b82d05f2a\n\
        counts 2 3\nnext 3 1:2\ncheck 129fb5feb7a1eb96\n";
    fs::write(&files.checkpoint, stored).unwrap();
    files.run(&search, u64::MAX).unwrap();
    let all = [
        "x^3 + 2*x + 1",
        "x^3 + 2*x + 2",
        "x^3 + x^2 + 2",
        "x^3 + x^2 + x + 2",
        "x^3 + 2*x^2 + x + 1",
        "x^3 + 2*x^2 + 2*x + 2",
    ];
    assert!(files.text().lines().eq(all));
}
