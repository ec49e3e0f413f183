/** An element that every address of the workbench has. */
export function byId(id: string, root: Document = document): HTMLElement {
  return root.getElementById(id) as HTMLElement;
}

/** The link that a click follows in the same tab; `null` if the browser should do as it usually does. */
export function followedLink(event: MouseEvent): HTMLAnchorElement | null {
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return null;
  const link = (event.target as Element).closest<HTMLAnchorElement>("a[href]");
  return link?.target === "" && link.origin === location.origin && !link.hasAttribute("download") ? link : null;
}

/** Whether the stylesheet has put the tree behind a button, to leave room for the page. */
export function isSmallWindow(): boolean {
  return byId("menu").offsetWidth > 0;
}
