/** A command's argument and options. */
export interface Call {
  readonly path: string;
  readonly options: {
    readonly config?: string | undefined;
    readonly data?: string | undefined;
    readonly base?: string | undefined;
    readonly out?: string | undefined;
    readonly port?: string | undefined;
    readonly types?: string | undefined;
    readonly variables?: boolean | undefined;
    readonly json?: boolean | undefined;
    readonly strict?: boolean | undefined;
    readonly watch?: boolean | undefined;
  };
}

/** A command, which gives its exit status. */
export type Command = (call: Call) => Promise<number>;

/** A wrong call, as against a fault in the files. */
export class UsageError extends Error {}
