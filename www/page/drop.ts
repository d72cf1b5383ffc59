export interface DropListener {
  /** Whether files are being held over the page. */
  hovering(over: boolean): void;
  dropped(file: File): void;
  refused(message: string): void;
}

/** Takes a file that is dropped anywhere on the page. */
export function watchDrops(listener: DropListener): void {
  const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files") ?? false;
  addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    listener.hovering(true);
  });
  addEventListener("dragleave", (event) => {
    if (event.relatedTarget === null) listener.hovering(false);
  });
  addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    listener.hovering(false);
    const [file, ...others] = event.dataTransfer?.files ?? [];
    if (!file) return;
    if (others.length > 0)
      listener.refused(`${others.length + 1} files were dropped: drop one at a time`);
    else if (event.dataTransfer?.items[0]?.webkitGetAsEntry()?.isDirectory)
      listener.refused(`${file.name} is a folder: drop one file from it`);
    else listener.dropped(file);
  });
}
