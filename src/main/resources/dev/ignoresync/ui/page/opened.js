// Which file Changes shows. It is kept out of the address, and so out of the browser's history.

export const opened = { path: null };

export function openChange(path) {
  opened.path = path;
  location.hash = "changes";
}
