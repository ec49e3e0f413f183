// The workbench works as links alone. This script follows them without a reload, so the search, scroll and focus stay.
import { byId, followedLink, isSmallWindow } from "./dom.js";
import { adoptStage, startStage } from "./stage.js";
import { adoptTree, focusSearch, startTree } from "./tree.js";

/** After this many milliseconds, the parts that do not wait for the page's data are shown without those that do. */
const PATIENCE = 300;

const settings = document.body.dataset;
const regions = [...document.querySelectorAll("[data-region]")];
let lastRequest = 0;
/** What was done in a region whose links were still those of an earlier address, to be done again once they are new. */
const postponed: (() => void)[] = [];

// Shows what the server has for the address bar now.
async function update(isAfterSave: boolean): Promise<void> {
  const request = ++lastRequest;
  let isComplete = false;
  let keepsFrame = isAfterSave;
  const show = async (headers: Record<string, string>): Promise<void> => {
    const response = await fetch(location.href, { headers, cache: "no-store" });
    const next = new DOMParser().parseFromString(await response.text(), "text/html");
    if (request !== lastRequest || isComplete) return;
    if (!response.ok) return location.reload();
    adopt(next, keepsFrame);
    keepsFrame = true;
  };
  const hurry = setTimeout(() => show({ [settings.hurryHeader as string]: "1" }).catch(() => {}), PATIENCE);
  await show({}).finally(() => clearTimeout(hurry));
  isComplete = true;
}

function adopt(next: Document, keepsFrame: boolean): void {
  const focused = document.activeElement?.id ?? "";
  const isNewPage = next.title !== document.title;
  if (isNewPage || openTabOf(next) !== openTabOf(document)) byId("panel").scrollTo(0, 0);
  document.title = next.title;
  settings.version = next.body.dataset.version;
  for (const region of regions) adoptRegion(region, byId(region.id, next));
  adoptTree(isNewPage);
  adoptStage(byId("stage", next), keepsFrame);
  document.getElementById(focused)?.focus({ preventScroll: true });
  for (const action of postponed.splice(0)) action();
}

// A region that the server has left for later keeps its content, and so its scroll position.
function adoptRegion(region: Element, next: Element): void {
  region.ariaBusy = next.ariaBusy;
  region.classList.toggle("is-slow", next.ariaBusy === "true");
  if (next.ariaBusy === "true") return;
  const scrolled = region.querySelector(".controls, .choices")?.scrollLeft ?? 0;
  region.replaceChildren(...next.childNodes);
  region.querySelector(".controls, .choices")?.scrollTo(scrolled, 0);
}

function openTabOf(root: Document): string | undefined {
  return root.querySelector('#tabs [aria-current="true"]')?.id;
}

// If the server has gone, a reload lets the browser say so.
function showAddress(): void {
  for (const region of regions) region.ariaBusy = "true";
  update(false).catch(() => location.reload());
}

function go(href: string, how: "pushState" | "replaceState" = "pushState"): void {
  if (href !== location.href) history[how](null, "", href);
  showAddress();
}

// A link of an earlier address would undo the choices since then.
function whenCurrent(element: Element | null, action: () => void): void {
  if (element?.closest('[aria-busy="true"]'))
    postponed.push(() => whenCurrent(document.getElementById(element.id), action));
  else action();
}

async function followSaves(): Promise<void> {
  try {
    const version = await (await fetch(settings.versionPath as string)).text();
    if (version !== settings.version) await update(true);
  } catch {
    // The server may be starting again.
  }
  setTimeout(followSaves, Number(settings.pollInterval));
}

// A group of links with data-key goes on to its next link at that key, and back with Shift.
function onShortcut(event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target instanceof HTMLInputElement) return;
  if (event.key === "/") {
    event.preventDefault();
    focusSearch();
  }
  whenCurrent(byId("toolbar"), () => {
    const links = [...document.querySelectorAll<HTMLElement>(`[data-key="${CSS.escape(event.key.toLowerCase())}"] a`)];
    const current = links.findIndex((link) => link.ariaCurrent === "true");
    links.at((current + (event.shiftKey ? -1 : 1)) % links.length)?.click();
  });
}

document.addEventListener("click", (event) => {
  const link = followedLink(event);
  if (link === null) return;
  event.preventDefault();
  whenCurrent(link, () => {
    const current = document.getElementById(link.id);
    if (current instanceof HTMLAnchorElement) go(current.href);
  });
});
document.addEventListener("keydown", onShortcut);
addEventListener("popstate", showAddress);
startTree();
startStage(go);
followSaves();

// In a small window the panel starts closed, unless the address asks for one or for what it has forced.
if (isSmallWindow() && !/[?&](?:panel|on|off)=/.test(location.search) && document.getElementById("toggle") !== null) {
  go((byId("toggle") as HTMLAnchorElement).href, "replaceState");
}
