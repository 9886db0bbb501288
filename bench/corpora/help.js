import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, sep } from 'node:path';

const HELP = '/usr/share/libreoffice/help';
const FOLDERS = ['en-US', 'de', 'fr', 'es', 'ru', 'el', 'ja', 'zh-CN'];
const ENTITIES = { '&lt;': '<', '&gt;': '>', '&amp;': '&', '&quot;': '"' };

function plainText(html) {
  return html
    .replace(/<\/(p|h\d|td|th)>|<br>/g, '\n')
    .replace(/<[^>]*>/g, '')
    .replace(/&(lt|gt|amp|quot);/g, (entity) => ENTITIES[entity])
    .replace(/\s*\n\s*/g, '\n')
    .trim();
}

/** Installing a help package would install LibreOffice, so one that is missing is only unpacked. */
function locate(folder, scratch) {
  if (existsSync(join(HELP, folder))) return join(HELP, folder, 'text');
  const name = `libreoffice-help-${folder.toLowerCase()}`;
  execFileSync('apt-get', ['download', name], { cwd: scratch, stdio: 'pipe' });
  const archive = readdirSync(scratch).find((file) => file.startsWith(`${name}_`));
  execFileSync('dpkg-deb', ['--extract', archive, '.'], { cwd: scratch });
  return join(scratch, HELP, folder, 'text');
}

/** The pages of Debian's libreoffice-help-* in eight languages, each page followed by its translations. */
export function* helpDocuments() {
  const scratch = mkdtempSync(join(tmpdir(), 'glossa-help-'));
  try {
    const roots = FOLDERS.map((folder) => ({ language: folder.slice(0, 2), root: locate(folder, scratch) }));
    const pages = readdirSync(roots[0].root, { recursive: true }).filter((path) => path.endsWith('.html'));
    for (const page of pages.sort()) {
      for (const { language, root } of roots) {
        if (!existsSync(join(root, page))) continue;
        const html = readFileSync(join(root, page), 'utf8');
        const title = plainText(/<title>(.*?)<\/title>/s.exec(html)?.[1] ?? '');
        const body = plainText(/<div id="DisplayArea".*?>(.*?)(<div id="SearchFrame"|<footer)/s.exec(html)?.[1] ?? '');
        const fields = { title, body, category: page.split(sep)[0], size: body.length };
        if (body) yield { id: `${language}/${page}`, language, fields };
      }
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
