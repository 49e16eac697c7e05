import { beforeAll, expect, it } from 'vitest';
import { creditOf, framesOf, openCorpus, repoWith, type TestCorpus } from '../support/corpus.js';

/** For each way to print a trace: the file of the innermost frame, that of its caller, and the text. */
const TRACES: Record<string, [inner: string, outer: string, text: string]> = {
  Python: [
    'shop/tax/rates.py',
    'shop/tax/cli.py',
    `Traceback (most recent call last):
  File "/srv/venv/lib/python3.11/site-packages/shop/tax/cli.py", line 2, in main
  File "/srv/venv/lib/python3.11/site-packages/shop/tax/rates.py", line 1, in look_up
KeyError: 'NL'`,
  ],
  Java: [
    'src/main/java/a/b/Foo.java',
    'src/main/java/a/b/Launcher.java',
    `java.lang.NullPointerException
\tat a.b.Foo$Bar.run(Foo.java:3)
\tat a.b.Launcher.main(Launcher.java:2)
\tat java.base/java.lang.Thread.run(Thread.java:833)`,
  ],
  'Node, compiled': [
    'src/x.ts',
    'src/server/router.ts',
    `TypeError: x is not a function
    at decode (/app/node_modules/shop/dist/x.js:3:9)
    at Router.handle (/app/node_modules/shop/dist/server/router.js:2:5)
    at process.processTicksAndRejections (node:internal/process/task_queues:95:5)`,
  ],
  Go: [
    'internal/store/disk.go',
    'cmd/shop/serve.go',
    `panic: runtime error: index out of range [1] with length 1

goroutine 1 [running]:
github.com/acme/shop/internal/store.(*Disk).Flush(0xc000010000)
\t/home/reporter/go/src/shop/internal/store/disk.go:3 +0x1d
main.serve()
\t/home/reporter/go/src/shop/cmd/shop/serve.go:2 +0x25`,
  ],
  Rust: [
    'src/codec/frame.rs',
    'src/codec/reader.rs',
    `stack backtrace:
   0: rust_begin_unwind
             at /rustc/90b35a62/library/std/src/panicking.rs:665:5
   1: shop::codec::frame::split_frame
             at ./src/codec/frame.rs:2:5
   2: shop::codec::reader::read_all
             at ./src/codec/reader.rs:3:9`,
  ],
  Ruby: [
    'lib/shop/coupon.rb',
    'lib/shop/checkout.rb',
    `/var/gems/shop-1.2.0/lib/shop/coupon.rb:2:in \`redeem': undefined method (NoMethodError)
\tfrom /var/gems/shop-1.2.0/lib/shop/checkout.rb:3:in \`finish'`,
  ],
  'Ruby, reversed': [
    'lib/shop/coupon.rb',
    'lib/shop/checkout.rb',
    `Traceback (most recent call last):
\t1: from /var/gems/shop-1.2.0/lib/shop/checkout.rb:3:in \`finish'
/var/gems/shop-1.2.0/lib/shop/coupon.rb:2:in \`redeem': undefined method (NoMethodError)`,
  ],
  PHP: [
    'src/Pay/Gateway.php',
    'src/Pay/Order.php',
    `Stack trace:
#0 /var/www/vendor/acme/shop/src/Pay/Gateway.php(3): curl_exec()
#1 /var/www/vendor/acme/shop/src/Pay/Order.php(2): Shop\\Pay\\Gateway->charge()
#2 {main}`,
  ],
  'C#': [
    'Shop/Stock/Shelf.cs',
    'Shop/Stock/Picker.cs',
    `System.InvalidOperationException: empty
   at Shop.Stock.Shelf.Take(Int32 count) in C:\\build\\Shop\\Stock\\Shelf.cs:line 3
   at Shop.Stock.Picker.Run() in C:\\build\\Shop\\Stock\\Picker.cs:line 2`,
  ],
  gdb: [
    'native/ring.c',
    'native/loop.c',
    `#0  0x0000555555555171 in ring_push (ring=0x0) at native/ring.c:3
#1  0x00005555555551a2 in run_loop () at native/loop.c:2`,
  ],
};

let project: TestCorpus;
beforeAll(async () => {
  const paths = Object.values(TRACES).flatMap(([inner, outer]) => [inner, outer]);
  const namesakes = ['src/main/java/c/d/Foo.java', 'shop/legacy/rates.py'];
  const files = [...paths, ...namesakes].map((path) => [path, 'one\ntwo\nthree\n']);
  project = await openCorpus(repoWith(Object.fromEntries(files)));
});

it.each(Object.keys(TRACES))('%s: frames map to files, innermost first', async (name) => {
  const [inner, outer, text] = TRACES[name]!;
  for (const body of [text, `It fails:\r\n\`\`\`\r\n${text.replaceAll('\n', '\r\n')}\r\n\`\`\``]) {
    const ranking = await project.rank({ title: 'It crashes', body });
    expect(framesOf(ranking)).toEqual([inner, outer]);
    expect(creditOf(ranking, inner, 'trace')).toContain('trace.innermost');
    expect(creditOf(ranking, outer, 'trace')).not.toContain('trace.innermost');
    const leaders = ranking.files.slice(0, 2);
    expect(leaders.map(({ path }) => path).sort()).toEqual([inner, outer].sort());
    expect(leaders.find(({ path }) => path === inner)!.reasons.join()).toContain('stack trace');
  }
});
