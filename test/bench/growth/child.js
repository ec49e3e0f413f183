// One case, in a process of its own: node child.js NAME [SIZE]. It prints JSON.
import assert from "node:assert/strict";
import { median } from "../timing.js";
import { GROWTH, REFUSALS } from "./cases.js";

// The first turns run before the engine has optimised anything, and must not decide the median.
const LEAST_TURNS = 15;
const ENOUGH_MS = 500;
const peakMB = () => process.resourceUsage().maxRSS / 1024;

async function grow({ prepare, proof }, size) {
  const warmUp = prepare(20);
  for (let turn = 0; turn < 50; turn++) await warmUp();
  const action = prepare(size);
  const times = [];
  let firstPeakMB;
  for (const begun = performance.now(); performance.now() - begun < ENOUGH_MS || times.length < LEAST_TURNS; ) {
    const start = performance.now();
    const page = await action();
    times.push(performance.now() - start);
    // Later turns add only garbage.
    firstPeakMB ??= peakMB();
    assert.ok(page.includes(proof(size)), `The page lacks ${proof(size)}`);
  }
  return { ms: median(times), peakMB: firstPeakMB };
}

async function refuse(action) {
  const start = performance.now();
  let outcome = "not refused";
  try {
    await action();
  } catch (error) {
    outcome = error.code ?? error.name;
  }
  return { ms: performance.now() - start, peakMB: peakMB(), outcome };
}

const [name, size] = process.argv.slice(2);
console.log(JSON.stringify(await (size === undefined ? refuse(REFUSALS[name]) : grow(GROWTH[name], Number(size)))));
