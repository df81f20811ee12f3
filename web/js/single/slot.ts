/** The place in the single file that holds a workspace. It comes before the script, whose own text would match too. */

import { strFromU8 } from "fflate";

const SLOT = /(<script type="text\/plain" id="workspace">)[^<]*/;
/** A multiple of 3, so that pieces of base64 join. */
const PIECE = 12_288;

/** The single file with this workspace in it. As base64, nothing in the workspace can be taken for markup. */
export function withWorkspace(page: string, workspace: Uint8Array): Blob {
  const slot = SLOT.exec(page);
  if (!slot) throw new Error("rollbook.html has no place for a workspace");
  const pieces = Array.from({ length: Math.ceil(workspace.length / PIECE) }, (_, at) => {
    return btoa(strFromU8(workspace.subarray(at * PIECE, (at + 1) * PIECE), true));
  });
  return new Blob([page.slice(0, slot.index), slot[1], ...pieces, page.slice(slot.index + slot[0].length)]);
}
