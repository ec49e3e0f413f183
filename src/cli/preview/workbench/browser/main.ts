// The workbench works as links alone. This script follows them without a reload, so the search, scroll and focus stay.
import { byId, followedLink } from "./dom.js";
import { adoptStage, startStage } from "./stage.js";
import { adoptTree, focusSearch, startTree } from "./tree.js";

const settings = document.body.dataset;
let lastRequest = 0;

// Shows what the server has for the address bar now.
async function update(isAfterSave: boolean): Promise<void> {
  const request = ++lastRequest;
  const response = await fetch(location.href);
  const next = new DOMParser().parseFromString(await response.text(), "text/html");
  if (request !== lastRequest) return;
  if (!response.ok) return location.reload();

  const focused = document.activeElement?.id ?? "";
  const isNewPage = next.title !== document.title;
  if (isNewPage || openTabOf(next) !== openTabOf(document)) byId("panel").scrollTo(0, 0);
  document.title = next.title;
  settings.version = next.body.dataset.version;
  for (const region of document.querySelectorAll("[data-region]"))
    region.replaceChildren(...byId(region.id, next).childNodes);
  adoptTree(isNewPage);
  adoptStage(byId("stage", next), isAfterSave);
  document.getElementById(focused)?.focus({ preventScroll: true });
}

function openTabOf(root: Document): string | undefined {
  return root.querySelector('#tabs [aria-current="true"]')?.id;
}

// If the server has gone, a reload lets the browser say so.
function showAddress(): void {
  update(false).catch(() => location.reload());
}

function go(href: string): void {
  if (href !== location.href) history.pushState(null, "", href);
  showAddress();
}

async function followSaves(): Promise<void> {
  try {
    const version = await (await fetch(settings.versionPath as string)).text();
    if (version !== settings.version) await update(true);
  } catch {
    // The server may be starting again, as after a change to the config.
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
  const links = [...document.querySelectorAll<HTMLElement>(`[data-key="${CSS.escape(event.key.toLowerCase())}"] a`)];
  const current = links.findIndex((link) => link.ariaCurrent === "true");
  links.at((current + (event.shiftKey ? -1 : 1)) % links.length)?.click();
}

document.addEventListener("click", (event) => {
  const link = followedLink(event);
  if (link === null) return;
  event.preventDefault();
  go(link.href);
});
document.addEventListener("keydown", onShortcut);
addEventListener("popstate", showAddress);
startTree();
startStage(go);
followSaves();
