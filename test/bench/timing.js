const ROUNDS = 31;
const ROUND_MS = 20;

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

export function microsecondsPerCall(action, calls) {
  const start = performance.now();
  for (let call = 0; call < calls; call++) action();
  return ((performance.now() - start) * 1000) / calls;
}

/** The median microseconds of each action. Rounds are interleaved, so that all share the machine's moods. */
export function race(actions) {
  const runners = Object.entries(actions).map(([name, action]) => {
    let calls = 1;
    while (microsecondsPerCall(action, calls) * calls < 100_000) calls *= 2;
    return { name, action, times: [], calls: Math.ceil((ROUND_MS * 1000) / microsecondsPerCall(action, calls)) };
  });
  for (let round = 0; round < ROUNDS; round++) {
    // Each round starts with another runner, so that none always inherits the same one's garbage.
    for (let turn = 0; turn < runners.length; turn++) {
      const { action, calls, times } = runners[(round + turn) % runners.length];
      times.push(microsecondsPerCall(action, calls));
    }
  }
  return Object.fromEntries(runners.map(({ name, times }) => [name, median(times)]));
}
