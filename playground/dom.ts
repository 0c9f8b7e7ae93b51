export const byId = <Type extends HTMLElement>(id: string): Type => document.getElementById(id) as Type;

type Child = Node | string | false | undefined;

/** All that is typed reaches the page as text, never as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter((child) => child !== false && child !== undefined));
  return made;
}

export type Tone = 'good' | 'doubt' | 'bad' | 'quiet';

export function setStatus(id: string, text: string, tone: Tone): void {
  Object.assign(byId(id), { textContent: text, className: tone });
}

/** Runs `work` once calls have paused. */
export function debounced(milliseconds: number, work: () => void): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(work, milliseconds);
  };
}
