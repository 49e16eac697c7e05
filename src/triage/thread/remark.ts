import { commandsIn } from '../commands.js';
import { ownWords } from './own-words.js';
import { verdictsIn } from './verdicts.js';

/** What one comment adds to its issue. */
export interface Remark {
  /** The writer's own words, without the names of what they rule out or doubt. */
  details: string;
  /** The paths of `/hunch not`. */
  dropped: string[];
  /** For each file that it judges in plain words, whether its last word rules the file out. */
  verdicts: Map<string, boolean>;
}

const HAS_EXTENSION = /^\S*\w\.\w/;
/** A single word in backticks is too often a value, as in "it is not `config`". */
const MAY_BE_FILE = /^\S*(?:\w\.\w|[a-z\d][A-Z]|\w_\w)/;

export function readRemark(body: string): Remark {
  const verdicts = new Map<string, boolean>();
  const lines = ownWords(body).map(({ text, kind }) => {
    let details = text;
    for (const { name, written, stance } of kind === 'code' ? [] : verdictsIn(text)) {
      const isAside = stance === 'contrasted' && !HAS_EXTENSION.test(name);
      if (stance !== 'accused') details = details.replaceAll(written, '');
      if (stance !== 'doubted' && !isAside && MAY_BE_FILE.test(name))
        verdicts.set(name, stance !== 'accused');
    }
    return details;
  });
  const dropped = commandsIn(body).flatMap((command) =>
    command.name === 'not' ? command.paths : [],
  );
  return { details: lines.join('\n').trim(), dropped, verdicts };
}

/** An issue's own text was mostly written before any guess, so only a plain denial of a file counts. */
export function deniedInReport(body: string): string[] {
  return ownWords(body)
    .flatMap(({ text, kind }) => (kind === 'code' ? [] : verdictsIn(text)))
    .filter(({ name, stance }) => stance === 'denied' && HAS_EXTENSION.test(name))
    .map(({ name }) => name);
}
