import { defineConfig } from "vitest/config";

// The tests use the built package as Node loads it, not a copy that Vite has transformed.
const shared = {
  server: { deps: { external: [/\/dist\//] } },
  testTimeout: 120_000,
  hookTimeout: 120_000,
  restoreMocks: true,
  unstubEnvs: true,
  unstubGlobals: true,
};
const PROPERTIES = "test/properties/*.test.js";

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      {
        test: {
          ...shared,
          name: "unit",
          include: ["test/unit/**/*.test.js", PROPERTIES],
          env: { QUICK: "1" },
          // Files share their worker, so that jsdom and the frameworks are imported once. A test undoes what it changes.
          isolate: false,
        },
      },
      { test: { ...shared, name: "slow", include: ["test/slow/*.test.js", PROPERTIES] } },
      { test: { ...shared, name: "browser", include: ["test/browser/*.test.js"] } },
      {
        test: {
          ...shared,
          name: "fuzz",
          include: [PROPERTIES],
          env: { FUZZ: process.env.FUZZ ?? "50" },
          testTimeout: 0,
        },
      },
    ],
  },
});
