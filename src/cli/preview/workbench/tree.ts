// The templates of a folder, as the tree at the side of the workbench.
import { DEFAULT_STATE } from "../../states/files.js";
import { type Address, linkTo } from "./address.js";

/** With more templates than this, only the folders of the current one start open. */
const MOST_SHOWN_AT_FIRST = 40;

/** A template in the tree. */
interface Leaf {
  readonly id: string;
  readonly page: string;
  readonly label: string;
  /** Its tag, if it is a component. */
  readonly tag: string | null;
  readonly href: string;
  readonly isCurrent: boolean;
}

/** A folder in the tree, or one of the two sections at its top. */
interface Branch {
  readonly id: string;
  readonly label: string;
  isOpen: boolean;
  readonly branches: Branch[];
  readonly leaves: Leaf[];
}

/** The sections for pages and for components. One that would be empty is left out. */
export function treeOf(pages: readonly string[], tags: ReadonlyMap<string, string>, address: Address): Branch[] {
  const ofPages = newBranch("pages", "Pages", true);
  const ofComponents = newBranch("components", "Components", true);
  for (const page of pages) {
    const folders = page.split("/");
    const label = folders.pop() as string;
    const tag = tags.get(page) ?? null;
    const isCurrent = page === address.page;
    let branch = tag === null ? ofPages : ofComponents;
    for (const folder of folders) {
      branch = branchIn(branch, folder);
      branch.isOpen ||= isCurrent || pages.length <= MOST_SHOWN_AT_FIRST;
    }
    // A state and its conditions belong to one page. The width, the variant and the panel stay as they are.
    const href = linkTo({ ...address, page, state: DEFAULT_STATE, forced: new Map() });
    branch.leaves.push({ id: `page:${encodeURIComponent(page)}`, page, label, tag, href, isCurrent });
  }
  return [ofPages, ofComponents].filter(({ branches, leaves }) => branches.length + leaves.length > 0);
}

function branchIn(parent: Branch, label: string): Branch {
  const known = parent.branches.find((branch) => branch.label === label);
  if (known !== undefined) return known;
  const branch = newBranch(`${parent.id}/${encodeURIComponent(label)}`, label, false);
  parent.branches.push(branch);
  return branch;
}

function newBranch(id: string, label: string, isOpen: boolean): Branch {
  return { id, label, isOpen, branches: [], leaves: [] };
}
