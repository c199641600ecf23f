// What wasm-bindgen writes for src/lsp/web.rs. The bundler is told where it is.
declare module "dfa-wasm" {
  export function initSync(options: { module: WebAssembly.Module }): void;
  export class Server {
    constructor(generation: number, send: (body: string) => void);
    receive(body: string): void;
  }
}
