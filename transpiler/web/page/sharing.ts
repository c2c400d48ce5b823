/** The dialog that gives a link to the work, and the opening of such links. */

import { byId, onClick } from "./dom";
import { tryToCopy } from "./exporting";
import { fromFragment, toFragment } from "./link";
import { complain } from "./notices";
import type { Work } from "./work";

const ANYWHERE = "The program and its world are inside the link. Nothing is uploaded.";
const FROM_DISK = "This page is a file on your computer, so the link works only where that file is. To share it elsewhere, use Save.";

export function setUpSharing(current: () => Work): void {
  const field = byId("link", HTMLInputElement);
  const note = byId("sharing-note", HTMLElement);

  async function share(): Promise<void> {
    field.value = new URL(await toFragment(current()), location.href).href;
    note.textContent = location.protocol === "file:" ? FROM_DISK : ANYWHERE;
    byId("sharing", HTMLDialogElement).showModal();
    field.select();
  }

  async function copy(): Promise<void> {
    field.select();
    note.textContent = (await tryToCopy(field.value)) ? "The link is copied." : "Press Ctrl+C to copy the link.";
  }

  onClick("share", () => void share().catch(complain));
  onClick("copy-link", () => void copy());
}

/** The work in the page's address, if there is any. A damaged link gets a message. */
export async function takeLink(): Promise<Work | null> {
  try {
    const work = await fromFragment(location.hash);
    // If the link stayed in the address, a reload would put it in the place of the user's changes.
    if (work) history.replaceState(null, "", location.href.replace(/#.*/s, ""));
    return work;
  } catch (problem) {
    complain(problem);
    return null;
  }
}
