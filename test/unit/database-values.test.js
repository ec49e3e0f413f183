import { describe, expect, onTestFinished, test, vi } from "vitest";
import { failure, t } from "../support/helpers.js";
import { pageOf } from "../support/ways.js";

describe("a loop over keys and values", () => {
  const entries = t('<i each="key, value in record" sub="{key}={value}"></i>');

  class Model {
    dataValues = { name: "Kim", password: "secret" };

    constructor(shown) {
      this.shown = shown;
    }

    toJSON() {
      return this.shown;
    }
  }

  test("goes through what an instance's toJSON() gives", () => {
    expect(pageOf(entries, { record: new Model({ name: "Kim" }) })).toBe("<i>name=Kim</i>");
    expect(pageOf(entries, { record: new Model(["a"]) })).toBe("<i>0=a</i>");
  });

  test.each(["Kim", null, undefined, Promise.resolve({})])(
    "does not fall back on its internals if that is %s",
    (shown) => {
      failure("bad-value", () => entries.render({ record: new Model(shown) }));
    },
  );

  test("never calls a function of a plain record", () => {
    const toJSON = vi.fn();
    expect(t('<i each="key, value in record" sub="key"></i>').render({ record: { toJSON } })).toBe("<i>toJSON</i>");
    expect(toJSON).not.toHaveBeenCalled();
  });
});

describe("a time of day with an offset", () => {
  const shown = (source, at, timeZone) => t(source, { timeZone, locale: "de" }).render({ at });

  test.each([
    ["10:00:00+02", "08:00:00"],
    ["10:00:00.123456-03:30", "13:30:00"],
    ["01:00+0200", "23:00:00"],
    ["10:00:00Z", "10:00:00"],
  ])("%s is shown in the builder's zone", (at, inUTC) => {
    expect(shown('<p sub="{at | time:iso} {at | time:medium}"></p>', at)).toBe(`<p>${inUTC} ${inUTC}</p>`);
  });

  test.each([
    ["2031-07-01", "10:00"],
    ["2031-01-01", "09:00"],
  ])("is read with the offset that the zone has on %s, by filters, inputs and comparisons", (today, time) => {
    vi.setSystemTime(today);
    onTestFinished(() => void vi.useRealTimers());
    const source = `<p if="at >= '${time}' and at <= '${time}'" sub="at | time"></p><input type="time" sub:value="at">`;
    expect(shown(source, "10:00:00+02", "Europe/Berlin")).toBe(`<p>${time}</p><input type="time" value="${time}">`);
  });

  test("has no date, and must be a real time", () => {
    failure("bad-value", () => shown('<p sub="at | date"></p>', "10:00:00+02"));
    for (const at of ["25:00:00+02", "10:00:00+99"]) failure("bad-value", () => shown('<p sub="at | time"></p>', at));
  });
});
