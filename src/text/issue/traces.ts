import { matchFrame, type FrameSite } from './frame-formats.js';
import type { Line } from './lines.js';
import { isErrorLine } from './messages.js';
import type { Frame } from './types.js';

const MAX_FRAMES = 200;
/** Frames further apart than this belong to different traces. Python quotes source between them. */
const MAX_GAP = { python: 80, other: 6 };

const TRACE_START =
  /Traceback \(most recent call|^Caused by:|^goroutine \d+ |^Exception in thread |\(most recent call first\)|^_{3,} \S+ _{3,}$|panicked at /;
const QUOTED_SOURCE = /^(?:(-{1,6}> ?)?(\d{1,6})(?: |$)|\(\.\.\.\)$|[~^]+$)/;
/** What stands below a frame where its source is left out, by Python or by the reporter. */
const NOT_SOURCE = /^(?:\.{3}|…|\?{3}|[[<(].*[\]>)]$|\w*(?:Error|Exception|Warning)(?::|$))/;
const PYTEST_POINTER = /^> {3,}(\w.*)/;
const UNPLACED_FRAME =
  /^(?:at \S+ \((?:<anonymous>|native|index \d+)\)|\.\.\. \d+ more|#\d+ +(?:0x|\{main|\[internal).*|\d+: +(?:0x[\da-f]+ - )?[\w<]+::.*)$/;

interface Trace {
  runtime: string;
  innermostLast: boolean;
  sites: FrameSite[];
}

/** Finds the frames of every trace, and marks their lines with the kind `trace`. */
export function readTraces(lines: readonly Line[]): Frame[] {
  const traces: Trace[] = [];
  let open: Trace | undefined;
  let lastFrameAt = -1;
  let header = '';
  let definition: string | undefined;
  let failingLine: string | undefined;

  lines.forEach((line, index) => {
    const { text } = line;
    if (TRACE_START.test(text)) [open, header] = [undefined, text];
    const above = lines[index - 1];
    const match = matchFrame(text, above?.text ?? '');
    if (!match) {
      definition = /^(?:async )?def (\w+)\(/.exec(text)?.[1] ?? definition;
      failingLine = PYTEST_POINTER.exec(text)?.[1] ?? failingLine;
      if (open?.runtime === 'native' && lastFrameAt === index - 1) readDebuggerLine(line, open);
      const quotes = open?.runtime === 'python' && above?.kind === 'trace';
      if (quotes && readQuotedSource(line, above, lastFrameAt === index - 1, open!)) return;
      if (UNPLACED_FRAME.test(text)) line.kind = 'trace';
      else if (open?.runtime !== 'python' && isErrorLine(text)) open = undefined;
      return;
    }
    const { site, runtime, depth, callee, usesAbove } = match;
    const gap = index - lastFrameAt > MAX_GAP[runtime === 'python' ? 'python' : 'other'];
    // PHP names the line that threw, then numbers its callers from 0.
    const restarts = depth === 0 && !(runtime === 'php' && open?.sites.length === 1);
    if (open?.runtime !== runtime || gap || restarts) {
      const innermostLast =
        runtime === 'python' ? !header.includes('call first') : header.includes('call last');
      traces.push((open = { runtime, innermostLast, sites: [] }));
      header = '';
    }
    // pytest prints a function's source, and then where it stopped.
    if (runtime === 'python' && definition && /\.py:\d+:(?: \w+)?$/.test(text)) {
      site.symbol = definition;
      site.source = failingLine;
    }
    if (callee && open.sites.length > 0) open.sites.at(-1)!.symbol = callee;
    open.sites.push(site);
    [lastFrameAt, definition, failingLine] = [index, undefined, undefined];
    if (usesAbove) above!.kind = 'trace';
    line.kind = carriesMessage(text, runtime) ? 'code' : 'trace';
  });
  return framesOf(traces);
}

function carriesMessage(text: string, runtime: string): boolean {
  if (runtime === 'php') return !text.startsWith('#');
  return text.includes('panicked at ') || (runtime === 'ruby' && text.includes("': "));
}

function readQuotedSource(line: Line, above: Line, followsFrame: boolean, trace: Trace): boolean {
  const numbered = QUOTED_SOURCE.exec(line.text);
  if (!numbered && !(followsFrame && line.indent > above.indent)) return false;
  const site = trace.sites.at(-1)!;
  if (numbered?.[1]) {
    site.line ??= Number(numbered[2]);
    site.source = line.text.slice(numbered[0].length).trim();
  } else if (!numbered && !NOT_SOURCE.test(line.text)) site.source ??= line.text;
  line.kind = 'trace';
  return true;
}

/** gdb prints the line at which it stopped below the frame, or "in FILE" if it lacks the source. */
function readDebuggerLine({ text }: Line, trace: Trace): void {
  const site = trace.sites.at(-1)!;
  const [, number, source] = /^(\d+)\s+(?!\s|in \S+$|.*No such file)(.+)/.exec(text) ?? [];
  if (Number(number) === site.line) site.source = source;
}

/** Frames without a file are left out, and so are the repeats of a recursion. */
function framesOf(traces: readonly Trace[]): Frame[] {
  const frames: Frame[] = [];
  const seenTraces = new Set<string>();
  for (const { sites, innermostLast } of traces) {
    const ordered = innermostLast ? sites.toReversed() : sites;
    const placed = ordered.filter(({ path }) => /^(?!<|node:).*[^>]$/.test(path));
    const distinct = new Map(placed.map((site) => [`${site.path}:${site.line}`, site]));
    const signature = [...distinct.keys()].join();
    if (distinct.size === 0 || seenTraces.has(signature)) continue;
    for (const site of distinct.values()) frames.push({ ...site, trace: seenTraces.size });
    seenTraces.add(signature);
  }
  return frames.slice(0, MAX_FRAMES);
}
