// npm runs this after `npm ci`, before `npm pack`, and in its own clone when it installs from a git URL.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { basename } from 'node:path';

const { npm_config_global: global, npm_config_install_links: installLinks, npm_execpath: npm } = process.env;

// npm would report success, and leave a link to the clone that it has deleted.
if (global === 'true' && installLinks !== 'true' && basename(process.cwd()).startsWith('git-clone')) {
  console.error('To install eddyfront globally from a git URL, add --install-links.');
  process.exit(1);
}
// A global install leaves the clone without the tools that build it.
if (!existsSync('node_modules/esbuild')) {
  const local = ['--global=false', '--location=project', `--prefix=${process.cwd()}`];
  execFileSync(process.execPath, [npm, 'ci', '--ignore-scripts', '--include=dev', ...local], { stdio: 'inherit' });
}
await import('./build.js');
