import type { HoverBlock } from "../../../core/contract/answers";
import type { Notation } from "../../../core/contract/notation";
import { plural, quoted } from "../../../core/wording/phrases";
import { shapeText } from "../../../core/wording/shape-text";
import { parameterAt, type JavaScriptParameter, type JavaScriptSignature } from "../../../foreign/javascript-signature";
import { baseNameOf } from "../../../text/paths";
import { isCall, isPassed, type BoundParameter, type JavaScriptCall } from "./call";
import type { JavaScriptBinding } from "./requests";
import type { Compared } from "./verdict";
import { emittedText, passedText } from "./wording";

const SYNTAX_NAMES = { rescript: "ReScript", reason: "Reason", ocaml: "OCaml" };

const WITHOUT_CALL: Partial<Record<JavaScriptCall["form"], string>> = {
  value: "A JavaScript value; nothing is called.",
  component: "A JavaScript component, which JSX hands its props as one object.",
  get: "Reads a property; nothing is called.",
  set: "Sets a property; nothing is called.",
  "get-index": "Reads an index; nothing is called.",
  "set-index": "Sets an index; nothing is called.",
  object: "Builds an object; nothing is called.",
};

/** A parameter as the source writes it, on one line. */
function writtenText({ item }: JavaScriptBinding, { node, shape }: BoundParameter, notation: Notation): string {
  return node ? item.textOf(node).replace(/\s+/g, " ") : shapeText(shape, notation);
}

/** The emitted call, then each written parameter beside its arguments and the parameters that get them. */
export function bindingHover(binding: JavaScriptBinding, match: Compared | undefined, notation: Notation): readonly HoverBlock[] {
  const { call } = binding;
  const emitted = emittedText(call);
  if (emitted === undefined) return [];
  const code: HoverBlock = { kind: "code", language: "javascript", text: emitted };
  const from = call.module === undefined ? "" : ` From the module ${quoted(call.module)}.`;
  if (!isCall(call)) return [code, { kind: "text", text: `${WITHOUT_CALL[call.form] ?? ""}${from}` }];

  const written = plural(call.parameters.filter(({ role }) => role !== "constant").length, "parameter");
  const curry = call.throughCurry ? " The curry runtime makes the call, and goes by the function's `length`." : "";
  const summary = `The JavaScript call has ${passedText(call)}, from ${written}.${from}${curry}`;
  const blocks: HoverBlock[] = [code, { kind: "text", text: summary }];
  const rows = rowsOf(binding, match?.signature, notation);
  const header = [SYNTAX_NAMES[call.dialect.syntax], "JavaScript call", ...(match ? ["Declared"] : [])];
  if (rows.length > 0) blocks.push({ kind: "table", header, rows: rows.map((row) => row.slice(0, header.length)) });
  if (!match) return blocks;

  const { signature, overloads } = match;
  const others = overloads.length > 1 ? `, as one of ${overloads.length} overloads` : "";
  return [
    ...blocks,
    { kind: "code", language: signature.language, text: signature.text },
    { kind: "text", text: `Declared in ${quoted(baseNameOf(signature.path))} on line ${signature.line}${others}.` },
  ];
}

function rowsOf(binding: JavaScriptBinding, signature: JavaScriptSignature | undefined, notation: Notation): readonly string[][] {
  const { call } = binding;
  let position = 0;
  const rows = call.parameters.flatMap((parameter) => {
    const written = writtenText(binding, parameter, notation);
    if (parameter.role === "receiver") return [[written, `${parameter.name} (the receiver)`, "this"]];
    const passed = parameter.arguments.filter((argument) => isPassed(call, argument));
    if (passed.length === 0) return [[written, "not passed", ""]];
    return passed.map((argument, index) => {
      const declared = signature && parameterAt(signature, position++);
      const missing = signature?.maximum === Infinity ? "arguments" : "no parameter";
      return [
        index === 0 ? written : "",
        argument === call.spread ? `...${argument.text}` : argument.text,
        declared ? declaredText(declared) : missing,
      ];
    });
  });
  const unfilled = call.spread ? [] : (signature?.parameters.slice(position) ?? []);
  return [...rows, ...unfilled.map((declared) => ["", "not passed", declaredText(declared)])];
}

function declaredText({ name = "_", type, optional, rest }: JavaScriptParameter): string {
  const head = rest ? `...${name}` : optional && type ? `${name}?` : name;
  return type ? `${head}: ${type}` : head;
}
