/** Told of each long step as it goes. `done` and `total` are set where the step can be counted. */
export type OnProgress = (step: string, done?: number, total?: number) => void;

export interface LoadOptions {
  /** The folder whose `registry/` holds the pin. The default is the working directory. */
  readonly project?: string;
  /** How long a server may stay silent before a download is tried again. The default is 20,000. */
  readonly timeoutMs?: number;
  readonly onProgress?: OnProgress;
}
