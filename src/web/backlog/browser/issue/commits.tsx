import type { JSX } from 'preact';
import type { NamedCommit } from '../../../../triage/backlog/types.js';
import type { Code } from '../../api.js';
import { shortId } from '../format.js';
import { Chance } from '../parts/chips.js';
import { GitHubLink } from '../parts/links.js';
import { Sentence, WithCode } from '../parts/phrases.js';
import { overview } from '../state/backlog.js';
import type { Reading } from '../state/use-read.js';
import { NoLines, PatchLines } from './lines.js';

interface Props {
  title: string;
  commits: (NamedCommit & { probability?: number })[];
  code: Reading<Code>;
  isOpen?: boolean;
}

export function Commits({ title, commits, code, isOpen }: Props): JSX.Element {
  const webUrl = overview.value?.webUrl;
  return (
    <section>
      <h3>{title}</h3>
      {commits.map(({ commit, subject, reasons, probability }) => {
        const patch = code.value?.patches.find((each) => each.commit === commit);
        return (
          <details key={commit} class="card guess" open={isOpen}>
            <summary>
              <bdi>
                <WithCode text={subject} />
              </bdi>{' '}
              {probability !== undefined && <Chance probability={probability} />}
              <span class="note">
                <Sentence text={reasons.join('; ')} />
              </span>
            </summary>
            <p class="note">
              <GitHubLink url={webUrl && `${webUrl}/commit/${commit}`}>
                Commit {shortId(commit)}
              </GitHubLink>
              {patch && `, of ${patch.date}`}
            </p>
            {patch ? <PatchLines {...patch} /> : <NoLines code={code} />}
          </details>
        );
      })}
    </section>
  );
}
