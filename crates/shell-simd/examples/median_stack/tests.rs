use std::fs;

use super::*;

const GREY: Format =
    Format { width: 3, height: 1, colour: ColorType::Grayscale, depth: BitDepth::Eight };

fn stack(folder: &Path, out: &str, frames: &[&str]) -> Result<(), String> {
    let frames = frames.iter().map(|name| folder.join(name));
    run(&Vec::from_iter([folder.join(out), "--frames".into()].into_iter().chain(frames)))
}

#[test]
fn the_result_has_the_format_of_the_frames() {
    let folder = tempfile::tempdir().unwrap();
    let deep = Format { width: 1, colour: ColorType::Rgb, depth: BitDepth::Sixteen, ..GREY };
    let cases: [(Format, [&[u8]; 3]); 2] = [
        (GREY, [&[0, 1, 255], &[10, 2, 254], &[5, 2, 254]]),
        (deep, [&[0, 0, 1, 0, 255, 255], &[1, 0, 3, 0, 255, 255], &[0, 128, 2, 0, 255, 255]]),
    ];
    for (format, [a, b, expected]) in cases {
        picture::write(&folder.path().join("a"), format, a).unwrap();
        picture::write(&folder.path().join("b"), format, b).unwrap();
        stack(folder.path(), "out", &["a", "b"]).unwrap();
        assert_eq!(picture::read(&folder.path().join("out")).unwrap(), (format, expected.to_vec()));
    }
}

#[test]
fn a_bad_frame_is_named_and_nothing_is_written() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name);
    picture::write(&path("good"), GREY, &[1; 3]).unwrap();
    picture::write(&path("out"), GREY, &[2; 3]).unwrap();
    picture::write(&path("wide"), Format { width: 4, ..GREY }, &[1; 4]).unwrap();
    picture::write(&path("deep"), Format { depth: BitDepth::Sixteen, ..GREY }, &[1; 6]).unwrap();
    fs::write(path("text"), "no picture").unwrap();
    fs::hard_link(path("out"), path("link")).unwrap();
    let before = fs::read(path("out")).unwrap();
    for bad in ["wide", "deep", "text", "absent", "out", "link"] {
        let message = stack(folder.path(), "out", &["good", bad]).unwrap_err();
        assert!(message.contains(&format!("{bad}\"")), "{message}");
        assert_eq!(fs::read(path("out")).unwrap(), before);
    }
}
