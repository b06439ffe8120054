//! `cargo xtask cross`.

use anyhow::Result;

use xtask::toolchain::{CORTEX_M, Toolchain, WASM, output};

pub(crate) fn run(toolchain: Toolchain) -> Result<()> {
    for target in [CORTEX_M, WASM] {
        for (library, features) in [("core", ""), ("core,alloc", "shell-simd/alloc")] {
            let mut build = toolchain.cargo("build", target, library)?;
            build.args(["--no-default-features", "-pshell-core", "-pshell-gaps", "-pshell-simd"]);
            output(build.args(["--features", features]).env("RUSTFLAGS", "-Dwarnings"))?;
        }
        println!("{target}: builds without std, with and without alloc");
    }

    output(toolchain.in_node("test")?.args(["--tests", "-pshell-simd"]))?;
    println!("simd128: the tests pass in Node");

    let mut test = toolchain.cargo("test", "aarch64-unknown-linux-gnu", "std")?;
    test.args(["--release", "--all-features", "--tests", "-pshell-simd"]).envs([
        ("CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER", "aarch64-linux-gnu-gcc"),
        ("CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER", "qemu-aarch64 -L /usr/aarch64-linux-gnu"),
    ]);
    println!("{}NEON: the tests pass under qemu", output(&mut test)?);
    Ok(())
}
