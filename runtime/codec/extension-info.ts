/** What the registry says of an extension. */
export interface ExtensionInfo {
  readonly name: string;
  readonly number: number;
  readonly specVersion: number;
  readonly scope: 'instance' | 'device';
  /** The versions and extensions that it needs: `+` is and, `,` is or, from left to right. */
  readonly depends?: string;
  /** The window system or operating system that it is for. */
  readonly platform?: string;
  readonly provisional?: true;
  readonly promotedTo?: string;
  /** Empty when it is deprecated with no successor. */
  readonly deprecatedBy?: string;
  readonly obsoletedBy?: string;
}
