import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { CofactorError, Matrix } from '../../lib/index.js';
import { save } from '../../lib/node/index.js';

const ROOT = process.geteuid?.() === 0;
const [USER, OTHER] = [61001, 61002];
const itAsRoot = ROOT ? it : it.skip;

/** Root may write anything, so it runs `body` as an ordinary user. */
function asUser(body) {
  if (!ROOT) return body();
  process.setegid(USER);
  process.seteuid(USER);
  try {
    return body();
  } finally {
    process.seteuid(0);
    process.setegid(0);
  }
}

(process.platform === 'win32' ? describe.skip : describe)('save, as a write to the path', () => {
  const [m, TEXT] = [Matrix.from([[1.5, 2]]), '1.5,2\n'];
  let folder;
  const at = (name) => join(folder, name);
  const text = (name) => fs.readFileSync(at(name), 'utf8');
  const made = (name, mode = 0o644, contents = 'the old contents\n') => {
    fs.writeFileSync(at(name), contents);
    fs.chmodSync(at(name), mode);
    return at(name);
  };
  const identity = (name) => (({ uid, gid, mode }) => ({ uid, gid, mode }))(fs.statSync(at(name)));
  beforeEach(() => fs.chmodSync((folder = fs.mkdtempSync(join(tmpdir(), 'cofactor-'))), 0o777));
  afterEach(() => {
    const left = fs.readdirSync(folder).filter((name) => name.endsWith('.tmp'));
    fs.rmSync(folder, { recursive: true });
    expect(left).to.eql([]);
  });

  it('refuses a read-only file', () =>
    asUser(() => {
      expect(() => save(made('a.csv', 0o444), m))
        .to.throw(CofactorError, /a\.csv.*permission/)
        .with.property('code', 'EACCES');
      expect(text('a.csv')).to.equal('the old contents\n');
    }));

  it('replaces a regular file at one stroke', () => {
    const reader = fs.openSync(made('a.csv'), 'r');
    save(at('a.csv'), m);
    expect([fs.readFileSync(reader, 'utf8'), text('a.csv')]).to.eql(['the old contents\n', TEXT]);
    fs.closeSync(reader);
  });

  it('leaves the mode that a plain write leaves', () =>
    asUser(() => {
      for (const mode of [0o600, 0o664, 0o4755, 0o2775, undefined]) {
        const [ours, plain] = [`ours${mode}.csv`, `plain${mode}.csv`];
        save(mode ? made(ours, mode) : at(ours), m);
        fs.writeFileSync(mode ? made(plain, mode) : at(plain), TEXT);
        expect(identity(ours), mode?.toString(8)).to.eql(identity(plain));
      }
    }));

  itAsRoot("keeps the owner of another's file, whoever writes it", () => {
    for (const run of [(body) => body(), asUser]) {
      for (const name of ['ours.csv', 'plain.csv']) {
        fs.chownSync(made(name), OTHER, OTHER);
        fs.chmodSync(at(name), 0o4777);
      }
      run(() => (save(at('ours.csv'), m), fs.writeFileSync(at('plain.csv'), TEXT)));
      expect([identity('ours.csv'), text('ours.csv')]).to.eql([identity('plain.csv'), TEXT]);
      expect(identity('ours.csv').uid).to.equal(OTHER);
    }
  });

  it('writes a file in a folder that is read-only', () =>
    asUser(() => {
      fs.mkdirSync(at('closed'));
      made('closed/a.csv', 0o644, '1\n');
      fs.chmodSync(at('closed'), 0o555);
      try {
        save(at('closed/a.csv'), m);
        expect(() => save(at('closed/b.csv'), m)).to.throw(CofactorError, /permission/);
      } finally {
        fs.chmodSync(at('closed'), 0o755);
      }
      expect(text('closed/a.csv')).to.equal(TEXT);
    }));

  it('follows links, dangling ones too', () => {
    fs.mkdirSync(at('deep/er'), { recursive: true });
    fs.symlinkSync('deep/er', at('short'));
    fs.symlinkSync('short/../second', at('first.csv'));
    fs.symlinkSync(at('end'), at('deep/second'));
    for (const scale of [2, 1]) save(at('first.csv'), m.mul(scale));
    expect([text('end'), fs.readlinkSync(at('first.csv'))]).to.eql([TEXT, 'short/../second']);
    fs.symlinkSync('loop.csv', at('loop.csv'));
    expect(() => save(at('loop.csv'), m)).to.throw(CofactorError, /circle/);
    fs.symlinkSync('nowhere/a', at('lost.csv'));
    expect(() => save(at('lost.csv'), m)).to.throw(CofactorError, /no such/);
  });

  it('reaches every name of a file', () => {
    fs.linkSync(made('a.csv'), at('b.csv'));
    save(at('a.csv'), m);
    expect(text('b.csv')).to.equal(TEXT);
  });

  it('writes into a named pipe', async () => {
    execFileSync('mkfifo', [at('pipe.csv')]);
    const reader = spawn('cp', [at('pipe.csv'), at('copy')], { timeout: 20_000 });
    save(at('pipe.csv'), Matrix.vstack(Array(30_000).fill(m)));
    expect(fs.statSync(at('pipe.csv')).isFIFO()).to.be.true;
    await once(reader, 'exit');
    expect(text('copy')).to.equal(TEXT.repeat(30_000));
  });

  it('leaves the old contents when there is no room', () => {
    made('alone.csv');
    fs.linkSync(made('linked.csv'), at('other'));
    const code = `import { MatrixXd } from './dist/index.js'; import { save } from './dist/node.js';
      process.on('SIGXFSZ', () => {});
      for (const path of process.argv.slice(1))
        try { save(path, MatrixXd.ones(100, 100)); } catch (error) { console.log(error.code); }`;
    const command = [process.execPath, '--input-type=module', '-e', code, at('alone.csv'), at('linked.csv')];
    const { stdout } = spawnSync('sh', ['-c', 'ulimit -f 4; exec "$@"', 'sh', ...command]);
    expect(String(stdout)).to.equal('EFBIG\nEFBIG\n');
    expect([text('alone.csv'), text('linked.csv')]).to.eql(Array(2).fill('the old contents\n'));
  });
});
