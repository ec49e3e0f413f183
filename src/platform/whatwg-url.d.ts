// The package has no types, and those of DefinitelyTyped lack URL.parse().
declare module "whatwg-url" {
  export const URL: { parse(input: string): globalThis.URL | null };
}
