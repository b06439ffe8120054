//! PNG files as rows of samples.

use std::error::Error;
use std::fs::{self, File};
use std::io::{BufReader, ErrorKind};
use std::path::Path;
use std::{fmt, process};

use png::{BitDepth, ColorType, Decoder, Encoder, Transformations};

/// A header that promises more is refused before anything is allocated.
const MAX_BYTES: usize = 2 << 30;

/// What the frames of a stack must have in common.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Format {
    pub(crate) width: u32,
    pub(crate) height: u32,
    pub(crate) colour: ColorType,
    pub(crate) depth: BitDepth,
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { width, height, colour, depth } = *self;
        write!(f, "{width} by {height} pixels ({}-bit {colour:?})", depth as u8)
    }
}

/// A palette becomes colours, and fewer than 8 bits become 8. Samples of 16 bits are big-endian.
pub(crate) fn read(path: &Path) -> Result<(Format, Vec<u8>), Box<dyn Error>> {
    let mut decoder = Decoder::new(BufReader::new(File::open(path)?));
    decoder.set_transformations(Transformations::EXPAND);
    let mut reader = decoder.read_info()?;
    let size = reader.output_buffer_size().filter(|&size| size <= MAX_BYTES);
    let mut bytes = vec![0; size.ok_or("its pixels take over 2 GiB")?];
    let png::OutputInfo { width, height, color_type: colour, bit_depth: depth, .. } =
        reader.next_frame(&mut bytes)?;
    Ok((Format { width, height, colour, depth }, bytes))
}

/// What to do if the file to write is already there.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Existing {
    Keep,
    Replace,
}

/// The file appears whole or not at all. Only a device or a pipe is written directly.
pub(crate) fn write(
    path: &Path,
    format: Format,
    bytes: &[u8],
    existing: Existing,
) -> Result<(), Box<dyn Error>> {
    let png = encode(format, bytes)?;
    if path.exists() && !path.is_file() {
        return Ok(fs::write(path, png)?);
    }
    if existing == Existing::Keep {
        // Creating the file claims its name, so that no other program's file can slip in before the
        // rename.
        match File::create_new(path) {
            Ok(_) => {}
            // A second run of the same command has nothing to write, and nothing to lose.
            Err(_) if fs::read(path).is_ok_and(|old| old == png) => return Ok(()),
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {
                return Err("it exists already; name another file, or add --replace".into());
            }
            Err(error) => return Err(error.into()),
        }
    }
    let unfinished = path.with_added_extension(format!("{}.part", process::id()));
    let outcome = fs::write(&unfinished, png).and_then(|()| fs::rename(&unfinished, path));
    if outcome.is_err() {
        _ = fs::remove_file(&unfinished);
        if existing == Existing::Keep {
            _ = fs::remove_file(path);
        }
    }
    Ok(outcome?)
}

fn encode(format: Format, bytes: &[u8]) -> Result<Vec<u8>, png::EncodingError> {
    let mut png = Vec::new();
    let mut encoder = Encoder::new(&mut png, format.width, format.height);
    encoder.set_color(format.colour);
    encoder.set_depth(format.depth);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(bytes)?;
    writer.finish()?;
    Ok(png)
}
