// The frame that shows the page.
import { byId, followedLink } from "./dom.js";
import { treeLinks } from "./tree.js";

const stage = byId("stage");

/** How many milliseconds a notice shows for. */
const NOTICE_TIME = 4000;

/** Where the frame that is loading should scroll to. */
let scrollTarget: ScrollToOptions | null = null;
let noticeTimer = 0;

/**
 * Shows what the stage of another address has. A frame with the same source stays, and so does what was typed in it.
 * With `keepsFrame` it stays even if it has gone elsewhere, as after a save, when it reloads by itself.
 */
export function adoptStage(next: HTMLElement, keepsFrame: boolean): void {
  const [frame, nextFrame] = [stage.querySelector("iframe"), next.querySelector("iframe")];
  const isSame = frame !== null && frame.getAttribute("src") === nextFrame?.getAttribute("src");
  // XML has no place for the script that reloads a page.
  const isXML = frame?.contentDocument?.contentType === "application/xml";
  if (!isSame || isXML || !(keepsFrame || isAtItsSource(frame))) {
    scrollTarget = frame?.title === nextFrame?.title ? (scrollTarget ?? scrollOf(frame)) : null;
    // A new element, unlike a new src, adds nothing to the browser's history.
    stage.replaceChildren(...next.childNodes);
  } else if (nextFrame?.width) frame.width = nextFrame.width;
  else frame.removeAttribute("width");
  fit();
}

function scrollOf(frame: HTMLIFrameElement | null): ScrollToOptions | null {
  const view = frame?.contentDocument?.defaultView;
  return view ? { left: view.scrollX, top: view.scrollY, behavior: "instant" } : null;
}

// A link or a script may have taken the frame elsewhere, even to another site.
function isAtItsSource(frame: HTMLIFrameElement): boolean {
  return frame.contentDocument?.URL.replace(/#.*/s, "") === frame.src;
}

// A page that is wider than the stage is drawn smaller, and keeps its own width.
function fit(): void {
  const width = Number(stage.querySelector("iframe")?.width);
  stage.style.setProperty("--scale", String(width > stage.clientWidth ? stage.clientWidth / width : 1));
}

// The tree's link for the template at a path.
function treeLinkFor(pathname: string): HTMLAnchorElement | undefined {
  const paths = [pathname, `${pathname.replace(/\/$/, "")}/index.html`, `${pathname}.html`].map(nameOf);
  return treeLinks().find(({ dataset }) => paths.includes(dataset.page as string));
}

function nameOf(path: string): string {
  return new URLSearchParams(`name=${path.slice(1).replace(/[&+]/g, encodeURIComponent)}`).get("name") as string;
}

// The address of the workbench for a URL in the frame. One that leads to the same template keeps its state.
function addressFor({ pathname, search }: HTMLAnchorElement | Location): string | null {
  const target = treeLinkFor(pathname);
  if (target === undefined) return null;
  const address = new URL(target.ariaCurrent === "true" ? location.href : target.href);
  for (const [key, value] of new URLSearchParams(search)) {
    if (key === "state" || key === "variant") address.searchParams.set(key, value);
  }
  return address.href;
}

function showNotice(text: string): void {
  const notice = byId("notice");
  notice.textContent = text;
  clearTimeout(noticeTimer);
  noticeTimer = window.setTimeout(() => notice.replaceChildren(), NOTICE_TIME);
}

function onSubmit(event: SubmitEvent): void {
  const attribute = (name: string): string | null =>
    event.submitter?.getAttribute(`form${name}`) ?? (event.target as Element).getAttribute(name);
  if (event.defaultPrevented || attribute("method")?.toLowerCase() === "dialog") return;
  event.preventDefault();
  showNotice(`The preview sends no forms. This one goes to ${attribute("action") || "its own page"}.`);
}

/** Starts to listen to the stage. When the page leads to another template, it calls `go`. */
export function startStage(go: (href: string, how?: "replaceState") => void): void {
  const onClick = (event: MouseEvent): void => {
    const link = followedLink(event);
    if (link === null || link.getAttribute("href")?.startsWith("#")) return;
    const address = addressFor(link);
    if (address === null && link.pathname !== "/") return;
    event.preventDefault();
    // At "/" the frame would show a second workbench.
    if (address === null) showNotice("There is no index.html, so / may be a route of the application.");
    else go(address);
  };
  const onLoad = (): void => {
    const frame = stage.querySelector("iframe");
    const view = frame?.contentDocument?.defaultView;
    if (!frame || !view || view.location.protocol === "about:") return;
    // On the window, these listeners come after those of the page's own scripts.
    view.addEventListener("click", onClick);
    view.addEventListener("submit", onSubmit);
    if (scrollTarget !== null) view.scrollTo(scrollTarget);
    scrollTarget = null;
    // A script, or a click before the page had loaded, may have brought up another template.
    const address = isAtItsSource(frame) ? null : addressFor(view.location);
    if (address !== null && address !== location.href) go(address, "replaceState");
  };
  stage.addEventListener("load", onLoad, { capture: true });
  onLoad();
  new ResizeObserver(fit).observe(stage);
}
