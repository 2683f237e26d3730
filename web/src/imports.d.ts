// What the bundler resolves: examples as text, and the JavaScript that wasm-bindgen writes for web/bridge/.

declare module "*.json" {
  const text: string;
  export default text;
}

declare module "fa2hdl-bridge" {
  export function initSync(library: { module: WebAssembly.Module }): unknown;
  export function call(request: string): string;
}
