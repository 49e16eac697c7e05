import { execFileSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import type { Overlay } from '../../src/git/overlay.js';
import { GitRepository, MAX_BLOB_BYTES } from '../../src/git/repository.js';
import { WorkingTree, type WorkingTreeOptions } from '../../src/git/working-tree.js';
import { TestCheckout } from '../support/checkout.js';
import { repoWith, SHOP } from '../support/corpus.js';
import { temporaryDirectory, type TestRepo } from '../support/git-repo.js';

let shop: TestRepo;
beforeAll(() => void (shop = repoWith({ ...SHOP, '.gitignore': 'build/\n' })));
afterEach(() => void vi.useRealTimers());

async function treeAt(path: string, options?: WorkingTreeOptions) {
  return (await WorkingTree.open(await GitRepository.open(path), path, options))!;
}

const overlayOf = async ({ directory }: TestCheckout, options?: WorkingTreeOptions) =>
  (await treeAt(directory, options)).overlay();

const textOf = async (overlay: Overlay, path: string) =>
  (await overlay.readFile(overlay.commit, path))?.toString();

/** What each changed path holds now. */
const changesOf = ({ changes }: Overlay) =>
  Object.fromEntries(changes.map(({ path, current }) => [path, current?.type ?? 'deleted']));

describe('a working tree', () => {
  it('shows modified, staged, deleted, renamed and untracked files, but not ignored ones', async () => {
    const checkout = TestCheckout.of(shop).save({ 'staged.py': 'one', 'twice.py': 'one' });
    checkout.git('add', '.');
    checkout.save({ 'intended.py': 'soon' }).git('add', '--intent-to-add', 'intended.py');
    checkout.git('mv', 'shop/mailer.py', 'shop/post.py');
    checkout.save({
      'shop/cart.py': 'edited',
      'twice.py': 'two',
      'README.md': null,
      'new/a "é"\n.py': 'new',
      'build/out.py': 'ignored',
    });
    const overlay = await (await treeAt(checkout.pathOf('shop'))).overlay();

    const tree = await overlay.listTree(overlay.commit);
    const texts = [];
    for await (const { content } of overlay.readBlobs(tree.map(({ id }) => id)))
      texts.push(String(content));
    expect(Object.fromEntries(tree.map(({ path }, at) => [path, texts[at]]))).toEqual({
      '.gitignore': 'build/\n',
      'new/a "é"\n.py': 'new',
      'shop/cart.py': 'edited',
      'shop/invoice.py': SHOP['shop/invoice.py'],
      'shop/post.py': SHOP['shop/mailer.py'],
      'intended.py': 'soon',
      'staged.py': 'one',
      'twice.py': 'two',
    });
    expect(overlay.renames()).toEqual(new Map([['shop/mailer.py', 'shop/post.py']]));
    expect(await textOf(overlay, 'README.md')).toBeUndefined();
    expect(await overlay.readFile(overlay.commit, 'shop/cart.py', 3)).toBeUndefined();
    expect(tree.find(({ path }) => path === 'shop/cart.py')!.id).toBe(
      checkout.git('hash-object', 'shop/cart.py'),
    );
  });

  it('is its commit while files are only touched, unstaged or given Windows line ends', async () => {
    const checkout = TestCheckout.of(shop, '--config', 'core.autocrlf=true');
    utimesSync(checkout.pathOf('shop/cart.py'), 1, 1);
    checkout.git('rm', '--cached', 'README.md');
    expect((await overlayOf(checkout)).id).toBe(shop.head);
  });

  it('keeps the bytes that it saw, and sees a later save of the same size', async () => {
    const checkout = TestCheckout.of(shop).save({ 'a.py': 'first' });
    const tree = await treeAt(checkout.directory);
    const first = await tree.overlay();
    checkout.save({ 'a.py': 'other' });
    const second = await tree.overlay();
    expect([await textOf(first, 'a.py'), await textOf(second, 'a.py')]).toEqual(['first', 'other']);
    checkout.save({ 'a.py': 'first' });
    expect((await tree.overlay()).id).toBe(first.id);
  });

  it('reads a settled file once, until it changes', async () => {
    const checkout = TestCheckout.of(shop).save({ 'a.py': 'first' });
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 60_000 });
    const tree = await treeAt(checkout.directory);
    const blobNow = async () => (await tree.overlay()).changes[0]!.blob;
    expect(await blobNow()).toBe(await blobNow());
    checkout.save({ 'a.py': 'other' });
    expect(String((await blobNow())!.content)).toBe('other');
  });

  it('writes nothing into the repository and starts none of its programs', async () => {
    const checkout = TestCheckout.of(shop);
    const marker = join(temporaryDirectory(), 'ran');
    const program = `touch ${marker}; cat`;
    checkout.save({ '.gitattributes': '*.py filter=a=b\n*.md filter=long\n' });
    // Git compares the content of files that are no older than the index.
    utimesSync(checkout.pathOf('.git/index'), 1, 1);
    mkdirSync(checkout.pathOf('.git/hooks'));
    writeFileSync(checkout.pathOf('.git/hooks/post-index-change'), `#!/bin/sh\ntouch ${marker}`, {
      mode: 0o755,
    });
    for (const name of ['filter.a=b.clean', 'filter.long.process', 'core.fsmonitor'])
      checkout.git('config', name, program);
    checkout.git('config', 'filter.a=b.required', 'true');
    const listing = () =>
      readdirSync(checkout.directory, { recursive: true, encoding: 'utf8' }).map(
        (name) => `${name} ${statSync(checkout.pathOf(name)).mtimeMs}`,
      );
    const before = listing();

    expect(changesOf(await overlayOf(checkout))).toEqual({ '.gitattributes': 'file' });
    expect(listing()).toEqual(before);
    expect(existsSync(marker)).toBe(false);
    checkout.git('-c', 'core.fsmonitor=false', 'diff-index', 'HEAD', '--', 'shop');
    expect(existsSync(marker)).toBe(true);
  });

  it('follows no link, opens no pipe, and enters no other repository', async () => {
    const repo = repoWith({ ...SHOP, 'docs/a.md': 'ours', module: { submodule: shop.head } });
    const outside = new TestCheckout(temporaryDirectory()).save({ 'a.md': 'outside' });
    const checkout = TestCheckout.of(repo).save({
      docs: null,
      'README.md': null,
      'shop/cart.py': null,
    });
    symlinkSync(outside.directory, checkout.pathOf('docs'));
    symlinkSync(outside.pathOf('a.md'), checkout.pathOf('README.md'));
    execFileSync('mkfifo', [checkout.pathOf('shop/cart.py'), checkout.pathOf('pipe.py')]);
    for (const folder of ['module', 'nested']) checkout.git('clone', shop.directory, folder);
    checkout.save({ 'module/shop/cart.py': 'edited' });
    expect(changesOf(await overlayOf(checkout))).toEqual({
      'README.md': 'symlink',
      docs: 'symlink',
      'docs/a.md': 'deleted',
      'shop/cart.py': 'deleted',
    });
  });

  it('holds neither a huge file nor one whose content is not needed', async () => {
    const checkout = TestCheckout.of(shop).save({
      'dump.sql': Buffer.alloc(MAX_BLOB_BYTES + 1),
      'logo.png': 'pixels',
    });
    const { changes } = await overlayOf(checkout, { needsContent: (path) => path !== 'logo.png' });
    expect(changes.map(({ path, blob }) => [path, blob!.content, blob!.tooLarge])).toEqual([
      ['dump.sql', undefined, true],
      ['logo.png', undefined, undefined],
    ]);
  });

  it.each([
    { files: 2, bytes: 100 },
    { files: 100, bytes: 8 },
  ])('keeps tracked and shallow files within %o, and says what it left out', async (limits) => {
    const checkout = TestCheckout.of(shop).save({
      'deps/a/b.js': 'deep',
      'deps/a/c.js': 'deep',
      'z.py': 'mine',
      'shop/cart.py': 'mine',
    });
    const overlay = await overlayOf(checkout, { limits });
    expect(Object.keys(changesOf(overlay))).toEqual(['shop/cart.py', 'z.py']);
    expect(overlay.warnings).toEqual([expect.stringMatching(/^2 .*deps\/a\/b\.js.*\.gitignore/)]);
  });

  it.runIf(process.platform === 'linux')(
    'says that it cannot read a name that is not UTF-8',
    async () => {
      const checkout = TestCheckout.of(shop);
      writeFileSync(Buffer.from(checkout.pathOf('caf\xe9.py'), 'latin1'), 'text');
      expect(await overlayOf(checkout)).toMatchObject({
        id: shop.head,
        warnings: [expect.stringContaining('cannot be read')],
      });
    },
  );

  it('passes over an excluded folder', async () => {
    const checkout = TestCheckout.of(shop).save({ 'data/index': 'ours', 'data.py': 'theirs' });
    const overlay = await overlayOf(checkout, { excluded: checkout.pathOf('data') });
    expect(changesOf(overlay)).toEqual({ 'data.py': 'file' });
  });

  it('takes what a sparse checkout lacks from the commit', async () => {
    const checkout = TestCheckout.of(shop);
    checkout.git('sparse-checkout', 'set', '--cone', '--sparse-index', 'docs');
    const overlay = await overlayOf(checkout.save({ 'README.md': 'edited' }));
    expect(existsSync(checkout.pathOf('shop'))).toBe(false);
    expect(changesOf(overlay)).toEqual({ 'README.md': 'file' });
    expect(await textOf(overlay, 'shop/cart.py')).toBe(SHOP['shop/cart.py']);
  });

  it('shows a merge in conflict as it is on disk', async () => {
    const repo = repoWith({ 'both.py': 'base\n', 'kept.py': 'base\n', 'gone.py': 'base\n' });
    repo.commit(
      { 'both.py': 'theirs\n', 'kept.py': null, 'gone.py': 'theirs\n' },
      { branch: 'other', parents: [repo.head] },
    );
    repo.commit({ 'both.py': 'ours\n', 'kept.py': 'ours\n', 'gone.py': null });
    const checkout = TestCheckout.of(repo);
    expect(() => checkout.git('merge', 'origin/other')).toThrow();
    const overlay = await overlayOf(checkout);
    expect(changesOf(overlay)).toEqual({ 'both.py': 'file', 'gone.py': 'file' });
    expect(await textOf(overlay, 'both.py')).toMatch(/<<<<<<<.*ours.*theirs/s);
  });

  it('is that of a linked worktree when opened there', async () => {
    const checkout = TestCheckout.of(shop).save({ 'main.py': 'main' });
    const linked = new TestCheckout(temporaryDirectory());
    checkout.git('worktree', 'add', '--detach', linked.directory);
    linked.git('commit', '--allow-empty', '--message', 'Go on');
    const overlay = await overlayOf(linked.save({ 'linked.py': 'linked' }));
    expect(overlay.commit).toBe(linked.git('rev-parse', 'HEAD'));
    expect(changesOf(overlay)).toEqual({ 'linked.py': 'file' });
  });

  it('asks for a first commit, and then hashes as a SHA-256 repository does', async () => {
    const checkout = new TestCheckout(temporaryDirectory()).save({ 'a.py': 'one' });
    checkout.git('init', '--object-format=sha256');
    const tree = await treeAt(checkout.directory);
    await expect(tree.overlay()).rejects.toThrow('The repository has no commits');
    checkout.git('commit', '--allow-empty', '--message', 'Start');
    expect((await tree.overlay()).changes[0]!.current!.id).toBe(
      checkout.git('hash-object', 'a.py'),
    );
  });

  it('is absent from a bare repository', async () => {
    expect(await treeAt(shop.directory)).toBeUndefined();
  });
});
