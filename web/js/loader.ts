/** Where the WebAssembly, the worker and the samples come from: a folder's URL, or bytes already at hand. */

/** A folder that holds the built files, on any origin, or those files by name. */
export type Source = URL | Record<string, Uint8Array<ArrayBuffer>>;

export interface Loader {
  /** A file's bytes. */
  bytes(name: string): Promise<Uint8Array<ArrayBuffer>>;
  /** A JavaScript module's exports. */
  module<Exports>(name: string): Promise<Exports>;
  /** A worker that runs a classic script. */
  worker(name: string): Worker;
}

function scriptUrl(code: BlobPart): string {
  return URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
}

function fromFolder(folder: URL): Loader {
  return {
    async bytes(name) {
      const response = await fetch(new URL(name, folder));
      if (!response.ok) throw new Error(`${response.url} answered with status ${response.status}`);
      return new Uint8Array(await response.arrayBuffer());
    },
    module: (name) => import(new URL(name, folder).href),
    worker(name) {
      const url = new URL(name, folder);
      // A worker's own script must be of the page's origin, but it may import from any.
      return new Worker(url.origin === location.origin ? url : scriptUrl(`importScripts(${JSON.stringify(url)})`));
    },
  };
}

function fromBytes(files: Record<string, Uint8Array<ArrayBuffer>>): Loader {
  const urls = new Map<string, string>();
  const file = (name: string): Uint8Array<ArrayBuffer> => {
    if (!Object.hasOwn(files, name)) throw new Error(`${name} is not among the embedded files`);
    return files[name];
  };
  const url = (name: string): string => {
    const made = urls.get(name) ?? scriptUrl(file(name));
    urls.set(name, made);
    return made;
  };
  return {
    // A copy, since the caller may transfer it to a worker.
    bytes: async (name) => file(name).slice(),
    module: async (name) => import(url(name)),
    worker: (name) => new Worker(url(name)),
  };
}

export function createLoader(source: Source): Loader {
  return source instanceof URL ? fromFolder(source) : fromBytes(source);
}
