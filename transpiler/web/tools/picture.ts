// Retakes the README's picture from the built page: `npx tsx tools/picture.ts`.

import { fileURLToPath } from "node:url";
import { launchChromium } from "../tests/library";
import { Visit } from "../tests/visit";

const browser = await launchChromium();
const visit = await Visit.start(browser, "", { viewport: { width: 1280, height: 660 } });
await visit.openExample("Binary search");
await visit.press("Close this notice");
for (let step = 1; step <= 9; step++) {
  await visit.press("Step");
  await visit.sees("#player", `Step ${step}`);
}
await visit.page.mouse.move(0, 0);
await visit.page.screenshot({ path: fileURLToPath(new URL("../../../docs/playground.png", import.meta.url)) });
await visit.end();
await browser.close();
