import type { JSX } from 'preact';
import { type Code, type Detail, SHOWN_FILES } from '../../api.js';
import { areaName, chance } from '../format.js';
import { Chance, Suggestion } from '../parts/chips.js';
import { GitHubLink, ViewLink } from '../parts/links.js';
import { Path, Sentence } from '../parts/phrases.js';
import type { Reading } from '../state/use-read.js';
import { ExcerptLines, NoLines } from './lines.js';

interface Props {
  detail: Detail;
  code: Reading<Code>;
}

function File({ detail, code, at }: Props & { at: number }): JSX.Element {
  const { path, lines, symbol, probability, reasons } = detail.files[at]!;
  const excerpt = code.value?.excerpts.find((each) => each.path === path);
  return (
    <details class="card guess" open={at === 0}>
      <summary>
        <Path path={path} /> <Chance probability={probability} />
        <span class="note">
          <Sentence text={reasons.join('; ')} />
        </span>
      </summary>
      <p class="note">
        <GitHubLink url={detail.fileUrls[at]}>
          {lines[0] === lines[1] ? `Line ${lines[0]}` : `Lines ${lines.join('–')}`}
        </GitHubLink>
        {symbol && (
          <>
            , in <code>{symbol}</code>
          </>
        )}
      </p>
      {excerpt ? <ExcerptLines {...excerpt} /> : <NoLines code={code} />}
    </details>
  );
}

export function LikelyCode({ detail, code }: Props): JSX.Element {
  const { files, listed, tests, area, owners } = detail;
  const people = [
    ...owners.codeOwners.map((name) => ({ name, reason: 'code owner' })),
    ...owners.recentAuthors.map((name) => ({ name, reason: 'recent author' })),
  ];
  return (
    <section>
      <h3>{listed ? 'Likely code' : 'Weak guesses at the code'}</h3>
      {files.length === 0 && <p class="note">No file stands out.</p>}
      {files.slice(0, SHOWN_FILES).map(({ path }, at) => (
        <File key={path} detail={detail} code={code} at={at} />
      ))}
      <dl>
        {area !== null && (
          <>
            <dt>Area</dt>
            <dd>
              <ViewLink to={{ area, issue: '' }}>
                <Suggestion icon="folder" text={areaName(area)} />
              </ViewLink>
            </dd>
          </>
        )}
        {people.length > 0 && (
          <>
            <dt>Owners</dt>
            <dd>
              {people.map(({ name, reason }) => (
                <ViewLink key={name} to={{ owner: name, issue: '' }}>
                  <Suggestion icon="person" text={`${name}, ${reason}`} />
                </ViewLink>
              ))}
            </dd>
          </>
        )}
        {tests.length > 0 && (
          <>
            <dt>Tests</dt>
            <dd class="tests">
              {tests.map(({ path, probability }) => (
                <span key={path}>
                  <Path path={path} /> {chance(probability)}
                </span>
              ))}
            </dd>
          </>
        )}
      </dl>
    </section>
  );
}
