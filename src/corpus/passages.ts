import type { Passage } from '../embed/embedder.js';
import { TermCounter } from '../text/term-counter.js';
import type { CorpusFile } from './corpus-file.js';

type ChunkPassage = Passage & { lastLine: number };

export const MAX_CHUNK_PASSAGES = 256;
const MIN_PASSAGE_LINES = 40;
const counter = new TermCounter();

/**
 * What is embedded of a file: the whole and, for source code, its comments and then its chunks.
 * `text` is the file's content, for embedders that read it.
 */
export async function passagesOf(file: CorpusFile, text = ''): Promise<Passage[]> {
  const { path, kind } = file;
  if (kind === 'generated' || kind === 'vendored') return [];
  const { content, comments } = file.analysis;
  const whole = { path, text, bag: content };
  if (kind !== 'source') return [whole];
  const commentText =
    text && (await import('../text/outline/outline.js')).outlineOf(path, text).comments;
  return [whole, { path, text: commentText, bag: comments }, ...chunkPassagesOf(file, text)];
}

/** Short chunks are joined with those that follow: a few lines have too few words for a vector. */
export function chunkPassagesOf({ path, analysis }: CorpusFile, text = ''): ChunkPassage[] {
  const lines = text.split('\n');
  const leastLines = Math.max(MIN_PASSAGE_LINES, analysis.lineCount / (MAX_CHUNK_PASSAGES - 1));
  const passages: ChunkPassage[] = [];
  let from = 1;
  for (let chunk = 0; chunk < analysis.chunkCount; chunk++) {
    counter.addBag(analysis.bagOfChunk(chunk));
    const to = analysis.linesOfChunk(chunk)[1];
    if (to - from + 1 < leastLines && chunk < analysis.chunkCount - 1) continue;
    passages.push({
      path,
      text: lines.slice(from - 1, to).join('\n'),
      bag: counter.take(),
      lastLine: to,
    });
    from = to + 1;
  }
  return passages;
}
