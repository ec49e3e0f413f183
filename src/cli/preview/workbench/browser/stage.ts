// The frame that shows the page.
import { byId, followedLink } from "./dom.js";
import { treeLinks } from "./tree.js";

const stage = byId("stage");

/** Shows what the stage of another address has. A frame with the same page stays, and so does what was typed in it. */
export function adoptStage(next: HTMLElement, isAfterSave: boolean): void {
  const [frame, nextFrame] = [stage.querySelector("iframe"), next.querySelector("iframe")];
  // After a save the page reloads by itself, wherever it has got to.
  const isSame = frame !== null && frame.getAttribute("src") === nextFrame?.getAttribute("src");
  if (!isSame || !(isAfterSave || isAtItsSource(frame))) {
    // A new element, unlike a new src, adds nothing to the browser's history.
    stage.replaceChildren(...next.childNodes);
  } else if (nextFrame?.width) frame.width = nextFrame.width;
  else frame.removeAttribute("width");
  fit();
}

// A form or a script may have taken the frame elsewhere, even to another site.
function isAtItsSource(frame: HTMLIFrameElement): boolean {
  return frame.contentDocument?.URL.replace(/#.*/s, "") === frame.src;
}

// A page that is wider than the stage is drawn smaller, and keeps its own width.
function fit(): void {
  const width = Number(stage.querySelector("iframe")?.width);
  stage.style.setProperty("--scale", String(width > stage.clientWidth ? stage.clientWidth / width : 1));
}

// The tree's link for the template that a link in the page leads to.
function treeLinkFor({ pathname }: HTMLAnchorElement): HTMLAnchorElement | undefined {
  const paths = [pathname, `${pathname.replace(/\/$/, "")}/index.html`, `${pathname}.html`];
  return treeLinks().find(({ dataset }) => paths.includes(new URL(`/${dataset.page}`, location.href).pathname));
}

/** Starts to listen to the stage. A link in the page that leads to another template calls `go`. */
export function startStage(go: (href: string) => void): void {
  const onClick = (event: MouseEvent): void => {
    const link = followedLink(event);
    if (link === null || link.getAttribute("href")?.startsWith("#")) return;
    const target = treeLinkFor(link);
    if (target === undefined) return;
    event.preventDefault();
    const address = new URL(target.href);
    for (const [key, value] of new URLSearchParams(link.search)) {
      if (key === "state" || key === "variant") address.searchParams.set(key, value);
    }
    go(address.href);
  };
  // On the window, the listener comes after those of the page's own scripts.
  const listen = (): void =>
    stage.querySelector("iframe")?.contentDocument?.defaultView?.addEventListener("click", onClick);
  stage.addEventListener("load", listen, { capture: true });
  listen();
  new ResizeObserver(fit).observe(stage);
}
