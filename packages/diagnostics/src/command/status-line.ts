const ERASE = '\r\x1b[K';

/** One line that is rewritten in place on a terminal, and is left out anywhere else. */
export class StatusLine {
  private shown = false;

  constructor(private readonly stream: NodeJS.WriteStream) {}

  show(text: string): void {
    if (!this.stream.isTTY) return;
    this.stream.write(ERASE + text.slice(0, (this.stream.columns || 80) - 1));
    this.shown = true;
  }

  /** Writes text that stays. */
  print(text: string | Buffer): void {
    this.clear();
    this.stream.write(text);
  }

  clear(): void {
    if (this.shown) this.stream.write(ERASE);
    this.shown = false;
  }
}
