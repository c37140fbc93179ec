import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { needs } from '../support/needs.js';
import { ROOT, vkts } from '../support/run.js';
import { requireTool, tools } from '../support/tools.js';

// The report holds all that a program can rely on, but for the registry's own names, which
// `vkts diff` covers. After a change that is meant, run this test with `--update`.

needs(tools);

const REGISTRY_NAME = /^(Vk[A-Z]|vk[A-Z]|VK(SC)?_|PFN_|StdVideo|STD_VIDEO_)/;
/** Generated from the registry under a name of ours. */
const isTable = (node: any) =>
  /generated\/(commands\/|extensions|name-types|device-structs)/.test(
    node.getSourceFile().fileName,
  );

function declarationsReport(): string {
  // TypeScript 7 has no stable compiler API.
  const ts = requireTool('typescript');
  const { exports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const entries = Object.entries<string>(exports)
    .filter(([, path]) => path.endsWith('.js'))
    .map(([name, path]) => [`vkts${name.slice(1)}`, join(ROOT, path.replace(/js$/, 'd.ts'))]);
  const program = ts.createProgram(
    entries.map(([, path]) => path),
    { module: ts.ModuleKind.NodeNext, types: [] },
  );
  const checker = program.getTypeChecker();
  const printer = ts.createPrinter({ removeComments: true });
  const resolve = (symbol: any) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

  const reached = new Set<any>();
  const follow = (node: any): void => {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    const target = symbol && resolve(symbol);
    const [first] = target?.declarations ?? [];
    // The `vk` of `vk.VkFormat` is a whole module.
    const isOurs =
      first &&
      !ts.isSourceFile(first) &&
      !program.isSourceFileDefaultLibrary(first.getSourceFile());
    const isTopLevel = isOurs && (ts.isSourceFile(first.parent) || ts.isVariableDeclaration(first));
    if (isTopLevel && !REGISTRY_NAME.test(target.name)) reached.add(target);
    ts.forEachChild(node, follow);
  };
  const print = (symbol: any): string[] =>
    symbol.declarations.map((node: any) => {
      if (isTable(node)) return `// ${symbol.name}: from the registry`;
      follow(node);
      const text = printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
      return ts.isVariableDeclaration(node)
        ? `const ${text};`
        : text.replace(/^(export )?(declare )?|\n +private .*/g, '');
    });
  const section = (title: string, lines: string[]) =>
    `## ${title}\n\n\`\`\`ts\n${lines.toSorted().join('\n')}\n\`\`\`\n`;

  const exported = new Set();
  const sections = entries.map(([name, path]) => {
    const symbols = checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)))
      .filter((symbol: any) => !REGISTRY_NAME.test(symbol.name))
      .map(resolve);
    for (const symbol of symbols) exported.add(symbol);
    return section(name!, symbols.flatMap(print));
  });
  // Printing reaches more, and iterating a set visits what is added meanwhile.
  const hidden = [];
  for (const symbol of reached) if (!exported.has(symbol)) hidden.push(...print(symbol));
  return [...sections, section('Not exported, but part of the types above', hidden)].join('\n');
}

async function commandLineReport(): Promise<string> {
  const commands = ['generate', 'verify', 'diff', 'update', 'check', 'show', 'coverage'];
  const helps = await Promise.all(commands.map((command) => vkts([command, '--help'])));
  const lines = helps.flatMap(({ stdout }) => stdout.match(/^Usage.*|^ {2}--\S+( <\S+>)?/gm)!);
  return `## The command line\n\n\`\`\`\n${lines.join('\n')}\n\`\`\`\n`;
}

test('the public API is as the committed report has it', async () => {
  const report = `# The public API\n\n${declarationsReport()}\n${await commandLineReport()}`;
  await expect(report).toMatchFileSnapshot('api-report.md');
});
