// Fastify runs the next hook, and at last the handler, unless `reply.sent` is true. A page that has to be awaited cannot
// be sent in time for that, so its reply is held: it counts as sent until the page is there.
import type { FastifyReply } from "fastify";

/** A reply that nothing else can answer. */
interface Hold {
  /** The reply, free to be sent. */
  release(): FastifyReply;
  /** Sends an error to the error handler. */
  fail(error: Error): void;
}

/** Stops the hooks and the handler that are still to come, as `reply.send()` would have. */
export function hold(reply: FastifyReply): Hold {
  let isAwaited = false;
  let isHeld = false;

  function take(): void {
    isHeld = true;
    Object.defineProperties(reply, {
      sent: { value: true, configurable: true },
      // biome-ignore lint/suspicious/noThenProperty: Fastify's replies are thenable.
      then: { value: then, configurable: true },
    });
  }

  function release(): FastifyReply {
    isHeld = false;
    Reflect.deleteProperty(reply, "then");
    Reflect.deleteProperty(reply, "sent");
    return reply;
  }

  // Whoever awaits the reply waits for the real end of the response.
  function then(...callbacks: Parameters<FastifyReply["then"]>): void {
    isAwaited = true;
    // A handler's timeout would pass over a reply that counts as sent.
    const staysHeld = isHeld && !reply.request.routeOptions.handlerTimeout;
    release().then(...callbacks);
    if (staysHeld) take();
  }

  function fail(error: Error): void {
    // By the next turn, a caller that returns the reply has awaited it. Any other may still be running when an async
    // error handler waits, so for that one the hold stays.
    setImmediate(() => (isAwaited ? release() : unheldView(reply)).send(error));
  }

  take();
  return { release, fail };
}

// The same reply, with Fastify's own answer to whether it is sent.
function unheldView(reply: FastifyReply): FastifyReply {
  const original: object = Object.getPrototypeOf(reply);
  const inherit = (name: string): PropertyDescriptor => ({
    get(this: FastifyReply) {
      return Reflect.get(original, name, this);
    },
  });
  // Two steps down, so that the view can be held and released in its turn.
  const unheld: object = Object.create(
    reply,
    Object.fromEntries(["sent", "then"].map((name) => [name, inherit(name)])),
  );
  return Object.create(unheld);
}
