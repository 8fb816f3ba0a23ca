//! `list --checkpoint`, killed again and again.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use super::{command, run};

/// An empty folder, and the command that lists into it.
fn listing(name: &str, request: &str) -> (PathBuf, Command) {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    let mut list = command(&format!("{request} --output found --checkpoint place"));
    list.current_dir(&folder);
    (folder, list)
}

#[test]
fn no_result_is_lost_or_repeated() {
    for (request, interval) in [
        ("list -q 2 -n 18 --format hex", "0"),
        ("list -q 2 -n 17 --primitive --format json --shard 2/3", "0.003"),
        ("list -q 2 -n 2281 --terms 3 --threads 2", "0"),
    ] {
        let (folder, mut list) = listing("killed", request);
        list.args(["--checkpoint-every", interval]);
        let read = |name| fs::read(folder.join(name)).unwrap_or_default();
        // Each kill follows a change of one file, so that it falls within the work on any machine.
        let mut kills = 0;
        for (round, name) in (0..20).zip(["found", "place"].into_iter().cycle()) {
            let (before, mut child) = (read(name), list.spawn().unwrap());
            while read(name) == before && child.try_wait().unwrap().is_none() {
                std::thread::sleep(Duration::from_micros(100));
            }
            std::thread::sleep(Duration::from_micros(round / 2 % 5 * 400));
            child.kill().unwrap();
            let output = child.wait_with_output().unwrap();
            assert_eq!(String::from_utf8_lossy(&output.stderr), "");
            kills += usize::from(!output.status.success());
        }
        assert!(kills > 0, "{request}");
        assert!(list.output().unwrap().status.success());
        assert!(read("found") == run(request).stdout.as_bytes(), "{request}");
    }
}

#[test]
fn a_checkpoint_of_another_request_is_refused() {
    let (folder, mut list) = listing("refused", "list -q 2 -n 8");
    assert!(list.output().unwrap().status.success());
    let output = list.arg("--primitive").output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("it has `primitive false`"));
    assert_eq!(fs::read_to_string(folder.join("found")).unwrap().lines().count(), 30);
    assert!(run("list -q 2 -n 8 --checkpoint place").stderr.contains("--output"));
}
