//! The `wasm-bindgen` command, with only the options that Trunk and `scripts/build-package` give. `scripts/setup`
//! installs it where the real one is absent, since that brings a web server and TLS, and takes a minute longer to compile.

use std::error::Error;
use std::path::PathBuf;
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let mut args = pico_args::Arguments::from_env();
    if args.contains("--version") {
        println!("wasm-bindgen {}", wasm_bindgen_shared::version().split(' ').next().unwrap_or_default());
        return Ok(());
    }
    let mut bindgen = Bindgen::new();
    match args.value_from_str::<_, String>("--target")?.as_str() {
        "web" => bindgen.web(true)?,
        "no-modules" => bindgen.no_modules(true)?,
        other => Err(format!("--target is {other}, expected web or no-modules"))?,
    };
    bindgen.typescript(!args.contains("--no-typescript"));
    if let Some(name) = args.opt_value_from_str::<_, String>("--out-name")? {
        bindgen.out_name(&name);
    }
    let folder: PathBuf = args.value_from_str("--out-dir")?;
    match args.finish().as_slice() {
        [module] => Ok(bindgen.input_path(module).generate(folder)?),
        rest => Err(format!("expected one WebAssembly file, and found {rest:?}"))?,
    }
}
