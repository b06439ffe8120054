use std::fs;

use super::*;

const GREY: Format =
    Format { width: 3, height: 1, colour: ColorType::Grayscale, depth: BitDepth::Eight };

fn stack(folder: &Path, out: &str, frames: &[&str]) -> Result<(), String> {
    let frames = frames.iter().map(|name| folder.join(name));
    run(&Vec::from_iter(
        ["--replace".into(), folder.join(out), "--frames".into()].into_iter().chain(frames),
    ))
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
        picture::write(&folder.path().join("a"), format, a, Existing::Replace).unwrap();
        picture::write(&folder.path().join("b"), format, b, Existing::Replace).unwrap();
        stack(folder.path(), "out", &["a", "b"]).unwrap();
        assert_eq!(picture::read(&folder.path().join("out")).unwrap(), (format, expected.to_vec()));
    }
}

#[test]
fn a_bad_frame_is_named_and_nothing_is_written() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name);
    picture::write(&path("good"), GREY, &[1; 3], Existing::Replace).unwrap();
    picture::write(&path("out"), GREY, &[2; 3], Existing::Replace).unwrap();
    picture::write(&path("wide"), Format { width: 4, ..GREY }, &[1; 4], Existing::Replace).unwrap();
    picture::write(
        &path("deep"),
        Format { depth: BitDepth::Sixteen, ..GREY },
        &[1; 6],
        Existing::Replace,
    )
    .unwrap();
    fs::write(path("text"), "no picture").unwrap();
    fs::hard_link(path("out"), path("link")).unwrap();
    let before = fs::read(path("out")).unwrap();
    for bad in ["wide", "deep", "text", "absent", "out", "link"] {
        let message = stack(folder.path(), "out", &["good", bad]).unwrap_err();
        assert!(message.contains(&format!("{bad}\"")), "{message}");
        assert_eq!(fs::read(path("out")).unwrap(), before);
    }
}

#[test]
fn an_existing_picture_is_replaced_only_on_request() {
    let folder = tempfile::tempdir().unwrap();
    let [mine, frame, new] = ["mine", "frame", "new"].map(|name| folder.path().join(name));
    picture::write(&mine, GREY, &[1; 3], Existing::Keep).unwrap();
    picture::write(&frame, GREY, &[2; 3], Existing::Keep).unwrap();
    let demonstration = vec![mine.clone()];
    let of_frames = vec![mine.clone(), "--frames".into(), frame.clone()];
    for arguments in [&demonstration, &of_frames] {
        assert!(run(arguments).unwrap_err().contains("--replace"));
        assert_eq!(picture::read(&mine).unwrap().1, [1; 3]);
    }

    run(&[of_frames, vec!["--replace".into()]].concat()).unwrap();
    assert_eq!(picture::read(&mine).unwrap().1, [2; 3]);

    for _ in 0..2 {
        run(&[new.clone(), "--frames".into(), frame.clone()]).unwrap();
        assert_eq!(picture::read(&new).unwrap().1, [2; 3]);
    }
}
