import { defineConfig } from "vitest/config";

// The tests use the built package as Node loads it, not a copy that Vite has transformed.
const shared = { server: { deps: { external: [/\/dist\//] } }, testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    projects: [
      { test: { ...shared, name: "unit", include: ["test/{unit,properties}/*.test.js"] } },
      { test: { ...shared, name: "slow", include: ["test/slow/*.test.js"] } },
      { test: { ...shared, name: "browser", include: ["test/browser/*.test.js"] } },
      { test: { ...shared, name: "fuzz", include: ["test/properties/*.test.js"], env: { FUZZ: "1" }, testTimeout: 0 } },
    ],
  },
});
