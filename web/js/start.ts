/** Starts the whole page in an element. */

import instantiate, { mount } from "rollbook:page";
import { Banners, messageOf, type Tell } from "./banners.ts";
import { crashes } from "./bridge.ts";
import { engineFrom, Host } from "./host.ts";
import { acceptDrops, acceptPastes, type ArrivedFile } from "./intake.ts";
import type { Loader } from "./loader.ts";
import { followAddress, fragment, withOwnFiles } from "./saved/address.ts";
import { Keeper } from "./saved/keeper.ts";
import { readLink, writeLink } from "./saved/link.ts";
import { attachRoot } from "./shadow.ts";
import type { Settings } from "./store.ts";

export interface PageOptions {
  /** A workspace file to start from. What the browser has stored is then left as it is. */
  workspace?: Blob | undefined;
  /** The address of the manual. */
  manual?: string;
}

function apology(textContent: string): HTMLElement {
  return Object.assign(document.createElement("p"), { textContent, className: "callout bad", role: "alert" });
}

async function opened({ engine }: Host, file: ArrivedFile): Promise<Settings> {
  return (await import("./saved/convert.ts")).fromWorkspace(engine, { name: file.name, data: file.data });
}

/** The work as it was left, or as the page's own workspace has it, under whatever a link says. */
async function firstSettings(host: Host, keeper: Keeper, tell: Tell, workspace?: Blob): Promise<Settings | undefined> {
  const { settings, isOwn } = workspace
    ? { settings: await opened(host, { name: "The work in this page", data: workspace }), isOwn: true }
    : await keeper.restore();
  if (!fragment() || (settings && fragment() === (await writeLink(settings)))) return settings;
  try {
    const link = await readLink(fragment());
    if (!isOwn) await keeper.setAside();
    return withOwnFiles(link, isOwn || link.needsFiles ? settings : undefined, tell);
  } catch (error) {
    tell("link", messageOf(error));
    return settings;
  }
}

/** Opens a file that is saved work, and tells whether it was. */
async function openSaved(host: Host, keeper: Keeper, tell: Tell, file: ArrivedFile): Promise<boolean> {
  const kind = await host.engine.savedKind({ name: file.name, data: file.data });
  try {
    if (kind === "workspace") await keeper.replace(await opened(host, file));
    const snapshot = `${file.name} is a snapshot, which has no prices to calculate from. It is for <rollbook-chart>.`;
    if (kind) tell("file", kind === "snapshot" ? snapshot : undefined);
  } catch (error) {
    tell("file", messageOf(error));
  }
  return kind !== null;
}

export async function startPage(
  element: HTMLElement,
  loader: Loader,
  { workspace, manual }: PageOptions,
): Promise<{ host: Host; tell: Tell } | undefined> {
  const [host, banners] = [new Host(loader, engineFrom(loader)), new Banners()];
  const { tell } = banners;
  const keeper = new Keeper(host.store, tell);
  Object.assign(host, { keeper, manual, intercept: (file: ArrivedFile) => openSaved(host, keeper, tell, file) });
  // The engine downloads beside the page's own code. If it fails, the page's first call says so.
  void Promise.allSettled([host.engine.indices()]);
  try {
    const code = loader.bytes("page.wasm").then((bytes) => instantiate({ module_or_path: bytes }));
    [host.store.settings] = await Promise.all([firstSettings(host, keeper, tell, workspace), code]);
  } catch (error) {
    element.replaceChildren(apology(`Rollbook could not start (${messageOf(error)}). Reload the page to try again.`));
    return undefined;
  }
  const root = attachRoot(element);
  root.before(banners.root);
  crashes.addEventListener("error", () => root.before(apology("The page has failed. Reload it to go on.")));
  if (!workspace) keeper.watch();
  followAddress(host.store, tell);
  mount(root, host);
  acceptDrops(element, host.receive);
  acceptPastes(document, host.receive);
  return { host, tell };
}
