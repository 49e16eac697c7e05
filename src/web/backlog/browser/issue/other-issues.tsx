import type { JSX } from 'preact';
import type { Detail, OtherIssue } from '../../api.js';
import { shortId } from '../format.js';
import { Chance } from '../parts/chips.js';
import { GitHubLink, ViewLink } from '../parts/links.js';
import { WithCode } from '../parts/phrases.js';
import { issueUrl, rowsByNumber } from '../state/backlog.js';
import { IssueText } from './issue-text.js';

function outcomeOf({ state, stateReason, fix }: OtherIssue): string {
  if (fix) return `Fixed by ${'commit' in fix ? shortId(fix.commit) : `#${fix.pullRequest}`}`;
  if (state === 'open') return 'Open';
  return stateReason ? `Closed as ${stateReason.toLowerCase().replace('_', ' ')}` : 'Closed';
}

export function OtherIssues({ detail }: { detail: Detail }): JSX.Element {
  const related = detail.related.toSorted((a, b) => Number(b.isDuplicate) - Number(a.isDuplicate));
  return (
    <section>
      <h3>{related[0]?.isDuplicate ? 'Probably the same as' : 'Related issues'}</h3>
      {related.map((other, at) => {
        const { number, title, probability, isDuplicate, body } = other;
        const url = issueUrl(number);
        return (
          <details key={number} class="card guess" open={isDuplicate && at === 0}>
            <summary>
              <bdi>
                <WithCode text={title} />
              </bdi>{' '}
              <Chance probability={probability} />
              <span class="note">
                #{number} · {outcomeOf(other)}
              </span>
            </summary>
            <IssueText body={body} />
            <p class="note links">
              {rowsByNumber.value.has(number) && (
                <ViewLink to={{ issue: String(number) }}>Go to #{number}</ViewLink>
              )}
              {url && <GitHubLink url={url}>Open #{number} on GitHub</GitHubLink>}
            </p>
          </details>
        );
      })}
    </section>
  );
}
