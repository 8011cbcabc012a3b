/** Workers cannot compile wasm while they run, so bundlers hand these over already compiled. */
declare module "*.wasm" {
  const module: WebAssembly.Module;
  export default module;
}
