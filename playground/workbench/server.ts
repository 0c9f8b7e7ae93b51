import type { Calls } from '../../lib/cli/workbench/protocol.js';
import { messageOf } from '../../lib/errors/wording.js';
import { byId } from '../dom.js';

const UNREACHED = 'The workbench does not answer. Start xjson playground again, and open the new address in this tab.';

export async function call<Name extends keyof Calls>(
  name: Name,
  request: Parameters<Calls[Name]>[0],
): Promise<Awaited<ReturnType<Calls[Name]>>> {
  const options = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(request) };
  const response = await fetch(`api/${name}`, options).catch(() => undefined);
  if (!response || response.status === 403) throw new Error(UNREACHED);
  if (!response.ok) throw new Error(((await response.json()) as { message: string }).message);
  return response.json();
}

let troubled: unknown;

/** Shows a failure above the page, until the same work succeeds. */
export async function reporting(work: () => Promise<unknown>): Promise<void> {
  try {
    await work();
    if (troubled === work || byId('trouble').textContent === UNREACHED) byId('trouble').textContent = '';
  } catch (error) {
    troubled = work;
    byId('trouble').textContent = messageOf(error);
  }
}

/** Keeps an answer up to date. One question is under way at a time, and an answer that was overtaken is not shown. */
export function following<Answer>(
  pause: number,
  ask: () => Promise<Answer>,
  show: (answer: Answer) => void,
): () => void {
  let [wanted, isAsking] = [0, false];
  let timer: ReturnType<typeof setTimeout> | undefined;
  const catchUp = async (): Promise<void> => {
    isAsking = true;
    try {
      for (let asked; asked !== wanted;) {
        asked = wanted;
        const answer = await ask();
        if (asked === wanted) show(answer);
      }
    } finally {
      isAsking = false;
    }
  };
  return () => {
    wanted++;
    clearTimeout(timer);
    timer = setTimeout(() => isAsking || void reporting(catchUp), pause);
  };
}
