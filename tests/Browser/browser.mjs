// Opens a file: page in the system's Chromium, which CHROMIUM names, and notes all that a page must never do.
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export function launch() {
  return chromium.launch({
    executablePath: process.env.CHROMIUM,
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
  });
}

/** Returns the page, and the console errors, dialogs and requests for anything else that it has caused so far. */
export async function open(browser, path, options = {}) {
  const url = pathToFileURL(path).href;
  const page = await browser.newPage({ viewport: { width: 1400, height: 1000 }, offline: true, ...options });
  const trouble = [];
  page.on("console", (message) => ["error", "warning"].includes(message.type()) && trouble.push(message.text()));
  page.on("pageerror", (error) => trouble.push(String(error)));
  page.on("dialog", (dialog) => trouble.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
  page.on("request", (request) => request.url() !== url && trouble.push(`request: ${request.url()}`));
  await page.goto(url);
  if (path.endsWith(".html")) {
    await page.waitForSelector("#count:not(:empty), #trouble:not([hidden])");
  }
  return { page, trouble };
}
