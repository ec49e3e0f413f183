declare module "html-encoding-sniffer" {
  /** The encoding that a byte order mark or the first 1,024 bytes declare. */
  export default function sniffEncoding(bytes: Uint8Array, options: { defaultEncoding: string }): string;
}
