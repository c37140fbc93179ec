import assert from 'node:assert/strict';
import { diff, generate, loadRegistry, type LoadedRegistry } from 'vkts/generator';

// A tool with its own copy of the model: it reads a registry as that, and hands one back.

interface Registry {
  readonly version: string;
  readonly types: readonly TypeDefinition[];
  readonly values: readonly ValueDefinition[];
  readonly commands: readonly (Command | Alias)[];
  readonly features: readonly Feature[];
  readonly extensions: readonly Extension[];
}

interface Named {
  readonly name: string;
  readonly apis?: readonly string[];
  readonly deprecated?: string;
}

interface TypeUse {
  readonly type: string;
  readonly pointers?: number;
  readonly isConst?: true;
}

interface Field extends Named, TypeUse {
  readonly dimensions?: readonly (number | string)[];
  readonly bitWidth?: number;
  readonly len?: readonly string[];
  readonly optional?: readonly boolean[];
  readonly noAutoValidity?: true;
  readonly value?: string;
  readonly selector?: string;
  readonly selection?: readonly string[];
  readonly stride?: string;
  readonly objectType?: string;
  readonly validStructs?: readonly string[];
  readonly flagsExtend?: {
    readonly struct: string;
    readonly member: string;
  };
}

interface Alias extends Named {
  readonly kind: 'alias';
  readonly target: string;
}

interface External extends Named {
  readonly kind: 'external';
}

interface Directive extends Named {
  readonly kind: 'directive';
}

interface Typedef extends Named {
  readonly kind: 'typedef';
  readonly type: string;
  readonly pointers?: number;
}

interface Handle extends Named {
  readonly kind: 'handle';
  readonly dispatchable: boolean;
  readonly parents: readonly string[];
  readonly objectType?: string;
}

interface Enum extends Named {
  readonly kind: 'enum';
  readonly isBits: boolean;
  readonly width: 32 | 64;
}

interface Flags extends Named {
  readonly kind: 'flags';
  readonly width: 32 | 64;
  readonly bits?: string;
}

interface Struct extends Named {
  readonly kind: 'struct' | 'union';
  readonly members: readonly Field[];
  readonly extends?: readonly string[];
  readonly returnedOnly?: true;
  readonly allowDuplicate?: true;
}

interface Callback extends Named {
  readonly kind: 'callback';
  readonly returns: TypeUse;
  readonly params: readonly Field[];
}

interface Macro extends Named {
  readonly kind: 'macro';
  readonly params?: readonly string[];
  readonly body: string;
}

interface Command extends Named {
  readonly kind: 'command';
  readonly returns: TypeUse;
  readonly params: readonly Field[];
  readonly successCodes?: readonly string[];
  readonly errorCodes?: readonly string[];
}

interface Block {
  readonly action: 'require' | 'remove' | 'deprecate';
  readonly apis?: readonly string[];
  readonly depends?: string;
  readonly types?: readonly string[];
  readonly values?: readonly string[];
  readonly commands?: readonly string[];
  readonly successors?: Readonly<Record<string, string>>;
}

interface Provider {
  readonly name: string;
  readonly apis: readonly string[];
  readonly depends?: string;
  readonly blocks: readonly Block[];
}

interface Feature extends Provider {
  readonly number: string;
  readonly internal?: true;
}

interface Extension extends Provider {
  readonly scope: 'instance' | 'device' | 'video';
  readonly number?: number;
  readonly platform?: string;
  readonly provisional?: true;
  readonly promotedTo?: string;
  readonly deprecatedBy?: string;
  readonly obsoletedBy?: string;
}

type TypeDefinition =
  External | Typedef | Handle | Enum | Flags | Struct | Callback | Macro | Directive | Alias;

type ValueDefinition = Named & {
  readonly group?: string;
  readonly inherent?: true;
} & (
    | {
        readonly kind: 'number';
        readonly expression: string;
        readonly type?: string;
      }
    | {
        readonly kind: 'bit';
        readonly position: number;
      }
    | {
        readonly kind: 'text';
        readonly text: string;
      }
    | {
        readonly kind: 'alias';
        readonly target: string;
      }
  );

const loaded = await loadRegistry('stored/widgets/registry/api.json');
const { version, types, values, commands, features, extensions }: Registry = loaded.registry;

const added: ValueDefinition = {
  kind: 'number',
  name: 'VK_WIDGET_KIND_OVAL',
  group: 'VkWidgetKind',
  inherent: true,
  expression: '2',
};
const registry: Registry = {
  version,
  types,
  values: [...values, added],
  commands,
  features,
  extensions,
};
const edited: LoadedRegistry = { registry, path: 'edited', warnings: [] };

const { changes } = await diff(loaded, edited);
assert.deepEqual(
  changes.map(({ kind, name, change }) => [kind, name, change]),
  [['enumerant', 'VK_WIDGET_KIND_OVAL', 'added']],
);
const result = await generate({ registry: edited, out: 'scratch/model', format: false });
assert.ok(result.changed.includes('index.ts'));
