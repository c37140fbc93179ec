import { mkdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { loadRegistry } from '../../../generator/index.js';
import { formatApiJson } from '../../../generator/parse/api-json.js';
import { layoutOf, sourcesOf } from '../../support/bindings.js';
import { corpus, corpusPath, loadRelease } from '../../support/corpus.js';
import { file, needs } from '../../support/needs.js';
import { CLI, run, scratchFolder, vkts } from '../../support/run.js';
import { tinyRegistry, tinyXml, writeTinyRegistry } from '../../support/tiny-registry.js';

const xml = tinyXml();

function saved(content: string | Uint8Array, name = 'vk.xml'): string {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

const utf16 = (text: string) => Buffer.from(text.replace('UTF-8', 'UTF-16'), 'utf16le');
/** As an XML formatter does: every tag on a line of its own. */
const reindented = (text: string) => text.replace(/(?<!^)<[^>]*>/g, '\n\t$&\n\t');
const withAttributesReversed = (text: string) =>
  text.replace(/(?<=<\w+)(\s+\w+="[^"]*")+/g, (all) =>
    all
      .match(/\s+\w+="[^"]*"/g)!
      .reverse()
      .join(''),
  );

describe('the same registry, saved otherwise', () => {
  const expected = sourcesOf(layoutOf(tinyRegistry()));

  it.each([
    ['a byte-order mark', `\ufeff${xml}`],
    ['CRLF', xml.replaceAll('\n', '\r\n')],
    ['CR', xml.replaceAll('\n', '\r')],
    ['UTF-16LE', utf16(`\ufeff${xml}`)],
    ['UTF-16BE', utf16(`\ufeff${xml}`).swap16()],
    ['UTF-16LE with no mark', utf16(xml)],
    ['Latin-1', Buffer.from(xml.replace('–', 'é').replace('’', ''), 'latin1')],
    ['leading blank lines', `\n\n  ${xml}`],
    ['no declaration', xml.replace(/^.*/, '')],
    ['a doctype and comments', xml.replace('<registry>', '<!DOCTYPE registry><!-- <a> -->$&')],
    ['every tag on its own line', reindented(xml)],
    ['no space between tags', xml.replace(/>\s+</g, '><')],
    ['attributes in another order', withAttributesReversed(xml)],
    ['single quotes', xml.replaceAll('"', "'")],
    ['character references', xml.replaceAll('&lt;', '&#x3c;').replaceAll('&quot;', '&#34;')],
    ['CDATA', xml.replaceAll('&lt;&lt;', '<![CDATA[<<]]>')],
    ['an api.json', formatApiJson(tinyRegistry().registry)],
    ['an api.json from PowerShell', utf16(`\ufeff${formatApiJson(tinyRegistry().registry)}`)],
  ])('with %s gives the same code', async (_name, content) => {
    const loaded = await loadRegistry(saved(content));
    expect(loaded.warnings).toEqual([]);
    expect(sourcesOf(layoutOf(loaded))).toEqual(expected);
  });

  describe('at full size', () => {
    needs(corpus);
    it('gives the same code', async () => {
      const folder = scratchFolder();
      for (const name of ['vk.xml', 'video.xml']) {
        const text = readFileSync(corpusPath('registry', '1.3.239', name), 'utf8');
        const changed = reindented(withAttributesReversed(text.replace(/<!--[^]*?-->/g, '')));
        writeFileSync(join(folder, name), utf16(`\ufeff${changed.replaceAll('\n', '\r\n')}`));
      }
      const ours = sourcesOf(layoutOf(await loadRegistry(folder)));
      const original = sourcesOf(layoutOf(await loadRelease('1.3.239')));
      expect([...original.keys()].filter((path) => ours.get(path) !== original.get(path))).toEqual(
        [],
      );
    });
  });

  it.each(['.', 'registry', 'xml', 'share/vulkan/registry'])('is found in %s', async (place) => {
    const folder = scratchFolder();
    const path = writeTinyRegistry(join(folder, place));
    expect(await loadRegistry(folder)).toMatchObject({ path, registry: { version: '1.0.7' } });
  });
});

describe('a file that is no registry', () => {
  const lineOf = (text: string, part: string) => text.split(part)[0]!.split('\n').length;
  const misclosed = `\n\n\n${xml.replace('</commands>', '</comands>')}`;
  const video = '<extensions><extension name="vulkan_video_codecs_common"/></extensions>';

  it.each([
    ['', 'the file is empty'],
    [
      xml.slice(0, xml.indexOf('<commands>') + 5),
      `line ${lineOf(xml, '<commands>')}: the file is truncated`,
    ],
    [misclosed, `line ${lineOf(misclosed, '</comands>')}: the XML is malformed`],
    [xml.replace('<types>', '<<<<<<< HEAD\n<types>'), 'line 4: the XML is malformed'],
    ['\n\n<!DOCTYPE html>\n<html lang="en"><meta charset="utf-8">', 'this is a saved web page'],
    ['version https://git-lfs.github.com/spec/v1\noid sha256:00\n', 'this is a Git LFS pointer'],
    ['404: Not Found', 'this is the error page of a failed download'],
    [gzipSync(xml), 'this is a gzip archive'],
    ['PK\x03\x04', 'this is a zip archive'],
    ['#define VULKAN_CORE_H_ 1', 'the file is not a Vulkan registry: it is neither XML nor JSON'],
    ['<svg/>', 'the file is not a Vulkan registry: its root is <svg>'],
    ['<registry/>', 'the file is not a Vulkan registry: it has no <feature>'],
    [
      '<registry><feature api="gl" name="GL_VERSION_1_0"/></registry>',
      'the file is not a Vulkan registry: it is the one for OpenGL',
    ],
    [`<registry>${video}</registry>`, 'this is video.xml'],
    ['{"validation": {}}', 'the file is JSON, but not a vkts api.json'],
    ['{"format": "vkts-api", "formatVersion": 3}', "the file's format version is 3"],
    ['{"format": "vkts-api", "ty', 'the file is malformed or truncated JSON'],
    [xml.replace('#define <name>VK_HEADER', '// Patch $&'), 'VK_HEADER_VERSION has no #define'],
  ])('is called what it is (%#)', async (content, cause) => {
    const path = saved(content);
    await expect(loadRegistry(path)).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringContaining(`${path}: ${cause}`),
    });
  });

  it('is named when it is the video.xml', async () => {
    const folder = scratchFolder();
    writeTinyRegistry(folder);
    writeFileSync(join(folder, 'video.xml'), '<registry><types>');
    await expect(loadRegistry(folder)).rejects.toThrow(/video\.xml: line 1: the file is truncated/);
  });

  it('is named when it is missing', async () => {
    const folder = scratchFolder();
    await expect(loadRegistry(join(folder, 'vk.xml'))).rejects.toThrow(
      /vk\.xml cannot be read: .*no such file/,
    );
    mkdirSync(join(folder, 'docs'));
    await expect(loadRegistry(folder)).rejects.toThrow(`${folder} holds no registry`);
  });

  it('ends the command line with exit code 2, one line and no output', async () => {
    const cwd = scratchFolder();
    const path = saved(xml.replace('<type>VkExtent2D<', '<type>VkExtent3D<'));
    expect(await vkts(['generate', '--registry', path], { cwd })).toMatchObject({
      status: 2,
      stdout: '',
      stderr: `error: ${path}: VkWidgetCreateInfo: the type VkExtent3D is not defined. Did you mean VkExtent2D?\n`,
    });
  });
});

describe('past a limit, with 200 MB of heap and a minute', () => {
  async function expectRefusal(path: string, cause: string) {
    const args = ['--max-old-space-size=200', CLI, 'generate', '--registry', path];
    const ran = await run(process.execPath, args, { cwd: scratchFolder(), timeout: 60_000 });
    expect(ran).toMatchObject({ status: 2, stderr: `error: ${path}: ${cause}\n` });
  }

  it('refuses a file of 4 GiB', async () => {
    const path = saved(xml);
    truncateSync(path, 2 ** 32);
    await expectRefusal(path, 'the file is larger than the limit of 128 MiB');
  });

  describe('from a device', () => {
    needs(file('/dev/zero', 'a Unix system'));
    it('refuses bytes that never end', () =>
      expectRefusal('/dev/zero', 'the file is larger than the limit of 128 MiB'));
  });

  it.each([
    ['the file is larger than the limit of 48 MiB for XML', () => xml + ' '.repeat(48 * 2 ** 20)],
    [
      'the file has more tags than the limit of 1500000',
      () => tinyXml({ types: '<a/>'.repeat(5e6) }),
    ],
    [
      'the file has more attributes than the limit of 1500000',
      () => tinyXml({ sections: `<a${' b=""'.repeat(2e6)}/>` }),
    ],
    [
      'elements nest deeper than the limit of 32',
      () => tinyXml({ sections: '<a>'.repeat(1e5) + '</a>'.repeat(1e5) }),
    ],
    [
      'the file declares XML entities, which no registry does and vkts does not expand',
      () => {
        const level = (i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`;
        const levels = [...Array(12).keys()].map(level).join('');
        return `<!DOCTYPE registry [<!ENTITY e0 "x">${levels}]><registry>&e12;</registry>`;
      },
    ],
  ])('says that %s', (cause, content) => expectRefusal(saved(content()), cause));
});
