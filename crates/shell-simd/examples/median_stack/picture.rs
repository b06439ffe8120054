//! PNG files as rows of samples.

use std::error::Error;
use std::fs::{self, File};
use std::io::BufReader;
use std::path::Path;
use std::{fmt, process};

use png::{BitDepth, ColorType, Decoder, Encoder, Transformations};

/// A header that promises more is refused before anything is allocated.
const MOST_BYTES: usize = 2 << 30;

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
    let size = reader.output_buffer_size().filter(|&size| size <= MOST_BYTES);
    let mut bytes = vec![0; size.ok_or("its pixels take over 2 GiB")?];
    let png::OutputInfo { width, height, color_type: colour, bit_depth: depth, .. } =
        reader.next_frame(&mut bytes)?;
    Ok((Format { width, height, colour, depth }, bytes))
}

/// The file appears whole or not at all. Only a device or a pipe is written directly.
pub(crate) fn write(path: &Path, format: Format, bytes: &[u8]) -> Result<(), Box<dyn Error>> {
    let mut file = Vec::new();
    let mut encoder = Encoder::new(&mut file, format.width, format.height);
    encoder.set_color(format.colour);
    encoder.set_depth(format.depth);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(bytes)?;
    writer.finish()?;
    if path.exists() && !path.is_file() {
        return Ok(fs::write(path, file)?);
    }
    let unfinished = path.with_added_extension(format!("{}.part", process::id()));
    let outcome = fs::write(&unfinished, file).and_then(|()| fs::rename(&unfinished, path));
    Ok(outcome.inspect_err(|_| _ = fs::remove_file(&unfinished))?)
}
