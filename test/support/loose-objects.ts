import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { deflateSync, inflateSync } from 'node:zlib';

/** A file, link or submodule, or a folder, which has its id once it is written. */
export interface Entry {
  mode: string;
  id?: string;
  children?: Map<string, Entry>;
}

export const EMPTY_FOLDER: Entry = { mode: '40000', children: new Map() };

/** A copy of a folder with `entry` at a path, or with nothing there. */
export function withEntry(folder: Entry, [name, ...rest]: string[], entry?: Entry): Entry {
  const children = new Map(folder.children);
  const old = children.get(name!);
  if (rest.length > 0 && !entry && !old?.children) return folder;
  const child = rest.length > 0 ? withEntry(old ?? EMPTY_FOLDER, rest, entry) : entry;
  if (child && child.children?.size !== 0) children.set(name!, child);
  else children.delete(name!);
  return { mode: EMPTY_FOLDER.mode, children };
}

/** The objects that git keeps one to a file. Starting git for each fixture would take far longer. */
export class LooseObjects {
  constructor(
    private readonly gitDirectory: string,
    private readonly hash = 'sha1',
  ) {}

  read(id: string) {
    if (!existsSync(this.fileOf(id))) return undefined;
    const bytes = inflateSync(readFileSync(this.fileOf(id)));
    return bytes.subarray(bytes.indexOf(0) + 1);
  }

  write(type: string, content: string | Buffer) {
    const header = `${type} ${Buffer.byteLength(content)}\0`;
    const bytes = Buffer.concat([Buffer.from(header), Buffer.from(content)]);
    const id = createHash(this.hash).update(bytes).digest('hex');
    const file = this.fileOf(id);
    mkdirSync(dirname(file), { recursive: true });
    if (!existsSync(file)) writeFileSync(file, deflateSync(bytes, { level: 1 }));
    return id;
  }

  /** Writes the folders that changed. */
  writeTree(folder: Entry): string {
    const rows = [...folder.children!].map(([name, entry]) => ({
      order: Buffer.from(entry.children ? `${name}/` : name),
      bytes: [
        Buffer.from(`${entry.mode} ${name}\0`),
        Buffer.from((entry.id ??= this.writeTree(entry)), 'hex'),
      ],
    }));
    rows.sort((a, b) => a.order.compare(b.order));
    return this.write('tree', Buffer.concat(rows.flatMap(({ bytes }) => bytes)));
  }

  private fileOf(id: string) {
    return join(this.gitDirectory, 'objects', id.slice(0, 2), id.slice(2));
  }
}
