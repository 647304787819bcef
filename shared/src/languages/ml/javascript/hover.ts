import type { Hover, HoverBlock } from "../../../core/contract/answers";
import type { Notation } from "../../../core/contract/notation";
import { markedTable, type MarkedRow } from "../../../core/wording/marked-table";
import { plural, quoted } from "../../../core/wording/phrases";
import { shapeText } from "../../../core/wording/shape-text";
import { parameterAt, type JavaScriptParameter } from "../../../foreign/javascript-signature";
import { baseNameOf } from "../../../text/paths";
import { isCall, isPassed, type BoundParameter, type JavaScriptCall } from "./call";
import type { JavaScriptBinding } from "./requests";
import type { Compared } from "./verdict";
import { emittedText, passedText, rangesText } from "./wording";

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

/** The counts, then each written parameter beside its arguments and the parameters that get them, then both signatures. */
export function bindingHover(
  binding: JavaScriptBinding,
  match: Compared | undefined,
  notation: Notation,
): Omit<Hover, "span"> | undefined {
  const { call } = binding;
  const emitted = emittedText(call);
  if (emitted === undefined) return undefined;
  const from = call.module === undefined ? "" : `, from the module ${quoted(call.module)}`;
  const compiled: HoverBlock = { kind: "text", text: `Compiles to ${quoted(emitted)}${from}.` };
  if (!isCall(call)) return { answer: WITHOUT_CALL[call.form], blocks: [compiled] };

  const written = plural(call.parameters.filter(({ role }) => role !== "constant").length, "argument");
  const takes = match?.mismatch ? `, which takes ${rangesText(match.overloads)}` : "";
  const answer = `${quoted(binding.declared.value.name)} takes ${written}, and passes ${passedText(call)} to JavaScript${takes}.`;
  const blocks = [...tableOf(binding, match, notation), compiled];
  if (call.throughCurry)
    blocks.push({ kind: "text", text: "The curry runtime makes the call, and goes by the function's `length`." });
  return { answer, blocks: match ? [...blocks, declarationOf(match)] : blocks };
}

function declarationOf({ signature: { path, line, text }, overloads }: Compared): HoverBlock {
  const place = `${baseNameOf(path)}:${line}`;
  const others = overloads.length > 1 ? `, as one of ${overloads.length} overloads` : "";
  return { kind: "text", text: `Declared at ${quoted(place)}${others}: ${quoted(text)}`, links: [{ text: place, path, line }] };
}

function tableOf(binding: JavaScriptBinding, match: Compared | undefined, notation: Notation): HoverBlock[] {
  const rows = rowsOf(binding, match, notation);
  if (rows.length === 0) return [];
  const header = ["Parameter", "JavaScript call", ...(match ? ["Declared"] : [])];
  return [markedTable(header, rows)];
}

function rowsOf(binding: JavaScriptBinding, match: Compared | undefined, notation: Notation): readonly MarkedRow[] {
  const { call } = binding;
  const { signature, mismatch } = match ?? {};
  let position = 0;
  const rows = call.parameters.flatMap((parameter): MarkedRow[] => {
    const written = writtenText(binding, parameter, notation);
    if (parameter.role === "receiver") return [{ cells: [written, `${parameter.name} (the receiver)`, "this"], differs: false }];
    const passed = parameter.arguments.filter((argument) => isPassed(call, argument));
    if (passed.length === 0) return [{ cells: [written, "not passed", ""], differs: false }];
    return passed.map((argument, index) => {
      const declared = signature && parameterAt(signature, position++);
      const missing = signature?.maximum === Infinity ? "arguments" : "no parameter";
      const cells = [
        index === 0 ? written : "",
        argument === call.spread ? `...${argument.text}` : argument.text,
        declared ? declaredText(declared) : missing,
      ];
      const isBlamed = mismatch && ("argument" in mismatch ? mismatch.argument === argument : !declared);
      return { cells, differs: isBlamed === true };
    });
  });
  const unfilled = call.spread ? [] : (signature?.parameters.slice(position) ?? []);
  const lacking = unfilled.map((declared) => ({
    cells: ["", "not passed", declaredText(declared)],
    differs: mismatch?.kind === "too-few" && !declared.optional && !declared.rest,
  }));
  return [...rows, ...lacking];
}

function declaredText({ name = "_", type, optional, rest }: JavaScriptParameter): string {
  const head = rest ? `...${name}` : optional && type ? `${name}?` : name;
  return type ? `${head}: ${type}` : head;
}
