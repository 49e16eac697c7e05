import type { Change } from '../corpus/history.js';
import type { Snapshot } from '../corpus/snapshot.js';
import { appendTo, groupBy } from '../support/collections.js';
import { bestOf, type Inquiry, keepHighest } from './shared/inquiry.js';
import { pastFixFiles } from './shared/past-issues.js';
import { quote } from './shared/wording.js';
import { lookUp, type Signal } from './signal.js';

const MAX_REFERENCES = 12;
/** `#123`, `GH-123` and tracker keys such as `KAFKA-123`. */
const NUMBERED = /(?:(?<![\w&/])#|\b([A-Z]{2,12})-)([1-9]\d{1,6})\b(?![.~]\d)/g;
/** What follows a number that is a kernel's build or a debugger's frame. */
const AFTER_COUNTER = /^(?:-Ubuntu| SMP\b| {1,3}0x)/;
/** The rest of a longer code, as in `CVE-2021-44228`. */
const AFTER_CODE = /^[-:]\d/;
/** Standards, algorithms, time zones and platforms, whose numbers are sizes or versions. */
const NOT_A_TRACKER = new RegExp(
  '^(?:SHA|MD|CRC|AES|RSA|ECDSA|HMAC|RIPEMD|UTF|UCS|CP|GB|WINDOWS|ISO|IEC|IEEE|RFC|ECMA|ANSI|FIPS|' +
    'PKCS|BCP|EPSG|CVE|CWE|HTTP|TLS|GMT|UTC|ES|IE|PHP|GCC|LLVM|JAVA|JRE|RHEL|API|ARM|AVX|COVID)$',
);
/** These stand for `#`. */
const THREAD_KEYS = ['GH', 'PR'];
const THREAD_LINK = /\/(?<=([\w.-]{0,40})\/)([\w.-]{1,100})\/(?:issues|pull)\/(\d{1,7})\b/g;
const COMMIT_ID = /(?<!\/(?:blob|tree)\/)\b[0-9a-f]{7,40}\b/g;

interface References {
  byNumber: Map<number, number>;
  byId: Map<number, number>;
  reasons: Map<number, string>;
}

/** The files of one commit or fix. */
interface Source {
  files: number[];
  reason: string | undefined;
}

interface Citation {
  number: string;
  /** The tracker, as in `KAFKA-123`. A thread on GitHub has none. */
  key?: string;
  /** `#123` for a thread of this repository, and otherwise as it is written. */
  name: string;
}

function citationsIn(text: string): Citation[] {
  return [...text.matchAll(NUMBERED)].flatMap(({ 0: name, 1: key, 2: number = '', index }) => {
    const after = text.slice(index + name.length, index + name.length + 8);
    if (key === undefined || THREAD_KEYS.includes(key))
      return AFTER_COUNTER.test(after) ? [] : { number, name: `#${number}` };
    return NOT_A_TRACKER.test(key) || AFTER_CODE.test(after) ? [] : { number, key, name };
  });
}

function citationsOf({ issue, repo }: Inquiry): Citation[] {
  const isOurs = (owner: string): boolean =>
    repo?.toLowerCase().startsWith(`${owner.toLowerCase()}/`) ?? false;
  const linked = [...issue.body.matchAll(THREAD_LINK)]
    .filter(([, , name]) => name === repo?.split('/')[1])
    .map(([, owner = '', name, number]) => ({
      number: number!,
      name: isOurs(owner) ? `#${number}` : `${owner}/${name}#${number}`,
    }));
  return [...citationsIn(`${issue.title}\n${issue.prose}`), ...linked];
}

/** `KAFKA-123` cannot be told from a product's name, so no more is said of a key than that both hold it. */
function reasonFor({ name }: Citation): string {
  return name.startsWith('#')
    ? `changed for ${quote(name)}, which the issue cites`
    : `changed by a commit that also mentions ${quote(name)}`;
}

function changesByNumber({ history }: Snapshot): Map<number, Change[]> {
  const index = new Map<number, Change[]>();
  for (const change of history.changes)
    for (const number of change.commit.numbers) appendTo(index, number, change);
  return index;
}

/** The files of the changes that the issue refers to, by commit id or by the number of a thread. */
function referencedFiles(inquiry: Inquiry): References {
  const { issue, snapshot, pastFixes } = inquiry;
  const { changes } = snapshot.history;
  const found: References = { byNumber: new Map(), byId: new Map(), reasons: new Map() };
  const credit = (scores: Map<number, number>, sources: Source[]): void => {
    for (const { files, reason } of sources) {
      for (const file of files) {
        const isBest = keepHighest(scores, file, (files.length * sources.length) ** -0.4);
        if (reason && (isBest || !found.reasons.has(file))) found.reasons.set(file, reason);
      }
    }
  };
  const repoWords =
    inquiry.repo
      ?.split('/')[1]
      ?.toUpperCase()
      .split(/[^A-Z]+/) ?? [];
  const byNumber = groupBy(citationsOf(inquiry), ({ number }) => number);
  for (const [number, cited] of [...byNumber].slice(0, MAX_REFERENCES)) {
    // A fork's thread may be ours, so it earns the score. A reason needs the whole name to agree.
    const keys = new Set(cited.map(({ key }) => key));
    const names = new Set(cited.map(({ name }) => name));
    const sourceOf = (files: number[], own: Citation[]): Source[] => {
      const shared = own.find(({ name }) => names.has(name));
      return own.some(({ key }) => keys.has(key))
        ? [{ files, reason: shared && reasonFor(shared) }]
        : [];
    };
    const commits = (snapshot.once(changesByNumber).get(Number(number)) ?? []).flatMap(
      ({ commit, files }) =>
        sourceOf(
          files,
          citationsIn(commit.message).filter((citation) => citation.number === number),
        ),
    );
    const name = `#${number}`;
    // The issues of a project that uses keys are stored under their numbers.
    const key = cited.find(({ key }) => key && repoWords.includes(key))?.key;
    const fixes = inquiry
      .once(pastFixFiles)
      .filter((_, fix) => pastFixes[fix]!.id === name)
      .flatMap((files) => sourceOf(files, [{ number, key, name }]));
    credit(found.byNumber, commits);
    credit(found.byNumber, fixes);
  }
  for (const id of [...new Set(issue.body.match(COMMIT_ID))].slice(0, MAX_REFERENCES)) {
    const reason = `changed by ${quote(id.slice(0, 7))}, which the issue cites`;
    const commits = changes.filter(({ commit }) => commit.sha.startsWith(id));
    credit(
      found.byId,
      commits.map(({ files }) => ({ files, reason })),
    );
  }
  return found;
}

export const references: Signal = {
  name: 'references',
  isConcrete: true,

  nominate(inquiry) {
    const { byNumber, byId } = inquiry.once(referencedFiles);
    return [bestOf(byNumber, 8), bestOf(byId, 8)];
  },

  measure(inquiry) {
    const { byNumber, byId } = inquiry.once(referencedFiles);
    return { values: { byNumber: lookUp(byNumber), byId: lookUp(byId) } };
  },

  reason: (inquiry, file) => inquiry.once(referencedFiles).reasons.get(file),
};
