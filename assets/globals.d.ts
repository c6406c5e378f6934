// What the build puts beside the scripts of this folder.
declare function wasm_bindgen(options: { module_or_path: Response }): Promise<unknown>;
declare const RELEASE: string;
declare const FILES: Record<string, string>;

/** What finish/ tells the page. The site has a `release`, and the single file has `inline`. */
type Manifest = {
  /** The folder of this release's files. */
  release?: string;
  /** The bytes of the program. */
  size?: number;
  /** Files by their path. The program is gzipped, in Base64. */
  inline?: Record<string, string>;
  /** The messages `host.<key>`, by language and key. */
  notices: Record<string, Record<string, string>>;
};
