// What the build puts beside the scripts of this folder.
declare function wasm_bindgen(options: { module_or_path: Uint8Array }): Promise<unknown>;
declare const RELEASE: string;
declare const FILES: Record<string, string>;
