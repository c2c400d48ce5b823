// Opens the built playground from disk as a user would, and watches for requests and script errors.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import type { Browser, BrowserContextOptions, Locator, Page } from "playwright-core";

export const ADDRESS = new URL("../../../target/playground/index.html", import.meta.url).href;

export function plainLink(source: string, more: Record<string, string> = {}): string {
  const fields = Object.entries({ source, ...more }).map(([name, value]) => `${name}=${encodeURIComponent(value)}`);
  return `#${fields.join("&")}`;
}

export class Visit {
  private readonly faults: string[] = [];

  private constructor(readonly page: Page) {}

  /** Starts with empty storage. */
  static async start(browser: Browser, fragment = "", options: BrowserContextOptions = {}): Promise<Visit> {
    const context = await browser.newContext({ viewport: { width: 1366, height: 680 }, ...options });
    context.setDefaultTimeout(60_000);
    const visit = new Visit(await context.newPage());
    context.on("request", (request) => {
      const address = request.url();
      if (!address.startsWith(ADDRESS) && !/^(blob|data):/.test(address)) visit.faults.push(`requested ${address}`);
    });
    context.on("weberror", (error) => visit.faults.push(error.error().message));
    // A request that the page's policy blocks is reported here.
    context.on("console", (message) => message.type() === "error" && visit.faults.push(message.text()));
    await visit.page.goto(ADDRESS + fragment);
    return visit;
  }

  async end(): Promise<void> {
    await this.page.context().close();
    assert.deepEqual(this.faults, []);
  }

  get editor(): Locator {
    return this.page.getByRole("textbox", { name: "Program", exact: true });
  }

  press(name: string): Promise<void> {
    return this.page.getByRole("button", { name, exact: true }).first().click();
  }

  tab(name: string): Promise<void> {
    return this.page.getByRole("tab", { name }).click();
  }

  /** Waits until something visible that matches the selector holds the text. */
  sees(selector: string, hasText: string | RegExp = ""): Promise<void> {
    return this.page.locator(selector).filter({ hasText, visible: true }).first().waitFor();
  }

  /** Replaces the text in the editor. */
  async write(source: string): Promise<void> {
    await this.editor.press("Control+a");
    await this.page.keyboard.insertText(source);
  }

  async answer(line: string): Promise<void> {
    await this.sees("#run-status", "Waiting");
    await this.page.keyboard.type(`${line}\n`);
  }

  async openExample(title: string): Promise<void> {
    await this.press("Examples");
    await this.page.locator(".card", { has: this.page.getByText(title, { exact: true }) }).first().click();
  }

  async download(button: string): Promise<{ name: string; text: string }> {
    const [file] = await Promise.all([this.page.waitForEvent("download"), this.press(button)]);
    return { name: file.suggestedFilename(), text: await readFile(await file.path(), "utf8") };
  }
}
