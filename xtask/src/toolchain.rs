//! Running cargo, also for targets that rustup cannot supply.

use std::env;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use clap::Args;

/// The target of the code sizes.
pub const CORTEX_M: &str = "thumbv7em-none-eabi";
/// The target that runs in Node.
pub const WASM: &str = "wasm32-unknown-unknown";

const DEBIAN_CARGO: &str = "/usr/bin/cargo";
const DEBIAN_RUSTC: &str = "/usr/bin/rustc";

/// Where the standard library for another target comes from.
#[derive(Args, Clone, Copy, Debug, Default)]
pub struct Toolchain {
    /// Skip rustup, and build the standard library with Debian's rustc-web, cargo-web and rust-web-src
    #[arg(long)]
    build_std: bool,
}

impl Toolchain {
    /// `cargo <action>` for `target`. `library` names the standard crates to build, if it comes to that.
    pub fn cargo(self, action: &str, target: &str, library: &str) -> Result<Command> {
        let from_rustup = self.uses_rustup(target);
        let mut command = if from_rustup { cargo() } else { Command::new(DEBIAN_CARGO) };
        command.args([action, "--quiet", "--locked", "--target", target]);
        let mut target_dir = target_dir()?.join("cross");
        if !from_rustup {
            ensure!(
                Path::new(DEBIAN_CARGO).exists(),
                "no standard library for {target}: use rustup, or install rustc-web, cargo-web, rust-web-src and lld"
            );
            command.envs([("RUSTC", DEBIAN_RUSTC), ("RUSTC_BOOTSTRAP", "1")]);
            command.env("CARGO_TARGET_THUMBV7EM_NONE_EABI_LINKER", "ld.lld");
            command.env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", "wasm-ld");
            command.arg(format!("-Zbuild-std={library}"));
            target_dir.set_file_name("build-std");
        }
        command.env("CARGO_TARGET_DIR", target_dir);
        Ok(command)
    }

    /// `cargo run` or `cargo test` for WebAssembly with vectors, in Node.
    pub fn in_node(self, action: &str) -> Result<Command> {
        let mut command = self.cargo(action, WASM, "std,panic_abort")?;
        let host = concat!(env!("CARGO_MANIFEST_DIR"), "/src/node.mjs");
        command.args([
            "--release",
            "--config",
            &format!("target.{WASM}.runner = ['node', '{host}']"),
        ]);
        command.env("RUSTFLAGS", "-Ctarget-feature=+simd128");
        Ok(command)
    }

    /// Of the compiler that builds for `target`.
    pub fn version(self, target: &str) -> Result<String> {
        rustc_version(if self.uses_rustup(target) { "rustc" } else { DEBIAN_RUSTC })
    }

    fn uses_rustup(self, target: &str) -> bool {
        let mut add = Command::new("rustup");
        add.args(["target", "add", target]).stderr(Stdio::null());
        !self.build_std && add.status().is_ok_and(|status| status.success())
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
