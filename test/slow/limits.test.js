import { expect, test } from "vitest";
import { isRefused, works } from "../support/extremes.js";
import { node, PROJECT } from "../support/helpers.js";

async function outcome(group, name, report) {
  const script = `
    import { difference, ${group} as cases } from "./test/support/extremes.js";
    const run = cases[process.argv[1]];
    try { console.log(${report}); } catch (error) { console.log(error.code ?? error); }`;
  const { stdout, stderr } = await node(["--max-old-space-size=1024", "--input-type=module", "-e", script, name], {
    cwd: PROJECT,
  });
  return (stdout || stderr).trim();
}

test.each(Object.keys(works))("%s works", async (name) => {
  expect(await outcome("works", name, "difference(...run())")).toBe("none");
});

test.each(Object.keys(isRefused))("%s is refused", async (name) => {
  expect(await outcome("isRefused", name, "typeof run()")).toBe("limit-exceeded");
});
