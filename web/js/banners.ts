/** Lines across the top of the page, for news of the site itself. */

export class Banners {
  readonly root = Object.assign(document.createElement("div"), { className: "banners", role: "status" });
  private readonly shown = new Map<string, HTMLElement>();

  /** Shows `text` in place of the last on its `subject`. Without text, takes that away. */
  readonly tell = (subject: string, text?: string, action?: [label: string, act: () => void]): void => {
    this.shown.get(subject)?.remove();
    if (!text) return;
    const button = (textContent: string, onclick: () => void): HTMLElement =>
      Object.assign(document.createElement("button"), { textContent, onclick, className: "small" });
    const line = Object.assign(document.createElement("div"), { className: "column row" });
    line.append(Object.assign(document.createElement("p"), { textContent: text }));
    line.append(
      ...(action ? [button(...action)] : []),
      button("Dismiss", () => line.remove()),
    );
    this.shown.set(subject, this.root.appendChild(line));
  };
}

export type Tell = Banners["tell"];
