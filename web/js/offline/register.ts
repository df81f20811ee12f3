/** Has the site kept for use offline, and moves to a new deployment. service.ts is the other side. */

import type { Tell } from "../banners.ts";

export type ToService = "take over" | "take over if alone";

export async function keepOffline(folder: URL, calculated: Promise<void>, tell: Tell): Promise<void> {
  try {
    const services = navigator.serviceWorker;
    let [isControlled, reloads] = [services.controller !== null, false];
    const send = (service: ServiceWorker | null | undefined, message: ToService): void => service?.postMessage(message);
    services.addEventListener("controllerchange", () => {
      // This page's code is the old deployment's, and the parts that it has yet to load are gone.
      if (isControlled && reloads) location.reload();
      else if (isControlled)
        tell("update", "Rollbook was updated in another tab. Reload to go on.", ["Reload", () => location.reload()]);
      isControlled = true;
    });
    // Nothing has been done here yet, so a version that is waiting can come in at once.
    const waiting = (await services.getRegistration(folder))?.waiting;
    reloads = Boolean(waiting);
    send(waiting, "take over if alone");
    // Its downloads wait for the first chart's.
    await calculated;
    const registration = await services.register(new URL("service.js", folder));
    const update = (): void => {
      reloads = true;
      send(registration.waiting, "take over");
    };
    const offer = (): void => {
      if (registration.waiting && isControlled)
        tell("update", "A new version of Rollbook is ready.", ["Reload with it", update]);
    };
    const watch = (): void => registration.installing?.addEventListener("statechange", offer);
    registration.addEventListener("updatefound", watch);
    watch();
    offer();
    await registration.update();
  } catch {
    // Over plain http, from another origin or in a private window there are no service workers, and offline there is
    // no update. The page works all the same.
  }
}
