// A template keeps each of its binds under a key. No name holds a question mark, so keys that do are its own business.

/** The key under which a full document offers its body. */
export const BODY = "?body";

/** The key of a bind, by its rank among those of its name. */
export function keyOf(name: string, rank: number): string {
  return rank === 0 ? name : `${name}?${rank}`;
}

/** The key of the start tag of a bind's element, if data goes into that. */
export function tagKeyOf(key: string): string {
  return `${key}?tag`;
}

/** The name that a key stands for; "" for the body. */
export function nameOf(key: string): string {
  return key.split("?", 1)[0] as string;
}

/** The key of the end tag of a bind's element, if data names that. */
export function endTagKeyOf(key: string): string {
  return `${key}?end`;
}

/** The key of the bind that a start or end tag belongs to. Any other key stays as it is. */
export function ownerOf(key: string): string {
  return key.replace(/\?(?:tag|end)$/, "");
}
