// Prints the median and the longest time, in milliseconds, from a slider's move to the frame that shows its answer.
import { launch, open } from "./browser.mjs";

/** Runs in the browser. The complexity slider moves at the lowest threshold, where it has the most to rank. */
async function timeMoves() {
  const moves = 20;
  const times = [];
  for (const slider of ["threshold", "complexity"].map((id) => document.getElementById(id))) {
    for (let move = moves; move >= 0; move--) {
      await new Promise((resolve) => setTimeout(resolve, 30));
      const start = performance.now();
      slider.value = Number(slider.min) + (slider.max - slider.min) * (move / moves) ** 2;
      slider.dispatchEvent(new Event("input"));
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      times.push(performance.now() - start);
    }
  }
  times.sort((a, b) => a - b);
  return [times[times.length >> 1], times.at(-1)];
}

const browser = await launch();
try {
  const { page } = await open(browser, process.argv[2]);
  const [structures] = (await page.textContent("#coverage")).match(/(?<=: )[\d,]+/);
  console.log(structures.replaceAll(",", ""), ...await page.evaluate(timeMoves));
} finally {
  await browser.close();
}
