/** A place in a source file. Lines and columns count from 1. */
export interface SourceLocation {
  readonly url: string;
  readonly line: number;
  readonly column: number;
}
