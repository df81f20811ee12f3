/** Where the WebAssembly and the worker come from: a folder, a bundler's copies, or the single file. */

export interface Loader {
  /** A file's bytes. */
  bytes(name: string): Promise<Uint8Array<ArrayBuffer>>;
  /** A worker that runs a classic script. */
  worker(name: string): Worker;
}

export function scriptUrl(code: BlobPart): string {
  return URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
}

/** The bytes and workers of files at any origin, whose addresses `locate` knows. */
export function fromUrls(locate: (name: string) => URL): Loader {
  return {
    async bytes(name) {
      const response = await fetch(locate(name));
      if (!response.ok) throw new Error(`${response.url} answered with status ${response.status}`);
      return new Uint8Array(await response.arrayBuffer());
    },
    worker(name) {
      const url = locate(name);
      // A worker's own script must be of the page's origin, but it may import from any.
      return new Worker(url.origin === location.origin ? url : scriptUrl(`importScripts(${JSON.stringify(url)})`));
    },
  };
}

/** The built files in a folder, on any origin. */
export function fromFolder(folder: URL): Loader {
  return fromUrls((name) => new URL(name, folder));
}
