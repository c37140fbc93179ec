import { VK_SUCCESS, type AnyCodec } from '../../generated/index.js';
import { HEADER_SIZE, NEXT_OFFSET } from '../../runtime/codec/chains.js';
import { addressAt } from '../../runtime/codec/arena.js';
import { insist, type Trial } from './check.js';
import { callRaw, insistOnResult, placeStruct, type Block } from './raw.js';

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
  trial: Trial,
  command: string,
  input: Placed | bigint,
  output: Placed,
) {
  const given = typeof input === 'bigint' ? input : placeStruct(trial.driver, ...input);
  const filled = placeStruct(trial.driver, ...output);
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
  insistOnResult(callRaw(trial, command, trial.gpu, given, filled), VK_SUCCESS, command);
  insist(inputBytes() === before.input, `${command} changed its input`);
  insist(headers() === before.headers, `${command} changed an sType or a pNext of its output`);
}
