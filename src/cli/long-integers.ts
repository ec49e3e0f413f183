// JSON.parse rounds an integer past 2^53, such as a database's id, and Node 20 does not show a reviver its digits.
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|[-\d][-+.\deE]*/g;

/** The value of some valid JSON, with a bigint for each integer that a number cannot hold exactly. */
export function withLongIntegers(json: string, parsed: unknown): unknown {
  const quoted = json.replace(STRING_OR_NUMBER, quoteLongInteger);
  if (quoted === json) return parsed;
  // The two readings have the same shape, and differ only where the second has digits in place of a number.
  const root = [parsed];
  const pending: [object, object][] = [[root, [JSON.parse(quoted)]]];
  for (const [holder, exactHolder] of pending) {
    for (const [key, value] of Object.entries(holder)) {
      const exact = Reflect.get(exactHolder, key);
      if (typeof value === "number" && typeof exact === "string") Reflect.set(holder, key, BigInt(exact));
      else if (typeof value === "object" && value !== null) pending.push([value, exact]);
    }
  }
  return root[0];
}

function quoteLongInteger(token: string): string {
  const digits = /^(-?\d+)(?:\.0+)?$/.exec(token)?.[1];
  return digits === undefined || Number.isSafeInteger(Number(digits)) ? token : `"${digits}"`;
}
