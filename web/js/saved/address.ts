/** Keeps the address bar and the settings in step, so that any address is a link, and back and forward work. */

import { messageOf, type Tell } from "../banners.ts";
import type { Settings, Store } from "../store.ts";
import { readLink, writeLink, type Link } from "./link.ts";

/** The address's fragment, unless it is of another kind, such as `#top`. */
export const fragment = (): string => (location.hash.includes("=") ? location.hash.slice(1) : "");

/** A link's settings with the files of `own`. The user is told where those may not be what the link was made with. */
export function withOwnFiles({ settings, needsFiles }: Link, own: Settings | undefined, tell: Tell): Settings {
  const files = own?.inputs.files ?? [];
  const lacking =
    "This link was made with its author's own prices, which links never carry. You are seeing invented sample data: drop the same files on the page to see the same levels.";
  const other = "This address was made on the invented sample. Your own files are loaded, and are used in its place.";
  tell("link", needsFiles === files.length > 0 ? undefined : needsFiles ? lacking : other);
  return { ...settings, inputs: { ...settings.inputs, files }, comparisons: own?.comparisons };
}

/** What makes a step of the browser's history. Any other change replaces the current step. */
const stepOf = ({ inputs, view }: Settings): string =>
  JSON.stringify([inputs.index, inputs.definition, inputs.start, inputs.end, view].map((part) => part || ""));

export function followAddress(store: Store, tell: Tell): void {
  let [step, turn, hadFiles] = [undefined as string | undefined, 0, false];
  let isFollowing = false;

  store.subscribe(async () => {
    const { settings } = store;
    if (!settings || isFollowing) return;
    const own = ++turn;
    const hasFiles = settings.inputs.files.length > 0;
    if (step !== undefined && hasFiles !== hadFiles) tell("link");
    hadFiles = hasFiles;
    const link = await writeLink(settings);
    if (own !== turn) return;
    const isStep = step !== undefined && step !== stepOf(settings);
    step = stepOf(settings);
    if (link === fragment()) return;
    try {
      history[isStep ? "pushState" : "replaceState"](null, "", location.href.replace(/#.*|$/, link && `#${link}`));
    } catch {
      // Browsers limit how often the address may change. The next change sets it right.
    }
  });

  addEventListener("popstate", async () => {
    const own = ++turn;
    isFollowing = true;
    const reading = readLink(fragment());
    await Promise.allSettled([reading]);
    // A quick second step back or forward has taken over.
    if (own !== turn) return;
    try {
      const settings = withOwnFiles(await reading, store.settings, tell);
      if (store.change(settings)) step = stepOf(settings);
      else tell("link", store.refusal);
    } catch (error) {
      tell("link", messageOf(error));
    }
    isFollowing = false;
  });
}
