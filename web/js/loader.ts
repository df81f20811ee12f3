/** Where the WebAssembly, the worker and the samples come from: a folder, a bundler's copies, or the single file. */

export interface Loader {
  /** A file's bytes. */
  bytes(name: string): Promise<Uint8Array<ArrayBuffer>>;
  /** A JavaScript module's exports. */
  module<Exports>(name: string): Promise<Exports>;
  /** A worker that runs a classic script. */
  worker(name: string): Worker;
}

export function scriptUrl(code: BlobPart): string {
  return URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
}

/** The bytes and workers of files at any origin, whose addresses `locate` knows. */
export function fromUrls(locate: (name: string) => URL): Omit<Loader, "module"> {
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
  const locate = (name: string): URL => new URL(name, folder);
  return { ...fromUrls(locate), module: (name) => import(locate(name).href) };
}
