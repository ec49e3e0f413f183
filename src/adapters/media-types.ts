/** The media types of images, by extension. */
export const IMAGE_TYPES: ReadonlyMap<string, string> = new Map([
  [".apng", "image/apng"],
  [".avif", "image/avif"],
  [".bmp", "image/bmp"],
  [".gif", "image/gif"],
  [".ico", "image/x-icon"],
  [".jpeg", "image/jpeg"],
  [".jpg", "image/jpeg"],
  [".png", "image/png"],
  [".svg", "image/svg+xml"],
  [".webp", "image/webp"],
]);

/** The media types of the assets that pages link to, by extension. */
export const ASSET_TYPES: ReadonlyMap<string, string> = new Map([
  ...IMAGE_TYPES,
  [".css", "text/css"],
  [".js", "text/javascript"],
  [".json", "application/json"],
  [".mjs", "text/javascript"],
  [".mp3", "audio/mpeg"],
  [".mp4", "video/mp4"],
  [".otf", "font/otf"],
  [".pdf", "application/pdf"],
  [".ttf", "font/ttf"],
  [".txt", "text/plain"],
  [".vtt", "text/vtt"],
  [".wasm", "application/wasm"],
  [".webm", "video/webm"],
  [".woff", "font/woff"],
  [".woff2", "font/woff2"],
]);
