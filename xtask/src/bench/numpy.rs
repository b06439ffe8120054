//! The C++ peer: `NumPy` holds x86-simd-sort and Highway's vqsort. It runs in a process of its own,
//! which takes its turn like any other runner, and times itself.

use std::any::type_name;
use std::cell::RefCell;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{ChildStdin, ChildStdout, Command, Stdio};
use std::time::Duration;

use anyhow::Result;
use bytemuck::Pod;
use shell_simd::Backend;

use super::race::{Runner, backends};

/// One process for each of our vector back ends, or none if `NumPy` is not installed.
pub(super) struct NumPy(Vec<Process>);

struct Process {
    backend: Backend,
    version: String,
    pipes: RefCell<(ChildStdin, BufReader<ChildStdout>)>,
}

impl NumPy {
    pub(super) fn start() -> Self {
        Self(backends().filter_map(Process::start).collect())
    }

    pub(super) fn description(&self) -> String {
        match self.0.first() {
            Some(process) => format!("NumPy {}", process.version),
            None => "no NumPy (its rows need python3 with NumPy 2.4 or later)".to_owned(),
        }
    }

    /// `work` is `sort` or `argsort`.
    pub(super) fn runners<T: Pod>(
        &self,
        work: &'static str,
    ) -> impl Iterator<Item = Runner<'_, T>> {
        self.0.iter().map(move |process| Runner {
            name: format!("NumPy, {}", process.backend),
            timer: Box::new(move |batch, len| {
                process.time(work, batch, len).expect("NumPy replies")
            }),
        })
    }
}

impl Process {
    fn start(backend: Backend) -> Option<Self> {
        let mut python = Command::new("python3");
        python.args(["-W", "ignore", "-c", include_str!("numpy.py")]);
        if backend.name() == "avx2" {
            python.env("NPY_DISABLE_CPU_FEATURES", "X86_V4 AVX512_ICL AVX512_SPR");
        }
        python.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        // It ends when its stdin closes.
        let child = python.spawn().ok()?;
        let (requests, mut replies) = (child.stdin?, BufReader::new(child.stdout?));
        let version = replies.by_ref().lines().next()?.ok()?;
        Some(Self { backend, version, pipes: RefCell::new((requests, replies)) })
    }

    fn time<T: Pod>(&self, work: &str, batch: &mut [T], len: usize) -> Result<Duration> {
        let (requests, replies) = &mut *self.pipes.borrow_mut();
        // `u32` is `u4` there.
        let dtype = format!("{}{}", &type_name::<T>()[..1], size_of::<T>());
        writeln!(requests, "{work} {dtype} {} {len}", batch.len())?;
        requests.write_all(bytemuck::cast_slice(batch))?;
        let mut nanoseconds = String::new();
        replies.read_line(&mut nanoseconds)?;
        replies.read_exact(bytemuck::cast_slice_mut(batch))?;
        Ok(Duration::from_nanos(nanoseconds.trim().parse()?))
    }
}
