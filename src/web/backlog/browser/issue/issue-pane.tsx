import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Detail, Row } from '../../api.js';
import { Empty, Failed, Loading } from '../parts/placeholder.js';
import { current } from '../state/selection.js';
import { useRead } from '../state/use-read.js';
import { Commits } from './commits.js';
import { Findings } from './findings.js';
import { IssueHead } from './issue-head.js';
import { IssueText } from './issue-text.js';
import { LikelyCode } from './likely-code.js';
import { OtherIssues } from './other-issues.js';

/** Reading code starts git, so it waits until the cursor rests. */
const CODE_DELAY_MS = 80;

function Evidence({ row, detail }: { row: Row; detail: Detail }): JSX.Element {
  const code = useRead('code', row, CODE_DELAY_MS);
  const { fixedBy, suspects, related, findings } = detail;
  const others = related.length > 0 && <OtherIssues detail={detail} />;
  const isDuplicate = findings.some(({ name }) => name === 'duplicate');
  return (
    <div class="columns">
      <section>
        <h3>The issue</h3>
        <div class="card own-text" tabIndex={0}>
          <IssueText body={detail.body} />
        </div>
      </section>
      <div class="evidence">
        {isDuplicate && others}
        {fixedBy && (
          <Commits title="May have been fixed by" commits={[fixedBy]} code={code} isOpen />
        )}
        <LikelyCode detail={detail} code={code} />
        {suspects.length > 0 && (
          <Commits title="May have been caused by" commits={suspects} code={code} />
        )}
        {!isDuplicate && others}
      </div>
    </div>
  );
}

function Issue({ row }: { row: Row }): JSX.Element {
  const { value: detail, failure, retry } = useRead('detail', row);
  const pane = useRef<HTMLElement>(null);
  useLayoutEffect(() => pane.current?.scrollTo(0, 0), [row.number]);
  return (
    <article id="issue" class="issue" ref={pane} tabIndex={-1} aria-labelledby="issue-title">
      <IssueHead row={row} detail={detail} />
      {failure && <Failed title="The issue did not load" message={failure} retry={retry} />}
      {!detail && !failure && <Loading what="the issue" />}
      {detail && (
        <div key={row.number} class="issue-body">
          <Findings row={row} detail={detail} />
          <Evidence row={row} detail={detail} />
        </div>
      )}
    </article>
  );
}

export function IssuePane(): JSX.Element {
  if (current.value) return <Issue row={current.value} />;
  return (
    <div class="issue">
      <Empty icon="hunch" title="No issue to show" />
    </div>
  );
}
