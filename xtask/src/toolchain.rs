//! Running cargo, also for targets that rustup cannot supply.

use std::env;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use clap::Args;

/// The target for a Cortex-M4.
pub const CORTEX_M4: &str = "thumbv7em-none-eabi";
/// The target for a Cortex-M0.
pub const CORTEX_M0: &str = "thumbv6m-none-eabi";
/// The target that runs in Node.
pub const WASM: &str = "wasm32-unknown-unknown";

const DEBIAN_CARGO: &str = "/usr/bin/cargo";
const DEBIAN_RUSTC: &str = "/usr/bin/rustc";

/// Where the standard library for another target comes from.
#[derive(Args, Clone, Copy, Debug, Default)]
pub struct Toolchain {
    /// Skip rustup, and build the standard library with Debian's rustc-web, cargo-web and
    /// rust-web-src
    #[arg(long)]
    build_std: bool,
}

impl Toolchain {
    /// The compiler for `target`: rustup's if that can add the target, and otherwise Debian's.
    pub fn compiler(self, target: &'static str) -> Result<Compiler> {
        if self.rustup_adds("target", target) {
            return Ok(Compiler { target, source: Source::Rustup });
        }
        Compiler::from_debian(target)
    }

    /// The compiler for a `target` whose standard library always has to be built.
    pub fn compiler_with_sources(self, target: &'static str) -> Result<Compiler> {
        if self.rustup_adds("component", "rust-src") {
            return Ok(Compiler { target, source: Source::RustupSources });
        }
        Compiler::from_debian(target)
    }

    fn rustup_adds(self, kind: &str, name: &str) -> bool {
        let mut add = Command::new("rustup");
        add.args([kind, "add", name]).stderr(Stdio::null());
        !self.build_std && add.status().is_ok_and(|status| status.success())
    }

    /// `cargo run` or `cargo test` for WebAssembly with vectors, in Node.
    pub fn in_node(self, action: &str) -> Result<Command> {
        let mut command = self.compiler(WASM)?.cargo(action, "std,panic_abort")?;
        let host = concat!(env!("CARGO_MANIFEST_DIR"), "/src/node.mjs");
        command.args([
            "--release",
            "--config",
            &format!("target.{WASM}.runner = ['node', '{host}']"),
        ]);
        command.env("RUSTFLAGS", "-Ctarget-feature=+simd128");
        Ok(command)
    }
}

/// A compiler for one target.
#[derive(Clone, Copy, Debug)]
pub struct Compiler {
    target: &'static str,
    source: Source,
}

/// Where a compiler and its standard library come from.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Source {
    /// The library is ready made.
    Rustup,
    /// rustup's compiler builds the library.
    RustupSources,
    /// Debian's compiler builds the library.
    Debian,
}

impl Compiler {
    fn from_debian(target: &'static str) -> Result<Self> {
        ensure!(
            Path::new(DEBIAN_CARGO).exists(),
            "no standard library for {target}: use rustup, or install rustc-web, cargo-web, rust-web-src and lld"
        );
        Ok(Self { target, source: Source::Debian })
    }

    /// `cargo <action>`. `library` names the standard crates to build, if it comes to that.
    pub fn cargo(self, action: &str, library: &str) -> Result<Command> {
        let mut command = match self.source {
            Source::Rustup | Source::RustupSources => cargo(),
            Source::Debian => Command::new(DEBIAN_CARGO),
        };
        command.args([action, "--quiet", "--locked", "--target", self.target]);
        command.env("CARGO_TARGET_DIR", self.target_dir()?);
        if self.source != Source::Rustup {
            command.env("RUSTC_BOOTSTRAP", "1").arg(format!("-Zbuild-std={library}"));
        }
        if self.source == Source::Debian {
            command.env("RUSTC", DEBIAN_RUSTC);
            command.env("CARGO_TARGET_THUMBV6M_NONE_EABI_LINKER", "ld.lld");
            command.env("CARGO_TARGET_THUMBV7EM_NONE_EABI_LINKER", "ld.lld");
            command.env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", "wasm-ld");
        }
        Ok(command)
    }

    /// The folder in which a build with `profile` leaves its programs.
    pub fn output_dir(self, profile: &str) -> Result<PathBuf> {
        Ok(self.target_dir()?.join(self.target).join(profile))
    }

    /// Such as `rustc 1.95.0`.
    pub fn version(self) -> Result<String> {
        rustc_version(match self.source {
            Source::Rustup | Source::RustupSources => "rustc",
            Source::Debian => DEBIAN_RUSTC,
        })
    }

    fn target_dir(self) -> Result<PathBuf> {
        Ok(target_dir()?.join(match self.source {
            Source::Rustup | Source::RustupSources => "cross",
            Source::Debian => "build-std",
        }))
    }
}

/// The cargo that runs this task.
pub fn cargo() -> Command {
    Command::new(env::var_os("CARGO").unwrap_or("cargo".into()))
}

/// Cargo's target folder, in whose `release` this program lies.
pub fn target_dir() -> Result<PathBuf> {
    Ok(env::current_exe()?
        .ancestors()
        .nth(2)
        .context("xtask is outside a target folder")?
        .to_owned())
}

/// Builds the command for release, and returns its path.
pub fn build_shellsort() -> Result<PathBuf> {
    output(cargo().args(["build", "--quiet", "--release", "--bin", "shellsort"]))?;
    Ok(target_dir()?.join("release/shellsort"))
}

/// Such as `rustc 1.95.0`.
pub fn rustc_version(rustc: &str) -> Result<String> {
    let version = output(Command::new(rustc).arg("--version"))?;
    Ok(version.split(" (").next().unwrap_or_default().trim().to_owned())
}

/// Runs `command` to its success, and returns its stdout.
pub fn output(command: &mut Command) -> Result<String> {
    let output = command
        .stderr(Stdio::inherit())
        .output()
        .with_context(|| format!("cannot run {command:?}"))?;
    let stdout = String::from_utf8_lossy(&output.stdout).into_owned();
    ensure!(output.status.success(), "{command:?} failed\n{stdout}");
    Ok(stdout)
}
