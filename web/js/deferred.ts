/** Shows a view whose code is not in the first download. */

import type { Host } from "./host.ts";

/** Draws the view `id` in `container`, and returns the function that takes it away. */
export function showView(container: HTMLElement, host: Host, id: string): () => void {
  let wanted = true;
  let view: { close(): void } | undefined;
  container.ariaBusy = "true";
  import("./views.ts")
    .then(({ viewsFrom }) => viewsFrom(host.loader))
    .then((mountView) => {
      if (wanted) view = mountView(container, host, id);
    })
    .catch((error: unknown) => {
      const textContent = `This view could not be loaded (${String(error)}). Check the connection, and reload.`;
      const apology = { textContent, className: "callout bad", role: "alert" };
      container.replaceChildren(Object.assign(document.createElement("p"), apology));
    })
    .finally(() => (container.ariaBusy = "false"));
  return () => {
    wanted = false;
    view?.close();
  };
}
