//! No finished exercise is lost.

use std::fs;

use hornbook::lesson::Work;
use hornbook::store::Progress;

use super::SAMPLE;
use super::screens::learning;

fn finished() -> Work {
    Work { finished: Some(vec!["true".into()]), ..Work::default() }
}

#[test]
fn learning_resumes_from_the_sample_file() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("progress.json"), include_str!("../../samples/version-1.progress.json")).unwrap();
    let mut screen = learning(SAMPLE, Some(folder.path()));
    screen.shows("1 of 16 done · page 3/18").shows("✓ X = b").shows("Hint 1 of 2").answer("X = c").answer("false");
    screen.press("Ctrl-n*11").type_text("% mine");
    screen.app.tick();
    // It is dropped without quitting, as if killed.
    drop(screen);
    learning(SAMPLE, Some(folder.path())).shows("2 of 16 done · page 14/18").shows("% mine");
}

#[test]
fn copies_that_run_at_once_keep_each_others_work() {
    let folder = tempfile::tempdir().unwrap();
    std::thread::scope(|scope| {
        for copy in 0..3 {
            let mut progress = Progress::open(Some(folder.path())).unwrap();
            scope.spawn(move || {
                for exercise in 0..4 {
                    progress.record("l", &format!("{copy}-{exercise}"), &finished());
                    progress.record(
                        "l",
                        "shared",
                        &if (copy, exercise) == (0, 0) { finished() } else { Work::default() },
                    );
                    assert!((0..20).any(|_| progress.save().is_ok()));
                }
            });
        }
    });
    let progress = Progress::open(Some(folder.path())).unwrap();
    assert_eq!(progress.works()["l"].values().filter(|work| work.finished.is_some()).count(), 13);
}

#[test]
fn a_damaged_file_is_set_aside_and_a_newer_one_refused() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("progress.json");
    for (number, damaged) in [(1, "{\"version\": 1, \"less"), (2, "")] {
        fs::write(&file, damaged).unwrap();
        learning(SAMPLE, Some(folder.path())).shows("Your progress file was damaged");
        assert_eq!(fs::read_to_string(folder.path().join(format!("progress.damaged-{number}.json"))).unwrap(), damaged);
    }
    let mut running = Progress::open(Some(folder.path())).unwrap();
    fs::write(&file, "{\"version\": 2}").unwrap();
    assert!(Progress::open(Some(folder.path())).unwrap_err().to_string().contains("newer Hornbook"));
    running.record("l", "e", &finished());
    assert!(running.save().is_err());
    assert_eq!(fs::read_to_string(file).unwrap(), "{\"version\": 2}");
}

#[test]
fn work_that_cannot_be_saved_is_held_until_it_can() {
    let folder = tempfile::tempdir().unwrap();
    let data = folder.path().join("data");
    fs::write(&data, "a file where the folder should be").unwrap();
    let mut screen = learning(SAMPLE, Some(&data));
    screen.press("Ctrl-n*10").answer("f(Y,a)").shows("Your progress is not saved");
    screen.press("Ctrl-c").shows("Unsaved edits").press("n");
    fs::remove_file(&data).unwrap();
    screen.press("Enter");
    learning(SAMPLE, Some(&data)).shows("1 of 16 done");
}
