/** Hands text to the user, on the clipboard or as a file. */

import { make } from "./dom";
import { complain, notify } from "./notices";

export function download(name: string, text: string): void {
  // With a type for text, a browser may add `.txt` to a name such as `maze.csp`.
  const address = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  make("a", { href: address, download: name }).click();
  window.setTimeout(() => {
    URL.revokeObjectURL(address);
  }, 60_000);
}

/** Copies the text, and says whether the browser allowed it. */
export async function tryToCopy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

export async function copy(text: string, what: string): Promise<void> {
  if (await tryToCopy(text)) notify(`Copied ${what}.`);
  else complain("The browser does not let this page copy. Select the text and press Ctrl+C.");
}
