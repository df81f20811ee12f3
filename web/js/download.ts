export function download(name: string, data: BlobPart): void {
  const href = URL.createObjectURL(new Blob([data], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  // Some browsers read the Blob only once the user has chosen a place for it.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
