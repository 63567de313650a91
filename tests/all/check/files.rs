//! Files as people save them.

use std::fs;

use hornbook::store::TextFile;

#[test]
fn an_edit_leaves_the_other_lines_their_bytes() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mixed.pl");
    fs::write(&path, b"a('cr\xeape').\r\nb('caf\xe9').\nc(1)\r\nd.\r").unwrap();
    let mut document = TextFile::open(&path).unwrap();
    assert_eq!(document.source.text(), "a('crêpe').\nb('café').\nc(1)\nd.\n");
    document.save_as(&path, "a('crêpe').\nb('café').\nc(1).\nd.\n").unwrap();
    assert_eq!(fs::read(&path).unwrap(), b"a('cr\xeape').\r\nb('caf\xe9').\nc(1).\r\nd.\r");
}

#[test]
fn a_missing_file_has_its_near_miss_named() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["family.pl.txt", "Lists.pl", "graph.pro", "queens.pl"] {
        fs::write(folder.path().join(name), "").unwrap();
    }
    let message = |name: &str| TextFile::open(&folder.path().join(name)).unwrap_err().to_string();
    for (typed, meant) in
        [("family.pl", "family.pl.txt"), ("lists", "Lists.pl"), ("graph.pl", "graph.pro"), ("qeuens.pl", "queens.pl")]
    {
        assert!(message(typed).ends_with(meant), "{}", message(typed));
    }
    assert!(!message("zebra.pl").contains("but there is"));
}
