import { VK_SUCCESS, type AnyCodec } from '../../generated/index.js';
import { addressAt } from '../../runtime/codec/arena.js';
import { HEADER_SIZE, NEXT_OFFSET } from '../../runtime/codec/chains.js';
import { assertThat, type CheckContext } from './check.js';
import { assertResult, callRaw, placeStruct, type Block } from './raw.js';

type Placed = readonly [codec: AnyCodec, value: object];

/** The offset of each struct of a chain that lies within one block. */
function linksOf({ address, view }: Block): number[] {
  const links = [];
  for (
    let link = address;
    link !== 0n;
    link = addressAt(view, Number(link - address) + NEXT_OFFSET)
  ) {
    links.push(Number(link - address));
  }
  return links;
}

/** Calls a query of a physical device, which must leave its input and its output's headers be. */
export function checkUntouched(
  context: CheckContext,
  command: string,
  input: Placed | bigint,
  output: Placed,
) {
  const given = typeof input === 'bigint' ? input : placeStruct(context.driver, ...input);
  const filled = placeStruct(context.driver, ...output);
  const links = linksOf(filled);
  const inputBytes = () => (typeof given === 'bigint' ? '' : given.bytes.join());
  // The padding after sType is the driver's to scribble on.
  const headers = () =>
    links
      .map((at) => [
        filled.view.getInt32(at, true),
        ...filled.bytes.subarray(at + NEXT_OFFSET, at + HEADER_SIZE),
      ])
      .join();

  const before = { input: inputBytes(), headers: headers() };
  assertResult(callRaw(context, command, context.gpu, given, filled), VK_SUCCESS, command);
  assertThat(inputBytes() === before.input, `${command} changed its input`);
  assertThat(headers() === before.headers, `${command} changed an sType or a pNext of its output`);
}
