import { recovering } from "../../../../core/syntax/recovery";
import type { RescriptParser } from "./parser";

export interface Elements<T> {
  readonly list: T[];
  /** False if one had a syntax error and is left out. */
  readonly isWhole: boolean;
}

const nothing = (): undefined => undefined;

/** Parses a member of a list. One on a line of its own is given up alone, and is then undefined. */
export function member<T>(parser: RescriptParser, kind: "element" | "child", parse: () => T): T | undefined {
  return parser.token.indent > parser.indent ? recovering(parser, { kind, parse, salvage: nothing }, undefined) : parse();
}

/** Elements with commas, up to and including `close`. */
export function elements<T>(parser: RescriptParser, close: string, element: (parser: RescriptParser) => T): Elements<T> {
  const list: T[] = [];
  let isWhole = true;
  const parse = (): T => {
    const parsed = element(parser);
    if (!parser.at(close) && !parser.accept(",")) parser.expected(`\`,\` or \`${close}\``);
    return parsed;
  };
  while (!parser.at(close)) {
    const parsed = member(parser, "element", parse);
    if (parsed === undefined) isWhole = false;
    else list.push(parsed);
  }
  parser.close(close);
  return { list, isWhole };
}
