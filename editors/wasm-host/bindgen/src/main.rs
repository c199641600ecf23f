//! `bindgen MODULE FOLDER` writes the JavaScript glue for a WebAssembly module. It is the one step of
//! wasm-bindgen-cli that is needed here, and builds in a fraction of the time.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [module, folder] = &arguments[..] else { return Err("usage: bindgen MODULE FOLDER".into()) };
    let mut bindgen = wasm_bindgen_cli_support::Bindgen::new();
    bindgen.input_path(module).web(true)?.omit_default_module_path(true).remove_name_section(true).generate(folder)?;
    Ok(())
}
