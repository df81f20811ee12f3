/** The current work as something to send: a link, a workspace, or the whole page. */

import { download } from "../bridge.ts";
import { refuse } from "../current.ts";
import type { Host } from "../host.ts";
import { toWorkspace } from "../saved/convert.ts";
import { writeLink } from "../saved/link.ts";
import { withWorkspace } from "../single/slot.ts";
import { copy } from "./browser.ts";

export async function copyLink({ store: { settings } }: Host): Promise<string> {
  if (!settings) refuse("There is nothing to link to yet.");
  // The link is to the work, and not to the view that this button is in.
  return copy(new URL(`#${await writeLink({ ...settings, view: "" })}`, location.href).href);
}

export async function saveWorkspace(host: Host, name: string): Promise<void> {
  const file = await toWorkspace(host, name.trim());
  download(file.name, file.data);
}

export async function savePage(host: Host, name: string): Promise<void> {
  const settings = host.store.settings && { ...host.store.settings, view: "" };
  const [page, workspace] = await Promise.all([
    host.loader.bytes("rollbook.html"),
    toWorkspace(host, name.trim(), settings),
  ]);
  download(
    workspace.name.replace(/\.rollbook$/, ".html"),
    withWorkspace(new TextDecoder().decode(page), workspace.data),
  );
}
