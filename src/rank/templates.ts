import type { CorpusFile } from '../corpus/corpus-file.js';
import type { Snapshot } from '../corpus/snapshot.js';
import { decodeText } from '../text/decode.js';
import { isIssueTemplate, TemplateLines } from '../text/issue/template-lines.js';

const MAX_TEMPLATES = 30;
const MAX_TEMPLATE_BYTES = 65_536;
const texts = new WeakMap<CorpusFile, string>();

export function templateFilesOf({ files }: Snapshot): CorpusFile[] {
  return files.filter(({ path }) => isIssueTemplate(path)).slice(0, MAX_TEMPLATES);
}

/** The wording of the repository's own issue forms, which says nothing about any one issue. */
export async function readTemplates(snapshot: Snapshot): Promise<TemplateLines> {
  const templates = snapshot.once(templateFilesOf);
  const unread = templates.filter((file) => !texts.has(file));
  let next = 0;
  for await (const { content } of snapshot.repository.readBlobs(
    unread.map(({ blob }) => blob),
    MAX_TEMPLATE_BYTES,
  )) {
    texts.set(unread[next++]!, content ? decodeText(content) : '');
  }
  return new TemplateLines(templates.map((file) => texts.get(file)!));
}
