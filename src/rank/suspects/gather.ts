import type { Snapshot } from '../../corpus/snapshot.js';
import type { Query } from '../../signals/shared/query.js';
import { quote, quoteAll } from '../../signals/shared/wording.js';
import { bestIndices } from '../../support/best.js';
import { addTo, sumOf } from '../../support/collections.js';
import { DAY_MS } from '../../support/time.js';
import type { ParsedIssue } from '../../text/issue/types.js';
import type { Features } from '../commit-model.js';
import { blamedDependency, bumpedBy, bumpedIn, listsDependencies } from './dependencies.js';
import { type FunctionsByPath, type LikelyFile, likelyFunctionsIn } from './likely-code.js';
import { patchesOf } from './patches.js';
import type { RangeCommit } from './range-commits.js';
import { sharesOf, TextMatch } from './text-match.js';
import type { Suspect } from './types.js';

export interface SuspectInputs {
  snapshot: Snapshot;
  issue: ParsedIssue;
  query: Query;
  /** Of each query term, among the repository's files. */
  rarities: Float32Array;
  /** Newest first. */
  commits: readonly RangeCommit[];
  messages: TextMatch;
  /** Likeliest first. */
  likely: readonly LikelyFile[];
  readFunctions: () => Promise<FunctionsByPath>;
  /** The pull requests that the issue mentions. */
  cited: readonly number[];
}

/** A commit of the range, with all that speaks for it. Nothing here depends on a fitted weight. */
export interface SuspectCandidate extends Suspect {
  features: Features;
}

/** Patches are read for this many commits, and for a few more that change only dependencies. */
const SHORTLIST = 40;
const SHORTLISTED_BUMPS = 8;
/** A match is a reason from this share of the best one. */
const TELLING_SHARE = 0.4;
const HARMLESS = /^(?:docs?|style|tests?|ci)\b|\btypos?\b|\brename|\bmove-?only/i;

export async function gatherSuspects(inputs: SuspectInputs): Promise<SuspectCandidate[]> {
  const { snapshot, issue, query, commits, messages, likely, cited } = inputs;
  const { now } = snapshot.history;
  const chanceOf = new Map(likely.map(({ path, probability }) => [path, probability]));
  const changesTo = new Map<string, number>();
  const newestVotes = commits.map(({ paths }) =>
    sumOf(paths, (path) => {
      addTo(changesTo, path, 1);
      return (chanceOf.get(path) ?? 0) / changesTo.get(path)!;
    }),
  );
  const votes = Float32Array.from(commits, ({ paths }) =>
    sumOf(paths, (path) => chanceOf.get(path) ?? 0),
  );
  const pulls = commits.every(({ message, pullMessage }) => message === pullMessage)
    ? messages
    : new TextMatch(
        query,
        commits.map(({ pullMessage }) => pullMessage),
      );
  const [byMessage, byPull, byTitle] = [messages.of('early'), pulls.of('early'), pulls.of('title')];
  const ages = commits.map(({ landedAt }) =>
    Math.log1p((Math.max(0, now - landedAt) * 1000) / DAY_MS),
  );
  const isCited = (at: number): boolean => cited.some((pull) => pull === commits[at]!.pullNumber);

  const voteShares = sharesOf(votes);
  const promise = commits.map(({ subject }, at) => {
    const pointedAt = isCited(at)
      ? 1
      : (blamedDependency(bumpedIn(subject), issue, likely)?.strength ?? 0);
    const byText = 1.5 * (byMessage[at]! + byPull[at]!);
    return Math.exp(2 * Math.sqrt(voteShares[at]!) + byText - 0.4 * ages[at]! + 4 * pointedAt);
  });
  const bumps = [...commits.keys()].filter((at) => commits[at]!.paths.every(listsDependencies));
  const shortlist = [
    ...new Set([
      ...bestIndices(promise, SHORTLIST),
      ...bestIndices(promise, SHORTLISTED_BUMPS, bumps),
    ]),
  ];
  const [patches, functionsByPath] = await Promise.all([
    patchesOf(
      snapshot,
      shortlist.map((at) => commits[at]!),
      likely,
    ),
    inputs.readFunctions(),
  ]);
  const code = new TextMatch(
    query,
    patches.map(({ code }) => code),
    inputs.rarities,
  );
  const tests = new TextMatch(
    query,
    patches.map(({ tests }) => tests),
    inputs.rarities,
  );
  const [byCode, byNames, byTests] = [code.of('early'), code.of('names'), tests.of('early')];
  const dependencies = shortlist.map((at, row) =>
    blamedDependency(bumpedBy(commits[at]!.subject, patches[row]!.hunks), issue, likely),
  );

  return shortlist.flatMap((at, row) => {
    const { sha, subject, paths } = commits[at]!;
    const { hunks } = patches[row]!;
    if (hunks.length === 0) return [];
    const dependency = dependencies[row];
    const likeBumps = dependencies.filter((other) => other?.name === dependency?.name).length;
    const files = likely.filter(({ path }) => hunks.some((hunk) => hunk.path === path));
    const functions = likelyFunctionsIn(hunks, functionsByPath);
    const kept = sumOf(files, ({ probability }) => probability) / (votes[at] || 1);
    const named = functions.find(({ name }) => name);
    const inMessage = byMessage[at]! >= TELLING_SHARE ? messages.wordsIn(at) : [];
    const inPull = inMessage.length === 0 && byPull[at]! >= TELLING_SHARE ? pulls.wordsIn(at) : [];
    const inCode = byCode[row]! >= TELLING_SHARE ? code.wordsIn(row) : [];
    const reasons = [
      isCited(at) && 'the issue mentions its pull request',
      dependency?.reason,
      named
        ? `changed ${quote(named.name!)} in ${quote(named.path)}`
        : files[0] && `changed ${quote(files[0].path)}`,
      inMessage.length > 0 && `its message has ${quoteAll(inMessage)}`,
      inPull.length > 0 && `its merge has ${quoteAll(inPull)}`,
      inCode.length > 0 && `its diff has ${quoteAll(inCode)}`,
    ];
    return {
      commit: sha,
      subject,
      reasons: reasons.filter((reason) => typeof reason === 'string'),
      features: {
        files: Math.sqrt(kept * votes[at]!),
        newestToFiles: Math.sqrt(kept * newestVotes[at]!),
        onlyLikelyFiles: Math.sqrt((kept * votes[at]!) / (paths.length || 1)),
        functions: Math.sqrt(sumOf(functions, ({ probability }) => probability)),
        message: byMessage[at]!,
        pull: byPull[at]!,
        titleInPull: byTitle[at]!,
        diff: byCode[row]!,
        namesInDiff: byNames[row]!,
        testsInDiff: byTests[row]!,
        age: ages[at]! / 4,
        newerCommits: Math.log1p(at) / 6,
        isHarmless: Number(HARMLESS.test(subject)),
        dependency: (dependency?.strength ?? 0) / likeBumps,
        isCited: Number(isCited(at)),
      },
    };
  });
}
