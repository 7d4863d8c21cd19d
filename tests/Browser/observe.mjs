// Uses the pages in a folder as a reader would, and prints what it saw as JSON. Report.Tests.ps1 judges it.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { launch, open } from "./browser.mjs";

/** Each row as "support pattern", from the top. */
async function rows(page) {
  if (await page.isVisible("#show-all")) {
    await page.locator("#show-all").dispatchEvent("click");
  }
  return page.$$eval("#structures > li", (items) =>
    items.map((item) => `${item.querySelector(".support").textContent} ${item.dataset.pattern}`));
}

async function everyThreshold(page) {
  const { min, max } =
    await page.$eval("#threshold", (slider) => ({ min: Number(slider.min), max: Number(slider.max) }));
  const answers = [];
  for (let stop = max; stop >= min; stop--) {
    await page.fill("#threshold", String(stop));
    answers.push({ command: await page.textContent("#command"), rows: await rows(page) });
  }
  return answers;
}

async function chosen(page) {
  return {
    pattern: await page.textContent("#pattern"),
    holding: await page.locator("#holding li").allTextContents(),
    lacking: await page.locator("#lacking li").allTextContents(),
    diagram: await page.locator("#diagram text").allTextContents(),
  };
}

async function observeReport(page) {
  return {
    title: await page.title(),
    totals: await page.locator(".totals dd").allTextContents(),
    oddFiles: await page.locator("#odd h3").allTextContents(),
    coverage: await page.textContent("#coverage"),
    estimates: await page.textContent("#estimates"),
    thresholds: await everyThreshold(page),
    captions: await page.locator("#structures .caption").allTextContents(),
    first: await chosen(page),
    summary: await page.locator("#summary .label").allTextContents(),
    foreignElements: await page.locator("img, script:not(body > script), [onerror]").count(),
  };
}

async function useControls(page) {
  await page.fill("#complexity", "0");
  const simplestFirst = await rows(page);
  await page.fill("#complexity", "1");
  await page.fill("#search", "CACHE");
  const searched = await rows(page);
  await page.fill("#search", "no such label");
  const nothing = { rows: await rows(page), showsDetail: await page.isVisible("#detail") };
  await page.fill("#search", "");
  await page.fill("#threshold-number", "1");
  await page.press("#threshold-number", "Enter");
  return { simplestFirst, searched, nothing, belowRange: await page.inputValue("#threshold-number") };
}

async function useKeyboard(page) {
  const press = async (...keys) => {
    for (const key of keys) {
      await page.keyboard.press(key);
    }
  };
  await page.focus("#threshold");
  await press("Home", "ArrowRight");
  const threshold = await page.inputValue("#threshold-number");
  await press("Tab", "Tab", "Tab", "ArrowDown");
  const second = await chosen(page);
  await press("Tab", "Tab", "Tab", "Enter");
  await page.getByText("Copied").waitFor();
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  await page.focus("#summary details details > summary");
  await press("Enter");
  await page.waitForSelector("#summary details details li");
  return { threshold, second, copied, opened: await page.locator("#summary details details li").allTextContents() };
}

async function looks(page) {
  const paper = () => page.$eval(".card", (card) => card.computedStyleMap().get("background-color").toString());
  const light = await paper();
  await page.emulateMedia({ colorScheme: "dark" });
  const dark = await paper();
  await page.setViewportSize({ width: 360, height: 700 });
  const phoneWidth = await page.evaluate(() => document.documentElement.scrollWidth);
  await page.emulateMedia({ media: "print" });
  const hiddenByScrolling = await page.$eval("#structures", (list) => list.scrollHeight - list.clientHeight);
  const print = { paper: await paper(), hiddenByScrolling, showsButtons: await page.isVisible("#copy") };
  return { light, dark, phoneWidth, print };
}

/** Runs in the browser, which measures with real fonts. */
function observePicture() {
  const texts = [...document.querySelectorAll("text")];
  const place = (element) => element.getBoundingClientRect();
  const overlap = (a, b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
      && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2;
  const sticksOut = (inner, outer) => inner.left < outer.left - 1 || inner.right > outer.right + 1;
  return {
    texts: texts.map((text) => text.textContent),
    overlapping: texts.filter((text, i) => texts.slice(0, i).some((other) => overlap(place(text), place(other))))
      .map((text) => text.textContent),
    clipped: texts.filter((text) => sticksOut(place(text), place(text.parentNode.querySelector("rect"))))
      .map((text) => text.textContent),
    elements: [...new Set([...document.querySelectorAll("*")].map((element) => element.localName))].sort(),
  };
}

const folder = process.argv[2];
const browser = await launch();
try {
  const seen = {};
  for (const name of readdirSync(folder).filter((file) => /\.(html|svg)$/.test(file))) {
    const { page, trouble } =
      await open(browser, join(folder, name), { permissions: ["clipboard-read", "clipboard-write"] });
    seen[name] = name.endsWith(".svg") ? await page.evaluate(observePicture) : await observeReport(page);
    if (name === "servers.html") {
      seen[name].controls = await useControls(page);
      seen[name].keyboard = await useKeyboard(page);
      seen[name].looks = await looks(page);
    }
    seen[name].trouble = trouble;
    await page.close();
  }
  console.log(JSON.stringify(seen));
} finally {
  await browser.close();
}
