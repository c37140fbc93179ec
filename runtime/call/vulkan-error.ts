/** A command returned an error code. */
export class VulkanError extends Error {
  override readonly name = 'VulkanError';
  /** The `VkResult`. */
  readonly result: number;
  readonly command: string;
  /** The objects that a command which creates several did create. They are yours to destroy. */
  readonly created: readonly bigint[];
  /** The layers, extensions or features that were asked for and are not there, if that is why. */
  readonly missing: readonly string[] = [];

  constructor(command: string, result: number, resultName?: string, created: bigint[] = []) {
    super(`${command} failed with ${resultName ?? `VkResult ${result}`}`);
    this.result = result;
    this.command = command;
    this.created = created;
  }
}
