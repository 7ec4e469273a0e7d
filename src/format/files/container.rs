//! What the first bytes say: gzip and `.npz` are unpacked as they stream, and other binary files
//! are refused by name.

use std::io::{self, Cursor, Read};
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};

use flate2::read::MultiGzDecoder;

use super::Problem;
use super::lines::{BLOCK, Lines, Source};

const GZIP: &[u8] = b"\x1f\x8b";
const ZIP: &[u8] = b"PK\x03\x04";

const AS_TABLE: &str = "save the table as CSV, or the array as .npy";
const UNPACK: &str = "unpack it, or pipe it through its unpacker; only gzip is read as it is";

/// The first bytes of each kind, what it is, and what to do.
const REFUSED: [(&[&[u8]], &str, &str); 11] = [
    (&[b"\xfd7z", b"\x28\xb5\x2f\xfd", b"BZh91", b"BZh61", b"BZh11", GZIP], "compressed", UNPACK),
    (&[b"PAR1\x15", b"PARE"], "a Parquet file", AS_TABLE),
    (&[b"ARROW1", b"FEA1", b"\xff\xff\xff\xff"], "a Feather or Arrow file", AS_TABLE),
    (&[b"\x80\x02", b"\x80\x03", b"\x80\x04", b"\x80\x05"], "a Python pickle", AS_TABLE),
    (&[b"(lp0", b"(dp0", b"cnumpy", b"cpandas", b"ccopy_reg"], "a Python pickle", AS_TABLE),
    (&[b"\x89HDF"], "an HDF5 file", AS_TABLE),
    (&[b"\xd0\xcf\x11\xe0"], "an old Excel workbook", "save the sheet as CSV"),
    (
        &[b"MATLAB 5.0 MAT", b"MATLAB 7.3 MAT"],
        "a binary MATLAB file",
        "save the array with writematrix",
    ),
    (&[b"Octave-1-"], "a binary Octave file", "save the array with save -text"),
    (&[b"X\n\0\0", b"RDX2", b"RDX3"], "a binary R file", "save the table with write.csv"),
    (&[b"%%MatrixMarket"], "a Matrix Market file", AS_TABLE),
];

/// Puts the unpacked bytes in place of gzip's. An archive gives its arrays, and leaves no lines.
pub(super) fn unpack(lines: &mut Lines) -> Result<Option<Arrays>, Problem> {
    // A program that has written a short line may be waiting for its answer.
    let peek = |lines: &mut Lines| -> io::Result<()> {
        while lines.buffer.len() < 16
            && !lines.ended
            && memchr::memchr2(b'\n', b'\r', &lines.buffer).is_none()
        {
            lines.fill()?;
        }
        Ok(())
    };
    peek(lines)?;
    if lines.buffer.starts_with(GZIP) {
        let unpacked = Gzip(MultiGzDecoder::new(lines.take_source()));
        *lines = Lines::new(Box::new(unpacked));
        lines.is_bulk = true;
        peek(lines)?;
    }
    if lines.buffer.starts_with(ZIP) {
        return Arrays::new(lines.take_source()).map(Some);
    }
    let is_it = |marks: &[&[u8]]| marks.iter().any(|mark| lines.buffer.starts_with(mark));
    match REFUSED.iter().find(|(marks, ..)| is_it(marks)) {
        Some((_, kind, advice)) => Err(Problem::new(format!("this is {kind}; {advice}"))),
        None => Ok(None),
    }
}

fn damaged(kind: &str, cause: impl std::fmt::Display) -> io::Error {
    io::Error::other(format!("the {kind} is damaged or cut short ({cause})"))
}

/// Names gzip in its errors.
struct Gzip(MultiGzDecoder<Source>);

impl Read for Gzip {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).map_err(|error| match error.kind() {
            io::ErrorKind::Interrupted => error,
            _ => damaged("gzip-compressed file", error),
        })
    }
}

type Blocks = Receiver<io::Result<Vec<u8>>>;

/// The names and bytes of the arrays in a `.npz` file. A thread unpacks them, since an entry
/// borrows the archive while it is read.
pub(super) struct Arrays(Receiver<Result<(String, Blocks), Problem>>);

impl Arrays {
    fn new(mut source: Source) -> Result<Self, Problem> {
        let (sender, receiver) = sync_channel(0);
        std::thread::Builder::new().spawn(move || {
            if let Err(problem) = send_arrays(&mut source, &sender) {
                let _ = sender.send(Err(problem));
            }
        })?;
        Ok(Self(receiver))
    }

    pub fn next(&mut self) -> Result<Option<(String, Source)>, Problem> {
        let array = self.0.recv().ok().transpose()?;
        Ok(array.map(|(name, blocks)| (name, Box::new(Entry(Cursor::default(), blocks)) as Source)))
    }
}

fn send_arrays(
    source: &mut Source,
    sender: &SyncSender<Result<(String, Blocks), Problem>>,
) -> Result<(), Problem> {
    let other = || {
        Problem::new(
            "this is a zip archive, such as .xlsx or .ods, and not of NumPy's arrays; \
             unpack it, or save the sheet as CSV",
        )
    };
    let mut is_first = true;
    loop {
        let mut entry = match zip::read::read_zipfile_from_stream(source) {
            Ok(Some(entry)) => entry,
            Ok(None) => return Ok(()),
            Err(error) if is_first => {
                let advice = "save the sheet as CSV, or the .npz straight to a file";
                return Err(Problem::new(format!(
                    "this zip archive cannot stream ({error}); {advice}"
                )));
            }
            Err(error) => return Err(damaged("archive", error).into()),
        };
        is_first = false;
        let name = entry.name().map_err(|error| damaged("archive", error))?;
        let name = name.strip_suffix(".npy").ok_or_else(other)?.to_owned();
        let (blocks, receiver) = sync_channel(1);
        if sender.send(Ok((name, receiver))).is_err() {
            return Ok(());
        }
        // The reader hangs up on an array that it refuses.
        loop {
            let mut block = Vec::new();
            match entry.by_ref().take(BLOCK as u64).read_to_end(&mut block) {
                Ok(1..) if blocks.send(Ok(block)).is_ok() => {}
                Ok(_) => break,
                Err(error) => {
                    let _ = blocks.send(Err(damaged("archive", error)));
                    return Ok(());
                }
            }
        }
    }
}

struct Entry(Cursor<Vec<u8>>, Blocks);

impl Read for Entry {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.0.position() == self.0.get_ref().len() as u64 {
            self.0 = Cursor::new(self.1.recv().unwrap_or(Ok(Vec::new()))?);
        }
        self.0.read(buffer)
    }
}
