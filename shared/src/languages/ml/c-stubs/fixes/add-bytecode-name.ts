import { editsIn, type Fix } from "../../../../core/contract/fix";
import type { Host } from "../../../../core/contract/language";
import { quoted } from "../../../../core/wording/phrases";
import { CPP_EXTENSIONS } from "../../../../foreign/c/files";
import { insert, lineEndOf, replace, type FileEdit } from "../../../../text/edits";
import { baseNameOf, extensionOf } from "../../../../text/paths";
import type { Linked } from "../linked";
import { bytecodeSignature, passesArray, type Primitive } from "../primitive";
import { BYTECODE } from "../targets";
import { isWrong, judge } from "../verdict";

const SUFFIXES = ["_byte", "_bytecode", "_bc"];

/**
 * Gives bytecode a function of its own: one that the C has under a usual name, or else a new one that calls the native stub.
 * `copies` are the external and its repetition in an interface.
 */
export function addBytecodeName(linked: Linked, copies: readonly Primitive[], host: Host): Fix[] {
  const { primitive, native, bytecode } = linked;
  if (!native?.side || isWrong(native) || !isWrong(bytecode)) return [];
  const { symbol } = native.signature;
  if (symbol !== bytecode.signature.symbol) return [];
  const stem = symbol.replace(/_(native|nat|unboxed|untagged)$/, "");
  const names = [...SUFFIXES.map((suffix) => stem + suffix), stem];
  const naming = (name: string): FileEdit[] =>
    copies.flatMap(({ item, bytecodeName, nativeName, declared }) => {
      const last = declared.external.strings?.at(-1) ?? bytecodeName;
      const added = nativeName ? [] : [insert(last.end, ` "${symbol}"`)];
      return editsIn(item, [replace(bytecodeName, `"${name}"`), ...added]);
    });

  const existing = names.find((name) => {
    const verdict = judge(bytecodeSignature(primitive), BYTECODE, primitive, linked.find(name));
    return verdict.side && !isWrong(verdict);
  });
  if (existing) return [{ title: `Add the bytecode name ${quoted(existing)}`, safe: false, edits: naming(existing) }];

  const name = names.find((each) => linked.find(each).length === 0);
  const { path } = native.side.counterpart;
  const text = host.text(path);
  const isPlain = [...primitive.parameters, primitive.result].every(({ kind }) => kind === "boxed");
  // A function at the end of a header would be defined once for each file that includes it.
  const isHeader = extensionOf(path).startsWith(".h");
  if (name === undefined || text === undefined || isHeader || !isPlain || !passesArray(primitive)) return [];
  const count = native.side.counterpart.parameters.length;
  const lines = [
    "",
    `${CPP_EXTENSIONS.includes(extensionOf(path)) ? 'extern "C" ' : ""}CAMLprim value ${name}(value *argv, int argn)`,
    "{",
    "  (void)argn;",
    `  return ${symbol}(${Array.from({ length: count }, (_, at) => `argv[${at}]`).join(", ")});`,
    "}",
    "",
  ];
  const edits = [...naming(name), { path, ...insert(text.length, lines.join(lineEndOf(text))) }];
  return [{ title: `Add the bytecode name ${quoted(name)}, and its function to ${baseNameOf(path)}`, safe: false, edits }];
}
