//! `cargo xtask cross`.

use std::process::Command;

use anyhow::Result;

use xtask::toolchain::{CORTEX_M4, Toolchain, WASM, output};

/// A target whose `usize` has 16 bits. rustup has no ready standard library for any such target.
const MSP430: &str = "msp430-none-elf";

/// Linux on another processor, whose programs run under qemu.
struct EmulatedLinux {
    target: &'static str,
    /// What Debian calls it in the names of its C compiler and its libraries.
    debian_name: &'static str,
    emulator: &'static str,
}

const ARM_32: EmulatedLinux = EmulatedLinux {
    target: "armv7-unknown-linux-gnueabihf",
    debian_name: "arm-linux-gnueabihf",
    emulator: "qemu-arm",
};

const ARM_64: EmulatedLinux = EmulatedLinux {
    target: "aarch64-unknown-linux-gnu",
    debian_name: "aarch64-linux-gnu",
    emulator: "qemu-aarch64",
};

impl EmulatedLinux {
    fn cargo_test(&self, toolchain: Toolchain) -> Result<Command> {
        let Self { target, debian_name, emulator } = self;
        let mut test = toolchain.compiler(target)?.cargo("test", "std")?;
        test.args(["--release", "--tests"]);
        for setting in [
            format!("linker = '{debian_name}-gcc'"),
            format!("runner = '{emulator} -L /usr/{debian_name}'"),
        ] {
            test.arg("--config").arg(format!("target.{target}.{setting}"));
        }
        Ok(test)
    }
}

pub(crate) fn run(toolchain: Toolchain) -> Result<()> {
    let compiler = toolchain.compiler_with_sources(MSP430)?;
    let mut build = compiler.cargo("build", "core,alloc")?;
    build.args(["--release", "-pshell-core", "-pshell-gaps"]);
    output(build.env("RUSTFLAGS", "-Dwarnings"))?;
    println!("{MSP430}: shell-core and shell-gaps build with 16 bits");

    // An overflow that only a narrow `usize` meets must fail a test, and not wrap.
    let mut test = ARM_32.cargo_test(toolchain)?;
    test.args(["--all-features", "-pshell-core", "-pshell-gaps"])
        .env("CARGO_PROFILE_RELEASE_OVERFLOW_CHECKS", "true");
    println!("{}32 bits: the tests pass under qemu", output(&mut test)?);

    for target in [CORTEX_M4, WASM] {
        let compiler = toolchain.compiler(target)?;
        for (library, features) in [("core", ""), ("core,alloc", "shell-simd/alloc")] {
            let mut build = compiler.cargo("build", library)?;
            build.args(["--no-default-features", "-pshell-core", "-pshell-gaps", "-pshell-simd"]);
            output(build.args(["--features", features]).env("RUSTFLAGS", "-Dwarnings"))?;
        }
        println!("{target}: builds without std, with and without alloc");
    }

    output(toolchain.in_node("test")?.args(["--tests", "-pshell-simd"]))?;
    println!("simd128: the tests pass in Node");

    let mut test = ARM_64.cargo_test(toolchain)?;
    test.args(["--all-features", "-pshell-simd"]);
    println!("{}NEON: the tests pass under qemu", output(&mut test)?);
    Ok(())
}
