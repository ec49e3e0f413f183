// The tree of templates: its search box, the folders that are open, and the arrow keys.
import { byId, isSmallWindow } from "./dom.js";

const tree = byId("tree");
const search = byId("search") as HTMLInputElement;

/** The ids of the summaries whose folders are open while there is no search. */
const opened = new Set<string>();
/** Those of all the folders that the tree has had. A new one starts as the server sends it. */
const known = new Set<string>();

/** The links to the templates. */
export function treeLinks(): HTMLAnchorElement[] {
  return [...tree.querySelectorAll("a")];
}

/** Takes over a tree that the server has sent. With `isNewPage`, the current template is brought into view. */
export function adoptTree(isNewPage: boolean): void {
  const current = tree.querySelector('[aria-current="true"]');
  for (const summary of tree.querySelectorAll("summary")) {
    const folder = folderOf(summary);
    if ((folder.open && !known.has(summary.id)) || (isNewPage && folder.contains(current))) opened.add(summary.id);
    known.add(summary.id);
  }
  arrange();
  if (isNewPage) revealCurrent();
}

function revealCurrent(): void {
  tree.querySelector('[aria-current="true"]')?.scrollIntoView({ block: "nearest" });
}

/** Puts the cursor in the search box. */
export function focusSearch(): void {
  if (isSmallWindow()) byId("side").togglePopover(true);
  search.focus();
  search.select();
}

function folderOf(summary: Element): HTMLDetailsElement {
  return summary.parentElement as HTMLDetailsElement;
}

function searchWords(): string[] {
  return search.value.toLowerCase().match(/\S+/g) ?? [];
}

// Shows the templates whose path or tag has every word of the search, and the folders that hold them.
function arrange(): void {
  const words = searchWords();
  for (const link of treeLinks()) {
    const text = `${link.dataset.page} ${link.textContent}`.toLowerCase();
    (link.parentElement as HTMLElement).hidden = !words.every((word) => text.includes(word));
  }
  for (const summary of tree.querySelectorAll("summary")) {
    const folder = folderOf(summary);
    (folder.parentElement as HTMLElement).hidden = folder.querySelector("li:not([hidden]) > a") === null;
    folder.open = words.length > 0 || opened.has(summary.id);
  }
  const rows = visibleRows();
  byId("no-match").hidden = words.length === 0 || rows.length > 0;
  setTabStop(rows.find((row) => row.ariaCurrent === "true") ?? rows[0]);
}

function visibleRows(): HTMLElement[] {
  const rows = [...tree.querySelectorAll<HTMLElement>("summary, a")];
  return rows.filter((row) => row.closest("[hidden], details:not([open]) > ul") === null);
}

// The tree is one stop for the Tab key, however many templates it has.
function setTabStop(stop: Element | undefined): void {
  for (const row of tree.querySelectorAll<HTMLElement>("summary, a")) row.tabIndex = row === stop ? 0 : -1;
}

function setOpen(summary: Element, isOpen: boolean): void {
  folderOf(summary).open = isOpen;
  if (searchWords().length > 0) return;
  if (isOpen) opened.add(summary.id);
  else opened.delete(summary.id);
}

// Does what a key does at a row, and gives the element that should then have the focus.
function pressAt(row: HTMLElement, key: string): HTMLElement | null | undefined {
  const rows = visibleRows();
  const index = rows.indexOf(row);
  const isFolder = row.matches("summary");
  switch (key) {
    case "ArrowDown":
      return rows[index + 1] ?? row;
    case "ArrowUp":
      return rows[index - 1] ?? search;
    case "Home":
      return rows[0];
    case "End":
      return rows.at(-1);
    case "ArrowRight":
      if (isFolder) setOpen(row, true);
      return row;
    case "ArrowLeft":
      if (!isFolder || !folderOf(row).open) return row.closest("ul")?.closest("details")?.querySelector("summary");
      setOpen(row, false);
      return row;
    default:
      return null;
  }
}

/** Starts to listen to the tree and its search box. */
export function startTree(): void {
  adoptTree(true);
  byId("side").addEventListener("toggle", revealCurrent);
  search.addEventListener("input", arrange);
  search.addEventListener("keydown", (event) => {
    if (event.isComposing || (event.key !== "ArrowDown" && event.key !== "Enter")) return;
    event.preventDefault();
    const rows = visibleRows();
    const first = rows.find((row) => row.matches("a")) ?? rows[0];
    first?.focus();
    if (event.key === "Enter") first?.click();
  });
  tree.addEventListener("focusin", (event) => setTabStop(event.target as Element));
  tree.addEventListener("click", (event) => {
    if ((event.target as Element).closest("a") !== null) byId("side").togglePopover(false);
    const summary = (event.target as Element).closest("summary");
    if (summary === null) return;
    event.preventDefault();
    setOpen(summary, !folderOf(summary).open);
  });
  tree.addEventListener("keydown", (event) => {
    const next = event.altKey || event.metaKey ? null : pressAt(event.target as HTMLElement, event.key);
    if (!next) return;
    event.preventDefault();
    next.focus();
  });
}
