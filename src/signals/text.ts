import type { Snapshot } from '../corpus/snapshot.js';
import { bestIndices } from '../support/best.js';
import { foldName } from './file-name.js';
import type { Inquiry } from './shared/inquiry.js';
import { highestOf, type JoinedBags, joinDocuments, joinTexts, Matches } from '../text/bm25.js';
import { speller } from './shared/spelling.js';
import { tellingWords } from './shared/telling-words.js';
import {
  chunkScores,
  contentScores,
  PartScores,
  type QueryPart,
  scoresOfChunks,
} from './shared/text-scores.js';
import { quote, quoteAll } from './shared/wording.js';
import { lookUp, type Measure, type Signal } from './signal.js';

type Field = 'path' | 'name' | 'symbols';

const PATH_SHAPE = { k1: 1.2, b: 0.3 };
const CHUNKS_SUMMED = 4;
const CLOSE_RIVALS = 20;
const WORDS_SHOWN = 3;

function fieldDocuments({ files }: Snapshot): Record<Field, JoinedBags> {
  return {
    path: joinTexts(files.map(({ pathWithoutExtension }) => pathWithoutExtension)),
    name: joinTexts(files.map(({ moduleName }) => moduleName)),
    symbols: joinDocuments(files.map(({ analysis }) => analysis.symbolTerms)),
  };
}

export function fieldScores(inquiry: Inquiry): Record<Field, PartScores> {
  const documents = inquiry.snapshot.once(fieldDocuments);
  const matchesIn = (field: Field): Matches =>
    Matches.ofJoined(inquiry.query.table, documents[field]);
  return {
    path: new PartScores(inquiry, matchesIn('path'), PATH_SHAPE),
    name: new PartScores(inquiry, matchesIn('name')),
    symbols: new PartScores(inquiry, matchesIn('symbols')),
  };
}

/** What is rare is judged among the candidates alone, where a word that all of them share decides nothing. */
function pathAmongCandidates(inquiry: Inquiry): Measure {
  const { query, candidates, files } = inquiry;
  const matches = Matches.ofShort(
    query.table,
    candidates.map((file) => files[file]!.pathTerms),
  );
  const scores = new PartScores(inquiry, matches, PATH_SHAPE).of('early');
  return (_, row) => scores[row]!;
}

/** Likewise for the title's words, among the few files that match best. */
function titleAmongRivals(inquiry: Inquiry): Measure {
  const content = inquiry.once(contentScores);
  const rivals = inquiry.best(content.of('all'), CLOSE_RIVALS);
  const holders = new Float32Array(inquiry.query.size);
  for (const file of rivals) content.matches.forEachIn(file, (term) => holders[term]!++);
  return lookUp(
    content.matches.bm25(
      inquiry.query.title.map(
        (weight, term) => weight * Math.log((rivals.length + 1) / (holders[term]! + 0.5)),
      ),
    ),
  );
}

/** A file's comments, and its code without them: a long docstring matches much that the file does not do. */
function commentsAndCode(inquiry: Inquiry): { comments: Measure; code: Measure } {
  const { query, candidates, files } = inquiry;
  const { matches, weights } = inquiry.once(contentScores);
  const inComments = Matches.ofShort(
    query.table,
    candidates.map((file) => files[file]!.analysis.comments),
  );
  const commentScores = inComments.bm25(weights.prose);
  const commented = new Uint8Array(query.size);
  return {
    comments: (_, row) => commentScores[row]!,
    code(file, row) {
      const damping = 0.6 + files[file]!.analysis.length / 1500;
      let score = 0;
      commented.fill(0);
      inComments.forEachIn(row, (term, count) => (commented[term] = count));
      matches.forEachIn(file, (term, count) => {
        const rest = count - commented[term]!;
        if (rest > 0) score += (weights.all[term]! * rest) / (rest + damping);
      });
      return score;
    },
  };
}

export const text: Signal = {
  name: 'text',

  nominate(inquiry) {
    const content = inquiry.once(contentScores);
    const { path, symbols } = inquiry.once(fieldScores);
    return [
      inquiry.best(content.of('all'), 100, 'source'),
      inquiry.best(content.of('early'), 100, 'source'),
      inquiry.best(content.of('title'), 30, 'source'),
      inquiry.best(content.of('all'), 25, 'other'),
      inquiry.best(content.of('all'), 3, 'test'),
      inquiry.best(path.of('early'), 30),
      inquiry.best(path.of('title'), 15),
      inquiry.best(symbols.of('prose'), 20),
    ];
  },

  measure(inquiry) {
    const { query, files } = inquiry;
    const content = inquiry.once(contentScores);
    const { path, name, symbols } = inquiry.once(fieldScores);
    const { scores: chunks, spans } = inquiry.once(chunkScores);
    const bestChunk =
      (part: QueryPart): Measure =>
      (file) =>
        highestOf(chunks.of(part), ...spans.get(file)!);
    const { comments, code } = commentsAndCode(inquiry);
    const titleWeight = content.weights.title.reduce((a, b) => a + b, 0) || 1;
    const spell = speller(`${inquiry.issue.title}\n${inquiry.issue.prose}`);
    const nameLengths = inquiry.snapshot.once(fieldDocuments).name.lengths;
    const inIssue = query.all.map(Math.sign);
    return {
      scores: {
        'title.content': lookUp(content.of('title')),
        'title.rivals': titleAmongRivals(inquiry),
        'title.chunk': bestChunk('title'),

        'title.symbols': lookUp(symbols.of('title')),
        'all.code': code,
        'all.path': lookUp(path.of('all')),
        'early.content': lookUp(content.of('early')),
        'early.chunk': bestChunk('early'),
        'early.path': pathAmongCandidates(inquiry),
        'prose.comments': comments,
        'prose.name': lookUp(name.of('prose')),
        'prose.symbols': lookUp(symbols.of('prose')),
        'prose.chunks': (file) => {
          const own = scoresOfChunks(inquiry, file, 'prose');
          return bestIndices(own, CHUNKS_SUMMED).reduce((sum, chunk) => sum + own[chunk]!, 0);
        },
        'code.chunk': bestChunk('code'),
        'names.content': lookUp(content.of('names')),
        'names.chunk': bestChunk('names'),
      },
      values: {
        titleInOneChunk(file) {
          const [from, to] = spans.get(file)!;
          let most = 0;
          for (let chunk = from; chunk < to; chunk++)
            most = Math.max(most, chunks.matches.weightIn(chunk, content.weights.title));
          return (most / titleWeight) ** 2;
        },
        nameSpelt: (file) => spell(foldName(files[file]!.moduleName)) ** 2,
        nameInIssue: (file) =>
          (name.matches.weightIn(file, inIssue) / (nameLengths[file] || 1)) ** 2,
      },
    };
  },

  reason(inquiry, file, given = []) {
    const { query } = inquiry;
    const { matches, weights } = inquiry.once(contentScores);
    const { path } = inquiry.once(fieldScores);
    const telling = inquiry.once(tellingWords);
    const wordAt = (at: number): string | undefined => telling.get(query.table.terms[at]!);
    const wordsOf = (strengths: Float32Array): string[] => {
      const fit = strengths.map((strength, at) => (wordAt(at) ? strength : 0));
      const words = bestIndices(fit, 3 * WORDS_SHOWN).map((at) => wordAt(at)!);
      const isPartOfAnother = (word: string): boolean =>
        words.some((other) => other !== word && other.toLowerCase().includes(word.toLowerCase()));
      const isGiven = (word: string): boolean => given.some((said) => said.endsWith(quote(word)));
      return words.filter((word) => !isPartOfAnother(word) && !isGiven(word)).slice(0, WORDS_SHOWN);
    };
    const inContent = new Float32Array(query.size);
    matches.forEachIn(
      file,
      (at, count) =>
        (inContent[at] = (weights.early[at]! + 0.3 * weights.prose[at]!) * Math.log(1 + count)),
    );
    const words = wordsOf(inContent);
    if (words.length > 0) return `matches ${quoteAll(words)}`;
    const inPath = new Float32Array(query.size);
    path.matches.forEachIn(file, (at) => (inPath[at] = path.weights.all[at]!));
    const pathWords = wordsOf(inPath);
    return pathWords.length > 0 ? `its path matches ${quoteAll(pathWords)}` : undefined;
  },
};
