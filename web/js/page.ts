/** The script of index.html. Everything else lies beside it. */

import { fromFolder } from "./loader.ts";
import { keepOffline } from "./offline/register.ts";
import { startPage } from "./start.ts";

const [element, folder] = [document.getElementById("rollbook"), new URL(".", import.meta.url)];
if (element) {
  void startPage(element, fromFolder(folder), { manual: new URL("docs/", folder).href }).then(
    (page) => page && keepOffline(folder, page.host.store, page.tell),
  );
}
