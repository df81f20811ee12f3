/** Where the page runs: a site's folder, or the single file. `web/src/page/mod.rs` reads this. */

import type { Loader } from "./loader.ts";
import { withWorkspace } from "./single/slot.ts";

export interface Site {
  /** What the page is drawn in, and files are dropped on. */
  element: HTMLElement;
  loader: Loader;
  /** The address of the manual, where it lies beside the page. */
  manual?: string;
  /** A workspace to start from, which is built into the page. */
  workspace?: Uint8Array;
  isSingleFile: boolean;
  /** The address by which another page loads the element. */
  elementScript: string;
  /** The element's files as a zip, where no server has them. */
  elementFolder?(): Promise<Blob>;
  /** Is called when the first calculation has ended. */
  onCalculated(): void;
}

/** `site`, and the means to make the single file with a workspace in it. */
export const withSinglePage = (site: Site) => ({
  ...site,
  singlePage: async (workspace: Uint8Array): Promise<Blob> =>
    withWorkspace(new TextDecoder().decode(await site.loader.bytes("rollbook.html")), workspace),
});
