import { expect, test } from "vitest";
import { failure, t } from "../support/helpers.js";

test.each([
  ["sourceSize", () => t("12345678901", { limits: { sourceSize: 10 } })],
  ["elementDepth", () => t("<i><i><i>", { limits: { elementDepth: 2 } })],
  ["spliceDepth", () => t("<i sub=a></i>", { limits: { spliceDepth: 1 } }).render({ a: [[1]] })],
  ["outputSize", () => t("<i sub=a></i>", { limits: { outputSize: 8 } }).renderBytes({ a: "é" })],
  ["items", () => t("<i sub=a></i>", { limits: { items: 2 } }).render({ a: [1, 2, 3].values() })],
])("the refusal names limits.%s", (key, action) => {
  expect(failure("limit-exceeded", action).message).toContain(`limits.${key}`);
});
